"""The classical method: the ship balanced on a trochoidal wave."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

_TITLE = Text("Static wave loads")


@hookimpl
def hullcheck_load_providers() -> list[Step]:
    from hullcheck_static_wave._step import static_wave

    return [Step("static_wave", static_wave, _TITLE, reads=("particulars", "hull"))]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_static_wave._report import section

    return [ReportSection("static_wave", section, _TITLE, step="static_wave", order=210)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_static_wave._validation import PROBLEMS

    return PROBLEMS

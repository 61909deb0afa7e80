"""Wave loads by direct calculation (GD05 2.3)."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

TITLE = Text("Wave loads by direct calculation")


@hookimpl
def hullcheck_load_providers() -> list[Step]:
    from hullcheck_direct_wave._step import direct_wave

    return [
        Step("direct_wave", direct_wave, TITLE, reads=("particulars", "hull", "sections", "tanks"), effort=3)
    ]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_direct_wave._report import section

    return [ReportSection("direct_wave", section, TITLE, step="direct_wave", order=250)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_direct_wave._validation import PROBLEMS

    return PROBLEMS

"""The cargo-hold finite element model of GD05: generated, loaded and solved."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

_TITLE = Text("Cargo-hold model")


@hookimpl
def hullcheck_load_providers() -> list[Step]:
    from hullcheck_hold_model._step import hold_model, unsolved

    return [Step("hold_model", hold_model, _TITLE, mesh=unsolved, effort=15)]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_hold_model._report import section

    return [ReportSection("hold_model", section, _TITLE, step="hold_model", order=420)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_hold_model._validation import PROBLEMS

    return PROBLEMS

"""Ultimate strength of stiffened panels under biaxial compression and lateral pressure."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

TITLE = Text("Ultimate strength of stiffened panels")


@hookimpl
def hullcheck_strength_criteria() -> list[Step]:
    from hullcheck_panel_ultimate._step import panel_ultimate

    return [Step("panel_ultimate", panel_ultimate, TITLE, effort=5)]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_panel_ultimate._report import section

    return [ReportSection("panel_ultimate", section, TITLE, step="panel_ultimate", order=480)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_panel_ultimate._validation import PROBLEMS

    return PROBLEMS

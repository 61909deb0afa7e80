"""The hull girder's ultimate bending moment, by the incremental method of IACS UR S11A."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

_TITLE = Text("Hull girder ultimate strength")


@hookimpl
def hullcheck_strength_criteria() -> list[Step]:
    from hullcheck_girder_ultimate._step import girder_ultimate

    return [Step("girder_ultimate", girder_ultimate, _TITLE)]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_girder_ultimate._report import section

    return [ReportSection("girder_ultimate", section, _TITLE, "girder_ultimate", order=420)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_girder_ultimate._validation import PROBLEMS

    return PROBLEMS

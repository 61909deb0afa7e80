"""Buckling of plates and longitudinals under hull girder stress: IACS UR S11.5, or S11A.4 with its Annex 2."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

_TITLE = Text("Hull girder buckling")


@hookimpl
def hullcheck_strength_criteria() -> list[Step]:
    from hullcheck_girder_buckling._step import girder_buckling, girder_buckling_s11a

    return [
        Step("girder_buckling", girder_buckling, _TITLE),
        Step("girder_buckling", girder_buckling_s11a, _TITLE, implementation="s11a"),
    ]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_girder_buckling._report import section, section_s11a

    return [
        ReportSection("girder_buckling", section, _TITLE, "girder_buckling", order=410),
        ReportSection("girder_buckling_s11a", section_s11a, _TITLE, "girder_buckling", "s11a", order=410),
    ]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_girder_buckling._validation import PROBLEMS

    return PROBLEMS

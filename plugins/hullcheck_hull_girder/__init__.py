"""Longitudinal strength: section properties, bending, shear, least modulus and inertia, and deflection."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

_TITLE = Text("Hull girder strength")


@hookimpl
def hullcheck_strength_criteria() -> list[Step]:
    from hullcheck_hull_girder._step import hull_girder, hull_girder_s11a

    return [
        Step("hull_girder", hull_girder, _TITLE),
        Step("hull_girder", hull_girder_s11a, _TITLE, implementation="s11a"),
    ]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_hull_girder._report import section

    return [
        ReportSection("hull_girder", section, _TITLE, "hull_girder", order=400),
        ReportSection("hull_girder_s11a", section, _TITLE, "hull_girder", "s11a", order=400),
    ]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_hull_girder._validation import PROBLEMS

    return PROBLEMS

"""Buckling of plate panels, given in the ship file or found in a mesh."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

_TITLE = Text("Plate buckling")


@hookimpl
def hullcheck_strength_criteria() -> list[Step]:
    from hullcheck_plate_buckling._step import plate_buckling

    return [Step("plate_buckling", plate_buckling, _TITLE, effort=5)]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_plate_buckling._report import section

    return [ReportSection("plate_buckling", section, _TITLE, step="plate_buckling", order=460)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_plate_buckling._validation import PROBLEMS

    return PROBLEMS

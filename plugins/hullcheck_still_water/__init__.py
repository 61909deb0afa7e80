"""The floating position, and the still-water shear and moment, of each loading condition."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

_TITLE = Text("Still-water loads")


@hookimpl
def hullcheck_load_providers() -> list[Step]:
    from hullcheck_still_water._step import still_water

    return [
        Step(
            "still_water",
            still_water,
            _TITLE,
            reads=("particulars", "hull", "weights", "tanks", "conditions", "sequences"),
        )
    ]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_still_water._report import section

    return [ReportSection("still_water", section, _TITLE, step="still_water", order=200)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_still_water._validation import PROBLEMS

    return PROBLEMS

"""The design pressures of cargo and sea (GD05 4.1 and 4.2)."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl


@hookimpl
def hullcheck_load_providers() -> list[Step]:
    from hullcheck_design_loads._step import design_loads

    return [Step("design_loads", design_loads, Text("Design pressures"))]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_design_loads._report import section

    return [ReportSection("design_loads", section, Text("Design pressures"), "design_loads", order=280)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_design_loads._validation import PROBLEMS

    return PROBLEMS

"""Sloshing in partly filled tanks: periods, pressures and the strength of their boundaries (GD05 chapter 3)."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl


@hookimpl
def hullcheck_strength_criteria() -> list[Step]:
    from hullcheck_sloshing._step import sloshing

    return [Step("sloshing", sloshing, Text("Sloshing"), effort=3)]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_sloshing._report import section

    return [ReportSection("sloshing", section, Text("Sloshing"), "sloshing", order=560)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_sloshing._validation import PROBLEMS

    return PROBLEMS

"""Plating and stiffeners under the design pressures."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

_TITLE = Text("Local strength")


@hookimpl
def hullcheck_strength_criteria() -> list[Step]:
    from hullcheck_local_strength._step import local_strength

    return [Step("local_strength", local_strength, _TITLE)]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_local_strength._report import section

    return [ReportSection("local_strength", section, _TITLE, step="local_strength", order=410)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_local_strength._validation import PROBLEMS

    return PROBLEMS

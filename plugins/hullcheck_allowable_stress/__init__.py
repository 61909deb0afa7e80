"""Element stresses against allowable stresses."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

_TITLE = Text("Allowable stresses")


@hookimpl
def hullcheck_strength_criteria() -> list[Step]:
    from hullcheck_allowable_stress._step import allowable_stress

    return [Step("allowable_stress", allowable_stress, _TITLE, effort=2)]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_allowable_stress._report import section

    return [ReportSection("allowable_stress", section, _TITLE, step="allowable_stress", order=450)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_allowable_stress._validation import PROBLEMS

    return PROBLEMS

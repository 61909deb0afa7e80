"""Element stresses from another program: a table, or a Nastran model with its results."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

_TITLE = Text("Imported stresses")


@hookimpl
def hullcheck_load_providers() -> list[Step]:
    from hullcheck_imported_stress._step import imported_stress

    return [Step("imported_stress", imported_stress, _TITLE)]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_imported_stress._report import section

    return [ReportSection("imported_stress", section, _TITLE, step="imported_stress", order=380)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_imported_stress._validation import PROBLEMS

    return PROBLEMS

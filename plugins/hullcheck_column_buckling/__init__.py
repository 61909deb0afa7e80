"""Cross-ties and corrugations as columns."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

_TITLE = Text("Column buckling")


@hookimpl
def hullcheck_strength_criteria() -> list[Step]:
    from hullcheck_column_buckling._step import column_buckling

    return [Step("column_buckling", column_buckling, _TITLE)]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_column_buckling._report import section

    return [ReportSection("column_buckling", section, _TITLE, step="column_buckling", order=465)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_column_buckling._validation import PROBLEMS

    return PROBLEMS

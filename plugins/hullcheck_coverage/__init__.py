"""Whether the parts, load cases, loads and conditions that were checked are all that the edition asks for."""

from hullcheck import ReportSection, Step, Text, hookimpl

_TITLE = Text("Coverage")


@hookimpl
def hullcheck_strength_criteria() -> list[Step]:
    from hullcheck_coverage._step import coverage

    return [Step("coverage", coverage, _TITLE)]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_coverage._report import section

    return [ReportSection("coverage", section, _TITLE, step="coverage", order=14)]

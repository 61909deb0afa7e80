"""The section that follows the first page: the governing checks, and what was not done."""

from collections.abc import Iterator

from hullcheck import Chapter, Run, Text
from hullcheck.report import Block, Heading, Paragraph
from hullcheck_reports._sections import locations
from hullcheck_reports._typesetting import tabulate
from hullcheck_reports._typesetting.cells import Page, Row, Utilisation, cited, joined, standing, table
from hullcheck_reports._typesetting.layout import anchor


def chapter(run: Run) -> Chapter:
    return Chapter("summary", Text("Verdict and governing checks"), 10, tuple(_blocks(run)))


def _blocks(run: Run) -> Iterator[Block]:
    yield Paragraph(
        Text(
            "The utilisation is the demand divided by the capacity. A check passes if it is at most 1. The "
            "ship passes only if every required check was assessed and passed. The table gives the worst "
            "case of each check, its place, the line of the file that describes the part, and the page of "
            "its working."
        )
    )
    titles = (
        *(Text("No."), Text("Check"), Text("Case and place")),
        *(Text("Utilisation"), Text("Result"), Text("Page")),
    )
    governing = tabulate.strength_checks(run)
    rows: list[Row] = [
        [
            number,
            cited(check.title, check.clause),
            joined(check.case, tabulate.traced_place(check)),
            Utilisation(check.utilisation),
            standing(check),
            Page(anchor("check", check.id)) if check.demand else None,
        ]
        for number, check in enumerate(governing, 1)
    ]
    if rows:
        yield table(Text("Governing checks"), titles, rows)
        yield from locations.figures(run, governing)
    else:
        yield Paragraph(Text("No check was made."), warning=True)
    unfinished = [step for step in run.steps if step.status != "done"]
    told = {f"{step.name}.assessed" for step in unfinished}
    yield from tabulate.reasons(
        check for check in governing if check.status != "pass" and check.id not in told
    )
    if unfinished:
        yield Heading(Text("Steps that gave no result"))
        endings = {
            "skipped": Text("Skipped"),
            "not_assessed": Text("Not assessed"),
            "crashed": Text("Crashed"),
            "not_run": Text("Not run"),
        }
        yield table(
            "",
            [Text("Step"), Text("Result"), Text("Why, and what to add")],
            [[step.title, endings[step.status], step.reason] for step in unfinished],
        )

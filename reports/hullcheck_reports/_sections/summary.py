"""The section that follows the first page: the governing checks, and what was not done."""

from collections.abc import Iterator

from hullcheck import Chapter, Run, Text
from hullcheck.report import Block, Heading, Paragraph
from hullcheck_reports._typesetting import tabulate
from hullcheck_reports._typesetting.cells import Page, Utilisation, joined, standing, table
from hullcheck_reports._typesetting.layout import anchor


def chapter(run: Run) -> Chapter:
    return Chapter("summary", Text("Verdict and governing checks"), 10, tuple(_blocks(run)))


def _blocks(run: Run) -> Iterator[Block]:
    yield Paragraph(
        Text(
            "Utilisation is demand over capacity, and a check passes up to 1. The ship fails if a required "
            "check fails. It passes only if every required check was assessed and passed. The table gives "
            "the worst case of each check, and the page on which it is worked."
        )
    )
    titles = (
        *(Text("Check"), Text("Clause"), Text("Case and place")),
        *(Text("Utilisation"), Text("Result"), Text("Page")),
    )
    governing = tabulate.strength_checks(run)
    rows = [
        [
            check.title,
            check.clause,
            joined(check.case, tabulate.traced_place(check)),
            Utilisation(check.utilisation),
            standing(check),
            Page(anchor("check", check.id)) if check.demand else None,
        ]
        for check in governing
    ]
    if rows:
        yield table(Text("Governing checks"), titles, rows)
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

"""All that the results rest on and the user did not say."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence

from hullcheck import Run, Text
from hullcheck.report import Block, Heading, Paragraph, Table
from hullcheck.results import Note
from hullcheck_reports._typesetting.cells import Code, Row, Subtitle, constant, table
from hullcheck_reports._typesetting.numbers import with_unit

MOST_ALIKE = 6
"""Notes of one wording, such as one for each of a thousand conditions, are cut to this many."""


def blocks(run: Run) -> Iterator[Block]:
    yield Heading(Text("Warnings"))
    yield _notes(run, [note for note in run.notes if note.kind == "warning"], Text("Warning"))
    yield Heading(Text("Assumptions"))
    fixed, changeable = _assumptions(run)
    if fixed or not changeable:
        yield _notes(run, fixed, Text("Assumption"))
    if changeable:
        yield Paragraph(
            Text(
                "The appendix of defaults has the assumptions that the ship file can change: {count}.",
                count=len(changeable),
            )
        )
    if run.departures:
        yield Heading(Text("Departures by the user"))
        yield table(
            "",
            [Text("Key"), Text("Value"), Text("Published"), Text("Set in")],
            [[Code(c.key), constant(c.value), constant(c.replaces), Code(c.origin)] for c in run.departures],
        )


def defaults(run: Run) -> Iterator[Block]:
    if changeable := _assumptions(run)[1]:
        yield Paragraph(Text("The results rest on these assumptions. Each names the key that changes it."))
        yield _notes(run, changeable, Text("Assumption"))
    if run.defaults:
        yield Paragraph(Text("The ship file leaves these keys out, so they have these values."))
        yield _defaults(run)


def _assumptions(run: Run) -> tuple[list[Note], list[Note]]:
    """Those that name no key or table of the ship file, and those that do."""
    notes = [note for note in run.notes if note.kind == "assumption"]
    keyed = [note for note in notes if "`" in note.text or "[[" in note.text]
    return [note for note in notes if note not in keyed], keyed


def _notes(run: Run, shown: Sequence[Note], heading: str) -> Table | Paragraph:
    titles: dict[str, str] = {
        "ship": Text("The ship"),
        "edition": Text("Edition"),
        "plugins": Text("Plugins"),
        "advice": Text("Advice only"),
    }
    titles |= {step.name: step.title for step in run.steps}
    alike = defaultdict(list)
    for note in shown:
        alike[note.step, getattr(note.text, "template", "")].append(note)
    rows: list[Row] = []
    for step, groups in itertools.groupby(alike.items(), key=lambda group: group[0][0]):
        rows.append([Subtitle(titles.get(step, step)), None])
        for _, notes in groups:
            rows += [[note.text, note.clause] for note in notes[:MOST_ALIKE]]
            if (more := len(notes) - MOST_ALIKE) > 0:
                rows.append([Text("{count} more like these are in `results.json`.", count=more), None])
    return table("", [heading, Text("Clause")], rows) if rows else Paragraph(Text("None."))


def _defaults(run: Run) -> Table:
    """Two to a row, since they are short."""
    cells: list[list[str | None]] = []
    for default in run.defaults:
        value = constant(default.value)
        if isinstance(default.value, str | bool):
            value = Text("`{key}`", key=value)
        elif default.unit:
            value = with_unit(value, default.unit)
        if default.count > 1:
            value = Text("{value} ({count} times)", value=value, count=default.count)
        cells.append([Code(default.key), value])
    half = (len(cells) + 1) // 2
    right: list[list[str | None]] = [*cells[half:], [None, None]]
    rows = [[*first, *second] for first, second in zip(cells[:half], right, strict=False)]
    return table("", [Text("Key"), Text("Value")] * 2, rows)

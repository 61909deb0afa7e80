"""The table of a batch, with a row for each run."""

import csv
import io
import math
from collections.abc import Mapping, Sequence

from hullcheck._commands._batch.job import Job, Outcome
from hullcheck.files import spreadsheet_cell

_NOT_RUN = Outcome(verdict="not run")


def as_csv(jobs: Sequence[Job], outcomes: Mapping[str, Outcome]) -> bytes:
    headings = {heading for outcome in outcomes.values() for heading in outcome.figures}
    figures = sorted(headings, key=lambda heading: (not heading.startswith("steel weight"), heading))
    text = io.StringIO()
    writer = csv.writer(text)
    opening = ["ship", "edition", "verdict", "utilisation", "governing check", "where"]
    writer.writerow(
        map(spreadsheet_cell, ["file", *jobs[0].changes, *opening, *figures, "message", "folder"])
    )
    for job in jobs:
        each = outcomes.get(job.name, _NOT_RUN)
        row = [
            job.shown,
            *job.changes.values(),
            each.ship,
            each.ruleset,
            each.verdict,
            _rounded(each.utilisation),
        ]
        row += [each.governing, each.where, *(_rounded(each.figures.get(heading)) for heading in figures)]
        writer.writerow(map(spreadsheet_cell, [*row, each.message, f"runs/{job.name}" if each.ship else ""]))
    # Excel needs the byte-order mark to read UTF-8.
    return text.getvalue().encode("utf-8-sig", "backslashreplace")


def _rounded(figure: float | str | None) -> float | str | None:
    """Upwards, so that a utilisation just above 1 never shows as 1."""
    if isinstance(figure, float) and abs(figure) < 1e12:
        return math.ceil(round(figure * 1e4, 8)) / 1e4
    return figure

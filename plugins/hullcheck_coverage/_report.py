"""What was covered, and each gap with its remedy."""

from collections.abc import Iterator

from hullcheck import Run, Text
from hullcheck.report import Block, Column, Paragraph, Table
from hullcheck_coverage._step import Coverage


def section(run: Run, coverage: Coverage) -> Iterator[Block]:
    yield Paragraph(
        Text(
            "The ship can pass only if everything that the edition asks for was checked. This section "
            "compares the parts, load cases, loads and loading conditions that were checked with what the "
            "edition asks for. If there is a gap, the ship does not pass."
        )
    )
    yield Table(
        Text("What was covered"),
        [Column(Text("Topic")), Column(Text("Clause")), Column(Text("Result")), Column(Text("Finding"))],
        [
            (each.title, each.clause, Text("Covered"), each.where)
            if each.status == "pass"
            else (each.title, each.clause, Text("GAP"), each.reason)
            for each in run.checks
            if each.step == "coverage"
        ],
    )
    if coverage.tallies:
        yield Table(
            Text("Parts assessed for each failure mode"),
            [Column(Text("Failure mode")), Column(Text("Parts"), "", 0), Column(Text("Not assessed"), "", 0)],
            [(each.title, len(each.needed), len(each.lacking)) for each in coverage.tallies],
        )

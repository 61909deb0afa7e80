"""The report's section on columns."""

from collections.abc import Iterator

from hullcheck import Run, Text
from hullcheck.report import Block, Checks, Column, Paragraph, Table
from hullcheck_column_buckling._step import ColumnBuckling


def section(run: Run, column_buckling: ColumnBuckling) -> Iterator[Block]:
    checks = [check for check in run.checks if check.step == "column_buckling"]
    if not checks:
        yield Paragraph(Text("The ship has no cross-ties and no corrugations."))
        return
    yield Paragraph(
        Text(
            "Each column carries the mean compression of its section, on net scantlings. A cross-tie may buckle by "
            "bending or by twisting. A corrugation is one web with half of each flange."
        )
    )
    columns = [
        Column(Text("Part")),
        Column(Text("Length"), "mm", 0),
        Column(Text("Net area"), "cm²", 0),
        Column(Text("Net inertia"), "cm⁴", 0),
        Column(Text("Elastic stress"), "N/mm²", 0),
        Column(Text("Critical stress"), "N/mm²", 0),
    ]
    rows = [
        (
            each.column.name,
            each.column.length,
            each.column.section.area / 100,
            each.column.section.inertia / 1e4,
            each.elastic.value,
            each.critical.value,
        )
        for each in column_buckling.columns
    ]
    if rows:
        yield Table(Text("Strength of the most loaded columns"), columns, rows)
    worst = {(each.id, each.subject): each for each in sorted(checks, key=lambda each: each.utilisation or 0)}
    shown = [each for each in checks if each is worst[each.id, each.subject] or each.status != "pass"]
    yield Checks(Text("The governing case of each kind of column, and all that do not pass"), shown)

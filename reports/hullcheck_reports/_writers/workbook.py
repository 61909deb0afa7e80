"""Every value and check as an xlsx workbook. Text is always stored as text, never as a formula."""

import datetime
import io
import itertools
import math
import numbers
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any
from xml.sax.saxutils import escape

import numpy as np
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from hullcheck import Run, Text, WriteOptions
from hullcheck.files import spreadsheet_cell
from hullcheck.report import Say
from hullcheck.results import Columns
from hullcheck_reports._typesetting.cells import Standing, constant, standing
from hullcheck_reports._typesetting.wording import printable, width
from hullcheck_reports._writers.data_files import column_headings

MOST_TABLE_ROWS = 20_000
"""A model's table has millions of rows, which no sheet holds. Its CSV file has them all."""

_MOST_CURVE_POINTS = 200_000
_LONGEST_TEXT, _LONGEST_NAME = 32_767, 31
_ROWS_MEASURED = 200
_END_OF_ROWS = b"</sheetData>"

_Sheet = tuple[str, Sequence[str], Iterable[Sequence[Any]]]


def write(run: Run, options: WriteOptions) -> dict[str, bytes]:
    say, book = run.translator(options.language), Workbook(write_only=True)
    bodies = []
    for title, headings, rows in _sheets(run, options):
        remaining = iter(rows)
        if first := list(itertools.islice(remaining, _ROWS_MEASURED)):
            bodies.append(_add_sheet(book, say, title, headings, first, remaining))
    book.properties.creator, book.properties.title = "hullcheck", printable(run.ship_name)
    book.properties.created = book.properties.modified = datetime.datetime.combine(
        options.date, datetime.time(12)
    )
    return {"results.xlsx": _saved(book, bodies)}


def _sheets(run: Run, options: WriteOptions) -> Iterator[_Sheet]:
    name, unit, clause = (
        [Text("Id"), Text("Title"), Text("Case"), Text("Subject")],
        Text("Unit"),
        Text("Clause"),
    )
    points = sum(curve.x.size for curve in run.curves)
    yield Text("Summary"), [Text("Item"), Text("Value")], _summary(run, options, points)
    figures = [Text("Demand"), Text("Capacity"), unit, Text("Utilisation"), Text("Result")]
    yield (
        Text("Checks"),
        [*name, Text("Place"), *figures, clause, Text("Reason"), Text("Part"), Text("Line")],
        _checks(run),
    )
    yield (
        Text("Values"),
        [*name, Text("Value"), unit, clause],
        ([v.id, v.title, v.case, v.subject, v.value, v.unit, v.clause] for v in run.values),
    )
    kinds = {"assumption": Text("Assumption"), "warning": Text("Warning")}
    notes = [[kinds[note.kind], note.step, note.text, note.clause] for note in run.notes]
    notes += [
        [Text("Default"), each.key, f"{constant(each.value)} {each.unit}".strip()] for each in run.defaults
    ]
    notes += [[Text("Departure"), each.key, constant(each.value)] for each in run.departures]
    yield Text("Assumptions"), [Text("Kind"), Text("Topic"), Text("Description"), clause], notes
    yield (
        Text("Clause matrix"),
        [clause, Text("Topic"), Text("Utilisation"), Text("Result")],
        ([each.number, each.title, each.utilisation, Standing(each.status).wording] for each in run.clauses),
    )
    if points <= _MOST_CURVE_POINTS:
        yield Text("Curves"), [*name, "x", unit, "y", unit], _curves(run)
    for table in run.tables.values():
        yield table.id, column_headings(table.columns, table.units), _table_rows(table)


def _table_rows(table: Columns) -> Iterator[Sequence[Any]]:
    """All of them, or the most utilised. A row without a utilisation may be the worst, so it comes first."""
    columns = {name: column.ravel() for name, column in table.columns.items()}
    rows = np.arange(_length(table))
    if rows.size > MOST_TABLE_ROWS and "utilisation" in columns:
        rows = np.argsort(-np.nan_to_num(columns["utilisation"].astype(float), nan=np.inf), kind="stable")
    return zip(*(column[rows[:MOST_TABLE_ROWS]].tolist() for column in columns.values()), strict=True)


def _length(table: Columns) -> int:
    return next(iter(table.columns.values())).size


def _summary(run: Run, options: WriteOptions, points: int) -> Iterator[Sequence[Any]]:
    yield Text("The ship"), run.ship_name
    yield Text("Edition"), run.edition.title
    yield Text("Verdict"), Standing(run.verdict).wording
    yield Text("Date"), options.date.isoformat()
    if points > _MOST_CURVE_POINTS:
        yield Text("Curves"), Text("They are too many for a sheet, and are in results.json.")
    for table in run.tables.values():
        if _length(table) > MOST_TABLE_ROWS:
            cut = Text(
                "The sheet has {shown} of {total} rows, the most utilised first. The table's CSV file has all.",
                shown=MOST_TABLE_ROWS,
                total=_length(table),
            )
            yield table.id, cut
    if run.provenance:
        yield Text("Program"), f"hullcheck {run.provenance.version}"
        yield from ((name, f"SHA-256 {digest}") for name, digest in run.provenance.inputs.items())


def _checks(run: Run) -> Iterator[Sequence[Any]]:
    for check in run.checks:
        demand, capacity = (side.value if side else None for side in (check.demand, check.capacity))
        yield (
            *(check.id, check.title, check.case, check.subject, check.where),
            *(demand, capacity, check.demand.unit if check.demand else None),
            *(check.utilisation, standing(check).wording, check.clause, check.reason),
            *(check.part, check.origin),
        )


def _curves(run: Run) -> Iterator[Sequence[Any]]:
    for curve in run.curves:
        for x, y in zip(curve.x.tolist(), curve.y.tolist(), strict=True):
            yield curve.id, curve.title, curve.case, curve.subject, x, curve.x_unit, y, curve.unit


def _add_sheet(
    book: Workbook,
    say: Say,
    title: str,
    headings: Sequence[str],
    first_rows: Sequence[Sequence[Any]],
    other_rows: Iterable[Sequence[Any]],
) -> bytes:
    """Add a sheet with its headings. Returns the XML of its other rows, which openpyxl is too slow to write."""
    # openpyxl tells sheets of one name apart by a number, for which this leaves room.
    sheet = book.create_sheet(re.sub(r"[\[\]:*?/\\']", "_", say(title))[: _LONGEST_NAME - 2])
    for place, cells in enumerate(itertools.zip_longest(headings, *first_rows), 1):
        widest = max(width(say(cell)) if isinstance(cell, str) else 10 for cell in cells)
        sheet.column_dimensions[get_column_letter(place)].width = min(widest + 3, 70)
    sheet.freeze_panes = "A2"
    heading_cells = [_heading(sheet, say(heading)) for heading in headings]
    sheet.append(heading_cells)
    quoted = WriteOnlyCell(sheet)
    quoted.quotePrefix = True
    text = cache(lambda content: _text_xml(content, quoted.style_id))
    letters = [get_column_letter(place + 1) for place in range(max(map(len, [headings, *first_rows])))]
    rows = []
    for number, row in enumerate(itertools.chain(first_rows, other_rows), 2):
        cells = (
            f'<c r="{letter}{number}"{xml}</c>'
            for letter, content in zip(letters, row, strict=False)
            if (xml := _cell_xml(content, say, text))
        )
        rows.append(f'<row r="{number}">{"".join(cells)}</row>')
    sheet.auto_filter.ref = f"A1:{letters[-1]}{len(rows) + 1}"
    return "".join(rows).encode()


def _heading(sheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(sheet, printable(text)[:_LONGEST_TEXT])
    cell.data_type, cell.quotePrefix = "s", spreadsheet_cell(text) != text
    cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="E8EDF2")
    return cell


def _cell_xml(content: Any, say: Say, text: Callable[[str], str]) -> str:
    """What follows the cell's address. It is empty for an empty cell."""
    if isinstance(content, float | np.floating):
        return f"><v>{float(content)!r}</v>" if math.isfinite(content) else ""
    if isinstance(content, str):
        return text(say(content)) if content else ""
    if isinstance(content, bool | np.bool_):
        return f' t="b"><v>{int(content)}</v>'
    if isinstance(content, numbers.Integral):
        return f"><v>{content}</v>"
    return "" if content is None else text(str(content))


def _text_xml(text: str, quoted_style: int) -> str:
    # With that style, it stays text even when the cell is edited.
    style = f' s="{quoted_style}"' if spreadsheet_cell(text) != text else ""
    return f'{style} t="inlineStr"><is><t xml:space="preserve">{escape(printable(text)[:_LONGEST_TEXT])}</t></is>'


def _saved(book: Workbook, bodies: Sequence[bytes]) -> bytes:
    """With each sheet's rows. It has no time of day, which `Workbook.save` and the archive would each put in."""
    first, second = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(first, "w", allowZip64=True)).save()
    rows = {sheet.path.lstrip("/"): body for sheet, body in zip(book.worksheets, bodies, strict=True)}
    with zipfile.ZipFile(first) as source, zipfile.ZipFile(second, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name in rows:
                before, after = content.split(_END_OF_ROWS)
                content = before + rows[name] + _END_OF_ROWS + after
            target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, compresslevel=3)
    return second.getvalue()

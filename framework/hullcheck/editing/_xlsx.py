"""Replaces cells in a workbook.

It edits the XML of the cells alone. Saving through openpyxl would drop charts, and the value of every formula.
"""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from html import escape
from typing import Any

from hullcheck._model.errors import InputError

_Address = tuple[str, int, int]
"""The worksheet's name in small letters, and the row and the column, both from 1."""

_ROW = re.compile(r"(<(?P<prefix>(?:\w+:)?)row\b[^>]*?)(?:/>|>(?P<cells>.*?)</(?P=prefix)row>)", re.DOTALL)
_CELL = re.compile(r"<(?P<prefix>(?:\w+:)?)c\b(?P<attributes>[^>]*?)(?:/>|>.*?</(?P=prefix)c>)", re.DOTALL)
_FORMULA = re.compile(r"<(?:\w+:)?f[ />]")
_VALUE = re.compile(r"<((?:\w+:)?)v(?: ?/>|>.*?</\1v>)", re.DOTALL)
_COMPUTED_REFERENCES = ("INDIRECT(", "OFFSET(")


def with_cells(content: bytes, sheet: str, cells: Mapping[tuple[int, int], str | float]) -> bytes:
    """The workbook with these cells, by row from 1 and column from 0.

    Formulas that use them lose their saved values, which are out of date.
    """
    import openpyxl

    changed = {(sheet.casefold(), row, column + 1): value for (row, column), value in cells.items()}
    with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, keep_links=False)
        paths = {each.title.casefold(): each._worksheet_path for each in book.worksheets}
        parts = {path: archive.read(path).decode() for path in paths.values()}
        formulas = dict(
            _formulas([each for each in book.worksheets if _FORMULA.search(parts[each._worksheet_path])])
        )
        for _, row, column in changed.keys() & formulas.keys():
            cause = f"the cell {_name(row, column)} has a formula; change it in a spreadsheet program"
            raise InputError(cause, place=f"sheet '{sheet}', row {row}")
        for (name, row, column), value in {**_dependents(formulas, set(changed)), **changed}.items():
            parts[paths[name]] = _with_cell(parts[paths[name]], row, column, value)
        written = io.BytesIO()
        with zipfile.ZipFile(written, "w") as copy:
            copy.comment = archive.comment
            for part in archive.infolist():
                copy.writestr(
                    part, parts[part.filename].encode() if part.filename in parts else archive.read(part)
                )
    return written.getvalue()


def _formulas(worksheets: list[Any]) -> Iterator[tuple[_Address, str]]:
    for worksheet in worksheets:
        worksheet.reset_dimensions()
        for row in worksheet.iter_rows():
            for cell in row:
                if cell.data_type == "f":
                    text = getattr(cell.value, "text", cell.value)
                    yield (worksheet.title.casefold(), cell.row, cell.column), str(text)


def _dependents(formulas: Mapping[_Address, str], changed: set[_Address]) -> dict[_Address, None]:
    """The formulas that use the changed cells, directly or through other formulas."""
    ranges = {address: _ranges(text, address[0]) for address, text in formulas.items()}
    found: dict[_Address, None] = {}
    while changed:
        changed = {
            address
            for address, used in ranges.items()
            if address not in found
            and (
                used is None
                or any(
                    name == sheet and row in rows and column in columns
                    for sheet, rows, columns in used
                    for name, row, column in changed
                )
            )
        }
        found |= dict.fromkeys(changed)
    return found


def _ranges(formula: str, own_sheet: str) -> list[tuple[str, range, range]] | None:
    """The sheet, rows and columns of each range in a formula. None if it may use any cell, as through a name."""
    from openpyxl.formula.tokenizer import Tokenizer, TokenizerError
    from openpyxl.utils import range_boundaries

    if not formula.startswith("=") or any(name in formula.upper() for name in _COMPUTED_REFERENCES):
        return None
    ranges = []
    try:
        for token in Tokenizer(formula).items:
            if token.subtype == token.RANGE:
                sheet, _, cells = token.value.rpartition("!")
                left, top, right, bottom = range_boundaries(cells)
                if ":" in sheet or (":" not in cells and not (left and top)):
                    return None
                name = sheet.strip("'").replace("''", "'").casefold() or own_sheet
                ranges.append(
                    (name, range(top or 1, (bottom or 2**20) + 1), range(left or 1, (right or 2**14) + 1))
                )
    except (ValueError, TokenizerError):
        return None
    return ranges


def _with_cell(xml: str, row: int, column: int, value: str | float | None) -> str:
    """A worksheet with one cell set. With None, its formula loses its saved value."""
    from openpyxl.utils import coordinate_to_tuple

    number = 0
    for found in _ROW.finditer(xml):
        number = int(_attribute(found[1], "r") or number + 1)
        if number == row:
            break
    else:
        raise InputError(f"has no row {row}")
    prefix, cells = found["prefix"], found["cells"] or ""
    start, end, index, style = len(cells), len(cells), 0, ""
    for cell in _CELL.finditer(cells):
        name = _attribute(cell["attributes"], "r")
        index = coordinate_to_tuple(name)[1] if name else index + 1
        if index >= column:
            start, end = cell.start(), cell.end() if index == column else cell.start()
            style = _attribute(cell["attributes"], "s") if index == column else ""
            break
    opening = f'<{prefix}c r="{_name(row, column)}"' + (f' s="{style}"' if style else "")
    if value is None:
        new = f"{opening}>{_VALUE.sub('', cells[start:end].partition('>')[2])}"
    elif value == "":
        new = f"{opening}/>"
    elif isinstance(value, str):
        text = f'<{prefix}t xml:space="preserve">{escape(value, quote=False)}</{prefix}t>'
        new = f'{opening} t="inlineStr"><{prefix}is>{text}</{prefix}is></{prefix}c>'
    else:
        new = f"{opening}><{prefix}v>{value:.15g}</{prefix}v></{prefix}c>"
    # A row's "spans" and a sheet's "dimension" are optional, and a new cell may lie outside them.
    heading = re.sub(r' spans="[^"]*"', "", found[1]) if start == end else found[1]
    before = xml[: found.start()]
    before = re.sub(r"<(?:\w+:)?dimension [^>]*/>", "", before, count=1) if start == end else before
    return f"{before}{heading}>{cells[:start]}{new}{cells[end:]}</{prefix}row>{xml[found.end() :]}"


def _attribute(tag: str, name: str) -> str:
    found = re.search(rf"""\s{name}=["']([^"']*)""", tag)
    return found[1] if found else ""


def _name(row: int, column: int) -> str:
    from openpyxl.utils import get_column_letter

    return f"{get_column_letter(column)}{row}"

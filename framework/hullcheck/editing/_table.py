"""Sets a key of an entry that is a row of a table file."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, get_origin

from attrs import frozen

from hullcheck._model.errors import InputError, suggest
from hullcheck._model.glossary import tidy
from hullcheck._model.keys import key_info
from hullcheck.editing import _csv, _xlsx
from hullcheck.files import _rows as rows
from hullcheck.files._edits import REMOVED, Route
from hullcheck.files._numbers import _AMBIGUOUS, is_blank, is_number
from hullcheck.files._scalars import Cell
from hullcheck.files._tables import TableFile
from hullcheck.files._text import read_bytes, with_contents
from hullcheck.files._units import is_frames


@frozen
class Table:
    """A table file, or one worksheet of it, whose columns are `fields`."""

    path: Path
    sheet: str | None
    fields: rows.Fields

    def read(self) -> TableFile:
        return rows.read_entries(self.path, self.sheet, self.fields)

    def with_value(self, row: int, key: Route, value: Any) -> bytes:
        """The file's content with `value` at `key` in that row. It is read back, to check the value."""
        table, content = self.read(), read_bytes(self.path)
        values = self._by_column(table, row, key, value)
        values = {
            column: each for column, each in values.items() if not self._holds(table, row, column, each)
        }
        if not values:
            return content
        # The last "12,5" in a table decides how "1,250" is read, so the new value may have to be written as
        # "13,0".
        for with_mark in (False, True):
            written = self._written(content, table, row, values, with_mark)
            with with_contents({self.path: written}):
                after = self.read()
            if not (cause := self._difference(table, after, row, values)):
                return written
        raise InputError.of([table.problem(row, f"'{key[0]}' cannot be written here: {cause}")])

    def _by_column(self, table: TableFile, row: int, key: Route, value: Any) -> dict[str, Any]:
        name = str(key[0])
        if name not in self.fields:
            raise InputError(f"unknown key '{name}'; {suggest(name, self.fields)}")
        halves = [half for half in rows._halves(name) if half in table.columns and half not in self.fields]
        members = [column for column in table.columns if column.startswith(f"{name}.")]
        is_mapping = get_origin(self.fields[name].type) in (Mapping, dict)
        if len(key) > 1 + is_mapping:
            raise InputError(f"there is no '{key[-1]}' within a cell; set the whole of '{name}'")
        if len(key) == 2 and name not in table.columns:
            return {f"{name}.{key[1]}": value}
        if len(key) == 2:
            old = rows.split_mapping(Cell(table.cell(name, row), table, name))
            return {
                name: {
                    each: item for each, item in {**old, str(key[1]): value}.items() if item is not REMOVED
                }
            }
        if halves and value is not REMOVED:
            if not isinstance(value, list) or len(value) != 2:
                raise InputError(f"'{name}' must have 2 values")
            return dict(zip(halves, value, strict=True))
        if members and value is not REMOVED:
            if not isinstance(value, Mapping):
                raise InputError(f"'{name}' must be a table")
            return dict.fromkeys(members, REMOVED) | {f"{name}.{each}": item for each, item in value.items()}
        return dict.fromkeys(halves or members or [name], value)

    def _unit(self, column: str) -> str:
        return key_info(self.fields[rows._field_of(column, self.fields)]).unit

    def _holds(self, table: TableFile, row: int, column: str, value: Any) -> bool:
        cell = table.cell(column, row) if column in table.columns else ""
        if value is REMOVED or value in ([], {}):
            return is_blank(cell)
        if _is_number(value):
            if is_blank(cell) or (is_frames(table.unit(column)) and is_number(cell)):
                return False
            number = _number(table, cell, column, self._unit(column))
            return number is not None and abs(number - value) <= 1e-13 * abs(value)
        return not is_blank(cell) and cell == tidy(self._text(table, column, value, with_mark=False))

    def _text(self, table: TableFile, column: str, value: Any, with_mark: bool) -> str:
        if value is REMOVED or value in ([], {}):
            return ""
        if isinstance(value, Mapping):
            return "; ".join(
                f"{name} = {self._text(table, column, item, False)}" for name, item in value.items()
            )
        if isinstance(value, list):
            items = [self._text(table, column, item, False) for item in value]
            by_commas = table.separator == "," and not any("," in item for item in items)
            return f"[{(', ' if by_commas else '; ').join(items)}]"
        if not _is_number(value):
            return str(value).lower() if isinstance(value, bool) else str(value)
        in_frames = column in table.columns and is_frames(table.unit(column))
        text = f"{value if in_frames else self._scaled(table, column, value):.15g}"
        if with_mark and text.lstrip("-").isdecimal():
            text += ".0"
        elif _AMBIGUOUS.fullmatch(text.lstrip("-")) and (with_mark or table._notation.decimal != "usual"):
            text += "0"
        text = text.replace(".", ",") if table._notation.decimal == "," else text
        return f"{text} {self._unit(column)}" if in_frames else text

    def _scaled(self, table: TableFile, column: str, value: float) -> float:
        return value / table.factor(column, self._unit(column)) if column in table.columns else value

    def _written(
        self, content: bytes, table: TableFile, row: int, values: Mapping[str, Any], with_mark: bool
    ) -> bytes:
        sheet, index = table._sheet, dict(table._index)
        headings = sheet.row(table._header)
        width = max(number for number, heading in enumerate(headings, 1) if heading)
        # In "# a b c" the first heading has no column.
        shift = table.separator == " " and headings[0] == "#"
        texts: dict[tuple[int, int], str] = {}
        numbers: dict[tuple[int, int], float] = {}
        for column, value in values.items():
            if column not in index:
                index[column], width = width - shift, width + 1
                texts[sheet.lines[table._header], index[column] + shift] = self._heading(table, column)
                for number in range(table._header + 1, len(sheet)) if table.separator else ():
                    if sheet.lines[number] in table.lines or not sheet.row(number)[0].startswith("#"):
                        texts[sheet.lines[number], index[column]] = ""
            cell, text = (table.lines[row], index[column]), self._text(table, column, value, with_mark)
            texts[cell] = _csv.as_text(text) if table.separator and not _is_number(value) else text
            if _is_number(value) and not (column in table.columns and is_frames(table.unit(column))):
                # A cell that is formatted as a percentage holds the fraction, whatever its heading says.
                percentage = column in table.columns and table.cell(column, row).endswith("%")
                numbers[cell] = value if percentage else self._scaled(table, column, value)
        if table.separator:
            return _csv.with_cells(content, table.separator, texts)
        return _xlsx.with_cells(content, sheet.name, {**texts, **numbers})

    def _heading(self, table: TableFile, column: str) -> str:
        unit = self._unit(column)
        if not unit or not (table.title or any(map(table.unit, table.columns))):
            return column
        return f"{column}({unit})" if table.separator == " " else f"{column} ({unit})"

    def _difference(self, before: TableFile, after: TableFile, row: int, values: Mapping[str, Any]) -> str:
        """How the table that was read back differs from what was meant, if it does."""
        if len(after) != len(before) or {*before.columns, *values} != {*after.columns}:
            return "the table would be read with other rows or columns"
        for column, value in values.items():
            same_text = after.cell(column, row) == tidy(self._text(before, column, value, with_mark=False))
            if not (self._holds(after, row, column, value) or (same_text and isinstance(value, list | dict))):
                return f"it would be read as '{after.cell(column, row)}'"
        for column in after.columns:
            for other in range(len(after)):
                old, new = (
                    before.cell(column, other) if column in before.columns else "",
                    after.cell(column, other),
                )
                if (other == row and column in values) or (is_blank(old) and is_blank(new)):
                    continue
                place = f"'{column}' in {after.problem(other, '').place}"
                if old != new:
                    return f"{place} depends on it; change it in a spreadsheet program"
                if before._notation != after._notation:
                    meant = _number(before, old, column, self._unit(column))
                    if meant is not None and meant != _number(after, new, column, self._unit(column)):
                        return f"{place} would be read as another number"
        return ""


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _number(table: TableFile, cell: str, column: str, unit: str) -> float | None:
    try:
        return table.number(cell, column, unit)
    except ValueError:
        return None

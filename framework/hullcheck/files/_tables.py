"""Tables with named columns, in text files and workbooks."""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from attrs import evolve, frozen
from numpy.typing import NDArray

from hullcheck._model.errors import InputError, Problem, suggest
from hullcheck._model.glossary import find_choice, flag, grade_yield_stress, tidy
from hullcheck._model.text import Text
from hullcheck._model.units import Floats
from hullcheck.files import _layout as layout
from hullcheck.files._csv import split_text
from hullcheck.files._numbers import Exact, Notation, is_blank, is_number, scaled
from hullcheck.files._sheet import SAMPLE_CELLS, Sheet, check_length
from hullcheck.files._text import decoded, read_bytes
from hullcheck.files._two_rows import with_joined_headings
from hullcheck.files._unit_columns import RowUnits
from hullcheck.files._units import conversion, stated_units
from hullcheck.files._xlsx import read_workbook

MOST_PROBLEMS = 20
"""If one table has more errors than this, they have a common cause, and a longer list would hide it."""


@frozen(eq=False)
class TableFile:
    """The cells of a table, by column. `lines` has each row's line in the file.

    `title` is the text above the headings. `notes` say what was guessed or left out; report them.
    """

    path: Path
    """The file."""
    lines: Sequence[int]
    title: str
    notes: tuple[str, ...]
    _cells: Mapping[str, Sequence[str]]
    _units: Mapping[str, str]
    _notation: Notation
    _sheet: Sheet
    _header: int
    _index: Mapping[str, int]
    _derived: frozenset[str] = frozenset()
    """The columns whose cells are not those of the file, but are computed from them."""
    _has_totals: bool = False

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def columns(self) -> tuple[str, ...]:
        """The names of its columns."""
        return tuple(self._cells)

    @property
    def separator(self) -> str:
        """The separator of a text table, or "" in a workbook."""
        return self._sheet.separator

    def unit(self, column: str) -> str:
        """The unit in a column's heading, in a row of units below it, or all down a column of units."""
        return self._units[column]

    def _heading(self, column: str) -> str:
        return layout.headings_of(self._sheet, self._header)[self._index[column]]

    def _replaced(
        self,
        columns: Mapping[str, tuple[Sequence[str], str]],
        dropped: Collection[str],
        notes: Sequence[str] = (),
    ) -> "TableFile":
        """The table with these `columns`, each of cells and their unit, and without the `dropped` ones."""
        kept = {name: cells for name, cells in self._cells.items() if name not in dropped}
        return evolve(
            self,
            cells=kept | {name: cells for name, (cells, _) in columns.items()},
            units={**self._units, **{name: unit for name, (_, unit) in columns.items()}},
            derived=self._derived | set(columns),
            notes=(*self.notes, *notes),
        )

    def text(self, column: str) -> list[str]:
        """A column's cells, trimmed."""
        cells = self._cells[column]
        tidied = {cell: tidy(cell) for cell in set(cells)}
        return list(map(tidied.__getitem__, cells))

    def numbers(self, column: str, *, unit: str = "", blank: float | None = None, kind: str = "") -> Floats:
        """A column's finite numbers, in `unit`. An empty cell is `blank`, or else refused.

        With `kind="steel"`, a grade such as AH32 stands for its yield stress.
        """
        cells, factor = self._cells[column], self.factor(column, unit)
        filled = cells if blank is None else list(filter(None, cells))
        if (plain := self._notation.plain_numbers(filled)) is not None:
            numbers = np.full(len(cells), np.nan if blank is None else blank)
            numbers[np.fromiter(map(bool, cells), bool) if len(filled) < len(cells) else ...] = (
                plain := np.asarray(scaled(plain, factor))
            )
            if np.isfinite(plain).all():
                return numbers
        return np.array(self._each(column, lambda cell: self.number(cell, column, unit, kind), blank), float)

    def number(self, cell: str, column: str, unit: str = "", kind: str = "") -> float:
        """One cell of a column, as `numbers` reads it. ValueError says why it is not a number."""
        if kind == "steel" and (stress := grade_yield_stress(cell)):
            return stress * conversion("N/mm²", unit or "N/mm²")
        if kind == "steel" and cell[:1].isalpha():
            raise ValueError("is neither a yield stress nor a hull steel such as A, AH32 or DH36")
        return self._notation.number(cell, unit, self._units[column])

    def factor(self, column: str, unit: str) -> float:
        """The factor from the column's unit to `unit`.

        A heading or a title with the wrong kind of unit is refused.
        """
        stated = [] if self._units[column] or not unit else stated_units(self.title, unit)
        if stated and all(conversion(each, unit) != 1 for each in stated):
            cause = (
                f"the title mentions {stated[0]}, but '{column}' has no unit; write '{column} ({stated[0]})'"
            )
            raise InputError(f"{cause} or '{column} ({unit})'", file=self.path)
        try:
            return conversion(self._units[column], unit)
        except ValueError as error:
            raise InputError(f"the column '{column}' {error}", file=self.path) from None

    def choices(self, column: str, options: Collection[str], *, blank: str | None = None) -> NDArray[np.str_]:
        """A column of words from `options`, which may be in any letter case, or in Chinese."""

        def choose(cell: str) -> str:
            if (choice := find_choice(cell, options)) is None:
                raise ValueError(f"is unknown; {suggest(cell, options)}")
            return choice

        return np.array(self._each(column, choose, blank), dtype=str)

    def flags(self, column: str, *, blank: float | None = None) -> Floats:
        """A column of true or false, yes or no, as 1 and 0."""
        return np.array(self._each(column, flag, blank), dtype=float)

    def _each(self, column: str, parse: Callable[[str], Any], blank: object) -> list[Any]:
        """Parse every cell, and each distinct text once."""
        cells = self._cells[column]
        # A workbook's number 1.234 and its text "1.234" are equal as strings, but not as numbers.
        keys = [(cell,) if type(cell) is Exact else cell for cell in cells]
        values, causes = {}, {}
        for key in set(keys):
            cell = key[0] if isinstance(key, tuple) else tidy(key)
            try:
                if is_blank(cell) and blank is None:
                    causes[key] = f"the cell in column '{column}' is empty"
                else:
                    values[key] = blank if is_blank(cell) else parse(cell)
            except ValueError as error:
                causes[key] = f"'{cell[:80]}' in column '{column}' {error}"
        if causes:
            problems = (self.problem(row, causes[key]) for row, key in enumerate(keys) if key in causes)
            raise InputError.of(islice(problems, MOST_PROBLEMS))
        return list(map(values.__getitem__, keys))

    def cell(self, column: str, row: int) -> str:
        """One cell, trimmed."""
        cell = self._cells[column][row]
        return cell if isinstance(cell, Exact) else tidy(cell)

    def problem(self, row: int, cause: str) -> Problem:
        """An error in one row, with its file and line."""
        return Problem(cause, self._sheet.place(self.lines[row]), str(self.path))


def read_sheets(path: Path, sheet: str | None = None) -> list[Sheet]:
    """The cells of a text table, or of each worksheet of a workbook that has any. `sheet` names one."""
    return _read_sheets(path, sheet, "rows")


def _read_sheets(path: Path, sheet: str | None, limit: str) -> list[Sheet]:
    content = read_bytes(path)
    if content.startswith(b"PK\x03\x04"):
        sheets = read_workbook(content, path, sheet, limit)
    elif content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("is an old .xls workbook, or has a password; save it as .xlsx or .csv", file=path)
    elif sheet is not None:
        raise InputError(f"is not a workbook, so it has no sheet '{sheet}'", file=path)
    else:
        text, notes = decoded(content, path)
        sheets = [split_text(text, path, notes, limit)]
    if not any(sheets):
        raise InputError("is empty", file=path)
    return [each for each in sheets if len(each)]


def read_table(
    path: Path,
    required: Collection[str],
    optional: Collection[str] | None = (),
    *,
    aliases: Mapping[str, Collection[str]] | None = None,
    sheet: str | None = None,
    units: Mapping[str, str] | None = None,
    harmless: Collection[str] = (),
) -> TableFile:
    """Read a table from a text file or an xlsx workbook. `aliases` gives a column's other headings.

    `units` has the unit that each column of numbers will be read in. With it, a column of units is applied, and
    any other column that is neither `required` nor `optional` is refused, unless it is known to be harmless or
    is among `harmless`. Without it, a column of units or of counts is refused, and so is one that might be a
    wanted column under another name. If `optional` is None, every other column is kept under its own heading.
    """
    wanted = layout.Wanted.of(required, optional, aliases or {})
    return find_table(path, evolve(wanted, units=units, harmless=harmless), sheet)


def find_table(path: Path, wanted: layout.Wanted, sheet: str | None, limit: str = "rows") -> TableFile:
    """`limit` is the one of `LIMITS` that its rows count against."""
    required = wanted.required
    candidates = [
        with_joined_headings(each, *layout.find_header(each, wanted), wanted)
        for each in _read_sheets(path, sheet, limit)
    ]
    if wanted.known:
        best = max(named for *_, named in candidates)
        fitting = [each for each in candidates if each[2] >= min(best, len(required) or best)]
    else:
        fitting = [each for each in candidates if sum(map(is_number, each[0].cells[:SAMPLE_CELLS])) > 3]
    if len(fitting) > 1 and (not wanted.known or fitting[0][2] >= len(required)):
        names = ", ".join(f"'{each.name}'" for each, *_ in fitting)
        raise InputError(f"has such a table on each of the sheets {names}; name one, or keep one", file=path)
    chosen, header, _ = (fitting or candidates)[0]
    check_length(path, len(chosen), limit)
    return _table(chosen, header, wanted)


def _table(sheet: Sheet, header: int, wanted: layout.Wanted) -> TableFile:
    columns = layout.name_columns(sheet, header, wanted)
    units, first = dict(columns.units), header + 1
    if (below := layout.units_row(sheet, first)) is not None:
        units, first = (
            {name: units[name] or below[column] for name, column in columns.index.items()},
            first + 1,
        )
    totals = layout.totals_rows(sheet, first)
    dropped = {*totals, *layout.comment_rows(sheet, first)}
    rows = (
        [row for row in range(first, len(sheet)) if row not in dropped]
        if dropped
        else range(first, len(sheet))
    )
    if problems := list(
        islice(
            layout.shape_problems(sheet, header, rows, [*columns.index.values(), *columns.of_units]),
            MOST_PROBLEMS,
        )
    ):
        raise InputError.of(problems)

    def kept(cells: Sequence[Any]) -> Sequence[Any]:
        return [cells[row - first] for row in rows] if dropped else cells

    cells = {name: kept(sheet.column(column, first)) for name, column in columns.index.items()}
    # A name such as 1.2 says nothing about the numbers.
    sample = [
        cell for name in cells if name != "name" for cell in cells[name][: SAMPLE_CELLS // len(cells) + 1]
    ]
    notation = Notation.of([*sheet.row(header), *sample], sheet.point_is_usual)
    title = "\n".join(" ".join(filter(None, sheet.row(row))) for row in range(header))
    notes = [*sheet.notes, *columns.notes]
    if totals:
        lines = ", ".join(str(sheet.lines[row]) for row in totals)
        notes.append(Text("{file}: totals are left out (line {lines}).", file=sheet.path.name, lines=lines))
    usual = {name: (wanted.units or {}).get(name.partition(".")[0], "") for name in cells}
    by_row = RowUnits(cells, units, usual, notation, lambda row, cause: sheet.problem(rows[row], cause))
    for column, subjects in columns.of_units.items():
        by_row.apply(sheet.row(header)[column], kept(sheet.column(column, first)), subjects)
    return TableFile(
        sheet.path,
        kept(sheet.lines[first:]),
        title,
        tuple(notes),
        cells,
        units,
        notation,
        sheet,
        header,
        columns.index,
        frozenset(by_row.mixed),
        bool(totals),
    )

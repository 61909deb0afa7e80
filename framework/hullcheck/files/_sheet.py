"""The cells of a text table or of one worksheet, before any of them has a meaning."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from attrs import frozen

from hullcheck._model.errors import Problem
from hullcheck._model.glossary import tidy
from hullcheck.files._limits import LIMITS
from hullcheck.files._numbers import Exact, Notation

SAMPLE_CELLS = 3000
"""The number of cells that are examined to find how a table writes its numbers."""


@frozen(kw_only=True, eq=False, slots=False)
class Sheet:
    """The rows that are not empty, as text. `lines` has each one's line in the file, or row in the worksheet.

    `name` is the worksheet's, and `notes` are warnings for the report.
    """

    path: Path
    """The file."""
    lines: Sequence[int]
    width: int
    """The number of columns."""
    cells: list[str]
    """The text of all cells, row after row."""
    lengths: Sequence[int] = ()
    """The number of cells in each row of a text table, if they differ."""
    name: str = ""
    separator: str = ""
    """The character between the cells of a text table."""
    merged: tuple[tuple[int, int, int], ...] = ()
    """The column, the first line and the last line of each cell that is merged over rows."""
    notes: tuple[str, ...] = ()

    @classmethod
    def of(cls, path: Path, rows: Iterable[tuple[int, list[str]]], **others: Any) -> Self:
        """From rows of any length, each with its line."""
        lines, lengths, cells, width = [], [], [], 0
        for line, row in rows:
            if "".join(row).strip(" \t\n\0\xa0\u3000"):
                lines.append(line)
                lengths.append(len(row))
                cells += row
                if len(row) > width or len(lines) % 10_000 == 0:
                    width = max(width, len(row))
                    check_size(path, len(lines), width)
        if len(cells) == width * len(lines):
            return cls(path=path, lines=lines, width=width, cells=cells, **others)
        padded, start = [], 0
        for length in lengths:
            padded += cells[start : start + length] + [""] * (width - length)
            start += length
        return cls(path=path, lines=lines, width=width, cells=padded, lengths=lengths, **others)

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, index: int) -> list[str]:
        """One row's cells, trimmed."""
        cells = self.cells[index * self.width : (index + 1) * self.width]
        return [cell if isinstance(cell, Exact) else tidy(cell) for cell in cells]

    def column(self, index: int, first_row: int = 0) -> list[str]:
        """One column's cells, as they are in the file."""
        return self.cells[first_row * self.width + index :: self.width]

    @property
    def point_is_usual(self) -> bool:
        """Where 1.234 may be a thousand, spreadsheets separate cells with semicolons or tabs."""
        return self.separator in (",", " ", "|")

    @cached_property
    def _notation(self) -> Notation:
        return Notation.of(self.cells[:SAMPLE_CELLS], self.point_is_usual)

    def number(self, cell: str, unit: str = "", given: str = "") -> float:
        """A cell's number in `unit`, from its own unit or else from `given`. ValueError says why it has none."""
        return self._notation.number(cell, unit, given)

    def place(self, line: int) -> str:
        """How an error message names a line."""
        return f"sheet '{self.name}', row {line}" if self.name else f"line {line}"

    def problem(self, row: int, cause: str) -> Problem:
        """An error in one row, with its file and line."""
        return Problem(cause, self.place(self.lines[row]), str(self.path))


def check_size(path: Path, rows: int, columns: int) -> None:
    for limit, count in (("rows", rows), ("columns", columns), ("cells", rows * columns)):
        LIMITS.check(limit, count, file=path)


def most_rows(limit: str) -> int:
    """How many rows a table can have and be within that one of `LIMITS`, with its titles, totals and comments."""
    return getattr(LIMITS, limit) * 11 // 10


def check_length(path: Path, rows: int, limit: str) -> None:
    """Refuse a table whose rows were counted only until they were too many."""
    if rows > most_rows(limit):
        LIMITS.check(limit, rows, file=path, at_least=True)

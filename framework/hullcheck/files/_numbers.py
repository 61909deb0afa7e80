"""Numbers as people and spreadsheets write them."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Self

import numpy as np
from attrs import frozen

from hullcheck._model.units import Floats
from hullcheck.files._units import conversion, is_unit

_NUMBER = re.compile(r"([-+]?)([.,]?\d(?:[.,' ]?\d)*+[.,]?)([eEdD][-+]?\d{1,4})? ?([^\d\s-].*)?")
_PLAIN = re.compile(r"-?[0-9]{1,20}(?:\.[0-9]{1,20})?")
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DIGITS = {
    ".": re.compile(r"(?:\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\1\d{3})*)(?:\.\d*)?"),
    ",": re.compile(r"(?:\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\1\d{3})*)(?:,\d*)?"),
}
_SIGNS = str.maketrans("−–‐‑’。", "----'.")
_DASHES = frozenset(("", "-", "--", "---", "–", "—", "——", "―", "−", "－", "/", "／", "\\"))


class Exact(str):
    """A workbook's number, whose point is a decimal point whatever the text around it uses."""


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or has a dash for "none"."""
    return cell.strip() in _DASHES


def _parts(cell: str) -> re.Match[str] | None:
    if len(cell) > 100:
        return None
    if not cell.isascii():
        # Normalising would turn 2² into 22, and 1½ into 11⁄2.
        if re.search(r"\d[²³¹⁰-⁹¼-¾⅐-⅞]", cell):
            return None
        cell = unicodedata.normalize("NFKC", cell).translate(_SIGNS)
    return _NUMBER.fullmatch(cell.strip())


def is_number(cell: str) -> bool:
    """Whether a cell is a number without a unit, in any notation."""
    parts = _parts(cell)
    return bool(parts and not parts[4] and any(form.fullmatch(parts[2]) for form in _DIGITS.values()))


@frozen
class Notation:
    """How one table writes numbers. `decimal` is its decimal mark, or "" if nothing in it shows that."""

    decimal: str = "."

    @classmethod
    def of(cls, cells: Iterable[str], point_is_usual: bool) -> Self:
        """From the cells that can be read in only one way, such as 12,5 and 1,234.5."""
        marks = set()
        for cell in {cell for cell in cells if not isinstance(cell, Exact)}:
            if (parts := _parts(cell)) and is_unit(parts[4] or ""):
                fitting = [mark for mark, form in _DIGITS.items() if form.fullmatch(parts[2])]
                marks |= set(fitting) if len(fitting) == 1 else set()
        if len(marks) == 1:
            return cls(marks.pop())
        return cls("usual" if point_is_usual and not marks else "")

    def number(self, cell: str, unit: str = "", given: str = "") -> float:
        """A cell's finite number in `unit`, from its own unit or else from `given`. ValueError says why not."""
        if self.decimal in (".", "usual") and given in (unit, "") and _PLAIN.fullmatch(cell):
            return float(cell)
        parts = _parts(cell)
        if not parts or not is_unit(parts[4] or ""):
            raise ValueError("is not a finite number")
        sign, digits, exponent, own_unit = parts.groups("")
        mark = "." if isinstance(cell, Exact) else self._mark(digits, bool(exponent) or "．" in cell)
        plain = re.sub(rf"[^\d{mark}]", "", digits).replace(",", ".")
        number = float(f"{sign}{plain}e{exponent[1:] or 0}")
        number = float(scaled(number, conversion(own_unit or given, unit)))
        if not math.isfinite(number):
            raise ValueError("is not a finite number")
        return number

    def _mark(self, digits: str, surely_decimal: bool) -> str:
        if _AMBIGUOUS.fullmatch(digits):
            if surely_decimal or (self.decimal == "usual" and "." in digits):
                return digits[-4]
            if self.decimal in (".", ","):
                return self.decimal
            whole, fraction = digits[:-4], digits[-3:]
            raise ValueError(
                f"may have a thousands separator or a decimal mark; write {whole}{fraction} for a thousands "
                f"separator, or {digits}0 for a decimal mark"
            )
        for mark, form in _DIGITS.items():
            if form.fullmatch(digits):
                return mark
        raise ValueError("is not a finite number")

    def plain_numbers(self, cells: Sequence[str]) -> Floats | None:
        """The fast way to read a column: its numbers if every cell is a plain number, and otherwise None."""
        if self.decimal == "," and "." not in (joined := "\0".join(cells)):
            plain = joined.replace(",", ".").split("\0")
        elif self.decimal in (".", "usual") or all(isinstance(c, Exact) or "." not in c for c in cells):
            plain = list(cells)
        else:
            return None
        try:
            numbers = np.fromiter(map(float, plain), float)
        except ValueError:
            return None
        return numbers if numbers.size == len(cells) and np.isfinite(numbers).all() else None


def scaled(value: Floats | float, factor: float) -> Floats | float:
    """Dividing by 1000 makes 1100 mm exactly the 1.1 m that one would type; multiplying by 0.001 does not."""
    with np.errstate(over="ignore"):
        return value / round(1 / factor) if factor < 1 and 1 / factor == round(1 / factor) else value * factor

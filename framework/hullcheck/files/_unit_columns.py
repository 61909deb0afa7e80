"""Applies a column that gives each row's unit to the columns that the unit is for."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence

from attrs import define, field

from hullcheck._model.errors import InputError, Problem
from hullcheck._model.glossary import tidy
from hullcheck.files._numbers import Notation, is_blank, is_number
from hullcheck.files._other_columns import is_among, spellings
from hullcheck.files._units import conversion, family, fits

_STEEL = "yield_stress"
_YIELD_STRESSES = (100, 1000)
"""A yield stress in this range is taken as N/mm², whatever the unit of the stresses beside it."""
_SEVERAL = re.compile(r"[=;；\[]|\d[\s,]+[-+]?\d")


@define
class RowUnits:
    """Changes `cells` and `stated`, the units of the headings, so that they say what the columns of units say.

    `usual` has the unit that each column is read in. `mixed` gathers the columns whose cells now bear a unit.
    """

    cells: dict[str, Sequence[str]]
    stated: dict[str, str]
    usual: Mapping[str, str]
    notation: Notation
    problem: Callable[[int, str], Problem]
    mixed: set[str] = field(factory=set)

    def apply(self, heading: str, given: Sequence[str], columns: Collection[str]) -> None:
        """`given` are the cells under `heading`, and `columns` those that it may be for."""
        words = [*spellings()["pieces"], *(spellings()["measures"] if "count" in self.cells else ())]
        units = {cell: tidy(cell).strip("()[]（）") for cell in dict.fromkeys(given)}
        units = {
            cell: "" if is_blank(unit) or is_among(unit, words) else unit for cell, unit in units.items()
        }
        by_column: dict[str, dict[str, str]] = {}
        for cell, unit in units.items():
            try:
                for column in self._targets(unit, columns) if unit else ():
                    by_column.setdefault(column, {})[cell] = unit
            except ValueError as error:
                cause = f"'{unit[:40]}' in column '{heading}' {error}"
                raise InputError.of([self.problem(given.index(cell), cause)]) from None
        for column, own in by_column.items():
            if column != _STEEL and len(own) == len(units) and len(set(own.values())) == 1:
                self.stated[column] = next(iter(own.values()))
            elif any(conversion(unit, self.usual[column]) != 1 for unit in own.values()):
                self._mark(column, heading, given, own)

    def _targets(self, unit: str, columns: Collection[str]) -> list[str]:
        """The columns that take this unit. ValueError says why that is not clear."""
        fitting = [name for name in columns if self.usual.get(name) and fits(unit, self.usual[name])]
        if fits(unit, "t"):
            fitting = [name for name in fitting if family(self.usual[name]) == family(unit)]
        if not fitting:
            raise ValueError(
                "is not a unit of any column that is read (to leave it out, put ! before its heading)"
            )
        free = [name for name in fitting if not self.stated[name] and name not in self.mixed]
        if set(free) <= {_STEEL}:
            for name in fitting:
                if name in self.mixed or (name not in free and conversion(unit, self.stated[name]) != 1):
                    raise ValueError(f"contradicts the unit of the column '{name}'; keep one of the two")
        if any(conversion(unit, self.usual[name]) != 1 for name in free):
            kind = family(self.usual[free[0]])
            alike = {
                self.usual[name]: name
                for name in columns
                if name != _STEEL and not self.stated[name] and family(self.usual[name]) == kind
            }
            if len(alike) > 1:
                names = " or for ".join(f"'{name}'" for name in alike.values())
                raise ValueError(f"may be meant for {names}; put the units in the headings")
        return free

    def _mark(self, column: str, heading: str, given: Sequence[str], units: Mapping[str, str]) -> None:
        """Write each row's unit after its number."""
        marked = []
        for row, (cell, key) in enumerate(zip(self.cells[column], given, strict=True)):
            text = tidy(cell)
            if is_number(text) and not (column == _STEEL and self._is_yield_stress(cell)):
                if key not in units:
                    cause = (
                        f"the column '{heading}' gives no unit for '{column}' here, but does in other rows"
                    )
                    raise InputError.of([self.problem(row, cause)])
                cell = type(cell)(f"{text} {units[key]}")
            elif not is_number(text) and _SEVERAL.search(text):
                cause = f"the column '{heading}' cannot give its unit to '{text[:40]}'; put the unit in the heading"
                raise InputError.of([self.problem(row, cause)])
            marked.append(cell)
        self.cells[column] = marked
        self.mixed.add(column)

    def _is_yield_stress(self, cell: str) -> bool:
        try:
            return _YIELD_STRESSES[0] <= self.notation.number(cell) <= _YIELD_STRESSES[1]
        except ValueError:
            return False

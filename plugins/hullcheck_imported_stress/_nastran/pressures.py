"""The lateral pressures that load sets put on the plates. A pressure that cannot be read is NaN, never zero."""

from collections import defaultdict
from functools import cached_property

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, InputError, Text
from hullcheck_imported_stress._nastran.cards import Card
from hullcheck_imported_stress._nastran.frames import Geometry
from hullcheck_imported_stress._nastran.subcases import Loads

_COMBINATIONS = ("LOAD", "LOADADD")
_WITHOUT_PRESSURE = frozenset(
    [
        *(name + form for name in ("FORCE", "MOMENT") for form in ("", "1", "2")),
        *("GRAV", "ACCEL", "ACCEL1", "ACCEL2", "RFORCE", "RFORCE1", "SPCD", "SLOAD"),
        *("PLOAD1", "PLOADB3", "PLOADE1"),
    ]
)
"""Loads on points, masses, beams and edges."""
_MAX_NESTING = 20


def is_load(card: Card) -> bool:
    return card.name in _WITHOUT_PRESSURE or card.name in _COMBINATIONS or card.name.startswith("PLOAD")


@frozen(eq=False)
class Faces:
    """The plates, in the order of their ids."""

    ids: NDArray[np.int64]
    grids: NDArray[np.int64]
    """The numbers of each one's corners. A triangle's fourth is 0."""
    centre: Floats
    normal: Floats


@frozen(eq=False)
class Pressure:
    """The pressure on each plate, positive along its normal, and why any of it is not known."""

    values: Floats
    gaps: tuple[str, ...] = ()


class LoadSets:
    """The load cards of a model, by the number of their set."""

    def __init__(self, cards: list[Card], faces: Faces, geometry: Geometry) -> None:
        self._faces, self._geometry = faces, geometry
        self._sets: dict[int, list[Card]] = defaultdict(list)
        self._read: dict[int, Pressure] = {}
        for card in cards:
            self._sets[card.integer(0)].append(card)
        self.has_pressures = any(
            card.name.startswith("PLOAD") and card.name not in _WITHOUT_PRESSURE for card in cards
        )

    def pressure(self, loads: Loads | None, within: tuple[int, ...] = ()) -> Pressure:
        if loads is None:
            return self._unknown(Text("Its SUBSEQ, LOADSET, CLOAD or P2G cannot be read."))
        parts = [(factor, self._of_set(number, within)) for factor, number in loads if factor]
        values = sum((factor * part.values for factor, part in parts), np.zeros(len(self._faces.ids)))
        return Pressure(values, tuple(dict.fromkeys(gap for _, part in parts for gap in part.gaps)))

    def _unknown(self, reason: str) -> Pressure:
        return Pressure(np.full(len(self._faces.ids), np.nan), (reason,))

    def _of_set(self, number: int, within: tuple[int, ...]) -> Pressure:
        if number not in self._read:
            self._read[number] = self._read_set(number, within)
        return self._read[number]

    def _read_set(self, number: int, within: tuple[int, ...]) -> Pressure:
        cards = self._sets.get(number)
        if not cards:
            return self._unknown(Text("The model has no load set {number}.", number=number))
        if not any(card.name in _COMBINATIONS for card in cards):
            return self._of_cards(cards)
        card = cards[0]
        alone = all((other.name, other.fields) == (card.name, card.fields) for other in cards)
        if not alone or number in within or len(within) > _MAX_NESTING:
            return self._unknown(Text("LOAD {number} is defined twice, or through itself.", number=number))
        fields = [
            field for field in range(2, len(card.fields), 2) if card.text(field) or card.text(field + 1)
        ]
        terms = tuple((card.real(1) * card.real(field), card.integer(field + 1)) for field in fields)
        return self.pressure(terms, (*within, number))

    def _of_cards(self, cards: list[Card]) -> Pressure:
        values = np.zeros(len(self._faces.ids))
        gaps: dict[str, str] = {}
        for card in cards:
            if card.name in _WITHOUT_PRESSURE:
                continue
            add = {"PLOAD": self._add_pload, "PLOAD2": self._add_pload2, "PLOAD4": self._add_pload4}
            rows = add[card.name](card, values) if card.name in add else slice(None)
            if rows is not None and values[rows].size:
                values[rows] = np.nan
                where = {"card": card.name, "line": card.line.number, "file": card.line.file.name}
                gaps.setdefault(
                    card.name, Text("The {card} on line {line} of {file} is not read as a pressure.", **where)
                )
        return Pressure(values, tuple(gaps.values()))

    # Each of these adds a card's pressure to `values`, or returns the rows whose pressure it cannot
    # determine.

    def _add_pload(self, card: Card, values: Floats) -> slice | None:
        """It names the corners of a plate, and acts along the normal that their order gives."""
        grids = [grid for field in range(2, 6) if (grid := card.integer(field, 0))]
        rows = self._rows_by_corners.get(frozenset(grids), [])
        if len(rows) != 1 or len(set(grids)) < len(grids):
            return slice(None)
        corners = [grid for grid in self._faces.grids[rows[0]].tolist() if grid]
        for sign, order in ((1, grids), (-1, grids[::-1])):
            start = order.index(corners[0])
            if order[start:] + order[:start] == corners:
                values[rows[0]] += sign * card.real(1)
                return None
        return slice(rows[0], rows[0] + 1)

    def _add_pload2(self, card: Card, values: Floats) -> slice | None:
        fields = [field for field in range(2, len(card.fields)) if card.text(field)]
        while fields:
            first = last = fields.pop(0)
            if len(fields) > 1 and card.text(fields[0]) == "THRU":
                last, fields = fields[1], fields[2:]
            values[self._rows(card.integer(first), card.integer(last))] += card.real(1)
        return None

    def _add_pload4(self, card: Card, values: Floats) -> slice | None:
        first = card.integer(1)
        rows = self._rows(first, card.integer(7) if card.text(6) == "THRU" else first)
        # With SORL = LINE it is a force along the plate's edges.
        if card.text(12) not in ("", "SURF"):
            return rows
        corners = [card.real(field, card.real(2, 0.0)) for field in range(2, 6)]
        mean = np.where(self._faces.grids[rows, 3] == 0, sum(corners[:3]) / 3, sum(corners) / 4)
        if any(direction := card.reals(9, 3)):
            try:
                frame = self._geometry.frame(card.integer(8, 0), card)
            except InputError:
                return rows
            along = frame.direction_at(
                self._faces.centre[rows], np.divide(direction, np.linalg.norm(direction))
            )
            mean = mean * np.einsum("ni,ni->n", along, self._faces.normal[rows])
        values[rows] += mean
        return None

    def _rows(self, first: int, last: int) -> slice:
        ids = self._faces.ids
        return slice(ids.searchsorted(min(first, last)), ids.searchsorted(max(first, last), side="right"))

    @cached_property
    def _rows_by_corners(self) -> dict[frozenset[int], list[int]]:
        rows = defaultdict(list)
        for row, grids in enumerate(self._faces.grids.tolist()):
            rows[frozenset(grids) - {0}].append(row)
        return rows

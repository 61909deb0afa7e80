"""Nastran's coordinate systems, and grid points in the basic one."""

import numpy as np
from attrs import frozen

from hullcheck import Floats
from hullcheck_imported_stress._nastran.cards import Card

_MAX_NESTING = 100


@frozen(eq=False)
class Frame:
    kind: str
    """R, C or S: rectangular, cylindrical or spherical."""
    origin: Floats
    axes: Floats

    def to_basic(self, points: Floats) -> Floats:
        first, second, third = points.T
        turn, azimuth = np.radians(second), np.radians(third)
        if self.kind == "C":
            points = np.column_stack([first * np.cos(turn), first * np.sin(turn), third])
        elif self.kind == "S":
            ring = first * np.sin(turn)
            points = np.column_stack([ring * np.cos(azimuth), ring * np.sin(azimuth), first * np.cos(turn)])
        return self.origin + points @ self.axes

    def direction_at(self, points: Floats, vector: Floats) -> Floats:
        """A vector of this system at each of these basic points, in the basic system."""
        x, y, z = ((points - self.origin) @ self.axes.T).T
        azimuth, polar = np.arctan2(y, x)[:, None], np.arctan2(np.hypot(x, y), z)[:, None]
        first, second, third = self.axes
        if self.kind != "R":
            first, second = (
                np.cos(azimuth) * first + np.sin(azimuth) * second,
                np.cos(azimuth) * second - np.sin(azimuth) * first,
            )
        if self.kind == "S":
            first, second, third = (
                np.sin(polar) * first + np.cos(polar) * third,
                np.cos(polar) * first - np.sin(polar) * third,
                second,
            )
        return np.broadcast_to(vector[0] * first + vector[1] * second + vector[2] * third, points.shape)


class Geometry:
    """Collects GRID, GRDSET and CORD cards, which may refer to each other in any order."""

    CARDS = frozenset(["GRID", "GRDSET", *(f"CORD{form}{kind}" for form in "12" for kind in "RCS")])

    def __init__(self) -> None:
        self.grids: dict[int, Card] = {}
        self._defaults = (0, 0)
        self._definitions: dict[int, Card] = {}
        self._frames = {0: Frame("R", np.zeros(3), np.eye(3))}

    def add(self, card: Card) -> None:
        if card.name == "GRDSET":
            self._defaults = card.integer(1, 0), card.integer(5, 0)
        elif card.name == "GRID":
            define(self.grids, card)
        elif card.name.startswith("CORD2"):
            define(self._definitions, card)
        else:
            for start in (0, 4) if card.text(4) else (0,):
                define(self._definitions, Card(card.name, card.fields[start : start + 4], card.line))

    def grid(self, number: int, user: Card) -> Card:
        if number not in self.grids:
            raise user.error(f"there is no GRID {number}")
        return self.grids[number]

    def frame(self, number: int, user: Card, within: tuple[int, ...] = ()) -> Frame:
        if number not in self._frames:
            if number not in self._definitions:
                raise user.error(f"there is no coordinate system {number}")
            if number in within or len(within) > _MAX_NESTING:
                raise user.error(f"coordinate system {number} is defined through itself, or too many others")
            self._frames[number] = self._build(self._definitions[number], (*within, number))
        return self._frames[number]

    def displacement_frame(self, grid: Card) -> int:
        return grid.integer(5, self._defaults[1])

    def positions(self, grids: list[Card], within: tuple[int, ...] = ()) -> Floats:
        points = np.array([grid.reals(2, 3) for grid in grids]).reshape(-1, 3)
        systems = np.array([grid.integer(1, self._defaults[0]) for grid in grids], int)
        for system, first in zip(*np.unique(systems, return_index=True), strict=True):
            rows = systems == system
            points[rows] = self.frame(int(system), grids[first], within).to_basic(points[rows])
        return points

    def _build(self, card: Card, within: tuple[int, ...]) -> Frame:
        if card.name.startswith("CORD1"):
            points = self.positions([self.grid(card.integer(field), card) for field in (1, 2, 3)], within)
        else:
            points = self.frame(card.integer(1, 0), card, within).to_basic(
                np.reshape(card.reals(2, 9), (3, 3))
            )
        z, in_xz = points[1:] - points[0]
        y = np.cross(z, in_xz)
        if not np.linalg.norm(y) > 1e-9 * np.linalg.norm(z) * np.linalg.norm(in_xz):
            raise card.error("its three points lie in a line")
        axes = np.array([np.cross(y, z), y, z])
        return Frame(card.name[-1], points[0], axes / np.linalg.norm(axes, axis=1, keepdims=True))


def define(cards: dict[int, Card], card: Card) -> None:
    """Store a card under its id. Nastran allows a card twice only if both are the same."""
    number = card.integer(0)
    if number <= 0:
        raise card.error("its id must be above 0")
    earlier = cards.setdefault(number, card)
    if (earlier.name, earlier.fields) != (card.name, card.fields):
        where = f"line {earlier.line.number} of {earlier.line.file.name}"
        raise card.error(f"the {earlier.name} on {where} has the same id")

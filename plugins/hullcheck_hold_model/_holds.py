"""The three holds of the model, and the tank in each cell of their section (GD05 5.2.1)."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Self

import numpy as np
from attrs import frozen

from hullcheck import Floats, InputError, MissingInput, OutOfRange, Ship, Tank, Text, suggest
from hullcheck.structure import Hold, Structure
from hullcheck_hold_model._mesh.cells import Cell, Cells
from hullcheck_hold_model._mesh.plane import Indices

AFT, MIDDLE, FORE = range(3)
NO_SPACE = -1
_ABUTTING = 0.05
"""Tanks whose ends are this close, in m, share a bulkhead."""


@frozen(eq=False)
class Space:
    """A tank within one hold, as the structure bounds it. `tank` is None where the ship file has none."""

    hold: int
    tank: Tank | None
    cargo: bool
    top: float
    area: float
    """Of its cross-section, in m²."""
    y: float
    """Of the middle of its cells."""


@frozen(eq=False)
class Holds:
    three: Sequence[Hold]
    bounds: Floats
    """The four bulkheads: the aft hold's aft one, the middle hold's two, and the fore hold's forward one."""
    frames: Floats
    """The web frames within the model."""
    cells: Cells
    kinds: Sequence[str]
    """What each cell is: cargo, double_bottom, hopper, double_side or stool."""
    spaces: tuple[Space, ...]
    space_of: Indices
    """(holds, 2, cells): the space in each cell, to port and then to starboard, or NO_SPACE in a void."""

    @classmethod
    def of(cls, ship: Ship, structure: Structure, cells: Cells, name: str | None) -> Self:
        """The hold of the cargo tank `name`, or else the one at the section, with its neighbours."""
        three = _three_holds(ship, structure, name)
        bounds = np.array([*(hold.aft for hold in three), three[-1].fore])
        frames = np.concatenate([hold.frames for hold in three])
        frames = frames[(frames > bounds[:2].mean() - 1e-6) & (frames < bounds[2:].mean() + 1e-6)]
        if len(np.unique(np.searchsorted(bounds, frames))) < 3:
            assert structure.transverse
            cause = (
                f"a frame spacing of {structure.section.frame_spacing:g} mm leaves a hold without a web frame"
            )
            raise structure.transverse.refusal("", cause)
        spaces: list[Space] = []
        space_of = np.full((3, 2, len(cells.each)), NO_SPACE)
        for hold in AFT, MIDDLE, FORE:
            for tank, places in _tanks(ship, structure, cells, bounds[hold : hold + 2]):
                space_of[hold][tuple(np.transpose(places))] = len(spaces)
                spaces.append(_space(hold, tank, [(side, cells.each[cell]) for side, cell in places]))
        holds = cls(
            three,
            bounds,
            frames,
            cells,
            structure.spaces_at([cell.point for cell in cells.each]),
            tuple(spaces),
            space_of,
        )
        holds._require_alike()
        return holds

    @property
    def ends(self) -> tuple[float, float]:
        """The x of the two ends of the model."""
        return float(self.bounds[:2].mean()), float(self.bounds[2:].mean())

    @property
    def middle(self) -> float:
        return float(self.bounds[1:3].mean())

    @property
    def lengths(self) -> Floats:
        """Of the three holds, as far as they are in the model."""
        return np.diff([self.ends[0], *self.bounds[1:3], self.ends[1]])

    @property
    def longitudinal_bulkheads(self) -> int:
        return len(self.cargo_spaces(MIDDLE)) - 1

    def cargo_spaces(self, hold: int) -> list[int]:
        """The rows of a hold's cargo tanks, from port to starboard."""
        rows = [row for row, space in enumerate(self.spaces) if space.cargo and space.hold == hold]
        return sorted(rows, key=lambda row: -self.spaces[row].y)

    @property
    def is_cargo(self) -> np.ndarray:
        """(holds, 2, cells)"""
        return np.array([*(space.cargo for space in self.spaces), False])[self.space_of]

    def _require_alike(self) -> None:
        cargo = self.is_cargo
        counts = {len(self.cargo_spaces(hold)) for hold in range(3)}
        same = (cargo == [kind == "cargo" for kind in self.kinds]).all()
        if not same or len(counts) > 1:
            raise OutOfRange(
                Text("The cargo tanks are not arranged alike in all three holds and on both sides.")
            )
        for space in self.spaces:
            if space.cargo and space.tank:
                _require_enclosed(space.tank, space.area)


def _three_holds(ship: Ship, structure: Structure, name: str | None) -> Sequence[Hold]:
    cargo = {tank.name: tank for tank in ship.tanks if tank.kind == "cargo"}
    if name is not None and name not in cargo:
        raise InputError(f"there is no cargo tank '{name}'; {suggest(name, cargo)}", place="hold_model.tank")
    if not cargo:
        raise MissingInput(Text("Add the cargo tanks as [[tank]] tables."))
    x = float(np.mean(cargo[name].x)) if name else structure.section.x
    middle = min(range(len(structure.holds)), key=lambda row: structure.holds[row].remoteness(x))
    three = structure.holds[max(middle - 1, 0) : middle + 2]
    if len(three) < 3 or any(aft.fore != fore.aft for aft, fore in pairwise(three)):
        ends = structure.holds[middle].aft + structure.holds[middle].fore
        own = min(cargo.values(), key=lambda tank: (tank.name != name, abs(sum(tank.x) - ends), tank.name))
        raise OutOfRange(
            Text(
                "Tank {name} needs a cargo tank at each end. Name another as `hold_model.tank`.",
                name=own.name,
            )
        )
    return three


def _tanks(
    ship: Ship, structure: Structure, cells: Cells, ends: Floats
) -> list[tuple[Tank | None, list[tuple[int, int]]]]:
    """The cargo and ballast tanks of one hold, each with its (side, cell) places."""
    x = ends.mean()
    abreast = [
        tank for tank in ship.tanks if tank.kind in ("cargo", "ballast") and tank.x[0] <= x < tank.x[1]
    ]
    points = np.array([cell.point for cell in cells.each])
    owner = np.array(
        [
            [abreast.index(tank) if tank in abreast else NO_SPACE for tank in structure.tanks_at(x, side)]
            for side in (points, points * (-1, 1))
        ]
    )
    for number, tank in enumerate(abreast):
        if tank.kind == "cargo":
            _require_whole_hold(tank, ends, bool((owner == number).any()))
    for row, cell in enumerate(cells.each):
        if cell.central and owner[0, row] != owner[1, row]:
            if any(number != NO_SPACE and abreast[number].kind == "cargo" for number in owner[:, row]):
                cause = "the structure does not close: no centreline bulkhead separates this tank from the next one"
                raise InputError(cause, place=f"tank '{abreast[owner[:, row].max()].name}'")
            owner[:, row] = owner[:, row].max()
    tanks: list[tuple[Tank | None, list[tuple[int, int]]]] = [
        (abreast[number], [(side, cell) for side, cell in np.argwhere(owner == number).tolist()])
        for number in np.unique(owner[owner != NO_SPACE])
    ]
    if not any(tank and tank.kind == "ballast" for tank, _ in tanks) and (owner == NO_SPACE).any():
        tanks.append((None, [(side, cell) for side, cell in np.argwhere(owner == NO_SPACE).tolist()]))
    return tanks


def _space(hold: int, tank: Tank | None, places: Sequence[tuple[int, Cell]]) -> Space:
    return Space(
        hold=hold,
        tank=tank,
        cargo=bool(tank and tank.kind == "cargo"),
        top=max(cell.top for _, cell in places),
        area=sum(cell.area for _, cell in places),
        y=float(np.mean([(-1) ** side * cell.point[0] for side, cell in places])),
    )


def _require_whole_hold(tank: Tank, ends: Floats, has_cell: bool) -> None:
    if np.abs(np.subtract(tank.x, ends)).max() > _ABUTTING:
        raise OutOfRange(
            Text("Tank {name} does not end at the same bulkheads as the tanks beside it.", name=tank.name)
        )
    if not has_cell:
        cause = "the structure does not close: no closed cell of the section lies within this tank"
        raise InputError(cause, place=f"tank '{tank.name}'")


def _require_enclosed(tank: Tank, area: float) -> None:
    """If a cell is much larger than its tank's box, one of its walls is missing."""
    box = (tank.y[1] - tank.y[0]) * (tank.z[1] - tank.z[0])
    if area > 1.1 * box:
        cause = f"the structure does not close round it: its cells have {area:.0f} m², and its box only {box:.0f} m²"
        raise InputError(cause, place=f"tank '{tank.name}'")

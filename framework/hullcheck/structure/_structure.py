"""The ship's structure as one model."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from attrs import evolve
from numpy.typing import ArrayLike

from hullcheck._model.errors import MissingInput, suggest
from hullcheck._model.loading import Tank
from hullcheck._model.section import Section
from hullcheck._model.ship import Ship
from hullcheck._model.text import Text
from hullcheck._model.transverse import TransverseStructure
from hullcheck._model.units import Floats
from hullcheck.structure._cells import NONE
from hullcheck.structure._columns import Indices, Panels, Stiffeners, joined
from hullcheck.structure._corrugated_wall import CorrugatedWall
from hullcheck.structure._holds import ABUTTING, Hold, find_holds, lies_within
from hullcheck.structure._layout import Layout, Tables
from hullcheck.structure._parts import Part, shape_of
from hullcheck.structure._places import position
from hullcheck.structure._stiffening import FAR
from hullcheck.structure._tanks import TankStructure, baffles, open_boundaries
from hullcheck.structure._variants import Placing


class Structure:
    """Every part of the ship, with its panels and stiffeners. A step gets it as its parameter `structure`.

    Nothing is worked out until it is asked for, and then only once. Wrong input raises `InputError` then.
    """

    def __init__(self, ship: Ship) -> None:
        self._ship = ship

    @property
    def transverse(self) -> TransverseStructure | None:
        """The ship file's `[structure]`."""
        return self._ship.structure

    @cached_property
    def section(self) -> Section:
        """The section that the holds have. Raises `MissingInput` if the ship has none."""
        ship, typed = self._ship, self.transverse
        named = {section.name: section for section in ship.sections}
        if typed and typed.section is not None:
            if typed.section not in named:
                cause = f"there is no section '{typed.section}'; {suggest(typed.section, named)}"
                raise typed.refusal("section", cause)
            return named[typed.section]
        if not named:
            raise MissingInput(Text("Add the midship section as a [[section]]."))
        if len(named) == 1:
            return ship.sections[0]
        return min(ship.sections, key=lambda section: abs(section.x - ship.amidships))

    @cached_property
    def holds(self) -> tuple[Hold, ...]:
        """The holds, from aft to forward.

        Empty without `[structure]`, cargo tanks, and a section with `frame_spacing`.
        """
        if not (self.transverse and self._ship.sections):
            return ()
        return find_holds(self._ship.tanks, self.section, self.transverse)

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """The strakes and longitudinals of each section, and then the transverse parts and the openings."""
        return _completed(self._bare_parts, self.panels, self.stiffeners)

    @cached_property
    def panels(self) -> Panels:
        """The panels on both sides of the ship, with a copy for each length between the ends of tanks."""
        return joined(Panels, (tables[0] for tables in self._tables))

    @cached_property
    def stiffeners(self) -> Stiffeners:
        """The stiffeners, with rows as in `panels`. The corrugations are among them."""
        return joined(Stiffeners, (tables[1] for tables in self._tables))

    @property
    def corrugated_wall(self) -> CorrugatedWall | None:
        """The corrugated longitudinal bulkhead of the holds, if they have one."""
        return self._layouts[self.section.name].wall if self.holds else None

    def of_section(self, name: str) -> tuple[Panels, Stiffeners]:
        """The panels and longitudinals of a section's port half, each once, with the tanks at the section."""
        return self._layouts[name].at_section()

    def numbers_in(self, section: str) -> range:
        """The numbers of a section's parts: a strake for each plate, and then the longitudinals plate by plate."""
        own = self._layouts[section].parts
        return range(own.first, own.first + len(own.parts))

    def part(self, number: int) -> Part:
        """`parts[number]`, but without its `spaces` and the sizes that come from its rows. This is quicker."""
        if number < 0:
            raise IndexError(f"there is no part {number}")
        return self._section_parts[number] if number < len(self._section_parts) else self._bare_parts[number]

    def where(self, number: int, point: ArrayLike) -> Text:
        """A part's name with the position of an [x, y, z] point, for a check's `where`."""
        return Text(
            "{first}; {second}", first=self.part(number).name, second=position(point, self._ship.frames)
        )

    def locate(self, entry: str, key: str, points: ArrayLike) -> Indices:
        """Of the holds' parts with this `entry` and `key`, the one nearest each [y, z] point; −1 if there is none.

        Where the web frames differ along the hold, give [x, y, z] points.
        """
        given = np.asarray(points, float)
        places, x = _points(given[..., -2:]), given[..., 0].ravel() * (given.shape[-1] == 3)
        variants = defaultdict(list)
        for number, part in enumerate(self._bare_parts):
            if (part.entry, part.key, part.section) == (entry, key, self.section.name):
                variants[part.side, part.frames].append(number)
        found = np.full(len(places), NONE)
        if not variants:
            return found
        sides = np.where(places[:, 0] < 0, "starboard", "port")
        remoteness = [
            np.abs(x[:, None] - (frames or [0])).min(axis=1) + FAR * ((sides != side) & (side != "both"))
            for side, frames in variants
        ]
        nearest, places[:, 0] = np.argmin(remoteness, axis=0), np.abs(places[:, 0])
        for row, own in enumerate(variants.values()):
            distinct, which = np.unique(places[nearest == row].round(4), axis=0, return_inverse=True)
            tree = shapely.STRtree([shape_of(self._bare_parts[number]) for number in own])
            found[nearest == row] = np.array(own)[tree.nearest(shapely.points(distinct))][which.ravel()]
        return found

    def entries_at(self, x: float, side: str) -> frozenset[str]:
        """The entries, such as "floor #2", that the web frame nearest `x` has to "port" or to "starboard"."""
        placing = self._transverse[2]
        if placing is None:
            return frozenset()
        hold = min((each for each in self.holds if each.frames), key=lambda each: each.remoteness(x))
        return placing.at(hold, int(np.abs(np.subtract(hold.frames, x)).argmin()), side)

    def tanks_at(self, x: float, points: ArrayLike) -> list[Tank | None]:
        """The tank that fills the cell of the holds' section at each [y, z] point, at this place along the ship."""
        here = self._layouts[self.section.name].occupancy_at(x)
        return [None if each == NONE else here.tanks[each] for each in here.filling(_points(points))]

    def spaces_at(self, points: ArrayLike) -> list[str]:
        """The kind of that cell: "cargo", "double_bottom", "hopper", "double_side" or "stool"; empty outside."""
        layout = self._layouts[self.section.name]
        return [[*layout.spaces, ""][cell] for cell in layout.cells.at(_points(points))]

    def top_of(self, tank: Tank) -> float:
        """The highest point of the cells that a tank fills, such as the camber's; −∞ where no section shows it."""
        tops = [-np.inf]
        for layout in self._layouts.values():
            if tank.x[0] <= layout.section.x <= tank.x[1] or lies_within(tank.x, layout.reach):
                here = layout.occupancy_at(sum(tank.x) / 2)
                if tank in here.tanks and here.filled(number := here.tanks.index(tank)):
                    tops.append(float(here.tops[number]))
        return max(tops)

    def of_tank(self, tank: Tank, section: str | None = None) -> TankStructure:
        """The boundaries of a tank and the structure in it.

        `section` names a section that also runs through it.
        """
        tables = [(self.panels, self.stiffeners)]
        layouts = [each for each in self._layouts.values() if each.section.frame_spacing]
        through = [each for each in layouts if tank.x[0] <= each.section.x <= tank.x[1]]
        through += [each for each in layouts if each not in through and lies_within(tank.x, each.reach)]
        for named in (each for each in layouts if each.section.name == section and each not in through):
            through.append(named)
            tables.append(named.along(*tank.x))
        panels, stiffeners = (
            joined(kind, (rows.take((rows.tank == tank.name).any(axis=1)) for rows in each))
            for kind, each in zip((Panels, Stiffeners), zip(*tables, strict=True), strict=True)
        )
        undescribed = {"side", "top", "bottom"}
        for layout in through:
            undescribed &= self._open_boundaries(layout, tank)
        described = [hold for hold in self.holds if hold.described]
        ends = np.array([end for hold in described for end in (hold.aft, hold.fore)])
        closed = all((np.abs(ends - end) < ABUTTING).any() for end in tank.x)
        if not (closed and (panels.stands == "bulkhead").any()):
            undescribed.add("end")
        if self.corrugated_wall and tank.kind == "cargo" and not closed:
            undescribed.add("side")
        found = TankStructure(panels=panels, stiffeners=stiffeners, undescribed=frozenset(undescribed))
        if "end" in undescribed:
            return found
        frames = tuple(x for hold in described for x in hold.frames if tank.x[0] < x < tank.x[1])
        here = self._layouts[self.section.name].occupancy_at(frames[0] if frames else tank.x[0])
        return evolve(found, **baffles(tank, here, frames, self._bare_parts, panels))

    def _open_boundaries(self, layout: Layout, tank: Tank) -> set[str]:
        aft, fore = tank.x
        here = layout.occupancy_at(float(np.clip(layout.section.x, aft + 2 * ABUTTING, fore - 2 * ABUTTING)))
        if tank not in here.tanks:
            return {"side", "top", "bottom"}
        number = here.tanks.index(tank)
        # A tank that tapers does not follow the section. `structure.extent` says that it has its scantlings.
        extent = layout.holds and self.transverse and self.transverse.extent
        if (
            extent
            and lies_within(tank.x, extent)
            and not aft <= layout.section.x <= fore
            and here.filled(number)
        ):
            return set()
        return set(open_boundaries(here, number))

    @cached_property
    def _layouts(self) -> Mapping[str, Layout]:
        ship, layouts, first = self._ship, {}, 0
        described = [hold for hold in self.holds if hold.described]
        for section in ship.sections:
            holds = described if described and section is self.section else []
            layouts[section.name] = Layout(
                section, ship.tanks, holds, first, len(ship.sections) > 1, self.transverse if holds else None
            )
            first += sum(1 + len(plate.longitudinals) for plate in section.plates)
        return layouts

    @cached_property
    def _section_parts(self) -> list[Part]:
        return [part for layout in self._layouts.values() for part in layout.parts.parts]

    @cached_property
    def _transverse(self) -> tuple[Sequence[Part], list[Tables], Placing | None]:
        if not (self.transverse and self.holds):
            return (), [], None
        parts, tables, placing = self._layouts[self.section.name].transverse(
            self.transverse, len(self._section_parts)
        )
        return parts.parts, [tables], placing

    @cached_property
    def _bare_parts(self) -> list[Part]:
        return [*self._section_parts, *self._transverse[0]]

    @cached_property
    def _tables(self) -> list[Tables]:
        return [*(layout.along(*layout.reach) for layout in self._layouts.values()), *self._transverse[1]]


def _points(points: ArrayLike) -> Floats:
    return np.array(points, float).reshape(-1, 2)


def _completed(parts: Sequence[Part], panels: Panels, stiffeners: Stiffeners) -> tuple[Part, ...]:
    """With the spaces, spans and spacings that their rows have."""
    facts: dict[int, dict[str, Any]] = defaultdict(dict)
    for rows, spans, spacings in (
        (panels, panels.length, panels.breadth),
        (stiffeners, stiffeners.span, stiffeners.spacing),
    ):
        spaces = np.where(rows.tank == "", rows.contents, rows.tank)
        for number in np.unique(rows.part).tolist():
            own = rows.part == number
            facts[number]["spaces"] = tuple(tuple(np.unique(face).tolist()) for face in spaces[own].T)
            for name, sizes in ("span", spans[own]), ("spacing", spacings[own]):
                if getattr(parts[number], name) is None and np.isfinite(sizes).all():
                    facts[number][name] = round(float(sizes.max()), 1)
    for number, part in enumerate(parts):
        if "spaces" not in facts[number] and part.on is not None:
            facts[number]["spaces"] = facts[part.on].get("spaces", part.spaces)
    return tuple(evolve(part, **facts[number]) for number, part in enumerate(parts))

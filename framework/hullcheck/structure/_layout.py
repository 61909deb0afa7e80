"""One section with all that is attached to it: its parts, and its rows along the ship."""

from collections.abc import Sequence
from functools import cached_property, partial
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from attrs import Factory, define

from hullcheck._model.loading import Tank
from hullcheck._model.section import Section
from hullcheck._model.transverse import TransverseStructure
from hullcheck._model.units import Floats
from hullcheck.mechanics import sections
from hullcheck.structure import _bulkhead, _longitudinal, _web_frame
from hullcheck.structure._cells import NONE, Cells, Occupancy
from hullcheck.structure._columns import Panels, Stiffeners, from_records, joined, placed, with_mirror_image
from hullcheck.structure._corrugated_wall import CorrugatedWall, add_wall
from hullcheck.structure._details import add_inserts, add_openings
from hullcheck.structure._holds import ABUTTING, Hold
from hullcheck.structure._parts import PartList
from hullcheck.structure._spaces import with_spaces
from hullcheck.structure._stiffening import Builder
from hullcheck.structure._variants import Placing

Tables = tuple[Panels, Stiffeners]


@define(slots=False, eq=False)
class Layout:
    """`holds` are those that `[structure]` describes with this section. Parts are numbered from `first`."""

    section: Section
    tanks: Sequence[Tank]
    holds: Sequence[Hold]
    first: int
    named: bool
    typed: TransverseStructure | None
    """`[structure]`, if it is of this section."""
    _occupancies: dict[int, Occupancy] = Factory(dict)

    @cached_property
    def _network(self) -> sections.Network:
        return sections.network(self.section)

    @cached_property
    def cells(self) -> Cells:
        if self.wall is None:
            return self._with_stools_of_folds(Cells.of(self.section, self._network))
        closed, (bottom, top) = self.wall.closing(self.section), self.wall.heights
        beyond = [
            (self.wall.typed.y + side, z) for side in (-0.02, 0.02) for z in (bottom - 0.05, top + 0.05)
        ]
        return Cells.of(closed, sections.network(closed)).with_stools_at(np.array(beyond))

    def _with_stools_of_folds(self, cells: Cells) -> Cells:
        """A bulkhead with horizontal corrugations may end on stools: cells that its own plating closes."""
        offsets = {plate.start[0] for plate in self.section.plates if plate.folds}
        if not offsets:
            return cells
        in_line = [plate for plate in self.section.plates if {plate.start[0], plate.end[0]} <= offsets]
        ends = np.array(
            [
                end
                for each in in_line
                if each.member == "longitudinal_bulkhead"
                for end in (each.start, each.end)
            ]
        )
        beyond = np.concatenate([ends + np.array([y, z]) for y in (-0.02, 0.02) for z in (-0.05, 0.05)])
        tanks = cells.at(
            np.array(
                [np.add(line.centroid.coords[0], (y, 0)) for line, _ in self._folded for y in (-0.02, 0.02)]
            )
        )
        return cells.with_stools_at(beyond[~np.isin(cells.at(beyond), tanks)])

    @cached_property
    def wall(self) -> CorrugatedWall | None:
        if not (self.typed and self.typed.longitudinal_bulkhead):
            return None
        own = Cells.of(self.section, self._network)
        return CorrugatedWall.of(self.typed.longitudinal_bulkhead, self.typed.bulkhead, own)

    @cached_property
    def _stops(self) -> Floats:
        """The ends of the tanks. Those that nearly coincide count once."""
        ends = np.unique([end for tank in self.tanks for end in tank.x])
        return ends[np.diff(ends, prepend=-np.inf) >= ABUTTING]

    def occupancy_at(self, x: float) -> Occupancy:
        return self._occupancy(int(self._stretch_of(np.array(x))))

    def _stretch_of(self, x: Floats) -> np.ndarray:
        return np.searchsorted(self._stops, x, side="right")

    def _occupancy(self, stretch: int) -> Occupancy:
        if stretch not in self._occupancies:
            inside = 0 < stretch < len(self._stops)
            x = float(self._stops[stretch - 1 : stretch + 1].mean()) if inside else np.inf
            self._occupancies[stretch] = Occupancy.of(self.cells, self.tanks, x)
        return self._occupancies[stretch]

    @cached_property
    def reach(self) -> tuple[float, float]:
        """The length where the section applies: its extent, its holds, and as far as the nearest tank ends."""
        x, stops = self.section.x, self._stops
        ends = [
            x,
            *(self.section.extent or ()),
            *(end for hold in self.holds for end in (hold.aft, hold.fore)),
        ]
        if any(tank.x[0] <= x <= tank.x[1] for tank in self.tanks):
            ends += [*stops[stops < x - ABUTTING][-1:], *stops[stops > x + ABUTTING][:1]]
        return float(min(ends)), float(max(ends))

    @cached_property
    def _longitudinal(self) -> tuple[PartList, list[Any], list[Any]]:
        parts = PartList(self.section.name, self.first, self.reach)
        return parts, *_longitudinal.lay_out(self.section, self._network, parts, self.named)

    @property
    def parts(self) -> PartList:
        """The strakes and the longitudinals."""
        return self._longitudinal[0]

    @cached_property
    def _port_half(self) -> Tables:
        _, panels, stiffeners = self._longitudinal
        return from_records(Panels, panels), from_records(Stiffeners, stiffeners)

    def at_section(self) -> Tables:
        """The port half, at the section itself."""
        return self._with_spaces([[placed(rows, self.section.x)] for rows in self._port_half])

    def along(self, aft: float, fore: float) -> Tables:
        """Both sides, with a copy for each stretch between the ends of tanks."""
        stops = self._stops[(self._stops > aft + ABUTTING) & (self._stops < fore - ABUTTING)]
        stretches = list(pairwise([aft, *stops.tolist(), fore]))
        panels, bars = self._port_half
        beams = from_records(Stiffeners, _longitudinal.corrugation_beams(self.section, self.parts))
        both = [with_mirror_image(rows) for rows in (panels, joined(Stiffeners, [bars, beams]))]
        return self._with_spaces(
            [[placed(rows, start, (start + end) / 2, end) for start, end in stretches] for rows in both]
        )

    def _with_spaces(self, tables: Sequence[Sequence[Any]]) -> Tables:
        panels, stiffeners = (
            with_spaces(joined(kind, each), self._stretch_of, self._occupancy)
            for kind, each in zip((Panels, Stiffeners), tables, strict=True)
        )
        return panels, stiffeners

    @cached_property
    def spaces(self) -> list[str]:
        """What each cell is in the section's own hold: cargo, double_bottom, hopper or double_side."""
        own = min(self.holds, key=lambda hold: hold.remoteness(self.section.x), default=None)
        here = self.occupancy_at((own.aft + own.fore) / 2 if own else self.section.x)
        cargo = [
            any(each != NONE and here.tanks[each].kind == "cargo" for each in pair) for pair in here.owner.T
        ]
        return ["cargo" if own else space for own, space in zip(cargo, self.cells.hull_spaces, strict=True)]

    def transverse(self, typed: TransverseStructure, first: int) -> tuple[PartList, Tables, Placing]:
        """The parts of the web frames and the bulkheads, numbered from `first`, and their rows on both sides."""
        if "cargo" not in self.spaces:
            raise typed.refusal("", "the section has no closed cell that a cargo tank lies in")
        if not all(hold.frames for hold in self.holds):
            cause = f"a frame spacing of {self.section.frame_spacing:g} mm leaves a hold without a web frame"
            raise typed.refusal("", cause)
        bulkheads = tuple(sorted({x for hold in self.holds for x in (hold.aft, hold.fore)}))
        parts = PartList(self.section.name, first, self.reach, set(self.parts.names))
        make_builder = partial(Builder, parts, self.cells, self.spaces, *self._grid, self._folded)
        swept = self.wall._band if self.wall else shapely.Polygon()
        placing, variants = _web_frame.lay_out(typed, make_builder, self.holds, swept)
        bulkhead, folded = make_builder(), make_builder()
        groups = [(group, make_builder()) for group in _bulkhead.alike_bulkheads(typed.bulkhead, bulkheads)]
        for group, builder in groups:
            _bulkhead.lay_out(typed.bulkhead, builder, group)
        if self.wall:
            add_wall(self.wall, typed.bulkhead, folded, bulkhead, self.holds)
        add_inserts(typed.inserts, bulkhead, self._longitudinal[1], bulkheads)
        add_openings(typed.single_openings, self.parts, parts, self.holds)
        tables = []
        for kind, name in (Panels, "panels"), (Stiffeners, "stiffeners"):
            copies = []
            for variant, builder in variants:
                webs = with_mirror_image(from_records(kind, getattr(builder, name)), variant.side)
                places = ([x for x in hold.frames if x in variant.frames] for hold in self.holds)
                copies += [placed(webs, *own) for own in places if own]
            along = with_mirror_image(from_records(kind, getattr(folded, name)))
            copies += [placed(along, hold.aft, (hold.aft + hold.fore) / 2, hold.fore) for hold in self.holds]
            for group, builder in groups:
                records = [*getattr(builder, name), *getattr(bulkhead, name)]
                walls = with_mirror_image(from_records(kind, records))
                copies += [placed(walls, x) for x in group]
            # An insert is only on the side of a bulkhead that has the section.
            tables.append(
                [rows.take((rows.plate < 0) | self._in_holds(rows.centre[:, 0])) for rows in copies]
            )
        return parts, self._with_spaces(tables), placing

    @property
    def _folded(self) -> list[tuple[Any, float]]:
        plates = self.section.plates
        return [
            (shapely.LineString([each.start, each.end]), each.folds.depth / 2)
            for each in plates
            if each.folds
        ]

    def _in_holds(self, x: Floats) -> np.ndarray:
        return np.any([(hold.aft < x) & (x < hold.fore) for hold in self.holds], axis=0)

    @cached_property
    def _grid(self) -> tuple[tuple[Floats, Floats], float]:
        """The feet of the longitudinals on level plating and on upright plating, and their usual spacing."""
        bars = self._port_half[1]
        level = np.abs(bars.normal[:, 2]) >= np.abs(bars.normal[:, 1]) - 1e-6
        depth = np.ptp(shapely.get_coordinates(self.cells.walls)[:, 1])
        spacing = self.section.usual_spacing or depth / 20
        return (bars.centre[level, 1:], bars.centre[~level, 1:]), float(spacing)

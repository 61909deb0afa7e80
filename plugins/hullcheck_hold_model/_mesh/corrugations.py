"""The corrugated bulkhead on stools. Positions along the ship are from its middle.

It is laid out as seen from aft, with a strip for each flange and web, and then folded.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from attrs import frozen

from hullcheck import Floats
from hullcheck.structure import Corrugation, Stool
from hullcheck_hold_model._mesh.bulkheads import PlaneBulkhead, line, on_nodes
from hullcheck_hold_model._mesh.cells import OUTSIDE, Cell
from hullcheck_hold_model._mesh.elements import Elements, Shells, extruded, in_plane, moved, sheet_shells
from hullcheck_hold_model._mesh.layout import VOID, Layout, Polygon
from hullcheck_hold_model._mesh.plane import Edge, Indices, Y, Z, between, chords, main_axis, sides, unordered
from hullcheck_hold_model._mesh.plating import Plating
from hullcheck_hold_model._mesh.quads import fill
from hullcheck_hold_model._mesh.sheets import Entry, clothe

_HULL, _LOWER, _FOLDED, _UPPER = range(4)
_ZONES = 4


@frozen(eq=False, slots=False)
class CorrugatedBulkhead(PlaneBulkhead):
    corrugation: Corrugation

    @property
    def stops(self) -> list[float]:
        return [-self.corrugation.depth / 2000, self.corrugation.depth / 2000]

    @property
    def extent(self) -> tuple[float, float]:
        half = (self.corrugation.lower_stool.width or self.corrugation.depth) / 2000
        return -half, half

    @property
    def layout(self) -> Layout:
        cuts = [line(Z, level) for level in self._shelves]
        cuts += [line(Y, y) for y in self._upright_lines]
        return Layout(
            cuts, self._region, undivided=max(1.01 * self.corrugation.web_breadth, 1.5 * self.plating.size)
        )

    @property
    def flanges(self) -> list[float]:
        """The flanges' breadth in each tank, in mm, as a whole number of corrugations makes it."""
        return [round(1000 * (self._pitch(cell)[2] - self.corrugation.web_breadth)) for cell in self._tanks]

    def faces(self, points: Floats) -> tuple[Floats, Floats]:
        zone, (aft, fore) = self._zone(points), self.stops
        tight = np.where(zone == _FOLDED, np.interp(points[:, Y], *self._knuckles), aft)
        return tight, np.where((zone == _LOWER) | (zone == _UPPER), fore, tight)

    def lean(self, offset: Floats, z: Floats, frames: tuple[float, float]) -> Floats:
        aft, fore = self.stops
        foot = min(cell.bottom for cell in self._tanks)
        spread = np.interp(z, [foot, self._shelves[0]], [self.extent[1] - fore, 0])
        return spread * np.interp(offset, [frames[0], aft, fore, frames[1]], [0, -1, 1, 0])

    def parts(self, plating: Plating) -> list[Elements]:
        polygons = self.layout.polygons(plating)
        roots = {unordered(edge) for polygon in polygons for edge in sides(polygon.loop)} - set(
            plating.strips
        )
        parts: list[Elements] = []
        taken = set(plating.strips)
        for zone in _LOWER, _UPPER:
            parts += self._inside_stool(zone, sorted(roots), taken)
        for number, polygon in enumerate(polygons):
            parts += self._polygon(number, polygon, plating, taken)
        return parts

    @property
    def _tanks(self) -> list[Cell]:
        return [cell for cell, space in zip(self.cells.each, self.spaces, strict=True) if space == "cargo"]

    @cached_property
    def _shelves(self) -> tuple[float, float]:
        lower, upper = (on_nodes(Z, self._stool(zone)[1].z, self.plating) for zone in (_LOWER, _UPPER))
        return lower, upper

    def _stool(self, zone: int) -> tuple[str, Stool]:
        if zone == _LOWER:
            return "bulkhead.corrugation.lower_stool", self.corrugation.lower_stool
        return "bulkhead.corrugation.upper_stool", self.corrugation.upper_stool

    def _is_web(self, y: float) -> bool:
        return bool(np.searchsorted(self._knuckles[0], y) % 2)

    def _diaphragms(self, zone: int) -> list[float]:
        """Each stands under the nearest knuckle if that is close, and else on the nearest longitudinal."""
        knuckles, places = self._knuckles[0], []
        for y in (on_nodes(Y, y, self.plating) for y in self._stool(zone)[1].diaphragms):
            nearest = float(knuckles[np.abs(knuckles - y).argmin()])
            places.append(nearest if self._is_web(y) or abs(nearest - y) < 0.3 * self.plating.size else y)
        return places

    @cached_property
    def _upright_lines(self) -> list[float]:
        """The y of the mesh lines that run from shelf to shelf."""
        return sorted({*self._knuckles[0].tolist(), *self._diaphragms(_LOWER), *self._diaphragms(_UPPER)})

    def _pitch(self, cell: Cell) -> tuple[float, int, float]:
        """Where a tank's corrugations begin outboard, their number of webs, and the distance between webs."""
        spans = [
            chords(cell.loop, level + margin)
            for level, margin in zip(self._shelves, (1e-3, -1e-3), strict=True)
        ]
        if any(len(span) != 1 for span in spans):
            cause = "a stool ends too close to the edge of a cargo tank for the mesh"
            raise self.scantlings.refusal("bulkhead.corrugation", cause)
        inboard, outboard = max(span[0, 0] for span in spans), min(span[0, 1] for span in spans)
        pitch = self.corrugation.pitch(outboard - inboard, cell.central)
        return outboard, round((outboard - inboard) / pitch), pitch

    @cached_property
    def _knuckles(self) -> tuple[Floats, Floats]:
        """The y of each fold, rising, and its place along the ship."""
        folds = []
        for cell in self._tanks:
            outboard, count, pitch = self._pitch(cell)
            for web in range(count):
                middle, (outer, inner) = outboard - (web + 0.5) * pitch, np.roll(self.stops, web)
                folds += [
                    (middle + self.corrugation.web_breadth / 2, outer),
                    (middle - self.corrugation.web_breadth / 2, inner),
                ]
        y, x = np.array(sorted(folds)).T
        return y.round(6), x

    def _zone(self, points: Floats) -> Indices:
        return np.where(
            self._space(points) == "cargo", _LOWER + np.searchsorted(self._shelves, points[:, Z]), _HULL
        )

    def _region(self, points: Floats) -> Indices:
        zone = self._zone(points)
        strip = np.zeros(len(points), int)
        for each, lines in (
            (_LOWER, self._diaphragms(_LOWER)),
            (_FOLDED, self._upright_lines),
            (_UPPER, self._diaphragms(_UPPER)),
        ):
            strip[zone == each] = np.searchsorted(np.sort(lines), points[zone == each, Y])
        return np.where(self.cells.at(points) == OUTSIDE, VOID, zone + _ZONES * strip)

    def _polygon(
        self, number: int, polygon: Polygon, plating: Plating, taken: set[Edge]
    ) -> Iterator[Elements]:
        zone, (aft, fore) = polygon.region % _ZONES, self.stops
        if zone == _FOLDED:
            yield from self._folded(polygon, plating)
        elif zone == _HULL:
            web = list(self._plate(number, polygon, plating, taken))
            yield from moved(web, aft)
            if polygon.point[Z] < self._shelves[0]:
                yield from moved(web, fore)
        else:
            name, stool = self._stool(zone)
            patch = fill(polygon.loop, plating.size, plating.anchors)
            entries, owner = [Entry(name, stool, "stool", "vertical")], np.zeros(len(patch.elements), int)
            yield from moved(clothe(patch, entries, owner, plating, set(taken), side=1), aft)
            yield from moved(clothe(patch, entries, owner, plating, taken, side=-1), fore)

    def _folded(self, polygon: Polygon, plating: Plating) -> Iterator[Shells]:
        """A web has an element between each two stations."""
        loop, across = polygon.loop, 1
        if self._is_web(polygon.point[Y]):
            loop, across = [], len(self.stations) - 1
            for edge in sides(polygon.loop):
                steps = across if abs(edge[1][Y] - edge[0][Y]) > self.corrugation.web_breadth / 2 else 1
                loop += [between(edge, step / steps) for step in range(steps)]
        patch = fill(loop, plating.size, plating.anchors, across)
        entries, owner = self._entries(patch)
        corners = in_plane(patch.elements, 4)
        corners[..., 0] = np.interp(corners[..., 1], *self._knuckles)
        for row in np.unique(owner):
            entry = entries[row]
            yield sheet_shells(corners[owner == row], entry.sheet, entry.name, entry.member, corrugated=True)

    def _inside_stool(self, zone: int, roots: list[Edge], taken: set[Edge]) -> Iterator[Shells]:
        """The shelf and the diaphragms."""
        name, stool = self._stool(zone)
        level = self._shelves[zone == _UPPER]
        middles = np.mean(roots, axis=1)
        within = self._zone(middles + np.array([1e-3, 0])) == zone
        in_tank = self._space(middles) == "cargo"
        shelf, webs = [], []
        for row, edge in enumerate(roots):
            if (
                main_axis(edge) == Y
                and in_tank[row]
                and abs(middles[row, Z] - level) < 0.3 * self.plating.size
            ):
                shelf.append(edge)
            elif main_axis(edge) == Z and within[row] and (edge[0][Y] > 0 or 0 in self._diaphragms(zone)):
                webs.append(edge)
        taken.update(shelf, webs)
        yield sheet_shells(
            self._shelf(shelf), stool, name, "stool", thickness=stool.shelf_thickness, key="shelf_thickness"
        )
        thickness = stool.diaphragm_thickness or stool.thickness
        yield sheet_shells(
            extruded(webs, self.stations),
            stool,
            name,
            "stool",
            thickness=thickness,
            key="diaphragm_thickness",
        )

    def _shelf(self, edges: list[Edge]) -> Floats:
        """Where a web crosses it, the shelf's elements are cut in two along that web."""
        flanges = extruded([edge for edge in edges if not self._is_web(between(edge, 0.5)[Y])], self.stations)
        whole = extruded([edge for edge in edges if self._is_web(between(edge, 0.5)[Y])], self.stations)
        near, far = whole[:, :, :2], whole[:, :, :1:-1]
        x_near, x_far = (np.interp(side[..., 1:2], *self._knuckles) for side in (near, far))
        on_web = near + (far - near) * (near[..., :1] - x_near) / (x_far - x_near)
        halves = [np.concatenate([side, on_web[:, :, ::-1]], axis=2) for side in (near, far)]
        return _without_short_sides(np.concatenate([each.reshape(-1, 4, 3) for each in (flanges, *halves)]))


def _without_short_sides(quads: Floats) -> Floats:
    """Turn each quad that has a side of no length until that side is its last but one, as a triangle's is."""
    lengths = np.linalg.norm(np.roll(quads, -1, axis=1) - quads, axis=2)
    collapsed = lengths.min(axis=1) < 1e-3
    order = (np.arange(4) + np.where(collapsed, lengths.argmin(axis=1) - 2, 0)[:, None]) % 4
    order[collapsed, 3] = order[collapsed, 2]
    return np.take_along_axis(quads, order[..., None], axis=1)

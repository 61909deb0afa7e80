"""The corrugated bulkhead, with or without stools. Positions along the ship are from its middle.

Its aft and forward faces are laid out apart, each with its own flanges. The webs and the shelves join them.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial

import numpy as np
from attrs import field, frozen
from numpy.typing import ArrayLike

from hullcheck import Floats
from hullcheck.structure import Corrugation, Stool
from hullcheck_hold_model._mesh.bulkheads import PlaneBulkhead, line, on_nodes
from hullcheck_hold_model._mesh.cells import OUTSIDE, Cell
from hullcheck_hold_model._mesh.elements import Elements, Shells, extruded, in_plane, moved, sheet_shells
from hullcheck_hold_model._mesh.landings import Crowded, Landing
from hullcheck_hold_model._mesh.layout import VOID, Layout, Polygon
from hullcheck_hold_model._mesh.plane import (
    Edge,
    Indices,
    Point,
    Y,
    Z,
    as_point,
    between,
    chords,
    faces,
    main_axis,
    place,
    sides,
    unordered,
)
from hullcheck_hold_model._mesh.plating import SNAP, Plating
from hullcheck_hold_model._mesh.quads import fill, ruled, trapezoid
from hullcheck_hold_model._mesh.refine import depth_for
from hullcheck_hold_model._mesh.sheets import Entry, clothe

_HULL, _LOWER, _FOLDED, _UPPER = range(4)
_ZONES = 4
_SUPPORTING = ("double_bottom", "hopper")
_CLOSEST = 0.2
"""A stiffener of a stool leans to meet a knuckle that is within this many element sizes."""
_SQUARE_ENOUGH = 2.0
"""The greatest aspect ratio of a web's lowest elements (GD05 5.2.7)."""


@frozen(eq=False, slots=False)
class CorrugatedBulkhead(PlaneBulkhead):
    corrugation: Corrugation
    _laid_out: dict[Plating, tuple[list[list[Polygon]], list[list[Edge]]]] = field(factory=dict, init=False)

    @property
    def stops(self) -> list[float]:
        return [-self.corrugation.depth / 2000, self.corrugation.depth / 2000]

    @property
    def extent(self) -> tuple[float, float]:
        half = self.corrugation.foot / 2000
        return -half, half

    @property
    def layouts(self) -> list[Layout]:
        shelves = [line(Z, level) for level in self._shelves]
        return [
            Layout([*shelves, *(line(Y, y) for y in lines)], partial(self._strip, lines), _CLOSEST)
            for lines in map(self._upright_lines, self.stops)
        ]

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
        if self.corrugation.lower_stool is None:
            return np.zeros_like(offset)
        foot = min(cell.bottom for cell in self._tanks)
        spread = np.interp(z, [foot, self._shelves[0]], [self.extent[1] - fore, 0])
        return spread * np.interp(offset, [frames[0], aft, fore, frames[1]], [0, -1, 1, 0])

    def prepared(self, plating: Plating) -> Plating:
        low, high = self._shelves
        for layout in self.layouts:
            ends = [(y, z) for y, z in layout.junctions(plating) if low - 1e-3 < z < high + 1e-3]
            plating = plating.with_knuckles_at([end for end in ends if end[Y] in self._knuckles[0]])
        return super().prepared(plating)

    def landings(self, plating: Plating) -> list[Landing]:
        roots = self._planes(plating)[1]
        ends = [(one[end], other[end]) for one, other in self._web_edges(roots, _FOLDED) for end in (0, -1)]
        ends += [(one[0], other[0]) for one, other in self._web_edges(roots, _HULL)]
        found = (self._landing(first, last, plating) for first, last in ends)
        return [landing for landing in found if landing]

    def parts(self, plating: Plating) -> list[Elements]:
        planes, roots = self._planes(plating)
        parts: list[Elements] = list(self._webs(roots, plating))
        taken = {*plating.strips, *(edge for each in roots for edge in each if main_axis(edge) == Y)}
        for zone in self._stools:
            parts += self._inside_stool(zone, roots, plating.strips, taken)
        parts += self._supports(roots, plating)
        for x, polygons in zip(self.stops, planes, strict=True):
            own = set(taken)
            for number, polygon in enumerate(polygons):
                parts += moved(self._polygon(number, polygon, x, plating, own), x)
        return parts

    @property
    def _tanks(self) -> list[Cell]:
        return [cell for cell, space in zip(self.cells.each, self.spaces, strict=True) if space == "cargo"]

    def _planes(self, plating: Plating) -> tuple[list[list[Polygon]], list[list[Edge]]]:
        """Of each face: its polygons, and their edges that are off the plating."""
        if plating not in self._laid_out:
            planes = [layout.polygons(plating) for layout in self.layouts]
            edges = [
                {unordered(edge) for each in polygons for edge in sides(each.loop)} for polygons in planes
            ]
            self._laid_out[plating] = planes, [sorted(own - set(plating.strips)) for own in edges]
        return self._laid_out[plating]

    @cached_property
    def _shelves(self) -> tuple[float, float]:
        lower, upper = (on_nodes(Z, level, self.plating) for level in self.corrugation.shelves)
        return lower, upper

    @cached_property
    def _stools(self) -> dict[int, tuple[str, Stool]]:
        """By zone, each with its entry's name."""
        both = (_LOWER, self.corrugation.lower_stool), (_UPPER, self.corrugation.upper_stool)
        return {zone: (self.scantlings.label_of(stool), stool) for zone, stool in both if stool}

    def _is_web(self, y: float) -> bool:
        return bool(np.searchsorted(self._knuckles[0], y) % 2)

    def _diaphragms(self, zone: int) -> list[float]:
        """Each stands under the nearest knuckle if that is close, and else on the nearest longitudinal."""
        knuckles, places = self._knuckles[0], []
        typed = self._stools[zone][1].diaphragms if zone in self._stools else ()
        for y in (on_nodes(Y, y, self.plating) for y in typed):
            nearest = float(knuckles[np.abs(knuckles - y).argmin()])
            places.append(nearest if self._is_web(y) or abs(nearest - y) < 0.3 * self.plating.size else y)
        return places

    def _upright_lines(self, face: float) -> list[float]:
        """The y of the mesh lines that run from shelf to shelf in one face."""
        y, x = self._knuckles
        return sorted({*y[x == face].tolist(), *self._diaphragms(_LOWER), *self._diaphragms(_UPPER)})

    def _pitch(self, cell: Cell) -> tuple[float, int, float]:
        """Where a tank's corrugations begin outboard, their number of webs, and the distance between webs."""
        spans = [
            chords(cell.loop, level + margin)
            for zone, level, margin in zip((_LOWER, _UPPER), self._shelves, (1e-3, -1e-3), strict=True)
            if zone in self._stools
        ]
        spans.append(np.array([[min(cell.loop)[Y], max(cell.loop)[Y]]]))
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
        for cell in sorted(self._tanks, key=lambda each: -each.point[Y]):
            outboard, count, pitch = self._pitch(cell)
            for web in range(count):
                middle, (outer, inner) = outboard - (web + 0.5) * pitch, np.roll(self.stops, web)
                folds += [
                    (middle + self.corrugation.web_breadth / 2, outer),
                    (middle - self.corrugation.web_breadth / 2, inner),
                ]
        y, x = np.array(folds[::-1]).T
        return y.round(6), x

    def _zone(self, points: Floats) -> Indices:
        return np.where(
            self._space(points) == "cargo", _LOWER + np.searchsorted(self._shelves, points[:, Z]), _HULL
        )

    def _strip(self, upright: list[float], points: Floats) -> Indices:
        zone = self._zone(points)
        strip = np.zeros(len(points), int)
        for each, lines in (
            (_LOWER, self._diaphragms(_LOWER)),
            (_FOLDED, upright),
            (_UPPER, self._diaphragms(_UPPER)),
        ):
            strip[zone == each] = np.searchsorted(np.sort(lines), points[zone == each, Y])
        below = self._space(points) == "double_bottom"
        strip[below] = np.searchsorted(np.intersect1d(upright, self._supported[..., Y]), points[below, Y])
        return np.where(self.cells.at(points) == OUTSIDE, VOID, zone + _ZONES * strip)

    def _polygon(
        self, number: int, polygon: Polygon, face: float, plating: Plating, taken: set[Edge]
    ) -> Iterator[Elements]:
        zone = polygon.region % _ZONES
        if zone == _HULL:
            # The double bottom has a floor under each flange.
            low = (
                polygon.point[Z] < self._shelves[0]
                or self._space(np.array([polygon.point]))[0] in _SUPPORTING
            )
            if face < 0 or low:
                yield from self._plate(number, polygon, plating, taken)
        elif zone != _FOLDED:
            name, stool = self._stools[zone]
            patch = fill(polygon.loop, plating.size, plating.anchors)
            height = patch.extent[Z] if stool.diaphragms else np.inf
            entries, owner = [Entry(name, stool, "stool", "vertical")], np.zeros(len(patch.elements), int)
            yield from clothe(
                patch, entries, owner, plating, taken, side=-np.sign(face), depth=(np.inf, height)
            )
        elif np.isclose(np.interp(polygon.point[Y], *self._knuckles), face):
            yield from self._folded(in_plane(fill(polygon.loop, plating.size, ()).elements, 4))

    def _folded(self, corners: Floats, depth: ArrayLike = np.inf) -> Iterator[Shells]:
        entries, owner = self._entries(corners.mean(axis=1)[:, 1:])
        sizes = np.broadcast_to(depth, (len(corners), 3))
        for row in np.unique(owner):
            entry, own = entries[row], owner == row
            yield sheet_shells(
                corners[own], entry.sheet, entry.name, entry.member, corrugated=True, depth=sizes[own]
            )

    @cached_property
    def _supported(self) -> Floats:
        """(webs, 2, 2): [y, x] of the knuckles of each web that has a support. One at a girder has none."""
        webs = np.column_stack(self._knuckles).reshape(-1, 2, 2)
        if self.corrugation.support is None:
            return webs[:0]
        level = min(cell.bottom for cell in self._tanks) - 0.05
        beside = webs[..., Y] + 0.3 * self.plating.size * np.array([-1, 1])
        inboard, outboard = (np.column_stack([y, np.full(len(y), level)]) for y in beside.T)
        return webs[
            (self.cells.at(inboard) == self.cells.at(outboard)) & (self._space(inboard) == "double_bottom")
        ]

    def _web_edges(self, roots: Sequence[list[Edge]], zone: int) -> Iterator[list[Floats]]:
        """The [x, y, z] nodes up the two knuckles of each web; or in the hull, of each support."""
        webs = self._supported if zone == _HULL else np.column_stack(self._knuckles).reshape(-1, 2, 2)
        for pair in webs.tolist():
            yield [
                np.array([(x, *node) for node in self._knuckle_nodes(y, roots[x > 0], zone)]) for y, x in pair
            ]

    def _supports(self, roots: Sequence[list[Edge]], plating: Plating) -> Iterator[Shells]:
        support, name = self.corrugation.support, "bulkhead.corrugation.support"
        if support and not len(self._supported):
            raise support.refusal(
                name, "no web of the corrugations stands over the double bottom, clear of a girder"
            )
        for one, other in self._web_edges(roots, _HULL):
            yield sheet_shells(self._between(one, other, plating), support, name, "floor")

    def _between(self, one: Floats, other: Floats, plating: Plating) -> Floats:
        """The elements from one knuckle to the other, one between each two stations."""
        ends = []
        for first, last in zip(one[[0, -1]], other[[0, -1]], strict=True):
            landing = self._landing(first, last, plating)
            ends.append((landing.nodes if landing else np.linspace(first, last, len(self.stations)))[1:-1])
        return ruled(one, other, ends[0], ends[1], self.plating.size)

    def _landing(self, first: Floats, last: Floats, plating: Plating) -> Landing | None:
        """None for the end of a web that is on a shelf."""
        nodes = set(plating.nodes)
        on_plating = [tuple(end[1:]) in nodes for end in (first, last)]
        if not any(on_plating):
            return None
        with suppress(Crowded):
            if all(on_plating):
                return Landing.of(first, last, len(self.stations) - 1, plating)
        cause = (
            f"the web at {place(first[1:])} crosses the end of a stool, or too many joints of the plating, to be "
            "meshed; change 'flange' or 'angle'"
        )
        raise self.scantlings.refusal("bulkhead.corrugation", cause)

    def _webs(self, roots: Sequence[list[Edge]], plating: Plating) -> Iterator[Shells]:
        count = len(self.stations) - 1
        for one, other in self._web_edges(roots, _FOLDED):
            corners = self._between(one, other, plating)
            low = corners[..., 2].min(axis=1)
            breadth = np.linalg.norm((one[1] - other[1])[:2]) / count
            depth = np.full((len(corners), 3), np.inf)
            depth[low < low.min() + 1e-3, 2] = depth_for(_SQUARE_ENOUGH * breadth, self.plating.rows)
            yield from self._folded(corners, depth)

    def _knuckle_nodes(self, y: float, roots: list[Edge], zone: int) -> list[Point]:
        middles = np.mean(roots, axis=1)
        own = (self._zone(middles) == zone) & (np.abs(middles[:, Y] - y) < 0.15 * self.plating.size)
        edges = [roots[row] for row in np.flatnonzero(own) if main_axis(roots[row]) == Z]
        return sorted({point for edge in edges for point in edge}, key=lambda point: point[Z])

    def _inside_stool(
        self, zone: int, roots: Sequence[list[Edge]], walls: Iterable[Edge], taken: set[Edge]
    ) -> Iterator[Shells]:
        """The shelf and the diaphragms."""
        name, stool = self._stools[zone]
        level = self._shelves[zone == _UPPER]
        rims = []
        for edges in roots:
            middles = np.mean(edges, axis=1)
            near = (self._space(middles) == "cargo") & (
                np.abs(middles[:, Z] - level) < 0.3 * self.plating.size
            )
            rims.append([edge for edge, own in zip(edges, near, strict=True) if own and main_axis(edge) == Y])
        within = self._zone(np.mean(roots[0], axis=1) + np.array([1e-3, 0])) == zone
        webs = [
            edge
            for edge, own in zip(roots[0], within, strict=True)
            if own and main_axis(edge) == Z and (edge[0][Y] > 0 or 0 in self._diaphragms(zone))
        ]
        taken.update(webs)
        shelf = self._shelf(rims, level, {point for edge in (*webs, *walls) for point in edge})
        yield sheet_shells(
            shelf, stool, name, "stool", thickness=stool.shelf_thickness, key="shelf_thickness"
        )
        thickness = stool.diaphragm_thickness or stool.thickness
        for y in sorted(set(self._diaphragms(zone))):
            if own := [
                edge
                for edge in webs
                if abs(edge[0][Y] + edge[1][Y] - 2 * y) < SNAP * self.plating.size * 1.01
            ]:
                depth = np.inf, np.inf, np.ptp(np.array(own)[..., Z])
                corners = extruded(own, self.stations)
                yield sheet_shells(
                    corners, stool, name, "stool", thickness=thickness, key="diaphragm_thickness", depth=depth
                )

    def _shelf(self, rims: Sequence[list[Edge]], level: float, held: set[Point]) -> Floats:
        """It is meshed in plan, as [y, x], between the webs, the diaphragms and its own ends."""
        heights = {y: z for edge in rims[0] for y, z in edge if y == 0 or (y, z) in held}
        across = [*(((y, self.stops[0]), (y, self.stops[1])) for y in heights)]
        spans = [(start[Y], end[Y]) for start, end in rims[0]]
        for web in np.column_stack(self._knuckles).reshape(-1, 2, 2):
            if any(low <= web[:, Y].mean() <= high for low, high in spans):
                across.append(tuple(web))
        count = len(self.stations) - 1
        edges = [
            (between(each, step / count), between(each, (step + 1) / count))
            for each in across
            for step in range(count)
        ]
        for x, rim in zip(self.stops, rims, strict=True):
            edges += [(as_point((start[Y], x)), as_point((end[Y], x))) for start, end in rim]
        elements = [element for loop in faces(edges) for element in trapezoid(loop, count, self.plating.size)]
        _, y, x = np.moveaxis(in_plane(elements, 4), -1, 0)
        return np.stack([x, y, np.vectorize(lambda at: heights.get(at, level))(y)], axis=2)

"""The corrugated longitudinal bulkhead.

It is built with square corrugations, each web on one station. `shear` then slides the nodes along the ship until the
webs have their angle. Plating that runs along the ship keeps its shape as they slide, so it needs no triangle.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from attrs import evolve, frozen

from hullcheck import Floats
from hullcheck.structure import CorrugatedWall, Hold
from hullcheck_hold_model._mesh.elements import Shells, extruded, sheet_shells
from hullcheck_hold_model._mesh.plane import FAR, Edge, Flags, Y, Z, as_point, main_axis, mesh_lines
from hullcheck_hold_model._mesh.plating import Plating
from hullcheck_hold_model._mesh.quads import ruled

ENTRY = "longitudinal_bulkhead"


@frozen(eq=False, slots=False)
class Wall:
    """`holds` are the model's three, and `plating` has the strips of the wall's middle plane."""

    shape: CorrugatedWall
    holds: Sequence[Hold]
    plating: Plating

    @property
    def y(self) -> float:
        return self.shape.typed.y

    def has(self, edge: Edge) -> bool:
        """Whether a strip is in its middle plane."""
        bottom, top = self.shape.heights
        return all(abs(y - self.y) < 1e-3 for y, _ in edge) and bottom < (edge[0][Z] + edge[1][Z]) / 2 < top

    def prepared(self) -> "Wall":
        """With nodes under its flanges, and its rows in line with those of the other upright plating."""
        plating = self.plating
        own = [edge for edge in plating.strips if self.has(edge)]
        strips = {edge: strip for edge, strip in plating.strips.items() if edge not in own}
        upright = sorted(point for edge in strips if main_axis(edge) == Z for point in edge)
        (y, bottom), (_, top) = min(own)[0], max(own)[1]
        levels = mesh_lines(bottom, top, [z for _, z in upright], plating.size)
        strips |= dict.fromkeys(pairwise(as_point((y, z)) for z in levels), plating.strips[own[0]])
        flanges = [as_point(point) for point in (*self.shape.foot, *self.shape.head) if point[Y] > 0]
        return evolve(self, plating=evolve(plating, strips=strips).with_knuckles_at(flanges))

    @cached_property
    def webs(self) -> Floats:
        """Rows of a web's x, and the sides of the flanges aft and forward of it: 1 is port, and 0 the flat plate."""
        rows: list[tuple[float, int, int]] = []
        for x in map(self.shape.webs, self.holds):
            flanges = [0, *((-1) ** np.arange(len(x) - 1)), 0]
            rows += zip(x, flanges, flanges[1:], strict=False)
        return np.array(rows, np.float64)

    @property
    def stops(self) -> Floats:
        """Its webs, and the middles of its flanges."""
        return np.concatenate([self.webs[:, 0], self._middles])

    def parts(self, x: Floats) -> Iterator[Shells]:
        """On the stations `x`. On the centreline they are the whole of it."""
        junction, side = self.shape.typed.junction, self._side_at((x[:-1] + x[1:]) / 2)
        flat = extruded(list(pairwise(map(as_point, self._lines[0]))), x)[:, side == 0]
        yield Shells.of(
            flat,
            member=ENTRY,
            thickness=junction.thickness,
            yield_stress=junction.yield_stress,
            entry=ENTRY,
            key="junction_thickness",
        )
        for own in 1, -1:
            yield from self._folded(
                extruded(list(pairwise(map(as_point, self._lines[own]))), x)[:, side == own]
            )
        shapes: dict[tuple[int, ...], Floats] = {}
        for at, *flanges in self.webs[(self.webs[:, 0] > x[0] + 1e-3) & (self.webs[:, 0] < x[-1] - 1e-3)]:
            sides = tuple(sorted(map(int, flanges)))
            if sides not in shapes:
                shapes[sides] = self._web(*sides)
            yield from self._folded(shapes[sides] + (at, 0, 0))

    def unfolded(self, points: Floats, in_tank: Flags) -> Floats:
        """[y, z] for each [x, y, z] point, on the same side of the middle plane as the point is of the corrugations."""
        x, y, z = points.T
        sign = np.where((y < 0) & (self.y > 0), -1, 1)
        side, wall = self._side_at(x), np.full(len(x), self.y)
        for own in 1, -1:
            wall[side == own] = np.interp(z[side == own], self._lines[own][:, Z], self._lines[own][:, Y])
        crossed = in_tank & ((sign * y > wall) != (sign * y > self.y))
        moved = np.column_stack([sign * (self.y - 0.01 * side), np.full(len(x), np.mean(self.shape.heights))])
        return np.where(crossed[:, None], moved, points[:, 1:])

    def shear(self, corners: Floats, held: Floats) -> Floats:
        """How far each corner slides along the ship. Those at the stations `held` stay."""
        x, y, z = np.moveaxis(corners, -1, 0)
        folds, size, (bottom, top) = self.shape.typed.corrugation, self.plating.size, self.shape.heights
        offset, half = (np.abs(y) if self.y else y) - self.y, folds.depth / 2000
        weight = np.interp(np.abs(offset), [0, half, half + 1.5 * size], [0, 1, 0])
        weight *= np.interp(z, [bottom - 2 * size, bottom, top, top + 2 * size], [0, 1, 1, 0])
        webs = self.webs[np.abs(self.webs[:, :1] - held).min(axis=1) > 1e-3]
        stops = np.concatenate([webs[:, 0], self._middles, held])
        order, slide = np.argsort(stops), np.zeros_like(x)
        for side in 1, -1:
            at_stops = np.zeros(len(stops))
            at_stops[: len(webs)] = (webs[:, 2] == side).astype(float) - (webs[:, 1] == side)
            slide += (offset * side > 0) * np.interp(x, stops[order], at_stops[order])
        return slide * weight * folds.web_breadth / 2

    @property
    def _middles(self) -> Floats:
        x = self.webs[:, 0]
        middles, frames = (
            ((x[:-1] + x[1:]) / 2)[self.webs[:-1, 2] != 0],
            np.concatenate([h.frames for h in self.holds]),
        )
        # A flange at a frame has half of each bay's breadth.
        flange = np.searchsorted(x, middles)
        return np.concatenate([frames, middles[~np.isin(flange, np.searchsorted(x, frames))]])

    def _side_at(self, x: Floats) -> Floats:
        return np.append(0, self.webs[:, 2])[np.searchsorted(self.webs[:, 0], x)]

    @cached_property
    def _landings(self) -> list[Floats]:
        """The [y, z] nodes of the plating from flange to flange, at its foot and at its head."""
        nodes = np.array(self.plating.nodes)
        nodes = np.unique(np.vstack([nodes, nodes * (-1, 1) + 0.0]), axis=0)
        rows = []
        for line in self.shape.foot, self.shape.head:
            own = nodes[np.abs(nodes[:, Z] - np.interp(nodes[:, Y], *line.T)) < 0.05 * self.plating.size]
            first, last = (np.abs(own[:, Y] - y).argmin() for y in line[[0, -1], Y])
            rows.append(own[first : last + 1])
        return rows

    @cached_property
    def _lines(self) -> dict[int, Floats]:
        """The [y, z] nodes up its middle plane, and up the flanges of each side."""
        middle = np.array(sorted({point for edge in self.plating.strips if self.has(edge) for point in edge}))
        lines = {0: middle}
        for side, end in (-1, 0), (1, -1):
            low, high = (row[end] for row in self._landings)
            z = np.array([low[Z], *middle[1:-1, Z], high[Z]])
            lines[side] = np.column_stack([np.interp(z, [low[Z], high[Z]], [low[Y], high[Y]]), z])
        return lines

    def _web(self, first: int, second: int) -> Floats:
        one, other = self._lines[first], self._lines[second]
        low, high = (
            row[(row[:, Y] > one[end, Y] + 1e-3) & (row[:, Y] < other[end, Y] - 1e-3)]
            for row, end in zip(self._landings, (0, -1), strict=True)
        )
        one, other, low, high = (np.insert(each, 0, 0.0, axis=1) for each in (one, other, low, high))
        return ruled(one, other, low, high, self.plating.size)

    def _folded(self, quads: Floats) -> Iterator[Shells]:
        corners, plates = quads.reshape(-1, 4, 3), self.shape.typed.plates
        z = corners[..., 2].mean(axis=1)
        outside = [np.abs(z - np.clip(z, *(plate.z or (-FAR, FAR)))) for plate in plates]
        owner = len(plates) - 1 - np.argmin(outside[::-1], axis=0)
        depth = np.inf, self.shape.typed.corrugation.depth / 1000, np.inf
        for row in np.unique(owner):
            name = f"{ENTRY}.plate #{row + 1}"
            yield sheet_shells(corners[owner == row], plates[row], name, ENTRY, corrugated=True, depth=depth)

"""The plane transverse bulkhead, with its stiffeners and stringers. Positions along the ship are from it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from attrs import frozen

from hullcheck import Floats
from hullcheck.structure import Bulkhead, BulkheadPlate, Stringer
from hullcheck_hold_model._mesh.cells import OUTSIDE, Cells
from hullcheck_hold_model._mesh.elements import Elements, extruded, sheet_bars, sheet_shells, swept
from hullcheck_hold_model._mesh.landings import Landing
from hullcheck_hold_model._mesh.layout import VOID, Layout, Polygon
from hullcheck_hold_model._mesh.plane import (
    FAR,
    Edge,
    Indices,
    Y,
    Z,
    divisions,
    main_axis,
    sides,
    unordered,
)
from hullcheck_hold_model._mesh.plating import SNAP, Plating
from hullcheck_hold_model._mesh.quads import fill
from hullcheck_hold_model._mesh.sheets import Entry, centres, clothe, depth_of, least_gap, owners, too_small

_FIRST_WEB = 1000
"""Keeps the numbers of a bulkhead's webs apart from a web frame's."""


def line(axis: int, level: float) -> Edge:
    """The infinite line on which the coordinate `axis` is `level`."""
    return ((level, -FAR), (level, FAR)) if axis == Y else ((-FAR, level), (FAR, level))


def on_nodes(axis: int, level: float, plating: Plating) -> float:
    """The level moved to the nodes of the plating that it crosses, if they are close, so that it stays flat."""
    nodes = np.array([point[axis] for edge in plating.strips if main_axis(edge) == axis for point in edge])
    nearest = float(nodes[np.abs(nodes - level).argmin()])
    return nearest if abs(nearest - level) <= SNAP * plating.size else level


@frozen(eq=False)
class PlaneBulkhead:
    """`spaces` names the kind of each cell."""

    scantlings: Bulkhead
    cells: Cells
    spaces: Sequence[str]
    plating: Plating
    """Before any node was added for a transverse member."""
    x: float
    """Its place, which decides the entries that it has."""
    replaced: frozenset[str]
    """The entries that other entries replace completely at this bulkhead."""

    @property
    def side(self) -> float:
        return 1.0 if self.scantlings.side == "forward" else -1.0

    @property
    def stringers(self) -> dict[str, Stringer]:
        """By their entries' names."""
        numbered = enumerate(self.scantlings.stringers, 1)
        return {f"bulkhead.stringer #{number}": each for number, each in numbered if each.is_at(self.x)}

    @property
    def stops(self) -> list[float]:
        """Where the mesh needs a station."""
        depths = [0.0]
        for depth in sorted(stringer.depth / 1000 for stringer in self.stringers.values()):
            if depth > depths[-1] + SNAP * self.plating.size or len(depths) == 1:
                depths.append(depth)
        return sorted(self.side * depth for depth in depths)

    @property
    def stations(self) -> Floats:
        """The shallowest stringer, and a stool, have as many elements over them as a web needs."""
        x = [self.stops[0]]
        for low, high in pairwise(self.stops):
            count = max(
                divisions(high - low, self.plating.size), self.plating.rows if low <= 0 <= high else 1
            )
            x += np.linspace(low, high, count + 1)[1:].tolist()
        return np.array(x)

    @property
    def extent(self) -> tuple[float, float]:
        """How far it reaches aft and forward."""
        return self.stops[0], self.stops[-1]

    @property
    def layouts(self) -> list[Layout]:
        """One for each plane of its plating."""
        return [Layout([line(*level) for level in self._levels()], self._region)]

    def prepared(self, plating: Plating) -> Plating:
        """The plating with the nodes that it needs."""
        for layout in self.layouts:
            plating = plating.with_nodes_at(layout.junctions(plating))
        return plating

    def landings(self, plating: Plating) -> list[Landing]:
        """The ends of corrugations' webs that stand on the plating."""
        return []

    def faces(self, points: Floats) -> tuple[Floats, Floats]:
        """Where the space aft of it ends, and the one forward of it begins, at [y, z] points."""
        return np.zeros(len(points)), np.zeros(len(points))

    def lean(self, offset: Floats, z: Floats, frames: tuple[float, float]) -> Floats:
        """How far nodes move along the ship to follow a sloping stool."""
        return np.zeros_like(offset)

    def parts(self, plating: Plating) -> list[Elements]:
        """The port half."""
        polygons, taken = self.layouts[0].polygons(plating), set(plating.strips)
        roots = {unordered(edge) for polygon in polygons for edge in sides(polygon.loop)} - taken
        parts = list(self._stringers(sorted(roots), taken))
        for number, polygon in enumerate(polygons):
            parts += self._plate(number, polygon, plating, taken)
        return parts

    def _space(self, points: Floats) -> np.ndarray:
        return np.array([*self.spaces, ""])[self.cells.at(points)]

    def _level(self, stringer: Stringer) -> tuple[int, float]:
        axis, level = (Z, stringer.z) if stringer.z is not None else (Y, stringer.y or 0.0)
        return axis, on_nodes(axis, level, self.plating)

    def _levels(self) -> list[tuple[int, float]]:
        return sorted({self._level(stringer) for stringer in self.stringers.values()})

    def _region(self, points: Floats) -> Indices:
        beyond = sum(points[:, axis] > level for axis, level in self._levels())
        return np.where(
            self.cells.at(points) == OUTSIDE, VOID, np.where(self._space(points) == "cargo", beyond, 0)
        )

    def _plate(self, number: int, polygon: Polygon, plating: Plating, taken: set[Edge]) -> Iterator[Elements]:
        patch = fill(polygon.loop, plating.size, plating.anchors)
        space = self._space(np.array([polygon.point]))[0]
        depth = (np.inf, np.inf) if space == "cargo" else depth_of(patch, space)
        entries, owner = self._entries(centres(patch))
        return clothe(
            patch, entries, owner, plating, taken, web=_FIRST_WEB + number, side=self.side, depth=depth
        )

    def _entries(self, points: Floats) -> tuple[list[Entry[BulkheadPlate]], Indices]:
        """The bulkhead's plates as they are in the space of these points, and the one that each is in."""
        space = self._space(points[:1])[0]
        member = "floor" if space == "double_bottom" else "transverse_bulkhead"
        direction = "horizontal" if space in ("hopper", "double_side") else "vertical"
        plates = self.scantlings.plates
        entries = [
            Entry(f"bulkhead.plate #{number}", plate, member, plate.stiffener_direction or direction)
            for number, plate in enumerate(plates, 1)
        ]
        return entries, owners(
            plates,
            np.array([plate.within in (None, space) and plate.is_at(self.x) for plate in plates]),
            points,
        )

    def _stringers(self, roots: list[Edge], taken: set[Edge]) -> Iterator[Elements]:
        """Each stringer stands on the edges along its line that no later one has."""
        ends = np.array(roots).reshape(-1, 2, 2)
        middles = ends.mean(axis=1)
        in_tank = self._space(middles + 1e-3) == "cargo"
        owner = np.full(len(roots), VOID)
        for row, stringer in enumerate(self.stringers.values()):
            axis, level = self._level(stringer)
            low, high = stringer.span or (-FAR, FAR)
            near = (np.abs(ends[..., axis] - level) < 1.1 * SNAP * self.plating.size).all(axis=1)
            on_line = near & (np.ptp(ends[..., axis], axis=1) < np.ptp(ends[..., 1 - axis], axis=1))
            owner[in_tank & on_line & (low < middles[:, 1 - axis]) & (middles[:, 1 - axis] < high)] = row
        ribs: set[tuple[int, float, float]] = set()
        for row, (name, stringer) in enumerate(self.stringers.items()):
            edges = [roots[at] for at in np.flatnonzero(owner == row)]
            if not edges and name in self.replaced:
                continue
            if not edges:
                raise too_small(stringer, name)
            taken.update(edges)
            yield from self._stringer(stringer, name, edges, ribs)

    def _stringer(
        self, stringer: Stringer, name: str, edges: list[Edge], ribs: set[tuple[int, float, float]]
    ) -> Iterator[Elements]:
        outward = np.sort(self.side * self.stations)
        x = self.side * outward[: np.abs(outward - stringer.depth / 1000).argmin() + 1]
        quads = extruded(edges, x)
        yield sheet_shells(
            quads, stringer, name, "bulkhead_stringer", web=self._levels().index(self._level(stringer))
        )
        yield sheet_bars(quads[:, -1, 1:3], stringer, name, "face_plate")
        if stringer.stiffener is None:
            return
        gap, along = least_gap(stringer, self.plating), 1 - self._level(stringer)[0]
        if stringer.stiffener_direction != "along":
            walls = set(self.plating.nodes)
            nodes = sorted({point for edge in edges for point in edge}, key=lambda point: point[along])
            spaced = [nodes[row] for row in _spaced([point[along] for point in nodes], gap)]
            chosen = [point for point in spaced if point not in walls and (along, *point) not in ribs]
            ribs.update((along, *point) for point in chosen)
            yield sheet_bars(swept(chosen, x), stringer, name, "stiffener")
        if stringer.stiffener_direction != "across":
            rows = _spaced(np.abs(x[:-1]).tolist(), gap)[1:]
            yield sheet_bars(quads[:, rows][:, :, [0, 3]], stringer, name, "stiffener")


def _spaced(places: Sequence[float], gap: float) -> list[int]:
    """The first of some ascending positions, and each next one that is at least `gap` beyond the last."""
    rows = [0]
    for row, each in enumerate(places):
        if each - places[rows[-1]] >= gap:
            rows.append(row)
    return rows

"""The web frame: floors and webs in the double hull, and the webs and swash bulkheads in the tanks."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import Any, Self

import numpy as np
from attrs import evolve, frozen

from hullcheck import Floats
from hullcheck.structure import Bracket, CrossTie, SwashBulkhead, Transverse, TransverseStructure, Web
from hullcheck_hold_model._mesh.bulkheads import on_nodes
from hullcheck_hold_model._mesh.cells import Cells
from hullcheck_hold_model._mesh.elements import Elements, in_plane, sheet_bars
from hullcheck_hold_model._mesh.layout import VOID, Layout, Polygon
from hullcheck_hold_model._mesh.plane import (
    FAR,
    Edge,
    Flags,
    Indices,
    Point,
    Y,
    Z,
    as_point,
    inside,
    project,
    sides,
    unordered,
)
from hullcheck_hold_model._mesh.plating import SNAP, Plating
from hullcheck_hold_model._mesh.quads import Datum, fill
from hullcheck_hold_model._mesh.sheets import Entry, centres, clothe, depth_of, owners, too_small


@frozen(eq=False)
class _Filling(Entry[Web]):
    """A web that fills one kind of space of the double hull."""

    space: str


@frozen(eq=False)
class _Open(Entry[Bracket | CrossTie | SwashBulkhead | Transverse]):
    """A web in the cargo tanks. It lies in `shapes`, and has its face plate along `face`."""

    shapes: list[list[Point]]
    face: list[Edge]
    depth: tuple[float, float]
    """Along y and z. Its length is infinite."""
    datum: Datum | None = None
    seed: Floats | None = None
    """A point in the only cell that it lies in."""
    holes: Sequence[list[Point]] = ()
    """Where it leaves no steel, not even that of an earlier web."""

    def holds(self, points: Floats) -> Flags:
        return np.any([inside(shape, points) for shape in self.shapes], axis=0) & self.sheet.covers(points)

    def cuts(self) -> list[Edge]:
        limits = [((y, -FAR), (y, FAR)) for y in self.sheet.y or ()]
        limits += [((-FAR, z), (FAR, z)) for z in self.sheet.z or ()]
        edges = Counter(unordered(edge) for shape in self.shapes for edge in sides(shape))
        return [
            *limits,
            *(edge for edge, count in edges.items() if count == 1),
            *(edge for hole in self.holes for edge in sides(hole)),
        ]


@frozen(eq=False)
class WebFrame:
    """`spaces` names the kind of each cell. Of `opens` that overlap, the last applies."""

    cells: Cells
    spaces: Sequence[str]
    fillings: list[_Filling]
    opens: list[_Open]

    @classmethod
    def of(
        cls,
        structure: TransverseStructure,
        plating: Plating,
        cells: Cells,
        spaces: Sequence[str],
        names: Collection[str],
    ) -> Self:
        """The frame that has the entries with these names."""
        fillings = [
            _Filling(f"{table} #{number}", web, member, web.stiffener_direction or direction, space)
            for table, webs, member, direction, space in (
                ("floor", structure.floors, "floor", "vertical", "double_bottom"),
                ("hopper_web", structure.hopper_webs, "web_frame", "horizontal", "hopper"),
                ("side_web", structure.side_webs, "web_frame", "horizontal", "double_side"),
                ("stool_web", structure.stool_webs, "stool", "horizontal", "stool"),
            )
            for number, web in enumerate(webs, 1)
        ]
        opens = [
            *(_bracket(each, f"bracket #{n}") for n, each in enumerate(structure.brackets, 1)),
            *(_cross_tie(each, f"cross_tie #{n}") for n, each in enumerate(structure.cross_ties, 1)),
            *(
                _transverse(each, f"transverse #{n}", plating)
                for n, each in enumerate(structure.transverses, 1)
            ),
        ]
        swash = {f"swash_bulkhead #{n}": each for n, each in enumerate(structure.swash_bulkheads, 1)}
        opens += _swash_bands({name: each for name, each in swash.items() if name in names}, plating)
        return cls(
            cells,
            spaces,
            [each for each in fillings if each.name in names],
            [each for each in opens if each.name in names],
        )

    @property
    def layout(self) -> Layout:
        return Layout([cut for web in self.opens for cut in web.cuts()], self._region)

    def parts(self, plating: Plating, first_web: int) -> list[Elements]:
        """The frame's port half, in the plane x = 0."""
        polygons = self.layout.polygons(plating)
        taken = set(plating.strips)
        parts = [*self._stringers(polygons, plating, taken), *self._face_plates(polygons, plating, taken)]
        for number, polygon in enumerate(polygons, first_web):
            parts += self._web(number, polygon, plating, taken)
        return parts

    def _region(self, points: Floats) -> Indices:
        """An open web's own number, or the one after them for the double hull."""
        cell = self.cells.at(points)
        space = np.array([*self.spaces, ""])[cell]
        region = np.where(np.isin(space, [each.space for each in self.fillings]), len(self.opens), VOID)
        for number, web in enumerate(self.opens):
            in_reach = True if web.seed is None else cell == self.cells.at(web.seed[None])
            above = isinstance(web.sheet, Transverse) and web.sheet.side == "up"
            own = (space == ("" if above else "cargo")) & (points[:, Y] > 0) & in_reach & web.holds(points)
            region[own] = number
            for hole in web.holes:
                region[own & inside(hole, points)] = VOID
        return region

    def _web(self, number: int, polygon: Polygon, plating: Plating, taken: set[Edge]) -> Iterator[Elements]:
        if polygon.region < len(self.opens):
            web = self.opens[polygon.region]
            patch = fill(polygon.loop, plating.size, plating.anchors, datum=web.datum)
            owner = np.zeros(len(patch.elements), int)
            if isinstance(web.sheet, SwashBulkhead):
                depth = depth_of(patch, "cargo")
                return clothe(patch, [web], owner, plating, taken, web=number, side=1.0, depth=depth)
            return clothe(patch, [web], owner, plating, taken, web=number, depth=web.depth)
        patch = fill(polygon.loop, plating.size, plating.anchors)
        points = centres(patch)
        space = self.spaces[self.cells.at(points[:1])[0]]
        here = np.array([filling.space == space for filling in self.fillings])
        owner = owners([filling.sheet for filling in self.fillings], here, points)
        return clothe(patch, self.fillings, owner, plating, taken, web=number, depth=depth_of(patch, space))

    def _stringers(self, polygons: list[Polygon], plating: Plating, taken: set[Edge]) -> Iterator[Elements]:
        """Those of the swash bulkheads. Each is a beam on the border between two bands."""
        bands = {row: web for row, web in enumerate(self.opens) if isinstance(web.sheet, SwashBulkhead)}
        edges = sorted(
            {unordered(edge) for each in polygons if each.region in bands for edge in sides(each.loop)}
            - taken
        )
        y, z = np.reshape(edges, (-1, 2, 2)).transpose(2, 0, 1)
        for name, sheet in {web.name: web.sheet for web in bands.values()}.items():
            assert isinstance(sheet, SwashBulkhead)
            low, high = sheet.y or (0.0, FAR)
            for number, stringer in enumerate(sheet.stringers, 1):
                near = (np.abs(z - stringer.z) < 1.1 * SNAP * plating.size).all(axis=1)
                near &= (
                    (np.ptp(z, axis=1) < np.ptp(y, axis=1)) & (low < y.mean(axis=1)) & (y.mean(axis=1) < high)
                )
                own, label = [edges[row] for row in np.flatnonzero(near)], f"{name}.stringer #{number}"
                if not own or taken & {*own}:
                    raise too_small(stringer, label)
                taken.update(own)
                beam = evolve(sheet, stiffener=stringer.stiffener)
                yield sheet_bars(in_plane(own, 2), beam, label, "stiffener", 1.0)

    def _face_plates(self, polygons: list[Polygon], plating: Plating, taken: set[Edge]) -> Iterator[Elements]:
        """A face plate lies on each edge of a web, and runs on along its line through brackets and corners."""
        beside = Counter(unordered(edge) for polygon in polygons for edge in sides(polygon.loop))
        for polygon in sorted(polygons, key=lambda each: -each.region):
            if polygon.region < len(self.opens) and self.opens[polygon.region].sheet.face_plate:
                web = self.opens[polygon.region]
                edges = [unordered(edge) for edge in sides(polygon.loop)]
                edges = [edge for edge in edges if edge not in taken and edge[0][Y] + edge[1][Y] > 0]
                distance = project(np.reshape(edges, (-1, 2)), web.face)[0].min(axis=1, initial=np.inf)
                on_face = distance.reshape(-1, 2).max(axis=1) < 1.1 * SNAP * plating.size
                edges = [edge for edge, face in zip(edges, on_face, strict=True) if face or beside[edge] == 1]
                taken.update(edges)
                yield sheet_bars(in_plane(edges, 2), web.sheet, web.name, "face_plate")


def _swash_bands(entries: Mapping[str, SwashBulkhead], plating: Plating) -> Iterator[_Open]:
    """Level bands between the stringers. An opening that would be a hole within a band divides it at its foot."""
    openings = [opening for each in entries.values() for opening in each.openings]
    levels = sorted({on_nodes(Z, one.z, plating) for each in entries.values() for one in each.stringers})
    borders = set(levels)

    def level(z: float) -> float:
        """Heights that are nearly equal are merged."""
        z = on_nodes(Z, z, plating)
        levels.append(next((each for each in levels if abs(each - z) < SNAP * plating.size), z))
        return levels[-1]

    holes = [
        _rectangle([on_nodes(Y, y, plating) for y in each.y], [level(z) for z in each.z]) for each in openings
    ]
    limits = {name: [level(z) for z in each.z or (-FAR / 2, FAR / 2)] for name, each in entries.items()}
    borders.update(z for ends in limits.values() for z in ends)
    for hole in holes:
        on_edge = hole[0][Y] == 0 or project(hole, list(plating.strips))[0].min() < 1e-3
        if not (on_edge or borders & {z for _, z in hole}):
            borders.add(hole[0][Z])
    for name, (low, high) in limits.items():
        if low == high:
            raise too_small(entries[name], name)
        sheet = evolve(entries[name], z=(low, high))
        for band in pairwise(sorted({z for z in borders if low <= z <= high})):
            shape, direction = _rectangle((-FAR, FAR), band), sheet.stiffener_direction or "vertical"
            yield _Open(
                name, sheet, "transverse_bulkhead", direction, [shape], [], (np.inf, np.inf), holes=holes
            )


def _rectangle(y: Sequence[float], z: Sequence[float]) -> list[Point]:
    return [(y[0], z[0]), (y[1], z[0]), (y[1], z[1]), (y[0], z[1])]


def _bracket(bracket: Bracket, name: str) -> _Open:
    shape, direction = list(map(as_point, bracket.outline())), bracket.stiffener_direction or "vertical"
    return _Open(
        name,
        bracket,
        "web_frame",
        direction,
        [shape],
        sides(shape)[:-2],
        (np.inf, np.inf),
        seed=bracket.centre,
    )


def _cross_tie(tie: CrossTie, name: str) -> _Open:
    low, high = tie.z or (0.0, 0.0)
    shape = _rectangle((-FAR, FAR), (low, high))
    direction = tie.stiffener_direction or "vertical"
    return _Open(name, tie, "web_frame", direction, [shape], sides(shape)[::2], (np.inf, high - low))


def _transverse(web: Transverse, name: str, plating: Plating) -> _Open:
    edges = plating.edges_of(web.on)
    shapes = [list(map(as_point, outline)) for outline in web.outlines(edges)]
    face = [edge for shape in shapes for edge in sides(shape)[::2]]
    datum: Callable[..., Any] | None = None
    if web.level:
        line = np.array(sorted({point for edge in edges for point in edge}))
        datum = partial(np.interp, xp=line[:, Y], fp=line[:, Z])
    direction = web.stiffener_direction or ("vertical" if web.level else "horizontal")
    depth = (np.inf, web.depth / 1000) if web.level else (web.depth / 1000, np.inf)
    return _Open(name, web, "web_frame", direction, shapes, face, depth, datum)

"""Divides a transverse plane into polygons, along the plating and along the edges of transverse members."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from attrs import frozen

from hullcheck import Floats
from hullcheck_hold_model._mesh.plane import (
    FAR,
    Edge,
    Indices,
    Point,
    Welder,
    Y,
    between,
    faces,
    inner_point,
    is_straight,
    loose_point,
    main_axis,
    meetings,
    mesh_lines,
    neighbours,
    place,
    project,
    unordered,
)
from hullcheck_hold_model._mesh.plating import SNAP, Plating
from hullcheck_hold_model._mesh.reuse import kept

VOID = -1
_ASIDE = 2e-3
"""How far to each side of a line, in metres, its regions are read."""
_CENTRELINE: Edge = (0.0, -FAR), (0.0, FAR)


class LooseWeb(ValueError):
    """A fault of the ship's `[structure]`."""


@frozen(eq=False)
class Polygon:
    loop: list[Point]
    point: Point
    """A point within it."""
    region: int


@frozen(eq=False)
class Layout:
    """A transverse plane. `region` numbers the parts of it, or gives VOID; it changes only along the plating
    and along `cuts`, which may overrun. A node of a level border may be `closest` element sizes from its ends."""

    cuts: Sequence[Edge]
    region: Callable[[Floats], Indices]
    closest: float = 0.45

    def junctions(self, plating: Plating) -> list[Point]:
        """The ends of the borders between regions. The plating needs a node at those that lie on it."""
        return sorted({point for border in self._borders(plating) for point in border})

    def polygons(self, plating: Plating) -> list[Polygon]:
        """The parts that are not void, with every node of their outlines."""
        on_plating = Welder(SNAP * plating.size + 1e-3, plating.nodes)
        within = Welder((SNAP if self.closest > SNAP else 0.1) * plating.size)
        borders, strips = self._borders(plating), list(plating.strips)
        ends = sorted({point for border in borders for point in border})
        touching = project(ends, strips)[0].min(axis=1) < 0.1 * plating.size
        welded = {
            end: (on_plating if near else within)(end) for end, near in zip(ends, touching, strict=True)
        }

        edges = list(strips)
        for border in borders:
            first, last = welded[border[0]], welded[border[1]]
            # A knuckle from plating to plating is straight between the nodes that it has there.
            knuckle = self.closest < SNAP and main_axis(border) != Y and {first, last} <= set(plating.nodes)
            nodes = [first, *self._inner_nodes((first, last) if knuckle else border, plating), last]
            edges += [edge for edge in pairwise(nodes) if edge[0] != edge[1]]
        if loose := loose_point(edges):
            raise LooseWeb(f"the web at {place(loose)} is joined to nothing")
        loops = list(faces(edges))
        points = [inner_point(loop) for loop in loops]
        found = map(Polygon, loops, points, self.region(np.array(points)).tolist())
        return [polygon for polygon in found if polygon.region != VOID]

    def _borders(self, plating: Plating) -> list[Edge]:
        """The straight lines, off the plating, that have different regions on their two sides."""
        strips = list(plating.strips)
        pieces = kept(_pieces, [*self.cuts, _CENTRELINE], strips)
        start, end = np.array(pieces).transpose(1, 0, 2)
        run, middle = end - start, (start + end) / 2
        aside = _ASIDE * run[:, ::-1] * (1, -1) / np.linalg.norm(run, axis=1, keepdims=True)
        dividing = np.flatnonzero(self.region(middle + aside) != self.region(middle - aside))
        return kept(_off_the_plating, [pieces[row] for row in dividing], strips, plating.size)

    def _inner_nodes(self, border: Edge, plating: Plating) -> Iterator[Point]:
        """Nodes along a border, in line with those of the nearest plating that runs the same way."""
        axis = main_axis(border)
        start, end = border[0][axis], border[1][axis]
        parallel = [edge for edge in plating.strips if main_axis(edge) == axis and not _is_slanted(edge)]
        nodes = np.array(sorted({point for edge in parallel for point in edge} - plating.knuckles)).reshape(
            -1, 2
        )
        wanted = nodes[np.argsort(project(nodes, [border])[0][:, 0], kind="stable"), axis]
        margin = self.closest if axis == Y else 0.45
        lines = mesh_lines(min(start, end), max(start, end), wanted, plating.size, margin)[1:-1]
        for share in sorted((line - start) / (end - start) for line in lines):
            yield between(border, share)


def _pieces(cuts: list[Edge], strips: list[Edge]) -> list[Edge]:
    """The cuts, divided wherever they meet the plating or each other."""
    lines = np.array([*cuts, *strips])
    return [
        (between(cut, low), between(cut, high))
        for cut in cuts
        for low, high in pairwise(meetings(cut, lines))
    ]


def _off_the_plating(pieces: list[Edge], strips: list[Edge], size: float) -> list[Edge]:
    """A limit close to the plating (its moulded line, or a rounded figure) is moved onto the plating."""
    start, end = np.reshape(pieces, (-1, 2, 2)).transpose(1, 0, 2)
    along = np.array([project(each, strips)[0].min(axis=1) for each in (start, (start + end) / 2, end)])
    clear, weld = np.flatnonzero((along[1] > _ASIDE) & (along.max(axis=0) > 0.1 * size)), Welder(1e-3)
    borders = {unordered((weld(pieces[row][0]), weld(pieces[row][1]))) for row in clear}
    return _straightened({border for border in borders if border[0] != border[1]}, strips)


def _is_slanted(edge: Edge) -> bool:
    runs = sorted(abs(b - a) for a, b in zip(*edge, strict=True))
    return runs[0] > 0.15 * runs[1]


def _straightened(borders: set[Edge], strips: list[Edge]) -> list[Edge]:
    """Join the borders that carry straight on where nothing else meets them."""
    joined = neighbours(borders)
    for point in sorted(joined):
        if len(joined[point]) != 2 or point[Y] == 0 != joined[point][0][Y]:
            continue
        before, after = joined[point]
        if is_straight(before, point, after) and project([point], strips)[0].min() > _ASIDE:
            borders -= {unordered((before, point)), unordered((point, after))}
            borders.add(unordered((before, after)))
            joined[before][joined[before].index(point)] = after
            joined[after][joined[after].index(point)] = before
    return sorted(borders)

"""Fills a polygon with elements, without adding a node to its outline.

Straight rails divide it into fields. Most are quads. The others are triangulated, and their triangles are paired
into the squarest quads. So a rectangle whose opposite sides match has no triangle.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import pairwise

import numpy as np
import scipy
from attrs import frozen

from hullcheck import Floats, InputError
from hullcheck_hold_model._mesh.plane import (
    Edge,
    Indices,
    Point,
    Y,
    Z,
    as_point,
    cross,
    faces,
    inside,
    mesh_lines,
    place,
    project,
    sides,
    unordered,
)
from hullcheck_hold_model._mesh.rails import Outline, shares
from hullcheck_hold_model._mesh.reuse import kept

_CLEARANCE = 0.55
"""The least distance of a field's inner node from its outline, in element sizes."""
_WORST_CORNER = np.radians(62)
"""Two triangles stay apart if a corner of their quad would be further than this from a right angle."""

Datum = Callable[[Floats], Floats]
"""The height, at each y, of a line that the rows of elements are to follow."""


@frozen(eq=False)
class Line:
    """A straight run of edges that may carry a stiffener. `place` is its distance across, and `anchored` says
    that it begins at a longitudinal."""

    edges: list[Edge]
    place: float
    anchored: bool


@frozen(eq=False)
class Patch:
    """A meshed polygon."""

    elements: list[tuple[Point, ...]]
    lines: tuple[list[Line], ...]
    """Those along y, and those along z."""
    extent: Floats
    """Its breadth, and its height above the datum."""
    size: float

    def stiffeners(self, axis: int, least_gap: float, at_anchors: bool) -> list[Edge]:
        """The edges of lines along `axis` that are `least_gap` apart or, if wanted, at a longitudinal."""
        lines = sorted(self.lines[axis], key=lambda line: line.place)
        if not lines:
            return []
        inner = [line for line in lines if line.anchored and lines[0].place < line.place < lines[-1].place]
        first = (inner or lines)[0].place
        places = [first]
        for line in inner if at_anchors else ():
            # Where the longitudinals of the two sides are staggered, only one side's have a stiffener.
            if line.place - places[-1] >= 0.7 * least_gap:
                places.append(line.place)
        for line in sorted(lines, key=lambda each: abs(each.place - first)):
            if min(abs(line.place - each) for each in places) >= least_gap:
                places.append(line.place)
        chosen = (line for line in lines if min(abs(line.place - each) for each in places) < 0.1 * self.size)
        return sorted({edge for line in chosen for edge in line.edges})


def fill(loop: Sequence[Point], size: float, anchors: Collection[Point], datum: Datum | None = None) -> Patch:
    """Mesh an anticlockwise polygon. Its rails begin at `anchors` first."""
    return kept(_fill, loop, size, [node for node in loop if node in anchors], datum)


def _fill(loop: Sequence[Point], size: float, anchors: Collection[Point], datum: Datum | None) -> Patch:
    nodes = list(dict.fromkeys(loop))
    flat = np.array(nodes)
    if datum:
        flat[:, Z] -= datum(flat[:, Y])
    number = {node: row for row, node in enumerate(nodes)}
    border = np.array([[number[start], number[end]] for start, end in sides(loop)])
    outline = Outline(flat, border, np.array([node in anchors for node in nodes]), size)
    pairs = [np.array(outline.rails(axis), int).reshape(-1, 2) for axis in (Y, Z)]
    rails = [flat[each] for each in pairs]
    stubs = [
        np.reshape(list(outline.stubs(axis, rails[axis], rails[1 - axis])), (-1, 2, 2)) for axis in (Y, Z)
    ]
    runs = _runs(*(np.concatenate(each) for each in zip(rails, stubs, strict=True)))
    known = dict(zip(map(as_point, flat), nodes, strict=True))

    def real(point: Point) -> Point:
        if point not in known:
            known[point] = (
                as_point((point[Y], point[Z] + float(datum(np.array(point[Y]))))) if datum else point
            )
        return known[point]

    edges = [edge for family in runs for run in family for edge in pairwise(run)]
    edges += [(as_point(start), as_point(end)) for start, end in flat[border]]
    elements = [tuple(map(real, element)) for field in faces(edges) for element in pieces(field, size)]
    lines = []
    for axis in Y, Z:
        square = outline.facing(axis)
        weight = square * (1 + outline.anchored)
        found = [(ends, list(map(real, run))) for ends, run in zip(pairs[axis], runs[axis], strict=False)]
        found += [(ends, [nodes[row] for row in ends]) for ends in border[outline.along(axis)]]
        lines.append(
            [
                Line(
                    [unordered(edge) for edge in pairwise(run)],
                    round(float(flat[ends[weight[ends].argmax()], 1 - axis]), 6),
                    bool(weight[ends].max() == 2),
                )
                for ends, run in found
            ]
        )
    return Patch(elements, tuple(lines), np.ptp(flat, axis=0), size)


def ruled(first: Floats, second: Floats, low: Floats, high: Floats, size: float) -> Floats:
    """(elements, 4, 3): a plate between two upright rows of [x, y, z] nodes. `low` and `high` are the nodes between
    their ends."""
    low_shares, high_shares = (
        np.linalg.norm((nodes - first[end])[:, :2], axis=1) / np.linalg.norm((second[end] - first[end])[:2])
        for nodes, end in ((low, 0), (high, -1))
    )
    corners = np.concatenate([low, second, high[::-1], first[::-1]])
    across = np.concatenate([low_shares, np.ones(len(second)), high_shares[::-1], np.zeros(len(first))])
    # It is drawn with square elements, whatever its breadth.
    breadth = (1 + max(len(low), len(high))) * size
    known = {as_point((breadth * share, at[2])): at for share, at in zip(across, corners, strict=True)}

    def real(point: Point) -> Floats:
        one, other = (
            np.array([*(np.interp(point[Z], line[:, 2], each) for each in line.T[:2]), point[Z]])
            for line in (first, second)
        )
        return known.get(point, one + (other - one) * point[Y] / breadth)

    elements = fill(list(known), size, ()).elements
    return np.array([[real(point) for point in (*element, element[-1])[:4]] for element in elements])


def trapezoid(loop: Sequence[Point], rows: int, size: float) -> list[tuple[Point, ...]]:
    """Mesh a polygon between two level sides as if it were a rectangle, so that its columns fan out."""
    points = np.array(loop)
    low, high = levels = points[:, Z].min(), points[:, Z].max()
    ends = np.array([np.sort(points[points[:, Z] == level, Y])[[0, -1]] for level in levels])
    breadths = np.ptp(ends, axis=1)
    if breadths.min() < 1e-3:
        return fill(loop, min(size, 2 * (high - low) / rows), ()).elements

    def span(up: float) -> tuple[float, float]:
        return tuple(ends[0] + up * (ends[1] - ends[0]))

    known = {}
    for point in loop:
        left, right = span(up := (point[Z] - low) / (high - low))
        known[
            as_point(np.round(((point[Y] - left) / (right - left) * breadths.mean(), up * rows * size), 5))
        ] = point

    def real(point: Point) -> Point:
        left, right = span(up := point[Z] / rows / size)
        return known.get(point) or as_point(
            (left + (right - left) * point[Y] / breadths.mean(), low + up * (high - low))
        )

    return [tuple(map(real, element)) for element in fill(list(known), size, ()).elements]


def _runs(level: Floats, upright: Floats) -> tuple[list[list[Point]], ...]:
    """The nodes along each line of the two families, with one wherever two meet."""
    families = level, upright
    stops = [[{0.0: as_point(start), 1.0: as_point(end)} for start, end in family] for family in families]
    back = np.reshape([shares(line, level) for line in upright], (len(upright), len(level)))
    for row, line in enumerate(level):
        along = shares(line, upright)
        for other in np.flatnonzero(np.isfinite(along) & np.isfinite(back[:, row])):
            meeting = (stops[Y][row], along[other]), (stops[Z][other], back[other, row])
            ends = [own[round(share)] for own, share in meeting if abs(share - round(share)) < 1e-6]
            point = ends[0] if ends else as_point(line[0] + along[other] * (line[1] - line[0]))
            for own, share in meeting:
                own[round(share) if abs(share - round(share)) < 1e-6 else share] = point
    return tuple([[own[share] for share in sorted(own)] for own in family] for family in stops)


def pieces(loop: Sequence[Point], size: float) -> Iterator[tuple[Point, ...]]:
    """The elements of one anticlockwise field."""
    if len(loop) == 3 or (len(loop) == 4 and _worst_corners(np.array([loop]))[0] < _WORST_CORNER):
        yield tuple(loop)
        return
    nodes = list(dict.fromkeys(loop))
    outline = np.array(nodes)
    border = np.array([[nodes.index(start), nodes.index(end)] for start, end in sides(loop)])
    columns, rows = (mesh_lines(each.min(), each.max(), (), size)[1:-1] for each in outline.T)
    grid = np.array([(y, z) for y in columns for z in rows]).reshape(-1, 2)
    grid = grid[inside(loop, grid) & (project(grid, outline[border])[0].min(axis=1) > _CLEARANCE * size)]
    points, triangles = _triangulate(outline, border, grid)
    nodes += map(as_point, points[len(nodes) :])
    for element in _paired(points, triangles, border):
        yield tuple(nodes[row] for row in element)


def _worst_corners(quads: Floats) -> Floats:
    """How far the worst corner of each is from a right angle."""
    leaving = np.roll(quads, -1, axis=1) - quads
    arriving = np.roll(leaving, 1, axis=1)
    turns = np.arctan2(cross(arriving, leaving), (arriving * leaving).sum(axis=2))
    return np.abs(turns - np.pi / 2).max(axis=1)


def _triangulate(outline: Floats, border: Indices, grid: Floats) -> tuple[Floats, Indices]:
    """All the nodes, and anticlockwise triangles that have every side of the outline among their edges."""
    # Qhull may pass over points in a row on the hull, so four distant ones make the hull.
    frame = outline.mean(axis=0) + 10 * np.ptp(outline, axis=0).max() * np.array(
        [[1, 1], [1, -1], [-1, 1], [-1, -1]]
    )
    while True:
        points = np.vstack([outline, grid])
        triangles = scipy.spatial.Delaunay(np.vstack([points, frame])).simplices
        edges = {frozenset(edge) for corners in triangles.tolist() for edge in _edges(corners)}
        lost = np.array([ends for ends in border.tolist() if frozenset(ends) not in edges], int).reshape(
            -1, 2
        )
        if not len(lost):
            break
        middles, radii = (
            outline[lost].mean(axis=1),
            np.linalg.norm(np.diff(outline[lost], axis=1), axis=2)[:, 0],
        )
        crowding = (np.linalg.norm(grid[:, None] - middles, axis=2) < radii).any(axis=1)
        if not crowding.any():
            raise InputError(
                f"the structure leaves a sliver too narrow to mesh near {place(middles[0])}; "
                "line its members up there, or move them apart",
                place="hold_model",
            )
        grid = grid[~crowding]
    triangles = triangles[(triangles < len(points)).all(axis=1)]
    triangles = triangles[inside(outline[border[:, 0]], points[triangles].mean(axis=1))]
    first, second, third = points[triangles].transpose(1, 0, 2)
    return points, np.where(cross(second - first, third - first)[:, None] > 0, triangles, triangles[:, ::-1])


def _edges(corners: Sequence[int]) -> list[tuple[int, int]]:
    return [(corners[0], corners[1]), (corners[1], corners[2]), (corners[2], corners[0])]


def _paired(points: Floats, triangles: Indices, border: Indices) -> list[list[int]]:
    """Quads from neighbouring triangles, the squarest first, and the triangles left over."""
    beside: dict[tuple[int, int], tuple[int, int]] = {}
    for row, corners in enumerate(triangles.tolist()):
        for edge, apex in zip(_edges(corners), corners[2:] + corners[:2], strict=True):
            beside[edge] = row, apex
    walls = {frozenset(ends) for ends in border.tolist()}
    shared = [(a, b) for a, b in beside if a < b and (b, a) in beside and frozenset((a, b)) not in walls]
    quads = np.array([[a, beside[b, a][1], b, beside[a, b][1]] for a, b in shared], int).reshape(-1, 4)
    worst = _worst_corners(points[quads])

    elements, used = [], set[int]()
    for row in np.argsort(worst.round(6), kind="stable"):
        a, b = shared[row]
        halves = {beside[a, b][0], beside[b, a][0]}
        if worst[row] < _WORST_CORNER and not halves & used:
            used |= halves
            elements.append(quads[row].tolist())
    return elements + [corners for row, corners in enumerate(triangles.tolist()) if row not in used]

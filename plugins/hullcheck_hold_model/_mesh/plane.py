"""Geometry in the plane of a section. A point is (y, z) in metres, and equal points are the same node."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullcheck import Floats

Point: TypeAlias = tuple[float, float]
Edge: TypeAlias = tuple[Point, Point]
Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]

Y, Z = 0, 1
TOUCHING = 1e-4
"""Lines this close, in metres, meet."""
FAR = 1e3
"""A distance greater than any ship, in metres."""


def as_point(values: ArrayLike) -> Point:
    y, z = np.round(np.asarray(values, float), 7).tolist()
    return y + 0.0, z + 0.0


def between(edge: Edge, share: float) -> Point:
    start, end = np.array(edge)
    return as_point(start + share * (end - start))


def unordered(edge: Edge) -> Edge:
    return min(edge), max(edge)


def sides(loop: Sequence[Point]) -> list[Edge]:
    return list(zip(loop, [*loop[1:], loop[0]], strict=True))


def main_axis(edge: Edge) -> int:
    """Y for an edge that is flatter than 45°, and otherwise Z."""
    return int(abs(edge[1][Z] - edge[0][Z]) > abs(edge[1][Y] - edge[0][Y]) + 1e-6)


def place(point: ArrayLike) -> str:
    return "y = {:.3f} m, z = {:.3f} m".format(*np.asarray(point))


def cross(first: Floats, second: Floats) -> Floats:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def area(loop: ArrayLike) -> float:
    """Positive if the loop runs anticlockwise."""
    corners = np.asarray(loop)
    return float(cross(corners, np.roll(corners, -1, axis=0)).sum() / 2)


def inside(loop: ArrayLike, points: Floats) -> Flags:
    """Which points lie within a polygon, by the parity of its crossings."""
    start = np.asarray(loop)
    end = np.roll(start, -1, axis=0)
    y, z = points[:, :1], points[:, 1:]
    spanning = (start[:, Z] > z) != (end[:, Z] > z)
    rise = np.where(end[:, Z] == start[:, Z], 1, end[:, Z] - start[:, Z])
    crossing = start[:, Y] + (z - start[:, Z]) * (end[:, Y] - start[:, Y]) / rise
    return (spanning & (y < crossing)).sum(axis=1) % 2 == 1


def project(points: ArrayLike, edges: ArrayLike) -> tuple[Floats, Floats]:
    """(points, edges) arrays: the distance to each edge, and how far along it the nearest place is, 0 to 1."""
    start, end = np.asarray(edges, float).reshape(-1, 2, 2).transpose(1, 0, 2)
    run, relative = end - start, np.asarray(points, float).reshape(-1, 1, 2) - start
    share = ((relative * run).sum(axis=2) / (run**2).sum(axis=1)).clip(0, 1)
    return np.linalg.norm(relative - share[..., None] * run, axis=2), share


def meetings(edge: Edge, others: ArrayLike, reach: float = TOUCHING) -> list[float]:
    """The shares of `edge`, in order and with 0 and 1, at which other edges cross it or end on it."""
    lines = np.asarray(others, float).reshape(-1, 2, 2)
    start, end = np.array(edge)
    run, runs, relative = end - start, lines[:, 1] - lines[:, 0], lines[:, 0] - start
    turn = cross(run, runs)
    oblique = np.abs(turn) > 1e-6 * np.linalg.norm(run) * np.linalg.norm(runs, axis=1)
    own, theirs = (cross(relative, each)[oblique] / turn[oblique] for each in (runs, run))
    distance, share = project(lines.reshape(-1, 2), [edge])
    found = np.sort(np.concatenate([own[(theirs >= 0) & (theirs <= 1)], share[distance <= reach]]))
    least, shares = reach / math.dist(*edge), [0.0]
    for each in found.tolist():
        if shares[-1] + least < each < 1 - least:
            shares.append(each)
    return [*shares, 1.0]


def chords(loop: Sequence[Point], z: float) -> Floats:
    """(n, 2): the ranges of y over which a level line lies within a polygon."""
    start = np.array(loop)
    end = np.roll(start, -1, axis=0)
    spanning = (start[:, Z] > z) != (end[:, Z] > z)
    start, run = start[spanning], (end - start)[spanning]
    return np.sort(start[:, Y] + (z - start[:, Z]) * run[:, Y] / run[:, Z]).reshape(-1, 2)


def inner_point(loop: Sequence[Point]) -> Point:
    """A point well within a polygon, convex or not."""
    low, high = min(z for _, z in loop), max(z for _, z in loop)
    levels = low + (high - low) * np.array([0.503, 0.31, 0.69, 0.13, 0.87])
    points = np.array([(chord.mean(), z) for z in levels for chord in chords(loop, z)])
    return as_point(points[project(points, sides(loop))[0].min(axis=1).argmax()])


def neighbours(edges: Iterable[Edge]) -> dict[Point, list[Point]]:
    """The points that each point is joined to, anticlockwise round it."""
    joined: dict[Point, list[Point]] = defaultdict(list)
    for start, end in sorted({unordered(edge) for edge in edges}):
        joined[start].append(end)
        joined[end].append(start)
    for (y, z), others in joined.items():
        others[:] = [other for _, other in sorted((math.atan2(b - z, a - y), (a, b)) for a, b in others)]
    return dict(joined)


def is_straight(before: Point, point: Point, after: Point) -> bool:
    return bool(project([point], [(before, after)])[0][0, 0] < 2e-3)


def loose_point(edges: Iterable[Edge]) -> Point | None:
    """A point outside the largest connected group of edges, if there is one."""
    joined = neighbours(edges)
    groups, left = [], set(joined)
    while left:
        group, front = set(), {min(left)}
        while front:
            group |= front
            front = {other for point in front for other in joined[point]} - group
        groups.append(group)
        left -= group
    return min(sorted(groups, key=len)[0]) if len(groups) > 1 else None


def faces(edges: Iterable[Edge]) -> Iterator[list[Point]]:
    """The polygons that the edges enclose, anticlockwise. A loose end is a slit in its polygon."""
    joined = neighbours(edges)
    walked: set[Edge] = set()
    for first, others in joined.items():
        for second in others:
            loop, edge = [], (first, second)
            while edge not in walked:
                walked.add(edge)
                loop.append(edge[0])
                around = joined[edge[1]]
                edge = edge[1], around[around.index(edge[0]) - 1]
            if loop and area(loop) > 1e-6:
                yield loop


class Welder:
    """Moves a point to an earlier point that lies within `reach` of it."""

    def __init__(self, reach: float, points: Iterable[Point] = ()) -> None:
        self._reach, self._points = reach, list(points)

    def __call__(self, point: Point) -> Point:
        # A point on the centreline stays on it, so that the two halves join.
        known = [each for each in self._points if each[Y] == 0] if point[Y] == 0 else self._points
        if known:
            distances = np.linalg.norm(np.subtract(known, point), axis=1)
            if distances.min() <= self._reach:
                return known[distances.argmin()]
        self._points.append(point)
        return point


def mesh_lines(
    low: float, high: float, wanted: Iterable[float], size: float, margin: float = 0.45
) -> list[float]:
    """Lines from `low` to `high`, about `size` apart. The first of `wanted` that fit are used: those that are
    `margin` sizes from the ends, and not close to one another."""
    lines = [low, high]
    for line in wanted:
        clear = all(abs(line - other) >= 0.45 * size for other in lines[2:])
        if clear and low + margin * size <= line <= high - margin * size:
            lines.append(line)
    lines.sort()
    filled = [low]
    for start, end in pairwise(lines):
        filled += np.linspace(start, end, divisions(end - start, size) + 1)[1:].tolist()
    return filled


def divisions(length: float, size: float) -> int:
    return max(1, round(length / size - 1e-6))

"""Fits the plating to the sloping webs of corrugations that end on it, where there is no stool."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Self

import attrs
import numpy as np
from attrs import frozen

from hullcheck import Floats
from hullcheck_hold_model._mesh.elements import Bars, Columns, Shells, gather, take
from hullcheck_hold_model._mesh.nodes import SAME_PLACE
from hullcheck_hold_model._mesh.plane import Point, Y, neighbours
from hullcheck_hold_model._mesh.plating import Plating


class Crowded(ValueError):
    """A web crosses more lines of the plating than it has nodes."""


@frozen(eq=False)
class Landing:
    """The [x, y, z] nodes of a web's end, one for each station. Where it crosses a line of the plating, that line's
    node has slid along the ship from its place in `origins`."""

    nodes: Floats
    origins: Floats

    @classmethod
    def of(cls, first: Floats, last: Floats, count: int, plating: Plating) -> Self:
        path = np.array(_path(tuple(first[1:]), tuple(last[1:]), plating))
        shares = np.linspace(0, 1, count + 1)
        stations, row = first[0] + shares * (last[0] - first[0]), 0
        crossings = (path[1:-1, Y] - first[1]) / (last[1] - first[1]) if len(path) > 2 else np.empty(0)
        for left, share in zip(range(len(crossings), 0, -1), crossings, strict=True):
            row = min(max(round(share * count), row + 1), count - left)
            shares[row] = share
        if len(crossings) >= count or (np.diff(shares) < 0.05).any():
            raise Crowded
        nodes = first + shares[:, None] * (last - first)
        nodes[:, 2] = np.interp(nodes[:, 1], *path[np.argsort(path[:, Y])].T)
        return cls(nodes, np.column_stack([stations, nodes[:, 1:]]))


def _path(start: Point, end: Point, plating: Plating) -> list[Point]:
    """The fewest nodes of the plating from one to the other."""
    joined, paths = neighbours(plating.strips), {start: [start]}
    while end not in paths:
        paths = {other: [*path, other] for node, path in paths.items() for other in joined[node]} | paths
    return paths[end]


def with_landings(
    shells: Shells, bars: Bars, landings: Sequence[Landing], places: Floats
) -> tuple[Shells, Bars]:
    """The longitudinal plating and its bars, fitted to these landings of a bulkhead at each of `places`."""
    sloping = [each for each in landings if np.ptp(each.nodes[:, 1]) > 1e-3]
    if not sloping:
        return shells, bars
    shifts = np.outer(places, (1, 0, 0))[:, None, None]
    nodes, origins = (
        (np.array(each) + shifts).reshape(-1, len(each[0]), 3)
        for each in ([one.nodes for one in sloping], [one.origins for one in sloping])
    )
    shells, bars = _slid(shells, origins, nodes), _slid(bars, origins, nodes)
    low, high = shells.corners.min(axis=1) - SAME_PLACE, shells.corners.max(axis=1) + SAME_PLACE
    rows, pieces = [], []
    for ends in (np.array(pair) for line in nodes for pair in pairwise(line)):
        near = np.flatnonzero(((low <= ends.min(axis=0)) & (high >= ends.max(axis=0))).all(axis=1))
        row, halves = next((row, found) for row in near if (found := _cut(shells.corners[row], ends)))
        rows += [row, row]
        pieces += halves
    kept = take(shells, ~np.isin(np.arange(len(low)), rows))
    return gather(Shells, [kept, attrs.evolve(take(shells, np.array(rows)), corners=np.array(pieces))]), bars


def _slid(elements: Columns, origins: Floats, nodes: Floats) -> Columns:
    corners = elements.corners.copy()
    moving = np.abs(origins - nodes).max(axis=2) > 1e-9
    for origin, node in zip(origins[moving], nodes[moving], strict=True):
        corners[np.abs(elements.corners - origin).max(axis=2) < SAME_PLACE] = node
    return attrs.evolve(elements, corners=corners)


def _cut(quad: Floats, ends: Floats) -> list[Floats]:
    """The two parts of a quad, if both ends of a line lie on its outline."""
    loop, marks = [], []
    for corner, following in pairwise([*quad, quad[0]]):
        loop.append(corner)
        for end in ends:
            before, after = np.linalg.norm([end - corner, following - end], axis=1)
            if after > SAME_PLACE and before + after < np.linalg.norm(following - corner) + 1e-7:
                loop += [end] if before > SAME_PLACE else []
                marks.append(len(loop) - 1)
    if len(marks) != 2:
        return []
    halves = loop[marks[0] : marks[1] + 1], loop[marks[1] :] + loop[: marks[0] + 1]
    return [np.array([*half, half[-1]][:4]) for half in halves] if min(map(len, halves)) > 2 else []

"""Halves rows of elements until each web has enough of them over its depth.

A halved row is followed through the whole mesh, so quads stay quads and no node hangs. Stiffeners stay where they
are, and so do the panels between them.
"""

from typing import Any

import attrs
import numpy as np
import scipy

from hullcheck import Floats
from hullcheck_hold_model._mesh.elements import Bars, Columns, Shells, gather, take
from hullcheck_hold_model._mesh.nodes import edge_numbers, welded
from hullcheck_hold_model._mesh.plane import Flags

_UNEVEN = 1.3
"""How much deeper than its even share an element may be."""

# Each piece's corners: 0 to 3 are the element's, 4 to 7 the middles of its sides, and 8 its centre.
# The key says which sides are halved.
_QUADS = {
    (1, 0, 1, 0): [(0, 4, 6, 3), (4, 1, 2, 6)],
    (0, 1, 0, 1): [(0, 1, 5, 7), (7, 5, 2, 3)],
    (1, 1, 1, 1): [(0, 4, 8, 7), (4, 1, 5, 8), (8, 5, 2, 6), (7, 8, 6, 3)],
}
_TRIANGLES = {
    (1, 0, 0, 0): [(0, 4, 2, 2), (4, 1, 2, 2)],
    (0, 1, 0, 0): [(0, 1, 5, 5), (0, 5, 2, 2)],
    (0, 0, 0, 1): [(0, 1, 7, 7), (1, 2, 7, 7)],
    (1, 1, 0, 0): [(0, 4, 5, 2), (4, 1, 5, 5)],
    (0, 1, 0, 1): [(0, 1, 5, 7), (5, 2, 7, 7)],
    (1, 0, 0, 1): [(4, 1, 2, 7), (0, 4, 7, 7)],
    (1, 1, 0, 1): [(0, 4, 8, 7), (4, 1, 5, 8), (8, 5, 2, 7)],
}


def depth_for(side: Any, rows: int) -> Any:
    """The least depth of a web in which an element's side may be this long."""
    return side * max(rows / _UNEVEN, 1.01 * (rows - 1))


def with_rows(shells: Shells, bars: Bars, rows: int) -> tuple[Shells, Bars]:
    """With at least `rows` elements over each shell's `depth`."""
    while True:
        runs = np.abs(np.roll(shells.corners, -1, axis=1) - shells.corners)
        coarse = (depth_for(runs, rows) > shells.depth[:, None]).any(axis=2)
        if not coarse.any():
            return shells, bars
        shells, bars = halved(shells, bars, coarse)


def halved(shells: Shells, bars: Bars, sides: Flags) -> tuple[Shells, Bars]:
    """With these (shells, 4) sides halved, and the rest of their rows."""
    _, shell_nodes, bar_nodes = welded(shells, bars)
    triangle = shell_nodes[:, 3] < 0
    edges, bar_edges = edge_numbers(shell_nodes, bar_nodes)
    opposite = edges[~triangle].reshape(-1, 2, 2).transpose(1, 0, 2).reshape(2, -1)
    count = max(edges.max(), bar_edges.max()) + 1
    links = scipy.sparse.coo_array((np.ones(opposite.shape[1], bool), tuple(opposite)), shape=(count, count))
    row = scipy.sparse.csgraph.connected_components(links, directed=False)[1]
    split = np.isin(row, row[edges[sides]])
    marks = split[edges]
    marks[triangle, 2] = False

    corners = shells.corners
    centres = np.where(triangle[:, None], corners[:, :3].mean(axis=1), corners.mean(axis=1))
    points = np.concatenate([corners, (corners + np.roll(corners, -1, axis=1)) / 2, centres[:, None]], axis=1)
    parts = [take(shells, np.flatnonzero(~marks.any(axis=1)))]
    for shape, patterns in (~triangle, _QUADS), (triangle, _TRIANGLES):
        for pattern, pieces in patterns.items():
            own = shape & (marks == pattern).all(axis=1)
            parts += [_piece(shells, own, points[own][:, piece]) for piece in pieces]
    own = split[bar_edges]
    ends = np.concatenate([bars.corners[own], bars.corners[own].mean(axis=1, keepdims=True)], axis=1)
    halves = [_piece(bars, own, ends[:, piece]) for piece in ((0, 2), (2, 1))]
    return gather(Shells, parts), gather(Bars, [take(bars, ~own), *halves])


def _piece(elements: Columns, rows: Flags, corners: Floats) -> Columns:
    return attrs.evolve(take(elements, rows), corners=corners)

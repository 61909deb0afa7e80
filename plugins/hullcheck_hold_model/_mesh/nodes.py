"""Numbers the nodes and the edges that elements share."""

import numpy as np
import scipy

from hullcheck import Floats
from hullcheck_hold_model._mesh.elements import Bars, Shells
from hullcheck_hold_model._mesh.plane import Indices
from hullcheck_hold_model._mesh.reuse import kept

SAME_PLACE = 1e-4
"""Corners this close, in m, are one node."""


def welded(shells: Shells, bars: Bars) -> tuple[Floats, Indices, Indices]:
    """The nodes, and those of each shell and bar. A triangle's fourth is −1."""
    return kept(_welded, shells.corners, bars.corners)


def _welded(shells: Floats, bars: Floats) -> tuple[Floats, Indices, Indices]:
    points = np.concatenate([shells.reshape(-1, 3), bars.reshape(-1, 3)])
    cubes = np.round(points / SAME_PLACE).astype(np.int64)
    cubes -= cubes.min(axis=0)
    keys = np.ravel_multi_index(tuple(cubes.T), tuple(cubes.max(axis=0) + 1))
    _, first, number = np.unique(keys, return_index=True, return_inverse=True)
    # Rounding may have put two corners of one place into neighbouring cubes.
    pairs = scipy.spatial.KDTree(points[first]).query_pairs(2 * SAME_PLACE, output_type="ndarray")
    lowest = np.arange(len(first))
    np.minimum.at(lowest, pairs[:, 1], pairs[:, 0])
    distinct, node = np.unique(lowest, return_inverse=True)
    first, number = first[distinct], node[number]
    shell_nodes, bar_nodes = np.split(number, [4 * len(shells)])
    shell_nodes = shell_nodes.reshape(-1, 4)
    shell_nodes[shell_nodes[:, 3] == shell_nodes[:, 2], 3] = -1
    return points[first], shell_nodes, bar_nodes.reshape(-1, 2)


def edge_numbers(shell_nodes: Indices, bar_nodes: Indices) -> tuple[Indices, Indices]:
    """The edge of each (shells, 4) side and of each bar. A triangle's third side has no length."""
    corners = np.where(shell_nodes < 0, shell_nodes[:, 2:3], shell_nodes)
    ends = np.vstack([np.stack([corners, np.roll(corners, -1, axis=1)], axis=2).reshape(-1, 2), bar_nodes])
    numbers = np.unique(ends.min(axis=1) * (ends.max() + 1) + ends.max(axis=1), return_inverse=True)[1]
    return numbers[: corners.size].reshape(-1, 4), numbers[corners.size :]

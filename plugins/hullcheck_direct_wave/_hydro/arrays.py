"""Array types, and the linear maps that carry values from one grid to another."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating]
Complexes = NDArray[np.complexfloating]


def cubic_weights(nodes: Floats, at: Floats) -> Floats:
    """Matrix [at, node] of cubic Hermite interpolation; beyond the nodes the end value is used."""
    at = np.clip(at, nodes[0], nodes[-1])
    left = np.clip(np.searchsorted(nodes, at) - 1, 0, len(nodes) - 2)
    step = np.diff(nodes)[left, None]
    t = (at - nodes[left])[:, None] / step
    value = np.eye(len(nodes))
    slope = np.gradient(value, nodes, axis=0, edge_order=2 if len(nodes) > 2 else 1)
    return (
        (1 + 2 * t) * (1 - t) ** 2 * value[left]
        + t**2 * (3 - 2 * t) * value[left + 1]
        + step * t * (1 - t) * ((1 - t) * slope[left] - t * slope[left + 1])
    )


def overlaps(starts: Floats, ends: Floats, cuts: Floats) -> Floats:
    """Matrix [interval, cell] of the length that each interval shares with each cell between cuts."""
    return np.diff(np.clip(cuts, starts[:, None], ends[:, None]), axis=1)


def midpoints(edges: Floats) -> Floats:
    """The mean of each pair of neighbours along the last axis."""
    return (edges[..., 1:] + edges[..., :-1]) / 2

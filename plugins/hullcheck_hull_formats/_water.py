"""Takes the water between a hull and its struts, brackets and bossings out of a section's outline."""

import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats
from hullcheck_hull_formats._outline import areas_below, crossings_by_layer, simplified


def without_water(
    points: Floats, segments: Floats, piece: NDArray[np.int32], top: float, size: float
) -> Floats:
    """The outline `points`, with the breadths that the surfaces enclose wherever water lies between them.

    Each piece of `segments` must be a sound line below `top`, so that each crossing of it enters or leaves it.
    """
    side = (
        segments if segments[:, :, 0].max() > 0.02 * np.abs(segments[:, :, 0]).max() else segments * [-1, 1]
    )
    levels, outer, solid = _breadths(np.round(side, 7), piece)
    wet = (outer - solid).max(axis=1, initial=0) > 1e-3 * size
    # A hollow that is open upwards is a hold or a well, and is dry.
    roofed = np.logical_or.accumulate((~wet & (levels[1:] <= top + 1e-6 * size))[::-1])[::-1]
    wet &= roofed
    if not wet.any() or levels[np.argmax(wet)] > (levels[0] + levels[-1]) / 2:
        return points
    count = np.flatnonzero(wet)[-1] + 1
    heights, roof = np.column_stack([levels[:count], levels[1 : count + 1]]), levels[count]
    area = (solid[:count].mean(axis=1) * np.diff(heights)[:, 0]).sum()
    if abs(areas_below(points, np.array([roof]))[0] - area) < 1e-4 * size**2:
        return points
    inboard = np.column_stack([(outer - solid)[:count].ravel(), heights.ravel()])[::-1]
    outboard = np.column_stack([outer[:count].ravel(), heights.ravel()])
    above = points[np.flatnonzero(points[:, 1] <= roof + 1e-9 * size)[-1] + 1 :]
    whole = np.vstack([[0, roof], inboard, outboard, [outer[count, 0], roof], above])
    return simplified(np.maximum(whole, [0, -np.inf]), 1e-4 * size)


def _breadths(segments: Floats, piece: NDArray[np.int32]) -> tuple[Floats, Floats, Floats]:
    """The levels, and at the foot and the head of each layer the outermost and the enclosed half breadth."""
    levels, segment, layer, y = crossings_by_layer(segments[:, :, ::-1])
    port = np.flatnonzero(y.mean(axis=1) > 0)
    owner, layer, y = piece[segment[port]], layer[port], y[port]
    # From outboard inwards, the crossings of one piece enter and leave it in turn.
    order = np.lexsort((-y.mean(axis=1), owner, layer))
    enters = np.empty(len(order))
    enters[order] = 1 - 2 * (_sums_within(np.ones(len(order)), layer[order], owner[order]) % 2 == 0)
    order = np.lexsort((-y.mean(axis=1), layer))
    depth = _sums_within(enters[order], layer[order])
    skin = (depth > 0).astype(float) - (depth - enters[order] > 0)
    outer, solid = np.zeros((2, len(levels) - 1, 2))
    np.maximum.at(outer, layer, y)
    np.add.at(solid, layer[order], skin[:, None] * y[order])
    return levels, outer, np.clip(solid, 0, outer)


def _sums_within(values: Floats, *keys: NDArray[np.integer]) -> Floats:
    """Running sums that begin again wherever a key changes."""
    starts = np.logical_or.reduce([np.diff(key, prepend=-1) != 0 for key in keys])
    sums = np.cumsum(values)
    return sums - (sums - values)[starts][np.cumsum(starts) - 1]

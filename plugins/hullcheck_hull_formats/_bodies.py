"""Tells the hull from the bodies that stand clear of it in one cut of a mesh: shafts, pods and rudders."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from hullcheck import Floats
from hullcheck_hull_formats._outline import areas_below, mirrored_to_port, outline

_WELD = 1e-3
"""Ends that are this near, as a share of the hull's height, are joined."""
_MAX_APPENDAGE = 0.15
"""The box round a shaft, a pod or a rudder is smaller than this share of the square on the hull's height."""
_MAX_BODIES = 200
"""A cut with more loops than this has inner structure, and only the outermost so many are examined."""

Mask = NDArray[np.bool_]


def hull_outline(segments: Floats, size: float) -> tuple[Floats, float]:
    """The half section as `outline` gives it, and the area of the small closed bodies that are left out.

    The outermost surface alone would take the water between such a body and the hull as buoyant.
    """
    piece, closed = _pieces(segments, _WELD * size)
    if closed.size == 1:
        return outline(segments, size), 0.0
    low, high = np.full((closed.size, 2), np.inf), np.full((closed.size, 2), -np.inf)
    np.minimum.at(low, piece, segments.min(axis=1))
    np.maximum.at(high, piece, segments.max(axis=1))
    off_centre = (low[:, 0] > _WELD * size) | (high[:, 0] < -_WELD * size)
    apart = closed & off_centre & (np.prod(high - low, axis=1) < _MAX_APPENDAGE * size**2)
    if apart.all():
        return outline(segments, size), 0.0
    while True:
        kept = ~apart[piece]
        points = _stacked(
            segments[kept], low[piece[kept], 1], high[piece[kept], 1], closed[piece[kept]], size
        )
        ends = np.abs(segments[~kept, 0, 0]) + 1j * segments[~kept, 0, 1]
        touching = np.unique(piece[~kept][_within(ends, points, 2 * _WELD * size)])
        if not touching.size:
            break
        apart[touching] = False
    # Port and starboard bodies each count, as the mesh has them.
    area = sum(_area(segments[piece == each], size) for each in np.flatnonzero(apart)[:_MAX_BODIES])
    return points, float(area)


def _pieces(segments: Floats, tolerance: float) -> tuple[NDArray[np.int32], Mask]:
    """The connected piece that each segment is in, and whether each piece is closed.

    One that ends only on the centreline is closed by its mirror image.
    """
    count = len(segments)
    ends = segments.reshape(-1, 2)
    # Two ends within half a cell of each other share a cell in at least one of four grids.
    cells = [
        np.floor(ends / (2 * tolerance) + shift) @ [1, 1j]
        for shift in ((0, 0), (0, 0.5), (0.5, 0), (0.5, 0.5))
    ]
    rounded = np.sort(np.round(segments / tolerance, 4) @ [1, 1j], axis=1)
    distinct = np.zeros(count, bool)
    distinct[np.unique(rounded, axis=0, return_index=True)[1]] = True
    long = np.abs(rounded[:, 1] - rounded[:, 0]) > 3
    joined, neighbours = np.zeros(2 * count, bool), []
    for cell in cells:
        _, first, number = np.unique(cell, return_index=True, return_inverse=True)
        neighbours.append(first[number] // 2)
        # A very short segment has both its ends in one cell, and closes nothing.
        paired = np.bincount(number, np.repeat(distinct, 2)) % 2 == 0
        meeting = np.bincount(number, np.repeat(distinct & long, 2)) > 1
        joined |= (paired | meeting)[number]
    links = np.tile(np.arange(2 * count) // 2, len(cells)), np.concatenate(neighbours)
    total, piece = connected_components(
        coo_array((np.ones(len(links[0])), links), (count, count)), directed=False
    )
    loose = ~joined & (np.abs(ends[:, 0]) > tolerance)
    return piece, np.bincount(np.repeat(piece, 2), loose, total) == 0


def _stacked(segments: Floats, low: Floats, high: Floats, closed: Mask, size: float) -> Floats:
    """The outline, with no breadth in the gap above a closed body such as a pod. Other gaps may be cracks.

    `low`, `high` and `closed` are those of each segment's piece.
    """
    order = np.argsort(low, kind="stable")
    gaps = np.flatnonzero(low[order][1:] > np.maximum.accumulate(high[order])[:-1]) + 1
    gaps = gaps[np.logical_and.accumulate(closed[order])[gaps - 1]]
    parts = [outline(segments[rows], size) for rows in np.split(order, gaps[:_MAX_BODIES])]
    if len(parts) == 1:
        return parts[0]
    return np.vstack([np.vstack([part[:1] * [0, 1], part, part[-1:] * [0, 1]]) for part in parts])[:-1]


def _within(spots: NDArray[np.complexfloating], points: Floats, margin: float) -> Mask:
    """Which spots, as y + iz, lie inside a half section or within `margin` of it."""
    corners = np.r_[1j * points[0, 1], points @ [1, 1j], 1j * points[-1, 1]]
    inside, near = np.zeros(len(spots), bool), np.zeros(len(spots), bool)
    for start, run in zip(corners[:-1], np.diff(corners), strict=True):
        if run:
            offset = spots - start
            near |= np.abs(offset - np.clip((offset / run).real, 0, 1) * run) <= margin
            spans = (offset.imag < 0) != (offset.imag < run.imag)
            inside ^= spans & ((offset / run).imag * run.imag > 0)
    return inside | near


def _area(loop: Floats, size: float) -> float:
    """That between its inboard and its outboard side."""
    port = mirrored_to_port(loop)
    middle = (port[:, :, 0].min() + port[:, :, 0].max()) / 2
    centred = outline(port - [middle, 0], size)
    return 2 * float(areas_below(centred, centred[:, 1:].max(axis=0))[0])

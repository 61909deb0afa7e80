"""Separates the hull from the bodies that do not touch it in one cut of a mesh: shafts, pods and rudders."""

import numpy as np
import scipy
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats
from hullcheck_hull_formats._outline import areas_below, mirrored_to_port, outline
from hullcheck_hull_formats._water import without_water

_WELD = 1e-3
"""Ends that are within this fraction of the hull's height are joined."""
_WIDEST_CRACK = 0.05
_MAX_APPENDAGE = 0.15
"""The bounding box of a shaft, a pod or a rudder is smaller than this fraction of (hull height)²."""
_MAX_BODIES = 200
"""A cut with more bodies than this has inner structure."""

Mask = NDArray[np.bool_]


@frozen(eq=False)
class _Pieces:
    """The connected lines of a cut. The first two columns are by segment, and the others by piece."""

    of_segment: NDArray[np.int32]
    distinct: Mask
    """False for a segment that repeats another."""
    closed: Mask
    """A line that ends only on the centreline is closed by its mirror image."""
    low: Floats
    high: Floats
    sound_to: Floats
    """The height of its lowest loose end or branch."""


def hull_outline(segments: Floats, size: float) -> tuple[Floats, float]:
    """The half section as `outline` gives it, and the area of the small closed bodies that are left out.

    The outermost surface alone would take the water between such a body and the hull as buoyant.
    """
    pieces = _pieces(segments, _WELD * size)
    low, high, piece = pieces.low, pieces.high, pieces.of_segment
    off_centre = (low[:, 0] > _WELD * size) | (high[:, 0] < -_WELD * size)
    apart = pieces.closed & off_centre & (np.prod(high - low, axis=1) < _MAX_APPENDAGE * size**2)
    plates = off_centre & _hanging_plates(segments, pieces, size)
    if (apart | plates).all():
        return outline(segments, size), 0.0
    while True:
        kept = ~(apart | plates)[piece]
        own = piece[kept]
        points = _stacked(segments[kept], low[own, 1], high[own, 1], pieces.closed[own], size)
        if not apart.any():
            break
        ends = np.abs(segments[apart[piece], :, 0]) + 1j * segments[apart[piece], :, 1]
        within = _within(ends.ravel(), points, 2 * _WELD * size)
        touching = np.bincount(np.repeat(piece[apart[piece]], 2), within, len(apart)) > 0
        # A strut may end within a pod, and hold none of the pod's corners.
        both_sides = np.vstack([points, points * [-1, 1]])[:, None]
        touching[apart] |= ((low[apart] <= both_sides) & (both_sides <= high[apart])).all(axis=2).any(axis=0)
        if not touching.any():
            break
        apart &= ~touching
    kept &= pieces.distinct
    points = without_water(points, segments[kept], piece[kept], pieces.sound_to[own].min(), size)
    # Port and starboard bodies each count, as the mesh has them.
    area = sum(_area(segments[piece == each], size) for each in np.flatnonzero(apart)[:_MAX_BODIES])
    return points, float(area)


def _pieces(segments: Floats, tolerance: float) -> _Pieces:
    count, ends = len(segments), segments.reshape(-1, 2)
    rounded = np.sort(np.round(segments / tolerance, 4) @ [1, 1j], axis=1)
    distinct = np.zeros(count, bool)
    distinct[np.unique(rounded, axis=0, return_index=True)[1]] = True
    long = np.abs(rounded[:, 1] - rounded[:, 0]) > 3
    paired, meeting, neighbours = np.zeros(2 * count, bool), np.zeros(2 * count), []
    # Two ends within half a cell of each other share a cell in at least one of four grids.
    for shift in ((0, 0), (0, 0.5), (0.5, 0), (0.5, 0.5)):
        cell = np.floor(ends / (2 * tolerance) + shift) @ [1, 1j]
        _, first, number = np.unique(cell, return_index=True, return_inverse=True)
        neighbours.append(first[number] // 2)
        # A very short segment has both its ends in one cell, and closes nothing.
        paired |= (np.bincount(number, np.repeat(distinct, 2)) % 2 == 0)[number]
        meeting = np.maximum(meeting, np.bincount(number, np.repeat(distinct & long, 2))[number])
    links = np.tile(np.arange(2 * count) // 2, len(neighbours)), np.concatenate(neighbours)
    total, piece = scipy.sparse.csgraph.connected_components(
        scipy.sparse.coo_array((np.ones(len(links[0])), links), (count, count)), directed=False
    )
    of_end, off_centre = np.repeat(piece, 2), np.abs(ends[:, 0]) > tolerance
    loose = off_centre & ~paired & (meeting < 2)
    flawed = loose | (off_centre & (meeting > 2))
    low, high, sound_to = np.full((total, 2), np.inf), np.full((total, 2), -np.inf), np.full(total, np.inf)
    np.minimum.at(low, of_end, ends)
    np.maximum.at(high, of_end, ends)
    np.minimum.at(sound_to, of_end[flawed], ends[flawed, 1])
    return _Pieces(piece, distinct, np.bincount(of_end, loose, total) == 0, low, high, sound_to)


def _hanging_plates(segments: Floats, pieces: _Pieces, size: float) -> Mask:
    """Rudders and fins that are drawn as one upright surface. A cracked side has other surfaces at its foot."""
    (width, height), reach = (pieces.high - pieces.low).T, np.abs(segments[:, :, 0]).max()
    plates = (
        (width < _WELD * size) & (height > _WIDEST_CRACK * size) & (np.abs(pieces.low[:, 0]) < 0.9 * reach)
    )
    for each in np.flatnonzero(plates)[:_MAX_BODIES]:
        others = segments[pieces.of_segment != each].reshape(-1, 2)
        plates[each] = (
            np.abs((others - pieces.low[each]) @ [1, 1j]).min(initial=np.inf) > _WIDEST_CRACK * size
        )
    return plates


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
    """The area between its inboard and its outboard side."""
    port = mirrored_to_port(loop)
    middle = (port[:, :, 0].min() + port[:, :, 0].max()) / 2
    centred = outline(port - [middle, 0], size)
    return 2 * float(areas_below(centred, centred[:, 1:].max(axis=0))[0])

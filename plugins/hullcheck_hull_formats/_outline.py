"""The outline of a section that is given as loose line segments.

It follows the outermost segment at each height. So it needs neither their order nor their direction, it
bridges cracks, and it ignores a second skin and inner structure.
"""

import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats, InputError

_MAX_CROSSINGS = 20_000_000


def outline(segments: Floats, size: float) -> Floats:
    """The points (n, 2) of the half section of `segments` (m, 2, 2), both in [y, z]. Either side counts.

    `size` is the hull's height, which tells a tunnel from a flaw in the surface.
    """
    # Rounding keeps a flat or an upright wall exactly so.
    segments = np.round(mirrored_to_port(segments), 7)
    skin = segments[segments[:, :, 0].max(axis=1) > 1e-4 * size]
    if not len(skin):
        return np.array([[0.0, segments[:, :, 1].min()]])
    side = _envelope(skin[:, :, ::-1])[:, ::-1]
    bottom = _envelope(skin * [1, -1]) * [1, -1]
    return simplified(_with_tunnel(side, bottom, skin, size), 1e-4 * size)


def mirrored_to_port(segments: Floats) -> Floats:
    """Starboard laid onto port."""
    crosses = segments[:, 0, 0] * segments[:, 1, 0] < 0
    start, end = segments[crosses, 0], segments[crosses, 1]
    middle = (start + (end - start) * (start[:, :1] / (start[:, :1] - end[:, :1]))) * [0, 1]
    folded = np.concatenate([segments[~crosses], np.stack([start, middle], 1), np.stack([middle, end], 1)])
    folded[:, :, 0] = np.abs(folded[:, :, 0])
    return folded


def crossings_by_layer(segments: Floats) -> tuple[Floats, NDArray[np.intp], NDArray[np.intp], Floats]:
    """Segments (m, 2, 2) in [u, v], cut at the u of all their ends.

    Gives those levels, and for each cut part its segment, its layer, and its v at the layer's foot and head.
    """
    u, v = segments[:, :, 0], segments[:, :, 1]
    levels = np.unique(u)
    index = np.searchsorted(levels, u)
    first, count = index.min(axis=1), np.ptp(index, axis=1)
    if count.sum() > _MAX_CROSSINGS:
        raise InputError("has a section with too many surfaces for a hull")
    segment = np.repeat(np.arange(len(u)), count)
    layer = first[segment] + np.arange(segment.size) - np.repeat(np.cumsum(count) - count, count)
    share = (levels[np.add.outer(layer, [0, 1])] - u[segment, :1]) / np.diff(u[segment])
    return levels, segment, layer, v[segment, :1] * (1 - share) + v[segment, 1:] * share


def _envelope(segments: Floats) -> Floats:
    """The points [u, v] of the greatest v at each u, over segments (m, 2, 2) in [u, v]."""
    levels, _, layer, v = crossings_by_layer(segments)
    ends = np.full((2, levels.size - 1), -np.inf)
    for row, values in zip(ends, v.T, strict=True):
        np.maximum.at(row, layer, values)
    spanned = np.flatnonzero(np.isfinite(ends[0]))
    if not spanned.size:
        return np.array([[levels[0], segments[:, :, 1].max()]])
    points = np.column_stack([levels[np.add.outer(spanned, [0, 1])].ravel(), ends[:, spanned].T.ravel()])
    # A gap between similar values is a crack. A gap between different values separates two bodies, such as a
    # mast and a deck.
    gaps = 2 * np.flatnonzero(np.diff(spanned) > 1) + 1
    below, above = points[gaps], points[gaps + 1]
    apart = np.abs(below[:, 1] - above[:, 1]) > 0.5 * np.maximum(below[:, 1], above[:, 1])
    corners = np.where(
        below[:, 1:] > above[:, 1:], np.c_[below[:, 0], above[:, 1]], np.c_[above[:, 0], below[:, 1]]
    )
    return np.insert(points, gaps[apart] + 1, corners[apart], axis=0)


def _with_tunnel(side: Floats, bottom: Floats, skin: Floats, size: float) -> Floats:
    """The outline, including the underside as far as that comes down again, as it does between two skegs."""
    top = side[-1, 1]
    # A crack in the bottom shows as a narrow spike.
    beside = [np.interp(bottom[:, 0] + sign * 0.005 * size, *bottom.T) for sign in (-1, 1)]
    bottom = np.column_stack([bottom[:, 0], np.minimum(bottom[:, 1], np.maximum(*beside))])
    if bottom[0, 0] > 0.05 * side[:, 0].max():
        bottom = np.vstack([[bottom[0, 0], top], bottom])
    fall = np.maximum.accumulate(bottom[:, 1]) - bottom[:, 1]
    falling = np.flatnonzero((fall[1:] > 0.01 * size) & (np.diff(bottom[:, 1]) < -1e-6 * size)) + 1
    if not falling.size:
        return side
    last = falling[-1]
    keel = bottom[last, 1]
    # The deck is visible through a hole in the bottom, but such a hole has no wall beside it.
    walls = _crossings(skin, keel + fall[last] / 2)
    if not (walls < bottom[last, 0] + 1e-6 * size).any() or np.ptp(walls) < 0.01 * size:
        return side
    above = side[side[:, 1] > keel + 1e-9 * size]
    foot = max(_crossings(skin, keel + 1e-9 * size).max(initial=0), bottom[last, 0])
    return np.vstack([bottom[: last + 1], [foot, keel], above])


def _crossings(segments: Floats, height: float) -> Floats:
    start, end = segments[(segments[:, 0, 1] <= height) != (segments[:, 1, 1] <= height)].transpose(1, 2, 0)
    return start[0] + (end[0] - start[0]) * (height - start[1]) / (end[1] - start[1])


def simplified(points: Floats, tolerance: float) -> Floats:
    """The line without the points that lie within `tolerance` of it (Douglas and Peucker's method)."""
    keep = np.zeros(len(points), dtype=bool)
    keep[[0, -1]] = True
    spots = points[:, 0] + 1j * points[:, 1]
    while True:
        kept = np.flatnonzero(keep)
        span = np.cumsum(keep) - 1
        start = spots[kept[span]]
        chord = spots[kept[np.minimum(span + 1, kept.size - 1)]] - start
        along = np.clip(((spots - start) * chord.conj()).real / np.maximum(np.abs(chord) ** 2, 1e-300), 0, 1)
        distance = np.abs(spots - start - along * chord)
        farthest = np.flatnonzero(
            (distance > tolerance) & (distance == np.maximum.reduceat(distance, kept)[span])
        )
        if not farthest.size:
            return points[keep]
        keep[farthest[np.unique(span[farthest], return_index=True)[1]]] = True


def areas_below(points: Floats, heights: Floats) -> Floats:
    """The half section's area below each height."""
    y, z = points.T
    low, high = (np.minimum(end, heights[:, None]) for end in (z[:-1], z[1:]))
    slope = np.diff(y) / np.where(np.diff(z) == 0, 1.0, np.diff(z))
    return ((high - low) * (y[:-1] + slope * ((low + high) / 2 - z[:-1]))).sum(axis=1)

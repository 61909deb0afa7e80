"""Cuts a surface mesh into stations, closest together where the shape changes fastest."""

import heapq
from itertools import pairwise

import numpy as np

from hullcheck import Floats, Hull, InputError, Station, Text
from hullcheck_hull_formats._bodies import hull_outline
from hullcheck_hull_formats._outline import areas_below

_FIRST_INTERVALS = 32
_MAX_STATIONS = 200
_AREA_TOLERANCE = 5e-4
"""The tolerance on interpolating a section's areas from its neighbours, as a fraction of the largest."""
_MIN_INTERVAL = 1 / 8192
_MAX_CRACK = 1 / 200
"""Both are shares of the length."""
_MAX_DETACHED_SHARE = 0.03
"""Of the hull's volume."""


class _Cutter:
    """Sections of a mesh (n, 3, 3), at shares of its length."""

    def __init__(self, triangles: Floats) -> None:
        self.triangles = triangles
        self.aft, self.fore = triangles[:, :, 0].min(axis=1), triangles[:, :, 0].max(axis=1)
        self.start, self.length = self.aft.min(), self.fore.max() - self.aft.min()
        bottom, top = triangles[:, :, 2].min(), triangles[:, :, 2].max()
        self.height, self.levels = top - bottom, np.linspace(bottom, top, 7)[1:]
        self.sections: dict[float, Floats] = {}
        self.detached: dict[float, float] = {}
        """The area of the bodies that are left out of each section."""

    def segments(self, share: float) -> Floats:
        # A cut in the very plane of a transom would find nothing.
        x = self.start + self.length * min(max(share, 1e-5), 1 - 1e-5)
        corners = self.triangles[(self.aft <= x) & (x < self.fore)]
        following = np.roll(corners, -1, axis=1)
        cut = (corners[:, :, 0] <= x) != (following[:, :, 0] <= x)
        start, end = corners[cut], following[cut]
        points = start + (end - start) * (x - start[:, :1]) / (end[:, :1] - start[:, :1])
        return points[:, 1:].reshape(-1, 2, 2)

    def areas(self, share: float) -> Floats:
        if share not in self.sections:
            segments = self.segments(share)
            self.sections[share], self.detached[share] = (
                hull_outline(segments, self.height)
                if len(segments)
                else (np.array([[0, self.levels[0]]]), 0.0)
            )
        return areas_below(self.sections[share], self.levels)


def slice_mesh(triangles: Floats) -> Hull:
    """The hull inside a mesh (n, 3, 3) of either side or of both, whose y is 0 on the centreline."""
    if not len(triangles) or np.ptp(triangles.reshape(-1, 3), axis=0).min() < 1e-6:
        raise InputError("the mesh encloses no volume")
    cutter = _Cutter(triangles)
    one_side = _is_one_side(cutter)
    shares = _without_cracks(cutter, _refined(cutter))
    stations = tuple(_station(cutter, share) for share in shares)
    notes = [
        Text(
            "The mesh is cut at {count} stations, along its outer skin. Cracks and openings are taken as closed.",
            count=len(stations),
        )
    ]
    if one_side:
        notes.append(Text("The mesh is one side of the hull, and is mirrored."))
    return Hull(stations, (*notes, *_detached_bodies(cutter, 2 if one_side else 1)))


def _station(cutter: _Cutter, share: float) -> Station:
    x = cutter.start + cutter.length * share
    try:
        return Station(x, *cutter.sections[share].T)
    except InputError:
        raise InputError(
            f"the mesh's surfaces do not form a single outline at x = {x:.6g} m; export the bare hull, "
            "without appendages"
        ) from None


def _detached_bodies(cutter: _Cutter, sides: int) -> list[Text]:
    """A note on the bodies that are left out. Large ones are further hulls."""
    shares = np.array(sorted(cutter.detached))
    detached = sides * np.array([cutter.detached[share] for share in shares])
    if not detached.any():
        return []
    kept = 2 * np.array([cutter.areas(share)[-1] for share in shares])
    volume, x = (
        np.trapezoid(detached, shares) * cutter.length,
        cutter.start + cutter.length * shares[detached > 0],
    )
    if volume > _MAX_DETACHED_SHARE * np.trapezoid(kept, shares) * cutter.length:
        raise InputError(
            f"the mesh has bodies of about {volume:.3g} m³ beside the hull, as a catamaran or a trimaran has, "
            "and only a monohull can be checked"
        )
    text = Text(
        "Bodies that do not touch the hull, such as shafts or rudders, are left out: about {volume:.3g} "
        "m³, from x = {aft:.1f} to {fore:.1f} m in the mesh.",
        volume=volume,
        aft=x[0],
        fore=x[-1],
    )
    return [text]


def _is_one_side(cutter: _Cutter) -> bool:
    """Whether the mesh lies to one side of y = 0. One that lies on both must be symmetric."""
    port, starboard = cutter.triangles[:, :, 1].max(), -cutter.triangles[:, :, 1].min()
    if min(port, starboard) < 0.02 * max(port, starboard):
        return True
    areas = np.zeros((2, 9))
    for index, share in enumerate(np.linspace(0.1, 0.9, 9)):
        segments = cutter.segments(share)
        for side, sign in enumerate((1, -1)):
            if len(own := segments[(sign * segments[:, :, 0]).max(axis=1) > 0] * [sign, 1]):
                own[:, :, 0] = np.maximum(own[:, :, 0], 0)
                areas[side, index] = areas_below(hull_outline(own, cutter.height)[0], cutter.levels)[-1]
    if np.median(np.abs(areas[0] - areas[1])) > 0.03 * areas.max():
        raise InputError(
            f"the mesh is not symmetric: it reaches from {-starboard:.6g} to {port:.6g} m across. An "
            "asymmetric hull cannot be checked; if its axes are wrong, set `hull.centreline`, `hull.up` or "
            "`hull.bow`"
        )
    return False


def _refined(cutter: _Cutter) -> list[float]:
    """Halve the interval with the greatest error in volume, until none is off by more than the tolerance."""
    shares = [index / _FIRST_INTERVALS for index in range(_FIRST_INTERVALS + 1)]
    areas = {share: cutter.areas(share) for share in shares}
    tolerance = _AREA_TOLERANCE * max(each[-1] for each in areas.values())
    waiting: list[tuple[float, float, float]] = []

    def examine(aft: float, fore: float) -> None:
        if fore - aft > _MIN_INTERVAL:
            middle = (aft + fore) / 2
            areas[middle] = cutter.areas(middle)
            error = np.abs(areas[middle] - (areas[aft] + areas[fore]) / 2).max()
            # Short intervals hold little volume, so they are allowed more.
            if error > tolerance * max(1, 1 / (4 * _FIRST_INTERVALS * (fore - aft))):
                heapq.heappush(waiting, (-error * (fore - aft), aft, fore))

    for aft, fore in pairwise(shares):
        examine(aft, fore)
    while waiting and len(shares) < _MAX_STATIONS:
        _, aft, fore = heapq.heappop(waiting)
        shares.append((aft + fore) / 2)
        examine(aft, shares[-1])
        examine(shares[-1], fore)
    return sorted(shares)


def _without_cracks(cutter: _Cutter, shares: list[float]) -> list[float]:
    """A cut through a crack across the hull finds less than the cuts close before and behind it."""
    area = np.array([cutter.areas(share)[-1] for share in shares])
    beside = np.minimum(np.maximum.accumulate(area), np.maximum.accumulate(area[::-1])[::-1])

    def in_crack(share: float, own: float) -> bool:
        nearby = (cutter.areas(share + offset)[-1] for offset in (-_MAX_CRACK, _MAX_CRACK))
        return own < 0.98 * min(nearby)

    return [
        share
        for share, own, expected in zip(shares, area, beside, strict=True)
        if own >= 0.98 * expected or not in_crack(share, own)
    ]

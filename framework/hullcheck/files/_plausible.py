"""Compares a hull with the ship's main dimensions, and with what ships look like.

The bounds are wide enough for overhangs, flare, sheer, a sonar dome and rounded figures.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from hullcheck._model.hull import Hull, Station
from hullcheck._model.ship import Particulars
from hullcheck._model.text import Text
from hullcheck.files._units import conversion

if TYPE_CHECKING:
    from hullcheck.files._hull_source import HullSource

_MULTIHULL_WATERPLANES = ((1.0, 0.05, 0.3), (0.7, 0.05, 0.4), (0.4, 0.05, 0.5), (0.2, 0.4, 0.6))
"""Rows of three fractions: of the draught, of the breadth that is water inboard, and of the length over which
that makes a multihull. The tunnel between two skegs is shorter.
"""


def mismatches(hull: Hull, source: "HullSource") -> Iterator[str]:
    """Why this cannot be the hull of the ship, with the key that would correct it."""
    given = source.particulars
    if sizes := [*_length(hull, source), *_breadth(hull, source), *_height(hull, source)]:
        yield from (*sizes, *_multihull(hull, given))
    elif shapes := [*_multihull(hull, given)] or [
        *_missing_sections(hull, source),
        *_upside_down(hull, given),
    ]:
        yield from shapes
    else:
        yield from _position(hull, source)
        yield from _block_coefficient_mismatch(hull, given)
        if source.bow is None and _looks_reversed(hull, given):
            yield (
                "it looks back to front, with a stem aft and a stern forward "
                '(set `hull.bow = "-x"` to turn it, or `hull.bow = "+x"` if it is right)'
            )


def doubts(hull: Hull, given: Particulars) -> Iterator[str]:
    """Differences that are too small to refuse, for the report."""
    if _looks_reversed(hull, given):
        yield Text("The hull looks back to front, but its direction is taken from `hull.bow`.")
    cb = _block_coefficient(hull, given)
    if cb and given.block_coefficient and abs(cb - given.block_coefficient) > 0.02:
        yield Text(
            "The rule formulas use the stated Cb, {stated:g}, although that of the hull is {cb:.3f}.",
            stated=given.block_coefficient,
            cb=cb,
        )
    if given.breadth and abs(_beam(hull, given) / given.breadth - 1) > 0.02:
        yield Text(
            "The rule formulas use the stated B, {stated:g} m, although that of the hull is {beam:.2f} m.",
            stated=given.breadth,
            beam=_beam(hull, given),
        )


def _block_coefficient_mismatch(hull: Hull, given: Particulars) -> Iterator[str]:
    cb, stated = _block_coefficient(hull, given), given.block_coefficient
    if cb and stated and not 0.75 < cb / stated < 1.3:
        yield (
            f"its block coefficient is {cb:.2f}, but `ship.block_coefficient` is {stated:g}; "
            "check that, and that the file has one skin"
        )


def _block_coefficient(hull: Hull, given: Particulars) -> float | None:
    length = given.length or given.lpp
    if length and given.breadth and given.draught:
        return hull.volume_below(given.draught) / (length * given.breadth * given.draught)
    return None


def _beam(hull: Hull, given: Particulars) -> float:
    """The hull's breadth to compare with B: flare above the water may exceed B, or may be needed to reach it."""
    overall = 2 * max(float(station.y.max()) for station in hull.stations)
    if not (given.draught and given.breadth):
        return overall
    wetted = float(hull.immersed(hull.x[:, None], np.linspace(0.1, 1, 10) * given.draught)[1].max())
    return min(overall, max(wetted, given.breadth))


def _units_hint(ratio: float, source: "HullSource", otherwise: str) -> str:
    for unit in ("mm", "cm", "ft", "in"):
        if source.units is None and 0.9 < ratio * conversion(unit, "m") < 1.25:
            return f'if the file is in {unit}, set `hull.units = "{unit}"`'
    return otherwise


def _length(hull: Hull, source: "HullSource") -> Iterator[str]:
    lpp, extent = source.particulars.lpp or source.particulars.length, hull.x[-1] - hull.x[0]
    if lpp and not 0.85 < extent / lpp < 1.4:
        keys = "`hull.station_spacing`" if source.station_spacing else "`hull.units` and `hull.bow`"
        hint = _units_hint(extent / lpp, source, f"check {keys}")
        yield f"the hull's length is {extent:.6g} m, but the ship's is {lpp:g} m ({hint})"


def _breadth(hull: Hull, source: "HullSource") -> Iterator[str]:
    breadth = source.particulars.breadth
    overall = 2 * max(float(station.y.max()) for station in hull.stations)
    widest = 1.15 if source.particulars.draught else 1.5
    if breadth and (not 0.85 < _beam(hull, source.particulars) / breadth < widest or overall > 1.8 * breadth):
        widest_part = "offset" if source.mesh is None else "part of the mesh"
        hint = _units_hint(
            overall / breadth, source, f"check `hull.units`, `hull.up` and the widest {widest_part}"
        )
        if 1.8 < overall / breadth < 2.3:
            hint = "if it has full breadths in place of half breadths, set `hull.full_breadths = true`"
            hint = hint if source.mesh is None else "if y = 0 is not its centreline, set `hull.centreline`"
        yield f"the hull's breadth is {overall:.6g} m, but the ship's is {breadth:g} m ({hint})"


def _height(hull: Hull, source: "HullSource") -> Iterator[str]:
    given = source.particulars
    last_key = "`hull.up`" if source.mesh else "in a grid `hull.waterline_spacing`"
    draught = given.draught or (given.depth or 0) * 0.4
    depth = given.depth or (given.draught or 0) * 3
    if not depth:
        return
    deepest = max(0.8 * draught, 0.3 * (given.depth or 0))
    if not (0.98 * draught <= hull.top <= 3 * depth and -deepest < hull.bottom < 0.2 * draught):
        stated = [
            f"{name} is {getattr(given, name):g} m" for name in ("draught", "depth") if getattr(given, name)
        ]
        yield (
            f"the hull reaches from z = {hull.bottom:.6g} to {hull.top:.6g} m, but the ship's "
            f"{' and its '.join(stated)} "
            f"(check `hull.units`, `hull.baseline` and {last_key})"
        )


def _position(hull: Hull, source: "HullSource") -> Iterator[str]:
    lpp = source.particulars.lpp or source.particulars.length
    if lpp and not (-0.25 < hull.x[0] / lpp < 0.045 and 0.9 < hull.x[-1] / lpp < 1.3):
        hint = "set `hull.aft_perpendicular` to where that lies in the file"
        if hull.x[-1] < 0.25 * lpp:
            hint += ', and `hull.bow = "-x"` if its x runs aft'
        yield (
            f"the hull runs from x = {hull.x[0]:.6g} to {hull.x[-1]:.6g} m, but the aft perpendicular is at 0 "
            f"and the forward one at {lpp:g} m ({hint})"
        )


def _multihull(hull: Hull, given: Particulars) -> Iterator[str]:
    # If the draught does not fit the hull, its units or its baseline may be wrong.
    draught = given.draught or 0.6 * (given.depth or hull.top)
    if not hull.bottom < draught <= hull.top or (given.depth and hull.top > 3 * given.depth):
        return
    length = np.gradient(hull.x) * np.r_[0.5, np.ones(hull.x.size - 2), 0.5]
    for share, least_gap, least_length in _MULTIHULL_WATERPLANES:
        gaps = np.array([_water_inboard(station, share * draught) for station in hull.stations])
        if length[gaps > least_gap].sum() > least_length * length.sum():
            yield (
                f"it is a catamaran or a trimaran, with water between its hulls at z = {share * draught:.3g} m, "
                "and only a monohull can be checked (if it is one hull that lies off y = 0, set `hull.centreline`)"
            )
            return


def _water_inboard(station: Station, height: float) -> float:
    """The share of the section's overall breadth at this height that is open water."""
    y, z = station.y, station.z
    edges = np.flatnonzero((z[:-1] < height) != (z[1:] < height))
    if not edges.size:
        return 0.0
    crossing = y[edges] + np.diff(y)[edges] * (height - z[edges]) / np.diff(z)[edges]
    falling = z[edges] > z[edges + 1]
    # An outline that comes down after the side, but not to the keel, is that of a dry hold.
    if z[-1] > z.min() + 0.02 * np.ptp(z) and y.min() <= 0.1 * y.max():
        inside = edges <= edges[np.argmax(crossing)]
        crossing, falling = crossing[inside], falling[inside]
    net = crossing[~falling].sum() - crossing[falling].sum()
    return float(1 - net / crossing.max()) if crossing.max() > 0 else 0.0


def _missing_sections(hull: Hull, source: "HullSource") -> Iterator[str]:
    question = "does the mesh have a gap there?" if source.mesh else "are some of its offsets missing?"
    # Below the usual deck, so that a well between two superstructures is not an error.
    area = hull.immersed(hull.x, np.median([station.z.max() for station in hull.stations]))[0]
    beside = np.minimum(np.maximum.accumulate(area), np.maximum.accumulate(area[::-1])[::-1])
    for station in np.flatnonzero((area < 0.6 * beside) & (beside > 0.25 * area.max()))[:3]:
        yield (
            f"the station at x = {hull.x[station]:g} has an area of {area[station]:.3g} m², between stations of "
            f"{beside[station]:.3g} m² or more ({question})"
        )


def _upside_down(hull: Hull, given: Particulars) -> Iterator[str]:
    heights = np.array([[0.05], [0.5], [0.9]]) * min(hull.top, given.depth or hull.top)
    low, *higher = (float(np.trapezoid(each, hull.x)) for each in hull.immersed(hull.x, heights)[1])
    if hull.bottom > -0.1 * hull.top and low > 1.05 * max(higher) > 0 and given.depth:
        yield "it is largest at the keel, as if it were upside down (z must run upwards)"


def _looks_reversed(hull: Hull, given: Particulars) -> bool:
    """Under water a stem is deep and narrow, and a stern rises to the waterline."""
    draught = given.draught or 0.6 * (given.depth or hull.top)
    x = np.linspace(hull.x[0], hull.x[-1], 401)
    area, breadth = hull.immersed(x, draught)
    afloat = np.flatnonzero(breadth > 0.02 * breadth.max())
    if afloat.size < 100:
        return False
    aft, fore = afloat[2:14], afloat[-14:-2]
    aft_depth, fore_depth = (area[end].sum() / breadth[end].sum() for end in (aft, fore))
    stem_aft = aft_depth > 0.55 * draught and breadth[aft].mean() < 0.6 * breadth.max()
    return bool(stem_aft and fore_depth < 0.55 * aft_depth)

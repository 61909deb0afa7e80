"""How a weight is spread along the length. Every shape keeps the mass and its centre exactly."""

import numpy as np

from hullcheck import Floats, Hull, InputError, Weight
from hullcheck.loads import Distribution
from hullcheck_still_water._inputs import Kurdyumov, Rules

_KURDYUMOV_INTERVALS = 20


def trapezoid(start: float, end: float, centre: float) -> Distribution:
    """A unit weight as a trapezoid (GD05 2.2.1).

    If one end would be negative, it is a triangle from the heavy end.
    """
    start, end = max(start, end - 3 * (end - centre)), min(end, start + 3 * (centre - start))
    length = end - start
    tilt = np.clip(6 * (centre - (start + end) / 2) / length, -1, 1)
    return Distribution(np.array([start, end]), np.array([1 - tilt, 1 + tilt]) / length)


def hull_trapezoid(start: float, end: float, centre: float, middle: float) -> Distribution:
    """Constant over the middle third, at `middle` times the mean, and linear from there to each end."""
    level = np.array([0, middle, middle, 0]) / (end - start)
    return _fitted(np.linspace(start, end, 4), level, np.eye(4)[0], np.eye(4)[3], centre)


def kurdyumov(start: float, end: float, centre: float, constants: Kurdyumov) -> Distribution:
    """Constant amidships, and falling in equal steps to each end interval."""
    steps = _KURDYUMOV_INTERVALS // 2 - constants.half_length
    aft = np.clip(1 - np.arange(_KURDYUMOV_INTERVALS) / steps, 0, None)
    fore = aft[::-1]
    level = (1 - aft - fore) * constants.middle / (end - start)
    x = np.repeat(np.linspace(start, end, _KURDYUMOV_INTERVALS + 1), 2)[1:-1]
    return _fitted(x, np.repeat(level, 2), np.repeat(aft, 2), np.repeat(fore, 2), centre)


def parabolic(start: float, end: float, centre: float, share: float) -> Distribution:
    """A rectangle under a parabola that contains `share` of the weight, sheared sideways to move the centre."""
    along = np.linspace(-1, 1, 101)
    x, height = (start + end) / 2 + along * (end - start) / 2, 1 - along**2
    upright = Distribution(x, height)
    shift = (centre - upright.centre) / share / (Distribution(x + height, height).centre - upright.centre)
    # With a greater shift, the parabola would extend beyond its own base.
    if abs(shift) > (end - start) / 4 * 1.001:
        raise InputError("lies too far from the middle for a parabolic weight", place="lcg")
    return Distribution(x + shift * height, (1 - share) / (end - start) + share * height / upright.total)


def girth(start: float, end: float, centre: float | None, hull: Hull) -> Distribution:
    """In proportion to the girth, deck included; tilted linearly if a centre is given."""
    x = np.union1d(np.linspace(start, end, 21), hull.x[(hull.x > start) & (hull.x < end)])
    girths = np.interp(x, hull.x, [station.girth for station in hull.stations])
    if not girths.any():
        raise InputError("the hull has no girth between 'from' and 'to'", place="shape")
    if centre is None:
        return Distribution(x, girths / Distribution(x, girths).total)
    return _fitted(x, np.zeros(x.size), girths * (end - x), girths * (x - start), centre)


def _fitted(x: Floats, fixed: Floats, aft: Floats, fore: Floats, centre: float) -> Distribution:
    """`fixed` + a·`aft` + b·`fore`, with a and b chosen to give a unit weight with its centre at `centre`."""

    def moments(y: Floats) -> Floats:
        part = Distribution(x, y)
        return np.array([part.total, part.total * (part.centre - centre)]) if y.any() else np.zeros(2)

    ends = np.linalg.solve(np.column_stack([moments(aft), moments(fore)]), (1.0, 0.0) - moments(fixed))
    y = fixed + ends[0] * aft + ends[1] * fore
    if y.min() < 0:
        raise InputError(
            "lies too far from the middle for this shape, so part of the weight curve would be negative",
            place="lcg",
        )
    return Distribution(x, y)


def spread(weight: Weight, hull: Hull, rules: Rules) -> Distribution:
    """A weight in t/m."""
    start, end = weight.start, weight.end
    centre = (start + end) / 2 if weight.lcg is None else weight.lcg
    match weight.shape.partition("-"):
        case "trapezoid", "", "":
            unit = trapezoid(start, end, centre)
        case "trapezoid", _, fullness:
            unit = hull_trapezoid(start, end, centre, rules.trapezoid[fullness])
        case "kurdyumov", _, fullness:
            unit = kurdyumov(start, end, centre, rules.kurdyumov[fullness])
        case "parabolic", _, _:
            unit = parabolic(start, end, centre, rules.parabola_share)
        case _:
            unit = girth(start, end, weight.lcg, hull)
    return unit.scaled(weight.mass)

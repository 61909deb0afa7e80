"""Free sinkage and trim, and the shear and moment that follow."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from hullcheck._model.hull import Hull
from hullcheck._model.units import Floats

Immersion: TypeAlias = Callable[[Floats], tuple[Floats, Floats]]
"""From the water's datum height at each x: the buoyant area there, and its rate of change with that height."""

_STEEPEST = 0.4
"""Past this slope, about 22°, a waterline no longer describes a floating ship."""

_TOLERANCE = 1e-11


class NoEquilibrium(ValueError):
    """The hull cannot float the load.

    `sinks` is true if volume is lacking, and false if the centre is too near one end.
    """

    def __init__(self, sinks: bool) -> None:
        super().__init__("the hull sinks" if sinks else "the hull sinks by one end")
        self.sinks = sinks


def balance(
    hull: Hull, x: Floats, volume: float, centre: float, immersion: Immersion | None = None
) -> Floats:
    """The height at each `x` of the straight datum under which `volume` floats with its centre at `centre`.

    Without `immersion` the water is still, and the datum is its surface. The area is taken as linear between
    the points of `x`, which lie within the hull's ends, so loads integrated on them close exactly.
    """
    read = immersion or (lambda level: hull.immersed(x, level))
    length, step = x[-1] - x[0], np.diff(x)
    arm = (x - centre) / length
    weights = np.zeros((2, x.size))
    weights[:, :-1] += step * np.stack([np.full(step.size, 1 / 2), arm[:-1] / 3 + arm[1:] / 6])
    weights[:, 1:] += step * np.stack([np.full(step.size, 1 / 2), arm[:-1] / 6 + arm[1:] / 3])
    weights /= volume
    basis = np.stack([np.ones(x.size), arm], axis=1)

    def residual(position: Floats) -> tuple[Floats, Floats]:
        area, rate = read(basis @ position)
        return weights @ area - (1.0, 0.0), (weights * rate) @ basis

    depth = hull.top - hull.bottom
    share = volume / hull.volume_below(hull.top)
    if immersion is None and share >= 1:
        raise NoEquilibrium(sinks=True)
    position = _newton(residual, np.array([hull.bottom + min(share, 0.95) * depth, 0.0]))
    if position is None or abs(position[1]) > _STEEPEST * length:
        position = _bracketed(residual, hull.bottom - length - depth, hull.top + length + depth, length)
    return basis @ position


_Residual: TypeAlias = Callable[[Floats], tuple[Floats, Floats]]


def _newton(residual: _Residual, position: Floats) -> Floats | None:
    error, jacobian = residual(position)
    for _ in range(30):
        if np.abs(error).max() < _TOLERANCE:
            return position
        if not np.linalg.det(jacobian) > 1e-14:
            return None
        step = np.linalg.solve(jacobian, -error)
        for share in (1.0, 0.5, 0.2, 0.05):
            trial, trial_jacobian = residual(position + share * step)
            if trial @ trial < error @ error:
                break
        else:
            return None
        position, error, jacobian = position + share * step, trial, trial_jacobian
    return None


def _bracketed(residual: _Residual, low: float, high: float, length: float) -> Floats:
    """Slower, but always converges: volume rises with sinkage, and its moment with trim at constant volume."""
    from scipy.optimize import brentq

    def sinkage(trim: float) -> float:
        def excess(level: float) -> float:
            return residual(np.array([level, trim]))[0][0]

        if excess(high) <= _TOLERANCE:
            raise NoEquilibrium(sinks=True)
        return brentq(excess, low, high, xtol=1e-13)

    def moment(trim: float) -> float:
        return residual(np.array([sinkage(trim), trim]))[0][1]

    limit = _STEEPEST * length
    if moment(-limit) > 0 or moment(limit) < 0:
        raise NoEquilibrium(sinks=False)
    trim = brentq(moment, -limit, limit, xtol=1e-12)
    return np.array([sinkage(trim), trim])


def shear_and_moment(x: Floats, start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """The exact integrals from aft of a load that runs linearly from `start` to `end` on each interval of `x`."""
    step = np.diff(x)
    shear = np.concatenate([[0.0], np.cumsum((start + end) / 2 * step)])
    moment = np.concatenate([[0.0], np.cumsum(shear[:-1] * step + (start / 3 + end / 6) * step**2)])
    return shear, moment

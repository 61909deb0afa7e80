"""Muckle's direct balance on the wave, as it is tabulated by hand."""

import numpy as np
from attrs import frozen

from hullcheck import GRAVITY, Floats, Hull, Ship
from hullcheck.loads import Floating
from hullcheck.mechanics.hydrostatics import shear_and_moment
from hullcheck_static_wave._wave import Buoyancy, Wave
from hullcheck_static_wave._wave_balance import WaveBalance

_STATIONS = 21
_MOST_PASSES = 20


@frozen(eq=False)
class Muckle:
    """The table: areas in still water, on the wave (A), on the wave raised by `rise` (B), and in balance (C).

    `sinkage` is at the aft perpendicular, and `trim` is positive by the head, in radians.
    """

    x: Floats
    rise: float
    passes: int
    sinkage: float
    trim: float
    area_still: Floats
    area_a: Floats
    area_b: Floats
    area_c: Floats
    shear: Floats
    moment: Floats
    exact_shear: Floats
    exact_moment: Floats


def muckle(
    floating: Floating,
    exact: WaveBalance,
    ship: Ship,
    hull: Hull,
    wave: Wave,
    buoyancy: Buoyancy,
    crest: float,
) -> Muckle:
    """The Bonjean curves are taken as linear between the two waves.

    That fails where the ship moves further than the wave was raised, or where the deck or the keel crosses
    the surface. The table is then calculated again from the new position.
    """
    x = np.linspace(0, ship.lpp, _STATIONS)
    basis = np.stack([np.ones(x.size), x / ship.lpp], axis=1)
    weights = basis.T * np.r_[0.5, np.ones(x.size - 2), 0.5]
    waterline = floating.draught_aft + (floating.draught_fore - floating.draught_aft) * x / ship.lpp
    area_still, immersion = hull.immersed(x, waterline)[0], buoyancy.immersion(x, crest)
    rise, position, passes = float(f"{wave.height / 8:.1g}"), np.zeros(2), 0
    while passes < _MOST_PASSES:
        passes += 1
        area_a, area_b = (immersion(waterline + basis @ position + lift)[0] for lift in (0.0, rise))
        rate = (area_b - area_a) / rise
        step = np.linalg.lstsq((weights * rate) @ basis, weights @ (area_still - area_a))[0]
        position, area_c = position + step, area_a + rate * (basis @ step)
        if np.abs(basis @ step).max() <= rise:
            break
    lost = ship.water_density * GRAVITY * (area_still - area_c)
    stepped = (lost[:-1] + lost[1:]) / 2
    shear, moment = (curve - basis[:, 1] * curve[-1] for curve in shear_and_moment(x, stepped, stepped))
    return Muckle(
        x,
        rise,
        passes,
        position[0],
        position[1] / ship.lpp,
        area_still,
        area_a,
        area_b,
        area_c,
        shear,
        moment,
        np.interp(x, exact.x, exact.shear),
        np.interp(x, exact.x, exact.moment),
    )

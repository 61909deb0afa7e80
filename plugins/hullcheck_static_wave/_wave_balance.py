"""A condition balanced on the wave, and the loads that the checks take from it."""

from collections.abc import Sequence

import numpy as np
from attrs import frozen

from hullcheck import GRAVITY, Floats, Hull
from hullcheck.loads import Distribution, Envelope, Floating
from hullcheck.mechanics.hydrostatics import balance, shear_and_moment
from hullcheck_static_wave._wave import Buoyancy, Wave

_POINTS_TO_A_WAVE = 100


@frozen(eq=False)
class WaveBalance:
    """What the wave adds to the shear and the moment. `axis` and `surface` are heights above the baseline."""

    x: Floats
    axis: Floats
    surface: Floats
    shear: Floats
    moment: Floats


def balance_on_wave(
    floating: Floating, hull: Hull, wave: Wave, buoyancy: Buoyancy, crest: float, density: float
) -> WaveBalance:
    """Find the draught and trim at which the ship is in equilibrium on the wave."""
    x, (aft, fore) = floating.x, hull.x[[0, -1]]
    if np.diff(floating.buoyancy.x).max() > wave.span / _POINTS_TO_A_WAVE:
        x = np.union1d(x, np.linspace(aft, fore, int(_POINTS_TO_A_WAVE * (fore - aft) / wave.span) + 2))
    wetted = x[(x >= aft) & (x <= fore)]
    immersion = buoyancy.immersion(wetted, crest)
    level = balance(hull, wetted, floating.displacement / density, floating.lcg, immersion)
    on_wave = Distribution(wetted, density * GRAVITY * immersion(level)[0])
    lost = np.subtract(floating.buoyancy.on_intervals(x), on_wave.on_intervals(x))
    axis = level[0] + (level[-1] - level[0]) * (x - aft) / (fore - aft)
    return WaveBalance(x, axis, axis + wave.surface(x, crest), *shear_and_moment(x, *lost))


def envelope_of(positions: Sequence[WaveBalance]) -> Envelope:
    """The envelope of several positions of the crest."""
    moments, shears = (
        np.array([each.moment for each in positions]),
        np.array([each.shear for each in positions]),
    )
    return Envelope(
        x=positions[0].x,
        moment_max=moments.max(axis=0),
        moment_min=moments.min(axis=0),
        shear_max=shears.max(axis=0),
        shear_min=shears.min(axis=0),
    )

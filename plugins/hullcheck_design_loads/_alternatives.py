"""Offers the loads that were computed but not chosen, for advice, if they are greater than those used."""

import numpy as np

from hullcheck import Floats, Recorder, Ship, Text
from hullcheck.loads import Envelope, WaveLoads
from hullcheck.pressures import DesignPressures
from hullcheck_design_loads._record import midship_outline

_TOLERANCE = 1e-3
"""A load counts as greater if it exceeds the one used by this share of the greatest one used."""


def offer_greater_loads(
    ship: Ship,
    used: DesignPressures,
    second: DesignPressures | None,
    waves: WaveLoads | None,
    direct: WaveLoads | None,
    out: Recorder,
) -> None:
    if second and _exceeds(_sea_pressures(ship, second), _sea_pressures(ship, used)):
        out.alternative(Text("method 2's sea pressure"), design_loads=second)
    if waves and direct:
        pairs = zip(_sizes(direct.envelope.at(waves.envelope.x)), _sizes(waves.envelope), strict=True)
        if any(_exceeds(*pair) for pair in pairs):
            out.alternative(Text("the direct wave loads"), wave_loads=direct)


def _exceeds(other: Floats, used: Floats) -> bool:
    return bool((other > used + _TOLERANCE * used.max()).any())


def _sea_pressures(ship: Ship, pressures: DesignPressures) -> Floats:
    """The pressures around the midship section, at full load and in other conditions."""
    x, (_, y, z) = ship.amidships, midship_outline(ship)
    full, other = (
        pressures.sea(x, y, z, ship.draught, "full"),
        pressures.sea(x, y, z, ship.draught, "ballast"),
    )
    return np.r_[full, other, pressures.deck(x, ship.draught, "full")]


def _sizes(loads: Envelope) -> tuple[Floats, ...]:
    return loads.moment_max, -loads.moment_min, loads.shear_max, -loads.shear_min

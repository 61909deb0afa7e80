"""The static pressure on each longitudinal (IACS UR S11A Annex 2, 4.4.3)."""

import numpy as np

from hullcheck import GRAVITY, Floats, Recorder, Ship, Text
from hullcheck.loads import StillWater
from hullcheck_girder_buckling._elements import Elements
from hullcheck_girder_buckling._inputs import S11ARules, S11ASettings

_LIQUIDS = ("ballast", "oil", "fresh_water")


def static_pressures(
    elements: Elements,
    ship: Ship,
    still_water: StillWater | None,
    settings: S11ASettings,
    rules: S11ARules,
    out: Recorder,
) -> Floats:
    """(2, longitudinals) in kN/m²: the greatest net pressure from the longitudinal's side, and from the other.

    Each tank is full or empty, and the sea is between the least draught and the scantling draught.
    """
    bars, water = elements.stiffeners, ship.particulars.water_density
    z, sea = (
        bars.centre[:, [2]],
        (bars.exposure == "sea") | ((bars.exposure == "") & (bars.contents == "sea")),
    )
    top, density = bars.top.copy(), np.full(bars.top.shape, water)
    for tank in ship.tanks:
        density[bars.tank == tank.name] = tank.density
    for liquid in _LIQUIDS:
        if (untold := (bars.exposure == liquid) & np.isnan(top)).any():
            panels = elements.panels
            top[untold] = panels.high[(panels.exposure == liquid).any(axis=1), 2].max()
            text = Text(
                "Where a plate's `exposure` is a liquid but no tank is given, water is assumed up to the "
                "highest plate with that exposure. Plating with that liquid on both faces is assumed not "
                "to be tight. Add the tanks to use their actual pressure heads."
            )
            out.assume(text, rules.stiffener_clause)
    least = _least_draught(elements.section.x, ship, still_water, settings, rules)
    text = Text(
        "Longitudinals carry the static pressure of full or empty tanks, and of the sea at draughts from "
        "{least:.2f} m to {greatest:.2f} m; see `girder_buckling.least_draught`. A pressure that would "
        "strengthen a longitudinal is ignored.",
        least=least,
        greatest=ship.draught,
    )
    out.assume(text, rules.stiffener_clause)
    greatest = np.where(sea, water * (ship.draught - z), density * np.nan_to_num(top - z))
    opposing = np.where(sea, water * np.maximum(least - z, 0), 0.0)
    # Plating with one tank on both faces, or one liquid where no tank is given, is assumed not to be tight.
    space = np.where(bars.tank == "", bars.exposure, bars.tank)
    tight = space[:, 0] != space[:, 1]
    return GRAVITY * np.maximum(greatest - opposing[:, ::-1], 0).T * (tight | (space[:, 0] == ""))


def _least_draught(
    x: float, ship: Ship, still_water: StillWater | None, settings: S11ASettings, rules: S11ARules
) -> float:
    if settings.least_draught is not None:
        return min(settings.least_draught, ship.draught)
    afloat = (
        [float(np.interp(x, each.x, each.waterline)) for each in still_water.conditions]
        if still_water
        else []
    )
    # With a loading manual's loads, the ballast conditions may be missing.
    if not afloat or (still_water and still_water.design_cases):
        afloat.append(rules.least_draught * ship.draught)
    return min(ship.draught, *afloat)

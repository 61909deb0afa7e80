"""The lateral pressure on a section's longitudinals in each case: that of one face, minus that of the other."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hullcheck import GRAVITY, Floats, Ship
from hullcheck.loads import Floating
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck.pressures import DesignPressures, Loading, greatest_density
from hullcheck.structure import Stiffeners, Structure

_OFFSET = 0.05
"""How far off the plating a tank's pressure is read, in m."""


class Liquid(NamedTuple):
    density: float
    level: float


class Surroundings(NamedTuple):
    """The sea and the tanks at their highest, and what is certain to be there at the same time."""

    draught: float
    loading: Loading
    liquids: Mapping[str, Liquid]
    least_draught: float
    least_liquids: Mapping[str, Liquid]


def _draught(condition: Floating, x: float) -> float:
    return float(np.interp(x, condition.x, condition.waterline))


def _unknown_loading(ship: Ship, x: float, conditions: Sequence[Floating]) -> Surroundings:
    """Any tank may be full or empty, at any draught from the lightest condition's to the scantling draught."""
    full = {
        tank.name: Liquid(greatest_density(tank, ship).value, TankSpace.of(tank, ship).top)
        for tank in ship.tanks
    }
    lightest = min((_draught(condition, x) for condition in conditions), default=0.0)
    return Surroundings(ship.draught, "full", full, min(lightest, ship.draught), {})


def _in_condition(condition: Floating, x: float, unknown: Surroundings) -> Surroundings:
    known = {
        mass.name: Liquid(mass.density, mass.level)
        for mass in condition.masses
        if mass.density is not None and mass.level is not None
    }
    filled = {mass.name: unknown.liquids[mass.name] for mass in condition.masses if mass.tank}
    draught = _draught(condition, x)
    return Surroundings(
        draught, "ballast" if condition.kind == "ballast" else "full", filled | known, draught, known
    )


def _net(x: float, bars: Stiffeners, around: Surroundings, design: DesignPressures) -> Floats:
    """For the stiffeners' face and the other: the design pressure minus the opposite static pressure."""
    y, z = bars.centre[:, 1:].T
    upward = np.outer(bars.normal[:, 2], [1, -1])
    greatest, least = np.zeros((2, *upward.shape))
    row, face = np.nonzero(bars.contents == "sea")
    # A section that the still water does not reach can still be wet in waves.
    draught = max(around.draught, _OFFSET)
    greatest[row, face] = design.sea(x, y[row], z[row], draught, around.loading)
    if around.least_draught > 0:
        least[row, face] = design.sea(x, y[row], z[row], around.least_draught, "harbour")
    weather_deck = (bars.member == "deck")[:, None] & (bars.contents == "atmosphere") & (upward > 0)
    greatest[weather_deck] = design.deck(x, draught, around.loading)
    heights = z[:, None] + _OFFSET * upward
    for name, (density, level) in around.liquids.items():
        if (wetted := bars.tank == name).any():
            # Above the surface, as under a cambered deck, the pressure is that at the surface.
            greatest[wetted] = design.liquid(density, level, np.minimum(heights[wetted], level))
    for name, (density, level) in around.least_liquids.items():
        wetted = bars.tank == name
        least[wetted] = density * GRAVITY * np.maximum(level - heights[wetted], 0)
    within_one_tank = (bars.tank[:, :1] == bars.tank[:, 1:]) & (bars.tank != "")
    return np.where(within_one_tank, 0.0, greatest - least[:, ::-1])


def section_pressures(
    ship: Ship,
    structure: Structure,
    x: float,
    bars: Stiffeners,
    cases: Sequence[str],
    conditions: Sequence[Floating],
    design: DesignPressures,
) -> Floats:
    """By side, case and longitudinal: first the plate side, and then the stiffeners' side, which is negative.

    Each is the greatest of both sides of the ship and, where tanks end at the section, of both tanks.
    """
    every = structure.stiffeners
    copies = every.take(np.isin(every.part, bars.part) & (every.low[:, 0] <= x) & (x <= every.high[:, 0]))
    unknown = _unknown_loading(ship, x, conditions)
    known = {each.name: _in_condition(each, x, unknown) for each in conditions}
    greatest = np.zeros((len(cases), len(bars), 2))
    for own, case in zip(greatest, cases, strict=True):
        net = _net(x, copies, known.get(case, unknown), design)
        np.maximum.at(own, np.searchsorted(bars.part, copies.part), net)
    return np.array([greatest[..., 1], 0 - greatest[..., 0]])

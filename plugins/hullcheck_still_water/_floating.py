"""The floating position and the load curves of one condition (GD05 2.2)."""

from collections.abc import Sequence

import numpy as np

from hullcheck import GRAVITY, Floats, Hull, InputError, Ship
from hullcheck.loads import Distribution, Floating, Mass
from hullcheck.mechanics.hydrostatics import NoEquilibrium, balance, hydrostatics, shear_and_moment
from hullcheck_still_water._loading import Loading

_INTERVALS = 200


def base_grid(hull: Hull) -> Floats:
    """The stations, and enough points between them for linear interpolation of the curves."""
    return merge_grids([hull.x, np.linspace(hull.x[0], hull.x[-1], _INTERVALS + 1)[1:-1]], hull)


def merge_grids(grids: Sequence[Floats], hull: Hull) -> Floats:
    """The points of all `grids`, without those that differ only by rounding. The hull's ends stay exact."""
    x = np.unique(np.concatenate(grids))
    x = x[np.diff(x, prepend=-np.inf) > 1e-9]
    for end in hull.x[[0, -1]]:
        x[np.abs(x - end) < 2e-9] = end
    return x


def float_condition(
    loading: Loading, masses: tuple[Mass, ...], ship: Ship, hull: Hull, grid: Floats
) -> Floating:
    x = merge_grids([grid, *(mass.spread.x for mass in masses)], hull)
    displacement = sum(mass.mass for mass in masses)
    lcg = sum(mass.mass * mass.lcg for mass in masses) / displacement
    wetted = x[(x >= hull.x[0]) & (x <= hull.x[-1])]
    try:
        level = balance(hull, wetted, displacement / ship.water_density, lcg)
    except NoEquilibrium as error:
        capacity = hull.volume_below(hull.top) * ship.water_density
        cause = (
            f"the ship sinks: it weighs {displacement:.6g} t, and the whole hull displaces {capacity:.6g} t"
            if error.sinks
            else f"the ship has no floating position: one end sinks with {displacement:.6g} t centred at x = "
            f"{lcg:.4g} m"
        )
        raise InputError(cause, place=loading.place) from None
    slope = (level[-1] - level[0]) / (wetted[-1] - wetted[0])
    draught_aft = level[0] - slope * wetted[0]

    weight = GRAVITY * sum(np.array(mass.spread.on_intervals(x)) for mass in masses)
    buoyancy = Distribution(wetted, ship.water_density * GRAVITY * hull.immersed(wetted, level)[0])
    shear, moment = shear_and_moment(x, *(weight - np.array(buoyancy.on_intervals(x))))
    kg, gm = _stability(masses, displacement, hull, draught_aft, slope)
    return Floating(
        name=loading.condition.name,
        kind=loading.condition.kind,
        sequence=loading.sequence,
        masses=masses,
        displacement=displacement,
        lcg=lcg,
        kg=kg,
        gm=gm,
        draught_aft=draught_aft,
        draught_fore=draught_aft + slope * ship.lpp,
        weight=Distribution.from_intervals(x, *np.asarray(weight)),
        buoyancy=buoyancy,
        x=x,
        waterline=draught_aft + slope * x,
        shear=shear,
        moment=moment,
    )


def _stability(
    masses: Sequence[Mass], displacement: float, hull: Hull, draught_aft: float, slope: float
) -> tuple[float | None, float | None]:
    """KG, and GM corrected for free surfaces."""
    moments = [mass.mass * mass.vcg for mass in masses if mass.vcg is not None]
    if len(moments) < len(masses):
        return None, None
    kg = sum(moments) / displacement
    at_waterline = hydrostatics(hull, draught_aft, slope)
    free_surface = sum(mass.free_surface for mass in masses) / displacement
    return kg, float(at_waterline.kb + at_waterline.bm_transverse) - kg - free_surface

"""Validates the result that a step returns, before other steps use it.

Each of these faults could make a ship seem stronger than it is.
"""

from collections.abc import Collection, Iterator, Mapping
from itertools import chain
from typing import Any

import numpy as np

from hullcheck._model.errors import suggest
from hullcheck._model.ship import Ship
from hullcheck._model.units import GRAVITY, Floats
from hullcheck.loads import Envelope, StillWater, WaveLoads
from hullcheck.panels import CapacityProvider
from hullcheck.pressures import DesignPressures
from hullcheck.stresses import Stresses

_STEP_TYPES: Mapping[str, type] = {"still_water": StillWater, "design_loads": DesignPressures}
_ROLE_TYPES: Mapping[str, type] = {
    **_STEP_TYPES,
    "wave_loads": WaveLoads,
    "stresses": Stresses,
    "panel_capacities": CapacityProvider,
}
_BOUNDS = ("moment_max", "moment_min", "shear_max", "shear_min")
_ROUND_OFF = 1e-6
_PLAUSIBLE = 2
"""A pressure that differs from the static head by more than this factor has a wrong unit or a wrong sign of z."""
_SHARES = np.linspace(0, 1, 5)
"""Where the pressures are sampled along, across and up the ship."""


class HandoverError(ValueError):
    """A step returned a result that other steps cannot use."""


def validate_result(
    result: Any, step: str, roles: Collection[str], ship: Ship, cases: Collection[str] | None
) -> None:
    """`roles` are those that the step fills. `cases` are the still-water cases, or None if they are not known."""
    wanted = {step: _STEP_TYPES.get(step)} | {role: _ROLE_TYPES.get(role) for role in sorted(roles)}
    for name, cls in wanted.items():
        if cls and not isinstance(result, cls):
            raise HandoverError(f"as '{name}' it must return {cls.__name__}, not {type(result).__name__}")
    if fault := next(_faults(result, ship, cases), None):
        raise HandoverError(fault)


def _faults(result: Any, ship: Ship, cases: Collection[str] | None) -> Iterator[str]:
    if isinstance(result, StillWater | WaveLoads):
        named = {f"the case '{name}'": each for name, each in result.cases.items()}
        for place, envelope in {"the envelope": result.envelope, **named}.items():
            faults = _envelope_faults(envelope, waves=isinstance(result, WaveLoads))
            yield from (f"in {place} that it returns, {fault}" for fault in faults)
    if isinstance(result, WaveLoads) and cases is not None:
        for name in sorted({*result.cases, *result.excused} - {*cases}):
            yield f"its wave loads name the case '{name}', which the ship does not have; {suggest(name, cases)}"
    if isinstance(result, DesignPressures):
        faults = chain(_sea_faults(result, ship), _tank_faults(result, ship))
        yield from (f"in the pressures that it returns, {fault}" for fault in faults)


def _envelope_faults(envelope: Any, waves: bool) -> Iterator[str]:
    if not isinstance(envelope, Envelope):
        yield f"the loads are {type(envelope).__name__}, not Envelope"
        return
    x, *bounds = (np.asarray(getattr(envelope, name), float) for name in ("x", *_BOUNDS))
    if x.ndim != 1 or not x.size or any(each.shape != x.shape for each in bounds):
        yield "each bound needs one number for each x"
        return
    if not (np.isfinite(x).all() and (np.diff(x) >= 0).all()):
        yield "x must be finite, and must never decrease"
    for load, high, low in ("moment", bounds[0], bounds[1]), ("shear", bounds[2], bounds[3]):
        peak = np.nanmax(np.abs([high, low]), initial=0)
        if (low > high + _ROUND_OFF * peak).any():
            yield f"{load}_min is above {load}_max; hogging is positive, and sagging negative"
        elif waves and any((each >= 0).all() and (each > _ROUND_OFF * peak).any() for each in (low, -high)):
            yield f"{load}_min must be negative and {load}_max positive, because waves bend the ship both ways"


def _sea_faults(pressures: DesignPressures, ship: Ship) -> Iterator[str]:
    """Samples the bottom, the side and the deck. The first five points are on the keel."""
    given = ship.particulars
    if not (given.length and given.breadth and given.depth and given.draught):
        return
    girth = [*((y, 0.0) for y in _SHARES), *((1.0, z) for z in _SHARES[1:]), (-1.0, 0.5)]
    y, z = (np.array(girth) * [ship.breadth / 2, ship.depth]).repeat(len(_SHARES), axis=0).T
    x = np.tile(ship.aft_end + _SHARES * ship.length, len(girth))
    static = ship.water_density * GRAVITY * ship.draught
    for loading in ("full", "ballast", "harbour"):
        sea = pressures.sea(x, y, z, ship.draught, loading)
        yield from _sample_faults("sea", sea, x)
        yield from _sample_faults("deck", pressures.deck(x, ship.draught, loading), x)
        keel = np.broadcast_to(sea, x.shape)[: len(_SHARES)]
        if keel.min() < static / _PLAUSIBLE:
            yield _implausible("sea", keel.min(), "at the keel", static)
        if loading == "harbour" and keel.max() > static * _PLAUSIBLE:
            yield _implausible("sea", keel.max(), "at the keel in harbour", static)


def _tank_faults(pressures: DesignPressures, ship: Ship) -> Iterator[str]:
    names = [tank.name for tank in ship.tanks]
    for name in sorted(pressures.tops.keys() - {*names}):
        yield f"`tops` names the tank '{name}', which the ship does not have; {suggest(name, names)}"
    if not np.isfinite(list(pressures.tops.values())).all():
        yield "`tops` must be finite"
    if not ship.tanks:
        return
    centres = np.array([np.mean([tank.x, tank.y, tank.z], axis=1) for tank in ship.tanks]).T
    yield from _sample_faults("tank", pressures.tank(*centres), centres[0])
    top = max(tank.z[1] for tank in ship.tanks)
    liquid = pressures.liquid(1.0, top, top * _SHARES)
    yield from _sample_faults("liquid", liquid, _SHARES)
    if (bottom := np.ravel(liquid)[0]) < GRAVITY * top / _PLAUSIBLE:
        yield _implausible("liquid", bottom, f"under {top:g} m of fresh water", GRAVITY * top)


def _sample_faults(function: str, found: Any, points: Floats) -> Iterator[str]:
    # One number is enough where the pressure is the same everywhere.
    if np.shape(found) not in (points.shape, ()):
        yield f"`{function}` must give one number for each point"
    elif not (np.isfinite(found).all() and np.min(found) >= 0):
        yield f"`{function}` must be finite, and never negative"


def _implausible(function: str, found: float, where: str, static: float) -> str:
    return (
        f"`{function}` is {found:.4g} {where}, but the static head is {static:.4g} kN/m²; "
        "pressures are in kN/m², and z runs up from the baseline"
    )

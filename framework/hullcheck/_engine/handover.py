"""Faults in what one step hands to the others. Each would else make a ship seem stronger than it is."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

import numpy as np

from hullcheck._model.errors import suggest
from hullcheck.loads import Envelope, StillWater, WaveLoads
from hullcheck.pressures import DesignPressures
from hullcheck.stresses import Stresses

_TYPES: Mapping[str, type] = {
    "still_water": StillWater,
    "wave_loads": WaveLoads,
    "design_loads": DesignPressures,
    "stresses": Stresses,
}
"""What the step or the role of each name gives."""
_BOUNDS = ("moment_max", "moment_min", "shear_max", "shear_min")
_ROUND_OFF = 1e-6


class HandoverError(ValueError):
    """A step returned something that the others cannot use."""


def require_sound(result: Any, names: Collection[str], cases: Collection[str] | None) -> None:
    """`names` are the step's own and those of its roles. `cases` are the still-water cases, if they are known."""
    for name in sorted(_TYPES.keys() & set(names)):
        if not isinstance(result, _TYPES[name]):
            raise HandoverError(
                f"as '{name}' it must return {_TYPES[name].__name__}, not {type(result).__name__}"
            )
    if fault := next(_faults(result, cases), None):
        raise HandoverError(fault)


def _faults(result: Any, cases: Collection[str] | None) -> Iterator[str]:
    if isinstance(result, StillWater | WaveLoads):
        named = {f"the case '{name}'": each for name, each in result.cases.items()}
        for place, envelope in {"the envelope": result.envelope, **named}.items():
            faults = _envelope_faults(envelope, waves=isinstance(result, WaveLoads))
            yield from (f"in {place} that it returns, {fault}" for fault in faults)
    if isinstance(result, WaveLoads) and cases is not None:
        for name in sorted({*result.cases, *result.excused} - {*cases}):
            yield f"its wave loads name the case '{name}', which the ship does not have; {suggest(name, cases)}"


def _envelope_faults(envelope: Any, waves: bool) -> Iterator[str]:
    if not isinstance(envelope, Envelope):
        yield f"the loads are {type(envelope).__name__}, not Envelope"
        return
    x, *bounds = (np.asarray(getattr(envelope, name), float) for name in ("x", *_BOUNDS))
    if x.ndim != 1 or not x.size or any(each.shape != x.shape for each in bounds):
        yield "each bound needs one number for each x"
        return
    if not (np.isfinite(x).all() and (np.diff(x) >= 0).all()):
        yield "x must be finite, and must run forward"
    for load, high, low in ("moment", bounds[0], bounds[1]), ("shear", bounds[2], bounds[3]):
        peak = np.nanmax(np.abs([high, low]), initial=0)
        if (low > high + _ROUND_OFF * peak).any():
            yield f"{load}_min is above {load}_max; hogging is positive, and sagging negative"
        elif waves and any((each >= 0).all() and (each > _ROUND_OFF * peak).any() for each in (low, -high)):
            yield f"{load}_min must be negative and {load}_max positive, as waves bend the ship both ways"

"""The still-water moments at which the plating and the longitudinals reach a utilisation of 1."""

import numpy as np

from hullcheck import Floats, Recorder
from hullcheck_local_strength._loads import Loads, stretches_of
from hullcheck_local_strength._requirements import Requirement


def record_supported_moments(requirement: Requirement, loads: Loads, out: Recorder) -> None:
    rows = requirement.rows
    if requirement.spare_stress is None:
        return
    stress = loads.girder_stress(rows)
    lever = (stress.z - stress.neutral_axis)[:, 0]
    tension, compression = requirement.spare_stress.T
    with np.errstate(divide="ignore"):
        hogging, sagging = (
            1000 * stress.inertia[:, 0] * np.where(sense * lever > 0, tension, compression) / np.abs(lever)
            for sense in (1, -1)
        )
    stretches, which = stretches_of(rows)
    for number, (aft, fore) in enumerate(stretches):
        own = which == number
        x = _positions(loads, *loads.read_over(aft, fore))
        waves = loads.waves.envelope.at(x)
        out.supports(
            requirement.check,
            x,
            hogging[own].min() - waves.moment_max,
            -sagging[own].min() - waves.moment_min,
        )


def _positions(loads: Loads, aft: float, fore: float) -> Floats:
    return np.unique(np.clip(np.r_[loads.waves.envelope.x, aft, fore], aft, fore))

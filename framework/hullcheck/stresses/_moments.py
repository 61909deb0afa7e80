"""The still-water moments that a check on a model's stresses supports."""

from collections.abc import Callable

import numpy as np

from hullcheck._model.units import Floats
from hullcheck.stresses._elements import Stresses

_YIELDS = 2.0
"""The search ends where the still-water moment alone gives this many times the yield stress."""
_HALVINGS = 13


def supported_moments(
    model: Stresses, utilisation: Callable[[Floats], Floats]
) -> tuple[tuple[float, float], float, float]:
    """The `x`, `hogging` and `sagging` for `Recorder.supports`, of a model that has `girder`.

    `utilisation(added)` gives the greatest utilisation in each case, with `added` kN·m more hogging in each.
    The check was seen to pass at each moment returned, and at no still-water moment.
    """
    girder = model.girder
    if girder is None:
        raise ValueError(f"the hull girder's moment in {model.source} cannot be varied")
    hogging = girder.sense > 0

    def passes(sizes: Floats) -> np.ndarray:
        """For the sizes of the hogging and of the sagging moment."""
        passing = utilisation(np.where(hogging, sizes[0], -sizes[1]) - girder.still_water) <= 1
        return np.array([passing[hogging].all(), passing[~hogging].all()])

    per_moment = np.abs(girder.plates[:, 0] / model.plates.yield_stress)[model.plates.assessed].max()
    low, high = np.zeros(2), np.full(2, _YIELDS / per_moment)
    sound, unlimited = passes(low), passes(high)
    for _ in range(_HALVINGS if (sound & ~unlimited).any() else 0):
        trial = (low + high) / 2
        passed = passes(trial)
        low, high = np.where(passed, trial, low), np.where(passed, high, trial)
    hog, sag = np.where(sound, np.where(unlimited, np.inf, low), np.nan).tolist()
    return girder.x, hog, -sag

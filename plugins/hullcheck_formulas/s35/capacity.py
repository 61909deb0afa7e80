"""The least of the three kinds of mode (UR S35 section 5, 1.1.3 and 1.1.4)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hullcheck import Floats, Steel
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas.s35.constants import S35
from hullcheck_formulas.s35.gradient import Gradient, uniform
from hullcheck_formulas.s35.plate import plate_multiplier
from hullcheck_formulas.s35.stiffener import stiffener_multipliers

__all__ = ["Modes", "modes"]


class Modes(NamedTuple):
    """The factor on the stresses at which each mode is reached."""

    plate: Floats
    stiffener_induced: Floats
    plate_induced: Floats
    overall: Floats

    @property
    def least(self) -> Floats:
        return np.min(self, axis=0)


def modes(
    panels: StiffenedPanels,
    stress_x: ArrayLike,
    stress_y: ArrayLike,
    s35: S35,
    steel: Steel,
    gradient: Gradient | None = None,
) -> Modes:
    """With a unit stress in one direction, the factors are that direction's capacities.

    Tension is negative. With a `gradient`, the stresses are the greater of each pair of edge stresses.
    """
    x, y = (np.broadcast_to(np.asarray(stress, float), len(panels)) for stress in (stress_x, stress_y))
    along, across, mean_across = gradient or uniform(panels, s35, steel)
    # A stress of zero puts the limits that it scales at infinity, which is their right value.
    with np.errstate(divide="ignore", invalid="ignore"):
        plate = plate_multiplier(panels, x, y, s35, steel, (along, across))
        stiffener = stiffener_multipliers(panels, x, y, s35, steel, along, mean_across)
    factors = (stiffener.stiffener_induced, stiffener.plate_induced, stiffener.overall)
    return Modes(plate, *(np.where(np.maximum(x, y) <= 0, np.inf, factor) for factor in factors))

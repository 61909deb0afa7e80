"""Whether a larger stiffener or a thicker plate gains more for its weight."""

from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats, Steel
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas.s35.constants import S35
from hullcheck_panel_ultimate._assessment import Assessment
from hullcheck_panel_ultimate._capacities import closed_form, pressure_limit
from hullcheck_panel_ultimate._formulas import usage

ADDED_WEIGHT = 0.05
"""Small enough to be a rate, and about what the next size of plate or profile adds."""


class Gains(NamedTuple):
    """The share by which the usage falls, when `ADDED_WEIGHT` goes into one part or the other."""

    stiffener: Floats
    plate: Floats


def with_larger_stiffener(panels: StiffenedPanels) -> StiffenedPanels:
    """Of the same shape."""
    scale = np.sqrt(1 + ADDED_WEIGHT * panels.area / panels.stiffener_area)
    return attrs.evolve(
        panels,
        web_height=scale * panels.web_height,
        web_thickness=scale * panels.web_thickness,
        flange_breadth=scale * panels.flange_breadth,
        flange_thickness=scale * panels.flange_thickness,
    )


def with_thicker_plate(panels: StiffenedPanels) -> StiffenedPanels:
    return attrs.evolve(panels, thickness=panels.thickness + ADDED_WEIGHT * panels.area / panels.breadth)


def gains(found: Assessment, rows: NDArray[np.intp], s35: S35, steel: Steel) -> Gains:
    """Under the same forces and on the same curve, so that a change of equation is not taken for a gain.

    Capacities from any source change in the proportion that those of UR S35 do. Where the pressure alone
    uses more of a panel than the compressions, it is that usage which has to fall.
    """
    panels = found.panels.take(rows)
    exponents = [exponent[rows] for exponent in found.interaction.deciding]
    before_x, before_y = closed_form(panels, s35, steel)

    def severity(changed: StiffenedPanels) -> Floats:
        after_x, after_y = closed_form(changed, s35, steel)
        x = found.stress_x[rows] * panels.area / changed.area / found.capacity_x.with_pressure[rows]
        y = found.stress_y[rows] * panels.thickness / changed.thickness / found.capacity_y.with_pressure[rows]
        together = usage(
            x * before_x.with_pressure / after_x.with_pressure,
            y * before_y.with_pressure / after_y.with_pressure,
            *exponents,
        )
        alone = np.abs(changed.pressure) / pressure_limit(changed, s35, steel).pressure
        return np.where(found.fails_under_pressure[rows], alone, np.maximum(together, alone))

    with np.errstate(divide="ignore", invalid="ignore"):
        before = severity(panels)
        return Gains(
            1 - severity(with_larger_stiffener(panels)) / before,
            1 - severity(with_thicker_plate(panels)) / before,
        )

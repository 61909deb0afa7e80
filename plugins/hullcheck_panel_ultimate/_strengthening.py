"""Whether a larger stiffener or a thicker plate gains more for its weight."""

from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats, Steel
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas.s35.plate import tension_usage
from hullcheck_panel_ultimate._assessment import Assessment
from hullcheck_panel_ultimate._capacities import closed_form, pressure_limit
from hullcheck_panel_ultimate._formulas import usage
from hullcheck_panel_ultimate._inputs import Rules

ADDED_WEIGHT = 0.05
"""Small enough to give a derivative, and about what the next size of plate or profile adds."""


class Gains(NamedTuple):
    """The relative decrease of the utilisation when `ADDED_WEIGHT` is added to the stiffener or the plate."""

    stiffener: Floats
    plate: Floats


def with_larger_stiffener(panels: StiffenedPanels) -> StiffenedPanels:
    """The panels with a larger stiffener of the same shape."""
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


def gains(found: Assessment, rows: NDArray[np.intp], rules: Rules, steel: Steel) -> Gains:
    """The gains under the same forces and on the same curve, so that a change of equation does not count as a
    gain.

    Capacities from any source change in the same proportion as the default ones. If the pressure alone, or
    yield under tension, gives a higher utilisation than the compressions, the gain is measured on that
    utilisation.
    """
    panels, ratios = found.panels.take(rows), found.ratios[:, rows]
    exponents = [exponent[rows] for exponent in found.interaction.deciding]
    before_x, before_y = closed_form(panels, ratios, rules, steel)

    def severity(changed: StiffenedPanels) -> Floats:
        after_x, after_y = closed_form(changed, ratios, rules, steel)
        x = found.stress_x[rows] * panels.area / changed.area
        y = found.stress_y[rows] * panels.thickness / changed.thickness
        together = usage(
            x / found.capacity_x.checked[rows] * before_x.checked / after_x.checked,
            y / found.capacity_y.checked[rows] * before_y.checked / after_y.checked,
            *exponents,
        )
        yielding = tension_usage(along=x, across=y, yield_stress=panels.yield_stress).value
        alone = np.abs(changed.pressure) / pressure_limit(changed, rules.s35, steel).pressure
        return np.where(found.fails_under_pressure[rows], alone, np.max([together, yielding, alone], axis=0))

    with np.errstate(divide="ignore", invalid="ignore"):
        before = severity(panels)
        return Gains(
            1 - severity(with_larger_stiffener(panels)) / before,
            1 - severity(with_thicker_plate(panels)) / before,
        )

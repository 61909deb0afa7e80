"""What a stress that varies along an edge does to a stiffened panel (UR S35 section 5, table 3 and 2.1.2)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hullcheck import Floats, Formula, Steel
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas.s35.constants import S35
from hullcheck_formulas.s35.factors import VaryingStress, curve_scale, factor_across, factor_along
from hullcheck_formulas.s35.plate import (
    edge_factor,
    panel_reduction_across,
    panel_reduction_along,
    reduction_across,
    reduction_along,
    reference_slenderness,
    reference_stress,
)

__all__ = ["Gradient", "edge_ratio", "gradient", "uniform"]

_COMPRESSED_MEAN = Formula({"psi >= 0": "(1 + psi) / 2", "else": "1 / (2 * (1 - psi))"})


class Gradient(NamedTuple):
    """Cx and Cy, which go with the greater edge stresses; and c of 2.1.2, the mean compression over σy."""

    along: Floats
    across: Floats
    mean_across: Floats | float


def edge_ratio(edges: ArrayLike) -> Floats:
    """ψ, from the two edge compressions on the last axis. It is 1 where neither edge is compressed."""
    greater, lesser = np.max(edges, axis=-1), np.min(edges, axis=-1)
    return np.divide(lesser, greater, out=np.ones(np.shape(greater)), where=greater > 0)


def uniform(panels: StiffenedPanels, s35: S35, steel: Steel) -> Gradient:
    """For ψ = 1."""
    along = panel_reduction_along(panels, s35.plate, steel)
    return Gradient(along.value, panel_reduction_across(panels, s35, steel).value, 1.0)


def gradient(
    panels: StiffenedPanels, ratio_x: Floats, ratio_y: Floats, flat: VaryingStress, s35: S35, steel: Steel
) -> Gradient:
    """For these values of ψ."""
    reference = reference_stress(steel, thickness=panels.thickness, breadth=panels.breadth)
    strength, aspect = panels.yield_stress, panels.length / panels.breadth
    factor_x = factor_along(flat, ratio=ratio_x, edge_factor=edge_factor(panels, s35.plate))
    factor_y = factor_across(flat, ratio=ratio_y, aspect=aspect)
    along = reduction_along(
        s35.plate,
        slenderness=reference_slenderness(factor=factor_x, reference=reference, yield_stress=strength),
        scale=curve_scale(flat, ratio=ratio_x),
    )
    across = reduction_across(
        s35.plate,
        slenderness=reference_slenderness(factor=factor_y, reference=reference, yield_stress=strength),
        scale=curve_scale(flat, ratio=ratio_y),
        factor=factor_y,
        aspect=aspect,
        straight_edges=s35.method == "A",
    )
    return Gradient(along.value, across.value, _COMPRESSED_MEAN(psi=ratio_y).value)

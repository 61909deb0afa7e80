"""The lateral pressures at which a stiffened panel collapses with no compression, by plastic theory."""

import numpy as np

from hullcheck import Floats, Formula
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas import KN_PER_M2

_HINGES = Formula({"sniped": "8 * Z_p * R_eH / (s * l**2)", "else": "16 * Z_p * R_eH / (s * l**2)"}, "N/mm²")
_WEB_SHEAR = Formula("2 * d * t_w * R_eH / sqrt(3) / (s * l)", "N/mm²")
_YIELD_LINES = Formula("12 * R_eH * t**2 / (b * (sqrt(3 + (b / a)**2) - b / a))**2", "N/mm²")


def plastic_modulus(panels: StiffenedPanels) -> Floats:
    """About the axis that halves the area, with the full breadth of plate."""
    foot, head = panels.thickness, panels.thickness + panels.web_height
    # The width, bottom and top of plate, web and flange.
    parts = [
        (panels.breadth, np.zeros_like(foot), foot),
        (panels.web_thickness, foot, head),
        (panels.flange_breadth, head, head + panels.flange_thickness),
    ]
    axis, unplaced = np.zeros(len(panels)), panels.area / 2
    for width, bottom, top in parts:
        placed = np.minimum(unplaced, width * (top - bottom))
        axis = axis + np.divide(placed, width, out=np.zeros(len(panels)), where=width > 0)
        unplaced = unplaced - placed

    def moment(height: Floats) -> Floats:
        return (height - axis) * np.abs(height - axis) / 2

    return np.sum([width * (moment(top) - moment(bottom)) for width, bottom, top in parts], axis=0)


def hinge_pressure(panels: StiffenedPanels) -> Floats:
    """The pressure that forms a hinge at midspan and, unless the ends are sniped, one at each end."""
    sizes = {"s": panels.breadth, "l": panels.length, "Z_p": plastic_modulus(panels)}
    return _HINGES(sniped=panels.sniped, R_eH=panels.yield_stress, **sizes).value / KN_PER_M2


def web_shear_pressure(panels: StiffenedPanels) -> Floats:
    """The pressure at which the web yields in shear at the supports, over the section's whole depth."""
    depth = panels.thickness + panels.web_height + panels.flange_thickness
    sizes = {"s": panels.breadth, "l": panels.length, "d": depth, "t_w": panels.web_thickness}
    return _WEB_SHEAR(R_eH=panels.yield_stress, **sizes).value / KN_PER_M2


def yield_line_pressure(panels: StiffenedPanels) -> Floats:
    """The pressure at which the plate, clamped by its neighbours, folds along the lines of a hipped roof."""
    short, long = np.sort([panels.length, panels.breadth], axis=0)
    return _YIELD_LINES(R_eH=panels.yield_stress, t=panels.thickness, a=long, b=short).value / KN_PER_M2

"""Tripping of a stiffener (UR S35 section 5, 2.3.4 and table 5)."""

from typing import NamedTuple, Protocol

import numpy as np

from hullcheck import Floats, Formula, Quantities, Steel
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas import Term
from hullcheck_formulas.s35.constants import StiffenerConstants

__all__ = ["EdgeConstant", "Inertias", "Tripping", "free_edge_distance", "inertias", "symbols", "tripping"]

_FLANGE_LEVER = Formula("h_w + t_f / 2", "mm")

# Table 5. With no flange, its I_p and I_T for built-up profiles are those of a flat bar.
_POLAR = Formula("A_w * h_w**2 / 3 + A_f * e_f**2", "mm⁴")
_SAINT_VENANT = Formula(
    "(t_w**3 * (h_w - {torsion_edge} * t_w) + t_f**3 * (b_f - {torsion_edge} * t_f)) / 3", "mm⁴"
)
_SECTORIAL = Formula(
    {
        "flat": "A_w**3 / 36",
        "tee": "b_f**3 * t_f * e_f**2 / 12",
        "else": "(A_f**3 + A_w**3) / 36 + e_f**2 * ((A_f * b_f**2 + A_w * t_w**2) / 3"
        " - (A_f * b_f + A_w * t_w)**2 / (4 * (A_f + A_w)))",
    },
    "mm⁶",
)

# 2.3.4.
_FIXATION = Formula({"flat": "t_p**3 / (3 * b)", "else": "1 / (3 * b / t_p**3 + 2 * h_w / t_w**3)"}, "mm²")
_FREE_EDGE_DISTANCE = Formula(
    {"flat": "t_w / 2", "tee": "b_f / 2", "else": "b_f - (h_w * t_w**2 + t_f * b_f**2) / (2 * (A_w + A_f))"},
    "mm",
)
_TORSIONAL_STRESS = Formula(
    "E / I_p * ((m * pi / l)**2 * I_omega + I_T / (2 * (1 + nu)) + (l / (m * pi))**2 * epsilon)", "N/mm²"
)
_INITIAL_TWIST = Formula("{twist} * l / (m * h_w)")
_WARPING_STRESS = Formula("E * y_w * e_f * Phi_0 * (m * pi / l)**2", "N/mm²")


class EdgeConstant(Protocol):
    """A table of constants that has the 0.63 of I_T."""

    @property
    def torsion_edge(self) -> float: ...


class Inertias(NamedTuple):
    """I_p and I_T in mm⁴, and I_ω in mm⁶."""

    polar: Quantities
    saint_venant: Quantities
    sectorial: Quantities


class Tripping(NamedTuple):
    """σ_ET, and the σw that the initial twist gives when the axial stress is half of it."""

    critical: Quantities
    warping: Quantities


def symbols(panels: StiffenedPanels) -> dict[str, Term]:
    """The sizes of the plate and the profile, by the rule's symbols."""
    sizes = {
        "l": panels.length,
        "b": panels.breadth,
        "t_p": panels.thickness,
        "h_w": panels.web_height,
        "t_w": panels.web_thickness,
        "b_f": panels.flange_breadth,
        "t_f": panels.flange_thickness,
    }
    return {
        **{symbol: Quantities(size, "mm") for symbol, size in sizes.items()},
        "A_w": Quantities(panels.web_height * panels.web_thickness, "mm²"),
        "A_f": Quantities(panels.flange_breadth * panels.flange_thickness, "mm²"),
        "e_f": _FLANGE_LEVER(**sizes),
        "flat": panels.kind == "flat",
        "tee": panels.kind == "tee",
    }


def inertias(panels: StiffenedPanels, rule: EdgeConstant, table: str = "") -> Inertias:
    """Table 5, about the foot of the web."""
    terms = symbols(panels)
    return Inertias(_POLAR(**terms), _SAINT_VENANT(rule, table, **terms), _SECTORIAL(**terms))


def free_edge_distance(panels: StiffenedPanels) -> Quantities:
    """y_w: from the profile's centroid to the free edge of its flange."""
    return _FREE_EDGE_DISTANCE(**symbols(panels))


def tripping(panels: StiffenedPanels, rule: StiffenerConstants, steel: Steel, table: str = "") -> Tripping:
    """For the m_tor that makes σ_ET least, with no tripping bracket in the span."""
    terms = symbols(panels) | {"E": steel.youngs_modulus, "nu": steel.poisson}
    (polar, saint_venant, sectorial), fixation = inertias(panels, rule, table), _FIXATION(**terms)

    def critical(half_waves: Floats) -> Quantities:
        return _TORSIONAL_STRESS(
            m=half_waves, I_p=polar, I_T=saint_venant, I_omega=sectorial, epsilon=fixation, **terms
        )

    below = np.maximum(np.floor(panels.length / np.pi * (fixation.value / sectorial.value) ** 0.25), 1)
    half_waves = np.where(critical(below).value <= critical(below + 1).value, below, below + 1)
    twist = _INITIAL_TWIST(rule, table, m=half_waves, **terms)
    warping = _WARPING_STRESS(m=half_waves, Phi_0=twist, y_w=_FREE_EDGE_DISTANCE(**terms), **terms)
    return Tripping(critical(half_waves), warping)

"""What the buckling check and the ultimate moment of IACS UR S11A share."""

from typing import Protocol

from hullcheck import Formula, Quantities
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas import Term
from hullcheck_formulas.s35 import torsion

__all__ = ["TorsionConstants", "torsional_stress"]

_SECTORIAL = Formula(
    {
        "flat": "h_w**3 * t_w**3 / 36",
        "tee": "b_f**3 * t_f * e_f**2 / 12",
        "else": "A_f * e_f**2 * b_f**2 / 12 * (A_f + {sectorial} * A_w) / (A_f + A_w)",
    },
    "mm⁶",
)
_FIXATION = Formula("1 + (l / pi)**2 / sqrt(I_omega * ({fixation} * b / t_p**3 + h_w / t_w**3))")
_TORSIONAL_STRESS = Formula("E / I_p * (epsilon * pi**2 * I_omega / l**2 + {torsion} * I_T)", "N/mm²")


class TorsionConstants(torsion.EdgeConstant, Protocol):
    """G/E in σ_ET, the plate's factor in ε, and the web's factor in I_ω of an angle or a bulb."""

    @property
    def torsion(self) -> float: ...

    @property
    def fixation(self) -> float: ...

    @property
    def sectorial(self) -> float: ...


def torsional_stress(
    panels: StiffenedPanels, rule: TorsionConstants, modulus: Term, table: str = ""
) -> Quantities:
    """σ_ET of Annex 2, 4.4.4 and table 4. `modulus` is Young's."""
    terms = torsion.symbols(panels)
    polar, saint_venant, _ = torsion.inertias(panels, rule, table)
    terms["I_omega"] = _SECTORIAL(rule, table, **terms)
    fixation = _FIXATION(rule, table, **terms)
    return _TORSIONAL_STRESS(rule, table, E=modulus, I_p=polar, I_T=saint_venant, epsilon=fixation, **terms)

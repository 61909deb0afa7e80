"""The web beside an opening without edge reinforcement (section 5, 2.4, and row (a) of table 6)."""

import numpy as np
from attrs import frozen

from hullcheck import Formula, Quantities, Steel, key
from hullcheck_formulas import Term
from hullcheck_formulas.s35 import factors, plate
from hullcheck_formulas.s35.constants import Pair

__all__ = ["WebOpenings", "opening_usage"]

_STRESS = "N/mm²"


@frozen(kw_only=True)
class WebOpenings(factors.ShearAndFreeEdge):
    """The constants of 2.4, and those of table 3 that it uses."""

    clause: str = key("How results cite it.")
    greatest_share: float = key(
        "Case 17 applies up to this fraction of each side of the panel.", above=0, at_most=1
    )
    straight_edge_curve: float = key("The λ up to which Cx of case 3 is 1 by method A.", above=0)
    exponent: Pair = key("The numerator and the power of βp in e0 of table 1.", above=0)


_FITS = "l_0 <= {greatest_share} * a and h_0 <= {greatest_share} * h_p"
_SHORTER, _ASPECT = Formula("min(a, b)", "mm"), Formula("max(a / b, b / a)")
_REDUCTION_ALONG = Formula({"a <= h_p": "min({straight_edge_curve} / lambda_r, 1)", "else": "C_B"})
_PIERCED_FACTOR = Formula("K_15 * (1 - l_0 / a) * (1 - h_0 / h_p)")
_REDUCTION_SHEAR = Formula({_FITS: "C_17", "else": "C_18"})
_SHEAR = Formula({_FITS: "abs(tau) * k_h", "else": "abs(tau)"}, _STRESS)
_ULTIMATE, _ULTIMATE_SHEAR = Formula("C_x * R_eH", _STRESS), Formula("C_tau * R_eH / sqrt(3)", _STRESS)
# Beyond an exponent of 2, a narrow strip would carry more than von Mises's criterion allows.
_EXPONENT = Formula("min({numerator} / beta_p**{power}, 2)", lists={"exponent": "numerator power"})
_USAGE = Formula(
    {
        "sigma_av >= 0": "((sigma_av / sigma_c)**e_0 + (tau_av / tau_c)**e_0)**(1 / e_0)",
        "else": "max(sqrt(sigma_av**2 + 3 * tau_av**2) / R_eH, tau_av / tau_c)",
    }
)


def opening_usage(
    rule: WebOpenings,
    steel: Steel,
    table: str = "",
    *,
    span: Quantities,
    depth: Term,
    strip: Quantities,
    length: Term,
    height: Term,
    share_left: Term,
    thickness: Term,
    yield_stress: Term,
    compression: Term,
    shear: Term,
) -> Quantities:
    """1/γc of the strip P1 or P2, which is `span` long and `strip` broad, and is free at the opening.

    The opening is `length` by `height`, in a panel of `span` by `depth`; the first of each runs along the
    web. `compression` and `shear` act in the remaining plate, which is `share_left` of the web's depth.
    Method A applies where the panel's shorter sides are on the web's flanges, and method B elsewhere (note
    2).
    """
    sizes = {"a": span, "h_p": depth, "l_0": length, "h_0": height}

    def slenderness(factor: Term, breadth: Term) -> Quantities:
        reference = plate.reference_stress(steel, thickness=thickness, breadth=breadth)
        return plate.reference_slenderness(factor=factor, reference=reference, yield_stress=yield_stress)

    def reduction_shear(factor: Term, breadth: Term) -> Quantities:
        return factors.reduction_shear(rule, table, slenderness=slenderness(factor, breadth))

    along = slenderness(factors.factor_free_edge(rule, table, ratio=1.0, length=span, breadth=strip), strip)
    pulling_in = factors.reduction_free_edge(rule, table, slenderness=along)
    whole = factors.factor_shear(rule, table, aspect=_ASPECT(a=span, b=depth))
    free = factors.factor_shear(
        rule,
        table,
        aspect=_ASPECT(a=span, b=strip),
        free_edge=True,
        short_edge_free=np.less(span.value, strip.value),
    )
    shorter = _SHORTER(a=span, b=strip)
    in_shear = _REDUCTION_SHEAR(
        rule,
        table,
        C_17=reduction_shear(_PIERCED_FACTOR(K_15=whole, **sizes), _SHORTER(a=span, b=depth)),
        C_18=reduction_shear(free, shorter),
        **sizes,
    )
    beta = plate.plate_slenderness(steel, thickness=thickness, breadth=shorter, yield_stress=yield_stress)
    return _USAGE(
        sigma_av=compression,
        sigma_c=_ULTIMATE(
            C_x=_REDUCTION_ALONG(rule, table, lambda_r=along, C_B=pulling_in, **sizes), R_eH=yield_stress
        ),
        tau_av=_SHEAR(rule, table, tau=shear, k_h=share_left, **sizes),
        tau_c=_ULTIMATE_SHEAR(C_tau=in_shear, R_eH=yield_stress),
        e_0=_EXPONENT(rule, table, beta_p=beta),
        R_eH=yield_stress,
    )

"""The constants of UR S35, as an edition gives them."""

from collections.abc import Mapping
from typing import Literal

from attrs import frozen

from hullcheck import key

__all__ = ["S35", "BeamColumn", "Pair", "PlateConstants", "PlateCurves", "Proportions", "StiffenerConstants"]

Pair = tuple[float, float]


@frozen(kw_only=True)
class PlateCurves:
    """The reduction factors and limit state of a flat plate: section 5, 2.2. UR S11A has the same."""

    edge_restraint: Mapping[str, float] = key("c of table 2, by kind of profile.", at_least=0)
    curve_offset: float = key("The 0.22 of table 3; λc follows from it.", above=0)
    column_factor: float = key("The 0.91 in F of case 2.", above=0)
    transition_offset: float = key("λ² − λp² in case 2.")
    transition_range: Pair = key("The least and greatest λp².", above=0)
    column_curve: Pair = key("The two fractions in T of case 2.", above=0)
    exponent: Pair = key("The numerator and the power of βp in e0 of table 1.", above=0)


@frozen(kw_only=True)
class PlateConstants(PlateCurves):
    """Section 5, 2.2, at ψ = 1."""

    buckling_factor: float = key("Kx of table 3, case 1, before F_long.", above=0)
    curve_scale: float = key("c of table 3.", above=0)
    coupling: Pair = key("The two numbers in B of table 1.")


@frozen(kw_only=True)
class BeamColumn:
    """What section 5, 2.3 shares with UR S11A."""

    moment_divisors: Pair = key("The divisors of M1, for continuous and for sniped ends.", above=0)
    bow: float = key("w0 divided by the span.", above=0)
    twist: float = key("The factor in Φ0.", above=0)
    torsion_edge: float = key("The 0.63 in I_T of table 5.", at_least=0)
    shear_lag: tuple[float, float, float] = key("The three numbers of χs for a long span.", above=0)
    short_shear_lag: float = key("The factor of χs for a short span.", above=0)


@frozen(kw_only=True)
class StiffenerConstants(BeamColumn):
    """Section 5, 2.3."""

    snipe_factor: float = key("The size of C_snip.", at_least=0)
    stocky_limit: float = key("The λG at which C_sl changes formula.", above=0)
    deformation: Pair = key("The divisor of C_sl below that limit, and its numerator above.", above=0)


@frozen(kw_only=True)
class Proportions:
    """Section 2, 2.1."""

    reference_yield: float = key("The yield stress at which the limits apply.", unit="N/mm²", above=0)
    web: Mapping[str, float] = key("Cw of table 1, by kind of profile.", above=0)
    flange: float = key("Cf of table 1.", above=0)
    flange_breadth: float = key("The least ratio of flange breadth to web height.", at_least=0)


@frozen(kw_only=True)
class S35:
    clause: str = key("How results cite it.")
    method: Literal["A", "B"] = key("A where the plate's edges stay straight, B where they may pull in.")
    safety_factor: float = key("S.", above=0)
    overall_spacings: float = key("L_B2 divided by the stiffener spacing.", above=0)
    plate: PlateConstants = key("The plate mode.")
    stiffener: StiffenerConstants = key("The stiffener modes.")
    proportions: Proportions = key("The stiffeners that the formulas apply to.")

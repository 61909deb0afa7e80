"""The plate mode (UR S35 section 5, 2.2): first for any plate, then for that of a stiffened panel."""

from collections.abc import Mapping

import numpy as np

from hullcheck import Floats, Formula, Quantities, Quantity, Steel
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas import Term
from hullcheck_formulas.s35.constants import S35, PlateConstants, PlateCurves

__all__ = [
    "by_kind",
    "edge_factor",
    "interaction",
    "interaction_exponent",
    "panel_reduction_across",
    "panel_reduction_along",
    "plate_multiplier",
    "plate_slenderness",
    "reduction_across",
    "reduction_along",
    "reference_slenderness",
    "reference_stress",
    "tension_usage",
]

_STRESS = "N/mm²"

# Symbols, and 2.2.2.
_REFERENCE_STRESS = Formula("pi**2 * E / (12 * (1 - nu**2)) * (t_p / b)**2", _STRESS)
_REFERENCE_SLENDERNESS = Formula("sqrt(R_eH / (K * sigma_E))")

# Table 1 and 2.2.1.
_PLATE_SLENDERNESS = Formula("b / t_p * sqrt(R_eH / E)")
_COUPLING = Formula("{B_0} - {B_1} * beta_p / alpha**2", lists={"coupling": "B_0 B_1"})
_EXPONENT = Formula("{numerator} / beta_p**{power}", lists={"exponent": "numerator power"})
_INTERACTION = Formula("max((r_x**e_0 - B * (r_x * r_y)**(e_0 / 2) + r_y**e_0)**(1 / e_0), r_x, r_y)")
# With tension, B = 1 and e0 = 2, and 2.2.3 leaves out the reduction factors.
_TENSION = Formula(
    {"min(sigma_x, sigma_y) < 0": "sqrt(sigma_x**2 - sigma_x * sigma_y + sigma_y**2) / R_eH", "else": "0"}
)

# Table 2.
_EDGE_FACTOR = Formula({"sniped": "1", "else": "1 + c * min(t_w / t_p, 1)**3"})

# Table 3, case 1.
_FACTOR_ALONG = Formula("{buckling_factor} * F_long")
_CRITICAL_SLENDERNESS = Formula("c / 2 * (1 + sqrt(1 - 4 * {curve_offset} / c))")
_REDUCTION_ALONG = Formula(
    {"lambda_r <= lambda_c": "1", "else": "c * (1 / lambda_r - {curve_offset} / lambda_r**2)"}
)

# Table 3, case 2.
_FACTOR_ACROSS = Formula("(1 + 1 / alpha**2)**2")
_C_1 = Formula({"straight_edges": "max(1 - 1 / alpha, 0)", "else": "1"})
_TRANSITION = Formula(
    "min(max(lambda_r**2 - {transition_offset}, {least}), {greatest})",
    lists={"transition_range": "least greatest"},
)
_F = Formula("max((1 - (K / {column_factor} - 1) / lambda_p2) * c_1, 0)")
_R = Formula({"lambda_r < lambda_c": "lambda_r * (1 - lambda_r / c)", "else": "{curve_offset}"})
_T = Formula("lambda_r + {a} / lambda_r + {b}", lists={"column_curve": "a b"})
_H = Formula("max(lambda_r - 2 * lambda_r / (c * (T + sqrt(T**2 - 4))), R)")
_REDUCTION_ACROSS = Formula("c * (1 / lambda_r - (R + F**2 * (H - R)) / lambda_r**2)")


def _youngs_modulus(steel: Steel) -> Quantity:
    return Quantity(steel.youngs_modulus, _STRESS, "edition.steel.youngs_modulus")


def reference_stress(steel: Steel, *, thickness: Term, breadth: Term) -> Quantities:
    """σE."""
    poisson = Quantity(steel.poisson, source="edition.steel.poisson")
    return _REFERENCE_STRESS(E=_youngs_modulus(steel), nu=poisson, t_p=thickness, b=breadth)


def reference_slenderness(*, factor: Term, reference: Term, yield_stress: Term) -> Quantities:
    """λ (2.2.2), from the buckling factor K of any case of tables 3 and 4, and σE."""
    return _REFERENCE_SLENDERNESS(K=factor, sigma_E=reference, R_eH=yield_stress)


def plate_slenderness(steel: Steel, *, thickness: Term, breadth: Term, yield_stress: Term) -> Quantities:
    """βp (table 1)."""
    return _PLATE_SLENDERNESS(b=breadth, t_p=thickness, R_eH=yield_stress, E=_youngs_modulus(steel))


def reduction_along(rule: PlateCurves, table: str = "", *, slenderness: Term, scale: Term) -> Quantities:
    """Cx (table 3, case 1). `scale` is c, which is `rule.curve_scale` under a uniform stress."""
    critical = _CRITICAL_SLENDERNESS(rule, table, c=scale)
    return _REDUCTION_ALONG(rule, table, lambda_r=slenderness, lambda_c=critical, c=scale)


def reduction_across(
    rule: PlateCurves,
    table: str = "",
    *,
    slenderness: Term,
    scale: Term,
    factor: Term,
    aspect: Term,
    straight_edges: Term,
) -> Quantities:
    """Cy (table 3, case 2). `factor` is Ky, and `straight_edges` is true for method A (2.2.3)."""
    terms = {"lambda_r": slenderness, "c": scale}
    c_1 = _C_1(straight_edges=straight_edges, alpha=aspect)
    F = _F(rule, table, K=factor, lambda_p2=_TRANSITION(rule, table, **terms), c_1=c_1)
    R = _R(rule, table, lambda_c=_CRITICAL_SLENDERNESS(rule, table, **terms), **terms)
    H = _H(T=_T(rule, table, **terms), R=R, **terms)
    return _REDUCTION_ACROSS(F=F, H=H, R=R, **terms)


def interaction_exponent(rule: PlateCurves, table: str = "", *, slenderness: Term) -> Quantities:
    """e0 (table 1), from βp."""
    return _EXPONENT(rule, table, beta_p=slenderness)


def interaction(
    rule: PlateConstants, table: str = "", *, along: Term, across: Term, slenderness: Term, aspect: Term
) -> Quantities:
    """1/γc (2.2.1). `along` and `across` are each compression over its capacity, and `slenderness` is βp."""
    B = _COUPLING(rule, table, beta_p=slenderness, alpha=aspect)
    return _INTERACTION(r_x=along, r_y=across, B=B, e_0=_EXPONENT(rule, table, beta_p=slenderness))


def tension_usage(*, along: Term, across: Term, yield_stress: Term) -> Quantities:
    """1/γc1 (2.2.1) where either compression is negative, and zero elsewhere."""
    return _TENSION(sigma_x=along, sigma_y=across, R_eH=yield_stress)


def by_kind(panels: StiffenedPanels, table: Mapping[str, float]) -> Floats:
    """Each panel's entry in a table by kind of profile; not a number where the table has none."""
    return np.select([panels.kind == kind for kind in table], list(table.values()), np.nan)


def edge_factor(panels: StiffenedPanels, rule: PlateCurves) -> Quantities:
    """F_long (2.2.4, table 2)."""
    restraint = by_kind(panels, rule.edge_restraint)
    return _EDGE_FACTOR(sniped=panels.sniped, c=restraint, t_w=panels.web_thickness, t_p=panels.thickness)


def _panel_slenderness(panels: StiffenedPanels, factor: Quantities, steel: Steel) -> Quantities:
    reference = reference_stress(steel, thickness=panels.thickness, breadth=panels.breadth)
    return reference_slenderness(factor=factor, reference=reference, yield_stress=panels.yield_stress)


def panel_reduction_along(
    panels: StiffenedPanels, rule: PlateConstants, steel: Steel, table: str = ""
) -> Quantities:
    """Cx between the stiffeners."""
    factor = _FACTOR_ALONG(rule, table, F_long=edge_factor(panels, rule))
    slenderness = _panel_slenderness(panels, factor, steel)
    return reduction_along(rule, table, slenderness=slenderness, scale=rule.curve_scale)


def panel_reduction_across(panels: StiffenedPanels, s35: S35, steel: Steel, table: str = "") -> Quantities:
    """Cy between the stiffeners, with F_tran = 1."""
    aspect = panels.length / panels.breadth
    factor = _FACTOR_ACROSS(alpha=aspect)
    return reduction_across(
        s35.plate,
        f"{table}.plate" if table else "plate",
        slenderness=_panel_slenderness(panels, factor, steel),
        scale=s35.plate.curve_scale,
        factor=factor,
        aspect=aspect,
        straight_edges=s35.method == "A",
    )


def plate_multiplier(
    panels: StiffenedPanels,
    stress_x: Floats,
    stress_y: Floats,
    s35: S35,
    steel: Steel,
    reductions: tuple[Floats, Floats] | None = None,
) -> Floats:
    """γc of the plate limit state (2.2.1). `reductions` are Cx and Cy, if the stresses are not uniform."""
    strength = panels.yield_stress
    along, across = reductions or (
        panel_reduction_along(panels, s35.plate, steel).value,
        panel_reduction_across(panels, s35, steel).value,
    )
    usage = interaction(
        s35.plate,
        along=np.maximum(stress_x, 0) / (along * strength),
        across=np.maximum(stress_y, 0) / (across * strength),
        slenderness=plate_slenderness(
            steel, thickness=panels.thickness, breadth=panels.breadth, yield_stress=strength
        ),
        aspect=panels.length / panels.breadth,
    )
    yielding = tension_usage(along=stress_x, across=stress_y, yield_stress=strength)
    return 1 / (s35.safety_factor * np.maximum(usage.value, yielding.value))

"""Cylindrical plating, such as a bilge strake, in axial compression and in shear (section 5, table 4).

`length` is d, the side along the cylinder's axis. The factors go with the σE of that side.
"""

from attrs import frozen

from hullcheck import Formula, Quantities, key
from hullcheck_formulas import Term
from hullcheck_formulas.s35.constants import Pair

__all__ = ["CurvedPlate", "factor_axial", "factor_shear", "reduction_axial", "reduction_shear"]


@frozen(kw_only=True)
class CurvedPlate:
    """The buckling and reduction factors of curved plating."""

    flat_from: float = key("The R/t above which plating counts as flat.", above=0)
    axial: tuple[float, float, float] = key(
        "The d/√(R³/t) at which K changes formula; then the factor of K beyond it, and that of its least value.",
        above=0,
    )
    axial_ranges: tuple[float, float, float] = key("The λ at which C_ax changes formula.", above=0)
    axial_curve: tuple[float, float, float, float] = key("The numbers of C_ax in those ranges.", above=0)
    single_field: float = key("The factor of C_ax for one curved panel between flat ones.", above=0)
    shear: tuple[float, float, float, float] = key(
        "The d/√(R³/t) at which Kτ changes formula; then its two numbers below that, and its one above.",
        above=0,
    )
    shear_ranges: Pair = key("The λ at which Cτ changes formula.", above=0)
    shear_curve: tuple[float, float, float] = key("The numbers of Cτ in those ranges.", above=0)


_AXIAL = Formula(
    {
        "d / R <= {limit} * sqrt(R / t_p)": "1 + 2 / 3 * d**2 / (R * t_p)",
        "else": "d**2 / (R * t_p) * max({factor} * (3 - d / R * sqrt(t_p / R)), {least})",
    },
    lists={"axial": "limit factor least"},
)
_REDUCTION_AXIAL = Formula(
    {
        "single_field": "min({single_field} / lambda_r**2, 1)",
        "lambda_r <= {stocky}": "1",
        "lambda_r <= {medium}": "{a} - {b} * lambda_r",
        "lambda_r <= {slender}": "{c} / lambda_r**3",
        "else": "{d} / lambda_r**2",
    },
    lists={"axial_ranges": "stocky medium slender", "axial_curve": "a b c d"},
)
_SHEAR = Formula(
    {
        "d / R <= {limit} * sqrt(R / t_p)": "sqrt(3) * sqrt({a} + {b} * d**3 / (R * t_p)**1.5)",
        "else": "sqrt(3) * {c} * d**2 / (R * sqrt(R * t_p))",
    },
    lists={"shear": "limit a b c"},
)
_REDUCTION_SHEAR = Formula(
    {
        "lambda_r <= {stocky}": "1",
        "lambda_r <= {slender}": "{a} - {b} * lambda_r",
        "else": "{c} / lambda_r**2",
    },
    lists={"shear_ranges": "stocky slender", "shear_curve": "a b c"},
)


def factor_axial(
    rule: CurvedPlate, table: str = "", *, length: Term, radius: Term, thickness: Term
) -> Quantities:
    """K of case 1."""
    return _AXIAL(rule, table, d=length, R=radius, t_p=thickness)


def reduction_axial(
    rule: CurvedPlate, table: str = "", *, slenderness: Term, single_field: Term
) -> Quantities:
    """C_ax. A `single_field` is one curved panel between flat ones."""
    return _REDUCTION_AXIAL(rule, table, lambda_r=slenderness, single_field=single_field)


def factor_shear(
    rule: CurvedPlate, table: str = "", *, length: Term, radius: Term, thickness: Term
) -> Quantities:
    """K in shear."""
    return _SHEAR(rule, table, d=length, R=radius, t_p=thickness)


def reduction_shear(rule: CurvedPlate, table: str = "", *, slenderness: Term) -> Quantities:
    """Cτ."""
    return _REDUCTION_SHEAR(rule, table, lambda_r=slenderness)

"""Flat plates under a stress that varies along the edge, in shear, or with a free edge (section 5, table 3).

`ratio` is ψ, the lesser edge stress over the greater compression. `aspect` is α, the longer side over the
shorter, unless a function says otherwise.
"""

from attrs import frozen

from hullcheck import Formula, Quantities, key
from hullcheck_formulas import Term
from hullcheck_formulas.s35.constants import Pair

__all__ = [
    "Across",
    "FlatPlate",
    "FreeEdge",
    "ShearAndFreeEdge",
    "VaryingStress",
    "curve_scale",
    "factor_across",
    "factor_along",
    "factor_free_edge",
    "factor_shear",
    "reduction_free_edge",
    "reduction_shear",
]


@frozen(kw_only=True)
class Across:
    """Ky of case 2."""

    terms: tuple[float, float, float] = key("The factors of β², f1 and f2 in its divisor.")
    long: tuple[float, float, float, float, float] = key(
        "The α from which a panel is long; then the two numbers of its f1, and the two of the limit of f1."
    )
    ranges: tuple[float, float, float] = key("α/(1 − ψ) at the lower end of each further range.", above=0)
    medium: tuple[float, float] = key("The factors of the last term of f1 in the two middle ranges.")
    short: tuple[float, float, float, float, float] = key("The numbers of f2 and f3 in the last range.")
    bending: tuple[float, float, float] = key(
        "The factor of β², and that of f5, for ψ < 1 − 4α/3; then f3's."
    )


@frozen(kw_only=True)
class FreeEdge:
    """Cases 4, 7, 18 and 19."""

    factor: float = key("The constant in Kx of case 4.", above=0)
    curve: Pair = key("The λ up to which Cx is 1, and what is added to λ² beyond it.", above=0)
    shear: tuple[float, float, float] = key("The two numbers in Kτ of case 18, and Kτ of case 19.", above=0)


@frozen(kw_only=True)
class ShearAndFreeEdge:
    """The buckling factors of a flat plate in shear, or with a free edge."""

    shear: Pair = key("The two numbers in Kτ of case 15.", above=0)
    shear_curve: float = key("The λ up to which Cτ is 1.", above=0)
    free_edge: FreeEdge = key("A plate with a free edge.")


@frozen(kw_only=True, slots=False)
class VaryingStress:
    """The buckling factors of a flat plate under a stress that varies along the edge."""

    along: Pair = key("The two numbers in Kx of case 1, for ψ from 0 to 1.", above=0)
    along_bending: tuple[float, float, float, float] = key(
        "The three numbers in Kx for ψ from −1 to 0, and the one number for ψ below −1."
    )
    scale: Pair = key("The two numbers in c.", above=0)
    across: Across = key("Case 2.")


@frozen(kw_only=True)
class FlatPlate(ShearAndFreeEdge, VaryingStress):
    """The buckling factors of a flat plate."""


_SCALE = Formula("{greatest} - {slope} * max(psi, 0)", lists={"scale": "greatest slope"})

_ALONG = Formula(
    {
        "psi >= 0": "F_long * {along[0]} / (psi + {along[1]})",
        "psi > -1": "F_long * ({a} - psi * ({b} - {c} * psi))",
        "else": "F_long * {d} * (1 - psi)**2",
    },
    lists={"along_bending": "a b c d"},
)

_ACROSS_LISTS = {
    "across.terms": "of_beta of_f1 of_f2",
    "across.long": "long a b cap cap_slope",
    "across.ranges": "upper middle lower",
    "across.medium": "nine sixteen",
    "across.short": "p q r s square",
    "across.bending": "bending of_f5 divisor",
}
_BETA = Formula("(1 - psi) / alpha")
_OMEGA = Formula("min(3, alpha)")
_F_4 = Formula("({square} - min({square}, alpha))**2", lists=_ACROSS_LISTS)
_F_5 = Formula("{of_f5} * (1 + max(-1, psi))**2", lists=_ACROSS_LISTS)
_F_1 = Formula(
    {
        "psi >= 0 and alpha <= {long}": "(1 - psi) * (alpha - 1)",
        "psi >= 0": "min({a} * (1 - {long} * psi / alpha) * (alpha + {b} / alpha),"
        " {cap} - {cap_slope} / alpha**2)",
        "alpha > {long} * (1 - psi)": "min({a} * (1 / beta + {b} * beta), {cap} - {cap_slope} * beta**2)",
        "alpha >= {upper} * (1 - psi)": "1 / beta - 1",
        "alpha >= {middle} * (1 - psi)": "1 / beta - (2 - omega * beta)**4"
        " - {nine} * (omega * beta - 1) * (2 / 3 - beta)",
        "alpha >= 1 - psi and alpha > {square}": "2 * (1 / beta - {sixteen} * (1 - omega / 3)**4)"
        " * (1 / beta - 1)",
        "alpha >= 1 - psi": "2 * ({square} / (1 - psi) - 1) * (1 / beta - 1)",
        "else": "0",
    },
    lists=_ACROSS_LISTS,
)
_F_2 = Formula(
    {
        "alpha >= {middle} * (1 - psi)": "0",
        "alpha >= 1 - psi and alpha > {square}": "3 * beta - 2",
        "alpha >= 1 - psi": "psi * (1 - {sixteen} * f_4**2) / (1 - alpha)",
        "else": "1 + {p} * (beta - 1) - {q} * (4 / 3 - beta) * f_4**2",
    },
    lists=_ACROSS_LISTS,
)
_F_3 = Formula(
    {
        "alpha >= 1 - psi": "0",
        "alpha >= {lower} * (1 - psi)": "3 * f_4 * (beta - 1) * (f_4 / {r} - (alpha - 1) / {s})",
        "else": "f_5 * (f_5 / {r} + (1 + 3 * psi) / {divisor})",
    },
    lists=_ACROSS_LISTS,
)
_ACROSS = Formula(
    {
        "psi >= 0": "2 * (1 + 1 / alpha**2)**2"
        " / (1 + psi + (1 - psi) / 100 * ({of_beta} / alpha**2 + {of_f1} * f_1))",
        "alpha >= {lower} * (1 - psi)": "200 * (1 + beta**2)**2"
        " / ((1 - f_3) * (100 + {of_beta} * beta**2 + {of_f1} * f_1 + {of_f2} * f_2))",
        "else": "{bending} * beta**2 / (1 - f_3)",
    },
    lists=_ACROSS_LISTS,
)

_SHEAR = Formula(
    {
        "free_edge and short_edge_free": "{short}",
        "free_edge": "sqrt(3) * ({a} + {b} / alpha**2)",
        "else": "sqrt(3) * ({shear[0]} + {shear[1]} / alpha**2)",
    },
    lists={"free_edge.shear": "a b short"},
)
_REDUCTION_SHEAR = Formula("min({shear_curve} / lambda_r, 1)")

_FREE_EDGE = Formula("({free_edge.factor} + (b / a)**2) * (3 - max(psi, -1)) / 2")
_REDUCTION_FREE_EDGE = Formula(
    {"lambda_r <= {stocky}": "1", "else": "1 / (lambda_r**2 + {offset})"},
    lists={"free_edge.curve": "stocky offset"},
)


def curve_scale(rule: VaryingStress, table: str = "", *, ratio: Term) -> Quantities:
    """c of cases 1 and 2."""
    return _SCALE(rule, table, psi=ratio)


def factor_along(rule: VaryingStress, table: str = "", *, ratio: Term, edge_factor: Term) -> Quantities:
    """Kx of case 1: compression along the longer side."""
    return _ALONG(rule, table, psi=ratio, F_long=edge_factor)


def factor_across(rule: VaryingStress, table: str = "", *, ratio: Term, aspect: Term) -> Quantities:
    """Ky of case 2: compression along the shorter side."""
    terms = {"psi": ratio, "alpha": aspect}
    terms |= {"beta": _BETA(**terms), "omega": _OMEGA(**terms)}
    terms |= {"f_4": _F_4(rule, table, **terms), "f_5": _F_5(rule, table, **terms)}
    f_1, f_2, f_3 = (formula(rule, table, **terms) for formula in (_F_1, _F_2, _F_3))
    return _ACROSS(rule, table, f_1=f_1, f_2=f_2, f_3=f_3, **terms)


def factor_shear(
    rule: ShearAndFreeEdge,
    table: str = "",
    *,
    aspect: Term,
    free_edge: Term = False,
    short_edge_free: Term = False,
) -> Quantities:
    """Kτ of case 15; with a free edge, of case 18, or of case 19 if that edge is a shorter side."""
    return _SHEAR(rule, table, alpha=aspect, free_edge=free_edge, short_edge_free=short_edge_free)


def reduction_shear(rule: ShearAndFreeEdge, table: str = "", *, slenderness: Term) -> Quantities:
    """Cτ of cases 15 to 19."""
    return _REDUCTION_SHEAR(rule, table, lambda_r=slenderness)


def factor_free_edge(
    rule: ShearAndFreeEdge, table: str = "", *, ratio: Term, length: Term, breadth: Term
) -> Quantities:
    """K of cases 4 and 7, with the greater stress at the free edge, which is the worse place for it.

    `length` is along the free edge. The factor goes with the σE of `breadth`, whichever side is longer.
    """
    return _FREE_EDGE(rule, table, psi=ratio, a=length, b=breadth)


def reduction_free_edge(rule: ShearAndFreeEdge, table: str = "", *, slenderness: Term) -> Quantities:
    """Cx and Cy of cases 3 to 8."""
    return _REDUCTION_FREE_EDGE(rule, table, lambda_r=slenderness)

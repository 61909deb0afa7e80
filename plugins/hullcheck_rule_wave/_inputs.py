"""The step's tables in the ship file and in the edition, under IACS UR S11 and under S11A."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Literal, TypeAlias

from attrs import frozen

from hullcheck import InputError, key

ShearKnots: TypeAlias = tuple[tuple[float, float, float], ...]
Peak: TypeAlias = Literal[
    "moment_hog",
    "moment_sag",
    "shear_aft_hog",
    "shear_fore_hog",
    "shear_aft_sag",
    "shear_fore_sag",
    "shear_mid",
]
Knots: TypeAlias = tuple[tuple[float, float, Peak], ...]
Shape: TypeAlias = tuple[float, float, float]


@frozen(kw_only=True)
class Load:
    """A mass on one side of amidships. One that spans amidships is given as its two parts."""

    name: str = key("Its name.")
    mass: float = key("Its mass.", unit="t", at_least=0)
    lever: float = key("The distance of its centre from amidships, fore or aft.", unit="m", at_least=0)


@frozen(kw_only=True)
class Halves:
    """The inputs of the 1973 formula, which takes the moments of the two halves about amidships."""

    hull_mass: float = key("The hull with its outfit.", unit="t", above=0)
    hull_lever: float = key(
        "m_h, the mean lever of the hull's two halves about amidships.", unit="m", above=0
    )
    machinery_mass: float = key("The machinery.", default=0.0, unit="t", at_least=0)
    machinery_lever: float = key("Its distance from amidships.", default=0.0, unit="m", at_least=0)
    loads: tuple[Load, ...] = key("Cargo, fuel, ballast and stores.", default=(), name="load")
    buoyancy_lever: float = key(
        "C_Δ, the mean lever of the two halves of the buoyancy, divided by L.", above=0, below=0.5
    )

    def __attrs_post_init__(self) -> None:
        if self.machinery_mass and not self.machinery_lever:
            raise InputError("give the machinery's distance from amidships", place="machinery_lever")


@frozen(kw_only=True)
class Estimate:
    """The ship file's `[rule_wave.estimate]`. The coefficients come from similar ships."""

    displacement: float | None = key(
        "Δ in Δ·L/C_M. Default: the displacement at the scantling draught.", default=None, unit="t", above=0
    )
    hogging_coefficient: float | None = key("C_M in hogging.", default=None, above=0)
    sagging_coefficient: float | None = key("C_M in sagging.", default=None, above=0)
    halves: Halves | None = key("The inputs of the 1973 formula.", default=None)

    def __attrs_post_init__(self) -> None:
        if not (self.hogging_coefficient or self.sagging_coefficient or self.halves):
            raise InputError("give 'hogging_coefficient', 'sagging_coefficient' or the table 'halves'")


@frozen(kw_only=True)
class EstimateClauses:
    """Where the two estimates are from."""

    beam_clause: str = key("The source of Δ·L/C_M.")
    halves_clause: str = key("The source of the 1973 formula.")


@frozen(kw_only=True)
class S11Settings:
    """The ship file's `[rule_wave]`."""

    service: Literal["unrestricted", "coastal", "sheltered"] = key(
        "The service area. A restricted area may reduce the wave shear.",
        default="unrestricted",
        eases=True,
    )
    estimate: Estimate | None = key(
        "The inputs for the early estimates of the still-water moment.", default=None
    )


@frozen(kw_only=True)
class Coefficient:
    """The constants of the wave coefficient C."""

    peak: float = key("C between the two lengths of `plateau`.", above=0)
    plateau: tuple[float, float] = key("The lengths between which C is greatest.", unit="m", above=0)
    scales: tuple[float, float] = key(
        "The lengths that scale the decrease of C below and above `plateau`.", unit="m", above=0
    )
    exponent: float = key("The exponent of that decrease.", above=0)
    short_below: float = key("Below this length C is a straight line.", unit="m", at_least=0)
    short_line: tuple[float, float] = key("That line's slope and intercept.", at_least=0)
    greatest_length: float = key("The greatest length for which the formula is defined.", unit="m", above=0)


@frozen(kw_only=True)
class S11Rules:
    """The edition's `[rule_wave]`."""

    coefficient: Coefficient = key("The wave coefficient.")
    least_block: float = key("Cb is not taken below this.", at_least=0)
    block_addition: float = key("What is added to Cb in sagging and in shear.", at_least=0)
    hogging: float = key("The factor of the hogging moment.", above=0)
    sagging: float = key("The factor of the sagging moment.", above=0)
    shear: float = key("The factor of the shear.", above=0)
    moment_factor: tuple[tuple[float, float], ...] = key("x/L and M.", at_least=0)
    shear_factor_positive: ShearKnots = key("x/L, p and q, for F1 = p + q·(hogging/sagging).", at_least=0)
    shear_factor_negative: ShearKnots = key("Likewise for F2.", at_least=0)
    shear_reduction: Mapping[str, float] = key(
        "The fraction by which the shear is reduced, for each service area.", at_least=0, below=1
    )
    moment_clause: str = key("The clause of the moments.")
    shear_clause: str = key("The clause of the shears.")
    reduction_clause: str = key("The clause of the reduction.")
    estimate: EstimateClauses = key("The sources of the early estimates.")

    def __attrs_post_init__(self) -> None:
        for name in ("moment_factor", "shear_factor_positive", "shear_factor_negative"):
            _require_knots([knot[0] for knot in getattr(self, name)], name)


@frozen(kw_only=True)
class Bow:
    """The ship file's `[rule_wave.bow]`. The areas are of both sides, from 0.8L forward."""

    deck_area: float = key("A_DK: the plan of the uppermost deck, with any forecastle.", unit="m²", above=0)
    waterplane_area: float = key("A_WL: the waterplane at the scantling draught.", unit="m²", above=0)
    freeboard: float = key(
        "z_f: the height of that deck above that waterline, at the fore end.", unit="m", above=0
    )

    def __attrs_post_init__(self) -> None:
        if self.deck_area < self.waterplane_area:
            raise InputError("is less than 'waterplane_area'", place="deck_area")


@frozen(kw_only=True)
class S11ASettings:
    """The ship file's `[rule_wave]`."""

    waterplane_coefficient: float | None = key(
        "C_W at the scantling draught. Default: measured on the hull.",
        default=None,
        above=0.3,
        at_most=1.1,
        eases=True,
    )
    bow: Bow | None = key("The bow flare. Default: measured on the hull.", default=None, eases=True)
    estimate: Estimate | None = key(
        "The inputs for the early estimates of the still-water moment.", default=None
    )


@frozen(kw_only=True)
class Parameter:
    """The constants of the wave parameter C."""

    moment_length: float = key("The factor of the reference length for moments.", unit="m", above=0)
    shear_length: float = key("The factor of the reference length for shears.", unit="m", above=0)
    waterplane_exponent: float = key("The power of C_W that divides it.", above=0)
    below: tuple[float, float] = key("The factor and exponent up to the reference length.", above=0)
    above: tuple[float, float] = key("The factor and exponent above the reference length.", above=0)


@frozen(kw_only=True)
class Nonlinear:
    """The constants of the non-linear corrections."""

    hogging: float = key("The factor in hogging.", above=0)
    greatest_hogging: float = key("The upper limit of the correction in hogging.", above=0)
    sagging: float = key("The factor in sagging.", above=0)
    least_sagging: float = key("The lower limit of the correction in sagging.", at_least=0)
    flare: float = key("The factor on f_Bow.", at_least=0)
    length_exponent: float = key("The power of L in sagging.", at_least=0)
    bow_share: float = key("The part of L over which the flare is measured.", above=0, below=1)


@frozen(kw_only=True)
class S11ARules:
    """The edition's `[rule_wave]`."""

    parameter: Parameter = key("The wave parameter.")
    nonlinear: Nonlinear = key("The non-linear corrections.")
    operation: float = key("f_R, for the operational profile.", above=0)
    breadth_exponent: float = key("The power of B/L.", above=0)
    moment: float = key("The factor of the moments.", above=0)
    shear_aft_hog: Shape = key("a, p and q in a·(p + q·f_NL).")
    shear_fore_hog: Shape = key("Likewise.")
    shear_aft_sag: Shape = key("Likewise.")
    shear_fore_sag: Shape = key("Likewise.")
    shear_mid: float = key("The factor of the shear amidships.", above=0)
    moment_max: Knots = key("The hogging curve: x/L, a factor, and the peak that it multiplies.")
    moment_min: Knots = key("The sagging curve.")
    shear_max: Knots = key("The positive shear curve.")
    shear_min: Knots = key("The negative shear curve.")
    parameter_clause: str = key("The clause of the wave parameter.")
    moment_clause: str = key("The clause of the moments.")
    shear_clause: str = key("The clause of the shears.")
    estimate: EstimateClauses = key("The sources of the early estimates.")

    def __attrs_post_init__(self) -> None:
        for name, knots in self.curves.items():
            _require_knots([knot[0] for knot in knots], name)

    @property
    def curves(self) -> dict[str, Knots]:
        return {name: getattr(self, name) for name in ("moment_max", "moment_min", "shear_max", "shear_min")}


def _require_knots(shares: Sequence[float], place: str) -> None:
    """Refuse a distribution whose positions do not run from 0 to 1."""
    if not shares or (shares[0], shares[-1]) != (0, 1) or any(a >= b for a, b in pairwise(shares)):
        raise InputError("its positions x/L must rise from 0 to 1", place=place)

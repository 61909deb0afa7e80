"""The `[design_loads]` tables of the ship file and of the edition."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Literal, TypeAlias, get_args

from attrs import frozen

from hullcheck import InputError, key

Method: TypeAlias = Literal["method 1", "method 2", "direct"]
RollDamping: TypeAlias = Literal["none", "bilge keels", "stabilisers"]
Knots: TypeAlias = tuple[tuple[float, float], ...]


@frozen(kw_only=True)
class Settings:
    """The ship file's `[design_loads]`."""

    sea_pressure: Method = key(
        "The method for the sea pressure that loads the structure.", default="method 1", eases=True
    )
    roll_damping: RollDamping = key("The kind of roll damping, in method 2.", default="none")
    probability: float = key("The probability level of method 2.", default=1e-4, above=0, below=1, eases=True)
    gm: float | None = key(
        "GM in method 2. It is used only if it is greater than the rule's value.",
        default=None,
        unit="m",
        above=0,
    )
    coaming_height: float = key(
        "The height of a hatch coaming's top above the deck at side.", default=0.0, unit="m", at_least=0
    )
    side_gradient: float | None = key(
        "In method 2: the fall of pressure for each metre above the waterline. Default: the edition's.",
        default=None,
        unit="kN/m³",
        at_least=0,
        eases=True,
    )
    deck_factor_aft: float | None = key(
        "In method 2: A_i aft of the positions in its table. Default: the table's last value.",
        default=None,
        above=0,
        eases=True,
    )


@frozen(kw_only=True)
class Cargo:
    clause: str = key("Its clause.")
    least_density: float = key("The least density that is used.", unit="t/m³", at_least=0)
    head: float = key("The head above the top of the tank.", unit="m", at_least=0)


@frozen(kw_only=True)
class Coefficient:
    peak: float = key("C between the two lengths of `plateau`.", above=0)
    plateau: tuple[float, float] = key("The lengths between which C is greatest.", unit="m", above=0)
    scales: tuple[float, float] = key(
        "The divisors of L for shorter and for longer ships.", unit="m", above=0
    )
    exponent: float = key("The exponent for shorter and for longer ships.", above=0)


@frozen(kw_only=True)
class FirstMethod:
    clause: str = key("Its clause.")
    baseline: float = key("The dynamic pressure at the baseline, divided by C.", at_least=0)
    waterline: float = key("The dynamic pressure at the waterline, divided by C.", at_least=0)
    side_top: float = key("The dynamic pressure at the top of the side, divided by P0.", at_least=0)
    deck: float = key("The dynamic pressure on the deck, divided by P0.", at_least=0)
    freeboard: float = key("The factor a in P0 = C − a·(D − d).", at_least=0)


@frozen(kw_only=True)
class GreenSea:
    pressure: float = key("The pressure divided by √H.", above=0)
    head: float = key("The factor of H.", above=0)
    least_speed: float = key("The least speed that is used.", unit="kn", at_least=0)
    factors: Knots = key(
        "Pairs of the distance from the forward perpendicular divided by L, and A_i.", at_least=0
    )

    def __attrs_post_init__(self) -> None:
        _require_rising(self.factors, "factors")


@frozen(kw_only=True)
class SecondMethod:
    clause: str = key("Its clause.")
    levels: Knots = key("Each probability level, and its factor f.", above=0)
    reference_level: float = key("The divisor of f.", above=0)
    heave: float = key("The factor of k_s·C in p11.", above=0)
    across: float = key("The factor of y in p1.", at_least=0)
    breadth_addition: float = key("The length that is added to B in p1 and p2.", unit="m", at_least=0)
    depth_decay: float = key("The fall of p1 for each metre below the waterline.", at_least=0)
    roll: float = key("The factor of p2.", above=0)
    roll_lever: float = key("The factor of c in p2.", at_least=0)
    roll_divisor: float = key("The divisor of y + k_f in p2.", above=0)
    roll_depth: tuple[float, float] = key("The constant and the factor of Z/T in p2.", at_least=0)
    roll_coefficient: tuple[float, float] = key("The constant and the factor of 2·k_r/√GM in c.", at_least=0)
    roll_angle: tuple[float, float] = key("The factor of c and the exponent of B in A_R.", above=0)
    damping: Mapping[str, float] = key("k for each kind of roll damping.", above=0)
    roll_radius_full: float = key("k_r/B with evenly distributed mass.", above=0)
    roll_radius_ballast: float = key("k_r/B in ballast.", above=0)
    gm: float = key("GM/B.", above=0)
    greatest_freeboard: float = key("The greatest T_f/C.", above=0)
    bottom_point: float = key(
        "y/B of the point where the bottom pressure is computed.", at_least=0, below=0.5
    )
    middle_body: tuple[float, float] = key("x/L between which k_s and l_f are constant.", above=0, below=1)
    end_additions: tuple[float, float] = key("The constants of k_s aft and forward.", at_least=0)
    bottom_factor: tuple[float, float, float] = key("l_f aft, in the middle body and forward.", above=0)
    side_gradient: float = key(
        "The fall of pressure for each metre above the waterline.", unit="kN/m³", at_least=0
    )
    deck: GreenSea = key("The pressure on the deck.")

    def __attrs_post_init__(self) -> None:
        if missing := sorted(set(get_args(RollDamping)) - self.damping.keys()):
            raise InputError(f"lacks '{missing[0]}'", place="damping")
        if self.middle_body[0] > self.middle_body[1]:
            raise InputError("give the lesser value first", place="middle_body")


@frozen(kw_only=True)
class Rules:
    """The edition's `[design_loads]`."""

    clause: str = key("The clause of the sea pressure.")
    length: tuple[float, float] = key(
        "The least and greatest L for which the sea pressures apply.", unit="m", at_least=0
    )
    sea_gradient: float = key("The static pressure for each metre of depth.", unit="kN/m³", above=0)
    cargo: Cargo = key("The pressure in tanks.")
    coefficient: Coefficient | None = key("The wave coefficient C, if `rule_wave` gives none.", default=None)
    method_1: FirstMethod = key("The sea pressure by method 1.")
    method_2: SecondMethod = key("The sea pressure by method 2.")


def _require_rising(knots: Knots, name: str) -> None:
    if not knots or any(first[0] >= second[0] for first, second in pairwise(knots)):
        raise InputError("list at least one row, in rising order", place=name)

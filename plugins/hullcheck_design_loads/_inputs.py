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

    sea_pressure: Method = key("The sea pressure that loads the structure.", default="method 1", eases=True)
    roll_damping: RollDamping = key("What damps the roll, in method 2.", default="none")
    probability: float = key("The probability level of method 2.", default=1e-4, above=0, below=1, eases=True)
    gm: float | None = key("GM in method 2, if above the rule's.", default=None, unit="m", above=0)
    coaming_height: float = key(
        "The height of a hatch coaming's top above the deck at side.", default=0.0, unit="m", at_least=0
    )
    side_gradient: float | None = key(
        "How fast method 2's pressure falls above the waterline. Else the edition's.",
        default=None,
        unit="kN/m³",
        at_least=0,
        eases=True,
    )
    deck_factor_aft: float | None = key(
        "Method 2's A_i aft of its table. Else the table's last.", default=None, above=0, eases=True
    )


@frozen(kw_only=True)
class Cargo:
    clause: str = key("Its clause.")
    least_density: float = key("The density is not taken below this.", unit="t/m³", at_least=0)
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
    baseline: float = key("The dynamic pressure at the baseline, over C.", at_least=0)
    waterline: float = key("That at the waterline, over C.", at_least=0)
    side_top: float = key("That at the top of the side, over P0.", at_least=0)
    deck: float = key("That on the deck, over P0.", at_least=0)
    freeboard: float = key("What each metre of freeboard takes from P0.", at_least=0)


@frozen(kw_only=True)
class GreenSea:
    pressure: float = key("The pressure over the root of the head H.", above=0)
    head: float = key("The factor of H.", above=0)
    least_speed: float = key("The speed is not taken below this.", unit="kn", at_least=0)
    factors: Knots = key("The distance from the forward perpendicular over L, and A_i.", at_least=0)

    def __attrs_post_init__(self) -> None:
        _require_rising(self.factors, "factors")


@frozen(kw_only=True)
class SecondMethod:
    clause: str = key("Its clause.")
    levels: Knots = key("Each probability level, and its factor f.", above=0)
    reference_level: float = key("What f is divided by.", above=0)
    heave: float = key("The factor of k_s·C in p11.", above=0)
    across: float = key("The factor of y in p1.", at_least=0)
    breadth_addition: float = key("What is added to B in p1 and p2.", unit="m", at_least=0)
    depth_decay: float = key("What each metre below the waterline takes from p1.", at_least=0)
    roll: float = key("The factor of p2.", above=0)
    roll_lever: float = key("The factor of c in p2.", at_least=0)
    roll_divisor: float = key("What divides y + k_f in p2.", above=0)
    roll_depth: tuple[float, float] = key("The constant and the factor of Z/T in p2.", at_least=0)
    roll_coefficient: tuple[float, float] = key("The constant and the factor of 2·k_r/√GM in c.", at_least=0)
    roll_angle: tuple[float, float] = key("The factor of c and the exponent of B in A_R.", above=0)
    damping: Mapping[str, float] = key("k for each kind of roll damping.", above=0)
    roll_radius_full: float = key("k_r over B with evenly spread mass.", above=0)
    roll_radius_ballast: float = key("k_r over B in ballast.", above=0)
    gm: float = key("GM over B.", above=0)
    greatest_freeboard: float = key("The limit of T_f, over C.", above=0)
    bottom_point: float = key("y/B of the bottom's pressure.", at_least=0, below=0.5)
    middle_body: tuple[float, float] = key("x/L between which k_s and l_f are constant.", above=0, below=1)
    end_additions: tuple[float, float] = key("The constants of k_s aft and forward.", at_least=0)
    bottom_factor: tuple[float, float, float] = key("l_f aft, in the middle body and forward.", above=0)
    side_gradient: float = key("The fall of pressure above the waterline.", unit="kN/m³", at_least=0)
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
    length: tuple[float, float] = key("The lengths for which the sea pressures hold.", unit="m", at_least=0)
    sea_gradient: float = key("The static pressure of each metre of sea.", unit="kN/m³", above=0)
    cargo: Cargo = key("The pressure in tanks.")
    coefficient: Coefficient | None = key("The wave coefficient C, if `rule_wave` gives none.", default=None)
    method_1: FirstMethod = key("The sea pressure by method 1.")
    method_2: SecondMethod = key("The sea pressure by method 2.")


def _require_rising(knots: Knots, name: str) -> None:
    if not knots or any(first[0] >= second[0] for first, second in pairwise(knots)):
        raise InputError("list at least one row, in rising order", place=name)

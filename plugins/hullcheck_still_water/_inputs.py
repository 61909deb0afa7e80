"""The step's tables in the ship file and in the edition."""

from collections.abc import Mapping

from attrs import frozen

from hullcheck import InputError, key


@frozen(kw_only=True)
class DesignLoads:
    """A loading manual's design loads at one position. Between positions they are linear."""

    x: float | None = key(
        "The position of these loads. Default: the whole length.", default=None, unit="m", kind="x"
    )
    moment_hog: float = key("The greatest moment; hogging is positive.", unit="kN·m", at_least=0)
    moment_sag: float = key(
        "The least moment; sagging is negative. It is positive only if the ship always hogs.", unit="kN·m"
    )
    shear_positive: float = key("The greatest shear.", unit="kN", at_least=0)
    shear_negative: float = key("The least shear.", unit="kN", at_most=0)

    def __attrs_post_init__(self) -> None:
        if self.moment_sag > self.moment_hog:
            raise InputError("is greater than 'moment_hog'; a sagging moment is negative", place="moment_sag")


@frozen(kw_only=True)
class Settings:
    """The still-water loads."""

    design: tuple[DesignLoads, ...] = key(
        "The design loads of a loading manual, in addition to the loading conditions or instead of them.",
        default=(),
    )
    hand_method: bool = key(
        "Also calculate each loading condition by the hand method, on 20 intervals.", default=False
    )

    def __attrs_post_init__(self) -> None:
        positions = [row.x for row in self.design]
        if len(positions) > 1 and (None in positions or len(set(positions)) < len(positions)):
            raise InputError("with several rows, each row needs a different 'x'", place="design")


@frozen(kw_only=True)
class Clauses:
    weight: str
    buoyancy: str
    loads: str
    hand_method: str


@frozen(kw_only=True)
class Kurdyumov:
    middle: float = key("The weight of a middle interval, divided by the mean weight.", above=0)
    half_length: int = key("The number of those intervals on each side of amidships.", at_least=1, at_most=9)


@frozen(kw_only=True)
class HandMethod:
    intervals: int = key("The number of intervals between the perpendiculars.", at_least=4, at_most=200)
    small_weight: float = key(
        "A weight below this fraction of the displacement may be placed in one interval."
    )
    weight_tolerance: float = key("The tolerance on (buoyancy − weight) / weight.", above=0)
    centre_tolerance: float = key("The tolerance on (LCB − LCG) / Lpp.", above=0)
    closure_merchant: float = key("The greatest end value of a curve, divided by its peak.", above=0)
    closure_naval: float = key("The same for a naval ship.", above=0)
    naval: bool = key("Whether every ship counts as naval, whatever its type.")


@frozen(kw_only=True)
class PartlyFilled:
    """Ballast tanks that a condition fills in part, which are also taken empty and full."""

    ballast_clause: str = key("The clause for ballast conditions. It applies to every ballast tank.")
    peak_clause: str = key("The clause for cargo conditions. It applies to the peak tanks.")
    full: float = key("A tank counts as full from this filling ratio.", above=0, at_most=1)
    peak_reach: float = key(
        "A tank within this fraction of Lpp from a perpendicular is a peak tank.", at_least=0
    )
    most_tanks: int = key(
        "A loading condition with more partly filled tanks or pairs than this is not assessed.", at_least=1
    )


@frozen(kw_only=True)
class Rules:
    clauses: Clauses
    trapezoid: Mapping[str, float] = key(
        "The weight of the middle third divided by the mean weight, for fine and full ships.", above=0
    )
    kurdyumov: Mapping[str, Kurdyumov] = key("The stepped curve, for fine and full ships.")
    parabola_share: float = key("The share of the weight that lies under the parabola.", above=0, at_most=1)
    hand_method: HandMethod
    partly_filled: PartlyFilled | None = key(
        "Default: a loading condition is checked only as given.", default=None
    )

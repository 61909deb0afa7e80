"""The step's tables in the ship file and in the edition, under IACS UR S11 and under S11A."""

from collections.abc import Mapping
from typing import Literal

from attrs import frozen

from hullcheck import MEMBERS, InputError, key, suggest
from hullcheck_formulas.s35.constants import BeamColumn, Pair, PlateCurves, Proportions
from hullcheck_formulas.s35.curved import CurvedPlate
from hullcheck_formulas.s35.factors import FlatPlate

TABLE = "girder_buckling"


@frozen(kw_only=True)
class BucklingSettings:
    """What the ship file's `[girder_buckling]` has under every edition."""

    frame_spacing: Mapping[str, float] = key(
        "For mixed framing: the spacing of a member's transverse frames. It applies to the member's panels "
        "that are wider than this spacing. Default: the section's `frame_spacing`.",
        default={},
        unit="mm",
        at_least=100,
        eases=True,
    )

    def __attrs_post_init__(self) -> None:
        _require_members(self.frame_spacing, "frame_spacing")


def _require_members(table: Mapping[str, object], place: str) -> None:
    for member in sorted(table.keys() - MEMBERS.keys()):
        raise InputError(f"there is no member '{member}'; {suggest(member, MEMBERS)}", place=place)


@frozen(kw_only=True)
class S11Settings(BucklingSettings):
    """The ship file's `[girder_buckling]`."""

    frames: Mapping[str, Literal["flat", "bulb", "angle", "tee", "girder"]] = key(
        "The type of frame on each transversely framed member. A floor is a `girder`. Default: flat bars.",
        default={},
    )

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        _require_members(self.frames, "frames")


@frozen(kw_only=True)
class S11ASettings(BucklingSettings):
    """The ship file's `[girder_buckling]`."""

    least_draught: float | None = key(
        "The draught of the sea pressure that acts against a full tank. Default: the least draught of the "
        "loading conditions. Without them, or with a loading manual's loads, it is at most the edition's "
        "fraction of the scantling draught.",
        default=None,
        unit="m",
        at_least=0,
        eases=True,
    )


@frozen(kw_only=True)
class BucklingRules:
    """What every edition's `[girder_buckling]` has."""

    clause: str = key("The clause of buckling as a whole.")
    flat: FlatPlate = key("The buckling factors of flat plating, by UR S35.")
    curved: CurvedPlate = key("The buckling factors of curved plating.")
    supporting_arc: float = key(
        "An arc of more than this angle supports the flat plating beside it.", unit="°"
    )


@frozen(kw_only=True)
class Deductions:
    """The standard deductions of S11.5.2.1."""

    wet: tuple[str, ...] = key("The kinds of `exposure` that count as ballast or liquid cargo.")
    slope: float = key(
        "A surface with a smaller slope counts as horizontal.", unit="°", at_least=0, at_most=90
    )
    rows: tuple[tuple[float, float, float], tuple[float, float, float], tuple[float, float, float]] = key(
        "For each row of the table: the fraction of the thickness, and the least and greatest deduction in "
        "mm.",
        at_least=0,
    )


@frozen(kw_only=True)
class S11Rules(BucklingRules):
    """The edition's `[girder_buckling]`."""

    plate_clause: str = key("The clause of plates.")
    longitudinal_clause: str = key("The clause of longitudinals.")
    stress_clause: str = key("The clause of the working stresses.")
    other_plating_clause: str = key("The source of the formulas for curved and free-edged plating.")
    deductions: Deductions = key("The standard deductions.")
    least_stress: float = key("The least compression in mild steel.", unit="N/mm²", at_least=0)
    elastic: float = key("The factor of a plate's elastic stresses.", above=0)
    along: Pair = key("The two numbers in m for longitudinal stiffening.", above=0)
    across: Pair = key("The two numbers in m for transverse stiffening.", above=0)
    frames: Mapping[str, float] = key("c, by kind of frame.", above=0)
    shear: Pair = key("The two numbers in k_t.", above=0)
    column: float = key("The factor of the elastic stress of a column.", above=0)
    torsion: float = key("G/E in the elastic stress in torsion.", above=0)
    torsion_edge: float = key("The factor of t_f/b_f in I_t.", at_least=0)
    spring: float = key("The factor of the web's share in the spring stiffness C.", at_least=0)
    least_restraint: float = key("The least k_p of a flanged profile.", at_least=0)
    web: float = key("The factor of the elastic stress of a web.", above=0)
    flange: float = key("The greatest b_f/t_f.", above=0)
    plate_safety: float = key("β for plating and for webs.", above=0)
    stiffener_safety: float = key("β for longitudinals.", above=0)


@frozen(kw_only=True)
class Annex2Stiffener(BeamColumn):
    """Annex 2, section 4."""

    shear_support: tuple[float, float, float, float, float] = key(
        "The α from which a panel is long; m1 and m2 of a long panel; and those of a short one.", above=0
    )
    deflection: float = key("The divisor of w1.", above=0)
    plate_stiffness: float = key("The factor in c_p.", above=0)
    torsion: float = key("G/E in σ_ET.", above=0)
    tripping_share: float = key("The fraction of the yield stress that amplifies the twist in σ_w.", above=0)
    fixation: float = key("The plate's factor in ε.", above=0)
    sectorial: float = key("The web's factor in I_ω of an angle or bulb.", above=0)


@frozen(kw_only=True)
class S11ARules(BucklingRules):
    """The edition's `[girder_buckling]`."""

    plate_clause: str = key("The clause of plates.")
    stiffener_clause: str = key("The clause of longitudinals.")
    proportions_clause: str = key("The clause of the slenderness limits, which are advisory.")
    corrosion_factor: float = key(
        "α: the fraction of the corrosion addition that is deducted for the capacities.", at_least=0
    )
    combinations: tuple[Pair, ...] = key(
        "The fractions of the bending and shear stress that act together.", above=0
    )
    equivalent_width: float = key("The power of t1/t2 in the width of a panel of two thicknesses.", above=0)
    curved_exponents: Pair = key(
        "The exponents of compression and of shear in the limit state of curved plating.", above=0
    )
    least_draught: float = key(
        "The least draught where it is not known, as a fraction of the scantling draught.", at_least=0
    )
    no_capacity: float = key("The utilisation of a longitudinal that can carry no compression.", above=1)
    plate: PlateCurves = key("The reduction factors and limit state of flat plating.")
    stiffener: Annex2Stiffener = key("The limit states of longitudinals.")
    proportions: Proportions = key("The slenderness limits of UR S35.")

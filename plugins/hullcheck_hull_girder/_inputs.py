"""The step's tables in the ship file and in the edition, under IACS UR S11 and under S11A."""

from collections.abc import Mapping

from attrs import frozen

from hullcheck import InputError, key, suggest
from hullcheck.structure import CorrosionTable

_WALLS = ("side", "inner_side", "longitudinal_bulkhead")


@frozen(kw_only=True)
class GirderSettings:
    """The ship file's `[hull_girder]`."""

    deflection: bool = key("Whether to compute the hull's deflection in still water.", default=False)
    use_relief: bool = key(
        "Whether the checks use the still-water loads as reduced by that deflection.",
        default=False,
        eases=True,
    )
    wave_share: Mapping[str, float] = key(
        "For each sequence in sheltered water, the fraction of the wave loads that is applied.",
        default={},
        at_least=0,
        at_most=1,
        eases=True,
    )


@frozen(kw_only=True)
class GirderRules:
    """What every edition's `[hull_girder]` has."""

    midship: tuple[float, float] = key("The midship region, as x/L.", at_least=0, at_most=1)
    properties_clause: str = key("The clause of the section properties.")
    bending_clause: str = key("The clause of bending.")
    shear_clause: str = key("The clause of shear.")
    extent_clause: str = key("The clause that says where the strength is to be checked.")
    deflection_clause: str = key("The source of the deflection.")
    raised_factors: tuple[float, float] = key(
        "p and q in the lever (p + q·y/B) of a coaming or trunk.", above=0
    )
    greatest_camber: float = key(
        "Plating that is more than this fraction of B above the deck at side counts as a trunk.", at_least=0
    )

    def __attrs_post_init__(self) -> None:
        if self.midship[0] >= self.midship[1]:
            raise InputError("give the lesser value first", place="midship")


@frozen(kw_only=True)
class Opening:
    """An opening in the plating of a section, for IACS UR S5."""

    section: str = key("The name of the section whose extent contains it.")
    at: tuple[float, float] = key("[y, z] of its centre.", unit="m")
    breadth: float = key("Its size in the plane of the section.", unit="mm", at_least=10)
    length: float = key("Its size along the ship.", unit="mm", at_least=10)
    x: float | None = key(
        "The x of its centre. Default: in line with all other openings.", default=None, unit="m", kind="x"
    )
    mirror: bool = key("Whether the other side has the same opening.", default=True)
    deduct: bool = key("Deduct it at any size, for example the scallops of scallop welding.", default=False)


@frozen(kw_only=True)
class Places:
    """The places at which IACS UR S11.3.2 requires a section.

    The ship cannot pass if a place given here has none.
    """

    engine_room: float | None = key("The forward end of the engine room.", default=None, unit="m", kind="x")
    cargo_front: float | None = key(
        "The forward end of the foremost hold. Default: that of the cargo tanks.",
        default=None,
        unit="m",
        kind="x",
    )
    changes: tuple[float, ...] = key(
        "The places where the section or the framing changes significantly.", default=(), unit="m", kind="x"
    )
    large_deck_openings: bool = key("Whether the quarter lengths need sections too.", default=False)


@frozen(kw_only=True)
class S11Settings(GirderSettings):
    """The ship file's `[hull_girder]`."""

    end_bending: float | None = key(
        "The permissible bending stress of mild steel near the ends. Default: that of the edition.",
        default=None,
        unit="N/mm²",
        above=0,
        eases=True,
    )
    openings: tuple[Opening, ...] = key("Openings in the sections' plating.", default=(), name="opening")
    places: Places | None = key("The places outside the midship region that need a section.", default=None)
    local_shear: Mapping[str, float] = key(
        "The shear force that local loads add to each `side`, `inner_side` and `longitudinal_bulkhead`, "
        "without sign.",
        default={},
        unit="kN",
        at_least=0,
    )

    def __attrs_post_init__(self) -> None:
        for member in sorted(self.local_shear.keys() - set(_WALLS)):
            raise InputError(
                f"'{member}' cannot have a local shear; {suggest(member, _WALLS)}", place="local_shear"
            )


@frozen(kw_only=True)
class OpeningRules:
    """The openings that IACS UR S5 deducts."""

    length: float = key("An opening longer than this is large.", unit="mm", at_least=0)
    breadth: float = key("An opening broader than this is large.", unit="mm", at_least=0)
    web_share: float = key(
        "An opening that takes more than this fraction of a girder's depth is deducted.", at_least=0
    )
    free_share: float = key(
        "Small openings are ignored if together they reduce each modulus by at most this fraction.",
        at_least=0,
    )
    shadow_angle: float = key("The angle between the two lines of a shadow.", unit="°", above=0, below=180)
    in_webs: bool = key("Whether the openings of `[structure]` in girders and stringers count.")


@frozen(kw_only=True)
class SectionRules:
    """The sections that IACS UR S11.3.2 asks for."""

    reach: float = key("A section within this fraction of L from a place is in way of it.", at_least=0)
    quarter_lengths: tuple[float, ...] = key("The x/L for a ship with large deck openings.", at_least=0)


@frozen(kw_only=True)
class Minimum:
    """The least section modulus and moment of inertia amidships."""

    from_length: float = key("Below this ship length, the checks are advisory.", unit="m", at_least=0)
    least_block: float = key("Cb is not taken below this.", at_least=0)
    block_addition: float = key("What is added to Cb.", at_least=0)
    modulus: float = key("The factor of the modulus.", above=0)
    inertia: float = key("The factor of the inertia.", above=0)
    modulus_clause: str = key("The clause of the modulus.")
    inertia_clause: str = key("The clause of the inertia.")


@frozen(kw_only=True)
class S11Rules(GirderRules):
    """The edition's `[hull_girder]`. Stresses are those of mild steel, to be divided by k."""

    bending: float = key("The permissible bending stress in the midship region.", unit="N/mm²", above=0)
    end_bending: float = key(
        "The permissible bending stress near the ends. It is linear in between.", unit="N/mm²", above=0
    )
    end_share: float = key("The length of each end region, as a fraction of L.", at_least=0, below=0.5)
    end_clause: str = key("The clause of bending outside the midship region.")
    shear: float = key("The permissible shear stress.", unit="N/mm²", above=0)
    minimum: Minimum = key("The least modulus and inertia.")
    openings: OpeningRules | None = key(
        "Without this table, the sections cannot have openings.", default=None
    )
    required_sections: SectionRules | None = key(
        "Without this table, no further sections are required.", default=None
    )
    local_shear_clause: str = key(
        "The clause that asks for local shear at two bulkheads, if any.", default=""
    )


@frozen(kw_only=True)
class Corrosion:
    """The corrosion additions of S11A.1.3."""

    one_side: Mapping[str, float] = key("The addition for one face, by its exposure.", unit="mm", at_least=0)
    reserve: float = key("The reserve thickness.", unit="mm", at_least=0)
    factor: float = key(
        "α: the fraction of the addition that is deducted for the section properties.", at_least=0
    )
    clause: str = key("Their clause.")

    def __attrs_post_init__(self) -> None:
        if "other" not in self.one_side:
            raise InputError("needs 'other', for the spaces that it does not name", place="one_side")

    @property
    def table(self) -> CorrosionTable:
        return CorrosionTable(one_side=self.one_side, reserve=self.reserve)


@frozen(kw_only=True)
class S11ARules(GirderRules):
    """The edition's `[hull_girder]`."""

    corrosion: Corrosion = key("The corrosion additions.")
    mild_steel: float = key("The yield stress in the material's safety factor.", unit="N/mm²", above=0)
    bending_safety: float = key("γ2 in bending.", above=0)
    shear_safety: float = key("γ2 in shear.", above=0)
    stiffness: float = key("The factor of the least net inertia.", above=0)
    stiffness_clause: str = key("Its clause.")
    assessed: tuple[float, float] = key(
        "The part of the length that must be assessed, as x/L.", at_least=0, at_most=1
    )

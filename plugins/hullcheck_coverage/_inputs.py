"""What an edition needs for a pass, and the step's table in the ship file."""

from collections.abc import Mapping
from typing import Literal

from attrs import frozen

from hullcheck import InputError, Member, Text, evaluate, key


@frozen(kw_only=True)
class Settings:
    stands_for: Mapping[str, tuple[str, ...] | str] = key(
        "For a load case of the edition, the imported load cases that represent it. Default: those with "
        "its name.",
        default={},
        eases=True,
    )


@frozen(kw_only=True)
class Mode:
    """A failure mode, and the parts that must be assessed for it. It applies where its step is required."""

    title: Text = key("Its name.")
    by: tuple[str, ...] = key("The ids of the checks that assess it. One of them must cover each part.")
    within: Literal["sections", "ship", "model"] = key(
        "Where the parts are. `sections`: in every section. `ship`: also the transverse parts. `model`: in "
        "the hold model."
    )
    kinds: tuple[str, ...] = key("The kinds of part.")
    members: tuple[Member, ...] = key("The members of those parts. Default: all.", default=())
    pressed_by: tuple[Literal["tank", "sea"], ...] = key(
        "Only parts that bound one of these need the check. Default: all parts need it.", default=()
    )
    curved: bool = key("Whether curved plating needs the check.", default=True)
    needs_mesh: bool = key(
        "Whether the check needs a mesh, so that a table of stresses is not enough.", default=False
    )
    remedy: Text = key("The remedy for a part that is not assessed.")

    @property
    def steps(self) -> list[str]:
        return sorted({id.partition(".")[0] for id in self.by})


@frozen(kw_only=True)
class Imported:
    """What imported stresses must cover if they replace the hold model."""

    longitudinal: tuple[Member, ...] = key("The plating that is needed if the section has it.")
    transverse: Mapping[str, str] = key(
        "The least area of each transverse member in m², from B, D and the hold's number of web frames n."
    )
    area_share: float = key(
        "The least fraction of a longitudinal member in half a hold that must be imported.",
        above=0,
        at_most=1,
    )
    length_share: float = key(
        "The least fraction of the hold's length that the member must span.", above=0, at_most=1
    )
    stress_share: float = key("The least deck stress, divided by that of beam theory.", above=0, at_most=1)
    least_stress: float = key(
        "A member or a load case with less stress than this has no load.",
        default=0.0,
        unit="N/mm²",
        at_least=0,
    )
    panel_share: float = key(
        "The least stress of a member's typed panels, divided by its greatest in the table.",
        default=0.0,
        at_least=0,
    )
    thickness_ratio: float = key(
        "The greatest ratio of a member's least thickness in the model to that in the section.",
        default=1.0,
        at_least=1,
    )

    def __attrs_post_init__(self) -> None:
        for member, formula in self.transverse.items():
            try:
                evaluate(formula, B=1.0, D=1.0, n=1.0)
            except (SyntaxError, ValueError, TypeError):
                raise InputError("is not a formula of B, D and n", place=f"transverse.{member}") from None


@frozen(kw_only=True)
class Cases:
    """When a load case is as severe as one of the edition's."""

    clause: Text = key("The rule's load cases.")
    draught: float = key("The draughts differ by at most this fraction of the depth.", at_least=0)
    tolerance: float = key(
        "A moment or a net load may be lower by this fraction of the greatest one.", at_least=0
    )


@frozen(kw_only=True)
class Loads:
    clause: str = key("The rule's loads.")
    tolerance: float = key("A load may be below the edition's by this fraction of its peak.", at_least=0)
    significant: float = key(
        "Wave loads are compared where they reach this fraction of their peak.", at_least=0
    )
    choices: Mapping[str, tuple[str | bool, ...]] = key(
        "Keys of the ship file, with the values that the edition accepts in addition to the default.",
        default={},
    )
    not_relied_on: tuple[str, ...] = key(
        "Keys that lower a load within a check. The check must pass without them too.", default=()
    )
    harbour: str = key("The key that lowers the wave loads on a sequence in sheltered water.")
    least_moment: float = key("The least design still-water moment, divided by the wave moment.", at_least=0)
    least_shear: float = key("The least design still-water shear, divided by the wave shear.", at_least=0)
    always_hog: tuple[str, ...] = key("The types of ship whose least design moment may hog.", default=())
    hog_and_sag: tuple[str, ...] = key(
        "The types of ship that need the least design moment both in hogging and in sagging.", default=()
    )


@frozen(kw_only=True)
class Conditions:
    clause: str = key("The rule's loading conditions.")
    loaded: float = key(
        "A loaded condition reaches this fraction of the scantling draught.", above=0, at_most=1
    )
    ballast: bool = key("Whether a ballast condition is needed.")
    ballast_deadweight: float = key(
        "Apart from ballast, a ballast condition has at most this fraction of the greatest deadweight.",
        above=0,
    )
    ballast_fill: float = key(
        "A ballast condition fills at least this fraction of the ballast tanks.", at_least=0, at_most=1
    )
    least_ballast: Mapping[str, float] = key(
        "By type of ship: the least deadweight of a ballast condition, as a fraction of the greatest.",
        default={},
        at_least=0,
        at_most=1,
    )
    tolerance: float = key("The relative tolerance on the two limits of the mean draught.", at_least=0)
    midship: tuple[float, float] = key(
        "The midship region, as x/L. Within it, the steel weight per metre is that of the sections."
    )
    end_steel: float = key(
        "The steel weight per metre in the rest of the length, as a fraction of that of the lightest "
        "section.",
        at_least=0,
    )


@frozen(kw_only=True)
class Tanks:
    """How a tanker's tanks fill the section of its holds."""

    boundaries: tuple[Member, ...] = key("The members that can part cargo from another space in the hull.")
    least_cargo: float = key("The least fraction of the section that is cargo tanks.", at_least=0, at_most=1)
    most_dry: float = key("The greatest fraction of the rest that is in no tank.", at_least=0, at_most=1)


@frozen(kw_only=True)
class Described:
    clause: str = key("The rule's steels.")
    section_members: tuple[Member, ...] = key("The members that every section has.")
    frame_members: tuple[Member, ...] = key("The members that the web frames of the holds have.", default=())
    pierced: tuple[Member, ...] = key("Members that get a warning if they have no opening.", default=())
    least_span: float = key(
        "The least span of the longitudinals, divided by their spacing.", default=0.0, at_least=0
    )
    tanks: Tanks | None = None


@frozen(kw_only=True)
class Rules:
    clause: Text = key("The clause that says which parts are to be checked.")
    modes: Mapping[str, Mode] = key("The failure modes, by name.", name="mode")
    loads: Loads
    conditions: Conditions
    structure: Described
    imported: Imported | None = None
    cases: Cases | None = None

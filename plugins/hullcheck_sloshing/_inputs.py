"""The `[sloshing]` tables of the ship file and of the edition."""

from collections.abc import Mapping
from typing import Any, Literal, Self, TypeAlias

from attrs import evolve, frozen

from hullcheck import InputError, Origin, Problem, Profile, Ship, Text, key, origin_field, per_tank, suggest
from hullcheck.structure import CorrosionTable
from hullcheck_formulas.scantlings import Bending, Plating

Part: TypeAlias = Literal[
    "end", "side", "top", "bottom", "swash", "longitudinal_swash", "web_frame", "girder"
]
Stiffening: TypeAlias = Literal["longitudinal", "transverse"]

PARTS: Mapping[str, str] = {
    "end": Text("end bulkheads"),
    "side": Text("tank sides"),
    "top": Text("tank top"),
    "bottom": Text("tank bottom"),
    "swash": Text("transverse swash bulkheads"),
    "longitudinal_swash": Text("longitudinal swash bulkheads"),
    "web_frame": Text("web frames"),
    "girder": Text("girders"),
}
_COUNTED = {
    "swash_bulkheads": "swash_opening",
    "web_frames": "web_opening",
    "longitudinal_swash_bulkheads": "longitudinal_swash_opening",
    "girders": "girder_opening",
}


def _opening(of: str) -> float | None:
    doc = f"The open share of {of}, below a filling of 70%."
    return key(doc, default=None, at_least=0, at_most=1)


@frozen(kw_only=True)
class TankSettings:
    """`[sloshing.tank.NAME]`: what stands in one tank, and how it may be filled."""

    swash_bulkheads: int = key("Transverse swash bulkheads, n_t.", default=0, at_least=0, at_most=100)
    swash_opening: float | None = _opening("their section, α_t")
    web_frames: int = key(
        "Web frames between one bulkhead and the next, n_2.", default=0, at_least=0, at_most=200
    )
    web_opening: float | None = _opening("their section, β_t")
    web_distance: float | None = key(
        "From a bulkhead to the nearest web frame. Else they stand evenly.",
        default=None,
        unit="m",
        at_least=0,
    )
    longitudinal_swash_bulkheads: int = key("Longitudinal ones, n_l.", default=0, at_least=0, at_most=100)
    longitudinal_swash_opening: float | None = _opening("their section, α_l")
    girders: int = key("Ring girders between one side and the next, n_4.", default=0, at_least=0, at_most=200)
    girder_opening: float | None = _opening("their section, β_l")
    girder_distance: float | None = key(
        "From a side to the nearest girder. Else they stand evenly.", default=None, unit="m", at_least=0
    )
    section: str | None = key("A section whose scantlings run through the tank too.", default=None)
    barred_fill: tuple[float, float] | None = key(
        "The operating manual bars the fills between these shares of the depth.",
        default=None,
        at_least=0,
        at_most=1,
        eases=True,
    )
    limit_effective_length: bool = key(
        "Holds the effective length to the method's limit, in place of the tank's own.",
        default=False,
        eases=True,
    )

    def __attrs_post_init__(self) -> None:
        for count, opening in _COUNTED.items():
            if getattr(self, count) and getattr(self, opening) is None:
                raise InputError(f"'{count}' needs '{opening}'")
            if not getattr(self, count) and getattr(self, opening) is not None:
                raise InputError(f"'{opening}' needs '{count}'")
        if self.barred_fill and self.barred_fill[0] >= self.barred_fill[1]:
            raise InputError("give the lesser fill first", place="barred_fill")


@frozen(kw_only=True)
class Boundary:
    """`[[sloshing.boundary]]`: stiffened plating that the structure does not describe. Every entry is checked."""

    name: str = key("Its name in the report.")
    tanks: tuple[str, ...] = key("The tanks that have it, by name, pattern or kind.")
    parts: tuple[Part, ...] = key("What it is to those tanks.")
    thickness: float = key("Its thickness as built.", unit="mm", at_least=1, at_most=300)
    yield_stress: float = key("Its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000)
    stiffener: Profile | None = key("The profile of its stiffeners.", default=None)
    modulus: float | None = key(
        "Instead of `stiffener`: the net modulus for each `spacing`, as of a corrugation.",
        default=None,
        unit="cm³",
        above=0,
    )
    spacing: float = key("The stiffeners' spacing, or half a corrugation's pitch.", unit="mm", at_least=100)
    span: float = key("Their span between supports.", unit="mm", at_least=100)
    panel_breadth: float | None = key(
        "The widest flat of a corrugation. Else `spacing`.", default=None, unit="mm", at_least=100
    )
    z: float | None = key(
        "The height of its lower edge, for the liquid's static head. Else the tank's bottom.",
        default=None,
        unit="m",
    )
    ends: Literal["fixed", "free"] = key("Whether both ends are held against rotation.", default="fixed")
    stiffening: Stiffening = key(
        "Their direction, on plating that runs along the ship.", default="longitudinal"
    )
    corrosion_addition: float | None = key(
        "Else the edition's.", default=None, unit="mm", at_least=0, eases=True
    )
    hull_girder_stress: float | None = key(
        "The size of the still-water stress in it. Else the greatest in any section.",
        default=None,
        unit="N/mm²",
        at_least=0,
        eases=True,
    )
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        if (self.stiffener is None) == (self.modulus is None):
            raise InputError("give one of 'stiffener' and 'modulus'")
        for name in ("tanks", "parts"):
            if not getattr(self, name):
                raise InputError("list at least one", place=name)


@frozen(kw_only=True)
class Settings:
    """The ship file's `[sloshing]`."""

    gm: float | None = key(
        "GM, corrected for free surfaces. Else each condition's.", default=None, unit="m", above=0, eases=True
    )
    kg: float | None = key("KG. Else each condition's.", default=None, unit="m", above=0, eases=True)
    fills: tuple[float, ...] = key("Fills to scan beside the edition's.", default=(), above=0, below=1)
    resonance: tuple[float, float] | None = key(
        "The ratios of period that are flagged. Else the edition's.", default=None, above=0, eases=True
    )
    zone: float | None = key(
        "The reach of the pressure from an end bulkhead, over l_s. Else the edition's.",
        default=None,
        above=0,
        at_most=1,
        eases=True,
    )
    heated: bool = key("Whether any cargo tank can be heated, which adds to corrosion.", default=False)
    corrosion_addition: float | None = key(
        "One addition for every member. Else the edition's.", default=None, unit="mm", at_least=0, eases=True
    )
    tanks: Mapping[str, TankSettings] = key("By the tank's name, pattern or kind.", default={}, name="tank")
    boundaries: tuple[Boundary, ...] = key("What the structure lacks.", default=(), name="boundary")

    def __attrs_post_init__(self) -> None:
        if self.resonance and self.resonance[0] >= self.resonance[1]:
            raise InputError("give the lesser ratio first", place="resonance")

    def of(self, tank: str) -> TankSettings:
        return self.tanks.get(tank, TankSettings())

    def with_named_tanks(self, ship: Ship) -> Self:
        """With tank names in place of patterns and kinds. `InputError` tells of every unknown name."""
        problems: list[Problem] = []

        def named(values: Mapping[str, Any], place: str) -> dict[str, Any]:
            try:
                return per_tank(values, ship.tanks)
            except InputError as error:
                problems.extend(evolve(each, place=f"sloshing.{place}") for each in error.problems)
                return {}

        tanks = named(self.tanks, "tank")
        listed = [
            named(dict.fromkeys(each.tanks), f"boundary '{each.name}'.tanks") for each in self.boundaries
        ]
        sections = [section.name for section in ship.sections]
        for name, own in self.tanks.items():
            if own.section is not None and own.section not in sections:
                cause = f"there is no section '{own.section}'; {suggest(own.section, sections)}"
                problems.append(Problem(cause, f"sloshing.tank.{name}.section"))
        if problems:
            raise InputError.of(problems)
        boundaries = (
            evolve(each, tanks=tuple(own)) for each, own in zip(self.boundaries, listed, strict=True)
        )
        return evolve(self, tanks=tanks, boundaries=tuple(boundaries))


@frozen(kw_only=True)
class Clauses:
    fill: str = key("Of the filling ratio.")
    structure: str = key("Of the structure to consider.")
    resonance: str = key("Of resonance.")
    liquid_period: str = key("Of the liquid's periods.")
    ship_period: str = key("Of the ship's periods.")
    pressure: str = key("Of the pressures and the effective dimensions.")
    small_tank: str = key("Of small tanks.")
    web: str = key("Of web frames and girders.")
    limits: str = key("Of the operating limits.")
    plating: str = key("Of the plating's thickness.")
    stiffener: str = key("Of the stiffeners' modulus.")


@frozen(kw_only=True)
class Periods:
    pitch: tuple[float, float] = key("The factors of √L and of V·Kv.", above=0)
    speed_loss: tuple[float, float] = key("a and b in Kv = 1 − a/(b + L).", above=0)
    roll: float = key("The factor of the roll period.", above=0)
    resonance: tuple[float, float] = key("The ratios of period that are flagged.", above=0)


@frozen(kw_only=True)
class Pressure:
    least_density: float = key("The density is not taken below this.", unit="t/m³", at_least=0)
    fill_factor: tuple[float, float] = key("a and b in kf = 1 − a·(b − h/H)².", at_least=0)
    longitudinal: tuple[float, float, float, float] = key("a to d in a − (b − c·ls/L)·L/d.", above=0)
    transverse: tuple[float, float, float] = key("a to c in a·(bs/B − b)·GM^c.", above=0)
    least_gm: float = key("GM over B is not taken below this.", above=0)
    zone: float = key("The reach of a pressure from its bulkhead, over the sloshing span.", above=0)
    swash_opening: float = key("A swash bulkhead counts if it is less open than this.", above=0)
    opening_fill: float = key("An opening ratio is taken below this fill.", default=0.7, above=0, at_most=1)
    effective_opening: float = key("It is fully effective if it is less open than this.", above=0)
    small_longitudinal: tuple[float, float] = key("a and b in a small tank's ρ·(a − L/b)·lb.", above=0)
    small_transverse: tuple[float, float] = key("a and b in its ρ·(a − B/b)·bb.", above=0)
    least: float = key("The least pressure on web frames and girders.", unit="kN/m²", above=0)


@frozen(kw_only=True)
class Sizes:
    long: float = key("A tank is long from this share of L.", above=0)
    wide: float = key("A tank is wide from this share of B.", above=0)
    longest: float = key("The method ends at this share of L.", above=0)
    deck_length: float = key("The deck is brought in over tanks longer than this share of L.", above=0)
    deck_breadth: float = key("And over tanks wider than this share of B.", above=0)


@frozen(kw_only=True)
class Corrosion:
    general: float = key("The addition of most members.", unit="mm", at_least=0)
    upper: float = key("That near the top of a tank.", unit="mm", at_least=0)
    upper_depth: float = key("How far below the top that reaches.", unit="m", at_least=0)
    members: Mapping[str, float] = key("That of members which have more.", unit="mm", at_least=0)
    heated: float = key("What heating adds.", unit="mm", at_least=0)
    hull_girder: float = key("The share taken off for the hull girder's stress.", at_least=0, at_most=1)

    def table(self, settings: Settings) -> CorrosionTable:
        if settings.corrosion_addition is not None:
            return CorrosionTable(general=settings.corrosion_addition)
        heat = self.heated * settings.heated
        return CorrosionTable(
            general=self.general + heat,
            upper=self.upper + heat,
            upper_depth=self.upper_depth,
            members={member: addition + heat for member, addition in self.members.items()},
        )


@frozen(kw_only=True)
class Strength(Plating):
    basis: Text = key("The publication that the formulas are from.")
    fixed_ends: float = key("The bending moment factor with both ends fixed.", above=0)
    free_ends: float = key("That otherwise.", above=0)
    attached_plate: float = key("The greatest breadth of attached plating, over the span.", above=0)
    plating: Bending = key("Ca.")
    stiffener: Bending = key("Cs.")
    corrosion: Corrosion = key("The corrosion additions.")


@frozen(kw_only=True)
class Rules:
    """The edition's `[sloshing]`."""

    fills: tuple[float, ...] = key("The fills to scan, as shares of the depth.", above=0, below=1)
    length: tuple[float, float] = key("The ships that the formulas hold for.", unit="m", at_least=0)
    clause: Clauses = key("The clauses.")
    period: Periods = key("The periods.")
    pressure: Pressure = key("The pressures.")
    size: Sizes = key("The sizes that class a tank.")
    strength: Strength = key("The check of plating and stiffeners.")

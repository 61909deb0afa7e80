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
    doc = f"The opening ratio of {of}, below a filling level of 70%."
    return key(doc, default=None, at_least=0, at_most=1)


@frozen(kw_only=True)
class TankSettings:
    """`[sloshing.tank.NAME]`: the baffles of one tank, and how it may be filled."""

    swash_bulkheads: int = key("Transverse swash bulkheads, n_t.", default=0, at_least=0, at_most=100)
    swash_opening: float | None = _opening("their section, α_t")
    web_frames: int = key(
        "Web frames between one bulkhead and the next, n_2.", default=0, at_least=0, at_most=200
    )
    web_opening: float | None = _opening("their section, β_t")
    web_distance: float | None = key(
        "The distance from a bulkhead to the nearest web frame. Default: equal spacing.",
        default=None,
        unit="m",
        at_least=0,
    )
    longitudinal_swash_bulkheads: int = key(
        "Longitudinal swash bulkheads, n_l.", default=0, at_least=0, at_most=100
    )
    longitudinal_swash_opening: float | None = _opening("their section, α_l")
    girders: int = key("Ring girders between one side and the next, n_4.", default=0, at_least=0, at_most=200)
    girder_opening: float | None = _opening("their section, β_l")
    girder_distance: float | None = key(
        "The distance from a side to the nearest girder. Default: equal spacing.",
        default=None,
        unit="m",
        at_least=0,
    )
    section: str | None = key("A section whose scantlings also apply in this tank.", default=None)
    barred_fill: tuple[float, float] | None = key(
        "The range of filling levels that the operating manual bars, as fractions of the tank's depth.",
        default=None,
        at_least=0,
        at_most=1,
        eases=True,
    )
    limit_effective_length: bool = key(
        "Compare the effective length with the method's limit, instead of the tank's actual length.",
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
    parts: tuple[Part, ...] = key("Which boundaries of those tanks it forms.")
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
        "The width of the widest flat of a corrugation. Default: `spacing`.",
        default=None,
        unit="mm",
        at_least=100,
    )
    z: float | None = key(
        "The height of its lower edge, for the liquid's static head. Default: the tank's bottom.",
        default=None,
        unit="m",
    )
    ends: Literal["fixed", "free"] = key("Whether both ends are held against rotation.", default="fixed")
    stiffening: Stiffening = key(
        "Their direction, on plating that runs along the ship.", default="longitudinal"
    )
    corrosion_addition: float | None = key(
        "The corrosion addition. Default: that of the edition.",
        default=None,
        unit="mm",
        at_least=0,
        eases=True,
    )
    hull_girder_stress: float | None = key(
        "The still-water hull girder stress in it, without sign. Default: the greatest in any section.",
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
        "GM, corrected for free surfaces. Default: that of each loading condition.",
        default=None,
        unit="m",
        above=0,
        eases=True,
    )
    kg: float | None = key(
        "KG. Default: that of each loading condition.", default=None, unit="m", above=0, eases=True
    )
    fills: tuple[float, ...] = key(
        "Filling levels to check in addition to those of the edition.", default=(), above=0, below=1
    )
    resonance: tuple[float, float] | None = key(
        "The range of period ratios that counts as resonance. Default: that of the edition.",
        default=None,
        above=0,
        eases=True,
    )
    zone: float | None = key(
        "The distance from an end bulkhead over which the pressure acts, as a fraction of l_s. Default: "
        "that of the edition.",
        default=None,
        above=0,
        at_most=1,
        eases=True,
    )
    heated: bool = key("Whether any cargo tank can be heated, which adds to corrosion.", default=False)
    corrosion_addition: float | None = key(
        "One corrosion addition for every member. Default: those of the edition.",
        default=None,
        unit="mm",
        at_least=0,
        eases=True,
    )
    tanks: Mapping[str, TankSettings] = key(
        "The settings of each tank, by its name, a pattern or a kind.", default={}, name="tank"
    )
    boundaries: tuple[Boundary, ...] = key(
        "Boundaries that the structure does not describe.", default=(), name="boundary"
    )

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
    resonance: tuple[float, float] = key("The range of period ratios that counts as resonance.", above=0)


@frozen(kw_only=True)
class Pressure:
    least_density: float = key("The density is not taken below this.", unit="t/m³", at_least=0)
    fill_factor: tuple[float, float] = key("a and b in kf = 1 − a·(b − h/H)².", at_least=0)
    longitudinal: tuple[float, float, float, float] = key("a to d in a − (b − c·ls/L)·L/d.", above=0)
    transverse: tuple[float, float, float] = key("a to c in a·(bs/B − b)·GM^c.", above=0)
    least_gm: float = key("GM/B is not taken below this.", above=0)
    zone: float = key(
        "The distance from its bulkhead over which a pressure acts, as a fraction of the sloshing span.",
        above=0,
    )
    swash_opening: float = key("A swash bulkhead counts if its opening ratio is below this.", above=0)
    opening_fill: float = key(
        "An opening ratio is measured below this filling level.", default=0.7, above=0, at_most=1
    )
    effective_opening: float = key(
        "A swash bulkhead is fully effective if its opening ratio is below this.", above=0
    )
    small_longitudinal: tuple[float, float] = key("a and b in a small tank's ρ·(a − L/b)·lb.", above=0)
    small_transverse: tuple[float, float] = key("a and b in its ρ·(a − B/b)·bb.", above=0)
    least: float = key("The least pressure on web frames and girders.", unit="kN/m²", above=0)


@frozen(kw_only=True)
class Sizes:
    long: float = key("A tank is long from this fraction of L.", above=0)
    wide: float = key("A tank is wide from this fraction of B.", above=0)
    longest: float = key("The method applies to tanks up to this fraction of L.", above=0)
    deck_length: float = key("The deck is included above tanks longer than this fraction of L.", above=0)
    deck_breadth: float = key("The deck is included above tanks wider than this fraction of B.", above=0)


@frozen(kw_only=True)
class Corrosion:
    general: float = key("The addition of most members.", unit="mm", at_least=0)
    upper: float = key("The addition near the top of a tank.", unit="mm", at_least=0)
    upper_depth: float = key("The distance below the top within which `upper` applies.", unit="m", at_least=0)
    members: Mapping[str, float] = key(
        "The additions of members that have more than `general`.", unit="mm", at_least=0
    )
    heated: float = key("The further addition for heated cargo.", unit="mm", at_least=0)
    hull_girder: float = key(
        "The fraction of the additions that is deducted for the hull girder's stress.", at_least=0, at_most=1
    )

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
    free_ends: float = key("The bending moment factor with other ends.", above=0)
    attached_plate: float = key(
        "The greatest breadth of attached plating, as a fraction of the span.", above=0
    )
    plating: Bending = key("Ca.")
    stiffener: Bending = key("Cs.")
    corrosion: Corrosion = key("The corrosion additions.")


@frozen(kw_only=True)
class Rules:
    """The edition's `[sloshing]`."""

    fills: tuple[float, ...] = key(
        "The filling levels to check, as fractions of the tank's depth.", above=0, below=1
    )
    length: tuple[float, float] = key(
        "The range of ship lengths for which the formulas apply.", unit="m", at_least=0
    )
    clause: Clauses = key("The clauses.")
    period: Periods = key("The periods.")
    pressure: Pressure = key("The pressures.")
    size: Sizes = key("The limits of size that classify a tank.")
    strength: Strength = key("The check of plating and stiffeners.")

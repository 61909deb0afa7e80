"""The entries of `[structure]` that make the transverse bulkheads and a corrugated longitudinal one."""

import math
from typing import Any, Literal

from attrs import evolve, frozen

from hullcheck._model.errors import InputError
from hullcheck._model.keys import key
from hullcheck._model.origin import Origin, origin_field
from hullcheck._model.profile import Profile
from hullcheck._model.sheets import Direction, Plain, Sheet, Typed, Zone

Space = Literal["cargo", "double_bottom", "hopper", "double_side", "stool"]

_FAR = 500.0
SAME_BULKHEAD = 0.1
"""The tolerance on the position of a bulkhead, in m."""


class _Placed:
    """An entry that may be limited to some of the transverse bulkheads."""

    __slots__ = ()
    bulkheads: tuple[float, ...]

    def is_at(self, x: float) -> bool:
        """Whether the bulkhead at this place has it."""
        return not self.bulkheads or any(abs(x - each) < SAME_BULKHEAD for each in self.bulkheads)


def _bulkheads() -> tuple[float, ...]:
    return key("The x of each bulkhead that has it. Default: all.", default=(), unit="m", kind="x")


@frozen(kw_only=True)
class BulkheadPlate(Sheet, Zone, _Placed):
    """Plane or corrugated plating of the transverse bulkhead. Corrugations take no stiffeners."""

    within: Space | None = key("Limits it to one kind of space.", default=None)
    stiffener_direction: Direction | None = key(
        "How its stiffeners run. Default: horizontally in the hopper and the double side, vertically elsewhere.",
        default=None,
    )
    bulkheads: tuple[float, ...] = _bulkheads()


@frozen(kw_only=True)
class Stringer(Sheet, _Placed):
    """A girder on a plane bulkhead: horizontal at a height `z`, or vertical at an offset `y`."""

    z: float | None = key("The height of a horizontal girder.", default=None, unit="m")
    y: float | None = key("The offset of a vertical girder.", default=None, unit="m", at_least=0)
    span: tuple[float, float] | None = key(
        "Its start and end, along its length. Default: the whole way across the cargo tanks.",
        default=None,
        unit="m",
    )
    depth: float = key("Its depth.", unit="mm", at_least=300)
    face_plate: Profile = key("The face plate on its edge.")
    stiffener_direction: Literal["across", "along", "both"] = key("How its stiffeners run.", default="across")
    bulkheads: tuple[float, ...] = _bulkheads()

    def __attrs_post_init__(self) -> None:
        if (self.y is None) == (self.z is None):
            raise InputError("give one of 'z' and 'y'")
        if self.span and self.span[1] <= self.span[0]:
            raise InputError("give the lesser value first", place="span")


@frozen(kw_only=True)
class StringerBracket(Plain, _Placed):
    """A triangle in a stringer's plane, where the stringer ends on plating."""

    corner: tuple[float, float] = key("[y, z] of that end of the stringer.", unit="m")
    arms: tuple[float, float] = key(
        "Two lengths. The first is along the stringer, and is negative inboard or downwards. The second is along "
        "the ship: positive beyond the face plate, and negative behind the bulkhead.",
        unit="mm",
    )
    bulkheads: tuple[float, ...] = _bulkheads()

    def __attrs_post_init__(self) -> None:
        if min(map(abs, self.arms)) < 300:
            raise InputError("must each be at least 300 mm long", place="arms")


@frozen(kw_only=True)
class Stool(Sheet):
    """A box under or over the corrugations. `thickness` and `stiffener` are those of its sides."""

    z: float = key("The height at which the corrugations meet it.", unit="m")
    shelf_thickness: float = key(
        "The thickness of the plate that the corrugations end on.", unit="mm", at_least=1
    )
    diaphragms: tuple[float, ...] = key("The y of each web inside it.", default=(), unit="m", at_least=0)
    diaphragm_thickness: float | None = key(
        "The thickness of those webs. Default: that of the stool's sides.",
        default=None,
        unit="mm",
        at_least=1,
    )


@frozen(kw_only=True)
class LowerStool(Stool):
    """The stool on the inner bottom, with a floor under each side."""

    width: float | None = key(
        "Its width at the inner bottom. Default: the corrugations' depth.",
        default=None,
        unit="mm",
        at_least=300,
    )


@frozen(kw_only=True)
class LocalStool(LowerStool, _Placed):
    """A stool that some bulkheads have in place of the usual one."""

    position: Literal["lower", "upper"] = key("Which stool it is.")
    bulkheads: tuple[float, ...] = key("The x of each bulkhead that has it.", unit="m", kind="x")

    def __attrs_post_init__(self) -> None:
        if not self.bulkheads:
            raise InputError("list at least one", place="bulkheads")
        if self.position == "upper" and self.width:
            raise InputError("an upper stool is as wide as the corrugations are deep", place="width")


@frozen(kw_only=True)
class Support(Typed):
    """A plate under each web of the corrugations, over the whole depth of the double bottom."""

    thickness: float = key("Its thickness as built.", unit="mm", at_least=1, at_most=300)
    yield_stress: float = key(
        "The yield stress of its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000
    )
    origin: Origin | None = origin_field()


@frozen(kw_only=True)
class Folds:
    """The shape of vertical corrugations."""

    depth: float = key("The depth from flange to flange.", unit="mm", at_least=300)
    flange: float = key("A flange's breadth.", unit="mm", at_least=300)
    angle: float = key("The angle between web and flange.", unit="°", at_least=40, at_most=90)

    @property
    def web_breadth(self) -> float:
        """The breadth of a web, projected on the plane of the bulkhead, in m."""
        return 0.0 if self.angle == 90 else self.depth / 1000 / math.tan(math.radians(self.angle))


@frozen(kw_only=True)
class Corrugation(Folds):
    """Vertical corrugations of a transverse bulkhead, with two stools, one or none."""

    lower_stool: LowerStool | None = key(
        "The stool that they stand on. Default: the inner bottom.", default=None
    )
    upper_stool: Stool | None = key("The stool under the deck. Default: they end on the deck.", default=None)
    support: Support | None = key("Without a lower stool: plates under the webs.", default=None)

    def __attrs_post_init__(self) -> None:
        if self.support and self.lower_stool:
            raise InputError(
                "is for corrugations that stand on the inner bottom, with no lower stool", place="support"
            )
        if self.shelves[1] < self.shelves[0] + 1:
            raise InputError("must lie at least 1 m above the lower stool", place="upper_stool.z")
        if self.foot < self.depth:
            raise InputError("must be at least the corrugations' depth", place="lower_stool.width")

    @property
    def shelves(self) -> tuple[float, float]:
        """The heights of the two stools' shelves. One that is absent lies far outside the ship."""
        return (
            self.lower_stool.z if self.lower_stool else -_FAR,
            self.upper_stool.z if self.upper_stool else _FAR,
        )

    @property
    def foot(self) -> float:
        """The bulkhead's width at the inner bottom, in mm."""
        return (self.lower_stool.width if self.lower_stool else None) or self.depth

    def pitch(self, breadth: float, central: bool) -> float:
        """The distance from web to web, in m, that fits a whole number of them into a tank's `breadth`.

        A `central` tank is open to its mirror image, and `breadth` is then its half.
        """
        wanted = breadth / (self.flange / 1000 + self.web_breadth)
        # Between two walls the number is even, so that both ends are in line with the tight web beyond.
        return breadth / (max(1, round(wanted)) if central else 2 * max(1, round(wanted / 2)))


@frozen(kw_only=True)
class Bulkhead(Typed):
    """The transverse bulkheads at both ends of each hold."""

    plates: tuple[BulkheadPlate, ...] = key("Its plating, which must close the whole section.", name="plate")
    side: Literal["forward", "aft"] = key("The side of its stiffeners and stringers.", default="forward")
    stringers: tuple[Stringer, ...] = key("Its stringers.", default=(), name="stringer")
    brackets: tuple[StringerBracket, ...] = key("End brackets of its stringers.", default=(), name="bracket")
    corrugation: Corrugation | None = key("Makes it corrugated in the cargo tanks.", default=None)
    stools: tuple[LocalStool, ...] = key("Stools that differ from the usual ones.", default=(), name="stool")
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        if self.corrugation and self.stringers:
            raise InputError("a corrugated bulkhead takes no stringers")
        if self.stools and not self.corrugation:
            raise InputError("only a corrugated bulkhead has stools", place="stool")
        for number, stool in enumerate(self.stools, 1):
            try:
                for x in stool.bulkheads:
                    self.corrugation_at(x)
            except InputError as error:
                (problem,) = error.problems
                cause = f"with this stool, '{problem.place}' {problem.cause}"
                raise InputError(cause, place=f"stool #{number}") from None

    @property
    def placed(self) -> dict[str, BulkheadPlate | Stringer | StringerBracket | LocalStool]:
        """The entries that may be limited to some bulkheads, by their labels."""
        tables: dict[str, tuple[Any, ...]] = {
            "plate": self.plates,
            "stringer": self.stringers,
            "bracket": self.brackets,
            "stool": self.stools,
        }
        return {
            f"bulkhead.{table} #{number}": entry
            for table, entries in tables.items()
            for number, entry in enumerate(entries, 1)
        }

    def labels_at(self, x: float) -> tuple[str, ...]:
        """The labels of the entries that the bulkhead at `x` has. Bulkheads with the same labels are identical."""
        return tuple(label for label, entry in self.placed.items() if entry.is_at(x))

    def corrugation_at(self, x: float) -> Corrugation | None:
        """The corrugations, with the stools that the bulkhead at `x` has."""
        own = {stool.position: stool for stool in self.stools if stool.is_at(x)}
        if not (usual := self.corrugation):
            return None
        return evolve(
            usual,
            lower_stool=own.get("lower", usual.lower_stool),
            upper_stool=own.get("upper", usual.upper_stool),
            support=None if "lower" in own else usual.support,
        )

    def label_of(self, stool: Stool) -> str:
        """A stool's path in `[structure]`."""
        for label, entry in self.placed.items():
            if entry is stool:
                return label
        return f"bulkhead.corrugation.{'lower' if isinstance(stool, LowerStool) else 'upper'}_stool"


@frozen(kw_only=True)
class CorrugatedStrake(Typed):
    """Plating of a corrugated longitudinal bulkhead. Where two overlap, the later one applies."""

    z: tuple[float, float] | None = key(
        "The least and greatest height above the baseline. Default: all.", default=None, unit="m"
    )
    thickness: float = key("Its thickness as built.", unit="mm", at_least=1, at_most=300)
    yield_stress: float = key(
        "The yield stress of its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000
    )
    name: str | None = key("Its name in the report.", default=None)
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        if self.z and self.z[1] <= self.z[0]:
            raise InputError("give the lesser value first", place="z")


@frozen(kw_only=True)
class LongitudinalBulkhead(Typed):
    """A longitudinal bulkhead with vertical corrugations. Its stools are plates of the section."""

    y: float = key("The y of its middle plane.", default=0.0, unit="m", at_least=0)
    corrugation: Folds = key("Its corrugations.")
    plates: tuple[CorrugatedStrake, ...] = key(
        "Its plating, which must cover its whole height.", name="plate"
    )
    junction_thickness: float | None = key(
        "The thickness of the flat plate where it passes through each transverse bulkhead. Default: that of its "
        "thickest plate.",
        default=None,
        unit="mm",
        at_least=1,
        at_most=300,
    )
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        if not self.plates:
            raise InputError("give at least one", place="plate")
        if 0 < self.y < self.corrugation.depth / 2000 + 0.3:
            raise InputError("is too close to the centreline for two bulkheads; give 0 for one", place="y")

    @property
    def junction(self) -> CorrugatedStrake:
        """The flat plate at each transverse bulkhead, which has the steel of the thickest plate."""
        thickest = max(self.plates, key=lambda plate: plate.thickness)
        thickness = self.junction_thickness or thickest.thickness
        return CorrugatedStrake(thickness=thickness, yield_stress=thickest.yield_stress, origin=self.origin)

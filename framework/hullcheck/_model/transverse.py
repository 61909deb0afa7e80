"""The `[structure]` table: web frames, transverse bulkheads and openings, given for the port half."""

import math
from collections.abc import Iterable
from typing import Literal

import numpy as np
from attrs import evolve, frozen
from numpy.typing import ArrayLike, NDArray

from hullcheck._model.errors import InputError, Problem
from hullcheck._model.keys import key
from hullcheck._model.members import Member
from hullcheck._model.origin import Origin, origin_field
from hullcheck._model.profile import Profile
from hullcheck._model.units import Floats

Direction = Literal["vertical", "horizontal", "both"]
Space = Literal["cargo", "double_bottom", "hopper", "double_side", "stool"]

_FAR = 500.0
_FACET = math.radians(30)
SAME_BULKHEAD = 0.1
"""How closely the place of a bulkhead must be given, in m."""
_BEHIND = 0.3
"""How far a bracket's outline reaches behind its arms, in m."""


class _Typed:
    """An entry that knows where it was typed."""

    __slots__ = ()
    origin: Origin | None

    def refusal(self, place: str, cause: str) -> InputError:
        """A fault at this entry's line. `place` is the way to it from `[structure]`, such as "floor #2"."""
        origin = self.origin or Origin("", 0, ("structure",), "")
        path = f"{origin.route[0]}.{place}".rstrip(".")
        return InputError.of([Problem(cause, path, origin.file, origin.line)])


@frozen(kw_only=True)
class Sheet(_Typed):
    """Plating with its stiffeners."""

    thickness: float = key("Its thickness as built.", unit="mm", at_least=1, at_most=300)
    yield_stress: float = key("Its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000)
    stiffener: Profile | None = key("The profile of its stiffeners.", default=None)
    stiffener_spacing: float | None = key(
        "Their spacing. Else they stand in line with the longitudinals.",
        default=None,
        unit="mm",
        at_least=100,
    )
    name: str | None = key("Its name in the report.", default=None)
    origin: Origin | None = origin_field()


@frozen(kw_only=True, slots=False)
class Zone:
    """Limits an entry to part of the section. Where two entries overlap, the later one holds."""

    y: tuple[float, float] | None = key(
        "From and to, off the centreline.", default=None, unit="m", at_least=0
    )
    z: tuple[float, float] | None = key("From and to, above the baseline.", default=None, unit="m")

    def __attrs_post_init__(self) -> None:
        for name, limits in ("y", self.y), ("z", self.z):
            if limits and limits[1] <= limits[0]:
                raise InputError("give the lesser value first", place=name)

    def covers(self, points: Floats) -> NDArray[np.bool_]:
        """Which [y, z] points lie within its limits."""
        return self.distance(points) == 0

    def distance(self, points: Floats) -> Floats:
        """How far each [y, z] point lies outside its limits, in m."""
        low, high = np.array([limits or (-np.inf, np.inf) for limits in (self.y, self.z)]).T
        return np.linalg.norm(points - np.clip(points, low, high), axis=1)


@frozen(kw_only=True)
class Web(Sheet, Zone):
    """A part of the web frame."""

    stiffener_direction: Direction | None = key(
        "How its stiffeners run. Else across the web's depth.", default=None
    )
    ship_side: Literal["both", "port", "starboard"] | None = key(
        "The side of the ship that has it. Else both; but port for a web on a centreline bulkhead that `y` limits, "
        "and for the brackets of such a web.",
        default=None,
    )
    frames: tuple[int, ...] = key(
        "The web frames of each hold that have it: 1 is the aftmost, and -1 the foremost. Else all.",
        default=(),
    )


@frozen(kw_only=True)
class OpenWeb(Web):
    """A web in a cargo tank, which has an edge of its own."""

    face_plate: Profile = key("The face plate on its edge, such as FB500x25.")
    tripping_spacing: float | None = key(
        "The spacing of its tripping brackets, which support stiffeners that run along the web.",
        default=None,
        unit="mm",
        at_least=100,
    )


@frozen(kw_only=True)
class Transverse(OpenWeb):
    """A deck transverse, a vertical web or a single bottom's transverse."""

    on: Literal[
        "deck", "longitudinal_bulkhead", "inner_side", "side", "bottom", "inner_bottom", "hopper", "topside"
    ] = key("The plating that it stands on. `y` limits it to one side of a bulkhead.")
    depth: float = key("Its depth, measured vertically or horizontally.", unit="mm", at_least=300)
    side: Literal["down", "up"] = key(
        "`up` for a deck transverse that stands above the deck.", default="down"
    )

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if self.side == "up" and self.on != "deck":
            raise InputError("only a transverse on the deck can stand above its plating", place="side")

    @property
    def level(self) -> bool:
        """Whether it runs across the ship, and not up."""
        return self.on in ("deck", "bottom", "inner_bottom", "hopper", "topside")

    def outlines(self, edges: Iterable[ArrayLike]) -> list[Floats]:
        """The [y, z] corners of the band that it fills on both sides of each edge of its plating."""
        depth = np.roll([0, self.depth / 1000], 0 if self.level else 1)
        return [np.asarray(edge)[[0, 1, 1, 0]] + np.outer([1, 1, -1, -1], depth) for edge in edges]


@frozen(kw_only=True)
class CrossTie(OpenWeb):
    """A strut across a tank, between the heights in `z`."""

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if self.y is None or self.z is None:
            raise InputError("a cross-tie needs both 'y' and 'z'")


@frozen(kw_only=True)
class Bracket(OpenWeb):
    """A triangle in the corner between two members. Its free edge may be curved."""

    corner: tuple[float, float] = key("[y, z] of its right angle.", unit="m")
    arms: tuple[float, float] = key("Its arms along y and z; negative is inboard or down.", unit="mm")
    radius: float | None = key(
        "Makes its free edge an arc that is hollow towards the corner.", default=None, unit="mm", above=0
    )

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        least = math.hypot(*self.arms) ** 2 / 2 / max(min(map(abs, self.arms)), 1)
        if self.radius and self.radius < least - 1:
            raise InputError(
                f"must be at least {least:.0f} mm, or the edge would cross an arm", place="radius"
            )
        if min(map(abs, self.arms)) < 300:
            raise InputError("must each be at least 300 mm long", place="arms")

    @property
    def centre(self) -> Floats:
        """[y, z] of its centroid; of a curved one, of a point near its corner."""
        return np.array(self.corner) + np.divide(self.arms, 1000) / (8 if self.radius else 3)

    def outline(self) -> Floats:
        """Its [y, z] corners, the free edge first. It runs on behind its arms, to meet members that slope away."""
        arms = np.divide(self.arms, 1000)
        y, z = _BEHIND / np.abs(arms)
        corners = arms * np.array([(1 + z, -z), (-y, 1 + y), (-y, -z)])
        return np.array(self.corner) + np.insert(corners, 1, self._arc(arms), axis=0)

    def _arc(self, arms: Floats) -> Floats:
        """The corners of a curved edge's facets from toe to toe, measured from the right angle."""
        if self.radius is None:
            return np.empty((0, 2))
        radius, chord = self.radius / 1000, float(np.hypot(*arms))
        along, outward = arms * (-1, 1) / chord, np.abs(arms[::-1]) * np.sign(arms) / chord
        half = math.asin(min(chord / 2 / radius, 1))
        angles = np.linspace(-half, half, 1 + max(2, math.ceil(2 * half / _FACET - 1e-6)))[:, None]
        return arms / 2 + radius * (np.sin(angles) * along + (math.cos(half) - np.cos(angles)) * outward)


@frozen(kw_only=True)
class BulkheadPlate(Sheet, Zone):
    """Plane or corrugated plating of the transverse bulkhead. Corrugations take no stiffeners."""

    within: Space | None = key("The only kind of space that it lies in.", default=None)
    stiffener_direction: Direction | None = key(
        "How its stiffeners run. Else horizontally in the hopper and the double side, vertically elsewhere.",
        default=None,
    )
    bulkheads: tuple[float, ...] = key(
        "The x of each bulkhead that has it. Else all.", default=(), unit="m", kind="x"
    )

    def is_at(self, x: float) -> bool:
        """Whether the bulkhead at this place has it."""
        return not self.bulkheads or any(abs(x - each) < SAME_BULKHEAD for each in self.bulkheads)


@frozen(kw_only=True)
class Stringer(Sheet):
    """A girder on a plane bulkhead: level at a height `z`, or upright at an offset `y`."""

    z: float | None = key("The height of a level one.", default=None, unit="m")
    y: float | None = key("The offset of an upright one.", default=None, unit="m", at_least=0)
    span: tuple[float, float] | None = key(
        "From and to, along it. Else right across the cargo tanks.", default=None, unit="m"
    )
    depth: float = key("Its depth.", unit="mm", at_least=300)
    face_plate: Profile = key("The face plate on its edge.")
    stiffener_direction: Literal["across", "along", "both"] = key("How its stiffeners run.", default="across")

    def __attrs_post_init__(self) -> None:
        if (self.y is None) == (self.z is None):
            raise InputError("give one of 'z' and 'y'")
        if self.span and self.span[1] <= self.span[0]:
            raise InputError("give the lesser value first", place="span")


@frozen(kw_only=True)
class Stool(Sheet):
    """A box under or over the corrugations. `thickness` and `stiffener` are those of its sides."""

    z: float = key("The height at which the corrugations meet it.", unit="m")
    shelf_thickness: float = key("Of the plate that the corrugations end on.", unit="mm", at_least=1)
    diaphragms: tuple[float, ...] = key("The y of each web inside it.", default=(), unit="m", at_least=0)
    diaphragm_thickness: float | None = key("Else that of its sides.", default=None, unit="mm", at_least=1)


@frozen(kw_only=True)
class LowerStool(Stool):
    """The stool on the inner bottom, with a floor under each side."""

    width: float | None = key(
        "Its width at the inner bottom. Else the corrugations' depth.", default=None, unit="mm", at_least=300
    )


@frozen(kw_only=True)
class Support(_Typed):
    """A plate under each web of the corrugations, over the whole depth of the double bottom."""

    thickness: float = key("Its thickness as built.", unit="mm", at_least=1, at_most=300)
    yield_stress: float = key("Its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000)
    origin: Origin | None = origin_field()


@frozen(kw_only=True)
class Folds:
    """The shape of vertical corrugations."""

    depth: float = key("From flange to flange.", unit="mm", at_least=300)
    flange: float = key("A flange's breadth.", unit="mm", at_least=300)
    angle: float = key("Between web and flange.", unit="°", at_least=40, at_most=90)

    @property
    def web_breadth(self) -> float:
        """A web's breadth as seen square to the bulkhead, in m."""
        return 0.0 if self.angle == 90 else self.depth / 1000 / math.tan(math.radians(self.angle))


@frozen(kw_only=True)
class Corrugation(Folds):
    """Vertical corrugations of a transverse bulkhead, with two stools, one or none."""

    lower_stool: LowerStool | None = key("The stool that they stand on. Else the inner bottom.", default=None)
    upper_stool: Stool | None = key("The stool under the deck. Else they end on the deck.", default=None)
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
class Bulkhead(_Typed):
    """The transverse bulkheads at both ends of each hold."""

    plates: tuple[BulkheadPlate, ...] = key("Its plating, which must close the whole section.", name="plate")
    side: Literal["forward", "aft"] = key("The side of its stiffeners and stringers.", default="forward")
    stringers: tuple[Stringer, ...] = key("Its stringers.", default=(), name="stringer")
    corrugation: Corrugation | None = key("Makes it corrugated in the cargo tanks.", default=None)
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        if self.corrugation and self.stringers:
            raise InputError("a corrugated bulkhead takes no stringers")


@frozen(kw_only=True)
class CorrugatedStrake(_Typed):
    """Plating of a corrugated longitudinal bulkhead. Where two overlap, the later one holds."""

    z: tuple[float, float] | None = key("From and to, above the baseline. Else all.", default=None, unit="m")
    thickness: float = key("Its thickness as built.", unit="mm", at_least=1, at_most=300)
    yield_stress: float = key("Its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000)
    name: str | None = key("Its name in the report.", default=None)
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        if self.z and self.z[1] <= self.z[0]:
            raise InputError("give the lesser value first", place="z")


@frozen(kw_only=True)
class LongitudinalBulkhead(_Typed):
    """A longitudinal bulkhead with vertical corrugations. Its stools are plates of the section."""

    y: float = key("Of its middle plane.", default=0.0, unit="m", at_least=0)
    corrugation: Folds = key("Its corrugations.")
    plates: tuple[CorrugatedStrake, ...] = key(
        "Its plating, which must cover its whole height.", name="plate"
    )
    junction_thickness: float | None = key(
        "Of the flat plate that carries it through each transverse bulkhead. Else that of its thickest plate.",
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


@frozen(kw_only=True)
class Opening(_Typed):
    """A manhole or lightening hole."""

    member: Literal["floor", "web_frame", "bottom_girder", "stringer"] = key(
        "The web that it is in.", kind="member"
    )
    at: tuple[float, float] = key("[y, z] of its centre.", unit="m")
    height: float = key("Its size across the web's depth.", unit="mm", above=0)
    length: float = key("Its size along the web.", unit="mm", above=0)
    bays: Literal["all", "bulkheads"] | None = key(
        "In a girder or stringer: midway between all frames, or only beside the bulkheads. Else all.",
        default=None,
    )
    count: int = key(
        "Makes it a row: in a floor or web, from `at` to `to`; in a girder or stringer, evenly spaced in each bay.",
        default=1,
        at_least=1,
        at_most=100,
    )
    to: tuple[float, float] | None = key("[y, z] of the centre of a row's last one.", default=None, unit="m")
    name: str | None = key("Its name in the report.", default=None)
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        in_frame = self.member in ("floor", "web_frame")
        if (self.to is not None) != (in_frame and self.count > 1):
            raise InputError(
                "a row in a floor or web needs both 'count' and 'to', and no other has 'to'", place="to"
            )
        if self.to and 1000 * math.dist(self.at, self.to) / (self.count - 1) <= self.length:
            raise InputError("so many openings of this length would overlap", place="count")

    def places(self, aft: float, fore: float) -> list[float]:
        """The x of each centre in a frame bay of a girder or a stringer."""
        return [aft + (fore - aft) * (number + 0.5) / self.count for number in range(self.count)]


@frozen(kw_only=True)
class Insert(Zone, _Typed):
    """Longitudinal plating that differs from the section's on both sides of each bulkhead."""

    member: Member = key("The member that it is in.", kind="member")
    reach: float = key("How far it runs from the bulkhead, each way.", unit="mm", above=0)
    thickness: float = key("Its thickness as built.", unit="mm", at_least=1, at_most=300)
    yield_stress: float = key("Its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000)
    name: str | None = key("Its name in the report.", default=None)
    origin: Origin | None = origin_field()


@frozen(kw_only=True)
class TransverseStructure(_Typed):
    """What the cargo holds have beside the section: web frames, bulkheads, inserts and openings."""

    section: str | None = key(
        "The section that the holds have. Else the one nearest amidships.", default=None
    )
    extent: tuple[float, float] | None = key(
        "The holds between these two places have this structure, and that section's scantlings. Else the hold "
        "at the section, the next one at each end, and those within the section's `extent`.",
        default=None,
        unit="m",
        kind="x",
    )
    floors: tuple[Web, ...] = key("Floors, which fill the double bottom.", default=(), name="floor")
    hopper_webs: tuple[Web, ...] = key("Webs that fill the hopper.", default=(), name="hopper_web")
    side_webs: tuple[Web, ...] = key("Webs that fill the double side.", default=(), name="side_web")
    stool_webs: tuple[Web, ...] = key(
        "Webs that fill the stools of a corrugated longitudinal bulkhead.", default=(), name="stool_web"
    )
    transverses: tuple[Transverse, ...] = key("Webs in the cargo tanks.", default=(), name="transverse")
    cross_ties: tuple[CrossTie, ...] = key("Cross-ties.", default=(), name="cross_tie")
    brackets: tuple[Bracket, ...] = key("Brackets of the web frame.", default=(), name="bracket")
    bulkhead: Bulkhead = key("The transverse bulkheads.")
    longitudinal_bulkhead: LongitudinalBulkhead | None = key(
        "A corrugated one. A plane one is part of the section.", default=None
    )
    inserts: tuple[Insert, ...] = key("Local plating at the bulkheads.", default=(), name="insert")
    openings: tuple[Opening, ...] = key("Openings in webs.", default=(), name="opening")
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        if self.extent and self.extent[1] <= self.extent[0]:
            raise InputError("give the lesser value first", place="extent")
        if not (self.floors or self.hopper_webs or self.side_webs or self.transverses):
            raise InputError("the web frame needs at least one floor, hopper_web, side_web or transverse")

    @property
    def single_openings(self) -> list[tuple[int, Opening]]:
        """The openings with each row in a floor or web taken apart, and the number of each one's entry."""
        return [
            (number, evolve(each, at=tuple(at), to=None, count=1) if each.to else each)
            for number, each in enumerate(self.openings, 1)
            for at in np.linspace(each.at, each.to or each.at, each.count if each.to else 1).round(6).tolist()
        ]

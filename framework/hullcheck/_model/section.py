"""A transverse section of the hull girder: plates and their longitudinals."""

import math
from itertools import pairwise
from statistics import median
from typing import Literal

from attrs import frozen

from hullcheck._model.errors import InputError
from hullcheck._model.folds import HorizontalFolds
from hullcheck._model.keys import key
from hullcheck._model.members import Member
from hullcheck._model.origin import Origin, origin_field
from hullcheck._model.profile import Profile

Exposure = Literal[
    "sea",
    "atmosphere",
    "ballast",
    "void",
    "fresh_water",
    "oil",
    "accommodation",
    "container_hold",
    "dry_bulk",
    "other",
]

_TRANSVERSE = ("floor", "transverse_bulkhead", "bulkhead_stringer", "stool", "web_frame", "transverse_beam")


@frozen(kw_only=True)
class Plate:
    """One strake of a section's port half, with its longitudinals. It is straight, or a circular arc."""

    member: Member = key("The member that it is part of.", kind="member")
    start: tuple[float, float] = key("[y, z] of one end of its mid-thickness line.", name="from", unit="m")
    end: tuple[float, float] = key("[y, z] of the other end.", name="to", unit="m")
    thickness: float = key("Its thickness as built.", unit="mm", at_least=1, at_most=300)
    yield_stress: float = key(
        "The yield stress of its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000
    )
    name: str | None = key("Its name in the report.", default=None)
    radius: float | None = key(
        "Makes it an arc that curves away from the centreline, such as a round bilge.",
        default=None,
        unit="m",
        above=0,
    )
    corrugation_depth: float | None = key(
        "Gives an upright longitudinal bulkhead horizontal corrugations, this deep from flange to flange. `from` and "
        "`to` are then in its middle plane.",
        default=None,
        unit="mm",
        at_least=200,
    )
    corrugation_flange: float | None = key("Their flanges' breadth.", default=None, unit="mm", at_least=300)
    corrugation_angle: float | None = key(
        "Their angle between web and flange.", default=None, unit="°", at_least=35, at_most=65
    )
    stiffener: Profile | None = key("The profile of its longitudinals.", default=None)
    spacing: float | None = key(
        "The spacing of the longitudinals. The first is one spacing from `from`, and none is at `to`.",
        default=None,
        unit="mm",
        at_least=100,
    )
    positions: tuple[float, ...] = key(
        "Instead of `spacing`: each longitudinal's distance along the plate from `from`.",
        default=(),
        unit="mm",
        at_least=0,
    )
    stiffener_side: Literal["up", "down", "inboard", "outboard"] | None = key(
        "The side of the plate that has the longitudinals. Default: the usual side for the member.",
        default=None,
    )
    stiffener_yield_stress: float | None = key(
        "The yield stress of the longitudinals. Default: that of the plate.",
        default=None,
        unit="N/mm²",
        kind="steel",
        at_least=100,
        at_most=1000,
    )
    exposure: tuple[Exposure, Exposure] | None = key(
        "For net scantlings: the space on each side, stiffener side first. Default: the largest corrosion addition.",
        default=None,
        eases=True,
    )
    voluntary_addition: float = key(
        "For net scantlings: the owner's extra thickness in the plate and its longitudinals.",
        default=0.0,
        unit="mm",
        at_least=0,
    )
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        chord = math.dist(self.start, self.end)
        if self.member in _TRANSVERSE:
            raise InputError(f"'{self.member}' does not run along the ship; leave it out", place="member")
        if chord < 1e-3:
            raise InputError("'from' and 'to' are the same point")
        if min(self.start[0], self.end[0]) < 0:
            raise InputError("y is negative; give only the port half, which is mirrored")
        if self.radius is not None and self.radius < chord / 2:
            raise InputError(f"must be at least half of the chord, {chord / 2:g} m", place="radius")
        self._check_folds()
        placings = (self.spacing is not None) + bool(self.positions)
        if placings != (self.stiffener is not None):
            raise InputError("longitudinals need 'stiffener' and one of 'spacing' and 'positions'")
        if self.positions and max(self.positions) > 1000 * self.width + 1:
            raise InputError(f"lie beyond the plate's width of {1000 * self.width:.0f} mm", place="positions")
        lies_along = 0 if self.stiffener_side in ("up", "down") else 1
        if self.stiffener_side and abs(self.end[lies_along] - self.start[lies_along]) <= 1e-3 * chord:
            raise InputError(
                f"this plate has no side that faces '{self.stiffener_side}'", place="stiffener_side"
            )

    def _check_folds(self) -> None:
        sizes = self.corrugation_depth, self.corrugation_flange, self.corrugation_angle
        if not any(sizes):
            return
        if not (folds := self.folds):
            raise InputError("give all of 'corrugation_depth', 'corrugation_flange' and 'corrugation_angle'")
        if self.member != "longitudinal_bulkhead" or self.radius or abs(self.start[0] - self.end[0]) > 1e-6:
            cause = "only an upright, straight plate of a longitudinal_bulkhead can be corrugated"
            raise InputError(cause, place="corrugation_depth")
        if self.stiffener:
            raise InputError("corrugations take no longitudinals", place="stiffener")
        if folds.flange < 0.3:
            raise InputError("the plate is too low for two flanges and two webs", place="corrugation_flange")
        if self.thickness / 2000 < self.start[0] < folds.depth:
            raise InputError(
                "is too close to the centreline for two bulkheads; give y = 0 for one", place="from"
            )

    @property
    def folds(self) -> HorizontalFolds | None:
        """Its horizontal corrugations, if it has any."""
        if not (self.corrugation_depth and self.corrugation_flange and self.corrugation_angle):
            return None
        sizes = self.corrugation_depth / 1000, self.corrugation_flange / 1000, self.corrugation_angle
        return HorizontalFolds.fitted(math.dist(self.start, self.end), *sizes)

    @property
    def width(self) -> float:
        """Its length in the plane of the section, in m. That of a corrugated plate is along its folds."""
        if folds := self.folds:
            return folds.girth
        chord = math.dist(self.start, self.end)
        return chord if self.radius is None else 2 * self.radius * math.asin(chord / 2 / self.radius)

    @property
    def longitudinals(self) -> tuple[float, ...]:
        """Each longitudinal's distance along the plate from `start`, in m."""
        if self.spacing is None:
            return tuple(sorted(position / 1000 for position in self.positions))
        pitch = self.spacing / 1000
        # Leave out a longitudinal within a quarter of a spacing of the far edge, where the next member is.
        return tuple(pitch * number for number in range(1, math.ceil(self.width / pitch - 0.25)))


@frozen(kw_only=True)
class Section:
    """The port half of a section. It is mirrored, and a plate on the centreline counts once."""

    name: str = key("Its name.")
    x: float = key("Its position.", unit="m", kind="x")
    plates: tuple[Plate, ...] = key("Its plates.", name="plate")
    frame_spacing: float | None = key(
        "The longitudinals' span between web frames.", default=None, unit="mm", at_least=100
    )
    extent: tuple[float, float] | None = key(
        "The length over which its scantlings apply. Default: its part of the midship region, if it is there.",
        default=None,
        unit="m",
        kind="x",
    )
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        if self.extent and not self.extent[0] <= self.x <= self.extent[1]:
            raise InputError(f"must be given from aft to forward, and include x = {self.x:g}", place="extent")
        if not self.plates:
            raise InputError("a section needs at least one plate")

    @property
    def usual_spacing(self) -> float | None:
        """The median distance between neighbouring longitudinals, in m."""
        gaps = [after - before for plate in self.plates for before, after in pairwise(plate.longitudinals)]
        return median(gaps) if gaps else None

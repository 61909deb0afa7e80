"""The `[structure]` table: web frames, transverse bulkheads and openings, given for the port half."""

import math
from typing import Literal

import numpy as np
from attrs import evolve, frozen

from hullcheck._model.bulkheads import Bulkhead, LongitudinalBulkhead
from hullcheck._model.errors import InputError
from hullcheck._model.keys import key
from hullcheck._model.members import Member
from hullcheck._model.origin import Origin, origin_field
from hullcheck._model.sheets import Typed, Zone
from hullcheck._model.web_frame import Bracket, CrossTie, SwashBulkhead, Transverse, Web


@frozen(kw_only=True)
class Opening(Typed):
    """A manhole or lightening hole."""

    member: Literal["floor", "web_frame", "bottom_girder", "stringer", "bulkhead_stringer"] = key(
        "The web that it is in.", kind="member"
    )
    at: tuple[float, float] = key("[y, z] of its centre.", unit="m")
    height: float = key("Its size across the web's depth.", unit="mm", above=0)
    length: float = key("Its size along the web.", unit="mm", above=0)
    offset: float | None = key(
        "In a bulkhead stringer: the distance from the bulkhead to its centre. Default: half the stringer's depth.",
        default=None,
        unit="mm",
        above=0,
    )
    bays: Literal["all", "bulkheads", "inner"] | None = key(
        "In a girder or side stringer: the frame bays that have it. `inner` means those that are not beside a "
        "bulkhead. Default: all.",
        default=None,
    )
    count: int = key(
        "Makes it a row from `at` to `to`. In a girder or side stringer, the row is evenly spaced in each bay.",
        default=1,
        at_least=1,
        at_most=100,
    )
    to: tuple[float, float] | None = key(
        "[y, z] of the centre of the last opening in a row.", default=None, unit="m"
    )
    name: str | None = key("Its name in the report.", default=None)
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        in_frame = self.member in ("floor", "web_frame", "bulkhead_stringer")
        if self.offset and self.member != "bulkhead_stringer":
            raise InputError("is only for an opening in a bulkhead stringer", place="offset")
        if (self.to is not None) != (in_frame and self.count > 1):
            raise InputError(
                "a row in a floor, web or bulkhead stringer needs both 'count' and 'to', and no other has 'to'",
                place="to",
            )
        if self.to and 1000 * math.dist(self.at, self.to) / (self.count - 1) <= self.length:
            raise InputError("so many openings of this length would overlap", place="count")

    def is_in_bay(self, beside_bulkhead: bool) -> bool:
        """Whether a frame bay of a girder or a stringer has this opening."""
        return self.bays != ("inner" if beside_bulkhead else "bulkheads")

    def places(self, aft: float, fore: float) -> list[float]:
        """The x of each centre in a frame bay of a girder or a stringer."""
        return [aft + (fore - aft) * (number + 0.5) / self.count for number in range(self.count)]


@frozen(kw_only=True)
class Insert(Zone, Typed):
    """Longitudinal plating that differs from the section's on both sides of each bulkhead."""

    member: Member = key("The member that it is in.", kind="member")
    reach: float = key("How far it runs from the bulkhead, each way.", unit="mm", above=0)
    thickness: float = key("Its thickness as built.", unit="mm", at_least=1, at_most=300)
    yield_stress: float = key(
        "The yield stress of its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000
    )
    name: str | None = key("Its name in the report.", default=None)
    origin: Origin | None = origin_field()


@frozen(kw_only=True)
class TransverseStructure(Typed):
    """The `[structure]` table: the web frames, bulkheads, inserts and openings of the cargo holds."""

    section: str | None = key(
        "The section that the holds have. Default: the one nearest amidships.", default=None
    )
    extent: tuple[float, float] | None = key(
        "The holds between these two positions have this structure and that section's scantlings. Default: the "
        "hold at the section, the next hold at each end, and those within the section's `extent`.",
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
    swash_bulkheads: tuple[SwashBulkhead, ...] = key(
        "Transverse swash bulkheads in the cargo tanks.", default=(), name="swash_bulkhead"
    )
    bulkhead: Bulkhead = key("The transverse bulkheads.")
    longitudinal_bulkhead: LongitudinalBulkhead | None = key(
        "A corrugated longitudinal bulkhead. A plane one is part of the section.", default=None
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
        """Each opening with the number of its entry. A row that has `to` is split into single openings."""
        return [
            (number, evolve(each, at=tuple(at), to=None, count=1) if each.to else each)
            for number, each in enumerate(self.openings, 1)
            for at in np.linspace(each.at, each.to or each.at, each.count if each.to else 1).round(6).tolist()
        ]

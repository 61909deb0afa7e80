"""The step's tables in the ship file and in the edition."""

import re
from pathlib import Path
from typing import Literal

import numpy as np
from attrs import fields, frozen
from numpy.typing import NDArray

from hullcheck import Floats, InputError, Member, Profile, key

LengthUnit = Literal["m", "cm", "mm", "ft", "in"]
StressUnit = Literal[
    "N/mm2", "N/mm²", "MPa", "kPa", "kN/m2", "Pa", "N/m2", "N/cm2", "kgf/mm2", "kgf/cm2", "psi", "ksi"
]
Direction = Literal["x", "y", "z", "-x", "-y", "-z"]

BEAMS = ("longitudinal_beam", "transverse_beam")
YIELD_STRESSES = (100, 1000)

_RANGE = re.compile(r"\s*([0-9]{1,10})\s*(?:(?:-|:|THRU)\s*([0-9]{1,10})\s*)?", re.IGNORECASE)

Ids = tuple[int | str, ...] | int | str


def _ranges(ids: Ids, place: str) -> list[tuple[int, int]]:
    ranges = []
    for entry in ids if isinstance(ids, tuple) else (ids,):
        match = _RANGE.fullmatch(str(entry))
        if not match or int(match[2] or match[1]) < int(match[1]):
            raise InputError(
                f"'{entry}' is neither an id nor a rising range such as \"100-199\"", place=place
            )
        ranges.append((int(match[1]), int(match[2] or match[1])))
    return ranges


@frozen(kw_only=True)
class Group:
    """Elements of a Nastran model that are of one member and steel."""

    properties: Ids = key('Property ids, or ranges such as "100-199".', default=())
    elements: Ids = key("Element ids or ranges. They override any group by property.", default=())
    member: Member | None = key("Their member.", default=None, kind="member")
    yield_stress: float | None = key(
        "Their steel.",
        default=None,
        unit="N/mm²",
        kind="steel",
        at_least=YIELD_STRESSES[0],
        at_most=YIELD_STRESSES[1],
    )
    double_skin: bool | None = key("Whether they are in a double bottom or double side.", default=None)
    corrugated: bool | None = key("True for the plating of a corrugated bulkhead.", default=None)
    profile: Profile | None = key("A stiffener's profile, where its property does not give it.", default=None)
    not_assessed: str | None = key(
        "Why they are not to be checked. The report prints it.", default=None, eases=True
    )

    def __attrs_post_init__(self) -> None:
        if not _ranges(self.properties, "properties") + _ranges(self.elements, "elements"):
            raise InputError("give `properties` or `elements`")
        if self.not_assessed is None and (self.member is None or self.yield_stress is None):
            raise InputError("give `member` and `yield_stress`, or a reason in `not_assessed`")
        if self.not_assessed is not None and not self.not_assessed.strip():
            raise InputError("give a reason, which the report will print", place="not_assessed")

    def selects(self, by: Literal["properties", "elements"], ids: NDArray[np.int64]) -> NDArray[np.bool_]:
        ranges = _ranges(getattr(self, by), by)
        selected = np.isin(ids, [first for first, last in ranges if first == last])
        for first, last in ranges:
            if first < last:
                selected |= (first <= ids) & (ids <= last)
        return selected


@frozen(kw_only=True)
class Settings:
    table: Path | None = key("A CSV or xlsx of element stresses in ship axes.", default=None, eases=True)
    model: Path | None = key("A Nastran input file.", default=None, eases=True)
    results: tuple[Path, ...] | Path = key("Its F06 or OP2 files.", default=())
    stress_unit: StressUnit | None = key(
        "The unit of the stresses. Default for a table: N/mm².", default=None
    )
    length_unit: LengthUnit | None = key("The unit of the model's coordinates and thicknesses.", default=None)
    forward: Direction | None = key("The model's axis that points to the bow. Default: x.", default=None)
    up: Direction | None = key("The model's axis that points up. Default: z.", default=None)
    origin: tuple[float, float, float] | None = key(
        "The position of the model's origin in the ship. Default: the ship's origin.", default=None, unit="m"
    )
    subcases: tuple[int, ...] = key("The subcases to check. Default: all.", default=(), eases=True)
    assess: tuple[float, float] | None = key(
        "The range of the ship's x in which elements are checked. Default: all elements.",
        default=None,
        unit="m",
        kind="x",
        eases=True,
    )
    groups: tuple[Group, ...] = key(
        "The members and steels of the model's elements.", default=(), name="group"
    )

    def __attrs_post_init__(self) -> None:
        if self.table and self.model:
            raise InputError("give `table` or `model`, not both")
        if self.model and not self.results:
            raise InputError("give the model's F06 or OP2 file in `results`")
        for field in () if self.model else fields(Settings):
            of_table = self.table and field.name in ("table", "stress_unit")
            if getattr(self, field.name) and not of_table:
                name = "group" if field.name == "groups" else field.name
                raise InputError("this key needs a Nastran `model`", place=name)
        if (self.forward or "x")[-1] == (self.up or "z")[-1]:
            raise InputError("`forward` and `up` must be different axes")
        if self.assess and self.assess[0] >= self.assess[1]:
            raise InputError("give the aft end first", place="assess")

    @property
    def result_files(self) -> tuple[Path, ...]:
        return self.results if isinstance(self.results, tuple) else (self.results,)

    @property
    def rotation(self) -> Floats:
        """The ship's three axes as rows, in the model's."""
        forward, up = (
            np.eye(3)["xyz".index(name[-1])] * (-1 if name[0] == "-" else 1)
            for name in (self.forward or "x", self.up or "z")
        )
        return np.array([forward, np.cross(up, forward), up])


@frozen(kw_only=True)
class Rules:
    clause: str = key("The clause that says which stresses are checked.")

"""The parts of the structure, as a designer names them."""

from typing import Any, Literal, TypeAlias

import shapely
from attrs import Factory, define, field, frozen

from hullcheck._model.origin import Origin
from hullcheck._model.profile import Profile
from hullcheck._model.text import Text

PartKind: TypeAlias = Literal[
    "strake", "stiffener", "web", "face_plate", "bracket", "corrugation", "stool", "cross_tie", "opening"
]

SECTION = "section"
"""The `entry` of a section's strakes and longitudinals."""


@frozen(kw_only=True, eq=False)
class Part:
    """One part of the port half. It stands for its mirror image too, as `side` says, and for its copy at each of its
    `frames`.

    Positions are in m, and sizes in mm. A size that the part does not have is None.
    """

    name: str
    """Its unique name."""
    kind: PartKind
    """What it is, such as "strake", "stiffener" or "web"."""
    member: str
    """The member that it is part of."""
    section: str
    """The name of the section that it is in, or that it is attached to."""
    entry: str
    """The entry of `[structure]` that describes it, such as "floor #2"; or "section"."""
    key: str
    """The entry's key that gives its size, such as "thickness" or "face_plate"."""
    origin: Origin | None
    """The file and line of that entry. None for a ship that was made in code."""
    x: tuple[float, float]
    """Its least and greatest x."""
    y: tuple[float, float]
    """Its least and greatest y."""
    z: tuple[float, float]
    """Its least and greatest z."""
    frames: tuple[float, ...] = ()
    """The x of each copy of a transverse part or an opening. Empty for a part that runs along the ship."""
    side: Literal["both", "port", "starboard"] = "both"
    """The side of the ship that has it. Its `y` is positive on either."""
    thickness: float | None = None
    """The thickness of plating, as built."""
    profile: Profile | None = None
    """The profile of a stiffener or a face plate."""
    yield_stress: float | None = None
    """The yield stress of its steel, in N/mm²."""
    span: float | None = None
    """The greatest length between supports; an opening's length."""
    spacing: float | None = None
    """The greatest spacing of its stiffeners, or of itself if it is a stiffener."""
    depth: float | None = None
    """The depth of a web, a cross-tie or a corrugation; or the height of an opening."""
    on: int | None = None
    """The number of the part that a stiffener or face plate stands on, or that an opening is in."""
    supports: tuple[str, ...] = ()
    """The members that hold its ends or edges."""
    spaces: tuple[tuple[str, ...], tuple[str, ...]] = ((), ())
    """The tanks, or else "void", "sea" or "atmosphere", on the stiffeners' face and on the other face."""
    _shape: Any = field(repr=False)

    @property
    def shape(self) -> Any:
        """Its point, line or area in the plane of the section, as a shapely geometry of [y, z]."""
        return self._shape


@define
class PartList:
    """The parts of one section. A part's number is its place in the list of the whole ship."""

    section: str
    first: int
    x: tuple[float, float]
    names: set[str] = Factory(set)
    """The names that are in use."""
    parts: list[Part] = Factory(list)

    def add(self, shape: Any, **facts: Any) -> int:
        """Adds the part that has this shape in the plane of the section, and returns its number."""
        y_low, z_low, y_high, z_high = (round(float(each), 4) for each in shapely.bounds(shape))
        facts |= {
            name: round(float(facts[name]), 1) for name in ("span", "spacing", "depth") if name in facts
        }
        name, count = facts["name"], 1
        while facts["name"] in self.names:
            count += 1
            facts["name"] = Text("{title} ({number})", title=name, number=count)
        self.names.add(facts["name"])
        frames = facts.get("frames")
        facts.setdefault("x", (min(frames), max(frames)) if frames else self.x)
        self.parts.append(
            Part(section=self.section, y=(y_low, y_high), z=(z_low, z_high), shape=shape, **facts)
        )
        return self.first + len(self.parts) - 1

    def __getitem__(self, number: int) -> Part:
        return self.parts[number - self.first]


def shape_of(part: Part) -> Any:
    """Its point, line or area in the plane of the section."""
    return part._shape

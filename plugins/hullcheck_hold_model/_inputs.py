"""The step's table in the ship file, and its constants in the edition."""

from collections.abc import Mapping
from typing import Literal

from attrs import frozen

from hullcheck import InputError, Text, key

CARGO, BALLAST, EMPTY = "C", "B", "-"


@frozen(kw_only=True)
class Case:
    """A load case (GD05 chapter 7)."""

    name: str = key("Its number or name.")
    draught: Literal["scantling", "ballast", "heavy_ballast"] | float | None = key(
        "The ship's draught of that name, or one in metres.", default=None, at_least=0
    )
    depth_share: float | None = key(
        "Instead: the draught over the depth.", default=None, at_least=0, at_most=1
    )
    tanks: tuple[str, str, str] = key(
        "The aft, middle and fore holds, a letter for each cargo tank from port to starboard: "
        "C is full of cargo, B full of ballast, and - empty."
    )
    ballast: bool | None = key("Whether the ballast tanks are full. Else they are empty.", default=None)
    at_sea: bool = key("Whether waves add to the moment and the pressure.")
    bending: Literal["local", "hogging", "sagging", "both"] | None = key(
        "The hull girder moment's sense. `local` is the one that adds to the middle hold's own bending. "
        "Else both senses, and the local one has the case's name without a mark.",
        default=None,
    )
    still_water_moment: float | None = key(
        "Ms, hogging positive. Else from the loading conditions.", default=None, unit="kN·m"
    )
    end_moments: tuple[float, float] | None = key(
        "The actual moments on the aft and fore ends, hogging positive (GD05 4.3.1).",
        default=None,
        unit="kN·m",
    )

    def __attrs_post_init__(self) -> None:
        if (self.draught is None) == (self.depth_share is None):
            raise InputError("give one of 'draught' and 'depth_share'")
        if set("".join(self.tanks)) - {CARGO, BALLAST, EMPTY}:
            raise InputError("takes only the letters C, B and -", place="tanks")
        if self.end_moments and (self.bending or self.still_water_moment is not None):
            raise InputError("leaves no place for 'bending' or 'still_water_moment'", place="end_moments")


@frozen(kw_only=True)
class Settings:
    """The `[hold_model]` table."""

    tank: str | None = key(
        "A cargo tank of the middle hold. Else the one at the section.", default=None, eases=True
    )
    ballast_draught: float | None = key(
        "Else the least mean draught of the ballast conditions.", default=None, unit="m", above=0, eases=True
    )
    cases: tuple[Case, ...] = key(
        "Load cases in place of the edition's.", default=(), name="case", eases=True
    )
    element_size: float | None = key(
        "Else the longitudinals' spacing.", default=None, unit="mm", at_least=20, eases=True
    )
    full_breadth: bool = key("Solve the whole breadth even where a half would do.", default=False)
    element_limit: int = key("The most plate elements that the mesh may have.", default=500_000, above=0)
    memory_limit: float = key("The most memory that the solution may take.", default=4.0, unit="GB", above=0)
    export: tuple[Literal["nastran", "nastran_nodal", "calculix", "vtu"], ...] = key(
        "The files of the model that are written with the report.", default=("nastran", "calculix", "vtu")
    )

    def __attrs_post_init__(self) -> None:
        names = [case.name for case in self.cases]
        if twice := [name for name in names if names.count(name) > 1]:
            raise InputError(f"the name '{twice[0]}' stands twice", place="case")


@frozen(kw_only=True)
class Arrangement:
    """The cases of tankers with so many longitudinal bulkheads."""

    title: Text = key("The arrangement, in words.")
    longitudinal_bulkheads: int = key("Between the cargo tanks.", at_least=0)
    half_breadth: bool = key("Whether half of the breadth may be solved.")
    clause: str = key("Where its cases stand.")
    cases: tuple[Case, ...] = key("Its cases.", name="case")


@frozen(kw_only=True)
class Clauses:
    mesh: str
    supports: Text
    still_water: str
    wave: str
    end_moment: str
    correction: str
    cases: Text


@frozen(kw_only=True)
class Rules:
    """The edition's `[hold_model]` table."""

    clauses: Clauses = key("The clause of each kind of result.")
    rows: int = key("The fewest elements over the depth of a web, and in a frame bay.", at_least=1)
    linked: tuple[str, ...] = key("The freedoms of an end section that follow its independent point.")
    held_aft: tuple[str, ...] = key("The freedoms that are held at the aft independent point.")
    held_fore: tuple[str, ...] = key("Those at the fore one.")
    correction: str = key("M_r of equal holds, from Q_m, Q_e and L_0.")
    equal_within: float = key("Half holds within this share of half the middle one are equal.", at_least=0)
    full_draught: float = key(
        "A draught from this share of the scantling draught is full.", above=0, at_most=1
    )
    like_draught: float = key(
        "A case of the ship file stands for one of the edition's whose draught is within this share of the depth.",
        at_least=0,
    )
    arrangements: Mapping[str, Arrangement] = key("The load cases of each arrangement.", name="arrangement")

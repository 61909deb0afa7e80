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
        "The name of one of the ship's draughts, or a draught in metres.", default=None, at_least=0
    )
    depth_share: float | None = key(
        "The draught divided by the depth, in place of `draught`.", default=None, at_least=0, at_most=1
    )
    tanks: tuple[str, str, str] = key(
        "The aft, middle and fore holds, a letter for each cargo tank from port to starboard: "
        "C is full of cargo, B full of ballast, and - empty."
    )
    ballast: bool | None = key("Whether the ballast tanks are full. Default: empty.", default=None)
    at_sea: bool = key("Whether waves add to the moment and the pressure.")
    bending: Literal["local", "hogging", "sagging", "both"] | None = key(
        "The sense of the hull girder moment. `local` is the sense that adds to the middle hold's bending. "
        "Default: both senses, and the local one has the case's name without a suffix. "
        "A case in harbour with `still_water_moment` has only the sense of that moment.",
        default=None,
    )
    still_water_moment: float | None = key(
        "Ms, hogging positive. Default: from the loading conditions.", default=None, unit="kN·m"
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
            raise InputError(
                "cannot be given together with 'bending' or 'still_water_moment'", place="end_moments"
            )


@frozen(kw_only=True)
class Settings:
    """The `[hold_model]` table."""

    tank: str | None = key(
        "A cargo tank of the middle hold. Default: the tank at the section.", default=None, eases=True
    )
    ballast_draught: float | None = key(
        "The ballast draught db. Default: the least mean draught of the ballast conditions.",
        default=None,
        unit="m",
        above=0,
        eases=True,
    )
    cases: tuple[Case, ...] = key(
        "Load cases in place of the edition's.", default=(), name="case", eases=True
    )
    element_size: float | None = key(
        "The size of the elements. Default: the spacing of the longitudinals.",
        default=None,
        unit="mm",
        at_least=20,
        eases=True,
    )
    full_breadth: bool = key("Solve the full breadth even if half of it is enough.", default=False)
    element_limit: int = key("The most plate elements that the mesh may have.", default=500_000, above=0)
    memory_limit: float = key("The most memory that the solution may take.", default=4.0, unit="GB", above=0)
    export: tuple[Literal["nastran", "nastran_nodal", "calculix", "vtu"], ...] = key(
        "The files of the model that are written with the report.", default=("nastran", "calculix", "vtu")
    )

    def __attrs_post_init__(self) -> None:
        names = [case.name for case in self.cases]
        if twice := [name for name in names if names.count(name) > 1]:
            raise InputError(f"the name '{twice[0]}' is used twice", place="case")


@frozen(kw_only=True)
class Arrangement:
    """The cases of tankers with a given number of longitudinal bulkheads."""

    title: Text = key("The arrangement, in words.")
    longitudinal_bulkheads: int = key("The number of them between the cargo tanks.", at_least=0)
    half_breadth: bool = key("Whether half of the breadth may be solved.")
    clause: str = key("The clause that gives its cases.")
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
    held_fore: tuple[str, ...] = key("The freedoms that are held at the fore independent point.")
    correction: str = key("M_r of equal holds, from Q_m, Q_e and L_0.")
    equal_within: float = key(
        "The holds count as equal if their lengths differ by no more than this share.", at_least=0
    )
    full_draught: float = key(
        "A draught of at least this share of the scantling draught counts as full load.", above=0, at_most=1
    )
    like_draught: float = key(
        "A case of the ship file can replace a case of the edition "
        "if their draughts differ by no more than this share of the depth.",
        at_least=0,
    )
    arrangements: Mapping[str, Arrangement] = key("The load cases of each arrangement.", name="arrangement")

"""The step's tables in the ship file and in the edition."""

from collections.abc import Mapping
from typing import Literal

from attrs import frozen

from hullcheck import InputError, Text, evaluate, key, suggest


@frozen(kw_only=True)
class Settings:
    """The static wave."""

    height: float | None = key(
        "The wave height from trough to crest. Default: that of the standard.",
        default=None,
        unit="m",
        above=0,
        eases=True,
    )
    length: float | None = key(
        "The wave length from crest to crest. Default: the ship's length.",
        default=None,
        unit="m",
        above=0,
        eases=True,
    )
    standard: str | None = key(
        "The standard that gives the height: 1958, 1962 or naval. Default: that of the edition.",
        default=None,
        eases=True,
    )
    oblique: bool = key(
        "Turn the ship to the angle at which it spans exactly one wave that is shorter than the ship.",
        default=False,
        eases=True,
    )
    smith: bool = key("Correct the pressure for the water's orbital motion.", default=False, eases=True)
    design_curve: Literal["standard", "shifted", "travelling"] = key(
        "The loads that are checked. `standard`: the crest and the trough amidships. `shifted`: the same, "
        "with the moments shifted towards the ends. `travelling`: the envelope of all positions of the "
        "crest.",
        default="shifted",
        eases=True,
    )
    hand_method: bool = key(
        "Also balance each loading condition by Muckle's method, on 20 intervals.", default=False
    )

    def __attrs_post_init__(self) -> None:
        if self.oblique and self.length is None:
            raise InputError("needs the wave's 'length'", place="oblique")


@frozen(kw_only=True)
class HeightRange:
    up_to: float | None = key("The greatest length for which the formula applies.", default=None, unit="m")
    formula: str = key("The height in m, from the ship's length L and the wave's L_w.")

    def __attrs_post_init__(self) -> None:
        try:
            evaluate(self.formula, L=1.0, L_w=1.0)
        except (SyntaxError, ValueError, TypeError) as error:
            raise InputError(f"is not a formula in L and L_w: {error}", place="formula") from None


@frozen(kw_only=True)
class Standard:
    title: Text
    by: Literal["L", "L_w"] = key("The length that selects the range.")
    heights: tuple[HeightRange, ...]


@frozen(kw_only=True)
class Clauses:
    wave: str
    loads: str
    smith: str
    design_curve: str
    displacement: str


@frozen(kw_only=True)
class Rules:
    clauses: Clauses
    standards: Mapping[str, Standard]
    standard: str = key("The standard that gives the height.")
    shift: float = key(
        "The distance by which the design curve shifts each moment, as a fraction of L.",
        at_least=0,
        at_most=0.5,
    )
    full_load_margin: float | None = key(
        "The naval rule: full load is checked only if its moment exceeds that at normal displacement by "
        "this fraction.",
        default=None,
        at_least=0,
    )

    def __attrs_post_init__(self) -> None:
        if self.standard not in self.standards:
            raise InputError(f"is unknown; {suggest(self.standard, self.standards)}", place="standard")

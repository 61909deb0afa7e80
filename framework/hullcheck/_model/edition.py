"""A rule edition, after its files are read and merged."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

import numpy as np
from attrs import field, frozen
from numpy.typing import ArrayLike

from hullcheck._model.errors import InputError
from hullcheck._model.keys import key
from hullcheck._model.ship import ShipType
from hullcheck._model.text import Text
from hullcheck._model.units import Floats


@frozen(kw_only=True)
class Steel:
    """The edition's `[steel]` table."""

    youngs_modulus: float = key("Young's modulus E.", unit="N/mm²", above=0)
    poisson: float = key("Poisson's ratio.", at_least=0, below=0.5)
    density: float = key("The density of steel.", unit="t/m³", above=0)
    factors: tuple[tuple[float, float], ...] = key("Pairs of yield stress and material factor k.", above=0)

    def __attrs_post_init__(self) -> None:
        if not self.factors or list(self.factors) != sorted(self.factors):
            raise InputError("list at least one grade, the weakest first", place="factors")

    def factor(self, yield_stress: ArrayLike) -> Floats:
        """The material factor k for a yield stress in N/mm².

        A steel between two grades counts as the weaker grade. Below the weakest grade, k is inversely
        proportional to the yield stress.
        """
        grades, factors = np.array(self.factors).T
        stress = np.asarray(yield_stress, dtype=float)
        grade = np.maximum(np.searchsorted(grades, stress, side="right") - 1, 0)
        return factors[grade] * np.maximum(grades[0] / np.where(stress > 0, stress, np.nan), 1.0)


@frozen(kw_only=True)
class Scope:
    """The ships that an edition applies to. A ship outside it never passes."""

    description: Text = key("The scope, in words.")
    clause: str = key("Where the rule states it.", default="")
    assumes: Text | None = key(
        "What must be assumed about a ship for it to be within the scope.", default=None
    )
    types: tuple[ShipType, ...] = key("The types of ship. Default: any type.", default=())
    length: tuple[float, float] | None = key("The least and greatest L.", default=None, unit="m")
    length_breadth: tuple[float, float] | None = key("The least and greatest L/B.", default=None)
    length_depth: tuple[float, float] | None = key("The least and greatest L/D.", default=None)
    breadth_depth: tuple[float, float] | None = key("The least and greatest B/D.", default=None)
    breadth_draught: tuple[float, float] | None = key("The least and greatest B/d.", default=None)
    block_coefficient: tuple[float, float] | None = key("The least and greatest Cb.", default=None)


@frozen(kw_only=True)
class Clause:
    """A clause of the rule, and the results that answer it."""

    title: Text = key("What it is about.")
    by: tuple[str, ...] = key(
        "The steps or result ids that answer it. If there are none, the clause is not covered.", default=()
    )
    optional: bool = key(
        "Whether it is one of several methods. It is then not applicable if another one is used.",
        default=False,
    )
    rests_on: tuple[str, ...] = key(
        "The ids of other checks. If one of them is not assessed, the clause is not assessed.", default=()
    )
    used_if: Mapping[str, str] = key(
        "Keys of the ship file, each with a value. The clause's result is used only if one key has its value.",
        default={},
    )
    advice: bool = key(
        "Whether its result is only a warning. It then neither passes nor fails.", default=False
    )


@frozen(kw_only=True)
class SubmissionItem:
    """An item that the rule requires in a submission."""

    title: Text = key("What it is.")
    sections: tuple[str, ...] = key("The report sections that supply it.")
    missing: Text = key("What to add if none of them is in the report.")


@frozen
class Constant:
    """One entry of an edition, with the edition that set it. In `departures`, it may be a key of the ship file."""

    key: str
    """The key, with the tables that it is in."""
    value: Any
    """Its value."""
    origin: str
    """The edition or file that set it."""
    departure: bool = False
    """Whether a user's file or another plugin's edition changed it."""
    replaces: Any = None
    """For a departure: the value that it replaces, if there was one."""


@frozen(kw_only=True)
class Edition:
    """An edition, merged with everything that it extends, includes and borrows."""

    title: Text = key("Its title in the report.")
    steps: Mapping[str, Literal["required", "advisory", "off"]] = key("The steps that it runs.")
    implementation: Mapping[str, str] = key(
        "The name of another implementation, for each step that uses one.", default={}
    )
    use: Mapping[str, str | tuple[str, ...]] = key("The step or steps that fill each role.", default={})
    requires: Mapping[str, str] = key(
        "Plugins that it needs, each with a version such as '>=1.2'.", default={}
    )
    scope: Scope = key("The ships that it applies to.")
    steel: Steel = key("The steel's constants.")
    clauses: Mapping[str, Clause] = key("The rule's clauses, by number.", default={})
    submission: Mapping[str, SubmissionItem] = key("What a submission contains, by clause.", default={})
    name: str = ""
    """The edition's name, or the name of its file."""
    rules: Mapping[str, Any] = field(factory=dict)
    """Each step's constants, by the step's name."""
    constants: tuple[Constant, ...] = ()
    """Every entry, with the edition that set it."""
    hashes: Mapping[Path, str] = field(factory=dict)
    """The SHA-256 hash of every file read."""
    own_files: tuple[Path, ...] = ()
    """Those of the files that no plugin supplies. The edition's own file is first."""

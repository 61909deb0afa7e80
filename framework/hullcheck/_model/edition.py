"""A rule edition, resolved."""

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

    youngs_modulus: float = key("E.", unit="N/mm²", above=0)
    poisson: float = key("Poisson's ratio.", at_least=0, below=0.5)
    density: float = key("Its density.", unit="t/m³", above=0)
    factors: tuple[tuple[float, float], ...] = key("Pairs of yield stress and material factor k.", above=0)

    def __attrs_post_init__(self) -> None:
        if not self.factors or list(self.factors) != sorted(self.factors):
            raise InputError("list at least one grade, the weakest first", place="factors")

    def factor(self, yield_stress: ArrayLike) -> Floats:
        """The material factor k.

        A steel between two grades counts as the weaker. Below the weakest, k grows in proportion.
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
    assumes: Text | None = key("What must be assumed of a ship for it to be within the scope.", default=None)
    types: tuple[ShipType, ...] = key("The types of ship. Else any.", default=())
    length: tuple[float, float] | None = key("The least and greatest L.", default=None, unit="m")
    length_breadth: tuple[float, float] | None = key("The least and greatest L/B.", default=None)
    length_depth: tuple[float, float] | None = key("The least and greatest L/D.", default=None)
    breadth_depth: tuple[float, float] | None = key("The least and greatest B/D.", default=None)
    breadth_draught: tuple[float, float] | None = key("The least and greatest B/d.", default=None)
    block_coefficient: tuple[float, float] | None = key("The least and greatest Cb.", default=None)


@frozen(kw_only=True)
class Clause:
    """A clause of the rule, and what answers it."""

    title: Text = key("What it is about.")
    by: tuple[str, ...] = key("The steps or result ids that answer it. None: we do not cover it.", default=())
    optional: bool = key("Whether it is one of several ways, so not applicable if unused.", default=False)
    rests_on: tuple[str, ...] = key(
        "Other checks' ids. It is not assessed while one of them is not.", default=()
    )
    used_if: Mapping[str, str] = key(
        "Keys of the ship file with a value each. Its result drives a check only if one of them has that value.",
        default={},
    )
    advice: bool = key(
        "Whether its result is only a warning, and so neither passes nor fails.", default=False
    )


@frozen(kw_only=True)
class SubmissionItem:
    """Something that the rule wants a submission to contain."""

    title: Text = key("What it is.")
    sections: tuple[str, ...] = key("The report sections that supply it.")
    missing: Text = key("What to add if none of them is in the report.")


@frozen
class Constant:
    """One entry of a resolved edition, and the edition that set it.

    `departure` marks an entry that a user's file or another plugin's edition set; `replaces` is then what
    stood before, if anything. Among a run's `departures`, it may also be a key of the ship file.
    """

    key: str
    value: Any
    origin: str
    departure: bool = False
    replaces: Any = None


@frozen(kw_only=True)
class Edition:
    """An edition with all that it extends folded in.

    `rules` holds each step's constants, and `hashes` every file read. `own_files` are those of them that come
    with no plugin, the edition's own file first.
    """

    title: Text = key("Its title in the report.")
    steps: Mapping[str, Literal["required", "advisory", "off"]] = key("The steps that it runs.")
    implementation: Mapping[str, str] = key("Another implementation of a step, by name.", default={})
    use: Mapping[str, str | tuple[str, ...]] = key("The step or steps that fill each role.", default={})
    requires: Mapping[str, str] = key(
        "Plugins that it needs, each with a version such as '>=1.2'.", default={}
    )
    scope: Scope = key("The ships that it applies to.")
    steel: Steel = key("The steel's constants.")
    clauses: Mapping[str, Clause] = key("The rule's clauses, by number.", default={})
    submission: Mapping[str, SubmissionItem] = key("What a submission contains, by clause.", default={})
    name: str = ""
    rules: Mapping[str, Any] = field(factory=dict)
    constants: tuple[Constant, ...] = ()
    hashes: Mapping[Path, str] = field(factory=dict)
    own_files: tuple[Path, ...] = ()

"""The results of a run, as `results.json` stores them."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeVar

import numpy as np
from attrs import field, frozen
from numpy.typing import ArrayLike, NDArray

from hullcheck._model.edition import Constant
from hullcheck._model.errors import suggest
from hullcheck._model.quantity import Quantity
from hullcheck._model.ship import Default
from hullcheck._model.units import Floats

Status = Literal["pass", "fail", "not_assessed"]
Verdict = Literal["pass", "fail", "incomplete"]
StepStatus = Literal["done", "skipped", "not_assessed", "crashed", "not_run"]
ClauseStatus = Literal[
    "passed", "failed", "not_assessed", "not_applicable", "not_covered", "not_used", "advice"
]


@frozen(kw_only=True, eq=False)
class Entry:
    """What a value, a curve and a check have in common. In each of those lists, (`id`, `case`, `subject`) is
    unique.
    """

    id: str
    """`<step>.<name>`."""
    case: str | None = None
    """The loading condition or load case, if it has one."""
    subject: str | None = None
    """What it is about, such as a section or a tank, if it has one."""
    title: str = ""
    """Its title in the report."""
    clause: str = ""
    """The clause of the rule that it comes from."""

    @property
    def step(self) -> str:
        """The name of the step that recorded it."""
        return self.id.partition(".")[0]


@frozen(kw_only=True, eq=False)
class Value(Entry):
    """One recorded number."""

    value: float | None
    """The number, or None if it was not finite."""
    unit: str
    """Its unit. It is empty for a pure number."""
    working: Quantity | None = None
    """Its formula and terms, or its source, if the step gave them."""


@frozen(kw_only=True, eq=False)
class Curve(Entry):
    """One recorded curve. It is linear between its points."""

    x: Floats
    """The points along the curve. They never decrease."""
    y: Floats
    """The value at each point."""
    unit: str
    """The unit of `y`."""
    x_unit: str = "m"
    """The unit of `x`."""

    def at(self, x: ArrayLike) -> Floats:
        """Its values at `x`. They are NaN beyond its ends."""
        return np.interp(np.asarray(x, dtype=float), self.x, self.y, left=np.nan, right=np.nan)


@frozen(kw_only=True, eq=False)
class Check(Entry):
    """One recorded check of a demand against a capacity."""

    status: Status
    """"pass", "fail" or "not_assessed"."""
    utilisation: float | None = None
    """The demand divided by the capacity, or None if there is no such number. Up to 1 passes."""
    demand: Quantity | None = None
    """The load or the required size, with its working."""
    capacity: Quantity | None = None
    """The strength or the actual size, with its working."""
    where: str = ""
    """The point or element that governs."""
    reason: str = ""
    """Why it is not assessed, or why it fails without a utilisation."""
    required: bool = True
    """False for an advisory check, which does not affect the verdict."""
    part: str = ""
    """The name of the part of the structure that governs."""
    origin: str = ""
    """The file and line that describe that part."""


@frozen(kw_only=True, eq=False)
class Columns:
    """A table too long for the report, such as every element's check. It is written to a file of its own."""

    id: str
    """`<step>.<name>`."""
    title: str
    """Its title."""
    columns: Mapping[str, NDArray[Any]]
    """Arrays of equal length, by heading."""
    units: Mapping[str, str] = field(factory=dict)
    """The unit of each column that has one, by heading."""


@frozen
class Note:
    """An assumption that the program made, or a warning."""

    kind: Literal["assumption", "warning"]
    """Which of the two it is."""
    step: str
    """The step that gave it, or another source such as "ship" or "edition"."""
    text: str
    """Its wording."""
    clause: str = ""
    """The clause that it concerns, if any."""


@frozen(kw_only=True)
class StepRecord:
    """How one step ended."""

    name: str
    """The step's name."""
    title: str
    """Its title in the report."""
    plugin: str
    """The plugin that has it."""
    criterion: bool
    """True for a strength criterion, and False for a load provider."""
    required: bool
    """False if the edition makes it advisory."""
    status: StepStatus
    """"done", "skipped", "not_assessed", "crashed" or "not_run"."""
    reason: str = ""
    """Why it is not done."""
    details: str = ""
    """The traceback of a crash."""


@frozen(kw_only=True)
class ClauseRecord:
    """The status of one clause of the edition."""

    number: str
    """The clause's number."""
    title: str
    """Its title."""
    status: ClauseStatus
    """"not_used" means that its result was computed, but no required check depends on it. "advice" means that its
    result is only a warning. [Editions](editions.md#clauses) explains every status.
    """
    utilisation: float | None = None
    """The greatest utilisation of its checks, if it has any."""


@frozen(kw_only=True)
class Provenance:
    """The software and the files that produced the results."""

    version: str
    """The version of hullcheck."""
    plugins: Mapping[str, str]
    """The version of each plugin, by its name."""
    inputs: Mapping[str, str]
    """The SHA-256 hash of each input file, by its name."""
    edition: Mapping[str, str]
    """The SHA-256 hash of each file of the edition, by its name."""


_E = TypeVar("_E", bound=Entry)


@frozen(kw_only=True, eq=False, repr=False)
class Results:
    """The verdict and all the results of a run, as `results.json` stores them."""

    verdict: Verdict
    """"pass", "fail" or "incomplete"."""
    ship_name: str = ""
    """The ship's name."""
    ruleset: str = ""
    """The edition's name."""
    only: tuple[str, ...] = ()
    """The steps that were asked for. It is empty for a whole run."""
    values: tuple[Value, ...] = ()
    """The recorded numbers."""
    curves: tuple[Curve, ...] = ()
    """The recorded curves."""
    checks: tuple[Check, ...] = ()
    """The recorded checks."""
    notes: tuple[Note, ...] = ()
    """The assumptions and warnings."""
    defaults: tuple[Default, ...] = ()
    """The defaults that were taken for absent keys."""
    departures: tuple[Constant, ...] = ()
    """The departures from the published edition, in the ship file and in the user's edition."""
    steps: tuple[StepRecord, ...] = ()
    """How each step ended, in the order in which they ran."""
    clauses: tuple[ClauseRecord, ...] = ()
    """The status of each clause of the edition."""
    provenance: Provenance | None = None
    """The software and the files that produced the results."""

    def __repr__(self) -> str:
        return f"<{self.ship_name} under {self.ruleset}: {self.verdict}, {len(self.checks)} checks>"

    def value(self, id: str, case: str | None = None, subject: str | None = None) -> float:
        """The number of one value, or NaN if it was not finite. It raises `KeyError` if there is no such value."""
        number = _find(self.values, id, case, subject).value
        return np.nan if number is None else number

    def curve(self, id: str, case: str | None = None, subject: str | None = None) -> Curve:
        """One curve. It raises `KeyError` if there is no such curve."""
        return _find(self.curves, id, case, subject)

    def check(self, id: str, case: str | None = None, subject: str | None = None) -> Check:
        """One check. It raises `KeyError` if there is no such check."""
        return _find(self.checks, id, case, subject)

    def governing(self) -> tuple[Check, ...]:
        """The worst check of each id, worst first: failed, then not assessed, then passed."""
        worst: dict[str, Check] = {}
        for check in sorted(self.checks, key=_severity):
            worst.setdefault(check.id, check)
        return tuple(worst.values())


def _severity(check: Check) -> tuple[bool, int, float]:
    rank = ("fail", "not_assessed", "pass").index(check.status)
    return not check.required, rank, -np.inf if check.utilisation is None else -check.utilisation


def _find(entries: Iterable[_E], id: str, case: str | None, subject: str | None) -> _E:
    same_id = [entry for entry in entries if entry.id == id]
    for entry in same_id:
        if (entry.case, entry.subject) == (case, subject):
            return entry
    if not same_id:
        raise KeyError(f"there is no result '{id}'; {suggest(id, {entry.id for entry in entries})}")
    known = ", ".join(repr((entry.case, entry.subject)) for entry in same_id[:12])
    raise KeyError(f"'{id}' has no case and subject {(case, subject)!r}; it has {known}")

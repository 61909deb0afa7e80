"""What a run found, as `results.json` stores it."""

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
    """`id`, `case` and `subject` are unique together among the values, the curves and the checks."""

    id: str
    case: str | None = None
    subject: str | None = None
    title: str = ""
    clause: str = ""

    @property
    def step(self) -> str:
        return self.id.partition(".")[0]


@frozen(kw_only=True, eq=False)
class Value(Entry):
    """A number, or None if it was not finite. `working` is there if it was derived by a formula."""

    value: float | None
    unit: str
    working: Quantity | None = None


@frozen(kw_only=True, eq=False)
class Curve(Entry):
    """Linear between its points. `x` never decreases."""

    x: Floats
    y: Floats
    unit: str
    x_unit: str = "m"

    def at(self, x: ArrayLike) -> Floats:
        """Its values at `x`; not a number beyond its ends."""
        return np.interp(np.asarray(x, dtype=float), self.x, self.y, left=np.nan, right=np.nan)


@frozen(kw_only=True, eq=False)
class Check(Entry):
    """Demand against capacity. `where` names the governing point or element.

    `part` is the name of the part that it is in, and `origin` the file and line that describe that part.
    """

    status: Status
    utilisation: float | None = None
    demand: Quantity | None = None
    capacity: Quantity | None = None
    where: str = ""
    reason: str = ""
    required: bool = True
    part: str = ""
    origin: str = ""


@frozen(kw_only=True, eq=False)
class Columns:
    """A table too long for the report, such as every element's check. It is written to a file of its own."""

    id: str
    title: str
    columns: Mapping[str, NDArray[Any]]
    units: Mapping[str, str] = field(factory=dict)


@frozen
class Note:
    """An assumption of ours, or a warning."""

    kind: Literal["assumption", "warning"]
    step: str
    text: str
    clause: str = ""


@frozen(kw_only=True)
class StepRecord:
    """How one step ended. `details` is the traceback of a crash."""

    name: str
    title: str
    plugin: str
    criterion: bool
    required: bool
    status: StepStatus
    reason: str = ""
    details: str = ""


@frozen(kw_only=True)
class ClauseRecord:
    """How one clause of the edition stands.

    It is "not_used" if its result was computed but no required check rests on it, and "advice" if the rule's
    result is only a warning.
    """

    number: str
    title: str
    status: ClauseStatus
    utilisation: float | None = None


@frozen(kw_only=True)
class Provenance:
    """What made the results. `inputs` and `edition` map file names to SHA-256 hashes."""

    version: str
    plugins: Mapping[str, str]
    inputs: Mapping[str, str]
    edition: Mapping[str, str]


_E = TypeVar("_E", bound=Entry)


@frozen(kw_only=True, eq=False, repr=False)
class Results:
    """The verdict and everything behind it."""

    verdict: Verdict
    ship_name: str = ""
    ruleset: str = ""
    only: tuple[str, ...] = ()
    values: tuple[Value, ...] = ()
    curves: tuple[Curve, ...] = ()
    checks: tuple[Check, ...] = ()
    notes: tuple[Note, ...] = ()
    defaults: tuple[Default, ...] = ()
    departures: tuple[Constant, ...] = ()
    steps: tuple[StepRecord, ...] = ()
    clauses: tuple[ClauseRecord, ...] = ()
    provenance: Provenance | None = None

    def __repr__(self) -> str:
        return f"<{self.ship_name} under {self.ruleset}: {self.verdict}, {len(self.checks)} checks>"

    def value(self, id: str, case: str | None = None, subject: str | None = None) -> float:
        """One value's number, which is not a number if it was not finite."""
        number = _find(self.values, id, case, subject).value
        return np.nan if number is None else number

    def curve(self, id: str, case: str | None = None, subject: str | None = None) -> Curve:
        return _find(self.curves, id, case, subject)

    def check(self, id: str, case: str | None = None, subject: str | None = None) -> Check:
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

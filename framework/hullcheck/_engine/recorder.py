"""The `Recorder`, with which a step records its results."""

import copy
import math
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np
from attrs import Factory, define, evolve, field, fields_dict, frozen
from numpy.typing import ArrayLike, NDArray

from hullcheck._engine.cache import Arrays, cached
from hullcheck._engine.permissible import Support
from hullcheck._model.origin import Origin
from hullcheck._model.profile import Profile
from hullcheck._model.quantity import Quantity, derive
from hullcheck._model.results import Check, Columns, Curve, Entry, Note, Status, Value
from hullcheck._model.text import Text
from hullcheck.files._text import digest
from hullcheck.files._units import conversion
from hullcheck.structure import Part

Progress: TypeAlias = Callable[[str, int, int], None]
"""A function that is given what is running, how many parts of it are done, and how many there are."""

_Key: TypeAlias = tuple[str, str | None, str | None]

_Result = TypeVar("_Result")

_UNKNOWN = math.nextafter(1, 2)
"""Ranks a part that was not assessed above one that passes, and below one that fails."""


class EntryUsage(NamedTuple):
    """The arguments of `Recorder.entry`."""

    origin: Origin
    key: str
    name: str
    size: float | Profile
    utilisation: float


class PartWorking(NamedTuple):
    """The arguments of `Recorder.parts`, where it has a `working`. `ranks` is (rows, numbers)."""

    numbers: NDArray[np.intp]
    ranks: NDArray[np.float64]
    record: "Callable[[Recorder, int, int], object]"


@define
class Recorded:
    """What one step recorded."""

    values: dict[_Key, Value] = Factory(dict)
    curves: dict[_Key, Curve] = Factory(dict)
    checks: dict[_Key, Check] = Factory(dict)
    parts: dict[str, dict[int, float]] = Factory(dict)
    workings: dict[str, list[PartWorking]] = Factory(dict)
    supports: list[Support] = Factory(list)
    alternatives: dict[str, dict[str, Any]] = Factory(dict)
    entries: dict[str, list[EntryUsage]] = Factory(dict)
    tables: dict[str, Columns] = Factory(dict)
    files: dict[str, Callable[[], bytes]] = Factory(dict)
    notes: dict[Note, None] = Factory(dict)
    hashes: dict[Path, str] = Factory(dict)
    without_unit: list[str] = Factory(list)
    unlike_units: list[str] = Factory(list)
    nothing_to_check: bool = False


@frozen(eq=False)
class Kept:
    """What a function returned and recorded."""

    result: Any
    recorded: Recorded
    stamp: object = field(factory=object, init=False)
    """Stands for this result in the arguments of other calls."""


Keeper: TypeAlias = Callable[[Callable[..., Any], Sequence[object], Callable[[], Kept]], Kept]
"""Given a function, its arguments and a way to call it, returns an earlier result or a new one."""


class Recorder:
    """A step's parameter `out`. The engine makes one for each step. Each `name` becomes the id `<step>.<name>`."""

    def __init__(
        self,
        step: str,
        version: str,
        recorded: Recorded,
        progress: Progress,
        offered: Mapping[str, Mapping[str, Any]] | None = None,
        *,
        checks_only: bool = False,
        keeper: Keeper | None = None,
    ) -> None:
        self._offered, self._checks_only, self._keeper = offered or {}, checks_only, keeper
        self._step, self._version, self._recorded, self._progress = step, version, recorded, progress

    def value(
        self,
        name: str,
        value: Quantity | float,
        unit: str | None = None,
        *,
        title: str,
        clause: str,
        case: str | None = None,
        subject: str | None = None,
    ) -> Quantity:
        """Record a number, and return it as a term for other formulas.

        A `Quantity` has its own unit. For a pure number, give "" as the unit. A number that is not finite is
        stored as None, and the step then cannot pass.
        """
        quantity = self._quantity(name, value, unit)
        finite = math.isfinite(quantity.value)
        entry = Value(
            **self._entry(name, title, clause, case, subject),
            value=quantity.value if finite else None,
            unit=quantity.unit,
            working=quantity if quantity.formula or quantity.source else None,
        )
        _add(self._recorded.values, entry)
        if not finite:
            reason = Text("The value is not a finite number.")
            self.not_assessed(
                f"{name}_finite", reason, title=title, clause=clause, case=case, subject=subject
            )
        return Quantity(quantity.value, entry.unit, entry.id, case, subject)

    def curve(
        self,
        name: str,
        x: ArrayLike,
        y: ArrayLike,
        unit: str,
        *,
        title: str,
        clause: str,
        case: str | None = None,
        subject: str | None = None,
        x_unit: str = "m",
    ) -> None:
        """Record a curve of finite numbers, dense enough to interpolate linearly. `x` never decreases."""
        along, values = np.array(x, dtype=float), np.array(y, dtype=float)
        if along.ndim != 1 or along.shape != values.shape or not along.size:
            raise ValueError(f"the curve '{name}' needs one y for each x")
        if not (np.isfinite(along).all() and np.isfinite(values).all() and (np.diff(along) >= 0).all()):
            raise ValueError(f"the curve '{name}' must be finite, and its x must never decrease")
        entry = self._entry(name, title, clause, case, subject)
        _add(self._recorded.curves, Curve(**entry, x=along, y=values, unit=unit, x_unit=x_unit))

    def check(
        self,
        name: str,
        demand: Quantity | float,
        capacity: Quantity | float,
        unit: str | None = None,
        *,
        title: str,
        clause: str,
        case: str | None = None,
        subject: str | None = None,
        where: str = "",
        doubt: str = "",
        advisory: bool = False,
        part: Part | None = None,
        origin: Origin | None = None,
    ) -> Check:
        """Record a check. It passes if `demand` divided by `capacity` is at most 1.

        The demand is converted to the capacity's unit. The check is not assessed if the units measure different
        things, a number is not finite, the demand is negative, or the capacity is not positive.

        - `doubt` is a reason why the check must not pass. It may still fail.
        - An `advisory` check does not affect the verdict.
        - `part` is the part of the structure that governs, and `where` is the position.
        - `origin` is the line of the ship file that describes what is checked, where that is no part of the structure.
        """
        load, strength = self._quantity(name, demand, unit), self._quantity(name, capacity, unit)
        try:
            load = _in_unit(load, strength.unit)
        except ValueError:
            doubt = Text(
                "The demand is in {demand} and the capacity in {capacity}, which cannot be compared.",
                demand=load.unit,
                capacity=strength.unit,
            )
            load = evolve(load, value=math.nan)
            self._recorded.unlike_units.append(f"{self._step}.{name}")
        status: Status = "not_assessed"
        utilisation, reason = None, doubt
        if not (math.isfinite(load.value) and math.isfinite(strength.value)):
            reason = doubt or Text("The demand or the capacity is not a finite number.")
        elif load.value < 0 or strength.value <= 0:
            reason = doubt or Text("The demand is negative, or the capacity is not positive.")
        else:
            utilisation = load.value / strength.value
            status = "fail" if utilisation > 1 else "not_assessed" if doubt else "pass"
        check = Check(
            **self._entry(name, title, clause, case, subject),
            status=status,
            utilisation=utilisation,
            demand=load,
            capacity=strength,
            where=where,
            reason=reason,
            required=not advisory,
            part=part.name if part else "",
            origin=str((part.origin if part else origin) or ""),
        )
        _add(self._recorded.checks, check)
        return check

    def fail(
        self,
        name: str,
        reason: str,
        *,
        title: str,
        clause: str,
        case: str | None = None,
        subject: str | None = None,
        where: str = "",
        part: Part | None = None,
    ) -> None:
        """Record a failure that has no utilisation."""
        entry = self._entry(name, title, clause, case, subject)
        if part:
            entry |= {"part": part.name, "origin": str(part.origin or "")}
        _add(self._recorded.checks, Check(**entry, status="fail", reason=reason, where=where))

    def not_assessed(
        self,
        name: str,
        reason: str,
        *,
        title: str,
        clause: str,
        case: str | None = None,
        subject: str | None = None,
        advisory: bool = False,
    ) -> None:
        """Record a check that could not be made. The verdict then cannot be `pass`, unless the check is
        `advisory`.
        """
        entry = self._entry(name, title, clause, case, subject)
        _add(
            self._recorded.checks, Check(**entry, status="not_assessed", reason=reason, required=not advisory)
        )

    def parts(
        self,
        name: str,
        numbers: ArrayLike,
        utilisation: ArrayLike,
        working: "Callable[[Recorder, int, int], object] | None" = None,
    ) -> None:
        """Record which parts the check `name` covered, with the utilisation of each. Coverage and sizing use
        this.

        `numbers` are indices into `structure.parts`, and −1 is ignored. They run along the last axis of
        `utilisation`. A number may repeat, also in a later call, and the part then keeps its greatest
        utilisation. NaN means that the part was not fully assessed. Only a failure replaces NaN.

        `working(out, row, column)` records the check of one utilisation, where `column` is its place in
        `numbers`, and `row` counts along the other axes. It is called later, by `Run.check_of_part`.
        """
        listed, which = np.unique(np.asarray(numbers, np.intp).ravel(), return_inverse=True)
        if not which.size:
            return
        usage = np.asarray(utilisation, float)
        usage = np.broadcast_to(usage, (*usage.shape[:-1], which.size)).reshape(-1, which.size)
        worst = np.full(listed.size, -np.inf)
        ranks = np.where(np.isnan(usage), _UNKNOWN, usage)
        np.maximum.at(worst, which, ranks.max(axis=0, initial=-np.inf))
        if working and ranks.size:
            worked = PartWorking(listed[which], ranks, working)
            self._recorded.workings.setdefault(f"{self._step}.{name}", []).append(worked)
        kept = self._recorded.parts.setdefault(f"{self._step}.{name}", {})
        for number, found in zip(listed.tolist(), worst.tolist(), strict=True):
            if number >= 0 and found > -math.inf:
                before = kept.get(number, -math.inf)
                found = max(found, _UNKNOWN if math.isnan(before) else before)
                kept[number] = math.nan if found == _UNKNOWN else found

    def entry(self, name: str, entry: Any, key: str, utilisation: float) -> None:
        """Record the utilisation of a thickness or a profile in the step's own table, so that sizing can change
        it.

        `entry` must have the attributes `origin` and `name`, and the one that `key` names.
        """
        if entry.origin and getattr(entry, key):
            hint = EntryUsage(entry.origin, key, entry.name, getattr(entry, key), utilisation)
            self._recorded.entries.setdefault(f"{self._step}.{name}", []).append(hint)

    def supports(
        self, name: str, x: ArrayLike, hogging: ArrayLike, sagging: ArrayLike, *, subject: str | None = None
    ) -> None:
        """Record the still-water moments, in kN·m, up to which the check `name` passes with the waves added.

        The positions `x` never decrease. Sagging is negative. An infinite moment means no limit, and NaN means
        that the check fails at every moment. `subject` is the name of the section. The least moments of all
        required checks are the run's `permissible.moment_hog` and `permissible.moment_sag`.
        """
        along, *moments = np.broadcast_arrays(
            *(np.array(each, float, ndmin=1) for each in (x, hogging, sagging))
        )
        if along.ndim != 1 or not (along.size and np.isfinite(along).all() and (np.diff(along) >= 0).all()):
            raise ValueError(f"the positions of '{name}' must be finite, and must never decrease")
        self._recorded.supports.append(Support(f"{self._step}.{name}", subject, along, *moments))

    def nothing_to_check(self, reason: str, clause: str = "") -> None:
        """State that the ship has nothing for this criterion to check. Otherwise a criterion with no check cannot
        pass.
        """
        self._recorded.nothing_to_check = True
        self.assume(reason, clause)

    def alternative(self, loads: str, **results: Any) -> None:
        """Offer the results that these steps or roles would have under other `loads`. The verdict does not use
        them.

        After a whole run, the required criteria are repeated with them. Each check is recorded as
        `advice.utilisation`.
        """
        self._recorded.alternatives.setdefault(loads, {}).update(results)

    def alternatives(self) -> Mapping[str, Mapping[str, Any]]:
        """The alternatives from the steps that this step needs. A provider should offer its own result for each."""
        return self._offered

    @property
    def checks_only(self) -> bool:
        """True while the step is repeated under an alternative. Only its checks and its result are then used.

        It may leave out slow work on anything else, such as `table` and `supports`.
        """
        return self._checks_only

    def assume(self, text: str, clause: str = "") -> None:
        """List an assumption in the report. Say which key overrides it."""
        self._recorded.notes[Note("assumption", self._step, text, clause)] = None

    def warn(self, text: str, clause: str = "") -> None:
        """List a warning in the report and the terminal. It does not change the verdict."""
        self._recorded.notes[Note("warning", self._step, text, clause)] = None

    def table(
        self,
        name: str,
        columns: Mapping[str, ArrayLike],
        units: Mapping[str, str] | None = None,
        *,
        title: str,
    ) -> None:
        """Record columns of equal length, such as every element's check, for a table file."""
        arrays = {heading: np.asarray(column) for heading, column in columns.items()}
        if len({array.shape for array in arrays.values()}) != 1:
            raise ValueError(f"the columns of the table '{name}' differ in length")
        id = f"{self._step}.{name}"
        self._recorded.tables[id] = Columns(id=id, title=title, columns=arrays, units=units or {})

    def file(self, name: str, content: Callable[[], bytes]) -> None:
        """Offer the file `<step>/<name>` in the output folder. `content` is called only if it is written."""
        self._recorded.files[f"{self._step}/{name}"] = content

    def input_file(self, path: Path) -> None:
        """Record an input file that the step found by itself, such as an included file."""
        self._recorded.hashes[path] = digest(path)

    def progress(self, what: str, done: int = 0, total: int = 0) -> None:
        """Report the progress of a long computation."""
        self._progress(f"{self._step}: {what}", done, total)

    def cached(self, inputs: object, compute: Callable[[], Arrays]) -> Arrays:
        """The arrays that `compute()` returns, or those of an earlier run with equal `inputs`. It is thread-safe.

        `inputs` must hold everything that the result depends on. Include a version number, and raise it when the
        method changes. It may hold numbers, strings, arrays, attrs instances, and tuples and mappings of them.
        """
        return cached(self._step, (self._version, inputs), compute)

    def kept(self, function: Callable[..., _Result], /, *arguments: Any) -> _Result:
        """`function(*arguments)`, or in a `Checker`, its result from the last run if the arguments are the same.

        The function must depend on its arguments alone, and nothing may change them or its result. If `out` is among
        them, what the function records through it before it returns is kept too. It is offered no `alternatives`.
        Arguments that cannot be pickled never count as the same, unless they are themselves kept results.
        """
        own = copy.copy(self)
        own._recorded, own._offered = Recorded(), {}

        def compute() -> Kept:
            try:
                return Kept(function(*(own if each is self else each for each in arguments)), own._recorded)
            except BaseException:
                self._take_over(own._recorded)
                raise

        inputs = [Recorder if each is self else each for each in arguments]
        kept = self._keeper(function, inputs, compute) if self._keeper else compute()
        self._take_over(kept.recorded)
        return kept.result

    def _take_over(self, recorded: Recorded) -> None:
        """Record again all that is in `recorded`."""
        for name in fields_dict(Recorded):
            mine, more = getattr(self._recorded, name), getattr(recorded, name)
            if not more:
                continue
            if name in ("values", "curves", "checks") and (twice := mine.keys() & more.keys()):
                raise ValueError(f"the result {twice.pop()} is recorded twice")
            if name == "parts":
                for id, usage in more.items():
                    self.parts(id.removeprefix(f"{self._step}."), list(usage), list(usage.values()))
            elif name == "alternatives":
                for loads, results in more.items():
                    self.alternative(loads, **results)
            elif name in ("entries", "workings"):
                for id, listed in more.items():
                    mine.setdefault(id, []).extend(listed)
            elif isinstance(more, dict):
                mine.update(more)
            else:
                setattr(self._recorded, name, mine + more if isinstance(more, list) else more)

    def _quantity(self, name: str, number: Quantity | float, unit: str | None) -> Quantity:
        if isinstance(number, Quantity):
            return number if number.unit or not unit else evolve(number, unit=unit)
        if unit is None:
            self._recorded.without_unit.append(f"{self._step}.{name}")
        return Quantity(number, unit or "")

    def _entry(
        self, name: str, title: str, clause: str, case: str | None, subject: str | None
    ) -> dict[str, Any]:
        return {
            "id": f"{self._step}.{name}",
            "title": title,
            "clause": clause,
            "case": case,
            "subject": subject,
        }


def _in_unit(quantity: Quantity, unit: str) -> Quantity:
    """Convert to `unit`. A number without a unit is taken to have it. `ValueError` if the units cannot be
    compared.
    """
    if not (quantity.unit and unit) or (factor := conversion(quantity.unit, unit)) == 1:
        return quantity
    return derive(f"{factor!r} * x", unit, x=quantity)


def _add(entries: dict[_Key, Any], entry: Entry) -> None:
    key = (entry.id, entry.case or None, entry.subject or None)
    if key in entries:
        raise ValueError(f"the result {key} is recorded twice")
    entries[key] = entry

"""Checks the behaviour that every step must have."""

import copy
import inspect
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from hullcheck._engine.plan import read_settings
from hullcheck._engine.result_names import WRONG_ID
from hullcheck._engine.run import Run
from hullcheck._engine.runner import Runner
from hullcheck._model.errors import InputError
from hullcheck._model.results import Check
from hullcheck._model.ship import Particulars, Ship
from hullcheck._model.text import Text
from hullcheck.files._results import dump_results
from hullcheck.structure import Structure
from hullcheck.testing._inline import run_step


def assert_conforms(
    step: str,
    ship: Ship | str | Path,
    ruleset: str | Path | None = None,
    *,
    plugins: Iterable[object] = (),
    rules: str = "",
) -> None:
    """Assert that `step` behaves as every step must. Give a ship that has the step's inputs.

    - Its results have titles, clauses and units, and each check compares units of the same kind.
    - What it returns is valid for the steps that use it.
    - The edition's clauses name only results that it can record.
    - A second run gives the same results.
    - It neither passes nor crashes on a ship with no data.
    - It does not pass when a result that it uses is NaN. (A ship's own numbers are always finite.)
    - Its report section renders.

    The error lists every fault found. The arguments are those of `run_step`.
    """
    plugins = list(plugins)
    run, again = (run_step(step, ship, ruleset, plugins=plugins, rules=rules) for _ in range(2))
    record = run._runner.records[step]
    if record.status != "done":
        raise AssertionError(f"the step '{step}' gave no result on this ship: {record.reason}")
    faults = [
        *_unlabelled(run, step),
        *_without_inputs(run, step),
        *_on_not_a_number(run, step),
        *_unrendered(run),
    ]
    # The provenance names the temporary edition of each run.
    if len({dump_results(attrs.evolve(each, provenance=None)) for each in (run, again)}) > 1:
        faults.append("a second run gave other results")
    if faults:
        raise AssertionError(f"the step '{step}' does not conform:\n" + "\n".join(dict.fromkeys(faults)))


def _unlabelled(run: Run, step: str) -> Iterator[str]:
    recorded = run._runner.recorded[step]
    entries = [*recorded.values.values(), *recorded.curves.values(), *recorded.checks.values()]
    if not entries:
        yield "it records no value, curve or check"
    for entry in entries:
        if not entry.title:
            yield f"{entry.id} has no title"
        if not entry.clause and entry.id != f"{step}.assessed":
            yield f"{entry.id} has no clause"
    for id in recorded.without_unit:
        yield f'{id} has no unit; give "" for a pure number'
    for id in recorded.unlike_units:
        yield f"{id} compares a demand and a capacity whose units measure different things"
    for note in run.notes:
        if isinstance(note.text, Text) and note.text.template == WRONG_ID.template:
            yield note.text


def _passes(checks: Iterable[Check]) -> bool:
    return {check.status for check in checks} == {"pass"}


def _without_inputs(run: Run, step: str) -> Iterator[str]:
    empty = Ship(particulars=Particulars(name="No data"))
    defaults = read_settings({}, run._runner.plan, run._runner.registry, Path(), False).values
    runner = attrs.evolve(
        run._runner,
        ship=empty,
        structure=Structure(empty),
        settings=defaults,
        outputs={},
        recorded={},
        records={},
    )
    try:
        runner.run()
    except InputError:
        return
    if runner.records[step].status == "crashed":
        yield f"on a ship with no data it must raise MissingInput, but: {runner.records[step].reason}"
    elif _passes(runner.recorded[step].checks.values()):
        yield "it passes a ship with no data"


def _on_not_a_number(run: Run, step: str) -> Iterator[str]:
    runner = run._runner
    if not runner.plan.steps[step].criterion:
        return
    clean = [check.utilisation for check in runner.recorded[step].checks.values()]
    for supplier in sorted(runner.plan.upstream(step) & runner.outputs.keys()):
        is_used = [check.utilisation for check in _checks_with(runner, step, supplier, 1.01)] != clean
        if is_used and _passes(_checks_with(runner, step, supplier, np.nan)):
            yield f"it passes when the result of '{supplier}' is not a number"


def _checks_with(runner: Runner, step: str, supplier: str, factor: float) -> list[Check]:
    """The step's checks when every number in one supplier's result is multiplied by `factor`."""
    outputs = runner.outputs | {supplier: _scaled(runner.outputs[supplier], factor)}
    changed = attrs.evolve(
        runner, outputs=outputs, recorded=dict(runner.recorded), records=dict(runner.records)
    )
    with warnings.catch_warnings(action="ignore"):
        try:
            changed.run_step(step)
        except InputError:
            return []
    return list(changed.recorded[step].checks.values())


def _scaled(value: Any, factor: float) -> Any:
    if isinstance(value, float) or (isinstance(value, np.ndarray) and value.dtype.kind in "fc"):
        return value * factor
    if isinstance(value, Mapping):
        return {name: _scaled(item, factor) for name, item in value.items()}
    if type(value) in (tuple, list):
        return type(value)(_scaled(item, factor) for item in value)
    if attrs.has(type(value)):
        twin = copy.copy(value)
        for field in attrs.fields(type(value)):
            object.__setattr__(twin, field.name, _scaled(getattr(value, field.name), factor))
        return twin
    if inspect.isroutine(value):
        return lambda *arguments, **keywords: _scaled(value(*arguments, **keywords), factor)
    return value


def _unrendered(run: Run) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        written = run.write(folder, ["html"])
    yield from written.gaps
    yield from (f"the report does not render: {error}" for error in written.failures.values())

"""Repeats the required checks under the alternative loads that a step offered. This does not affect the verdict."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import attrs

from hullcheck._engine.runner import Runner
from hullcheck._model.errors import InputError
from hullcheck._model.results import Check, Note, Results, Value
from hullcheck._model.text import Text

_STEP = "advice"


def advice(runner: Runner) -> Iterator[Value | Note]:
    """The value `advice.utilisation` of each check, with the loads as its case; and a warning of any that would
    fail.
    """
    for loads, results in runner.alternatives(runner.recorded).items():
        failing = []
        for name, checks in _checks_under(runner, results):
            if checks is None:
                text = Text("`{step}` could not be repeated under {loads}.", step=name, loads=loads)
                yield Note("warning", _STEP, text)
            for check in _worst(checks or ()):
                yield Value(
                    id=f"{_STEP}.utilisation",
                    case=loads,
                    subject=check.id,
                    title=check.title,
                    clause=check.clause,
                    value=check.utilisation,
                    unit="",
                )
                if check.status == "fail":
                    failing.append(check.id + (f" ({check.utilisation:.2f})" if check.utilisation else ""))
        if failing:
            text = Text(
                "Under {loads}, which the verdict does not use, these checks would fail: `{checks}`.",
                loads=loads,
                checks=", ".join(failing),
            )
            yield Note("warning", _STEP, text)


def _worst(checks: Sequence[Check]) -> list[Check]:
    rated = (
        each for each in checks if each.required and (each.status == "fail" or each.utilisation is not None)
    )
    return list(Results(verdict="incomplete", checks=tuple(rated)).governing())


def _checks_under(runner: Runner, results: Mapping[str, Any]) -> Iterator[tuple[str, list[Check] | None]]:
    """Each required criterion that depends on `results`, with its checks. They are None if it gave no result."""
    again = attrs.evolve(
        runner,
        outputs=runner.outputs | {name: results[name] for name in results.keys() & runner.outputs.keys()},
        recorded=dict(runner.recorded),
        records=dict(runner.records),
        in_roles={name: results[name] for name in results.keys() & runner.plan.roles.keys()},
        memory=None,
        checks_only=True,
        progress=lambda what, *_: runner.progress(f"{_STEP}: {what}", 0, 0),
    )
    changed = set(results)
    for name, step in runner.plan.steps.items():
        record = runner.records[name]
        reached = (runner.plan.upstream(name) | step.needs.keys()) & changed
        if reached and step.criterion and record.required and record.status == "done" and not step.reviews:
            changed.add(name)
            try:
                again.run_step(name)
            except InputError:
                yield name, None
                continue
            yield (
                name,
                list(again.recorded[name].checks.values()) if again.records[name].status == "done" else None,
            )

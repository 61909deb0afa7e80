"""Decides the verdict, and the status of each clause."""

import re
from collections.abc import Iterator, Mapping, Sequence

from hullcheck._engine.plan import Plan
from hullcheck._engine.result_names import wrong_ids
from hullcheck._engine.runner import Runner
from hullcheck._model.edition import Clause, Scope
from hullcheck._model.errors import MissingInput
from hullcheck._model.results import Check, ClauseRecord, ClauseStatus, Entry, Note, StepRecord, Verdict
from hullcheck._model.ship import Ship
from hullcheck._model.text import Text


def decide(checks: Sequence[Check], partial: bool) -> Verdict:
    """The verdict is `pass` only for a whole run that has at least one required check, all of which pass."""
    statuses = {check.status for check in checks if check.required}
    if "fail" in statuses:
        return "fail"
    return "pass" if statuses == {"pass"} and not partial else "incomplete"


def check_scope(ship: Ship, scope: Scope) -> tuple[list[Check], list[Note]]:
    """For each limit of the edition's scope that the ship is not shown to meet: a check that is not assessed."""
    notes = [Note("assumption", "edition", scope.assumes, scope.clause)] if scope.assumes else []
    if scope.types and ship.particulars.type is None:
        assumed = Text("The ship is assumed to be of a type that the edition covers. Set `ship.type`.")
        notes.append(Note("assumption", "edition", assumed, scope.clause))
    checks = [
        Check(
            id="edition.scope",
            subject=subject,
            title=Text("Scope of the edition"),
            clause=scope.clause,
            status="not_assessed",
            reason=reason,
        )
        for subject, reason in _scope_violations(ship, scope)
    ]
    return checks, notes


def _scope_violations(ship: Ship, scope: Scope) -> Iterator[tuple[str, str]]:
    kind = ship.particulars.type
    if scope.types and kind is not None and kind not in scope.types:
        yield "type", Text("The edition does not cover ships of the type `{type}`.", type=kind)
    for symbol, limits, measure in (
        ("L", scope.length, lambda: ship.length),
        ("L/B", scope.length_breadth, lambda: ship.length / ship.breadth),
        ("L/D", scope.length_depth, lambda: ship.length / ship.depth),
        ("B/D", scope.breadth_depth, lambda: ship.breadth / ship.depth),
        ("B/d", scope.breadth_draught, lambda: ship.breadth / ship.draught),
        ("Cb", scope.block_coefficient, lambda: ship.block_coefficient),
    ):
        try:
            if limits and not limits[0] <= (value := measure()) <= limits[1]:
                yield (
                    symbol,
                    Text(
                        "{symbol} is {value:.4g}, outside the edition's scope of {low:g} to {high:g}.",
                        symbol=symbol,
                        value=value,
                        low=limits[0],
                        high=limits[1],
                    ),
                )
        except MissingInput as error:
            yield symbol, error.reason


def clause_records(runner: Runner, entries: Sequence[Entry]) -> Iterator[ClauseRecord]:
    """The status of each clause, in the order of their numbers. `entries` are all values, curves and checks."""
    clauses, steps, plan = runner.edition.clauses, runner.records, runner.plan
    used_steps, unknown = _used_steps(steps, plan), wrong_ids(runner, {entry.id for entry in entries})
    open_ids = {each.id for each in entries if isinstance(each, Check) and each.status == "not_assessed"}
    by_answer: dict[str, list[Entry]] = {}
    for entry in entries:
        # One value or curve stands for all that have its id.
        if isinstance(entry, Check) or entry.id not in by_answer:
            by_answer.setdefault(entry.id, []).append(entry)
            by_answer.setdefault(entry.step, []).append(entry)
    for number in sorted(clauses, key=_natural):
        clause = clauses[number]
        names = {answer.partition(".")[0] for answer in clause.by}
        found = [entry for answer in clause.by for entry in by_answer.get(answer, ())]
        checks = [entry for entry in found if isinstance(entry, Check)]
        unfinished = [
            steps[name]
            for name in names & steps.keys()
            if steps[name].status != "done" or f"{name}.assessed" in by_answer
        ]
        # If several providers answer a clause, an unused one is not a gap.
        if len(unfinished) < len(names & steps.keys()):
            unfinished = [step for step in unfinished if step.criterion or step.status != "skipped"]
        rests_on = clause.rests_on if found else ()
        status: ClauseStatus = "passed" if found else "not_applicable"
        if not names & steps.keys():
            status = "not_covered"
        elif any(check.status == "fail" for check in checks):
            status = "failed"
        elif clause.optional and unfinished and all(_is_unneeded(step, steps, plan) for step in unfinished):
            status = "not_applicable"
        elif unfinished or number in unknown or open_ids & {*(check.id for check in checks), *rests_on}:
            status = "not_assessed"
        elif found and clause.advice:
            status = "advice"
        elif found and not _is_used(clause, found, used_steps, runner):
            status = "not_used"
        worst = max((check.utilisation for check in checks if check.utilisation is not None), default=None)
        yield ClauseRecord(number=number, title=clause.title, status=status, utilisation=worst)


def _used_steps(steps: Mapping[str, StepRecord], plan: Plan) -> set[str]:
    """The required criteria that ran, and the steps whose results they were given."""
    used_steps = {name for name, step in steps.items() if step.criterion and step.required}
    for name in reversed(list(steps)):
        if name in used_steps and steps[name].status == "done":
            used_steps |= plan.upstream(name)
    return used_steps


def _is_used(clause: Clause, found: Sequence[Entry], used_steps: set[str], runner: Runner) -> bool:
    """Whether a required check depends on the results that answer the clause."""
    checks = [entry for entry in found if isinstance(entry, Check)]
    if checks and not clause.used_if:
        return any(check.required for check in checks)
    chosen = not clause.used_if or any(value in _chosen(key, runner) for key, value in clause.used_if.items())
    return chosen and any(entry.step in used_steps for entry in found)


def _chosen(key: str, runner: Runner) -> tuple[str, ...]:
    table, _, name = key.partition(".")
    if table == "use":
        return runner.plan.suppliers(name)
    return (str(getattr(runner.settings.get(table), name, "")),)


def _is_unneeded(step: StepRecord, steps: Mapping[str, StepRecord], plan: Plan) -> bool:
    """Whether it is a skipped provider, and every step that could use it ran without it."""
    users = [steps[name] for name in plan.steps if step.name in plan.upstream(name)]
    return step.status == "skipped" and not step.criterion and all(user.status == "done" for user in users)


def _natural(number: str) -> list[str]:
    return [part.zfill(6) if part.isdigit() else part for part in re.split(r"(\d+)", number)]

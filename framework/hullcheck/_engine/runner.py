"""Runs each step of a plan once. A failure in one step does not stop the others."""

import traceback
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from attrs import Factory, define, evolve

from hullcheck._engine.ahead import Ahead
from hullcheck._engine.catalogue import Catalogue, describe
from hullcheck._engine.handover import validate_result
from hullcheck._engine.memory import Inputs, Memory, Result
from hullcheck._engine.needs import DeclaredStep, call
from hullcheck._engine.plan import Plan
from hullcheck._engine.recorder import Keeper, Progress, Recorded, Recorder
from hullcheck._model.edition import Edition
from hullcheck._model.errors import InputError, MissingInput, MissingTool, OutOfRange
from hullcheck._model.results import Check, StepRecord, StepStatus
from hullcheck._model.ship import Ship
from hullcheck._model.text import Text
from hullcheck.structure import Structure


@define
class Runner:
    """One ship's run. `outputs` has what each step returned, and `recorded` what it recorded."""

    ship: Ship
    structure: Structure
    edition: Edition
    plan: Plan
    settings: Mapping[str, Any]
    registry: Catalogue
    progress: Progress
    outputs: dict[str, Any] = Factory(dict)
    recorded: dict[str, Recorded] = Factory(dict)
    records: dict[str, StepRecord] = Factory(dict)
    gather: "Callable[[Runner], Any]" = lambda _: None
    """Makes the `Run` of the steps that have run."""
    memory: Memory | None = None
    files: Mapping[Path, str] = Factory(dict)
    """The hashes of the files that the steps' tables name."""
    in_roles: Mapping[str, Any] = Factory(dict)
    """Results that replace those of the steps in these roles."""
    checks_only: bool = False
    """Whether the steps are being repeated for advice."""
    ahead: Ahead = Factory(Ahead)

    def run(self) -> None:
        for name in self.plan.steps:
            inputs = self._inputs(name)
            if self.memory and inputs and (kept := self.memory.recall(name, inputs)):
                self.outputs[name], self.recorded[name], self.records[name] = (
                    kept.output,
                    kept.recorded,
                    kept.record,
                )
                continue
            memory = self.memory if name in self.plan.selected else None
            self.run_step(name, memory.calls_of(name, self.files) if memory else None)
            self.recorded[name].files = self.ahead.files(self.recorded[name].files)
            if self.memory and inputs and name in self.outputs:
                self.memory.keep(
                    name, Result(inputs, self.outputs[name], self.recorded[name], self.records[name])
                )

    def _inputs(self, name: str) -> Inputs | None:
        step = self.plan.steps[name]
        if not (self.memory and step.can_be_kept and name in self.plan.selected):
            return None
        suppliers = sorted(self.plan.upstream(name))
        fields = [getattr(self.ship, field) for field in step.step.reads or ()]
        data = (
            fields,
            self.settings.get(name),
            dict(self.plan.roles),
            [self.records[each].status for each in suppliers],
        )
        objects = [self.edition, *(self.recorded[each] for each in suppliers if each in self.outputs)]
        return Inputs.of(data, objects, self.files)

    def arguments(self, step: str | None, needs: Mapping[str, bool]) -> dict[str, Any]:
        """What a step's function, or its report section's, may ask for."""
        arguments = {"ship": self.ship, "structure": self.structure, "steel": self.edition.steel}
        if "structure" in needs:
            del arguments["structure"]
        if step:
            arguments |= {"settings": self.settings.get(step), "rules": self.edition.rules.get(step)}
        stand_ins = {role: self.in_roles[role] for role in self.in_roles.keys() & needs.keys()}
        return arguments | self.plan.arguments(needs, self.outputs, step) | stand_ins

    def alternatives(self, steps: Iterable[str]) -> dict[str, dict[str, Any]]:
        """What these steps gave to `Recorder.alternative`, by the name of the loads."""
        found: dict[str, dict[str, Any]] = {}
        for name in sorted(self.outputs.keys() & set(steps)):
            for loads, results in self.recorded[name].alternatives.items():
                found.setdefault(loads, {}).update(results)
        return found

    def run_step(self, name: str, keeper: Keeper | None = None) -> None:
        step, self.recorded[name] = self.plan.steps[name], Recorded()
        if name not in self.plan.selected:
            return self._end(step, "not_run", Text("It was left out by `--only`."))
        arguments = self.arguments(name, step.needs)
        if name not in self.settings:
            return self._end(step, "skipped", Text("Add a [{table}] table.", table=name))
        for need, essential in step.needs.items():
            if essential and need not in arguments:
                return self._end(step, *self._blocked_by(need, name))
        self.progress(name, 0, 0)
        if step.reviews:
            arguments["run"] = self.gather(self)
        # A run with `only` gives no advice, so its steps need not compute the alternatives.
        whole = len(self.plan.selected) == len(self.plan.steps)
        offered = self.alternatives(self.plan.upstream(name) if whole else ())
        version = self.registry.plugins[step.plugin].version
        out = Recorder(
            name,
            version,
            self.recorded[name],
            self.progress,
            offered,
            checks_only=self.checks_only,
            keeper=keeper,
        )
        try:
            result = call(step.step.function, arguments | {"out": out})
            self._hand_over(name, result)
        except InputError:
            raise
        except MissingInput as error:
            return self._end(step, "skipped", error.reason)
        except (OutOfRange, MissingTool) as error:
            return self._end(step, "not_assessed", error.reason)
        except (Exception, SystemExit) as error:
            reason = Text("The plugin `{plugin}` crashed: {error}", plugin=step.plugin, error=describe(error))
            self._discard(name, reason)
            return self._end(step, "crashed", reason, traceback.format_exc())
        return self._end(step, "done")

    def _hand_over(self, name: str, result: Any) -> None:
        roles = [role for role in self.plan.roles if name in self.plan.suppliers(role)]
        ship, still_water = self.ship, self.outputs.get("still_water")
        # A provider that does not need still water may run before it, and then knows only the conditions.
        cases = [*(still_water.cases if still_water else ()), *(each.name for each in ship.conditions)]
        known = still_water or not (ship.sequences or "still_water" in ship.settings)
        validate_result(result, name, roles, ship, cases if known else None)
        self.outputs[name] = result

    def _blocked_by(self, need: str, step: str) -> tuple[StepStatus, str]:
        records = [self.records[name] for name in self.plan.suppliers(need, step)]
        reasons = [
            Text("It needs `{step}`: {reason}", step=each.name, reason=each.reason) for each in records
        ]
        reason = reasons[0]
        for other in reasons[1:]:
            reason = Text("{first} Alternatively: {second}", first=reason, second=other)
        return "skipped" if all(each.status == "skipped" for each in records) else "not_assessed", reason

    def _discard(self, name: str, reason: str) -> None:
        """Discard what a crashed step recorded, because it cannot be trusted."""
        checks = {
            key: evolve(
                check, status="not_assessed", utilisation=None, demand=None, capacity=None, reason=reason
            )
            for key, check in self.recorded[name].checks.items()
        }
        self.recorded[name] = Recorded(checks=checks)

    def _end(self, step: DeclaredStep, status: StepStatus, reason: str = "", details: str = "") -> None:
        name, recorded = step.name, self.recorded[step.name]
        required = self.edition.steps[name] == "required"
        self.records[name] = StepRecord(
            name=name,
            title=step.step.title,
            plugin=step.plugin,
            criterion=step.criterion,
            required=required,
            status=status,
            reason=reason,
            details=details,
        )
        if gap := self._gap(step, status, reason):
            check = Check(id=f"{name}.assessed", title=step.step.title, status="not_assessed", reason=gap)
            recorded.checks[check.id, None, None] = check
        if not required:
            recorded.checks = {key: evolve(check, required=False) for key, check in recorded.checks.items()}

    def _gap(self, step: DeclaredStep, status: StepStatus, reason: str) -> str | None:
        """Why the step prevents a pass, or None if it does not."""
        if status in ("crashed", "not_assessed") or (status == "skipped" and step.criterion):
            return reason or Text("It was not assessed.")
        if status != "done":
            return None
        recorded = self.recorded[step.name]
        if step.criterion and not (recorded.checks or recorded.nothing_to_check):
            return Text("It made no check.")
        # A required supplier that is not assessed prevents a pass by itself. An advisory one does so here.
        for supplier in sorted(self.plan.upstream(step.name)):
            checks = self.recorded[supplier].checks.values()
            not_assessed = [check for check in checks if check.status == "not_assessed"]
            if not_assessed and not self.records[supplier].required:
                return Text("It needs `{step}`: {reason}", step=supplier, reason=not_assessed[0].reason)
        return None

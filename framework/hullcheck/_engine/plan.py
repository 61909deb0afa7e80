"""Chooses the steps of a run, puts them in order, and reads their settings."""

from collections.abc import Iterable, Mapping
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

import attrs

from hullcheck._engine.catalogue import Catalogue
from hullcheck._engine.needs import DeclaredStep, needs_of, step_label
from hullcheck._model.edition import Edition
from hullcheck._model.errors import InputError, Problem, suggest
from hullcheck._model.results import Note
from hullcheck._model.ship import Default
from hullcheck._model.text import Text
from hullcheck._model.transverse import TransverseStructure
from hullcheck.files._builder import Builder, Place, file_fields
from hullcheck.files._migration import FORMER_TABLE, take_structure


@attrs.frozen
class Plan:
    """The edition's steps, each after those it needs. `selected` are the ones to run."""

    steps: Mapping[str, DeclaredStep]
    roles: Mapping[str, str | tuple[str, ...]]
    selected: frozenset[str]

    def suppliers(self, need: str, step: str | None = None) -> tuple[str, ...]:
        """The edition's steps that a parameter of `step`, or of its report section, names.

        A role and a step may have the same name, as `design_loads` does. The name then means the role, except to
        the provider in that role and to the named step's own report section.
        """
        choice = self.roles.get(need, need)
        names = [choice] if isinstance(choice, str) else choice
        if need in self.steps and (step in names or (step == need and need not in self.steps[need].needs)):
            return (need,)
        return tuple(name for name in names if name in self.steps)

    def upstream(self, name: str) -> set[str]:
        return {supplier for need in self.steps[name].needs for supplier in self.suppliers(need, name)}

    def before(self, name: str) -> set[str]:
        """The steps that must have run before this one."""
        others = {each for each, step in self.steps.items() if self.steps[name].reviews and not step.reviews}
        # The cases that its wave loads name are validated against the still-water cases.
        if (
            name in self.suppliers("wave_loads")
            and "still_water" in self.steps
            and not self.upstream("still_water")
        ):
            others.add("still_water")
        return self.upstream(name) | others

    def arguments(
        self, needs: Iterable[str], outputs: Mapping[str, Any], step: str | None = None
    ) -> dict[str, Any]:
        """The available results for `needs`. A role that is filled by a list of steps gives a tuple."""
        arguments = {}
        for need in needs:
            if found := tuple(outputs[name] for name in self.suppliers(need, step) if name in outputs):
                arguments[need] = found if isinstance(self.roles.get(need), tuple) else found[0]
        return arguments


def make_plan(edition: Edition, use: Mapping[str, str], only: Iterable[str], registry: Catalogue) -> Plan:
    """`use` is the ship's choice of steps for roles, and `only` the steps asked for, if not all."""
    steps = {
        name: registry.steps[step_label(name, edition.implementation.get(name, ""))] for name in edition.steps
    }
    if "structure" in steps or "structure" in edition.use:
        steps = {
            name: attrs.evolve(step, needs=needs_of(step.step.function, name != "structure"))
            for name, step in steps.items()
        }
    plan = Plan(steps, _roles(edition, use), frozenset(steps))
    for step in steps.values():
        for need, essential in step.needs.items():
            if essential and not plan.suppliers(need):
                raise InputError(
                    f"the step '{step.name}' needs '{need}', which no step or role of the edition "
                    f"'{edition.name}' provides; {suggest(need, [*steps, *plan.roles])}"
                )
    order = _order(plan)
    selected = set(only) or set(steps)
    for name in sorted(selected - steps.keys()):
        raise InputError(f"the edition '{edition.name}' has no step '{name}'; {suggest(name, steps)}")
    for name in reversed(order):
        if name in selected:
            selected |= plan.before(name)
    return Plan({name: steps[name] for name in order}, plan.roles, frozenset(selected))


def _roles(edition: Edition, use: Mapping[str, str]) -> dict[str, str | tuple[str, ...]]:
    roles = dict(edition.use)
    for role, step in use.items():
        if role not in roles:
            raise InputError(f"'{edition.name}' has no role '{role}'; {suggest(role, roles)}", place="use")
        if step not in edition.steps:
            cause = f"'{edition.name}' has no step '{step}'; {suggest(step, edition.steps)}"
            raise InputError(cause, place=f"use.{role}")
        roles[role] = step if isinstance(roles[role], str) else (step,)
    return roles


def _order(plan: Plan) -> list[str]:
    """Ties are broken by name, so that the order of registration cannot matter."""
    sorter = TopologicalSorter({name: sorted(plan.before(name)) for name in sorted(plan.steps)})
    try:
        return list(sorter.static_order())
    except CycleError as error:
        cycle = " → ".join(reversed(error.args[1]))
        raise InputError(f"these steps need each other in a cycle: {cycle}") from None


@attrs.define
class Settings:
    """Each step's table of the ship file, as its class. A step has none if a table that it needs is absent."""

    values: dict[str, Any] = attrs.Factory(dict)
    defaults: dict[str, tuple[Default, ...]] = attrs.Factory(dict)
    hashes: dict[Path, str] = attrs.Factory(dict)
    notes: list[Note] = attrs.Factory(list)
    problems: list[Problem] = attrs.Factory(list)
    structure: TransverseStructure | None = None
    """The structure, if it is in a step's table, as in release 0.1."""

    def gather(self, name: str, builder: Builder) -> None:
        self.defaults[name] = (*self.defaults.get(name, ()), *builder.defaults)
        self.hashes |= builder.hashes
        self.notes += [Note("warning", name, text) for text in builder.notes]
        self.problems += builder.problems


def read_settings(
    tables: Mapping[str, Any], plan: Plan, registry: Catalogue, folder: Path, has_structure: bool
) -> Settings:
    settings, builder = Settings(), Builder(folder)
    tables, settings.structure = take_structure(tables, builder, has_structure)
    settings.gather(FORMER_TABLE, builder)
    known = {step.name for step in registry.steps.values()}
    for name in tables:
        if name not in known:
            settings.problems.append(Problem(f"unknown key '{name}'; {suggest(name, known)}"))
        elif name not in plan.steps:
            unused = Text("This edition has no step `{step}`, so its table is not used.", step=name)
            settings.notes.append(Note("warning", name, unused))
    for name in sorted(plan.steps.keys() | (tables.keys() & known)):
        implementations = [step for step in registry.steps.values() if step.name == name]
        step = plan.steps.get(name, implementations[0])
        cls = step.settings or _NoSettings
        fields = file_fields(cls)
        if name not in tables and any(field.default is attrs.NOTHING for field in fields.values()):
            continue
        table = tables.get(name, {})
        if isinstance(table, Mapping):
            # One ship file serves every edition, so a key of another implementation is not a fault.
            others = {key for each in implementations for key in file_fields(each.settings or _NoSettings)}
            foreign = sorted(table.keys() & others - fields.keys())
            table = {key: value for key, value in table.items() if key not in foreign}
            settings.notes += [
                Note("warning", name, Text("This edition does not use `{key}`.", key=f"{name}.{key}"))
                for key in foreign
                if name in plan.steps
            ]
        builder = Builder(folder)
        # The key object from the file has its line number.
        written = next((key for key in tables if key == name), name)
        settings.values[name] = builder.table(cls, table, Place().key(written))
        settings.gather(name, builder)
    return settings


@attrs.frozen
class _NoSettings:
    pass

"""Lists the ship file's keys that can ease a check, and repeats steps without them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

import attrs

from hullcheck._engine.plan import make_plan
from hullcheck._engine.runner import Runner
from hullcheck._model.edition import Constant
from hullcheck._model.keys import KeyInfo, key_info
from hullcheck._model.profile import Profile
from hullcheck._model.text import Text

_Given = tuple[str, Any, Any]
"""A key's path without the names of list entries, its value, and its default."""
_SCALARS = (type(None), int, float, str)


def eased_keys(runner: Runner) -> Iterator[Constant]:
    """A departure for each such key that is not at its default, in the ship or in a step that ran."""
    ship = runner.ship
    origin = ship.source.file.name if ship.source else ship.name
    for role, own in runner.edition.use.items():
        if runner.plan.roles[role] != own:
            yield Constant(f"use.{role}", ship.use[role], origin, True, _plain(own))
    found: dict[str, list[_Given]] = defaultdict(list)
    tables = {"": attrs.evolve(ship, use={}), **{name: runner.settings.get(name) for name in runner.outputs}}
    for path, table in tables.items():
        for given in _given(table, path):
            found[given[0]].append(given)
    for path, each in found.items():
        values = [_plain(value) for _, value, _ in each]
        alike = all(value == values[0] for value in values)
        value = values[0] if alike else Text("{count} entries", count=len(values))
        default = each[0][2]
        yield Constant(path, value, origin, True, None if default in ((), {}) else _plain(default))


def _given(value: Any, path: str) -> Iterator[_Given]:
    if isinstance(value, Mapping | tuple):
        for item in value.values() if isinstance(value, Mapping) else value:
            if not isinstance(item, _SCALARS):
                yield from _given(item, path)
    elif _is_table(value):
        prefix = f"{path}." if path else ""
        for field, info in _keys(value.__class__):
            item = getattr(value, field.name)
            if info.eases and item != _default(field):
                yield f"{prefix}{info.name}", item, _default(field)
            elif info.doc and not isinstance(item, _SCALARS):
                yield from _given(item, f"{prefix}{info.name}")


@lru_cache(maxsize=256)
def _keys(table: Any) -> "list[tuple[attrs.Attribute[Any], KeyInfo]]":
    return [(field, key_info(field)) for field in attrs.fields(table)]


def _is_table(value: Any) -> bool:
    return attrs.has(type(value)) and not isinstance(value, Profile)


def _default(field: "attrs.Attribute[Any]") -> Any:
    default: Any = field.default
    return None if default is attrs.NOTHING else default.factory() if hasattr(default, "factory") else default


def _plain(value: Any) -> Any:
    """The value as plain data, as in an edition's file. A list of tables is only counted."""
    if isinstance(value, Mapping):
        return {name: _plain(item) for name, item in value.items()}
    if isinstance(value, tuple):
        tables = any(map(_is_table, value))
        return Text("{count} entries", count=len(value)) if tables else [_plain(item) for item in value]
    if isinstance(value, Path | Profile):
        return value.name
    return Text("given") if _is_table(value) else value


def rerun(runner: Runner, keys: Collection[str], wanted: Iterable[str]) -> Runner:
    """Run the steps and roles `wanted` again, with `keys` at their defaults. Unaffected steps keep their results."""
    use = {role: step for role, step in runner.ship.use.items() if f"use.{role}" not in keys}
    whole = make_plan(runner.edition, use, (), runner.registry)
    only = [step for name in wanted for step in whole.suppliers(name) if not whole.steps[step].reviews]
    plan = make_plan(runner.edition, use, only, runner.registry)
    plan = plan if only else attrs.evolve(plan, selected=frozenset())
    settings = {name: _reset(table, name, keys) for name, table in runner.settings.items()}
    again = attrs.evolve(runner, plan=plan, settings=settings, outputs={}, recorded={}, records={})
    changed: set[str] = set()
    for name in plan.steps:
        suppliers = plan.upstream(name)
        same = settings.get(name) is runner.settings.get(name) and suppliers == runner.plan.upstream(name)
        ran = name in runner.records and name in runner.plan.selected
        if same and ran and not suppliers & changed and not plan.steps[name].reviews:
            again.recorded[name], again.records[name] = runner.recorded[name], runner.records[name]
            again.outputs |= {name: runner.outputs[name]} if name in runner.outputs else {}
        else:
            changed.add(name)
            again.run_step(name)
    return again


def _reset(table: Any, step: str, keys: Collection[str]) -> Any:
    fields = [each for each in attrs.fields(type(table)) if f"{step}.{key_info(each).name}" in keys]
    return attrs.evolve(table, **{each.alias: _default(each) for each in fields}) if fields else table

"""Turns values that are given by a tank's name, a pattern or a kind into a value for each tank."""

from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase
from typing import TypeVar, get_args

from attrs import evolve

from hullcheck._model.errors import InputError, Problem, suggest
from hullcheck._model.loading import Stage, Tank, TankKind

_Value = TypeVar("_Value")
_Stage = TypeVar("_Stage", bound=Stage)

_KINDS = get_args(TankKind)


def per_tank(values: Mapping[str, _Value], tanks: Sequence[Tank]) -> dict[str, _Value]:
    """The `values` by tank name. Each key is a tank's name, a pattern such as "WB*", or a kind such as "cargo".

    A name overrides a pattern, and a pattern overrides a kind. It raises `InputError` if a key matches no tank,
    or if two patterns give one tank different values.
    """
    names = {tank.name for tank in tanks}
    if values.keys() <= names:
        return dict(values)
    groups = {key: [tank.name for tank in tanks if _matches(key, tank)] for key in values if key not in names}
    causes = [_no_match(key, tanks) for key, members in groups.items() if not members]
    found = {}
    for tank in tanks:
        matching = [key for key, members in groups.items() if tank.name in members]
        keys = (
            [tank.name] if tank.name in values else [key for key in matching if key not in _KINDS] or matching
        )
        if keys:
            found[tank.name] = values[keys[0]]
        causes += [
            f"'{keys[0]}' and '{key}' disagree on the tank '{tank.name}'; give that tank by its name"
            for key in keys[1:]
            if values[key] != values[keys[0]]
        ]
    if causes:
        raise InputError.of(map(Problem, causes))
    return found


def with_named_tanks(stage: _Stage, tanks: Sequence[Tank]) -> _Stage:
    """The condition or stage with only tank names as keys. Each fault names its table as its place."""
    names = {tank.name for tank in tanks}
    if {*stage.fill, *stage.fill_mass, *stage.density} <= names:
        return stage
    problems = [Problem(_not_a_name(key, tanks), "fill_mass") for key in stage.fill_mass if key not in names]
    # A tank that is filled by mass is named exactly, so no pattern or kind fills it too.
    by_mass = {name: 0.0 for name in stage.fill_mass if name in names}
    found = {}
    for table, values in (("fill", {**stage.fill, **by_mass}), ("density", stage.density)):
        try:
            found[table] = per_tank(values, tanks)
        except InputError as error:
            problems += [evolve(problem, place=table) for problem in error.problems]
    if problems:
        raise InputError.of(problems)
    fill = {name: share for name, share in found["fill"].items() if name not in by_mass}
    return evolve(stage, fill=fill, density=found["density"])


def _is_pattern(key: str) -> bool:
    return any(sign in key for sign in "*?[")


def _matches(key: str, tank: Tank) -> bool:
    return tank.kind == key or fnmatchcase(tank.name, key)


def _no_match(key: str, tanks: Sequence[Tank]) -> str:
    names, kinds = [tank.name for tank in tanks], {tank.kind for tank in tanks}
    if key in _KINDS:
        return f"there is no tank of the kind '{key}'"
    if _is_pattern(key):
        return f"there is no tank that matches '{key}'; {suggest(key, names)}"
    return f"there is no tank '{key}'; {suggest(key, [*names, *kinds])}"


def _not_a_name(key: str, tanks: Sequence[Tank]) -> str:
    if key in _KINDS or any(_matches(key, tank) for tank in tanks):
        return f"'{key}' could mean the mass in each tank or in all together; name each tank, or use 'fill'"
    return f"there is no tank '{key}'; {suggest(key, [tank.name for tank in tanks])}"

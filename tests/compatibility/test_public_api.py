"""What programs may rely on. Each record only grows: a line that goes missing is a break."""

import argparse
import importlib
import inspect
import pkgutil
import typing
from pathlib import Path

import attrs
import pytest

import hullcheck
from hullcheck._cli import build_parser
from hullcheck._engine.plugins import Registry
from hullcheck.testing import tanker

HERE = Path(__file__).parent


def public_modules():
    names = (
        module.name for module in pkgutil.walk_packages(hullcheck.__path__, "hullcheck.", lambda name: None)
    )
    return [importlib.import_module(name) for name in ("hullcheck", *sorted(names)) if "._" not in name]


def parameters(name, function):
    """One line to a parameter, so that an optional one can be added without touching the others."""
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "keyword" if parameter.kind == parameter.KEYWORD_ONLY else position
        needed = "required" if parameter.default is parameter.empty else "optional"
        if parameter.name != "self":
            yield f"{name}({parameter.name}) {place} {needed}"


def members(name, cls):
    fields = attrs.fields(cls) if attrs.has(cls) else ()
    is_read_only = "constructor is not public" in " ".join((cls.__doc__ or "").split())
    if fields and not is_read_only and not any(field.name.startswith("_") for field in fields):
        yield from parameters(name, cls)
    own = {key for base in cls.__mro__ if base.__module__.startswith("hullcheck") for key in vars(base)}
    for key in sorted(own | {field.name for field in fields}):
        if not key.startswith("_"):
            yield f"{name}.{key}"
            if inspect.isroutine(member := getattr(cls, key, None)) and callable(member):
                yield from parameters(f"{name}.{key}", member)


def api():
    for module in public_modules():
        for key in getattr(module, "__all__", ()):
            name, value = f"{module.__name__}.{key}", getattr(module, key)
            yield name
            if typing.get_origin(value) is None and inspect.isclass(value):
                yield from members(name, value)
            elif inspect.isfunction(value):
                yield from parameters(name, value)


def flags():
    registry = Registry()
    yield from (f"--ruleset {name}" for name in registry.editions)
    yield from (f"--format {name}" for name in registry.named("hullcheck_writers", "format"))
    yield from (f"--only {step.name}" for step in registry.steps.values())
    (commands,) = (
        each for each in build_parser(registry)._actions if isinstance(each, argparse._SubParsersAction)
    )
    for name, parser in commands.choices.items():
        for action in parser._actions:
            yield from (f"{name} {flag}" for flag in action.option_strings or [action.dest.upper()])


def result_ids(example, vlcc):
    """With their units, from ships that between them use every step but the collapse analysis."""
    eigenvalue = tanker(settings={"plate_buckling": {"method": "eigenvalue"}})
    for run in (
        hullcheck.check(example),
        hullcheck.check(example, "iacs-ur-s11a"),
        hullcheck.check(HERE.parent / "fixtures" / "format-1" / "ship.toml"),
        hullcheck.check(vlcc, only=["sloshing"]),
        hullcheck.check(eigenvalue, only=["plate_buckling"]),
    ):
        yield from (f"value {each.id} [{each.unit}]" for each in run.values)
        yield from (f"curve {each.id} [{each.unit} over {each.x_unit}]" for each in run.curves)
        yield from (f"check {each.id}" for each in run.checks if each.demand)
        yield from (f"table {id}" for id in run.tables)


def assert_on_record(found, file):
    found, recorded = set(found), set((HERE / file).read_text("utf-8").splitlines())
    assert not recorded - found, "these promises are broken:\n" + "\n".join(sorted(recorded - found))
    assert not found - recorded, f"add these to {file}:\n" + "\n".join(sorted(found - recorded))


def test_the_python_api():
    assert_on_record(api(), "api.txt")


def test_the_command_line():
    assert_on_record(flags(), "flags.txt")


def test_the_result_ids(tmp_path):
    assert hullcheck.main(["init", str(tmp_path), "--bulkheads", "0"]) == 0
    assert hullcheck.main(["init", str(tmp_path / "vlcc")]) == 0
    assert_on_record(result_ids(tmp_path / "ship.toml", tmp_path / "vlcc" / "ship.toml"), "result-ids.txt")


def test_every_public_module_lists_its_names():
    assert [module.__name__ for module in public_modules() if not hasattr(module, "__all__")] == []


@pytest.mark.parametrize("plugin", Registry().plugins.values(), ids=lambda plugin: plugin.name)
def test_built_in_plugins_promise_nothing(plugin):
    assert [each.name for each in pkgutil.iter_modules(plugin.module.__path__) if each.name[0] != "_"] == []

"""Reads a ship, runs the steps, and gathers the results."""

import os
from collections.abc import Iterable, Mapping
from functools import partial
from importlib import metadata
from pathlib import Path
from typing import Any

from attrs import evolve

from hullcheck._engine.advice import advice
from hullcheck._engine.ahead import Ahead
from hullcheck._engine.chapters import shows_structure
from hullcheck._engine.consistency import check_consistency
from hullcheck._engine.easing import eased_keys
from hullcheck._engine.editions import DEFAULT_EDITION, resolve_edition
from hullcheck._engine.memory import Memory
from hullcheck._engine.permissible import permissible_moments
from hullcheck._engine.plan import Plan, Settings, make_plan, read_settings
from hullcheck._engine.plugins import Registry
from hullcheck._engine.progress import announce
from hullcheck._engine.recorder import Progress
from hullcheck._engine.result_names import wrong_ids
from hullcheck._engine.run import Run, writing_efforts
from hullcheck._engine.runner import Runner
from hullcheck._engine.verdict import check_scope, clause_records, decide
from hullcheck._model.edition import Edition
from hullcheck._model.errors import InputError, Problem
from hullcheck._model.results import Curve, Note, Provenance, Value
from hullcheck._model.ship import Ship
from hullcheck._model.text import Text
from hullcheck.files._hull_source import HullReader
from hullcheck.files._shipfile import read_ship, step_tables
from hullcheck.files._text import read_toml
from hullcheck.structure import Structure


def check(
    ship: Ship | str | Path,
    ruleset: str | Path | Edition | None = None,
    *,
    only: Iterable[str] = (),
    plugins: Iterable[object] = (),
    disable: Iterable[str] = (),
    progress: Progress | None = None,
) -> Run:
    """Check a ship, or the ship in a file. Wrong input raises `InputError`, with every fault found.

    - `ruleset` is an edition, or its name or file. It replaces the ship's own edition.
    - `only` runs just those steps and the steps that they need.
    - `plugins` adds modules, objects or Python files to the installed plugins.
    - `disable` leaves out the installed plugins of those names.
    - `progress(what, done, total)` is called to report progress.
    """
    return check_with(Registry(plugins, disable), ship, ruleset, only, progress)


def load_ship(path: str | Path, *, plugins: Iterable[object] = (), disable: Iterable[str] = ()) -> Ship:
    """Read a ship file. The steps' own tables are validated later, by `check`."""
    return ship_from(Path(path), read_toml(Path(path)), Registry(plugins, disable))


def ship_from(path: Path, data: Mapping[str, Any], registry: Registry, memory: Memory | None = None) -> Ship:
    def readers() -> list[HullReader]:
        found = registry.hull_readers()
        return [evolve(each, read=partial(memory.hull, each.read)) if memory else each for each in found]

    ship = read_ship(path, data, _step_names(data, registry), readers)
    return evolve(ship, source=ship.source and evolve(ship.source, as_read=evolve(ship, source=None)))


def _step_names(data: Mapping[str, Any], registry: Registry) -> set[str]:
    """The names of the steps' tables. An outside step may be named `structure`, unless that table has a bulkhead."""
    table = data.get("structure")
    is_ships = isinstance(table, Mapping) and "bulkhead" in table
    return {step.name for step in registry.steps.values()} - ({"structure"} if is_ships else set())


def check_with(
    registry: Registry,
    ship: Ship | str | Path,
    ruleset: str | Path | Edition | None = None,
    only: Iterable[str] = (),
    progress: Progress | None = None,
    memory: Memory | None = None,
    ahead: Ahead | None = None,
) -> Run:
    only = (only,) if isinstance(only, str) else tuple(only)
    ship = ship if isinstance(ship, Ship) else _read(Path(ship), ruleset, registry)
    file = ship.source.file if ship.source else None
    folder = file.parent if file else Path()
    try:
        edition, plan, settings = _prepare(
            registry,
            folder,
            ruleset,
            ship.ruleset,
            ship.use,
            ship.settings,
            only,
            bool(ship.structure),
            memory,
        )
        structure = structure_of(ship, settings, memory)
        runner = Runner(
            ship, structure, edition, plan, settings.values, registry, progress or (lambda *_: None)
        )
        runner.gather = partial(_gather, settings=settings, only=only, folder=folder)
        runner.memory, runner.files = memory, settings.hashes
        if ship.structure:
            _refuse_faults(structure)
        efforts, runner.ahead = _efforts(runner), ahead or Ahead()
        announce(runner.progress, efforts, partial(writing_efforts, registry))
        runner.ahead.solve_problems(registry, efforts)
        runner.run()
        if settings.structure and shows_structure(runner):
            _refuse_faults(structure)
    except InputError as error:
        raise error.in_file(file or "") from None
    run = _gather(runner, settings, only, folder)
    advised = [] if only else list(advice(runner))
    return evolve(
        run,
        values=(*run.values, *(each for each in advised if isinstance(each, Value))),
        notes=(*run.notes, *(each for each in advised if isinstance(each, Note))),
    )


def _efforts(runner: Runner) -> dict[str, float]:
    """Of the steps that will run, in order; and of the advice, which repeats the required criteria."""
    plan = runner.plan
    steps = {
        name: each for name, each in plan.steps.items() if name in plan.selected and name in runner.settings
    }
    efforts = {name: each.step.effort for name, each in steps.items()}
    repeated = [
        name for name, each in steps.items() if each.criterion and runner.edition.steps[name] == "required"
    ]
    whole = len(plan.selected) == len(plan.steps)
    return efforts | ({"advice": sum(efforts[name] for name in repeated)} if whole else {})


def structure_of(ship: Ship, settings: Settings, memory: Memory | None) -> Structure:
    ship = evolve(ship, structure=settings.structure) if settings.structure else ship
    return memory.layouts.structure_of(ship) if memory else Structure(ship)


def _refuse_faults(structure: Structure) -> None:
    """Refuse a structure that cannot be built. As in release 0.1, one in `[hold_model]` is refused only if used."""
    try:
        _ = structure.parts
    except InputError:
        raise
    except Exception:
        # Each step that asks for the parts crashes on this too, and the others still run.
        return


def _read(
    path: Path, ruleset: str | Path | Edition | None, registry: Registry, memory: Memory | None = None
) -> Ship:
    """Read the ship. If it has faults, raise them together with those of the steps' tables."""
    data = read_toml(path)
    try:
        return ship_from(path, data, registry, memory)
    except InputError as error:
        problems: list[Problem] = list(error.problems)
    tables = step_tables(data, _step_names(data, registry))
    try:
        _prepare(
            registry, path.parent, ruleset, str(data.get("ruleset", "")), {}, tables, (), "structure" in data
        )
    except InputError as error:
        problems += error.problems
    raise InputError.of(problems).in_file(path)


def chosen_edition(
    registry: Registry,
    folder: Path,
    ruleset: str | Path | Edition | None,
    own_ruleset: str,
    memory: Memory | None,
) -> Edition:
    """The edition `ruleset`. Default: the ship's own edition, whose path is relative to `folder`."""
    if isinstance(ruleset, Edition):
        return ruleset
    name, start = (ruleset, Path()) if ruleset else (own_ruleset or DEFAULT_EDITION, folder)
    read = partial(resolve_edition, name, registry, start)
    return memory.edition((name, start.absolute()), read) if memory else read()


def _prepare(
    registry: Registry,
    folder: Path,
    ruleset: str | Path | Edition | None,
    own_ruleset: str,
    use: Mapping[str, str],
    tables: Mapping[str, Any],
    only: tuple[str, ...],
    has_structure: bool,
    memory: Memory | None = None,
) -> tuple[Edition, Plan, Settings]:
    edition = chosen_edition(registry, folder, ruleset, own_ruleset, memory)
    plan = make_plan(edition, use, only, registry)
    settings = read_settings(tables, plan, registry, folder, has_structure)
    if settings.problems:
        raise InputError.of(settings.problems)
    return edition, plan, settings


def _gather(runner: Runner, settings: Settings, only: tuple[str, ...], folder: Path) -> Run:
    ship, edition, registry = runner.ship, runner.edition, runner.registry
    recorded = list(runner.recorded.values())
    scope_checks, scope_notes = check_scope(ship, edition.scope)
    values = [value for each in recorded for value in each.values.values()]
    curves = [curve for each in recorded for curve in each.curves.values()]
    checks = [
        *scope_checks,
        *check_consistency(ship),
        *(check for each in recorded for check in each.checks.values()),
    ]
    least = list(permissible_moments([s for each in recorded for s in each.supports], checks, ship.sections))
    values += [each for each in least if isinstance(each, Value)]
    curves += [each for each in least if isinstance(each, Curve)]
    notes = [
        *_input_notes(runner),
        *scope_notes,
        *(
            Note("warning", "edition", text)
            for text in wrong_ids(runner, {each.id for each in (*values, *curves, *checks)}).values()
        ),
        *settings.notes,
        *(n for each in recorded for n in each.notes),
    ]
    defaults = [default for name in runner.outputs for default in settings.defaults[name]]

    hashes = {**(ship.source.hashes if ship.source else {}), **settings.hashes}
    hashes |= {path: digest for each in recorded for path, digest in each.hashes.items()}
    hashes |= {path: edition.hashes[path] for path in edition.own_files}
    inputs = {_relative(path, folder): path for path in hashes}
    provenance = Provenance(
        version=metadata.version("hullcheck"),
        plugins={name: plugin.version for name, plugin in sorted(registry.plugins.items())},
        inputs={name: hashes[path] for name, path in inputs.items()},
        edition=_edition_hashes(edition),
    )
    return Run(
        verdict=decide(checks, partial=bool(only)),
        ship_name=ship.name,
        ruleset=edition.name,
        only=only,
        values=tuple(values),
        curves=tuple(curves),
        checks=tuple(checks),
        notes=tuple(notes),
        defaults=(*(ship.source.defaults if ship.source else ()), *defaults),
        departures=(*eased_keys(runner), *(constant for constant in edition.constants if constant.departure)),
        steps=tuple(runner.records.values()),
        clauses=tuple(clause_records(runner, [*values, *curves, *checks])),
        provenance=provenance,
        ship=ship,
        edition=edition,
        tables={id: table for each in recorded for id, table in each.tables.items()},
        files={name: content for each in recorded for name, content in each.files.items()},
        inputs=inputs,
        runner=runner,
    )


def _input_notes(runner: Runner) -> Iterable[Note]:
    ship, given = runner.ship, runner.ship.particulars
    for text in ship.hull.assumptions if ship.hull else ():
        yield Note("assumption", "ship", text)
    for text in ship.source.notes if ship.source else ():
        yield Note("warning", "ship", text)
    if ship.source and ship.source.as_read != evolve(ship, source=None):
        changed = Text("The ship was changed in code after it was read, so its files do not describe it.")
        yield Note("warning", "ship", changed)
    if given.length and given.lpp is None:
        yield Note("assumption", "ship", Text("Lpp is taken as the rule length; set `ship.lpp`."))
    if ship.hull and given.block_coefficient is None and given.length and given.breadth and given.draught:
        from_hull = Text(
            "Cb is {cb:.3f}, from the hull at the scantling draught; set `ship.block_coefficient`.",
            cb=ship.block_coefficient,
        )
        yield Note("assumption", "ship", from_hull)
    for role, choice in ship.use.items():
        if runner.edition.use[role] != runner.plan.roles[role]:
            chosen = Text(
                "The ship file chooses `{step}` for `{role}`, in place of the edition's choice.",
                step=choice,
                role=role,
            )
            yield Note("assumption", "ship", chosen)
    for step in runner.registry.steps.values():
        if not runner.registry.plugins[step.plugin].installed and step.name not in runner.plan.steps:
            idle = Text(
                "The step `{step}` does not run, because the edition does not list it. Extend the edition, with "
                '`{step} = "required"` under [steps].',
                step=step.name,
            )
            yield Note("warning", "plugins", idle)
    for name, why in sorted(runner.registry.failures.items()):
        yield Note("warning", "plugins", Text("The plugin `{plugin}` failed: {why}", plugin=name, why=why))


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # On another Windows drive.
        return path.as_posix()


def _edition_hashes(edition: Edition) -> dict[str, str]:
    """The hashes by file name. A name has only as many folders as make it unique, so that it does not depend on
    where hullcheck is installed.
    """
    names: dict[str, str] = {}
    for path, digest in edition.hashes.items():
        candidates = ("/".join(path.parts[-depth:]) for depth in range(1, len(path.parts) + 1))
        names[next((name for name in candidates if name not in names), path.as_posix())] = digest
    return names

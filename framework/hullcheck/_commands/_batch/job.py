"""One run of a batch, as a worker does it."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from importlib import metadata
from pathlib import Path
from typing import Any

from attrs import evolve, field, frozen

from hullcheck._engine.api import check_with, ship_from
from hullcheck._engine.catalogue import describe
from hullcheck._engine.plugins import Registry
from hullcheck._engine.run import Run
from hullcheck._model.declarations import WriteOptions
from hullcheck._model.errors import InputError
from hullcheck._model.ship import Ship
from hullcheck._model.text import Text
from hullcheck.files._edits import edited, parse_route
from hullcheck.files._text import digest, read_toml

STEEL_WEIGHT = "steel_weight"
"""Any step's value of this name goes into the table."""


@frozen(kw_only=True)
class Options:
    """What all runs share. `software` identifies the versions of the plugins."""

    ruleset: str | None
    only: tuple[str, ...]
    formats: tuple[str, ...]
    language: str
    plugins: tuple[Path, ...]
    disable: tuple[str, ...]
    software: tuple[str, ...]


def software(registry: Registry, files: Iterable[Path]) -> tuple[str, ...]:
    """The versions of hullcheck and its plugins, and the hashes of plugins that are given as files."""
    return (
        f"hullcheck {metadata.version('hullcheck')}",
        *sorted(f"{name} {plugin.version}" for name, plugin in registry.plugins.items()),
        *(f"{file.name} with the hash {digest(file)}" for file in files),
    )


@frozen
class Job:
    """A ship file, with the keys that a sweep sets. `shown` is its path as the user gave it.

    The outputs go to `folder`.
    """

    file: Path
    shown: str
    changes: Mapping[str, Any]
    options: Options
    folder: Path

    @property
    def name(self) -> str:
        return self.folder.name

    @property
    def label(self) -> str:
        return " ".join([self.shown, *(f"{key}={value}" for key, value in self.changes.items())])


@frozen(kw_only=True)
class Outcome:
    """A run's row of the table. `verdict` may also be "refused" or "error".

    `figures` are the other columns. `inputs` has the hash of every file read, and `outputs` has the files
    written. Both are empty if the next batch must repeat the run.
    """

    verdict: str
    ship: str = ""
    ruleset: str = ""
    governing: str = ""
    where: str = ""
    utilisation: float | None = None
    message: str = ""
    figures: Mapping[str, float | str] = field(factory=dict)
    inputs: Mapping[str, str] = field(factory=dict)
    outputs: tuple[str, ...] = ()


Finished = Callable[[Job, Outcome], None]


def perform(job: Job) -> Outcome:
    """Check one ship and write its outputs. An error is returned as the outcome."""
    options = job.options
    try:
        registry = _registry(options)
        run = check_with(registry, _ship(job, registry), options.ruleset, options.only)
        written = run.write(job.folder, options.formats, WriteOptions(language=options.language))
    except InputError as error:
        return Outcome(verdict="refused", message="; ".join(map(str, error.problems[:10])))
    except Exception as error:
        return Outcome(verdict="error", message=describe(error))
    outcome = _outcome(run)
    if written.failures:
        failures = [f"the {name} output is not written: {error}" for name, error in written.failures.items()]
        return evolve(outcome, message="; ".join(filter(None, [outcome.message, *failures])))
    # A crash or an absent tool may be gone the next time.
    if any(step.status in ("crashed", "not_assessed") for step in run.steps) or run.provenance is None:
        return outcome
    hashes = {path: run.provenance.inputs[name] for name, path in run.inputs.items()} | dict(
        run.edition.hashes
    )
    return evolve(
        outcome,
        inputs={str(path.absolute()): checksum for path, checksum in hashes.items()},
        outputs=tuple(path.relative_to(job.folder).as_posix() for path in written.paths),
    )


def perform_remotely(job: Job) -> Outcome:
    """As `perform`, on another machine. It does not run with other versions, which could give other results."""
    try:
        own, wanted = software(_registry(job.options), job.options.plugins), job.options.software
    except InputError as error:
        return Outcome(verdict="error", message=f"the worker cannot load the plugins: {error}")
    if own == wanted:
        return perform(job)
    extra, lacking = (
        ", ".join([each for each in one if each not in other][:3]) or "nothing"
        for one, other in ((own, wanted), (wanted, own))
    )
    cause = f"the worker has {extra} where this machine has {lacking}; install the same versions on both"
    return Outcome(verdict="error", message=cause)


@lru_cache(maxsize=1)
def _registry(options: Options) -> Registry:
    return Registry(options.plugins, options.disable)


def changed(data: Any, changes: Mapping[str, Any]) -> Any:
    for key, value in changes.items():
        try:
            data = edited(data, parse_route(key), value)
        except InputError as error:
            raise InputError(str(error), place=f"--sweep {key}") from None
    return data


def _ship(job: Job, registry: Registry) -> Ship:
    ship = ship_from(job.file, changed(read_toml(job.file), job.changes), registry)
    assert ship.source is not None
    # The report gives the file's hash, so it must also say where the run departs from that file.
    notes = (
        Text(
            "This run of a batch sets `{key}` to {value}, in place of the ship file's value.",
            key=key,
            value=str(value),
        )
        for key, value in job.changes.items()
    )
    return evolve(ship, source=evolve(ship.source, notes=(*ship.source.notes, *notes)))


def _outcome(run: Run) -> Outcome:
    worst = run.governing()
    figures: dict[str, float | str] = {}
    for value in run.values:
        if value.id.partition(".")[2] == STEEL_WEIGHT and value.value is not None:
            figures[
                " ".join(filter(None, ["steel weight", value.case, value.subject, f"({value.unit})"]))
            ] = value.value
    for check in worst:
        heading = check.id if check.required else f"{check.id} (advisory)"
        figures[heading] = check.status.replace("_", " ") if check.utilisation is None else check.utilisation
    open_checks = [
        f"{check.id}: {check.reason}"
        for check in worst
        if check.required and check.utilisation is None and check.status != "pass"
    ]
    outcome = Outcome(
        verdict=run.verdict,
        ship=run.ship_name,
        ruleset=run.ruleset,
        figures=figures,
        message="; ".join(open_checks),
    )
    assessed = [check for check in run.checks if check.required and check.status != "not_assessed"]
    if not assessed:
        return outcome
    first = max(assessed, key=lambda check: (check.status == "fail", check.utilisation or 0))
    where = ", ".join(filter(None, (first.case, first.subject)))
    return evolve(outcome, governing=first.id, where=where, utilisation=first.utilisation)

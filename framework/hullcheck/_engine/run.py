"""A finished run: its results, and what else a report needs."""

import contextlib
import logging
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import numpy as np
from attrs import evolve, field, frozen

from hullcheck._engine.catalogue import Catalogue, describe
from hullcheck._engine.chapters import Chapter, build_chapters
from hullcheck._engine.easing import rerun
from hullcheck._engine.output import publish
from hullcheck._engine.progress import writing
from hullcheck._engine.recorder import EntryUsage, Recorded, Recorder
from hullcheck._engine.runner import Runner
from hullcheck._model.declarations import ReferenceProblem, WriteOptions
from hullcheck._model.edition import Edition
from hullcheck._model.errors import InputError, MissingTool, suggest
from hullcheck._model.parallel import in_parallel
from hullcheck._model.results import Check, Columns, Results
from hullcheck._model.ship import Ship
from hullcheck.report import Say
from hullcheck.structure import Structure

DEFAULT_FORMATS = ("pdf", "html", "json")

_MISSPELT = 0.85
"""An unknown name counts as misspelt if it is at least this similar to a known name."""
_LOG = logging.getLogger("hullcheck")

_Built = TypeVar("_Built")
_Files: TypeAlias = Mapping[str, bytes]


@frozen
class Written:
    """What `Run.write` returns."""

    paths: tuple[Path, ...]
    """The files that were written."""
    failures: Mapping[str, Exception]
    """The error of each format that could not be written."""
    gaps: tuple[str, ...]
    """A message for each part that a report had to leave out."""


@frozen(kw_only=True, eq=False, repr=False, slots=False)
class Run(Results):
    """What `check` returns: the results, with the ship and everything that the steps returned."""

    ship: Ship
    """The ship that was checked."""
    edition: Edition
    """The edition that it was checked against."""
    tables: Mapping[str, Columns]
    """The long tables that the steps recorded, by id."""
    files: Mapping[str, Callable[[], bytes]]
    """The other files that the steps offered: for each name, a function that gives the content."""
    inputs: Mapping[str, Path]
    """The path of every file read, by its name in `provenance`."""
    _runner: Runner
    _kept: dict[Hashable, tuple[Any, list[str]]] = field(init=False, factory=dict)
    _noted_failures: Mapping[str, str] = field(init=False)

    @_noted_failures.default
    def _failures_so_far(self) -> Mapping[str, str]:
        """The notes name these plugins. A plugin that fails later is reported by every `write`."""
        return dict(self._runner.registry.failures)

    @property
    def structure(self) -> Structure:
        """The structure that the steps were given."""
        return self._runner.structure

    @property
    def part_utilisations(self) -> Mapping[str, Mapping[int, float]]:
        """The utilisations that the steps gave to `Recorder.parts`, by check id and then by part number."""
        return {id: parts for each in self._runner.recorded.values() for id, parts in each.parts.items()}

    @property
    def _entry_utilisations(self) -> Mapping[str, Sequence[EntryUsage]]:
        """The utilisations that the steps gave to `Recorder.entry`, by check id."""
        return {id: found for each in self._runner.recorded.values() for id, found in each.entries.items()}

    def check_of_part(self, id: str, number: int) -> Check | None:
        """One part's worst check of this id, with its working. None if the step gave `Recorder.parts` no `working`."""
        step = id.partition(".")[0]
        offered = self._runner.recorded.get(step, Recorded()).workings.get(id, ())
        places = [(each, column) for each in offered for column in np.flatnonzero(each.numbers == number)]
        if not places:
            return None
        worked, column = max(places, key=lambda place: place[0].ranks[:, place[1]].max())
        own = Recorded()
        worked.record(
            Recorder(step, "", own, lambda *_: None), int(worked.ranks[:, column].argmax()), int(column)
        )
        check = next(iter(own.checks.values()), None)
        return check and evolve(check, required=check.required and self._runner.records[step].required)

    def output(self, step: str) -> Any:
        """What a step, or the step in a role, returned. It is None if there is no result, or no such step in the
        edition.

        It raises `KeyError` for a misspelt name of a step or role.
        """
        runner = self._runner
        known = {*(each.name for each in runner.registry.steps.values()), *runner.plan.roles}
        if step not in known and get_close_matches(step, known, 1, _MISSPELT):
            raise KeyError(f"there is no step or role '{step}'; {suggest(step, known)}")
        return self._runner.plan.arguments([step], self._runner.outputs).get(step)

    def settings(self, step: str) -> Any:
        """A step's table of the ship file, as the step was given it; None if it has none."""
        return self._runner.settings.get(step)

    @property
    def eased(self) -> tuple[str, ...]:
        """The keys of the `departures` that are in the ship file, and not in the edition."""
        in_edition = {id(each) for each in self.edition.constants}
        return tuple(each.key for each in self.departures if id(each) not in in_edition)

    def without(self, keys: Collection[str], only: Iterable[str]) -> "Run":
        """Run the steps or roles `only` again, with `keys` at their defaults.

        A key is written as "static_wave.height" or "use.wave_loads". Steps that the keys do not affect keep their
        results.
        """
        return self._runner.gather(rerun(self._runner, keys, only))

    def translator(self, language: str) -> Say:
        """A function that translates any `Text` of this run's plugins, and the ship's names, into `language`."""
        given = self.ship.document.translations if language == "zh" else ()
        return self._runner.registry.translator(language, {each.name: each.zh for each in given})

    def reference_problems(self) -> list[ReferenceProblem]:
        """The reference problems of the steps that gave results."""
        declared = self._runner.ahead.problems(self._runner.registry)
        return [problem for problem in declared if problem.step in self._runner.outputs]

    def chapters(self, only: Collection[str] = ()) -> list[Chapter]:
        """Every plugin's report sections, or those named in `only`, built and in order."""
        chapters = build_chapters(self._runner, self, only)
        for chapter in chapters:
            if chapter.failure:
                _LOG.warning("the report's section '%s': %s", chapter.name, chapter.failure)
        return chapters

    def once(self, key: Hashable, build: Callable[[], _Built]) -> _Built:
        """Call `build()` once for each `key`, and return its result every time. Writers can share slow work this
        way.

        The warnings that it logged are logged again, so that every `write` has them in its `gaps`.
        """
        if key in self._kept:
            for gap in self._kept[key][1]:
                _LOG.warning("%s", gap)
        else:
            with _logged() as gaps:
                self._kept[key] = build(), gaps
        return self._kept[key][0]

    def write(
        self,
        folder: str | Path,
        formats: Iterable[str] = DEFAULT_FORMATS,
        options: WriteOptions | None = None,
    ) -> Written:
        """Write the outputs. A format that fails does not stop the others."""
        options, registry = options or WriteOptions(), self._runner.registry
        self.translator(options.language)
        files: dict[str, bytes] = {}
        failures: dict[str, Exception] = {}
        with _logged() as gaps:
            for name, outcome in self._outcomes(choose_writers(registry, formats), options).items():
                if isinstance(outcome, Exception):
                    failures[name] = outcome
                else:
                    files |= outcome
        gaps += (
            f"the plugin '{name}' failed: {why}"
            for name, why in sorted(registry.failures.items() - self._noted_failures.items())
        )
        return Written(tuple(publish(Path(folder), files)), failures, tuple(dict.fromkeys(gaps)))

    def _outcomes(self, writers: Sequence["Writer"], options: WriteOptions) -> dict[str, _Files | Exception]:
        """Each writer's files, or its error."""
        apart = [each for each in writers if each.apart and len(writers) > 1]
        outcomes: dict[str, _Files | Exception] = {}
        with contextlib.ExitStack() as workers:
            work = {each.name: partial(each.write, self, options) for each in writers}
            started = {each.name: workers.enter_context(in_parallel([work[each.name]])) for each in apart}
            for name in sorted(work, key=started.__contains__):
                self._runner.progress(writing(name), 0, 0)
                try:
                    outcomes[name] = next(started[name]()) if name in started else work[name]()
                except (InputError, MissingTool) as error:
                    outcomes[name] = error
                except Exception as error:
                    outcomes[name] = crash = RuntimeError(f"its writer crashed ({describe(error)})")
                    crash.__cause__ = error
        return {name: outcomes[name] for name in work}


@frozen
class Writer:
    """An output format."""

    name: str
    """Its name, for `--format`."""
    write: Callable[[Run, WriteOptions], Mapping[str, bytes]]
    """Returns the content of each file, by its name in the output folder."""
    apart: bool = False
    """Whether it may run in another process while the other formats are written. It must then change nothing."""
    effort: float = 1.0
    """About how many seconds it adds for a large ship. Only the estimate of the time left uses it."""


@contextlib.contextmanager
def _logged() -> Iterator[list[str]]:
    """Collect the warnings that are logged. A writer logs one for each part that it has to leave out."""
    messages: list[str] = []

    class Gather(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            messages.append(record.getMessage())

    handler = Gather(logging.WARNING)
    _LOG.addHandler(handler)
    try:
        yield messages
    finally:
        _LOG.removeHandler(handler)


def writing_efforts(registry: Catalogue, formats: Iterable[str]) -> dict[str, float]:
    """By the names of their stages, in the order in which `Run.write` waits for them."""
    writers = sorted(choose_writers(registry, formats), key=lambda each: each.apart) if formats else []
    return {writing(each.name): each.effort for each in writers}


def choose_writers(registry: Catalogue, formats: Iterable[str]) -> list[Writer]:
    writers = registry.named("hullcheck_writers", "format")
    chosen = list(dict.fromkeys(formats))
    for name in chosen:
        if name not in writers:
            raise InputError(f"there is no format '{name}'; {suggest(name, writers)}{registry.absences()}")
    return [writers[name] for name in chosen]

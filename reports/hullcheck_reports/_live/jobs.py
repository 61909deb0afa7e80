"""What a worker does for the server. Each method returns plain data, in which wording is `Text`."""

import contextlib
import gc
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from hullcheck import (
    Checker,
    InputError,
    MissingInput,
    OutOfRange,
    ProgressMeter,
    Run,
    Ship,
    WriteOptions,
)
from hullcheck.editing import ShipFiles
from hullcheck.results import Outline
from hullcheck.sizing import SizeOptions, size
from hullcheck_reports._live import drawing, findings, guide
from hullcheck_reports._live.project import Project
from hullcheck_reports._typesetting import explorer

Data = dict[str, Any]

_FINITE_ELEMENTS = "stresses"
"""The role of the steps that are too slow to follow each save."""
_MOST_TABLES_LEFT_OUT = 8


class Jobs:
    """It keeps the last ship that it drew or checked, with the server's number for that state of the files."""

    def __init__(self, progress: Callable[[str, float | None], None]) -> None:
        self._progress = progress
        self._outline: Outline | None = None
        self._run: Run | None = None
        self._revision = 0
        self._pages: Any = None

    def start(self, project: Project) -> None:
        self._project = project
        self._plugins: Data = {"plugins": project.plugins, "disable": project.disable}
        self._checker = Checker(project.ruleset, **self._plugins)

    def draw(self, revision: int) -> Data:
        return self._draw(self._project.ship, revision)

    def draw_the_rest(self, has_drawing: bool) -> Data | None:
        """Of a refused ship: an unfinished section; or else, for a page with no good drawing, all that has no fault.

        It is of revision 0, so it looks out of date and cannot be edited.
        """
        with contextlib.suppress(InputError):
            outline = self._checker.outline(self._project.ship)
            if sketch := drawing.sketch(outline):
                self._keep(0, outline=outline)
                return sketch | {"revision": 0}
        if has_drawing:
            return None
        with contextlib.suppress(InputError):
            files = ShipFiles(self._project.ship, **self._plugins)
            for _ in range(_MOST_TABLES_LEFT_OUT):
                try:
                    return self._draw(files.ship(), 0) | {"hashes": None}
                except InputError as error:
                    for table in guide.faulty_tables(error.problems):
                        files.remove("", table)
        return None

    def _draw(self, ship: Ship | Path, revision: int) -> Data:
        outline = self._checker.outline(ship)
        try:
            drawn = drawing.of(outline)
        except InputError as error:
            raise error.in_file(self._project.ship) from None
        self._keep(revision, outline=outline)
        return drawn | {"revision": revision, "hashes": dict(outline.hashes)}

    def mesh(self) -> Data:
        """The models before they are solved, or else why there is none."""
        found: Data = {"revision": self._revision, "models": []}
        try:
            meshes = self._outline.meshes() if self._outline else []
        except (MissingInput, OutOfRange) as error:
            return found | {"reason": error.reason}
        except InputError as error:
            return found | {"reason": str(error)}
        return found | {"models": [explorer.packed_model(each, {}, _unsaid) for each in meshes]}

    def check_quickly(self, revision: int) -> Data:
        outline = self._checker.outline(self._project.ship)
        steps = outline.steps_without(_FINITE_ELEMENTS)
        if not steps:
            return findings.nothing(revision, outline)
        run = self._checker.check(outline.ship, only=steps, progress=self._meter())
        self._keep(revision, run=run)
        return findings.of(run, revision) | {"hashes": _hashes(run)}

    def check_fully(self, revision: int) -> Data:
        # The memory of the last solution is needed for this one.
        self._keep(0)
        gc.collect()
        run = self._checker.check(self._project.ship, progress=self._meter())
        self._keep(revision, run=run)
        models = explorer.models(run, _unsaid)
        return findings.of(run, revision) | {"hashes": _hashes(run), "models": models}

    def show(self, what: str, language: str, query: Mapping[str, str]) -> Data | None:
        """A method of `Pages`, for the ship that was last drawn or checked."""
        # matplotlib is slow to import, and the first drawing does not need it.
        from hullcheck_reports._live.pages import Pages

        subject = self._run or self._outline
        if subject is None:
            return None
        self._pages = self._pages or Pages(subject, self._revision, self._checker.translator)
        shown = getattr(self._pages, what)(language, query)
        return shown and shown | {"revision": self._revision}

    def write(self, revision: int, language: str) -> Data | None:
        """What `hullcheck check` writes. None if that state of the ship is not the one that was checked."""
        if self._run is None or self._revision != revision:
            return None
        options = WriteOptions(language=language, templates=self._project.templates)
        try:
            written = self._run.write(self._project.out, options=options)
        except OSError as error:
            raise InputError(error.strerror or str(error), file=error.filename or self._project.out) from None
        faults = [*written.gaps, *(f"{name}: {error}" for name, error in written.failures.items())]
        return {"paths": written.paths, "faults": faults}

    def size(self, folder: Path, repair: bool, margin: float) -> Data:
        project, options = self._project, SizeOptions(repair=repair, margin=margin)
        sized = size(
            project.ship,
            folder,
            options,
            ruleset=project.ruleset,
            progress=lambda what, *_: self._progress(what, None),
            **self._plugins,
        )
        worst = None if sized.met or not sized.worst else findings.row(sized.worst)
        return {"changes": sized.changes, "mass": sized.mass, "met": sized.met, "worst": worst}

    def _meter(self) -> ProgressMeter:
        meter: ProgressMeter = ProgressMeter(lambda what, *_: self._progress(what, meter.fraction))
        return meter

    def _keep(self, revision: int, *, outline: Outline | None = None, run: Run | None = None) -> None:
        self._revision, self._outline, self._run, self._pages = revision, outline, run, None


def _unsaid(text: str) -> str:
    """The server translates."""
    return text


def _hashes(run: Run) -> dict[Path, str]:
    assert run.provenance
    return {**run.edition.hashes, **{path: run.provenance.inputs[name] for name, path in run.inputs.items()}}

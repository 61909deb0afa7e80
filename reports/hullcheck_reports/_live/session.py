"""Follows the ship's files: each change starts the drawing and the checks again, and cancels the older ones."""

import asyncio
import contextlib
from collections.abc import Callable, Coroutine, Iterable
from pathlib import Path
from typing import Any

from hullcheck import InputError, Problem
from hullcheck.editing import ChangedOnDisk, ShipFiles
from hullcheck_reports._live import findings
from hullcheck_reports._live.channel import Cancelled
from hullcheck_reports._live.edits import Conflict, Editor, Setting
from hullcheck_reports._live.project import Project
from hullcheck_reports._live.sources import Sources
from hullcheck_reports._live.watch import Watch
from hullcheck_reports._live.workers import Crashed, Worker

Data = dict[str, Any]

_MOST_PROBLEMS = 50


class Session:
    """`revision` counts the states of the files. Every result has the revision that it is of.

    `serial` counts the changes to anything that the page shows.
    """

    def __init__(self, project: Project) -> None:
        self.project, self.editor = project, Editor(project)
        self.drawer = Worker(project, grace=4.0)
        self.quick_checker = Worker(project, grace=4.0)
        self.full_checker = Worker(project, grace=1.5, background=True)
        self.revision = self.serial = 0
        self.drawing: Data | None = None
        self.quick: Data | None = None
        self.full: Data | None = None
        self.faults: Data | None = None
        """The input errors, or the crash, of one revision."""
        self.progress: Data | None = None
        self.on_revision: list[Callable[[], None]] = []
        self.stopping = asyncio.Event()
        self._watch = Watch([project.ship, *project.plugins])
        self._outside_revision = 0
        """The last one that the page did not make itself."""
        self._files, self._news = asyncio.Lock(), asyncio.Event()
        self._tasks: set[asyncio.Task[None]] = set()

    def start(self) -> None:
        self._revise(own=False)
        self.spawn(self._follow())

    async def close(self) -> None:
        self.stopping.set()
        self.announce()
        # An edit that is being written is finished first.
        async with self._files:
            await asyncio.gather(*(each.close() for each in self._workers))
        await asyncio.gather(*self._tasks)

    def is_fresh(self, result: Data | None) -> bool:
        return result is not None and result["revision"] == self.revision

    @property
    def verdict(self) -> str:
        """The run's, only if the whole run is of the files as they are. One fresh failure is enough to fail."""
        if self.faults and self.is_fresh(self.faults):
            return "refused" if self.faults["problems"] else "crashed"
        if self.full and self.is_fresh(self.full):
            return self.full["verdict"]
        failed = self.quick and self.is_fresh(self.quick) and self.quick["verdict"] == "fail"
        return "fail" if failed else "checking"

    def findings(self) -> Data:
        return findings.merged(self.quick, self.full)

    def announce(self) -> None:
        self.serial += 1
        self._news.set()
        self._news = asyncio.Event()

    async def news(self, after: int, timeout: float) -> None:
        """Wait until there is something that a page with that serial does not have."""
        if after == self.serial and not self.stopping.is_set():
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(self._news.wait(), timeout)

    def spawn(self, work: Coroutine[Any, Any, None]) -> None:
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    async def look(self, *, again: bool = False) -> None:
        """Start anew if the files have changed, or in any case with `again`."""
        async with self._files:
            await self._look(again=again)

    async def edit(self, base: int, settings: Iterable[Setting], *, exact: bool = False) -> None:
        """`base` is the revision that the user saw. With `exact`, not even the page's own edits may be later."""
        async with self._files:
            try:
                # Opened before the look, so that `save` sees any change that the look does not.
                files = await asyncio.to_thread(self.editor.open)
            finally:
                await self._look()
                if not (self.revision if exact else self._outside_revision) <= base <= self.revision:
                    raise Conflict
            await self._write(lambda: self.editor.save(files, settings))

    async def undo(self) -> None:
        async with self._files:
            await self._look()
            await self._write(self.editor.undo)

    async def _write(self, save: Callable[[], ShipFiles]) -> None:
        try:
            files = await asyncio.to_thread(save)
            await self._look(written=files)
        except ChangedOnDisk:
            raise Conflict from None
        finally:
            self.announce()

    @property
    def _workers(self) -> tuple[Worker, ...]:
        return self.drawer, self.quick_checker, self.full_checker

    async def _follow(self) -> None:
        async for _ in self._watch.events(self.stopping):
            await self.look()

    async def _look(self, *, again: bool = False, written: ShipFiles | None = None) -> None:
        changed = await asyncio.to_thread(self._watch.changed)
        if {path.absolute() for path in self.project.plugins} & set(changed):
            for worker in self._workers:
                worker.restart()
        if self._watch.folders_changed() and self.faults and self.faults["problems"]:
            again = True
        if changed or again:
            self._revise(own=not changed or (written is not None and not written.changed_on_disk()))

    def _revise(self, *, own: bool) -> None:
        if self.stopping.is_set():
            return
        self.revision += 1
        self.progress = None
        if not own:
            self._outside_revision = self.revision
        for worker in self._workers:
            worker.cancel()
        for listener in self.on_revision:
            listener()
        self.spawn(self._draw(self.revision))
        self.spawn(self._check(self.revision))
        self.announce()

    async def _draw(self, revision: int) -> None:
        first = self.drawing is None
        if drawn := await self._job(self.drawer, "draw", revision):
            self.drawing = drawn
            if not self.is_fresh(self.faults):
                self.faults = None
        elif self.verdict == "refused" and revision == self.revision:
            with contextlib.suppress(InputError, Crashed, Cancelled):
                if rest := await self.drawer.call(
                    "draw_the_rest", bool(self.drawing and self.drawing["revision"])
                ):
                    self.drawing = rest | {"stamp": -revision}
        self.announce()
        if first and drawn:
            await asyncio.to_thread(self.editor.warm_up)

    async def _check(self, revision: int) -> None:
        if quick := await self._job(self.quick_checker, "check_quickly", revision):
            self.quick = quick
            self.announce()
            if full := await self._job(self.full_checker, "check_fully", revision):
                self.full, self.progress = full, None
                self.announce()

    async def _job(self, worker: Worker, job: str, revision: int) -> Data | None:
        """Its result, if the files are still as the worker read them."""

        def progress(what: str, fraction: float | None) -> None:
            if revision == self.revision and worker is self.full_checker:
                self.progress = {"what": what, "share": fraction}
                self.announce()

        try:
            if revision != self.revision:
                return None
            result: Data = await worker.call(job, revision, progress=progress)
        except Cancelled:
            return None
        except InputError as error:
            await self._fault(revision, error.problems, "")
            return None
        except Crashed as error:
            await self._fault(revision, (), error.reason)
            return None
        async with self._files:
            hashes = result.pop("hashes")
            if revision == self.revision:
                agrees = self._watch.agrees(hashes)
                await self._look()
                if not agrees and revision == self.revision:
                    self._revise(own=False)
            if revision == self.revision and worker is self.full_checker:
                self._watch.keep_only(hashes)
        return result if revision == self.revision else None

    async def _fault(self, revision: int, problems: Iterable[Problem], crash: str) -> None:
        if revision != self.revision or (
            self.faults and self.is_fresh(self.faults) and self.faults["problems"]
        ):
            return
        listed, sources = list(problems)[:_MOST_PROBLEMS], Sources()
        self.faults = {
            "revision": revision,
            "problems": list(map(sources.of_problem, listed)),
            "crash": crash,
        }
        self.progress = None
        self.announce()
        async with self._files:
            # A file that was not watched may have been mended since the worker read it.
            if self._watch.add(Path(each.file) for each in listed if each.file):
                await self._look(again=True)

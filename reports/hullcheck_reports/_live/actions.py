"""The two long jobs that a button starts: writing the report, and sizing."""

import tempfile
from pathlib import Path
from typing import Any

from hullcheck import InputError, Text
from hullcheck_reports._live import edits
from hullcheck_reports._live.channel import Cancelled
from hullcheck_reports._live.edits import Refusal
from hullcheck_reports._live.session import Session
from hullcheck_reports._live.workers import Crashed, Worker

Data = dict[str, Any]

_SHOWN = ("report.pdf", "report.html")
_CHANGED = Text("The ship changed meanwhile, so this was cancelled.")
_UNCHECKED = Text("The ship could not be checked.")


def _faults(error: BaseException) -> list[str]:
    if isinstance(error, InputError):
        return list(map(str, error.problems))
    return [error.reason if isinstance(error, Crashed | Refusal) else str(error)]


class Reporter:
    """Writes what `hullcheck check` writes, from the whole run of the files as they are."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.state: Data | None = None
        self.files: dict[str, Path] = {}
        """The outputs that the page may open."""

    @property
    def is_running(self) -> bool:
        return bool(self.state and self.state["running"])

    def start(self, language: str) -> None:
        if not self.is_running:
            self.state = {"running": True, "revision": self._session.revision}
            self._session.spawn(self._write(self._session.revision, language))
            self._session.announce()

    async def _write(self, revision: int, language: str) -> None:
        session, files = self._session, {}
        try:
            while not session.is_fresh(session.full):
                if revision != session.revision or session.stopping.is_set():
                    raise Cancelled
                if session.is_fresh(session.faults):
                    raise Refusal(_UNCHECKED)
                await session.news(session.serial, 1)
            written = await session.full_checker.call("write", revision, language)
            if written is None:
                raise Refusal(_UNCHECKED)
            files = {path.name: path for path in written["paths"] if path.name in _SHOWN}
            faults = written["faults"]
        except Cancelled:
            faults = [_CHANGED]
        except (InputError, Crashed, Refusal) as error:
            faults = _faults(error)
        self.files = files
        self.state = {"running": False, "revision": revision, "files": list(files), "faults": faults}
        self.state["folder"] = str(session.project.out)
        session.announce()


class Sizer:
    """Runs `size` on a copy in the output folder. The ship's files change only with `apply`."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._worker = Worker(session.project, grace=0, background=True)
        self._changes: tuple[Any, ...] = ()
        self.state: Data | None = None
        session.on_revision.append(self._outdate)

    def start(self, repair: bool, margin: float) -> None:
        self.discard()
        self.state = {"running": True, "revision": self._session.revision}
        self._session.spawn(self._size(self.state, repair, margin))

    def discard(self) -> None:
        self._worker.restart()
        self.state, self._changes = None, ()
        self._session.announce()

    async def apply(self) -> None:
        if not (self.state and self._changes):
            raise Refusal(Text("There are no changes to apply."))
        await self._session.edit(self.state["revision"], list(edits.of_sizing(self._changes)), exact=True)
        self.discard()

    async def close(self) -> None:
        await self._worker.close()

    def _outdate(self) -> None:
        if self.state:
            self.discard()
            self.state = {"running": False, "faults": [_CHANGED]}

    async def _size(self, state: Data, repair: bool, margin: float) -> None:
        def progress(what: str, fraction: float | None) -> None:
            # The others are the names of steps.
            if isinstance(what, Text):
                state["progress"] = what
                self._session.announce()

        out = self._session.project.out
        try:
            out.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(
                prefix=".sizing-", dir=out, ignore_cleanup_errors=True
            ) as folder:
                found = await self._worker.call("size", Path(folder), repair, margin, progress=progress)
        except (InputError, Crashed, OSError) as error:
            state |= {"running": False, "faults": _faults(error)}
        except Cancelled:
            return
        else:
            state |= found | {"running": False, "changes": list(map(_row, found["changes"]))}
            if state is self.state:
                self._changes = found["changes"]
        if state is self.state:
            # Its memory is not needed any more.
            self._worker.restart()
        self._session.announce()


def _row(change: Any) -> Data:
    names = "part", "scantling", "before", "after", "check", "utilisation_before", "utilisation_after", "mass"
    return {name: getattr(change, name) for name in (*names, "least")}

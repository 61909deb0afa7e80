"""The server's hold on a worker process: start it, give it a job, cancel the job, and end it."""

import asyncio
import contextlib
import pickle
import subprocess
import sys
from collections.abc import Callable
from typing import Any

import psutil

from hullcheck import InputError, Text
from hullcheck_reports._live.channel import CANCEL, HEADER, Cancelled, packed
from hullcheck_reports._live.project import Project

Progress = Callable[[str, float | None], None]
"""Is told what is running, and the share of the job that is done, if that is known."""

# Ctrl+C must reach the server alone, which then ends the workers.
_OWN_GROUP: dict[str, Any]
if sys.platform == "win32":
    _OWN_GROUP = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
    _LOW_PRIORITY = psutil.BELOW_NORMAL_PRIORITY_CLASS
else:
    _OWN_GROUP = {"process_group": 0}
    _LOW_PRIORITY = 3


class Crashed(Exception):
    """A job ended with no result. `reason` says how."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


class Worker:
    """A cancelled job has `grace` seconds to stop. Then the process is killed, and the next job starts another."""

    def __init__(self, project: Project, *, grace: float, background: bool = False) -> None:
        self._project, self._grace, self._background = project, grace, background
        self._process: asyncio.subprocess.Process | None = None
        self._turn = asyncio.Lock()
        self._cancellations = 0
        self._busy = self._closed = False
        self._deadline: asyncio.TimerHandle | None = None

    async def call(self, job: str, *arguments: object, progress: Progress | None = None) -> Any:
        """The result of that method of `Jobs`. It raises `InputError`, `Crashed` or `Cancelled`."""
        asked = self._cancellations
        async with self._turn:
            try:
                if asked == self._cancellations and not self._closed:
                    await self._start()
                if asked != self._cancellations or self._closed:
                    raise Cancelled
                self._busy = True
                return await self._exchange(job, arguments, progress)
            except Crashed:
                if asked != self._cancellations:
                    raise Cancelled from None
                raise
            finally:
                self._busy = False
                if self._deadline:
                    self._deadline.cancel()
                    self._deadline = None

    def cancel(self) -> None:
        """Cancel the running job, and those that wait."""
        self._cancellations += 1
        if self._busy and self._process and self._process.stdin and not self._deadline:
            self._process.stdin.write(packed(CANCEL))
            self._deadline = asyncio.get_running_loop().call_later(self._grace, self._kill)

    def restart(self) -> None:
        """Cancel the jobs, and do the next one in a new process."""
        self._cancellations += 1
        self._kill()

    async def close(self) -> None:
        self._closed = True
        self.restart()
        async with self._turn:
            pass

    async def _start(self) -> None:
        if self._process and self._process.returncode is None:
            return
        pipe, asked = asyncio.subprocess.PIPE, self._cancellations
        # -P keeps the files of the working folder from being imported.
        command = sys.executable, "-P", "-m", f"{__package__}.worker"
        try:
            self._process = await asyncio.create_subprocess_exec(
                *command, stdin=pipe, stdout=pipe, **_OWN_GROUP
            )
        except OSError as error:
            raise Crashed(str(error)) from None
        if self._background:
            with contextlib.suppress(psutil.Error):
                psutil.Process(self._process.pid).nice(_LOW_PRIORITY)
        try:
            if self._closed and asked != self._cancellations:
                raise Cancelled
            await self._exchange("start", (self._project,), None)
        except BaseException:
            await self._end()
            raise

    async def _exchange(self, job: str, arguments: tuple[object, ...], progress: Progress | None) -> Any:
        process = self._process
        assert process and process.stdin and process.stdout
        try:
            process.stdin.write(packed(job, *arguments))
            while True:
                (size,) = HEADER.unpack(await process.stdout.readexactly(HEADER.size))
                kind, content = pickle.loads(await process.stdout.readexactly(size))
                if kind != "progress":
                    break
                if progress:
                    progress(*content)
        except (asyncio.IncompleteReadError, ConnectionError):
            await self._end()
            reason = Text("Its process ended with the status {status}.", status=await process.wait())
            raise Crashed(reason) from None
        except Exception as error:
            # Such as a plugin's own class in a result.
            await self._end()
            raise Crashed(f"{type(error).__name__}: {error}") from None
        if kind == "refused":
            raise InputError.of(content)
        if kind == "crashed":
            raise Crashed(content)
        if kind == "cancelled":
            raise Cancelled
        return content

    async def _end(self) -> None:
        process = self._process
        self._kill()
        if process:
            await process.wait()

    def _kill(self) -> None:
        """With the solvers that it has started."""
        process, self._process = self._process, None
        if process is None or process.returncode is not None:
            return
        with contextlib.suppress(psutil.Error):
            own = psutil.Process(process.pid)
            for each in (*own.children(recursive=True), own):
                with contextlib.suppress(psutil.Error):
                    each.kill()

"""How many cores to use, and work that copies of this process do beside it."""

import contextlib
import gc
import logging
import os
import pickle
import shutil
import signal
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NoReturn, TypeVar

_Result = TypeVar("_Result")

_MOST_WORKERS = 3
"""More would only take memory: the main process's own share of a report then decides the time."""

FORKING = threading.Lock()
"""Held during a fork. A thread that does all its work under this lock may set `allows_fork` on itself."""


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def cores() -> int:
    """How many cores a run may use: those that the system gives it, and no more than `OMP_NUM_THREADS`."""
    given = available_cores()
    limit = os.environ.get("OMP_NUM_THREADS", "").partition(",")[0].strip()
    return min(given, int(limit) or given) if limit.isdecimal() else given


@contextlib.contextmanager
def in_parallel(tasks: Sequence[Callable[[], _Result]]) -> Iterator[Callable[[], Iterator[_Result]]]:
    """Start `tasks` on the other cores. The `with` block gets a function that yields their results in order.

    That function does the tasks that are left. It also repeats any task that raised an error, logged a warning or
    lost its worker, so the outcome is the same as without workers. A task must therefore only return its result, and
    change nothing. Workers are forked, on Linux only, and only while this process has no other threads.
    """
    count = min(cores() - 1, len(tasks), _MOST_WORKERS) if _can_fork() else 0
    workers = _Workers(tasks)
    try:
        # Without a folder or a process, this process does the work.
        with contextlib.suppress(OSError):
            workers.start(count)
        yield workers.results
    finally:
        workers.stop()


def _can_fork() -> bool:
    """Another thread may hold a lock at that moment. On macOS, the system's own libraries do."""
    others = [each for each in threading.enumerate() if each is not threading.current_thread()]
    return sys.platform == "linux" and all(getattr(each, "allows_fork", False) for each in others)


class _Workers:
    """They share a folder. A process takes a task by creating a file, and leaves the result in another file."""

    def __init__(self, tasks: Sequence[Callable[[], Any]]) -> None:
        self._tasks = tasks
        self._folder: Path | None = None
        self._processes: list[int] = []

    def start(self, count: int) -> None:
        if count < 1:
            return
        self._folder, parent = Path(tempfile.mkdtemp(prefix="hullcheck-")), os.getpid()
        for _ in range(count):
            with _fork_alone():
                if not (process := os.fork()):
                    self._work(self._folder, parent)
                self._processes.append(process)

    def results(self) -> Iterator[Any]:
        if not (self._folder and self._processes):
            yield from (task() for task in self._tasks)
            return
        own = {}
        for number in _taken(self._folder, len(self._tasks)):
            own[number] = self._tasks[number]()
        self._wait()
        for number, task in enumerate(self._tasks):
            yield own.pop(number) if number in own else _loaded(self._folder / f"{number}.result", task)

    def stop(self) -> None:
        for process in self._processes:
            with contextlib.suppress(OSError):
                os.kill(process, signal.SIGKILL)
        self._wait()
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)

    def _wait(self) -> None:
        while self._processes:
            with contextlib.suppress(ChildProcessError):
                os.waitpid(self._processes[-1], 0)
            self._processes.pop()

    def _work(self, folder: Path, parent: int) -> NoReturn:
        try:
            warned = _become_a_worker(folder)
            for number in _taken(folder, len(self._tasks)):
                warned.clear()
                with contextlib.suppress(Exception):
                    result = self._tasks[number]()
                    if not warned:
                        with (folder / f"{number}.part").open("wb") as file:
                            pickle.dump(result, file, pickle.HIGHEST_PROTOCOL)
                        Path(file.name).replace(folder / f"{number}.result")
                    del result
                if os.getppid() != parent:
                    shutil.rmtree(folder, ignore_errors=True)
        finally:
            # The rest of the program belongs to the main process.
            os._exit(0)


@contextlib.contextmanager
def _fork_alone() -> Iterator[None]:
    """Ctrl+C waits until the new process is on the list. The worker never leaves this block, so it ignores Ctrl+C."""
    blocked = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        with FORKING, warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".* is multi-threaded", DeprecationWarning)
            yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked)


def _become_a_worker(folder: Path) -> list[logging.LogRecord]:
    """Returns the list that takes the warnings which this process logs."""
    from threadpoolctl import threadpool_limits

    # A collection would write to every object, and so copy the memory that the processes share.
    gc.freeze()
    tempfile.tempdir = str(folder)
    os.environ["OMP_NUM_THREADS"] = "1"
    # GNU OpenMP would wait for ever for threads that the fork did not copy.
    threadpool_limits(1, "openmp")
    warned: list[logging.LogRecord] = []
    logging.getLogger("hullcheck").filters = [warned.append]
    return warned


def _taken(folder: Path, count: int) -> Iterator[int]:
    """The numbers of the tasks that this process is the first to ask for."""
    for number in range(count):
        try:
            (folder / f"{number}.taken").touch(exist_ok=False)
        except OSError:
            continue
        yield number


def _loaded(path: Path, task: Callable[[], _Result]) -> _Result:
    with contextlib.suppress(Exception), path.open("rb") as file:
        path.unlink()
        return pickle.load(file)
    return task()

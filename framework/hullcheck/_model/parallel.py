"""The number of cores to use, and worker processes that run tasks in parallel."""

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
from typing import Generic, NoReturn, Self, TypeVar

_Result = TypeVar("_Result")

_MOST_WORKERS = 3
"""More workers would use memory and save no time, because the main process then takes the longest."""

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
    with Workers(tasks) as workers:
        yield workers.results


def _can_fork() -> bool:
    """A fork is unsafe if another thread may hold a lock. On macOS, the system's own libraries do."""
    others = [each for each in threading.enumerate() if each is not threading.current_thread()]
    return sys.platform == "linux" and all(getattr(each, "allows_fork", False) for each in others)


class Workers(Generic[_Result]):
    """The workers of `in_parallel`, which run during the `with` block.

    They share a folder. A worker takes a task by marking the task's file, and keeps that file locked until it has
    left the result in another. The system releases the lock if the worker dies.
    """

    def __init__(self, tasks: Sequence[Callable[[], _Result]]) -> None:
        self._tasks = tasks
        self._folder: Path | None = None
        self._processes: list[int] = []

    def __enter__(self) -> Self:
        try:
            # Without a folder or a process, this process does the work.
            with contextlib.suppress(OSError):
                self._start(min(cores() - 1, len(self._tasks), _MOST_WORKERS) if _can_fork() else 0)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._processes:
            with contextlib.suppress(OSError):
                os.kill(process, signal.SIGKILL)
                os.waitpid(process, 0)
        self._processes.clear()
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)

    @property
    def started(self) -> bool:
        return bool(self._processes)

    def results(self) -> Iterator[_Result]:
        """The results in order. This process first does the tasks that are left."""
        own = {}
        for number, task in enumerate(self._tasks if self.started else ()):
            with self._taken(number, wait=False) as mine:
                pass
            if mine:
                own[number] = task()
        for number in range(len(self._tasks)):
            yield own.pop(number) if number in own else self.result(number)

    def result(self, number: int) -> _Result:
        """The result from the worker that has the task. Without one, this process does the task."""
        if self._folder and self.started:
            path = self._folder / f"{number}.result"
            with self._taken(number, wait=True), contextlib.suppress(Exception), path.open("rb") as file:
                path.unlink()
                return pickle.load(file)
        return self._tasks[number]()

    def _start(self, count: int) -> None:
        if count < 1:
            return
        self._folder, parent = Path(tempfile.mkdtemp(prefix="hullcheck-")), os.getpid()
        for _ in range(count):
            with _fork_alone():
                if not (process := os.fork()):
                    self._work(self._folder, parent)
                self._processes.append(process)

    @contextlib.contextmanager
    def _taken(self, number: int, *, wait: bool) -> Iterator[bool]:
        """Whether this process is the first to ask for the task."""
        import fcntl

        with contextlib.ExitStack() as held:
            first = False
            with contextlib.suppress(OSError):
                file = held.enter_context(Path(f"{self._folder}/{number}.taken").open("ab", buffering=0))
                fcntl.flock(file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
                first = not file.seek(0, os.SEEK_END) and bool(file.write(b"."))
            yield first

    def _work(self, folder: Path, parent: int) -> NoReturn:
        try:
            warned = _become_a_worker(folder)
            for number, task in enumerate(self._tasks):
                warned.clear()
                with self._taken(number, wait=False) as mine, contextlib.suppress(Exception):
                    if mine:
                        _save(task(), folder / f"{number}.result", warned)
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

    def withhold(record: logging.LogRecord) -> bool:
        warned.append(record)
        return False

    logging.getLogger("hullcheck").addFilter(withhold)
    return warned


def _save(result: object, path: Path, warned: Sequence[object]) -> None:
    if not warned:
        with (part := path.with_suffix(".part")).open("wb") as file:
            pickle.dump(result, file, pickle.HIGHEST_PROTOCOL)
        part.replace(path)

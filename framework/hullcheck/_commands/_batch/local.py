"""Runs a batch on local processes. Each has one run at a time, so only that run is lost if it dies."""

import contextlib
import multiprocessing
import os
import signal
import tempfile
import time
from collections import deque
from collections.abc import Iterator, Sequence
from multiprocessing import connection
from typing import Any

from hullcheck._commands._batch.job import Finished, Job, Outcome, perform
from hullcheck._model.parallel import available_cores, cores

_THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_POLL_SECONDS = 0.25


class _Worker:
    def __init__(self, scratch: str) -> None:
        # Forking a process that has threads can deadlock, and Windows cannot fork.
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end, scratch))
        with _one_thread():
            self.process.start()
        far_end.close()
        self.started = time.monotonic()

    def begin(self, job: Job) -> None:
        self.started = time.monotonic()
        # If it has just died, reading its answer will show that.
        with contextlib.suppress(OSError):
            self.pipe.send(job)

    def outcome(self, timeout: float | None) -> Outcome | None:
        """How its run ended, or None if it is still running."""
        alive = self.process.is_alive()
        with contextlib.suppress(EOFError, OSError):
            if self.pipe.poll():
                return self.pipe.recv()
            if alive and (timeout is None or time.monotonic() - self.started < timeout):
                return None
            if alive:
                self.stop()
                return Outcome(verdict="error", message=f"it was stopped after {timeout:g} s")
        self.process.join(1)
        self.stop()
        cause = f"its process died with the status {self.process.exitcode}; it may have run out of memory"
        return Outcome(verdict="error", message=cause)

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


def run_locally(
    jobs: Sequence[Job], finished: Finished, processes: int | None, timeout: float | None
) -> None:
    each = cores() if "OMP_NUM_THREADS" in os.environ else 1
    # Windows waits on at most 63 things at once.
    processes = min(processes or available_cores() // each, 60 if os.name == "nt" else len(jobs))
    waiting = deque(jobs)
    busy: dict[_Worker, Job] = {}
    # A worker that is killed cannot delete its temporary files, so they are all in one folder that we delete.
    scratch = tempfile.TemporaryDirectory(prefix="hullcheck-batch-", ignore_cleanup_errors=True)
    try:
        while waiting or busy:
            while waiting and len(busy) < processes:
                worker = _Worker(scratch.name)
                busy[worker] = waiting.popleft()
                worker.begin(busy[worker])
            connection.wait([worker.pipe for worker in busy], _POLL_SECONDS)
            for worker, job in list(busy.items()):
                if (outcome := worker.outcome(timeout)) is None:
                    continue
                if waiting and worker.process.is_alive():
                    busy[worker] = waiting.popleft()
                    worker.begin(busy[worker])
                else:
                    worker.stop()
                    del busy[worker]
                finished(job, outcome)
    finally:
        for worker in busy:
            worker.stop()
        scratch.cleanup()


def _serve(pipe: Any, scratch: str) -> None:
    tempfile.tempdir = scratch
    # The main process handles Ctrl-C for all workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with contextlib.suppress(EOFError, OSError):
        while True:
            pipe.send(perform(pipe.recv()))


@contextlib.contextmanager
def _one_thread() -> Iterator[None]:
    """With a process on every core, the linear algebra's own threads only slow it down."""
    unset = [name for name in _THREAD_VARIABLES if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    try:
        yield
    finally:
        for name in unset:
            del os.environ[name]

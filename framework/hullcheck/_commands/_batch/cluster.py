"""Runs a batch on a Dask cluster whose workers have hullcheck and see the same files."""

import time
from collections import deque
from collections.abc import Sequence
from typing import Any

from hullcheck._commands._batch.job import Finished, Job, Outcome, perform_remotely
from hullcheck._engine.catalogue import describe
from hullcheck._model.errors import InputError, MissingTool

_CONNECT_SECONDS = 15
_NO_WORKER_SECONDS = 300
"""How long a cluster may have no workers before the remaining runs are cancelled."""


def run_on_cluster(jobs: Sequence[Job], finished: Finished, address: str) -> None:
    try:
        import distributed
    except ImportError:
        raise MissingTool("a cluster needs Dask; install it with: pip install 'hullcheck[dask]'") from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"no scheduler answers at {address} ({error})", place="--scheduler") from None
    with client:
        # When a worker dies, Dask fails every task that it had. Those tasks are tried again, one at a time.
        to_retry = _run(client, jobs, finished, alone=False)
        for job in _run(client, to_retry, finished, alone=True):
            cause = "each worker that took it died; it may have run out of memory"
            finished(job, Outcome(verdict="error", message=cause))


def _run(client: Any, jobs: Sequence[Job], finished: Finished, alone: bool) -> list[Job]:
    """Keep every thread of the cluster busy. Returns the jobs whose workers died."""
    import distributed

    waiting, killed, last_worker_seen = deque(jobs), [], time.monotonic()
    running: dict[Any, Job] = {}
    while waiting or running:
        threads = _threads(client)
        last_worker_seen = time.monotonic() if threads else last_worker_seen
        if threads is None or time.monotonic() - last_worker_seen > _NO_WORKER_SECONDS:
            cause = "the scheduler is gone" if threads is None else "the cluster has no workers"
            for job in (*running.values(), *waiting):
                finished(job, Outcome(verdict="error", message=cause))
            break
        while waiting and len(running) < (1 if alone else max(threads, 1)):
            job = waiting.popleft()
            running[client.submit(perform_remotely, job, pure=False)] = job
        deadline = time.monotonic() + 1
        while not any(future.done() for future in running) and time.monotonic() < deadline:
            time.sleep(0.02)
        for future in [future for future in running if future.done()]:
            job = running.pop(future)
            try:
                outcome = future.result()
            except distributed.KilledWorker:
                killed.append(job)
                continue
            except Exception as error:
                outcome = Outcome(verdict="error", message=describe(error))
            finished(job, outcome)
    return killed


def _threads(client: Any) -> int | None:
    """How many runs the cluster can take at once, or None if its scheduler is gone."""
    try:
        return sum(client.nthreads().values())
    except (OSError, RuntimeError, AttributeError):
        return None

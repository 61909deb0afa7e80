"""Many runs at once. Each is cached as it ends, so an interrupted batch resumes where it was."""

import os
import threading
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor, as_completed

import attrs
import numpy as np
from numpy.typing import NDArray

from hullcheck import Recorder
from hullcheck_panel_collapse._calculix import Cancelled, SolverError, solve
from hullcheck_panel_collapse._curve import Collapse, Ending
from hullcheck_panel_collapse._deck import write_deck
from hullcheck_panel_collapse._mesh import build_mesh
from hullcheck_panel_collapse._model import Run

_READER_VERSION = 1
"""Raise this when the same solver output would be read or judged differently."""

Outcome = Collapse | SolverError | Cancelled
"""Only a `Collapse` is cached: the others say nothing about the panel."""

_TRIES = 3
"""Each try has half the increment of the previous one."""


@attrs.frozen
class Batch:
    solver: str
    version: str
    out: Recorder
    cancelled: threading.Event = attrs.field(factory=threading.Event, init=False)

    def run(
        self, runs: Iterable[Run], jobs: int | None, seconds: float | None
    ) -> dict[Run, tuple[Run, Outcome]]:
        """Each run's outcome, with the try that gave it.

        Runs start in the order given. After `seconds`, only those in the cache have an outcome.
        """
        distinct = list(dict.fromkeys(runs))
        timer = threading.Timer(min(seconds or 0, threading.TIMEOUT_MAX), self.cancelled.set)
        if seconds == 0:
            self.cancelled.set()
        elif seconds:
            timer.start()
        pool = ThreadPoolExecutor(jobs or os.cpu_count() or 1)
        try:
            futures = {run: pool.submit(self._best_try, run) for run in distinct}
            self.out.progress("collapse runs", 0, len(futures))
            for done, _ in enumerate(as_completed(futures.values()), start=1):
                self.out.progress("collapse runs", done, len(futures))
            return {run: future.result() for run, future in futures.items()}
        finally:
            # This also stops every solver on Ctrl-C.
            timer.cancel()
            self.cancelled.set()
            pool.shutdown(cancel_futures=True)

    def _best_try(self, run: Run) -> tuple[Run, Outcome]:
        """The first try that shows a collapse, or else the one that carried most before it stopped."""
        stopped: list[tuple[Run, Collapse]] = []
        for _ in range(_TRIES):
            outcome = self._outcome(run)
            if not isinstance(outcome, Collapse):
                if not stopped:
                    return run, outcome
                break
            # The increment does not affect the pressure step, so a stop under the pressure is final.
            if outcome.ending != Ending.STOPPED:
                return run, outcome
            stopped.append((run, outcome))
            run = attrs.evolve(run, density=attrs.evolve(run.density, increment=run.density.increment / 2))
        return max(stopped, key=lambda each: sum(each[1].carried))

    def _outcome(self, run: Run) -> Outcome:
        def compute() -> dict[str, NDArray[np.generic]]:
            fields = attrs.asdict(solve(run, self.solver, self.cancelled))
            return {name: np.asarray(value) for name, value in fields.items()}

        try:
            stored = self.out.cached(
                (_READER_VERSION, self.version, write_deck(run, build_mesh(run))), compute
            )
        except (SolverError, Cancelled) as error:
            return error
        return Collapse(**{name: array.tolist() for name, array in stored.items()})

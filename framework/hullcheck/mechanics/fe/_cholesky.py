"""Multifrontal Cholesky solution for a matrix of 6 × 6 blocks, on LAPACK's dense routines.

One matrix may be solved with several sets of supports. A front is factorised once for all of them, unless they
differ in it or in a front below it. Each front adds its children in a fixed order, so the result does not depend on
the number of threads.
"""

from collections.abc import Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple, TypeAlias

import numpy as np
import scipy

from hullcheck._model.parallel import cores
from hullcheck._model.units import Floats
from hullcheck.mechanics.fe import _dense
from hullcheck.mechanics.fe._model import Flags
from hullcheck.mechanics.fe._ordering import Elimination, Front, Run
from hullcheck.mechanics.fe._threads import Task, run_tasks

#: A front of more operations than this is a task of its own.
_LARGE = 3e7
#: More threads find too few fronts that are ready.
_MOST_THREADS = 4
#: Stands for the number of a system, where a front is the same in all.
_ALL = -1

_Job: TypeAlias = tuple[int, int]
"""The numbers of a front and of a system."""


class System(NamedTuple):
    #: (nodes, 6): the unknowns. The other freedoms are held at zero.
    free: Flags
    #: (nodes, 6, cases)
    loads: Floats


class _NotPositive(Exception):
    pass


def displacements(blocks: Floats, plan: Elimination, systems: Sequence[System]) -> list[Floats] | None:
    """Each system's (nodes, 6, cases) displacements; None if the matrix of one is not positive definite.

    `blocks` are those at the plan's `rows` and `columns`.
    """
    solver = _Solver(blocks, plan, systems)
    try:
        run_tasks(solver.tasks(), min(cores(), _MOST_THREADS))
    except _NotPositive:
        return None
    return solver.substitute_back()


class _Solver:
    def __init__(self, blocks: Floats, plan: Elimination, systems: Sequence[System]) -> None:
        self.blocks, self.plan = blocks, plan
        self.held = ~np.array([system.free[plan.order] for system in systems])
        #: All systems' loads side by side, in the order of elimination. They become the displacements.
        self.values = np.concatenate([system.loads[plan.order] for system in systems], axis=2)
        ends = np.cumsum([0, *(system.loads.shape[2] for system in systems)]).tolist()
        self.cases = {
            _ALL: slice(0, None),
            **{each: slice(*ends[each : each + 2]) for each in range(len(systems))},
        }
        self.differs = plan.reached((self.held != self.held[0]).any(axis=(0, 2)))
        self.jobs = [
            (number, system)
            for number, differs in enumerate(self.differs)
            for system in (range(len(systems)) if differs else [_ALL])
        ]
        # One allocation gets large pages, and goes back to the system whole.
        limits = np.cumsum([plan.fronts[number].sizes for number, _ in self.jobs])
        stores = np.split(np.zeros(limits[-1]), limits[:-1])
        #: For each job, its triangle of the factor (packed) and the rectangle below that.
        self.panels = dict(zip(self.jobs, zip(stores[::2], stores[1::2], strict=True), strict=True))
        #: What each job's children pass to it, by child: stiffness and loads on the child's boundary.
        self.updates: dict[_Job, dict[int, tuple[Floats, Floats]]] = {job: {} for job in self.jobs}
        self.parents: dict[_Job, list[_Job]] = {job: [] for job in self.jobs}
        for job in self.jobs:
            for child in self._children(job):
                self.parents[child].append(job)

    def _children(self, job: _Job) -> list[_Job]:
        number, system = job
        return [
            (child, system if self.differs[child] else _ALL) for child in self.plan.fronts[number].children
        ]

    def tasks(self) -> list[Task]:
        """A task for each large front, and one for each stretch of small fronts."""
        tasks: list[Task] = []
        task_of: dict[_Job, int] = {}
        for small, stretch in groupby(self.jobs, lambda job: self.plan.fronts[job[0]].operations < _LARGE):
            for jobs in [list(stretch)] if small else [[job] for job in stretch]:
                task_of |= dict.fromkeys(jobs, len(tasks))
                after = {task_of[child] for job in jobs for child in self._children(job)} - {len(tasks)}
                tasks.append(Task(partial(self._eliminate_all, jobs), after, small))
        return tasks

    def _eliminate_all(self, jobs: list[_Job]) -> None:
        # The upper triangles of the updates hold whatever was in memory, and no result comes from them.
        with np.errstate(all="ignore"):
            for job in jobs:
                self._eliminate(job)

    def _eliminate(self, job: _Job) -> None:
        """Factorise a front, substitute forward through it, and pass the rest to its parent."""
        front, cases = self.plan.fronts[job[0]], self.cases[job[1]]
        packed, store = self.panels[job]
        pivot, below = _start_front(front, self.blocks, store)
        loads = self.values[front.start : front.stop, :, cases].copy()
        received = self.updates.pop(job)
        children = [(self.plan.fronts[child], *received[child]) for child in front.children]
        for child, update, passed in children:
            _add_triangle(pivot, update, child.inner_runs)
            _add_rectangle(below, update, child.outer_runs, child.inner_runs)
            loads[child.inner_places] += passed[: len(child.inner_places)]
        own = loads.reshape(len(pivot), -1)
        if (held := self.held[job[1], front.start : front.stop].ravel()).any():
            pivot[held] = pivot[:, held] = below[:, held] = own[held] = 0
            pivot[held, held] = 1
        if not _dense.cholesky(pivot):
            raise _NotPositive
        _dense.divide(own.T, pivot, transposed=True)
        self.values[front.start : front.stop, :, cases] = loads
        packed[:] = scipy.linalg.lapack.dtrttp(pivot, uplo="L")[0]
        if not len(below):
            return
        _dense.divide(below, pivot, transposed=True)
        stiffness = np.empty((len(below), len(below)), order="F")
        _dense.negative_square(below, stiffness)
        rest = (below @ -own).reshape(len(front.boundary), 6, -1)
        for child, update, passed in children:
            _add_triangle(stiffness, update, child.outer_runs)
            rest[child.outer_places] += passed[len(child.inner_places) :]
        for parent in self.parents[job]:
            share = rest if parent[1] == job[1] else rest[:, :, self.cases[parent[1]]]
            self.updates[parent][job[0]] = stiffness, share

    def substitute_back(self) -> list[Floats]:
        for job in reversed(self.jobs):
            front, values = self.plan.fronts[job[0]], self.values[:, :, self.cases[job[1]]]
            packed, store = self.panels[job]
            size, cases = 6 * (front.stop - front.start), values.shape[2]
            own = values[front.start : front.stop].reshape(size, cases)
            own = own - store.reshape(size, -1) @ values[front.boundary].reshape(-1, cases)
            _dense.divide(own.T, scipy.linalg.lapack.dtpttr(size, packed, uplo="L")[0], transposed=False)
            values[front.start : front.stop] = own.reshape(-1, 6, cases)
        self.panels.clear()
        position = np.argsort(self.plan.order)
        return [self.values[position, :, self.cases[system]] for system in range(len(self.held))]


def _add_triangle(target: Floats, update: Floats, runs: Sequence[Run]) -> None:
    for number, run in enumerate(runs):
        _add_rectangle(target, update, runs[number:], [run])


def _add_rectangle(target: Floats, update: Floats, rows: Sequence[Run], columns: Sequence[Run]) -> None:
    for from_columns, to_columns in columns:
        for from_rows, to_rows in rows:
            part = target[to_rows, to_columns]
            part += update[from_rows, from_columns]


def _start_front(front: Front, blocks: Floats, store: Floats) -> tuple[Floats, Floats]:
    """A front's pivot block and the block below it, holding the matrix's own entries.

    The block below is made in `store`, where it stays as part of the factor.
    """
    own, outer = front.stop - front.start, len(front.boundary)
    # Filled as their transposes, which leaves them in the column order that LAPACK works on in place.
    pivot, below = np.zeros((own, 6, own, 6)), store.reshape(own, 6, outer, 6)
    for target, (entries, rows, columns) in (pivot, front.pivot_entries), (below, front.lower_entries):
        target[columns, :, rows] = blocks[entries].mT
    return pivot.reshape(6 * own, 6 * own).T, below.reshape(6 * own, 6 * outer).T

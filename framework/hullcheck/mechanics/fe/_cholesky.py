"""Multifrontal Cholesky factorisation of a matrix of 6 × 6 blocks, on LAPACK's dense routines."""

from itertools import pairwise

import attrs
import numpy as np
import scipy

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._model import Indices
from hullcheck.mechanics.fe._ordering import Elimination, Front


@attrs.frozen(eq=False)
class LowerTriangle:
    """The blocks on and below the diagonal, in the order of elimination and sorted by column."""

    rows: Indices
    columns: Indices
    blocks: Floats

    @classmethod
    def of(cls, matrix: "scipy.sparse.bsr_array", order: Indices) -> "LowerTriangle":
        position = np.argsort(order)
        rows, columns = np.repeat(position, np.diff(matrix.indptr)), position[matrix.indices]
        kept = np.flatnonzero(rows >= columns)
        kept = kept[np.argsort(columns[kept], kind="stable")]
        return cls(rows[kept], columns[kept], matrix.data[kept])


@attrs.frozen(eq=False)
class Factor:
    plan: Elimination
    #: For each front, its triangle of the factor (packed) and the rectangle below that.
    panels: list[tuple[Floats, Floats]]

    def solve(self, loads: Floats) -> Floats:
        """Displacements under (nodes, 6, cases) loads."""
        values = loads[self.plan.order]
        cases = values.shape[2]
        steps = list(zip(self.plan.fronts, self.panels, strict=True))
        for front, (packed, below) in steps:
            own = values[front.start : front.stop].reshape(-1, cases)
            triangle = scipy.linalg.lapack.dtpttr(len(own), packed, uplo="L")[0]
            own[:] = scipy.linalg.blas.dtrsm(1.0, triangle, own.T, side=1, lower=1, trans_a=1).T
            values[front.boundary] -= (below @ own).reshape(-1, 6, cases)
        for front, (packed, below) in reversed(steps):
            own = values[front.start : front.stop].reshape(-1, cases)
            own -= below.T @ values[front.boundary].reshape(-1, cases)
            triangle = scipy.linalg.lapack.dtpttr(len(own), packed, uplo="L")[0]
            own[:] = scipy.linalg.blas.dtrsm(1.0, triangle, own.T, side=1, lower=1).T
        return values[np.argsort(self.plan.order)]


def _runs(places: Indices, own: int) -> list[tuple[bool, slice, slice]]:
    """Split a child's boundary into stretches that are contiguous in its parent too.

    Each is whether it lies in the parent's boundary, its freedoms in the child, and those in the parent.
    """
    breaks = np.flatnonzero((places[1:] != places[:-1] + 1) | (places[1:] == own)) + 1
    runs = []
    for start, stop in pairwise([0, *breaks.tolist(), len(places)]):
        place = places.item(start)
        outer = place >= own
        first = 6 * (place - own if outer else place)
        runs.append((outer, slice(6 * start, 6 * stop), slice(first, first + 6 * (stop - start))))
    return runs


def _add_update(parts: tuple[Floats, Floats, Floats], update: Floats, places: Indices) -> None:
    """Add the lower triangle of a child's update to its parent. Slices are far quicker than index arrays."""
    runs = _runs(places, len(parts[0]) // 6)
    for number, (outer_column, from_columns, to_columns) in enumerate(runs):
        for outer_row, from_rows, to_rows in runs[number:]:
            target = parts[outer_row + outer_column][to_rows, to_columns]
            target += update[from_rows, from_columns]


def _start_front(
    front: Front, matrix: LowerTriangle, place: Indices, store: Floats
) -> tuple[Floats, Floats, Floats]:
    """A front's pivot block, the block below it and its update, holding the matrix's own entries.

    The block below is made in `store`, where it stays as part of the factor.
    """
    own, outer = front.stop - front.start, len(front.boundary)
    entries = slice(*np.searchsorted(matrix.columns, [front.start, front.stop]))
    rows, columns = place[matrix.rows[entries]], matrix.columns[entries] - front.start
    blocks, inner = matrix.blocks[entries].mT, rows < own
    # Filled as their transposes, which leaves them in the column order that LAPACK works on in place.
    pivot, below = np.zeros((own, 6, own, 6)), store.reshape(own, 6, outer, 6)
    pivot[columns[inner], :, rows[inner]] = blocks[inner]
    below[columns[~inner], :, rows[~inner] - own] = blocks[~inner]
    update = np.zeros((6 * outer, 6 * outer), order="F")
    return pivot.reshape(6 * own, 6 * own).T, below.reshape(6 * own, 6 * outer).T, update


def factorise(matrix: LowerTriangle, plan: Elimination, added_diagonal: Floats) -> Factor | None:
    """Factorise the matrix plus a (nodes, 6) diagonal; None if that is not positive definite."""
    added_diagonal = added_diagonal[plan.order]
    place = np.empty(len(plan.order), np.intp)
    updates: dict[int, Floats] = {}
    panels = []
    # One allocation gets large pages, and goes back to the system whole.
    ends = np.cumsum([front.sizes for front in plan.fronts])
    stores = np.split(np.zeros(ends[-1]), ends[:-1])
    for number, front in enumerate(plan.fronts):
        own = front.stop - front.start
        place[front.start : front.stop] = np.arange(own)
        place[front.boundary] = np.arange(own, own + len(front.boundary))
        packed, store = stores[2 * number : 2 * number + 2]
        pivot, below, update = parts = _start_front(front, matrix, place, store)
        pivot.T.reshape(-1)[:: 6 * own + 1] += added_diagonal[front.start : front.stop].ravel()
        for child in front.children:
            _add_update(parts, updates.pop(child), place[plan.fronts[child].boundary])
        pivot, failed = scipy.linalg.lapack.dpotrf(pivot, lower=1, overwrite_a=1, clean=0)
        if failed:
            return None
        if len(below):
            below = scipy.linalg.blas.dtrsm(1.0, pivot, below, side=1, lower=1, trans_a=1, overwrite_b=1)
            updates[number] = scipy.linalg.blas.dsyrk(-1.0, below, beta=1.0, c=update, lower=1, overwrite_c=1)
        packed[:] = scipy.linalg.lapack.dtrttp(pivot, uplo="L")[0]
        panels.append((packed, below))
    return Factor(plan, panels)

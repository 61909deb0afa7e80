"""Nested dissection by coordinates, and the fronts that it gives the factorisation.

Each part of the mesh is cut by the coordinate plane that takes the fewest nodes for the evenest halves. In a
hull that plane falls between the frames and girders, never along one.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import attrs
import numpy as np
import scipy

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._model import Flags, Indices

#: Parts of at most this many nodes are not cut. Smaller leaves save memory and cost Python's overhead.
LEAF_NODES = 20
#: Bytes of Python's objects and of indices for each front.
_OVERHEAD = 8000


Run: TypeAlias = tuple[slice, slice]
"""A stretch of a front's boundary that is contiguous in its parent too: its freedoms in each of the two."""
_NONE: Indices = np.empty(0, np.intp)


class Entries(NamedTuple):
    """Some of the matrix's blocks, and their places within a front."""

    numbers: slice
    rows: Indices
    columns: Indices


@attrs.define(eq=False)
class Front:
    """Nodes `start` to `stop` of the new order, eliminated together."""

    start: int
    stop: int
    #: The later nodes that they touch, directly or through earlier fronts, in rising order.
    boundary: Indices
    #: The fronts whose boundaries begin in this one.
    children: list[int]
    pivot_entries: Entries = attrs.field(init=False)
    lower_entries: Entries = attrs.field(init=False)
    #: The places of its boundary among its parent's own nodes, and then in its parent's boundary.
    inner_places: Indices = _NONE
    outer_places: Indices = _NONE
    #: The same places as stretches. Slices are far quicker than index arrays.
    inner_runs: Sequence[Run] = ()
    outer_runs: Sequence[Run] = ()

    @property
    def sizes(self) -> tuple[int, int]:
        """The entries of the factor that it leaves: its triangle, and the rectangle below that."""
        own = 6 * (self.stop - self.start)
        return own * (own + 1) // 2, own * 6 * len(self.boundary)

    @property
    def operations(self) -> float:
        own, outer = 6 * (self.stop - self.start), 6 * len(self.boundary)
        return own * (own**2 / 3 + own * outer + outer**2)

    def place_in(self, parent: "Front") -> None:
        inner = int(np.searchsorted(self.boundary, parent.stop))
        self.inner_places = self.boundary[:inner] - parent.start
        self.outer_places = np.searchsorted(parent.boundary, self.boundary[inner:])
        self.inner_runs, self.outer_runs = _runs(self.inner_places, 0), _runs(self.outer_places, inner)


def _runs(places: Indices, first: int) -> list[Run]:
    listed = places.tolist()
    starts = [at for at, place in enumerate(listed) if not at or place != listed[at - 1] + 1]
    return [
        (
            slice(6 * (first + start), 6 * (first + stop)),
            slice(6 * listed[start], 6 * listed[stop - 1] + 6),
        )
        for start, stop in pairwise([*starts, len(listed)])
    ]


@attrs.frozen(eq=False)
class Elimination:
    #: The model's nodes in the order of elimination.
    order: Indices
    fronts: list[Front]
    #: The model's nodes for each block that is on or below the diagonal in that order, front by front.
    rows: Indices
    columns: Indices

    def reached(self, marked: Flags) -> list[bool]:
        """For each front, whether it or one below it has a node that is marked, in the order of elimination."""
        reached: list[bool] = np.logical_or.reduceat(marked, [front.start for front in self.fronts]).tolist()
        for number, front in enumerate(self.fronts):
            reached[number] |= any(reached[child] for child in front.children)
        return reached

    def peak_bytes(self, twice: Flags) -> int:
        """The size of the factor, and of the most updates that wait for their parents at one time.

        `twice` marks the model's nodes that are solved with two sets of supports.
        """
        copies = [1 + each for each in self.reached(twice[self.order])]
        updates = [
            count * (6 * len(front.boundary)) ** 2 for count, front in zip(copies, self.fronts, strict=True)
        ]
        waiting = peak = factor = 0
        for count, update, front in zip(copies, updates, self.fronts, strict=True):
            waiting += update
            factor += count * sum(front.sizes)
            peak = max(peak, waiting + 3 * front.sizes[0])
            waiting -= sum(updates[child] for child in front.children)
        return 8 * (peak + factor) + _OVERHEAD * sum(copies)


def _best_cuts(part: Indices, rank: Indices, edges: Indices) -> tuple[Floats, Indices]:
    """For one direction, the cost of the best cut of each node's part, and the node's side of it.

    Parts are numbered from 0 without gaps. The sides are 0, 1, and 2 for the separator: the nodes at or
    before the plane that have a neighbour beyond it.
    """
    key = part * (rank.max() + 1) + rank
    reach = key.copy()
    np.maximum.at(reach, edges[0], key[edges[1]])
    planes, first, repeats = np.unique(key, return_index=True, return_counts=True)
    owner, sizes = part[first], np.bincount(part)
    ends = np.cumsum(sizes)
    up_to, clear = np.cumsum(repeats), np.searchsorted(np.sort(reach), planes, side="right")
    balance = (clear - (ends - sizes)[owner]) * (ends[owner] - up_to)
    cost = np.divide(up_to - clear + 0.5, balance, out=np.full(len(planes), np.inf), where=balance > 0)
    best = np.lexsort((cost, owner))[np.searchsorted(owner, np.arange(len(sizes)))][part]
    return cost[best], np.where(key > planes[best], 1, np.where(reach > planes[best], 2, 0))


def _dissect(points: Floats, graph: "scipy.sparse.csr_array", last: Indices) -> Indices:
    """The number of each node's front, children before parents. All parts of one level are cut at once."""
    # Rounding keeps the nodes of one plane together.
    rounded = np.round(points / np.ptp(points, axis=0).max(), 7)
    ranks = np.array([np.unique(column, return_inverse=True)[1] for column in rounded.T])
    edges = np.array(graph.nonzero(), np.intp)
    front = np.zeros(len(points), np.intp)
    front[last] = 1
    active = front == 0
    while True:
        active &= np.bincount(front)[front] > LEAF_NODES
        if not active.any():
            return front
        edges = edges[:, active[edges[0]] & active[edges[1]]]
        part = np.unique(front[active], return_inverse=True)[1]
        local_edges = (np.cumsum(active) - 1)[edges]
        costs, sides = zip(*(_best_cuts(part, rank[active], local_edges) for rank in ranks), strict=True)
        side = np.where(np.isfinite(np.min(costs, axis=0)), np.choose(np.argmin(costs, axis=0), sides), 2)
        front *= 3
        front[active] += side
        front = np.unique(front, return_inverse=True)[1]
        active[active] = side < 2


def plan_elimination(points: Floats, graph: "scipy.sparse.csr_array", last: Indices) -> Elimination:
    """Order the nodes and find each front's boundary. `last` are nodes with very many neighbours."""
    front_of = np.unique(_dissect(points, graph, last), return_inverse=True)[1]
    # Sorting a separator by the earliest front that each node touches puts a child's share of it in few runs.
    earliest = np.minimum.reduceat(front_of[graph.indices], graph.indptr[:-1])
    order = np.lexsort((earliest, front_of))
    front_of, graph = front_of[order], graph[order][:, order]
    limits = np.searchsorted(front_of, np.arange(front_of[-1] + 2)).tolist()
    children: list[list[int]] = [[] for _ in limits[1:]]
    fronts: list[Front] = []
    for number, own_children in enumerate(children):
        start, stop = limits[number : number + 2]
        neighbours = graph.indices[graph.indptr[start] : graph.indptr[stop]]
        touched = np.concatenate([neighbours, *(fronts[child].boundary for child in own_children)])
        boundary = np.unique(touched[touched >= stop]).astype(np.intp)
        fronts.append(Front(start, stop, boundary, own_children))
        for child in own_children:
            fronts[child].place_in(fronts[-1])
        if len(boundary):
            children[front_of[boundary[0]]].append(number)
    rows, columns = _place_entries(fronts, front_of, graph)
    return Elimination(order, fronts, order[rows], order[columns])


def _place_entries(fronts: list[Front], front_of: Indices, graph: "scipy.sparse.csr_array") -> Indices:
    """Tell each front its blocks of the lower triangle, and return the row and the column of every block."""
    columns = np.repeat(np.arange(len(front_of)), np.diff(graph.indptr))
    entries = np.array([graph.indices, columns], np.intp)[:, graph.indices >= columns]
    group = 2 * front_of[entries[1]] + (front_of[entries[0]] != front_of[entries[1]])
    entries = entries[:, np.argsort(group, kind="stable")]
    limits = [0, *np.cumsum(np.bincount(group, minlength=2 * len(fronts))).tolist()]
    rows, columns = entries
    for number, front in enumerate(fronts):
        inner, outer = (slice(*limits[at : at + 2]) for at in (2 * number, 2 * number + 1))
        front.pivot_entries = Entries(inner, rows[inner] - front.start, columns[inner] - front.start)
        front.lower_entries = Entries(
            outer, np.searchsorted(front.boundary, rows[outer]), columns[outer] - front.start
        )
    return entries

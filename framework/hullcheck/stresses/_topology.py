"""Which plates meet along which edges. Side `s` of plate `p` is number `4p + s` throughout."""

import weakref

import attrs
import numpy as np

from hullcheck._model.units import Floats
from hullcheck.stresses._axes import area_vectors, centroids, corner_points, dot, unit
from hullcheck.stresses._elements import Flags, Integers, Stresses

# A bilge meshed in facets of 15° buckles at about the stress of one facet simply supported,
# so from that angle a fold holds a plate's edge as a stiffener does.
_FOLD = np.cos(np.radians(14.0))


@attrs.frozen(eq=False)
class Topology:
    points: Floats
    """(plates, 4, 3) corners."""
    centre: Floats
    normal: Floats
    area: Floats
    start: Floats
    """(sides, 3): where each side begins."""
    end: Floats
    real: Flags
    """False for the side of no length that a triangle has as a quadrilateral."""
    edge: Integers
    """Each side's edge of the mesh."""
    plates_at: Integers
    """For each side, the number of plates on its edge."""
    onward: Integers
    """The side of the plate that carries on flat beyond this one, or −1 at a fold or junction."""
    bar_edge: Integers
    """The edge of the mesh that each bar stiffens, or −1."""

    def any_at_edge(self, plates: Flags) -> Flags:
        """For each side, whether one of these plates lies on its edge."""
        return np.bincount(self.edge, np.repeat(plates, 4))[self.edge] > 0


_KNOWN: dict[int, tuple[list[np.ndarray], Topology]] = {}
"""A copy of each mesh and its topology, by the `id` of its array of nodes, while that array exists."""


def topology(stresses: Stresses) -> Topology:
    """It is found once for all the stresses that have the same array of nodes and equal elements."""
    nodes = stresses.nodes
    if nodes is None:
        raise ValueError(f"{stresses.source} has no mesh")
    mesh = [nodes, stresses.plates.corners, stresses.bars.ends, stresses.bars.stiffens]
    known = _KNOWN.get(id(nodes))
    if known is None:
        weakref.finalize(nodes, _KNOWN.pop, id(nodes), None)
    elif all(np.array_equal(*pair) for pair in zip(known[0], mesh, strict=True)):
        return known[1]
    found = _topology(stresses, nodes)
    _KNOWN[id(nodes)] = [each.copy() for each in mesh], found
    return found


def _topology(stresses: Stresses, nodes: Floats) -> Topology:
    corners = stresses.plates.corners
    points = corner_points(nodes, corners)
    vectors = area_vectors(points)
    first = np.where(corners < 0, corners[:, 2:3], corners)
    start, end = first.ravel(), np.roll(first, -1, axis=1).ravel()
    keys = _key(start, end, len(nodes))
    edges = Groups(keys)
    bars = stresses.bars
    bar_keys = np.where(bars.stiffens, _key(bars.ends[:, 0], bars.ends[:, 1], len(nodes)), -1)
    real, normal = start != end, unit(vectors)
    return Topology(
        points=points,
        centre=centroids(points),
        normal=normal,
        area=np.linalg.norm(vectors, axis=1),
        start=points.reshape(-1, 3),
        end=np.roll(points, -1, axis=1).reshape(-1, 3),
        real=real,
        edge=edges.of_row,
        plates_at=edges.sizes[edges.of_row],
        onward=_onward(edges, real, normal),
        bar_edge=_rows_of(bar_keys, keys[edges.first]),
    )


def _key(start: Integers, end: Integers, nodes: int) -> Integers:
    return np.minimum(start, end) * nodes + np.maximum(start, end)


def _rows_of(wanted: Integers, keys: Integers) -> Integers:
    if not len(keys):
        return np.full(len(wanted), -1)
    rows = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
    return np.where(keys[rows] == wanted, rows, -1)


def _onward(edges: "Groups", real: Flags, normal: Floats) -> Integers:
    one, other = edges.pairs()
    flat = real[one] & (np.abs(dot(normal.take(one // 4, axis=0), normal.take(other // 4, axis=0))) > _FOLD)
    onward = np.full(len(real), -1)
    onward[one[flat]], onward[other[flat]] = other[flat], one[flat]
    return onward


def connected(count: int, one: Integers, other: Integers) -> Integers:
    """A label for each of `count` things, shared by those that these pairs link."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    links = coo_array((np.ones(len(one), bool), (one, other)), shape=(count, count))
    return connected_components(links, directed=False)[1].astype(np.int64)


class Groups:
    """Sums, means and extremes over the rows that share a label, from 0. Rows lie along the last axis."""

    def __init__(self, labels: Integers) -> None:
        self._order = np.argsort(labels, kind="stable")
        opens = np.diff(labels[self._order], prepend=-1) != 0
        self._starts = np.flatnonzero(opens)
        self.of_row: Integers = np.empty(len(labels), np.int64)
        self.of_row[self._order] = np.cumsum(opens) - 1
        self.sizes: Integers = np.diff(self._starts, append=len(labels))
        self.first: Integers = self._order[self._starts]

    def __len__(self) -> int:
        return len(self._starts)

    def _reduce(self, operation: np.ufunc, values: Floats) -> Floats:
        return operation.reduceat(values.take(self._order, axis=-1), self._starts, axis=-1)

    def sum(self, values: Floats) -> Floats:
        rows = values.reshape(-1, values.shape[-1])
        sums = [np.bincount(self.of_row, row, len(self)) for row in rows]
        return np.reshape(sums, (*values.shape[:-1], len(self)))

    def min(self, values: Floats) -> Floats:
        return self._reduce(np.minimum, values)

    def max(self, values: Floats) -> Floats:
        return self._reduce(np.maximum, values)

    def any(self, flags: Flags) -> Flags:
        return np.bincount(self.of_row, flags, len(self)) > 0

    def mean(self, values: Floats, weights: Floats) -> Floats:
        with np.errstate(invalid="ignore"):
            return self.sum(values * weights) / self.sum(weights)

    def pairs(self) -> tuple[Integers, Integers]:
        """The rows of the groups of two."""
        starts = self._starts[self.sizes == 2]
        return self._order[starts], self._order[starts + 1]

    def rows(self, group: int) -> Integers:
        stop = self._starts[group + 1] if group + 1 < len(self) else None
        return self._order[self._starts[group] : stop]

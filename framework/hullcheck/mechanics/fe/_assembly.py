"""The stiffness matrix in 6 × 6 blocks, and the load vectors."""

from typing import Any

import attrs
import numpy as np
import scipy

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._geometry import like_rows
from hullcheck.mechanics.fe._lines import beam_axes, beam_stiffness, rod_stiffness
from hullcheck.mechanics.fe._model import Flags, Indices, Loads, Model
from hullcheck.mechanics.fe._shells import pressure_shares, shell_stiffness

#: Elements computed together: enough to hide Python's overhead, few enough to stay in the cache.
BATCH = 256
#: Elements have one shape if their sides agree within this share of the model's size, which is little above rounding.
_SAME_SHAPE = 1e-14


def _node_pairs(nodes: Indices) -> tuple[Indices, Indices]:
    corners = nodes.shape[1]
    return np.repeat(nodes, corners, axis=1).ravel(), np.tile(nodes, corners).ravel()


def node_graph(model: Model) -> "scipy.sparse.csr_array":
    """Which nodes share an element. Every node is its own neighbour."""
    count = len(model.nodes)
    groups = [np.arange(count)[:, None], *(nodes for _, _, nodes in model.connections())]
    rows, columns = np.hstack([_node_pairs(nodes) for nodes in groups])
    return scipy.sparse.csr_array((np.ones(len(rows), bool), (rows, columns)), shape=(count, count))


class Stiffness:
    """The stiffness of the unsupported structure, from which any of its 6 × 6 blocks can be summed.

    `shared` marks the nodes on a half model's plane of symmetry. An element that lies in it counts half.
    """

    def __init__(self, model: Model, shared: Flags | None = None) -> None:
        self._count = len(model.nodes)
        groups = [
            (kind, rows, nodes, *_alike(model, kind, rows, nodes))
            for kind, rows, nodes in model.connections()
        ]
        self._blocks = np.empty(
            (sum(len(first) * nodes.shape[1] ** 2 for _, _, nodes, first, _ in groups), 36)
        )
        axes, filled = beam_axes(model), 0
        keys, sources, weights = [], [], []
        for kind, rows, nodes, first, like in groups:
            corners = nodes.shape[1]
            pairs = _node_pairs(nodes)
            keys.append(pairs[0] * self._count + pairs[1])
            sources.append((filled + like[:, None] * corners**2 + np.arange(corners**2)).ravel())
            halved = np.zeros(len(nodes), bool) if shared is None else shared[nodes].all(axis=1)
            weights.append(np.repeat(np.where(halved, 0.5, 1), corners**2))
            for start in range(0, len(first), BATCH):
                batch = first[start : start + BATCH]
                matrices = _element_matrices(model, kind, rows[batch], nodes[batch], axes)
                blocks = matrices.reshape(-1, corners, 6, corners, 6).swapaxes(2, 3).reshape(-1, 36)
                self._blocks[filled : filled + len(blocks)] = blocks
                filled += len(blocks)
        self._keys, place = np.unique(np.concatenate(keys), return_inverse=True)
        # The last row is empty: it stands for two nodes that share no element.
        self._sums = scipy.sparse.csr_array(
            (np.concatenate(weights), (place, np.concatenate(sources))), shape=(len(self._keys) + 1, filled)
        )

    def blocks(self, rows: Indices, columns: Indices) -> Floats:
        """The (pairs, 6, 6) blocks of these pairs of nodes."""
        wanted = rows * self._count + columns
        place = np.searchsorted(self._keys, wanted)
        place[self._keys[place.clip(max=len(self._keys) - 1)] != wanted] = len(self._keys)
        return np.asarray(self._sums[place] @ self._blocks).reshape(-1, 6, 6)

    def matrix(self, graph: "scipy.sparse.csr_array", among: Flags | None = None) -> "scipy.sparse.bsr_array":
        """A block for each entry of `graph`, or only for those in the rows and the columns of the nodes `among`."""
        rows, columns = np.repeat(np.arange(self._count), np.diff(graph.indptr)), graph.indices
        if among is not None:
            kept = among[rows] | among[columns]
            rows, columns = rows[kept], columns[kept]
        starts = np.searchsorted(rows, np.arange(self._count + 1))
        return scipy.sparse.bsr_array(
            (self.blocks(rows, columns), columns, starts), shape=(6 * self._count,) * 2
        )


def _element_matrices(model: Model, kind: str, rows: Indices, nodes: Indices, axes: Floats) -> Floats:
    if kind == "shell":
        return shell_stiffness(model, model.nodes[nodes], model.shells.thickness[rows])
    return beam_stiffness(model, rows, axes[rows]) if kind == "beam" else rod_stiffness(model, rows)


def _alike(model: Model, kind: str, rows: Indices, nodes: Indices) -> tuple[Indices, Indices]:
    """Groups identical elements. Returns the first element of each group, and the group of each element."""
    sides = (model.nodes[nodes[:, 1:]] - model.nodes[nodes[:, :1]]).reshape(len(nodes), -1)
    # Adding zero makes −0 into 0.
    shape = np.rint(sides / (_SAME_SHAPE * model.size)) + 0.0
    elements: Any = {"shell": model.shells, "beam": model.beams, "rod": model.rods}[kind]
    sizes = [
        values[rows] for name, values in attrs.asdict(elements, recurse=False).items() if name != "nodes"
    ]
    return like_rows(np.column_stack([shape, *sizes]))


def nodal_loads(model: Model, loads: Loads) -> Floats:
    """All loads as (cases, nodes, 6) forces and moments, with the pressures shared among the corners."""
    pressure, nodal = loads.on(model)
    total = nodal.copy()
    for rows, nodes in model.shells.by_shape():
        shares = pressure_shares(model.nodes[nodes]).ravel()
        freedoms = (3 * nodes[:, :, None] + np.arange(3)).ravel()
        starts = np.arange(0, len(shares) + 1, 3 * nodes.shape[1])
        spread = scipy.sparse.csc_array((shares, freedoms, starts), shape=(3 * len(model.nodes), len(rows)))
        for case, values in zip(total, pressure, strict=True):
            case[:, :3] += (spread @ values[rows]).reshape(-1, 3)
    return total

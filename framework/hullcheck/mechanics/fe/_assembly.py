"""The stiffness matrix in 6 × 6 blocks, and the load vectors."""

import numpy as np
import scipy

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._lines import beam_axes, beam_stiffness, rod_stiffness
from hullcheck.mechanics.fe._model import Flags, Indices, Loads, Model
from hullcheck.mechanics.fe._shells import pressure_shares, shell_stiffness

#: Elements computed together: enough to hide Python's overhead, few enough to stay in the cache.
BATCH = 256


def _node_pairs(nodes: Indices) -> tuple[Indices, Indices]:
    corners = nodes.shape[1]
    return np.repeat(nodes, corners, axis=1).ravel(), np.tile(nodes, corners).ravel()


def node_graph(model: Model) -> "scipy.sparse.csr_array":
    """Which nodes share an element. Every node is its own neighbour."""
    count = len(model.nodes)
    groups = [np.arange(count)[:, None], *(nodes for _, _, nodes in model.connections())]
    rows, columns = np.hstack([_node_pairs(nodes) for nodes in groups])
    return scipy.sparse.csr_array((np.ones(len(rows), bool), (rows, columns)), shape=(count, count))


def stiffness_matrix(
    model: Model, graph: "scipy.sparse.csr_array", shared: Flags | None = None
) -> "scipy.sparse.bsr_array":
    """The stiffness of the unsupported structure, with a block for each entry of `graph`.

    `shared` marks the nodes on a half model's plane of symmetry. An element that lies in it counts half.
    """
    count = len(model.nodes)
    keys = np.repeat(np.arange(count), np.diff(graph.indptr)) * count + graph.indices
    blocks = np.zeros((len(keys), 6, 6))
    axes = beam_axes(model)
    for kind, all_rows, all_nodes in model.connections():
        corners = all_nodes.shape[1]
        within_block = np.arange(36).reshape(6, 1, 6)
        for start in range(0, len(all_rows), BATCH):
            rows, nodes = all_rows[start : start + BATCH], all_nodes[start : start + BATCH]
            if kind == "shell":
                matrices = shell_stiffness(model, model.nodes[nodes], model.shells.thickness[rows])
            else:
                matrices = (
                    beam_stiffness(model, rows, axes[rows]) if kind == "beam" else rod_stiffness(model, rows)
                )
            if shared is not None:
                matrices[shared[nodes].all(axis=1)] /= 2
            first, second = _node_pairs(nodes)
            slots = np.searchsorted(keys, first * count + second).reshape(-1, corners, 1, corners, 1)
            np.add.at(blocks.reshape(-1), (36 * slots + within_block).ravel(), matrices.ravel())
    return scipy.sparse.bsr_array((blocks, graph.indices, graph.indptr), shape=(6 * count, 6 * count))


def nodal_loads(model: Model, loads: Loads) -> Floats:
    """All loads as (cases, nodes, 6) forces and moments, with the pressures shared among the corners."""
    pressure, nodal = loads.on(model)
    total = nodal.copy()
    for rows, nodes in model.shells.by_shape():
        shares = pressure_shares(model.nodes[nodes])
        freedoms = (6 * nodes[:, :, None] + np.arange(3)).ravel()
        for case, values in zip(total, pressure[:, rows], strict=True):
            case += np.bincount(freedoms, (values[:, None, None] * shares).ravel(), case.size).reshape(-1, 6)
    return total

"""From nodal loads to displacements and reactions."""

import attrs
import numpy as np
import scipy

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._assembly import node_graph, stiffness_matrix
from hullcheck.mechanics.fe._cholesky import LowerTriangle, factorise
from hullcheck.mechanics.fe._constraints import block_pattern, link_map, tied_freedoms
from hullcheck.mechanics.fe._mechanisms import (
    SHIFT,
    check_stiffness,
    is_resisted,
    mechanism_error,
    probe_load,
)
from hullcheck.mechanics.fe._model import Flags, Indices, Model, ModelError
from hullcheck.mechanics.fe._ordering import Elimination, plan_elimination


@attrs.frozen(eq=False)
class Layout:
    """What follows from a model's connections alone. It is small, and tells the size of the solution."""

    graph: "scipy.sparse.csr_array"
    links: "scipy.sparse.bsr_array"
    plan: Elimination

    @classmethod
    def of(cls, model: Model) -> "Layout":
        graph, links = node_graph(model), link_map(model)
        pattern = block_pattern(links)
        points = np.array([link.point for link in model.links], np.intp)
        return cls(
            graph,
            links,
            plan_elimination(model.nodes, scipy.sparse.csr_array(pattern.T @ graph @ pattern), points),
        )

    def peak_bytes(self) -> float:
        """Applying the links holds three copies of the matrix; the factorisation holds under one."""
        matrix = 8 * 36 * self.graph.nnz
        return max(3.5 * matrix, self.plan.peak_bytes() + matrix)


def _free_freedoms(model: Model, diagonal: Floats, forces: Floats) -> Flags:
    """The unknowns. Unloaded rotations that nothing resists, as at the joints of rods, are left out, and so
    are unloaded nodes that nothing uses."""
    free = ~model.supports & ~tied_freedoms(model)
    slack = free & (diagonal <= 0)
    needed = np.count_nonzero(forces, axis=2) > 0
    needed[model.used_nodes(), :3] = True
    check_stiffness(model, slack & needed)
    return free & ~slack


def equilibrium(
    model: Model, layout: Layout, applied: Floats, shared: Flags | None = None
) -> tuple[Floats, Floats]:
    """Displacements and reactions, each (cases, nodes, 6). `shared` is as for `stiffness_matrix`."""
    graph, links, plan = layout.graph, layout.links, layout.plan
    count = len(model.nodes)
    stiffness = stiffness_matrix(model, graph, shared)
    if model.links:
        stiffness = links.T @ (stiffness @ links)
    forces = (links.T @ applied.reshape(len(applied), -1).T).reshape(count, 6, -1)
    diagonal = stiffness.diagonal().reshape(count, 6)
    free = _free_freedoms(model, diagonal, forces)
    held = np.flatnonzero(model.supports)
    held_rows = _rows(stiffness, held)
    matrix = LowerTriangle.of(stiffness, plan.order)
    del stiffness
    matrix.blocks[:] *= free[plan.order[matrix.rows], :, None] & free[plan.order[matrix.columns], None, :]

    probe = probe_load(diagonal, free)
    factor = factorise(matrix, plan, np.where(free, 0.0, 1.0))
    if factor is None:
        factor = factorise(matrix, plan, np.where(free, SHIFT * diagonal, 1.0))
        if factor is None:
            raise ModelError("the stiffness matrix is not positive definite; check the model's units")
        raise mechanism_error(model, _follow(links, factor.solve(probe[:, :, None]))[0])
    motions = factor.solve(np.dstack([forces * free[:, :, None], probe]))
    del factor
    if not is_resisted(motions[:, :, -1], probe, diagonal):
        raise mechanism_error(model, _follow(links, motions[:, :, -1:])[0])

    motions = motions[:, :, :-1]
    reactions = np.zeros((len(applied), 6 * count))
    reactions[:, held] = (held_rows @ motions.reshape(6 * count, -1) - forces.reshape(6 * count, -1)[held]).T
    return _follow(links, motions), reactions.reshape(applied.shape)


def _rows(matrix: "scipy.sparse.bsr_array", freedoms: Indices) -> "scipy.sparse.csr_array":
    """Some rows of a block matrix, without converting all of it."""
    nodes, position = np.unique(freedoms // 6, return_inverse=True)
    lengths = np.diff(matrix.indptr)
    kept = np.repeat(np.isin(np.arange(len(lengths)), nodes), lengths)
    starts = np.append(0, np.cumsum(lengths[nodes]))
    part = scipy.sparse.bsr_array(
        (matrix.data[kept], matrix.indices[kept], starts), shape=(6 * len(nodes), matrix.shape[1])
    )
    return part.tocsr()[6 * position + freedoms % 6]


def _follow(links: "scipy.sparse.bsr_array", motions: Floats) -> Floats:
    """All (cases, nodes, 6) displacements from the independent (nodes, 6, cases) ones."""
    cases = motions.shape[2]
    return np.ascontiguousarray((links @ motions.reshape(-1, cases)).T).reshape(cases, -1, 6)

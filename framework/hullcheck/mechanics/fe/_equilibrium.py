"""From nodal loads to displacements and reactions."""

from collections.abc import Callable, Iterator, Sequence
from operator import call
from typing import Any, NamedTuple, TypeAlias

import attrs
import numpy as np
import scipy

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._assembly import Stiffness, node_graph
from hullcheck.mechanics.fe._cholesky import System, displacements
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

#: The memory that assembly can take, over that of the matrix's lower triangle.
_ASSEMBLY = 7

Keep: TypeAlias = Callable[..., Any]
"""Given a function and its arguments, returns its result, or an earlier one for the same arguments."""


@attrs.frozen(eq=False)
class Layout:
    """What follows from a model's connections alone. It is small, and tells the size of the solution."""

    graph: "scipy.sparse.csr_array"
    links: "scipy.sparse.bsr_array"
    plan: Elimination

    @classmethod
    def of(cls, model: Model, keep: Keep = call) -> "Layout":
        graph, links = node_graph(model), link_map(model)
        pattern = block_pattern(links)
        coupled = scipy.sparse.csr_array(pattern.T @ graph @ pattern)
        points = np.array([link.point for link in model.links], np.intp)
        return cls(graph, links, keep(plan_elimination, model.skeleton().nodes, coupled, points))

    def peak_bytes(self, twice: Flags) -> float:
        """`twice` is as for `Elimination.peak_bytes`. At worst, no two elements are alike."""
        matrix = 8 * 36 * len(self.plan.rows)
        return max(_ASSEMBLY * matrix, self.plan.peak_bytes(twice) + matrix)


class Loading(NamedTuple):
    """Loads, with the (nodes, 6) freedoms that are held under them besides the model's supports."""

    #: (cases, nodes, 6)
    applied: Floats
    held: Flags | bool = False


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
    model: Model, layout: Layout, loadings: Sequence[Loading], shared: Flags | None = None
) -> Iterator[tuple[Floats, Floats]]:
    """For each loading, the displacements and the reactions at the model's supports, each (cases, nodes, 6).

    `shared` is as for `Stiffness`.
    """
    links, plan, count = layout.links, layout.plan, len(model.nodes)
    blocks, held_rows = _linked_stiffness(model, layout, shared)
    on_diagonal = np.flatnonzero(plan.rows == plan.columns)
    diagonal = np.empty((count, 6))
    diagonal[plan.rows[on_diagonal]] = blocks[on_diagonal].diagonal(axis1=1, axis2=2)
    systems = []
    for applied, also_held in loadings:
        forces = (links.T @ applied.reshape(len(applied), -1).T).reshape(count, 6, -1)
        free = _free_freedoms(attrs.evolve(model, supports=model.supports | also_held), diagonal, forces)
        systems.append(System(free, np.dstack([forces, probe_load(diagonal, free)])))
        del forces
    solved = displacements(blocks, plan, systems)
    if solved is None:
        failed = next(
            (each for each in systems[:-1] if displacements(blocks, plan, [each]) is None), systems[-1]
        )
        blocks[on_diagonal] *= 1 + SHIFT * np.eye(6)
        if shifted := displacements(blocks, plan, [System(failed.free, failed.loads[:, :, -1:])]):
            raise mechanism_error(model, _follow(links, shifted[0])[0])
        raise ModelError("the stiffness matrix is not positive definite; check the model's units")
    del blocks
    held = np.flatnonzero(model.supports)
    for (_, loads), motions in zip(systems, solved, strict=True):
        if not is_resisted(motions[:, :, -1], loads[:, :, -1], diagonal):
            raise mechanism_error(model, _follow(links, motions[:, :, -1:])[0])
        reactions = np.zeros((loads.shape[2], 6 * count))
        reactions[:, held] = (
            held_rows @ motions.reshape(6 * count, -1) - loads.reshape(6 * count, -1)[held]
        ).T
        yield _follow(links, motions)[:-1], reactions[:-1].reshape(-1, count, 6)


def _linked_stiffness(
    model: Model, layout: Layout, shared: Flags | None
) -> tuple[Floats, "scipy.sparse.csr_array"]:
    """With the links applied: the blocks that the plan names, and the rows of the supported freedoms."""
    plan, count = layout.plan, len(model.nodes)
    stiffness = Stiffness(model, shared)
    blocks = stiffness.blocks(plan.rows, plan.columns)
    special = np.count_nonzero(model.supports, axis=1) > 0
    for link in model.links:
        special[link.nodes] = special[link.point] = True
    # The links change only the rows and the columns of their own nodes.
    part = stiffness.matrix(layout.graph, special)
    if model.links:
        part = layout.links.T @ (part @ layout.links)
        changed = np.flatnonzero(special[plan.rows] | special[plan.columns])
        found = np.repeat(np.arange(count), np.diff(part.indptr)) * count + part.indices
        wanted = plan.rows[changed] * count + plan.columns[changed]
        _, source, target = np.intersect1d(found, wanted, assume_unique=True, return_indices=True)
        blocks[changed] = 0
        blocks[changed[target]] = part.data[source]
    return blocks, _rows(part, np.flatnonzero(model.supports))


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

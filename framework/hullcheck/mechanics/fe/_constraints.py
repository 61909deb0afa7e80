"""Supports and links, as a map from the independent freedoms to all of them."""

import numpy as np
import scipy

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._geometry import COLLAPSED, rigid_arm
from hullcheck.mechanics.fe._model import FREEDOMS, Flags, Link, Model, ModelError


def link_motion(model: Model, link: Link) -> Floats:
    """The (nodes, 6, 6) motion of a link's nodes from its point's; rows that are not tied are zero."""
    arms = model.nodes[link.nodes] - model.nodes[link.point]
    arms[np.abs(arms) < COLLAPSED * model.size] = 0
    return rigid_arm(arms) * link.tied[:, None]


def _refuse_any(model: Model, link: Link, wrong: Flags, complaint: str) -> None:
    if wrong.any():
        row, freedom = np.argwhere(wrong)[0]
        raise ModelError(f"{model.place(link.nodes[row])}: freedom {FREEDOMS[freedom]} {complaint}")


def tied_freedoms(model: Model) -> Flags:
    """The (nodes, 6) freedoms that follow a link.

    One may be supported too, as where an end section meets a plane of symmetry, if the point's own supports
    already hold it.
    """
    tied = np.zeros(model.supports.shape, bool)
    for link in model.links:
        _refuse_any(model, link, tied[link.nodes] & link.tied, "is in two links")
        tied[link.nodes] |= link.tied
        moved = link_motion(model, link)[:, :, ~model.supports[link.point]].any(axis=2)
        complaint = f"is supported, but its link to {model.place(link.point)} can move it"
        _refuse_any(model, link, moved & model.supports[link.nodes], complaint)
    for link in model.links:
        if tied[link.point].any():
            raise ModelError(f"{model.place(link.point)} is the point of one link and follows another")
    return tied


def link_map(model: Model) -> "scipy.sparse.bsr_array":
    """The matrix that gives every freedom from those that follow no link."""
    count = len(model.nodes)
    rows = np.concatenate([np.arange(count), *(link.nodes for link in model.links)])
    columns = np.concatenate(
        [np.arange(count), *(np.full(len(link.nodes), link.point) for link in model.links)]
    )
    own = np.eye(6) * ~tied_freedoms(model)[:, None]
    blocks = np.concatenate([own, *(link_motion(model, link) for link in model.links)])
    order = np.lexsort((columns, rows))
    starts = np.searchsorted(rows[order], np.arange(count + 1))
    return scipy.sparse.bsr_array((blocks[order], columns[order], starts), shape=(6 * count, 6 * count))


def block_pattern(matrix: "scipy.sparse.bsr_array") -> "scipy.sparse.csr_array":
    """Which nodes a matrix couples."""
    count = len(matrix.indptr) - 1
    entries = np.ones(len(matrix.indices), bool)
    return scipy.sparse.csr_array((entries, matrix.indices, matrix.indptr), shape=(count, count))

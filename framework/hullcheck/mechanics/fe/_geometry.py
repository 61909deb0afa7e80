"""Element axes, rigid arms, and the shapes that no element can have."""

import numpy as np

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._model import Indices, Model, require

#: A sine, or a length over the model's size, below which a shape counts as collapsed.
COLLAPSED = 1e-9


def unit(vectors: Floats) -> Floats:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def dot(first: Floats, second: Floats) -> Floats:
    return np.einsum("...i,...i->...", first, second)


def like_rows(table: np.ndarray) -> tuple[Indices, Indices]:
    """The first row of each set of rows that have the same bytes, and the set of each row."""
    rows = np.ascontiguousarray(table).view(f"V{table.itemsize * table.shape[1]}").ravel()
    return np.unique(rows, return_index=True, return_inverse=True)[1:]


def vector_area(corners: Floats) -> Floats:
    """Area times normal of quads or triangles, (shells, 3 or 4, 3): half the diagonals' cross product."""
    return np.cross(corners[:, 2] - corners[:, 0], corners[:, -1] - corners[:, 1]) / 2


def frame(along: Floats, third: Floats) -> Floats:
    """Right-handed axes as rows: the third is given, and the first is `along` made square to it."""
    third = unit(third)
    second = unit(np.cross(third, along))
    return np.stack([np.cross(second, third), second, third], axis=1)


def flatten(corners: Floats) -> tuple[Floats, Floats]:
    """Each shell's own axes, and its corners in them. The third coordinate is the warp."""
    axes = frame(corners[:, 1] - corners[:, 0], vector_area(corners))
    return axes, (corners - corners.mean(axis=1, keepdims=True)) @ axes.mT


def rigid_arm(arms: Floats) -> Floats:
    """The (..., 6, 6) matrices that give the motion at the tip of each arm from that at its root."""
    motion = np.broadcast_to(np.eye(6), (*arms.shape[:-1], 6, 6)).copy()
    for axis in range(3):
        after, last = (axis + 1) % 3, (axis + 2) % 3
        motion[..., axis, 3 + after] = arms[..., last]
        motion[..., axis, 3 + last] = -arms[..., after]
    return motion


def to_global(stiffness: Floats, axes: Floats, arms: Floats) -> Floats:
    """Turn element matrices into global axes, and carry them along `arms` (local axes) back to the nodes."""
    count, nodes = arms.shape[:2]
    rotation = np.zeros((count, 1, 6, 6))
    rotation[:, 0, :3, :3] = rotation[:, 0, 3:, 3:] = axes
    blocks = rigid_arm(arms) @ rotation
    motion = np.zeros((count, nodes, 6, nodes, 6))
    for node in range(nodes):
        motion[:, node, :, node] = blocks[:, node]
    whole = motion.reshape(stiffness.shape)
    return whole.mT @ stiffness @ whole


def spans(model: Model, nodes: Indices) -> Floats:
    """The vector from the first node of each beam or rod to its second."""
    return model.nodes[nodes[:, 1]] - model.nodes[nodes[:, 0]]


def check_shapes(model: Model) -> None:
    """Refuse an element that has collapsed or folded over, or a beam whose web lies along it."""
    for kind, rows, nodes in model.connections():
        _check_group(model, kind, rows, nodes)
    span, web = spans(model, model.beams.nodes), model.beams.web
    require(
        np.linalg.norm(np.cross(unit(span), web), axis=1) > 1e-6 * np.linalg.norm(web, axis=1),
        lambda row: (
            f"beam {row}, on {model.place(model.beams.nodes[row, 0])}, has no web direction across it"
        ),
    )


def _check_group(model: Model, kind: str, rows: Indices, nodes: Indices) -> None:
    corners = model.nodes[nodes]
    edges = np.roll(corners, -1, axis=1) - corners
    lengths = np.linalg.norm(edges, axis=2)
    require(
        lengths > COLLAPSED * model.size,
        lambda at: f"{kind} {rows[at]}, on {model.place(nodes[at, 0])}, has two nodes in one place",
    )
    if kind == "shell":
        turns = np.cross(np.roll(unit(edges), 1, axis=1), unit(edges))
        require(
            dot(turns, vector_area(corners)[:, None]) > COLLAPSED * lengths.max(axis=1, keepdims=True) ** 2,
            lambda at: f"shell {rows[at]}, on {model.place(nodes[at, 0])}, has a corner of 180° or more",
        )

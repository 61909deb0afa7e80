"""The shapes of a mesh's shells, and whether its elements are joined wherever they meet."""

from itertools import chain

import attrs
import numpy as np
import scipy

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._assembly import node_graph
from hullcheck.mechanics.fe._geometry import check_shapes, dot, like_rows, unit, vector_area
from hullcheck.mechanics.fe._model import Indices, Model, ModelError

#: Places closer than this share of the model's size are one place.
TOUCHING = 1e-6


@attrs.frozen(eq=False)
class MeshQuality:
    """The shapes of a model's shells, and the faults in how its elements are connected."""

    #: For each shell, its longest side over its shortest.
    aspect: Floats
    #: For each shell, the degrees by which its worst corner is off 90°, or off 60° in a triangle.
    skew: Floats
    #: For each shell, the greatest angle in degrees between the normals at opposite corners.
    warp: Floats
    #: For each node, the connected part that it is in, the largest being 0; -1 if it is in no element.
    #: Links do not count as connections.
    part_of_node: Indices
    #: (edges, 2) nodes: the sides that belong to one shell only.
    free_edges: Indices
    #: (pairs, 2) different nodes of elements that are in one place.
    coincident_nodes: Indices
    #: (pairs, 2): a node of some element, and a shell that it lies on without being one of its corners.
    hanging_nodes: Indices
    #: Shells that have the same nodes as an earlier one.
    repeated_shells: Indices
    #: Nodes that are in no element and are not the point of a link.
    unused_nodes: Indices

    @property
    def parts(self) -> int:
        """The number of connected parts."""
        return int(self.part_of_node.max()) + 1


def _degrees(first: Floats, second: Floats) -> Floats:
    return np.degrees(np.arctan2(np.linalg.norm(np.cross(first, second), axis=-1), dot(first, second)))


def _shape_measures(model: Model) -> Floats:
    measures = np.zeros((3, len(model.shells)))
    for rows, nodes in model.shells.by_shape():
        corners = model.nodes[nodes]
        leaving = np.roll(corners, -1, axis=1) - corners
        arriving = np.roll(leaving, 1, axis=1)
        lengths, normals = np.linalg.norm(leaving, axis=2), np.cross(arriving, leaving)
        measures[0, rows] = lengths.max(axis=1) / lengths.min(axis=1)
        measures[1, rows] = np.abs(_degrees(arriving, leaving) - 360 / nodes.shape[1]).max(axis=1)
        measures[2, rows] = _degrees(normals, np.roll(normals, 2, axis=1)).max(axis=1)
    return measures


def _parts(model: Model, used: Indices) -> Indices:
    labels = scipy.sparse.csgraph.connected_components(node_graph(model)[used][:, used], directed=False)[1]
    part = np.full(len(model.nodes), -1)
    part[used] = np.argsort(np.argsort(-np.bincount(labels), kind="stable"))[labels]
    return part


def _free_edges(model: Model) -> Indices:
    count = len(model.nodes)
    keys = [np.empty(0, np.intp)]
    for _, nodes in model.shells.by_shape():
        following = np.roll(nodes, -1, axis=1)
        keys.append((np.minimum(nodes, following) * count + np.maximum(nodes, following)).ravel())
    edges, shells = np.unique(np.concatenate(keys), return_counts=True)
    return np.column_stack(np.divmod(edges[shells == 1], count))


def _lies_on(points: Floats, corners: Floats, tolerance: float) -> Indices:
    """The rows in which the point is on the shell, its sides included."""
    normals = unit(vector_area(corners))[:, None]
    inward = unit(np.cross(normals, np.roll(corners, -1, axis=1) - corners))
    relative = points[:, None] - corners
    heights = dot(relative, normals)
    in_plane = (heights.min(axis=1) <= tolerance) & (heights.max(axis=1) >= -tolerance)
    return np.flatnonzero(in_plane & (dot(relative, inward) >= -tolerance).all(axis=1))


def _hanging_nodes(model: Model, used: Indices, tree: "scipy.spatial.KDTree", tolerance: float) -> Indices:
    found = [np.empty((0, 2), np.intp)]
    for rows, nodes in model.shells.by_shape():
        corners = model.nodes[nodes]
        centres = corners.mean(axis=1)
        radii = np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1)
        # Most shells have no node near them but their own, and counting is quicker than listing.
        counts = tree.query_ball_point(centres, radii + tolerance, return_length=True)
        crowded = np.flatnonzero(counts > nodes.shape[1])
        near = tree.query_ball_point(centres[crowded], radii[crowded] + tolerance)
        shell = np.repeat(crowded, counts[crowded])
        node = used[np.fromiter(chain.from_iterable(near), np.intp)]
        foreign = (nodes[shell] != node[:, None]).all(axis=1)
        shell, node = shell[foreign], node[foreign]
        on = _lies_on(model.nodes[node], corners[shell], tolerance)
        found.append(np.column_stack([node[on], rows[shell[on]]]))
    return np.concatenate(found)


def mesh_quality(model: Model) -> MeshQuality:
    """Measure the shells and find what is not joined. Raises ModelError for a collapsed element."""
    check_shapes(model)
    used = model.used_nodes()
    tree, tolerance = scipy.spatial.KDTree(model.nodes[used]), TOUCHING * model.size
    aspect, skew, warp = _shape_measures(model)
    firsts = like_rows(np.sort(model.shells.nodes))[0]
    unused = np.ones(len(model.nodes), bool)
    unused[used] = unused[[link.point for link in model.links]] = False
    return MeshQuality(
        aspect=aspect,
        skew=skew,
        warp=warp,
        part_of_node=_parts(model, used),
        free_edges=_free_edges(model),
        coincident_nodes=used[tree.query_pairs(tolerance, output_type="ndarray")],
        hanging_nodes=_hanging_nodes(model, used, tree, tolerance),
        repeated_shells=np.delete(np.arange(len(model.shells)), firsts),
        unused_nodes=np.flatnonzero(unused),
    )


def require_connected(model: Model) -> MeshQuality:
    """The mesh's quality, if it is one piece with no unjoined or repeated elements; otherwise ModelError."""
    quality = mesh_quality(model)
    if count := len(quality.coincident_nodes):
        first, second = quality.coincident_nodes[0]
        fault = f"{model.place(first)} and node {second} are in one place but not joined"
    elif count := len(quality.hanging_nodes):
        node, shell = quality.hanging_nodes[0]
        fault = f"{model.place(node)} lies on shell {shell} but is not joined to it"
    elif count := len(quality.repeated_shells):
        shell = quality.repeated_shells[0]
        fault = f"shell {shell}, on {model.place(model.shells.nodes[shell, 0])}, repeats another"
    elif count := quality.parts - 1:
        loose = np.flatnonzero(quality.part_of_node == 1)
        fault = f"a part of {len(loose)} nodes, among them {model.place(loose[0])}, is not joined to the rest"
    else:
        return quality
    others = f" (and {count - 1} more like it)" if count > 1 else ""
    raise ModelError(f"the mesh is not properly connected: {fault}{others}")

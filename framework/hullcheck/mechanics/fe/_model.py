"""The finite element model and its loads: read-only arrays in any one consistent set of units."""

from collections.abc import Callable, Iterable
from typing import Any

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullcheck._model.units import Floats

Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

#: The six freedoms of a node, in the order of every array's last axis.
FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
#: Stands for the fourth node of a triangle.
NO_NODE = -1


class ModelError(ValueError):
    """A model that cannot be solved. The message says why and where."""


def _read_only(values: ArrayLike, dtype: type) -> NDArray[Any]:
    array: NDArray[Any] = np.array(values, dtype=dtype)
    array.flags.writeable = False
    return array


def _floats(values: ArrayLike) -> Floats:
    return _read_only(values, float)


def _flags(values: ArrayLike) -> Flags:
    return _read_only(values, bool)


def _indices(values: ArrayLike) -> Indices:
    given = np.asarray(values)
    if given.size and given.dtype.kind not in "iu":
        raise ModelError(f"node numbers must be integers, not {given.dtype}")
    return _read_only(given, np.intp)


def _pairs(values: ArrayLike) -> Indices:
    nodes = _indices(values)
    if nodes.size and (nodes.ndim != 2 or nodes.shape[1] != 2):
        raise ModelError(f"a beam or rod has two nodes; got an array of shape {nodes.shape}")
    return nodes.reshape(-1, 2)


def _corners(values: ArrayLike) -> Indices:
    nodes = _indices(values)
    if nodes.size and (nodes.ndim != 2 or nodes.shape[1] not in (3, 4)):
        raise ModelError(f"a shell has three or four nodes; got an array of shape {nodes.shape}")
    if nodes.shape[-1] == 3:
        return _indices(np.pad(nodes, ((0, 0), (0, 1)), constant_values=NO_NODE))
    return nodes.reshape(-1, 4)


def _links(links: Iterable["Link"]) -> tuple["Link", ...]:
    return tuple(links)


def _names(names: Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


def require(sound: Flags, complaint: Callable[[int], str]) -> None:
    """Refuse the first row of `sound` that holds a False."""
    if not sound.all():
        raise ModelError(complaint(int(np.argwhere(~sound)[0, 0])))


def _spread(owner: object, name: str, shape: tuple[int, ...]) -> NDArray[Any]:
    """Broadcast a field, so that one value may stand for all rows."""
    given = getattr(owner, name)
    try:
        values = np.broadcast_to(given, shape)
    except ValueError:
        raise ModelError(f"{type(owner).__name__}.{name} has shape {given.shape}, not {shape}") from None
    object.__setattr__(owner, name, values)
    return values


def _sizes(owner: "Shells | Beams | Rods", kind: str, name: str, *, zero_allowed: bool = False) -> None:
    values = _spread(owner, name, (len(owner),))
    sound = np.isfinite(values) & (values >= 0 if zero_allowed else values > 0)
    wanted = "zero or more" if zero_allowed else "positive"
    require(sound, lambda row: f"{kind} {row}: {name} is {values[row]:g}; it must be finite and {wanted}")


def _vectors(owner: "Beams", name: str) -> None:
    require(
        np.isfinite(_spread(owner, name, (len(owner), 3))), lambda row: f"beam {row}: {name} is not finite"
    )


@attrs.frozen(eq=False)
class Shells:
    """Quads and triangles in one list: `nodes` is (shells, 4), and a triangle's fourth node is -1.

    The normal follows the nodes by the right-hand rule.
    """

    nodes: Indices = attrs.field(converter=_corners)
    thickness: Floats = attrs.field(converter=_floats)
    """The thickness of each shell."""

    def __attrs_post_init__(self) -> None:
        _sizes(self, "shell", "thickness")

    def __len__(self) -> int:
        return len(self.nodes)

    def by_shape(self) -> list[tuple[Indices, Indices]]:
        """The rows and the nodes of the quads, then of the triangles; a shape that is absent is left out."""
        is_quad = self.nodes[:, 3] != NO_NODE
        groups = (np.flatnonzero(is_quad), 4), (np.flatnonzero(~is_quad), 3)
        return [(rows, self.nodes[rows, :corners]) for rows, corners in groups if len(rows)]


@attrs.frozen(eq=False)
class Beams:
    """Two-node Timoshenko beams, each field a value for each beam or one for all.

    `web` is a vector in the plane of the web. `inertia` resists bending in that plane and `lateral_inertia`
    across it, both about the section's own centroid. `offset` is the vector from the nodes to that centroid.
    `shear_area` acts along the web; zero means no shear deformation.
    """

    nodes: Indices = attrs.field(converter=_pairs)
    """(beams, 2): the nodes at its ends."""
    web: Floats = attrs.field(converter=_floats)
    area: Floats = attrs.field(converter=_floats)
    """The area of the cross-section."""
    inertia: Floats = attrs.field(converter=_floats)
    lateral_inertia: Floats = attrs.field(converter=_floats)
    torsion_constant: Floats = attrs.field(converter=_floats)
    """St Venant's torsion constant."""
    offset: Floats = attrs.field(converter=_floats, default=0.0)
    shear_area: Floats = attrs.field(converter=_floats, default=0.0)

    def __attrs_post_init__(self) -> None:
        for name in ("area", "inertia"):
            _sizes(self, "beam", name)
        for name in ("lateral_inertia", "torsion_constant", "shear_area"):
            _sizes(self, "beam", name, zero_allowed=True)
        for name in ("web", "offset"):
            _vectors(self, name)

    def __len__(self) -> int:
        return len(self.nodes)


@attrs.frozen(eq=False)
class Rods:
    """Two-node elements that carry axial force alone."""

    nodes: Indices = attrs.field(converter=_pairs)
    """(rods, 2): the nodes at its ends."""
    area: Floats = attrs.field(converter=_floats)
    """The area of the cross-section."""

    def __attrs_post_init__(self) -> None:
        _sizes(self, "rod", "area")

    def __len__(self) -> int:
        return len(self.nodes)


@attrs.frozen(eq=False)
class Link:
    """Makes the chosen `freedoms` of `nodes` follow the rigid-body motion of the node `point`.

    Freedoms are named x, y, z, rx, ry and rz. This is Nastran's RBE2.
    """

    point: int
    nodes: Indices = attrs.field(converter=_indices)
    freedoms: tuple[str, ...] = attrs.field(converter=_names, default=FREEDOMS)

    def __attrs_post_init__(self) -> None:
        if not self.freedoms or not set(self.freedoms) <= set(FREEDOMS):
            raise ModelError(f"a link's freedoms must be among {', '.join(FREEDOMS)}; got {self.freedoms}")
        if self.nodes.ndim != 1 or not self.nodes.size:
            raise ModelError(f"the link to node {self.point} needs a list of one or more nodes")

    @property
    def tied(self) -> Flags:
        """Which of the six freedoms follow the point."""
        return np.isin(FREEDOMS, self.freedoms)


@attrs.frozen(eq=False, kw_only=True)
class Model:
    """A linear elastic structure of one material.

    `nodes` is (nodes, 3); elements refer to its rows. `supports` is (nodes, 6), True where a freedom is
    held at zero.
    """

    nodes: Floats = attrs.field(converter=_floats)
    young: float
    """Young's modulus."""
    poisson: float
    """Poisson's ratio."""
    shells: Shells = Shells((), ())
    """The shell elements."""
    beams: Beams = Beams((), 0, (), (), (), ())
    """The beam elements."""
    rods: Rods = Rods((), ())
    """The rod elements."""
    supports: Flags = attrs.field(converter=_flags, default=False)
    links: tuple[Link, ...] = attrs.field(converter=_links, default=())
    """The links that tie nodes to a point."""

    def __attrs_post_init__(self) -> None:
        if self.nodes.ndim != 2 or self.nodes.shape[1] != 3:
            raise ModelError(f"Model.nodes has shape {self.nodes.shape}, not (nodes, 3)")
        require(
            np.isfinite(self.nodes), lambda node: f"{self.place(node)} has a coordinate that is not finite"
        )
        check_material(self.young, self.poisson)
        _spread(self, "supports", (len(self.nodes), 6))
        if not self.connections():
            raise ModelError("the model has no elements")
        for kind, rows, nodes in self.connections():
            self._check_nodes(kind, rows, nodes)
        for number, link in enumerate(self.links):
            self._check_nodes("link", np.array([number]), np.append(link.nodes, link.point)[None])

    def _check_nodes(self, kind: str, rows: Indices, nodes: Indices) -> None:
        count = len(self.nodes)
        require(
            (nodes >= 0) & (nodes < count),
            lambda at: f"{kind} {rows[at]} refers to a node outside 0 to {count - 1}",
        )
        require(np.diff(np.sort(nodes)) != 0, lambda at: f"{kind} {rows[at]} names one node twice")

    @property
    def shear_modulus(self) -> float:
        """G = E / (2·(1 + ν))."""
        return self.young / (2 * (1 + self.poisson))

    @property
    def size(self) -> float:
        """The greatest extent along an axis."""
        return float(np.ptp(self.nodes, axis=0).max())

    def used_nodes(self) -> Indices:
        """The nodes that are in some element."""
        return np.flatnonzero(
            np.bincount(np.concatenate([nodes.ravel() for _, _, nodes in self.connections()]))
        )

    def skeleton(self) -> "Model":
        """The same mesh with every size 1 and no offsets. Nodes that are in no element are moved onto one that is.

        It stays the same while only the scantlings, or the places of the links' points, change.
        """
        used = self.used_nodes()
        nodes = np.tile(self.nodes[used[0]], (len(self.nodes), 1))
        nodes[used] = self.nodes[used]
        return attrs.evolve(
            self,
            nodes=nodes,
            shells=Shells(self.shells.nodes, 1),
            beams=Beams(self.beams.nodes, self.beams.web, 1, 1, 1, 1),
            rods=Rods(self.rods.nodes, 1),
        )

    def connections(self) -> list[tuple[str, Indices, Indices]]:
        """The kind, rows and nodes of each group of like elements that is present."""
        lines = ("beam", self.beams.nodes), ("rod", self.rods.nodes)
        return [("shell", rows, nodes) for rows, nodes in self.shells.by_shape()] + [
            (kind, np.arange(len(nodes)), nodes) for kind, nodes in lines if len(nodes)
        ]

    def place(self, node: int) -> str:
        """A node's number and position, for messages."""
        return "node {} at ({:.6g}, {:.6g}, {:.6g})".format(node, *self.nodes[node])


def check_material(young: float, poisson: float) -> None:
    if not 0 < young < np.inf:
        raise ModelError(f"Young's modulus is {young:g}; it must be finite and positive")
    if not 0 <= poisson < 0.5:
        raise ModelError(f"Poisson's ratio is {poisson:g}; it must be from 0 to below 0.5")


@attrs.frozen(eq=False)
class Loads:
    """Load cases, all solved with one factorisation.

    `pressure` is (cases, shells), positive along each shell's normal. `nodal` is (cases, nodes, 6): forces,
    then moments. Either may be left out.
    """

    names: tuple[str, ...] = attrs.field(converter=_names)
    """The name of each load case."""
    pressure: Floats = attrs.field(converter=_floats, default=0.0)
    nodal: Floats = attrs.field(converter=_floats, default=0.0)

    def __attrs_post_init__(self) -> None:
        if not self.names or len(set(self.names)) < len(self.names):
            raise ModelError(f"load cases need one or more names, all different; got {self.names}")

    def __len__(self) -> int:
        return len(self.names)

    def on(self, model: Model) -> tuple[Floats, Floats]:
        """The pressures and nodal loads at full size, checked against the model."""
        return (
            self._full("pressure", "shell", (len(self), len(model.shells))),
            self._full("nodal", "node", (len(self), len(model.nodes), 6)),
        )

    def _full(self, name: str, kind: str, shape: tuple[int, ...]) -> Floats:
        values = getattr(self, name)
        if values.shape not in ((), shape):
            raise ModelError(f"Loads.{name} has shape {values.shape}, not {shape}")
        values = np.broadcast_to(values, shape)
        if not np.isfinite(values).all():
            case, row = np.argwhere(~np.isfinite(values))[0, :2]
            raise ModelError(f"case {self.names[case]!r}: the load on {kind} {row} is not finite")
        return values

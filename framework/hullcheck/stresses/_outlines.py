"""The plate fields of a mesh, and the equivalent rectangle of each."""

from functools import cache, reduce
from weakref import WeakKeyDictionary

import attrs
import numpy as np

from hullcheck._model.units import Floats
from hullcheck.stresses._axes import dot, plate_axes, unit
from hullcheck.stresses._elements import Flags, Integers
from hullcheck.stresses._topology import Groups, Topology, connected

_RECTANGULAR = 0.95
"""The share of its bounding rectangle that a field must fill to be taken as that rectangle."""
_ON_CENTRELINE = 1e-4
_SAME_SHAPE = 1e-10
"""m."""
_SHORT_RIM = 400
"""With up to this many points on a field's border, all distances are quicker to find than a search tree."""


@attrs.frozen(eq=False)
class Outlines:
    """Fields of plating between stiffeners, junctions and folds. Lengths are in metres."""

    fields: Groups
    border: Flags
    """For each side, whether it bounds a field."""
    along: Floats
    """(fields, 3): the direction of the length."""
    across: Floats
    reach: Floats
    """(2, 2, plates): along and then across its field, the least and the greatest position of each plate."""
    length: Floats
    breadth: Floats
    rectangular: Flags
    free_edge: Flags


_KNOWN: WeakKeyDictionary[Topology, Outlines] = WeakKeyDictionary()


def outlines(mesh: Topology) -> Outlines:
    """They are found once for each topology."""
    if mesh not in _KNOWN:
        _KNOWN[mesh] = _outlines(mesh)
    return _KNOWN[mesh]


def _outlines(mesh: Topology) -> Outlines:
    stiffened = np.isin(mesh.edge, mesh.bar_edge, kind="table")
    inside = (mesh.onward >= 0) & ~stiffened
    sides = np.flatnonzero(inside)
    fields = Groups(connected(len(mesh.area), sides // 4, mesh.onward[sides] // 4))
    border = mesh.real & ~inside
    free = border & ~stiffened & (mesh.plates_at == 1)
    mirror = free & _on_plane_of_symmetry(mesh)

    axes = _directions(mesh, fields, border)
    reach = np.array([_reach(mesh.points, axis.take(fields.of_row, axis=0)) for axis in axes])
    extents = fields.max(reach[:, 1]) - fields.min(reach[:, 0])
    area = fields.sum(mesh.area)
    rectangular = np.abs(area - extents.prod(axis=0)) <= (1 - _RECTANGULAR) * extents.prod(axis=0)
    halved = _having(fields, mirror)
    extents[np.abs(axes[..., 1]).argmax(axis=0)[halved], halved] *= 2

    length, breadth = extents.max(axis=0), extents.min(axis=0)
    odd = np.flatnonzero(~rectangular & ~halved)
    breadth[odd] = np.minimum(_widest_circles(mesh, fields, odd, border), length[odd])
    length[odd] = np.maximum(length[odd], area[odd] / breadth[odd])
    # A square keeps the ship's axes, whatever the rounding of its sides.
    turned = (extents[1] > extents[0] * (1 + 1e-6))[:, None]
    return Outlines(
        fields=fields,
        border=border,
        along=np.where(turned, axes[1], axes[0]),
        across=np.where(turned, axes[0], axes[1]),
        reach=np.where(turned[fields.of_row, 0], reach[::-1], reach),
        length=length,
        breadth=breadth,
        rectangular=rectangular,
        free_edge=_having(fields, free & ~mirror),
    )


def _reach(points: Floats, axis: Floats) -> tuple[Floats, Floats]:
    positions = [dot(points[:, corner], axis) for corner in range(4)]
    return reduce(np.minimum, positions), reduce(np.maximum, positions)


def _having(fields: Groups, sides: Flags) -> Flags:
    return np.bincount(fields.of_row[np.flatnonzero(sides) // 4], minlength=len(fields)) > 0


def _on_plane_of_symmetry(mesh: Topology) -> Flags:
    """The sides along which a half-breadth model's plating carries on into the other half."""
    y = mesh.points[..., 1]
    half = y.min() > -_ON_CENTRELINE or y.max() < _ON_CENTRELINE
    on_centreline = (np.abs(mesh.start[:, 1]) + np.abs(mesh.end[:, 1])) < 2 * _ON_CENTRELINE
    return half & on_centreline & np.repeat(np.abs(mesh.normal[:, 1]) < 0.5, 4)


def _directions(mesh: Topology, fields: Groups, border: Flags) -> Floats:
    """(2, fields, 3): the pair of axes that most of each field's border follows."""
    sense = np.sign(dot(mesh.normal, mesh.normal[fields.first][fields.of_row]))
    first, second = plate_axes(fields.sum(mesh.normal.T * sense * mesh.area).T)
    one, other = (axis.take(fields.of_row, axis=0) for axis in (first, second))
    real, imaginary = np.zeros((2, len(one)))
    for corner in range(4):
        side = mesh.points[:, (corner + 1) % 4] - mesh.points[:, corner]
        along, across = dot(side, one), dot(side, other)
        # Four times the angle is the same for all four sides of a rectangle. Each side counts by its length.
        square, cos_2, sin_2 = along**2 + across**2, along**2 - across**2, 2 * along * across
        weight = border[corner::4] / (square * np.sqrt(square) + 1e-300)
        real += (cos_2**2 - sin_2**2) * weight
        imaginary += 2 * cos_2 * sin_2 * weight
    angle = np.arctan2(fields.sum(imaginary), fields.sum(real))[:, None] / 4
    cos, sin = np.cos(angle), np.sin(angle)
    return unit(np.array([cos * first + sin * second, cos * second - sin * first]))


def _widest_circles(mesh: Topology, fields: Groups, chosen: Integers, border: Flags) -> list[float]:
    """A ship repeats its frames, so each shape is searched once."""
    by_shape: dict[bytes, float] = {}
    diameters = []
    for field in chosen.tolist():
        plates = fields.rows(field)
        points, bounds = mesh.points[plates], border.reshape(-1, 4)[plates]
        points -= points[0, 0]
        shape = np.rint(points / _SAME_SHAPE).astype(np.int64).tobytes() + bounds.tobytes()
        if shape not in by_shape:
            by_shape[shape] = _widest_circle(points, bounds, mesh.area[plates].max())
        diameters.append(by_shape[shape])
    return diameters


def _widest_circle(points: Floats, bounds: Flags, largest_area: float) -> float:
    """The diameter of the largest circle within a field, rounded up by the step of the search.

    `points` are its plates' (plates, 4, 3) corners, and `bounds` says which of their sides are its border.
    """
    from scipy.spatial import KDTree

    if not bounds.any():
        return np.inf
    steps = 16 if len(points) <= 16 else 4
    share, weights = _search_grid(steps)
    start, end = points[bounds], points[:, [1, 2, 3, 0]][bounds]
    rim, centres = (start + share * (end - start)).reshape(-1, 3), (weights @ points).reshape(-1, 3)
    if len(rim) > _SHORT_RIM:
        radius = KDTree(rim).query(centres)[0].max()
    else:
        squared = (-2 * rim) @ centres.T
        squared += dot(rim, rim)[:, None]
        offsets = rim - centres[(squared.min(axis=0) + dot(centres, centres)).argmax()]
        radius = np.sqrt(dot(offsets, offsets).min())
    return float(2 * radius + np.sqrt(largest_area) / steps)


@cache
def _search_grid(steps: int) -> tuple[Floats, Floats]:
    """Places along a side, and the weights of a plate's corners at a grid of places within it."""
    share = np.linspace(0, 1, steps + 1)
    u, v = (grid.ravel() for grid in np.meshgrid(share, share))
    return share[:, None, None], np.stack([(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v], axis=1)

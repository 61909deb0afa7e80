"""Ship axes in the plane of a plate, and plane stresses turned from one pair of axes to another."""

import numpy as np

from hullcheck._model.units import Floats
from hullcheck.stresses._elements import Integers

# Hulls have plates at 0°, 30°, 45° and 60°. The axes switch at none of these, so that rounding
# cannot give two elements of one flat plate different axes.
_TRANSVERSE = 0.8
_STEEP = 0.3


def unit(vectors: Floats) -> Floats:
    """Vectors scaled to length 1; a zero vector stays zero."""
    length = np.sqrt(dot(vectors, vectors))[..., None]
    return vectors / np.where(length > 0, length, 1)


def dot(first: Floats, second: Floats) -> Floats:
    return np.einsum("...i,...i->...", first, second)


def corner_points(nodes: Floats, corners: Integers) -> Floats:
    """(plates, 4, 3) corner positions, with a triangle's third corner twice."""
    return nodes.take(np.where(corners < 0, corners[:, 2:3], corners), axis=0)


def area_vectors(points: Floats) -> Floats:
    """Each plate's right-hand normal, as long as its area."""
    return np.cross(points[:, 2] - points[:, 0], points[:, 3] - points[:, 1]) / 2


def centroids(points: Floats) -> Floats:
    """Centres of area of quadrilaterals and triangles given by `corner_points`."""
    first, second, third, fourth = np.moveaxis(points, 1, 0)
    halves = [np.cross(third - first, corner - first) for corner in (second, fourth)]
    one, other = (np.sqrt(dot(half, half))[:, None] + 1e-300 for half in halves)
    return (first + third + second + (fourth - second) * (other / (one + other))) / 3


def plate_axes(normal: Floats) -> tuple[Floats, Floats]:
    """The directions of σx and σy in plates with these normals, whichever way the normals point.

    σx runs forward along the ship, and to port in a plate that faces fore and aft.
    σy runs upwards, and to port in a plate that lies flat.
    """
    normal = unit(normal)
    transverse = np.abs(normal[:, :1]) > _TRANSVERSE
    reference = np.where(transverse, [0.0, 1.0, 0.0], [1.0, 0.0, 0.0])
    first = unit(reference - dot(reference, normal)[:, None] * normal)
    second = np.cross(normal, first)
    leading = np.where(np.abs(second[:, 2]) > _STEEP, second[:, 2], second[:, 1])
    return first, np.where(leading[:, None] < 0, -second, second)


def turn(stress: Floats, old: tuple[Floats, Floats], new: tuple[Floats, Floats]) -> Floats:
    """(..., plates, 3) plane stresses along the `old` pairs of unit axes, taken along the `new`."""
    weights = turning(old, new)
    stress = np.broadcast_to(stress, np.broadcast_shapes(stress.shape, (weights.shape[2], 3)))
    turned = np.empty(stress.shape)
    # One case at a time stays in the processor's cache.
    for case in np.ndindex(stress.shape[:-2]):
        sx, sy, shear = np.ascontiguousarray(stress[case].T)
        for component, (one, two, three) in enumerate(weights):
            turned[case][:, component] = one * sx + two * sy + three * shear
    return turned


def turning(old: tuple[Floats, Floats], new: tuple[Floats, Floats]) -> Floats:
    """(3, 3, plates): how much each stress along the `new` axes takes of each along the `old`."""
    (a, b), (c, d) = [[dot(axis, given) for given in old] for axis in new]
    return np.array([[a * a, b * b, 2 * a * b], [c * c, d * d, 2 * c * d], [a * c, b * d, a * d + b * c]])


def to_ship_axes(stress: Floats, x_axis: Floats, y_axis: Floats) -> Floats:
    """(..., plates, 3) stresses along each element's own axes, taken along its `plate_axes`."""
    own = unit(x_axis), unit(y_axis)
    return turn(stress, own, plate_axes(np.cross(*own)))


def von_mises(stress: Floats) -> Floats:
    """The equivalent stress of (..., 3) plane stresses."""
    sx, sy, shear = stress[..., 0], stress[..., 1], stress[..., 2]
    return np.sqrt(sx * sx + sy * sy - sx * sy + 3 * shear * shear)

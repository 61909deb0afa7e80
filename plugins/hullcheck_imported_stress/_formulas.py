"""Plane stress through a plate's thickness and in turned axes."""

import numpy as np

from hullcheck import Floats


def mid_plane_stress(lower: Floats, upper: Floats) -> Floats:
    """σx, σy and τ at mid-thickness, from rows of a fibre's height and its three stresses.

    Stress is linear through the thickness, so two fibres give it wherever they lie.
    """
    apart = upper[:, 0] - lower[:, 0]
    share = np.divide(-lower[:, 0], apart, out=np.full(len(apart), 0.5), where=apart != 0)
    return lower[:, 1:] + share[:, None] * (upper - lower)[:, 1:]


def rotated_stress(stress: Floats, cos: Floats, sin: Floats) -> Floats:
    """σx, σy and τ in the element's axes, from those in axes that are turned from them by an angle."""
    sx, sy, shear = stress.T
    mean, half = (sx + sy) / 2, (sx - sy) / 2
    cos2, sin2 = cos * cos - sin * sin, 2 * sin * cos
    deviation = half * cos2 - shear * sin2
    return np.column_stack([mean + deviation, mean - deviation, half * sin2 + shear * cos2])

"""The trochoid, Smith's correction, and the practical design curve."""

import numpy as np

from hullcheck import Floats


def trochoid(x: Floats, length: float, radius: float | Floats) -> Floats:
    """The height above its axis, at `x` from a crest, of x = θ/k − r·sin θ, z = r·cos θ."""
    wave_number = 2 * np.pi / length
    phase, steepness = wave_number * x, wave_number * radius
    angle = phase + steepness * np.sin(phase)
    for _ in range(6):
        angle = angle - (angle - steepness * np.sin(angle) - phase) / (1 - steepness * np.cos(angle))
    return radius * np.cos(angle)


def sub_trochoids(x: Floats, length: float, radius: float, centres: Floats) -> tuple[Floats, Floats]:
    """Smith's correction: the surfaces of equal pressure whose orbit centres lie at `centres` ≤ 0.

    Returns each one's height above the wave's axis at `x`, and its pressure head.
    """
    wave_number = 2 * np.pi / length
    radii = radius * np.exp(wave_number * centres)
    heights = centres[:, None] + trochoid(x, length, radii[:, None])
    return heights, -centres - wave_number * (radius**2 - radii**2) / 2


def shifted(x: Floats, total: Floats, amidships: float, shift: float) -> Floats:
    """The practical design curve: at each x, the greatest total moment within `shift` of it.

    Only sections away from amidships are corrected, so the shift decreases to zero there.
    """
    reach = np.minimum(shift, np.abs(x - amidships))
    return np.interp(x + np.linspace(-1, 1, 41)[:, None] * reach, x, total).max(axis=0)

"""Elastic buckling of the whole stiffened panel (UR S35 section 5, 2.1)."""

import numpy as np

from hullcheck import Floats, Formula, Steel
from hullcheck.panels import StiffenedPanels

__all__ = ["overall_multiplier"]

# `u` is (n·L_B1/L_B2)² for n half waves across, and `D_t` is 2·(D12 + D33).
_MULTIPLIER = Formula("(pi / l)**2 * (D_11 + D_t * u + D_22 * u**2) / (N_x + N_y * u)")


def overall_multiplier(
    panels: StiffenedPanels,
    inertia: Floats,
    stress_x: Floats,
    stress_y: Floats,
    spacings: float,
    steel: Steel,
) -> Floats:
    """γ_GEB,bi (2.1.2), for the number of half waves across that makes it least.

    `stress_x` is already the mean over plate and stiffener, which is the rule's σx,av.
    """
    plate = steel.youngs_modulus * panels.thickness**3 / 12
    D11 = steel.youngs_modulus * inertia / panels.breadth
    D22 = plate / (1 - steel.poisson**2)
    twisting = 2 * (steel.poisson * D22 + plate / (1 + steel.poisson))
    Nx, Ny = stress_x * panels.area / panels.breadth, stress_y * panels.thickness
    aspect = panels.length / (spacings * panels.breadth)

    def multiplier(half_waves: Floats) -> Floats:
        u = (half_waves * aspect) ** 2
        return _MULTIPLIER(l=panels.length, D_11=D11, D_t=twisting, D_22=D22, N_x=Nx, N_y=Ny, u=u).value

    # The multiplier has one minimum in u, at the root of a quadratic, so one of two whole numbers is best.
    gain = np.maximum(D11 * Ny - twisting * Nx, 0)
    best_u = gain / (D22 * Nx + np.sqrt((D22 * Nx) ** 2 + D22 * Ny * gain))
    below = np.fmax(np.floor(np.sqrt(best_u) / aspect), 1)
    return np.minimum(multiplier(below), multiplier(below + 1))

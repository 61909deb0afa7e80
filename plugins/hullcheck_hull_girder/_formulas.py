"""The formulas of IACS UR S5, S7, S11 and S11A. A name in braces is a key of the edition's `[hull_girder]`."""

from functools import partial

from hullcheck import Formula

_formula = partial(Formula, table="hull_girder")

# Section properties (S5).
NEUTRAL_AXIS = _formula("S_0 / A", "m")
INERTIA = _formula("I_0 - A * z_n**2", "m⁴")
MODULUS = _formula("I / e", "m³")
STEEL_WEIGHT = _formula("rho * A", "t/m")

# The stresses at a point, under still water plus waves.
BENDING_STRESS = _formula("abs(M_s + M_w) * abs(z - z_n) / I / 1000", "N/mm²")
SHEAR_STRESS = _formula("abs(F_s + F_w) * q_v / t", "N/mm²")

SHEAR_WITH_LOCAL = _formula("(Phi * abs(F_s + F_w) + Delta_F) * q_v / (Phi * t)", "N/mm²")
"""S11.4.3, with q_v/Φ for S/I."""

PERMISSIBLE_STRESS = _formula("sigma_0 / k", "N/mm²")
"""S11.3.1.1 and S11.4.1. σ0 is that of mild steel, which in bending varies along the ship."""

BLOCK_COEFFICIENT = _formula("max(C_b0, {minimum.least_block})")
"""S7.1."""

MINIMUM_MODULUS = _formula(
    "{minimum.modulus} * C * L**2 * B * (C_b + {minimum.block_addition}) * k / 10**6", "m³"
)
"""S7.1."""

MINIMUM_INERTIA = _formula(
    "{minimum.inertia} * C * L**3 * B * (C_b + {minimum.block_addition}) / 10**8", "m⁴"
)
"""S11.3.1.2."""

MINIMUM_NET_INERTIA = _formula("{stiffness} * L * abs(M_s + M_w) / 10**7", "m⁴")
"""S11A.3.2."""

PERMISSIBLE_NET_BENDING = _formula("sigma_0 / ({bending_safety} * k)", "N/mm²")
"""S11A.3.3: R_eH/(γ1·γ2), with γ1 = k·R_eH/σ0."""

PERMISSIBLE_NET_SHEAR = _formula("sigma_0 / (sqrt(3) * {shear_safety} * k)", "N/mm²")
"""S11A.3.3: the same limit, on the equivalent stress √3·τ."""

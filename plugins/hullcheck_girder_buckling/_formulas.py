"""The formulas of IACS UR S11.5, in its units. Those of S11A are in `_s11a`.

A name in braces is a key of the edition's `[girder_buckling]`.
"""

from functools import partial

from hullcheck import Formula

_formula = partial(Formula, table="girder_buckling")
_STRESS = "N/mm²"

# S11.5.2.1: plates.
NET_THICKNESS = _formula("t - Delta_t", "mm")
BUCKLING_FACTOR = _formula(
    {
        "transverse": "c * (1 + (s / l)**2)**2 * {across[0]} / (psi + {across[1]})",
        "else": "{along[0]} / (psi + {along[1]})",
    }
)
PLATE = _formula("{elastic} * m * E * (t_b / (1000 * s))**2", _STRESS)
SHEAR_FACTOR = _formula("{shear[0]} + {shear[1]} * (s / l)**2")
PLATE_SHEAR = _formula("{elastic} * k_t * E * (t_b / (1000 * s))**2", _STRESS)

# S11.5.2.2: longitudinals.
COLUMN = _formula("{column} * E * I_a / (A * l**2)", _STRESS)
SAINT_VENANT = _formula(
    {
        "flat": "h_w * t_w**3 / 3 / 10**4",
        "else": "(h_w * t_w**3 + b_f * t_f**3 * (1 - {torsion_edge} * t_f / b_f)) / 3 / 10**4",
    },
    "cm⁴",
)
POLAR = _formula("(h_w**3 * t_w / 3 + h_w**2 * b_f * t_f) / 10**4", "cm⁴")
SECTORIAL = _formula(
    {
        "flat": "h_w**3 * t_w**3 / 36 / 10**6",
        "tee": "t_f * b_f**3 * h_w**2 / 12 / 10**6",
        "else": "b_f**3 * h_w**2 / (12 * (b_f + h_w)**2)"
        " * (t_f * (b_f**2 + 2 * b_f * h_w + 4 * h_w**2) + 3 * t_w * b_f * h_w) / 10**6",
    },
    "cm⁶",
)
RESTRAINT = _formula(
    {"flat": "max(1 - sigma_a / sigma_Ep, 0)", "else": "max(1 - sigma_a / sigma_Ep, {least_restraint})"}
)
SPRING = _formula(
    "k_p * E * t_p**3 / (3 * s * (1 + {spring} * k_p * h_w * t_p**3 / (1000 * s * t_w**3))) / 1000", "N"
)
SPRING_RATIO = _formula("C * l**4 / (pi**4 * E * I_w) * 10**6")
TORSION = _formula(
    "pi**2 * E * I_w / (10**4 * I_p * l**2) * (m**2 + K / m**2) + {torsion} * E * I_t / I_p", _STRESS
)
WEB = _formula("{web} * E * (t_w / h_w)**2", _STRESS)
FLANGE = _formula({"tee": "b_f / (2 * t_f)", "else": "b_f / t_f"})

# S11.5.3: the critical stresses.
CRITICAL = _formula(
    {"sigma_E <= sigma_F / 2": "sigma_E", "else": "sigma_F * (1 - sigma_F / (4 * sigma_E))"}, _STRESS
)
SHEAR_YIELD = _formula("sigma_F / sqrt(3)", _STRESS)
CRITICAL_SHEAR = _formula(
    {"tau_E <= tau_F / 2": "tau_E", "else": "tau_F * (1 - tau_F / (4 * tau_E))"}, _STRESS
)

# The rule has no formula for these kinds of plating, so their strengths are those of UR S35.
BY_SHAPE = _formula(
    {"free_edge": "sigma_free", "curved": "max(sigma_curved, sigma_c)", "else": "sigma_c"}, _STRESS
)
BY_SHAPE_SHEAR = _formula(
    {"free_edge": "tau_free", "curved": "max(tau_curved, tau_c)", "else": "tau_c"}, _STRESS
)

# S11.5.4: the working stresses.
COMPRESSION = _formula(
    {"least": "{least_stress} / k", "else": "max((M_s + M_w) * (z_n - z) / I / 1000, 0)"}, _STRESS
)
SHEAR = _formula({"F_l > 0": "(abs(F_s + F_w) + F_l) * q_v / t", "else": "abs(F_s + F_w) * q_v / t"}, _STRESS)

# S11.5.5.
PLATE_DEMAND = _formula("{plate_safety} * sigma_a", _STRESS)
STIFFENER_DEMAND = _formula("{stiffener_safety} * sigma_a", _STRESS)

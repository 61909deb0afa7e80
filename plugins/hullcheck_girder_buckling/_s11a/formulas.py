"""The formulas of IACS UR S11A.4 and Annex 2 that UR S35 does not share, in N and mm.

A name in braces is a key of the edition's `[girder_buckling]`.
"""

from functools import partial

from hullcheck import Formula

_formula = partial(Formula, table="girder_buckling")
_STRESS = "N/mm²"

# S11A.2.5 and S11A.4.4.1. The factors f are those of the stress combination.
COMPRESSION = _formula("f_sigma * max((M_s + M_w) * (z_n - z) / I / 1000, 0)", _STRESS)
SHEAR = _formula("f_tau * abs(F_s + F_w) * q_v / t", _STRESS)

# Annex 2, 2.1.1 and 2.2: 1/γc.
FLAT_STRENGTH = _formula({"free_edge": "sigma_free", "transverse": "sigma_cy", "else": "sigma_cx"}, _STRESS)
FLAT = _formula("((sigma / sigma_c)**e_0 + (tau / tau_c)**e_0)**(1 / e_0)")
CURVED = _formula(
    "((sigma / sigma_c)**{p} * eta**({q} - {p}) + (tau / tau_c)**{q})**(1 / {q})",
    lists={"curved_exponents": "p q"},
)
"""The limit state, rearranged so that it returns the `eta` that satisfies it."""
PLATE = _formula({"curved": "min(eta_curved, eta_flat)", "else": "eta_flat"})

# Annex 2, 4.3 and 4.4.2.
ATTACHED = _formula("(C_x1 * b_1 + C_x2 * b_2) / 2", "mm")
AXIAL = _formula("sigma_x * (s * t_p + A_s) / (b_eff1 * t_p + A_s)", _STRESS)

# Annex 2, 4.4.3.
EULER_FORCE = _formula("(pi / l)**2 * E * I_s", "N")
SPAN_FACTOR = _formula({"l >= 2 * s": "(l / (2 * s) + 2 * s / l)**2", "else": "(1 + (l / (2 * s))**2)**2"})
PLATE_SHARE = _formula("1 / (1 + {stiffener.plate_stiffness} / c_xa * (12 * I_s / (s * t_p**3) - 1))")
SUPPORT = _formula("F_E * (pi / l)**2 * (1 + c_p)", _STRESS)
DEFLECTION = _formula("{stiffener.bow} * l + P * s * l**4 / ({stiffener.deflection} * E * I_s)", "mm")
SHEAR_THRESHOLD = _formula(
    {
        "l / s >= {long}": "t_p * sqrt(R_eHP * E * ({long_1} / l**2 + {long_2} / s**2))",
        "else": "t_p * sqrt(R_eHP * E * ({short_1} / l**2 + {short_2} / s**2))",
    },
    _STRESS,
    lists={"stiffener.shear_support": "long long_1 long_2 short_1 short_2"},
)
LATERAL_LOAD = _formula(
    "t_p / s * (gamma_c * sigma_x * (1 + A_s / (s * t_p)) * (pi * s / l)**2"
    " + sqrt(2) * max(gamma_c * tau - tau_0, 0))",
    _STRESS,
)
BOWING_MOMENT = _formula("F_E * P_z * w / (c_f - P_z)", "N·mm")
BENDING = _formula("(M_0 + M_1) / Z", _STRESS)

# Annex 2, 4.4.4 and table 4.
INITIAL_TWIST = _formula("{stiffener.twist} * l / h_w")
WARPING = _formula(
    {
        "unfit": "R_eH",
        "plate_induced": "0",
        "sigma_ET > {stiffener.tripping_share} * R_eH": "E * y_w * e_f * Phi_0 * (pi / l)**2"
        " * (1 / (1 - {stiffener.tripping_share} * R_eH / sigma_ET) - 1)",
        "else": "R_eH",
    },
    _STRESS,
)
"""The formula's stress grows without limit as σ_ET falls to its limit. Below that, no strength is left."""

# Annex 2, 4.4.1: 1/γc.
STIFFENER = _formula(
    {
        "spent": "{no_capacity}",
        "compressed": "sigma_a / (R_eH - sigma_b - sigma_w)",
        "else": "eta_shear",
    }
)

# UR S35 section 2, 2.1.
OUTSTAND = _formula({"tee": "b_f / 2", "else": "b_f - t_w / 2"}, "mm")
LEAST_FLANGE = _formula("{proportions.flange_breadth} * h_w", "mm")

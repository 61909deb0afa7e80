"""IACS UR S11A.5 and its Annex 3. Sizes are in mm, and shortening is positive.

`epsilon` is an element's strain over its yield strain. Each load-shortening curve is written without its
edge function Φ, which multiplies them all.
"""

from functools import partial

from hullcheck import Formula

_formula = partial(Formula, table="girder_ultimate", lists={"curves.effective_width": "p q"})
_STRESS = "N/mm²"

# S11A.5.2 and S11A.5.4. In sagging, both moments are negative.
DESIGN_MOMENT = {
    "hog": _formula("max({factors.still_water} * M_s + {factors.wave} * M_w, 0)", "kN·m"),
    "sag": _formula("max(-({factors.still_water} * M_s + {factors.wave} * M_w), 0)", "kN·m"),
}
CAPACITY = {
    "hog": _formula("M_U / ({factors.material} * {factors.double_bottom_hog})", "kN·m"),
    "sag": _formula("abs(M_U) / ({factors.material} * {factors.double_bottom_sag})", "kN·m"),
}
SUPPORTED_MOMENT = _formula("(M - {factors.wave} * M_w) / {factors.still_water}", "kN·m")

# 2.3.2.
MEAN_YIELD = _formula("(R_p * A_p + R_s * A_s) / (A_p + A_s)", _STRESS)

# 2.3.3 to 2.3.7 share these.
SLENDERNESS = _formula("b / t * sqrt(epsilon * R / E)")
EFFECTIVE_SHARE = _formula({"beta > {curves.stocky_limit}": "{p} / beta - {q} / beta**2", "else": "1"})
CRITICAL_STRESS = _formula(
    {"sigma_E <= R * epsilon / 2": "sigma_E / epsilon", "else": "R * (1 - R * epsilon / (4 * sigma_E))"},
    _STRESS,
)

# 2.3.3. `e_s` is the height of the profile's centroid above the plating, and `share` is b_E over s.
COLUMN_PLATING = _formula("A_p / max(beta, 1)", "mm²")
COLUMN_AXIS = _formula("t / 2 + A_s * (e_s + t / 2) / (A_s + A_pE1)", "mm")
COLUMN_INERTIA = _formula("I_s + A_pE1 * (t**2 / 12 + (e_s + t / 2) * (l_pE - t / 2))", "mm⁴")
COLUMN_YIELD = _formula(
    "(R_p * A_pE1 * l_pE + R_s * A_s * l_sE) / (A_pE1 * l_pE + A_s * l_sE)",
    _STRESS,
)
COLUMN_ELASTIC = _formula("pi**2 * E * I_E / ((A_s + share * A_p) * l**2)", _STRESS)
COLUMN = _formula("sigma_C * (A_s + share * A_p) / (A_s + A_p)", _STRESS)

# 2.3.4 and 2.3.6: the profile at its critical stress, with the plating at σ_CP.
PROFILE_AND_PLATING = _formula("(A_s * sigma_C + A_p * share * R_p) / (A_s + A_p)", _STRESS)
FLAT_BAR_ELASTIC = _formula("{curves.flat_bar} * (t / b)**2", _STRESS)

# 2.3.5.
FLANGED_WEB = _formula(
    "(share * A_p * R_p + (web_share * h_w * t_w + b_f * t_f) * R_s) / (A_p + A_s)",
    _STRESS,
)

# 2.3.7.
WIDE_PLATE = _formula(
    "R * min(1, s / l * share + {curves.wide_plate} * (1 - s / l) * (1 + 1 / beta**2)**2)", _STRESS
)

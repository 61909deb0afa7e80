"""The wave formulas of IACS UR S11 and S11A. A name in braces is a key of the edition's `[rule_wave]`."""

from functools import partial

import numpy as np

from hullcheck import Floats, Formula
from hullcheck_rule_wave._inputs import ShearKnots

_formula = partial(Formula, table="rule_wave")

# IACS UR S11.2.2

WAVE_COEFFICIENT = _formula(
    {
        "L < {coefficient.short_below}": "{slope} * L + {intercept}",
        "L < {start}": "{coefficient.peak} - (({start} - L) / {rise}) ** {coefficient.exponent}",
        "L <= {end}": "{coefficient.peak}",
        "else": "{coefficient.peak} - ((L - {end}) / {fall}) ** {coefficient.exponent}",
    },
    lists={
        "coefficient.short_line": "slope intercept",
        "coefficient.plateau": "start end",
        "coefficient.scales": "rise fall",
    },
)
"""C (S11.2.2.1). The straight line for short ships is that of the CCS rules."""

BLOCK_COEFFICIENT = _formula("max(C_b0, {least_block})")
HOGGING_MOMENT = _formula("{hogging} * C * L**2 * B * C_b / 1000", "kN·m")
SAGGING_MOMENT = _formula("-{sagging} * C * L**2 * B * (C_b + {block_addition}) / 1000", "kN·m")
"""S11.2.2.1, where the distribution factor M is 1."""

SHEAR = _formula("{shear} * f_s * C * L * B * (C_b + {block_addition}) / 100", "kN")
"""S11.2.2.2, where the distribution factor is 1. f_s is the reduction for restricted service."""


def shear_factor(shares: Floats, knots: ShearKnots, hog_over_sag: float) -> Floats:
    """F1 or F2 (IACS UR S11.2.2.2, figures 3 and 4)."""
    at, constant, scaled = np.array(knots).T
    return np.interp(shares, at, constant + scaled * hog_over_sag)


# IACS UR S11A

WATERPLANE_COEFFICIENT = _formula("A_W / (L * B)")
"""C_W (S11A.1.2.1)."""

REFERENCE_LENGTH = {
    "moment": _formula("{parameter.moment_length} / C_W ** {parameter.waterplane_exponent}", "m"),
    "shear": _formula("{parameter.shear_length} / C_W ** {parameter.waterplane_exponent}", "m"),
}
"""L_ref (S11A.2.3.1)."""

WAVE_PARAMETER = _formula(
    {
        "L <= L_ref": "1 - {short_factor} * (1 - sqrt(L / L_ref)) ** {short_exponent}",
        "else": "1 - {long_factor} * (sqrt(L / L_ref) - 1) ** {long_exponent}",
    },
    lists={"parameter.below": "short_factor short_exponent", "parameter.above": "long_factor long_exponent"},
)
"""C (S11A.2.3.1)."""

FLARE_COEFFICIENT = _formula("(A_DK - A_WL) / ({nonlinear.bow_share} * L * z_f)")
"""f_Bow (S11A.2.3.2)."""

HOGGING_CORRECTION = _formula("min({nonlinear.hogging} * C_B / C_W * sqrt(T), {nonlinear.greatest_hogging})")
"""f_NL-Hog (S11A.2.3.2)."""

SAGGING_CORRECTION = _formula(
    "max({nonlinear.sagging} * (1 + {nonlinear.flare} * f_Bow)"
    " / (C_W * sqrt(C_B) * L ** {nonlinear.length_exponent}), {nonlinear.least_sagging})"
)
"""f_NL-Sag (S11A.2.3.2)."""

LINEAR_PART = {
    "moment": _formula("f_R * L**3 * C * C_W * (B / L) ** {breadth_exponent}", "kN·m"),
    "shear": _formula("f_R * L**2 * C * C_W * (B / L) ** {breadth_exponent}", "kN"),
}
"""M_0, which is a factor of every moment, and F_0, which is one of every shear."""

PEAK_MOMENT = {
    "hog": _formula("{moment} * M_0 * f_NL", "kN·m"),
    "sag": _formula("-{moment} * M_0 * f_NL", "kN·m"),
}
"""S11A.2.3.2."""

PEAK_SHEAR = {
    key: _formula(
        "{factor} * F_0 * ({linear} + {corrected} * f_NL)", "kN", lists={key: "factor linear corrected"}
    )
    for key in ("shear_aft_hog", "shear_fore_hog", "shear_aft_sag", "shear_fore_sag")
}
MIDSHIP_SHEAR = _formula("{shear_mid} * F_0", "kN")
"""S11A.2.3.3."""

# The estimates of early design

DISPLACEMENT = _formula("rho * L * B * d * C_b", "t")

ESTIMATED_HOGGING = _formula("g * Delta * L / C_M", "kN·m")
ESTIMATED_SAGGING = _formula("-g * Delta * L / C_M", "kN·m")
"""The greatest moments, as those of a beam of one span."""

ESTIMATED_STILL_WATER = _formula("g * (W_h * m_h + W_m * x_m + M_P - Delta * C_Delta * L) / 2", "kN·m")
"""The 1973 formula: the mean moment of the two halves about amidships."""

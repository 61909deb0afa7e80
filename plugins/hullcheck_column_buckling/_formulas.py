"""The strength of a column (UR S35 section 5, 3.1), with the torsional buckling of an open section."""

from hullcheck import Formula

_STRESS = "N/mm²"

FLEXURAL_STRESS = Formula("pi**2 * E * f_end * I / (A * l**2)", _STRESS)
TORSIONAL_STRESS = Formula("(E / (2 * (1 + nu)) * I_T + pi**2 * E * f_end * I_omega / l**2) / I_p", _STRESS)
ELASTIC_STRESS = Formula("min(sigma_EC, sigma_ET)", _STRESS)
CRITICAL_STRESS = Formula(
    {"sigma_E <= 0.5 * R_eH": "sigma_E", "else": "(1 - R_eH / (4 * sigma_E)) * R_eH"}, _STRESS
)

# The model has the scantlings as built, and the net section carries the same force.
NET_STRESS = Formula("max(sigma, 0) * A_gross / A", _STRESS)
USAGE = Formula("sigma_av / sigma_cr")

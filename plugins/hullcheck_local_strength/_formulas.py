"""The formulas that `hullcheck_formulas.scantlings` does not have."""

from hullcheck import Formula

_TABLE = "local_strength"

NET_PRESSURE = Formula({"P_out > 0": "max(P_in - P_out, 0)", "else": "P_in"}, "kN/m²")
GIRDER_STRESS = Formula("M * (z - z_NA) / I / 1000", "N/mm²")
SHEAR_AREA = Formula("f_shr * P * s * l / (100 * {shear} * R_eH / sqrt(3))", "cm²", table=_TABLE)

# A short cylinder yields in hoop stress, or buckles between the frames. It never needs more than a flat plate.
HOOP_THICKNESS = Formula("P * R / (1000 * C_a * R_eH)", "mm")
CYLINDER_THICKNESS = Formula(
    "({curved.safety} * P * l * R**1.5 / (1000 * {curved.coefficient} * E))**0.4", "mm", table=_TABLE
)
CURVED_THICKNESS = Formula("min(max(t_hoop, t_cyl), t_flat)", "mm")

"""The stresses that GD05 table 8.1 limits."""

from attrs import frozen

from hullcheck import Text


@frozen
class Criterion:
    """A stress, as a formula over an element's components, and the column of the table that limits it."""

    name: str
    title: Text
    formula: str
    symbols: tuple[str, ...]
    limit: str


_EQUIVALENT = "sqrt(sigma_x**2 + sigma_y**2 - sigma_x * sigma_y + 3 * tau**2)", ("sigma_x", "sigma_y", "tau")
_SHEAR = "abs(tau)", ("tau",)

VON_MISES = Criterion("von_mises", Text("Von Mises stress"), *_EQUIVALENT, "von_mises")
LONGITUDINAL = Criterion(
    "longitudinal", Text("Longitudinal stress"), "abs(sigma_l)", ("sigma_l",), "longitudinal"
)
TRANSVERSE = Criterion(
    "transverse", Text("Transverse or vertical stress"), "abs(sigma_w)", ("sigma_w",), "transverse"
)
SHEAR = Criterion("shear", Text("Shear stress"), *_SHEAR, "shear")
AXIAL = Criterion("axial", Text("Axial stress"), "abs(sigma)", ("sigma",), "axial")
END_VON_MISES = Criterion(
    "corrugation_von_mises", Text("Von Mises stress at a corrugation's end"), *_EQUIVALENT, "von_mises"
)
END_SHEAR = Criterion("corrugation_shear", Text("Shear stress at a corrugation's end"), *_SHEAR, "shear")

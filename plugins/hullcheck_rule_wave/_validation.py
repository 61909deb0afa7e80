"""Problems with known answers, for `hullcheck validate`."""

from collections.abc import Iterator

from hullcheck import Comparison, Particulars, ReferenceProblem, Ship, Text, check
from hullcheck_rule_wave._curves import TITLES


def _tanker() -> Iterator[Comparison]:
    particulars = Particulars(name="Tanker", length=200, breadth=30, block_coefficient=0.8)
    run = check(Ship(particulars=particulars), "iacs-ur-s11", only=["rule_wave"])
    # At 200 m, C is 10.75 − 1.
    for name, x, expected, unit in (
        ("moment_hog", 100, 0.19 * 9.75 * 200**2 * 30 * 0.8, "kN·m"),
        ("moment_sag", 100, -0.11 * 9.75 * 200**2 * 30 * 1.5, "kN·m"),
        ("shear_positive", 160, 0.3 * 9.75 * 200 * 30 * 1.5, "kN"),
        ("shear_negative", 50, -0.92 * 0.3 * 9.75 * 200 * 30 * 1.5, "kN"),
    ):
        yield Comparison(TITLES[name], expected, float(run.curve(f"rule_wave.{name}").at(x)), 1e-9, unit)


def _container_ship() -> Iterator[Comparison]:
    """With C_W = 1 and L = 315 m the moments' wave parameter is 1, and f_NL-Hog is 0.3 × 0.75 × √16."""
    particulars = Particulars(
        name="Container ship", length=315, breadth=45, draught=16, block_coefficient=0.75
    )
    bow = {"deck_area": 2260, "waterplane_area": 1000, "freeboard": 10}
    settings = {"rule_wave": {"waterplane_coefficient": 1, "bow": bow}}
    run = check(Ship(particulars=particulars, settings=settings), "iacs-ur-s11a", only=["rule_wave"])
    linear = 1.5 * 0.85 * 315**3 / 7**0.8
    for name, correction in (("moment_hog", 0.9), ("moment_sag", -4.5 * 1.4 / 0.75**0.5 / 315**0.3)):
        yield Comparison(
            TITLES[name], linear * correction, float(run.curve(f"rule_wave.{name}").at(150)), 1e-9, "kN·m"
        )


PROBLEMS = [
    ReferenceProblem(
        "rule_wave",
        Text("Wave moments of a 315 m container ship"),
        Text("IACS UR S11A.2.3, written out"),
        _container_ship,
    ),
    ReferenceProblem(
        "rule_wave", Text("Wave loads of a 200 m ship"), Text("IACS UR S11.2.2, written out"), _tanker
    ),
]

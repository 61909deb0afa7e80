"""Problems with known answers, for `hullcheck validate`."""

import math
from collections.abc import Iterator

from hullcheck import GRAVITY, Comparison, Particulars, ReferenceProblem, Ship, Tank, Text, check
from hullcheck_design_loads._record import METHODS, POINT_TITLES


def _tanker() -> Iterator[Comparison]:
    ship = Ship(
        particulars=Particulars(
            name="Tanker", length=300, breadth=50, depth=26, draught=20, block_coefficient=0.8, speed=15
        ),
        tanks=(Tank(name="tank", kind="cargo", x=(130, 170), y=(-10, 10), z=(2.5, 26), density=0.9),),
        settings={"design_loads": {"roll_damping": "bilge keels"}},
    )
    run = check(ship, "ccs-gd05-2003", only=["design_loads"])
    cargo = run.value("design_loads.cargo_pressure", subject="tank")
    yield Comparison(Text("Pressure at the tank's bottom"), 0.9 * GRAVITY * 26, cargo, 1e-9, "kN/m²")
    # C is 10.75, k_f is the freeboard of 6 m, k_r is 19.5 m and GM is 6 m. The roll term p2 governs.
    roll = 25 * 50 * (1.25 - 0.025 * 39 / math.sqrt(6)) / 250
    for method, point, expected in (
        ("method 1", "baseline", 200 + 1.5 * 10.75),
        ("method 1", "deck", 2.4 * (10.75 - 0.67 * 6)),
        ("method 2", "waterline", 13 * (roll + 0.8 * 31 / 14 * 2.7)),
        ("method 2", "bilge", 200 + 13 * (roll + 0.8 * 31 / 14 * 0.7)),
        ("method 2", "deck", 19.6 * math.sqrt(0.14 * 75 - 6)),
    ):
        title = Text("{point}, {method}", point=POINT_TITLES[point], method=METHODS[method])
        yield Comparison(
            title, expected, run.value("design_loads.sea_pressure", method, point), 1e-9, "kN/m²"
        )


PROBLEMS = [
    ReferenceProblem(
        "design_loads",
        Text("Design pressures of a 300 m tanker"),
        Text("GD05 4.1 and 4.2, written out"),
        _tanker,
    )
]

"""Problems with known answers, for `hullcheck validate`."""

import math
from collections.abc import Iterator

from hullcheck import GRAVITY, Comparison, Particulars, ReferenceProblem, Run, Ship, Tank, Text, check

_EDITION = "ccs-gd05-2003"


def _run(depth: float, **settings: object) -> Run:
    """A tank of 25 × 16 m on a ship of 175 × 32 m."""
    ship = Ship(
        particulars=Particulars(name="Tanker", length=175, breadth=32, speed=14),
        tanks=(Tank(name="tank", kind="cargo", x=(75, 100), y=(-8, 8), z=(0, depth), density=1.025),),
        settings={"sloshing": {"gm": 16.0, "kg": 12.0, **settings}},
    )
    return check(ship, _EDITION, only=["sloshing"])


def _periods() -> Iterator[Comparison]:
    shallow = _run(2).value("sloshing.period_longitudinal", "5%", "tank")
    yield Comparison(Text("Shallow liquid, 2l/√(gh)"), 50 / math.sqrt(GRAVITY * 0.1), shallow, 1e-4, "s")
    deep = _run(40).value("sloshing.period_transverse", "95%", "tank")
    yield Comparison(Text("Deep liquid, √(4πb/g)"), math.sqrt(64 * math.pi / GRAVITY), deep, 1e-4, "s")


def _pressures() -> Iterator[Comparison]:
    bulkhead = {"name": "end", "tanks": ["tank"], "parts": ["end"], "thickness": 14, "yield_stress": 235}
    run = _run(20, boundary=[bulkhead | {"modulus": 1000, "spacing": 800, "span": 4000, "z": 20}])
    # At 70%, k_f is 1. L/350 is ½, b/B is ½ and 16^0.75 is 8.
    along = 1.025 * GRAVITY * 25 * (0.4 - (0.39 - 1.7 / 7) / 2)
    across = 7 * 1.025 * GRAVITY * 0.2 * 8
    for name, title, expected in (
        ("longitudinal", Text("Pressure on the end bulkheads"), along),
        ("transverse", Text("Pressure on the sides"), across),
    ):
        yield Comparison(
            title, expected, run.value(f"sloshing.pressure_{name}", "70%", "tank"), 1e-9, "kN/m²"
        )
    # The end moment of a fixed beam is p·s·l²/12, and the permissible stress is ¾ of yield.
    stress = across * 0.8 * 4**2 / 12  # kN·m over 1000 cm³ is N/mm².
    computed = run.check("sloshing.stiffener", "70%", "tank").utilisation or math.nan
    yield Comparison(Text("Stiffeners under sloshing"), stress / (0.75 * 235), computed, 1e-9)


PROBLEMS = [
    ReferenceProblem(
        "sloshing",
        Text("Sloshing periods at their limits"),
        Text("Linear wave theory, in closed form"),
        _periods,
    ),
    ReferenceProblem(
        "sloshing",
        Text("Sloshing in a smooth tank"),
        Text("GD05 3.3.1 and beam theory, written out"),
        _pressures,
    ),
]

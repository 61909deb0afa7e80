"""Problems with known answers, run through the whole step."""

import math
from collections.abc import Iterator
from typing import Any

from hullcheck import Comparison, Panel, Particulars, Profile, ReferenceProblem, Run, Ship, Text, check

# Plate thickness, stiffener, λ and β.
_TABLE_1 = {
    "P1A1": (11, "L138x9+90x12", 0.652, 3.015),
    "P1A2": (11, "L383x12+100x17", 0.214, 3.015),
    "P2A1": (22, "L138x9+90x12", 0.797, 1.507),
    "P2A2": (22, "L383x12+100x17", 0.245, 1.507),
}


def _panel(name: str, thickness: float, stiffener: str, **more: Any) -> Panel:
    usual: dict[str, Any] = {
        "member": "bottom",
        "length": 2550,
        "breadth": 850,
        "yield_stress": 313.6,
        "thickness_deduction": 0,
    }
    return Panel(name=name, thickness=thickness, stiffener=Profile.parse(stiffener), **usual | more)


def _run(*panels: Panel) -> Run:
    ship = Ship(particulars=Particulars(name="Reference panels"), panels=panels)
    return check(ship, "ccs-gd05-2003", only=["panel_ultimate"])


def slendernesses() -> Iterator[Comparison]:
    run = _run(*(_panel(name, *row[:2]) for name, row in _TABLE_1.items()))
    for name, (_, _, column, plate) in _TABLE_1.items():
        yield Comparison(
            f"λ, {name}", column, run.value("panel_ultimate.column_slenderness", None, name), 0.002
        )
        yield Comparison(
            f"β, {name}", plate, run.value("panel_ultimate.plate_slenderness", None, name), 0.002
        )


def point_on_the_curve() -> Iterator[Comparison]:
    """The load is 0.8 of the point of equation 8 whose two terms are equal."""
    loads = {"compression_x": 0.8 * 200 * 0.5 ** (1 / 1.33), "compression_y": 0.8 * 80 * 0.5 ** (1 / 1.86)}
    run = _run(_panel("P1A1", *_TABLE_1["P1A1"][:2], ultimate_x=200, ultimate_y=80, **loads))
    usage = run.check("panel_ultimate.interaction", None, "P1A1").utilisation
    yield Comparison(Text("Utilisation by equation 8"), 0.8, usage or math.nan, 1e-6)


def plate_on_stiff_longitudinals() -> Iterator[Comparison]:
    """Cx of UR S35 is Winter's effective width, times 1.13. A heavy T adds 30% to the buckling factor of 4."""
    run = _run(_panel("plate", 11, "T500x16+200x25"))
    elastic = 1.3 * 4 * math.pi**2 * 206_000 / (12 * (1 - 0.3**2)) * (11 / 850) ** 2
    root = math.sqrt(elastic / 313.6)
    expected = 1.13 * root * (1 - 0.22 * root) * 313.6
    yield Comparison("σux", expected, run.value("panel_ultimate.ultimate_x", None, "plate"), 1e-6, "N/mm²")


PROBLEMS = [
    ReferenceProblem(
        "panel_ultimate",
        Text("Slendernesses of four panels"),
        Text("Wan et al. 2025, table 1"),
        slendernesses,
    ),
    ReferenceProblem(
        "panel_ultimate", Text("A load inside the curve"), Text("Equation 8"), point_on_the_curve
    ),
    ReferenceProblem(
        "panel_ultimate",
        Text("A thin plate on heavy longitudinals"),
        Text("UR S35 section 5, table 3, case 1"),
        plate_on_stiff_longitudinals,
    ),
]

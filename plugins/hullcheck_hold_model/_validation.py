"""Problems with known answers."""

from collections.abc import Iterator
from typing import Any

from hullcheck import (
    GRAVITY,
    Comparison,
    Particulars,
    Plate,
    ReferenceProblem,
    Section,
    Ship,
    Tank,
    Text,
    check,
)
from hullcheck_hold_model._result import HoldModel

_BREADTH, _DEPTH, _HOLD, _THICKNESS = 16.0, 10.0, 24.0, 20.0


def _box(**case: Any) -> HoldModel:
    """One case on a rectangular tube of one thickness, with three equal holds."""
    corners = (0.0, 0.0), (_BREADTH / 2, 0.0), (_BREADTH / 2, _DEPTH), (0.0, _DEPTH)
    plates = tuple(
        Plate(member=member, start=corners[at], end=corners[at + 1], thickness=_THICKNESS, yield_stress=235)  # type: ignore[arg-type]
        for at, member in enumerate(("bottom", "side", "deck"))
    )
    across = {"y": (-_BREADTH / 2, _BREADTH / 2), "z": (0.0, _DEPTH)}
    sheet = {"thickness": 15, "yield_stress": 235}
    ship = Ship(
        particulars=Particulars(
            name="Box",
            type="oil_tanker",
            length=100,
            breadth=_BREADTH,
            depth=_DEPTH,
            draught=6,
            block_coefficient=0.9,
        ),
        tanks=tuple(
            Tank(name=str(n), kind="cargo", x=(14 + n * _HOLD, 14 + (n + 1) * _HOLD), density=1.0, **across)  # type: ignore[arg-type]
            for n in range(3)
        ),
        sections=(Section(name="midship", x=50, plates=plates, frame_spacing=3000),),
        settings={
            "hold_model": {
                "element_size": 1000,
                "transverse": [
                    {"on": on, "depth": 1000, "face_plate": "FB200x15", **sheet}
                    for on in ("bottom", "side", "deck")
                ],
                "bulkhead": {"plate": [{"stiffener": "T400x10+150x15", **sheet}]},
                "case": [{"name": "1", "at_sea": False, **case}],
            }
        },
    )
    return check(ship, "ccs-gd05-2003", only=["hold_model"]).output("hold_model")


def _pure_bending() -> Iterator[Comparison]:
    moment, young = 3e5, 2.06e8
    inertia = _THICKNESS / 1000 * (_BREADTH * _DEPTH**2 / 2 + _DEPTH**3 / 6)
    result = _box(draught=0.0, tanks=["-"] * 3, end_moments=[moment, moment])
    deck = result.plates.assessed & (result.plates.member == "deck")
    stress, turn = result.plates.stress[0, deck, 0].mean(), result.solution.displacements[0, -1, 4]
    yield Comparison(Text("Stress in the deck"), moment * _DEPTH / 2 / inertia / 1000, stress, 0.01, "N/mm²")
    yield Comparison(Text("Rotation of the end section"), moment * _HOLD / young / inertia, turn, 0.02, "rad")


def _full_hold() -> Iterator[Comparison]:
    draught, target = 3.0, -1e5
    result = _box(draught=draught, tanks=["-", "C", "-"], still_water_moment=target)
    cargo, sea = GRAVITY * _BREADTH * _DEPTH * _HOLD, 10 * draught * _BREADTH * 2 * _HOLD
    yield Comparison(
        Text("Vertical reaction"), (cargo - sea) / 2, result.solution.reactions[0, -1, 2], 1e-6, "kN"
    )
    # Mr leaves out the cargo pressure on the bulkheads, which acts below the neutral axis.
    reached = target - GRAVITY * _BREADTH * _DEPTH**3 / 12
    yield Comparison(Text("Reached at mid-hold"), reached, result.reached[0], 0.01, "kN·m")


PROBLEMS = [
    ReferenceProblem("hold_model", Text("A box girder in pure bending"), Text("Beam theory"), _pure_bending),
    ReferenceProblem("hold_model", Text("A box girder with one full hold"), Text("Statics"), _full_hold),
]

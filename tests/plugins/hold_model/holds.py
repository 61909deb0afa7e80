"""A small double-hull tanker, 100 × 16 × 10 m, with longitudinals 1 m apart and holds of 12 m."""

from itertools import pairwise

import numpy as np
import pytest
from attrs import evolve

from hullcheck import Particulars, Plate, Profile, Section, Ship, Tank
from hullcheck.mechanics import sections
from hullcheck.testing import run_step

SHEET = {"thickness": 12, "yield_stress": 235, "stiffener": "FB150x12"}
OPEN = {**SHEET, "face_plate": "FB200x16"}
PLANE = {
    "plate": [{"thickness": 12, "yield_stress": 235, "stiffener": "T300x10+100x14"}],
    "stringer": [{"z": 6, "depth": 1500, **OPEN}],
}
STOOL = {
    "thickness": 13,
    "yield_stress": 235,
    "stiffener": "HP200x10",
    "shelf_thickness": 15,
    "diaphragms": [3],
}
CORRUGATED = {
    "plate": PLANE["plate"],
    "corrugation": {
        "depth": 1600,
        "flange": 1000,
        "angle": 70,
        "lower_stool": {**STOOL, "z": 4, "width": 2400},
        "upper_stool": {**STOOL, "z": 9},
    },
}
STRUCTURE = {
    "floor": [SHEET],
    "hopper_web": [SHEET],
    "side_web": [SHEET],
    "transverse": [{"on": "deck", "depth": 1000, **OPEN}],
    "bracket": [{"corner": [7, 9], "arms": [-1000, -1000], **OPEN}],
    "bulkhead": PLANE,
    "ballast_draught": 4,
}
WALLS = {0: [-7, 7], 1: [-7, 0, 7], 2: [-7, -3, 3, 7]}


def plate(member, start, end, thickness=14, profile="T250x10+100x14", **more):
    stiffening = {"stiffener": Profile.parse(profile), "spacing": 1000} if profile else {}
    return Plate(
        member=member, start=start, end=end, thickness=thickness, yield_stress=315, **stiffening, **more
    )


def plates(bulkheads):
    girders = [plate("bottom_girder", (y, 0), (y, 2), profile="") for y in (0, 3, 5)]
    walls = [plate("longitudinal_bulkhead", (y, 2), (y, 10)) for y in WALLS[bulkheads] if 0 <= y < 7]
    return (
        plate("bottom", (0, 0), (7, 0), 16),
        plate("bilge", (7, 0), (8, 1), 16, "", radius=1),
        plate("side", (8, 1), (8, 10)),
        plate("deck", (0, 10), (8, 10), 15),
        plate("inner_bottom", (0, 2), (5, 2)),
        plate("hopper", (5, 2), (7, 4)),
        plate("inner_side", (7, 4), (7, 10)),
        plate("stringer", (7, 4), (8, 4), profile=""),
        *girders,
        *walls,
    )


def tanker(bulkheads=0, ends=(32, 44, 56, 68), change_plates=tuple, **settings):
    outline = ((-5, 2), (5, 2), (7, 4), (7, 10), (-7, 10), (-7, 4))
    tanks = []
    for hold, x in enumerate(pairwise(ends)):
        tanks.append(Tank(name=f"WB{hold}", kind="ballast", x=x, y=(-8, 8), z=(0, 10), density=1.025))
        for abreast, y in enumerate(pairwise(WALLS[bulkheads])):
            name = f"{hold}{'abc'[abreast]}"
            tanks.append(Tank(name=name, kind="cargo", x=x, y=y, z=(2, 10), density=0.9, outline=outline))
    dimensions = {"length": 100, "breadth": 16, "depth": 10, "draught": 7, "block_coefficient": 0.8}
    manual = [{"moment_hog": 9e4, "moment_sag": -7e4, "shear_positive": 1e3, "shear_negative": -1e3}]
    return Ship(
        particulars=Particulars(name="Small tanker", type="oil_tanker", speed=13, **dimensions),
        tanks=tuple(tanks),
        sections=(
            Section(name="midship", x=50, frame_spacing=3000, plates=tuple(change_plates(plates(bulkheads)))),
        ),
        settings={"hold_model": STRUCTURE | settings, "still_water": {"design": manual}},
    )


def case(tanks, draught=0.0, **more):
    return {"name": "1", "tanks": tanks, "draught": draught, "at_sea": False, **more}


def solve(ship):
    run = run_step("hold_model", ship)
    assert run.output("hold_model"), [record.reason for record in run.steps if record.name == "hold_model"]
    return run.output("hold_model")


def with_settings(ship, **settings):
    return evolve(ship, settings={**ship.settings, "hold_model": {**ship.settings["hold_model"], **settings}})


def assert_bends_as_a_beam(result, row, moment):
    """Under end moments alone, each member's mean stress in a bay at mid-hold is within 3% of the hull girder's."""
    girder, shells = sections.properties(result.structure.section), result.mesh.shells
    x, _, z = shells.corners.mean(axis=1).T
    expected = moment * (z - girder.neutral_axis) / girder.inertia / 1000
    error = (result.plates.stress[row, :, 0] - expected) / np.abs(expected).max()
    own = (shells.entry == "section") & (x > 47) & (x < 50) & (shells.member != "bottom_girder")
    means = {member: error[own & (shells.member == member)].mean() for member in set(shells.member[own])}
    assert means == pytest.approx(dict.fromkeys(means, 0), abs=0.03)
    assert result.reached[row] == pytest.approx(moment, rel=0.01)

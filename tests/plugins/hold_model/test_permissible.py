"""The permissible still-water moments, proved by a second run at them."""

import pytest
from attrs import evolve

import hullcheck

from .holds import OPEN, SHEET, case, tanker

STEPS = ["hull_girder", "allowable_stress", "plate_buckling", "local_strength"]
CASES = [
    case(["C", "-", "C"], "scantling", at_sea=True),
    case(["-", "C", "-"], 3.5, name="2"),
]


def run_at(hogging, sagging, method="simplified"):
    ship = tanker(
        case=CASES,
        change_plates=lambda plates: [evolve(each, thickness=28) for each in plates],
        opening=[{"member": "bottom_girder", "at": [3, 1], "height": 600, "length": 400}],
        hopper_web=[{**SHEET, "thickness": 18}],
        side_web=[{**SHEET, "thickness": 18}],
        transverse=[{"on": "deck", "depth": 1000, **OPEN, "thickness": 18}],
        bracket=[],
        floor=[{**SHEET, "thickness": 18}],
        bulkhead={
            "plate": [{**SHEET, "thickness": 18, "stiffener": "T400x12+150x18"}],
            "stringer": [{"z": 6, "depth": 1500, **OPEN, "thickness": 20}],
        },
    )
    loads = {"moment_hog": hogging, "moment_sag": sagging, "shear_positive": 1e3, "shear_negative": -1e3}
    settings = {
        **ship.settings,
        "still_water": {"design": [loads]},
        "plate_buckling": {"method": method, "most_analyses": 10},
    }
    return hullcheck.check(evolve(ship, settings=settings), only=STEPS)


def permissible(run):
    return [run.value(f"permissible.moment_{sense}", subject="midship") for sense in ("hog", "sag")]


def test_every_check_passes_at_the_printed_moments_and_the_limiting_one_only_just():
    first = run_at(9e4, -7e4)
    second = run_at(*permissible(first))
    stated = {each.case for each in first.values if each.id.startswith("permissible.supported")}
    assert {id.partition(".")[0] for id in stated} == set(STEPS)
    assert {check.status for check in second.checks if check.id in stated} == {"pass"}
    model = second.output("hold_model")
    for sense, sign in ("hog", 1), ("sag", -1):
        limiting = next(each for each in first.values if each.id == f"permissible.supported_{sense}")
        assert abs(limiting.value) < abs(
            first.value(f"hull_girder.permissible_moment_{sense}", subject="midship")
        )
        cases = {each.name for each in model.load_cases if each.sense == sign}
        reached = max(c.utilisation for c in second.checks if c.id == limiting.case and c.case in cases)
        assert 0.995 < reached <= 1
    assert permissible(second) == pytest.approx(permissible(first), rel=2e-3)


def test_method_1_passes_at_its_moments():
    moments = permissible(run_at(9e4, -7e4, "eigenvalue"))
    assert moments[0] >= 9e4
    assert moments[1] <= -7e4
    second = run_at(*moments, "eigenvalue")
    assert {check.status for check in second.checks if check.id == "plate_buckling.factor"} == {"pass"}

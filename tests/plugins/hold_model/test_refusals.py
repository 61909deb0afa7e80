"""What the step refuses or skips, and whether it says where."""

import pytest
from attrs import evolve

from hullcheck import InputError
from hullcheck.testing import run_step

from .holds import CORRUGATED, OPEN, PLANE, SHEET, case, plate, tanker


def without(member):
    return lambda plates: [each for each in plates if each.member != member]


def short_inner_side(plates):
    return [*without("inner_side")(plates), plate("inner_side", (7, 4), (7, 9.7))]


def corrugated(**changes):
    return {**CORRUGATED, "corrugation": CORRUGATED["corrugation"] | changes}


HOLE = {"member": "floor", "at": [1.5, 1], "height": 800, "length": 600}
STOOL = CORRUGATED["corrugation"]["upper_stool"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"change_plates": short_inner_side},
            "does not close: the inner_side plating ends at y = 7.000 m, z = 9.700",
        ),
        ({"change_plates": without("deck")}, "does not close"),
        ({"bulkheads": 1, "change_plates": without("longitudinal_bulkhead")}, "no centreline bulkhead"),
        (
            {"bulkheads": 2, "change_plates": without("longitudinal_bulkhead")},
            "tank '0.': the structure does not",
        ),
        (
            {"bulkhead": {"plate": [{**SHEET, "z": [0, 8]}]}},
            "bulkhead does not close: no plate covers y = .* z = 9.0",
        ),
        ({"floor": [{**SHEET, "y": [0, 4]}]}, "double bottom leave a gap at y = 4.50"),
        ({"floor": [SHEET, {**SHEET, "y": [20, 30]}]}, "floor #2: lies in no space"),
        (
            {"bracket": [{"corner": [2, 5], "arms": [1000, 1000], **OPEN}]},
            "web at y = .* is joined to nothing",
        ),
        ({"transverse": [{"on": "longitudinal_bulkhead", "depth": 900, **OPEN}]}, "no longitudinal_bulkhead"),
        ({"bulkhead": {**PLANE, "stringer": [{"z": 6, "depth": 3000, **OPEN}]}}, "reach the web frame"),
        (
            {"bulkhead": {**PLANE, "stringer": [{"z": 1, "depth": 900, **OPEN}]}},
            "stringer #1: lies in no cargo",
        ),
        ({"bulkhead": corrugated(upper_stool={**STOOL, "z": 12})}, "stools must end within every cargo tank"),
        ({"bulkhead": corrugated(upper_stool={**STOOL, "z": 4})}, "above the lower stool"),
        ({"opening": [{**HOLE, "at": [1.5, 5]}]}, "opening #1.at: there is no floor"),
        ({"opening": [{**HOLE, "height": 1900}]}, "too large to smear"),
        (
            {"insert": [{"member": "deck_girder", "reach": 900, "thickness": 9, "yield_stress": 235}]},
            "covers no",
        ),
        ({"element_size": 20}, "the limit is 500,000"),
        ({"element_limit": 2500}, "the limit is 2,500"),
        ({"element_size": 2000}, "coarser than the longitudinals' spacing of 1000 mm"),
        ({"memory_limit": 0.001}, "needs about .* GB"),
        ({"section": "midshp"}, "did you mean 'midship'"),
        ({"tank": "WB1"}, "no cargo tank 'WB1'"),
        ({"case": [case(["CC"] * 3)]}, "needs 1 letters"),
        ({"case": [case(["X"] * 3)]}, "only the letters"),
        ({"case": [case(["C"] * 3, 11)]}, "more than the depth"),
        ({"case": [case(["C"] * 3)] * 2}, "is used twice"),
        ({"floor": [{**SHEET, "thickness": 0}]}, "thickness: must be at least 1"),
    ],
)
def test_a_wrong_input_is_refused_with_its_place(changes, message):
    with pytest.raises(InputError, match=message):
        run_step("hold_model", tanker(**changes))


def test_a_mechanism_is_refused_with_its_motion():
    with pytest.raises(InputError, match=r"mechanism: node .* free to move along x"):
        run_step("hold_model", tanker(), rules='[hold_model]\nheld_aft = ["y", "z", "rx", "rz"]')


def changed_tank(ship, name, **changes):
    return evolve(ship, tanks=tuple(evolve(t, **changes) if t.name == name else t for t in ship.tanks))


def no_ballast_draught():
    ship = tanker()
    del ship.settings["hold_model"]["ballast_draught"]
    return ship


@pytest.mark.parametrize(
    ("ship", "reason"),
    [
        (tanker(tank="0a"), "needs a cargo tank at each end"),
        (changed_tank(tanker(2), "0a", x=(35, 44)), "same bulkheads"),
        (changed_tank(tanker(2), "2b", kind="ballast"), "not arranged alike"),
        (evolve(tanker(), tanks=()), "Add the cargo tanks"),
        (evolve(tanker(), sections=()), "Add the midship section"),
        (evolve(tanker(), sections=(evolve(tanker().sections[0], frame_spacing=None),)), "frame_spacing"),
        (
            evolve(tanker(), settings={"hold_model": tanker().settings["hold_model"]}),
            "Add loading conditions",
        ),
        (no_ballast_draught(), "ballast_draught"),
    ],
)
def test_without_its_inputs_nothing_passes(ship, reason):
    run = run_step("allowable_stress", ship)
    assert reason in next(record.reason for record in run.steps if record.name == "hold_model")
    assert "pass" not in {check.status for check in run.checks}


def test_moments_that_stop_short_of_the_model_are_not_taken_as_zero():
    ship = tanker()
    (loads,) = ship.settings["still_water"]["design"]
    ship.settings["still_water"]["design"] = [{**loads, "x": 45}, {**loads, "x": 55}]
    run = run_step("hold_model", ship)
    assert "from 38.0 m to 62.0 m" in next(
        record.reason for record in run.steps if record.name == "hold_model"
    )


def test_own_cases_pass_only_with_the_printed_draughts_and_waves():
    cases = [
        case(["C", "-", "C"], "scantling", name="deep", at_sea=True, bending="both"),
        case(["-", "C", "-"], 3.5, name="harbour"),
        case(["-", "B", "-"], 4.1, name="light", at_sea=True, bending="both"),
    ]
    assert not run_step("hold_model", tanker(case=cases)).checks
    cases[0]["bending"] = "hogging"
    (check,) = run_step("hold_model", tanker(case=cases[::2])).checks
    assert check.status == "not_assessed"
    assert check.reason.endswith("these cases: 1, 2, 3.")

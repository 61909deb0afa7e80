"""Advice under greater loads, against a run that uses those loads; and the pressure that the model carries."""

import pytest
from attrs import evolve

import hullcheck
from hullcheck import GRAVITY
from hullcheck.testing import run_step

from .holds import case, tanker

STEPS = ["hull_girder", "allowable_stress", "plate_buckling", "local_strength"]
SHIP = tanker(case=[case(["C", "-", "C"], "scantling", at_sea=True)])


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    """With responses that give more than the formula's moment."""
    rows = [f"{f / 10},{h},40000\n" for f in range(2, 21) for h in range(0, 181, 30)]
    path = tmp_path_factory.mktemp("waves") / "raos.csv"
    path.write_text("frequency,heading,moment\n" + "".join(rows))
    return evolve(SHIP, settings={**SHIP.settings, "direct_wave": {"raos": str(path)}})


@pytest.fixture(scope="module")
def advised(ship):
    return hullcheck.check(ship)


@pytest.mark.parametrize("loads", ["method 2's sea pressure", "the direct wave loads"])
def test_the_advice_is_what_a_run_with_those_loads_gives(ship, advised, loads):
    if "direct" in loads:
        ship = evolve(ship, use={"wave_loads": "direct_wave"})
    else:
        ship = evolve(ship, settings={**ship.settings, "design_loads": {"sea_pressure": "method 2"}})
    expected = {each.id: each.utilisation for each in hullcheck.check(ship, only=STEPS).governing()}
    ids = ["allowable_stress.von_mises", "plate_buckling.factor", "local_strength.plating"]
    ids += ["hull_girder.bending"] * ("direct" in loads)
    advice = {id: advised.value("advice.utilisation", loads, id) for id in ids}
    assert advice == pytest.approx({id: expected[id] for id in ids})
    assert advice != pytest.approx(
        {each.id: each.utilisation for each in advised.governing() if each.id in ids}
    )
    assert any(note.step == "advice" and loads in note.text for note in advised.notes)
    assert not any("could not be repeated" in note.text for note in advised.notes)


def test_loads_that_are_not_greater_give_no_advice():
    settings = {"design_loads": {"sea_pressure": "method 2"}, "still_water": SHIP.settings["still_water"]}
    assert not [
        each for each in hullcheck.check(evolve(SHIP, settings=settings)).values if each.step == "advice"
    ]


def test_the_head_is_from_the_structure_where_the_typed_top_is_lower():
    """GD05 4.1, with the deck 8 m above the inner bottom, and the tank typed 0.4 m short of it."""
    ship = tanker(case=[case(["-", "C", "-"])])
    low = ((-5, 2), (5, 2), (7, 4), (7, 9.6), (-7, 9.6), (-7, 4))
    tanks = [evolve(each, z=(2, 9.6), outline=low) if each.kind == "cargo" else each for each in ship.tanks]
    run = run_step("hold_model", evolve(ship, tanks=tuple(tanks)))
    expected = 0.9 * GRAVITY * (8 + 2.5)
    assert run.value("design_loads.cargo_pressure", subject="1a") == pytest.approx(expected)
    assert run.value("hold_model.cargo_pressure", "LC1", "1a") == pytest.approx(expected)
    assert run.output("design_loads").tank(50, 0, 5) == pytest.approx(0.9 * GRAVITY * (5 + 2.5))

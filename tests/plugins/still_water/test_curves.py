"""Expected values are closed forms, or properties that any right answer has."""

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given
from hypothesis import strategies as st

from hullcheck import GRAVITY, Condition, InputError, LoadingSequence, Particulars, Ship, Stage, Tank, Weight
from hullcheck.testing import assert_conforms, barge, pontoon, run_step, tanker
from hullcheck_still_water._validation import PROBLEMS

DESIGN = {"moment_hog": 900, "moment_sag": -700, "shear_positive": 90, "shear_negative": -80}


@st.composite
def weights(draw):
    start, length = draw(st.floats(-3, 100)), draw(st.floats(0.01, 23))
    lcg = start + length * draw(st.floats(0.01, 0.99))
    return Weight(name="item", mass=draw(st.floats(0.1, 900)), start=start, end=start + length, lcg=lcg)


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.title)
def test_reference_problems(problem):
    comparisons = list(problem.solve())
    assert comparisons
    assert all(comparison.holds for comparison in comparisons), comparisons


def test_conformance():
    assert_conforms("still_water", tanker(settings={"still_water": {"hand_method": True}}), "classical")


@given(st.lists(weights(), min_size=1, max_size=5), st.floats(0, 1), st.floats(0, 1))
def test_mass_and_centre_are_kept_and_the_curves_close(items, cargo, ballast):
    condition = Condition(name="any", weights=tuple(items), fill={"3P": cargo, "ballast": ballast})
    (floating,) = (
        run_step("still_water", tanker(conditions=(condition,)), "classical").output("still_water").conditions
    )
    for item, mass in zip(items, floating.masses[2:], strict=False):
        assert (mass.spread.total, mass.spread.centre) == pytest.approx((item.mass, item.lcg))
        assert mass.spread.y.min() >= 0
    weight = GRAVITY * floating.displacement
    for curve in (floating.weight, floating.buoyancy):
        assert (curve.total, curve.centre) == pytest.approx((weight, floating.lcg))
    assert abs(floating.shear[-1]) < 1e-6 * weight
    assert abs(floating.moment[-1]) < 1e-6 * weight * 120


def test_a_weight_that_would_go_negative_is_a_triangle_from_its_heavy_end():
    load = Weight(name="load", mass=30, start=10, end=22, lcg=12)
    run = run_step("still_water", pontoon(conditions=(Condition(name="c", weights=(load,)),)))
    assert run.curve("still_water.weight", "c").at([10.001, 13, 17]) / GRAVITY == pytest.approx(
        [15, 10, 5], abs=0.01
    )


def test_a_tank_filled_by_mass_equals_one_filled_by_share():
    conditions = (
        Condition(name="share", fill={"cargo": 0.25}),
        Condition(name="mass", fill_mass={"cargo": 23328}),
    )
    by_share, by_mass = run_step("still_water", barge(conditions=conditions)).output("still_water").conditions
    assert by_mass.moment == pytest.approx(by_share.moment, abs=1e-3)


def test_gm_is_corrected_for_the_free_surface():
    run = run_step("still_water", barge())
    cargo = 180 * 32 * 9 * 0.9
    displacement = 16000 + cargo
    draught, kg = displacement / (1.025 * 200 * 32), (16000 * 9 + cargo * 4.5) / displacement
    expected = draught / 2 + 32**2 / 12 / draught - kg - 0.9 * 180 * 32**3 / 12 / displacement
    assert run.value("still_water.gm", "loaded") == pytest.approx(expected)


def test_the_envelope_bounds_every_condition():
    result = run_step("still_water", tanker()).output("still_water")
    for floating in result.conditions:
        bounds = result.envelope.at(floating.x)
        assert (bounds.moment_min - 1e-6 <= floating.moment).all()
        assert (floating.shear <= bounds.shear_max + 1e-6).all()


def test_the_envelope_of_very_many_conditions_keeps_the_peaks():
    loads = [Weight(name="w", mass=50 + n / 100, start=5 + n / 397, end=12 + n / 389) for n in range(1000)]
    conditions = tuple(Condition(name=str(n), weights=(load,)) for n, load in enumerate(loads))
    result = run_step("still_water", pontoon(conditions=conditions)).output("still_water")
    assert result.envelope.x.size < 2010
    assert result.envelope.shear_max.max() == max(floating.shear.max() for floating in result.conditions)


def test_a_loading_manual_stands_in_for_hull_and_weights_only_where_it_reaches():
    rows = [{"x": 60, **DESIGN, "moment_hog": 500}, {"x": 40, **DESIGN}]
    ship = Ship(
        particulars=Particulars(name="Manual", length=100), settings={"still_water": {"design": rows}}
    )
    bounds = run_step("still_water", ship).output("still_water").cases["design"].at([50, 70])
    assert bounds.moment_max[0] == 700
    assert np.isnan(bounds.moment_max[1])


@pytest.mark.parametrize(
    ("kind", "notes", "checks"),
    [("container", ["assumption"], []), (None, ["warning"], []), ("oil_tanker", [], ["not_assessed"])],
)
def test_a_least_moment_may_be_hogging_but_is_questioned_where_that_is_unusual(kind, notes, checks):
    settings = {"still_water": {"design": [DESIGN | {"moment_sag": 200}]}}
    run = run_step(
        "still_water", Ship(particulars=Particulars(name="s", length=100, type=kind), settings=settings)
    )
    assert run.output("still_water").envelope.at(50).moment_min == 200
    assert [note.kind for note in run.notes if "`moment_sag`" in note.text] == notes
    assert [check.status for check in run.checks if check.step == "still_water"] == checks


def test_a_least_moment_above_the_greatest_is_refused():
    with pytest.raises(InputError, match="a sagging moment is negative"):
        run_step("still_water", barge(settings={"still_water": {"design": [DESIGN | {"moment_sag": 901}]}}))


def test_conditions_that_cannot_float_keep_a_manuals_loads_from_passing():
    run = run_step("still_water", barge(hull=None, settings={"still_water": {"design": [DESIGN]}}))
    assert run.check("still_water.conditions").status == "not_assessed"


def test_each_stage_of_a_sequence_builds_on_the_last():
    crane = Weight(name="crane", mass=100, start=90, end=110)
    stages = (
        Stage(name="1", weights=(crane,)),
        Stage(name="2", fill_mass={"cargo": 1000}),
        Stage(name="3", fill={"cargo": 0}, weights=(evolve(crane, mass=0),)),
    )
    run = run_step(
        "still_water", barge(sequences=(LoadingSequence(name="out", start="loaded", stages=stages),))
    )
    loaded = run.value("still_water.displacement", "loaded")
    staged = [run.value("still_water.displacement", f"out: {number}") for number in "123"]
    assert staged == pytest.approx([loaded + 100, 17100, 16000])


@pytest.mark.parametrize(
    ("condition", "message"),
    [
        (
            {"fill_mass": {"cargo": 1e5}},
            "condition 'c'.fill_mass.cargo: 100000 t is more than the tank holds",
        ),
        ({"fill": {"cargo": 0.1, "twin": 0.1}}, "fills the tanks 'cargo' and 'twin', which overlap"),
        ({"weights": (Weight(name="w", mass=2e5, start=0, end=200),)}, "condition 'c': the ship sinks"),
        ({"weights": (Weight(name="w", mass=7e4, start=190, end=200),)}, "one end sinks"),
        (
            {"weights": (Weight(name="w", mass=1, start=0, end=9000),)},
            "weight 'w': reaches far beyond the hull",
        ),
    ],
)
def test_an_impossible_condition_is_refused_by_name(condition, message):
    twin = Tank(name="twin", kind="cargo", x=(0, 20), y=(0, 5), z=(0, 5), density=1)
    with pytest.raises(InputError, match=message):
        run_step(
            "still_water", barge(tanks=(*barge().tanks, twin), conditions=(Condition(name="c", **condition),))
        )


def test_a_ship_that_floats_deeper_than_its_depth_does_not_pass():
    ship = barge(conditions=(Condition(name="deep", fill={"cargo": 1}),))
    run = run_step("still_water", evolve(ship, particulars=evolve(ship.particulars, depth=16)))
    assert run.check("still_water.afloat", "deep").status == "not_assessed"


def test_an_overloaded_or_listing_ship_is_warned_of():
    conditions = (Condition(name="deep", fill={"cargo": 1}), Condition(name="list", fill={"wing": 1}))
    wing = Tank(name="wing", kind="fuel", x=(0, 10), y=(0, 16), z=(0, 18), density=1)
    run = run_step("still_water", barge(tanks=(*barge().tanks, wing), conditions=conditions))
    warnings = " ".join(note.text for note in run.notes if note.kind == "warning")
    assert "deep floats at a mean draught of 16.66 m" in warnings
    assert "list would heel" in warnings

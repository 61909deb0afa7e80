import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from hullcheck import InputError, Particulars, Ship
from hullcheck.testing import assert_conforms, barge, run_step
from hullcheck_rule_wave._validation import PROBLEMS


def run(settings=None, **changes):
    particulars = {
        "name": "s",
        "length": 200,
        "breadth": 30,
        "draught": 10,
        "block_coefficient": 0.8,
    } | changes
    ship = Ship(particulars=Particulars(**particulars), settings={"rule_wave": settings or {}})
    return run_step("rule_wave", ship, "classical")


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.title)
def test_reference_problems(problem):
    assert [each.quantity for each in problem.solve() if not each.holds] == []


@pytest.mark.parametrize(
    ("length", "expected"),
    [(50, 6.06), (89.999, 7.708), (90, 7.7068), (200, 9.75), (300, 10.75), (350, 10.75), (500, 9.75)],
)
def test_wave_coefficient_by_hand(length, expected):
    assert run(length=length).value("rule_wave.coefficient") == approx(expected, abs=1e-4)


def test_beyond_500_m_nothing_is_given():
    result = run(length=501)
    assert result.output("rule_wave") is None
    assert result.check("rule_wave.assessed").status == "not_assessed"


def test_a_fine_ship_takes_the_least_block_coefficient():
    assert run(block_coefficient=0.45).value("rule_wave.moment_hog") == approx(
        0.19 * 9.75 * 200**2 * 30 * 0.6
    )


def test_shear_factors_of_figures_3_and_4():
    wave, a = run().output("rule_wave"), 190 * 0.8 / (110 * 1.5)
    x = [0, 20, 50, 100, 130, 160, 200]
    assert np.interp(x, wave.envelope.x, wave.shear_factor_positive) == approx(
        [0, 0.46 * a, 0.92 * a, 0.7, 0.85, 1, 0]
    )
    assert np.interp(x, wave.envelope.x, wave.shear_factor_negative) == approx(
        [0, 0.46, 0.92, 0.7, 0.35 + a / 2, a, 0]
    )


@pytest.mark.parametrize(("service", "factor"), [("coastal", 0.9), ("sheltered", 0.85)])
def test_restricted_service_reduces_the_shear_alone(service, factor):
    full, reduced = run().output("rule_wave").envelope, run({"service": service}).output("rule_wave").envelope
    assert reduced.shear_min == approx(factor * full.shear_min)
    assert reduced.shear_max == approx(factor * full.shear_max)
    assert reduced.moment_max == approx(full.moment_max)


def test_the_rule_length_ends_at_the_forward_perpendicular():
    result = run(lpp=206)
    peak = result.value("rule_wave.moment_hog")
    assert result.curve("rule_wave.moment_hog").at([0, 6, 46, 86, 206]) == approx([0, 0, peak / 2, peak, 0])


@given(st.floats(10, 500), st.floats(0.3, 1.0))
def test_loads_keep_their_signs_and_close(length, block):
    loads = run(length=length, block_coefficient=block).output("rule_wave").envelope
    for curve in (loads.moment_max, -loads.moment_min, loads.shear_max, -loads.shear_min):
        assert curve[0] == curve[-1] == 0
        assert (curve[1:-1] > 0).all()


def test_estimate_from_main_dimensions_alone():
    result = run({"estimate": {"hogging_coefficient": 100, "sagging_coefficient": 40}})
    weight = 9.81 * 1.025 * 200 * 30 * 10 * 0.8
    assert result.value("rule_wave.estimate_hog") == approx(weight * 200 / 100)
    assert result.value("rule_wave.estimate_sag") == approx(-weight * 200 / 40)


def test_the_1973_formula_is_exact_for_a_box():
    """A uniform box with a central load P over c sags by P·(L − c)/8."""
    loads = [{"name": half, "mass": 500, "lever": 10} for half in ("aft", "fore")]
    halves = {"hull_mass": 8000, "hull_lever": 50, "buoyancy_lever": 0.25, "load": loads}
    assert run({"estimate": {"halves": halves}}).value("rule_wave.estimate_still_water") == approx(
        -9810 * 160 / 8
    )


def test_an_estimate_without_coefficients_is_refused():
    with pytest.raises(InputError, match="hogging_coefficient"):
        run({"estimate": {}})


def test_ur_s11_gives_no_reduction_for_service():
    result = run_step("rule_wave", barge(settings={"rule_wave": {"service": "coastal"}}), "iacs-ur-s11")
    assert result.value("rule_wave.service_factor") == 1
    assert any("does not reduce" in note.text for note in result.notes)


def test_conforms():
    assert_conforms("rule_wave", barge(settings={"rule_wave": {"estimate": {"sagging_coefficient": 40}}}))

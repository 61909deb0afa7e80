"""Expected values are closed forms, the formulas of Jiao §4, or an independent numerical solution."""

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from hullcheck import GRAVITY, Condition, Hull, InputError, Particulars, Ship, Weight, load_ship
from hullcheck.testing import assert_conforms, barge, run_step, tanker
from hullcheck_static_wave._formulas import trochoid
from hullcheck_static_wave._validation import PROBLEMS


def box(length=100.0, draught=6.0, depth=12.0, **wave):
    return Ship(
        particulars=Particulars(name="Box", length=length, water_density=1.0),
        ruleset="classical",
        hull=Hull.box(length, 20, depth),
        weights=(Weight(name="hull", mass=length * 20 * draught, start=0, end=length),),
        conditions=(Condition(name="level"),),
        settings={"static_wave": wave},
    )


def moment(ship, position="crest", at=50.0):
    return run_step("static_wave", ship).curve("static_wave.moment", "level", position).at(at)


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.title)
def test_reference_problems(problem):
    comparisons = list(problem.solve())
    assert comparisons
    assert all(comparison.holds for comparison in comparisons), comparisons


def test_conformance():
    assert_conforms("static_wave", tanker(settings={"static_wave": {"hand_method": True}}), "classical")


def test_the_profile_is_the_parametric_trochoid_up_to_breaking():
    angle, radius = np.linspace(-7, 7, 99), 100 / 14
    x = 100 * angle / (2 * np.pi) - radius * np.sin(angle)
    assert trochoid(x, 100, radius) == pytest.approx(radius * np.cos(angle), abs=1e-9)


@pytest.mark.parametrize(
    ("edition", "length", "height"),
    [
        ("classical", 90, 5),
        ("classical-1958", 120, 6),
        ("classical-1958", 200, 10),
        ("classical-1962", 100, 5.4),
        ("classical-1962", 200, 6),
        ("classical-naval", 40, 3),
        ("classical-naval", 90, 5),
        ("classical-naval", 160, 8),
    ],
)
def test_the_standard_heights(edition, length, height):
    assert run_step("static_wave", box(length), edition).value("static_wave.height") == pytest.approx(height)


def test_a_wave_lower_than_the_standard_is_warned_of():
    notes = run_step("static_wave", box(200, height=6)).notes
    assert any(note.kind == "warning" and "lower than the 10 m" in note.text for note in notes)


def test_the_naval_height_follows_the_waves_length_not_the_ships():
    ship = evolve(box(), settings={"static_wave": {"length": 160, "standard": "naval"}})
    assert run_step("static_wave", ship).value("static_wave.height") == 8


@pytest.mark.parametrize(
    ("draught", "position"), [(1.0, "crest"), (1.0, "trough"), (11.0, "crest"), (11.0, "trough")]
)
def test_with_the_keel_out_or_the_deck_under(draught, position):
    """Against a quadrature over the trochoid's own parameter, on half of the symmetric ship."""
    angle = np.linspace(0, np.pi, 20001)
    sign = 1 if position == "crest" else -1
    x, z = 100 * angle / (2 * np.pi) - sign * 4 * np.sin(angle), sign * 4 * np.cos(angle)
    axis = brentq(lambda level: np.trapezoid(np.clip(level + z, 0, 12) - draught, x), -9, 20)
    expected = GRAVITY * 20 * np.trapezoid((draught - np.clip(axis + z, 0, 12)) * x, x)
    assert moment(box(draught=draught, height=8), position) == pytest.approx(expected, rel=1e-3)


def test_a_low_wave_of_half_the_length_bends_each_half():
    ship = evolve(box(), settings={"static_wave": {"height": 0.01, "length": 50}})
    assert moment(ship, at=25) == pytest.approx(-2 * GRAVITY * 20 * 0.005 / (2 * np.pi / 50) ** 2, rel=2e-3)


def test_an_oblique_low_wave_is_averaged_across_the_breadth():
    ship = evolve(box(), settings={"static_wave": {"height": 0.01, "length": 40, "oblique": True}})
    across = np.pi * 20 * np.sin(np.arccos(0.4)) / 40
    square = 2 * GRAVITY * 20 * 0.005 / (2 * np.pi / 100) ** 2
    assert moment(ship) == pytest.approx(square * np.sin(across) / across, rel=2e-3)


def test_smiths_correction_on_a_steep_wave_is_the_pressure_on_the_bottom():
    """A box is buoyed by its flat bottom alone, where the pressure is that of the sub-trochoid through it."""
    x, k, radius = np.linspace(0, 50, 101), 2 * np.pi / 100, 3.0

    def heads(axis):
        centres = [
            brentq(lambda b, at=at: axis + b + trochoid(np.array(at), 100, radius * np.exp(k * b)), -30, 0)
            for at in x
        ]
        return -np.array(centres) - k * radius**2 * (1 - np.exp(2 * k * np.array(centres))) / 2

    axis = brentq(lambda level: np.trapezoid(heads(level) - 6, x), 5, 8, xtol=1e-6)
    expected = GRAVITY * 20 * np.trapezoid((6 - heads(axis)) * x, x)
    assert moment(box(height=6, smith=True)) == pytest.approx(expected, rel=2e-3)


@settings(max_examples=15)
@given(st.floats(0.1, 9), st.floats(70, 300), st.booleans())
def test_the_waves_loads_close(height, length, smith):
    ship = tanker(settings={"static_wave": {"height": height, "length": length, "smith": smith}})
    for curve in run_step("static_wave", ship, "classical").curves:
        if curve.id in ("static_wave.shear", "static_wave.moment"):
            assert abs(curve.y[-1]) < 1e-5 * np.abs(curve.y).max()


def design(curve, name):
    return run_step("static_wave", box(height=0.01, design_curve=curve)).curve(f"static_wave.{name}", "level")


def test_the_shifted_curve_moves_the_moment_5_percent_and_keeps_the_midship_value():
    standard, shifted = (design(curve, "moment_hog") for curve in ("standard", "shifted"))
    assert shifted.at([20, 45, 50, 80]) == pytest.approx(standard.at([25, 50, 50, 75]))


def test_the_travelling_crest_finds_the_midship_shear_that_the_standard_positions_miss():
    # A sine of amplitude a, less the trim that balances it, shears the middle by ρg·B·a·L/(4π).
    assert design("standard", "shear_positive").at(50) == pytest.approx(0, abs=1e-6)
    expected = GRAVITY * 20 * 0.005 * 100 / (4 * np.pi)
    assert design("travelling", "shear_positive").at(50) == pytest.approx(expected, rel=2e-3)


def assert_muckle_within_the_stated_margin(ship):
    """docs/methods/static-wave.md states this margin."""
    run = run_step("static_wave", evolve(ship, settings={"static_wave": {"hand_method": True}}), "classical")
    differences = [value.value for value in run.values if value.id == "static_wave.hand_moment_difference"]
    assert len(differences) == 2 * len(ship.conditions)
    assert max(differences) < 6


def test_muckles_method_agrees_with_the_exact_balance():
    assert_muckle_within_the_stated_margin(tanker())


@pytest.mark.parametrize("case", ["pontoon", "barge", "kvlcc2"])
def test_it_does_so_on_other_ships(shared, case):
    assert_muckle_within_the_stated_margin(load_ship(shared / "cases" / case / "ship.toml"))


@pytest.mark.parametrize(("extra", "excused"), [(100, ("full",)), (3000, ())])
def test_the_naval_rule_checks_full_load_only_if_it_is_a_tenth_worse(extra, excused):
    stores = Weight(name="stores", mass=extra, start=45, end=55)
    conditions = (
        Condition(name="normal", kind="normal"),
        Condition(name="full", kind="full", weights=(stores,)),
    )
    ship = evolve(box(), conditions=conditions)
    assert run_step("static_wave", ship, "classical-naval").output("static_wave").excused == excused
    assert run_step("static_wave", ship, "classical").output("static_wave").excused == ()


@pytest.mark.parametrize(
    ("wave", "message"),
    [
        ({"height": 40}, "would break"),
        ({"oblique": True}, "needs the wave's 'length'"),
        ({"standard": "1959"}, "1958"),
    ],
)
def test_an_impossible_wave_is_refused(wave, message):
    with pytest.raises(InputError, match=message):
        run_step("static_wave", barge(settings={"static_wave": wave}))

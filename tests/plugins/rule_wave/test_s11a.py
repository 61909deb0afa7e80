"""Expected values are IACS UR S11A.2.3 written out."""

import numpy as np
import pytest
from pytest import approx

from hullcheck import Hull, Particulars, Ship, Station
from hullcheck.testing import assert_conforms, run_step

BOW = {"deck_area": 1900, "waterplane_area": 1000, "freeboard": 15}
GIVEN = {"waterplane_coefficient": 0.8, "bow": BOW}


def ship(settings=GIVEN, hull=None, **changes):
    particulars = {
        "length": 300,
        "breadth": 40,
        "depth": 24,
        "draught": 12,
        "block_coefficient": 0.65,
    } | changes
    return Ship(particulars=Particulars(name="s", **particulars), hull=hull, settings={"rule_wave": settings})


def run(*arguments, **changes):
    return run_step("rule_wave", ship(*arguments, **changes), "iacs-ur-s11a")


def flared(top):
    """Wall-sided to the waterline at 12 m, then flaring by 1 in 4 on each side."""
    return Hull(tuple(Station(x, [0, 17, 17, 17 + (top - 12) / 4], [0, 0, 12, top]) for x in (0, 300)))


def test_conforms():
    assert_conforms("rule_wave", ship(), "iacs-ur-s11a")


def test_figures_6_and_7():
    result, hog, sag = run(), 0.3 * 0.65 / 0.8 * 12**0.5, 4.5 * 1.2 / (0.8 * 0.65**0.5 * 300**0.3)
    c_moment, c_shear = (1 - 1.5 * (1 - (300 / (base * 0.8**-1.3)) ** 0.5) ** 2.2 for base in (315, 330))
    common = 0.85 * 300**2 * 0.8 * (40 / 300) ** 0.8
    moment, shear = 1.5 * 300 * c_moment * common, c_shear * common
    aft_hog, aft_sag, fore_sag = 5.2 * (0.3 + 0.7 * hog), -5.2 * (0.3 + 0.7 * sag), 5.7 * (0.25 + 0.75 * sag)
    for name, scale, knots in (
        ("moment_hog", moment * hog, {0: 0, 0.1: 0.15, 0.35: 1, 0.55: 1, 0.8: 0.25, 1: 0}),
        ("moment_sag", -moment * sag, {0: 0, 0.175: 0.5, 0.35: 1, 0.6: 1, 0.8: 0.5, 1: 0}),
        (
            "shear_positive",
            shear,
            {0: 0, 0.15: aft_hog, 0.3: aft_hog, 0.4: 4, 0.55: 4, 0.65: fore_sag, 0.85: fore_sag},
        ),
        (
            "shear_negative",
            shear,
            {0: aft_sag / 4, 0.15: aft_sag, 0.4: -4, 0.5: -4, 0.6: -5.7 * hog, 0.75: -5.7 * hog},
        ),
    ):
        computed = result.curve(f"rule_wave.{name}").at(300 * np.array(list(knots)))
        assert computed == approx(scale * np.array(list(knots.values())))


def test_the_long_branch_and_the_bounds_on_the_corrections():
    settings = {"waterplane_coefficient": 1.0, "bow": BOW | {"deck_area": 1000}}
    result = run(settings, length=1.44 * 315, breadth=70, draught=23, block_coefficient=0.9)
    assert result.value("rule_wave.parameter_moment") == approx(1 - 0.45 * 0.2**1.7)
    assert (result.value("rule_wave.nonlinear_hog"), result.value("rule_wave.nonlinear_sag")) == (1.1, 1.0)


def test_waterplane_and_flare_from_the_hull():
    result = run({}, flared(24))
    assert result.value("rule_wave.waterplane_coefficient") == approx(34 / 40)
    assert result.value("rule_wave.flare_coefficient") == approx(0.5)
    assert [check for check in result.checks if check.step == "rule_wave"] == []


def test_lines_that_stop_below_the_deck_keep_a_pass_back():
    assert run({}, flared(16)).check("rule_wave.bow").status == "not_assessed"


@pytest.mark.parametrize("settings", [{}, {"bow": BOW}, {"waterplane_coefficient": 0.8}])
def test_without_a_hull_both_must_be_given(settings):
    result = run(settings)
    reason = result.check("rule_wave.bow").reason
    assert result.output("rule_wave") is None
    assert ("`waterplane_coefficient`" in reason) == ("waterplane_coefficient" not in settings)
    assert [f"`{name}`" in reason for name in BOW] == ["bow" not in settings] * 3


@pytest.mark.parametrize(
    ("changes", "subject"),
    [({"type": "oil_tanker"}, "type"), ({"breadth": 30}, "L/B"), ({"block_coefficient": 0.5}, "Cb")],
)
def test_a_ship_outside_the_scope_cannot_pass(changes, subject):
    assert run(**changes).check("edition.scope", subject=subject).status == "not_assessed"

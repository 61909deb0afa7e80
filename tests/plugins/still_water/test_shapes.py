"""Expected ordinates are the formulas of Jiao §2, for 1,000 t on 100 m centred 2 m aft of amidships."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullcheck import Hull, InputError, Station, Weight, check
from hullcheck.testing import pontoon
from hullcheck_still_water._formulas import spread

HULL = Hull((Station(0, [5, 5], [0, 5]), Station(100, [10, 10], [0, 10])))
SHAPES = ["trapezoid-fine", "trapezoid-full", "kurdyumov-fine", "kurdyumov-full", "parabolic", "girth"]


@pytest.fixture(scope="module")
def shape():
    rules = check(pontoon(), only=["still_water"]).edition.rules["still_water"]
    return lambda name, lcg=48: spread(
        Weight(name="w", mass=1000, start=0, end=100, lcg=lcg, shape=name), HULL, rules
    )


@pytest.mark.parametrize(
    ("name", "aft", "middle", "fore"),
    [
        ("trapezoid-fine", 0.61 + 54 / 7 * 0.02, 1.195, 0.61 - 54 / 7 * 0.02),
        ("trapezoid-full", 0.652 + 54 / 7 * 0.02, 1.174, 0.652 - 54 / 7 * 0.02),
        ("kurdyumov-fine", 0.730 + 0.333 * 0.4, 1.18, 0.730 - 0.333 * 0.4),
        ("kurdyumov-full", 0.666 + 0.365 * 0.4, 1.18, 0.666 - 0.365 * 0.4),
        ("parabolic", 0.5, 1.25, 0.5),
    ],
)
def test_the_printed_ordinates(shape, name, aft, middle, fore):
    y = shape(name).y / 10
    assert (y[0], y.max(), y[-1]) == pytest.approx((aft, middle, fore), abs=1e-3)


def test_the_parabolas_peak_moves_five_times_as_far_as_the_centre(shape):
    curve = shape("parabolic")
    assert curve.x[curve.y.argmax()] == pytest.approx(40, abs=0.01)


def test_the_girth_shape_follows_the_girth(shape):
    y = shape("girth", None).y
    assert (y[0], y[-1]) == pytest.approx((1000 * 30 / 4500, 1000 * 60 / 4500))


@given(st.sampled_from(SHAPES), st.floats(45.1, 54.9))
def test_every_shape_keeps_mass_and_centre(shape, name, lcg):
    curve = shape(name, lcg)
    assert (curve.total, curve.centre) == pytest.approx((1000, lcg))
    assert curve.y.min() >= 0
    assert (np.diff(curve.x) >= 0).all()


@pytest.mark.parametrize("name", SHAPES)
def test_a_centre_that_the_shape_cannot_have_is_refused(shape, name):
    with pytest.raises(InputError, match="lcg: lies too far from the middle"):
        shape(name, 30)

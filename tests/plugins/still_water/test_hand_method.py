"""Expected shares are the formulas of Jiao §2."""

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given
from hypothesis import strategies as st

from hullcheck import GRAVITY, load_ship
from hullcheck.testing import pontoon, run_step, tanker
from hullcheck_still_water._hand_method import local_weight

BY_HAND = {"still_water": {"hand_method": True}}


@pytest.mark.parametrize(
    ("start", "end", "centre", "first", "shares"),
    [
        (4, 6, 4.8, 4, [0.5 + 0.2, 0.5 - 0.2]),
        # Halves of 1.5 intervals take 0.7 and 0.3, and each gives a quarter to the middle interval.
        (4, 7, 5.2, 4, [0.525, 0.25, 0.225]),
        (4, 8, 5.6, 4, [0.35, 0.35, 0.15, 0.15]),
        # Beyond an end station by a: 3/2 + a, and −(1/2 + a).
        (-0.6, -0.2, -0.4, 0, [1.9, -0.9]),
        (20.2, 20.6, 20.4, 18, [-0.9, 1.9]),
    ],
)
def test_the_printed_shares(start, end, centre, first, shares):
    expected = np.zeros(20)
    expected[first : first + len(shares)] = shares
    assert local_weight(start, end, centre, 20) == pytest.approx(expected)


def test_a_small_weight_fills_its_own_interval():
    assert local_weight(4.1, 4.3, 4.2, 20, small=True)[4] == 1


@given(st.floats(0, 19), st.floats(0.01, 1), st.floats(1 / 3, 2 / 3))
def test_mass_and_centre_are_kept(start, reach, lever):
    end = start + reach * (20 - start)
    centre = start + lever * (end - start)
    shares = local_weight(start, end, centre, 20)
    assert (shares.sum(), shares @ (np.arange(20) + 0.5)) == pytest.approx((1, centre))
    assert shares.min() >= -1e-12 or not 0.5 < centre < 19.5


def test_the_hand_method_is_exact_where_weights_end_on_stations():
    run = run_step("still_water", pontoon(settings=BY_HAND))
    assert run.value("still_water.hand_moment_difference", "loaded") < 1e-6


def assert_within_the_stated_margin(ship):
    """docs/methods/still-water.md states these margins."""
    run = run_step("still_water", evolve(ship, settings=BY_HAND), "classical")
    result = run.output("still_water")
    for floating, hand in zip(result.conditions, result.by_hand, strict=True):
        weight = GRAVITY * floating.displacement
        assert hand.balanced
        assert np.abs(hand.moment - hand.exact_moment).max() < 0.001 * weight * ship.lpp
        assert np.abs(hand.shear - hand.exact_shear).max() < 0.015 * weight
        assert (hand.shear[-1], hand.moment[-1]) == (0, 0)


def test_the_hand_method_agrees_with_the_exact_one():
    assert_within_the_stated_margin(tanker())


@pytest.mark.parametrize("case", ["barge", "kvlcc2"])
def test_it_does_so_on_other_ships(shared, case):
    assert_within_the_stated_margin(load_ship(shared / "cases" / case / "ship.toml"))


def test_a_naval_ship_has_the_tighter_closure_limit():
    limits = [
        run_step("still_water", pontoon(settings=BY_HAND), edition).value(
            "still_water.hand_closure_limit", "loaded"
        )
        for edition in ("classical", "classical-naval")
    ]
    assert limits == [5, 1]

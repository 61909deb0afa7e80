"""What both implementations share: the extent, the parts, and the permissible loads."""

import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck.testing import assert_conforms, run_step

both = pytest.mark.parametrize("ruleset", ["iacs-ur-s11", "iacs-ur-s11a"])


@both
def test_it_conforms(box, ruleset):
    assert_conforms("girder_buckling", box.ship(ruleset), ruleset)


@both
def test_a_section_with_no_frame_spacing_is_not_assessed(box, ruleset):
    (found,) = (check for check in box.run(ruleset, frames=None).checks if check.step == "girder_buckling")
    assert (found.status, found.required) == ("not_assessed", True)
    assert "frame_spacing" in found.reason


def along(box, ruleset, *rows):
    loads = {"moment_hog": 0, "shear_positive": 0, "shear_negative": 0}
    design = [{"x": x, "moment_sag": moment, **loads} for x, moment in rows]
    return box.run(ruleset, box.plates(22, "T300x12+120x16"), settings={"still_water": {"design": design}})


@both
def test_the_worst_place_of_the_extent_governs(box, ruleset):
    found = box.check(along(box, ruleset, (0, 0), (80, 0), (82, -3e6), (84, 0), (170, 0)), "plate")
    assert found.status == "fail"
    assert "x = 82.0 m" in found.where


@both
def test_loads_that_stop_short_of_the_extent_cannot_pass(box, ruleset):
    assert box.check(along(box, ruleset, (70, 0), (80, 0)), "plate").status == "not_assessed"


@both
@settings(max_examples=3, deadline=None, derandomize=True)
@given(deck=st.integers(15, 22), profile=st.sampled_from(["FB220x14", "HP260x11", "L250x10+90x14"]))
def test_the_permissible_moment_brings_a_check_to_its_limit(box, ruleset, deck, profile):
    plates = box.plates(deck, profile)
    run = box.run(ruleset, plates)
    supported = [v.value for v in run.values if v.id == "permissible.supported_sag" and "buckling" in v.case]
    loads = {"moment_sag": max(supported), "moment_hog": max(*supported, 0)}
    assert 0.998 < box.worst(box.run(ruleset, plates, extent=(76.5, 76.5), **loads)) <= 1


@both
def test_the_permissible_shear_is_that_of_buckling_in_a_thin_side(box, ruleset):
    bottom, side, deck = box.plates(22, "T300x12+120x16")
    thin = [
        box.plate("side", (12, 0), (12, 6), 19, "T300x12+120x16"),
        evolve(side, start=(12, 8.4), positions=side.positions[:8]),
    ]
    plates = bottom, deck, *thin, box.plate("side", (12, 6), (12, 8.4), 9, "T300x12+120x16")
    run = box.run(ruleset, plates)
    permitted = run.value("girder_buckling.permissible_shear_positive", subject="mid")
    assert permitted < run.value("hull_girder.permissible_shear_positive", subject="mid")
    again = box.run(ruleset, plates, extent=(76.5, 76.5), shear_positive=permitted, shear_negative=0)
    name = "shear" if ruleset == "iacs-ur-s11" else "plate"
    assert box.check(again, name, "side").utilisation == pytest.approx(1)


@both
def test_cutting_a_strake_in_two_changes_nothing(box, ruleset):
    bottom, side, deck = box.plates()
    halves = (
        evolve(deck, end=(6.3, 15.2), positions=deck.positions[:7]),
        evolve(deck, start=(6.3, 15.2), positions=tuple(each - 5700 for each in deck.positions[7:])),
    )
    cut = run_step("girder_buckling", box.ship(ruleset, (bottom, side, *halves)), ruleset)
    assert box.worst(cut) == pytest.approx(box.worst(box.run(ruleset)))

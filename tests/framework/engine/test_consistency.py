"""A ship that passes as it is must not pass on dimensions that flatter it."""

import pytest
from attrs import evolve

from hullcheck import Hull, check
from hullcheck.testing import barge


def stated(**changes):
    return barge(particulars=evolve(barge().particulars, **changes))


@pytest.mark.parametrize(
    ("ship", "subject"),
    [
        (stated(length=185, lpp=200), "L"),
        (stated(length=184), "L"),
        (stated(breadth=30.8), "B"),
        (evolve(stated(breadth=30.8), hull=Hull.box(200, 30.8, 18)), "B"),
        (stated(block_coefficient=0.96), "Cb"),
        (evolve(stated(depth=16), hull=Hull.box(200, 32, 16)), "midship"),
    ],
)
def test_a_flattering_dimension_holds_the_pass_back(ship, subject):
    run = check(ship, "iacs-ur-s11")
    assert run.check("ship.consistent", None, subject).status == "not_assessed"
    assert run.verdict != "pass"


@pytest.mark.parametrize(
    "ship",
    [stated(length=193, lpp=200), stated(block_coefficient=0.98), stated(breadth=31.8), stated(depth=16)],
)
def test_usual_differences_are_no_fault(ship):
    assert check(ship, "iacs-ur-s11").verdict == "pass"

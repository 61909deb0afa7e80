"""Openings (UR S5), required sections (S11.3.2) and local shear (S11.4.3), against closed forms on the barge."""

import math

import pytest
from attrs import evolve

from hullcheck import InputError, Plate, check
from hullcheck.testing import barge, run_step

S11 = "iacs-ur-s11"
AREA = 2 * 32 * 0.045 + 2 * 18 * 0.030
INERTIA = 2 * 32 * 0.045 * 9**2 + 2 * 0.030 * 18**3 / 12


def run(ship=None, step="hull_girder", **settings):
    return run_step(step, evolve(ship or barge(), settings={"hull_girder": settings}), S11)


def hole(y, breadth, length=1000, **keys):
    return {"section": "midship", "at": [y, 18], "breadth": breadth, "length": length, **keys}


def deducted(*openings):
    return run(opening=list(openings)).value("hull_girder.openings_area", subject="midship") / 0.045


def standing(found, number):
    return next(clause.status for clause in found.clauses if clause.number == number)


def test_a_large_opening_is_deducted_for_every_check():
    found, lost = run(step="girder_buckling", opening=[hole(8, 2000)]), 2 * 2 * 0.045
    shift = lost * 9 / (AREA - lost)
    inertia = INERTIA - lost * 9**2 - (AREA - lost) * shift**2
    assert found.value("hull_girder.modulus_deck", subject="midship") == pytest.approx(
        inertia / (9 + shift), 1e-4
    )
    deck = next(c for c in found.checks if (c.id, c.subject) == ("girder_buckling.plate", "midship: deck"))
    assert deck.demand.terms["sigma_a"].terms["I"].value == pytest.approx(inertia, 1e-4)


def test_small_openings_are_deducted_only_beyond_three_per_cent():
    assert deducted(hole(8, 500)) == 0
    assert deducted(hole(8, 500, 2600)) == pytest.approx(1)
    assert deducted(hole(8, 500, deduct=True, mirror=False)) == pytest.approx(0.5)
    assert deducted(hole(8, 500), hole(4, 500)) == pytest.approx(2)
    assert deducted(hole(0, 1300)) == pytest.approx(1.3)


def test_an_opening_casts_a_shadow():
    """The line at the end of the first is 1 m short of the second."""
    shadow = 1.3 - 2 * math.tan(math.radians(15))
    assert deducted(hole(8, 1300, x=100), hole(4, 1300, x=102)) == pytest.approx(2 * (1.3 + shadow))
    assert deducted(hole(8, 1300, x=100), hole(4, 1300, x=120)) == pytest.approx(2 * 1.3)


@pytest.mark.parametrize(
    ("opening", "words"),
    [
        (hole(8, 500, section="mid"), "no section 'mid'"),
        (hole(8, 500, at=[8, 10]), "no plate at"),
        (hole(8, 20_000), "wider than"),
    ],
)
def test_a_wrong_opening_is_refused(opening, words):
    with pytest.raises(InputError, match=words):
        check(barge(settings={"hull_girder": {"opening": [opening]}}), S11, only=["hull_girder"])


def test_a_named_place_needs_a_section():
    def open_places(found):
        return {c.subject: c.required for c in found.checks if c.id == "hull_girder.required_section"}

    assert open_places(run()) == {"engine_room": False, "cargo_front": False}
    places = {"engine_room": 10, "changes": [100, 150], "large_deck_openings": True}
    named = ("engine_room", "x = 150 m", "0.25L", "0.75L")
    assert open_places(run(places=places)) == dict.fromkeys(named, True) | {"cargo_front": False}
    whole = barge(sections=(evolve(barge().sections[0], extent=(10, 190)),))
    assert standing(run(whole, places=places), "S11.3.2(1)") == "passed"


def test_local_shear_adds_to_each_wall():
    (section,) = barge().sections
    wall = Plate(member="longitudinal_bulkhead", start=(6, 0), end=(6, 18), thickness=30, yield_stress=315)
    ship = barge(sections=(evolve(section, plates=(*section.plates, wall)),))
    assert standing(run(), "S11.4.3") == "not_applicable"
    assert standing(run(ship), "S11.4.3") == "not_assessed"

    none, some = (
        run(ship, "girder_buckling", local_shear={"side": 0, wall.member: force}) for force in (0, 9000)
    )
    shares = [
        some.value("hull_girder.shear_share", subject=f"midship: {name}") for name in ("side", wall.member)
    ]
    assert sum(shares) == pytest.approx(0.5, rel=1e-4)
    for id in ("hull_girder.local_shear", "girder_buckling.shear"):
        before, after = (
            max(c.demand.value for c in each.checks if (c.id, c.subject) == (id, f"midship: {wall.member}"))
            for each in (none, some)
        )
        # The peak stress is between the mean over the wall and that of a lone web.
        assert 1 < (after - before) / (9000 / (18 * 30)) < 1.5
    assert standing(some, "S11.4.3") == "passed"

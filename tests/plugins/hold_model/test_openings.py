"""Openings, from the ship file through the model to the checks."""

import numpy as np
import pytest

import hullcheck
from hullcheck import InputError

from .holds import case, solve, tanker

MANHOLE = {"height": 600, "length": 400}
CASES = [case(["C", "-", "C"], "scantling", at_sea=True)]


def checked(*openings):
    ship = tanker(case=CASES, opening=list(openings))
    return hullcheck.check(ship, only=["plate_buckling", "allowable_stress"])


def worst(run, id, subject):
    return max(each.utilisation for each in run.checks if (each.id, each.subject) == (id, subject))


@pytest.fixture(scope="module")
def solid():
    return checked()


@pytest.fixture(scope="module")
def pierced():
    return checked(
        {"member": "floor", "at": [2.5, 1], "name": "floor", **MANHOLE},
        {"member": "bottom_girder", "at": [3, 1], "name": "girder", **MANHOLE},
    )


def test_a_manhole_leaves_its_panel_the_real_thickness(solid, pierced):
    panels = pierced.tables["plate_buckling.panels"].columns
    assert set(panels["thickness"][panels["member"] == "bottom_girder"].round(9)) == {14}
    before, after = (worst(run, "plate_buckling.factor", "bottom_girder") for run in (solid, pierced))
    assert after == pytest.approx(before, rel=0.1)


def test_every_copy_of_an_opening_is_checked_in_its_own_panel(pierced):
    table = pierced.tables["plate_buckling.openings"].columns
    floor, girder = table["part"] == "floor", table["part"] == "girder"
    assert sorted(zip(table["x"][floor], table["y"][floor], strict=True)) == [
        (x, y) for x in (47, 50, 53) for y in (-2.5, 2.5)
    ]
    assert set(table["x"][girder]) >= {45.5, 48.5, 51.5, 54.5}
    for rows, span in (floor, 1000), (girder, 3000):
        for name, expected in {"span": span, "depth": 2000, "strip_1": 700, "strip_2": 700}.items():
            assert table[name][rows] == pytest.approx(expected)
    parts = pierced.part_utilisations["plate_buckling.opening"]
    assert {pierced.structure.parts[number].name: usage for number, usage in parts.items()} == pytest.approx(
        {name: worst(pierced, "plate_buckling.opening", name) for name in ("floor", "girder")}
    )


def test_the_shear_stress_feels_the_lost_area(solid, pierced):
    """Statics: the same force on 1400 of 2000 mm. The softer floor sheds a little of it."""

    def shear(run):
        model = run.output("hold_model")
        x, y, _ = model.mesh.shells.corners.mean(axis=1).T
        return model.plates.stress[
            0, np.isclose(x, 50) & (y == 2.5) & (model.plates.member == "floor"), 2
        ].mean()

    assert 0.85 < shear(pierced) / shear(solid) / (2000 / 1400) <= 1


def test_a_manhole_passes_and_a_large_opening_fails(pierced):
    assert worst(pierced, "plate_buckling.opening", "floor") < 1
    large = checked({"member": "floor", "at": [1.5, 1], "name": "floor", "height": 1200, "length": 2400})
    assert worst(large, "plate_buckling.opening", "floor") > 1
    assert any("floor crosses a stiffener" in note.text for note in large.notes)
    assert not any("crosses a stiffener" in note.text for note in pierced.notes if note.kind == "warning")
    assert large.tables["plate_buckling.openings"].columns["span"] == pytest.approx(3000)


def test_two_openings_in_one_depth_both_take_shear_area():
    pair = [{"member": "floor", "at": [2.5, z], "height": 500, "length": 400} for z in (0.55, 1.45)]
    plates = solve(tanker(case=[case(["-"] * 3)], opening=pair)).plates
    assert plates.thickness[plates.assessed].min() == pytest.approx(12 * 1000 / 2000)
    with pytest.raises(InputError, match="with the opening beside it"):
        solve(tanker(opening=[each | {"height": 850} for each in pair]))

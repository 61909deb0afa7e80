"""The step, on typed panels and on meshes. Expected values are closed forms, with the arithmetic shown."""

import re

import attrs
import numpy as np
import pytest

from hullcheck import InputError, Panel, Profile
from hullcheck.report import Figure, Table

from ...framework.stresses.meshing import Mesher, blocks, check, deck, draw, notes, panes

STEP = "plate_buckling"
ON_DECK = np.arange(24) < 16
CRITICAL = 4 * 1.1 * 186184.84 * (9 / 800) ** 2
"""σxcr of `panel` and of the panels of `deck`, which is elastic."""


def panel(**changes):
    sizes = {"length": 3200, "breadth": 800, "thickness": 10, "yield_stress": 235}
    return Panel(
        **{"name": "p", "member": "deck", "stiffener": Profile.parse("T400x11+150x18"), **sizes, **changes}
    )


def typed(method="simplified", uncoated=False, **changes):
    run = check(STEP, panels=[panel(**changes)], method=method, uncoated=uncoated)
    return run, run.check(f"{STEP}.factor", None, "p")


def meshed(stress, model=None, **settings):
    run = check(STEP, model or deck(stress).build(assessed=ON_DECK), **settings)
    return run, run.check(f"{STEP}.factor", "a", "deck")


@pytest.mark.parametrize("method", ["simplified", "eigenvalue"])
def test_a_typed_panel_and_the_same_in_a_mesh_meet_the_closed_form(method):
    expected = pytest.approx(90 * 10 / 9 / CRITICAL, rel=1e-4)
    assert typed(method, compression_x=90)[1].utilisation == expected
    assert meshed((-90, 0, 0), method=method)[1].utilisation == expected


@pytest.mark.parametrize("method", ["simplified", "eigenvalue"])
def test_a_panel_broader_than_long_is_turned_with_its_stresses(method):
    run, turned = typed(
        method, length=800, breadth=3200, compression_x=(9, 3), compression_y=(70, 20), shear=9
    )
    upright = typed(method, compression_x=(70, 20), compression_y=(9, 3), shear=9)[1]
    assert turned.utilisation == pytest.approx(upright.utilisation)
    assert "is rotated" in notes(run, "assumption")


@pytest.mark.parametrize("method", ["simplified", "eigenvalue"])
def test_tension_alone_passes(method):
    result = typed(method, compression_x=-200, compression_y=-10)[1]
    assert (result.status, result.utilisation) == ("pass", 0)


@pytest.mark.parametrize("method", ["simplified", "eigenvalue"])
def test_the_proposed_thickness_passes_under_the_same_forces_and_no_less_does(method):
    run, result = typed(method, compression_x=160, shear=30)
    thickness = run.value(f"{STEP}.thickness_to_pass", None, "p")
    statuses = [
        typed(method, thickness=each, compression_x=1600 / each, shear=300 / each)[1].status
        for each in (thickness - 0.5, thickness)
    ]
    assert [result.status, *statuses] == ["fail", "fail", "pass"]
    assert "do not change" in notes(run, "assumption")


def test_compression_on_the_long_edges_alone_takes_c2_in_method_1():
    run, result = typed("eigenvalue", compression_y=10)
    assert result.utilisation == pytest.approx(1 / (1.2 * run.value(f"{STEP}.elastic_factor", None, "p")))


def test_warnings_where_the_rule_is_lenient():
    assert "larger edge stress" in notes(typed(compression_x=(250, -100))[0], "warning")
    assert "no correction for plasticity" in notes(
        typed("eigenvalue", thickness=30, compression_x=300)[0], "warning"
    )
    assert "last column" in notes(typed(length=7000)[0], "assumption")


def test_a_deduction_as_large_as_the_thickness_is_refused():
    with pytest.raises(InputError, match="panel 'p': a deduction of 3 mm is not less than"):
        typed(member="web_frame", thickness=3, uncoated=True)
    with pytest.raises(InputError, match="element 1: a deduction of 1 mm is not less than"):
        check(STEP, deck(thickness=1).build())


def test_without_panels_or_a_mesh_it_says_what_to_add():
    run = check(STEP, attrs.evolve(deck().build(), nodes=None))
    assert "[[panel]]" in run.check(f"{STEP}.assessed").reason


def test_the_deduction_follows_the_height_below_the_deck():
    mesh = Mesher()
    mesh.grid("deck", (0, 1, 9), (3, 0, 0), (0, 1, 0), (1, 1))
    mesh.grid("inner_side", (0, 1, 6), (3, 0, 0), (0, 0, 3), (1, 3))
    for z in (7, 8):
        mesh.stiffener((0, 1, z), (3, 1, z), 1)
    for settings, expected in (({}, [1, 1, 2, 2]), ({"deck_height": 10, "uncoated": ["deck"]}, [2, 1, 1, 2])):
        columns = check(STEP, mesh.build(), **settings).tables[f"{STEP}.panels"].columns
        assert columns["deduction"].tolist() == expected


@pytest.mark.parametrize("method", ["simplified", "eigenvalue"])
def test_a_panel_without_a_result_or_a_thickness_never_passes(method):
    lacking = meshed(lambda x, y, z: (np.nan if x < 1 and y < 1.4 else -10, 0, 0), method=method)[1]
    unknown = meshed(None, deck(thickness=np.nan).build(assessed=ON_DECK), method=method)[1]
    assert (lacking.status, unknown.status) == ("not_assessed", "not_assessed")
    assert "without a stress" in lacking.reason


def test_a_panel_with_a_free_edge_can_fail_but_not_pass():
    for stress, status in ((-1, "not_assessed"), (-900, "fail")):
        mesh = Mesher()
        mesh.grid("deck", (0, 1, 0), (3, 0, 0), (0, 1, 0), (3, 1), (stress, 0, 0))
        assert meshed(None, mesh.build())[1].status == status


def test_an_excluded_panel_is_left_out_and_its_reason_printed():
    exclusion = {"elements": [2], "reason": "Carlings are fitted"}
    run, result = meshed(lambda x, y, z: (-300 if y < 1.8 else -10, 0, 0), exclude=[exclusion])
    assert (result.status, result.where.split(";")[0]) == ("pass", "panel at element 3")
    assert any("Carlings are fitted" in each.rows[0] for each in blocks(run, STEP) if isinstance(each, Table))
    on_plates = run.output(STEP).plate_utilisations["mesh"][0, [1, 2, 20]]
    assert on_plates == pytest.approx([np.nan, result.utilisation, np.nan], nan_ok=True)
    with pytest.raises(InputError, match="has the element 99"):
        meshed((0, 0, 0), exclude=[exclusion | {"elements": 99}])


def test_method_1_finds_the_governing_panel_although_another_has_the_higher_bound():
    """Pure bending of 200 N/mm² is k = 24 against 4, so that uniform 60 N/mm² governs."""

    def stress(x, y, z):
        return (500 * (y - 1.4) if y < 1.8 else -60, 0, 0)

    result = meshed(stress, method="eigenvalue")[1]
    assert (result.status, result.where.split(";")[0]) == ("pass", "panel at element 3")
    assert result.utilisation == pytest.approx(60 * 10 / 9 / CRITICAL, rel=1e-4)


def test_a_panel_beyond_the_budget_of_analyses_passes_only_on_its_bound():
    def stress(x, y, z):
        return (500 * (y - (1.4 if y < 1.8 else 2.2)), 0, 0)

    assert meshed(stress, method="eigenvalue")[1].status == "pass"
    assert meshed(stress, method="eigenvalue", most_analyses=1)[1].status == "not_assessed"


def test_the_mode_and_the_utilisation_are_drawn():
    run, _ = meshed(lambda x, y, z: (-90 if y < 1.8 else -50, 0, 0), method="eigenvalue")
    modes, *views = (block for block in blocks(run, STEP) if isinstance(block, Figure))
    assert draw(modes).axes[0].get_title() == f"1, a: λe = {CRITICAL / 1.1 / 100:.3f}"
    assert any(re.match(r"○ 0\.96\d, element 1;", each.headings[1]) for each in panes(views))

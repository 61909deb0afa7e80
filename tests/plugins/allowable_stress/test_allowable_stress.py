"""Expected values are those of GD05 table 8.1, with the arithmetic shown."""

import re

import attrs
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck import InputError
from hullcheck.report import Figure, Table
from hullcheck.stresses import Bars, Plates, Stresses
from hullcheck_allowable_stress._validation import PROBLEMS

from ...framework.stresses.meshing import Mesher, blocks, check, corrugations, deck, notes, panes, written

STEP = "allowable_stress"


def plates(member, *stresses, source="table", yield_stress=235, **columns):
    ids = 1 + np.arange(len(stresses))
    elements = Plates(ids=ids, member=member, yield_stress=yield_stress, stress=[stresses], **columns)
    return Stresses(source=source, cases=["a"], plates=elements)


def usages(run):
    return {each.id.partition(".")[2]: each.utilisation for each in run.checks if each.step == STEP}


@pytest.mark.parametrize(
    ("member", "limits"),
    [
        ("deck", (220, 210, 145, None)),
        ("bottom", (220, 210, 145, None)),
        ("inner_bottom", (220, 210, 145, None)),
        ("side", (220, 210, 145, 115)),
        ("inner_side", (220, 210, 145, 115)),
        ("longitudinal_bulkhead", (220, 210, 145, 115)),
        ("bottom_girder", (235, 210, None, 115)),
        ("floor", (175, None, None, 95)),
        ("transverse_bulkhead", (175, None, None, 95)),
        ("stool", (195, None, None, 95)),
        ("web_frame", (195, None, None, 95)),
    ],
)
def test_each_row_of_the_table(member, limits):
    run = check(STEP, plates(member, (-80, 50, -40), yield_stress=315))
    stresses = {"von_mises": 17700**0.5, "longitudinal": 80, "transverse": 50, "shear": 40}
    pairs = zip(stresses.items(), limits, strict=True)
    assert usages(run) == pytest.approx(
        {name: value * 0.78 / limit for (name, value), limit in pairs if limit}
    )


def test_beams_are_checked_on_their_axial_stress():
    members = ["longitudinal_beam", "transverse_beam"]
    bars = Bars(ids=[1, 2], member=members, yield_stress=355, axial=[[-206, 352]])
    run = check(STEP, Stresses(source="t", cases=["a"], bars=bars))
    assert [run.check(f"{STEP}.axial", "a", each).utilisation for each in members] == pytest.approx(
        [0.72, 1.44]
    )


def test_the_weaker_steel_may_govern_at_a_lower_stress():
    run = check(STEP, plates("deck", (200, 0, 0), (180, 0, 0), yield_stress=[355, 235]))
    assert run.check(f"{STEP}.longitudinal", "a", "deck").where == "element 2"


def test_a_stress_at_its_limit_passes():
    assert (
        check(STEP, plates("deck", (210, 0, 0))).check(f"{STEP}.longitudinal", "a", "deck").status == "pass"
    )


def test_a_member_outside_the_table_borrows_a_row_and_says_so():
    model = plates("stringer", (0, 145, 0))
    run = check(STEP, model)
    assert usages(run)["transverse"] == pytest.approx(1)
    assert "treat_as" in notes(run, "assumption")
    assert "transverse" not in usages(check(STEP, model, treat_as={"stringer": "bottom_girder"}))


@pytest.mark.parametrize(("member", "row"), [("floor", "deck"), ("stringr", "deck"), ("stringer", "hopper")])
def test_a_row_cannot_be_borrowed_wrongly(member, row):
    with pytest.raises(InputError, match="treat_as"):
        check(STEP, plates("floor", (0, 0, 0)), treat_as={member: row})


@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
def test_a_stress_that_is_not_finite_never_passes(bad):
    run = check(STEP, plates("floor", (10, 0, 0), (bad, 0, 0)))
    assert run.check(f"{STEP}.von_mises", "a", "floor").status == "not_assessed"
    assert run.tables[f"{STEP}.plates"].columns["status"].tolist() == ["pass", "not_assessed"]


def test_a_failure_is_not_hidden_by_a_missing_result():
    assert check(STEP, plates("floor", (np.nan, 0, 0), (500, 0, 0))).verdict == "fail"


@pytest.mark.parametrize(
    "model",
    [
        plates("mast", (1, 0, 0)),
        plates("longitudinal_beam", (1, 0, 0)),
        plates("deck", (1, 0, 0), (1, 0, 0), yield_stress=[235, np.nan]),
        plates("deck", (1, 0, 0), assessed=False),
        attrs.evolve(plates("deck", (1, 0, 0)), unmapped=[9]),
    ],
)
def test_what_cannot_be_checked_is_not_assessed(model):
    assert any(each.status == "not_assessed" for each in check(STEP, model).checks if each.step == STEP)


def test_shear_in_a_web_is_its_mean_but_von_mises_is_the_elements_own():
    mesh = Mesher()
    mesh.grid(
        "floor", (0, 1, 0), (0, 6, 0), (0, 0, 3), (6, 3), lambda x, y, z: (0, 0, 100 if 1 < z < 2 else 40)
    )
    found = usages(check(STEP, mesh.build()))
    assert found == pytest.approx({"shear": 60 / 95, "von_mises": 100 * 3**0.5 / 175})


def test_a_corrugation_may_fail_at_its_end_only():
    run = check(STEP, corrugations(lambda x, y, z: (0, 180 - 30 * z, 0)))
    assert usages(run)["von_mises"] == pytest.approx(165 / 175)
    assert usages(run)["corrugation_von_mises"] == pytest.approx(180 / 175)
    assert run.verdict == "fail"


def test_an_excluded_element_is_left_out_and_its_reason_printed():
    reason = "Toe of a {bracket} <b>"
    run = check(STEP, plates("floor", (350, 0, 0), (35, 0, 0)), exclude=[{"elements": [1], "reason": reason}])
    assert usages(run)["von_mises"] == pytest.approx(0.2)
    assert any(
        list(each.rows) == [("1", reason, 2.0)] for each in blocks(run, STEP) if isinstance(each, Table)
    )
    assert run.tables[f"{STEP}.plates"].columns["status"].tolist() == ["excluded", "pass"]
    assert run.output(STEP).plate_utilisations["table"][0] == pytest.approx([np.nan, 0.2], nan_ok=True)


def test_a_member_cannot_pass_by_losing_all_its_elements():
    run = check(STEP, plates("floor", (350, 0, 0)), exclude=[{"elements": 1, "reason": "Sliver"}])
    assert run.check(f"{STEP}.von_mises", "a", "floor").status == "not_assessed"


@pytest.mark.parametrize(
    ("exclusion", "message"),
    [
        ({"elements": [7], "reason": "Sliver"}, "no element 7"),
        ({"elements": [1], "reason": " "}, "give a reason"),
        ({"elements": [1], "reason": "Sliver", "model": "other"}, "must be one of 'table'"),
    ],
)
def test_a_wrong_exclusion_is_refused(exclusion, message):
    with pytest.raises(InputError, match=message):
        check(STEP, plates("floor", (0, 0, 0)), exclude=[exclusion])


def test_two_models_are_both_checked():
    run = check(STEP, plates("floor", (35, 0, 0)), plates("floor", (350, 0, 0), source="hold"))
    assert run.check(f"{STEP}.von_mises", "table: a", "floor").status == "pass"
    assert run.check(f"{STEP}.von_mises", "hold: a", "floor").status == "fail"


def test_the_proposed_thickness_is_the_next_half_millimetre():
    """12 mm × 200/175 = 13.7 mm."""
    run = check(STEP, plates("floor", (200, 0, 0), thickness=12))
    assert run.tables[f"{STEP}.plates"].columns["thickness_to_pass"].tolist() == [14]
    assert "forces do not change" in notes(run, "assumption")


@settings(max_examples=15)
@given(st.tuples(*[st.floats(-400, 400)] * 3), st.floats(1, 5))
def test_a_thinner_plate_or_a_larger_load_never_lowers_a_utilisation(stress, factor):
    """Under the same forces a thinner plate has stresses larger in proportion, as under a larger load."""
    scaled = np.array([[stress], [factor * np.array(stress)]])
    model = Stresses(
        source="t", cases="ab", plates=Plates(ids=[1], member="side", yield_stress=315, stress=scaled)
    )
    run = check(STEP, model)
    for name in usages(run):
        before, after = (run.check(f"{STEP}.{name}", case, "side").utilisation for case in "ab")
        assert after >= before * (1 - 1e-12)


def test_each_member_of_a_mesh_is_drawn_with_its_governing_element():
    run = check(STEP, deck(lambda x, y, z: (100 * y, x, 0)).build())
    figures = [block for block in blocks(run, STEP) if isinstance(block, Figure)]
    stresses = [each.headings for each in panes(figures[-1:])]
    assert ["Deck, z = 9.00 m, port side", "○ Von Mises stress: 240, element 4"] in stresses
    assert any(title.startswith("Web frame") for title, _ in stresses)


def test_utilisation_is_drawn_on_one_scale_with_a_close_up_where_it_is_high():
    run = check(STEP, deck(lambda x, y, z: (100 * y, x, 0)).build())
    figures = [block for block in blocks(run, STEP) if isinstance(block, Figure)]
    *views, close_up = (each for each in figures if "utilisation" in each.caption)
    titles = {each.headings[0].removesuffix(", port side, a") for each in panes(views)}
    assert titles == {"Deck, z = 9.00 m", "Web frame, x = 0 m", "Web frame, x = 3.2 m"}
    values = [float(each) for each in written([close_up]) if re.fullmatch(r"\d\.\d\d", each)]
    assert len(values) == 16
    assert max(values) == pytest.approx(max(usages(run).values()), abs=0.01)


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.title)
def test_reference_problems(problem):
    assert {comparison.holds for comparison in problem.solve()} == {True}

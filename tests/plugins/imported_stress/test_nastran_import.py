"""The step on a small model whose stresses in ship axes are worked out here."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck import InputError
from hullcheck.report import Figure, Table
from hullcheck_imported_stress._conversion import read_nastran
from hullcheck_imported_stress._inputs import Group, Settings
from hullcheck_imported_stress._validation import PROBLEMS

from ...framework.stresses.meshing import blocks, draw, notes
from .decks import GROUPS, MODEL, QUAD, f06, op2, run_nastran

STEP = "imported_stress"
# The quadrilateral's x runs to port and its y aft; the triangle's x runs up and its y to port.
IN_SHIP_AXES = np.array([(100, 20, -5), (-20, 40, 7)])


def stresses(folder, **changes):
    return run_nastran(folder, **changes).output(STEP)


def gaps(run):
    return [check.reason for check in run.checks if check.step == STEP and check.status == "not_assessed"]


@pytest.mark.parametrize(
    "results",
    [f06(), f06().replace("\n", "\r\n"), op2(), op2(">"), op2(split=10)],
    ids=["f06", "f06 from Windows", "op2", "big-endian", "split records"],
)
def test_mid_plane_stresses_come_in_ship_axes(tmp_path, results):
    run = run_nastran(tmp_path, results=results)
    found = run.output(STEP)
    assert found.cases == ("Hogging", "Sagging")
    assert found.plates.stress == pytest.approx(np.array([IN_SHIP_AXES, -IN_SHIP_AXES]))
    assert found.bars.axial[0] == pytest.approx([77, 60, -33])
    assert found.bars.profile.tolist() == ["T400x11+150x18", "FB200x14", ""]
    assert found.plates.pressure == pytest.approx(np.array([[150, 0], [0, 0]]))
    assert found.nodes[2] == pytest.approx([-2.4, 0.8, 0])
    assert not gaps(run)


@pytest.mark.parametrize("results", [f06("MATERIAL"), op2(code=17)], ids=["f06", "op2"])
def test_material_axes_are_turned_back(tmp_path, results):
    """THETA is 90°, so the material's x runs aft and its y to starboard."""
    assert stresses(tmp_path, results=results).plates.stress[0, 0] == pytest.approx([20, 100, 5])


def test_fibres_need_not_be_the_faces(tmp_path):
    model = MODEL.replace("1,16.,1", "1,16.,1\n,-8.,4.")
    results = f06(quad=np.array([[-8, 0, 0, 0], [4, 0, 30, 0]]))
    assert stresses(tmp_path, model=model, results=results).plates.stress[0, 0, 0] == pytest.approx(20)


def test_a_page_may_break_between_two_fibres(tmp_path):
    lines = f06().split("\n")
    first = next(number for number, line in enumerate(lines) if line.startswith("0  10"))
    lines[first + 1 : first + 1] = lines[first - 4 : first]
    assert stresses(tmp_path, results="\n".join(lines)).plates.stress[0] == pytest.approx(IN_SHIP_AXES)


def test_units_and_axes_of_the_model(tmp_path):
    model = MODEL.replace("2.06+5", "2.1+4")
    found = stresses(
        tmp_path,
        model=model,
        stress_unit="kgf/mm2",
        length_unit="cm",
        forward="y",
        up="-z",
        origin=[100, 0, 0],
    )
    assert found.plates.stress[0, 0] == pytest.approx(9.80665 * np.array([20, 100, -5]))
    assert found.plates.thickness[0] == pytest.approx(160)
    assert found.nodes[2] == pytest.approx([108, -24, 0])


def test_axes_that_lay_the_floors_along_the_ship_hold_back_the_verdict(tmp_path):
    (reason,) = gaps(run_nastran(tmp_path, forward="y"))
    assert reason.startswith("Floor: most of its plates do not face")


def test_comments_in_the_model_may_give_units_and_members(tmp_path):
    comments = [
        "$ hullcheck units length=mm stress=MPa",
        "$ hullcheck property 1 member=deck yield_stress=355",
    ]
    comments += ["$ hullcheck property 2 member=stool yield_stress=235 double_skin=false", "ENDDATA"]
    model = MODEL.replace("ENDDATA", "\n".join(comments))
    found = stresses(tmp_path, model=model, stress_unit=None, length_unit=None, group=GROUPS[1:])
    assert found.plates.member.tolist() == ["deck", "floor"]


def test_a_group_by_element_overrules_one_by_property(tmp_path):
    group = {"elements": [21], "member": "transverse_beam", "yield_stress": 235, "profile": "HP200x10"}
    bars = stresses(tmp_path, group=[group, *GROUPS]).bars
    assert (bars.member[1], bars.profile[1]) == ("transverse_beam", "HP200x10")


def test_a_dummy_rod_is_no_stiffener(tmp_path):
    assert stresses(tmp_path, model=MODEL.replace("1500.", "1.")).bars.stiffens.tolist() == [
        True,
        True,
        False,
    ]


def test_a_beam_of_unknown_axial_stress_takes_its_largest(tmp_path):
    run = run_nastran(tmp_path, model=MODEL.replace("BAR\n,14.,200.", "L\n,90.,150.,12.,9."))
    assert run.output(STEP).bars.axial[:, 1].tolist() == [70, -70]
    assert "FORCE = ALL" in notes(run, "assumption")


def test_unmapped_elements_are_counted_shown_and_hold_back_the_verdict(tmp_path):
    run = run_nastran(tmp_path, model=MODEL.replace("MAT1", "CTETRA,30,9,1,2,3,5\nMAT1"), group=GROUPS[1:])
    assert run.value(f"{STEP}.unmapped") == 2
    assert "2 (10, 30)" in gaps(run)[0]
    section = blocks(run, STEP)
    assert any(
        ("No member", "CTETRA", "9", 1, "30") in each.rows for each in section if isinstance(each, Table)
    )
    unmapped = [draw(each) for each in section if isinstance(each, Figure)][-1]
    assert unmapped.axes[0].images[0].get_extent() == pytest.approx((-2.4, 0, 0, 0.8), abs=0.01)


def test_a_group_may_be_left_out_with_a_reason(tmp_path):
    run = run_nastran(tmp_path, group=[{"properties": 1, "not_assessed": "End of the model"}, *GROUPS[1:]])
    assert not gaps(run)
    assert "End of the model" in notes(run, "warning")


def test_only_the_stated_length_is_assessed(tmp_path):
    run = run_nastran(tmp_path, group=GROUPS[1:], assess=[0, 5])
    assert run.output(STEP).bars.assessed.tolist() == [False, False, True]
    assert not gaps(run)


def test_a_subcase_without_results_holds_back_the_verdict_unless_left_out(tmp_path):
    model = MODEL.replace("BEGIN", "SUBCASE 3\nBEGIN")
    assert "at least one case: 5" in gaps(run_nastran(tmp_path, model=model))[0]
    run = run_nastran(tmp_path, model=model, subcases=[1, 2])
    assert not gaps(run)
    assert "not checked: 3" in notes(run, "warning")


def test_imported_stresses_reach_the_criteria(tmp_path):
    run = run_nastran(tmp_path, step="allowable_stress")
    usage = run.check("allowable_stress.longitudinal", "Sagging", "bottom").utilisation
    assert usage == pytest.approx(100 * 0.78 / 210)


REFUSED = [
    ({"results": f06()[:-200]}, r"hold\.f06: line \d+: "),
    ({"results": f06().replace("END OF JOB", "")}, "cut short"),
    ({"results": op2()[:-200]}, r"hold\.op2: byte \d+: .*cut short"),
    ({"results": op2()[:-12]}, "cut short"),
    ({"results": op2(code=11)}, "no static stresses"),
    ({"results": b"\x08" + bytes(99)}, "64-bit"),
    (
        {"results": op2().replace(np.float32(110).tobytes(), np.float32("nan").tobytes())},
        "element 10: .*not a finite",
    ),
    ({"results": f06().replace("1.100000E+02", "NaN")}, r"line \d+: 'NaN' is not a finite"),
    ({"results": f06().replace("1.100000E+02", "************")}, "not a finite"),
    ({"results": f06().replace("1.100000E+02", "")}, "has 8 numbers"),
    ({"results": " *** USER FATAL MESSAGE 9050\n" + f06()}, "line 1: .*fatal"),
    ({"results": f06() + f06(quad=QUAD * [1, 2, 2, 2])}, "two different results"),
    ({"results": f06().replace("0  10", "0  12")}, r"line \d+, subcase 1, element 12: .*another model"),
    ({"model": MODEL.replace("1,16.,1", "1,15.5,1")}, "16 apart.* 15.5, so .*another model"),
    ({"model": MODEL.replace("21,4,2,3", "21,4,3,2"), "results": op2()}, "starts at GRID 2"),
    ({"model": MODEL.replace("SUBCASE 2", "SUBCASE 3")}, "no subcase 2"),
    ({"stress_unit": None}, "state `stress_unit`"),
    ({"stress_unit": "kPa"}, "E is 206 N/mm²"),
    ({"length_unit": "m"}, "14000 mm thick"),
    ({"subcases": [9]}, "no subcase 9"),
    ({"assess": [50, 60]}, "no element lies there"),
    ({"forward": "-z"}, "different axes"),
    ({"group": [GROUPS[0] | {"member": "botom"}]}, "did you mean 'bottom'"),
    ({"group": [GROUPS[0] | {"yield_stress": 23}]}, "yield_stress"),
    ({"group": [GROUPS[0] | {"properties": [3]}]}, "CBAR 20 with property 3: .*beam or rod"),
    ({"group": [GROUPS[0] | {"properties": [99]}]}, "no element of hold.bdf is in it"),
    ({"group": [GROUPS[0] | {"properties": ["9-1"]}]}, "rising range"),
    ({"group": [GROUPS[0], GROUPS[0]]}, "in group #1 too"),
    ({"group": [{"properties": 1, "member": "deck"}]}, "give `member` and `yield_stress`"),
    ({"model": "$ hullcheck property 1 member=dek yield_stress=235\n" + MODEL}, "line 1: unknown member"),
]


@pytest.mark.parametrize(("changes", "message"), REFUSED, ids=[message for _, message in REFUSED])
def test_wrong_input_is_refused(tmp_path, changes, message):
    with pytest.raises(InputError, match=message):
        run_nastran(tmp_path, **changes)


FILES = {"hold.bdf": MODEL.encode(), "hold.f06": f06().encode(), "hold.op2": op2()}
scraps = st.sampled_from(
    [b"", b",", b"\n", b"*", b"-", b"0", b".", b"9" * 12, b"\n,", b"THRU", b"\xff" * 4, b"\xb2"]
)
edits = st.tuples(st.floats(0, 1), st.integers(0, 9), scraps | st.binary(max_size=4))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("damaged", FILES)
@settings(max_examples=100)
@given(st.lists(edits, min_size=1, max_size=3))
def test_a_damaged_file_is_read_or_refused_but_never_crashes(tmp_path_factory, damaged, changes):
    folder = tmp_path_factory.getbasetemp()
    content = FILES[damaged]
    for share, length, scrap in changes:
        start = int(share * len(content))
        content = content[:start] + scrap + content[start + (len(scrap) if "op2" in damaged else length) :]
    for name, data in (FILES | {damaged: content}).items():
        (folder / name).write_bytes(data)
    results = folder / ("hold.op2" if "op2" in damaged else "hold.f06")
    groups = tuple(Group(**each | {"properties": each["properties"][0]}) for each in GROUPS)
    given = Settings(
        model=folder / "hold.bdf", results=results, stress_unit="MPa", length_unit="mm", groups=groups
    )
    try:
        found = read_nastran(given.model, given)
    except InputError as error:
        assert error.problems[0].file or error.problems[0].place
    else:
        assert np.isfinite(found.nodes).all()
        assert not np.isinf(found.plates.stress).any()


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.title)
def test_reference_problems(problem):
    assert {comparison.holds for comparison in problem.solve()} == {True}

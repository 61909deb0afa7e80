"""Cross-ties and corrugations, on the small tanker of the hold model's tests and on a table of stresses."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from attrs import evolve
from pytest import approx

from hullcheck import InputError, Profile
from hullcheck.stresses import Stresses
from hullcheck.testing import run_step
from hullcheck_column_buckling._columns import cross_tie_section
from hullcheck_column_buckling._inputs import Settings, TypedTie
from hullcheck_column_buckling._step import _columns

from ..hold_model.holds import CORRUGATED, OPEN, case, tanker

TIE = {"y": [0, 3], "z": [5, 6], **OPEN, "face_plate": "FB100x12", "stiffener": None}
TYPED = {
    "name": "tie",
    "elements": [1, 2],
    "length": 15000,
    "depth": 1000,
    "thickness": 16,
    "face_plate": "FB400x26",
    "yield_stress": 315,
}


def checks(run):
    return [each for each in run.checks if each.step == "column_buckling"]


@pytest.fixture(scope="module")
def tied():
    tie = {key: value for key, value in TIE.items() if value}
    return run_step("column_buckling", tanker(2, cross_tie=[tie], case=[case(["C-C"] * 3, 2.0)]))


def test_a_cross_tie_carries_the_force_of_the_model(tied):
    """The web and the face plates of one frame are cut at mid-length, and their forces are added."""
    model, (check, *_) = tied.output("hold_model"), checks(tied)
    plates, bars, element = model.plates, model.bars, int(check.where.split(";")[0].split()[1])
    centres = model.nodes[plates.corners[:, [0, 2]]].mean(axis=1)
    here = centres[element - 1]
    cut = (plates.part == plates.part[element - 1]) & np.isclose(centres[:, :2], here[:2]).all(axis=1)
    faces = np.isclose(model.nodes[bars.ends].mean(axis=1)[:, :2], here[:2]).all(axis=1) & (
        bars.profile == "FB100x12"
    )
    row = model.cases.index(check.case)
    force = -plates.stress[row, cut, 0].mean() * 12 * 1000 - bars.axial[row, faces].sum() * 1200
    assert faces.sum() == 2
    assert check.demand.terms["sigma_av"].value * (11 * 1000 + 2 * 1100) == approx(force, rel=0.03)


def test_a_cross_tie_spans_the_whole_centre_tank(tied):
    """Euler's stress with f_end = 2, over 6 m, on scantlings less 1 mm. A case in harbour allows 0.65."""
    check = checks(tied)[0]
    inertia, area = 2 * 11 * 100**3 / 12 + 1000 * 11**3 / 12, 11 * 1000 + 2 * 1100
    assert check.demand.terms["sigma_cr"].value == approx(2 * math.pi**2 * 206000 * inertia / area / 6000**2)
    assert (check.capacity.value, check.part) == (0.65, "Cross-tie")


def test_a_typed_cross_tie_does_not_hide_those_of_the_structure(tied):
    ours = tied.output("hold_model")
    theirs = Stresses(source="theirs", cases=ours.cases, plates=ours.plates, bars=ours.bars, nodes=ours.nodes)
    settings = Settings(cross_ties=(TypedTie(**TYPED),))
    rules = SimpleNamespace(deduction=SimpleNamespace(of=lambda *_: 1.0))
    assert [each.name for each in _columns(theirs, tied.structure, settings, rules)] == ["tie", "Cross-tie"]
    table = evolve(theirs, nodes=None)
    assert [each.name for each in _columns(table, tied.structure, settings, rules)] == ["tie"]


def test_the_section_agrees_with_sectionproperties():
    from sectionproperties.analysis import Section
    from sectionproperties.pre.library import i_section

    shape = Section(i_section(d=1020, b=400, t_f=20, t_w=12, r=0, n_r=1).create_mesh(150))
    shape.calculate_geometric_properties()
    shape.calculate_warping_properties()
    ours = cross_tie_section(1000, 12, Profile.parse("FB400x20"), 0.0)
    strong, weak, _ = shape.get_ic()
    assert (ours.area, ours.inertia) == approx((shape.get_area(), weak), rel=0.01)
    assert ours.torsion == approx((shape.get_j(), shape.get_gamma(), strong + weak), rel=0.03)


def test_a_corrugation_is_one_web_and_one_flange():
    """UR S18's I = t·d²·(3a + c)/12 for half a pitch, with 12 mm less 2 mm."""
    run = run_step("column_buckling", tanker(bulkhead=CORRUGATED, case=[case(["-", "C", "-"], 2.0)]))
    (column,) = (each.column for each in run.output("column_buckling").columns)
    (row, *_) = np.flatnonzero(run.structure.stiffeners.kind == "corrugation")
    flange, web = run.structure.stiffeners.flange_breadth[row], 1600 / math.sin(math.radians(70))
    assert column.length == approx(5000)
    # The unit at the tank's side has a narrower flange, which gives it a smaller radius of gyration.
    whole = 1600**2 * (3 * flange + web) / 12 / (flange + web)
    assert 0.8 * whole < column.section.inertia / column.section.area <= 1.001 * whole
    assert {each.status for each in checks(run)} == {"pass"}
    assert all(
        np.isfinite(run.part_utilisations["column_buckling.corrugation"][each]) for each in column.parts
    )


def test_a_ship_with_no_columns_is_not_held_back():
    run = run_step("column_buckling", tanker(case=[case(["-", "C", "-"], 2.0)]))
    assert checks(run) == []


class TestImported:
    @pytest.fixture
    def run(self, tmp_path):
        rows = [
            "element,case,member,yield_stress,sx,sy,txy",
            "1,A,web_frame,315,-70,0,0",
            "2,A,web_frame,315,-90,0,0",
        ]
        (tmp_path / "stress.csv").write_text("\n".join(rows))

        def run(**table):
            settings = {"imported_stress": {"table": str(tmp_path / "stress.csv")}, "column_buckling": table}
            return run_step("column_buckling", evolve(tanker(2), settings=settings))

        return run

    @pytest.mark.parametrize(("at_sea", "limit"), [([], 0.65), (["A"], 0.75)])
    def test_a_typed_cross_tie(self, run, at_sea, limit):
        """Net, it is a web of 1000 × 15 with face plates of 400 × 25. Its Euler stress is under half of yield."""
        (check,) = checks(run(cross_tie=[TYPED], at_sea=at_sea))
        euler = 2 * math.pi**2 * 206000 * (2 * 25 * 400**3 / 12 + 1000 * 15**3 / 12) / 35000 / 15000**2
        assert check.utilisation == approx(80 * 36800 / 35000 / euler / limit)

    def test_a_ship_with_wing_tanks_must_say_whether_it_has_any(self, run):
        assert [each.status for each in checks(run())] == ["not_assessed"]
        assert checks(run(no_cross_ties=True)) == []

    @pytest.mark.parametrize(
        ("table", "words"),
        [
            ({"cross_tie": [TYPED | {"elements": [7]}]}, "no plate element 7"),
            ({"at_sea": ["B"]}, "no imported case 'B'"),
        ],
    )
    def test_a_wrong_name_is_refused(self, run, table, words):
        with pytest.raises(InputError, match=words):
            run(**table)

"""The step on ships with hulls: loads, pressures, the cache and the report's blocks."""

import numpy as np
import pytest
from attrs import evolve

import hullcheck
from hullcheck import Condition, Hull, InputError, Station, Weight
from hullcheck.report import Paragraph, Plot, Table
from hullcheck.testing import assert_conforms, barge, run_step
from hullcheck_direct_wave import _responses as responses
from hullcheck_direct_wave._hydro import ship as strip_ship
from hullcheck_direct_wave._hydro_inputs import section_at
from hullcheck_direct_wave._validation import PROBLEMS


@pytest.fixture(scope="module")
def run():
    return run_step("direct_wave", barge())


def loaded(**changes):
    return barge(conditions=barge().conditions[1:], **changes)


def notes(run):
    return " ".join(note.text for note in run.notes if note.step == "direct_wave")


def test_it_conforms():
    assert_conforms("direct_wave", loaded(), "ccs-gd05-2003")


def test_each_condition_has_its_loads_and_the_envelope_holds_them_all(run):
    moments = [run.value("direct_wave.long_term_moment", case) for case in ("light", "loaded")]
    assert moments[0] != pytest.approx(moments[1], rel=0.01)
    assert run.value("direct_wave.long_term_moment") == max(moments)
    loads = run.output("direct_wave")
    assert loads.envelope.moment_min.min() == min(
        loads.of(case).moment_min.min() for case in ("light", "loaded")
    )
    assert run.curve("direct_wave.moment_hog", "light").at(100) == pytest.approx(
        loads.of("light").moment_max.max()
    )


def test_its_loads_can_drive_the_hull_girder_check():
    by_formula, direct = (
        run_step("hull_girder", loaded(use={"wave_loads": step})) for step in ("rule_wave", "direct_wave")
    )
    hogging = [each.output("wave_loads").of("loaded").at(100).moment_max for each in (by_formula, direct)]
    used = [
        each.check("hull_girder.bending", "loaded", "midship").utilisation for each in (by_formula, direct)
    ]
    assert hogging[1] > hogging[0]
    assert used[1] > used[0]


def test_the_table_of_pressures_is_the_function_at_its_nodes(run):
    columns, deep = run.tables["direct_wave.pressures"].columns, run.output("still_water").conditions[1]
    x, y, z, amplitude = (
        columns[name][columns["case"] == deep.name] for name in ("x", "y", "z", "amplitude")
    )
    assert run.output("direct_wave").pressure(x, y, z, deep.draught) == pytest.approx(amplitude)


def test_the_pressure_is_a_function_of_position_and_draught(run):
    pressure = run.output("direct_wave").pressure
    light, deep = (each.draught for each in run.output("still_water").conditions)
    x = 100 - 1e-9
    keel, side = (run.value(f"direct_wave.pressure_{place}", "loaded") for place in ("keel", "waterline"))
    assert pressure(x, [0, 16, -16, 16], [0, deep, deep, 18], deep) == pytest.approx(
        [keel, side, side, side], rel=0.01
    )
    at_keel = [float(pressure(100, 0, 0, draught)) for draught in (1, light, (light + deep) / 2, deep, 17)]
    assert at_keel == pytest.approx(
        [at_keel[1], at_keel[1], (at_keel[1] + at_keel[3]) / 2, at_keel[3], at_keel[3]]
    )
    assert pressure(np.zeros((3, 1)), np.zeros(4), 0, deep).shape == (3, 4)
    assert np.isnan(pressure([np.nan, 100], [0, np.nan], 0, deep)).all()


def test_roll_radius_and_damping_are_the_clauses(run):
    """2.3.3: 0.35B at full load, 0.32B in ballast, and a tenth of critical."""
    conditions = (evolve(barge().conditions[1], kind="full"),)
    full = run_step("direct_wave", barge(conditions=conditions))
    assert full.value("direct_wave.roll_radius", "loaded") == pytest.approx(0.35 * 32)
    assert run.value("direct_wave.roll_radius", "light") == pytest.approx(0.32 * 32)
    assert run.value("direct_wave.roll_damping", "light") == 0.1


def test_missing_heights_are_assumed_and_listed(run):
    """The hull's own centre is at half the depth, so the assumption reproduces it."""
    found = run_step("direct_wave", loaded(weights=(evolve(barge().weights[0], vcg=None),)))
    for name in ("long_term_moment", "metacentric_height"):
        assert found.value(f"direct_wave.{name}", "loaded") == pytest.approx(
            max(run.value(f"direct_wave.{name}", "loaded"), 0.12 * 32), rel=0.005
        )
    assert "half the depth" in notes(found)
    assert "half the depth" not in notes(run)


def test_the_moment_is_about_the_neutral_axis(run):
    """The waves' thrust on the barge's ends acts below the axis, so the moment depends on its height."""
    about_gravity = run_step("direct_wave", loaded(sections=()))
    assert "centre of gravity" in notes(about_gravity)
    assert "centre of gravity" not in notes(run)
    ratio = run.value("direct_wave.long_term_moment", "loaded") / about_gravity.value(
        "direct_wave.long_term_moment"
    )
    assert 0.001 < abs(ratio - 1) < 0.05


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"particulars": evolve(barge().particulars, speed=None)}, "Add `speed`"),
        ({"weights": (Weight(name="top heavy", mass=16000, start=0, end=200, vcg=60),)}, "GM is -"),
    ],
)
def test_without_speed_or_stability_there_are_moments_and_no_pressures(changes, warning):
    found = run_step("direct_wave", loaded(**changes))
    assert found.value("direct_wave.long_term_moment") > 0
    assert found.output("direct_wave").pressure is None
    assert warning in notes(found)


def test_without_a_hull_or_responses_it_says_what_to_add():
    particulars = evolve(barge().particulars, block_coefficient=1.0)
    found = run_step("direct_wave", barge(particulars=particulars, hull=None, tanks=(), conditions=()))
    (record,) = (step for step in found.steps if step.name == "direct_wave")
    assert record.status == "skipped"
    assert "direct_wave.raos" in record.reason


def test_responses_are_reported_where_asked_and_designed_amidships(run):
    found = run_step("direct_wave", loaded(settings={"direct_wave": {"x": 0.0}}))
    assert found.curve("direct_wave.moment_rao", "loaded", "180").y == pytest.approx(0)
    assert found.value("direct_wave.long_term_moment") == pytest.approx(
        run.value("direct_wave.long_term_moment", "loaded")
    )
    with pytest.raises(InputError, match="250 m is outside the hull"):
        run_step("direct_wave", loaded(settings={"direct_wave": {"x": 250.0}}))


def test_the_cache_survives_a_change_of_plate_and_is_rebuilt_when_damaged(tmp_path, monkeypatch):
    solved, solve = [], strip_ship.solve_sections
    monkeypatch.setattr(strip_ship, "solve_sections", lambda *given: solved.append(1) or solve(*given))
    monkeypatch.setenv("HULLCHECK_CACHE", str(tmp_path))
    coarse = {"direct_wave": {"strips": 20, "strip_panels": 12}}
    first = run_step("direct_wave", loaded(settings=coarse))

    (section,) = barge().sections
    thicker = evolve(section, plates=(evolve(section.plates[0], thickness=90), *section.plates[1:]))
    changed = run_step("direct_wave", loaded(settings=coarse, sections=(thicker,)))
    assert len(solved) == 1
    assert changed.value("direct_wave.long_term_moment") != first.value("direct_wave.long_term_moment")

    for entry in tmp_path.rglob("*.cache"):
        entry.write_bytes(entry.read_bytes()[:-100])
    again = run_step("direct_wave", loaded(settings=coarse))
    assert len(solved) == 2
    assert again.value("direct_wave.long_term_moment") == first.value("direct_wave.long_term_moment")

    run_step(
        "direct_wave", barge(settings=coarse, conditions=(Condition(name="loaded", fill={"cargo": 0.51}),))
    )
    assert len(solved) == 3


def test_the_panel_method_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(responses, "find_spec", lambda _: None)
    found = run_step("direct_wave", loaded(settings={"direct_wave": {"method": "panel"}}))
    assert "pip install" in found.check("direct_wave.assessed").reason


def test_a_section_between_stations_has_the_hulls_breadth_and_a_tunnel_stays_a_tunnel():
    hull = Hull((Station(0, [0, 4, 4], [0, 0, 6]), Station(10, [0, 2], [2, 6])))
    section = section_at(hull, 5)
    assert 2 * np.trapezoid(section.real, section.imag) == pytest.approx((48 + 8) / 2, rel=1e-5)
    skegs = [0, 1, 2, 3, 4], [2, 2, 0, 0, 6]
    assert section_at(Hull((Station(0, *skegs), Station(10, *skegs))), 5).imag == pytest.approx(skegs[1])


def test_a_hull_that_the_strips_cannot_describe_does_not_pass(run):
    twin = [0, 6, 9, 13, 16, 16], [9, 9, 0, 0, 3, 18]
    hull = Hull((Station(0, *twin), Station(200, *twin)))
    found = run_step("direct_wave", barge(hull=hull, tanks=(), conditions=barge().conditions[:1]))
    assert found.check("direct_wave.hull", "light").status == "not_assessed"
    assert not [check for check in run.checks if check.step == "direct_wave"]


def test_the_report_plots_responses_and_sets_the_methods_side_by_side():
    found = hullcheck.check(loaded(), only=["direct_wave", "static_wave"])
    (chapter,) = (each for each in found.chapters() if each.name == "direct_wave")
    assert not [block for block in chapter.blocks if isinstance(block, Paragraph) and block.warning]
    plots = [block for block in chapter.blocks if isinstance(block, Plot)]
    assert [line.label for line in plots[0].charts[0].lines][:2] == ["180°", "150°"]
    assert plots[1].charts[0].log_y
    methods = [block for block in chapter.blocks if isinstance(block, Table)][-1]
    assert [(row[0], row[-1]) for row in methods.rows] == [
        ("Direct calculation", "No"),
        ("Rule formula", "Yes"),
        ("Static wave", "No"),
    ]


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.title)
def test_reference_problems(problem):
    assert [each for each in problem.solve() if not each.holds] == []

"""The step, on CalculiX itself and on stand-ins for it that fail."""

import csv
import sys
import threading
from pathlib import Path

import attrs
import numpy as np
import pytest
from pytest import approx

import hullcheck
from hullcheck import InputError, Panel, Particulars, Profile, Ship
from hullcheck.testing import assert_conforms, run_step
from hullcheck_panel_collapse import _batch as batch
from hullcheck_panel_collapse import _validation as reference
from hullcheck_panel_collapse._calculix import find_solver, solve
from hullcheck_panel_collapse._curve import Collapse, Ending
from hullcheck_panel_collapse._model import Imperfections, Loading, MeshDensity, Run

STEP = "panel_collapse"
needs_ccx = pytest.mark.skipif(not find_solver(), reason="CalculiX is not installed")
PANEL = Panel(
    name="p",
    member="bottom",
    length=600,
    breadth=600,
    thickness=22,
    thickness_deduction=0,
    yield_stress=315,
    stiffener=Profile.parse("FB150x15"),
    compression_x=100,
    compression_y=40,
)


def ship(panel=PANEL, **settings):
    table = {"panels": ["p"], "mesh": [8, 2, 2], **settings}
    return Ship(particulars=Particulars(name="Panel"), panels=(panel,), settings={STEP: table})


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("HULLCHECK_CACHE", str(tmp_path / "cache"))


@pytest.fixture
def program(tmp_path, monkeypatch):
    """Puts a shell script in CalculiX's place."""
    if sys.platform == "win32":
        pytest.skip("the stand-in is a shell script")

    def install(script):
        path = tmp_path / "ccx"
        path.write_text(f'#!/bin/sh\n[ "$1" = -v ] && echo "This is Version 0.1" && exit\n{script}\n')
        path.chmod(0o755)
        monkeypatch.setenv("HULLCHECK_CCX", str(path))

    return install


@pytest.fixture
def solved(program, monkeypatch):
    """Every run collapses on (σx/250)^1.5 + (σy/100)^1.5 = 1, less a share for pressure. Lists the runs."""
    program("exit 1")
    runs = []

    def solve(run, solver, cancelled):
        runs.append(run)
        shares = np.array([run.loading.share_x, run.loading.share_y])
        peak = (1 - run.loading.pressure) * shares / np.sum((shares / (250, 100)) ** 1.5) ** (1 / 1.5)
        x, y = np.outer(peak, [0, 1, 0.9]).tolist()
        strain, shape = [0, 1e-3, 2e-3], [[0, 0, 1], [1, 0, 0], [0, 1, -1]]
        return Collapse(ending="peak", strain_x=strain, strain_y=strain, stress_x=x, stress_y=y, shape=shape)

    monkeypatch.setattr(batch, "solve", solve)
    return runs


@needs_ccx
@pytest.mark.parametrize("problem", [reference.squash, reference.euler])
def test_closed_form_limits(problem):
    assert {comparison.holds for comparison in problem(find_solver())} == {True}


@needs_ccx
def test_pressure_bends_the_plate_first_and_the_ratio_is_then_held():
    specimen = attrs.evolve(reference.STOCKY, span=1200, thickness=8, web_height=200)
    run = Run(specimen, Loading(1, 0.3, 0.2), Imperfections(0.5, 0.5, 0.5, 1), MeshDensity(2, 2, 2, 0.15))
    found = solve(run, find_solver(), threading.Event())
    assert found.ending.is_collapse
    assert (found.stress_x[0], found.stress_y[0]) == (0, 0)
    assert found.stress_y == approx(0.3 * np.array(found.stress_x), rel=0.01, abs=0.1)
    assert np.mean(found.shape, axis=0)[2] > 0
    unpressed = solve(attrs.evolve(run, loading=Loading(1, 0.3)), find_solver(), threading.Event())
    assert found.ultimate[0] < unpressed.ultimate[0]


@needs_ccx
def test_the_half_model_gives_the_whole_models_curve():
    run = Run(reference.STOCKY, Loading(1, 0.4), Imperfections(3, 1, 1, 1), MeshDensity(2, 2, 2, 0.25))
    half, whole = (
        solve(attrs.evolve(run, extent=extent), find_solver(), threading.Event())
        for extent in ("half", "whole")
    )
    assert half.stress_x == approx(whole.stress_x, rel=2e-3)


def test_conforms(solved):
    assert_conforms(STEP, ship())


def test_it_runs_only_on_request(solved):
    run = hullcheck.check(attrs.evolve(ship(), settings={}))
    assert not solved
    assert not [check for check in run.checks if check.step == STEP]


def test_the_panels_own_ratio_is_checked_with_both_plate_shapes(solved):
    run = run_step(STEP, ship(attrs.evolve(PANEL, length=1800)))
    checks = {check.case: check.utilisation for check in run.checks if check.step == STEP}
    expected = approx((2 * 0.4**1.5) ** (1 / 1.5))
    assert checks == {"1:0.4, 0 kN/m², m = 1": expected, "1:0.4, 0 kN/m², m = 3": expected}


def test_its_capacities_reach_the_interaction_formulae(solved):
    run = run_step("panel_ultimate", ship(attrs.evolve(PANEL, pressure=100, thickness_deduction=None)))
    names = ["ultimate_x", "ultimate_y", "ultimate_x_without_pressure", "ultimate_y_without_pressure"]
    assert [run.value(f"panel_ultimate.{name}", None, "p") for name in names] == approx([225, 90, 250, 100])
    assert {each.specimen.thickness for each in solved} == {21}


def test_a_panel_of_other_scantlings_keeps_s35(solved):
    both = attrs.evolve(ship(), panels=(PANEL, attrs.evolve(PANEL, name="q", thickness=21)))
    sources = {
        each.label: each.sources[0]
        for each in run_step("panel_ultimate", both).output("panel_ultimate").findings
    }
    assert sources["p"] == "the collapse analysis"
    assert "S35" in sources["q"]


@pytest.mark.parametrize("settings", [{"plate_shape": "paper"}, {"mesh": [4, 2, 2]}])
def test_a_run_that_overrates_the_panel_neither_passes_nor_gives_a_capacity(solved, settings):
    run = run_step("panel_ultimate", ship(attrs.evolve(PANEL, length=1800), **settings))
    assert run.check(f"{STEP}.strength", "1:0.4, 0 kN/m², m = 3", "p").status == "not_assessed"
    assert "S35" in run.output("panel_ultimate").findings[0].sources[1]


def test_an_interrupted_batch_resumes(solved, monkeypatch):
    finish = batch.solve

    def interrupted(run, *rest):
        if len(solved) == 2:
            raise KeyboardInterrupt
        return finish(run, *rest)

    monkeypatch.setattr(batch, "solve", interrupted)
    with pytest.raises(KeyboardInterrupt):
        run_step(STEP, ship(jobs=1))
    monkeypatch.setattr(batch, "solve", finish)
    shown = []
    hullcheck.check(ship(), only=[STEP], progress=lambda *state: shown.append(state[1:]))
    assert len(solved) == len(set(solved)) == 3
    assert shown[-1] == (3, 3)


def test_runs_go_in_parallel(solved, monkeypatch):
    finish, together = batch.solve, threading.Barrier(3, timeout=60)
    monkeypatch.setattr(batch, "solve", lambda *arguments: (together.wait(), finish(*arguments))[1])
    assert len(run_step(STEP, ship(jobs=3)).output(STEP).analyses) == 3


@pytest.mark.parametrize(
    ("script", "pressure", "reason"),
    [
        ("echo ' *ERROR: increment size smaller than minimum'; exit 201", 0, "with no peak"),
        ("echo ' *ERROR: too many cutbacks'; exit 201", 50, "before the full pressure"),
        ("echo ' *ERROR in u_calloc: out of memory'; exit 16", 0, "status 16: *ERROR in u_calloc"),
        ("exec sleep 60", 0, "time limit"),
    ],
)
def test_a_solver_that_stops_gives_no_result(program, script, pressure, reason):
    program(script)
    limit = {"time_limit": 0.005} if "sleep" in script else {}
    run = run_step("panel_ultimate", ship(attrs.evolve(PANEL, pressure=pressure), **limit))
    check = run.check(f"{STEP}.strength", f"1:0, {pressure} kN/m², m = 1", "p")
    assert check.status == "not_assessed"
    assert reason in check.reason
    assert not [value for value in run.values if value.step == STEP]
    assert "S35" in run.output("panel_ultimate").findings[0].sources[0]
    program("exit 1")  # The report's validation appendix runs the solver too, with no time limit.
    assert not any(chapter.failure for chapter in run.chapters())


@pytest.fixture
def stopping(solved, monkeypatch):
    """Runs along the stiffeners stop at `share` of their peak, unless the increment is below `finishes_below`."""
    finish = batch.solve

    def install(share, finishes_below=0.0):
        def solve(run, *rest):
            found = finish(run, *rest)
            if run.loading.share_y or run.density.increment < finishes_below:
                return found
            # The first try gets furthest.
            reached = (share - 0.08 + run.density.increment) * np.array([0, 0.5, 1]) * found.stress_x[1]
            return attrs.evolve(found, ending="stopped", stress_x=reached.tolist())

        monkeypatch.setattr(batch, "solve", solve)

    return install


def test_a_stopped_run_is_tried_again_with_half_the_increment(solved, stopping):
    stopping(0.5, finishes_below=0.05)
    run = run_step(STEP, ship())
    along = run.output(STEP).analyses[0]
    assert (along.run.density.increment, along.ultimate[0]) == approx((0.04, 250))
    assert [each.density.increment for each in solved if not each.loading.share_y] == [0.08, 0.04]


def test_a_run_that_always_stops_keeps_its_furthest_try(solved, stopping):
    stopping(0.5)
    along = run_step(STEP, ship()).output(STEP).analyses[0]
    assert "σx = 125.0" in along.failure
    assert [each.density.increment for each in solved if not each.loading.share_y] == [0.08, 0.04, 0.02]


@pytest.mark.parametrize(("compression", "status"), [(120, "pass"), (130, "not_assessed")])
def test_the_closed_form_cannot_pass_beyond_a_run_that_stopped(stopping, compression, status):
    stopping(0.5)
    run = run_step("panel_ultimate", ship(attrs.evolve(PANEL, compression_x=compression, compression_y=0)))
    check = run.check("panel_ultimate.interaction", None, "p")
    assert (check.status, check.utilisation < 0.6) == (status, True)


def test_the_calibration_runs_the_panels_of_its_table(solved, tmp_path):
    path = tmp_path / "runs.csv"
    assert hullcheck.main(["panel-calibration", "--rounds", "1", "--out", str(path)]) == 3, (
        "too few for a fit"
    )
    stored = Path(__file__).parents[3] / "docs" / "data" / "panel-calibration.csv"
    with path.open() as new, stored.open() as old:
        rows = [[row[:8] for row in csv.reader(file)] for file in (new, old)]
    assert rows[0] == rows[1][:15]


def test_without_capacities_only_the_panels_own_load_is_run(solved):
    run = run_step("panel_ultimate", ship(capacities=False))
    assert [each.loading for each in solved] == [Loading(1, 0.4)]
    assert "S35" in run.output("panel_ultimate").findings[0].sources[0]


def test_a_crash_is_not_cached(program):
    program("exit 139")
    run_step(STEP, ship())
    program("echo 'Job finished'")
    assert run_step(STEP, ship()).output(STEP).analyses[0].collapse.ending == Ending.STOPPED


def test_without_calculix_it_says_how_to_get_it(monkeypatch, tmp_path):
    monkeypatch.setenv("HULLCHECK_CCX", str(tmp_path / "absent"))
    assert "apt install calculix-ccx" in run_step(STEP, ship()).check(f"{STEP}.assessed").reason
    assert hullcheck.main(["panel-paper", "--out", str(tmp_path / "runs.csv")]) == 3


@pytest.mark.parametrize(
    ("changes", "settings", "message"),
    [
        ({}, {"panels": ["pp"]}, "no panel 'pp'"),
        ({}, {"panels": []}, "at least one"),
        ({}, {"ratios": [[0, 0]]}, "above zero"),
        ({"compression_x": -5, "compression_y": 0}, {"capacities": False}, "no compression"),
        ({"stiffener": None}, {}, "needs its 'stiffener'"),
        ({"stiffener": Profile.parse("T300x10+400x20")}, {}, "too broad"),
        ({"thickness_deduction": 15}, {}, "is not less than"),
        ({"length": 600_000}, {}, "bricks"),
    ],
)
def test_wrong_input_is_refused(solved, changes, settings, message):
    with pytest.raises(InputError, match=message):
        run_step(STEP, ship(attrs.evolve(PANEL, **changes), **settings))


def test_the_papers_study_recovers_known_exponents(solved, tmp_path, capsys):
    path = tmp_path / "runs.csv"
    assert hullcheck.main(["panel-paper", "--mesh", "2", "2", "2", "--out", str(path)]) == 0
    printed = capsys.readouterr().out
    assert printed.count("our fit: a = 1.50, b = 1.50") == 2
    assert "a = exp(0.405 " in printed
    with path.open() as file:
        assert len(list(csv.DictReader(file))) == len(solved) == 128
    assert {run.imperfections.half_waves for run in solved} == {3}
    assert hullcheck.main(["panel-paper", "--read", str(path)]) == 0
    assert capsys.readouterr().out == printed
    assert solved[0].imperfections.plate == approx(0.1 * 3.015**2 * 11, rel=1e-3)
    assert solved[0].imperfections.column == solved[0].imperfections.tripping == approx(0.0015 * 2550)

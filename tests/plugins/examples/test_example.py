import json
import shutil

import pytest
from attrs import evolve

import hullcheck


@pytest.fixture
def folder(tmp_path):
    assert hullcheck.main(["init", str(tmp_path / "new" / "ship")]) == 0
    return tmp_path / "new" / "ship"


def test_init_overwrites_only_when_forced(folder, capsys):
    (folder / "ship.toml").write_text("mine")
    (folder / "hull.csv").unlink()
    assert hullcheck.main(["init", str(folder)]) == 2
    assert "already has ship.toml" in capsys.readouterr().err
    assert (folder / "ship.toml").read_text() == "mine"
    assert not (folder / "hull.csv").exists()
    assert hullcheck.main(["init", str(folder), "--force"]) == 0
    assert hullcheck.load_ship(folder / "ship.toml").name == "Example VLCC"


def test_init_refuses_a_file_for_a_folder(folder):
    assert hullcheck.main(["init", str(folder / "ship.toml"), "--force"]) == 2


def test_demo_passes_on_the_check_options(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert hullcheck.main(["demo", "--only", "rule_wave", "--format", "json", "--ruleset", "classical"]) == 3
    results = json.loads((tmp_path / "hullcheck-demo" / "results.json").read_text(encoding="utf-8"))
    assert (results["ruleset"], results["only"]) == ("classical", ["rule_wave"])


def assert_believable(ship_file):
    run = hullcheck.check(ship_file, only=["hull_girder"])
    assert {check.status for check in run.checks} == {"pass"}
    assert 0.7 < max(check.utilisation for check in run.checks) < 0.97
    conditions = run.output("still_water").conditions
    assert [each.kind for each in conditions] == ["full", "full", "ballast", "ballast"]
    for each in conditions:
        assert 2 + 0.02 * 320 < each.draught <= 20.85
        assert abs(each.draught_aft - each.draught_fore) < 0.015 * 320
        assert each.gm > 1


def test_the_hull_girder_passes_on_merit(folder):
    assert_believable(folder / "ship.toml")


def test_it_runs_on_the_lines_of_kvlcc2(folder, shared):
    shutil.copy(shared / "data" / "hulls" / "kvlcc2.csv", folder / "hull.csv")
    assert_believable(folder / "ship.toml")


def assert_passes_on_merit(run):
    assert run.verdict == "pass"
    assert [check.id for check in run.checks if check.status == "fail"] == [], "no advisory check fails"
    assert not [note for note in run.notes if "repeats" in note.text]
    for step in "allowable_stress", "plate_buckling", "sloshing":
        worst = max(check.utilisation or 0 for check in run.checks if check.id.startswith(step))
        assert 0.5 < worst <= 1


@pytest.mark.parametrize("bulkheads", [0, pytest.param(1, marks=pytest.mark.slow)])
def test_the_smaller_tankers_pass_with_corrugated_bulkheads(tmp_path, bulkheads):
    assert hullcheck.main(["init", str(tmp_path), "--bulkheads", str(bulkheads)]) == 0
    run = hullcheck.check(tmp_path / "ship.toml")
    assert_passes_on_merit(run)
    model = run.output("hold_model")
    assert model.holds.longitudinal_bulkheads == bulkheads
    assert model.plates.corrugated.any()
    assert all(each.gm > 1 for each in run.output("still_water").conditions)


@pytest.mark.slow
def test_the_vlcc_passes_on_merit(folder):
    assert_passes_on_merit(hullcheck.check(folder / "ship.toml"))


@pytest.mark.slow
def test_the_mr_passes_with_a_corrugated_centreline_bulkhead(tmp_path):
    assert hullcheck.main(["init", str(tmp_path), "--example", "mr"]) == 0
    run = hullcheck.check(tmp_path / "ship.toml")
    assert_passes_on_merit(run)
    assert run.structure.corrugated_wall.heights == (4.25, 19.6)
    columns = {check.subject for check in run.checks if check.id == "column_buckling.corrugation"}
    assert columns == {"Longitudinal bulkhead", "Transverse bulkhead"}


def test_the_vlcc_is_short(folder):
    # The names in Chinese are optional, and describe nothing.
    files = [path for path in folder.iterdir() if path.name not in ("hull.csv", "names.csv")]
    assert sum(len(path.read_text("utf-8").splitlines()) for path in files) < 500


def test_thin_floors_fail_in_the_floors(tmp_path):
    assert hullcheck.main(["init", str(tmp_path), "--bulkheads", "0"]) == 0
    ship = hullcheck.load_ship(tmp_path / "ship.toml")
    floors = tuple(evolve(floor, thickness=0.25 * floor.thickness) for floor in ship.structure.floors)
    ship = evolve(ship, structure=evolve(ship.structure, floors=floors))
    run = hullcheck.check(ship, only=["allowable_stress", "plate_buckling"])
    failed = [check for check in run.checks if check.status == "fail"]
    assert max(failed, key=lambda check: check.utilisation).part.startswith("Floor")
    assert {"allowable_stress.von_mises", "plate_buckling.factor"} <= {
        c.id for c in failed if c.subject == "floor"
    }

import pytest

import hullcheck


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("container")
    assert hullcheck.main(["init", str(folder), "--example", "container"]) == 0
    return folder


@pytest.fixture(scope="module")
def run(folder):
    return hullcheck.check(folder / "ship.toml")


def test_it_passes_on_merit(run):
    assert (run.ruleset, run.verdict) == ("iacs-ur-s11a", "pass")
    assert {check.status for check in run.checks} == {"pass"}
    assert [note.text for note in run.notes if note.kind == "warning"] == []
    for step in "hull_girder", "girder_buckling", "girder_ultimate":
        assert (
            0.75
            < max(each.utilisation or 0 for each in run.checks if each.step == step and each.required)
            < 0.98
        )


def test_it_floats_as_a_ship_does_and_always_hogs(run):
    still_water = run.output("still_water")
    for each in still_water.conditions:
        assert 5 < each.draught <= 12
        assert 0 < each.draught_aft - each.draught_fore < 0.02 * 220
        assert each.gm > 0.5
    assert (still_water.envelope.at([55, 110, 154]).moment_min > 0).all()


def test_it_is_short(folder):
    # The names in Chinese are optional, and describe nothing.
    files = [path for path in folder.iterdir() if path.name != "names.csv"]
    assert sum(len(path.read_text("utf-8").splitlines()) for path in files) < 250


@pytest.mark.parametrize(("name", "bulkheads"), [("vlcc", "2"), ("product", "1"), ("coastal", "0")])
def test_a_tanker_is_chosen_by_name_or_by_its_bulkheads(tmp_path, name, bulkheads):
    assert hullcheck.main(["init", str(tmp_path / "a"), "--example", name]) == 0
    assert hullcheck.main(["init", str(tmp_path / "b"), "--bulkheads", bulkheads]) == 0
    assert (tmp_path / "a" / "ship.toml").read_bytes() == (tmp_path / "b" / "ship.toml").read_bytes()

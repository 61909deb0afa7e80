import io
import os
from pathlib import Path

import openpyxl
import pytest
from attrs import evolve, frozen
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

import hullcheck
from hullcheck import InputError, Profile, load_ship
from hullcheck.editing import Change, ChangedOnDisk, ShipFiles

TABLE = "member;from;to;thickness (cm);yield_stress\nbottom;0 0;10 0;1,45;315\ndeck;0 9;10 9;1,2;235\n"
SHIP = """format = 1
[ship]
name = "Box"
[[section]]
name = "headers"
x = 10
[[section.plate]]
member = "deck"
from = [0, 9]
to = [10, 9]
thickness = 12  # thin
yield_stress = 235
[[section]]
name = "inline"
x = 20
plate = [{ member = "deck", from = [0, 9], to = [10, 9], thickness = 12, yield_stress = 235 }]
[[section]]
name = "text"
x = 30
plate = "tables/plates.csv"
[[section]]
name = "workbook"
x = 40
plate = "../book.xlsx#Sheet"
"""
FIRST, IN_TABLE = ("section", 0, "plate", 0), ("section", 2, "plate", 1)


@pytest.fixture
def path(write):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for line in TABLE.splitlines():
        book.active.append(line.split(";"))
    book.save(content)
    write("book.xlsx", content.getvalue())
    write("ship/tables/plates.csv", TABLE)
    return write("ship/box.toml", SHIP)


def contents(folder):
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in folder.rglob("*.*")}


EDITS = st.one_of(
    st.fixed_dictionaries({"thickness": st.integers(8, 400).map(lambda eighths: eighths / 8)}),
    st.fixed_dictionaries({"yield_stress": st.sampled_from([235, 355.0])}),
    st.fixed_dictionaries({"name": st.none() | st.from_regex(r"[=@a甲][\"';,#<\\b]{0,4}", fullmatch=True)}),
    st.just({"stiffener": Profile.parse("T400x11.5+150x18"), "spacing": 812.5}),
    st.just({"stiffener": None, "spacing": None}),
)


@settings(
    derandomize=True,
    max_examples=12,
    deadline=None,
    phases=[Phase.generate],
    suppress_health_check=list(HealthCheck),
)
@given(edits=st.lists(st.tuples(st.integers(0, 5), EDITS), min_size=1, max_size=5))
def test_a_load_gives_the_edited_values_and_nothing_else_changes(path, tmp_path, edits):
    def plates(ship):
        return [plate for section in ship.sections for plate in section.plates]

    original, files = contents(tmp_path), ShipFiles(path)
    expected = plates(files.ship())
    for index, values in edits:
        for key, value in values.items():
            if value is None:
                files.remove(expected[index], key)
            else:
                files.set(expected[index], key, value)
        expected[index] = evolve(expected[index], **values)
    in_memory = files.ship()
    assert contents(tmp_path) == original
    files.save()
    saved = load_ship(path)
    assert saved.sections == in_memory.sections
    assert saved.source.hashes == in_memory.source.hashes
    for found, wanted in zip(plates(saved), expected, strict=True):
        assert found.thickness == pytest.approx(wanted.thickness, rel=1e-14)  # It is written in cm.
        assert evolve(found, thickness=wanted.thickness) == wanted
    while files.undo():
        pass
    files.save()
    assert contents(tmp_path) == original


def test_setting_the_same_values_changes_no_byte(path):
    files = ShipFiles(path)
    for section in files.ship().sections:
        for plate in section.plates:
            files.set(plate, "thickness", plate.thickness)
            files.remove(plate.origin, "radius")
    assert (files.changes(), files.save(), files.undo()) == ((), (), False)


def test_changes_run_from_the_first_value_to_the_last(path):
    files = ShipFiles(path)
    for thickness in (13, 14.5):
        files.set(FIRST, "thickness", thickness)
    files.set("ship", "depth", 9)
    assert files.changes() == (
        Change(path, 12, (*FIRST, "thickness"), 12, 14.5),
        Change(path, 4, ("ship", "depth"), None, 9),
    )
    assert "not saved in box.toml" in files.ship().source.notes[-1]


def test_edits_together_are_undone_together_and_fail_together(path):
    files = ShipFiles(path)
    with files.together():
        files.set(FIRST, "thickness", 20)
        files.set(IN_TABLE, "thickness", 20)
    with pytest.raises(InputError, match="did you mean 'thickness'"), files.together():
        files.set(FIRST, "thickness", 30)
        files.set(IN_TABLE, "thicknes", 30)
    assert [change.after for change in files.changes()] == [20, "2"]
    assert files.undo()
    assert files.unsaved == ()


@pytest.mark.parametrize(
    ("entry", "key", "value", "cause"),
    [
        (("section", 9), "x", 1, "box.toml: section #10.x: there is no entry 10"),
        ("tank.1C", "density", 1, "there is no list 'tank'"),
        (FIRST, "thickness", float("nan"), "cannot be written in a ship file"),
        (FIRST, "thickness.a", 1, "there is no 'a' within 12"),
        (object(), "thickness", 1, "does not know its place"),
    ],
)
def test_a_wrong_edit_is_refused(path, entry, key, value, cause):
    with pytest.raises(InputError, match=cause):
        ShipFiles(path).set(entry, key, value)


@pytest.mark.parametrize(("entry", "key"), [(FIRST, "thickness"), ("static_wave", "height")])
def test_a_ship_that_cannot_be_read_is_not_saved(path, entry, key):
    files = ShipFiles(path)
    files.set(entry, key, -1)
    with pytest.raises(InputError, match=f"box.toml.*{key}: must be"):
        files.save()
    assert path.read_text() == SHIP


def test_a_change_on_disk_is_never_overwritten(path, write):
    files = ShipFiles(path)
    table = write("ship/tables/plates.csv", TABLE.replace("315", "355"))
    files.set(FIRST, "thickness", 20)
    files.set(IN_TABLE, "thickness", 20)
    assert files.changed_on_disk() == (table,)
    with pytest.raises(ChangedOnDisk, match=r"plates\.csv: has changed since it was read"):
        files.save()
    assert (path.read_text(), table.read_text()) == (SHIP, TABLE.replace("315", "355"))


def test_a_locked_file_leaves_every_file_as_it_was(path, tmp_path, monkeypatch):
    def replace(part, target):
        if target.suffix == ".csv":
            raise PermissionError(13, "Permission denied", str(part), None, str(target))
        os.rename(part, target)  # noqa: PTH104

    original, files = contents(tmp_path), ShipFiles(path)
    files.set(FIRST, "thickness", 20)
    files.set(IN_TABLE, "thickness", 20)
    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(InputError, match=r"plates\.csv: cannot be replaced"):
        files.save()
    assert contents(tmp_path) == original


def test_saving_keeps_links_and_permissions(path):
    path.chmod(0o640)
    (link := path.with_name("link.toml")).symlink_to(path)
    files = ShipFiles(link)
    files.set(FIRST, "thickness", 20)
    files.save()
    assert link.is_symlink()
    assert (path.read_text(), path.stat().st_mode & 0o777) == (SHIP.replace("12  #", "20  #"), 0o640)


def test_a_copy_is_whole_and_leaves_the_original(path, write, tmp_path, tmp_path_factory):
    write("ship/own.toml", 'format = 1\nextends = "classical"\n')
    write("ship/model.bdf", "INCLUDE 'grids.bdf'\n")
    write("ship/model.f06", "results")
    folder = tmp_path_factory.mktemp("copy")
    original, files = contents(tmp_path), ShipFiles(path)
    files.set("", "ruleset", "own.toml")
    files.set("", "imported_stress", {"model": "model.bdf", "results": ["model.f06"]})
    files.set("section.*.plate.*", "thickness", 20)
    copied = load_ship(files.save_as(folder))
    assert copied.sections == files.ship().sections
    assert set(contents(folder)) == {"ship.toml", "tables/plates.csv", "book.xlsx", "own.toml", "model.f06"}
    assert all(file.resolve().is_relative_to(folder) for file in copied.source.hashes)
    assert (folder / copied.settings["imported_stress"]["model"]).samefile(path.with_name("model.bdf"))
    files.set(FIRST, "thickness", 21)
    with pytest.raises(InputError, match="is there already"):
        files.save_as(folder)
    assert load_ship(files.save_as(folder, overwrite=True)).sections[0].plates[0].thickness == 21
    with pytest.raises(InputError, match="one of the ship's own files"):
        files.save_as(path.parent, overwrite=True)
    assert contents(tmp_path) == original


def test_an_example_is_copied_byte_for_byte(tmp_path):
    assert hullcheck.main(["init", str(tmp_path / "a"), "--bulkheads", "0"]) == 0
    ShipFiles(tmp_path / "a" / "ship.toml").save_as(tmp_path / "b")
    assert contents(tmp_path / "b") == contents(tmp_path / "a")


def test_a_step_sees_an_unsaved_edit_of_its_own_table_file(write):
    @frozen(kw_only=True)
    class Web:
        depth: float = hullcheck.key("Its depth.", unit="mm")

    @frozen(kw_only=True)
    class Settings:
        web: tuple[Web, ...] = hullcheck.key("Its webs.")

    def webs(settings: Settings):
        return settings

    class Plugin:
        @hullcheck.hookimpl
        def hullcheck_load_providers(self):
            return [hullcheck.Step("webs", webs, "Webs")]

    write("webs.csv", "depth,remarks\n900,a\n800,b\n")
    write("own.toml", 'format = 1\nextends = "classical"\nsteps.webs = "advisory"\n')
    path = write("ship.toml", 'format = 1\nruleset = "own.toml"\nship.name = "Box"\nwebs.web = "webs.csv"\n')
    files = ShipFiles(path, plugins=[Plugin()])
    files.set(("webs", "web", 1), "depth", 700)
    run = hullcheck.check(files.ship(), plugins=[Plugin()], only=["webs"])
    assert [web.depth for web in run.output("webs").web] == [900, 700]

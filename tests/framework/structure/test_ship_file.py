"""`[structure]` in the ship file, its earlier spelling `[hold_model]`, and their faults."""

from pathlib import Path

import attrs
import pytest

from hullcheck import InputError, ReportSection, check, load_ship
from hullcheck.report import Paragraph
from hullcheck.testing import inline_plugin

from .ships import CORRUGATION, OPEN, PLANE, PLATE, STRINGER, WEBS, line_of, part_named, tanker_file

TABLES = pytest.mark.parametrize("table", ["structure", "hold_model"])
LOOSE = f"[[structure.cross_tie]]\ny = [2, 4]\nz = [5, 6]\nthickness = 9\n{OPEN}"
HOLE = '[[structure.opening]]\nmember = "floor"\nat = [1, 5]\nheight = 600\nlength = 800'
FAULTS = {
    "floor #1.thickness": (
        PLANE.replace("thickness = 10\n", "thickness = 1000\n"),
        "thickness = 1000",
        "300",
    ),
    "opening #1.at": (PLANE + HOLE, ".opening]]", "there is no floor"),
    "cross_tie #1": (PLANE + LOOSE, ".cross_tie]]", "joined to nothing"),
    "transverse #1.on": (PLANE.replace('"deck"', '"topside"'), ".transverse]]", "has no topside plating"),
    "bulkhead.plate": (f"{WEBS}{PLATE}z = [0, 9]", ".bulkhead.plate]]", "does not close"),
    "bulkhead.stringer #1": (PLANE.replace("z = 6", "z = 16"), ".stringer]]", "lies in no cargo tank"),
    "bulkhead.corrugation": (
        WEBS + PLATE + CORRUGATION.replace("z = 9", "z = 11"),
        ".bulkhead.",
        "both stools",
    ),
}


def structure_of(ship):
    return check(ship, "iacs-ur-s11", only=["still_water"]).structure


@TABLES
@pytest.mark.parametrize("place", FAULTS)
def test_a_fault_has_its_file_line_and_place(tmp_path, table, place):
    text, marker, cause = FAULTS[place]
    path = tanker_file(tmp_path, text, table=table)
    with pytest.raises(InputError, match=cause) as raised:
        _ = structure_of(path).panels
    (problem,) = raised.value.problems
    assert (Path(problem.file), problem.place) == (path, f"{table}.{place}")
    # The bulkhead has no header of its own here, so its line is that of the table above it, if that has one.
    headless = table == "hold_model" and place in ("bulkhead.plate", "bulkhead.corrugation")
    assert problem.line == line_of(path, "[hold_model]" if headless else marker)


@TABLES
def test_a_fault_that_only_the_mesh_meets_has_its_file_and_line(tmp_path, table):
    path = tanker_file(tmp_path, PLANE + LOOSE.replace("[2, 4]", "[0, 2]"), table=table)
    with pytest.raises(InputError, match="joined to nothing") as raised:
        check(path, only=["hold_model"])
    (problem,) = raised.value.problems
    assert (Path(problem.file), problem.place.partition(".")[0]) == (path, table) and problem.line


@TABLES
def test_a_fault_that_only_a_report_section_would_meet_refuses_the_run(tmp_path, table):
    def pages(structure):
        yield Paragraph(structure.parts[-1].name)

    path, plugin = (
        tanker_file(tmp_path, PLANE + HOLE, table=table),
        inline_plugin(sections=[ReportSection("own", pages, "Own")]),
    )
    with pytest.raises(InputError, match=rf"ship.toml:\d+: {table}.opening #1.at"):
        check(path, "iacs-ur-s11", only=["still_water"], plugins=[plugin])


def test_only_the_earlier_spelling_may_have_a_fault_that_no_step_meets(tmp_path):
    assert structure_of(tanker_file(tmp_path, PLANE + HOLE, table="hold_model")).transverse.openings
    with pytest.raises(InputError, match="there is no floor"):
        structure_of(tanker_file(tmp_path, PLANE + HOLE))


@TABLES
def test_a_part_knows_its_line(tmp_path, table):
    path = tanker_file(tmp_path, table=table)
    structure = structure_of(path)
    for name, marker in ("Deck transverse", ".transverse]]"), ("Hopper plate, plate 6", '"hopper"'):
        origin = part_named(structure, name).origin
        assert (Path(origin.file), origin.line) == (path, line_of(path, marker))


def test_both_spellings_together_are_refused(tmp_path):
    path = tanker_file(tmp_path, PLANE + STRINGER.replace("structure.", "hold_model."))
    with pytest.raises(InputError, match=r"ship.toml:\d+: hold_model.bulkhead: the file has a \[structure\]"):
        check(path)


def test_settings_that_are_changed_in_code_change_the_structure(tmp_path):
    ship = load_ship(tanker_file(tmp_path, table="hold_model"))
    table = ship.settings["hold_model"] | {"floor": [{"thickness": 25, "yield_stress": 355}]}
    changed = attrs.evolve(ship, settings={**ship.settings, "hold_model": table})
    assert part_named(structure_of(changed), "Floor, bay 1").thickness == 25
    assert part_named(structure_of(ship), "Floor, bay 1").thickness == 10

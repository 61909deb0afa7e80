"""Each expected text is the original with the edit typed into it."""

import tomllib

import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck import load_ship
from hullcheck.editing import ShipFiles
from hullcheck.editing._toml import TomlText
from hullcheck.files._edits import REMOVED
from hullcheck.files._toml import parse_toml

SHIP = """format = 1  # 船体
ship.name = 'Box'

[[section]]
name = "mid"
x = 50

  [[section.plate]]   # the bottom
  member = "bottom"
  from = [0, 0]
  to = [10, 0]
  Thickness   =  14.0  # was 13
  yield_stress = "AH32"

[document]
title = '''A "title" with
[[section]] thickness = 3'''

[[section]]
name = "aft"
x = 20
plate = [
  { member = "deck", from = [0, 9], to = [10, 9], thickness ＝ 12, yield_stress = 235 },  # top
  {member="side",from=[10,0],to=[10,9],thickness=11,yield_stress=235},
]"""
BOTTOM, DECK = ("section", 0, "plate", 0), ("section", 1, "plate", 0)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "gb18030"])
def test_only_the_edited_bytes_change(write, encoding, line_end):
    path = write("ship.toml", SHIP.replace("\n", line_end).encode(encoding))
    files = ShipFiles(path)
    files.set(BOTTOM, "thickness", 16)
    files.set(BOTTOM, "name", "龙骨")
    files.set(DECK, "thickness", 13.0)
    files.set(DECK, "voluntary_addition", 0.5)
    files.set("ship", "name", "Barge")
    files.set("ship", "depth", 9)
    files.set("static_wave", "height", 5)
    files.save()
    expected = (
        SHIP.replace("14.0", "16")
        .replace('"AH32"\n', '"AH32"\n  name = "龙骨"\n')
        .replace("12, yield_stress = 235", "13, yield_stress = 235, voluntary_addition = 0.5")
        .replace("'Box'\n", "'Barge'\nship.depth = 9\n")
    ) + "\n\n[static_wave]\nheight = 5"
    assert path.read_bytes() == expected.replace("\n", line_end).encode(encoding)


@pytest.mark.parametrize(
    ("before", "route", "value", "after"),
    [
        ("[w]\nface.t = 1\nb = 2\n", "w.face.b", 3, "[w]\nface.t = 1\nb = 2\nface.b = 3\n"),
        ("[w]\nface = { t = 1.0 }\n", "w.face.t", 3.0, "[w]\nface = { t = 3.0 }\n"),
        ("[w]\n[w.face]\nt = 1\n", "w.face", "FB200x15", '[w]\nface = "FB200x15"\n'),
        ("[w]\na = 1\n", "w.face", {"No 1": [1, 2]}, '[w]\na = 1\nface = { "No 1" = [1, 2] }\n'),
        ("w = {}\n", "w.a", True, "w = {a = true}\n"),
        ("w = { a = 1, b = 2, c = 3 }", "w.a", REMOVED, "w = { b = 2, c = 3 }"),
        ("w = { a = 1, b.c = [2], b.d = 3 }", "w.b", REMOVED, "w = { a = 1 }"),
        ("a = 1\n  b = [\n2]\nc = 3\n", "b", REMOVED, "a = 1\nc = 3\n"),
        ("a = 1  # why\n", "a", REMOVED, "# why\n"),
        ("[[a]]\nb = 1\n[[a]]\nb = 2\n[c]\n", "a", REMOVED, "[c]\n"),
        ('f = "data\\new.csv"\nd = 2020-01-01 10:00:00\n', "d", 1, 'f = "data\\new.csv"\nd = 1\n'),
    ],
)
def test_each_form_of_a_key(before, route, value, after):
    assert TomlText(before.encode()).with_value(tuple(route.split(".")), value).decode() == after


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.text() | st.sampled_from(["a\\b.csv", "\x1b[0m", "it's"]), st.sampled_from(["'x'", '"x"']))
def test_any_text_is_read_back(text, old):
    written = TomlText(f"a = {old}\nb = 1\n".encode()).with_value(("a",), text).decode()
    assert parse_toml(written, "") == tomllib.loads(written) == {"a": text, "b": 1}


def test_a_route_in_text_chooses_several_entries(write):
    path = write("ship.toml", SHIP)
    files, before = ShipFiles(path), load_ship(path)
    files.set("section.aft.plate.*", "yield_stress", "DH36")
    mid, aft = files.ship().sections
    assert mid == before.sections[0]
    assert aft.plates == tuple(evolve(plate, yield_stress=355) for plate in before.sections[1].plates)


def test_entries_of_the_transverse_structure(write):
    write("webs.csv", "thickness,yield_stress,remarks\n12,235,a\n")
    stool = "{ z = 5, thickness = 15, shelf_thickness = 20, yield_stress = 315 }"
    text = f"""format = 1
ship.name = "Box"
[structure]
floor = "webs.csv"
[[structure.bracket]]
corner = [5, 2]
arms = [2000, 2000]
thickness = 14
yield_stress = 315
face_plate = "FB200x15"  # as on the sister ship
[structure.bulkhead]
plate = [{{ thickness = 13, yield_stress = 315 }}]
[structure.bulkhead.corrugation]
depth = 1000
flange = 900
angle = 60
lower_stool = {stool}
upper_stool = {stool.replace("z = 5", "z = 8")}
"""
    path = write("ship.toml", text)
    files = ShipFiles(path)
    structure = files.ship().structure
    files.set(structure.floors[0], "thickness", 13.5)
    files.set(structure.brackets[0], "face_plate", "FB250x18")
    files.set(structure.bulkhead, "corrugation.lower_stool.shelf_thickness", 22)
    files.save()
    assert load_ship(path).structure.floors[0].thickness == 13.5
    assert path.read_text() == text.replace("FB200x15", "FB250x18").replace("ness = 20", "ness = 22", 1)

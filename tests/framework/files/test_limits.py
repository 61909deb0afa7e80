"""Input past a limit is refused before it is read, and damaged input is refused without a traceback."""

import os
import re
import zipfile
from pathlib import Path

import attrs
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck import InputError, check, load_ship
from hullcheck.files import LIMITS, read_table

SHIP = """format = 1
ship = { name = "Box", length = 120 }
frames = { spacing = 800, changes = [[10, 700]] }
weight = "table.csv"
[[tank]]
name = "1C"
kind = "cargo"
x = ["Fr 5", 60]
y = [-9, 9]
z = [0, 9]
density = 0.9
[[condition]]
name = "laden"
fill = { "1C" = 0.5 }
[[condition.weight]]
name = 'stores'
mass = 5
from = 0
to = 9
"""
TABLE = 'Weights\nname;mass (t);from;to;lcg\n"hull";2.400,5;Fr 0;120;\nengine;300;2;20;10\nTotal;2700,5;;;\n'
PIECES = [
    *"\"'[]{}=,;.#\\\n\r\t\0-+%()１²",
    "1e999",
    "nan",
    "9" * 400,
    "Total",
    "(mm)",
    "[[",
    '"""',
    "true",
    "",
    "a.b",
]


def sparse(path, size):
    with path.open("wb") as file:
        file.truncate(size)
    return path


def test_file_sizes(tmp_path):
    with pytest.raises(InputError, match="has 1,000,000,001 bytes; the limit is 1,000,000,000"):
        read_table(sparse(tmp_path / "table.csv", LIMITS.file_size + 1), ["a"])
    with pytest.raises(InputError, match="bytes of TOML; the limit is"):
        load_ship(sparse(tmp_path / "ship.toml", LIMITS.toml_size + 1))


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_not_waited_for(tmp_path):
    os.mkfifo(tmp_path / "ship.toml")
    with pytest.raises(InputError, match="not an ordinary file"):
        load_ship(tmp_path / "ship.toml")


def test_a_workbook_is_measured_before_it_is_unpacked(tmp_path):
    with zipfile.ZipFile(tmp_path / "book.xlsx", "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", "")
        archive.infolist()[0].file_size = LIMITS.xlsx_size + 1
    with pytest.raises(InputError, match="bytes when unpacked; the limit is"):
        read_table(tmp_path / "book.xlsx", ["a"])


@pytest.mark.parametrize(
    ("parts", "counted"),
    [
        (("a\n", LIMITS.rows + 1, ""), "rows"),
        (("a,", LIMITS.columns, "b"), "columns"),
        (('"a",', LIMITS.columns, "b"), "columns"),
        (("a,b\n", 60_000, "a," * 1999), "cells"),
    ],
)
def test_table_sizes(write, parts, counted):
    repeated, count, last = parts
    with pytest.raises(InputError, match=f"{counted}; the limit is"):
        read_table(write(repeated * count + last), ["a"])


def test_conditions_and_entries(write, refusal):
    assert "10,001 conditions and stages" in refusal("condition = [" + "{}," * 10_001 + "]")
    write("name,mass,from,to\n" + "a,1,0,1\n" * 100_001)
    assert "100,001 entries in one list" in refusal('weight = "table.csv"')


def test_stations(write, refusal):
    write("x,y,z\n" + "".join(f"{x},1,0\n{x},1,1\n" for x in range(5001)))
    assert "5,001 stations; the limit is 5,000" in refusal('hull.offsets = "table.csv"')


@pytest.mark.parametrize(
    "top", ["a = " + "[" * 40 + "]" * 40, "a = " + "[" * 5000, "a." * 100_000 + "a = 1"], ids=len
)
def test_nesting(refusal, top):
    assert "levels of tables and lists" in refusal(top)


def test_include_depth(write, ship):
    for number in range(LIMITS.include_depth + 2):
        write(f'format = 1\nextends = "{number + 1}.toml"', f"{number}.toml")
    with pytest.raises(InputError, match="include or extend one another; the limit is 20"):
        check(ship('ruleset = "0.toml"'))


def test_the_manual_states_every_limit():
    page = (Path(__file__).parents[3] / "docs" / "ship-file.md").read_text("utf-8")
    stated = dict(re.findall(r"\| `(\w+)` \| ([\d,]+) \|", page))
    assert stated == {name: f"{most:,}" for name, most in attrs.asdict(LIMITS).items()}


def damaged(text):
    """The text with a few stretches replaced by what parsers stumble on."""
    edit = st.tuples(st.integers(0, len(text)), st.integers(0, 8), st.sampled_from(PIECES))

    def apply(edits):
        content = text
        for start, length, piece in edits:
            content = content[:start] + piece + content[start + length :]
        return content.encode()

    return st.lists(edit, min_size=1, max_size=3).map(apply)


@settings(max_examples=150)
@given(
    st.tuples(damaged(SHIP), st.just(TABLE.encode()))
    | st.tuples(st.just(SHIP.encode()), damaged(TABLE) | st.binary(max_size=60))
)
def test_damaged_files_are_read_or_refused(tmp_path_factory, contents):
    folder = tmp_path_factory.getbasetemp()
    for name, content in zip(("ship.toml", "table.csv"), contents, strict=True):
        (folder / name).write_bytes(content)
    try:
        assert all(weight.mass >= 0 for weight in load_ship(folder / "ship.toml").weights)
    except InputError as error:
        assert all(problem.file and problem.cause for problem in error.problems)


def test_a_list_far_too_long_is_refused_before_its_cells_are_made(write, refusal, monkeypatch):
    write("name,mass,from,to\n" + "a,1,0,1\n" * 500_000)
    monkeypatch.setattr("hullcheck.files._csv._separator", lambda text: pytest.fail("the text is split"))
    assert "at least 110,001 entries in one list; the limit is 100,000" in refusal('weight = "table.csv"')

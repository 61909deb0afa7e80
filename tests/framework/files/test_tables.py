"""Expected values are the numbers as typed, and conversions by the units' definitions."""

import contextlib
import datetime
import math
import re
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullcheck import InputError
from hullcheck.files import read_table, read_text


@pytest.fixture
def masses(write):
    def read(text, optional=()):
        return read_table(write(text), ("name", "mass"), optional).numbers("mass", unit="t").tolist()

    return read


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("name;mass\na;1.234\nb;12,5", [1234, 12.5]),
        ("name;mass\na;1,234\nb;12,5", [1.234, 12.5]),
        ("name;mass\na;1.234\nb;0.5", [1.234, 0.5]),
        ("name;mass\na;1.234\nb;1.234.567", [1234, 1234567]),
        ("name;mass\n1.5;1.234\n2.5;12,5", [1234, 12.5]),
        ("name,mass\na,1.234\nb,7", [1.234, 7]),
        ('name,mass\na,"1,234"\nb,0.5', [1234, 0.5]),
        ("name,mass\na,1'234.5\nb,−2\nc,1.5D+03\nd,500 kg", [1234.5, -2, 1500, 0.5]),
        ("name mass\na   1.5\nb 2", [1.5, 2]),
        ("name，mass\na，1.5", [1.5]),
        ("sep=;\nname;mass\na,b;2", [2]),
        ("# name,mass\n# a comment, with a comma\n#1 tank,5", [5]),
        ("name,mass\r\na,1\rb,2\n\x1a", [1, 2]),
        ('name,mass\n"two\nlines",1\nb,2', [1, 2]),
        ("name,mass\ntotal,7", [7]),
        ("name,mass\na,1\nb,2\ntotal stores,9", [1, 2, 9]),
        ("name,mass\na,1\nb,2\nSubtotal,3\nc,4\nd,5\n小计,9\nGrand total:,12", [1, 2, 4, 5]),
        ("description,name,mass\nthe hull,a,1", [1]),
        ("name,mass,!tcg\na,1,0.5", [1]),
    ],
)
def test_numbers_are_read_as_meant(masses, text, expected):
    assert masses(text, ["lcg"]) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name;mass\na;1.234\nb;7", "line 2: '1.234' in column 'mass' may have a thousands separator"),
        ("name\tmass\na\t12.300", "may have a thousands separator"),
        ('name,mass\na,"1,234"', "write 1234 for a thousands separator, or 1,2340"),
        ("name;mass\na;1.234\nb;1.5\nc;2,5", "may have a thousands separator"),
        ("name,mass\na,1,234.5\nb,2", "line 2: has '234.5' in a column with no heading"),
        ("name,mass,lcg\na,1\nb,2,3", "line 2: has 2 cells for 3 columns"),
        ("name,mass\na,75.2-", "'75.2-' in column 'mass' is not a finite number"),
        ("name,mass\na,(75)", "not a finite number"),
        ("name,mass\na,2²", "not a finite number"),
        ("name,mass\na,1 2", "not a finite number"),
        ("name,mass\na,nan", "not a finite number"),
        ("name,mass\na,1e999", "not a finite number"),
        ("name,mass\na,-", "is empty"),
        ("name,mass\na,5 m", "has the unit 'm', which is the wrong kind of unit"),
        ("name,mass (kN)\na,5", "has the unit 'kN', which is the wrong kind of unit; give it in t"),
        ("name,mass (tons)\na,5", "has the unit 'tons'"),
        ("Weights in kg\nname,mass\na,5", "the title mentions kg, but 'mass' has no unit"),
        ("name,mass\na,1\nb,2\nTotal,7", "line 4: 'Total' is not the sum of the rows above"),
        ("name,mass\na,1\nb,2\nLightship total,3", "would count twice"),
        ("name,mass,lgc\na,1,2", "unknown column 'lgc'; did you mean 'lcg'?"),
        ("name,mass,centre\na,1,2", "unknown column 'centre'"),
        ("name,mass,MASS (t)\na,1,2", "the column 'mass' is given twice"),
        ("name,lcg\na,1", "the column 'mass' is missing"),
        ("a,1,2\nname,mass,lcg\nb,2,3", "line 1: has numbers, but is above the headings"),
        ('mass,lcg,name\n1,2,"a\n3,4,b\n', "line 2: is not a valid table: a quotation mark is not closed"),
        (" \n,,\n", "is empty"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "old .xls workbook"),
        (b"PK\x03\x04 cut short", "is damaged"),
        ("name,mass\nGrüße,1\n".encode() + b"\xe9,2", "line 3: is not UTF-8 text"),
        ("name,mass\n重量です,1".encode("cp932"), "# encoding: cp932"),
        (b"# encoding: rot13\nname,mass", "there is no code page 'rot13'"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused_with_its_cause(masses, text, message):
    with pytest.raises(InputError) as caught:
        masses(text, ["lcg"])
    assert message in str(caught.value)
    assert "table.csv" in str(caught.value)


@pytest.mark.parametrize(
    ("heading", "unit", "factor"),
    [
        ("v [mm]", "m", 1e-3),
        ("v/ft", "m", 0.3048),
        ("v_kg", "t", 1e-3),
        ("v（吨）", "t", 1),
        ("V in kPa", "N/mm²", 1e-3),
        ("v (kgf/cm2)", "N/mm²", 0.0980665),
        ("v (kg/mm²)", "N/mm²", 9.80665),
        ("v（牛/平方毫米）", "kN/m²", 1e3),
        ("v (t·m)", "kN·m", 9.80665),
        ("v (ksi)", "N/mm²", 6.894757293168),
        ("v (MT)", "t", 1),
        ("v (long tons)", "t", 1.0160469088),
        ("v (lbs)", "t", 0.45359237e-3),
        ("v (ft from AP)", "m", 0.3048),
        ("v (MNm/m)", "kN·m/m", 1e3),
        ("v (kg/m^3)", "t/m³", 1e-3),
        ("v (Hz)", "rad/s", 2 * math.pi),
        ("v (rad)", "°", 180 / math.pi),
        ("v (m/s)", "kn", 3600 / 1852),
        ("v (%)", "", 0.01),
    ],
)
def test_a_heading_s_unit_is_converted(write, heading, unit, factor):
    table = read_table(write(f"name;{heading}\na;1100"), ("name", "v"))
    assert table.numbers("v", unit=unit)[0] == pytest.approx(1100 * factor, rel=1e-12)


def test_what_is_guessed_or_left_out_is_noted(write):
    content = "名称,重量,图号\n艏尖舱,1,A\n舾装,2,B\n合计,3,\n".encode("gb18030")
    table = read_table(write(content), ("name", "mass"))
    assert table.text("name") == ["艏尖舱", "舾装"]
    assert list(table.lines) == [2, 3]
    assert [word in note for word, note in zip(("GB18030", "图号", "line 4"), table.notes, strict=True)] == [
        True
    ] * 3


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("Größe 5 m²", "cp1252"), ("Танк 1", "cp1251"), ("舭龙骨𠀀", "gb18030"), ("é", "utf-32")],
)
def test_names_survive_their_encoding(write, text, encoding):
    assert read_text(write(f"name\n{text}\n".encode(encoding))) == f"name\n{text}\n"


def test_choices_flags_and_blanks(write):
    table = read_table(write("member,on,v\nInner Bottom,是,\n甲板,No,—\ndeck,,2"), ("member", "on", "v"))
    assert table.choices("member", ["deck", "inner_bottom"]).tolist() == ["inner_bottom", "deck", "deck"]
    assert table.flags("on", blank=-1).tolist() == [1, 0, -1]
    assert table.numbers("v", blank=7).tolist() == [7, 7, 2]


@pytest.fixture
def book(tmp_path):
    def save(*sheets, change=lambda sheet: None):
        workbook = openpyxl.Workbook()
        for number, rows in enumerate(sheets, 1):
            sheet = workbook.create_sheet(f"S{number}")
            for row in rows:
                sheet.append(row)
            change(sheet)
        workbook.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return save


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("=1+1", "a formula with no saved value"),
        (datetime.datetime(2024, 1, 2), "'2024-01-02' in column 'v' is not a finite number"),
        ("1.234", "may have a thousands separator"),
    ],
)
def test_a_workbook_s_doubtful_cell_is_never_taken_as_blank(book, cell, message):
    table = read_table(book([["name", "v"], ["a", 1.234], ["b", cell]]), ("name", "v"))
    with pytest.raises(InputError, match=f"sheet 'S1', row 3: .*{message}") as caught:
        table.numbers("v", blank=0)
    assert len(caught.value.problems) == 1


@pytest.mark.parametrize(("saved", "expected"), [("2", [2]), ("0", None)])
def test_a_formula_gives_its_saved_value_unless_that_is_a_placeholder(book, tmp_path, saved, expected):
    with (
        zipfile.ZipFile(book([["v"], ["=1+1"]])) as source,
        zipfile.ZipFile(tmp_path / "b.xlsx", "w") as target,
    ):
        for name in source.namelist():
            target.writestr(name, re.sub("<v ?/>|<v></v>", f"<v>{saved}</v>", source.read(name).decode()))
    table = read_table(tmp_path / "b.xlsx", ["v"])
    with contextlib.nullcontext() if expected else pytest.raises(InputError, match="no saved value"):
        assert table.numbers("v").tolist() == expected


def test_a_workbook_s_numbers_keep_their_point_beside_text_with_commas(book):
    path = book([["name", "v"], ["a", 1.234], ["b", "2,5"], ["c", "1.234"]])
    assert read_table(path, ("name", "v")).numbers("v").tolist() == [1.234, 2.5, 1234]


def test_a_cell_formatted_as_a_percentage_is_not_divided_twice(book):
    path = book(
        [["name", "v (%)"], ["a", 0.98], ["b", 50]], change=lambda s: setattr(s["B2"], "number_format", "0%")
    )
    assert read_table(path, ("name", "v")).numbers("v").tolist() == [0.98, 0.5]


def test_a_value_merged_over_rows_is_refused(book):
    path = book([["name", "v"], ["a", 1], ["b", None]], change=lambda sheet: sheet.merge_cells("B2:B3"))
    with pytest.raises(InputError, match="row 2: 'v' is merged down to row 3"):
        read_table(path, ("name",), ("v",))


def test_of_two_sheets_that_fit_one_must_be_named(book):
    path = book([["v"], [1]], [["v"], [2]])
    with pytest.raises(InputError, match="'S1', 'S2'"):
        read_table(path, ("v",))
    assert read_table(path, ("v",), sheet="s2").numbers("v").tolist() == [2]


@given(
    values=st.lists(st.integers(-(10**10), 10**10), min_size=1, max_size=4),
    decimals=st.integers(0, 4),
    thousands=st.sampled_from(["", " ", "'", "other"]),
    point=st.sampled_from(".,"),
)
def test_a_number_in_any_notation_is_read_right_or_refused(
    tmp_path_factory, values, decimals, thousands, point
):
    marks = str.maketrans(
        {",": {".": ",", ",": "."}[point] if thousands == "other" else thousands, ".": point}
    )
    expected = [value / 10**decimals for value in values]
    path = tmp_path_factory.getbasetemp() / "notation.csv"
    path.write_text(
        "name;v\n" + "".join(f"a;{f'{each:,.{decimals}f}'.translate(marks)}\n" for each in expected)
    )
    try:
        assert read_table(path, ("name", "v")).numbers("v").tolist() == expected
    except InputError as error:
        assert "thousands separator" in str(error)
        assert decimals in (0, 3)

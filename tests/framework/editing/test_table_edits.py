"""Each expected table is the original with the edit typed into it."""

import io
import zipfile

import openpyxl
import pytest
from openpyxl.styles import Font

from hullcheck import InputError
from hullcheck.editing import ShipFiles

TABLE = (
    "member|from_y|from_z|to_y|to_z|thickness|yield_stress\nbottom|0|0|10.5|0|14.5|315\ndeck|0|9|10|9|12|235"
)
BOTTOM, DECK = ("section", 0, "plate", 0), ("section", 0, "plate", 1)


@pytest.mark.parametrize(
    ("separator", "mark", "encoding", "line_end"),
    [
        (",", ".", "utf-8", "\n"),
        (";", ",", "utf-8-sig", "\r\n"),
        ("\t", ",", "utf-16", "\r\n"),
        ("|", ".", "utf-8", "\r"),
        (" ", ".", "utf-8", "\n"),
        ("，", ".", "utf-8", "\n"),
    ],
)
def test_only_the_edited_cells_change(with_plates, tmp_path, separator, mark, encoding, line_end):
    def content(text):
        return text.replace(".", mark).replace("|", separator).replace("\n", line_end).encode(encoding)

    files = with_plates(content(TABLE))
    files.set(DECK, "thickness", 13.5)
    files.set(DECK, "to", (11, 9))
    files.set(BOTTOM, "yield_stress", "AH36")
    files.set(DECK, "voluntary_addition", 1.5)
    assert files.save() == (tmp_path / "plates.csv",)
    blank = "-" if separator == " " else ""
    assert (tmp_path / "plates.csv").read_bytes() == content(
        "member|from_y|from_z|to_y|to_z|thickness|yield_stress|voluntary_addition\n"
        f"bottom|0|0|10.5|0|14.5|AH36|{blank}\ndeck|0|9|11|9|13.5|235|1.5"
    )


def test_chinese_headings_with_units(with_plates, tmp_path):
    text = '中横剖面\n构件,from,to,板厚(cm),yield_stress,备注\n甲板,0 9,10 9, 1.2 ,235,"甲,\n乙"\n'
    files = with_plates(text.encode("gb18030"))
    files.set(BOTTOM, "thickness", 13.5)
    files.set(BOTTOM, "stiffener", "HP240x11")
    files.set(BOTTOM, "positions", [800, 1600.5])
    files.save()
    expected = text.replace("1.2", "1.35").replace("备注", "备注,stiffener,positions (mm)")
    expected = expected.replace('乙"', '乙",HP240x11,"[800, 1600.5]"')
    assert (tmp_path / "plates.csv").read_bytes() == expected.encode("gb18030")
    (plate,) = files.ship().sections[0].plates
    assert (plate.thickness, plate.positions) == (13.5, (800, 1600.5))


def test_the_last_decimal_comma_stays_for_the_numbers_that_need_it(with_plates):
    files = with_plates("member;from_y;from_z;to_y;to_z;thickness;yield_stress\ndeck;0;9;1,250;9;12,5;235\n")
    files.set(BOTTOM, "thickness", 13)
    assert files.changes()[0].after == "13,0"
    assert files.ship().sections[0].plates[0].end == (1.25, 9)


def test_a_formula_stays_text_in_a_text_table(with_plates, tmp_path):
    files = with_plates(TABLE.replace("|", ","))
    files.set(DECK, "name", "=1+1")
    files.save()
    assert (tmp_path / "plates.csv").read_text().endswith('235," =1+1"')
    assert files.ship().sections[0].plates[1].name == "=1+1"


def test_mappings_frames_and_a_table_in_a_table(write):
    write("tanks.csv", "name,kind,x_from (Fr),x_to (Fr),y,z,density\n1C,cargo,10,20,-5 5,0 9,0.9\n")
    write("loads.csv", "name,fill.1C (%)\nfull,98\n")
    write("sub/sections.csv", "name,x,plate\nmid,50,plates.csv\n")
    write("sub/plates.csv", TABLE)
    top = 'format = 1\ntank = "tanks.csv"\ncondition = "loads.csv"\nsection = "sub/sections.csv"\n'
    files = ShipFiles(write("ship.toml", top + 'ship.name = "Box"\nframes.spacing = 800\n'))
    files.set("condition.full", "fill.1C", 0.5)
    files.set("tank.1C", "x", ["Fr 5", 20])
    files.set(files.ship().sections[0].plates[1], "thickness", 20)
    ship = files.ship()
    assert (ship.conditions[0].fill, ship.tanks[0].x) == ({"1C": 0.5}, (4, 20))
    assert [(each.file.name, each.line, each.before, each.after) for each in files.changes()] == [
        ("loads.csv", 2, "98", "50"),
        ("tanks.csv", 2, ["10", "20"], ["Fr 5", "20 m"]),
        ("plates.csv", 3, "12", "20"),
    ]


def workbook(**formulas):
    """The plates and a second sheet. Each formula has 12 as its saved value."""
    book = openpyxl.Workbook()
    book.active.title = "Plates"
    for line in TABLE.split("\n"):
        book.active.append([float(cell) if cell[0].isdigit() else cell for cell in line.split("|")])
    book.active["F2"].font = Font(bold=True)
    for name, formula in formulas.items():
        book.active[name] = formula
    book.create_sheet("Costs").append(["=Plates!F2*2", "=A1+1", "=SUM(Plates!B:B)"])
    plain, computed = io.BytesIO(), io.BytesIO()
    book.save(plain)
    with zipfile.ZipFile(computed, "w") as archive:
        for name, part in parts(plain.getvalue()).items():
            archive.writestr(name, part.replace(b"<v />", b"<v>12</v>").replace(b"<v></v>", b"<v>12</v>"))
    return computed.getvalue()


def parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_a_workbook_keeps_its_other_cells_sheets_and_formats(with_plates, tmp_path):
    original = workbook()
    files = with_plates(original, "book.xlsx#Plates")
    files.set(BOTTOM, "thickness", 16.5)
    files.set(DECK, "name", "=A1 & <b>")
    (path,) = files.save()
    before, after = parts(original), parts(path.read_bytes())
    assert [name[-10:] for name in before if before[name] != after[name]] == ["sheet1.xml", "sheet2.xml"]
    book = openpyxl.load_workbook(path)
    plates = book["Plates"]
    assert (plates["F2"].value, plates["F2"].font.bold, plates["H1"].value) == (16.5, True, "name")
    assert (plates["H3"].value, plates["H3"].data_type) == ("=A1 & <b>", "s")
    assert [cell.value for cell in book["Costs"][1]] == ["=Plates!F2*2", "=A1+1", "=SUM(Plates!B:B)"]
    saved = openpyxl.load_workbook(path, data_only=True)["Costs"][1]
    assert [cell.value for cell in saved] == [None, None, 12]


@pytest.mark.parametrize(("entry", "cause"), [(DECK, "F3 has a formula"), (BOTTOM, "row 3 depends on it")])
def test_a_formula_is_neither_replaced_nor_left_out_of_date(with_plates, entry, cause):
    files = with_plates(workbook(F3="=F2-2.5"), "book.xlsx")
    with pytest.raises(InputError, match=cause):
        files.set(entry, "thickness", 20)
    assert files.unsaved == ()

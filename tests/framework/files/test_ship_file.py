"""Expected values are those typed, and frame positions summed by hand."""

import openpyxl
import pytest
from attrs import frozen

from hullcheck import InputError, Recorder, Step, check, hookimpl, key, load_ship
from hullcheck.files._builder import Builder, Place

FAULTY = '''format = 1
[ship]
name = """Box
[[weight]]"""
lenght = 120

[[weight]]
name = "hull"
mass = -1
from = 0
to = [
  1,
]

[[weight]]  # no name
mass = 1
from = 5
to = 2

[[condition]]
name = "first"
[[condition]]
name = "second"
fill = { "9C" = 0.5 }
[[condition.weight]]
name = "cargo"
mass = 1
from = 0
to = 10
lcg = 11

[static_wave]
hieght = 6
'''
FRAMES = "[frames]\norigin = -1.2\nspacing = 600\nchanges = [[10, 800], [100, 700]]\n"
PANEL = "name,member,length,breadth,thickness,yield_stress"


def weight(start="0", extra=""):
    return f'weight = [{{ name = "a", mass = 1, from = {start}, to = 200{extra} }}]'


def test_every_fault_is_reported_at_once_with_its_line(write):
    with pytest.raises(InputError) as caught:
        check(write(FAULTY, "ship.toml"))
    assert sorted((each.line, each.place, each.cause[:30]) for each in caught.value.problems) == [
        (5, "ship", "unknown key 'lenght'; did you "),
        (9, "weight 'hull'.mass", "must be at least 0 t, not -1"),
        (11, "weight 'hull'.to", "must be a number, not a list"),
        (15, "weight #2", "the key 'name' is missing"),
        (22, "condition 'second'.fill", "there is no tank '9C'; there a"),
        (30, "condition 'second'.weight 'cargo'.lcg", "11 must lie between 0 and 10"),
        (33, "static_wave", "unknown key 'hieght'; did you "),
    ]
    assert "ship.toml:5: ship: unknown key 'lenght'; did you mean 'length'?" in str(caught.value)


def test_faults_of_a_table_file_come_with_those_of_the_ship_file(write, refusal):
    write("name,mass,from,to\na,x,0,1\nb,,0,1\n")
    message = refusal('weight = "table.csv"', "breadth = 0")
    assert "table.csv: line 2, mass: 'x' is not a finite number" in message
    assert "table.csv: line 3: 'mass' is empty" in message
    assert "ship.breadth: must be above 0" in message


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
def test_a_ship_file_as_a_chinese_keyboard_and_notepad_write_it(write, encoding):
    text = (
        'Format = 1\r\n[Ship]\r\nname = "油船，１号"\r\nLENGTH\u3000＝\u3000１２０．５\r\n[[panel]]\r\nname = "板"\r\n'
        'member = "内底板"\r\nlength = 2400\r\nbreadth = 800\r\nthickness = 13\r\nyield_stress = "ＡＨ３６"\r\n'
    )
    ship = load_ship(write(text.encode(encoding), "ship.toml"))
    assert (ship.name, ship.length) == ("油船，１号", 120.5)
    assert (ship.panels[0].member, ship.panels[0].yield_stress) == ("inner_bottom", 355)
    assert bool(ship.source.notes) == (encoding == "gb18030")


@pytest.mark.parametrize(
    "path", [r'"new\table.csv"', r'"new\\table.csv"', r"'.\new\table.csv'", '"NEW/Table.CSV"']
)
def test_windows_paths(write, ship, path):
    write("name,mass,from,to\na,5,0,1", "new/table.csv")
    assert ship(f"weight = {path}").weights[0].mass == 5


@pytest.mark.parametrize(
    ("written", "x"),
    [
        ("Fr 0", -1.2),
        ("#5", 1.8),
        ("fr-2", -2.4),
        ("FR20+300", 13.1),
        ("Frame 110 - 0.5m", 83.3),
        ("１２号肋位", 6.4),
    ],
)
def test_positions_as_frame_numbers(ship, written, x):
    assert ship(weight(f'"{written}"'), FRAMES).weights[0].start == x


def test_frame_numbers_in_a_table_s_cells_and_heading(write, ship):
    write("name,mass,from (frame),to,lcg\na,1,10,Fr 20,9")
    (read,) = ship('weight = "table.csv"', FRAMES).weights
    assert (read.start, read.end, read.lcg) == (4.8, 12.8, 9)


def test_a_step_s_table_takes_frame_numbers(write):
    @frozen(kw_only=True)
    class Settings:
        x: float = key("Where.", unit="m", kind="x")

    def probe(settings: Settings, out: Recorder) -> float:
        return settings.x

    class Plugin:
        @hookimpl
        def hullcheck_load_providers(self):
            return [Step("probe", probe, "Probe")]

    write('format = 1\nextends = "classical"\nsteps.probe = "advisory"', "own.toml")
    file = write(
        f'format = 1\nruleset = "own.toml"\nship.name = "a"\nprobe.x = "Fr 20"\n{FRAMES}', "ship.toml"
    )
    assert check(file, only=["probe"], plugins=[Plugin()]).output("probe") == 12.8


@pytest.mark.parametrize(
    ("top", "tables", "message"),
    [
        (weight('"Fr 5"'), "", "'Fr 5' is a frame number, which needs a [frames] table"),
        (weight('"Fr 5+0.3"'), FRAMES, "write +0.3m or +0.3mm"),
        (weight('"5"'), FRAMES, "must be a number, not '5'; remove the quotes"),
        (weight('"Fr 5"'), "[frames]\nspacing = 0.8", "frames.spacing: must be at least 100 mm"),
        (weight("9" * 400), "", "too large"),
        (weight("nan"), "", "must be a finite number"),
        (weight("true"), "", "must be a number, not true"),
        (weight(extra=", Mass = 2"), "", "the key 'mass' is given twice"),
        ("", '[weight]\nname = "a"', "begin each entry with [[weight]]"),
        ("", "length = 120,5", "line 5: is not valid TOML"),
        ("", "length = 120,5", "write numbers with a decimal point"),
        ("", "type = “naval”", "use straight quotes"),
        ("", "length = 12²", "is not valid TOML"),
        ("", "length = 120 m", "without its unit"),
        (r'weight = "D:\ships\weights.csv"', "", "there is no file D:/ships/weights.csv"),
        ('weight = "a\\u0000b"', "", "there is no file"),
        ('hull = { offsets = "ship.toml" }', "", "no plugin reads hulls from '.toml' files"),
        ("hull = {}", "", "give one of 'offsets' and 'mesh'"),
    ],
)
def test_faults_name_their_cause(refusal, top, tables, message):
    assert message in refusal(top, tables)


def test_the_defaults_of_a_mapping_s_entries_are_counted_together(tmp_path):
    @frozen(kw_only=True)
    class Inside:
        girders: int = key("How many.", default=2)

    @frozen(kw_only=True)
    class Settings:
        tank: dict[str, Inside] = key("By name.")

    builder = Builder(tmp_path)
    builder.table(Settings, {"tank": {"1C": {}, "2C": {}}}, Place())
    assert [(each.key, each.value, each.count) for each in builder.defaults] == [("tank.girders", 2, 2)]


def test_a_ship_file_s_text_is_never_evaluated(write, refusal, ship, tmp_path):
    code = f"__import__('pathlib').Path('{(tmp_path / 'ran').as_posix()}').touch()"
    assert "must be a number" in refusal(weight(f'"{code}"'))
    assert "unknown key 'plugins'" in refusal('plugins = ["plugin.py"]')
    edition = write(code, "edition.py")
    with pytest.raises(InputError, match="is not valid TOML"):
        check(ship(), edition)
    assert ship("", f'[document]\nnumber = "{code}"').document.number == code
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("100", 100),
        ("100 80", (100, 80)),
        ("100 800", None),
        ('"100,80"', None),
        ("100 80.5", (100, 80.5)),
        ('"[100, -80]"', (100, -80)),
        ("1.5;2", (1.5, 2)),
    ],
)
def test_a_cell_with_one_number_or_two(write, ship, refusal, cell, expected):
    write(f"{PANEL},compression_x\na,deck,2400,800,13,315,{cell}")
    if expected is None:
        assert "may be one number or two" in refusal('panel = "table.csv"')
    else:
        assert ship('panel = "table.csv"').panels[0].compression_x == expected


def test_lists_mappings_and_further_files_in_cells(write, ship):
    write(
        "name,kind,x,y,z,density,around,outline\n1 (S),cargo,0 10,-5;5,[0; 9],0.9,,\n"
        'WB,ballast,0 10,-9 9,0 9,1,1 (S),"[[-9, 0], [9, 0], [0, 9]]"',
        "tanks.csv",
    )
    write("name,mass,from,to\nstores,5,0,1", "loads/stores.csv")
    write(
        "name,fill.1 (S),fill.WB (%),density,weight\nfull,0.5,98,WB = 1.01; 1 (S) = 0.8,stores.csv",
        "loads/all.csv",
    )
    read = ship('tank = "tanks.csv"\ncondition = "loads/all.csv"')
    assert (read.tanks[0].x, read.tanks[0].y, read.tanks[0].z) == ((0, 10), (-5, 5), (0, 9))
    assert (read.tanks[1].around, read.tanks[1].outline) == (("1 (S)",), ((-9, 0), (9, 0), (0, 9)))
    (condition,) = read.conditions
    assert (condition.fill, condition.density) == ({"1 (S)": 0.5, "WB": 0.98}, {"WB": 1.01, "1 (S)": 0.8})
    assert condition.weights[0].mass == 5
    assert {path.name for path in read.source.hashes} == {"ship.toml", "tanks.csv", "all.csv", "stores.csv"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{PANEL}\n", "has headings, but no rows"),
        (f"{PANEL}\na,deck,2400,800,13,AH33", "neither a yield stress nor a hull steel"),
        (
            f"{PANEL},compression_x_from\na,deck,2400,800,13,315,5",
            "'compression_x_from' and 'compression_x_to'",
        ),
        (f"{PANEL},sigma\na,deck,2400,800,13,315,5", "unknown column 'sigma'"),
    ],
)
def test_a_table_that_would_drop_a_load_is_refused(write, refusal, text, message):
    write(text)
    assert message in refusal('panel = "table.csv"')


def test_each_list_may_be_a_sheet_of_one_workbook(tmp_path, ship):
    book = openpyxl.Workbook()
    for name, mass in (("Light", 5), ("Cargo", 7)):
        sheet = book.create_sheet(name)
        sheet.append(["name", "mass", "from", "to"])
        sheet.append([1, mass, 0, 1])
    book.save(tmp_path / "book.xlsx")
    read = ship('weight = "book.xlsx#Light"\ncondition = [{ name = "a", weight = "book.xlsx#Cargo" }]')
    assert (read.weights[0].name, read.weights[0].mass, read.conditions[0].weights[0].mass) == ("1", 5, 7)

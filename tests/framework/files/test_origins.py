"""The expected lines are counted in the texts below."""

import attrs
import openpyxl
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck import Origin, Plate, Step, Tank, check, hookimpl, key, load_ship, origin_field
from hullcheck._commands._schema.tables import entries_of
from hullcheck._engine.cache import _fingerprint
from hullcheck.files._inline_tables import mark_inline_tables
from hullcheck.files._toml import parse_toml

PLATE = 'member = "deck", from = [0, 9], to = [5, 9], thickness = 10, yield_stress = 235'
SHIP = f"""format = 1
tank = "tanks.csv"
[ship]
name = "Box"
[[section]]
name = "aft"
x = 10
plate = [  # a comment with {{ and [
    {{ name = "a }}, {{ b = [", {PLATE} }},

    {{ {PLATE} }}, {{ {PLATE} }},
]
[[section]]
name = "mid"
x = 50
[[section.plate]]
{PLATE.replace(", f", chr(10) + "f").replace(", t", chr(10) + "t").replace(", y", chr(10) + "y")}
"""
TANKS = [
    ["Tanks"],
    ["name", "kind", "x", "y", "z", "density"],
    ["1", "cargo", "0; 9", "0; 5", "0; 9", 1],
    [],
    ["2", "cargo", "9; 20", "0; 5", "0; 9", 1],
]
CSV = "\n".join(",".join(map(str, row)) for row in TANKS)


def test_headers_inline_tables_and_rows(write):
    table, path = write(CSV, "tanks.csv"), write(SHIP, "ship.toml")
    ship = load_ship(path)
    aft, mid = ship.sections
    assert [str(each.origin) for each in (aft, *aft.plates, mid)] == [
        f"ship.toml:{line}" for line in (5, 9, 11, 11, 13)
    ]
    assert aft.plates[2].origin.route == ("section", 0, "plate", 2)
    assert mid.plates[0].origin == Origin(str(path), 16, ("section", 1, "plate", 0), "section 'mid'.plate #1")
    assert ship.tanks[1].origin == Origin(str(table), 5, ("tank", 1), "line 5")


def test_a_row_of_a_workbook(write, tmp_path):
    book = openpyxl.Workbook()
    for row in TANKS:
        book.active.append(row)
    book.save(tmp_path / "tanks.xlsx")
    origin = load_ship(write(SHIP.replace(".csv", ".xlsx"), "ship.toml")).tanks[1].origin
    assert (str(origin), origin.route, origin.place) == ("tanks.xlsx:5", ("tank", 1), "sheet 'Sheet', row 5")


def test_an_origin_is_no_key_and_no_part_of_the_value(write, refusal):
    write(CSV, "tanks.csv")
    tank = load_ship(write(SHIP, "ship.toml")).tanks[0]
    bare = attrs.evolve(tank, origin=None)
    assert (tank, hash(tank), repr(tank), _fingerprint(tank)) == (
        bare,
        hash(bare),
        repr(bare),
        _fingerprint(bare),
    )
    assert "origin" not in [entry.info.name for cls in (Tank, Plate) for entry in entries_of(cls)]
    assert "unknown key 'origin'" in refusal('tank = [{ origin = "here" }]')


@attrs.frozen(kw_only=True)
class Post:
    height: float = key("Its height.")
    origin: Origin | None = origin_field()


@attrs.frozen(kw_only=True)
class Fence:
    posts: tuple[Post, ...] = key("Its posts.", name="post")
    origin: Origin | None = origin_field()


def test_the_table_of_a_step(write):
    def fence(settings: Fence):
        return settings

    class Plugin:
        @hookimpl
        def hullcheck_load_providers(self):
            return [Step("fence", fence, "Fence")]

    def read(text):
        return check(write(opening + text, "ship.toml"), only="fence", plugins=[Plugin()]).output("fence")

    write('format = 1\nextends = "ccs-gd05-2003"\n[steps]\nfence = "required"\n', "rules.toml")
    opening = 'format = 1\nruleset = "rules.toml"\n[ship]\nname = "Box"\n'
    found = read("[fence]\npost = [\n{ height = 1 },\n{ height = 2 },\n]")
    assert [str(each.origin) for each in (found, *found.posts)] == [
        "ship.toml:5",
        "ship.toml:7",
        "ship.toml:8",
    ]
    assert found.posts[1].origin.route == ("fence", "post", 1)
    assert read("\n[[fence.post]]\nheight = 1").origin.line == 6


VALUES = ["1.5e+3", '"}, {a = ["', "'#'", "[[1, 2],\n[3]]", '"""\n}\n"""', "{ a.b = [{ c = 1 }] }", "[]"]


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.sampled_from([" ", "\n", " # }],\n\n"]), st.sampled_from(VALUES)), min_size=1))
def test_every_inline_table_has_the_line_that_it_was_written_on(entries):
    text, lines = "top = [{ inner = [", []
    for gap, value in entries:
        text += gap
        lines.append(text.count("\n") + 1)
        text += f"{{ value = {value} }},"
    text += "] }]"
    data = parse_toml(text, "ship.toml")
    mark_inline_tables(data, text)
    (inner,) = data["top"][0]
    assert list(inner.entries) == lines

import html
import re
from xml.etree import ElementTree

import pytest

import hullcheck
from hullcheck import Chapter, Check, Comparison, Quantity, ReferenceProblem, Results, Value
from hullcheck.report import Checks, Column, Figure, Heading, Table, Values, Worked
from hullcheck.testing import tanker
from hullcheck_reports._sections import submission, validation
from hullcheck_reports._typesetting import tabulate
from hullcheck_reports._typesetting.figures import drawing_svg
from hullcheck_reports._typesetting.layout import Layout


def text_of(page):
    body = re.sub(r"<(style|script|svg).*?</\1>", "", page.decode(), flags=re.DOTALL)
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


def rows_of(chapters, name):
    (chapter,) = (each for each in chapters if each.name == name)
    return [list(row) for block in chapter.blocks if isinstance(block, Table) for row in block.rows]


def test_a_thousand_cases_make_a_short_report_that_hides_no_failure(office):
    few = text_of(office.written("html"))
    office.add("".join(f"case{n} = {999_000.0 if n == 777 else n}\n" for n in range(1000)))
    many = text_of(office.written("html"))
    assert len(many) < len(few) + 4000
    assert "case777 Deck 349.8 175 1.999 FAIL" in many
    assert "worst 48 of 1002 checks. Of the others, 0 fail and 0 are not assessed" in many


def test_assumptions_warnings_defaults_and_gaps_are_listed(office):
    office.edit("length = 200.0", "length = 320.0")
    office.edit("loaded = 230000.0", "")
    office.edit("allowable = 175.0", "allowable = 400.0", "rules.toml")
    text = text_of(office.written("html"))
    for expected in (
        "Verdict INCOMPLETE",
        "L is 320, outside the edition's scope of 50 to 300.",
        "The beam is uniform; set beam.modulus . Rule 3",
        "The first case is light.",
        "beam.modulus 4 m³",
        "4 Fatigue Not covered",
        "Half sine m² 2 1.9993 −0.034 0.1 Pass",
    ):
        assert expected in text


def test_a_departure_from_a_published_edition_is_on_the_first_page(tmp_path):
    edition = tmp_path / "yard.toml"
    edition.write_text('format = 1\nextends = "classical"\n[steel]\npoisson = 0.29\n')
    ship = hullcheck.Ship(particulars=hullcheck.Particulars(name="Bare"))
    (page,) = hullcheck.check(ship, edition).write(tmp_path, ["html"]).paths
    first_page, rest = text_of(page.read_bytes()).split("Class surveyor")
    assert "steel.poisson = 0.29, in place of 0.3." in first_page
    assert "Why, and what to add" in rest


def test_gd05_maps_twelve_items_and_says_what_is_missing():
    run = hullcheck.check(tanker(), only=["plate_buckling"])
    chapters = [each for each in run.chapters() if each.name != "validation"]
    mapped = submission.chapter(run, chapters, {each.name: "9" for each in chapters})
    rows = {row[0]: row for row in rows_of([mapped], "submission") if row[0]}
    assert list(rows) == [f"1.1.5({item})" for item in range(1, 13)]
    assert rows["1.1.5(4)"][2] == "9 Materials" and rows["1.1.5(10)"][2] == "9 Plate buckling"
    assert rows["1.1.5(1)"][3] == rows["1.1.5(5)"][3] == rows["1.1.5(12)"][3] == "Missing"
    assert {row[0] for row in rows_of(chapters, "clauses")} == set(run.edition.clauses)


def test_a_section_that_crashed_supplies_no_item(office):
    run = office.check()
    crashed = Chapter("beam", "Beam", 400, (Heading("Strength", "strength"),), failure="it crashed")
    assert rows_of([submission.chapter(run, [crashed], {"beam": "1"})], "submission")[1][3] == "Missing"


def test_a_governing_check_that_its_section_omits_is_still_worked(office):
    office.edit("    yield Checks(", "    Checks(", "beam.py")
    assert (
        "Utilisation = 157.5 / 175 = 0.900"
        in text_of(office.written("html")).split("Other governing checks")[-1]
    )


def test_a_figures_many_lines_become_few_paths_and_none_is_lost():
    def draw(figure, _say):
        axes = figure.add_subplot(frameon=False, xticks=[], yticks=[])
        axes.vlines(range(300), 0, 1, colors=["red"] * 299 + ["blue"])

    drawing = ElementTree.fromstring(drawing_svg(draw, 40, str, "1", "Report"))
    strokes = [path for path in drawing.findall(".//{*}path") if "fill: none" in path.get("style")]
    assert len(strokes) < 10 and sum(path.get("d").count("M") for path in strokes) == 300
    assert strokes[-1].get("d").count("M") == 1 and "#0000ff" in strokes[-1].get("style")


def test_a_plugins_own_table_never_rounds_a_failure_to_one():
    table = Table("", [Column(hullcheck.Text("Utilisation"), decimals=3)], [[1.0002], [0.9998]])
    grid, _ = Layout(Results(verdict="fail"), str, "").section(Chapter("a", "A", 1, (table,)), "1").items
    assert [row[0].html for row in grid.rows] == ["1.001", "1.000"]


def test_a_power_is_raised_in_the_numbers_put_in():
    worked = Worked("Root", hullcheck.derive("x**0.5", "m", x=16))
    (working, _) = (
        Layout(Results(verdict="pass"), str, "").section(Chapter("a", "A", 1, (worked,)), "1").items
    )
    assert (working.equations[0].numbers, working.equations[0].result) == ("16<sup>0.5</sup>", "4 m")


def test_only_our_own_wording_is_marked_up():
    text = hullcheck.Text("C_HB and `{key}` for {name}", key="a_b<", name="P_1 `x` <i>")
    expected = "C<sub>HB</sub> and <code>a_b&lt;</code> for P_1 `x` &lt;i&gt;"
    assert Layout(Results(verdict="pass"), str, "").prose(text) == expected


def test_a_faulty_block_costs_only_itself():
    blocks = (
        Figure("", lambda figure, say: 1 / 0),
        Table("", [Column("a")], [[1, 2]]),
        Heading("Still here"),
    )
    section = Layout(Results(verdict="pass"), str, "").section(Chapter("any", "Any", 1, blocks), "1")
    assert (
        "ZeroDivisionError" in section.items[0].html and "one cell for each column" in section.items[1].html
    )
    assert section.items[2].title == "Still here"


@pytest.mark.parametrize(("quantities", "cases"), [(1, 1), (3, 4), (3, 20), (12, 9), (1, 30)])
def test_every_value_appears_once_however_it_is_arranged(quantities, cases):
    values = [
        Value(id=f"s.q{q}", case=f"c{c}", title=f"Q{q}", value=1000.0 + 40 * q + c, unit="m")
        for q in range(quantities)
        for c in range(cases)
    ]
    cells = [
        cell for table in tabulate.value_tables(Values("", values)) for row in table.rows for cell in row
    ]
    assert sorted(float(cell) for cell in cells if cell and cell.isdigit()) == [each.value for each in values]


def test_a_cut_table_keeps_what_was_not_assessed():
    passed = {"status": "pass", "utilisation": 0.5, "demand": Quantity(1), "capacity": Quantity(2)}
    checks = [Check(id="s.c", case=f"c{n}", title="C", **passed) for n in range(100)]
    checks.append(Check(id="s.c", case="odd", title="C", status="not_assessed", reason="No data."))
    table, _, reason = tabulate.check_tables(Checks("", checks))
    assert (table.rows[1][0], table.rows[1][-1], reason.text) == ("odd", "Not assessed", "C, odd: No data.")


@pytest.mark.parametrize(
    "solve",
    [
        list,
        lambda: 1 / 0,
        lambda: [Comparison("q", 1, float("nan"), 1)],
        lambda: [Comparison("q", 1, 1.2, 0.1)],
    ],
)
def test_a_reference_problem_holds_only_on_merit(solve):
    assert not validation.solve(ReferenceProblem("step", "title", "source", solve)).holds


def test_the_cover_claims_no_approval_and_the_defaults_are_an_appendix(office):
    text = text_of(office.written("html"))
    assert "No class society has approved this program." in text
    assert "Readings by the program None." in text
    assert re.search(r"\b[A-C] Defaults The results rest on .* The ship file leaves these keys out", text)


def test_a_place_has_the_part_and_its_line_in_the_ship_file():
    entry = {"id": "a.b", "title": "Stress", "status": "pass", "part": "Floor 3", "origin": "ship.toml:12"}
    assert tabulate.traced_place(Check(**entry, where="Fr 7")) == "Floor 3, Fr 7, `ship.toml:12`"
    assert tabulate.traced_place(Check(**entry, where="Floor 3; Fr 7")) == "Floor 3; Fr 7, `ship.toml:12`"

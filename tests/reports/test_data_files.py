import csv
import io
import zipfile

import attrs
import numpy as np
import openpyxl
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from hullcheck.results import Columns
from hullcheck_reports._writers import data_files, workbook

NAMES = ["=1+1", "+1", "@SUM(A1)", "#N/A", "<b>&amp;</b>", "满载出港"]


@pytest.fixture
def named(office):
    office.edit('"Test barge"', '"=2*3"')
    office.add("".join(f'"{name}" = 1.0\n' for name in NAMES))
    return office


def sheets(content):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(content))}


def test_workbook_has_every_value_and_check_unrounded(office):
    office.edit("230000.0", "230000.125")
    run = office.check()
    book = sheets(office.written("xlsx", run))
    assert [(row[0], row[2], row[4]) for row in book["Values"][1:]] == [
        (v.id, v.case, v.value) for v in run.values
    ]
    assert [row[8] for row in book["Checks"][1:]] == pytest.approx(
        [c.utilisation for c in run.checks], rel=1e-14
    )
    assert ("Verdict", "Pass") in book["Summary"]
    assert book["beam.cases"] == [("case", "moment (kN·m)"), ("light", -120000), ("loaded", 230000.125)]
    assert len(book["Curves"]) == 1 + 2 * 41


def test_names_never_become_formulas_in_the_workbook(named):
    content = named.written("xlsx")
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        for name in archive.namelist():
            assert b"<f>" not in archive.read(name) and b't="e"' not in archive.read(name)
    book = sheets(content)
    assert [row[2] for row in book["Checks"][3:]] == NAMES
    assert ("The ship", "=2*3") in book["Summary"]


def test_a_long_table_keeps_its_worst_rows_and_says_so(office, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_TABLE_ROWS", 3)
    columns = {"element": np.arange(5), "utilisation": np.array([0.1, 1.2, 0.3, np.nan, 0.9])}
    run = attrs.evolve(office.check(), tables={"a.b": Columns(id="a.b", title="", columns=columns)})
    book = sheets(office.written("xlsx", run))
    assert book["a.b"][1:] == [(3, None), (1, 1.2), (4, 0.9)]
    assert "3 of 5 rows" in dict(book["Summary"])["a.b"]


@given(st.lists(st.tuples(st.text('nan,"\n é', min_size=1), st.floats(allow_infinity=False)), min_size=1))
def test_a_table_file_reads_back_with_the_csv_module(rows):
    names, amounts = map(np.array, zip(*rows, strict=True))
    content = data_files._csv({"name": names, "amount": amounts}, {}).decode("utf-8-sig")
    _, *read = csv.reader(io.StringIO(content, newline=""))
    assert [row[0] for row in read] == names.tolist()
    assert [row[1] == "" for row in read] == np.isnan(amounts).tolist()
    assert [float(row[1] or "nan") for row in read] == pytest.approx(amounts.tolist(), rel=1e-6, nan_ok=True)


NEAR_TIES = st.builds(
    lambda digits, power: (digits + 0.5) / 10**power, st.integers(999_990, 10**7), st.integers(0, 11)
)


@given(
    st.lists(st.floats(allow_nan=False) | st.floats(-2e7, 2e7) | NEAR_TIES, min_size=1),
    st.integers(-(10**8), 10**8),
)
@example(
    [0.0, -0.0, 1e-4, 9.9999999e-5, 0.99999996, 9999999.5, 9999998.7, 10000.0, -1000.001, 0.0100001], 10**7
)
def test_numbers_are_written_as_python_formats_them(amounts, count):
    columns = {"amount": np.array(amounts), "count": np.full(len(amounts), count)}
    assert data_files._csv(columns, {}).decode().split()[1:] == [f"{each:.7g},{count}" for each in amounts]


def test_json_comes_with_the_tables_and_the_offered_files(named):
    named.written("json")
    out = named.folder / "out"
    assert (out / "beam/notes.txt").read_bytes() == b"offered"
    rows = list(csv.reader((out / "beam/cases.csv").read_text("utf-8-sig").splitlines()))
    assert rows[:4] == [["case", "moment (kN·m)"], ["light", "-120000"], ["loaded", "230000"], ["'=1+1", "1"]]
    assert rows[-1][0] == "满载出港"


def test_brief_writes_the_same_results_without_the_tables_and_the_offered_files(office):
    folders = office.folder / "full", office.folder / "brief"
    assert office.command("check", office.ship, "--format=json", "--out", folders[0]) == 0
    assert office.command("check", office.ship, "--format=json", "--out", folders[1], "--brief") == 0
    assert [path.name for path in folders[1].rglob("[!.]*")] == ["results.json"] and (
        folders[0] / "beam"
    ).is_dir()
    assert len({(folder / "results.json").read_bytes() for folder in folders}) == 1

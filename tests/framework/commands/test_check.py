"""Exit statuses and outputs follow the documented contract of the command line."""

import errno
import json
import subprocess
import sys
from pathlib import Path

import pytest
from attrs import evolve

from hullcheck import check, dump_results, load_results, load_ship, main

SHIP = """format = 1
ruleset = "classical"
ship = {{ name = "Box", length = 120, breadth = 20, depth = 10, draught = 6 }}
hull = {{ offsets = "hull.csv" }}
weight = [{{ name = "hull", mass = {mass}, from = 0, to = 120 }}]
condition = [{{ name = "level" }}]
[[section]]
name = "midship"
x = 60
frame_spacing = 600
plate = [
  {{ member = "bottom", from = [0, 0], to = [10, 0], thickness = {thickness}, yield_stress = 315 }},
  {{ member = "side", from = [10, 0], to = [10, 10], thickness = {thickness}, yield_stress = 315 }},
  {{ member = "deck", from = [10, 10], to = [0, 10], thickness = {thickness}, yield_stress = 315 }},
]
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("hull.csv").write_text("x,y,z\n0,0,0\n0,10,0\n0,10,10\n120,0,0\n120,10,0\n120,10,10\n")

    def command(*options, mass=12000, thickness=25):
        Path("ship.toml").write_text(SHIP.format(mass=mass, thickness=thickness))
        return main(["check", "ship.toml", "--out", "out", "--format", "json", *options])

    return command


def test_exit_statuses(run, capsys):
    assert [run(), run(thickness=5), run(mass=99000), run("--only", "hull_girder")] == [0, 1, 2, 3]
    assert "condition 'level': the ship sinks" in capsys.readouterr().err


def test_results_are_stored_whole(run):
    run()
    stored = Path("out/results.json").read_bytes()
    assert (json.loads(stored)["format"], json.loads(stored)["verdict"]) == (1, "pass")
    assert dump_results(load_results("out/results.json")) == stored == dump_results(check("ship.toml"))
    assert set(json.loads(stored)["provenance"]["inputs"]) == {"ship.toml", "hull.csv"}


def test_a_ship_changed_after_reading_does_not_pose_as_its_file(run):
    run()
    ship = load_ship("ship.toml")
    warned = [
        any("changed in code" in note.text for note in check(each).notes)
        for each in (ship, evolve(ship, sections=()))
    ]
    assert warned == [False, True]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--format", "jsn"], "did you mean 'json'"),
        (["--language", "fr"], "no language 'fr'"),
        (["--ruleset", "clasical"], "did you mean 'classical'"),
        (["--plugin", "gone.py"], "gone.py: is not a Python file"),
    ],
)
def test_a_wrong_option_is_refused(run, capsys, options, message):
    assert run(*options) == 2
    assert message in capsys.readouterr().err


def test_a_refused_run_sets_the_earlier_outputs_aside_whole(run):
    run()
    earlier = Path("out/results.json").read_bytes()
    Path("out/notes.txt").write_text("mine")
    assert run(mass=-1) == 2
    assert not Path("out/results.json").exists()
    assert Path("out/previous/results.json").read_bytes() == earlier
    assert Path("out/notes.txt").read_text() == "mine"


def test_a_format_that_is_not_written_again_is_set_aside(run):
    run("--format", "html")
    run(thickness=5)
    assert not Path("out/report.html").exists()
    assert Path("out/previous/report.html").exists()


@pytest.mark.parametrize(
    ("error", "status"), [(OSError(errno.ENOSPC, "No space left"), 2), (KeyboardInterrupt(), 130)]
)
def test_a_full_disk_or_an_interrupt_leaves_the_earlier_outputs_whole_and_marked(run, error, status):
    run()
    earlier = Path("out/results.json").read_bytes()

    def half_write(path, content):
        with path.open("wb") as file:
            file.write(content[:10])
        if "results" in path.name:
            raise error

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Path, "write_bytes", half_write)
        assert run(thickness=5) == status
    assert Path("out/results.json").read_bytes() == earlier
    assert Path("out/OUT-OF-DATE.txt").exists()
    assert not list(Path("out").rglob("*.part"))
    run()
    assert not Path("out/OUT-OF-DATE.txt").exists()


def test_a_writer_that_crashes_stops_no_other_and_is_no_success(run, capsys):
    Path("mine.py").write_text(
        "import hullcheck\n@hullcheck.hookimpl\n"
        "def hullcheck_writers():\n    return [hullcheck.Writer('bad', lambda run, options: 1 / 0)]"
    )
    assert run("--plugin", "mine.py", "--format", "bad") == 3
    assert Path("out/results.json").exists()
    assert "the bad output is not written: its writer crashed (ZeroDivisionError" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("section", "message"),
    [
        (
            "ReportSection('mine', lambda: 1 / 0, 'Mine')",
            "ZeroDivisionError: division by zero, in mine.py line 5",
        ),
        ("ReportSection('mine', lambda: Paragraph(''), 'Mine')", "must yield its blocks"),
        ("ReportSection('mine', lambda: [Table('', ['Case'], [])], 'Mine')", "must each be a Column"),
        ("ReportSection('mine', lambda: [Figure('', lambda *_: 1 / 0)], 'Mine')", "could not be set"),
        ("ReportSection('mine', lambda: [], 'Mine', step='hull_gider')", "did you mean 'hull_girder'"),
        ("ReportSection('mine')", "its hook 'hullcheck_report_sections' failed"),
    ],
)
def test_a_report_that_lacks_a_part_is_written_but_is_no_success(run, capsys, section, message):
    Path("mine.py").write_text(
        "from hullcheck import *\nfrom hullcheck.report import *\n"
        f"@hookimpl\ndef hullcheck_report_sections():\n    return [{section}]"
    )
    assert run("--plugin", "mine.py", "--format", "html") == 3
    assert Path("out/report.html").exists()
    assert message in capsys.readouterr().err


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "hullcheck", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()}
    assert "numpy" in imported
    assert not imported & {"scipy", "weasyprint", "matplotlib", "openpyxl"}

"""A batch gives what single checks give. The section's steel is 7.85 t/m³ × 60 m of plate × its thickness."""

import csv
import json
from pathlib import Path

import pytest

from hullcheck import InputError, check, main
from hullcheck._commands import batch
from hullcheck._commands._batch import cluster, local
from hullcheck._commands._batch.job import perform, software
from hullcheck._commands._batch.plan import parse_sweep

SHIP = """format = 1
ruleset = "classical"
ship = {{ name = "{name}", length = 120, breadth = 20, depth = 10, draught = 6 }}
hull = {{ offsets = "../hull.csv" }}
weight = "../weights.csv"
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
HAZARDS = """
import os, time
import hullcheck

def write(run, options):
    if run.ship_name == "dies":
        os._exit(9)
    time.sleep(600 if run.ship_name == "hangs" else 0)
    return {"name.txt": run.ship_name.encode()}

@hullcheck.hookimpl
def hullcheck_writers():
    return [hullcheck.Writer("name", write)]
"""
WITH_HAZARDS = ["--plugin", "hazards.py", "--format", "name"]
STEEL = "steel weight midship (t/m)"


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("hull.csv").write_text("x,y,z\n0,0,0\n0,10,0\n0,10,10\n120,0,0\n120,10,0\n120,10,10\n")
    Path("weights.csv").write_text("name,mass,from,to\nNo. 1,12000,0,120\n")
    Path("hazards.py").write_text(HAZARDS)


@pytest.fixture
def performed(monkeypatch):
    """Does the runs in this process, which is quicker, and lists them."""
    labels = []

    def run(jobs, finished, *_):
        for job in jobs:
            labels.append(job.label)
            finished(job, perform(job))

    monkeypatch.setattr(local, "run_locally", run)
    return labels


def fleet(**thicknesses):
    for name, thickness in thicknesses.items():
        Path(name).mkdir(exist_ok=True)
        Path(name, "ship.toml").write_text(SHIP.format(name=name, thickness=thickness))
    return list(thicknesses)


def table(*columns):
    with Path("hullcheck-batch/batch.csv").open(encoding="utf-8-sig", newline="") as file:
        return [tuple(row[column] for column in columns) for row in csv.DictReader(file)]


def test_a_bad_ship_and_a_dead_process_stop_nothing_else():
    assert main(["batch", *fleet(dies=25, sound=25, bad=-1, thin=6), "--jobs", "2", *WITH_HAZARDS]) == 1
    dies, sound, bad, thin = table("verdict", STEEL, "message", "utilisation", "folder")
    assert [row[:2] for row in (dies, sound, bad, thin)] == [
        ("error", ""),
        ("pass", "11.775"),
        ("refused", ""),
        ("fail", "2.826"),
    ]
    assert "died with the status 9" in dies[2]
    assert "must be at least 1 mm" in bad[2]
    alone = max(
        each.utilisation for each in check("thin/ship.toml").checks if each.required and each.utilisation
    )
    assert alone <= float(thin[3]) < alone + 1e-4
    assert Path("hullcheck-batch", sound[4], "name.txt").read_text() == "sound"


def test_a_run_that_hangs_is_given_up():
    assert main(["batch", *fleet(hangs=25), "--timeout", "0.5", *WITH_HAZARDS]) == 3
    assert table("verdict", "message") == [("error", "it was stopped after 0.5 s")]


def test_a_rerun_skips_what_is_done_and_repeats_what_changed(performed):
    def rerun(*options):
        performed.clear()
        main(["batch", ".", *options])
        return [label.partition("/")[0] for label in performed]

    fleet(a=25, b=25, bad=-1)
    assert rerun() == ["a", "b", "bad"]
    before = table("ship", "verdict", "utilisation", STEEL, "folder")
    assert rerun() == ["bad"]
    assert table("ship", "verdict", "utilisation", STEEL, "folder") == before
    fleet(b=6)
    assert rerun() == ["b", "bad"]
    assert table("verdict")[1] == ("fail",)
    Path("hullcheck-batch", before[0][4], "results.json").unlink()
    assert rerun() == ["a", "bad"]
    Path("weights.csv").write_text("name,mass,from,to\nhull,11000,0,120\n")
    assert rerun() == rerun("--rerun") == rerun("--only", "still_water") == ["a", "b", "bad"]


def test_a_ship_that_turns_bad_keeps_no_current_results(performed):
    assert main(["batch", *fleet(a=25)]) == 0
    ((folder,),) = table("folder")
    assert main(["batch", *fleet(a=-1)]) == 2
    assert not Path("hullcheck-batch", folder, "results.json").exists()


def test_an_interrupt_leaves_a_table_that_says_what_was_not_run(monkeypatch):
    def interrupted(jobs, finished, *_):
        finished(jobs[0], perform(jobs[0]))
        raise KeyboardInterrupt

    monkeypatch.setattr(local, "run_locally", interrupted)
    assert main(["batch", *fleet(a=25, b=25)]) == 130
    assert table("verdict") == [("pass",), ("not run",)]


def test_sweeps_multiply_and_reach_into_lists_and_table_files(performed):
    deck, mass = "section.midship.plate[member=deck].thickness", 'weight."No. 1".mass'
    main(["batch", *fleet(a=25), "--sweep", f"{deck}=10:25:15", "--sweep", f"{mass}=9000,12000"])
    rows = table(deck, mass, STEEL, "folder")
    assert [row[:3] for row in rows] == [
        ("10", "9000", "9.42"),
        ("10", "12000", "9.42"),
        ("25", "9000", "11.775"),
        ("25", "12000", "11.775"),
    ]
    results = json.loads(Path("hullcheck-batch", rows[0][3], "results.json").read_text("utf-8"))
    assert [each["value"] for each in results["values"] if each["id"] == "still_water.displacement"] == [
        pytest.approx(9000)
    ]
    assert any(f"sets `{mass}` to 9000" in note["text"] for note in results["notes"])


def test_a_sweep_of_all_plates_the_edition_and_an_absent_table(performed):
    sweeps = ["section.1.plate.*.thickness=20", "ruleset=classical,iacs-ur-s11", "static_wave.height=5.5"]
    main(["batch", *fleet(a=25), *(f"--sweep={sweep}" for sweep in sweeps)])
    assert table("edition", STEEL) == [("classical", "9.42"), ("iacs-ur-s11", "9.42")]


@pytest.mark.parametrize(
    ("sweep", "message"),
    [
        ("ship.lenght=100", "unknown key 'lenght'"),
        ("ship.name.first.letter=a", "there is no 'first' within 'a'"),
        ("weight.engine.mass=1", "no entry matches 'engine'"),
    ],
)
def test_a_key_that_leads_nowhere_refuses_the_run(performed, sweep, message):
    assert main(["batch", *fleet(a=25), "--sweep", sweep]) == 2
    assert message in table("message")[0][0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--sweep", "section.midshp.x=1"], "did you mean 'midship'?"),
        (["--sweep", "ship.speed"], "must be KEY=a,b,c"),
        (["--sweep", "ship.speed=1", "--sweep", "ship.speed=2"], "swept twice"),
        (["--sweep", "ship.speed=1:400:1", "--sweep", "ship.depth=1:400:1"], "160,000 runs in one batch"),
        (["--jobs", "0"], "must be above 0"),
        (["--format", "pdg"], "did you mean 'pdf'?"),
    ],
)
def test_a_wrong_command_runs_nothing(performed, capsys, options, message):
    assert main(["batch", *fleet(a=25), *options]) == 2
    assert message in capsys.readouterr().err
    assert not performed


def test_the_values_of_a_sweep():
    assert parse_sweep("a=0.1:0.3:0.1") == ("a", [0.1, 0.2, 0.3])
    assert parse_sweep("a[b=c].d=AH32, 355") == ("a[b=c].d", ["AH32", 355])
    assert parse_sweep('a=[0, 9],"x,y",true') == ("a", [[0, 9], "x,y", True])
    with pytest.raises(InputError, match="do not lead from 5 to 1"):
        parse_sweep("a=5:1:1")


def test_a_name_is_not_taken_for_a_formula(performed):
    main(["batch", *fleet(a=25), "--sweep", 'ship.name="=1+1"'])
    assert table("ship") == [("'=1+1",)]


@pytest.fixture
def local_cluster(tmp_path):
    """On the loopback interface only, and without a dashboard."""
    distributed = pytest.importorskip("distributed")
    config = pytest.importorskip("dask.config")
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": tmp_path / "dask"}
    with (
        config.set({"distributed.scheduler.allowed-failures": 0}),
        distributed.LocalCluster(
            n_workers=1, threads_per_worker=1, scheduler_kwargs={"dashboard": False}, **options
        ) as running,
    ):
        yield running


def test_a_cluster_outlives_a_dead_worker_and_is_given_up_without_any(local_cluster, monkeypatch):
    address = ["--scheduler", local_cluster.scheduler_address]
    assert main(["batch", *fleet(dies=25, sound=25, bad=-1), *address, *WITH_HAZARDS]) == 2
    assert table("verdict", STEEL) == [("error", ""), ("pass", "11.775"), ("refused", "")]
    assert "each worker that took it died" in table("message")[0][0]

    with monkeypatch.context() as patched:
        patched.setattr(batch, "software", lambda *given: ("hullcheck 0.0.1", *software(*given)[1:]))
        assert main(["batch", "sound", *address, "--out", "older"]) == 3
    assert "where this machine has hullcheck 0.0.1" in Path("older/batch.csv").read_text("utf-8")
    assert not list(Path("older").rglob("results.json"))

    local_cluster.sync(local_cluster.workers[0].close)
    monkeypatch.setattr(cluster, "_NO_WORKER_SECONDS", 0.1)
    assert main(["batch", "sound", *fleet(new=25), *address, *WITH_HAZARDS]) == 3
    assert table("verdict", "message") == [("pass", ""), ("error", "the cluster has no workers")]

"""A box of 100 × 20 m at 5 m displaces 10,000 m³, with KB = 2.5 m and BM = B²/12T = 6.67 m."""

from pathlib import Path

import pytest

from hullcheck import main

BOX = ["5.000", "10000.0", "10250.0", "1.000", "50.00", "2.50", "2000.0", "50.00", "9.17"]


@pytest.fixture(autouse=True)
def _box(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("船体.csv").write_text("station,0m WL,10m WL\n0,10000,10000\n10,10000,10000\n")


def test_a_hull_file_by_itself(capsys):
    assert (
        main(["hull", "船体.csv", "--set", "station_spacing=10", "--draught", "5", "--out", "plan.svg"]) == 0
    )
    printed = capsys.readouterr().out
    assert BOX in [line.split() for line in printed.splitlines()]
    assert "assumed: The offsets are assumed to be in mm" in printed
    assert "Body plan" in Path("plan.svg").read_text("utf-8")


def test_a_ship_file(capsys):
    text = 'format = 1\nship = { name = "Box", length = 100, draught = 5 }\nhull.offsets = "船体.csv"'
    Path("ship.toml").write_text(text, "utf-8")
    assert main(["hull", "ship.toml"]) == 0
    assert BOX in [line.split() for line in capsys.readouterr().out.splitlines()]
    assert Path("body-plan.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--set", "unit=mm"], "error: hull: unknown key 'unit'; did you mean 'units'?"),
        (["--set", "station_spacing=10", "--set", "ship.length=50"], "the hull's length is 100 m"),
        (["--set", "station_spacing=10", "--draught", "11"], "not between the baseline and the hull's top"),
        (["--set", "units"], "must be KEY=VALUE"),
        (["--out", "plan.doc"], "must end in one of"),
    ],
)
def test_refusals(capsys, options, message):
    assert main(["hull", "船体.csv", *options]) == 2
    assert message in capsys.readouterr().err

"""The least of the moments that criteria state. The expected values are read off the statements by eye."""

import math

import pytest

from hullcheck import Recorder, Ship, check
from hullcheck.testing import barge, inline_plugin


def run_with(tmp_path, weak, level="required"):
    def strong(ship: Ship, out: Recorder) -> None:
        out.check("yielding", 1, 2, "", title="Yielding", clause="1")
        section = ship.sections[0]
        out.supports(
            "yielding", [section.x - 20, section.x + 20], 900_001, [-6e5, -8e5], subject=section.name
        )

    def other(ship: Ship, out: Recorder) -> None:
        out.check("buckling", 1, 2, "", title="Buckling", clause="2")
        out.supports("buckling", [ship.sections[0].x - 5, ship.sections[0].x + 5], *weak)

    edition = tmp_path / "edition.toml"
    edition.write_text(
        f"format = 1\nextends = 'iacs-ur-s11'\n[steps]\nstrong = 'required'\nother = '{level}'\n"
    )
    run = check(barge(), edition, only=["strong", "other"], plugins=[inline_plugin(criteria=[strong, other])])
    return run, run.ship.sections[0]


def test_the_least_is_given_in_each_sense_and_rounded_down(tmp_path):
    run, section = run_with(tmp_path, (512_399, -math.inf))
    assert run.value("permissible.moment_hog", subject=section.name) == 512_300
    assert run.value("permissible.moment_sag", subject=section.name) == pytest.approx(-7e5, abs=100)
    assert run.value("permissible.supported_hog", "strong.yielding", section.name) == 900_000
    along = run.curve("permissible.moment_hog", subject=section.name)
    assert along.at([section.x + dx for dx in (-6, -5, 5, 5.1)]).tolist() == [9e5, 512_300, 512_300, 9e5]
    least = next(each for each in run.chapters() if each.name == "permissible").blocks[1]
    assert [str(row[3]) for row in least.rows] == ["other: Buckling", "strong: Yielding"]


def test_an_advisory_check_limits_nothing(tmp_path):
    run, section = run_with(tmp_path, (1.0, -1.0), "advisory")
    assert run.value("permissible.moment_hog", subject=section.name) == 900_000


def test_a_check_that_passes_at_no_moment_leaves_none(tmp_path):
    run, section = run_with(tmp_path, (math.nan, -1e5))
    assert math.isnan(run.value("permissible.moment_hog", subject=section.name))
    assert [each.id for each in run.curves if each.step == "permissible"] == ["permissible.moment_sag"]

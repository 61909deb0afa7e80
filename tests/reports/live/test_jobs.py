"""What the workers give, without a server."""

import pickle
import shutil
from pathlib import Path

import pytest

import hullcheck
from hullcheck import InputError, Text
from hullcheck.testing import tanker
from hullcheck_reports._live import channel, guide
from hullcheck_reports._live.jobs import Jobs
from hullcheck_reports._live.project import Project


@pytest.fixture
def folder(tmp_path):
    return Path(shutil.copytree(Path(__file__).with_name("fixtures"), tmp_path / "ship"))


def jobs_of(folder):
    jobs = Jobs(lambda *_: None)
    jobs.start(Project(ship=folder / "ship.toml", out=folder / "out", plugins=(folder / "office.py",)))
    return jobs


def test_each_example_of_the_guide_completes_its_stage(folder):
    jobs = jobs_of(folder)
    (folder / "hull.csv").write_text("x,y,z\n0,0,0\n0,10,0\n0,10,11\n120,0,0\n120,10,0\n120,10,11\n")
    for count in range(1, len(guide.STAGES) + 1):
        (folder / "ship.toml").write_text("\n\n".join(each.example for each in guide.STAGES[:count]))
        done = [stage["done"] for stage in jobs.draw(count)["guide"]]
        assert done == [number < count for number in range(len(guide.STAGES))]


def test_a_ship_that_was_never_read_is_drawn_without_its_faulty_table(folder):
    jobs, text = jobs_of(folder), (folder / "ship.toml").read_text("utf-8")
    (folder / "ship.toml").write_text(text + "\n[[structure.side_web]]\nthickness = 10\n", "utf-8")
    with pytest.raises(InputError, match="yield_stress"):
        jobs.draw(1)
    assert {part["view"] for part in jobs.draw_the_rest(False)["parts"]} == {"section"}


def test_plates_that_do_not_meet_yet_are_drawn_as_they_are_typed(folder):
    jobs, text = jobs_of(folder), (folder / "plates.csv").read_text()
    (folder / "plates.csv").write_text(text.replace("deck,0,5,5,5", "deck,0,5,3.5,5"))
    with pytest.raises(InputError, match=r"plates\.csv:5: .*is not joined"):
        jobs.draw(1)
    assert jobs.draw_the_rest(True)["parts"][3]["lines"][0][-1] == [3.5, 5]


def test_a_second_drawing_has_the_new_lines_and_the_new_hull(folder):
    """The layout and the hull are kept between drawings."""
    jobs, plates = jobs_of(folder), folder / "plates.csv"
    assert jobs.draw(1)["parts"][3]["source"]["line"] == 5
    hull = jobs.show("page", "en", {"name": "hull"})["items"][0]["key"]
    plates.write_text("# A remark\n" + plates.read_text().replace("5,5,5,16", "5,5,5,17"))
    deck = jobs.draw(2)["parts"][3]
    assert (deck["source"]["line"], deck["thickness"]) == (6, 17)
    assert jobs.show("page", "en", {"name": "hull"})["items"][0]["key"] == hull
    (folder / "hull.csv").write_text((folder / "hull.csv").read_text().replace("60,5,0", "60,4,0"))
    jobs.draw(3)
    assert jobs.show("page", "en", {"name": "hull"})["items"][0]["key"] != hull


def test_the_quick_checks_are_those_that_need_no_stresses():
    steps = hullcheck.Checker("ccs-gd05-2003").outline(tanker()).steps_without("stresses")
    assert {"hull_girder", "girder_buckling", "local_strength", "sloshing"} <= set(steps)
    assert not {"hold_model", "imported_stress", "allowable_stress", "plate_buckling", "coverage"} & set(
        steps
    )


def test_a_text_with_a_plugins_own_object_reaches_the_server():
    class Own:
        def __format__(self, _):
            return "own"

    message = channel.packed(Text("{a}", a=Own()), Text("{a}", a=1))
    plain, translatable = pickle.loads(message[channel.HEADER.size :])
    assert (plain, translatable.template) == ("own", "{a}")


def test_a_plugins_own_serve_command_is_the_one_that_runs(tmp_path):
    (tmp_path / "own.py").write_text(
        "from hullcheck import Command, hookimpl\n"
        "@hookimpl\n"
        "def hullcheck_commands():\n"
        "    return [Command('serve', 'its own', lambda parser: None, lambda arguments: 7)]\n"
    )
    assert hullcheck.main(["serve", "--plugin", str(tmp_path / "own.py")]) == 7

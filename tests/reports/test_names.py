"""`[[document.translation]]`: the user's own names in a Chinese report."""

import re
from pathlib import Path

import pytest

import hullcheck
import hullcheck_examples
from hullcheck import Text
from hullcheck._model.text import translate

NAMES = {"deck": "甲板", "deck, wing": "边甲板", "1C": "中舱"}
EXAMPLES = sorted(Path(hullcheck_examples.__file__).parent.glob("*/ship.toml"))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("deck", "甲板"),
        ("deck, wing, 1C, deck", "边甲板、中舱、甲板"),
        ("deck, aft", "deck, aft"),
        ("the deck", "the deck"),
        (Text("{part}: {tank}", part=Text("{name} L2", name="deck"), tank="1C"), "甲板 L2: 中舱"),
        (Text("`{key}`", key="deck"), "`deck`"),
    ],
)
def test_only_whole_names_are_translated(text, said):
    assert translate(text, {}, NAMES) == said


def test_a_name_is_translated_only_in_chinese(office):
    office.add('[[document.translation]]\nname = "Test barge"\nzh = "试验驳船"')
    run = office.check()
    assert "试验驳船" in office.written("html", run, language="zh").decode()
    assert run.translator("en")("Test barge") == "Test barge"


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.parent.name)
def test_each_example_has_frame_numbers_and_chinese_names(path):
    run = hullcheck.check(path, only=["rule_wave"])
    ship, say = run.ship, run.translator("zh")
    named = [ship, *ship.tanks, *ship.conditions, *ship.weights, *ship.sections, *run.structure.parts]
    assert [each.name for each in named if re.search("[a-z]{3}", say(each.name))] == []
    ends = [ship.frames.number(x) for tank in ship.tanks if tank.kind == "cargo" for x in tank.x]
    assert ends == pytest.approx([round(each) for each in ends])

import os

import numpy as np
import pytest

from hullcheck import Hull
from hullcheck._engine.cache import cached


@pytest.fixture
def fetch(tmp_path, monkeypatch):
    monkeypatch.setenv("HULLCHECK_CACHE", str(tmp_path / "cache"))
    calls = []

    def compute():
        calls.append(1)
        return {"count": np.array([len(calls)])}

    return lambda inputs: cached("step", inputs, compute)["count"][0]


def test_equal_inputs_are_computed_once_and_any_change_again(fetch):
    assert [fetch((Hull.box(10, 2, 1), {"a": 1, "b": 2})), fetch((Hull.box(10, 2, 1), {"b": 2, "a": 1}))] == [
        1,
        1,
    ]
    assert fetch((Hull.box(10, 2, 1.0001), {"a": 1, "b": 2})) == 2
    assert [fetch(np.zeros((2, 3))), fetch(np.zeros((3, 2))), fetch(("ab", "c")), fetch(("a", "bc"))] == [
        3,
        4,
        5,
        6,
    ]


@pytest.mark.parametrize(
    "damage", [lambda data: data[:-5], lambda data: b"", lambda data: data[:99] + b"?" + data[100:]]
)
def test_a_damaged_entry_is_rebuilt(fetch, tmp_path, damage):
    fetch("key")
    (entry,) = tmp_path.rglob("*.cache")
    entry.write_bytes(damage(entry.read_bytes()))
    assert [fetch("key"), fetch("key")] == [2, 2]


def test_the_oldest_entries_go_when_the_cache_is_full(fetch, tmp_path, monkeypatch):
    fetch("old")
    (entry,) = tmp_path.rglob("*.cache")
    os.utime(entry, (0, 0))
    monkeypatch.setattr("hullcheck._engine.cache._MOST_BYTES_PER_STEP", entry.stat().st_size)
    assert [fetch("new"), fetch("new"), fetch("old")] == [2, 2, 3]


def test_a_cache_that_cannot_be_written_costs_only_time(fetch, tmp_path):
    (tmp_path / "cache").write_text("a file in the folder's place")
    assert [fetch("key"), fetch("key")] == [1, 2]


def test_an_input_without_a_stable_content_is_refused(fetch):
    with pytest.raises(TypeError, match="cannot key the cache"):
        fetch(object())

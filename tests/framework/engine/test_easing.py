"""Keys that can ease a check: their marks, their departures, and the run without them."""

import tomllib
from pathlib import Path

import pytest
from attrs import evolve, frozen

from hullcheck import check, dump_results, key, load_results
from hullcheck._commands._schema.page import _table_in
from hullcheck._commands._schema.tables import entries_of, ship_keys
from hullcheck._engine.plugins import Registry
from hullcheck.testing import barge, inline_plugin, run_step, tanker


def schema(entries, table="top", seen=None):
    """Each table's name with each of its keys. A class that several tables share is given once."""
    seen = set() if seen is None else seen
    for entry in entries:
        yield table, entry.info
        found = _table_in(entry.kind, entry.info.name if table == "top" else f"{table}.{entry.info.name}")
        # A table that can ease a check is a departure as a whole.
        if found and not entry.info.eases and found[0] not in seen:
            seen.add(found[0])
            yield from schema(entries_of(found[0]), found[1], seen)


def test_every_key_is_marked_as_describing_the_ship_or_as_easing_a_check():
    """Give a new key `eases=True`, or list it in keys_that_describe.toml."""
    listed = tomllib.loads(Path(__file__).with_name("keys_that_describe.toml").read_text("utf-8"))
    describing = {(table, name) for table, names in listed.items() for name in names.split()}
    registry = Registry()
    outside = {step.name for step in registry.steps.values() if not registry.plugins[step.plugin].built_in}
    keys = schema(entry for entry in ship_keys(registry) if entry.info.name not in outside)
    steps = {("top", step.name) for step in registry.steps.values()}
    assert {(table, info.name) for table, info in keys if not info.eases} - steps == describing


def test_a_key_that_can_ease_a_check_is_a_departure_unless_it_has_its_default(tmp_path):
    ship = barge(settings={"static_wave": {"height": 11, "smith": False, "hand_method": False}})
    run = check(ship, "classical", only=["static_wave"])
    assert [(each.key, each.value, each.replaces) for each in run.departures] == [
        ("static_wave.height", 11, None)
    ]
    assert run.eased == ("static_wave.height",)
    (tmp_path / "results.json").write_bytes(dump_results(run))
    assert load_results(tmp_path / "results.json").departures == run.departures


def test_keys_in_entries_and_the_choice_of_a_step_are_departures():
    ship = tanker(use={"wave_loads": "static_wave"})
    ship = evolve(ship, panels=(*ship.panels, evolve(ship.panels[0], name="other", thickness_deduction=0)))
    assert [(each.key, each.value, each.replaces) for each in check(ship, only=["rule_wave"]).departures] == [
        ("use.wave_loads", "static_wave", "rule_wave"),
        ("panel.thickness_deduction", "2 entries", None),
    ]
    assert check(barge(use={"wave_loads": "rule_wave"}), only=["rule_wave"]).departures == ()


@frozen(kw_only=True)
class Wear:
    loss: float = key("Marked.", default=1.0, eases=True)
    age: float = key("Unmarked, as in a plugin for release 0.1.", default=25.0)


def test_an_outside_plugin_may_mark_its_keys_or_not():
    def wear(settings: Wear): ...

    ship = barge(settings={"wear": {"loss": 0, "age": 5}})
    assert run_step("wear", ship, "classical", plugins=[inline_plugin(providers=[wear])]).eased == (
        "wear.loss",
    )


def test_without_a_key_only_the_steps_that_it_affects_run_again():
    run = check(barge(settings={"static_wave": {"height": 1}}), "classical", only=["hull_girder"])
    plain, standard = (
        run.without(run.eased, ["hull_girder"]),
        check(barge(), "classical", only=["hull_girder"]),
    )
    assert plain.output("still_water") is run.output("still_water")
    assert (run.value("static_wave.height"), plain.value("static_wave.height")) == (1, 200 / 20)
    assert [each.utilisation for each in plain.checks] == pytest.approx(
        [c.utilisation for c in standard.checks]
    )


def test_a_step_that_takes_the_run_comes_after_all_others():
    seen = []

    def audit(run):
        seen.extend(step.name for step in run.steps)

    run = run_step("audit", barge(), "classical", plugins=[inline_plugin(providers=[audit])])
    assert {"still_water", "static_wave", "hull_girder"} <= set(seen) < {step.name for step in run.steps}

"""A ship file, an edition and a results file of format 1 open whole."""

import json
from pathlib import Path

from hullcheck import check, dump_results, load_results

FOLDER = Path(__file__).parents[1] / "fixtures" / "format-1"


def contains(whole, part):
    if isinstance(part, dict):
        return all(key in whole and contains(whole[key], value) for key, value in part.items())
    if isinstance(part, list):
        return len(whole) == len(part) and all(map(contains, whole, part))
    return whole == part


def keys(results):
    """The case of a sloshing check is the fill that governs, which the static head has changed."""
    return {
        (kind, entry.id, None if (kind, entry.step) == ("checks", "sloshing") else entry.case, entry.subject)
        for kind in ("values", "curves", "checks")
        for entry in getattr(results, kind)
    }


def test_stored_results_lose_nothing_in_reading():
    stored = json.loads((FOLDER / "results.json").read_bytes())
    assert contains(json.loads(dump_results(load_results(FOLDER / "results.json"))), stored)


def test_the_ship_and_its_edition_still_give_every_stored_result():
    run, stored = check(FOLDER / "ship.toml"), load_results(FOLDER / "results.json")
    assert keys(stored) <= keys(run)
    assert [step.name for step in run.steps if step.status == "crashed"] == []
    # Release 0.1 did not list the ship file's keys that can ease a check.
    assert {each.key for each in run.departures} - set(run.eased) == {each.key for each in stored.departures}

"""The still-water moment that sloshing supports, proved by a second run at it."""

from pathlib import Path

from attrs import evolve

import hullcheck
import hullcheck_examples
from hullcheck.testing import run_step

SHIP = Path(hullcheck_examples.__file__).parent / "no_bulkhead" / "ship.toml"


def test_the_members_are_fully_used_at_the_supported_moment():
    ship = hullcheck.load_ship(SHIP)
    first = run_step("sloshing", ship)
    limit = next(each for each in first.values if each.id == "permissible.supported_hog")
    x = ship.sections[0].x
    loads = {"moment_hog": limit.value, "moment_sag": -limit.value, "shear_positive": 1, "shear_negative": -1}
    still_water = {**ship.settings.get("still_water", {}), "design": [loads]}
    second = run_step("sloshing", evolve(ship, settings={**ship.settings, "still_water": still_water}))
    here = {tank.name for tank in ship.tanks if tank.x[0] <= x <= tank.x[1]}
    assert 0.999 < max(c.utilisation for c in second.checks if c.id == limit.case and c.subject in here) <= 1

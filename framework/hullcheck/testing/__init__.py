"""A kit for testing plugins: ready ships, a way to run one step, and a conformance check.

pytest loads it as a plugin, which gives the fixture `ready_ship`.
"""

import pytest

from hullcheck._model.ship import Ship
from hullcheck.testing._conformance import assert_conforms
from hullcheck.testing._inline import inline_plugin, run_step
from hullcheck.testing._ships import barge, pontoon, tanker

__all__ = ["assert_conforms", "barge", "inline_plugin", "pontoon", "ready_ship", "run_step", "tanker"]


@pytest.fixture(params=[pontoon, barge, tanker], ids=lambda build: build.__name__)
def ready_ship(request: pytest.FixtureRequest) -> Ship:
    """A pytest fixture that gives `pontoon()`, `barge()` and `tanker()` in turn."""
    return request.param()

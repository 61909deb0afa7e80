"""A `Checker` keeps the layout, the liquids and the mesh of a ship. After any edits it must equal a fresh `check`."""

import random

import numpy as np
import pytest
from attrs import evolve

from hullcheck import Checker, Profile, check, dump_results, load_ship

from ..structure.ships import PLANE, tanker_file

OPENING = '[[structure.opening]]\nmember = "floor"\nat = [1.5, 1]\nlength = 600\nheight = 400\n'
BEAM_STEPS = ["sloshing", "hull_girder", "girder_buckling", "girder_ultimate", "local_strength"]


def changed(items, number, **changes):
    return (*items[:number], evolve(items[number], **changes), *items[number + 1 :])


def section(ship, **changes):
    return evolve(ship, sections=changed(ship.sections, 0, **changes))


def plate(ship, number, **changes):
    return section(ship, plates=changed(ship.sections[0].plates, number, **changes))


def entry(ship, table, **changes):
    entries = changed(getattr(ship.structure, table), 0, **changes)
    return evolve(ship, structure=evolve(ship.structure, **{table: entries}))


EDITS = {
    "deck": lambda ship, size: plate(ship, 3, thickness=15 * size),
    "steel": lambda ship, size: plate(ship, 0, yield_stress=315 * size),
    "profile": lambda ship, size: plate(ship, 2, stiffener=Profile.parse(f"FB{250 * size:.0f}x14")),
    "floor": lambda ship, size: entry(ship, "floors", thickness=10 * size, yield_stress=235 * size),
    "face plate": lambda ship, size: entry(
        ship, "transverses", face_plate=Profile.parse(f"FB200x{16 * size:.0f}")
    ),
    "addition": lambda ship, size: plate(ship, 4, voluntary_addition=size),
    "spacing": lambda ship, size: plate(ship, 3, spacing=1000 / size),
    "girder": lambda ship, size: plate(ship, 8, start=(3 * size, 0), end=(3 * size, 2)),
    "frames": lambda ship, size: section(ship, frame_spacing=3000 * size),
    "web": lambda ship, size: entry(ship, "transverses", depth=1000 * size),
    "opening": lambda ship, size: entry(ship, "openings", height=400 * size),
    "density": lambda ship, size: evolve(ship, tanks=changed(ship.tanks, 2, density=1.1 * size)),
    "tank": lambda ship, size: evolve(ship, tanks=changed(ship.tanks, 3, z=(0, 10 / size))),
    "draught": lambda ship, size: evolve(ship, particulars=evolve(ship.particulars, draught=7 / size)),
    "settings": lambda ship, size: evolve(ship, settings={**ship.settings, "sloshing": {"gm": 3 * size}}),
    "edition": lambda ship, size: evolve(ship, ruleset="office.toml"),
}


@pytest.fixture
def ship(tmp_path):
    """Two filling levels are enough here, and quicker than the edition's nineteen."""
    edition = 'format = 1\nextends = "ccs-gd05-2003"\ntitle = "Office"\n[sloshing]\nfills = [0.3, 0.7]\n'
    (tmp_path / "quick.toml").write_text(edition)
    higher = "[sloshing.pressure]\nleast = 35\n[design_loads.cargo]\nhead = 3.5\n"
    (tmp_path / "office.toml").write_text(edition + higher)
    return evolve(load_ship(tanker_file(tmp_path, PLANE + OPENING)), ruleset="quick.toml")


def assert_as_fresh(checker, ship, only):
    kept, fresh = checker.check(ship, only=only), check(ship, only=only)
    assert {step.status for step in fresh.steps if step.name in only} == {"done"}
    assert dump_results(kept) == dump_results(fresh)
    for name, table in fresh.tables.items():
        for heading, column in table.columns.items():
            np.testing.assert_array_equal(kept.tables[name].columns[heading], column)
    parts = [{name: each.parts for name, each in run._runner.recorded.items()} for run in (kept, fresh)]
    assert repr(parts[0]) == repr(parts[1])
    return kept


def test_after_every_edit_in_a_random_order(ship):
    chance, checker = random.Random(0), Checker()
    checker.check(ship, only=BEAM_STEPS)
    for name in chance.sample(sorted(EDITS), len(EDITS)):
        ship = EDITS[name](ship, chance.choice([1.1, 1.25]))
        assert_as_fresh(checker, ship, BEAM_STEPS)


def test_the_hold_model_keeps_its_mesh_only_while_the_geometry_stays(ship):
    checker, only = Checker(), ["allowable_stress", "plate_buckling"]
    before = checker.check(ship, only=only).output("hold_model")
    for names, same_mesh in (["deck", "floor", "profile"], True), (["web", "opening", "density"], False):
        for name in names:
            ship = EDITS[name](ship, 1.25)
        after = assert_as_fresh(checker, ship, only).output("hold_model")
        assert (after.nodes is before.nodes, after.quality is before.quality) == (same_mesh, same_mesh)

"""A kept layout with new scantlings must equal a structure that is laid out afresh."""

import random

import attrs
import numpy as np
import pytest

from hullcheck import InputError, Profile, load_ship, main
from hullcheck.structure import Structure, _stiffening
from hullcheck.structure._template import Layouts

from .ships import CORRUGATION, PLATE, WEBS, tanker_file

PROFILES = [Profile.parse(name) for name in ("FB220x13", "T380x12+120x15", "HP260x12", "L200x9+90x12")]


def resized(value, chance):
    """With other thicknesses, steels and profiles. It finds them by itself, so it also changes those without labels."""
    if isinstance(value, tuple):
        return tuple(resized(each, chance) for each in value)
    if isinstance(value, Profile):
        return chance.choice(PROFILES)
    if not attrs.has(type(value)) or not hasattr(value, "origin"):
        return value
    changes = {}
    for field in attrs.fields(type(value)):
        own = getattr(value, field.name)
        if own and field.name == "thickness":
            changes[field.alias] = own + chance.choice([0, 0.5, 3])
        elif own and field.name.endswith("yield_stress"):
            changes[field.alias] = chance.choice([235.0, 315.0, 355.0])
        elif field.init:
            changes[field.alias] = resized(own, chance)
    return attrs.evolve(value, **changes)


def with_other_scantlings(ship, seed=0):
    chance = random.Random(seed)
    return attrs.evolve(
        ship, sections=resized(ship.sections, chance), structure=resized(ship.structure, chance)
    )


def plain(value):
    if attrs.has(type(value)):
        return {name: plain(each) for name, each in attrs.asdict(value, recurse=False).items()}
    if isinstance(value, tuple | list):
        return [plain(each) for each in value]
    return repr(value.tolist()) if isinstance(value, np.ndarray) else getattr(value, "wkb", repr(value))


def answers(structure, ship):
    tanks = ship.tanks[:: max(len(ship.tanks) // 3, 1)]
    return plain(
        [
            (structure.parts, structure.panels, structure.stiffeners),
            [structure.part(number) for number in range(0, len(structure.parts), 3)],
            [structure.of_section(section.name) for section in ship.sections],
            [(structure.of_tank(tank), structure.top_of(tank)) for tank in tanks],
        ]
    )


def assert_as_fresh(layouts, ship):
    kept = layouts.structure_of(ship)
    assert answers(kept, ship) == answers(Structure(ship), ship)
    return kept


@pytest.mark.parametrize("example", ["vlcc", "mr", "coastal", "container"])
def test_an_example_takes_other_scantlings(tmp_path, example):
    main(["init", str(tmp_path), "--example", example])
    layouts, ship = Layouts(), load_ship(tmp_path / "ship.toml")
    layouts.structure_of(ship)
    assert type(assert_as_fresh(layouts, with_other_scantlings(ship))) is not Structure


def test_only_a_change_of_scantlings_keeps_the_layout(tmp_path):
    layouts, ship = Layouts(), load_ship(tanker_file(tmp_path, WEBS + PLATE + CORRUGATION))
    first = layouts.structure_of(ship)
    assert assert_as_fresh(layouts, with_other_scantlings(ship))._layout is first._layout
    moved = attrs.evolve(ship, sections=(attrs.evolve(ship.sections[0], frame_spacing=4000),))
    assert assert_as_fresh(layouts, moved)._layout is not first._layout


def test_a_thickness_that_opens_a_joint_is_refused_as_usual(tmp_path):
    """The stringer stops 15 mm short of the side's middle line, so the thicknesses decide whether they join."""
    layouts, ship = Layouts(), load_ship(tanker_file(tmp_path, ""))
    section = ship.sections[0]

    def with_bar(thickness):
        bar = attrs.evolve(section.plates[6], start=(7.5, 7.0), end=(7.985, 7.0), thickness=thickness)
        return attrs.evolve(ship, sections=(attrs.evolve(section, plates=(*section.plates, bar)),))

    assert_as_fresh(layouts, with_bar(20))
    with pytest.raises(InputError, match="is not joined"):
        _ = layouts.structure_of(with_bar(8)).parts


def test_a_layout_that_uses_a_scantling_is_not_kept(tmp_path, monkeypatch):
    usual = _stiffening.stiffener_size

    def shortened(sheet, span, *breadths):
        return usual(sheet, span - 10 * sheet.thickness, *breadths)

    monkeypatch.setattr(_stiffening, "stiffener_size", shortened)
    layouts, ship = Layouts(), load_ship(tanker_file(tmp_path))
    layouts.structure_of(ship)
    assert type(assert_as_fresh(layouts, with_other_scantlings(ship))) is Structure

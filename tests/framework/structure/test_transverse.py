"""Web frames and bulkheads. The expected values are read off the small tanker's drawing."""

import numpy as np
import pytest
from attrs import evolve
from pytest import approx

from hullcheck import load_ship
from hullcheck.structure import Structure

from .ships import (
    CORRUGATION,
    DOUBLE_HULL,
    INNER_SIDE,
    OPEN,
    PLANE,
    PLATE,
    STRINGER,
    TEE,
    WEBS,
    part_named,
    rounded,
    rows_of,
    tanker,
    tanker_file,
)

WALL = (("longitudinal_bulkhead", [0, 2], [0, 10], 12, TEE),)


@pytest.fixture(scope="module")
def structure(tmp_path_factory):
    return tanker(tmp_path_factory.mktemp("ship"), holds=4)


def test_the_holds_beside_the_section_are_described(structure):
    assert [hold.described for hold in structure.holds] == [True, True, True, False]
    assert structure.holds[1].frames == (47, 50, 53)
    assert part_named(structure, "Transverse bulkhead").frames == (32, 44, 56, 68)
    assert structure.panels.centre[:, 0].max() < 70


def test_extent_says_which_holds_are_described(tmp_path):
    structure = tanker(tmp_path, "[structure]\nextent = [44, 80]\n" + PLANE, holds=4)
    assert [hold.described for hold in structure.holds] == [False, True, True, True]


def test_a_web_lies_at_a_frame(tmp_path):
    ship = load_ship(tanker_file(tmp_path))
    panels = Structure(evolve(ship, sections=(evolve(ship.sections[0], frame_spacing=4000),))).panels
    assert rounded(panels.centre[panels.stands == "frame", 0]) <= {36, 40, 48, 52, 60, 64}


def test_a_floor_is_stiffened_at_each_longitudinal(structure):
    panels, bars = structure.panels, structure.stiffeners
    floors = panels.take((panels.member == "floor") & (panels.stands == "frame"))
    assert (rounded(floors.breadth), rounded(floors.length)) == ({1000}, {2000})
    assert len(floors) == 3 * 10
    assert rounded(rows_of(structure, bars, "Floor, bay 1, stiffeners").span) == {2000}
    assert part_named(structure, "Floor, bay 1").spaces == (("B0", "B1", "B2"),) * 2


def test_a_deck_transverse_spans_the_whole_tank(structure):
    web = part_named(structure, "Deck transverse")
    assert (web.span, web.depth, web.thickness, web.z) == (14_000, 1000, 9, (9, 10))
    assert structure.parts[part_named(structure, "Deck transverse, face plate").on] is web


def test_a_bulkhead_has_a_tank_on_each_face(structure):
    plating = rows_of(structure, structure.panels, "Transverse bulkhead")
    assert set(map(tuple, plating.tank.tolist())) == {("C0", ""), ("C1", "C0"), ("C2", "C1"), ("C3", "C2")}


def test_a_stringer_supports_the_bulkhead_stiffeners(structure):
    bars = rows_of(structure, structure.stiffeners, "Transverse bulkhead, stiffeners")
    bars = bars.take(bars.centre[:, 0] == 44)
    # Those at y = ±6 m stand on the hopper.
    assert sorted(bars.span.round().tolist()) == [3000] * 2 + [4000] * 24
    assert rounded(bars.centre[:, 1]) == set(range(-6, 7))
    assert rounded(bars.spacing) == {1000}


@pytest.mark.parametrize(("wall", "breadth"), [((), 14_000), (WALL, 7000)])
def test_the_centreline_supports_nothing_unless_a_bulkhead_stands_there(tmp_path, wall, breadth):
    plates = DOUBLE_HULL + INNER_SIDE + wall
    plain = STRINGER.replace('stiffener = "FB150x12"\n', "")
    level = tanker(tmp_path, f'{WEBS}{PLATE}stiffener_direction = "horizontal"\n{plain}', plates)
    assert part_named(level, "Transverse bulkhead, stiffeners").span == breadth
    assert part_named(level, "Bulkhead stringer").span == breadth
    assert rounded(rows_of(level, level.panels, "Bulkhead stringer").length) == {breadth}
    bare = tanker(tmp_path, WEBS + PLATE.replace('stiffener = "T300x10+100x14"', ""), plates)
    panels = rows_of(bare, bare.panels, "Transverse bulkhead")
    assert (panels.breadth[0], panels.length[0]) == approx(sorted((8000, breadth)))


def test_stiffeners_on_each_side_of_the_centreline_have_one_panel_between_them(tmp_path):
    positions = f'stiffener = "FB200x12", positions = {list(range(500, 5000, 1000))}'
    plates = tuple(
        (*each[:4], positions) if each[0] in ("deck", "inner_bottom", "bottom") else each
        for each in DOUBLE_HULL
    )
    structure = tanker(tmp_path, plates=plates + INNER_SIDE)
    bars = rows_of(structure, structure.stiffeners, "Transverse bulkhead, stiffeners")
    assert rounded(bars.spacing[np.abs(bars.centre[:, 1]) < 1]) == {1000}
    panels = rows_of(structure, structure.panels, "Transverse bulkhead")
    assert rounded(panels.breadth[np.abs(panels.centre[:, 1]) < 0.5]) == {1000}


def test_stools_are_void_inside(tmp_path):
    structure = tanker(tmp_path, WEBS + PLATE + CORRUGATION)
    sides = rows_of(structure, structure.panels, "Lower stool, side plates")
    sides = sides.take(np.abs(sides.centre[:, 0] - 44) < 1)
    assert set(zip(sides.centre[:, 0].round(1), *sides.tank.T, strict=True)) == {
        (43.2, "", "C0"),
        (44.8, "", "C1"),
    }
    assert part_named(structure, "Upper stool, diaphragms").spacing == 10_000


def test_an_insert_has_a_row_in_each_panel_that_it_reaches(tmp_path):
    insert = 'member = "deck"\nreach = 1500\ny = [1.8, 3]\nthickness = 8\nyield_stress = 235\nname = "Thin"'
    structure = tanker(tmp_path, f"{PLANE}[[structure.insert]]\n{insert}")
    rows = rows_of(structure, structure.panels, "Thin")
    assert set(rows.centre[:, 1].round(2)) == {-2.5, -1.5, 1.5, 2.5}
    assert (rows.low[:, 0].min(), rows.high[:, 0].max(), rounded(rows.thickness)) == (32, 68, {8})


def test_the_open_share_of_a_web_frame(tmp_path):
    hole = '[[structure.opening]]\nmember = "floor"\nat = [1.5, 1]\nheight = 600\nlength = 800'
    ship = load_ship(tanker_file(tmp_path, PLANE + hole))
    structure, tanks = Structure(ship), {tank.name: tank for tank in ship.tanks}
    area = 14 * 8 - 2 * 2
    assert structure.of_tank(tanks["C1"]).frame_opening(10) == approx((area - 14) / area)
    assert structure.of_tank(tanks["C1"]).frame_opening(9) == approx(1)
    below = 16 * 2 - 2 * (1 - np.pi / 4)
    assert structure.of_tank(tanks["B1"]).frame_opening(2) == approx(2 * 0.48 / below, rel=1e-3)
    assert part_named(structure, "Opening, in: Floor, bay 1").frames == (35, 38, 41, 47, 50, 53, 59, 62, 65)


def test_entries_with_one_name_give_parts_with_different_names(tmp_path):
    brackets = "".join(
        f'[[structure.bracket]]\nname = "Deck, plate 4"\ncorner = {corner}\narms = {arms}\nthickness = 9\n{OPEN}\n'
        for corner, arms in (([7, 9], [-1000, -1000]), ([7, 4], [-1000, 1000]))
    )
    names = [part.name for part in tanker(tmp_path, PLANE + brackets).parts]
    assert len(set(names)) == len(names)
    assert {"Deck, plate 4", "Deck, plate 4 (2)", "Deck, plate 4 (3), face plate"} <= set(names)

"""Strakes and longitudinals. The expected values are read off each section's drawing."""

import math

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hullcheck import MissingInput, Tank, testing
from hullcheck._model.frames import Frames
from hullcheck.structure import CorrosionTable, Structure

from .ships import DOUBLE_HULL, SINGLE_HULL, TOPSIDE, of_plates, plate, rounded, tanker

SIDE, DECK = plate("side", (5, 0), (5, 4)), plate("deck", (0, 4), (5, 4))


def faces(rows, member, column="contents"):
    return set(map(tuple, getattr(rows, column)[rows.member == member].tolist()))


def test_neither_a_seam_nor_the_centreline_supports_a_panel():
    keel = plate("bottom", (0, 0), (2, 0), "FB200x10", 20, positions=(600, 1500))
    outer = plate("bottom", (2, 0), (5, 0), "FB200x10", positions=(300, 1300))
    panels, bars = of_plates(keel, outer, SIDE, DECK, frame_spacing=2400).of_section("midship")
    bottom = panels.take(panels.member == "bottom")
    assert bottom.breadth == approx([1200, 900, 800, 800, 1000, 1700])
    assert bottom.thickness.tolist() == [20, 20, 20, 12, 12, 12]
    assert bottom.panel[2] == bottom.panel[3]
    assert bars.spacing == approx([1050, 850, 900, 1350])
    assert bars.widest == approx([1200, 900, 1000, 1700])
    assert rounded(bars.span) == rounded(panels.length) == {2400}
    assert panels.breadth[panels.member == "deck"] == approx([10_000])


@pytest.mark.parametrize(("angle", "supports"), [(25, False), (35, True)])
def test_a_knuckle_of_more_than_30_degrees_supports_a_panel(angle, supports):
    end = 3 + 2 * math.cos(math.radians(angle)), 2 * math.sin(math.radians(angle))
    plates = plate("bottom", (0, 0), (3, 0)), plate("bottom", (3, 0), end), plate("side", end, (end[0], 4))
    panels, _ = of_plates(*plates).of_section("midship")
    assert panels.breadth[:2] == approx([6000, 2000] if supports else [10_000, 10_000])


def test_a_round_bilge_has_its_girth_and_radius(tmp_path):
    panels, _ = tanker(tmp_path).of_section("midship")
    bilge = panels.take(panels.member == "bilge")
    assert (bilge.radius[0], bilge.flat_breadth[0]) == approx((1000, 500 * math.pi))
    assert bilge.breadth[0] == approx(2000 + 500 * math.pi)


def test_each_face_has_its_space(tmp_path):
    panels, _ = tanker(tmp_path, plates=DOUBLE_HULL + TOPSIDE).of_section("midship")
    for member in "bottom", "bilge", "side":
        assert faces(panels, member) == {("ballast", "sea")}
    for member in "inner_bottom", "hopper", "inner_side", "topside":
        assert faces(panels, member, "tank") == {("B1", "C1")}
    assert faces(panels, "bottom_girder") == {("ballast", "ballast")}
    deck = panels.take(panels.member == "deck")
    assert deck.contents.tolist() == [["cargo", "atmosphere"]] * 5 + [["ballast", "atmosphere"]] * 3
    assert panels.below_top[panels.member == "inner_bottom"] == approx(8)


def test_a_single_hull_has_cargo_against_the_shell(tmp_path):
    panels = tanker(tmp_path, "", SINGLE_HULL).panels
    assert faces(panels, "side") == faces(panels, "bottom") == {("cargo", "sea")}


def test_a_tank_on_one_side_is_not_mirrored():
    port = Tank(name="P", kind="cargo", x=(40, 60), y=(0, 5), z=(0, 4), density=1)
    wall = plate("longitudinal_bulkhead", (0, 0), (0, 4))
    panels = of_plates(plate("bottom", (0, 0), (5, 0)), SIDE, DECK, wall, tanks=(port,)).panels
    assert panels.tank[panels.member == "side", 0].tolist() == ["P", ""]
    assert panels.centre[panels.member == "side", 1].tolist() == [5, -5]
    (centre,) = panels.contents[panels.member == "longitudinal_bulkhead"].tolist()
    assert sorted(centre) == ["cargo", "void"]


def test_an_open_section_without_tanks_or_frame_spacing():
    structure = of_plates(plate("bottom", (0, 0), (5, 0), "FB200x10", spacing=1000), SIDE)
    panels = structure.panels
    assert faces(panels, "side") == faces(panels, "bottom") == {("atmosphere", "sea")}
    assert panels.free_edge.tolist() == (panels.member == "side").tolist()
    assert np.isnan(panels.length).all() and np.isnan(structure.stiffeners.span).all()
    assert {part.span for part in structure.parts} == {None}
    assert structure.holds == ()


def test_a_ship_without_a_section_has_no_rows():
    structure = Structure(testing.pontoon())
    assert structure.parts == ()
    assert len(structure.panels.net(CorrosionTable(general=1))) == len(structure.panels.take([])) == 0
    assert structure.stiffeners.properties().modulus.shape == (0,)
    with pytest.raises(MissingInput):
        _ = structure.section


def test_two_sections_number_and_name_their_parts_apart():
    ship = testing.tanker()
    structure = Structure(evolve(ship, sections=(evolve(ship.sections[0], name="aft", x=30), *ship.sections)))
    aft, midship = structure.numbers_in("aft"), structure.numbers_in("midship")
    assert [*aft, *midship] == list(range(len(structure.parts)))
    assert structure.section.name == "midship"
    assert structure.part(midship[0]).name == "midship: Bottom, plate 1"
    assert structure.part(aft[0]).x == (21, 36)
    assert set(structure.of_section("aft")[0].tank.ravel()) == {"", "ballast", "6P", "6S"}


def test_a_place_has_its_frame_number():
    structure = Structure(testing.tanker(frames=Frames(spacing=600, changes=((10, 800),), origin=-1)))
    # Frame 10 is at 5 m, and 55 m more are 68.75 spacings.
    assert structure.where(0, (60, 2, 0)) == "Bottom, plate 1; Fr 78.8, x = 60.0 m, y = 2.00 m, z = 0.00 m"


def test_no_part_is_not_taken_for_the_last_one():
    structure = Structure(testing.tanker())
    (none,) = structure.locate("floor #1", "thickness", (1, 1))
    with pytest.raises(IndexError):
        structure.part(none)
    assert [tank.name for tank in structure.tanks_at(60, (3, 5))] == ["4P"]


@st.composite
def boxes(draw):
    """A box with a seam in its bottom, a cambered deck and a longitudinal bulkhead. Some plates share a name."""
    half, depth = draw(st.integers(4, 20)), draw(st.integers(3, 20))
    seam, wall = (draw(st.integers(0, 8)) * half / 10 + extra for extra in (0.35, 0))
    camber = draw(st.sampled_from([0, 0.3]))
    lines = [
        ("bottom", (0, 0), (seam, 0)),
        ("bottom", (seam, 0), (half, 0)),
        ("side", (half, 0), (half, depth)),
        ("deck", (half, depth), (0, depth + camber)),
        ("longitudinal_bulkhead", (wall, 0), (wall, depth + camber * (1 - wall / half))),
    ]
    names = st.sampled_from([None, "A", "A, plate 1", "Bottom, plate 2"])
    return [
        plate(
            *line,
            "L200x9+90x12",
            draw(st.integers(6, 30)),
            spacing=draw(st.integers(500, 1500)),
            name=draw(names),
        )
        for line in lines
    ]


@settings(max_examples=15)
@given(boxes())
def test_the_rows_cover_each_plate_once(plates):
    structure = of_plates(*plates)
    panels, bars = structure.of_section("midship")
    widths = np.bincount(panels.plate, np.diff(panels.distance)[:, 0])
    assert widths == approx([each.width for each in plates], abs=0.03)
    assert len(bars) == sum(len(each.longitudinals) for each in plates)
    for number in np.unique(panels.panel):
        own = panels.take(panels.panel == number)
        copies = 2 if own.edges[0, 0, 0] < 0 else 1
        assert own.breadth == approx(1000 * copies * np.diff(own.distance).sum())
    assert len({part.name for part in structure.parts}) == len(structure.parts)


@settings(max_examples=15)
@given(boxes())
def test_starboard_mirrors_port(plates):
    structure = of_plates(*plates)
    for rows, size in (structure.panels, "breadth"), (structure.stiffeners, "spacing"):
        port, starboard = (rows.take(side * rows.centre[:, 1] > 1e-6) for side in (1, -1))
        assert port.part.tolist() == starboard.part.tolist()
        assert port.centre * (1, -1, 1) == approx(starboard.centre)
        assert port.normal * (1, -1, 1) == approx(starboard.normal)
        assert port.contents.tolist() == starboard.contents.tolist()
        assert getattr(port, size) == approx(getattr(starboard, size))
        assert (rows.low <= rows.centre + 1e-9).all() and (rows.centre <= rows.high + 1e-9).all()

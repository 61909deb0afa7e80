"""Expected volumes are those of prisms, by hand."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullcheck_hull_formats._points import hull_from_points

SHIP = "length = 100;breadth = 20;depth = 10;draught = 6"
CHINE = [(0, 0), (4, 0), (8, 0), (10, 2), (10, 10), (0, 10)]
"""Its area is 2 × (10 × 10 − 2) = 196 m²."""
TUNNEL = [(0, 2), (3, 2), (3, 0), (10, 0), (10, 10)]
STEM = [(0, 0), (1, 0), (1, 10)]
TRANSOM = [(0, 5.5), (7, 6), (8, 10)]


def prism(section, x=(0, 100)):
    return np.array([(along, *point) for along in x for point in section], dtype=float)


def shipshape():
    return np.vstack([prism(TRANSOM, [0]), prism(CHINE, [30, 70]), prism(STEM, [100])])


def table(points, header="x,y,z\n"):
    return header + "".join("{:g},{:g},{:g}\n".format(*point) for point in points)


@pytest.mark.parametrize(
    "points",
    [
        prism(CHINE)[::-1],
        prism(CHINE) * [1, -1, 1],
        np.vstack([prism(CHINE), prism(CHINE) * [1, -1, 1]]),
        prism([(-y, z) for y, z in CHINE[::-1]] + CHINE),
        np.vstack([prism(CHINE)] * 2),
        prism(CHINE[3:] + CHINE[:4]),
        np.array(sorted(prism(CHINE).tolist(), key=lambda point: point[1])),
        prism(CHINE)
        + np.tile([[0.001, 0, 0], [0, 0, 0], [-0.001, 0, 0]], (4, 1)) * (np.arange(12) + 1)[:, None] / 10,
    ],
    ids=[
        "reversed",
        "starboard",
        "both sides",
        "round the girth",
        "twice",
        "from the bilge",
        "by y",
        "rounded x",
    ],
)
def test_points_in_any_arrangement(hull, points):
    assert hull(table(points), ship=SHIP).volume_below(10) == pytest.approx(19600, rel=1e-4)


@given(st.lists(st.integers(1, 100), min_size=2, max_size=4), st.integers(0, 999))
def test_shuffled_points_give_the_same_volume(breadths, seed):
    random = np.random.default_rng(seed)
    section = [(0, 0), *((breadth / 10, 3.0 * level) for level, breadth in enumerate(breadths))]
    points = prism(section, range(0, 101, 20)).tolist()
    random.shuffle(points)
    expected = 200 * np.trapezoid(np.array(breadths) / 10, dx=3)
    assert hull_from_points(np.array(points)).volume_below(99) == pytest.approx(expected)


def test_a_tunnel_in_order_is_kept(hull):
    assert hull(table(prism(TUNNEL)), ship=SHIP).volume_below(10) == pytest.approx(100 * (200 - 12))


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        (table(shipshape() * 1000), 'units = "mm"'),
        (table(shipshape() * 1000, "X (mm),Y (mm),Z (mm)\n"), ""),
        (table(shipshape() * 1000, "All dimensions in mm\nx,y,z\n"), ""),
        (table(shipshape(), "").replace(",", "  "), ""),
        (table(shipshape() / [10, 1, 1], "station,half breadth,height\n"), "station_spacing = 10"),
        (table(shipshape() * [1, 2, 1]), "full_breadths = true"),
        (table(shipshape() * [-1, 1, 1] + [100, 0, 0]), 'bow = "-x"'),
        (table(shipshape() * [-1, 1, 1]), 'bow = "-x"'),
        (table(shipshape() - [50, -3, 6]), "aft_perpendicular = -50;baseline = -6;centreline = 3"),
        (table(shipshape()[:, [1, 2, 0]]), 'bow = "+z";up = "y"'),
    ],
    ids=lambda value: value[:20],
)
def test_keys_and_headings_settle_units_and_axes(hull, content, keys):
    expected, read = hull(table(shipshape())), hull(content, keys=keys, ship=SHIP)
    assert [(each.x, *each.y, *each.z) for each in read.stations] == [
        (each.x, *each.y, *each.z) for each in expected.stations
    ]


@pytest.mark.parametrize(
    ("points", "ship", "message"),
    [
        (shipshape() * 1000, "", 'if the file is in mm, set `hull.units = "mm"`'),
        (shipshape() / 0.3048, "", '`hull.units = "ft"`'),
        (shipshape() * [1, 2, 1], "", "full breadths in place of half breadths"),
        (shipshape() * [1, 0.5, 1], "", "the hull's breadth is 10 m, but the ship's is 20 m"),
        (shipshape() * [-1, 1, 1] + [100, 0, 0], "", "back to front"),
        (shipshape() - [50, 0, 0], "", "set `hull.aft_perpendicular`"),
        (shipshape() - [-10, 0, 0], "", "set `hull.aft_perpendicular`"),
        (shipshape() - [0, 0, 6], "", "`hull.baseline`"),
        (shipshape() * [1, 1, 0.5], "", "reaches from z = 0 to 5 m"),
        (prism([(0, 0), (10, 0), (4, 10)]), "", "upside down"),
        (prism(CHINE), ";block_coefficient = 0.7", "its block coefficient is 0.97"),
        (prism([(0, 7), (5, 7), (5, 0), (10, 0), (10, 10)]), "", "catamaran"),
        (prism([(5, 10), (5, 0), (10, 0), (10, 10)]), "", "catamaran"),
        (prism([(0, 0), (2, 0), (2, 7), (8, 7), (8, 1), (10, 1), (10, 10)]), "", "trimaran"),
        (np.vstack([prism(CHINE), prism(CHINE) * [1, -0.5, 1]]), "", "An asymmetric hull cannot be checked"),
        (np.vstack([prism(CHINE), [[50, 10, 2]]]), "", "the point at x = 50 is alone"),
        (np.vstack([prism(CHINE), prism(CHINE[:4], [50])]), "", "are some of its offsets missing?"),
        (prism([(10, z) for z in range(11)] + [(8, z + 0.5) for z in range(10)]), "", "doubled skin"),
    ],
)
def test_a_gross_mismatch_is_refused_by_name(refusal, points, ship, message):
    assert message in refusal(table(points), ship=SHIP + ship)


def test_a_hull_that_bow_turns_the_wrong_way_is_listed(hull):
    assert "looks back to front" in hull(table(shipshape()), keys='bow = "-x"', ship=SHIP).assumptions[-1]


def test_a_barge_with_a_raked_bow_and_a_square_stern_is_not_back_to_front(hull):
    points = np.vstack([prism(CHINE, [0, 85]), prism([(0, 6), (10, 6), (10, 10)], [100])])
    assert hull(table(points), ship=SHIP).assumptions == ()


def test_lines_that_end_below_the_deck_are_carried_up_and_that_is_listed(hull):
    read = hull(table(prism(CHINE)), ship=SHIP.replace("10;", "12;") + ";block_coefficient = 0.9")
    assert read.volume_below(12) == pytest.approx(19600 + 100 * 20 * 2)
    assert "extended vertically to the depth of 12 m" in read.assumptions[0]
    assert "use the stated Cb, 0.9, although that of the hull is 0.967" in read.assumptions[1]


DEMIHULL = [(8, 0), (10, 3), (10, 10), (6, 10), (6, 3), (8, 0)]


@pytest.mark.parametrize(
    "section",
    [
        DEMIHULL,
        DEMIHULL[::-1],
        DEMIHULL[:-1],
        DEMIHULL[2:] + DEMIHULL[1:3],
        [(8, 0), (10, 3), (10, 10), (0, 10), (0, 7), (6, 7), (6, 3), (8, 0)],
        [(0, 3), (3, 3), (3, 0), (10, 0), (10, 10)],
        [(0, 1.5), (6, 1.5), (6, 0), (10, 0), (10, 10)],
    ],
    ids=[
        "a loop",
        "backwards",
        "left open",
        "from the deck",
        "with its bridge",
        "a low wet deck",
        "a very low one",
    ],
)
def test_a_catamaran_is_refused_as_one(refusal, section):
    assert "catamaran" in refusal(table(prism(section, (0, 50, 100))), ship=SHIP)


def test_twin_skegs_are_no_catamaran(hull):
    skegs = [(0, 5.5), (4, 5.5), (4, 0), (10, 0), (10, 10)]
    read = hull(table(np.vstack([prism(skegs, (0, 27)), prism(CHINE, (30, 100))])), ship=SHIP)
    assert read.volume_below(10) == pytest.approx(28.5 * 156 + 71.5 * 196)


def listing(caption, row, stations=(0, 50, 100)):
    return "".join(
        caption.format(x=x, number=x / 10, mm=x * 1000)
        + "".join(row.format(x=x, y=y, z=z, mark="KNUCKLE" * (y == 8)) for y, z in CHINE)
        for x in stations
    )


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        (listing("Station {x:.3f}\n", "  {x} {y} {z}  {mark}\n"), ""),
        (listing("", "{x} {y} {z} {mark}\n"), ""),
        ("x,y,z\n" + listing("", "{x},{y},{z},{mark}\n"), ""),
        ("Hull 12, lines\nz;y;x;type\n" + listing("Station {number:g};;;\n", "{z};{y};{x};{mark}\n"), ""),
        (listing("Station {x}\n", "{x} {y} {z}\n") + "Buttock 2.0\n7 2 0\n9 2 0\nWaterline 1\n5 9 1", ""),
        (listing("Station {x}\n", "{y} {z} {mark}\n"), ""),
        (listing("第{number:g}站\n", "{y}\t{z}\n"), ""),
        (listing("Frame {number:g}\n", "{y},{z}\n"), "station_spacing = 10"),
        (listing("Station {number:g} (x = {mm} mm)\n", "{y} {z}\n"), ""),
        ("Units: mm\n" + listing("Station {mm}\n", "{x}000 {y}000 {z}000\n").replace(" 0000", " 0"), ""),
    ],
    ids=range(10),
)
def test_points_under_captions_and_with_marks(hull, content, keys):
    assert hull(content, ".txt", keys, SHIP).volume_below(10) == pytest.approx(19600)


@pytest.mark.parametrize(
    ("content", "lines"),
    [
        ("Station 0\n0 0 0\n0 1O 0\n0 10 10 mm\n0 10", [3, 4, 5]),
        ("x,y,z\n0,0,0\nO,10,0\n0,1O,10\n0,10,1O", [3, 4, 5]),
    ],
)
def test_all_faults_of_a_list_of_points_are_reported(refusal, content, lines):
    assert sorted(map(int, re.findall(r"line (\d+)", refusal(content, ".txt")))) == lines

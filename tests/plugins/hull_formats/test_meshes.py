"""Expected volumes are those of prisms, by hand, and 4/9·L·B·T of Wigley's hull."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck_hull_formats._slicing import slice_mesh

SHIP = "length = 100;breadth = 20;depth = 10;draught = 6"
SIDE = [(0, 0), (8, 0), (10, 2), (10, 5), (10, 10)]
DECK = [(0, 10)]
MIRROR = [1, -1, 1]


def surface(points):
    """The triangles of a grid of points (m, n, 3)."""
    a, b, c, d = points[:-1, :-1], points[1:, :-1], points[1:, 1:], points[:-1, 1:]
    return np.concatenate([np.stack(corners, axis=2).reshape(-1, 3, 3) for corners in ((a, b, c), (a, c, d))])


def prism(section, x=(0, 50, 100)):
    return surface(np.array([[(along, *point) for point in section] for along in x], dtype=float))


def whole(half):
    return np.concatenate([half, half * MIRROR])


def binary(triangles):
    facets = np.zeros(
        len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")]
    )
    facets["corners"] = triangles
    return b"solid, though binary".ljust(80) + len(triangles).to_bytes(4, "little") + facets.tobytes()


def ascii_stl(triangles):
    loops = ("".join("vertex {:e} {:e} {:e}\n".format(*corner) for corner in each) for each in triangles)
    return (
        "solid\n"
        + "".join(f"facet normal 0 0 0\nouter loop\n{loop}endloop\nendfacet\n" for loop in loops)
        + "endsolid"
    )


def obj(triangles):
    return "".join(
        "v {} {} {}\n".format(*each[0])
        + "v {} {} {}\nv {} {} {}\n".format(*each[1], *each[2])
        + "f -3/1 -2/1 -1/1\n"
        for each in triangles
    )


CLOSED = whole(prism(SIDE + DECK))
MESHES = {
    "whole": CLOSED,
    "open port half": prism(SIDE),
    "starboard half, closed on the centreline": prism([*SIDE, *DECK, (0, 0)]) * MIRROR,
    "some normals inverted": np.concatenate([CLOSED[::2], CLOSED[1::2, ::-1]]),
    "every triangle twice": np.concatenate([CLOSED, CLOSED]),
    "an inner skin": np.concatenate([CLOSED, CLOSED * [1, 0.8, 0.8] + [0, 0, 2]]),
    "cracked along the side": np.concatenate([prism([*SIDE[:3], (10, 4.9)]), prism(SIDE[3:])]),
    "cracked across at a cut": np.concatenate([prism(SIDE, (0, 49.95)), prism(SIDE, (50.05, 100))]),
    "a hole in the bottom": np.concatenate([prism([(0, 0), (3, 0)]), prism([(5, 0), *SIDE[1:], *DECK])]),
    "a hole at the keel": prism([(2, 0), *SIDE[1:], *DECK]),
}


@pytest.mark.parametrize("mesh", MESHES)
def test_flawed_meshes_give_the_volume_of_the_sound_one(hull, mesh):
    read = hull(binary(MESHES[mesh]), ".stl", ship=SHIP)
    assert (read.volume_below(10), read.volume_below(2)) == pytest.approx((19600, 3600), rel=1e-5)


@pytest.mark.parametrize(
    ("content", "suffix", "keys"),
    [
        (ascii_stl(CLOSED), ".stl", ""),
        (ascii_stl(CLOSED).upper().replace(".", ",").encode("utf-16"), ".stl", ""),
        (obj(CLOSED), ".obj", ""),
        (obj(CLOSED[..., [0, 2, 1]] * 1000), ".obj", 'up = "y";units = "mm"'),
        (
            binary(CLOSED[..., [1, 0, 2]] + [10, -50, 0]),
            ".stl",
            'bow = "+y";centreline = 10;aft_perpendicular = -50',
        ),
    ],
    ids=["ascii", "decimal commas in UTF-16", "obj", "y up in mm", "along y"],
)
def test_formats_and_axes(hull, content, suffix, keys):
    assert hull(content, suffix, keys, SHIP).volume_below(10) == pytest.approx(19600, rel=1e-5)


def test_a_curved_hull(hull):
    along, up = np.meshgrid(np.linspace(-1, 1, 81), np.linspace(-1, 0, 41), indexing="ij")
    wigley = surface(np.stack([50 + 50 * along, 5 * (1 - along**2) * (1 - up**2), 6 + 6 * up], axis=-1))
    assert hull(binary(wigley), ".stl").volume_below(6) == pytest.approx(4 / 9 * 100 * 10 * 6, rel=1e-3)


def test_a_step_a_tunnel_and_a_mast(hull):
    roof = prism([(0, 3), (3.999, 3)], (0, 21.3))
    tunnel = np.concatenate([roof, prism([(4, 3), (4, 0), (10, 0), (10, 10), *DECK], (0, 21.3))])
    mast = prism([(0.1, 12), (0.1, 20)], (60, 61))
    read = hull(
        binary(whole(np.concatenate([tunnel, prism(SIDE + DECK, (21.3, 100)), mast]))), ".stl", ship=SHIP
    )
    assert read.volume_below(20) == pytest.approx(21.3 * (200 - 24) + 78.7 * 196 + 2, rel=2e-4)


def test_a_concave_face_stays_within_its_edges(hull):
    # The side is an L, whose fan from the first corner would reach over the low after half.
    corners = [(0, 5), (50, 5), (50, 10), (100, 10), (100, 0), (0, 0)]
    content = "".join(f"v {x} 10 {z}\n" for x, z in corners) + "v 0 0 0\nv 100 0 0\nf 1 2 3 4 5 6\nf 7 8 5 6"
    assert hull(content, ".obj").volume_below(10) == pytest.approx(20 * 750, rel=2e-4)


@settings(max_examples=10)
@given(st.lists(st.floats(1, 10), min_size=2, max_size=5), st.integers(0, 999))
def test_neither_order_nor_winding_matters(breadths, seed):
    random = np.random.default_rng(seed)
    triangles = whole(prism([(0, 0), *zip(breadths, range(9), strict=False)])).tolist()
    for each in (triangles, *triangles):
        random.shuffle(each)
    expected = 100 * sum(map(sum, pairwise(breadths)))
    assert slice_mesh(np.array(triangles)).volume_below(9) == pytest.approx(expected, rel=2e-4)


@pytest.mark.parametrize(
    ("content", "suffix", "message"),
    [
        (binary(whole(prism([(5, 10), (5, 0), (10, 0), (10, 10)]))), ".stl", "catamaran"),
        (binary(whole(prism([(0, 7), (5, 7), (7, 0), (10, 2), (10, 10), *DECK]))), ".stl", "catamaran"),
        (
            binary(whole(prism([(0, 0), (2, 0), (2, 7), (8, 7), (9, 1), (10, 7), (10, 10)]))),
            ".stl",
            "trimaran",
        ),
        (binary(CLOSED - [0, 2, 0]), ".stl", "not symmetric"),
        (binary(CLOSED - [0, -10, 0]), ".stl", "`hull.centreline`"),
        (binary(CLOSED * 1000), ".stl", '`hull.units = "mm"`'),
        (
            binary(np.concatenate([prism(SIDE, (0, 40)), prism(SIDE, (60, 100))])),
            ".stl",
            "does the mesh have a gap there?",
        ),
        (binary(CLOSED * [1, 0, 1]), ".stl", "encloses no volume"),
        (binary(CLOSED * [np.nan, 1, 1]), ".stl", "not a finite number"),
        (binary(CLOSED)[:-30], ".stl", "cut short"),
        (ascii_stl(CLOSED)[:-400], ".stl", "cut short"),
        (ascii_stl(CLOSED).replace("8.0", "8.x", 1), ".stl", "line 6: '8.x00000e+00' is not a finite number"),
        ("v 0 0 0\nv 1 0 0\nf 1 2 3", ".obj", "line 3: '3' is not one of the 2 vertices"),
        ("v 0 0 0\nsurf 0 1 0 1 1", ".obj", "free-form surface"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "binary",
)
def test_what_cannot_be_represented_or_read_is_refused(refusal, content, suffix, message):
    said = refusal(content, suffix, ship=SHIP)
    assert message in said
    assert not any(word in said.rpartition("/")[2] for word in ("offset", "grid", "points must"))


def rod(y, z, radius, x=(2, 20), sides=12):
    turn = np.linspace(0, 2 * np.pi, sides + 1)
    return prism(np.column_stack([y + radius * np.cos(turn), z + radius * np.sin(turn)]), x)


def block(y, z, x=(2, 20)):
    return prism([(y[0], z[0]), (y[1], z[0]), (y[1], z[1]), (y[0], z[1]), (y[0], z[0])], x)


STERN = np.concatenate(
    [prism([(0, 4), (9, 4), (10, 6), (10, 10), *DECK], (0, 25)), prism(SIDE + DECK, (25, 100))]
)
BARE = 25 * 2 * 59 + 75 * 196


@pytest.mark.parametrize(
    ("bodies", "own_volume", "noted"),
    [
        (whole(rod(4, 1.5, 0.25)), 0, True),
        (whole(rod(4, 1.5, 0.25, sides=400)), 0, True),
        (np.concatenate([whole(rod(4, 1.5, 0.25))] * 2), 0, True),
        (rod(-4, 1.5, 1, (4, 9)), 0, True),
        (whole(block((3.8, 4.2), (0, 3.9), (1, 5))), 0, True),
        (whole(np.concatenate([rod(3, 1, 0.3), rod(7, 2, 0.3)])), 0, True),
        (block((-5, 5), (1, 2), (4, 14)), 100, False),
        (whole(block((3, 5), (0, 4.5), (4, 14))), 160, False),
        (whole(rod(4, 6, 0.5)), 0, False),
    ],
    ids=[
        "shafts",
        "finely meshed",
        "twice",
        "one pod",
        "rudders",
        "four shafts",
        "a foil",
        "skegs",
        "a pipe within",
    ],
)
def test_the_water_round_an_appendage_is_not_buoyant(hull, bodies, own_volume, noted):
    read = hull(binary(np.concatenate([whole(STERN), bodies])), ".stl", ship=SHIP)
    assert read.volume_below(10) == pytest.approx(BARE + own_volume, abs=3)
    assert any("do not touch the hull" in note for note in read.assumptions) == noted


@pytest.mark.parametrize(
    "half",
    [
        prism([(0, 3), (5, 3), (5, 0), (10, 0), (10, 10), *DECK]),
        block((6, 10), (0, 10), (0, 100)),
        np.concatenate([prism([(0, 0), (3, 0), (3, 10), *DECK]), block((9, 10), (3, 8), (20, 70))]),
    ],
    ids=["a low wet deck", "two bare hulls", "floats"],
)
def test_a_multihull_is_refused_as_one(refusal, half):
    assert "catamaran" in refusal(binary(whole(half)), ".stl", ship=SHIP)


def arm(foot, head):
    """A bracket 0.1 m thick across and 1 m long, from a shaft at z = 1.5 m into the hull."""
    corners = [(foot - 0.05, 1.5), (foot + 0.05, 1.5), (head + 0.05, 4.1), (head - 0.05, 4.1)]
    return prism(corners + corners[:1], (4, 5))


ONE_SKIN = [
    (0, 4),
    (3.9, 4),
    (3.9, 2),
    (3, 2),
    (3, 1),
    (5, 1),
    (5, 2),
    (4.1, 2),
    (4.1, 4),
    (9, 4),
    (10, 6),
    (10, 10),
]


@pytest.mark.parametrize(
    ("half", "own_volume"),
    [
        ([STERN, block((3, 5), (1, 2)), block((3.9, 4.1), (1.5, 4.2))], 2 * 18 * (2 + 0.4)),
        ([prism(ONE_SKIN + DECK, (0, 25)), prism(SIDE + DECK, (25, 100))], 2 * 25 * (2 + 0.4)),
        ([prism(ONE_SKIN, (0, 25)), prism(SIDE, (25, 100))], 2 * 25 * (2 + 0.4)),
        ([STERN, rod(4, 1.5, 0.25), arm(4, 6)], 0.9),
        ([STERN, rod(4, 1.5, 0.25), arm(3.9, 2), arm(4.1, 6)], 1.4),
        ([STERN, prism([(4, 0), (4, 3.5)], (2, 10))], 0),
    ],
    ids=[
        "a pod on a strut",
        "in one skin",
        "and an open deck",
        "a bracket",
        "a V bracket",
        "a plate for a rudder",
    ],
)
@pytest.mark.parametrize("sides", [whole, np.array], ids=["whole", "half"])
def test_the_water_beside_a_strut_is_not_buoyant(half, own_volume, sides):
    volume = slice_mesh(sides(np.concatenate(half))).volume_below(10)
    assert volume == pytest.approx(BARE + own_volume, abs=3)


def test_an_open_hold_is_dry():
    hold = prism([*SIDE, (8, 10), (8, 2), (0, 2)])
    assert slice_mesh(whole(hold)).volume_below(10) == pytest.approx(19600, rel=1e-5)

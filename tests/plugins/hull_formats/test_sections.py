"""GHS and PDSTRIP files of prisms, whose volumes are worked by hand; and damaged files of every format."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck import InputError, load_ship

FOOT = 0.3048
HALF = [(0, 0), (20, 0), (30, 30)]
"""Both sides together have 1500 ft²."""
LOOP = [(-20, 0), (20, 0), (30, 30), (-30, 30)]


def shape(name, section, *positions):
    points = "".join(f"{y},{z}\n" for y, z in section)
    sections = "".join(f"{x},{len(section)}\n{points}" for x in positions)
    return f"*\n{name}\n{len(positions)}\n{sections}0,0,0\n"


def part(name, kind, *components):
    listed = "".join(
        f"**\n{name}{n}\n0\n{share}\n{shift}\n{of}\n" for n, (of, share, shift) in enumerate(components)
    )
    names = "".join(f"{name}{n}\n" for n in range(len(components)))
    return f"{listed}***\n{name}\nSALT WATER\n{kind}\n1.025\n0,0,0\n{len(components)}\n{names}"


def ghs(section=HALF, *others, shapes="", shift="0,0,0", positions=(-300, 0)):
    tank = shape("T", HALF, -100, -50) + part("TANK", 4, ("T", 0.98, "0,0,0"))
    body = shape("S", section, *positions) + shapes + part("HULL", 1, ("S", 1, shift), *others)
    return f"Barge\nP:F\n{body}{tank}****\n"


PDSTRIP = "2 T 4.0\n-50 3 0\n0 6\n8\n-4 -4 0\n50 3 0\n0 6 8\n-4 -4 0\n"


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        (ghs(), ""),
        (ghs(LOOP), ""),
        (ghs(positions=(0, 300)), ""),
        (ghs(positions=(-150, 150)), f"aft_perpendicular = {150 * FOOT}"),
        (ghs(positions=(0, 300)), 'bow = "+x"'),
        (ghs(HALF, ("S", 1, "150,0,0"), positions=(-300, -150)), ""),
        (ghs(HALF, ("S", 1, "0,0,0")), ""),
    ],
    ids=["half", "loop", "from the bow", "from amidships", "x forward", "two bodies", "port and starboard"],
)
def test_ghs(hull, content, keys):
    read = hull(content, ".gf", keys, f"length = {300 * FOOT};breadth = {60 * FOOT}")
    assert read.volume_below(10) == pytest.approx(1500 * 300 * FOOT**3, rel=1e-5)
    assert read.x[0] == pytest.approx(0, abs=1e-9)
    assert any("feet. To change this, set `hull.units`" in note for note in read.assumptions)


def test_ghs_runs_aft_and_lists_a_small_appendage(hull):
    fine = ghs(HALF, ("K", 1, "0,0,0"), shapes=shape("K", [(0, -3), (1, 0)], -40, -20)).replace(
        "20,0\n30,30", "2,0\n3,30", 1
    )
    read = hull(fine, ".gf", 'units = "m"')
    assert [each.y.max() for each in read.stations] == [30, 3]
    assert "left out: HULL1" in read.assumptions[0]


@pytest.mark.parametrize(
    "content", [PDSTRIP, "2 .false. 4\n-50 4 0\n-8 -6 6 8 0 -4 -4 0\n50 4 0\n-8,-6,6,8\n0 -0.4D1 -4 0"]
)
def test_pdstrip(hull, content):
    read = hull(content, ".out", ship="length = 100;breadth = 16;draught = 4;depth = 6")
    assert (read.x[0], read.bottom, read.top) == (0, 0, 6)
    assert read.volume_below(4) == pytest.approx(100 * 14 * 4)
    assert all(
        any(key in note for note in read.assumptions)
        for key in ("baseline", "aft_perpendicular", "extended vertically")
    )


def test_a_reader_may_be_named(hull, refusal):
    assert hull(PDSTRIP, ".dat", 'reader = "pdstrip"').volume_below(4) == pytest.approx(5600)
    assert "set `hull.reader`" in refusal(PDSTRIP, ".dat")


@pytest.mark.parametrize(
    ("content", "suffix", "message"),
    [
        (ghs(LOOP, shift="0,50,0"), ".gf", "catamaran"),
        (ghs(HALF, ("T2", -1, "0,0,0"), shapes=shape("T2", HALF, -99, -50)), ".gf", "beside or within"),
        (ghs()[:40], ".gf", "line 10: expected a section's position"),
        (ghs().replace("****", ""), ".gf", "cut short"),
        (ghs().replace("0,0,0\nS\n", "0,0,0\nQ\n"), ".gf", "there is no shape 'Q'"),
        ("2 T 4\n0 4 0\n5 5 9 9\n4 0 0 4\n99 4 0\n5 5 9 9\n4 0 0 4", ".out", "catamaran"),
        (PDSTRIP.replace("2 T", "1 T"), ".out", "not how many follow"),
        (PDSTRIP.replace("2 T", "3 T"), ".out", "the file ends"),
        (PDSTRIP.replace("-50 3", "-50 2"), ".out", "does not have 2 values"),
        ("Solver log", ".out", "a PDSTRIP file begins with"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(refusal, content, suffix, message):
    assert message in refusal(content, suffix)


SAMPLES = [
    (".gf", ghs(LOOP)),
    (".out", PDSTRIP),
    (".csv", "x,y,z\n0,0,0\n0,4,0\n0,5,6\n9,0,2\n9,2,2\n9,5,6\n"),
    (
        ".csv",
        ",半宽(m),,,,高度,\nst,WL1,2m,DWL,deck,1 buttock,deck\nAP,,1,2,3,2,5\n1/2,3,4,4,4,0.2,5\n1,-,1,1,2,2,6\n",
    ),
    (".obj", "v 0 0 0\nv 9 0 0\nv 9 3 0\nv 0 3 0\nv 9 3 4\nv 0 3 4\nv 0 2 2\nf 1 2 3 4\nf 4 3 5 6 7\n"),
    (
        ".stl",
        "solid\nfacet\nouter loop\nvertex 0 0 0\nvertex 9 3 0\nvertex 0 3 4\nendloop\nendfacet\nendsolid\n",
    ),
]
PIECES = [*',\n -*/0."', "", "1e300", "nan", "-1", "99999999", "1e-300", "½", "z", "x", "(mm)", "total"]


@settings(max_examples=150)
@given(
    st.sampled_from(SAMPLES),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 6), st.sampled_from(PIECES)), min_size=1, max_size=3),
)
def test_damaged_files_are_read_or_refused(tmp_path_factory, sample, edits):
    (suffix, content), folder = sample, tmp_path_factory.getbasetemp()
    for share, length, piece in edits:
        start = int(share * len(content))
        content = content[:start] + piece + content[start + length :]
    (folder / f"hull{suffix}").write_text(content, "utf-8")
    keys = f'offsets = "hull{suffix}"\nstation_spacing = 9\ndesign_waterline = 3'
    (folder / "ship.toml").write_text(f'format = 1\nship.name = "a"\n[hull]\n{keys}')
    try:
        read = load_ship(folder / "ship.toml").hull
        assert 0 < read.volume_below(read.top) < float("inf")
    except InputError as error:
        assert "crashed" not in str(error)

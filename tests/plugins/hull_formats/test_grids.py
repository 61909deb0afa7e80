"""Wigley's hull has the volume 4/9·L·B·T. The other expected sections are worked by hand."""

import io

import numpy as np
import openpyxl
import pytest

SHIP = "length = 100;breadth = 10;depth = 6;draught = 5"
STATIONS = [0, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 7, 8, 8.5, 9, 9.5, 9.75, 10]
HEIGHTS = [0, 0.5, 1, 1.5, 2, 3, 4, 5, 6]
FRACTIONS = {0.25: "1/4", 0.5: "½", 1.5: "1 1/2", 8.5: "8½", 9.5: "9-1/2", 9.75: "9¾", 0: "AP", 10: "FP"}


def grid(corner="station", station="{:g}".format, line="WL {:g}".format, scale=1, zero="0"):
    def cell(number, z):
        half = round(5 * (1 - (number / 5 - 1) ** 2) * (1 - (1 - min(z, 5) / 5) ** 2), 3)
        return f"{half * scale:g}" if half else zero

    return [[corner, *map(line, HEIGHTS)], *([station(n), *(cell(n, z) for z in HEIGHTS)] for n in STATIONS)]


def text(rows):
    return "\n".join(",".join(row) for row in rows)


def turned(rows):
    return list(zip(*rows, strict=True))


def shape(hull):
    return np.array([(each.x, *each.y, *each.z) for each in hull.stations])


def section(hull, station):
    return [
        (round(y, 6), round(z, 6))
        for y, z in zip(hull.stations[station].y, hull.stations[station].z, strict=True)
    ]


def test_wigley_s_volume(hull):
    read = hull(text(grid()), keys="station_spacing = 10", ship=SHIP)
    # Straight lines between offsets lie inside a parabola.
    assert 0.98 < read.volume_below(5) / (4 / 9 * 100 * 10 * 5) < 1


FORMS = {
    "turned": (turned(grid()), ""),
    "bare numbers": (grid("", line="{:g}".format), ""),
    "bare numbers, turned": (turned(grid("station", line="{:g}".format)), ""),
    "in mm": (grid(line=lambda z: f"{1000 * z:g}WL", scale=1000), ""),
    "in mm, waterlines in m": (grid(line="wl_{:g}".format, scale=1000), ""),
    "in m, waterlines in mm": (grid(line=lambda z: f"z={1000 * z:g}"), ""),
    "in cm by key": (grid(line=lambda z: f"WL{100 * z:g}", scale=100), 'units = "cm"'),
    "blanks": (grid(zero=""), ""),
    "dashes": (grid(zero="—"), ""),
    "fractions": (grid(station=lambda n: FRACTIONS.get(n, f"St {n:g}")), ""),
    "Chinese": (grid("站号", "{:g}站".format, lambda z: f"{1000 * z:g}水线" if z else "基线", 1000, "-"), ""),
    "Chinese, turned": (turned(grid("水线", line=lambda z: f"{z:g}m水线" if z != 4 else "设计水线")), ""),
    "numbered waterlines": (grid(line=lambda z: f"WL{2 * z:g}"), "waterline_spacing = 0.5"),
    "heights in a row": (
        [grid(line=lambda z: f"WL{HEIGHTS.index(z)}")[0], *grid("z (m)", line="{:g}".format)],
        "",
    ),
    "from the bow": ([grid()[0], *grid()[:0:-1]], ""),
    "from the deck": ([[row[0], *row[:0:-1]] for row in grid()], ""),
    "stations last": ([row[::-1] for row in grid()], ""),
    "stations on both sides": ([[*row, row[0]] for row in grid()], ""),
    "full breadths": (grid(scale=2), "full_breadths = true"),
    "with distances": (
        [
            [row[0], x, *row[1:]]
            for row, x in zip(grid(), ["x", *(f"{10 * n:g}" for n in STATIONS)], strict=True)
        ],
        "",
    ),
    "particulars above": ([["Lpp", "100", "B", "10", "D", "6"], *grid()], ""),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_hull(hull, form):
    rows, keys = FORMS[form]
    expected = shape(hull(text(grid()), keys="station_spacing = 10"))
    assert shape(hull(text(rows), keys=f"station_spacing = 10;{keys}", ship=SHIP)) == pytest.approx(expected)


def test_distances_need_no_spacing_and_an_assumed_one_is_listed(hull, refusal):
    expected = shape(hull(text(grid()), keys="station_spacing = 10"))
    assert shape(hull(text(grid("x (m)", lambda n: f"{10 * n:g}")))) == pytest.approx(expected)
    assumed = hull(text(grid()), ship=SHIP)
    assert shape(assumed) == pytest.approx(expected)
    assert any(
        "Lpp/10 = 10 m apart. To change this, set `hull.station_spacing`" in note
        for note in assumed.assumptions
    )
    assert "set `hull.station_spacing`" in refusal(text(grid()))


@pytest.mark.parametrize(
    ("keys", "keel"), [("", (2, 0)), ('bottom = "flat"', (3, 0)), ('bottom = "vee"', (0, 0))]
)
def test_the_shape_below_the_lowest_waterline_is_listed(hull, keys, keel):
    read = hull("station,1m WL,2m WL\n0,3,4\n1,3,4", keys=f"station_spacing = 10;{keys}")
    assert section(read, 0) == [keel, (3, 1), (4, 2)]
    assert any("Below their lowest offsets" in note for note in read.assumptions)


def test_blanks_outside_inside_and_above_the_hull(hull):
    rows = "st,0m,2m,4m,6m,9m\n0,,,3,4,\n1,4,5,5,5,\n2,4,,5,5,\n3,2,3,4,5,\n4,0,1,,1,2\n5,0,0.5,,,"
    read = hull(rows, keys="station_spacing = 10")
    assert section(read, 0) == [(0, 0), (0, 2), (3, 4), (4, 6)]
    assert section(read, 2) == [(4, 0), (4, 2), (5, 4), (5, 6)]
    assert section(read, 4) == [(0, 0), (1, 2), (0, 4), (1, 6), (2, 9)]
    assert any("1 blank offsets" in note for note in read.assumptions)


def test_a_waterline_with_no_offsets_is_passed_over(hull):
    assert hull("st,0m,2m,4m\n0,3,,3\n1,3,,3", keys="station_spacing = 10").volume_below(4) == pytest.approx(
        240
    )


@pytest.mark.parametrize("turn", [list, turned])
def test_a_chinese_workbook_with_decks_buttocks_and_a_transom(hull, turn):
    rows = [
        [None, "半宽值（mm）", None, None, None, None, "高度值（mm）", None, None],
        ["站号", "1000WL", "2000WL", "设计水线", "4000WL", "甲板边线", "1500纵剖线", "甲板边线", "舷墙顶线"],
        ["尾封板", None, None, None, 1000, 2000, 4500, 5200, 6000],
        [0, 3000, 3500, 3800, 4000, 4000, 250, 5000, 6000],
        [1, 3000, 3500, 3800, 4000, 4000, 250, 5000, 6000],
    ]
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in turn(rows):
        book.active.append(row)
    book.save(content)
    read = hull(content.getvalue(), ".xlsx", "station_spacing = 10")
    assert section(read, 0) == [(1, 0), (1.5, 0.25), (3, 1), (3.5, 2), (3.8, 3), (4, 4), (4, 5)]
    assert all(
        any(word in note for note in read.assumptions) for word in ("尾封板", "舷墙顶线", "taken at 3 m")
    )
    settled = hull(
        content.getvalue(), ".xlsx", 'station_spacing = 10;design_waterline = 2.8;stations."尾封板" = -2'
    )
    assert settled.x.tolist() == [-2, 0, 10]
    assert section(settled, 0)[2:] == [(0, 2.8), (1, 4), (1.5, 4.5), (2, 5.2)]


def changed(row, column, cell):
    rows = grid()
    rows[row][column] = cell
    return text(rows)


@pytest.mark.parametrize(
    ("content", "keys", "message"),
    [
        (
            changed(8, 6, "0.43"),
            "",
            "line 9: '0.43' at station 4, WL 3, is far from the offsets on all four sides",
        ),
        (changed(8, 6, "4.o3"), "", "line 9: '4.o3' at station 4, WL 3, is not a finite number"),
        (changed(8, 6, "-4"), "", "is negative"),
        (changed(8, 0, "3"), "", "line 9: '3' is given twice"),
        (changed(3, 0, "02-Jan"), "", "line 4: '02-Jan' is not a station number"),
        (changed(1, 0, "#REF!"), "", "is not a station number"),
        (changed(0, 3, "WL 0.5"), "", "'WL 0.5' is given twice"),
        (changed(0, 3, "girth"), "", "'girth' is not a waterline"),
        (changed(0, 0, "half breadths (m)"), 'units = "mm"', "states that it is in m"),
        (text(grid(line=lambda z: f"WL{HEIGHTS.index(z) + 1}")), "", "set `hull.waterline_spacing`"),
        (text(grid(scale=2)), "", "`hull.full_breadths = true`"),
        (
            text([row[: 4 if row[0] == "3" else None] for row in grid()]),
            "",
            "line 8: has 4 cells for 10 columns",
        ),
        ("st,1m,2m,DWL,3m\n0,3,3,3,3\n10,3,3,3,3", "", "set `hull.design_waterline`"),
        (",0,10\n0,5,5\n6,5,5", "", "set `hull.rows"),
        ("st,A,B,C\n0,1,2,3\n5,4,5,5\n10,1,2,3", "", "may be the offsets of station 0"),
    ],
    ids=lambda value: value[-30:],
)
def test_what_is_open_or_wrong_is_refused(refusal, content, keys, message):
    assert message in refusal(content, keys=f"station_spacing = 10;{keys}", ship=SHIP)


@pytest.mark.parametrize("centre", ["中纵剖线", "CL", "Centreline buttock", "Buttock 0"])
@pytest.mark.parametrize("between", ["/", ";", " ", "、"])
def test_buttocks_cut_a_bulb_several_times(hull, centre, between):
    rows = f"station,WL 0,WL 2,WL 10,{centre},Buttock 2\n0,10,10,10,0,0\n10,-,3,4,1/5,1.5/3/8"
    bow = hull(rows.replace("/", between), keys="station_spacing = 10").stations[-1]
    assert list(zip(bow.y, bow.z, strict=True)) == [
        (0, 0),
        (0, 1),
        (2, 1.5),
        (3, 2),
        (2, 3),
        (0, 5),
        (2, 8),
        (4, 10),
    ]


@pytest.mark.parametrize("top", ["0,0,5,10", "3,0,5,10", "0,WL0,WL5,WL10", "1,基线,5000水线,10000水线"])
def test_a_number_in_the_corner(hull, top):
    read = hull(f"{top}\n0,1,1,1\n5,5,5,5\n10,1,1,1", keys="station_spacing = 10", ship=SHIP)
    assert read.volume_below(10) == pytest.approx(100 * 10 * 6)
    assert "corner" in read.assumptions[0]


def test_all_faults_of_a_grid_are_reported_with_their_causes(refusal):
    rows = "station,WL0,WL5,WL10,side 0,2,x,2,P 2,-4,4,4,P 4,9,9,P 5,2/5,5,5,P 5,4,4,4,P ?,4,4,4,P 10,2,2,2,P"
    said = refusal(rows.replace(" ", "\n"), keys="station_spacing = 10", ship=SHIP).split("\n")
    causes = [
        "'side' is no",
        "'x' at station 0",
        "negative",
        "4 cells",
        "several offsets",
        "twice",
        "'?' is no",
    ]
    assert [sum(cause in line for line in said) for cause in causes] == [1] * len(said)

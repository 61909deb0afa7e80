"""The mesh: against the areas of the shapes that it fills, and the rules of GD05 5.2."""

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck import Profile
from hullcheck.mechanics import fe, sections
from hullcheck.stresses import find_panels
from hullcheck_hold_model._mesh import plane
from hullcheck_hold_model._mesh.quads import fill

from .holds import CORRUGATED, OPEN, PLANE, SHEET, case, plate, solve, tanker


def areas(result):
    return fe.shell_geometry(result.model)[2]


def at(result, x):
    return np.isclose(result.mesh.shells.corners[..., 0], x).all(axis=1)


def dry(bulkheads=0, **settings):
    return solve(
        tanker(bulkheads, case=[case(["-" * (bulkheads + 1)] * 3, end_moments=[1e5, 1e5])], **settings)
    )


@given(st.lists(st.floats(2, 6), min_size=4, max_size=9), st.floats(0.5, 1.2), st.floats(0, 1))
def test_any_star_shaped_polygon_is_filled_exactly(radii, size, turn):
    angles = turn + np.linspace(0, 2 * np.pi, len(radii), endpoint=False)
    corners = [plane.as_point((r * np.cos(a), r * np.sin(a))) for r, a in zip(radii, angles, strict=True)]
    loop = []
    for edge in plane.sides(corners):
        count = plane.divisions(np.hypot(*np.subtract(*edge)), size)
        loop += [plane.between(edge, step / count) for step in range(count)]
    elements = fill(loop, size, set()).elements
    assert min(plane.area(element) for element in elements) > 0.01 * size**2
    assert sum(plane.area(element) for element in elements) == pytest.approx(plane.area(corners))
    directed = {edge for element in elements for edge in plane.sides(element)}
    assert {edge for edge in directed if edge[::-1] not in directed} == set(plane.sides(loop))


def test_the_model_is_half_a_hold_a_hold_and_half_a_hold(solved):
    x = solved.nodes[:, 0]
    assert (x.min(), x.max()) == (38, 62)
    assert solved.mesh.frames.tolist() == [38, 41, 47, 50, 53, 59, 62]
    assessed = solved.mesh.shells.corners[solved.plates.assessed, :, 0]
    assert (assessed.min(), assessed.max()) == (44, 57.5)


def test_the_mesh_is_connected_and_near_square(solved):
    assert solved.quality.parts == 1
    # This ship's side webs and deck transverses are one spacing deep, so their rows are a quarter as wide as long.
    assert np.median(solved.quality.aspect) < 2.01
    assert solved.quality.aspect.max() < 4.5
    assert (solved.mesh.shell_nodes[:, 3] < 0).mean() < 0.06


def test_floors_and_girders_are_three_elements_deep(solved):
    shells = solved.mesh.shells
    heights = np.ptp(shells.corners[np.isin(shells.member, ["floor", "bottom_girder"]), :, 2], axis=1)
    assert heights == pytest.approx(2 / 3)


def cut_by(shells, rows, point, axis):
    """How many of these elements a line along `axis` through the point passes."""
    low, high = (each(shells.corners[rows], axis=1) for each in (np.min, np.max))
    return (
        np.delete((low <= np.add(point, 1e-9)) & (high >= np.subtract(point, 1e-9)), axis, axis=1)
        .all(axis=1)
        .sum()
    )


@pytest.mark.parametrize(
    ("entry", "point", "axis", "fewest"),
    [
        ("transverse #1", (50, 1.4, 0), 2, 3),
        ("side_web #1", (50, 0, 6.4), 1, 6),
        ("bulkhead.stringer #1", (0, 1.4, 6), 0, 6),
        ("section", (48.4, 0, 4), 1, 6),
    ],
)
def test_webs_and_stringers_are_three_elements_deep(solved, entry, point, axis, fewest):
    """A line across the ship, or along it, passes two of them."""
    shells = solved.mesh.shells
    rows = (shells.entry == entry) & np.isin(shells.member, ["web_frame", "bulkhead_stringer", "stringer"])
    assert cut_by(shells, rows, point, axis) >= fewest


def test_a_short_frame_bay_has_three_elements():
    ship = tanker(case=[case(["-"] * 3)], bulkhead={"plate": PLANE["plate"]})
    mesh = solve(evolve(ship, sections=(evolve(ship.sections[0], frame_spacing=2000),))).mesh
    assert np.diff(np.unique(mesh.nodes[:, 0].round(6))) == pytest.approx(2 / 3, abs=1e-5)


@given(st.floats(1.5, 3), st.floats(0.55, 0.95), st.floats(0, 1))
def test_stiffeners_are_straight_where_the_nodes_of_two_sides_differ(height, pitch, shift):
    top = [(y, height) for y in np.arange(0.3 + shift * pitch, 5.7, pitch).tolist()]
    bottom = [(float(y), 0.0) for y in range(7)]
    side = [height / 3, 2 * height / 3, height]
    loop = [*bottom, *((6, z) for z in side), *top[::-1], *((0, z) for z in side[::-1])]
    edges = fill(list(map(plane.as_point, loop)), 1.0, set(bottom)).stiffeners(plane.Z, 0.8, True)
    joined = plane.neighbours(edges)
    assert set(bottom[1:-1]) <= set(joined)
    for node, others in joined.items():
        assert node[1] in (0, round(height, 7)) or plane.is_straight(others[0], node, others[1])


def test_the_plating_and_longitudinals_have_the_sections_area(solved):
    shells, bars, model = solved.mesh.shells, solved.mesh.bars, solved.model
    plating = (areas(solved) * model.shells.thickness)[shells.entry == "section"].sum()
    lengths = np.ptp(bars.corners[: solved.mesh.beams, :, 0], axis=1)
    expected = sections.properties(tanker(2).sections[0]).area
    assert (plating + lengths @ model.beams.area) / 24 == pytest.approx(expected, rel=1e-3)


def test_longitudinals_are_eccentric_beams_and_face_plates_are_rods(solved):
    bars, count = solved.mesh.bars, solved.mesh.beams
    on_deck = (bars.corners[:count, :, 2] == 10).all(axis=1) & (bars.entry[:count] == "section")
    drop = (15 / 2 + Profile.parse("T250x10+100x14").centroid) / 1000
    np.testing.assert_allclose(solved.model.beams.offset[on_deck] - [0, 0, -drop], 0, atol=1e-12)
    assert set(solved.model.rods.area[bars.profile[count:] == "FB200x16"]) == {0.0032}


def test_each_web_has_its_own_area():
    webs = [
        {"on": "longitudinal_bulkhead", "y": [3, 7], "depth": 1000, **OPEN},
        {"on": "deck", "depth": 1000, **OPEN},
    ]
    result = dry(2, transverse=webs, cross_tie=[{"y": [0, 3], "z": [5, 6], **OPEN}])
    in_frame = areas(result) * at(result, 50)
    found = {
        entry: in_frame[result.mesh.shells.entry == entry].sum() / 2 for entry in result.mesh.shells.entry
    }
    expected = {"floor #1": 10, "side_web #1": 6, "transverse #1": 7, "transverse #2": 7, "cross_tie #1": 3}
    assert {entry: found[entry] for entry in expected} == pytest.approx(expected)
    assert found["bracket #1"] == pytest.approx(0.5)
    assert not find_panels(result).free_edge.any()


def test_a_later_entry_overrides_an_earlier_one_in_its_zone():
    result = dry(floor=[SHEET, {**SHEET, "thickness": 20, "y": [3, 5]}])
    floors = at(result, 50) & (result.plates.member == "floor")
    outboard = np.abs(result.mesh.shells.corners[floors, :, 1]).mean(axis=1) > 3
    np.testing.assert_array_equal(result.plates.thickness[floors], np.where(outboard, 20, 12))


@pytest.mark.parametrize(
    ("size", "spacing", "breadth"), [(500, None, 1000), (1000, 2000, 2000), (1000, 1100, 2000)]
)
def test_a_finer_mesh_invents_no_stiffener(size, spacing, breadth):
    web = {"on": "deck", "depth": 2000, **OPEN} | ({"stiffener_spacing": spacing} if spacing else {})
    result = dry(transverse=[web], bracket=[], element_size=size)
    panels = find_panels(result)
    own = np.unique(panels.of_plate[at(result, 50) & (result.mesh.shells.entry == "transverse #1")])
    assert np.median(panels.breadth[own]) == pytest.approx(breadth)


def test_openings_thin_the_whole_depth_to_the_area_that_is_left():
    size = {"height": 800, "length": 600}
    openings = [
        {"member": "floor", "at": [1.5, 1], **size},
        {"member": "bottom_girder", "at": [3, 1], "bays": "bulkheads", **size},
    ]
    result = dry(opening=openings)
    x, y, _ = np.abs(result.mesh.shells.corners.mean(axis=1)).T
    floor = at(result, 50) & (result.plates.member == "floor")
    np.testing.assert_allclose(result.plates.thickness[floor], np.where(y[floor] == 1.5, 12 * 1.2 / 2, 12))
    thinned = (result.plates.member == "bottom_girder") & (result.plates.thickness < 14)
    assert set(y[thinned]) == {3}
    assert result.plates.thickness[thinned] == pytest.approx(14 * 1.2 / 2)
    assert np.abs(np.abs(x[thinned, None] - [44, 56]).min(axis=1) - 1.5).max() < 1
    assert set(result.plates.thickness[at(result, 44)]) == {12}


def test_an_insert_replaces_the_plating_beside_the_bulkheads():
    result = dry(
        insert=[{"member": "inner_side", "z": [4, 7], "reach": 3000, "thickness": 22, "yield_stress": 355}]
    )
    inserted = result.plates.thickness == 22
    assert areas(result)[inserted].sum() == pytest.approx(2 * 2 * 6 * 3)
    assert set(result.plates.yield_stress[inserted]) == {355}


def test_a_seam_beside_a_longitudinal_makes_no_sliver():
    def seamed(plates):
        strakes = plate("deck", (0, 10), (2.1, 10), 20, ""), plate("deck", (8, 10), (2.1, 10), 15)
        return [*(each for each in plates if each.member != "deck"), *strakes]

    result = dry(change_plates=seamed)
    deck = result.plates.member == "deck"
    beside = np.abs(result.mesh.shells.corners[..., 1]).max(axis=1) < 5
    assert np.ptp(result.mesh.shells.corners[deck & beside, :, 1], axis=1).min() > 0.45
    assert areas(result)[deck] @ result.plates.thickness[deck] == pytest.approx(48 * (2.1 * 20 + 5.9 * 15))


@pytest.mark.parametrize("side", ["forward", "aft"])
def test_stringers_and_stiffeners_stand_on_the_chosen_side(side):
    upright = {"y": 3, "depth": 1500, **OPEN}
    result = dry(bulkhead={**PLANE, "side": side, "stringer": [*PLANE["stringer"], upright]})
    stringers = result.plates.member == "bulkhead_stringer"
    assert areas(result)[stringers].sum() == pytest.approx(2 * 1.5 * (14 + 2 * 8))
    assert result.plates.assessed[stringers].all()
    sign = 1 if side == "forward" else -1
    assert sign * (result.mesh.shells.corners[stringers, :, 0].mean() - 50) == pytest.approx(0.75)
    assert set(result.bars.web_direction[result.mesh.bars.entry == "bulkhead.plate #1", 0]) == {sign}


@pytest.mark.parametrize("bulkheads", [0, 1, 2])
def test_corrugations_have_their_developed_area_and_stand_on_a_sloping_stool(bulkheads):
    result = dry(bulkheads, bulkhead=CORRUGATED)
    webs = 8
    web, seen = 1.6 / np.sin(np.radians(70)), 1.6 / np.tan(np.radians(70))
    corrugated = result.plates.corrugated
    assert areas(result)[corrugated].sum() == pytest.approx(2 * 5 * (14 + webs * (web - seen)), rel=1e-5)
    lowest = corrugated & (result.mesh.shells.corners[..., 2].min(axis=1) == 4)
    assert np.median(result.quality.aspect[lowest]) < 2
    shells, stool = result.mesh.shells, result.plates.member == "stool"
    assert (result.mesh.shell_nodes[stool, 3] < 0).mean() < 0.15
    if bulkheads < 2:
        diaphragms = shells.key == "diaphragm_thickness"
        port = diaphragms & (shells.corners[:, 0, 1] > 0)
        shadow = evolve(shells, corners=shells.corners * (1, 0, 1))
        assert cut_by(shadow, port, (44, 0, 0), 2) >= 6
        assert cut_by(shadow, port, (0, 0, 9.4), 0) >= 6
    assert (result.mesh.shell_nodes[corrugated, 3] >= 0).all()
    x, _, z = result.mesh.shells.corners[result.plates.member == "stool"].reshape(-1, 3).T
    half_widths = [np.abs(x[np.isclose(z, height) & (x < 50)] - 44).max() for height in (2, 4, 10)]
    assert half_widths == pytest.approx([1.2, 0.8, 0.8])
    assert np.abs(result.nodes[result.quality.free_edges, 0] - 44).min() > 2


@settings(max_examples=6)
@given(
    depth=st.floats(600, 2200),
    vertical=st.floats(600, 1800),
    tie=st.floats(4.5, 6.2),
    arm=st.floats(600, 1700),
    stringer=st.floats(4.6, 8),
    camber=st.floats(0, 0.6),
)
def test_members_off_the_longitudinals_still_give_a_closed_mesh(depth, vertical, tie, arm, stringer, camber):
    def cambered(plates):
        kept = [each for each in plates if each.member not in ("deck", "inner_side", "longitudinal_bulkhead")]
        return [
            *kept,
            plate("deck", (0, 10 + camber), (8, 10)),
            plate("inner_side", (7, 4), (7, 10 + camber / 8)),
            plate("longitudinal_bulkhead", (3, 2), (3, 10 + camber * 5 / 8)),
        ]

    result = solve(
        tanker(
            2,
            change_plates=cambered,
            transverse=[
                {"on": "longitudinal_bulkhead", "y": [3, 7], "depth": vertical, **OPEN},
                {"on": "deck", "depth": depth, **OPEN},
            ],
            cross_tie=[{"y": [0, 3], "z": [tie, tie + 1], **OPEN}],
            bracket=[{"corner": [3, 2], "arms": [-arm, arm], **OPEN}],
            bulkhead={**PLANE, "stringer": [{"z": stringer, "depth": 1500, **OPEN}]},
            case=[case(["CCC"] * 3)],
        )
    )
    assert not find_panels(result).free_edge.any()
    volume = 24 * (14 * 8 - 4 + 2 * camber * (7 - 49 / 16))
    assert result.solution.reactions[0, :, 2].sum() == pytest.approx(0.9 * 9.81 * volume, rel=1e-4)

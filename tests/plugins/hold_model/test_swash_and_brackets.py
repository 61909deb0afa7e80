"""Swash bulkheads, tripping brackets, and the brackets and openings of stringers."""

import numpy as np
import pytest
from pytest import approx

from hullcheck import GRAVITY, InputError
from hullcheck.mechanics import fe
from hullcheck.stresses import find_panels

from .holds import CORRUGATED, OPEN, PLANE, STOOL, STRUCTURE, assert_bends_as_a_beam, case, solve, tanker

PLAIN = {"thickness": 14, "yield_stress": 235, "face_plate": "FB100x12"}
STRINGER = {"z": 5, "stiffener": "T600x12+150x20"}
SWASH = {**OPEN, "frames": [2], "y": [0, 3], "stringer": [STRINGER], "opening": [{"y": [0, 1], "z": [5, 8]}]}
TRIPPED = {**STRUCTURE["transverse"][0], "tripping_spacing": 2000, "tripping_bracket": {**PLAIN, "arm": 1000}}
TOE = {**PLAIN, "corner": [7, 6], "arms": [-2000, 1500]}
HEEL = {**PLAIN, "corner": [3, 6], "arms": [2000, -2000]}
HOLE = {"member": "bulkhead_stringer", "at": [0.5, 6], "height": 500, "length": 600}


def cases(abreast):
    return [
        case(["-" * abreast] * 3, end_moments=[2e5, 2e5]),
        case(["-" * abreast, "C" * abreast, "-" * abreast], name="2", end_moments=[0, 0]),
    ]


@pytest.fixture(scope="module")
def built():
    ship = tanker(
        2,
        swash_bulkhead=[SWASH],
        transverse=[TRIPPED],
        cross_tie=[{"y": [3, 7], "z": [6, 7], **OPEN}],
        bracket=[{"corner": [3, 6], "arms": [1000, -1000], **OPEN}],
        bulkhead={**PLANE, "bracket": [TOE, HEEL]},
        opening=[{**HOLE, "count": 2, "to": [2.5, 6]}],
        case=cases(3),
    )
    return solve(ship)


def area_of(result, entry, aft=-np.inf, fore=np.inf):
    x = result.mesh.shells.corners[..., 0].mean(axis=1)
    return fe.shell_geometry(result.model)[2][
        (result.mesh.shells.entry == entry) & (aft <= x) & (x <= fore)
    ].sum()


def test_a_swash_bulkhead_fills_its_tank_but_for_its_opening_and_carries_no_pressure(built):
    shells = built.mesh.shells
    assert area_of(built, "swash_bulkhead #1", 50, 50) == approx(6 * 8 - 2 * 3)
    own = shells.entry == "swash_bulkhead #1"
    assert set(shells.corners[own, 0, 0]) == {38, 50, 62}
    assert not built.plates.pressure[:, own].any()
    assert (area_of(built, "transverse #1", 47, 47), area_of(built, "transverse #1", 50, 50)) == approx(
        (14, 8)
    )


def test_the_stringer_and_the_stiffeners_of_a_swash_bulkhead_have_the_spans_between_real_supports(built):
    bars, parts = built.structure.stiffeners, built.structure.parts
    entries = np.array([parts[number].entry for number in bars.part])
    beam = bars.take(entries == "swash_bulkhead #1.stringer #1")
    # It carries half of the 3 m below it and of the 5 m above it.
    assert (set(beam.span), set(beam.spacing)) == ({6000}, {4000})
    # The stiffener above the opening is a cantilever of 2 m.
    assert sorted(set(bars.span[entries == "swash_bulkhead #1"].round())) == [
        3000,
        round(2000 * 6**0.5),
        5000,
    ]


def test_tripping_brackets_stand_on_longitudinals_no_further_apart_than_their_spacing(built):
    shells = built.mesh.shells
    own = shells.corners[(shells.entry == "transverse #1.tripping_bracket")].reshape(-1, 3)
    assert set(own[(own[:, 0] >= 47) & (own[:, 0] < 50), 1]) == {-5, -1, 1, 5}
    # Each is 1 m deep, and narrows from 1 m to half of the face plate's 200 mm.
    assert area_of(built, "transverse #1.tripping_bracket", 47, 49) == approx(4 * (1 + 0.1) / 2)


def test_a_stringer_has_its_toe_bracket_and_its_backing_bracket(built):
    assert area_of(built, "bulkhead.bracket #1", 45.5, 47) == approx(2 * 2 * 1.5 / 2)
    assert area_of(built, "bulkhead.bracket #2", 42, 44) == approx(2 * 2 * 2 / 2)
    assert built.plates.assessed[np.char.startswith(built.mesh.shells.entry, "bulkhead.bracket")].all()


def test_an_opening_thins_the_stringer_over_its_depth_and_is_checked_at_its_place(built):
    shells = built.mesh.shells
    thinned = shells.share_left < 1
    assert set(shells.member[thinned]) == {"bulkhead_stringer"}
    assert shells.share_left[thinned] == approx(1 - 500 / 1500)
    openings = find_panels(built).openings
    assert {tuple(each) for each in openings.centre} == {
        (x, y, 6) for x in (44.75, 56.75) for y in (-2.5, -0.5, 0.5, 2.5)
    }
    assert openings.strips == approx(500)


def test_every_part_has_elements_and_no_panel_has_a_free_edge(built):
    parts = enumerate(built.structure.parts)
    assert {*built.mesh.shells.part, *built.mesh.bars.part} >= {
        number for number, part in parts if part.kind != "opening" and "stiffeners" not in part.name
    }
    assert not find_panels(built).free_edge.any()


def test_it_carries_its_cargo_and_bends_as_a_beam(built):
    assert built.solution.imbalance.max() < 1e-6
    assert built.solution.reactions[1, :, 2].sum() == approx(0.9 * GRAVITY * 12 * 108)
    assert_bends_as_a_beam(built, 0, 2e5)


def test_the_fore_bulkhead_may_have_its_own_stringers():
    deeper = {**PLANE["stringer"][0], "depth": 2000, "bulkheads": [56]}
    stringers = [*PLANE["stringer"], deeper, {**deeper, "z": 8}]
    holes = [{**HOLE, "at": [0.5, 8]}, HOLE]
    result = solve(tanker(bulkhead={**PLANE, "stringer": stringers}, opening=holes, case=cases(1)))
    areas = [area_of(result, f"bulkhead.stringer #{number}") for number in (1, 2, 3)]
    assert areas == approx([14 * 1.5, 14 * 2, 14 * 2])
    assert area_of(result, "bulkhead.stringer #1", fore=50) == approx(14 * 1.5)
    assert sorted({tuple(each.centre[[0, 2]]) for each in result.openings}) == [(44.75, 6), (57, 6), (57, 8)]
    assert sorted(set(result.mesh.shells.share_left.round(3))) == [0.667, 0.75, 1]
    assert result.solution.imbalance.max() < 1e-6
    assert_bends_as_a_beam(result, 0, 2e5)


def test_the_fore_bulkhead_may_have_its_own_stool():
    higher = {**STOOL, "position": "lower", "z": 5, "width": 2000, "bulkheads": [56]}
    result = solve(tanker(bulkhead={**CORRUGATED, "stool": [higher]}, case=cases(1)))
    shells = result.mesh.shells
    for entry, x, width, top in (
        ("bulkhead.corrugation.lower_stool", 44, 2.4, 4),
        ("bulkhead.stool #1", 56, 2, 5),
    ):
        corners = shells.corners[shells.entry == entry].reshape(-1, 3)
        assert (corners[:, 0].min(), *corners.max(axis=0)[[0, 2]]) == approx(
            (x - width / 2, x + width / 2, top)
        )
    # Half of each stool lies in the hold, with the cargo's breadth of 10 m to 14 m at the hopper.
    z = np.linspace(2, 5, 3001)[:-1] + 0.0005
    widths = np.interp(z, [2, 4], [2.4, 1.6]) * (z < 4) + np.interp(z, [2, 5], [2, 1.6])
    stools = (widths / 2 * np.interp(z, [2, 4], [10, 14])).mean() * 3 + 1.6 * 14
    assert result.solution.reactions[1, :, 2].sum() == approx(0.9 * GRAVITY * (12 * 108 - stools), rel=2e-3)
    assert result.solution.imbalance.max() < 1e-6
    assert_bends_as_a_beam(result, 0, 2e5)


def swash(**change):
    return {"swash_bulkhead": [{key: value for key, value in (SWASH | change).items() if value is not None}]}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (swash(frames=[5]), "swash_bulkhead #1.frames: there is no web frame 5"),
        (swash(face_plate=None), "swash_bulkhead #1: its free edge at y = .* needs 'face_plate'"),
        (swash(opening=[{"y": [4, 5], "z": [5, 8]}]), "#1.opening #1: lies in no swash bulkhead"),
        (
            swash(opening=[{"y": [0, 1], "z": [4, 8]}]),
            "#1.stringer #1.z: it crosses swash_bulkhead #1.opening #1",
        ),
        (swash(y=[0, 2]), "#1.stringer #1: its end at y = 2.00 m is on no plating"),
        (
            swash(z=[4, 8], stringer=None),
            "#1.stiffener: its stiffener at .* ends on no plating and no stringer",
        ),
        ({"transverse": [TRIPPED | {"tripping_spacing": 9000}]}, "tripping_bracket: the web is too short"),
        (
            {"transverse": [TRIPPED | {"tripping_bracket": {**PLAIN, "arm": 3000}}]},
            "transverse #1.tripping_bracket.arm: it reaches the next web frame",
        ),
        (
            {"bulkhead": {**PLANE, "bracket": [TOE | {"corner": [7, 7]}]}},
            "bracket #1.corner: no stringer runs",
        ),
        (
            {"bulkhead": {**PLANE, "bracket": [TOE | {"arms": [-5000, 900]}]}},
            "#1.arms: it runs beyond the stringer",
        ),
        (
            {"bulkhead": {**PLANE, "bracket": [TOE | {"arms": [-900, 2000]}]}},
            "#1.arms: it runs beyond the web frame",
        ),
        ({"opening": [HOLE | {"offset": 1300}]}, "opening #1.offset: it reaches the edge of the stringer"),
        (
            {
                "bulkhead": {
                    **CORRUGATED,
                    "stool": [{**STOOL, "position": "lower", "z": 8.5, "bulkheads": [56]}],
                }
            },
            "stool #1: with this stool, 'upper_stool.z' must lie",
        ),
    ],
)
def test_refusals(change, message):
    with pytest.raises(InputError, match=message):
        solve(tanker(2, **change, case=cases(3)))

"""A longitudinal bulkhead with horizontal corrugations, against its real shape typed as plates, and statics."""

from itertools import pairwise

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hullcheck import GRAVITY, InputError, check
from hullcheck.mechanics import fe, sections
from hullcheck.stresses import find_panels

from .holds import CORRUGATED, OPEN, SHEET, assert_bends_as_a_beam, case, plate, solve, tanker

FOLDS = {"corrugation_depth": 600, "corrugation_flange": 800, "corrugation_angle": 45}
WEBS = [{"on": "longitudinal_bulkhead", "depth": 1000, **OPEN}, {"on": "deck", "depth": 1000, **OPEN}]
STOOL = [plate("longitudinal_bulkhead", *ends, profile="") for ends in (((1, 2), (1, 3)), ((0, 3), (1, 3)))]


def wall(y, low=3, high=9, **change):
    """Four flanges of 0.9 m and webs that rise 0.6 m, between flat strakes."""
    flat = [plate("longitudinal_bulkhead", (y, a), (y, b), profile="") for a, b in ((2, low), (high, 10))]
    return [plate("longitudinal_bulkhead", (y, low), (y, high), profile="", **FOLDS | change), *flat]


def ship_with(bulkheads, own, **settings):
    def change(plates):
        return [*own, *(each for each in plates if each.member != "longitudinal_bulkhead")]

    empty = "-" * (bulkheads + 1)
    cases = [
        case([empty] * 3, end_moments=[2e5, 2e5]),
        case(["C" + empty[1:]] * 3, name="2", end_moments=[0, 0]),
    ]
    return tanker(bulkheads, change_plates=change, **{"transverse": WEBS, "case": cases, **settings})


def test_the_section_has_the_properties_and_the_shear_flow_of_the_real_shape():
    own = wall(3)
    z = [3, 3.3, 4.2, 4.8, 5.7, 6.3, 7.2, 7.8, 8.7, 9]
    points = zip([3, 3.3, 3.3, 2.7, 2.7, 3.3, 3.3, 2.7, 2.7, 3], z, strict=True)
    flats = [plate("longitudinal_bulkhead", *ends, profile="") for ends in pairwise(points)]
    ours, real = (ship_with(2, each).sections[0] for each in (own, [*flats, *own[1:]]))
    for name in "area", "neutral_axis", "inertia":
        assert getattr(sections.properties(ours), name) == approx(
            getattr(sections.properties(real), name), rel=1e-3
        )
    assert sections.shear_flow(ours).share[0] == approx(sections.shear_flow(real).share[:9].sum(), rel=1e-3)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(height=st.floats(5, 20), depth=st.floats(200, 700), angle=st.floats(35, 65))
def test_the_folds_fill_the_plate_and_have_its_girth_and_their_angle(height, depth, angle):
    own = wall(3, 3, 3 + height, corrugation_depth=depth, corrugation_angle=angle)[0]
    across, up = np.diff(own.folds.line, axis=0).T
    assert (across.sum(), up.sum(), np.hypot(across, up).sum()) == approx((0, height, own.width))
    assert np.degrees(np.arctan2(np.abs(across), up)) == approx(np.resize([angle, 0], len(up)))


@pytest.fixture(scope="module")
def central():
    steps = ["local_strength", "plate_buckling", "column_buckling", "girder_buckling"]
    return check(ship_with(1, [*wall(0)[::2], *STOOL], stool_web=[SHEET]), only=steps)


def assert_sound(result, volume):
    assert not find_panels(result).free_edge.any()
    assert result.quality.warp.max() < 5
    force = fe.nodal_loads(result.model, result.loads)[1, :, :3].sum(axis=0)
    assert -force[2] == approx(0.9 * GRAVITY * volume)
    assert result.solution.imbalance.max() < 1e-6
    assert_bends_as_a_beam(result, 0, 2e5)


def test_on_a_centreline_stool_it_stands_once_in_its_real_shape_and_bends_with_the_hull(central):
    result = central.output("hold_model")
    shells, areas = result.mesh.shells, fe.shell_geometry(result.model)[2]
    assert not result.by_halves
    assert areas[shells.corrugated].sum() == approx(24 * 4 * (0.9 + 0.6 * 2**0.5))
    assert np.ptp(shells.corners[shells.corrugated, :, 1]) == approx(0.6)
    assert_sound(result, 24 * (54 - 1))


def test_its_flanges_and_webs_are_the_panels_and_it_is_a_beam_between_the_web_frames(central):
    panels, bars = central.structure.panels, central.structure.stiffeners
    assert set(panels.breadth[panels.part == 0].round()) == {900, 849, 424}
    own = bars.take(bars.part == 0)
    assert (set(own.span), set(own.spacing)) == ({3000}, {1500})
    # IACS UR S18: d·t·(3a + c)/6.
    assert own.properties().modulus == approx(600 * 14 * (3 * 900 + 600 * 2**0.5) / 6)
    (column,) = central.output("column_buckling").columns
    assert column.column.length == approx(3000)
    for id in (
        *("local_strength.plating", "local_strength.stiffener", "girder_buckling.plate"),
        *("plate_buckling.factor", "column_buckling.corrugation"),
    ):
        assert central.part_utilisations[id][0] > 0


def test_two_bulkheads_meet_vertical_corrugations_and_are_solved_by_halves():
    bulkhead = {**CORRUGATED, "corrugation": {"depth": 1000, "flange": 1100, "angle": 90}}
    result = solve(ship_with(2, wall(3), bulkhead=bulkhead))
    assert result.by_halves
    assert_sound(result, 24 * 30)


def test_a_face_plate_within_the_corrugations_is_refused():
    with pytest.raises(InputError, match=r"plate 1.corrugation_depth: .* lies 300 mm from .* at most 450 mm"):
        solve(ship_with(1, wall(0), transverse=[WEBS[0] | {"depth": 300}, WEBS[1]]))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"corrugation_angle": None}, "give all of"),
        ({"end": (3.5, 9)}, "only an upright, straight plate"),
        ({"end": (3, 4.5)}, "too low for two flanges"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(InputError, match=message):
        evolve(wall(3)[0], **change)

"""Corrugated bulkheads without stools and along the ship, against their geometry, statics and beam theory."""

import numpy as np
import pytest

from hullcheck import GRAVITY, InputError
from hullcheck.mechanics import fe
from hullcheck.stresses import find_panels

from .holds import CORRUGATED, OPEN, PLANE, SHEET, assert_bends_as_a_beam, case, plate, solve, tanker

STRAKE = {"thickness": 14, "yield_stress": 315}
WALL = {"corrugation": {"depth": 1200, "flange": 1000, "angle": 70}, "plate": [STRAKE]}
STOOL = [plate("longitudinal_bulkhead", *ends, profile="") for ends in (((1, 2), (1, 4)), ((0, 4), (1, 4)))]
ABOVE = [{"on": "deck", "side": "up", "depth": 1000, **OPEN}]


def transverse(angle, *stools):
    folds = {"depth": 1000, "flange": 1100, "angle": angle}
    return {**CORRUGATED, "corrugation": folds | {name: CORRUGATED["corrugation"][name] for name in stools}}


def with_wall(bulkheads=1, stool=(), wall=WALL, **settings):
    def change(plates):
        return [*(each for each in plates if each.member != "longitudinal_bulkhead"), *stool]

    settings = {"transverse": ABOVE, "bracket": [], "longitudinal_bulkhead": wall, **settings}
    return tanker(bulkheads, change_plates=change, **settings)


def cases(tanks):
    """End moments alone, and then the port tanks full."""
    return [
        case(["-" * tanks] * 3, end_moments=[2e5, 2e5]),
        case(["C" + "-" * (tanks - 1)] * 3, name="2", end_moments=[0, 0]),
    ]


def taken_by_flanges(result, y):
    """The volume that the port tank loses, where more of the bulkhead stands to port of its middle plane."""
    shells, (centres, normals, areas) = result.mesh.shells, fe.shell_geometry(result.model)
    own = shells.corrugated & (shells.member == "longitudinal_bulkhead") & (np.abs(centres[:, 1] - y) < 1)
    return ((centres[:, 1] - y) * np.abs(normals[:, 1]) * areas)[own].sum()


def assert_sound(result, volume):
    """It is closed and tight, so it carries the weight of its cargo and no other force; and it bends as a beam."""
    assert not find_panels(result).free_edge.any()
    assert result.quality.warp.max() < 5
    force = fe.nodal_loads(result.model, result.loads)[1, :, :3].sum(axis=0)
    assert -force[2] == pytest.approx(0.9 * GRAVITY * volume, rel=0.005)
    assert abs(force[1]) < 1e-4 * abs(force[2])
    assert result.solution.imbalance.max() < 1e-6
    assert_bends_as_a_beam(result, 0, 2e5)
    plated = {number for number, part in enumerate(result.structure.parts) if part.thickness}
    assert set(result.mesh.shells.part) == plated


@pytest.mark.parametrize(("angle", "stools", "void"), [(60, (), 0), (90, ("upper_stool",), 2 * 14)])
def test_transverse_corrugations_end_on_the_plating(angle, stools, void):
    result = solve(tanker(bulkhead=transverse(angle, *stools), case=cases(1)))
    assert_sound(result, 24 * 108 - void)
    z = result.mesh.shells.corners[result.plates.corrugated, :, 2]
    assert (z.min(), z.max()) == (2, 9 if stools else 10)
    floors = result.mesh.shells.corners[result.plates.member == "floor", 0, 0]
    assert {43.5, 44.5} <= set(floors)
    bars = result.structure.stiffeners
    assert set(bars.span[bars.kind == "corrugation"]) == {7000 if stools else 8000}


@pytest.mark.parametrize("angle", [70, 90])
def test_supports_stand_under_the_webs_that_are_clear_of_a_girder(angle):
    """Of the webs at 0.7, 2.1, 3.5 and 4.9 m, or 0.6, 1.8, 2.9 and 4.1 m, one is at the girder of 3 or 5 m."""
    bulkhead = transverse(angle)
    bulkhead["corrugation"]["support"] = STRAKE
    result = solve(tanker(bulkhead=bulkhead, case=cases(1)))
    assert_sound(result, 24 * 108)
    own = result.mesh.shells.entry == "bulkhead.corrugation.support"
    each = 2 / np.sin(np.radians(angle))
    count = fe.shell_geometry(result.model)[2][own].sum() / each / 4
    assert count == pytest.approx(3, rel=0.03)


@pytest.fixture(scope="module")
def on_a_stool():
    bulkhead = transverse(90, "lower_stool")
    return solve(with_wall(stool=STOOL, bulkhead=bulkhead, stool_web=[SHEET], case=cases(2)))


def test_a_centreline_bulkhead_on_a_stool(on_a_stool):
    """Each transverse stool is 1.0 to 2.4 m wide, and 2 m high."""
    height = np.linspace(0, 2, 2001)
    stools = 2 * np.trapezoid((4 + height) * (2.4 - 0.7 * height), height)
    assert_sound(on_a_stool, 24 * (54 - 2) - stools - taken_by_flanges(on_a_stool, 0))
    assert not on_a_stool.by_halves


def test_its_corrugations_have_their_shape_and_carry_no_hull_girder_stress(on_a_stool):
    shells, (centres, normals, _) = on_a_stool.mesh.shells, fe.shell_geometry(on_a_stool.model)
    own = shells.corrugated & (shells.member == "longitudinal_bulkhead") & (np.abs(centres[:, 0] - 50) < 3)
    assert set(np.degrees(np.arccos(np.abs(normals[own, 1]).round(9))).round(1)) == {0, 70}
    assert np.ptp(shells.corners[own, :, 1]) == pytest.approx(1.2)
    assert (on_a_stool.mesh.shell_nodes[own, 3] >= 0).all()
    stress = np.abs(on_a_stool.plates.stress[0, :, 0])
    flanges = own & (np.abs(normals[:, 1]) > 0.9) & (np.abs(centres[:, 2] - 7.5) < 1)
    assert stress[flanges].max() < 0.05 * stress[shells.member == "deck"].mean()
    push = on_a_stool.plates.pressure[1, own] * normals[own, 1]
    assert push == pytest.approx(-0.9 * GRAVITY * (10 - centres[own, 2]) * np.abs(normals[own, 1]), abs=25)
    assert push.max() < 0


def test_its_rows_lie_between_the_tanks_and_its_stool_is_dry(on_a_stool):
    structure = on_a_stool.structure
    bars, panels = structure.stiffeners, structure.panels
    own = (bars.kind == "corrugation") & (bars.member == "longitudinal_bulkhead")
    assert bars.tank[own].tolist() == [[f"{hold}b", f"{hold}a"] for hold in range(3)]
    assert set(bars.span[own]) == {6000}
    sides = (panels.member == "longitudinal_bulkhead") & (panels.plate >= 0)
    assert {tuple(sorted(pair)) for pair in panels.contents[sides].tolist()} == {("cargo", "void")}


def test_two_bulkheads_without_stools_are_solved_by_halves():
    bulkhead = {**PLANE, "stringer": [{"z": 6, "depth": 600, **OPEN}]}
    result = solve(with_wall(2, wall={**WALL, "y": 3}, bulkhead=bulkhead, case=cases(3)))
    assert_sound(result, 24 * 30 - taken_by_flanges(result, 3))
    assert result.by_halves


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"transverse": [{**ABOVE[0], "side": "down"}]}, "transverse #1: it runs into the corrugated"),
        (
            {"wall": {**WALL, "plate": [{**STRAKE, "z": [2, 7]}]}},
            "plate: the bulkhead does not close.*z = 8.50",
        ),
        ({"stool": [plate("longitudinal_bulkhead", (0, 2), (0, 10))]}, "y: the section has no room"),
        (
            {"stool": STOOL, "wall": {**WALL, "corrugation": {"depth": 2400, "flange": 900, "angle": 90}}},
            "depth: its flange at y = -1.20 m has no level plating",
        ),
    ],
)
def test_refusals(change, message):
    with pytest.raises(InputError, match=message):
        solve(with_wall(**change))

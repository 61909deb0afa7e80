"""Web frames that differ from side to side and along the hold, above the deck, and with rows of openings."""

import numpy as np
import pytest

from hullcheck import GRAVITY, InputError
from hullcheck.mechanics import fe
from hullcheck.stresses import find_panels

from .holds import OPEN, PLANE, SHEET, assert_bends_as_a_beam, case, solve, tanker

DECK = {"on": "deck", "depth": 1000, **OPEN}
UPRIGHT = {"on": "longitudinal_bulkhead", "y": [0, 1], "depth": 1000, **OPEN}
TOE = {"corner": [1, 2], "arms": [1000, 1000], **OPEN}
HOLE = {"height": 800, "length": 600}


@pytest.fixture(scope="module")
def varied():
    """A web with its bracket to port, thicker floors beside the bulkheads, and transverses above the deck."""
    ship = tanker(
        1,
        transverse=[UPRIGHT, {**DECK, "side": "up"}],
        bracket=[TOE],
        floor=[SHEET, {**SHEET, "thickness": 20, "frames": [1, -1]}],
        opening=[
            {"member": "floor", "at": [0.5, 1], "to": [4.5, 1], "count": 3, **HOLE},
            {"member": "bottom_girder", "at": [3, 1], "count": 2, **HOLE},
        ],
        case=[
            case(["--"] * 3, end_moments=[2e5, 2e5]),
            case(["C-"] * 3, name="2", end_moments=[0, 0]),
            case(["--"] * 3, 7, at_sea=True, name="3", end_moments=[0, 0]),
        ],
    )
    return solve(ship)


def centres(result, entry):
    return result.mesh.shells.corners[result.mesh.shells.entry == entry].mean(axis=1)


def test_a_web_for_the_port_side_is_not_mirrored_and_nor_is_its_bracket(varied):
    assert not varied.by_halves
    panels, parts = varied.structure.panels, varied.structure.parts
    for entry in "transverse #1", "bracket #1":
        assert centres(varied, entry)[:, 1].min() > 0
        own = [number for number, part in enumerate(parts) if part.entry == entry]
        assert {parts[number].side for number in own} == {"port"}
        assert panels.centre[np.isin(panels.part, own), 1].min() > 0


def test_every_element_is_in_a_part_of_its_own_side_and_frame(varied):
    shells, parts = varied.mesh.shells, varied.structure.parts
    x, y, _ = shells.corners.mean(axis=1).T
    for number in np.unique(shells.part[np.isin(shells.member, ["floor", "web_frame"])]):
        part, own = parts[number], shells.part == number
        assert set(x[own].round(3)) <= set(part.frames)
        assert set(np.sign(y[own])) == {"port": {1}, "starboard": {-1}, "both": {1, -1}}[part.side]
    assert set(shells.part) == {n for n, part in enumerate(parts) if part.thickness}


def test_a_case_on_one_side_is_also_solved_on_the_other(varied):
    assert list(varied.cases) == ["LC1", "LC2", "LC3", "LC2M"]
    assert varied.load_cases[3].case.tanks == ("-C",) * 3


def test_the_frames_beside_the_bulkheads_have_their_own_floors(varied):
    assert set(centres(varied, "floor #2")[:, 0]) == {41, 47, 53, 59}
    assert set(centres(varied, "floor #1")[:, 0]) == {38, 50, 62}


def test_a_transverse_above_the_deck_has_its_area_and_no_pressure(varied):
    shells, areas = varied.mesh.shells, fe.shell_geometry(varied.model)[2]
    own = (shells.entry == "transverse #2") & (shells.corners[:, 0, 0] == 50)
    assert areas[own].sum() == pytest.approx(16)
    assert shells.corners[own, :, 2].min() == 10
    assert not varied.plates.pressure[:, own].any()
    assert not find_panels(varied).free_edge.any()
    panels = varied.structure.panels
    assert set(panels.contents[panels.centre[:, 2] > 10].ravel()) == {"atmosphere"}


def test_each_opening_of_a_row_thins_its_own_place_in_every_kind_of_frame(varied):
    shells = varied.mesh.shells
    x, y, _ = shells.corners.mean(axis=1).T
    for frame, thickness in (47, 20), (50, 12):
        thinned = (shells.member == "floor") & (x == frame) & (shells.share_left < 1)
        assert set(np.floor(np.abs(y[thinned]))) == {0, 2, 4}
        assert shells.thickness[thinned] == pytest.approx(thickness * 1.2 / 2)
    girder = next(part for part in varied.structure.parts if part.entry == "opening #2")
    assert [at for at in girder.frames if 47 < at < 50] == [47.75, 49.25]


def test_it_carries_its_cargo_and_bends_as_a_beam(varied):
    assert varied.solution.imbalance.max() < 1e-6
    for row in 1, 3:
        assert varied.solution.reactions[row, :, 2].sum() == pytest.approx(0.9 * GRAVITY * 24 * 54)
    assert_bends_as_a_beam(varied, 0, 2e5)


def test_the_fore_bulkhead_may_have_its_own_plating():
    thicker = {**PLANE["plate"][0], "thickness": 20, "within": "cargo", "bulkheads": [56]}
    bulkhead = {**PLANE, "plate": [*PLANE["plate"], thicker]}
    result = solve(tanker(bulkhead=bulkhead, case=[case(["-"] * 3, end_moments=[2e5, 2e5])]))
    assert set(centres(result, "bulkhead.plate #2")[:, 0]) == {56}
    panels, shells = result.structure.panels, result.mesh.shells
    assert set(panels.centre[panels.thickness == 20, 0]) == {56}
    parts = [result.structure.parts[each] for each in shells.part[shells.corners[:, 0, 0] == 56]]
    assert all(56 in part.frames for part in parts if part.entry.startswith("bulkhead"))
    assert result.solution.imbalance.max() < 1e-6
    assert_bends_as_a_beam(result, 0, 2e5)


def test_a_curved_bracket_has_the_area_outside_its_arc():
    """A quarter circle in three facets, in a square of 3 m."""
    bracket = {"corner": [7, 9], "arms": [-3000, -3000], "radius": 3000, **OPEN}
    result = solve(tanker(bracket=[bracket], case=[case(["-"] * 3, end_moments=[2e5, 2e5])]))
    shells, areas = result.mesh.shells, fe.shell_geometry(result.model)[2]
    own = (shells.entry == "bracket #1") & (shells.corners[:, 0, 0] == 50)
    assert areas[own].sum() / 2 == pytest.approx(9 - 3 * 9 / 2 * np.sin(np.radians(30)))
    assert not find_panels(result).free_edge.any()
    assert result.solution.imbalance.max() < 1e-6
    assert_bends_as_a_beam(result, 0, 2e5)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            {"transverse": [{**DECK, "ship_side": "port"}]},
            "transverse #1.ship_side: it crosses the centreline",
        ),
        (
            {"bulkhead": {"plate": [{**SHEET, "bulkheads": [50]}]}},
            "plate #1.bulkheads: there is no bulkhead at",
        ),
        ({"floor": [SHEET, {**SHEET, "frames": [4]}]}, "floor #2.frames: there is no web frame 4"),
        ({"transverse": [{**DECK, "on": "side", "side": "up"}]}, "only a transverse on the deck"),
        ({"opening": [{"member": "floor", "at": [1, 1], "count": 2, **HOLE}]}, "both 'count' and 'to'"),
        ({"opening": [{"member": "bottom_girder", "at": [3, 1], "count": 6, **HOLE}]}, "would overlap"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(InputError, match=message):
        solve(tanker(**change))

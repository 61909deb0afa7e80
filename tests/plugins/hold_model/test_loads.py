"""Loads and supports, against statics, beam theory and the section's own properties."""

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given
from hypothesis import strategies as st

from hullcheck import GRAVITY, Checker, Condition
from hullcheck.mechanics import fe, sections
from hullcheck.testing import assert_conforms, run_step
from hullcheck.testing import tanker as tanker_with_hull
from hullcheck_hold_model._formulas import beam_moment, greatest_beam_moment
from hullcheck_hold_model._validation import PROBLEMS

from .holds import CORRUGATED, OPEN, PLANE, SHEET, case, solve, tanker

CARGO_AREA = 14 * 8 - 4
loads = st.floats(-1e4, 1e4)


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.title)
def test_reference_problems(problem):
    comparisons = list(problem.solve())
    assert all(comparison.holds for comparison in comparisons), comparisons


def test_conformance():
    assert_conforms("hold_model", tanker(bulkhead=CORRUGATED, case=[case(["C", "-", "C"], 7, at_sea=True)]))


def errors_in_pure_bending(bulkheads, bulkhead, rules=""):
    """Each element's member, and its stress less the hull girder's as a share of the greatest, in a bay at mid-hold."""
    moment, empty = 2e5, ["-" * (bulkheads + 1)] * 3
    ship = tanker(
        bulkheads, (14, 38, 62, 86), bulkhead=bulkhead, case=[case(empty, end_moments=[moment] * 2)]
    )
    result = run_step("hold_model", ship, rules=rules).output("hold_model")
    assert result.reached[0] == pytest.approx(moment, rel=0.005)
    girder = run_step("hull_girder", ship).output("hull_girder").sections["midship"].properties
    shells, bars, count = result.mesh.shells, result.mesh.bars, result.mesh.beams
    beam_centres = bars.corners[:count].mean(axis=1) + result.model.beams.offset
    x, _, z = np.vstack([shells.corners.mean(axis=1), beam_centres]).T
    found = np.concatenate([result.plates.stress[0, :, 0], result.bars.axial[0, :count]])
    expected = moment * (z - girder.neutral_axis) / girder.inertia / 1000
    in_bay = (x > 47.01) & (x < 49.99)
    member = np.concatenate([shells.member, bars.member[:count]])
    return member[in_bay], ((found - expected) / np.abs(expected).max())[in_bay]


@pytest.mark.parametrize(("bulkheads", "bulkhead"), [(0, CORRUGATED), (1, PLANE), (2, PLANE)])
def test_pure_end_moment_gives_the_hull_girders_stress_in_every_member(bulkheads, bulkhead):
    member, error = errors_in_pure_bending(bulkheads, bulkhead)
    assert max(abs(error[member == each].mean()) for each in set(member)) < 0.02
    assert np.sqrt(np.mean(error**2)) < 0.02


def test_without_poissons_ratio_it_does_so_in_every_element():
    """Beam theory leaves out the frames' restraint of the plating's contraction, which bends the corners."""
    _, error = errors_in_pure_bending(2, PLANE, rules="[steel]\npoisson = 0")
    assert np.abs(error).max() < 0.005


def test_forces_and_moments_balance(solved):
    total = fe.nodal_loads(solved.model, solved.loads)
    scale = np.abs(total[..., :3]).sum(axis=(1, 2))
    total += solved.solution.reactions
    moments = total[..., 3:] + np.cross(solved.model.nodes - [50, 0, 5], total[..., :3])
    assert (np.abs(total[..., :3].sum(axis=1)).max(axis=1) < 1e-6 * scale).all()
    assert (np.abs(moments.sum(axis=1)).max(axis=1) < 1e-6 * scale).all()


@pytest.mark.parametrize("bulkhead", [PLANE, CORRUGATED], ids=["plane", "corrugated"])
def test_half_and_full_breadth_agree(bulkhead):
    cases = [case(["--C", "CC-", "-B-"], 6, at_sea=True, ballast=True)]
    half, full = (
        solve(tanker(2, bulkhead=bulkhead, case=cases, full_breadth=full)) for full in (False, True)
    )
    assert (half.by_halves, full.by_halves) == (True, False)
    np.testing.assert_allclose(half.plates.stress, full.plates.stress, atol=1e-4)
    np.testing.assert_allclose(half.bars.axial, full.bars.axial, atol=1e-4)


def test_the_end_sections_are_tied_as_in_table_6_1(solved):
    model = solved.model
    neutral_axis = sections.properties(tanker(2).sections[0]).neutral_axis
    np.testing.assert_allclose(model.nodes[-2:], [[38, 0, neutral_axis], [62, 0, neutral_axis]])
    assert model.supports[-2:].astype(int).tolist() == [[1, 1, 1, 1, 0, 1], [0, 1, 1, 1, 0, 1]]
    for link in model.links:
        assert link.freedoms == ("x", "z", "ry", "rz")
        plating = np.unique(solved.mesh.shell_nodes[solved.mesh.shells.entry == "section"])
        assert set(link.nodes) == set(plating[model.nodes[plating, 0] == model.nodes[link.point, 0]])


@pytest.mark.parametrize(
    ("bulkheads", "printed"),
    [
        (1, "7w 7w 7w 3.5 3.5 7w 2.5 4w 4w"),
        (2, "7w 7w 7w 2.5 2.5 3.5 5 4w 4w 4w"),
        (0, "7w 7w 3.5 4w 4w"),
    ],
)
def test_the_draughts_and_waves_are_those_of_chapter_7(solved, bulkheads, printed):
    """With ds = 7, db = 4 and D = 10; w marks a case with the wave moment."""
    result = solved if bulkheads == 2 else solve(tanker(bulkheads))
    assert result.by_halves == (bulkheads != 1)
    cases = result.load_cases
    found = {each.case.name.rstrip("ab"): f"{each.draught:g}{'w' * bool(each.wave)}" for each in cases}
    assert " ".join(found.values()) == printed
    at_full_draught = [each.target for each in cases if each.draught == 7]
    assert min(at_full_draught) < -7e4 < 9e4 < max(at_full_draught)


def test_every_case_has_both_senses_and_reaches_its_moment(solved):
    for each, reached in zip(solved.load_cases, solved.reached, strict=True):
        assert each.name.endswith("-H" if each.sense > 0 else "-S") or each.target * each.line_loads[1] > 0
        assert each.still_water * each.sense > 0
        assert reached / each.target > 0.99
    for number in range(11):
        assert sorted(solved.girder.sense[solved.girder.loading == number]) == [-1, 1]


def test_the_unit_moment_gives_what_a_solve_of_each_sense_gives(solved):
    direct = fe.solve(solved.model, solved.loads, by_halves=True)
    for name in ("shell_stress", "beam_stress", "displacements", "reactions"):
        expected = getattr(direct, name)
        np.testing.assert_allclose(
            getattr(solved.solution, name), expected, atol=1e-6 * np.abs(expected).max()
        )


def test_end_moments_follow_4_3_5():
    result = solve(tanker(case=[case(["C", "-", "C"], 5, still_water_moment=5e4)]))
    middle, end = 10 * 5 * 16, 10 * 5 * 16 - 0.9 * GRAVITY * CARGO_AREA
    correction = 3 / 32 * middle * 24**2 + 1 / 32 * end * 24**2
    assert result.load_cases[0].correction.value == pytest.approx(correction)
    assert result.end_moments[0] == pytest.approx(5e4 - correction + result.shortfall[0])
    assert result.shortfall[0] >= 0


@given(loads, loads, st.floats(10, 60))
def test_the_beam_method_gives_the_formula_for_equal_holds(middle, end, length):
    lengths = np.array([0.5, 1, 0.5]) * length
    formula = (3 * middle + end) / 32 * (2 * length) ** 2
    assert beam_moment(np.array([end, middle, end]), lengths, length) == pytest.approx(formula, abs=1e-4)


def test_the_beam_method_finds_the_greatest_moment():
    """A load w on the first a of a span l gives w·a²(2l − a)²/(8l²)."""
    greatest = greatest_beam_moment(np.array([-100.0, 0, 0]), np.array([8.0, 12, 5]))
    assert greatest == pytest.approx(-100 * 8**2 * (50 - 8) ** 2 / (8 * 25**2), rel=1e-5)


def test_unequal_holds_take_the_beam_method():
    result = solve(tanker(ends=(26, 44, 56, 65), case=[case(["-"] * 3, 5, still_water_moment=1e5)]))
    assert result.holds.lengths.tolist() == [9, 12, 4.5]
    assert result.load_cases[0].correction.value == pytest.approx(800 * 25.5**2 / 8)
    assert result.reached[0] == pytest.approx(1e5, rel=0.01)


def test_pressures_act_on_the_right_side_of_the_right_plates():
    result = solve(tanker(1, case=[case(["--", "C-", "--"], 4)]))
    centres, normals, _ = fe.shell_geometry(result.model)
    push = result.plates.pressure[0, :, None] * normals
    x, y, z = centres.T
    member, in_hold = result.plates.member, (x > 44) & (x < 56)
    cargo = 0.9 * GRAVITY * (10 - z + 2.5)
    for rows, axis, expected in (
        (member == "bottom", 2, 40 + 0 * z),
        (member == "side", 1, -np.sign(y) * 10 * np.maximum(4 - z, 0)),
        (member == "inner_bottom", 2, -cargo * (in_hold & (y > 0))),
        (member == "longitudinal_bulkhead", 1, -cargo * in_hold),
        (member == "deck", 2, cargo * (in_hold & (y > 0) & (y < 7))),
        (np.isclose(x, 56) & (z > 4), 0, cargo * ((y > 0) & (y < 7))),
        (np.isclose(x, 50), 0, 0 * z),
    ):
        np.testing.assert_allclose(push[rows, axis], expected[rows], atol=1e-9)


def test_a_tank_between_corrugated_bulkheads_weighs_what_it_holds():
    """The stools take 1.6 to 2.4 m of the hold's length below 4 m, and 1.6 m above 9 m."""
    result = solve(tanker(bulkhead=CORRUGATED, case=[case(["C"] * 3)]))
    height = np.linspace(0, 2, 2001)
    lower_stool = np.trapezoid((10 + 2 * height) * (2.4 - 0.4 * height), height)
    volume = 24 * CARGO_AREA - 2 * (lower_stool + 14 * 1.6)
    assert result.solution.reactions[0, :, 2].sum() == pytest.approx(0.9 * GRAVITY * volume, rel=1e-3)
    assert abs(result.solution.reactions[0, :, 0].sum()) < 1e-3 * volume


def test_a_light_cargo_counts_at_the_least_density_and_a_missing_ballast_tank_is_assumed():
    ship = tanker(case=[case(["C"] * 3, ballast=True)])
    run = run_step(
        "hold_model",
        evolve(ship, tanks=tuple(evolve(t, density=0.7) for t in ship.tanks if t.kind == "cargo")),
    )
    double_hull = 160 - CARGO_AREA - 2 * (1 - 1.5 * np.sin(np.pi / 6))
    weight = 24 * GRAVITY * (0.85 * CARGO_AREA + 1.025 * double_hull)
    assert run.output("hold_model").solution.reactions[0, :, 2].sum() == pytest.approx(weight, rel=1e-4)
    assert any("whole double hull" in note.text for note in run.notes)


def test_still_water_moments_and_ballast_draughts_come_from_like_conditions():
    ship = tanker_with_hull()
    heavy = Condition(name="heavy", kind="ballast", fill={"ballast": 1.0, "3P": 1.0, "3S": 1.0})
    cases = [
        case(["--"] * 3, draught, name=draught, bending="both")
        for draught in ("scantling", "ballast", "heavy_ballast")
    ]
    structure = {"floor": [SHEET], "side_web": [SHEET], "transverse": [{"on": "deck", "depth": 750, **OPEN}]}
    structure |= {"bulkhead": {"plate": PLANE["plate"]}, "case": cases}
    run = run_step(
        "hold_model", evolve(ship, conditions=(*ship.conditions, heavy), settings={"hold_model": structure})
    )
    result, (full, light, flooded) = run.output("hold_model"), run.output("still_water").conditions
    x = np.linspace(*result.holds.ends, 601)
    full_moment, *others = (np.interp(x, each.x, each.moment) for each in (full, light, flooded))
    found = {each.name: each for each in result.load_cases}
    assert found["LCscantling-S"].still_water == pytest.approx(min(full_moment.min(), 0), rel=1e-3)
    assert found["LCscantling-H"].still_water == pytest.approx(max(full_moment.max(), 0), rel=1e-3)
    assert found["LCballast-S"].still_water == pytest.approx(np.min(others), rel=1e-3)
    assert np.max(others) < 0 == found["LCballast-H"].still_water
    assert (found["LCballast-H"].draught, found["LCheavy_ballast-H"].draught) == (
        light.draught,
        flooded.draught,
    )


def test_the_mesh_that_is_shown_before_the_solution_is_the_one_that_is_solved(solved):
    (shown,) = Checker("ccs-gd05-2003").outline(tanker(2)).meshes()
    assert shown.cases == () and np.array_equal(shown.nodes, solved.nodes)
    for column in ("ids", "corners", "thickness", "part", "assessed"):
        assert np.array_equal(getattr(shown.plates, column), getattr(solved.plates, column))

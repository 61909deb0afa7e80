"""Expected values are worked by hand from GD05 9.2.2, or are classical coefficients."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck import Panel, Profile, evaluate
from hullcheck_plate_buckling import _eigenvalue as eigenvalue
from hullcheck_plate_buckling import _formulas as simplified
from hullcheck_plate_buckling._panels import Deductions, typed_panels
from hullcheck_plate_buckling._validation import PROBLEMS

from ...framework.stresses.meshing import check

EULER = 186184.84 / 100**2
"""π²E/12(1 − ν²) × (t/s)² for t/s = 1/100."""


def values(results):
    return tuple(float(each.value) for each in results)


@pytest.fixture(scope="module")
def edition():
    return check("plate_buckling").edition


@pytest.fixture(scope="module")
def table(edition):
    return edition.rules["plate_buckling"].simplified


@pytest.fixture(scope="module")
def make(edition):
    def make(**changes):
        rules = edition.rules["plate_buckling"]
        keys = {
            "length": 3000,
            "breadth": 1000,
            "thickness": 11,
            "thickness_deduction": 1,
            "yield_stress": 235,
        }
        panel = Panel(**{"name": "p", "member": "deck", **keys, **changes})
        return typed_panels([panel], rules, Deductions(rules.deduction, False)).take(0, 0)

    return make


@pytest.mark.parametrize(
    ("edges", "length", "k_x", "k_y"),
    [
        ((10, 10), 2000, 4, 1.25**2),
        ((0, 10), 2000, 8.4 / 1.1, 1.25**2 * 2.1 / 1.1),
        ((10, -5), 2000, 13.3, 1.909 * 0.5 * 1.25**2 + 6.5 * 0.5 - 2.5 * 0.25),
        ((10, -10), 1500, 24, 24 / 1.5**2),
        ((10, -30), 2000, 24, 6.5),
    ],
)
def test_buckling_coefficients(make, table, edges, length, k_x, k_y):
    panel = make(length=length, compression_x=edges, compression_y=edges)
    k_t = 5.34 + 4 * (1000 / length) ** 2
    assert values(simplified.buckling_coefficients(panel, table)) == pytest.approx((k_x, k_y, k_t))


@pytest.mark.parametrize(
    ("stiffener", "double_skin", "c1", "c2"),
    [
        ("T400x11+150x18", True, 1.1, 1.3),
        ("L138x9+90x12", False, 1.1, 1.2),
        ("L138x9+90x12", None, 1.1, 1.2),
        ("HP240x11", True, 1.0, 1.2),
        ("FB200x14", False, 1.0, 1.1),
        (None, False, 1.0, 1.1),
    ],
)
def test_boundary_coefficients(make, stiffener, double_skin, c1, c2):
    panel = make(stiffener=stiffener and Profile.parse(stiffener), double_skin=double_skin)
    assert (panel.c1, panel.c2) == (c1, c2)


@pytest.mark.parametrize(
    ("member", "double_skin", "factor"),
    [
        ("bottom_girder", True, 1.1),
        ("bottom_girder", None, 1.1),
        ("bottom_girder", False, 1.0),
        ("floor", False, 1.1),
        ("web_frame", False, 1.1),
        ("inner_bottom", True, 1.0),
        ("transverse_bulkhead", False, 1.0),
    ],
)
def test_safety_factors(make, member, double_skin, factor):
    assert make(member=member, double_skin=double_skin).safety_factor == factor


def test_deductions_by_position_and_coating(edition):
    deduction = edition.rules["plate_buckling"].deduction
    members = ["deck", "side", "inner_side", "inner_side", "web_frame", "floor"]
    depths = [0, 0, 1.5, 1.6, np.nan, np.nan]
    assert deduction.of(members, depths).tolist() == [1, 1, 2, 1, 2, 1]
    assert Deductions(deduction, ("deck", "inner_side"))(members, depths).tolist() == [2, 1, 3, 2, 2, 1]


def test_critical_stresses_are_elastic_up_to_half_of_yield(make, table, edition):
    along, across, shear = values(simplified.critical_stresses(make(), table, edition.steel))
    elastic_shear, shear_yield = (5.34 + 4 / 9) * EULER, 235 / 3**0.5
    assert (along, across) == pytest.approx((4 * EULER, 1.1 * (10 / 9) ** 2 * EULER))
    assert shear == pytest.approx(shear_yield * (1 - shear_yield / 4 / elastic_shear))


@pytest.mark.parametrize(
    ("length", "ratios", "usage"),
    [
        (1414, (0.3, 0.4, 0), 0.7),
        (1415, (0.3, 0.4, 0), 0.5),
        (1000, (0.3, 0.4, 0.01), 0.7),
        (1000, (0.1, 0.2, 0.2), 0.3),
        (3000, (0.3, 0, 0.4), 0.5),
        (3000, (0, 0.3, 0.4), 0.5),
        (3000, (0, 0, 0.4), 0.4),
    ],
)
def test_the_least_factor_of_the_rows_that_apply(make, table, length, ratios, usage):
    assert simplified.interaction(make(length=length), ratios, (1, 1, 1), table).value == pytest.approx(usage)


def test_working_stresses_are_means_on_the_reduced_thickness_without_tension(make):
    panel = make(compression_x=(100, -20), compression_y=-50, shear=-10)
    assert values(simplified.working_stresses(panel)) == pytest.approx((44, 0, 11))


stress = st.floats(-300, 300).map(lambda value: round(value, 3))
loads = st.fixed_dictionaries(
    {
        "length": st.floats(600, 4000),
        "thickness": st.floats(6, 30),
        "yield_stress": st.sampled_from([235, 355]),
        "compression_x": st.tuples(stress, stress),
        "compression_y": st.tuples(stress, stress),
        "shear": stress,
    }
)


def scaled(keys, factor):
    return (
        keys
        | {name: tuple(factor * each for each in keys[name]) for name in ("compression_x", "compression_y")}
        | {"shear": factor * keys["shear"]}
    )


@settings(max_examples=150)
@given(loads, st.floats(0.3, 1), st.floats(1, 4))
def test_a_thinner_plate_or_a_larger_load_never_lowers_a_utilisation(
    make, table, edition, keys, thinner, larger
):
    def usage(panel):
        return simplified.utilisation(panel, table, edition.steel)

    least = usage(make(**keys)) * (1 - 1e-9)
    thickness = thinner * keys["thickness"]
    assert usage(make(**keys | {"thickness": thickness})) >= least
    assert usage(make(**keys).thickened(thickness)) >= least
    assert usage(make(**scaled(keys, larger))) >= least


@settings(max_examples=6)
@given(loads, st.floats(0.3, 0.95), st.floats(1.05, 4))
def test_nor_does_either_raise_an_eigenvalue(make, edition, keys, thinner, larger):
    def factor(keys):
        return eigenvalue.analyse(make(**keys), edition.steel, 8).factor

    assert factor(keys) >= max(
        factor(keys | {"thickness": thinner * keys["thickness"]}), factor(scaled(keys, larger))
    )


@given(loads)
def test_the_working_shows_the_arithmetic_of_the_columns(make, table, edition, keys):
    def by_hand(shown):
        terms = {name: by_hand(term) for name, term in shown.terms.items()}
        return evaluate(shown.formula, **terms) if shown.formula else shown.value

    panel = make(**keys)
    critical = simplified.critical_stresses(panel, table, edition.steel)
    shown = simplified.interaction(panel, simplified.working_stresses(panel), critical, table).at()
    assert by_hand(shown) == pytest.approx(simplified.assess(panel, table, edition.steel).usage, rel=1e-12)


@given(loads)
def test_the_proposed_thickness_is_the_least_that_passes(make, table, edition, keys):
    panel = make(**keys)
    usage = simplified.utilisation(panel, table, edition.steel)
    if usage > 1:
        thickness = simplified.thickness_to_pass(panel, usage, table, edition.steel)
        at, under = (
            simplified.utilisation(panel.thickened(thickness - less), table, edition.steel)
            for less in (0, 0.5)
        )
        assert at <= 1 < under


@settings(max_examples=20)
@given(loads)
def test_the_closed_form_bound_is_on_the_safe_side_of_the_analysis(make, edition, keys):
    result = eigenvalue.analyse(make(**keys), edition.steel, 8)
    assert (
        not result.converged
        or eigenvalue.inverse_factor_bound(make(**keys), edition.steel) >= 0.9999 / result.factor
    )


@pytest.mark.parametrize("length", [1000, 1100, 1250, 1400, 1500, 1700, 2000, 2500, 4000, 8000])
def test_the_bound_holds_in_pure_shear_where_it_is_closest(make, edition, length):
    panel = make(length=length, shear=50)
    margin = (
        eigenvalue.inverse_factor_bound(panel, edition.steel)
        * eigenvalue.analyse(panel, edition.steel, 8).factor
    )
    assert 1 <= margin < 1.07


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.title)
def test_method_1_meets_the_classical_coefficients(problem):
    assert {comparison.holds for comparison in problem.solve()} == {True}

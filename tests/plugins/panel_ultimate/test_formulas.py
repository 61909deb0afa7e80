"""Expected values are closed forms, or figures printed in Wan et al. (2025)."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from hullcheck_panel_ultimate import _mechanisms as mechanisms
from hullcheck_panel_ultimate._formulas import Equation, interact, paik_thayamballi, usage

ratios = st.floats(1e-6, 10)
exponents = st.floats(0.02, 70)


def decide(rules, x, y, column, plate, pressure):
    x, y, *rest = np.array([[x], [y], [column], [plate], [pressure]], dtype=float)
    return interact(rules, (x, y), *rest)


@given(ratios, ratios, exponents, exponents)
def test_usage_scales_the_load_onto_the_curve(x, y, a, b):
    found = usage(x, y, a, b)
    assert (x / found) ** a + (y / found) ** b == approx(1)
    assert usage(2 * x, 2 * y, a, b) == approx(2 * found)


def test_usage_on_a_line_and_a_circle():
    assert usage(0.3, 0.4, 1, 1) == approx(0.7)
    assert usage(0.3, 0.4, 2, 2) == approx(0.5)


def test_tension_counts_as_zero():
    assert usage(0.6, -5, 1.33, 1.86) == approx(0.6)
    assert usage(-1, 0, 1.33, 1.86) == 0


@pytest.mark.parametrize(
    "arguments", [(np.nan, 0, 1, 1), (0, np.nan, 1, 1), (0.5, 0.5, 1, -0.8), (0, 0, 0, 1)]
)
def test_usage_is_no_number_where_it_has_no_meaning(arguments):
    assert np.isnan(usage(*arguments))


def test_equations_10_to_12_as_printed(rules):
    a, b = decide(rules, 0.5, 0.5, 0.652, 3.015, 224).exponents
    assert a == approx((-22.028 * 2 - 3.828) * 0.652 + (3.201 * 2 + 0.003) * 3.015 + 12.830 * 2 + 5.290)
    assert b == approx((1.118 * 2 - 0.284) * 0.652 + (-0.401 * 2 + 0.008) * 3.015 + 0.037 * 2 + 1.074)


@pytest.mark.parametrize(
    ("column", "plate", "pressure", "equation"),
    [
        (0.652, 3.015, 0, Equation.NO_PRESSURE),
        (0.797, 1.507, 224, Equation.TWO_LOADS_STRICTER),
        (0.797, 1.507, -224, Equation.TWO_LOADS_STRICTER),
        (0.797, 1.507, 0.001, Equation.THREE_LOADS_STRICTER),
        (0.214, 3.015, 224, Equation.LINE_FOR_EXPONENT),
        (0.2, 2, 0, Equation.LINE_FOR_RANGE),
        (0.81, 2, 0, Equation.LINE_FOR_RANGE),
        (0.5, 1.49, 0, Equation.LINE_FOR_RANGE),
        (0.5, 3.03, 0, Equation.LINE_FOR_RANGE),
        (0.797, 1.507, 337, Equation.LINE_FOR_RANGE),
        (0.797, 1.507, -337, Equation.LINE_FOR_RANGE),
    ],
)
def test_which_equation_decides(rules, column, plate, pressure, equation):
    found = decide(rules, 0.6, 0.2, column, plate, pressure)
    assert found.equation == equation
    assert found.usage == approx(usage(0.6, 0.2, *found.deciding))
    assert (found.usage == approx(0.8)) == (equation >= Equation.LINE_FOR_EXPONENT)


@given(ratios, ratios, st.floats(0.1, 1.2), st.floats(1, 4), st.floats(-500, 500))
def test_no_guard_allows_more_than_equation_8(rules, x, y, column, plate, pressure):
    assert decide(rules, x, y, column, plate, pressure).usage >= usage(x, y, 1.33, 1.86) * (1 - 1e-12)


def test_paik_and_thayamballi_stays_below_yield_and_euler(rules):
    found = paik_thayamballi(rules.paik, np.array([0.5, 0, 3, 6]), np.array([2, 0, 1, 1]))
    assert found == approx([(0.995 + 0.234 + 0.68 + 0.188 - 0.067 / 16) ** -0.5, 1, 1 / 9, 1 / 36])


def test_plastic_modulus_of_a_rectangle_and_an_i_beam(columns):
    assert mechanisms.plastic_modulus(columns("FB90x20", breadth=20, thickness=10)) == approx(20 * 100**2 / 4)
    i_beam = columns("T200x10+100x15", breadth=100, thickness=15)
    assert mechanisms.plastic_modulus(i_beam) == approx(100 * 15 * 215 + 10 * 200**2 / 4)


@pytest.mark.parametrize(("sniped", "hinges"), [(False, 16), (True, 8)])
def test_hinge_pressure_of_a_clamped_and_a_simple_beam(columns, sniped, hinges):
    panel = columns("FB90x20", breadth=20, thickness=10, sniped=sniped)
    assert mechanisms.hinge_pressure(panel) == approx(1000 * hinges * 50_000 * 313.6 / 20 / 2550**2)


@pytest.mark.parametrize(("length", "factor"), [(850, 48), (1e9, 16)])
def test_yield_lines_of_a_clamped_square_and_strip(columns, length, factor):
    moment = 313.6 * 11**2 / 4
    assert mechanisms.yield_line_pressure(columns(length=length)) == approx(
        1000 * factor * moment / 850**2, rel=1e-5
    )

import math
import re
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from hullcheck import Formula, derive
from hullcheck_reports._typesetting import formulas
from hullcheck_reports._typesetting.numbers import column, number, utilisation

LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def as_python(text):
    """What a reader with a calculator makes of the printed arithmetic."""
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda match: f"**({match[0].translate(LOWERED)})", text)
    for printed, meant in (("\u00a0", ""), ("−", "-"), ("×", "*"), ("^", "**")):
        text = text.replace(printed, meant)
    return eval(text, {"__builtins__": {}, "max": max})


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (7234567.8, "7\u00a0235\u00a0000"),
        (1394.81, "1395"),
        (320.0, "320"),
        (0.78, "0.78"),
        (157.50004, "157.5"),
        (12.0004, "12.00"),
        (-0.0123456, "−0.01235"),
        (1e-8, "1×10⁻⁸"),
        (-0.0, "0"),
        (1234567, "1234567"),
        (math.nan, "–"),
        (math.inf, "∞"),
    ],
)
def test_numbers_have_four_figures(value, text):
    assert number(value) == text


@given(st.floats(-1e15, 1e15).filter(lambda value: abs(value) > 1e-12))
def test_a_printed_number_reads_back_to_four_figures(value):
    assert as_python(number(value)) == pytest.approx(value, rel=5.1e-4)


@given(st.lists(st.floats(1e-3, 1e9), min_size=1, max_size=5))
def test_no_number_of_a_column_loses_its_first_three_figures(values):
    assert [as_python(text) for text in column(values)] == pytest.approx(values, rel=5.1e-3)


def test_a_column_lines_its_points_up_and_drops_round_off():
    assert column([12.5, 3.0, 1e-15]) == ["12.5", "3.0", "0.0"]
    assert column([18084163.0, 205784.0], decimals=0) == ["18\u00a0084\u00a0000", "205\u00a0784"]
    assert column([-0.001], decimals=1) == ["0.0"]


@given(st.floats(0, 2) | st.floats(0.999, 1.001))
def test_a_printed_utilisation_is_on_the_same_side_of_one(value):
    assert (float(utilisation(value)) > 1) == (value > 1)


FORMULAS = st.recursive(
    st.sampled_from(["a", "b", "sigma_x", "2", "0.5"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*/"), inner)
        | st.builds("(-{})".format, inner)
        | st.builds("({} ** {})".format, inner, st.sampled_from(["2", "3", "-1"]))
        | st.builds("max({}, {})".format, inner, inner)
    ),
    max_leaves=8,
)


@given(FORMULAS)
def test_the_printed_arithmetic_gives_the_result(formula):
    quantity = derive(formula, a=-3.25, b=17000.0, sigma_x=2e-5)
    assume(math.isfinite(quantity.value))
    try:
        by_hand = as_python(formulas.in_numbers(quantity))
    except ZeroDivisionError:
        assume(False)
    assert by_hand == pytest.approx(quantity.value, rel=1e-6, abs=1e-6)


def test_names_become_symbols():
    assert (
        formulas.in_symbols("sqrt(sigma_x_cr**2 + Delta * lambda_0) / abs(pi)")
        == "√(σ_x,cr² + Δ × λ_0) / |π|"
    )


def test_every_kind_of_node_is_typeset_once():
    formula = "-(a + b) * min(sqrt(a), abs(b)) ** -0.5 / log(a) / 1e-9 - exp(2.5e20)"
    drawing = ElementTree.fromstring(formulas.typeset(formula))
    assert drawing.get("width").endswith("pt") and len(drawing.findall(".//{*}path")) > 25
    assert formulas.typeset(formula) is formulas.typeset(formula)


def test_a_branch_is_shown_with_its_condition():
    formula = Formula({"not flat and (0 <= sigma_x <= {top} or x == 1)": "x"})
    working = formula.derive({"top": 2.5}, flat=False, sigma_x=1, x=0)
    assert formulas.condition(working) == "for not flat and (0 ≤ σ_x ≤ 2.5 or x = 1)"

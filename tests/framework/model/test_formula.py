"""`Formula`: columns, branches, constants and the working of a row. Expected values are worked by hand."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck import Formula, Quantities, Quantity, evaluate

STEPS = Formula({"x < 0": "-x", "0 <= x <= {top}": "x * y"}, "m", table="office")
RULES = SimpleNamespace(top=2.0, deck={"pair": (-3.0, 0.5)})


def test_each_row_takes_the_first_branch_that_holds_and_none_is_nan():
    result = STEPS(RULES, x=[-4, 2, 3], y=10)
    np.testing.assert_array_equal(result.value, [4, 20, np.nan])
    assert result.at(0) == Quantity(4, "m", formula="-x", terms={"x": Quantity(-4)}, condition="x < 0")
    assert (result.at(1).condition, result.at(1).constants) == ("0 <= x <= 2", ("office.top",))
    assert math.isnan(result.at(2).value)


@pytest.mark.parametrize("bad", [math.nan, math.inf, -math.inf])
@pytest.mark.parametrize(
    "text",
    ["min(max(x, 0), 1)", "1 / x", "x**0", {"x < 0": "1", "else": "2"}, {"not x > 0": "1", "else": "2"}],
)
def test_a_term_that_is_not_finite_gives_nan(text, bad):
    assert np.isnan(Formula(text)(x=[1, bad]).value).tolist() == [False, True]


def test_arithmetic_that_fails_gives_nan():
    assert math.isnan(Formula("-1 / x").derive(x=0).value)
    assert math.isnan(Formula({"sqrt(x) > 1": "1", "else": "2"}).derive(x=-1).value)


def test_a_term_of_another_branch_does_not_spoil_a_row():
    assert STEPS.derive(RULES, x=-1, y=math.nan).value == 1


def test_conditions_combine():
    formula = Formula({"flat and not x > 1": "1", "flat or x == 0": "2", "else": "3"})
    assert formula(flat=[True, True, False, False], x=[1, 2, 0, 1]).value.tolist() == [1, 2, 2, 3]


def test_constants_stand_in_the_text_and_name_their_keys():
    formula = Formula("{a}**2 + {deck.pair[1]} * x", table="office", lists={"deck.pair": "a b"})
    working = formula.derive(RULES, x=4, unused=1)
    assert (working.value, working.formula, list(working.terms)) == (11, "(-3)**2 + 0.5 * x", ["x"])
    assert working.constants == ("office.deck.pair",)
    assert formula.derive(RULES, "yard", x=4).constants == ("yard.deck.pair",)


def test_a_chain_gives_the_working_of_a_row_across_broadcast_axes():
    area = Formula("b * t", "mm²")(b=Quantities([100, 200, 300], "mm", "Breadth"), t=Quantity(10, "mm"))
    stress = Formula("F / A")(F=[[1000], [6000]], A=area).at(1, 2)
    assert (stress.value, stress.terms["F"].value) == (2, 6000)
    assert stress.terms["A"].terms["b"] == Quantity(300, "mm", "Breadth")


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.lists(st.floats(-9, 2), min_size=1, max_size=5))
def test_the_working_shown_gives_the_value_computed(xs):
    result = STEPS(RULES, x=xs, y=3)
    for row in range(len(xs)):
        shown = result.at(row)
        assert evaluate(shown.formula, **{n: t.value for n, t in shown.terms.items()}) == result.value[row]


def test_mistakes_are_named():
    with pytest.raises(TypeError, match="needs the term 'y'"):
        STEPS(RULES, x=1)
    with pytest.raises(ValueError, match="'else' must be its last"):
        Formula({"else": "1", "x > 0": "2"})
    with pytest.raises(ValueError, match="give 1 indices"):
        STEPS.derive(RULES, x=[1, 2], y=1)
    with pytest.raises(ValueError, match="a condition cannot be"):
        Formula({"x + 1": "1"})(x=1)

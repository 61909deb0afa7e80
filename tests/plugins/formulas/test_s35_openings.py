"""UR S35 5.2.4. The expected values were worked step by step from its tables 1, 3 and 6, apart from the code."""

from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullcheck import Quantities
from hullcheck_formulas.s35.factors import FreeEdge
from hullcheck_formulas.s35.openings import WebOpenings, opening_usage

RULE = WebOpenings(
    clause="",
    greatest_share=0.7,
    straight_edge_curve=0.75,
    exponent=(2, 0.25),
    shear=(5.34, 4),
    shear_curve=0.84,
    free_edge=FreeEdge(factor=0.425, curve=(0.7, 0.51), shear=(0.6, 4, 8)),
)
STEEL = SimpleNamespace(youngs_modulus=206_000.0, poisson=0.3)


def usage(span, depth, length, height, thickness, yield_stress, compression, shear):
    return opening_usage(
        RULE,
        STEEL,
        span=Quantities(span),
        depth=depth,
        strip=Quantities((depth - height) / 2),
        length=length,
        height=height,
        share_left=1 - height / depth,
        thickness=thickness,
        yield_stress=yield_stress,
        compression=compression,
        shear=shear,
    ).value


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        # Cases 6 and 17, method A: σc = 105.93, τc = 105.26, τ(web) = 44, e0 = 1.611.
        ((850, 3000, 500, 800, 14, 315, 50, 60), 0.6850),
        # Cases 3 and 18, method B: σc = 132.15, τc = 135.68, e0 = 2.
        ((3000, 2000, 600, 1500, 12, 235, 80, 50), 0.7087),
        # Case 19 alone: λ = √(315/(8 × 50.51)) = 0.883, so τc = 173.02.
        ((850, 3000, 700, 800, 14, 315, 0, 100), 0.5780),
        # In tension the limit is von Mises's: √(200² + 3 × 50²)/235.
        ((3000, 2000, 600, 1500, 12, 235, -200, 50), 0.9274),
    ],
)
def test_worked_examples(inputs, expected):
    assert usage(*inputs) == pytest.approx(expected, abs=2e-4)


@given(st.floats(500, 4000), st.floats(100, 1500), st.floats(6, 30), st.floats(-200, 200), st.floats(1, 150))
def test_a_thicker_web_is_never_weaker(span, height, thickness, compression, shear):
    thin, thick = (
        usage(span, 2000, 400, height, t, 315, compression, shear) for t in (thickness, thickness + 1)
    )
    assert 0 < thick <= thin * (1 + 1e-9)

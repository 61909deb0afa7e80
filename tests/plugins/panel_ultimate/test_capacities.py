import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from hullcheck_panel_ultimate._capacities import closed_form


@given(
    st.sampled_from(["FB200x14", "L138x9+90x12", "T400x11+150x18", "HP240x11"]),
    st.floats(7, 40),
    st.floats(900, 8000),
    st.floats(-500, 500),
    st.booleans(),
    st.floats(-5, 1),
)
def test_capacities_lie_below_yield_and_never_gain_from_pressure(
    columns, rules, steel, profile, thickness, length, pressure, sniped, ratio
):
    panel = columns(profile, thickness=thickness, length=length, pressure=pressure, sniped=sniped)
    for capacity in closed_form(panel, np.full((2, 1), ratio), rules, steel):
        assert 0 <= capacity.with_pressure <= capacity.no_pressure <= 313.6 * (1 + 1e-9)
        assert capacity.no_pressure > 0
        assert 0 < capacity.model_factor <= 1
        assert 0 <= capacity.checked <= 313.6 * (1 + 1e-9)

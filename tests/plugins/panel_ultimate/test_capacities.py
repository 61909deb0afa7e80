from hypothesis import given
from hypothesis import strategies as st

from hullcheck_panel_ultimate._capacities import closed_form


@given(
    st.sampled_from(["FB200x14", "L138x9+90x12", "T400x11+150x18", "HP240x11"]),
    st.floats(7, 40),
    st.floats(900, 8000),
    st.floats(-500, 500),
    st.booleans(),
)
def test_capacities_lie_below_yield_and_never_gain_from_pressure(
    columns, rules, steel, profile, thickness, length, pressure, sniped
):
    panel = columns(profile, thickness=thickness, length=length, pressure=pressure, sniped=sniped)
    for capacity in closed_form(panel, rules.s35, steel):
        assert 0 <= capacity.with_pressure <= capacity.no_pressure <= 313.6 * (1 + 1e-9)
        assert capacity.no_pressure > 0

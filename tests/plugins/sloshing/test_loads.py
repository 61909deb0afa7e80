"""GD05 chapter 3, clause by clause. Each expected value is the clause written out for the ship of conftest.py."""

from math import pi, sqrt, tanh

import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hullcheck import Condition, InputError, Tank
from hullcheck.testing import run_step, tanker
from hullcheck_sloshing import hullcheck_reference_problems

RHO_G = 1.025 * 9.81
SWASH = {"swash_bulkheads": 2, "swash_opening": 0.3, "web_frames": 3, "web_opening": 0.8}
LONG_SWASH = {
    "longitudinal_swash_bulkheads": 1,
    "longitudinal_swash_opening": 0.4,
    "girders": 1,
    "girder_opening": 0.9,
}


def along(span, kf=1.0):
    return RHO_G * span * kf * (0.4 - (0.39 - 1.7 * span / 175) / 2)


def across(span, kf=1.0, gm=16):
    return 7 * RHO_G * kf * (span / 32 - 0.3) * gm**0.75


def period(span, depth):
    return 2 * pi / sqrt(9.81 * pi / span * tanh(pi * depth / span))


def of(run, name, fill=None, tank="T"):
    return run.value(f"sloshing.{name}", fill, tank)


def ids(run):
    return {value.id.removeprefix("sloshing.") for value in run.values}


def wrapped(y):
    """A ballast tank round a cargo tank of 28 m, over a double bottom of 2 m."""
    cargo = Tank(name="cargo", kind="cargo", x=(75, 100), y=(-14, 14), z=(2, 20), density=0.9)
    return {"tanks": (cargo, Tank(name="T", kind="ballast", x=(75, 100), y=y, z=(0, 20), density=1.025))}


class TestFill:
    """3.1.2"""

    def test_scans_5_to_95_percent_of_the_depth(self, slosh):
        depths = slosh().curve("sloshing.liquid_depth", subject="T")
        assert depths.x == approx([step / 20 for step in range(1, 20)])
        assert depths.y == approx(range(1, 20))

    def test_the_user_adds_fills(self, slosh):
        assert of(slosh(fills=[0.975, 0.7]), "period_longitudinal", "97.5%") == approx(period(25, 19.5))


class TestStructure:
    """3.1.3. A reach is a quarter of the distance between effective bulkheads; None is the whole structure."""

    @pytest.mark.parametrize(
        ("arguments", "expected"),
        [
            ({"length": 16, "breadth": 12}, {4: 3, 5: 4}),
            ({"length": 20, "breadth": 16}, {2: 4, 3: 5, 4: 4, 5: 5}),
            ({"length": 20, "breadth": 16, "top": 20}, {4: 4, 5: 5}),
            ({"length": 25, "breadth": 20}, dict.fromkeys((1, 2, 3, 4, 5))),
            (
                {"breadth": 12, "own": {"swash_bulkheads": 1, "swash_opening": 0.1}},
                {3: 3.125, 4: 3, 5: 3.125},
            ),
            ({"breadth": 12, "own": {"swash_bulkheads": 1, "swash_opening": 0.3}}, {3: 6.25, 4: 3, 5: 6.25}),
            ({"own": {"barred_fill": [0.3, 0.9]}}, {3: None, 5: None}),
        ],
    )
    def test_items(self, slosh, arguments, expected):
        (tank,) = slosh(**arguments).output("sloshing").tanks
        assert {each.item: each.reach for each in tank.inclusions} == expected


class TestResonance:
    """3.2.1. Pitch takes 8.52 s, so 0.7 to 1.3 of it is 5.97 to 11.08 s; roll takes 5.8 s: 4.06 to 7.54 s."""

    def test_flags_the_fills_and_sways_no_verdict(self, slosh, plating, warnings):
        assert period(25, 2) > 11.08 > period(25, 3) > period(25, 11) > 5.97 > period(25, 12)
        assert period(16, 1) > 7.54 > period(16, 2) > period(16, 19) > 4.06
        run = slosh(boundary=[plating()])
        assert "pitch at these filling levels. T: 15%–55%" in warnings(run)
        assert "roll at these filling levels. T: 10%–95%" in warnings(run)
        assert {check.status for check in run.checks} == {"pass"}
        assert run.curve("sloshing.period_ratio_roll", subject="T").at(0.5) == approx(period(16, 10) / 5.8)

    def test_swash_bulkheads_shorten_the_surface_that_resonates(self, slosh, warnings):
        run = slosh(own=SWASH)
        span = 1.6 * 3.4 * 25 / 12
        assert 11.08 > period(span, 1) > 5.97 > period(span, 2)
        assert "pitch at these filling levels. T: 5%." in warnings(run)
        assert "roll at these filling levels. T: 10%–95%" in warnings(run)

    def test_the_band_is_the_users(self, slosh, warnings):
        assert "resonate" not in warnings(slosh(resonance=[3, 4]))


class TestLiquidPeriods:
    """3.2.2"""

    def test_box(self, slosh):
        run = slosh()
        assert of(run, "period_longitudinal", "30%") == approx(period(25, 6))
        assert of(run, "period_transverse", "30%") == approx(period(16, 6))

    def test_a_hopper_narrows_the_surface(self, slosh):
        """The tank widens from 8 m to 16 m over its lowest 8 m. It is cut into layers of 0.2 m."""
        outline = ((0, 2), (8, 2), (16, 10), (16, 22), (0, 22))
        tank = Tank(name="T", kind="cargo", x=(75, 100), y=(0, 16), z=(2, 22), density=1, outline=outline)
        run = slosh(fields={"tanks": (tank,)})
        assert of(run, "period_transverse", "20%") == approx(period(12, 4), rel=0.01)
        assert of(run, "period_transverse", "80%") == approx(period(16, 16))

    @pytest.mark.parametrize(("y", "low"), [((0, 16), 16), ((-16, 16), 32)])
    def test_each_wing_of_a_double_hull_is_a_pool_of_its_own(self, slosh, y, low):
        run = slosh(fields=wrapped(y))
        assert of(run, "period_transverse", "5%") == approx(period(low, 1))
        assert of(run, "period_transverse", "50%") == approx(period(2, 10), rel=0.01)


class TestShipPeriods:
    """3.2.3"""

    def test_pitch(self, slosh):
        assert slosh().value("sloshing.pitch_period") == approx(
            175 / (1.33 * sqrt(175) + 0.58 * 14 * 425 / 1175)
        )

    def test_roll(self, slosh):
        """√((32² + 4·12²)/16) = 10."""
        assert slosh().value("sloshing.roll_period") == approx(5.8)

    @pytest.mark.parametrize("table", [{}, {"kg": 5.0}])
    def test_come_from_each_condition(self, table):
        run = run_step("sloshing", tanker(settings={"sloshing": table}), "ccs-gd05-2003")
        conditions = run.output("still_water").conditions
        for each in conditions:
            kg = table.get("kg", each.kg)
            assert run.value("sloshing.roll_period", each.name) == approx(
                0.58 * sqrt((400 + 4 * kg**2) / each.gm)
            )
        assert run.value("sloshing.gm") == approx(max(each.gm for each in conditions))

    def test_an_unstable_condition_is_named_and_cannot_pass(self):
        ship = tanker(conditions=(Condition(name="light"),))
        ship = evolve(ship, weights=tuple(evolve(weight, vcg=25) for weight in ship.weights))
        check = run_step("sloshing", ship, "ccs-gd05-2003").check("sloshing.stability", "light")
        assert check.status == "not_assessed"
        assert "in light, and must be positive" in check.reason

    def test_what_is_missing_is_said(self, slosh, warnings):
        run = slosh(ship={"speed": None}, kg=None)
        assert not ids(run) & {"pitch_period", "roll_period"}
        assert "add `speed`" in warnings(run)
        assert "add `gm` and `kg`" in warnings(run)


class TestPressures:
    """3.3.1"""

    @pytest.mark.parametrize(("fill", "kf"), [("5%", 0.155), ("30%", 0.68), ("70%", 1), ("95%", 0.875)])
    def test_smooth_tank(self, slosh, fill, kf):
        run = slosh()
        assert of(run, "pressure_longitudinal", fill) == approx(along(25, kf))
        assert of(run, "pressure_transverse", fill) == approx(across(16, kf))

    @pytest.mark.parametrize(("density", "used"), [(0.8, 1.025), (1.5, 1.5)])
    def test_density_is_at_least_sea_water(self, slosh, density, used):
        assert of(slosh(density=density), "pressure_longitudinal", "70%") == approx(along(25) * used / 1.025)

    def test_gm_is_at_least_012_breadth(self, slosh):
        assert of(slosh(gm=1), "pressure_transverse", "70%") == approx(across(16, gm=3.84))

    def test_neither_is_negative(self, slosh):
        run = slosh(length=5, breadth=9, ship={"length": 480})
        assert of(run, "pressure_transverse", "70%") == of(run, "pressure_longitudinal", "70%") == 0

    def test_effective_length(self, slosh):
        """(1 + 2·0.3)(1 + 0.8·3)·25/(3·4) at the ends, and (1 + 0.3)(1 + 0.8·3)·25/(3·4) at a swash bulkhead."""
        run, end, swash = slosh(own=SWASH), 1.6 * 3.4 * 25 / 12, 1.3 * 3.4 * 25 / 12
        assert (of(run, "effective_length"), of(run, "swash_length")) == approx((end, swash))
        assert of(run, "pressure_longitudinal", "70%") == approx(along(end))
        assert of(run, "swash_longitudinal") == approx(along(swash))
        assert of(run, "pressure_transverse", "70%") == approx(across(16))

    def test_effective_breadth(self, slosh):
        """(1 + 0.4)(1 + 0.9)·30/(2·2) at the sides, and (1 + 0.9)·30/(2·2) at the swash bulkhead."""
        run = slosh(breadth=30, own=LONG_SWASH)
        assert (of(run, "effective_breadth"), of(run, "swash_breadth")) == approx((19.95, 14.25))
        assert of(run, "pressure_transverse", "70%") == approx(across(19.95))
        assert of(run, "swash_transverse") == approx(across(14.25))
        assert of(run, "pressure_longitudinal", "70%") == approx(along(25))

    def test_a_half_open_bulkhead_does_not_count(self, slosh, warnings):
        run = slosh(own={"swash_bulkheads": 1, "swash_opening": 0.5})
        assert of(run, "effective_length") == 25
        assert "so it is ignored" in warnings(run)

    def test_zones(self, slosh):
        assert (of(slosh(), "end_zone"), of(slosh(), "side_zone")) == approx((6.25, 4))
        assert of(slosh(zone=0.4), "end_zone") == approx(10)

    @settings(max_examples=15, derandomize=True, deadline=None)
    @given(st.integers(1, 4), st.floats(0, 1), st.integers(1, 9), st.floats(0, 1))
    def test_baffles_never_raise_a_pressure(self, slosh, bulkheads, opening, frames, frame_opening):
        run = slosh(own=dict(zip(SWASH, (bulkheads, opening, frames, frame_opening), strict=True)))
        assert 0 < of(run, "pressure_longitudinal", "70%") <= along(25) * (1 + 1e-12)


class TestSmallTanks:
    """3.3.2, where 4 − L/200 = 3.125 and 3 − B/200 = 2.84."""

    def test_pressures_hold_at_every_fill(self, slosh):
        run = slosh(length=20, breadth=12)
        assert of(run, "small_tank_longitudinal") == approx(1.025 * 3.125 * 20)
        assert of(run, "small_tank_transverse") == approx(1.025 * 2.84 * 12)
        assert run.curve("sloshing.design_pressure", subject="T").y == approx(1.025 * 3.125 * 20)

    def test_large_tanks_have_none(self, slosh):
        assert not ids(slosh(breadth=20)) & {"small_tank_longitudinal", "small_tank_transverse"}

    @pytest.mark.parametrize(("opening", "span"), [(0.1, 25 / 2), (0.3, 1.3 * 25 / 2)])
    def test_an_open_swash_bulkhead_brings_in_the_effective_length(self, slosh, opening, span):
        run = slosh(own={"swash_bulkheads": 1, "swash_opening": opening})
        assert of(run, "small_tank_longitudinal") == approx(1.025 * 3.125 * span)


class TestWebs:
    """3.3.3"""

    def test_decay_along_web_frames(self, slosh):
        """Four frames stand 5 m apart, and l_s = (1 + 0.9·4)·25/5 = 23 m."""
        run = slosh(own={"web_frames": 4, "web_opening": 0.9})
        assert of(run, "web_pressure") == approx(along(23) * (1 - 5 / 23) ** 2)
        decay = run.curve("sloshing.web_pressure", subject="T")
        assert decay.at([0, 2.3, 15, 22]) == approx([along(23), 0.81 * along(23), 20, 20])

    def test_decay_along_girders(self, slosh):
        assert of(slosh(own={"girder_distance": 4}), "girder_pressure") == approx(across(16) * 0.75**2)

    def test_floor_of_20(self, slosh):
        assert of(slosh(breadth=8), "girder_pressure") == 20
        assert of(slosh(own={"web_distance": 60}), "web_pressure") == 20


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"own": SWASH | {"swash_opening": 1.2}}, "swash_opening: must be at most 1, not 1.2"),
        ({"own": LONG_SWASH | {"girder_opening": -0.1}}, "girder_opening: must be at least 0"),
        ({"own": {"web_frames": 3}}, "'web_frames' needs 'web_opening'"),
        ({"own": {"swash_opening": 0.3}}, "'swash_opening' needs 'swash_bulkheads'"),
        ({"own": {"barred_fill": [0.9, 0.3]}}, "barred_fill"),
        ({"own": {"section": "midship"}}, "there is no section 'midship'"),
        ({"tank": {"9C": {}}}, "there is no tank '9C'"),
        ({"gm": 0}, "gm: must be above 0"),
        ({"gm": -1.5}, "gm: must be above 0"),
    ],
)
def test_refuses_by_name(slosh, arguments, words):
    with pytest.raises(InputError, match=words):
        slosh(**arguments)


def test_reference_problems_hold():
    assert all(each.holds for problem in hullcheck_reference_problems() for each in problem.solve())

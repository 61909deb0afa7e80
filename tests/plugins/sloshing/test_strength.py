"""Plating, stiffeners and operating limits. Expected values are CSR-OT 8/6.2 and GD05 3.3.4 written out."""

from math import sqrt

import pytest
from attrs import evolve
from pytest import approx

from hullcheck import Condition, InputError, Profile
from hullcheck.mechanics import sections
from hullcheck.structure import BeamProperties
from hullcheck.testing import assert_conforms, barge, run_step, tanker

EDITION = "ccs-gd05-2003"
# The greatest pressure in the tank of conftest.py, across the ship at 70%.
PEAK = 7 * 1.025 * 9.81 * 0.2 * 8


def check(run, name, tank="T"):
    (found,) = (each for each in run.checks if (each.id, each.subject) == (f"sloshing.{name}", tank))
    return found


def statuses(run):
    return {each.status for each in run.checks if each.step == "sloshing"}


def section_modulus(profile, thickness, breadth):
    return BeamProperties.of(profile, thickness, breadth).modulus / 1000


def modulus_for(pressure):
    return pressure * 800 * 4**2 / (12 * 0.75 * 235)


class TestFormulas:
    def test_plating(self, slosh, plating):
        found = check(slosh(boundary=[plating()]), "plating")
        assert (found.status, found.case, found.capacity.value) == ("pass", "70%", 12)
        assert found.demand.value == approx(0.0158 * 800 * sqrt(PEAK / (0.8 * 235)))

    def test_plating_is_the_plastic_strip(self, slosh, plating):
        """A clamped strip collapses at p = 4·σ·t²/s², which is where 0.0158 = √(1/4000) comes from."""
        required = check(slosh(boundary=[plating()]), "plating").demand.value
        assert 4 * 0.8 * 235e3 * (required / 800) ** 2 == approx(PEAK, rel=2e-3)

    @pytest.mark.parametrize(("z", "head"), [(None, 19), (12, 9)])
    def test_the_static_head_is_added(self, slosh, plating, z, head):
        """3.1.3. At 95%, the surface is at z = 21 m and k_f is 0.875. The head is of the liquid's own density."""
        found = check(slosh(density=0.9, boundary=[plating(z=z)]), "stiffener")
        assert (found.case, found.demand.value) == (
            "95%",
            approx(modulus_for(0.875 * PEAK + 0.9 * 9.81 * head)),
        )

    def test_a_web_with_liquid_on_both_faces_has_no_static_head(self, slosh, plating):
        run = slosh(boundary=[plating(parts=["web_frame"], z=None)])
        assert check(run, "stiffener").demand.value == approx(
            modulus_for(run.value("sloshing.web_pressure", subject="T"))
        )

    def test_a_square_panel_needs_less(self, slosh, plating):
        found = check(slosh(boundary=[plating(span=800)]), "plating")
        assert found.demand.value == approx((1.2 - 1 / 2.1) * 0.0158 * 800 * sqrt(PEAK / (0.8 * 235)))

    @pytest.mark.parametrize(("ends", "factor"), [("fixed", 1), ("free", 12 / 8)])
    def test_stiffener(self, slosh, plating, ends, factor):
        found = check(slosh(boundary=[plating(ends=ends)]), "stiffener")
        assert found.utilisation == approx(factor * modulus_for(PEAK) / 1500)

    @pytest.mark.parametrize(
        ("stiffening", "plate", "bar"), [("longitudinal", 0.7, 0.45), ("transverse", 0.5, 0.7)]
    )
    def test_hull_girder_stress_takes_its_share(self, slosh, plating, stiffening, plate, bar):
        """94 N/mm² is 0.4 of yield."""
        run = slosh(boundary=[plating(hull_girder_stress=94, stiffening=stiffening)])
        assert check(run, "plating").demand.value == approx(0.0158 * 800 * sqrt(PEAK / (plate * 235)))
        assert check(run, "stiffener").demand.value == approx(modulus_for(PEAK) * 0.75 / bar)

    def test_hull_girder_stress_that_leaves_nothing_fails(self, slosh, plating):
        assert check(slosh(boundary=[plating(hull_girder_stress=220)]), "stiffener").status == "fail"

    def test_modulus_of_a_flat_bar_on_plating(self):
        """200 × 10 on 800 × 10: the axis is 26 mm above the plate's far face, and 184 mm from the tip."""
        inertia = 10 * 200**3 / 12 + 2000 * 84**2 + 800 * 10**3 / 12 + 8000 * 21**2
        assert section_modulus(Profile.parse("FB200x10"), 10, 800) == approx(inertia / 184 / 1000)

    @pytest.mark.parametrize(
        ("table", "loss"), [({}, 4), ({"heated": True}, 4.5), ({"corrosion_addition": 1}, 1)]
    )
    def test_scantlings_are_net(self, slosh, plating, table, loss):
        run = slosh(boundary=[plating(modulus=None, stiffener="FB300x20", span=3000)], **table)
        net = section_modulus(Profile.parse(f"FB300x{20 - loss}"), 16 - loss, 0.2 * 3000)
        assert check(run, "plating").capacity.value == approx(16 - loss)
        assert check(run, "stiffener").capacity.value == approx(net)

    def test_a_plate_thinner_than_its_corrosion_fails(self, slosh, plating):
        assert check(slosh(boundary=[plating(thickness=3)]), "plating").status == "fail"

    def test_a_web_frame_takes_the_decayed_pressure(self, slosh, plating):
        run = slosh(
            own={"web_distance": 5},
            boundary=[plating(), plating(name="web", parts=["web_frame"], modulus=100)],
        )
        found = check(run, "stiffener")
        assert found.where == "web"
        assert found.demand.value == approx(modulus_for(run.value("sloshing.web_pressure", subject="T")))


class TestNoFalsePass:
    @pytest.mark.parametrize(
        ("arguments", "entry", "words"),
        [
            ({}, {"parts": ["end", "side"]}, "no scantlings: tank top"),
            ({"own": {"swash_bulkheads": 1, "swash_opening": 0.3}}, {}, "no scantlings: transverse swash"),
            ({"gm": None}, {}, "GM is not known"),
            ({}, {"hull_girder_stress": None}, "hull girder's stress is not known"),
            ({"length": 28.1}, {}, "too long for the method"),
            ({"length": 10, "ship": {"length": 80}}, {}, "`length` is 80 m"),
        ],
    )
    def test_a_gap_bars_a_pass(self, slosh, plating, arguments, entry, words):
        run = slosh(boundary=[plating(**entry)], **arguments)
        assert statuses(run) == {"not_assessed"}
        assert words in check(run, "plating").reason

    def test_a_gap_does_not_hide_a_failure(self, slosh, plating):
        assert check(slosh(boundary=[plating(parts=["end"], thickness=8)]), "plating").status == "fail"

    def test_without_structure_the_loads_stand(self, slosh):
        run = slosh()
        assert statuses(run) == {"not_assessed"}
        assert run.value("sloshing.pressure_transverse", "70%", "T") == approx(PEAK)

    @pytest.mark.parametrize(
        ("entry", "words"),
        [({"tanks": ["U"]}, "no tank 'U'"), ({"stiffener": "FB200x10"}, "one of 'stiffener'")],
    )
    def test_a_wrong_boundary_is_refused(self, slosh, plating, entry, words):
        with pytest.raises(InputError, match=words):
            slosh(boundary=[plating(**entry)])


class TestLimits:
    """3.3.4. A modulus for 0.9 of the peak fails where k_f > 0.9: from 47.6% to 92.4%."""

    @pytest.fixture
    def weak(self, plating):
        return [plating(modulus=modulus_for(0.9 * PEAK))]

    def test_a_tank_beyond_016_length_is_named(self, slosh):
        assert "Tank T is 30.00 m long, more than 0.16L = 28.00 m" in check(slosh(length=30), "length").reason
        assert not [each for each in slosh(length=28).checks if each.id == "sloshing.length"]

    def test_swash_bulkheads_bring_it_within_only_on_request(self, slosh, plating):
        own, boundary = (
            {"swash_bulkheads": 1, "swash_opening": 0.3},
            [plating(parts=["end", "side", "top", "swash"])],
        )
        assert (
            "limit_effective_length" in check(slosh(length=30, own=own, boundary=boundary), "length").reason
        )
        assert statuses(slosh(length=30, own=own | {"limit_effective_length": True}, boundary=boundary)) == {
            "pass"
        }

    def test_the_barred_range_runs_out_to_fills_that_hold(self, slosh, weak, warnings):
        run = slosh(boundary=weak)
        assert check(run, "stiffener").utilisation == approx(1 / 0.9)
        assert [run.value(f"sloshing.barred_{end}", subject="T") for end in ("from", "to")] == [0.45, 0.95]
        assert "levels of 45%–95%. Strengthen it, or bar" in warnings(run)

    def test_barring_that_range_passes(self, slosh, weak, warnings):
        run = slosh(boundary=weak, own={"barred_fill": [0.45, 0.95]})
        assert statuses(run) == {"pass"}
        assert check(run, "stiffener").utilisation == approx(0.875 / 0.9)
        assert "must bar filling levels of 45%–95% in tank T" in warnings(run)

    @pytest.mark.parametrize("barred", [[0.5, 0.95], [0.49, 0.95], [0.45, 0.91]])
    def test_barring_less_fails(self, slosh, weak, barred):
        assert check(slosh(boundary=weak, own={"barred_fill": barred}), "stiffener").status == "fail"

    def test_a_small_tank_cannot_have_fills_barred(self, slosh, weak, warnings):
        run = slosh(length=20, boundary=weak, own={"barred_fill": [0.45, 0.95]})
        assert check(run, "stiffener").status == "fail"
        assert "must be strong enough for every filling level" in warnings(run)

    @pytest.mark.parametrize(
        ("key", "amount", "breaks"),
        [("fill", 0.6, True), ("fill_mass", 5000, True), ("fill", 0.45, False), ("fill", 0.98, False)],
    )
    def test_a_condition_within_the_barred_range_fails(self, slosh, weak, key, amount, breaks):
        fields = {"conditions": (Condition(name="part load", **{key: {"T": amount}}),)}
        run = slosh(boundary=weak, own={"barred_fill": [0.45, 1]}, fields=fields)
        assert [each.case for each in run.checks if each.status == "fail"] == ["part load"] * breaks

    def test_at_the_greatest_gm_a_wide_tank_is_fully_used(self, slosh, plating):
        limit = slosh(breadth=20, boundary=[plating()]).value("sloshing.greatest_gm", subject="T")
        run = slosh(breadth=20, boundary=[plating()], gm=limit)
        assert run.output("sloshing").tanks[0].assessment.size.wide
        assert max(each.utilisation for each in run.checks) == approx(1)

    def test_a_slack_tank_above_the_given_gm_is_not_covered(self):
        ship = tanker(
            conditions=(Condition(name="slack", fill={"3P": 0.5}),), settings={"sloshing": {"gm": 1.0}}
        )
        found = check(run_step("sloshing", ship, EDITION), "gm_limit", "3P")
        assert (found.case, found.status) == ("slack", "not_assessed")


class TestSections:
    """The test kit's tanker, whose section lies in hold 4."""

    @pytest.fixture
    def ship(self, plating):
        ship = tanker(conditions=(Condition(name="part", fill={"4P": 0.98, "4S": 0.98}),))
        ends = plating(name="ends", tanks=["4P", "4S", "3P"], parts=["end"])
        tanks = tuple(tank for tank in ship.tanks if tank.name in ("3P", "4P", "4S", "ballast"))
        return evolve(ship, tanks=tanks, settings={"sloshing": {"boundary": [ends]}})

    @staticmethod
    def members(run, tank):
        table = run.tables["sloshing.members"].columns
        rows = zip(table["tank"], table["member"], table["part"], strict=True)
        return {member.partition(",")[0]: part for name, member, part in rows if name == tank}

    @staticmethod
    def with_plates(ship, change):
        (section,) = ship.sections
        plates = tuple(filter(None, map(change, section.plates)))
        return evolve(ship, sections=(evolve(section, plates=plates),))

    @pytest.mark.parametrize("tank", ["4P", "4S"])
    def test_gives_the_boundaries_of_the_tanks_that_it_cuts(self, ship, tank):
        run = run_step("sloshing", ship, EDITION)
        assert self.members(run, tank) == {
            "ends": "end",
            "Deck": "top",
            "Inner bottom": "bottom",
            "Inner side": "side",
            "Longitudinal bulkhead": "side",
        }
        assert check(run, "plating", tank).status == check(run, "stiffener", tank).status == "pass"

    def test_a_girder_within_a_tank_is_a_girder(self, ship):
        assert self.members(run_step("sloshing", ship, EDITION), "ballast")["Bottom girder"] == "girder"

    def test_other_tanks_must_name_it(self, ship):
        assert check(run_step("sloshing", ship, EDITION), "plating", "3P").status == "not_assessed"
        named = evolve(
            ship, settings={"sloshing": ship.settings["sloshing"] | {"tank": {"3P": {"section": "midship"}}}}
        )
        extended = evolve(ship, sections=(evolve(ship.sections[0], extent=(50, 81)),))
        for each in (named, extended):
            assert check(run_step("sloshing", each, EDITION), "plating", "3P").status == "pass"

    def test_a_missing_bulkhead_bars_a_pass(self, ship):
        open_ship = self.with_plates(ship, lambda plate: plate.member != "longitudinal_bulkhead" and plate)
        assert "tank sides" in check(run_step("sloshing", open_ship, EDITION), "plating", "4P").reason

    def test_transverse_frames_are_not_taken_on_trust(self):
        ship = barge()
        framed = evolve(ship.sections[0], frame_spacing=700)
        ship = evolve(ship, tanks=(evolve(ship.tanks[0], x=(90, 110)),), sections=(framed,))
        assert "tank sides, tank top" in check(run_step("sloshing", ship, EDITION), "plating", "cargo").reason

    def test_a_missing_longitudinal_doubles_the_panel(self, ship):
        def gapped(plate):
            if plate.member != "longitudinal_bulkhead":
                return plate
            return evolve(
                plate, spacing=None, positions=tuple(750 * each for each in range(1, 13) if each != 5)
            )

        found = check(run_step("sloshing", self.with_plates(ship, gapped), EDITION), "plating", "4P")
        assert found.demand.terms["s"].value == approx(1500)

    def test_the_hull_girder_stress_is_of_still_water(self, ship):
        table = ship.settings["sloshing"] | {"corrosion_addition": 0}
        run = run_step("sloshing", evolve(ship, settings={"sloshing": table}), EDITION)
        (condition,), girder = run.output("still_water").conditions, sections.properties(ship.sections[0])
        moment = abs(condition.moment[(condition.x >= 51) & (condition.x <= 66)]).max()
        stress = check(run, "stiffener", "4P").demand.terms["C_s"].terms["sigma_hg"]
        height = float(check(run, "stiffener", "4P").where.rpartition("z = ")[2].removesuffix(" m"))
        lever = abs(height - girder.neutral_axis)
        assert stress.value == approx(moment * lever / girder.inertia / 1000, rel=1e-3)

    def test_conforms(self, ship):
        two = evolve(ship, tanks=tuple(tank for tank in ship.tanks if tank.name in ("4P", "4S")))
        table = {"boundary": [ship.settings["sloshing"]["boundary"][0] | {"tanks": ["4P", "4S"]}]}
        assert_conforms("sloshing", evolve(two, settings={"sloshing": table}), EDITION)

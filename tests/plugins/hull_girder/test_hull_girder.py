"""Expected values are worked by hand for a box 20 m wide and 10 m deep, on a ship 120 m long."""

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import hullcheck
from hullcheck import (
    Condition,
    Hull,
    InputError,
    LoadingSequence,
    Particulars,
    Plate,
    Profile,
    Section,
    Ship,
    Stage,
    Weight,
)
from hullcheck.testing import assert_conforms, tanker
from hullcheck_hull_girder._validation import PROBLEMS

INERTIA = 2 * 0.4 * 25 + 2 * 0.02 * 10**3 / 12
FIRST_MOMENT = 0.2 * 5 + 0.02 * 25 / 2
C = 10.75 - 1.8**1.5
WAVE_HOG, WAVE_SAG = 0.19 * C * 120**2 * 20 * 0.8, -0.11 * C * 120**2 * 20 * 1.5
WAVE_SHEAR = 0.3 * C * 120 * 20 * 1.5
MANUAL = {"moment_hog": 3e5, "moment_sag": -1e5, "shear_positive": 4000, "shear_negative": -6000}
BOW = {"waterplane_coefficient": 0.9, "bow": {"deck_area": 400, "waterplane_area": 300, "freeboard": 4}}


def plate(member, start, end, **more):
    return Plate(
        **{"member": member, "start": start, "end": end, "thickness": 20, "yield_stress": 315} | more
    )


BOTTOM, SIDE, DECK = (
    plate("bottom", (0, 0), (10, 0)),
    plate("side", (10, 0), (10, 10)),
    plate("deck", (10, 10), (0, 10)),
)


def box(*plates, name="mid", x=60, **more):
    return Section(name=name, x=x, plates=plates or (BOTTOM, SIDE, DECK), **{"frame_spacing": 500} | more)


def ship(*sections, design=(MANUAL,), girder=None, wave=None, **parts):
    particulars = Particulars(name="Box", length=120, breadth=20, depth=10, draught=6, block_coefficient=0.8)
    tables = {"still_water": {"design": list(design)}, "hull_girder": girder or {}, "rule_wave": wave or {}}
    return Ship(**{"particulars": particulars} | parts, sections=sections or (box(),), settings=tables)


def afloat(*cargo, **changes):
    """A uniform box that floats at 3 m, with the cargo in its one condition."""
    hull = Weight(name="hull", mass=7380, start=0, end=120)
    conditions = (Condition(name="loaded", weights=cargo),)
    return ship(
        **{"design": (), "hull": Hull.box(120, 20, 10), "weights": (hull,), "conditions": conditions}
        | changes
    )


def cargo(mass, start=50, end=70):
    return Weight(name="cargo", mass=mass, start=start, end=end)


def run(given, ruleset="iacs-ur-s11"):
    return hullcheck.check(given, ruleset)


def worst(result, name):
    return next(check for check in result.governing() if check.id == f"hull_girder.{name}")


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.title)
def test_reference_problems(problem):
    assert [each.quantity for each in problem.solve() if not each.holds] == []


@pytest.mark.parametrize("ruleset", ["classical", "iacs-ur-s11a"])
def test_conforms(ruleset):
    assert_conforms("hull_girder", evolve(tanker(), settings={"hull_girder": {"deflection": True}}), ruleset)


def test_stresses_minima_and_permissible_loads():
    result, stress, shear = run(ship()), 175 / 0.78, 110 / 0.78
    for_unit_force = FIRST_MOMENT / INERTIA / 20
    assert result.verdict == "pass"
    for name, expected in {
        "bending": (3e5 + WAVE_HOG) * 5 / INERTIA / 1000 / stress,
        "shear": (6000 + 0.7 * WAVE_SHEAR) * for_unit_force / shear,
        "shear_along": (6000 - WAVE_HOG / WAVE_SAG * WAVE_SHEAR) * for_unit_force / shear,
        "minimum_modulus_deck": C * 120**2 * 20 * 1.5 * 0.78e-6 / (INERTIA / 5),
        "minimum_inertia": 3 * C * 120**3 * 20 * 1.5e-8 / INERTIA,
    }.items():
        assert worst(result, name).utilisation == approx(expected, rel=1e-5), name
    for name, expected in {
        "moment_hog": 200 * stress * INERTIA - WAVE_HOG,
        "moment_sag": -200 * stress * INERTIA - WAVE_SAG,
        "shear_negative": -shear / for_unit_force + 0.7 * WAVE_SHEAR,
    }.items():
        assert result.value(f"hull_girder.permissible_{name}", subject="mid") == approx(expected, rel=1e-5)


def test_the_stresses_handed_on():
    stresses = run(ship()).output("hull_girder").sections["mid"]
    (case,) = stresses.moments
    at_deck = np.array([3e5 + WAVE_HOG, -1e5 + WAVE_SAG]) * 5 / INERTIA / 1000
    assert stresses.normal(case, [0, 5, 10]) == approx(np.outer(at_deck, [-1, 0, 1]), rel=1e-5, abs=1e-9)
    force = 6000 + 0.7 * WAVE_SHEAR
    assert stresses.shear(case, 1) == approx(force * FIRST_MOMENT / INERTIA / 20, rel=1e-5)
    assert stresses.shear(case, 0) == approx(force * 0.2 * 5 / INERTIA / 20, rel=1e-5)


@settings(max_examples=10)
@given(st.floats(12, 40), st.floats(12, 40), st.sampled_from([235, 315, 355, 390]))
def test_the_permissible_moment_uses_the_section_up(deck, bottom, steel):
    section = box(evolve(BOTTOM, thickness=bottom), SIDE, evolve(DECK, thickness=deck, yield_stress=steel))
    limit = run(ship(section)).value("hull_girder.permissible_moment_hog", subject="mid")
    loaded = ship(section, design=[MANUAL | {"moment_hog": limit, "moment_sag": 0}])
    assert worst(run(loaded), "bending").utilisation == approx(1)


def test_mild_steel_under_a_high_tensile_deck_governs():
    sides = (
        evolve(SIDE, end=(10, 1)),
        evolve(SIDE, start=(10, 1), end=(10, 9.5), yield_stress=235),
        evolve(SIDE, start=(10, 9.5)),
    )
    result = run(ship(box(BOTTOM, *sides, DECK)))
    assert worst(result, "bending").utilisation == approx((3e5 + WAVE_HOG) * 4.5 / INERTIA / 175e3, rel=1e-5)
    assert worst(result, "bending").part == "Side shell, plate 3"
    least = C * 120**2 * 20 * 1.5e-6
    assert worst(result, "minimum_modulus_deck").utilisation == approx(least * 4.5 / INERTIA, rel=1e-5)


def test_a_longitudinal_is_checked_at_its_tip_against_its_own_steel():
    bar = {"stiffener": Profile.parse("FB300x10"), "positions": (5000,), "stiffener_yield_stress": 235}
    check = worst(run(ship(box(BOTTOM, SIDE, evolve(DECK, stiffener_side="up", **bar)))), "bending")
    assert check.part == "Deck, plate 3, longitudinal 1"
    assert (check.demand.terms["z"].value, check.capacity.value) == approx((10.31, 175))


def test_deck_modulus_is_at_side_or_at_a_coaming_by_ur_s5():
    cambered = run(ship(box(BOTTOM, SIDE, evolve(DECK, end=(0, 10.4)))))
    coaming = run(
        ship(box(BOTTOM, SIDE, evolve(DECK, end=(8, 10)), plate("hatch_coaming", (8, 10), (8, 12))))
    )
    for result, height, share in ((cambered, 10, 1), (coaming, 12, 0.9 + 0.2 * 8 / 20)):
        inertia, axis, modulus = (
            result.value(f"hull_girder.{name}", subject="mid")
            for name in ("inertia", "neutral_axis", "modulus_deck")
        )
        assert modulus == approx(inertia / (height - axis) / share)


def test_a_peak_beside_the_section_fails_the_ship():
    rows = [MANUAL | {"x": x, "moment_hog": hog} for x, hog in ((0, 0), (60, 3e5), (72, 9e5), (120, 0))]
    result = run(ship(design=rows))
    assert (worst(result, "bending").status, result.verdict) == ("pass", "fail")
    assert worst(result, "bending_along").where.startswith("Deck, plate 3; x = 72.0 m")


def test_an_overload_where_no_section_is_given_keeps_a_pass_back():
    rows = [MANUAL | {"x": x, "shear_positive": force} for x, force in ((0, 0), (24, 9e4), (36, 0), (120, 0))]
    result = run(ship(design=rows))
    assert result.verdict == "incomplete"
    assert "x = 24.0 m" in worst(result, "shear_elsewhere").reason


@pytest.mark.parametrize(
    "sections", [[box(x=20), box(name="fore", x=100)], [box(extent=(50, 70))], [box(x=20, extent=(0, 120))]]
)
def test_the_midship_region_needs_sections_throughout(sections):
    result = run(ship(*sections))
    assert (result.verdict, worst(result, "midship_section").status) == ("incomplete", "not_assessed")


def test_two_sections_share_the_midship_region():
    result = run(ship(box(x=50), box(name="fore", x=80)))
    assert result.verdict == "pass"
    ends = [
        result.curve("hull_girder.permissible_moment_hog", subject=name).x[[0, -1]]
        for name in ("mid", "fore")
    ]
    assert np.ravel(ends) == approx([36, 65, 65, 84])


@pytest.mark.parametrize(
    ("table", "base"), [({}, 150), ({"end_bending": 175}, 175), ({"end_bending": 900}, 175)]
)
def test_the_permissible_stress_falls_towards_the_ends(table, base):
    result = run(ship(box(), box(name="aft", x=24), girder=table))
    (check,) = (each for each in result.checks if (each.id, each.subject) == ("hull_girder.bending", "aft"))
    assert check.capacity.value == approx(base / 0.78)


@pytest.mark.parametrize(
    "given",
    [
        ship(design=()),
        ship(particulars=Particulars(name="No dimensions")),
        ship(design=[MANUAL | {"x": 55}, MANUAL | {"x": 65}]),
        ship(box(), box(name="beyond", x=130)),
        ship(
            box(
                *(
                    evolve(p, start=(2 * p.start[0], p.start[1]), end=(2 * p.end[0], p.end[1]))
                    for p in box().plates
                )
            )
        ),
    ],
    ids=["no loads", "no dimensions", "loads too short", "beyond the ship", "full breadth as half"],
)
def test_properties_stand_but_nothing_passes(given):
    result = run(given)
    assert result.verdict == "incomplete"
    assert result.value("hull_girder.neutral_axis", subject="mid") == approx(5)
    assert not any(chapter.failure for chapter in result.chapters())


def test_a_loose_plate_is_refused_and_a_near_miss_is_pointed_out():
    with pytest.raises(InputError, match=r"section 'mid'.plate 4 \(stringer\)"):
        run(ship(box(BOTTOM, SIDE, DECK, plate("stringer", (5, 5), (9, 5)))))
    result = run(ship(box(BOTTOM, SIDE, DECK, plate("longitudinal_bulkhead", (5, 0), (5, 9.9)))))
    assert any("100 mm away" in note.text for note in result.notes)


@pytest.mark.parametrize(("joint", "verdict"), [(36, "pass"), (44, "fail")])
def test_a_section_that_reaches_into_the_midship_region_needs_the_least_modulus(joint, verdict):
    """The region begins at 36 m. UR S7 asks for 2.81 m³, and a box of 11 mm has 2.57 m³."""
    thin = box(
        *(evolve(each, thickness=11) for each in (BOTTOM, SIDE, DECK)), name="aft", x=30, extent=(24, joint)
    )
    result = hullcheck.check(ship(thin, box(extent=(joint, 84))), "iacs-ur-s11", only=["hull_girder"])
    statuses = {each.status for each in result.checks if "minimum_modulus" in each.id}
    assert statuses == {"pass", verdict}


def test_the_minima_are_advisory_on_a_short_ship():
    particulars = Particulars(name="Short", length=80, breadth=20, depth=10, draught=6, block_coefficient=0.8)
    assert not worst(run(ship(box(x=40), particulars=particulars)), "minimum_inertia").required


def test_each_condition_meets_its_own_static_wave():
    conditions = (Condition(name="light"), Condition(name="deep", weights=(cargo(9000, 0, 120),)))
    result = run(afloat(conditions=conditions), "classical")
    for name in ("light", "deep"):
        waves = [abs(result.curve("static_wave.moment", name, side).at(60)) for side in ("crest", "trough")]
        assert result.check("hull_girder.bending", name, "mid").demand.value == approx(
            max(waves) * 5 / INERTIA / 1000, rel=1e-3
        )


def test_a_condition_that_the_wave_method_excuses_is_left_out():
    conditions = (
        Condition(name="normal", kind="normal", weights=(cargo(1000),)),
        Condition(name="full", kind="full", weights=(cargo(1010),)),
    )
    result = run(afloat(conditions=conditions), "classical-naval")
    assert {check.case for check in result.checks if check.id == "hull_girder.bending"} == {"normal"}


def sequence(**girder):
    masses = {"start": 500, "half": 3000, "end": 1000}
    stages = tuple(Stage(name=name, weights=(cargo(mass),)) for name, mass in masses.items())
    return afloat(sequences=(LoadingSequence(name="loading", stages=stages),), girder=girder)


@pytest.mark.parametrize("share", [1.0, 0.2])
def test_the_worst_stage_is_named(share):
    result = run(sequence(wave_share={"loading": share}))
    (value,) = (each for each in result.values if each.id == "hull_girder.worst_stage")
    assert (value.subject, "half" in value.case) == ("loading", True)
    moment = 3000 * 9.81 * 100 / 8 - share * WAVE_SAG
    assert value.value == approx(moment * 5 / INERTIA / 1000 * 0.78 / 175, rel=1e-3)
    assert not any(chapter.failure for chapter in result.chapters())


def test_a_share_for_an_unknown_sequence_is_refused():
    with pytest.raises(InputError, match="did you mean 'loading'"):
        run(sequence(wave_share={"lading": 0}))


def test_deflection_by_closed_form_relieves_the_checks_only_on_request():
    """A free beam on an elastic foundation, with a load at its middle."""
    load, spring = 2000 * 9.81, 1.025 * 9.81 * 20
    rate = (spring / (4 * 2.06e8 * INERTIA)) ** 0.25
    span = 120 * rate
    below = np.sinh(span) + np.sin(span)
    moment = -load / (4 * rate) * (np.cosh(span) - np.cos(span)) / below
    sag = (
        load
        * rate
        / spring
        * (np.cosh(span) + np.cos(span) + 2 - 4 * np.cosh(span / 2) * np.cos(span / 2))
        / 2
        / below
    )

    shown, used = (
        run(afloat(cargo(2000, 59.99, 60.01), girder={key: True})) for key in ("deflection", "use_relief")
    )
    assert shown.value("hull_girder.moment_relieved", "loaded") == approx(moment, rel=5e-4)
    assert shown.value("hull_girder.deflection", "loaded") == approx(-1000 * sag, rel=5e-4)
    assert worst(shown, "bending").demand.terms["M_s"].value == approx(-load * 15, rel=5e-4)
    assert worst(used, "bending").demand.terms["M_s"].value == approx(moment, rel=5e-4)
    assert shown.curve("hull_girder.moment_relieved", "loaded").y[-1] == approx(0, abs=0.1)


def test_s11a_on_net_scantlings():
    """With no exposure given, t_c is 2.5 mm, and half of it comes off."""
    result, inertia = run(ship(wave=BOW), "iacs-ur-s11a"), INERTIA * 18.75 / 20
    waves = result.output("rule_wave").envelope.at(60)
    moment = max(3e5 + waves.moment_max, 1e5 - waves.moment_min)
    force, material = max(4000 + waves.shear_max, 6000 - waves.shear_min), 0.78 * 315 / 235
    # The rule wants sections from 0.2L to 0.75L, and one without an extent stands for 0.3L to 0.7L.
    assert result.verdict == "incomplete"
    assert run(ship(box(extent=(24, 90)), wave=BOW), "iacs-ur-s11a").verdict == "pass"
    for name, expected in {
        "bending": moment * 5 / inertia / 1000 / (315 / material / 1.24),
        "shear": 3**0.5 * force * FIRST_MOMENT / INERTIA / 18.75 / (315 / material / 1.13),
        "stiffness": 1.55e-7 * 120 * moment / inertia,
    }.items():
        assert worst(result, name).utilisation == approx(expected, rel=1e-5), name
    assert result.value("hull_girder.steel_weight", subject="mid") == approx(7.85 * 1.2)
    assert {each.number for each in result.clauses if each.status == "not_covered"} >= {"S11A.3.1", "S11A.6"}


def test_s11a_corrosion_follows_what_each_face_sees():
    tee = {"stiffener": Profile.parse("T300x12+100x15"), "spacing": 800}
    bottom = evolve(BOTTOM, exposure=("void", "sea"), voluntary_addition=1, **tee)
    result = run(ship(box(bottom, SIDE, DECK), wave=BOW), "iacs-ur-s11a")
    net = result.output("hull_girder").sections["mid"].section.plates[0]
    assert net.thickness == 20 - 1 - 0.5 * (0.5 + 1 + 0.5)
    assert net.stiffener.area == approx(300 * 10.25 + 100 * 13.25)
    with pytest.raises(InputError, match="net thickness"):
        run(ship(box(evolve(BOTTOM, thickness=2), SIDE, DECK), wave=BOW), "iacs-ur-s11a")

"""The small tanker of the hold model's tests: 100 × 16 × 10 m, with longitudinals 1 m apart over 3 m.

Expected values are beam theory and the plastic strip, with GD05 4.1 and 4.2.1 worked by hand.
"""

import math

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hullcheck import Profile
from hullcheck.testing import assert_conforms, run_step
from hullcheck.testing import tanker as floating_tanker

from ..hold_model.holds import CORRUGATED, tanker

C_W = 10.75 - 2**1.5
SEA_AT_KEEL = 10 * 7 + 1.5 * C_W


def run(ship=None, moments=(1.0, -1.0), **changes):
    ship = ship or tanker(**changes)
    design = {
        "moment_hog": moments[0],
        "moment_sag": moments[1],
        "shear_positive": 1e3,
        "shear_negative": -1e3,
    }
    return run_step(
        "local_strength", evolve(ship, settings={**ship.settings, "still_water": {"design": [design]}})
    )


def found(result, name, member):
    (check,) = (
        each for each in result.checks if (each.id, each.subject) == (f"local_strength.{name}", member)
    )
    return check


def changed(member, **keys):
    return lambda plates: [evolve(each, **keys) if each.member == member else each for each in plates]


@pytest.fixture(scope="module")
def plain():
    return run()


def test_the_inner_bottom_is_a_plastic_strip_under_its_cargo_or_ballast(plain):
    """The ballast's head is 8 m + 2.5 m. A clamped strip collapses at p = 4·σ·t²/s²."""
    check = found(plain, "plating", "inner_bottom")
    share, pressure = check.demand.terms["C_a"].value, 1.025 * 9.81 * 10.5
    assert check.case.startswith("WB")
    assert 4 * share * 315e3 * (check.demand.value / 1000) ** 2 == approx(pressure, rel=2e-3)
    assert check.capacity.value == 14 - 4


def test_a_longitudinal_is_a_fixed_beam(plain):
    bending, shear = (found(plain, name, "inner_bottom") for name in ("stiffener", "stiffener_shear"))
    load = 1.025 * 9.81 * 10.5 * 1 * 3
    assert bending.demand.value == approx(1e3 * load * 3 / 12 / (bending.demand.terms["C_s"].value * 315))
    assert shear.demand.value == approx(10 * load / 2 / (0.9 * 315 / math.sqrt(3)))


def test_the_hull_girder_counts_only_where_it_adds_at_the_support():
    """With no ballast tanks, the sea alone loads the bottom. It puts the flange in compression, as hogging does."""
    ship = tanker()
    ship = evolve(ship, tanks=tuple(each for each in ship.tanks if each.kind == "cargo"))
    light, hogged, sagged = (
        found(run(ship, each), "stiffener", "bottom") for each in ((1, -1), (4e5, -1), (1, -4e5))
    )
    assert light.demand.terms["P"].value == approx(SEA_AT_KEEL)
    assert sagged.utilisation == light.utilisation < hogged.utilisation
    stress = hogged.demand.terms["C_s"].terms["sigma_hg"].value
    assert hogged.demand.terms["C_s"].value == approx(1.1 + stress / 315)


def test_a_vertical_stiffener_is_checked_at_its_foot():
    check = found(run(bulkhead=CORRUGATED), "stiffener", "stool")
    assert check.demand.terms["f_bdg"].value == 10


def test_every_strake_and_stiffener_is_covered(plain):
    usage, parts = plain.part_utilisations, plain.structure.parts
    for check, kinds in ("plating", ("strake", "web", "bracket")), ("stiffener", ("stiffener",)):
        numbers = [number for number, part in enumerate(parts) if part.kind in kinds and part.span]
        assert np.isfinite([usage[f"local_strength.{check}"][number] for number in numbers]).all()


def test_small_longitudinals_fail_and_are_named():
    result = run(change_plates=changed("side", stiffener=Profile.parse("HP140x8")))
    check = found(result, "stiffener", "side")
    assert (check.status, result.verdict) == ("fail", "fail")
    assert check.part.startswith("Side shell, plate 3, longitudinal")


def test_a_curved_bilge_is_a_short_cylinder(plain):
    """The IACS common rules round the same expression to t = 6.45·10⁻⁴·(P·l)^0.4·R^0.6."""
    demand = found(plain, "plating", "bilge").demand
    assert demand.value == approx(
        6.45e-4 * (demand.terms["t_cyl"].terms["P"].value * 3000) ** 0.4 * 1000**0.6, rel=5e-3
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda ship: evolve(ship, settings={}), "[structure]"),
        (lambda ship: evolve(ship, settings={}, tanks=()), "No cargo tank"),
        (
            lambda ship: evolve(ship, settings={}, sections=(evolve(ship.sections[0], frame_spacing=None),)),
            "`frame_spacing`",
        ),
    ],
)
def test_what_is_not_described_is_not_passed(change, words):
    gaps = [each.reason for each in run(change(tanker())).checks if each.status == "not_assessed"]
    assert any(words in reason for reason in gaps)


def test_at_the_supported_moments_it_is_just_fully_used(plain):
    ship = tanker(change_plates=changed("bottom", thickness=15))
    first = run(ship)
    for sense, sign in ("hog", 0), ("sag", 1):
        moment = first.value(f"permissible.moment_{sense}", subject="midship")
        moments = [1.0, -1.0]
        moments[sign] = moment
        usage = max(
            each.utilisation
            for each in run(ship, moments).checks
            if each.step == "local_strength"
            and each.subject in ("bottom", "deck", "side", "inner_bottom", "inner_side")
        )
        assert 0.99 < usage <= 1


@settings(max_examples=5, deadline=None, derandomize=True)
@given(st.sampled_from(["bottom", "side", "deck", "hopper", "inner_side"]), st.floats(6, 13))
def test_thinner_plating_is_never_less_used(plain, member, thickness):
    thin = run(change_plates=changed(member, thickness=thickness))
    assert found(thin, "plating", member).utilisation > found(plain, "plating", member).utilisation


def test_conforms():
    assert_conforms("local_strength", tanker())


def test_a_loaded_condition_alone_does_not_hold_the_sea_against_a_full_tank():
    """The manual's loads stand for the missing ballast condition. Then GD05 4.1's head acts alone: 11 m + 2.5 m."""
    ship = floating_tanker()
    alone, both, none = (
        found(run(evolve(ship, conditions=kept)), "stiffener_shear", "bottom").demand.value
        for kept in (ship.conditions[:1], ship.conditions, ())
    )
    assert (
        alone
        == none
        == approx(10 * 1.025 * 9.81 * 13.5 * 0.75 * 2.5 / 2 / (0.9 * 315 / math.sqrt(3)), rel=0.01)
    )
    assert both <= alone

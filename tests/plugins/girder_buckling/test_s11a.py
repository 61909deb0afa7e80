"""UR S11A.4 and Annex 2."""

import math

import numpy as np
import pytest
from attrs import evolve
from scipy.optimize import brentq

from hullcheck import Condition, Hull, Station, Tank, Weight
from hullcheck.testing import run_step

S11A = "iacs-ur-s11a"


def test_the_box_against_a_separate_calculation(box):
    """The figures are from a program written apart from this one, from the rule's text."""
    run = box.run(S11A)
    assert box.check(run, "plate").utilisation == pytest.approx(1.0062, abs=1e-4)
    assert box.check(run, "stiffener").utilisation == pytest.approx(1.0744, abs=1e-4)


@pytest.mark.parametrize("member", ["deck", "side", "bottom"])
def test_the_multiplier_is_the_root_of_the_printed_limit_state(box, member):
    """Against scipy's root of 4.4.1. The shear is large enough for τ1 to count in the side."""
    bottom, side, deck = box.plates()
    found = box.check(
        box.run(S11A, (bottom, evolve(side, thickness=10), deck), shear_positive=3e4), "stiffener", member
    )
    names = "sigma_a sigma_x tau tau_0 A_s s t_p l F_E w c_f M_1 Z sigma_w R_eH"
    a, sigma, tau, tau_0, area, s, t, span, force, w, support, moment, modulus, warping, strength = (
        box.term(found.demand, name) for name in names.split()
    )

    def lateral(gamma):
        along = gamma * sigma * (1 + area / (s * t)) * (math.pi * s / span) ** 2
        return t / s * (along + math.sqrt(2) * max(gamma * tau - tau_0, 0))

    def excess(gamma):
        bowing = force * lateral(gamma) * w / (support - lateral(gamma))
        return gamma * a + (bowing + moment) / modulus + warping - strength

    overall = brentq(lambda gamma: lateral(gamma) - support, 0, 1e3)
    assert found.utilisation == pytest.approx(1 / brentq(excess, 0, overall * (1 - 1e-9)))
    assert member != "side" or tau / found.utilisation > tau_0


def test_a_transversely_framed_deck(box):
    """By hand, case 2 with t = 13, b = 700 and α = 34.3: K = 1.0017, λ = 2.213, F = 0.938, H = 1.454."""
    found = box.check(box.run(S11A, box.plates(profile=None), 700), "plate")
    assert box.term(found.demand, "sigma_cy") == pytest.approx(0.2092 * 315, rel=1e-3)
    assert box.term(found.demand, "tau") == pytest.approx(0, abs=1e-3)


def test_a_panel_of_two_thicknesses_has_the_equivalent_width(box):
    """The widest panel has 600 mm of 13 mm net, and 600 mm of 16 mm."""
    bottom, side, deck = box.plates()
    outer = evolve(deck, end=(6, 15.2), positions=tuple(range(600, 5500, 600)))
    inner = evolve(deck, start=(6, 15.2), thickness=18, positions=tuple(range(600, 6001, 600)))
    found = box.check(box.run(S11A, (bottom, side, outer, inner)), "plate")
    assert box.term(found.demand, "t_p") == 13
    assert box.term(found.demand, "b") == pytest.approx(600 + 600 * (13 / 16) ** 1.5)


def test_a_curved_panel_meets_its_own_limit_state(box):
    bottom = box.plate("bottom", (0, 0), (9.5, 0), 22, "T400x12+150x18")
    side = box.plate("side", (12, 2.5), (12, 15.2), 19, "T300x12+120x16")
    bilge = box.plate("bilge", (9.5, 0), (12, 2.5), 9, radius=2.5)
    found = box.check(box.run(S11A, (bottom, bilge, side, box.plates()[2])), "plate", "bilge")
    curved = found.demand.terms["eta_curved"]
    sigma, sigma_c, tau, tau_c = (curved.terms[name].value for name in ("sigma", "sigma_c", "tau", "tau_c"))
    usage = found.utilisation
    assert (sigma / sigma_c / usage) ** 1.25 + (tau / tau_c / usage) ** 2 == pytest.approx(1)
    assert usage < found.demand.terms["eta_flat"].value


def test_the_static_pressure_on_the_bottom(box):
    """The sea at 9.5 m on longitudinals outside the hull; or a full tank 15.2 m high against the sea at 2 m."""
    bottom, *rest = box.plates()
    outside = evolve(bottom, stiffener_side="down", exposure=("sea", "void"))
    assert box.term(
        box.check(box.run(S11A, (outside, *rest)), "stiffener", "bottom").demand, "P"
    ) == pytest.approx(0.09552, rel=1e-3)
    tank = Tank(name="deep", kind="ballast", x=(60, 90), y=(-12, 12), z=(0, 15.2), density=1.025)
    ship = evolve(box.ship(S11A, settings={"girder_buckling": {"least_draught": 2}}), tanks=(tank,))
    found = box.check(run_step("girder_buckling", ship, S11A), "stiffener", "bottom")
    assert box.term(found.demand, "P") == pytest.approx(1.025 * 9.81 * 13.2 / 1000)


def test_a_loaded_condition_beside_the_manuals_loads_does_not_set_the_least_draught(box):
    """The sea at 0.4 × 9.5 m acts against the full tank, although the one condition floats at 9 m."""
    tank = Tank(name="deep", kind="ballast", x=(60, 90), y=(-12, 12), z=(0, 15.2), density=1.025)
    ship = evolve(
        box.ship(S11A),
        tanks=(tank,),
        hull=Hull(tuple(Station(x, np.array([0, 12, 12]), np.array([0, 0, 15.2])) for x in (0, 85, 170))),
        conditions=(Condition(name="loaded"),),
        weights=(Weight(name="all", mass=1.025 * 170 * 24 * 9, start=0, end=170, vcg=7),),
    )
    found = box.check(run_step("girder_buckling", ship, S11A), "stiffener", "bottom")
    assert box.term(found.demand, "P") == pytest.approx(1.025 * 9.81 * (15.2 - 3.8) / 1000)


@pytest.mark.parametrize(
    ("extents", "gaps"),
    [
        ({51: (51, 127.5)}, ["34.0–51.0 m"]),
        ({51: (51, 127.5), 42: None}, []),
        ({51: (34, 127.5)}, []),
    ],
)
def test_the_sections_must_cover_the_assessed_length(box, extents, gaps):
    """S11A.1.1.3: from 0.2L to 0.75L. A section at the edge of a gap does not stand for it."""
    ship = box.ship(S11A)
    sections = [evolve(ship.sections[0], name=str(x), x=x, extent=extent) for x, extent in extents.items()]
    run = run_step("hull_girder", evolve(ship, sections=tuple(sections)), S11A)
    assert [each.subject for each in run.checks if each.id == "hull_girder.assessed_length"] == gaps


@pytest.mark.parametrize("profile", ["FB400x7", "FB700x9"])
def test_a_longitudinal_with_no_capacity_fails(box, profile):
    assert box.check(box.run(S11A, box.plates(12, profile)), "stiffener").utilisation == 100


def test_the_slenderness_limits_are_advice(box):
    """h/t ≤ 22·√(235/315) for a flat bar, 13.5 mm thick when net."""
    found = box.check(box.run(S11A, box.plates(25, "FB300x15")), "web_slenderness")
    assert found.utilisation == pytest.approx(300 / 13.5 / 22 * math.sqrt(315 / 235))
    assert (found.status, found.required) == ("fail", False)

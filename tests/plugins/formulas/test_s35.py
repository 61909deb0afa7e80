"""UR S35 (Corr.1, 2024), clause by clause.

Expected values are worked from the printed formulas in the rule's own units, or are classical results.
"""

from math import pi, sqrt

import attrs
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import hullcheck
from hullcheck import Particulars, Profile, Ship
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas.s35 import overall, plate, stiffener, torsion
from hullcheck_formulas.s35.capacity import modes
from hullcheck_formulas.s35.gradient import edge_ratio, gradient, uniform

E, YIELD = 206_000, 313.6
ONE, ZERO = np.ones(1), np.zeros(1)


@pytest.fixture(scope="module")
def edition():
    return hullcheck.check(Ship(particulars=Particulars(name="None")), only=["panel_ultimate"]).edition


@pytest.fixture(scope="module")
def s35(edition):
    return edition.rules["panel_ultimate"].s35


@pytest.fixture(scope="module")
def steel(edition):
    return edition.steel


def columns(stiffener="L138x9+90x12", **changes):
    """Panel P1A1 of Wan et al. (2025), but for the changes."""
    sizes = {"length": 2550, "breadth": 850, "thickness": 11, "yield_stress": YIELD}
    return StiffenedPanels.of([Profile.parse(stiffener)], **sizes | changes)


def sigma_e(thickness, breadth=850):
    return pi**2 * E / (12 * 0.91) * (thickness / breadth) ** 2


@pytest.mark.parametrize(
    ("profile", "expected"),
    [
        ("FB200x14", 1.1),
        ("HP240x12", 1.3),
        ("L383x12+100x17", 1.4),
        ("T400x12+150x18", 1.3),
        ("L138x9+90x12", 1 + 0.4 * (9 / 11) ** 3),
    ],
)
def test_2_2_4_table_2(s35, profile, expected):
    assert plate.edge_factor(columns(profile), s35.plate).value == approx(expected)
    assert plate.edge_factor(columns(profile, sniped=True), s35.plate).value == approx(1)


def test_2_2_3_case_1(s35, steel):
    slenderness = sqrt(YIELD / (1.4 * 8.4 / 2.1 * sigma_e(11)))
    expected = (1.25 - 0.12) * (1 / slenderness - 0.22 / slenderness**2)
    assert plate.panel_reduction_along(columns("L383x12+100x17"), s35.plate, steel).value == approx(expected)
    assert plate.panel_reduction_along(columns(thickness=22), s35.plate, steel).value == 1


def test_2_2_3_case_1_has_no_jump_at_the_critical_slenderness(s35, steel):
    thicknesses = np.linspace(15, 25, 400)
    factors = [
        plate.panel_reduction_along(columns(thickness=t), s35.plate, steel).value.item() for t in thicknesses
    ]
    assert 0 <= np.diff(factors).min() <= np.diff(factors).max() < 0.002


@pytest.mark.parametrize(("thickness", "method"), [(11, "A"), (22, "A"), (22, "B"), (45, "A")])
def test_2_2_3_case_2(s35, steel, thickness, method):
    c, K = 1.13, 2 * (1 + 1 / 9) ** 2 / 2
    lam = sqrt(YIELD / (K * sigma_e(thickness)))
    R = lam * (1 - lam / c) if lam < 0.5 * c * (1 + sqrt(1 - 0.88 / c)) else 0.22
    F = max((1 - (K / 0.91 - 1) / min(max(lam**2 - 0.5, 1), 3)) * (1 - 1 / 3 if method == "A" else 1), 0)
    T = lam + 14 / (15 * lam) + 1 / 3
    H = max(lam - 2 * lam / (c * (T + sqrt(T**2 - 4))), R)
    found = plate.panel_reduction_across(
        columns(thickness=thickness), attrs.evolve(s35, method=method), steel
    ).value
    assert found == approx(c * (1 / lam - (R + F**2 * (H - R)) / lam**2))


def test_a_square_plate_is_as_strong_both_ways(s35, steel):
    square = columns(length=850, sniped=True)
    assert plate.panel_reduction_across(square, s35, steel).value == approx(
        plate.panel_reduction_along(square, s35.plate, steel).value
    )


def test_2_2_1_table_1(s35, steel):
    panel, beta = columns(), 850 / 11 * sqrt(YIELD / E)
    gamma = plate.plate_multiplier(panel, 100 * ONE, 40 * ONE, s35, steel)
    x = gamma * 100 / (YIELD * plate.panel_reduction_along(panel, s35.plate, steel).value)
    y = gamma * 40 / (YIELD * plate.panel_reduction_across(panel, s35, steel).value)
    e0, B = 2 / beta**0.25, 0.7 - 0.3 * beta / 9
    assert x**e0 - B * x ** (e0 / 2) * y ** (e0 / 2) + y**e0 == approx(1)


def test_2_2_1_a_little_of_one_compression_does_not_raise_the_other(s35, steel):
    alone = plate.plate_multiplier(columns(), 100 * ONE, ZERO, s35, steel)
    assert plate.plate_multiplier(columns(), 100 * ONE, ONE, s35, steel) == approx(alone)


def gamma_geb(inertia, area, sx, sy, length=2550, s=850, t=11):
    d11, d22, d33 = E * inertia / s, E * t**3 / (12 * 0.91), E * t**3 / (12 * 1.3)
    l1, l2, nx, ny = length, 6 * s, sx * area / s, sy * t
    return min(
        pi**2
        / (l1 * l2) ** 2
        * (d11 * l2**4 + 2 * (0.3 * d22 + d33) * n**2 * l1**2 * l2**2 + n**4 * d22 * l1**4)
        / (l2**2 * nx + n**2 * l1**2 * ny)
        for n in range(1, 300)
    )


@given(st.floats(1, 300), st.floats(0, 300), st.floats(1e5, 1e9), st.floats(900, 6000))
def test_2_1_2_finds_the_least_of_all_half_waves(steel, sx, sy, inertia, length):
    panel = columns(length=length)
    found = overall.overall_multiplier(panel, inertia * ONE, sx * ONE, sy * ONE, 6, steel)
    assert found == approx(gamma_geb(inertia, panel.area.item(), sx, sy, length))


def test_2_1_2_with_no_stiffener_is_the_classical_square_plate(steel):
    bare = columns("FB0.002x0.001", length=6 * 850)
    found = overall.overall_multiplier(bare, ONE * 850 * 11**3 / 12 / 0.91, ONE, ZERO, 6, steel)
    assert found == approx(4 * sigma_e(11, 6 * 850))


def test_2_3_2_web_of_a_flat_bar(s35):
    section = stiffener.effective_section(columns("FB200x14"), 0.7 * ONE, s35.stiffener)
    assert section.panels.web_thickness == approx(14 * (1 - 2 * pi**2 / 3 * (200 / 850) ** 2 * 0.3))
    assert stiffener.effective_section(columns(), 0.7 * ONE, s35.stiffener).panels.web_thickness == 9


def test_2_3_5_shear_lag(s35):
    assert stiffener.shear_lag(columns(), s35.stiffener).value == approx(1.12 / (1 + 1.75 / sqrt(3) ** 1.6))
    assert stiffener.shear_lag(columns(sniped=True), s35.stiffener).value == approx(
        1.12 / (1 + 1.75 / 3**1.6)
    )
    assert stiffener.shear_lag(columns(length=1000), s35.stiffener).value == approx(
        0.407 * 1000 / sqrt(3) / 850
    )
    assert stiffener.shear_lag(columns(length=20_000), s35.stiffener).value == 1


def table_5(kind, hw, tw, bf=0, tf=0):
    """In cm⁴ and cm⁶."""
    if kind == "FB":
        return hw**3 * tw / 3e4, hw * tw**3 / 3e4 * (1 - 0.63 * tw / hw), hw**3 * tw**3 / 36e6
    aw, af, ef = hw * tw, bf * tf, hw + tf / 2
    ip = (aw * (ef - tf / 2) ** 2 / 3 + af * ef**2) * 1e-4
    it = (ef - tf / 2) * tw**3 / 3e4 * (1 - 0.63 * tw / (ef - tf / 2)) + bf * tf**3 / 3e4 * (
        1 - 0.63 * tf / bf
    )
    bracket = (af * bf**2 + aw * tw**2) / 3 - (af * bf + aw * tw) ** 2 / (4 * (af + aw))
    return (
        ip,
        it,
        bf**3 * tf * ef**2 / 12e6 if kind == "T" else (af**3 + aw**3) / 36e6 + ef**2 / 1e6 * bracket,
    )


def torsional(kind, hw, tw, bf=0, tf=0, length=2550):
    """σ_ET, and σw over its amplification."""
    ip, it, iw = table_5(kind, hw, tw, bf, tf)
    fixation = 11**3 / (3 * 850) if kind == "FB" else 1 / (3 * 850 / 11**3 + 2 * hw / tw**3)
    critical, m = min(
        (
            E
            / ip
            * ((m * pi / length) ** 2 * iw * 100 + it / 2.6 + (length / m / pi) ** 2 * fixation * 1e-4),
            m,
        )
        for m in range(1, 60)
    )
    angle = bf - (hw * tw**2 + tf * bf**2) / (2 * (hw * tw + bf * tf))
    yw = {"FB": tw / 2, "T": bf / 2, "L": angle}[kind]
    return critical, E * yw * (hw + tf / 2) * length / (m * hw) * 1e-4 * (m * pi / length) ** 2


PROFILES = {
    "FB200x14": ("FB", 200, 14),
    "L138x9+90x12": ("L", 138, 9, 90, 12),
    "T400x11+150x18": ("T", 400, 11, 150, 18),
}


@pytest.mark.parametrize("profile", PROFILES)
def test_table_5(s35, profile):
    found = np.ravel([each.value for each in torsion.inertias(columns(profile), s35.stiffener)])
    assert found / (1e4, 1e4, 1e6) == approx(table_5(*PROFILES[profile]))


@pytest.mark.parametrize("length", [1000, 2550, 9000])
@pytest.mark.parametrize("profile", PROFILES)
def test_2_3_4_torsional_buckling(s35, steel, profile, length):
    found = np.ravel(
        [each.value for each in torsion.tripping(columns(profile, length=length), s35.stiffener, steel)]
    )
    assert found == approx(torsional(*PROFILES[profile], length=length))


def test_2_3_4_deformation_factor(s35):
    found = stiffener.deformation_factor(np.array([1.0, 1.56, 2.0]), s35.stiffener).value
    assert found == approx([11 / 12, 1 - 1.56**4 / 12, 3 / 16])


def limit_state(mode, gamma, sx, sy, pressure, sniped):
    """The left side of 2.3.4 for P1A1."""
    lam = sqrt(YIELD / (4 * (1 if sniped else 1 + 0.4 * (9 / 11) ** 3) * sigma_e(11)))
    cx = 1.13 * (1 / lam - 0.22 / lam**2) if sx > 0 else 1
    beff = 850 * min(cx, 1.12 / (1 + 1.75 / (3 if sniped else sqrt(3)) ** 1.6))
    parts = [(beff * 11, 5.5, 11), (138 * 9, 11 + 69, 138), (90 * 12, 11 + 138 + 6, 12)]
    axis = sum(a * z for a, z, _ in parts) / sum(a for a, _, _ in parts)
    inertia = sum(a * ((z - axis) ** 2 + h**2 / 12) for a, z, h in parts)
    modulus, sign = (inertia / (161 - axis), -1) if mode == "SI" else (inertia / axis, 1)
    area = 850 * 11 + 2322
    sigma_a, geb = sx * area / (cx * 850 * 11 + 2322), gamma_geb(inertia, area, sx, sy)
    lam_g = sqrt(YIELD / sqrt(sx**2 + sy**2 - sx * sy) / geb)
    csl = 1 - lam_g**4 / 12 if lam_g <= 1.56 else 3 / lam_g**4
    m0 = (pi / 2550) ** 2 * E * inertia * csl * gamma / (geb - gamma) * 2.55
    m1 = sign * pressure * 850 * 2550**2 / (8e3 if sniped else 24e3)
    m2 = sign * 1.2 * (axis - 5.5) * gamma * sx * area if sniped else 0
    critical, warping = torsional(*PROFILES["L138x9+90x12"])
    sigma_w = warping * (1 / (1 - gamma * sigma_a / critical) - 1) if mode == "SI" else 0
    return (gamma * sigma_a + (m0 + m1 + m2) / modulus + sigma_w) / YIELD


@pytest.mark.parametrize("sniped", [False, True])
@pytest.mark.parametrize("pressure", [0, 80, -80])
@pytest.mark.parametrize(("sx", "sy"), [(100, 0), (100, 40), (0, 50)])
def test_2_3_4_limit_states(s35, steel, sx, sy, pressure, sniped):
    found = modes(columns(pressure=pressure, sniped=sniped), sx, sy, s35, steel)
    for mode, gamma in (("SI", found.stiffener_induced), ("PI", found.plate_induced)):
        assert limit_state(mode, gamma.item(), sx, sy, pressure, sniped) == approx(1, abs=1e-5)


def test_2_3_4_leaves_nothing_past_first_yield_under_pressure(s35, steel):
    limit = stiffener.first_yield_pressure(columns(pressure=-1), s35, steel).item()
    assert limit_state("SI", 0, 1, 0, -limit, False) == approx(1)
    assert modes(columns(pressure=-1.001 * limit), 1, 0, s35, steel).least == 0
    assert 0 < modes(columns(pressure=-0.999 * limit), 1, 0, s35, steel).least < 1


def test_a_very_long_stiffener_tends_to_its_elastic_load(s35, steel):
    found = modes(columns(length=15_000), 1, 0, s35, steel)
    assert 0.95 * found.overall < found.least < found.overall


@pytest.mark.parametrize(
    ("profile", "holds"),
    [
        ("FB220x10", True),
        ("FB221x10", False),
        ("HP400x9", True),
        ("HP410x9", False),
        ("T750x10+150x15", True),
        ("T751x10+200x15", False),
        ("L400x10+79x15", False),
    ],
)
def test_section_2_proportions(s35, profile, holds):
    assert stiffener.well_proportioned(columns(profile, yield_stress=235), s35.proportions) == holds


@pytest.mark.parametrize(("profile", "breadth"), [("T400x10+300x10", 240), ("L400x10+200x10", 125)])
def test_section_2_effective_flange(s35, profile, breadth):
    panel = columns(profile, yield_stress=235)
    assert stiffener.with_effective_flange(panel, s35.proportions).flange_breadth == approx(breadth)


def test_the_safety_factor_divides_the_plate_capacity(s35, steel):
    safer = modes(columns(), 1, 0, attrs.evolve(s35, safety_factor=1.1), steel)
    assert safer.plate == approx(modes(columns(), 1, 0, s35, steel).plate / 1.1)


def test_the_working_of_a_row_names_the_editions_keys(s35, steel):
    working = plate.panel_reduction_along(columns(), s35.plate, steel, "office.plate").at(0)
    assert working.formula == "c * (1 / lambda_r - 0.22 / lambda_r**2)"
    assert working.constants == ("office.plate.curve_offset",)


def test_the_edge_ratio_is_1_without_compression():
    assert edge_ratio([[100, 50], [-100, 50], [0, -20], [-5, -20]]) == approx([0.5, -2, 1, 1])


def test_a_gradient_of_1_is_the_uniform_stress(edition, s35, steel):
    flat = edition.rules["panel_ultimate"].gradients
    found = np.hstack(gradient(columns(), ONE, ONE, flat, s35, steel))
    assert found == approx(np.hstack(uniform(columns(), s35, steel)))


def test_table_3_and_2_1_2_for_triangular_stresses(edition, s35, steel):
    panel = columns(sniped=True)
    found = gradient(panel, ZERO, ZERO, edition.rules["panel_ultimate"].gradients, s35, steel)
    reference = pi**2 * E / (12 * (1 - 0.3**2)) * (11 / 850) ** 2
    along = sqrt(YIELD / (8.4 / 1.1 * reference))
    assert found.along == approx(1.25 * (1 / along - 0.22 / along**2))
    factor = 2 * (1 + 1 / 9) ** 2 / (1 + (2.4 / 9 + 6.9 * 2) / 100)
    across, F = sqrt(YIELD / (factor * reference)), (1 - (factor / 0.91 - 1) / 3) * 2 / 3
    T = across + 14 / (15 * across) + 1 / 3
    H = across - 2 * across / (1.25 * (T + sqrt(T**2 - 4)))
    assert found.across == approx(1.25 * (1 / across - (0.22 + F**2 * (H - 0.22)) / across**2))
    varying, even = modes(panel, 0, 1, s35, steel, found), modes(panel, 0, 1, s35, steel)
    assert varying.plate == approx(found.across * YIELD)
    assert varying.overall == approx(2 * even.overall)


def test_tension_leaves_the_limits_of_the_other_compression(s35, steel):
    """2.2.1's second and third equations still hold, and 2.1.1 takes no stress below zero."""
    alone, pulled = modes(columns(), 0, 50, s35, steel), modes(columns(), -20, 50, s35, steel)
    assert np.r_[pulled.plate, pulled.overall] == approx(np.r_[alone.plate, alone.overall])
    assert 0.9 * alone.stiffener_induced < pulled.stiffener_induced < pulled.overall
    assert np.hstack(modes(columns(), -100, 0, s35, steel)) == approx([YIELD / 100, np.inf, np.inf, np.inf])
    assert modes(columns(), 0, 0, s35, steel).least == np.inf

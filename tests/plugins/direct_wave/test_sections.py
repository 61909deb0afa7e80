"""The two-dimensional flow: published values, energy, and independence of the method's own choices."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import exp1

from hullcheck_direct_wave._hydro.contours import panel_nodes, wet_part
from hullcheck_direct_wave._hydro.green import influence, wave_number_grid
from hullcheck_direct_wave._hydro.sections import Panels, solve_sections

G = 9.81
QUARTER = np.linspace(0, np.pi / 2, 200)
HALF_CIRCLE = np.append(np.sin(QUARTER) - 1j * np.cos(QUARTER), 1 + 1j)
BOX = np.array([-1j, 1.5 - 1j, 1.5 + 1j])
BULB = 0.4 * np.sin(2 * QUARTER) - 1j * (0.9 + 0.4 * np.cos(2 * QUARTER))
SHAPES = {
    "half circle": HALF_CIRCLE,
    "box": BOX,
    "submerged bulb": np.append(BULB, 1j),
    "bulb with a neck": np.append(BULB[:180], [0.12 - 0.3j, 0.5 + 0.5j]),
    "boss under a counter": np.append(BULB, [-0.2j, 1 + 0.1j]),
    "twin skegs": np.array([-0.4j, 0.4 - 0.4j, 0.6 - 1j, 0.9 - 1j, 1.2 + 0.2j]),
}


def flow_round(shape, wave_numbers, panels=20):
    frequencies = np.sqrt(G * np.asarray(wave_numbers))
    nodes = panel_nodes(wet_part(shape), panels)[None]
    flow = solve_sections(nodes, frequencies.min(), frequencies.max())
    return flow.panels, flow.radiation(frequencies)


def coefficients(shape, wave_numbers, panels=20):
    """a − ib/ω per unit density, in sway, heave and roll."""
    at, potentials = flow_round(shape, wave_numbers, panels)
    normals = at.normal_y, at.normal_z, at.normal_roll
    return [-at.integral(each, normal)[:, 0] for each, normal in zip(potentials, normals, strict=True)]


def test_half_circle_has_the_published_added_mass_and_damping():
    """The theoretical curves of Vugts, Int. Shipbuilding Progress 15 (1968), as digitised by R. Castro.

    The frequency is ω√(B/2g); the added mass a/ρA; the damping b√(B/2g)/ρA. The tolerance is that of
    reading a graph.
    """
    frequency = np.array([0.5, 0.75, 1.0, 1.25, 1.5])
    sway, heave, _ = (each / (np.pi / 2) for each in coefficients(HALF_CIRCLE, frequency**2))
    assert heave.real == pytest.approx([0.884, 0.624, 0.605, 0.674, 0.749], abs=0.012)
    assert -heave.imag * frequency == pytest.approx([0.616, 0.550, 0.391, 0.243, 0.135], abs=0.012)
    assert sway.real == pytest.approx([1.303, 0.872, 0.383, 0.220, 0.187], abs=0.025)
    assert -sway.imag * frequency == pytest.approx([0.182, 0.664, 0.745, 0.629, 0.496], abs=0.012)


def test_half_circle_tends_to_the_closed_forms():
    """Half of a cylinder in open water, in slow sway and in fast heave; and a circle rolls freely."""
    sway, heave, roll = coefficients(HALF_CIRCLE, [1e-3, 60.0])
    assert sway[0].real == pytest.approx(np.pi / 2, rel=0.005)
    assert heave[1].real == pytest.approx(np.pi / 2, rel=0.015)
    assert np.abs(roll).max() < 1e-4


@pytest.mark.parametrize("name", SHAPES)
def test_damping_is_the_energy_of_the_radiated_waves(name):
    """Waves of amplitude A on both sides carry ρg²A²/2ω, so b/ρω is the far potential's modulus squared."""
    k = np.array([0.2, 0.5, 1.0, 1.5])
    at, potentials = flow_round(SHAPES[name], k, panels=60)
    wave = np.exp(k[:, None, None] * (at.z + 1j * at.y))
    slope = k[:, None, None] * (at.normal_z + 1j * at.normal_y) * wave
    modes = zip(
        potentials, (at.normal_y, at.normal_z, at.normal_roll), (np.imag, np.real, np.imag), strict=True
    )
    for potential, normal, part in modes:
        far = at.integral(normal * part(wave) - potential * part(slope), np.ones_like(normal))
        damping = at.integral(potential, normal).imag
        assert damping == pytest.approx(np.abs(far) ** 2, abs=0.015 * float(damping.max()) + 1e-6)


def test_there_is_no_irregular_frequency():
    """The box's interior modes are at k = (nπ/B)·coth(nπT/B): 1.34, 2.16, 3.15 and 4.19."""
    modes = np.arange(1, 5) * np.pi / 3
    for k in modes / np.tanh(modes):
        # Scaling the box puts the mode on a rung, where no interpolation can hide it.
        on_mode = coefficients(BOX * k, [1.0])
        beside = [coefficients(BOX * k * factor, [1.0]) for factor in (0.95, 1.05)]
        for mode in (0, 1):
            mean = (beside[0][mode] / 0.95**2 + beside[1][mode] / 1.05**2) / 2
            assert on_mode[mode] == pytest.approx(mean, rel=0.005)


@pytest.mark.parametrize("name", SHAPES)
def test_twenty_panels_are_enough(name):
    k = [0.1, 0.4, 1.0]
    for coarse, fine in zip(
        coefficients(SHAPES[name], k)[:2], coefficients(SHAPES[name], k, 80), strict=False
    ):
        assert coarse == pytest.approx(fine, abs=0.03 * float(np.abs(fine).max()))


def test_panel_integrals_match_quadrature_of_the_source():
    """The source written out with scipy's E₁, by Gauss's rule and a central difference."""
    nodes, point, k = np.array([0.3 - 1j, 1.1 - 0.4j]), 0.7 - 1.6j, wave_number_grid(0.01, 30)
    where, weights = np.polynomial.legendre.leggauss(40)
    chord = nodes[1] - nodes[0]
    sources, step = nodes.mean() + where * chord / 2, -1e-5j * chord / abs(chord)

    def integral(sources):
        z = k[:, None] * (point.imag + sources.imag + 1j * np.abs(point.real - sources.real))
        rankine = np.log(np.abs(point - sources) / np.abs(point - sources.conj()))
        green = rankine - 2 * (np.exp(z) * (exp1(z) + 1j * np.pi)).real + 2j * np.pi * np.exp(z).real
        return green @ weights * abs(chord) / 2

    single, double = influence(np.array([[point]]), nodes[None], k)
    assert single.ravel() == pytest.approx(integral(sources), abs=2e-4)
    assert double.ravel() == pytest.approx(
        (integral(sources + step) - integral(sources - step)) / 2e-5, abs=2e-4
    )


def test_parts_that_touch_heave_as_parts_that_nearly_do():
    touching, apart = (coefficients(np.append(BULB, [-1j * z, 1 + 0.1j]), [0.5]) for z in (0.5, 0.495))
    assert touching[1] == pytest.approx(apart[1], rel=0.01)
    assert touching[0].imag < 0


def test_a_dry_section_takes_no_force():
    assert not np.any(coefficients(BOX + 5j, [0.5]))


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.floats(0.2, 30), st.floats(0.2, 20), st.floats(0, 0.9), st.floats(0.2, 1))
def test_panels_keep_the_area_and_damping_is_positive(half_breadth, draught, deadrise, chine):
    knuckle = chine * half_breadth - 1j * draught * (1 - deadrise)
    shape = np.array([-1j * draught, knuckle, half_breadth, half_breadth + 1j])
    at = Panels.between(panel_nodes(wet_part(shape), 20)[None])
    area = 2 * np.trapezoid(shape.real[:3], shape.imag[:3])
    assert at.integral(at.y, at.normal_y) == pytest.approx(area, rel=0.005)
    sway, heave, _ = coefficients(shape, [0.5 / max(half_breadth, draught)])
    assert sway.imag < 0
    assert heave.imag < 0

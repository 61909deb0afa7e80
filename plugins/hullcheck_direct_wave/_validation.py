"""Problems with known answers, for `hullcheck validate`."""

from collections.abc import Iterator

import numpy as np

from hullcheck import GRAVITY, Comparison, ReferenceProblem, Text
from hullcheck_direct_wave._hydro.arrays import midpoints
from hullcheck_direct_wave._hydro.contours import WetHull, cut_strips, panel_nodes, wet_part
from hullcheck_direct_wave._hydro.girder import Masses
from hullcheck_direct_wave._hydro.sections import solve_sections
from hullcheck_direct_wave._hydro.ship import StripShip
from hullcheck_direct_wave._hydro.waves import Waves
from hullcheck_direct_wave._long_term import long_term
from hullcheck_direct_wave._seas import Climate, Scatter, Spectrum


def half_circle() -> Iterator[Comparison]:
    """At ω√(B/2g) = 1, over the displaced mass."""
    angles, frequency = np.linspace(0, np.pi / 2, 90), np.sqrt([GRAVITY])
    nodes = panel_nodes(wet_part(np.append(np.sin(angles) - 1j * np.cos(angles), 1 + 1j)), 20)
    flow = solve_sections(nodes[None], frequency[0], frequency[0])
    swaying, heaving, _ = flow.radiation(frequency)
    sway = -flow.panels.integral(swaying, flow.panels.normal_y).item() / (np.pi / 2)
    heave = -flow.panels.integral(heaving, flow.panels.normal_z).item() / (np.pi / 2)
    yield Comparison(Text("Added mass in heave"), 0.605, heave.real, 0.02)
    yield Comparison(Text("Damping in heave"), 0.391, -heave.imag, 0.02)
    yield Comparison(Text("Added mass in sway"), 0.383, sway.real, 0.02)
    yield Comparison(Text("Damping in sway"), 0.745, -sway.imag, 0.02)


def wigley() -> Iterator[Comparison]:
    """100 × 10 × 6.25 m, its mass following its buoyancy, in head seas of its own length."""
    z, cuts = np.linspace(0, 6.25, 33), np.linspace(0, 100, 101)
    section = np.append(5 * (1 - (1 - z / 6.25) ** 2), 5), np.append(z, 10)
    hull = WetHull(cuts, lambda x: section[0] * (1 - (x / 50 - 1) ** 2) + 1j * section[1], lambda _: 6.25)
    mass, height = 1.025 * 2 / 3 * 62.5 * (1 - (midpoints(cuts) / 50 - 1) ** 2), -3 / 8 * 6.25
    masses = Masses(cuts, mass, mass * height, mass * height**2)
    waves = Waves(np.sqrt([2 * np.pi * GRAVITY / 100]), np.array([180.0]))
    found = StripShip(cut_strips(hull, 40, 20), masses, waves, 1.025).vertical(0)
    moment = found.moment_about(np.array(height))[0, 50]
    yield Comparison(
        Text("Heave per wave amplitude"), 0.314, abs(found.heave[0] - 50 * found.pitch[0]), 0.02, "m/m"
    )
    yield Comparison(Text("Pitch per wave amplitude"), 0.03072, abs(found.pitch[0]), 0.02, "rad/m")
    yield Comparison(Text("Bending moment per wave amplitude"), 17349, abs(moment), 0.02, "kN·m/m")


def one_sea_state() -> Iterator[Comparison]:
    """The wave's own amplitude in a sea of 4 m, whose variance is 1 m²."""
    scatter = Scatter(np.array([4.0]), np.array([9.0]), np.ones((1, 1)), "Tz")
    spectrum = Spectrum(scale=124, decay=496, spreading=2, peak_enhancement=1, peak_widths=(0.07, 0.09))
    variances = Climate(scatter, spectrum).variances(
        np.array([0.2, 2.0]), np.linspace(0, 180, 7), np.ones((2, 7))
    )
    level = float(long_term(scatter, variances, 1e-8))
    yield Comparison(
        Text("Amplitude exceeded once in 10⁸ waves"), float(np.sqrt(2 * np.log(1e8))), level, 0.001, "m"
    )


PROBLEMS = [
    ReferenceProblem(
        "direct_wave",
        Text("A half circle oscillating in the surface"),
        Text("The theoretical curves of Vugts (1968), as digitised by R. Castro"),
        half_circle,
    ),
    ReferenceProblem(
        "direct_wave", Text("The Wigley hull in head seas"), Text("The strip program PDSTRIP"), wigley
    ),
    ReferenceProblem(
        "direct_wave",
        Text("Extreme of one sea state"),
        Text("Rayleigh's distribution, in closed form"),
        one_sea_state,
    ),
]

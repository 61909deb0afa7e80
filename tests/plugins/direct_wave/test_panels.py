"""The lofted mesh, and the loads summed from Capytaine's pressures."""

from functools import partial

import numpy as np
import pytest

import hullcheck
from hullcheck import GRAVITY, Hull
from hullcheck.testing import barge
from hullcheck_direct_wave._hydro.arrays import midpoints
from hullcheck_direct_wave._hydro.contours import WetHull
from hullcheck_direct_wave._hydro.girder import Masses, respond
from hullcheck_direct_wave._hydro.mesh import areas, loft
from hullcheck_direct_wave._hydro.panels import panel_forces
from hullcheck_direct_wave._hydro.waves import Waves
from hullcheck_direct_wave._hydro_inputs import section_at


def condition(hull, draught):
    return WetHull(hull.x, partial(section_at, hull), lambda _: draught)


def assert_closed(mesh, volume):
    """By Gauss's theorem, each of the three ways of finding the volume gives it."""
    corners = np.concatenate([mesh.hull, mesh.lid[:, ::-1]])
    assert areas(corners).sum(axis=0)[[0, 2]] == pytest.approx([0, 0], abs=1e-6 * volume)
    assert 2 * (areas(corners) * corners.mean(axis=1)).sum(axis=0) == pytest.approx([volume] * 3, rel=0.015)


def test_a_box_is_closed_at_its_ends():
    assert_closed(loft(condition(Hull.box(100, 20, 10), 4.0), 20, 9), 8000)


@pytest.mark.parametrize("name", ["kvlcc2", "dtc", "dtmb5415", "container-6750"])
def test_real_hulls_are_closed(real_ship, name):
    ship = real_ship(name)
    assert_closed(loft(condition(ship.hull, ship.draught), 48, 12), ship.hull.volume_below(ship.draught))


def test_the_wigley_hull_on_a_coarse_mesh():
    """Against Capytaine's own motions on another mesh, in head seas of 0.7, 1 and 2 lengths."""
    pytest.importorskip("capytaine")
    x, z = np.meshgrid(np.linspace(0, 100, 41), np.append(np.linspace(0, 6.25, 17), 10), indexing="ij")
    y = 5 * (1 - (x / 50 - 1) ** 2) * (1 - np.maximum(1 - z / 6.25, 0) ** 2)
    hull, cuts = Hull.from_points(x.ravel(), y.ravel(), z.ravel()), np.linspace(0, 100, 101)
    mass, height = 1.025 * hull.immersed(midpoints(cuts), 6.25)[0], 3.907 - 6.25
    masses = Masses(cuts, mass, mass * height, mass * height**2)
    waves = Waves(np.sqrt(2 * np.pi * GRAVITY / np.array([70, 100, 200])), np.array([180.0]))

    forces = panel_forces(loft(condition(hull, 6.25), 28, 6), waves.frequencies, waves.headings, cuts, 1.025)
    found = respond(forces, masses, waves.encounter)
    assert np.abs(found.heave - 50 * found.pitch) == pytest.approx([0.0915, 0.3037, 0.7820], abs=0.01)
    assert np.abs(found.pitch) == pytest.approx([0.01563, 0.03034, 0.02670], abs=0.0005)
    assert np.abs(found.moment_about(height)[:, 50]) == pytest.approx([13950, 15187, 7633], abs=300)
    assert np.abs(found.moment[:, -1]).max() < 1e-6 * np.abs(found.moment).max()


def test_the_step_by_panels_shows_progress_and_is_near_the_strips():
    pytest.importorskip("capytaine")
    shown, moments = [], {}
    for method in ("strip", "panel"):
        settings = {"direct_wave": {"method": method, "mesh_along": 20, "mesh_round": 6}}
        ship = barge(conditions=barge().conditions[1:], settings=settings)
        run = hullcheck.check(ship, only=["direct_wave"], progress=lambda *state: shown.append(state))
        moments[method] = run.value("direct_wave.long_term_moment")
    assert 0.75 < moments["panel"] / moments["strip"] < 1
    counts = [(done, total) for what, done, total in shown if "panels" in what]
    assert counts == [(done, len(counts)) for done in range(len(counts))]
    assert len(counts) > 20

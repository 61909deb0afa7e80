"""Sway, roll and yaw by strip theory, and the pressure on the hull under all motions together."""

import attrs
import numpy as np

from hullcheck import GRAVITY
from hullcheck_direct_wave._hydro.arrays import Complexes, Floats
from hullcheck_direct_wave._hydro.girder import GirderResponse, Masses, balance
from hullcheck_direct_wave._hydro.strips import Cells, Seaway


@attrs.frozen
class Roll:
    """The properties that resist rolling."""

    radius: float
    """The radius of gyration of the ship's own mass about its centre of gravity, in m."""
    metacentric_height: float
    damping: float
    """The fraction of critical damping at the natural frequency, including the damping by radiated waves."""


@attrs.frozen
class LateralResponse:
    """Motions [wave] about the origin. Roll lifts the port side; yaw turns the bow to port."""

    sway: Complexes
    roll: Complexes
    yaw: Complexes


def lateral_response(cells: Cells, masses: Masses, roll: Roll) -> LateralResponse:
    """Solve the three coupled equations of motion."""
    seaway, x = cells.seaway, cells.x
    panels, waves = seaway.panels, seaway.waves
    (swaying, _, rolling), (incident, diffracted) = seaway.radiation, seaway.diffraction.odd
    rate = 1j * waves.encounter[:, None]

    def forces(normal: Floats) -> Complexes:
        by_sway, by_roll = (cells.spread(seaway.added_mass(each, normal)) for each in (swaying, rolling))
        by_wave = cells.travelling(seaway.diffracted_momentum(diffracted, normal))
        force = cells.reaction(
            np.stack([by_sway * rate, by_roll * rate, by_sway * (rate * x - waves.speed), by_wave])
        )
        force[-1] += cells.travelling(seaway.force_of(incident, normal)) * cells.length
        return force

    sideways = forces(panels.normal_y)
    totals = np.stack([sideways.sum(axis=-1), forces(panels.normal_roll).sum(axis=-1), sideways @ x])
    totals[:, :-1] += _inertia(masses, roll)[..., None] * waves.encounter**2
    totals[1, 1] -= _stiffness(masses, roll) + rate[:, 0] * natural_roll(seaway, masses, roll)[1]
    return LateralResponse(*balance(totals)[:-1])


def natural_roll(seaway: Seaway, masses: Masses, roll: Roll) -> tuple[float, float]:
    """The natural frequency with sway free, and the viscous damping that makes up the total asked for."""
    panels, flow = seaway.panels, seaway.diffraction.flow
    solved_at = np.sqrt(GRAVITY * flow.wave_numbers)
    swaying, _, rolling = flow.radiation(solved_at)
    added = [
        [
            seaway.added_mass(potential, normal) @ np.diff(seaway.strips.edges)
            for potential in (swaying, rolling)
        ]
        for normal in (panels.normal_y, panels.normal_roll)
    ]
    mass = np.array(added) + _inertia(masses, roll)[:2, :2, None]
    inertia = mass[1, 1] - mass[1, 0] * mass[0, 1] / mass[0, 0]
    stiffness = _stiffness(masses, roll)
    at_resonance = np.interp(stiffness, np.maximum.accumulate(solved_at**2 * inertia.real), inertia)
    frequency = float(np.sqrt(stiffness / at_resonance.real))
    return frequency, max(0.0, frequency * (2 * roll.damping * at_resonance.real + at_resonance.imag))


def hull_pressure(
    seaway: Seaway, vertical: GirderResponse, lateral: LateralResponse
) -> tuple[Complexes, Complexes]:
    """Dynamic pressure [wave, strip, panel] to port and to starboard, at points that move with the hull.

    It is the sum of the incident, diffracted and radiated pressures and the change of static head.
    """
    waves, x, y = seaway.waves, seaway.strips.x, seaway.panels.y.astype(np.float32)
    rate = 1j * waves.encounter[:, None]
    pitch, roll, yaw = vertical.pitch[:, None], lateral.roll[:, None], lateral.yaw[:, None]
    rise = vertical.heave[:, None] - x * pitch
    upward = rate**2 * rise + 2 * rate * waves.speed * pitch
    sideways = rate**2 * (lateral.sway[:, None] + x * yaw) - 2 * rate * waves.speed * yaw

    def on_panels(per_strip: Complexes) -> Complexes:
        return (seaway.density * per_strip).astype(np.complex64)[..., None]

    swaying, heaving, rolling = seaway.radiation
    wave = on_panels(GRAVITY * seaway.phase(x))
    even = wave * np.add(*seaway.diffraction.even) - heaving * on_panels(upward) - on_panels(GRAVITY * rise)
    odd = wave * np.add(*seaway.diffraction.odd) - swaying * on_panels(sideways)
    odd -= rolling * on_panels(rate**2 * roll) + y * on_panels(GRAVITY * roll)
    return even + odd, even - odd


def _inertia(masses: Masses, roll: Roll) -> Floats:
    total, x, height = masses.total, masses.x, masses.centre_z
    first, product = masses.mass @ x, masses.height_moment @ x
    return np.array(
        [
            [total, -total * height, first],
            [-total * height, total * (roll.radius**2 + height**2), -product],
            [first, -product, masses.mass @ x**2],
        ]
    )


def _stiffness(masses: Masses, roll: Roll) -> float:
    return masses.total * GRAVITY * roll.metacentric_height

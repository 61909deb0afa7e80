"""Integrals over straight panels of the two-dimensional pulsating source in deep water.

With r and r₁ the distances from the source (η, ζ) and from its image above the surface, and
Z = k(z + ζ + i|y − η|), the source is

    G = ln r − ln r₁ − 2 Re[exp(Z)(E₁(Z) + iπ)] + 2πi Re[exp(Z)].

Every term integrates in closed form along a panel. The wave numbers form a geometric series, so
that ln Z of one pair of points only shifts from one to the next: one table of E₁ serves them all.
"""

from functools import cache

import numpy as np
import scipy

from hullcheck_direct_wave._hydro.arrays import Complexes, Floats

WAVE_NUMBER_STEP = 0.25
"""The step in ln k between wave numbers."""
_SUBDIVISIONS = 4
_STEP = WAVE_NUMBER_STEP / _SUBDIVISIONS
_LOG_RADIUS = np.arange(-24, 14, _STEP)
_ANGLE = np.linspace(np.pi / 2, np.pi, 26)


def wave_number_grid(lowest: float, highest: float) -> Floats:
    """Wave numbers that span the range with one step to spare at each end."""
    first, last = (
        np.floor(np.log(lowest) / WAVE_NUMBER_STEP) - 1,
        np.ceil(np.log(highest) / WAVE_NUMBER_STEP) + 1,
    )
    return np.exp(WAVE_NUMBER_STEP * np.arange(first, last + 1))


def influence(points: Complexes, nodes: Complexes, wave_numbers: Floats) -> tuple[Complexes, Complexes]:
    """∫G ds and ∫∂G/∂n ds, each [section, wave number, point, panel].

    `points` and `nodes` are y + iz, a row to a section; n points into the water. A point on a panel
    gets the principal value.
    """
    field, source = points[:, None, :, None], nodes[:, None, None, :]
    tangent = np.diff(source) / np.abs(np.diff(source))
    direct, direct_angle = _logarithm(source - field, tangent)
    image, image_angle = _logarithm(source - field.conj(), tangent)

    k = wave_numbers[:, None, None]
    wave = np.exp(1j * k * field.conj()) * np.exp(-1j * k * source)
    offset = 1j * (field.conj() - source)
    side = np.where(offset.imag < 0, -1.0, 1.0)
    principal = _regular_part(offset.real + 1j * np.abs(offset.imag), wave_numbers)
    principal += 1j * np.pi * (wave.real - 1) - np.pi * side * wave.imag
    principal.imag *= side

    principal, wave = -2 * np.diff(principal), 2 * np.pi * np.diff(wave)
    per_length = 1j / (k * tangent)
    single = (direct - image + (principal * per_length).real) + 1j * (wave * per_length).real
    double = (direct_angle + image_angle + principal.imag) + 1j * wave.imag
    return single, double


def _logarithm(to_nodes: Complexes, tangent: Complexes) -> tuple[Floats, Floats]:
    """∫ln r ds, and the angle that each panel subtends."""
    start, end = to_nodes[..., :-1] / tangent, to_nodes[..., 1:] / tangent
    angle = np.angle(end * start.conj())
    angle[np.abs(start.imag) < 1e-9 * np.abs(end - start)] = 0
    log_distance = np.log(np.abs(to_nodes)) - 1
    return end.real * log_distance[..., 1:] - start.real * log_distance[..., :-1] - start.imag * angle, angle


def _regular_part(offset: Complexes, wave_numbers: Floats) -> Complexes:
    """exp(Z)E₁(Z) + ln Z + γ at Z = k·offset, by Taylor's series about the nearest entry of the table."""
    log_z = np.log(wave_numbers[0] * offset)
    column = np.rint((log_z.real - _LOG_RADIUS[0]) / _STEP).astype(np.intp).clip(0)
    row = np.rint((np.abs(log_z.imag) - _ANGLE[0]) / (_ANGLE[1] - _ANGLE[0])).astype(np.intp)
    rest = log_z - (_LOG_RADIUS[column] + 1j * _ANGLE[row])
    entry = row * len(_LOG_RADIUS) + column + _SUBDIVISIONS * np.arange(len(wave_numbers))[:, None, None]
    value, slope, curvature = _table()
    return value.take(entry) + rest * (slope.take(entry) + rest * curvature.take(entry))


@cache
def _table() -> tuple[Complexes, Complexes, Complexes]:
    """The regular part and its first two Taylor coefficients in ln Z."""
    log_z = np.add(_LOG_RADIUS, 1j * _ANGLE[:, None])
    z = np.exp(log_z)
    near = np.abs(z) < 100
    scaled = (1 - (1 - (2 - (6 - 24 / z) / z) / z) / z) / z
    scaled[near] = np.exp(z[near]) * scipy.special.exp1(z[near])
    slope = z * scaled
    return scaled + log_z + np.euler_gamma, slope, (slope + z * (slope - 1)) / 2

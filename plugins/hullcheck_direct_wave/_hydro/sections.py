"""The flow round each section, by Green's identity on its true shape."""

import attrs
import numpy as np

from hullcheck import GRAVITY
from hullcheck_direct_wave._hydro.arrays import Complexes, Floats, cubic_weights
from hullcheck_direct_wave._hydro.green import influence, wave_number_grid

# Green's identity is zero inside the body. Requiring that at these points of the waterplane, given as
# fractions of its half breadth, excludes the interior sloshing modes that cause irregular frequencies.
_WATERPLANE = np.array([0.13, 0.47, 0.71, 0.89])
_SECTIONS_AT_ONCE = 2  # keeps the working arrays in the processor's cache


@attrs.frozen
class Panels:
    """The port half of each section; every array is [section, panel]."""

    y: Floats
    z: Floats
    normal_y: Floats
    normal_z: Floats
    length: Floats
    """Zero for a panel on the centreline."""

    @classmethod
    def between(cls, nodes: Complexes) -> "Panels":
        centre, chord = (nodes[:, 1:] + nodes[:, :-1]) / 2, np.diff(nodes)
        length = np.abs(chord)
        return cls(
            centre.real, centre.imag, chord.imag / length, -chord.real / length, length * (centre.real > 0)
        )

    @property
    def normal_roll(self) -> Floats:
        return self.y * self.normal_z - self.z * self.normal_y

    def integral(self, values: Complexes | Floats, weight: Floats) -> Complexes:
        """∮ values·weight ds round both sides, for a product that is even in y."""
        return np.vecdot((2 * weight * self.length).astype(values.dtype), values)


@attrs.frozen
class SectionFlow:
    """The potential on each panel for a unit normal velocity on each other panel."""

    panels: Panels
    wave_numbers: Floats
    operator: Complexes
    """[even or odd in y, wave number, section, moving panel, panel]."""

    def weights(self, frequencies: Floats) -> Floats:
        """Matrix [frequency, wave number] that interpolates between the solved wave numbers."""
        return cubic_weights(np.log(self.wave_numbers), np.log(frequencies**2 / GRAVITY))

    def radiation(self, frequencies: Floats) -> tuple[Complexes, Complexes, Complexes]:
        """Potentials [frequency, section, panel] of unit velocities in sway, heave and roll."""
        panels, weights = self.panels, self.weights(frequencies).astype(np.float32)

        def potential(odd: bool, normal: Floats) -> Complexes:
            on_rungs = normal[:, None].astype(np.complex64) @ self.operator[int(odd)]
            return np.tensordot(weights, on_rungs[:, :, 0], 1)

        return (
            potential(True, panels.normal_y),
            potential(False, panels.normal_z),
            potential(True, panels.normal_roll),
        )

    def potential(self, frequencies: Floats, velocity: Floats, *, odd: bool) -> Complexes:
        """Potentials for real normal velocities [frequency, section, panel]."""
        velocity = velocity.astype(np.float32, copy=False)
        total = np.zeros(velocity.shape, np.complex64)
        for weight, operator in zip(self.weights(frequencies).T, self.operator[int(odd)], strict=True):
            used = np.flatnonzero(weight)
            weighted = velocity[used] * weight[used, None, None].astype(np.float32)
            # Viewed as real, the operator gives real and imaginary parts in one real product.
            total[used] += (
                (weighted.swapaxes(0, 1) @ operator.view(np.float32)).view(np.complex64).swapaxes(0, 1)
            )
        return total


def solve_sections(nodes: Complexes, lowest: float, highest: float) -> SectionFlow:
    """Solve every section at wave numbers that span the frequencies `lowest` to `highest`."""
    wave_numbers = wave_number_grid(lowest**2 / GRAVITY, highest**2 / GRAVITY)
    shapes, shape_of = np.unique(nodes, axis=0, return_inverse=True)
    blocks = np.split(shapes, range(_SECTIONS_AT_ONCE, len(shapes), _SECTIONS_AT_ONCE))
    operator = np.concatenate([_operator(block, wave_numbers) for block in blocks], axis=1)
    operator = operator.transpose(0, 2, 1, 4, 3).take(shape_of.ravel(), axis=2)
    return SectionFlow(Panels.between(nodes), wave_numbers, np.ascontiguousarray(operator))


def _operator(nodes: Complexes, wave_numbers: Floats) -> Complexes:
    """Least-squares solution of πφ + ∫φ ∂G/∂n ds = ∫G ∂φ/∂n ds, with the waterplane's extra equations."""
    panels = Panels.between(nodes)
    count, wet, half_breadth = panels.y.shape[1], panels.length > 0, nodes[:, -1:].real
    pierces = (half_breadth > 0) & (nodes[:, -1:].imag == 0)
    inside = np.where(pierces, half_breadth, 1) * _WATERPLANE
    points = np.hstack([panels.y + 1j * panels.z, inside])
    rows = np.hstack([wet, np.broadcast_to(pierces, inside.shape)])
    live = rows[:, None, :, None] & wet[:, None, None, :]

    # The starboard half acts on a point as the port half acts on the point's mirror image.
    single, double = (
        np.stack([port + starboard, port - starboard]) * live
        for both in influence(np.hstack([points, -points.conj()]), nodes, wave_numbers)
        for port, starboard in [np.split(both, 2, axis=2)]
    )
    double[..., range(count), range(count)] += np.pi
    adjoint = double.conj().swapaxes(-1, -2)
    return np.linalg.solve(adjoint @ double, adjoint @ single).astype(np.complex64)

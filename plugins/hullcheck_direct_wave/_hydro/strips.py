"""Strip theory: the forces of the water on each slice of the hull, at any heading and speed.

A slice gives the water a momentum μ per metre, and takes the force −(iωe − U ∂/∂x) μ. The momentum is
zero beyond the hull's ends, so no term for flow leaving a transom arises.
"""

from functools import cached_property

import attrs
import numpy as np

from hullcheck import GRAVITY
from hullcheck_direct_wave._hydro.arrays import Complexes, Floats, midpoints, overlaps
from hullcheck_direct_wave._hydro.contours import Strips
from hullcheck_direct_wave._hydro.diffraction import Diffraction
from hullcheck_direct_wave._hydro.girder import HEAVE, PITCH, WAVE, CellForces
from hullcheck_direct_wave._hydro.sections import Panels
from hullcheck_direct_wave._hydro.waves import Waves


@attrs.frozen(slots=False)
class Seaway:
    """The strips in regular waves at one speed."""

    strips: Strips
    diffraction: Diffraction
    speed: float
    density: float

    @cached_property
    def waves(self) -> Waves:
        return attrs.evolve(self.diffraction.waves, speed=self.speed)

    @property
    def panels(self) -> Panels:
        return self.diffraction.flow.panels

    @cached_property
    def radiation(self) -> tuple[Complexes, Complexes, Complexes]:
        """Potentials [wave, strip, panel] of unit velocities in sway, heave and roll.

        A section's heave potential grows without bound as its frequency falls, which a ship's does not, so it
        is kept constant below the lowest wave frequency. A negative frequency has the conjugate potential,
        and the imaginary part passes linearly through zero between the two.
        """
        encounter = self.waves.encounter
        held = np.maximum(np.abs(encounter), self.waves.frequencies.min())
        potentials = self.diffraction.flow.radiation(held)
        for potential in potentials:
            potential.imag *= (encounter / held).astype(np.float32)[:, None, None]
        return potentials

    def added_mass(self, potential: Complexes, normal: Floats) -> Complexes:
        """a − ib/ωe per metre, [wave, strip]."""
        return -self.density * self.panels.integral(potential, normal)

    def diffracted_momentum(self, head: Complexes, normal: Floats) -> Complexes:
        potential_per_head = 1j * GRAVITY / self.waves.frequency[:, None]
        return potential_per_head * self.added_mass(head, normal)

    def force_of(self, head: Floats | Complexes, normal: Floats) -> Complexes:
        """The force per metre of a pressure head."""
        return -self.density * GRAVITY * self.panels.integral(head, normal)

    def phase(self, x: Floats) -> Complexes:
        """The incident wave's factor [wave, x]."""
        return np.exp(-1j * np.outer(self.waves.along, x))


@attrs.frozen(slots=False)
class Cells:
    """Carries quantities per metre from the strips to the cells between cuts."""

    seaway: Seaway
    cuts: Floats

    @property
    def x(self) -> Floats:
        return midpoints(self.cuts)

    @property
    def length(self) -> Floats:
        return np.diff(self.cuts)

    def spread(self, per_metre: Complexes) -> Complexes:
        """The mean over each cell."""
        return per_metre @ self._shares

    def travelling(self, per_metre: Complexes) -> Complexes:
        """The mean over each cell of a quantity that has the incident wave's phase."""
        return self.spread(per_metre) * self._phase

    def change(self, mean: Complexes) -> Complexes:
        """The growth across each cell of a quantity that is zero beyond the ends."""
        length = self.length
        inner = (mean[..., :-1] * length[1:] + mean[..., 1:] * length[:-1]) / (length[1:] + length[:-1])
        return np.diff(inner, prepend=0, append=0)

    def reaction(self, momentum: Complexes) -> Complexes:
        """The force on each cell that gives the water this momentum per metre."""
        force, speed = momentum * self._rate, self.seaway.speed
        return force + speed * self.change(momentum) if speed else force

    @cached_property
    def _rate(self) -> Complexes:
        return np.outer(-1j * self.seaway.waves.encounter, self.length)

    @cached_property
    def _shares(self) -> Floats:
        edges = self.seaway.strips.edges
        return overlaps(edges[:-1], edges[1:], self.cuts) / self.length

    @cached_property
    def _phase(self) -> Complexes:
        cycles = np.outer(self.seaway.waves.along, self.length) / (2 * np.pi)
        return self.seaway.phase(self.x) * np.sinc(cycles)


def vertical_forces(cells: Cells) -> CellForces:
    """Buoyancy, radiation, incident and diffracted waves in the ship's plane of symmetry."""
    seaway, x = cells.seaway, cells.x
    normal, rate = seaway.panels.normal_z, 1j * seaway.waves.encounter[:, None]
    added = cells.spread(seaway.added_mass(seaway.radiation[1], normal))
    buoyancy = cells.spread(seaway.force_of(np.ones_like(normal), normal)) * cells.length
    incident, diffracted = seaway.diffraction.even

    up = np.zeros((4, *added.shape), complex)
    up[HEAVE] = cells.reaction(added * rate) - buoyancy
    up[PITCH] = cells.reaction(added * (seaway.waves.speed - rate * x)) + buoyancy * x
    up[WAVE] = cells.reaction(cells.travelling(seaway.diffracted_momentum(diffracted, normal)))
    up[WAVE] += cells.travelling(seaway.force_of(incident, normal)) * cells.length

    panels, (head, head_moment) = seaway.panels, seaway.diffraction.over_area
    return CellForces(
        along=_lengthwise(cells, head, panels.y),
        up=up,
        couple=_lengthwise(cells, head_moment, panels.y * panels.z),
    )


def _lengthwise(cells: Cells, head_over_area: Complexes, breadth: Floats) -> Complexes:
    """The force along x of the hydrostatic and incident pressures, or its moment.

    By Gauss's theorem it is the difference of the pressure on a cell's two cuts less ∂p/∂x over its volume.
    """
    seaway = cells.seaway
    still = cells.spread(-seaway.force_of(breadth, seaway.panels.normal_y))
    thrust = cells.travelling(seaway.density * GRAVITY * head_over_area)
    force = np.zeros((4, *thrust.shape), complex)
    force[HEAVE] = -cells.change(still)
    force[PITCH] = cells.change(still * cells.x) - still * cells.length
    force[WAVE] = cells.change(thrust) + 1j * seaway.waves.along[:, None] * thrust * cells.length
    return force

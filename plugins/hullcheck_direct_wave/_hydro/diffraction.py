"""The incident wave on each section, and the wave that the section scatters while it is held still.

The scattered wave travels along the hull with the incident one, so it has the wave's own frequency at any
speed of the ship. It is therefore solved once, and stays finite where the encounter frequency vanishes.
"""

from functools import cached_property

import attrs
import numpy as np

from hullcheck_direct_wave._hydro.arrays import Complexes, Floats
from hullcheck_direct_wave._hydro.sections import SectionFlow
from hullcheck_direct_wave._hydro.waves import Waves


@attrs.frozen(slots=False)
class Diffraction:
    """Pressure heads [wave, strip, panel], without the phase along x."""

    flow: SectionFlow
    waves: Waves

    @cached_property
    def even(self) -> tuple[Floats, Complexes]:
        """Incident and diffracted: the parts that are the same on both sides."""
        (cosine, sine), (k, across), panels = self._incident, self._numbers, self.flow.panels
        gradient = (
            k * _single_precision(panels.normal_z) * cosine
            - across * _single_precision(panels.normal_y) * sine
        )
        return cosine, self.flow.potential(self.waves.frequency, -gradient, odd=False)

    @cached_property
    def odd(self) -> tuple[Complexes, Complexes]:
        """The parts that are opposite on the two sides, on the port side."""
        (cosine, sine), (k, across), panels = self._incident, self._numbers, self.flow.panels
        gradient = (
            k * _single_precision(panels.normal_z) * sine
            + across * _single_precision(panels.normal_y) * cosine
        )
        return -1j * sine, -1j * self.flow.potential(self.waves.frequency, -gradient, odd=True)

    @cached_property
    def over_area(self) -> tuple[Complexes, Complexes]:
        """∬h dA and ∬hz dA of the incident head over each section, [wave, strip]."""
        (cosine, sine), (k, across), panels = self._incident, self._numbers, self.flow.panels
        oblique = np.abs(across) > 1e-4 * k
        from_centreline = np.where(
            oblique, sine / np.where(oblique, across, 1), cosine * _single_precision(panels.y)
        )
        return (
            panels.integral(from_centreline, panels.normal_y),
            panels.integral(from_centreline, panels.normal_y * panels.z),
        )

    @cached_property
    def _numbers(self) -> tuple[Floats, Floats]:
        """The wave number, and its part across the ship."""
        k = self.waves.number[:, None, None]
        sine = np.sin(self.waves.heading).round(12)[:, None, None]
        return _single_precision(k), _single_precision(k * sine)

    @cached_property
    def _incident(self) -> tuple[Floats, Floats]:
        """exp(kz) times the cosine and the sine of the phase across the ship."""
        (k, across), panels = self._numbers, self.flow.panels
        # The bound keeps single precision clear of subnormal numbers, which are slow.
        decay = np.exp(np.maximum(k * _single_precision(panels.z), -30))
        angle = across * _single_precision(panels.y)
        return decay * np.cos(angle), decay * np.sin(angle)


def _single_precision(values: Floats) -> Floats:
    return values.astype(np.float32)

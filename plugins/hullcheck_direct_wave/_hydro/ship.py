"""The whole ship by strip theory."""

from functools import cached_property

import attrs
import numpy as np

from hullcheck_direct_wave._hydro.arrays import Floats
from hullcheck_direct_wave._hydro.contours import Strips
from hullcheck_direct_wave._hydro.diffraction import Diffraction
from hullcheck_direct_wave._hydro.girder import GirderResponse, Masses, respond
from hullcheck_direct_wave._hydro.lateral import (
    LateralResponse,
    Roll,
    hull_pressure,
    lateral_response,
    natural_roll,
)
from hullcheck_direct_wave._hydro.sections import solve_sections
from hullcheck_direct_wave._hydro.strips import Cells, Seaway, vertical_forces
from hullcheck_direct_wave._hydro.waves import Waves

# Above this multiple of the highest wave frequency the sections' coefficients are kept constant, because they
# are near their limits.
_GREATEST_ENCOUNTER = 1.5


@attrs.frozen(slots=False)
class StripShip:
    """One loading condition in waves. The sections are solved when first needed, once for all speeds."""

    strips: Strips
    masses: Masses
    waves: Waves
    density: float

    def vertical(self, speed: float) -> GirderResponse:
        """Heave, pitch and the girder's loads at a speed in m/s."""
        return self._vertical(self._cells(speed))

    def lateral(self, speed: float, roll: Roll) -> LateralResponse:
        """Sway, roll and yaw."""
        return lateral_response(self._cells(speed), self.masses, roll)

    def pressures(self, speed: float, roll: Roll) -> tuple[Floats, Floats]:
        """Amplitudes [frequency, heading, strip, panel] to port and to starboard, in kN/m²."""
        cells = self._cells(speed)
        port, starboard = (
            np.abs(side).reshape(*self.waves.shape, *side.shape[1:])
            for side in hull_pressure(
                cells.seaway, self._vertical(cells), lateral_response(cells, self.masses, roll)
            )
        )
        return port, starboard

    def roll_period(self, roll: Roll) -> float:
        """The natural period, in s."""
        return 2 * np.pi / natural_roll(self._cells(0).seaway, self.masses, roll)[0]

    def _vertical(self, cells: Cells) -> GirderResponse:
        return respond(vertical_forces(cells), self.masses, cells.seaway.waves.encounter)

    def _cells(self, speed: float) -> Cells:
        if speed not in self._by_speed:
            seaway = Seaway(self.strips, self._diffraction, speed, self.density)
            self._by_speed[speed] = Cells(seaway, self.masses.cuts)
        return self._by_speed[speed]

    @cached_property
    def _by_speed(self) -> dict[float, Cells]:
        return {}

    @cached_property
    def _diffraction(self) -> Diffraction:
        frequencies = self.waves.frequencies
        flow = solve_sections(self.strips.nodes, frequencies.min(), _GREATEST_ENCOUNTER * frequencies.max())
        return Diffraction(flow, self.waves)

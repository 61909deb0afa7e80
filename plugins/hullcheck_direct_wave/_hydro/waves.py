"""The regular waves for which responses are computed."""

import attrs
import numpy as np

from hullcheck import GRAVITY
from hullcheck_direct_wave._hydro.arrays import Floats


@attrs.frozen
class Waves:
    """Every frequency at every heading. A flat index runs over the headings fastest."""

    frequencies: Floats
    headings: Floats
    """Degrees from the bow's direction to the waves' direction of travel: 180 is head seas."""
    speed: float = 0.0
    """The ship's, m/s."""

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.frequencies), len(self.headings)

    @property
    def frequency(self) -> Floats:
        return np.repeat(self.frequencies, len(self.headings))

    @property
    def heading(self) -> Floats:
        """Radians."""
        return np.tile(np.radians(self.headings), len(self.frequencies))

    @property
    def number(self) -> Floats:
        return self.frequency**2 / GRAVITY

    @property
    def along(self) -> Floats:
        """The wave number's part along the ship."""
        return self.number * np.cos(self.heading)

    @property
    def encounter(self) -> Floats:
        """Negative where the ship overtakes the waves.

        At zero the unrestrained motions are infinite though their rates and all pressures are finite, so the
        value is kept slightly away from zero.
        """
        encounter = self.frequency - self.speed * self.along
        return np.copysign(np.maximum(np.abs(encounter), 1e-3 * self.frequency), encounter)

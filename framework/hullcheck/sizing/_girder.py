"""How the hull girder's bending stress at a height depends on the sizes."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Self

import numpy as np
from attrs import frozen

from hullcheck._model.units import Floats
from hullcheck.mechanics.sections import Properties
from hullcheck.sizing._variables import Variable
from hullcheck.structure import Structure
from hullcheck.structure._parts import SECTION

_NEAR_AXIS = 0.1
"""A fibre nearer to the neutral axis than this share of the depth counts as this far from it."""


@frozen
class Girders:
    """For each section: the area that one unit of each variable adds, and its two moments about the baseline.

    A height of NaN stands for the inertia alone.
    """

    moments: Mapping[str, Floats]

    @classmethod
    def of(cls, variables: Sequence[Variable], structure: Structure) -> Self:
        moments: dict[str, Floats] = defaultdict(lambda: np.zeros((3, len(variables))))
        for index, variable in enumerate(variables):
            for part in (structure.part(number) for slot in variable.slots for number in slot.parts):
                if part.entry == SECTION:
                    sides = 1 if max(map(abs, part.y)) < 1e-6 else 2
                    area = sides * (1e-6 if part.profile else 1e-3 * np.hypot(np.ptp(part.y), np.ptp(part.z)))
                    z = np.mean(part.z)
                    moments[part.section][:, index] += area * np.array(
                        [1, z, z**2 + np.ptp(part.z) ** 2 / 12]
                    )
        return cls(moments)

    @staticmethod
    def log_stress(whole: Properties, heights: Floats) -> Floats:
        """Under a unit moment."""
        levers = np.maximum(np.abs(heights - whole.neutral_axis), _NEAR_AXIS * (whole.top - whole.bottom))
        return np.log(np.nan_to_num(levers, nan=1.0) / whole.inertia)

    def slopes(self, section: str, whole: Properties, heights: Floats) -> Floats:
        """The change of `log_stress` for one unit of each variable, along a new last axis."""
        (area, first, second), axis = self.moments[section], whole.neutral_axis
        levers = heights - axis
        levers = np.where(np.abs(levers) > _NEAR_AXIS * (whole.top - whole.bottom), levers, np.inf)
        stiffer = (second - 2 * axis * first + axis**2 * area) / whole.inertia
        return -stiffer - (first - axis * area) / whole.area / levers[..., None]

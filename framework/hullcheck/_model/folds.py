"""The horizontal corrugations of an upright plate."""

import math

import numpy as np
from attrs import frozen

from hullcheck._model.units import Floats


@frozen
class HorizontalFolds:
    """Sizes are in m. The plate begins and ends in the middle of a web, and its lowest flange is outboard or to port.

    `count` is the number of its flanges. It is even, so the next strake carries on where this one ends.
    """

    depth: float
    rise: float
    """The height of a web."""
    pitch: float
    """The height of one flange and one web."""
    count: int

    @classmethod
    def fitted(cls, height: float, depth: float, flange: float, angle: float) -> "HorizontalFolds":
        """With the flanges widened or narrowed to fit a plate of this height. `angle` is in degrees."""
        rise = depth / math.tan(math.radians(angle))
        count = 2 * max(1, round(height / (flange + rise) / 2))
        return cls(depth, rise, height / count, count)

    @property
    def flange(self) -> float:
        """The breadth of a flange."""
        return self.pitch - self.rise

    @property
    def web(self) -> float:
        """The breadth of a web, along its slope."""
        return math.hypot(self.depth, self.rise)

    @property
    def girth(self) -> float:
        """The length of the whole plate along its folds."""
        return self.count * (self.flange + self.web)

    @property
    def knuckles(self) -> Floats:
        """The girth from either end to each knuckle."""
        return self._to_knuckles(self.web)

    @property
    def line(self) -> Floats:
        """The ends and the knuckles, as [offset from the middle plane, height above the lower end]."""
        offsets = np.repeat(self.depth / 2 * (-1.0) ** np.arange(self.count), 2)
        inner = np.column_stack([offsets, self._to_knuckles(self.rise)])
        return np.vstack([(0, 0), inner, (0, self.count * self.pitch)])

    def _to_knuckles(self, web: float) -> Floats:
        return np.add.outer(
            (self.flange + web) * np.arange(self.count), [web / 2, web / 2 + self.flange]
        ).ravel()

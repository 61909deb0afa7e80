"""A quantity per metre of length."""

from typing import Self

import numpy as np
from attrs import frozen

from hullcheck._model.units import Floats


@frozen(eq=False)
class Distribution:
    """A quantity per metre of length. It is linear between its points, and zero beyond them."""

    x: Floats
    """The positions, in m. They never decrease. A repeated position makes a jump."""
    y: Floats
    """The value at each position."""

    @classmethod
    def from_intervals(cls, grid: Floats, start: Floats, end: Floats) -> Self:
        """Make one from its values at the start and the end of each interval of `grid`."""
        x, y = np.repeat(grid, 2)[1:-1], np.column_stack([start, end]).ravel()
        keep = np.ones(x.size, dtype=bool)
        keep[2::2] = np.abs(start[1:] - end[:-1]) > 1e-12 * np.abs(y).max()
        return cls(x[keep], y[keep])

    def on_intervals(self, grid: Floats) -> tuple[Floats, Floats]:
        """Its values at the start and the end of each interval of a `grid` that includes its own points."""
        middle = (grid[:-1] + grid[1:]) / 2
        after = np.searchsorted(self.x, middle)
        inside = (after > 0) & (after < self.x.size)
        after = np.clip(after, 1, self.x.size - 1)
        x0, y0 = self.x[after - 1], self.y[after - 1]
        run = self.x[after] - x0
        slope = (self.y[after] - y0) / np.where(run > 0, run, 1.0)
        return (y0 + slope * (grid[:-1] - x0)) * inside, (y0 + slope * (grid[1:] - x0)) * inside

    def scaled(self, factor: float) -> "Distribution":
        """A copy with every value multiplied by `factor`."""
        return Distribution(self.x, self.y * factor)

    @property
    def total(self) -> float:
        """Its integral over the length."""
        return float(np.diff(self.x) @ (self.y[:-1] + self.y[1:]) / 2)

    @property
    def centre(self) -> float:
        """The x of its centroid."""
        x0, x1, y0, y1 = self.x[:-1], self.x[1:], self.y[:-1], self.y[1:]
        return float((x1 - x0) @ (y0 * (2 * x0 + x1) + y1 * (x0 + 2 * x1)) / 6 / self.total)

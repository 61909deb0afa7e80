"""The real shape of a tank: its box, cut by the hull and its outline, minus the tanks inside it."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck._model.distribution import Distribution
from hullcheck._model.errors import InputError
from hullcheck._model.hull import Hull
from hullcheck._model.loading import Tank
from hullcheck._model.ship import Ship
from hullcheck._model.units import Floats

_SLICES = 16
_LAYERS = 96


@frozen(eq=False)
class TankSpace:
    """A tank cut into slices and layers. Volumes are net of permeability, and surfaces are horizontal.

    `around` are the tanks that are deducted from it.
    """

    tank: Tank
    """The tank, as the ship has it."""
    around: tuple[Tank, ...]
    _hull: Hull | None
    _x: Floats
    _z: Floats
    _width: Floats
    _below: Floats
    _layers: Floats

    @classmethod
    def of(cls, tank: Tank, ship: Ship) -> Self:
        """Without a hull, only the outline and the other tanks cut the box."""
        around, hull = wrapped_tanks(tank, ship.tanks), ship.hull
        x, z = _grid(tank, around, hull)
        middle_x, middle_z, rise = (x[:-1] + x[1:]) / 2, (z[:-1] + z[1:]) / 2, np.diff(z)
        shape = (2, middle_x.size, middle_z.size)
        low, high = (np.broadcast_to(side, shape) for side in _sides(tank, middle_z))
        if hull:
            half = np.diff(hull.immersed(x[:, None], z)[0], axis=1) / rise / 2
            half = (
                np.stack([half[:-1], half[1:]]) * ((middle_x > hull.x[0]) & (middle_x < hull.x[-1]))[:, None]
            )
            low, high = np.clip(low, -half, half), np.clip(high, -half, half)
        moments = _moments(low, high) - _covered(around, middle_x, middle_z, low, high)
        moments[:, moments[0] < 1e-9] = 0.0
        # Each layer's area, and its first and second moments about the centreline.
        layers = np.einsum("mexz,x->mz", moments, np.diff(x) / 2)
        wet = np.flatnonzero(layers[0] > 0)
        if not wet.size:
            cause = (
                "has no volume: it lies outside the hull or its outline, or within the tanks that are "
                "deducted from it"
            )
            raise InputError(cause, place=f"tank '{tank.name}'")
        kept = slice(wet[0], wet[-1] + 1)
        width = moments[0][..., kept]
        below = np.cumsum(np.insert(width * rise[kept], 0, 0.0, axis=2), axis=2)
        return cls(tank, around, hull, x, z[wet[0] : wet[-1] + 2], width, below, layers[:, kept])

    @property
    def bottom(self) -> float:
        """The height of its lowest point, in m."""
        return float(self._z[0])

    @property
    def top(self) -> float:
        """The height of its highest point, in m."""
        return float(self._z[-1])

    @property
    def volume(self) -> float:
        """In m³."""
        return float(self._layers[0] @ np.diff(self._z)) * self.tank.permeability

    def level(self, share: float) -> float:
        """The height above the baseline of the surface when that share of the volume is filled."""
        volumes = np.concatenate([[0.0], np.cumsum(self._layers[0] * np.diff(self._z))])
        return float(np.interp(share * volumes[-1], volumes, self._z))

    def contents(self, level: float) -> tuple[Distribution, float, float]:
        """The liquid below `level`: its sectional area along the length, and the y and z of its centre."""
        layer = self._layer(level)
        depths = np.clip(level - self._z[:-1], 0.0, np.diff(self._z))
        area = (self._below[..., layer] + self._width[..., layer] * depths[layer]) * self.tank.permeability
        volume = self._layers[0] @ depths
        if volume <= 0:
            return Distribution.from_intervals(self._x, *area), 0.0, self.bottom
        height = (self._layers[0] * depths) @ (self._z[:-1] + depths / 2) / volume
        return (
            Distribution.from_intervals(self._x, *area),
            float(self._layers[1] @ depths / volume),
            float(height),
        )

    def surface(self, level: float) -> tuple[float, float, float]:
        """The free surface at `level`: its length, its greatest breadth, and its second moment in heel (m⁴)."""
        layer = self._layer(level)
        area, first, second = self._layers[:, layer]
        if area <= 0:
            return 0.0, 0.0, 0.0
        width = self._width[..., layer]
        wet = np.flatnonzero(width.max(axis=0) > 0)
        length = self._x[wet[-1] + 1] - self._x[wet[0]]
        return float(length), float(width.max()), float(second - first**2 / area) * self.tank.permeability

    def contains(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> np.ndarray:
        """Whether each point is inside it."""
        along, across, up = np.broadcast_arrays(*(np.asarray(each, dtype=float) for each in (x, y, z)))

        def within(tank: Tank) -> np.ndarray:
            low, high = _sides(tank, up)
            return (along > tank.x[0]) & (along < tank.x[1]) & (across > low) & (across < high)

        inside = within(self.tank)
        for other in self.around:
            inside &= ~within(other)
        return inside & (2 * np.abs(across) < self._hull.immersed(along, up)[1]) if self._hull else inside

    def overlaps(self, other: "TankSpace") -> bool:
        """Whether the two share any space."""
        first, second = self.tank, other.tank
        if first in other.around or second in self.around or not _boxes_meet(first, second):
            return False
        shares = (np.arange(24) + 0.5) / 24
        x, y, z = (low + (high - low) * shares for low, high in _common_box(first, second))
        points = x[:, None, None], y[:, None], z
        return bool((self.contains(*points) & other.contains(*points)).any())

    def _layer(self, level: float) -> int:
        return min(max(int(np.searchsorted(self._z, level)) - 1, 0), self._z.size - 2)


def _common_box(first: Tank, second: Tank) -> list[tuple[float, float]]:
    axes = zip((first.x, first.y, first.z), (second.x, second.y, second.z), strict=True)
    return [(max(one[0], two[0]), min(one[1], two[1])) for one, two in axes]


def _boxes_meet(first: Tank, second: Tank) -> bool:
    return all(high - low > 1e-6 for low, high in _common_box(first, second))


def wrapped_tanks(tank: Tank, tanks: Sequence[Tank]) -> tuple[Tank, ...]:
    if tank.around is not None:
        return tuple(other for other in tanks if other.name in tank.around)
    return tuple(
        other
        for other in tanks
        if tank.kind == "ballast" != other.kind
        and tank.name not in (other.around or ())
        and _boxes_meet(tank, other)
    )


def _grid(tank: Tank, around: Sequence[Tank], hull: Hull | None) -> tuple[Floats, Floats]:
    """Slices and layers with a boundary at every break in the shape."""
    x = [end for each in around for end in each.x]
    z = [height for each in (tank, *around) for height in (*each.z, *(corner[1] for corner in each.outline))]
    (aft, fore), (bottom, top) = tank.x, tank.z
    if hull:
        x += list(hull.x)
        near = [station for station in hull.stations if aft <= station.x <= fore] or hull.stations
        z += [height for station in near for height in (station.z.min(), station.z.max())]
        z += [hull.bottom, hull.top]
        bottom, top = np.clip((bottom, top), hull.bottom, hull.top)
    return _breaks(tank.x, [*x, *np.linspace(aft, fore, _SLICES + 1)]), _breaks(
        tank.z, [*z, *np.linspace(bottom, top, _LAYERS + 1)]
    )


def _breaks(ends: tuple[float, float], points: Sequence[float]) -> Floats:
    inner = np.unique(np.round(points, 9))
    return np.concatenate([[ends[0]], inner[(inner > ends[0] + 1e-7) & (inner < ends[1] - 1e-7)], [ends[1]]])


def _sides(tank: Tank, z: Floats) -> tuple[Floats, Floats]:
    """The least and greatest y of a tank at each height. They coincide where it has no width."""
    low, high = np.full(z.shape, float(tank.y[0])), np.full(z.shape, float(tank.y[1]))
    if corners := tank.outline:
        least, greatest = np.full(z.shape, np.inf), np.full(z.shape, -np.inf)
        for (y0, z0), (y1, z1) in zip(corners, corners[1:] + corners[:1], strict=True):
            if z0 != z1:
                crossing = np.where((z - z0) * (z - z1) <= 0, y0 + (y1 - y0) * (z - z0) / (z1 - z0), np.nan)
                least, greatest = np.fmin(least, crossing), np.fmax(greatest, crossing)
        low, high = np.clip(least, low, high), np.clip(greatest, low, high)
    return low, np.where((z > tank.z[0]) & (z < tank.z[1]), np.maximum(low, high), low)


def _moments(low: Floats, high: Floats) -> Floats:
    return np.stack([(high**power - low**power) / power for power in (1, 2, 3)])


def _covered(tanks: Sequence[Tank], x: Floats, z: Floats, low: Floats, high: Floats) -> Floats:
    """The moments of the parts of each strip from `low` to `high` that lie in any of `tanks`."""
    total = np.zeros((3, *low.shape))
    if not tanks:
        return total
    spans = []
    for tank in tanks:
        start, end = (np.clip(side, low, high) for side in _sides(tank, z))
        spans.append((start, np.where(((x > tank.x[0]) & (x < tank.x[1]))[:, None], end, start)))
    starts, ends = np.array(spans).swapaxes(0, 1)
    order = np.argsort(starts, axis=0)
    reached = low
    for start, end in zip(*(np.take_along_axis(each, order, 0) for each in (starts, ends)), strict=True):
        start, reached = np.maximum(start, reached), np.maximum(end, reached)
        total += _moments(start, reached)
    return total

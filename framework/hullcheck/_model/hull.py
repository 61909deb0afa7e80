"""The hull's shape: half sections at stations, and the Bonjean curves that follow from them."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np
from attrs import field, frozen
from numpy.typing import ArrayLike

from hullcheck._model.errors import InputError
from hullcheck._model.units import Floats


def _read_only(values: ArrayLike) -> Floats:
    array = np.array(values, dtype=float)
    array.flags.writeable = False
    return array


@frozen(eq=False)
class Station:
    """The port half of one section of the hull, as points in order from the keel to the deck.

    Horizontal lines close it to the centreline at both ends. It may touch the centreline on its way, as between a
    bulb and the stem. It may also turn downwards, as in a tunnel.
    """

    x: float = field(converter=float)
    """Its position, in m."""
    y: Floats = field(converter=_read_only)
    """The half breadth of each point, in m."""
    z: Floats = field(converter=_read_only)
    """The height of each point, in m."""

    def __attrs_post_init__(self) -> None:
        place = f"station at x = {self.x:g}"
        if self.y.ndim != 1 or self.y.shape != self.z.shape or not self.y.size:
            raise InputError("needs one height for each half breadth", place=place)
        if not np.isfinite([*self.y, *self.z, self.x]).all():
            raise InputError("has a coordinate that is not a finite number", place=place)
        if self.y.min() < 0:
            raise InputError("has a negative half breadth; give only the port half", place=place)
        _, breadth_below, breadth_above = self._layers()
        if min(breadth_below.min(), breadth_above.min()) < -0.02 * self.y.max() - 1e-9:
            raise InputError("its points must run in order from the keel to the deck", place=place)

    @property
    def girth(self) -> float:
        """The length round the whole section, deck included, in m."""
        y, z = np.r_[0, self.y, 0], np.r_[self.z[0], self.z, self.z[-1]]
        off_centre = (y[:-1] > 0) | (y[1:] > 0)
        return float(2 * np.hypot(np.diff(y), np.diff(z))[off_centre].sum())

    def _layers(self) -> tuple[Floats, Floats, Floats]:
        """The heights of the points, and the full breadth at the bottom and the top of the layer above each."""
        levels = np.unique(self.z)
        rise = np.diff(self.z)
        foot, head = np.zeros(levels.size), np.zeros(levels.size)
        index = np.searchsorted(levels, self.z)
        first, count = np.minimum(index[:-1], index[1:]), np.abs(np.diff(index))
        edge = np.repeat(np.arange(rise.size), count)
        layer = first[edge] + np.arange(edge.size) - np.repeat(np.cumsum(count) - count, count)
        for breadth, level in ((foot, levels[layer]), (head, levels[layer + 1])):
            y = self.y[edge] + np.diff(self.y)[edge] * ((level - self.z[edge]) / rise[edge])
            np.add.at(breadth, layer, 2 * np.sign(rise[edge]) * y)
        return levels, foot, head


@frozen(eq=False)
class _Bonjean:
    """The layers of all stations in one sorted table, so that one search serves every section."""

    order: Floats
    stride: float
    level: Floats
    thickness: Floats
    foot: Floats
    flare: Floats
    area: Floats
    moment: Floats

    @classmethod
    def of(cls, stations: Sequence[Station], bottom: float, top: float) -> Self:
        stride = top - bottom + 4.0
        columns = []
        for number, station in enumerate(stations):
            level, foot, head = (
                np.r_[first, column]
                for first, column in zip((bottom - 2.0, 0, 0), station._layers(), strict=True)
            )
            thickness = np.diff(level, append=top + 2.0)
            area = (foot + head) / 2 * thickness
            moment = area * level + (foot / 6 + head / 3) * thickness**2
            below = [np.cumsum(part) - part for part in (area, moment)]
            columns.append((level + number * stride, level, thickness, foot, head - foot, *below))
        order, *rest = (np.concatenate(column) for column in zip(*columns, strict=True))
        return cls(order, stride, *rest)


@frozen(eq=False, slots=False)
class Hull:
    """A symmetric monohull. Between stations, the breadth at each height varies linearly."""

    stations: tuple[Station, ...]
    """At least two stations, from aft to forward."""
    assumptions: tuple[str, ...] = ()
    """What the hull reader had to assume. The report lists them."""

    def __attrs_post_init__(self) -> None:
        if len(self.stations) < 2:
            raise InputError("a hull needs at least two stations")
        for aft, fore in pairwise(self.stations):
            if fore.x <= aft.x:
                raise InputError(
                    f"stations must be in order from aft to forward, but x = {fore.x:g} follows x = {aft.x:g}"
                )
        if not self.volume_below(self.top) > 0:
            raise InputError("the hull encloses no volume")

    @classmethod
    def from_points(cls, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Self:
        """Make a hull from points. Those with the same x form a station, in order from the keel or from the deck."""
        along, across, up = (np.asarray(values, dtype=float) for values in (x, y, z))
        order = np.argsort(along, kind="stable")
        positions, starts = np.unique(along[order], return_index=True)
        stations = []
        for position, rows in zip(positions, np.split(order, starts[1:]), strict=False):
            upwards = rows if up[rows[0]] <= up[rows[-1]] else rows[::-1]
            stations.append(Station(position, across[upwards], up[upwards]))
        return cls(tuple(stations))

    @classmethod
    def box(cls, length: float, breadth: float, depth: float) -> Self:
        """Make a rectangular hull that starts at x = 0."""
        half = breadth / 2
        return cls(tuple(Station(x, [0, half, half], [0, 0, depth]) for x in (0, length)))

    @cached_property
    def x(self) -> Floats:
        """The stations' positions."""
        return _read_only([station.x for station in self.stations])

    @cached_property
    def bottom(self) -> float:
        """The height of the lowest point, negative below the baseline."""
        return float(min(station.z.min() for station in self.stations))

    @cached_property
    def top(self) -> float:
        """The height of the highest point."""
        return float(max(station.z.max() for station in self.stations))

    def immersed(self, x: ArrayLike, z: ArrayLike) -> tuple[Floats, Floats]:
        """The sectional area below `z` (m²) and the full breadth at `z` (m). Both are 0 beyond the ends."""
        area, breadth, _ = self._read(x, z)
        return area, breadth

    def area_moment(self, x: ArrayLike, z: ArrayLike) -> Floats:
        """The first moment about the baseline of the sectional area below `z`, in m³."""
        return self._read(x, z, with_moment=True)[2]

    def volume_below(self, z: float) -> float:
        """The volume under a level waterline, in m³."""
        return float(np.trapezoid(self.immersed(self.x, z)[0], self.x))

    @cached_property
    def _bonjean(self) -> _Bonjean:
        return _Bonjean.of(self.stations, self.bottom, self.top)

    def _read(self, x: ArrayLike, z: ArrayLike, with_moment: bool = False) -> tuple[Floats, Floats, Floats]:
        along, height = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(z, dtype=float))
        height = np.clip(height, self.bottom - 1.0, self.top + 1.0)
        aft = np.clip(np.searchsorted(self.x, along, side="right") - 1, 0, self.x.size - 2)
        share = (along - self.x[aft]) / (self.x[aft + 1] - self.x[aft])
        weights = np.stack([1 - share, share]) * ((share >= 0) & (share <= 1))

        table = self._bonjean
        # A height on a layer's boundary belongs to the layer below, so that the deck has its breadth.
        layer = np.searchsorted(table.order, height + np.stack([aft, aft + 1]) * table.stride) - 1
        rise, foot = height - table.level[layer], table.foot[layer]
        breadth = foot + table.flare[layer] * np.clip(rise / table.thickness[layer], 0, 1)
        added = (foot + breadth) / 2 * rise
        area = ((table.area[layer] + added) * weights).sum(axis=0)
        moment = np.zeros(())
        if with_moment:
            own = added * table.level[layer] + (foot / 6 + breadth / 3) * rise**2
            moment = ((table.moment[layer] + own) * weights).sum(axis=0)
        return area, (breadth * weights).sum(axis=0), moment

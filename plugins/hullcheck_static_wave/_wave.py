"""The trochoidal wave, and the buoyancy of a hull in it."""

from itertools import pairwise

import numpy as np
from attrs import frozen

from hullcheck import Floats, Hull, Station
from hullcheck.mechanics.hydrostatics import Immersion
from hullcheck_static_wave._formulas import sub_trochoids, trochoid

_SMITH_LAYERS = 40
_OBLIQUE_STRIPS = 12


@frozen
class Wave:
    """`angle` is between the ship's centreline and the wave's travel, in radians."""

    height: float
    length: float
    smith: bool = False
    angle: float = 0.0

    @property
    def span(self) -> float:
        """The distance between crests along the centreline."""
        return self.length / np.cos(self.angle)

    def surface(self, x: Floats, crest: float) -> Floats:
        """Its height above its axis on the centreline, with a crest at x = `crest`."""
        return trochoid((x - crest) * np.cos(self.angle), self.length, self.height / 2)


class Buoyancy:
    """A hull in a wave. An oblique wave differs across the breadth, so the hull is then cut into strips."""

    def __init__(self, hull: Hull, wave: Wave) -> None:
        self._wave, self._depth = wave, hull.top - hull.bottom
        self._strips = [(hull, 0.0, 1.0)]
        if wave.angle:
            edges = np.linspace(0, max(station.y.max() for station in hull.stations), _OBLIQUE_STRIPS + 1)
            self._strips = []
            for inner, outer in pairwise(edges):
                strip = Hull(tuple(_between_buttocks(station, inner, outer) for station in hull.stations))
                self._strips += [(strip, side * (inner + outer) / 2, 0.5) for side in (1, -1)]

    def immersion(self, x: Floats, crest: float) -> Immersion:
        """The buoyant area at each `x` from the height of the wave's axis, with a crest at x = `crest`."""
        angle = self._wave.angle
        parts = [
            (strip, share, *self._layers((x - crest) * np.cos(angle) + y * np.sin(angle)))
            for strip, y, share in self._strips
        ]

        def immersed(axis: Floats) -> tuple[Floats, Floats]:
            total = np.zeros((2, x.size))
            for strip, share, heights, weights in parts:
                total += share * (weights * np.array(strip.immersed(x, axis + heights))).sum(axis=1)
            return total[0], total[1]

        return immersed

    def _layers(self, distance: Floats) -> tuple[Floats, Floats]:
        """The heights of the layers above the axis, and the factor on the area under each in the buoyancy."""
        wave = self._wave
        if not wave.smith:
            return trochoid(distance, wave.length, wave.height / 2)[None], np.ones((1, 1))
        centres = np.linspace(0, -(self._depth + wave.height), _SMITH_LAYERS + 1)
        heights, heads = sub_trochoids(distance, wave.length, wave.height / 2, centres)
        # Each layer has its own pressure gradient. Below the last layer, the gradient is that of still water.
        gradient = np.diff(heads)[:, None] / -np.diff(heights, axis=0)
        return heights, np.diff(gradient, axis=0, prepend=0.0, append=1.0)


def _between_buttocks(station: Station, inner: float, outer: float) -> Station:
    """The part of a section between two buttocks, shifted to the centreline."""
    y, along = station.y, np.arange(station.y.size, dtype=float)
    crossings = [along]
    for buttock in (inner, outer):
        (edges,) = np.nonzero((y[:-1] - buttock) * (y[1:] - buttock) < 0)
        crossings.append(edges + (buttock - y[edges]) / (y[edges + 1] - y[edges]))
    points = np.unique(np.concatenate(crossings))
    breadths = np.clip(np.interp(points, along, y), inner, outer) - inner
    return Station(station.x, breadths, np.interp(points, along, station.z))

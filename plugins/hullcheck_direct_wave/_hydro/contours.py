"""Cut half sections at the waterline and divide what is wet into panels."""

from collections.abc import Callable

import attrs
import numpy as np

from hullcheck_direct_wave._hydro.arrays import Complexes, Floats, midpoints

# A contour is complex, y + iz, and runs from the keel up the port side.
_LEAST_IMMERSION = 1e-3  # m
_LEAST_HALF_BREADTH = 1e-3  # of the draught: a thinner half breadth is the centreline
_SAMPLES = 192
_SMOOTHING = np.hanning(25) / np.hanning(25).sum()
_LEAST_PANELS = 4


@attrs.frozen
class WetHull:
    """A hull at its floating position."""

    stations: Floats
    """Where the offsets are given; the hull ends at the first and the last."""
    section: Callable[[float], Complexes]
    """The half section at x, from keel to deck edge, with z from the baseline."""
    draught: Callable[[float], float]

    def contour(self, x: float) -> Complexes:
        """The wet part of the section at x; empty where it is dry."""
        return wet_part(self.section(x) - 1j * self.draught(x))

    def wet_ends(self) -> tuple[float, float]:
        """The aftmost and foremost x with anything under water."""
        return self._wet_end(self.stations), self._wet_end(self.stations[::-1])

    def _wet_end(self, stations: Floats) -> float:
        first = next((i for i, x in enumerate(stations) if len(self.contour(x))), None)
        if first is None:
            raise ValueError("no station of the hull is under water")
        dry, wet = float(stations[max(first - 1, 0)]), float(stations[first])
        for _ in range(7 if first else 0):
            middle = (dry + wet) / 2
            dry, wet = (dry, middle) if len(self.contour(middle)) else (middle, wet)
        return wet


@attrs.frozen
class Strips:
    """Slices of the wet hull, each with the panelled section at its middle."""

    edges: Floats
    nodes: Complexes
    """[strip, node]. A panel with both nodes on the centreline is not a surface. It only connects two parts."""

    @property
    def x(self) -> Floats:
        return midpoints(self.edges)


def cut_strips(hull: WetHull, count: int, panels: int) -> Strips:
    """`count` strips, shorter towards the ends where the shape changes fastest."""
    edges = graded(*hull.wet_ends(), count)
    return Strips(edges, np.array([panel_nodes(hull.contour(x), panels) for x in midpoints(edges)]))


def graded(start: float, end: float, count: int) -> Floats:
    """Edges of `count` intervals, those at the ends a third as long as those in the middle."""
    t = np.linspace(0, 1, count + 1)
    return start + (end - start) * (t - np.sin(2 * np.pi * t) / (4 * np.pi))


def wet_part(points: Complexes) -> Complexes:
    """The contour from the centreline up to z = 0, without the stem or skeg line at either end."""
    under = np.flatnonzero(points.imag < -_LEAST_IMMERSION)
    if not len(under):
        return points[:0]
    wet = points[: under[-1] + 1]
    if len(wet) < len(points):
        below, above = wet[-1], points[len(wet)]
        share = min(1.0, below.imag / (below.imag - above.imag))
        wet = np.append(wet, (below + share * (above - below)).real)
    else:
        wet = np.append(wet, 1j * wet[-1].imag)  # a section wholly under water is closed by its deck
    # A tunnel's roof above the waterline is brought just under it, to keep one contour.
    depth = np.append(np.minimum(wet.imag[:-1], -_LEAST_IMMERSION), wet.imag[-1])
    wet = np.append(
        1j * depth[0], np.where(wet.real > -_LEAST_HALF_BREADTH * depth.min(), wet.real, 0) + 1j * depth
    )
    off_centre = np.flatnonzero(wet.real > 0)
    return wet[off_centre[0] - 1 : off_centre[-1] + 2] if len(off_centre) else points[:0]


def panel_nodes(contour: Complexes, panels: int) -> Complexes:
    """Nodes of exactly `panels` panels. Parts that are joined only by the centreline are divided separately."""
    if not len(contour):
        return -1j * np.linspace(2, 1, panels + 1)
    bridges = np.flatnonzero((contour.real[1:] == 0) & (contour.real[:-1] == 0))
    parts = [part for part in np.split(contour, bridges + 1) if part.real.any()]
    girths = np.array([np.abs(np.diff(part)).sum() for part in parts])
    kept = np.sort(np.argsort(girths)[-(panels // (_LEAST_PANELS + 1)) :])
    spare = panels + 1 - len(kept) * (_LEAST_PANELS + 1)
    shares = np.diff(np.round(spare * np.cumsum(girths[kept]) / girths[kept].sum()), prepend=0)
    nodes = np.concatenate(
        [divide(parts[i], _LEAST_PANELS + int(share)) for i, share in zip(kept, shares, strict=True)]
    )
    # Parts that touch are moved a little apart, so that the bridge between them has a direction.
    nodes[:-1][np.abs(np.diff(nodes)) < 1e-9] -= 1j * _LEAST_IMMERSION
    return nodes


def divide(contour: Complexes, panels: int) -> Complexes:
    """Nodes along a contour, closer where it turns and near the surface, where short waves act."""
    girth = np.append(0, np.cumsum(np.abs(np.diff(contour))))
    along = np.linspace(0, girth[-1], _SAMPLES + 1)
    samples = np.interp(along, girth, contour)
    chords = np.diff(samples)
    turn = np.abs(np.angle(chords[1:] * chords[:-1].conj()))
    turning = np.convolve(midpoints(np.pad(turn, 1)), _SMOOTHING, mode="same")
    to_surface = midpoints(np.abs(samples - samples[-1].real))
    density = (1 + 2.5 * np.exp(-8 * to_surface / girth[-1])) / _SAMPLES + 0.2 * turning
    measure = np.append(0, np.cumsum(density))
    nodes = np.interp(np.linspace(0, measure[-1], panels + 1), measure, along)
    return np.interp(_onto_knuckles(nodes, girth, contour), girth, contour)


def _onto_knuckles(nodes: Floats, girth: Floats, contour: Complexes) -> Floats:
    """Move the nearest inner node onto each sharp corner, so that no panel cuts it off."""
    reach = girth[-1] / _SAMPLES
    before, after = (np.interp(girth + step, girth, contour) for step in (-reach, reach))
    turn = np.abs(np.angle((after - contour) * (contour - before).conj()))
    moved = nodes.copy()
    for corner in np.argsort(turn)[np.sort(turn) > np.pi / 5]:
        nearest = int(np.argmin(np.abs(nodes - girth[corner])))
        if 0 < nearest < len(nodes) - 1 and np.abs(np.delete(moved, nearest) - girth[corner]).min() > reach:
            moved[nearest] = girth[corner]
    return moved

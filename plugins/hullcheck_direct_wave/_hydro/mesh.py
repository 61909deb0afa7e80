"""Loft the wet sections into quadrilaterals on the port side."""

import attrs
import numpy as np

from hullcheck_direct_wave._hydro.arrays import Floats
from hullcheck_direct_wave._hydro.contours import WetHull, divide, graded


@attrs.frozen
class HalfMesh:
    """Corners [panel, 4, xyz], anticlockwise seen from the water; a triangle repeats a corner."""

    hull: Floats
    lid: Floats
    """The waterplane inside the hull, which keeps irregular frequencies out of the solution."""

    @property
    def longest_side(self) -> float:
        return float(np.linalg.norm(self.hull - np.roll(self.hull, 1, axis=1), axis=-1).max())


def loft(hull: WetHull, lengthwise: int, girthwise: int) -> HalfMesh:
    """A closed mesh of `lengthwise` by `girthwise` panels, and more on a transom or a blunt end."""
    stations = graded(*hull.wet_ends(), lengthwise)
    rings = np.array([_ring(hull, x, girthwise) for x in stations])
    across = max(2, girthwise // 3)
    aft, fore = (_inner_rings(ring, across, rings[..., 1].max()) for ring in (rings[0], rings[-1]))
    surface = np.concatenate([aft[::-1], rings, fore])
    waterplane = _inner_rings(rings[:, -1], across, 0.0, start=0).swapaxes(0, 1)
    return HalfMesh(_quadrilaterals(surface), _quadrilaterals(waterplane[:, ::-1]))


def areas(corners: Floats) -> Floats:
    """Each panel's area times its normal."""
    return np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2


def _ring(hull: WetHull, x: float, panels: int) -> Floats:
    """Nodes round one station. The last is on the waterline, above a bulb too, to close the stem."""
    contour = hull.contour(x)
    nodes = divide(contour, panels) if len(contour) else np.zeros(panels + 1, complex)
    nodes = np.append(nodes, nodes[-1].real)
    return np.column_stack([np.full(len(nodes), x), nodes.real, nodes.imag])


def _inner_rings(ring: Floats, steps: int, widest: float, start: int = 1) -> Floats:
    """Copies of the ring drawn in to the centreline, in fewer steps where it is narrower than `widest`."""
    if widest:
        steps = max(1, round(steps * ring[:, 1].max() / widest))
    return np.array([ring * [1, share, 1] for share in np.linspace(1, 0, steps + 1)[start:]])


def _quadrilaterals(grid: Floats) -> Floats:
    """The panels of a grid [along, round, xyz] that have an area and lie off the centreplane."""
    corners = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2).reshape(-1, 4, 3)
    size = np.linalg.norm(areas(corners), axis=1)
    return corners[(size > 1e-6 * size.max()) & corners[..., 1].any(axis=1)]

"""The hydrostatic particulars at given waterlines."""

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck._model.hull import Hull
from hullcheck._model.units import Floats


@frozen(eq=False)
class Hydrostatics:
    """The hydrostatic particulars, with one entry for each waterline. A centre is NaN if nothing is immersed."""

    volume: Floats
    """The displaced volume, in m³."""
    lcb: Floats
    """The x of the centre of buoyancy, in m."""
    kb: Floats
    """The z of the centre of buoyancy, in m."""
    waterplane: Floats
    """The area of the waterplane, in m²."""
    lcf: Floats
    """The x of the centre of flotation, in m."""
    bm_transverse: Floats
    """The transverse metacentric radius, in m."""
    bm_longitudinal: Floats
    """The longitudinal metacentric radius, in m."""


def hydrostatics(hull: Hull, draught: ArrayLike, slope: float = 0.0) -> Hydrostatics:
    """The particulars under each waterline z = draught + slope·x."""
    # Two Gauss points to an interval are exact for a level waterline, the breadth's cube included.
    grid = np.union1d(hull.x, np.linspace(hull.x[0], hull.x[-1], 41))
    step = np.diff(grid)
    x = (grid[:-1, None] + step[:, None] * (0.5 + np.array([-0.5, 0.5]) / np.sqrt(3))).ravel()
    weights = np.repeat(step / 2, 2)
    z = np.asarray(draught, dtype=float)[..., None] + slope * x
    area, breadth = hull.immersed(x, z)
    volume, waterplane = area @ weights, breadth @ weights
    with np.errstate(divide="ignore", invalid="ignore"):
        lcf = breadth @ (weights * x) / waterplane
        return Hydrostatics(
            volume=volume,
            lcb=area @ (weights * x) / volume,
            kb=hull.area_moment(x, z) @ weights / volume,
            waterplane=waterplane,
            lcf=lcf,
            bm_transverse=breadth**3 @ weights / 12 / volume,
            bm_longitudinal=(breadth @ (weights * x**2) - waterplane * lcf**2) / volume,
        )

"""Area, neutral axis and moment of inertia."""

import numpy as np
from attrs import frozen

from hullcheck._model.section import Plate, Section
from hullcheck._model.units import Floats
from hullcheck.mechanics.sections._geometry import chord_ends, copies, longitudinals, point_on


@frozen(kw_only=True, eq=False)
class Properties:
    """Of the whole section, in m. `bottom` and `top` bound the plates' mid-thickness lines.

    `plating` and `stiffening` have a row for each plate, for the plate itself and for its longitudinals:
    the area, and its first and second moments about the baseline, both sides together.
    """

    area: float
    """The area of the steel, in m²."""
    neutral_axis: float
    """The height of the neutral axis above the baseline, in m."""
    inertia: float
    """The second moment of area about the neutral axis, in m⁴."""
    bottom: float
    top: float
    plating: Floats
    stiffening: Floats


def properties(section: Section) -> Properties:
    """The properties for vertical bending. Each plate is a rectangle about its mid-thickness line."""
    plating = np.array([_moments(plate) for plate in section.plates])
    bars = longitudinals(section)
    height = bars.centroid[:, 1]
    each = np.column_stack([bars.area, bars.area * height, bars.area * height**2 + bars.inertia])
    stiffening = np.zeros_like(plating)
    np.add.at(stiffening, bars.plate, each * bars.copies[:, None])
    area, first, second = (plating + stiffening).sum(axis=0).tolist()
    heights = np.concatenate([point_on(plate, chord_ends(plate))[:, 1] for plate in section.plates])
    return Properties(
        area=area,
        neutral_axis=first / area,
        inertia=second - first**2 / area,
        bottom=float(heights.min()),
        top=float(heights.max()),
        plating=plating,
        stiffening=stiffening,
    )


def _moments(plate: Plate) -> Floats:
    cuts = chord_ends(plate)
    points, thickness = point_on(plate, cuts), plate.thickness / 1000
    run, rise = np.diff(points, axis=0).T
    area, height = np.diff(cuts) * thickness, (points[:-1, 1] + points[1:, 1]) / 2
    own = (rise**2 + thickness**2 * run**2 / (run**2 + rise**2)) / 12
    return copies(plate) * np.array([area.sum(), area @ height, area @ (height**2 + own)])

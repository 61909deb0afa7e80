"""Shear flow under a vertical shear force, in open and multi-cell sections alike.

Along a wall the flow falls by the first moment of the steel that it passes. What is left to find is the
flow at each wall's start. The shear strain summed along a wall is the difference in warping between its
joints, and the flows balance at every joint: one linear equation for each joint, and no search for cells.
By symmetry nothing flows across the centreline, and a plate on it gives half its thickness to each side.
"""

import numpy as np
from attrs import frozen

from hullcheck._model.section import Plate, Section
from hullcheck._model.units import Floats
from hullcheck.mechanics.sections._geometry import (
    Indices,
    Longitudinals,
    chord_ends,
    copies,
    longitudinals,
    point_on,
)
from hullcheck.mechanics.sections._network import network
from hullcheck.mechanics.sections._properties import properties

_STRIPS_IN_DEPTH = 40


@frozen(kw_only=True, eq=False)
class ShearFlow:
    """The flow for a unit shear force, in 1/m, at the two ends of short strips of the port half's plates.

    Strip i is the part `span[i]` of the plate `plate[i]`, between `points[i]` (2, 2). Strips end at every
    joint and longitudinal and at the neutral axis, so every peak is at an end. `flow` (n, 2) is positive
    towards the plate's `end` when the force acts upwards. `stress` is its size over the thickness, in N/mm²
    for each kN. `share` is the part of the force that each plate carries, both sides together.
    """

    plate: Indices
    span: Floats
    points: Floats
    flow: Floats
    stress: Floats
    share: Floats


@frozen(eq=False)
class _Wall:
    """A wall's strips, and the first moment passed since its start at each strip's start, middle and end."""

    cuts: Floats
    points: Floats
    passed: Floats
    total: float

    @property
    def mean(self) -> Floats:
        """Each strip's mean, by Simpson's rule, which is exact for it."""
        return self.passed @ (1 / 6, 4 / 6, 1 / 6)


def shear_flow(section: Section) -> ShearFlow:
    """Raises `InputError` if the plates of the section are not all joined."""
    net, whole, bars = network(section), properties(section), longitudinals(section)
    step = max(whole.top - whole.bottom, 1.0) / _STRIPS_IN_DEPTH
    plates = [section.plates[number] for number in net.plate]
    walls = [
        _wall(
            plate,
            span,
            _point_moments(bars, number, span, plate, whole.neutral_axis),
            whole.neutral_axis,
            step,
        )
        for plate, number, span in zip(plates, net.plate, net.span, strict=True)
    ]
    width = np.diff(net.span).ravel()
    stiffness = np.array([_half_thickness(plate) for plate in plates]) / width
    mean = np.array([wall.mean @ np.diff(wall.cuts) for wall in walls]) / width
    start = _starting_flows(net.ends, stiffness, mean, np.array([wall.total for wall in walls]))

    owner = np.repeat(net.plate, [len(wall.passed) for wall in walls])
    half = (
        np.concatenate([first - wall.passed for first, wall in zip(start, walls, strict=True)])
        / whole.inertia
    )
    points = np.concatenate([np.stack([wall.points[:-1], wall.points[1:]], axis=1) for wall in walls])
    flow = half[:, ::2] * np.array([2 / copies(plate) for plate in section.plates])[owner, None]
    force = 2 * (half @ (1 / 6, 4 / 6, 1 / 6)) * (points[:, 1, 1] - points[:, 0, 1])
    return ShearFlow(
        plate=owner,
        span=np.concatenate([np.column_stack([wall.cuts[:-1], wall.cuts[1:]]) for wall in walls]),
        points=points,
        flow=flow,
        stress=np.abs(flow) / np.array([plate.thickness for plate in section.plates])[owner, None],
        share=np.bincount(owner, force).astype(float),
    )


def _half_thickness(plate: Plate) -> float:
    """The thickness that belongs to the port half, in m."""
    return plate.thickness / 1000 * copies(plate) / 2


def _point_moments(bars: Longitudinals, number: int, span: Floats, plate: Plate, axis: float) -> Floats:
    """The longitudinals on one wall: rows of distance and first moment."""
    beyond = np.inf if span[1] == plate.width else span[1]
    here = (bars.plate == number) & (bars.distance >= span[0]) & (bars.distance < beyond)
    moment = bars.area * (bars.centroid[:, 1] - axis) * bars.copies / 2
    return np.column_stack([np.minimum(bars.distance, span[1]), moment])[here]


def _wall(plate: Plate, span: Floats, bars: Floats, axis: float, step: float) -> _Wall:
    cuts = chord_ends(plate)
    heights = point_on(plate, cuts)[:, 1] - axis
    crosses = heights[:-1] * heights[1:] < 0
    level = cuts[:-1][crosses] - np.diff(cuts)[crosses] * heights[:-1][crosses] / np.diff(heights)[crosses]
    even = np.linspace(span[0], span[1], int((span[1] - span[0]) / step) + 2)
    cuts = np.unique(np.clip(np.r_[cuts, level, even, bars[:, 0]], *span))
    cuts = cuts[np.r_[True, np.diff(cuts) > 1e-9]]

    points = point_on(plate, cuts)
    low, high = points[:-1, 1] - axis, points[1:, 1] - axis
    area = _half_thickness(plate) * np.diff(cuts)
    own = area * (low + high) / 2
    before = np.cumsum(own) - own + (bars[:, 0] <= cuts[:-1, None] + 2e-9) @ bars[:, 1]
    passed = np.column_stack([before, before + area * (3 * low + high) / 8, before + own])
    return _Wall(cuts, points, passed, float(own.sum() + bars[:, 1].sum()))


def _starting_flows(ends: Indices, stiffness: Floats, mean: Floats, total: Floats) -> Floats:
    """Each wall's flow at its start, times the inertia: stiffness × the rise in warping, plus `mean`."""
    rows, count = np.arange(len(ends)), int(ends.max()) + 1
    arrives, leaves = np.zeros((2, len(ends), count))
    leaves[rows, ends[:, 0]] = arrives[rows, ends[:, 1]] = 1
    rise = arrives - leaves
    unbalanced = arrives.T @ total - rise.T @ mean
    # Warping is known only up to a constant, so the first joint is held.
    warping = np.linalg.solve((rise.T * stiffness @ rise)[1:, 1:], unbalanced[1:])
    return stiffness * (rise[:, 1:] @ warping) + mean

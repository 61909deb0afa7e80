"""Horizontal corrugations of a longitudinal bulkhead.

The bulkhead is meshed flat, with a line of nodes at each knuckle. Its nodes then move sideways to the corrugations'
shape. The web frames and bulkheads that meet it stay in their planes, and their nearest elements follow.
"""

from collections.abc import Iterator

import attrs
import numpy as np

from hullcheck import Floats, InputError, Plate, Problem, Section
from hullcheck_hold_model._mesh.elements import Bars, Shells

_SQUEEZE = 0.75
"""The greatest share of their breadth that the elements beside a flange may lose."""


def has_central_folds(section: Section) -> bool:
    """Whether it has corrugations on the centreline, which make its two sides differ."""
    return any(plate.folds and _offset(plate) == 0 for plate in section.plates)


def folded(shells: Shells, bars: Bars, section: Section, spacing: float) -> tuple[Shells, Bars]:
    """`spacing` is the usual one between longitudinals."""
    corners = [shells.corners.copy(), bars.corners.copy()]
    for number, plate in enumerate(section.plates, 1):
        if not plate.folds:
            continue
        y, line = _offset(plate), plate.folds.line + np.array([0, min(plate.start[1], plate.end[1])])
        reach = min([max(spacing, plate.folds.depth), *_obstacles(shells, bars, y, line[[0, -1], 1])])
        if plate.folds.depth / 2 > _SQUEEZE * reach + 1e-6:
            cause = (
                f"a stiffener, a face plate or other plating lies {1000 * reach:.0f} mm from the middle plane of the "
                f"corrugations, so they can be at most {2000 * _SQUEEZE * reach:.0f} mm deep"
            )
            name = f"plate '{plate.name}'" if plate.name else f"plate {number}"
            origin = (plate.origin.file, plate.origin.line) if plate.origin else ()
            raise InputError.of(
                [Problem(cause, f"section '{section.name}'.{name}.corrugation_depth", *origin)]
            )
        for own, flat in zip(corners, (shells.corners, bars.corners), strict=True):
            weight = np.maximum(1 - np.abs(np.abs(flat[..., 1]) - y) / reach, 0)
            sign = np.sign(flat[..., 1]) if y else 1
            own[..., 1] += sign * weight * np.interp(flat[..., 2], line[:, 1], line[:, 0])
    return attrs.evolve(shells, corners=corners[0]), attrs.evolve(bars, corners=corners[1])


def _offset(plate: Plate) -> float:
    return plate.start[0] if plate.start[0] > plate.thickness / 2000 else 0.0


def _obstacles(shells: Shells, bars: Bars, y: float, heights: Floats) -> Iterator[float]:
    """How far from the middle plane the nearest bars and plates lie that a sideways move would bend."""
    normal = np.cross(
        shells.corners[:, 2] - shells.corners[:, 0], shells.corners[:, 3] - shells.corners[:, 1]
    )
    run = bars.corners[:, 1] - bars.corners[:, 0]
    for corners in (
        shells.corners[np.abs(normal[:, 1]) > 0.3 * np.linalg.norm(normal, axis=1)],
        bars.corners[np.abs(run[:, 1]) < 0.5 * np.linalg.norm(run, axis=1)],
    ):
        within = (corners[..., 2] > heights[0] + 1e-3) & (corners[..., 2] < heights[1] - 1e-3)
        distances = np.abs(np.abs(corners[within, 1]) - y)
        yield float(distances[distances > 1e-3].min(initial=np.inf))

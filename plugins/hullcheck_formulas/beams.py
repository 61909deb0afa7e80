"""A stiffener with its plate as a beam."""

from typing import NamedTuple

import numpy as np

from hullcheck import Floats
from hullcheck.panels import StiffenedPanels

KN_PER_M2 = 1e-3
"""In N/mm²."""


class Beam(NamedTuple):
    """The neutral axis is measured from the plate's unstiffened face."""

    area: Floats
    neutral_axis: Floats
    inertia: Floats
    depth: Floats


def rectangles(panels: StiffenedPanels, plate_breadth: Floats) -> list[tuple[Floats, Floats, Floats]]:
    """The width, bottom and top of plate, web and flange."""
    foot = panels.thickness
    head = foot + panels.web_height
    return [
        (plate_breadth, np.zeros_like(foot), foot),
        (panels.web_thickness, foot, head),
        (panels.flange_breadth, head, head + panels.flange_thickness),
    ]


def beam(panels: StiffenedPanels, plate_breadth: Floats) -> Beam:
    parts = rectangles(panels, plate_breadth)
    area, first, second = (
        np.sum([width * (top**power - bottom**power) for width, bottom, top in parts], axis=0) / power
        for power in (1, 2, 3)
    )
    return Beam(area, first / area, second - first**2 / area, parts[-1][2])

"""The shell model of two bays and two spans, as the quadratic bricks that CalculiX solves.

CalculiX turns every shell into a brick with two integration points through its thickness, and
joins shells that meet at an angle with nonlinear constraints. Writing the bricks here gives the
plate as many layers as plastic bending needs, and keeps every constraint linear.
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from hullcheck_panel_collapse._model import MeshDensity, Run, Specimen

# Two layers give the plate its exact plastic moment. One overestimates it by 15%.
_LAYERS = 2

# Where the 20 nodes of a C3D20R lie on a 3 by 3 by 3 grid over the brick.
_CORNERS = [(0, 0), (2, 0), (2, 2), (0, 2)]
_MIDSIDES = [(1, 0), (2, 1), (1, 2), (0, 1)]
_BRICK_NODES = np.array(
    [(i, j, k) for ring in (_CORNERS, _MIDSIDES) for k in (0, 2) for i, j in ring]
    + [(i, j, 1) for i, j in _CORNERS]
)


class Cell(NamedTuple):
    """A rectangle of the cross-section."""

    y_from: float
    y_to: float
    z_from: float
    z_to: float


@attrs.frozen(eq=False)
class Mesh:
    """Nodes of the perfect panel, and the rows of them that make each brick."""

    nodes: NDArray[np.float64]
    bricks: NDArray[np.intp]
    section_area: float

    @property
    def length(self) -> float:
        return float(np.ptp(self.nodes[:, 0]))

    def at(self, axis: int, position: float) -> NDArray[np.bool_]:
        """Which nodes lie in a plane."""
        return np.asarray(np.abs(self.nodes[:, axis] - position) < 1e-3)


def _divide(start: float, end: float, parts: int) -> Iterator[tuple[float, float]]:
    return pairwise(np.linspace(start, end, parts + 1).tolist())


def _bricks_over(intervals: float) -> int:
    """A quadratic brick spans two node intervals."""
    return max(1, math.ceil(intervals / 2))


def _half_web(specimen: Specimen, line: int) -> float:
    return specimen.web_thickness / 2 if specimen.has_stiffener(line) else 0.0


def side_edges(run: Run) -> tuple[float, float]:
    """y of the two cuts, at which the plating repeats or is mirrored."""
    breadth = run.specimen.plates * run.specimen.spacing
    if run.mirrored_across:
        return -breadth / 4, breadth / 4
    start = -_half_web(run.specimen, 0)
    return start, start + breadth


def support_lines(run: Run) -> range:
    """The stiffeners and girders in the model, each at y = line·spacing."""
    reach = run.specimen.plates // 4
    return range(-reach, reach + 1) if run.mirrored_across else range(run.specimen.plates)


def _plate_cells(run: Run) -> Iterator[Cell]:
    specimen, density = run.specimen, run.density
    near, far = side_edges(run)
    lines = support_lines(run)
    for line in range(lines.start - 1, lines.stop):
        y = line * specimen.spacing
        start = max(y + _half_web(specimen, line), near)
        end = min(y + specimen.spacing - _half_web(specimen, line + 1), far)
        parts = _bricks_over(density.plate * (end - start) / specimen.spacing)
        strips = list(_divide(start, end, parts)) if end - start > 1e-3 else []
        if line in lines and specimen.has_stiffener(line):
            strips.insert(0, (2 * y - start, start))
        for strip in strips:
            for layer in _divide(-specimen.thickness / 2, specimen.thickness / 2, _LAYERS):
                yield Cell(*strip, *layer)


def _stiffener_cells(specimen: Specimen, density: MeshDensity, y: float) -> Iterator[Cell]:
    web = (y - specimen.web_thickness / 2, y + specimen.web_thickness / 2)
    foot = specimen.thickness / 2
    top = foot + specimen.web_height
    for rise in _divide(foot, top, _bricks_over(density.web)):
        yield Cell(*web, *rise)
    if specimen.flange_thickness == 0:
        return
    strips = [web]
    outstand = specimen.flange_breadth - specimen.web_thickness
    if outstand > 0 and specimen.angle:
        strips += _divide(web[1], web[1] + outstand, _bricks_over(density.flange))
    elif outstand > 0:
        parts = _bricks_over(density.flange / 2)
        strips += _divide(web[0] - outstand / 2, web[0], parts)
        strips += _divide(web[1], web[1] + outstand / 2, parts)
    for strip in strips:
        yield Cell(*strip, top, top + specimen.flange_thickness)


def cross_section(run: Run) -> list[Cell]:
    cells = list(_plate_cells(run))
    for line in filter(run.specimen.has_stiffener, support_lines(run)):
        cells += _stiffener_cells(run.specimen, run.density, line * run.specimen.spacing)
    return cells


def _stations(run: Run) -> NDArray[np.float64]:
    """x of the bricks' ends. They are as near to square as a whole number in each half span allows."""
    specimen, half_spans = run.specimen, 2 if run.mirrored_along else 4
    along = max(2, round(_bricks_over(run.density.plate) * specimen.span / specimen.spacing / 2))
    return np.linspace(-1, half_spans - 1, half_spans * along + 1) * specimen.span / 2


def count_bricks(run: Run) -> int:
    return len(cross_section(run)) * (len(_stations(run)) - 1)


def build_mesh(run: Run) -> Mesh:
    """Sweep the cross-section from one midspan over a frame to the next, or on over two spans."""
    cells = np.array(cross_section(run))
    stations = _stations(run)
    low = np.array([(x, *cell[[0, 2]]) for x in stations[:-1] for cell in cells])
    high = np.array([(x, *cell[[1, 3]]) for x in stations[1:] for cell in cells])
    points = low[:, None] + (high - low)[:, None] * _BRICK_NODES / 2
    # The offset keeps round sizes, and their halves, away from the ties of the rounding.
    keys = np.round(points.reshape(-1, 3) * 1e3 + 1 / math.pi)
    _, first, bricks = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    area = np.sum((cells[:, 1] - cells[:, 0]) * (cells[:, 3] - cells[:, 2]))
    return Mesh(points.reshape(-1, 3)[first], bricks.reshape(-1, 20), float(area))


def imperfect_nodes(run: Run, mesh: Mesh) -> NDArray[np.float64]:
    """The nodes, moved by the plate, column and tripping deflections (equations 1 to 3)."""
    specimen, size = run.specimen, run.imperfections
    x, y, z = mesh.nodes.T
    height = np.maximum(z - specimen.thickness / 2, 0)
    along = np.sin(np.pi * x / specimen.span)
    plate = np.sin(size.half_waves * np.pi * x / specimen.span) * np.sin(np.pi * y / specimen.spacing)
    # A stiffener follows the deflection of its foot, so its flange stays flat.
    y_foot = np.where(height > 1e-3, np.round(y / specimen.spacing) * specimen.spacing, y)
    bay = specimen.plates * specimen.spacing / 2
    across = 1.0 if specimen.stiffeners is None else np.sin(np.pi * y_foot / bay)
    lift = size.plate * np.where(height > 1e-3, 0, plate) + size.column * along * across
    lean = size.tripping * height / specimen.web_height * along
    return np.column_stack([x, y + lean, z + lift])

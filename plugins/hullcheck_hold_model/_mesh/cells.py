"""The closed cells of the section, with the nodes of the mesh as their corners."""

from itertools import pairwise
from typing import Self

import numpy as np
from attrs import frozen

from hullcheck import Floats
from hullcheck_hold_model._mesh.plane import (
    Edge,
    Indices,
    Point,
    Y,
    area,
    faces,
    inner_point,
    inside,
    sides,
    unordered,
)
from hullcheck_hold_model._mesh.plating import Plating

OUTSIDE = -1


@frozen(eq=False)
class Cell:
    """One cell of the port half."""

    loop: list[Point]
    point: Point
    central: bool
    """Whether it is one space with its mirror image."""

    @property
    def area(self) -> float:
        return area(self.loop)

    @property
    def top(self) -> float:
        return max(z for _, z in self.loop)

    @property
    def bottom(self) -> float:
        return min(z for _, z in self.loop)


@frozen(eq=False)
class Cells:
    each: tuple[Cell, ...]

    @classmethod
    def of(cls, plating: Plating) -> Self:
        axis = [point for point in plating.nodes if point[Y] == 0]
        closing: list[Edge] = list(pairwise(axis))
        cells = []
        for loop in faces([*plating.strips, *closing]):
            central = any(unordered(edge) not in plating.strips for edge in sides(loop))
            cells.append(Cell(loop, inner_point(loop), central))
        return cls(tuple(cells))

    def at(self, points: Floats) -> Indices:
        """The cell that each [y, z] point of the port half lies in, or OUTSIDE."""
        distinct, which = np.unique(points @ (1, 1j), return_inverse=True)
        places = np.column_stack([distinct.real, distinct.imag])
        found = np.full(len(places), OUTSIDE)
        for number, cell in enumerate(self.each):
            found[inside(cell.loop, places)] = number
        return found[which]

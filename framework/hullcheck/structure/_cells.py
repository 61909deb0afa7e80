"""The closed cells of a section, and the tank in each."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
import shapely
from attrs import evolve, frozen

from hullcheck._model.loading import Tank
from hullcheck._model.section import Section
from hullcheck._model.units import Floats
from hullcheck.mechanics import sections
from hullcheck.mechanics.hydrostatics._tanks import wrapped_tanks
from hullcheck.mechanics.sections._geometry import chord_ends
from hullcheck.structure._columns import Indices

NONE = -1
NEAR = 0.3
"""How far a plate may lie from the edge of a tank's box or outline, in m."""


@frozen(eq=False, slots=False)
class Cells:
    """The port half. `walls` are the lines of the network's walls, and `members` their members."""

    walls: np.ndarray
    members: np.ndarray
    shapes: np.ndarray
    stools: frozenset[int] = frozenset()
    """The cells that are the stools of a corrugated longitudinal bulkhead."""

    @classmethod
    def of(cls, section: Section, net: sections.Network) -> Self:
        joints = snapped_joints(section, net)
        walls = []
        for number, (start, end), ends in zip(net.plate, net.span, net.ends, strict=True):
            along = chord_ends(section.plates[number])
            inner = sections.point_on(
                section.plates[number], along[(along > start + 0.02) & (along < end - 0.02)]
            )
            walls.append(shapely.LineString([joints[ends[0]], *inner, joints[ends[1]]]))
        heights = joints[joints[:, 0] == 0, 1]
        centreline = shapely.LineString([(0, heights.min(initial=0)), (0, heights.max(initial=1))])
        shapes = faces([*walls, centreline])
        shapes = shapes[np.lexsort(shapely.bounds(shapes).round(2).T[[0, 1]])]
        shapely.prepare(shapes)
        return cls(np.array(walls), np.array([section.plates[each].member for each in net.plate]), shapes)

    def at(self, points: Floats) -> Indices:
        """The cell that each [y, z] point lies in, on either side of the ship, or NONE."""
        found = np.full(len(points), NONE)
        for number, shape in enumerate(self.shapes):
            found[shapely.intersects_xy(shape, np.abs(points[:, 0]), points[:, 1])] = number
        return found

    def members_beside(self, shape: Any) -> tuple[str, ...]:
        """The members that run along the edge of an area."""
        shared = shapely.length(shapely.intersection(self.walls, shape.boundary.buffer(0.01, quad_segs=1)))
        return tuple(dict.fromkeys(self.members[shared > 0.05].tolist()))

    def members_at(self, points: Any) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.members[shapely.dwithin(self.walls, points, 0.01)].tolist()))

    @cached_property
    def central(self) -> list[bool]:
        """Whether each cell is one space with its mirror image."""
        steel = shapely.union_all(self.walls).buffer(0.01, quad_segs=1)
        return [shape.boundary.difference(steel).length > 0.05 for shape in self.shapes]

    @cached_property
    def hull_spaces(self) -> list[str]:
        """Which part of the double hull each cell is, if it holds no cargo."""
        kinds = []
        for members in (set(self.members_beside(shape)) for shape in self.shapes):
            bottom = members & {"bottom", "bilge"} and "inner_bottom" in members
            kinds.append("hopper" if "hopper" in members else "double_bottom" if bottom else "double_side")
        return ["stool" if cell in self.stools else kind for cell, kind in enumerate(kinds)]

    def with_stools_at(self, points: Floats) -> Self:
        """The cells at these points are stools, if the plating of a longitudinal bulkhead bounds them."""
        found = (cell for cell in self.at(points).tolist() if cell != NONE)
        own = (cell for cell in found if "longitudinal_bulkhead" in self.members_beside(self.shapes[cell]))
        return evolve(self, stools=frozenset(own))


def faces(lines: Sequence[Any]) -> np.ndarray:
    """The areas that the lines enclose."""
    noded = shapely.get_parts(shapely.union_all(lines, grid_size=1e-6))
    areas = shapely.get_parts(shapely.polygonize(noded))
    return areas[shapely.area(areas) > 1e-5]


def snapped_joints(section: Section, net: sections.Network) -> Floats:
    """The network's joints, with those that touch the centreline on it."""
    joints = net.joints.copy()
    joints[joints[:, 0] <= max(plate.thickness for plate in section.plates) / 2000 + 0.002, 0] = 0
    return joints


def mirrored(shape: Any) -> Any:
    return shapely.transform(shape, lambda points: points * (-1, 1))


def cross_section(tank: Tank, tanks: Sequence[Tank], x: float) -> Any:
    """The tank's area at `x`: its box within its outline, less the tanks that it wraps around there."""

    def own(each: Tank) -> Any:
        box = shapely.box(each.y[0], each.z[0], each.y[1], each.z[1])
        return box.intersection(shapely.Polygon(each.outline)) if each.outline else box

    inner = [own(other) for other in wrapped_tanks(tank, tanks) if other.x[0] < x < other.x[1]]
    return own(tank).difference(shapely.union_all(inner)) if inner else own(tank)


@frozen(eq=False, slots=False)
class Occupancy:
    """The tanks at one place along the ship.

    A tank fills each cell of which it has more than half, so it also fills the camber above a level top.
    """

    cells: Cells
    tanks: tuple[Tank, ...]
    shapes: tuple[Any, ...]
    owner: Indices
    """(2, cells): the number of the tank that fills each cell to port and to starboard, or NONE."""

    @classmethod
    def of(cls, cells: Cells, tanks: Sequence[Tank], x: float) -> Self:
        # Where tanks overlap, the later one applies, so cargo comes last.
        abreast = sorted(
            (t for t in tanks if t.x[0] <= x < t.x[1]), key=lambda t: (t.kind == "cargo", t.name)
        )
        shapes = tuple(cross_section(tank, tanks, x) for tank in abreast)
        if cells.stools:
            stools = cells.shapes[sorted(cells.stools)]
            dry = shapely.union_all([*stools, *mirrored(stools)], grid_size=1e-6)
            pairs = zip(abreast, shapes, strict=True)
            shapes = tuple(shape.difference(dry) if tank.kind == "cargo" else shape for tank, shape in pairs)
        owner = np.full((2, len(cells.shapes)), NONE)
        for number, shape in enumerate(shapes):
            for side, half in enumerate((shape, mirrored(shape))):
                share = shapely.area(shapely.intersection(cells.shapes, half)) / shapely.area(cells.shapes)
                owner[side, share > 0.5] = number
        return cls(cells, tuple(abreast), shapes, owner)

    def filling(self, points: Floats) -> Indices:
        """The tank that fills the cell of each [y, z] point, or NONE."""
        owner = np.column_stack([self.owner, [NONE, NONE]])
        return owner[(points[:, 0] < 0).astype(int), self.cells.at(points)]

    def beside(self, points: Floats, normal: Floats, step: float) -> Indices:
        """The tank on the face with this normal at each [y, z] point: the cell's, or else one that lies close."""
        found = self.filling(points + step * normal)
        cell = self.cells.at(points + step * normal)
        for reach in step, NEAR:
            probes = points + reach * normal
            free = (found == NONE) & (self.cells.at(probes) == cell)
            for number, shape in enumerate(self.shapes):
                found[free & shapely.contains_xy(shape, *probes.T)] = number
        return found

    def filled(self, number: int) -> list[Any]:
        """The cells that a tank fills, on both sides of the ship."""
        port, starboard = (self.cells.shapes[side == number] for side in self.owner)
        return [*port, *mirrored(starboard)]

    @cached_property
    def tops(self) -> Floats:
        """The height of each tank's highest point."""
        filled = (self.filled(number) for number in range(len(self.tanks)))
        return np.array(
            [
                shapely.bounds(cells)[:, 3].max() if cells else t.z[1]
                for t, cells in zip(self.tanks, filled, strict=True)
            ]
        )

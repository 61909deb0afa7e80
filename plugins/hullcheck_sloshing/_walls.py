"""Which walls of a section bound a tank or stand in it, and which of its boundaries the section lacks."""

from collections import Counter
from typing import Self

import numpy as np
from attrs import frozen
from scipy.spatial import KDTree

from hullcheck import Floats, Section
from hullcheck.mechanics import sections
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck_sloshing._inputs import Part

_CELLS = 120
_POINT_PITCH = 0.05
# How far a plate may lie from a tank's edge, in m; and a cambered deck above a level top, over the breadth.
_GAP = 0.25
_CAMBER = 1 / 25


@frozen(eq=False)
class Walls:
    """A section's walls, as closely spaced points of its port half. `wall` has the wall of each point."""

    section: Section
    network: sections.Network
    points: Floats
    wall: np.ndarray

    @classmethod
    def of(cls, section: Section) -> Self:
        net = sections.network(section)
        lines = []
        for number, (start, end) in zip(net.plate, net.span, strict=True):
            count = max(int((end - start) / _POINT_PITCH), 1)
            along = start + (end - start) * (np.arange(count) + 0.5) / count
            lines.append(sections.point_on(section.plates[number], along))
        wall = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
        return cls(section, net, np.concatenate(lines), wall)

    def heights(self, wall: int) -> tuple[float, float]:
        """The least and greatest z of a wall."""
        z = self.network.joints[self.network.ends[wall], 1]
        return float(z.min()), float(z.max())

    def around(self, space: TankSpace, breadth: float) -> tuple[dict[int, Part], set[Part]]:
        """What each wall on the tank's edge is to it, and the parts that have a stretch with no wall."""
        contacts: Counter[tuple[int, Part]] = Counter()
        lacking: set[Part] = set()
        is_deck = np.array([self.section.plates[number].member == "deck" for number in self.network.plate])
        for part, edge, cell in _edges(space, self._place_in(space)):
            gaps, walls = self._nearest(edge, np.ones_like(is_deck))
            near = gaps <= _GAP + cell
            if part == "top" and is_deck.any():
                rises, decks = self._nearest(edge, is_deck)
                under_camber = ~near & (rises <= _GAP + cell + _CAMBER * breadth)
                walls, near = np.where(under_camber, decks, walls), near | under_camber
            contacts.update((wall, part) for wall in walls[near].tolist())
            if not edge.size or not near.all():
                lacking.add(part)
        # In a corner the nearest wall may be the next edge's, so a wall is what most of its contacts say.
        return dict(contact for contact, _ in reversed(contacts.most_common())), lacking

    def within(self, space: TankSpace) -> set[int]:
        """The walls that have the liquid on both faces."""
        x = self._place_in(space)
        y, z = self.points.T[:, :, None] + _GAP * np.array([[[1, -1, 0, 0]], [[0, 0, 1, -1]]])
        immersed = space.contains(x, y, z).all(axis=1) | space.contains(x, -y, z).all(axis=1)
        return set(self.wall[immersed].tolist())

    def _place_in(self, space: TankSpace) -> float:
        aft, fore = space.tank.x
        return float(np.clip(self.section.x, aft + (fore - aft) / 100, fore - (fore - aft) / 100))

    def _nearest(self, points: Floats, chosen: np.ndarray) -> tuple[Floats, np.ndarray]:
        """Each point's distance to the nearest of the chosen walls, and that wall."""
        among = chosen[self.wall]
        gaps, nearest = KDTree(self.points[among]).query(points)
        return gaps, self.wall[among][nearest]


def _edges(space: TankSpace, x: float) -> list[tuple[Part, Floats, float]]:
    """Points along each edge of the tank's section at x, mirrored to port, with the size of the grid's cells."""
    (y, across), (z, up) = (_centres(*ends) for ends in (space.tank.y, (space.bottom, space.top)))
    inside = space.contains(x, y[:, None], z)
    padded = np.pad(inside, 1)
    beside: dict[Part, np.ndarray] = {
        "side": padded[:-2, 1:-1] & padded[2:, 1:-1],
        "top": padded[1:-1, 2:],
        "bottom": padded[1:-1, :-2],
    }
    edges = []
    for part, closed in beside.items():
        column, row = np.nonzero(inside & ~closed)
        edges.append((part, np.column_stack([np.abs(y[column]), z[row]]), max(across, up)))
    return edges


def _centres(low: float, high: float) -> tuple[Floats, float]:
    cell = (high - low) / _CELLS
    return low + cell * (np.arange(_CELLS) + 0.5), cell

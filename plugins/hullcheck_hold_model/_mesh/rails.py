"""The straight lines of a polygon's mesh. Each runs from a node of the outline to one opposite.

A stiffener stands on such a line, so it has no kink. It leans a little where the two sides' nodes are not in line.
"""

from collections.abc import Iterator

import numpy as np
import scipy
from attrs import frozen

from hullcheck import Floats
from hullcheck_hold_model._mesh.plane import Flags, Indices, cross, inside, project

SQUARE = 0.15
"""An edge with a slope below this runs along an axis."""
_OFFSET, _LEAN = 0.6, 0.45
"""How far a rail's ends may be out of line: in element sizes, and over its length."""
_CLEARANCE, _SHARPEST = 0.3, 0.4
"""A rail passes other nodes at this many element sizes, or at this share of their distance from its end.
The second always holds for the neighbours of its ends, so that it makes no sharp corner."""


@frozen(eq=False)
class Outline:
    """A polygon's nodes, its edges as pairs of their rows, and which nodes carry a longitudinal."""

    points: Floats
    border: Indices
    anchored: Flags
    size: float

    def along(self, axis: int) -> Flags:
        """The edges that run along an axis."""
        run = np.abs(np.diff(self.points[self.border], axis=1)[:, 0])
        return run[:, 1 - axis] <= SQUARE * run[:, axis]

    def facing(self, axis: int) -> Flags:
        """The nodes on a side that is square to an axis."""
        return np.isin(np.arange(len(self.points)), self.border[self.along(1 - axis)])

    def rails(self, axis: int) -> list[tuple[int, int]]:
        """The rows of the nodes that are joined along an axis: as many as can be, and as well in line."""
        pairs = self._candidates(axis)
        square = self.facing(axis)
        offset = np.ptp(self.points[pairs, 1 - axis], axis=1) / self.size
        worth = 0.4 + 0.3 * (self.anchored & square)[pairs].sum(axis=1) + 0.5 * square[pairs].any(axis=1)
        worth = (worth - 2 * offset**2).clip(0.01).round(6)
        table = np.zeros((len(self.points),) * 2)
        table[tuple(pairs.T)] = worth
        matched = scipy.optimize.linear_sum_assignment(table, maximize=True)[1][pairs[:, 0]] == pairs[:, 1]
        chosen: list[tuple[int, int]] = []
        for sharing in False, True:
            for first, second in pairs[np.lexsort((-worth, ~matched))].tolist():
                taken = any(first == each[0] for each in chosen), any(second == each[1] for each in chosen)
                if all(taken) or any(taken) != sharing:
                    continue
                line, others = self.points[[first, second]], self.points[np.array(chosen, int).reshape(-1, 2)]
                # Two rails share an end only where the field between the others would be twice too wide.
                free = second if taken[0] else first
                if sharing and not (
                    square[free] and project(self.points[free], others)[0].min() > 0.8 * self.size
                ):
                    continue
                if not _crossing(line[None], others).any():
                    chosen.append((first, second))
        return chosen

    def stubs(self, axis: int, own: Floats, others: Floats) -> Iterator[Floats]:
        """From each node that got no rail, a line half way across. So the triangle that ends it is off the edge."""
        walls = np.concatenate([self.points[self.border], own])
        for point in self.points[self.facing(axis)]:
            if len(own) and project(point, own)[0].min() < 1e-6:
                continue
            for sense in 1, -1:
                ray = np.array([point, point + sense * 1e3 * np.eye(2)[axis]])
                reach = shares(ray, walls)
                found = np.sort(shares(ray, others))
                found = found[(found > 1e-6) & (found < reach[reach > 1e-6].min(initial=1))]
                ends = point + found[: (len(found) + 1) // 2, None] * (ray[1] - point)
                clear = project(ends, walls)[0].min(axis=1, initial=np.inf) > 0.15 * self.size
                ends = ends[np.cumprod(clear & inside(self.points[self.border[:, 0]], ends)) > 0]
                if len(ends):
                    yield np.array([point, ends[-1]])
                    walls = np.concatenate([walls, [[point, ends[-1]]]])

    def _candidates(self, axis: int) -> Indices:
        run = self.points[None] - self.points[:, None]
        offset = np.abs(run[..., 1 - axis])
        pairs = np.argwhere((offset <= _OFFSET * self.size) & (offset < _LEAN * run[..., axis]))
        # No rail ends on a side that runs its own way.
        across = np.isin(np.arange(len(self.points)), self.border[~self.along(axis)])
        pairs = pairs[across[pairs].all(axis=1)]
        lines, walls = self.points[pairs], self.points[self.border]
        middles = lines.mean(axis=1)
        from_end = np.linalg.norm(self.points[:, None, None] - lines, axis=3).min(axis=2)
        room = np.minimum(_CLEARANCE * self.size, _SHARPEST * from_end)
        joined = np.zeros((len(self.points),) * 2, bool)
        joined[tuple(self.border.T)] = joined[tuple(self.border.T[::-1])] = True
        room = np.where(joined[:, pairs].any(axis=2), _SHARPEST * from_end, room)
        clear = (project(self.points, lines)[0] >= room - 1e-9).all(axis=0)
        within = inside(walls[:, 0], middles) & (project(middles, walls)[0].min(axis=1) > 1e-3)
        return pairs[clear & within & ~_crossing(lines, walls).any(axis=1)]


def shares(line: Floats, others: Floats) -> Floats:
    """How far along a line each of the others crosses it or ends on it, from 0 to 1; or NaN."""
    run, runs, relative = line[1] - line[0], others[:, 1] - others[:, 0], others[:, 0] - line[0]
    turn = cross(run, runs)
    turn = np.where(np.abs(turn) > 1e-9, turn, np.nan)
    own, theirs = cross(relative, runs) / turn, cross(relative, run) / turn
    return np.where((np.abs(own - 0.5) < 0.5 + 1e-7) & (np.abs(theirs - 0.5) < 0.5 + 1e-7), own, np.nan)


def _crossing(lines: Floats, others: Floats) -> Flags:
    """(lines, others): whether each has the other's ends on its two sides."""

    def parts(first: Floats, second: Floats) -> Flags:
        run = (first[:, 1] - first[:, 0])[:, None, None]
        return cross(run, second[None] - first[:, None, :1]).prod(axis=2) < -1e-12

    return parts(lines, others) & parts(others, lines).T

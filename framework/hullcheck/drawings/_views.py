"""Divides a mesh into the pieces that are drawn alone: one girder, one stringer, one frame."""

from functools import cached_property

import numpy as np
from attrs import frozen

from hullcheck._model.frames import Frames
from hullcheck._model.members import MEMBERS
from hullcheck._model.text import Text
from hullcheck._model.units import Floats
from hullcheck.stresses._axes import area_vectors, corner_points
from hullcheck.stresses._elements import Integers, Stresses

X, Y, Z = range(3)
TOUCHING = 0.02
"""Plates that are nearer than this, in m, are in one piece."""


@frozen(eq=False)
class View:
    """Plates of one member, seen along one axis of the ship. `low` and `high` are the corners of their box."""

    member: str
    rows: Integers
    along: int
    low: Floats
    high: Floats

    @property
    def plane(self) -> list[int]:
        """The axes that run to the right and upwards. A narrow piece in plan has its length to the right."""
        size = self.high - self.low
        if self.along == Z and size[Y] > 2 * size[X]:
            return [Y, X]
        return [axis for axis in (X, Y, Z) if axis != self.along]

    @property
    def middle(self) -> Floats:
        return (self.low + self.high) / 2


@frozen(eq=False, slots=False)
class Geometry:
    """The plates of a model, and the ship's frame table."""

    model: Stresses
    frames: Frames | None

    @cached_property
    def corners(self) -> Floats:
        assert self.model.nodes is not None
        return corner_points(self.model.nodes, self.model.plates.corners)

    @cached_property
    def low(self) -> Floats:
        return np.minimum.reduce(list(self.corners.swapaxes(0, 1)))

    @cached_property
    def high(self) -> Floats:
        return np.maximum.reduce(list(self.corners.swapaxes(0, 1)))

    @cached_property
    def centres(self) -> Floats:
        return (self.low + self.high) / 2

    @cached_property
    def areas(self) -> Floats:
        """(plates, 3): as seen along each axis."""
        return np.abs(area_vectors(self.corners))

    @cached_property
    def facing(self) -> Integers:
        return self.areas.argmax(axis=1)

    def view(self, member: str, rows: Integers, along: int) -> View:
        return View(member, rows, along, self.low[rows].min(axis=0), self.high[rows].max(axis=0))

    def views(self, rows: Integers) -> list[View]:
        """The pieces of each member that these plates make up."""
        members = self.model.plates.member[rows]
        found = []
        for member in members[np.sort(np.unique(members, return_index=True)[1])].tolist():
            own = rows[members == member]
            along = int(self.areas[own].sum(axis=0).argmax())
            pieces = self.pieces(own, along, facing=True)
            for axis in (Y, Z, X) if along != X else ():
                pieces = [each for piece in pieces for each in self.pieces(piece, axis)]
            found += [self.view(member, piece, along) for piece in pieces]
        return found

    def pieces(self, rows: Integers, axis: int, facing: bool = False) -> list[Integers]:
        """The plates, divided at each gap along the axis. With `facing`, one that is seen on edge closes no gap."""
        seen = rows[self.facing[rows] == axis] if facing and axis == X else rows
        seen = seen if len(seen) else rows
        order = seen[np.argsort(self.low[seen, axis], kind="stable")]
        reached, starts = np.maximum.accumulate(self.high[order, axis])[:-1], self.low[order[1:], axis]
        gaps = starts > reached + TOUCHING
        # The flanges of square corrugations are two planes, but one bulkhead.
        if axis == X and self.model.plates.corrugated[rows].any() and facing:
            return self.pieces(rows, axis)
        piece = np.searchsorted((starts[gaps] + reached[gaps]) / 2, self.centres[rows, axis])
        return [rows[piece == number] for number in np.unique(piece)]

    def title(self, view: View) -> str:
        """The member, with what tells this piece from its others."""
        title: str = MEMBERS.get(view.member, view.member)
        places: list[str] = []
        if view.along != X and view.high[view.along] - view.low[view.along] < TOUCHING:
            level = f"{round(view.middle[view.along], 2) + 0.0:.2f}".replace("-", "−")
            places.append(f"{'xyz'[view.along]} = {level} m")
        if view.plane[0] == Y:
            places.append(self.frame_range(*self.ends(view)))
        if view.along != Y or view.high[Y] - view.low[Y] >= TOUCHING:
            if view.low[Y] > -TOUCHING:
                places.append(Text("port side"))
            elif view.high[Y] < TOUCHING:
                places.append(Text("starboard side"))
        for place in places:
            title = Text("{first}, {second}", first=title, second=place)
        return title

    def ends(self, view: View) -> tuple[float, float]:
        """The least and greatest x. Those of a frame leave out the brackets that stand on it."""
        rows = view.rows[self.facing[view.rows] == X] if view.member == "web_frame" else view.rows
        rows = rows if len(rows) else view.rows
        return float(self.low[rows, X].min()), float(self.high[rows, X].max())

    def frame_range(self, *ends: float) -> str:
        """One x or two, as frame numbers if the ship has a frame table."""
        numbers = (round(self.frames.number(x) if self.frames else x, 1) + 0.0 for x in ends)
        listed = "–".join(dict.fromkeys(f"{each:g}" for each in numbers))
        return f"Fr {listed}" if self.frames else f"x = {listed} m"

    def in_plane_of(self, view: View) -> Integers:
        """The plates of other members that fill out a transverse view, such as the floor under a web frame."""
        if view.along != X or view.member == "stool":
            return np.empty(0, np.int64)
        aft, fore = self.ends(view)
        reach = TOUCHING if fore - aft < TOUCHING else (fore - aft) / 4
        rows = np.flatnonzero(
            (self.high[:, X] > aft - reach) & (self.low[:, X] < fore + reach) & (self.facing == X)
        )
        inside = (self.low[rows] > view.low - TOUCHING) & (self.high[rows] < view.high + TOUCHING)
        return np.setdiff1d(rows[inside[:, Y:].all(axis=1)], view.rows)


def mirror_key(view: View) -> tuple[object, ...]:
    """The same for a piece and its mirror image."""
    return view.member, *np.abs(view.middle).round(1).tolist()

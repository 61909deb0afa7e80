"""The structure round one tank and within it."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely
from attrs import field, frozen

from hullcheck._model.loading import Tank
from hullcheck._model.units import Floats
from hullcheck.structure._cells import NEAR, Occupancy, mirrored
from hullcheck.structure._columns import Panels, Stiffeners
from hullcheck.structure._parts import Part, shape_of
from hullcheck.structure._stiffening import FAR

_CAMBER = 1 / 25
"""How far a deck may stand above a tank's level top, over the breadth."""
_PITCH = 0.1


@frozen(kw_only=True, eq=False)
class TankStructure:
    """The rows that have the tank on at least one face, and the structure that obstructs its liquid.

    `undescribed` names those of its boundaries that have no plating somewhere: "end", "side", "top" and
    "bottom". `frames` has the x of its web frames. `girders` is the number of bottom girders that divide it,
    `girder_opening` the open share of their area, and `girder_top` the height of the lowest one.
    `swash_frames` are those of its frames that have a swash bulkhead, and `swash_top` is the height of the lowest.
    """

    panels: Panels
    """The panels that have the tank on at least one face."""
    stiffeners: Stiffeners
    """The stiffeners that have the tank on at least one face."""
    undescribed: frozenset[str]
    frames: tuple[float, ...] = ()
    girders: int = 0
    girder_opening: float = 0.0
    girder_top: float = 0.0
    swash_frames: tuple[float, ...] = ()
    swash_top: float = 0.0
    _swash: Any = field(default=None, repr=False)
    _area: Any = field(default=None, repr=False)
    _webs: Any = field(default=None, repr=False)
    _openings: Floats = field(factory=lambda: np.empty((0, 2)), repr=False)
    """The height and the area of each opening in a web frame."""

    def frame_opening(self, level: float) -> float:
        """The open share of the tank's section at a web frame, below the height `level`."""
        return self._open_share(self._webs, level) if self.frames else 1.0

    def swash_opening(self, level: float) -> float:
        """The same at a swash bulkhead. If they differ, the most open one is used."""
        return max((self._open_share(each, level) for each in self._swash or ()), default=1.0)

    def _open_share(self, webs: Any, level: float) -> float:
        wet = self._area.intersection(shapely.box(-FAR, -FAR, FAR, level))
        holes = self._openings[self._openings[:, 0] < level, 1].sum()
        return min(1.0, (wet.difference(webs).area + holes) / wet.area) if wet.area else 1.0


def baffles(
    tank: Tank, here: Occupancy, frames: tuple[float, ...], parts: Sequence[Part], panels: Panels
) -> dict[str, Any]:
    """The fields of `TankStructure` that describe the obstructions to the liquid."""
    cells = here.filled(here.tanks.index(tank)) if tank in here.tanks else []
    if not (cells and frames):
        return {}
    area = shapely.union_all(cells, grid_size=1e-6)
    immersed = (panels.tank == tank.name).all(axis=1)
    webs = np.unique(panels.part[immersed & (panels.stands == "frame")]).tolist()
    webs = [number for number in webs if shape_of(parts[number]).area]
    swash = [parts[number] for number in webs if parts[number].entry.startswith("swash_bulkhead")]
    girders = immersed & (panels.stands == "along") & (panels.member == "bottom_girder")
    step = 0.05 * panels.normal[:, 1:]
    one, other = (here.cells.at(panels.centre[:, 1:] + sense * step) for sense in (1, -1))
    parted = (panels.centre[:, 1] == 0) & ~np.array([*here.cells.central, True])[one]
    girders &= (np.abs(panels.normal[:, 1]) > 0.5) & ((one != other) | parted)
    in_frames, in_girders = [], 0.0
    for part in (each for each in parts if each.kind == "opening"):
        size, centre = (part.span or 0) * (part.depth or 0) / 1e6, shape_of(part)
        copies = sum(area.intersects(each) for each in {centre, mirrored(centre)})
        if part.on is not None and parts[part.on].entry in {parts[number].entry for number in webs}:
            in_frames.append((part.z[0], copies * size))
        elif part.on in panels.part[girders]:
            in_girders += copies * size * sum(tank.x[0] < x < tank.x[1] for x in part.frames)
    steel = np.prod((panels.high - panels.low)[girders][:, [0, 2]], axis=1).sum()
    offsets = panels.centre[girders, 1].round(1)
    tops = [panels.high[girders, 2][offsets == each].max() for each in np.unique(offsets)]
    # If the frames differ, the most open one is used.
    at_frames = {x: tuple(number for number in webs if x in parts[number].frames) for x in frames}
    closed = {
        own: _on_their_sides([parts[number] for number in own]) for own in sorted({*at_frames.values()})
    }
    swash_tops = {x: max(own) for x in frames if (own := [each.z[1] for each in swash if x in each.frames])}
    usual = [closed[own] for x, own in at_frames.items() if x not in swash_tops] or list(closed.values())
    return {
        "swash_frames": tuple(swash_tops),
        "swash_top": min(swash_tops.values(), default=0.0),
        "swash": [closed[at_frames[x]] for x in swash_tops],
        "frames": frames if webs else (),
        "girders": len(tops),
        "girder_top": float(min(tops, default=0.0)),
        "girder_opening": min(1.0, float(in_girders / steel)) if steel else 0.0,
        "area": area,
        "webs": min(usual, key=lambda shape: shape.intersection(area).area),
        "openings": np.reshape(in_frames, (-1, 2)),
    }


def _on_their_sides(parts: Sequence[Part]) -> Any:
    port = [shape_of(part) for part in parts if part.side != "starboard"]
    starboard = [mirrored(shape_of(part)) for part in parts if part.side != "port"]
    return shapely.union_all([*port, *starboard], grid_size=1e-6)


def open_boundaries(here: Occupancy, number: int) -> Iterator[str]:
    """Those of a tank's "side", "top" and "bottom" that have a stretch with no plating close to it."""
    shape, cells = here.shapes[number], here.cells
    if shape.is_empty:
        yield from ("side", "top", "bottom")
        return
    if len(cells.shapes):
        # A tank's box may reach beyond the shell.
        hull = shapely.union_all([*cells.walls, *mirrored(cells.walls)]).convex_hull
        top = shapely.box(hull.bounds[0], hull.bounds[3] - 1e-3, hull.bounds[2], FAR)
        shape = shape.intersection(hull if "deck" in cells.members else hull.union(top))
    walls, decks = shapely.union_all(cells.walls), shapely.union_all(cells.walls[cells.members == "deck"])
    camber = _CAMBER * 2 * walls.bounds[2]
    # A narrow strip between the top of one tank and the deck is no part of the tank that wraps around it.
    shape = shape.buffer(-NEAR / 2, join_style="mitre").buffer(NEAR / 2, join_style="mitre")
    if shape.is_empty:
        yield from ("side", "top", "bottom")
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape))):
        corners = shapely.get_coordinates(shapely.segmentize(ring, _PITCH))
        run, middle = np.diff(corners, axis=0), (corners[1:] + corners[:-1]) / 2
        points = shapely.points(np.abs(middle[:, 0]), middle[:, 1])
        edge = np.where(
            np.abs(run[:, 1]) >= np.abs(run[:, 0]), "side", np.where(run[:, 0] > 0, "bottom", "top")
        )
        near = shapely.dwithin(walls, points, NEAR)
        if not decks.is_empty:
            near |= (edge == "top") & shapely.dwithin(decks, points, NEAR + camber)
        yield from edge[~near].tolist()

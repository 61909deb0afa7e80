"""Elements as columns, each with its own corner coordinates, so that groups can be copied and moved freely."""

from collections.abc import Iterable, Sequence
from typing import Any, Self, TypeVar

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullcheck import Floats
from hullcheck.structure import Structure
from hullcheck_hold_model._mesh.plane import Edge, Flags, Indices, Point

Names = NDArray[np.str_]
SECTION = "section"
"""The `entry` of the longitudinal plating and its longitudinals."""
VARIANT = 10_000
"""Where the web frames differ, the numbers of each kind's webs begin at a multiple of this."""
_MIRROR = np.array([1.0, -1.0, 1.0])


@attrs.frozen(eq=False, kw_only=True)
class Shells:
    """Plate elements. Thicknesses are in mm."""

    corners: Floats
    """(n, 4, 3). A triangle has its third corner twice."""
    member: Names
    thickness: Floats
    yield_stress: Floats
    entry: Names
    """The entry of the ship file that gave the scantlings."""
    key: Names
    """That entry's key for the thickness."""
    part: Indices
    """The number of each one's part in the structure."""
    web: Indices
    """A number shared by the elements of one web between its supports, or −1."""
    corrugated: Flags
    share_left: Floats
    """The share of the real plate's thickness that `thickness` is, which is below 1 in way of an opening."""
    depth: Floats
    """(n, 3): the size of each one's web along x, y and z, where the mesh must have enough rows; else infinite."""

    @classmethod
    def of(cls, corners: ArrayLike, *, depth: ArrayLike = np.inf, **columns: Any) -> Self:
        points = np.asarray(corners, float).reshape(-1, 4, 3)
        columns = {
            "key": "thickness",
            "part": -1,
            "web": -1,
            "share_left": 1.0,
            "corrugated": False,
            **columns,
        }
        sizes = np.broadcast_to(np.asarray(depth, float), (len(points), 3))
        return cls(corners=points, depth=sizes, **_spread(len(points), columns))

    def mirrored(self) -> Self:
        triangle = (self.corners[:, 2] == self.corners[:, 3]).all(axis=1)
        reverse = np.where(triangle[:, None], [1, 0, 2, 2], [1, 0, 3, 2])
        return attrs.evolve(self, corners=np.take_along_axis(self.corners, reverse[..., None], 1) * _MIRROR)


@attrs.frozen(eq=False, kw_only=True)
class Bars:
    """Stiffeners and face plates. One with a `direction` is an eccentric beam; one without is a rod."""

    corners: Floats
    """(n, 2, 3)."""
    member: Names
    profile: Names
    yield_stress: Floats
    entry: Names
    key: Names
    part: Indices
    plate_thickness: Floats
    """Of the plating that a beam stands on, in mm."""
    direction: Floats
    """(n, 3): along a beam's web, away from the plating."""

    @classmethod
    def of(
        cls, ends: ArrayLike, *, direction: ArrayLike = 0.0, plate_thickness: ArrayLike = 0.0, **columns: Any
    ) -> Self:
        points = np.asarray(ends, float).reshape(-1, 2, 3)
        return cls(
            corners=points,
            direction=np.broadcast_to(np.asarray(direction, float), (len(points), 3)),
            **_spread(
                len(points), {"key": "stiffener", "part": -1, **columns, "plate_thickness": plate_thickness}
            ),
        )

    def mirrored(self) -> Self:
        return attrs.evolve(self, corners=self.corners * _MIRROR, direction=self.direction * _MIRROR)


Elements = Shells | Bars
Columns = TypeVar("Columns", Shells, Bars)


def _spread(count: int, columns: dict[str, Any]) -> dict[str, Any]:
    return {name: np.broadcast_to(values, count) for name, values in columns.items()}


def take(part: Columns, rows: Flags | Indices) -> Columns:
    return type(part)(**{name: values[rows] for name, values in attrs.asdict(part, recurse=False).items()})


def gather(kind: type[Columns], parts: Iterable[Elements]) -> Columns:
    """All the parts of one kind as one. There may be no bars, but there are always shells."""
    like = [part for part in parts if isinstance(part, kind)]
    if not like:
        return Bars.of([], member="", profile="", yield_stress=0.0, entry="")  # type: ignore[return-value]
    return kind(
        **{name: np.concatenate([getattr(part, name) for part in like]) for name in attrs.fields_dict(kind)}
    )


def with_parts(elements: Columns, structure: Structure) -> Columns:
    """Each element is in the nearest of the parts that its entry describes."""
    part, centres = np.empty(len(elements.member), np.intp), elements.corners.mean(axis=1)
    for entry, key in set(zip(elements.entry.tolist(), elements.key.tolist(), strict=True)):
        rows = (elements.entry == entry) & (elements.key == key)
        part[rows] = structure.locate(entry, key, centres[rows])
    return attrs.evolve(elements, part=part)


def moved(parts: Iterable[Elements], x: float) -> list[Elements]:
    return [attrs.evolve(part, corners=part.corners + np.array([x, 0, 0])) for part in parts]


def to_starboard(part: Columns) -> Columns:
    """The mirror images of the port half's elements. One in the centre plane has none."""
    return take(part, np.flatnonzero(part.corners[..., 1].any(axis=1))).mirrored()


def both_sides(part: Columns) -> Columns:
    return gather(type(part), [part, to_starboard(part)])


def in_plane(groups: Sequence[Sequence[Point]], count: int) -> Floats:
    """(n, count, 3) corners in the plane x = 0. A group that is one short has its last point twice."""
    flat = np.array([[*group, group[-1]][:count] for group in groups], float).reshape(-1, count, 2)
    return np.insert(flat, 0, 0.0, axis=2)


def swept(points: ArrayLike, stations: ArrayLike) -> Floats:
    """(points, intervals, 2, 3): lines along the ship through [y, z] points, from station to station."""
    places, x = np.asarray(points, float).reshape(-1, 1, 1, 2), np.asarray(stations, float)
    along = np.column_stack([x[:-1], x[1:]])[None, :, :, None]
    shape = len(places), len(x) - 1, 2
    return np.concatenate([np.broadcast_to(along, (*shape, 1)), np.broadcast_to(places, (*shape, 2))], axis=3)


def extruded(edges: Sequence[Edge], stations: ArrayLike) -> Floats:
    """(edges, intervals, 4, 3): quads along the ship on the edges, from station to station."""
    first, second = (swept([edge[end] for edge in edges], stations) for end in (0, 1))
    return np.concatenate([first, second[:, :, ::-1]], axis=2)


def sheet_shells(corners: ArrayLike, sheet: Any, entry: str, member: str, **columns: Any) -> Shells:
    columns = {"thickness": sheet.thickness, **columns}
    return Shells.of(corners, member=member, yield_stress=sheet.yield_stress, entry=entry, **columns)


def sheet_bars(ends: ArrayLike, sheet: Any, entry: str, key: str, side: float = 0.0) -> Bars:
    """The bars that the sheet's `key` names: rods, or beams that stand forward (`side` 1) or aft (−1) of it."""
    return Bars.of(
        ends,
        member="transverse_beam",
        profile=getattr(sheet, key).name,
        key=key,
        yield_stress=sheet.yield_stress,
        entry=entry,
        plate_thickness=sheet.thickness,
        direction=(side, 0, 0),
    )

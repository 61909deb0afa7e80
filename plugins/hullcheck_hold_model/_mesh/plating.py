"""The midship section as strips of plating, one element wide, with a node under each longitudinal."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Self

import numpy as np
from attrs import evolve, frozen

from hullcheck import Floats, InputError, Plate, Profile, Section
from hullcheck.mechanics import sections
from hullcheck_hold_model._mesh.plane import (
    Edge,
    Point,
    Y,
    as_point,
    between,
    divisions,
    is_straight,
    neighbours,
    place,
    project,
    unordered,
)

SNAP = 0.25
"""A point within this share of the element size from a node moves to that node."""
FINE_SNAP = 0.13
"""The same for the knuckles of corrugations, which would otherwise be distorted."""

_FACET = math.radians(15)
"""The least angle between facets of an unstiffened arc, at which their folds still bound a panel."""
_WEBS = ("bottom_girder", "deck_girder", "stringer")
_FLANGE = 0.6
"""A wall of a girder that is narrower than this many spacings of the longitudinals is its flange."""
_MAY_END_FREE = {
    "bottom_girder",
    "deck_girder",
    "stringer",
    "hatch_coaming",
    "inner_deck",
    "longitudinal_beam",
}


@frozen
class Strip:
    member: str
    thickness: float
    yield_stress: float
    wall: int
    """Strips between the same two joints share this number."""
    corrugated: bool = False
    rise: float = math.inf
    """In a web of horizontal corrugations: that web's height."""


@frozen
class Longitudinal:
    foot: Point
    profile: Profile
    yield_stress: float
    direction: Point
    plate_thickness: float


@frozen(eq=False)
class Plating:
    """The port half. `size` is the element size, and `spacing` the usual one between longitudinals, in m."""

    strips: dict[Edge, Strip]
    longitudinals: tuple[Longitudinal, ...]
    size: float
    spacing: float
    rows: int
    """The fewest elements over the depth of a web (GD05 5.2.6), and in a frame bay."""
    knuckles: frozenset[Point] = frozenset()
    """Nodes that are only there for corrugations. The lines of other members do not follow them."""

    @classmethod
    def of(cls, section: Section, size: float | None, rows: int) -> Self:
        spacing = section.usual_spacing or size or np.ptp([p.start[1] for p in section.plates]) / 20
        strips, longitudinals = _strips(section, spacing)
        plating = cls(strips, longitudinals, size or spacing, spacing, rows)
        return plating._without_slivers()._divided()

    @property
    def nodes(self) -> list[Point]:
        return sorted({point for edge in self.strips for point in edge})

    @property
    def anchors(self) -> set[Point]:
        """The feet of the longitudinals, and the knuckles of horizontal corrugations. Stiffeners begin at them."""
        webs, flanges = (
            {
                point
                for edge, strip in self.strips.items()
                if strip.corrugated and math.isinf(strip.rise) == flat
                for point in edge
            }
            for flat in (False, True)
        )
        return {each.foot for each in self.longitudinals} | (webs & flanges)

    def edges_of(self, member: str) -> list[Edge]:
        return [edge for edge, strip in self.strips.items() if strip.member == member]

    def web_depths(self) -> dict[int, Floats]:
        """For each wall that is the web of a girder or a stringer: its size along x, y and z, as `Shells.depth`."""
        corners = defaultdict[int, list[Point]](list)
        for edge, strip in self.strips.items():
            if strip.member in _WEBS:
                corners[strip.wall] += edge
        sizes = {wall: np.ptp(points, axis=0) for wall, points in corners.items()}
        return {
            wall: np.array([np.inf, *np.where(size == size.max(), size, np.inf)])
            for wall, size in sizes.items()
            if size.max() > _FLANGE * self.spacing
        }

    def with_nodes_at(self, points: Iterable[Point], snap: float = SNAP) -> Self:
        """With a node at each of these points that is on the plating and not beside a node already."""
        strips = dict(self.strips)
        for point in points:
            edges = list(strips)
            (distance,), (share,) = project([point], edges)
            edge = edges[row := distance.argmin()]
            nearest = min(math.dist(point, end) for end in edge)
            if distance[row] < 1e-3 and nearest > snap * self.size:
                _split(strips, edge, [share[row]])
        return evolve(self, strips=strips)

    def with_knuckles_at(self, points: Iterable[Point]) -> Self:
        finer = self.with_nodes_at(points, FINE_SNAP)
        return evolve(finer, knuckles=self.knuckles | ({*finer.nodes} - {*self.nodes}))

    def _without_slivers(self) -> Self:
        """Move each seam, and then each longitudinal, that is too near its neighbour on to that neighbour."""
        strips, joined = dict(self.strips), neighbours(self.strips)
        anchors, moved = self.anchors, dict[Point, Point]()
        for point in sorted(joined, key=lambda each: each in anchors):
            reach = self.size * (SNAP if point in anchors else 2 * SNAP)
            nearest = min(joined[point], key=lambda other: math.dist(point, other))
            if any(strips[unordered((point, other))].corrugated for other in joined[point]):
                continue
            if len(joined[point]) != 2 or point[Y] == 0 or math.dist(point, nearest) > reach:
                continue
            before, after = joined[point]
            if is_straight(before, point, after) or math.dist(point, nearest) < 0.1 * self.size:
                _join(strips, before, point, after)
                joined[before][joined[before].index(point)] = after
                joined[after][joined[after].index(point)] = before
                moved = {old: nearest if new == point else new for old, new in moved.items()} | {
                    point: nearest
                }
        longitudinals = tuple(
            evolve(each, foot=moved.get(each.foot, each.foot)) for each in self.longitudinals
        )
        return evolve(self, strips=strips, longitudinals=longitudinals)

    def _divided(self) -> Self:
        counts = {edge: divisions(math.dist(*edge), self.size) for edge in self.strips}
        girders = [edge for edge, strip in self.strips.items() if strip.member == "bottom_girder"]
        for wall in {self.strips[edge].wall for edge in girders}:
            edges = [edge for edge in girders if self.strips[edge].wall == wall]
            # A wall no wider than one element is a girder's flange.
            deep = sum(math.dist(*edge) for edge in edges) > self.size
            while deep and sum(counts[edge] for edge in edges) < self.rows:
                counts[max(edges, key=lambda edge: math.dist(*edge) / counts[edge])] += 1
        strips = dict(self.strips)
        for edge, count in counts.items():
            _split(strips, edge, [step / count for step in range(1, count)])
        return evolve(self, strips=strips)


def _split(strips: dict[Edge, Strip], edge: Edge, shares: list[float]) -> None:
    strip = strips.pop(edge)
    points = [edge[0], *(between(edge, share) for share in shares), edge[1]]
    strips.update({unordered(part): strip for part in pairwise(points)})


def _join(strips: dict[Edge, Strip], before: Point, point: Point, after: Point) -> None:
    """One strip for two, with their area and the weaker steel."""
    widths = [math.dist(before, point), math.dist(point, after)]
    parts = [strips.pop(unordered((before, point))), strips.pop(unordered((point, after)))]
    strips[unordered((before, after))] = evolve(
        parts[int(widths[1] > widths[0])],
        thickness=float(np.average([part.thickness for part in parts], weights=widths)),
        yield_stress=min(part.yield_stress for part in parts),
    )


def _strips(section: Section, spacing: float) -> tuple[dict[Edge, Strip], tuple[Longitudinal, ...]]:
    network = sections.network(section)
    joints = _joints(section, network)
    strips, nodes = dict[Edge, Strip](), [dict[float, Point]() for _ in section.plates]
    for wall, (number, span, ends) in enumerate(zip(network.plate, network.span, network.ends, strict=True)):
        plate = section.plates[number]
        stops = {
            float(span[0]): joints[ends[0]],
            **dict(_inner_nodes(plate, span, spacing)),
            float(span[1]): joints[ends[1]],
        }
        nodes[number] |= stops
        strip = Strip(plate.member, plate.thickness, plate.yield_stress, wall)
        strips |= {unordered(edge): _in_folds(strip, plate, edge) for edge in pairwise(stops.values())}
    _require_closed(section, strips)
    bars = sections.longitudinals(section)
    longitudinals = (
        Longitudinal(
            foot=nodes[number][min(nodes[number], key=lambda stop: abs(stop - bars.distance[row]))],
            profile=bars.profile[row],
            yield_stress=bars.yield_stress[row],
            direction=as_point(bars.direction[row]),
            plate_thickness=section.plates[number].thickness,
        )
        for row, number in enumerate(bars.plate)
    )
    return strips, tuple(longitudinals)


def _in_folds(strip: Strip, plate: Plate, edge: Edge) -> Strip:
    if not (folds := plate.folds):
        return strip
    height = (edge[0][1] + edge[1][1]) / 2 - min(plate.start[1], plate.end[1])
    in_web = np.searchsorted(folds.line[:, 1], height) % 2
    return evolve(strip, corrugated=True, rise=folds.rise if in_web else math.inf)


def _joints(section: Section, network: sections.Network) -> list[Point]:
    """The joints, each on the line of a plate that runs through it, so that the plate stays flat."""
    joints = network.joints.copy()
    for number, span, ends in zip(network.plate, network.span, network.ends, strict=True):
        if span[0] > 0:
            joints[ends[0]] = sections.point_on(section.plates[number], span[0])
    joints[joints[:, Y] <= max(plate.thickness for plate in section.plates) / 2000 + 0.002, Y] = 0
    return [as_point(joint) for joint in joints]


def _inner_nodes(plate: Plate, span: Floats, spacing: float) -> Iterator[tuple[float, Point]]:
    """The longitudinals or knuckles within a wall, and the corners of an arc's facets, by distance along the plate."""
    margin, (start, end) = 0.05, span.tolist()
    # The knuckles are evenly placed, so their distances are the same from either end.
    lines = (
        plate.width * plate.folds.line[:, 1] / plate.folds.line[-1, 1] if plate.folds else plate.longitudinals
    )
    stops = [start, *(at for at in lines if start + margin < at < end - margin), end]
    for low, high in pairwise(stops):
        facets = _facets(high - low, plate.radius, spacing) if plate.radius else 1
        for distance in np.linspace(low, high, facets + 1)[1:].tolist():
            if distance < end:
                y, z = as_point(sections.point_on(plate, distance))
                yield distance, (0.0 if sections.on_centreline(plate) else y, z)


def _facets(length: float, radius: float, spacing: float) -> int:
    """The number of facets: each keeps its fold, and is at least about half an element wide."""
    return max(1, min(int(length / radius / _FACET + 1e-3), max(3, round(2 * length / spacing))))


def _require_closed(section: Section, strips: dict[Edge, Strip]) -> None:
    for point, others in neighbours(strips).items():
        member = strips[unordered((point, others[0]))].member
        # The upright end of a centreline bulkhead is not closed by its mirror image, as a deck's end is.
        mirrored = point[Y] == 0 and others[0][Y] > 0
        if len(others) == 1 and not mirrored and member not in _MAY_END_FREE:
            raise InputError(
                f"the structure does not close: the {member} plating ends at {place(point)} on no other plate",
                place=f"section '{section.name}'",
            )

"""How the plates of a section join: at their ends, in mid-plate, and where they cross."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np
import shapely
from attrs import frozen

from hullcheck._model.errors import InputError, Problem
from hullcheck._model.section import Plate, Section
from hullcheck._model.units import Floats
from hullcheck.mechanics.sections._geometry import Indices, chord_ends, longitudinals, nearest_on, point_on

_WELD_GAP = 0.002
"""Plates whose surfaces come this close, in m, are joined."""


@frozen(kw_only=True, eq=False)
class Network:
    """The port half as walls between joints. A wall is the stretch of one plate from a joint to the next.

    `joints` (n, 2) are points; a free edge counts as one. Wall i is the part `span[i]` (two distances, m) of
    the plate `plate[i]`, between the joints `ends[i]`. `gaps` has, for each joint that is a free edge off
    the centreline, the distance to the nearest plate that its own does not join; elsewhere it is infinite.
    """

    joints: Floats
    plate: Indices
    span: Floats
    ends: Indices
    gaps: Floats


def network(section: Section) -> Network:
    """Join the plates. Raises `InputError` if some are not joined to the rest, or are given twice."""
    plates = section.plates
    points, reach = _meeting_points(plates)
    same: list[tuple[int, int]] = []
    walls = []
    for number, plate in enumerate(plates):
        stops = _stops(plate, points, reach)
        same += [(group[0], other) for _, group in stops for other in group[1:]]
        walls += [(number, a[0], b[0], a[1][0], b[1][0]) for a, b in pairwise(stops)]
    table = np.array(walls)
    joint_of_point = components(len(points), same)
    kept, ends = np.unique(joint_of_point[table[:, 3:].astype(np.intp)], return_inverse=True)
    joints, owner, ends = points[kept], table[:, 0].astype(np.intp), ends.reshape(-1, 2)
    net = Network(
        joints=joints, plate=owner, span=table[:, 1:3], ends=ends, gaps=_gaps(plates, joints, owner, ends)
    )
    if problems := [
        *_unjoined_plates(section, net),
        *_overlaps(section, net),
        *_doubled_longitudinals(section),
    ]:
        raise InputError.of(problems)
    return net


def _meeting_points(plates: Sequence[Plate]) -> tuple[Floats, Floats]:
    """Every plate's ends and every crossing, with how far each reaches beyond its point."""
    lines = [point_on(plate, chord_ends(plate)) for plate in plates]
    start = np.concatenate([line[:-1] @ (1, 1j) for line in lines])
    run = np.concatenate([np.diff(line, axis=0) @ (1, 1j) for line in lines])
    offset, turn = start - start[:, None], (run[:, None].conj() * run).imag
    with np.errstate(divide="ignore", invalid="ignore"):
        along = (offset.conj() * run).imag / np.where(np.abs(turn) > 1e-9, turn, np.nan)
    owner = np.repeat(np.arange(len(plates)), [len(line) - 1 for line in lines])
    within = (along >= -1e-9) & (along <= 1 + 1e-9)
    first, second = np.nonzero(within & within.T & (owner[:, None] < owner))
    crossings = start[first] + along[first, second] * run[first]
    ends = np.array([point for plate in plates for point in (plate.start, plate.end)], dtype=float)
    reach = np.repeat([plate.thickness / 2000 for plate in plates], 2)
    return np.r_[ends, np.c_[crossings.real, crossings.imag]], np.r_[reach, np.zeros(crossings.size)]


def _stops(plate: Plate, points: Floats, reach: Floats) -> list[tuple[float, list[int]]]:
    """The joints along a plate: each one's distance, and the meeting points that make it up."""
    along, gap = nearest_on(plate, points)
    tolerance = reach + plate.thickness / 2000 + _WELD_GAP
    touching = np.flatnonzero(gap <= tolerance)
    touching = touching[np.argsort(along[touching], kind="stable")]
    apart = np.diff(along[touching]) > tolerance[touching].max()
    groups = [group.tolist() for group in np.split(touching, np.flatnonzero(apart) + 1)]
    inner = [(float(along[group].mean()), group) for group in groups[1:-1]]
    return [(0.0, groups[0]), *inner, (plate.width, groups[-1])]


def components(count: int, links: Sequence[Sequence[int]]) -> Indices:
    """For each of `count` items, the lowest item that it is linked to."""
    parent = list(range(count))

    def root(item: int) -> int:
        while parent[item] != item:
            item = parent[item]
        return item

    for link in links:
        low, high = sorted(map(root, link))
        parent[high] = low
    return np.array([root(item) for item in range(count)], dtype=np.intp)


def _gaps(plates: Sequence[Plate], joints: Floats, owner: Indices, ends: Indices) -> Floats:
    gaps = np.full(len(joints), np.inf)
    for joint in np.flatnonzero(np.bincount(ends.ravel()) == 1):
        own = owner[(ends == joint).any(axis=1)][0]
        if joints[joint, 0] > plates[own].thickness / 2000 + _WELD_GAP:
            joined = owner[np.isin(ends, ends[owner == own]).any(axis=1)]
            others = (plate for number, plate in enumerate(plates) if number not in joined)
            gaps[joint] = min((float(nearest_on(each, joints[joint])[1]) for each in others), default=np.inf)
    return gaps


def _unjoined_plates(section: Section, net: Network) -> Iterator[Problem]:
    plates = section.plates
    part = np.zeros(len(plates), dtype=np.intp)
    part[net.plate] = components(len(net.joints), net.ends.tolist())[net.ends[:, 0]]
    main = np.bincount(part, [plate.width for plate in plates]).argmax()
    for loose in np.unique(part[part != main]):
        gap, number, (y, z), other = min(
            (float(nearest_on(plates[other], np.array(end))[1]), int(number), end, int(other))
            for number in np.flatnonzero(part == loose)
            for end in (plates[number].start, plates[number].end)
            for other in np.flatnonzero(part == main)
        )
        cause = (
            f"is not joined to the rest of the section: its end [{y:g}, {z:g}] is {1000 * gap:.0f} mm from"
        )
        yield _problem(f"{cause} {_label(section, other)}", section, number)
    if all(min(plate.start[0], plate.end[0]) > plate.thickness / 2000 + _WELD_GAP for plate in plates):
        cause = "no plate reaches the centreline, so the two halves are not joined"
        yield _problem(cause, section)
    if np.ptp(net.joints[:, 1]) <= max(plate.thickness for plate in plates) / 1000:
        yield _problem("has no depth, so nothing carries the shear", section)


def _overlaps(section: Section, net: Network) -> Iterator[Problem]:
    between: dict[frozenset[int], list[int]] = {}
    for wall, ends in enumerate(net.ends.tolist()):
        between.setdefault(frozenset(ends), []).append(wall)
    for walls in between.values():
        for first, second in combinations(walls, 2):
            one, other = section.plates[net.plate[first]], section.plates[net.plate[second]]
            middle = point_on(one, net.span[first].mean())
            apart = np.linalg.norm(middle - point_on(other, net.span[second].mean()))
            # A flat plate is very close to an arc that it is tangent to, over a few tenths of the radius.
            grazing = (one.radius is None) != (other.radius is None)
            if apart < (one.thickness + other.thickness) / 2000 and not grazing:
                cause = f"overlaps {_label(section, net.plate[first])} at [{middle[0]:.3f}, {middle[1]:.3f}]"
                yield _problem(f"{cause}, so that steel would count twice", section, net.plate[second])


def _doubled_longitudinals(section: Section) -> Iterator[Problem]:
    bars = longitudinals(section)
    feet = shapely.points(bars.foot)
    for first, second in sorted(shapely.STRtree(feet).query(feet, "dwithin", 0.02).T.tolist()):
        if first < second and bars.direction[first] @ bars.direction[second] > 0.9:
            y, z = bars.foot[second]
            yield _problem(f"two longitudinals are at [{y:.3f}, {z:.3f}]", section, bars.plate[second])


def _label(section: Section, number: int) -> str:
    plate = section.plates[number]
    return f"plate '{plate.name}'" if plate.name else f"plate {number + 1} ({plate.member})"


def _problem(cause: str, section: Section, number: int | None = None) -> Problem:
    """At the line of that plate, or else of the section."""
    origin = section.origin if number is None else section.plates[number].origin
    place = f"section '{section.name}'" + ("" if number is None else f".{_label(section, number)}")
    return Problem(cause, place, origin.file, origin.line) if origin else Problem(cause, place)

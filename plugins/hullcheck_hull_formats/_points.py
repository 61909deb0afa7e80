"""A hull from x, y, z points on stations, in any order and on either side or both."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats, Hull, InputError, Station, Text
from hullcheck.files import LIMITS
from hullcheck_hull_formats._outline import areas_below


def hull_from_points(points: Floats, notes: Iterable[str] = ()) -> Hull:
    """From points (n, 3). Those that share an x are a station."""
    notes = list(notes)
    groups = _stations_of(points)
    LIMITS.check("stations", len(groups))
    LIMITS.check("station_points", max(map(len, groups)))
    x, sections = [float(np.median(group[:, 0])) for group in groups], [group[:, 1:] for group in groups]
    port, starboard = points[:, 1].max(), -points[:, 1].min()
    sides = [sign for sign, reach in ((1, port), (-1, starboard)) if reach >= 0.02 * max(port, starboard)]
    halves = [
        _in_order([_one_side(each, sign, len(sides) > 1) for each in sections], x) for sign in sides or [1]
    ]
    if len(halves) > 1:
        areas = np.array([[_area(section) for section in half] for half, _ in halves])
        if (unlike := np.abs(areas[0] - areas[1])).max() > 0.03 * areas.max():
            raise InputError(
                "has negative half breadths that do not mirror the positive ones. An asymmetric hull cannot be "
                "checked; if y = 0 is not the centreline, set `hull.centreline`",
                place=f"station at x = {x[int(unlike.argmax())]:g}",
            )
        notes.append(Text("The offsets give both sides, and the port side is used."))
    ordered, count = halves[0]
    if count:
        notes.append(
            Text("At {count} stations the points are not in order, and are sorted by height.", count=count)
        )
    if tunnels := sum(_tunnel_height(section) > 0.05 * np.ptp(points[:, 2]) for section in ordered):
        notes.append(Text("At {count} stations the outline turns downwards, as in a tunnel.", count=tunnels))
    return Hull(tuple(Station(along, *each.T) for along, each in zip(x, ordered, strict=True)), tuple(notes))


def _stations_of(points: Floats) -> list[Floats]:
    """Points in their given order, by station. Those of one station may differ in x by their rounding."""
    order = np.argsort(points[:, 0], kind="stable")
    gaps = np.diff(points[order, 0])
    for tolerance in (0.0, 1e-4 * gaps.sum()):
        starts = np.flatnonzero(gaps > tolerance) + 1
        single = np.diff(starts, prepend=0, append=len(points)) == 1
        firsts = points[order[np.r_[0, starts]]]
        # Single points may end a hull, or trace its profile beyond the outermost stations.
        inside = np.logical_or.accumulate(~single) & np.logical_or.accumulate(~single[::-1])[::-1]
        alone = (single & (inside | (firsts[:, 1] != 0)))[1:-1]
        if not alone.any():
            return [points[np.sort(rows)] for rows in np.split(order, starts)]
    lone = firsts[1:-1][alone][0, 0]
    raise InputError(f"the point at x = {lone:g} is alone; points must lie on stations that share an x")


def _one_side(section: Floats, sign: int, of_two: bool) -> Floats:
    """The points of one side, as those of the port side."""
    side = section * [sign, 1]
    if of_two and (side[:, 0] >= 0).any():
        side = side[side[:, 0] >= 0]
    return np.maximum(side, [0, -np.inf]) + 0.0


def _area(section: Floats) -> float:
    return float(areas_below(section, section[:, 1:].max(axis=0))[0])


def _girth(section: Floats) -> float:
    return float(np.hypot(*np.diff(section, axis=0).T).sum() + section[0, 0] + section[-1, 0])


def _tunnel_height(section: Floats) -> float:
    """How far the outline comes down on its way out to the side."""
    z = section[: len(section) - int(np.argmax(section[::-1, 0])), 1]
    return float((np.maximum.accumulate(z) - z).max())


def _in_order(sections: list[Floats], x: list[float]) -> tuple[list[Floats], int]:
    """Each section from keel to deck, and how many needed another order than the file's or its reverse.

    A wrong order makes an outline longer than that by height. So may a tunnel, but it does not cross itself.
    """
    given = [each[::-1] if _area(each) < 0 else each for each in sections]
    loops = _loops(given)
    if loops:
        others = [index for index in range(len(given)) if index not in loops]
        rest, count = _in_order([given[index] for index in others], [x[index] for index in others])
        placed = loops | dict(zip(others, rest, strict=True))
        return [placed[index] for index in range(len(given))], count
    by_height = [each if (np.diff(each[:, 1]) > 0).all() else _by_height(each) for each in given]
    longer = [
        index for index, each in enumerate(given) if _girth(each) > _girth(by_height[index]) * (1 + 1e-9)
    ]
    differs = [
        not np.isclose(_area(one), _area(other), rtol=1e-3)
        for one, other in zip(given, by_height, strict=True)
    ]
    # If one station is clearly out of order, the order of the others is not reliable either.
    shuffled = any(differs[index] and not _is_tunnel(given[index]) for index in longer)
    ordered = by_height if shuffled else given.copy()
    for index in longer:
        ordered[index] = ordered[index] if differs[index] else by_height[index]
    for along, section, as_given in zip(x, ordered, given, strict=True):
        if _has_two_skins(section) if section is as_given else _zigzags(section):
            raise InputError(
                "its points do not form a single outline, as with a doubled skin, or a tunnel out of "
                "order; give one skin, in order from the keel to the deck",
                place=f"station at x = {along:g}",
            )
    return ordered, sum(differs) if shuffled else 0


def _loops(sections: list[Floats]) -> dict[int, Floats]:
    """The sections that go once round a body whose keel is off the centreline, as a catamaran's do, closed.

    Shuffled points may do so by chance, so one that does not end where it began counts only among many.
    """
    loops = {}
    for index, section in enumerate(sections):
        closed = section if np.allclose(section[0], section[-1]) else np.vstack([section, section[:1]])
        closed = closed[::-1] if _area(closed) < 0 else closed
        (y, z), height = closed.T, np.ptp(closed[:, 1])
        off_centre = y[z <= z.min() + 0.02 * height].min() > 0.05 * y.max()
        returns = abs(section[0, 1] - section[-1, 1]) < 0.5 * height
        wide = _area(closed) > 0.03 * y.max() * height
        if off_centre and returns and wide and 3 < len(closed) <= 2000 and not _crosses_itself(y + 1j * z):
            loops[index] = closed
    if len(loops) > max(len(sections) / 2, 1):
        return loops
    return {index: loop for index, loop in loops.items() if len(loop) == len(sections[index])}


def _has_two_skins(section: Floats) -> bool:
    """Whether it climbs from the keel to the deck, and is then near the keel again, off the centreline."""
    y, height = section[:, 0], (section[:, 1] - section[:, 1].min()) / max(np.ptp(section[:, 1]), 1e-9)
    after_deck = np.logical_or.accumulate(height > 0.9)
    return bool(height[0] < 0.2 and (after_deck & (height < 0.2) & (y > 0.2 * y.max())).any())


def _zigzags(section: Floats) -> bool:
    across, up = np.diff(section, axis=0).T
    turns = np.sign(across[1:]) * np.sign(across[:-1]) < 0
    strokes = (np.abs(across) * up)[1:-1][turns[1:] & turns[:-1]]
    return bool(strokes.size > 2 and strokes.sum() > 0.03 * _area(section))


def _by_height(points: Floats) -> Floats:
    """Upwards, and along each flat in the direction that joins it best to the points below and above."""
    points = np.unique(points[:, ::-1], axis=0)[:, ::-1]
    flats = np.split(points, np.flatnonzero(np.diff(points[:, 1])) + 1)
    before, ordered = 0.0, []
    for flat, after in zip(flats, [*(flat[:, 0].mean() for flat in flats[1:]), 0.0], strict=True):
        inner, outer = flat[0, 0], flat[-1, 0]
        outwards = abs(before - inner) + abs(outer - after) <= abs(before - outer) + abs(inner - after)
        ordered.append(flat if outwards else flat[::-1])
        before = ordered[-1][-1, 0]
    return np.concatenate(ordered)


def _is_tunnel(section: Floats) -> bool:
    """Whether the outline runs from the centreline to the deck, comes down once or twice, and is simple."""
    y, z = section.T
    rises = np.sign(np.diff(z)[np.abs(np.diff(z)) > 1e-3 * np.ptp(z)])
    descents = np.count_nonzero(np.diff(rises, prepend=1) < 0)
    ends_right = (
        y[0] == y.min()
        and z[-1] > z.max() - 0.2 * np.ptp(z)
        and not ((y == y[0]) & (z < z[0]) & (y == 0)).any()
    )
    if not (ends_right and 0 < descents < 3 and len(section) <= 2000) or _has_two_skins(section):
        return False
    return not _crosses_itself(np.r_[1j * section[0, 1], section @ [1, 1j], 1j * section[-1, 1]])


def _crosses_itself(spots: NDArray[np.complexfloating]) -> bool:
    start, run = spots[:-1, None], np.diff(spots)[:, None]
    sides = [((end - start) * run.conj()).imag for end in (spots[:-1], spots[1:])]
    straddles = sides[0] * sides[1] < -1e-12
    return bool((straddles & straddles.T).any())

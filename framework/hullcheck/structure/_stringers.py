"""The stringers of a plane bulkhead, and their end brackets."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, product
from typing import Any

import numpy as np
import shapely
from attrs import frozen

from hullcheck._model.bulkheads import Bulkhead
from hullcheck._model.members import MEMBERS
from hullcheck._model.text import Text
from hullcheck.structure._longitudinal import Record
from hullcheck.structure._stiffening import (
    FAR,
    SLIVER,
    Builder,
    Entry,
    Y,
    Z,
    numbered,
    panel_size,
    stiffener_size,
)

_SAME_LEVEL = 0.1
"""Entries this close, in m, describe the same stringer."""


@frozen(eq=False)
class Stringer:
    """The stretch that one entry has in one tank. It runs `along` that axis, and its tank is `span` mm wide there."""

    entry: Entry
    line: Any
    along: int
    span: float


def find_stringers(typed: Bulkhead, tanks: Sequence[tuple[Any, bool]], x: float) -> list[Stringer]:
    """Those of the bulkhead at `x`. Of two entries that overlap, the later applies.

    Each tank is its port half, and whether it is open to starboard.
    """
    found = []
    entries = [
        Entry(*each, "bulkhead_stringer")
        for each in numbered("bulkhead.stringer", MEMBERS["bulkhead_stringer"], typed.stringers)
        if each[2].is_at(x)
    ]
    for row, entry in enumerate(entries):
        along, level = _level(entry.typed)
        own = _line(along, level, entry.typed.span)
        for later in entries[row + 1 :]:
            if _level(later.typed)[0] == along and abs(_level(later.typed)[1] - level) < _SAME_LEVEL:
                own = own.difference(_line(along, level, later.typed.span))
        pieces = [
            Stringer(entry, line, along, _span(tank, central, along, level))
            for tank, central in tanks
            for line in shapely.get_parts(shapely.line_merge(own.intersection(tank)))
            if line.length > SLIVER
        ]
        # A stringer of some bulkheads may replace the usual one wholly.
        if not pieces and not (own.is_empty and any(each.typed.bulkheads for each in entries[row + 1 :])):
            raise entry.refusal("lies in no cargo tank, or wholly under another")
        found += pieces
    return found


def _span(tank: Any, central: bool, along: int, level: float) -> float:
    chord = tank.intersection(_line(along, level, None))
    crossing = central and along == Y and chord.bounds[0] < SLIVER
    return 1000 * chord.length * (2 if crossing else 1)


def _level(stringer: Any) -> tuple[int, float]:
    return (Y, stringer.z) if stringer.z is not None else (Z, stringer.y)


def _line(along: int, level: float, span: tuple[float, float] | None) -> Any:
    return shapely.LineString(np.roll([(end, level) for end in span or (-FAR, FAR)], along, axis=1))


def add_stringers(
    builder: Builder, stringers: Sequence[Stringer], side: float, frames: tuple[float, ...]
) -> None:
    pieces = Counter(each.entry.label for each in stringers)
    for each in stringers:
        entry, typed = each.entry, each.entry.typed
        web = builder.add_plate(
            entry,
            each.line,
            builder.name(entry, pieces[entry.label]),
            "web",
            frames=frames,
            depth=typed.depth,
            span=round(each.span, 1),
            supports=("transverse_bulkhead", *builder.cells.members_at(each.line.boundary)),
        )
        builder.add_bar(entry, web, "face_plate", each.line, span=round(each.span, 1))
        bars = builder.add_bar(entry, web, "stiffener", each.line) if typed.stiffener else -1
        _add_rows(builder, each, web, bars, side)


def add_brackets(
    builder: Builder, typed: Bulkhead, stringers: Sequence[Stringer], side: float, frames: tuple[float, ...]
) -> None:
    for label, title, bracket in numbered("bulkhead.bracket", Text("Stringer bracket"), typed.brackets):
        if not bracket.is_at(frames[0]):
            continue
        entry = Entry(label, title, bracket, "bulkhead_stringer")
        line, stringer = _root(builder, entry, stringers)
        arm, reach = np.abs(bracket.arms).tolist()
        supports = ("bulkhead_stringer", *builder.cells.members_at(shapely.Point(bracket.corner)))
        part = builder.add_plate(
            entry, line, title, "bracket", frames=frames, depth=reach, span=arm, supports=supports
        )
        builder.add_bar(entry, part, "face_plate", line, span=np.hypot(arm, reach))
        start = stringer.entry.typed.depth if bracket.arms[1] > 0 else 0.0
        x = side * (start + bracket.arms[1] / 3) / 1000
        facts = {"stands": "bulkhead", "normal": -np.eye(3)[2 - stringer.along], "x": x}
        builder.panels.append(builder.row(entry, part, line, facts) | panel_size(arm, reach))


def _root(builder: Builder, entry: Entry, stringers: Sequence[Stringer]) -> tuple[Any, Stringer]:
    """A bracket's line along its stringer, and that stringer."""
    corner, arm = np.array(entry.typed.corner), entry.typed.arms[0] / 1000
    on_plating = shapely.dwithin(builder.cells.walls, shapely.Point(corner), SLIVER).any()
    for along in Y, Z:
        line = shapely.LineString([corner, corner + arm * np.eye(2)[along]])
        strip = line.buffer(SLIVER, cap_style="flat")
        under = [
            each
            for each in stringers
            if each.along == along and each.line.intersection(strip).length > SLIVER
        ]
        if not (on_plating and under):
            continue
        inner = shapely.LineString([line.interpolate(2 * SLIVER), line.interpolate(-SLIVER)])
        if sum(each.line.intersection(strip).length for each in under) < abs(arm) - SLIVER or (
            shapely.intersects(builder.cells.walls, inner).any()
        ):
            raise entry.refusal("it runs beyond the stringer, or through other plating", "arms")
        if entry.typed.arms[1] > 0 and len({each.entry.typed.depth for each in under}) > 1:
            raise entry.refusal("the stringer's depth changes along it", "arms")
        return line, under[0]
    cause = f"no stringer runs that way from plating at y = {corner[Y]:.3f} m, z = {corner[Z]:.3f} m"
    raise entry.refusal(cause, "corner")


def _add_rows(builder: Builder, stringer: Stringer, web: int, bars: int, side: float) -> None:
    entry, typed, along = stringer.entry, stringer.entry.typed, stringer.along
    level, depth = _level(typed)[1], typed.depth / 1000
    direction = typed.stiffener_direction if typed.stiffener else ""
    ribs = builder.lines(stringer.line, 1 - along, typed)
    ribbed = direction in ("across", "both")
    ribs = ribs if ribbed else [ribs[0], ribs[-1]]
    pitch = typed.stiffener_spacing / 1000 if typed.stiffener_spacing else builder.spacing
    rows = max(1, round(depth / pitch)) if direction in ("along", "both") else 1
    depths = np.linspace(0, depth, rows + 1).tolist()

    def row(part: int, stretch: tuple[float, float], reach: tuple[float, float]) -> Record:
        corners = np.column_stack(
            [side * np.array(reach), np.roll([(at, level) for at in stretch], along, axis=1)]
        )
        box = {"centre": corners.mean(axis=0), "low": corners.min(axis=0), "high": corners.max(axis=0)}
        facts = {"stands": "bulkhead", "normal": -np.eye(3)[2 - along], **box}
        return builder.row(entry, part, stringer.line, facts)

    for stretch, reach in product(pairwise(ribs), pairwise(depths)):
        length, breadth = 1000 * np.ptp([stretch, reach], axis=1)
        length += 1000 * builder.overreach(_line(along, level, stretch)) * (along == Y)
        size = panel_size(length if ribbed else stringer.span, breadth)
        builder.panels.append(row(web, stretch, reach) | size)
    for before, at, after in zip(ribs, ribs[1:], ribs[2:], strict=False):
        size = stiffener_size(typed, typed.depth, 1000 * (at - before), 1000 * (after - at))
        builder.stiffeners.append(row(bars, (at, at), (0, depth)) | size | {"axis": (1, 0, 0)})
    span = 1000 * max(np.diff(ribs)) if direction == "both" else np.nan
    for at in depths[1:-1]:
        size = stiffener_size(typed, span, typed.depth / rows)
        builder.stiffeners.append(
            row(bars, (ribs[0], ribs[-1]), (at, at)) | size | {"axis": np.eye(3)[1 + along]}
        )

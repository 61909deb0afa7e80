"""The stringers of a plane bulkhead."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, product
from typing import Any

import numpy as np
import shapely
from attrs import frozen

from hullcheck._model.members import MEMBERS
from hullcheck._model.transverse import Bulkhead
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


def find_stringers(typed: Bulkhead, tanks: Sequence[tuple[Any, bool]]) -> list[Stringer]:
    """Each tank is its port half, and whether it is open to starboard. Of two entries that overlap, the later holds."""
    found = []
    entries = [
        Entry(*each, "bulkhead_stringer")
        for each in numbered("bulkhead.stringer", MEMBERS["bulkhead_stringer"], typed.stringers)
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
        if not pieces:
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

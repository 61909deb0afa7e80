"""Inserts and openings: local changes to the plating and the webs."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from hullcheck._model.members import MEMBERS
from hullcheck._model.text import Text
from hullcheck._model.transverse import Insert, Opening
from hullcheck.structure._holds import Hold
from hullcheck.structure._longitudinal import Record
from hullcheck.structure._parts import Part, PartList, shape_of
from hullcheck.structure._stiffening import SLIVER, Builder, Entry, numbered, zone


def add_inserts(
    inserts: Sequence[Insert], builder: Builder, plating: Sequence[Record], bulkheads: tuple[float, ...]
) -> None:
    """Each panel of the section that an insert covers is repeated, on both sides of the bulkhead."""
    for label, title, insert in numbered("insert", Text("Insert"), inserts):
        rows = [row for row in plating if row["member"] == insert.member]
        rows = [row for row in rows if _reaches(insert, row)]
        lines = builder.cells.walls[builder.cells.members == insert.member]
        shape = shapely.union_all(lines).intersection(zone(insert))
        if not insert.name:
            title = Text("{title}, in: {member}", title=title, member=MEMBERS[insert.member])
        entry = Entry(label, title, insert, insert.member)
        if shape.length < SLIVER:
            raise entry.refusal(f"covers none of the section's {insert.member} plating")
        reach = insert.reach / 1000
        x = min(bulkheads) - reach, max(bulkheads) + reach
        part = builder.add_plate(
            entry, shape, title, "strake", frames=bulkheads, x=x, supports=("web_frame",)
        )
        own = {
            "part": part,
            "stands": "bulkhead",
            "thickness": insert.thickness,
            "yield_stress": insert.yield_stress,
        }
        for row in rows:
            for aft, fore in (-reach, 0.0), (0.0, reach):
                ends = {"low": aft, "centre": (aft + fore) / 2, "high": fore}
                builder.panels.append(row | own | {key: (at, *row[key][1:]) for key, at in ends.items()})


def _reaches(insert: Insert, row: Record) -> bool:
    """Whether it covers more of the panel than the rounding of its limits can explain."""
    (y_low, z_low), (y_high, z_high) = row["low"][1:], row["high"][1:]
    rising = row["normal"][1] * row["normal"][2] <= 0
    ends = [(y_low, z_low), (y_high, z_high)] if rising else [(y_low, z_high), (y_high, z_low)]
    line = shapely.LineString([ends[0], row["centre"][1:], ends[1]])
    return line.intersection(zone(insert)).length > min(SLIVER, line.length / 2)


def add_openings(
    openings: Sequence[tuple[int, Opening]], section: PartList, parts: PartList, holds: Sequence[Hold]
) -> None:
    for number, opening in openings:
        label, title = f"opening #{number}", Text("Opening")
        title = title if openings[-1][0] == 1 else Text("{title} {number}", title=title, number=number)
        entry, centre = Entry(label, title, opening, opening.member), shapely.Point(opening.at)
        hosts = [
            (shape_of(part).distance(centre), row)
            for listed in (section, parts)
            for row, part in enumerate(listed.parts, listed.first)
            if part.member == opening.member and _may_be_pierced(part)
        ]
        distance, host = min(hosts, default=(np.inf, 0))
        if distance > SLIVER:
            y, z = opening.at
            raise entry.refusal(f"there is no {opening.member} at y = {y:.3f} m, z = {z:.3f} m", "at")
        web = (parts if host >= parts.first else section)[host]
        alike = [parts[row] for gap, row in hosts if gap <= distance + 1e-6 and row >= parts.first]
        if opening.member == "bulkhead_stringer":
            _require_within_stringer(entry, min(each.depth or 0.0 for each in alike))
        frames = tuple(sorted({x for each in alike for x in each.frames})) or _bays(opening, holds)
        if not frames:
            raise entry.refusal("no hold has such a frame bay", "bays")
        if not alike and 1000 * min(np.diff(frames), default=np.inf) <= opening.length:
            raise entry.refusal("so many openings of this length would overlap", "count")
        parts.add(
            centre,
            name=opening.name or Text("{title}, in: {member}", title=title, member=web.name),
            kind="opening",
            member=opening.member,
            entry=label,
            key="height",
            origin=opening.origin,
            frames=frames,
            span=opening.length,
            depth=opening.height,
            on=host,
        )


def _require_within_stringer(entry: Entry, depth: float) -> None:
    offset = entry.typed.offset or depth / 2
    if min(offset, depth - offset) <= entry.typed.height / 2:
        cause = f"it reaches the edge of the stringer, which is {depth:g} mm deep"
        raise entry.refusal(cause, "offset" if entry.typed.offset else "height")


def _may_be_pierced(part: Part) -> bool:
    """A bulkhead stays tight. Brackets that stand square to a web frame or on a stringer have no openings."""
    if part.member == "bulkhead_stringer":
        return part.kind == "web"
    solid = part.entry.startswith(("bulkhead", "insert")) or part.entry.endswith("tripping_bracket")
    return part.thickness is not None and not solid


def _bays(opening: Opening, holds: Sequence[Hold]) -> tuple[float, ...]:
    """The x of each copy of an opening of a girder or a stringer."""
    places = []
    for hold in holds:
        bays = list(pairwise([hold.aft, *hold.frames, hold.fore]))
        for bay in bays:
            places += opening.places(*bay) if opening.is_in_bay(bay in (bays[0], bays[-1])) else []
    return tuple(sorted(set(places)))

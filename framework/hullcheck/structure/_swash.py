"""Swash bulkheads: their openings, free edges and stringers."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely
from attrs import evolve

from hullcheck._model.text import Text
from hullcheck._model.web_frame import SwashBulkhead
from hullcheck.structure._columns import profile_sizes
from hullcheck.structure._stiffening import FAR, SLIVER, Builder, Entry, Plating, areas

Regions = Sequence[tuple[Entry, Any]]


def is_swash(entry: Entry) -> bool:
    return isinstance(entry.typed, SwashBulkhead)


def _openings(entries: Sequence[Entry]) -> Iterator[tuple[str, Any, Any]]:
    """The label, the entry and the area of each."""
    for entry in filter(is_swash, entries):
        for number, typed in enumerate(entry.typed.openings, 1):
            yield (
                f"{entry.label}.opening #{number}",
                typed,
                shapely.box(*np.transpose([typed.y, typed.z]).ravel()),
            )


def _stringers(entries: Sequence[Entry]) -> Iterator[tuple[str, Any, Any]]:
    """The label, the entry and the line of each."""
    for entry in filter(is_swash, entries):
        for number, typed in enumerate(entry.typed.stringers, 1):
            line = shapely.LineString([(y, typed.z) for y in entry.typed.y or (-FAR, FAR)])
            yield f"{entry.label}.stringer #{number}", typed, line


def require_within(regions: Regions, entries: Sequence[Entry]) -> None:
    """Each opening and stringer of a frame lies in its swash bulkheads. `regions` have no openings yet."""
    plate = shapely.union_all([region for entry, region in regions if is_swash(entry)])
    openings, levels = list(_openings(entries)), list[Any]()
    for label, typed, shape in openings:
        if not areas(shape.intersection(plate)):
            raise typed.refusal(label, "lies in no swash bulkhead")
    for label, typed, line in _stringers(entries):
        if line.intersection(plate).length < SLIVER:
            raise typed.refusal(f"{label}.z", "lies in no swash bulkhead")
        if any(line.intersection(other).length > SLIVER for other in levels):
            raise typed.refusal(f"{label}.z", "another stringer lies within 0.3 m of it")
        levels.append(line.buffer(0.3, cap_style="flat"))
        for other, _, shape in openings:
            if line.intersects(shape.buffer(-1e-6)):
                raise typed.refusal(f"{label}.z", f"it crosses {other}; end the opening at the stringer")


def with_openings(regions: Regions, entries: Sequence[Entry]) -> list[tuple[Entry, Any]]:
    """The regions of one tank, with the openings cut out of the swash bulkheads."""
    holes = shapely.union_all([shape for *_, shape in _openings(entries)])
    return [(entry, region.difference(holes) if is_swash(entry) else region) for entry, region in regions]


def add_swash(
    builder: Builder,
    plating: Plating,
    entries: Sequence[Entry],
    steel: Any,
    others: Sequence[Any],
) -> None:
    """Adds the face plates, stringers, stiffeners and panels of one plate. `others` are the webs beside it.

    Only plating and stringers hold it against pressure. A web in its own plane does not.
    """
    stringers = [
        (label, typed, chord)
        for label, typed, line in _stringers(entries)
        for chord in shapely.get_parts(shapely.line_merge(line.intersection(plating.shape)))
        if chord.length > SLIVER
    ]
    supports = [chord for *_, chord in stringers]
    covered = shapely.buffer([steel, *supports, *others], 0.01, quad_segs=1)
    bare = plating.shape.boundary.difference(shapely.union_all(covered))
    for entry, region, part in plating.regions:
        edge = bare.intersection(region.buffer(1e-3, quad_segs=1))
        if edge.length < SLIVER:
            continue
        if entry.typed.face_plate is None:
            y, z = edge.interpolate(0.5, normalized=True).coords[0]
            raise entry.refusal(f"its free edge at y = {y:.2f} m, z = {z:.2f} m needs 'face_plate'")
        builder.add_bar(entry, part, "face_plate", edge, span=builder.parts[part].span)
    plating = evolve(plating, supports=supports, held=shapely.union_all([*builder.cells.walls, *supports]))
    for label, typed, chord in stringers:
        if loose := [end for end in chord.boundary.geoms if end.distance(steel) > SLIVER]:
            raise typed.refusal(label, f"its end at y = {loose[0].x:.2f} m is on no plating")
        _add_stringer(builder, plating, label, typed, chord)
    builder.stiffen(plating)


def _add_stringer(builder: Builder, plating: Plating, label: str, typed: Any, chord: Any) -> None:
    touched = [each for each in plating.regions if each[1].distance(chord) < 1e-6]
    entry, _, on = min(touched, key=lambda each: each[0].typed.thickness)
    plate, steel = builder.parts[on], min(each[0].typed.yield_stress for each in touched)
    part = builder.parts.add(
        chord,
        name=Text("{part}, stringer at {z:g} m", part=plate.name, z=typed.z),
        kind="stiffener",
        member="transverse_beam",
        entry=label,
        key="stiffener",
        origin=typed.origin,
        frames=plate.frames,
        side=plate.side,
        profile=typed.stiffener,
        yield_stress=steel,
        on=on,
        supports=builder.cells.members_at(chord.boundary),
    )
    loaded = 1000 * _loaded_height(plating, chord)
    builder.stiffeners.append(
        builder.row(entry, part, chord, plating.facts)
        | profile_sizes(typed.stiffener)
        | {
            "axis": (0, 1, 0),
            "profile": typed.stiffener.name,
            "kind": typed.stiffener.kind,
            "yield_stress": steel,
            "plate_yield_stress": steel,
            "span": 1000 * chord.length * (2 if plating.central and chord.bounds[0] < 1e-6 else 1),
            "spacing": loaded,
            "widest": loaded,
        }
    )


def _loaded_height(plating: Plating, chord: Any) -> float:
    """The greatest height of plating that a stringer carries: half way to the next support, or all to a free edge."""
    low, z, high, _ = chord.bounds
    supports, heights = shapely.MultiLineString(list(plating.supports)), []
    for y in np.arange(low + SLIVER, high, 0.2):
        upright = shapely.LineString([(y, -FAR), (y, FAR)]).intersection(plating.shape).difference(supports)
        own = [each for each in shapely.get_parts(upright) if each.distance(shapely.Point(y, z)) < 1e-6]
        heights.append(sum(each.length * (1 if plating.free_ends(each) else 0.5) for each in own))
    return max(heights)

"""The transverse bulkhead: plane with stringers, or corrugated between stools. It is laid out about x = 0."""

from collections import Counter, defaultdict
from typing import Any

import shapely
from attrs import evolve

from hullcheck._model.bulkheads import SAME_BULKHEAD, Bulkhead
from hullcheck._model.members import MEMBERS
from hullcheck._model.text import Text
from hullcheck.structure._corrugations import (
    add_stools,
    add_supports,
    between_stools,
    corrugation_rows,
    fitted_flange,
)
from hullcheck.structure._stiffening import Builder, Entry, Plating, areas, numbered, overlaid, zone
from hullcheck.structure._stringers import add_brackets, add_stringers, find_stringers

_SPACES = {
    "double_bottom": Text("in the double bottom"),
    "hopper": Text("in the hopper"),
    "double_side": Text("in the double side"),
    "stool": Text("in the longitudinal stool"),
}
_FACING_FORWARD = {"stands": "bulkhead", "normal": (1, 0, 0)}


def alike_bulkheads(typed: Bulkhead, places: tuple[float, ...]) -> list[tuple[float, ...]]:
    """The places, in groups that have the same entries."""
    for label, entry in typed.placed.items():
        for x in entry.bulkheads:
            if all(abs(x - each) >= SAME_BULKHEAD for each in places):
                cause = f"there is no bulkhead at x = {x:g} m; they are at {', '.join(f'{each:g}' for each in places)}"
                raise entry.refusal(f"{label}.bulkheads", cause)
    groups = defaultdict(list)
    for x in places:
        groups[typed.labels_at(x)].append(x)
    return [tuple(group) for group in groups.values()]


def lay_out(typed: Bulkhead, builder: Builder, frames: tuple[float, ...]) -> None:
    """Adds the parts and the rows of a bulkhead that stands at each of `frames`."""
    typed = evolve(typed, corrugation=typed.corrugation_at(frames[0]))
    cells, side = builder.cells, 1.0 if typed.side == "forward" else -1.0
    tanks = [
        (shape, central)
        for shape, central, space in zip(cells.shapes, cells.central, builder.spaces, strict=True)
        if space == "cargo"
    ]
    stringers = find_stringers(typed, tanks, frames[0])
    plates = []
    for cell, (shape, space) in enumerate(zip(cells.shapes, builder.spaces, strict=True)):
        if typed.corrugation and space == "cargo":
            shape = between_stools(typed, shape)
        plates.append((cell, space, shape, _regions(typed, shape, space, frames[0])))
    pieces = Counter(entry.title for *_, regions in plates for entry, _ in regions)
    for cell, space, shape, regions in plates:
        named = [(entry, region, builder.name(entry, pieces[entry.title])) for entry, region in regions]
        if typed.corrugation and space == "cargo":
            flange = fitted_flange(typed, cells.shapes[cell], cells.central[cell])
            folded, span = typed.corrugation, 1000 * (shape.bounds[3] - shape.bounds[1])
            ends = (folded.lower_stool, "inner_bottom"), (folded.upper_stool, "deck")
            more = {
                "frames": frames,
                "supports": tuple(dict.fromkeys("stool" if own else end for own, end in ends)),
            }
            for entry, region, name in named:
                corrugation_rows(builder, entry, region, name, folded, flange, span, _FACING_FORWARD, **more)
            continue
        found = [
            (entry, region, builder.add_plate(entry, region, name, "strake", frames=frames))
            for entry, region, name in named
        ]
        supports = [each.line for each in stringers if space == "cargo"]
        facts = {"stands": "bulkhead", "normal": (side, 0, 0)}
        builder.stiffen(Plating(shape, found, facts, supports=supports, central=cells.central[cell]))
    add_stringers(builder, stringers, side, frames)
    add_brackets(builder, typed, stringers, side, frames)
    if typed.corrugation:
        add_stools(builder, typed, frames)
        if typed.corrugation.support:
            add_supports(builder, typed.corrugation, frames)


def _regions(typed: Bulkhead, shape: Any, space: str, x: float) -> list[tuple[Entry, Any]]:
    """The bulkhead's plates as they are in one kind of space, each with its area of the cell."""
    member = "floor" if space == "double_bottom" else "transverse_bulkhead"
    direction = "horizontal" if space in ("hopper", "double_side") else "vertical"
    title = (
        Text("Corrugated bulkhead")
        if typed.corrugation and space == "cargo"
        else MEMBERS["transverse_bulkhead"]
    )
    layers = []
    for label, own, plate in numbered("bulkhead.plate", title, typed.plates):
        if plate.within in (None, space) and plate.is_at(x):
            own = Text("{first}, {second}", first=own, second=_SPACES[space]) if space in _SPACES else own
            layers.append(
                (Entry(label, own, plate, member, plate.stiffener_direction or direction), zone(plate))
            )
    regions, left = overlaid(shape, layers)
    for gap in areas(left):
        y, z = shapely.point_on_surface(gap).coords[0]
        cause = f"the bulkhead does not close: no plate covers y = {y:.3f} m, z = {z:.3f} m"
        raise typed.refusal("bulkhead.plate", cause)
    return regions

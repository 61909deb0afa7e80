"""The corrugations and the stools of a corrugated bulkhead."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from hullcheck._model.bulkheads import Bulkhead, Corrugation, Folds, Stool
from hullcheck._model.text import Text
from hullcheck.structure._stiffening import FAR, Builder, Entry, Plating, areas, panel_size

_LABEL = "bulkhead.corrugation"
_IN_STOOL = {"stands": "bulkhead", "contents": ("void", "")}


def _band(low: float, high: float) -> Any:
    return shapely.box(-FAR, low, FAR, high)


def _chords(shape: Any, z: float) -> np.ndarray:
    level = shape.intersection(shapely.LineString([(-FAR, z), (FAR, z)]))
    return shapely.get_parts(shapely.line_merge(level))


def _ends(folded: Corrugation, tank: Any) -> list[np.ndarray]:
    """The chords of a tank just clear of each stool's shelf."""
    stools = (folded.lower_stool, 1e-3), (folded.upper_stool, -1e-3)
    return [_chords(tank, stool.z + margin) for stool, margin in stools if stool]


def between_stools(typed: Bulkhead, tank: Any) -> Any:
    """The area of a cargo tank's cell that is corrugated."""
    folded = typed.corrugation
    assert folded
    if any(len(chords) != 1 for chords in _ends(folded, tank)):
        raise typed.refusal(_LABEL, "both stools must end within every cargo tank, where nothing divides it")
    return tank.intersection(_band(*folded.shelves))


def fitted_flange(typed: Bulkhead, tank: Any, central: bool) -> float:
    """The flanges' breadth, in mm, as a whole number of corrugations across the tank makes it."""
    folded = typed.corrugation
    assert folded
    ends = [tank.bounds, *(chords[0].bounds for chords in _ends(folded, tank))]
    breadth = min(each[2] for each in ends) - max(each[0] for each in ends)
    flange = folded.pitch(breadth, central) - folded.web_breadth
    if flange < 0.3:
        raise typed.refusal(_LABEL, "the tank is too narrow for these corrugations")
    return 1000 * flange


def corrugation_rows(
    builder: Builder,
    entry: Entry,
    region: Any,
    name: str,
    folded: Folds,
    flange: float,
    span: float,
    facts: Mapping[str, Any],
    **more: Any,
) -> None:
    """One strake of the corrugations in one tank: a panel for its flanges, one for its webs, and a beam."""
    spacing = flange + 1000 * folded.web_breadth
    sizes = {"span": span, "depth": folded.depth, "spacing": round(spacing, 1)}
    part = builder.add_plate(entry, region, name, "corrugation", **sizes, **more)
    row = builder.row(entry, part, region, facts)
    flats = flange, math.hypot(folded.depth, spacing - flange)
    builder.panels += [row | panel_size(flat, span) for flat in flats]
    thickness = entry.typed.thickness
    builder.stiffeners.append(
        row
        | {
            "axis": (0, 0, 1),
            "profile": "",
            "kind": "corrugation",
            "web_height": folded.depth,
            "web_thickness": thickness,
            "flange_breadth": flange,
            "flange_thickness": thickness,
            "plate_yield_stress": entry.typed.yield_stress,
            "span": span,
            "spacing": spacing,
            "widest": max(flats),
        }
    )


def add_stools(builder: Builder, typed: Bulkhead, frames: tuple[float, ...]) -> None:
    folded, cells = typed.corrugation, builder.cells
    assert folded
    tanks = [cell for cell, space in enumerate(builder.spaces) if space == "cargo"]
    for title, stool, band in (
        (Text("Lower stool"), folded.lower_stool, _band(-FAR, folded.shelves[0])),
        (Text("Upper stool"), folded.upper_stool, _band(folded.shelves[1], FAR)),
    ):
        if stool is None:
            continue
        entry = Entry(typed.label_of(stool), stool.name or title, stool, "stool")
        sides = [(cell, shape) for cell in tanks for shape in areas(cells.shapes[cell].intersection(band))]
        for cell, shape in sides:
            name = builder.name(entry, len(sides))
            central = cells.central[cell] and shape.bounds[0] < 1e-6
            _add_sides(builder, entry, shape, central, name, folded, frames)
            flange = fitted_flange(typed, cells.shapes[cell], cells.central[cell])
            _add_shelf(builder, entry, shape, name, folded, flange, frames)
            _add_diaphragms(builder, entry, shape, central, name, folded, frames)


def add_supports(builder: Builder, folded: Corrugation, frames: tuple[float, ...]) -> None:
    """One part for all of them, with a row in each cell of the double bottom."""
    entry = Entry(f"{_LABEL}.support", Text("Supports of the corrugations"), folded.support, "floor")
    cells = [
        shape
        for shape, space in zip(builder.cells.shapes, builder.spaces, strict=True)
        if space == "double_bottom"
    ]
    if not cells:
        raise entry.refusal("the section has no double bottom")
    part = builder.add_plate(entry, shapely.union_all(cells), entry.title, "web", frames=frames)
    breadth = math.hypot(folded.depth, 1000 * folded.web_breadth)
    for shape in cells:
        row = builder.row(entry, part, shape, {"stands": "bulkhead", "normal": (0, 1, 0)})
        builder.panels.append(row | panel_size(breadth, 1000 * (shape.bounds[3] - shape.bounds[1])))


def _width(stool: Stool, folded: Corrugation) -> float:
    """At its root, in mm."""
    return getattr(stool, "width", None) or folded.depth


def _add_sides(
    builder: Builder,
    entry: Entry,
    shape: Any,
    central: bool,
    name: str,
    folded: Corrugation,
    frames: tuple[float, ...],
) -> None:
    height = 1000 * (shape.bounds[3] - shape.bounds[1])
    slant = math.hypot(height, (_width(entry.typed, folded) - folded.depth) / 2) / height
    name = Text("{part}, side plates", part=name)
    regions = [
        (entry, shape, builder.add_plate(entry, shape, name, "stool", frames=frames, span=slant * height))
    ]
    first_panel, first_bar = len(builder.panels), len(builder.stiffeners)
    facts = _IN_STOOL | {"x": -folded.depth / 2000, "normal": (1, 0, 0)}
    builder.stiffen(Plating(shape, regions, facts, central=central))
    for rows, first, size in (builder.panels, first_panel, "length"), (builder.stiffeners, first_bar, "span"):
        for row in rows[first:]:
            row[size] *= slant
            flipped = {key: np.multiply(row[key], (-1, 1, 1)) for key in ("centre", "low", "high", "normal")}
            rows.append(row | flipped)


def _add_shelf(
    builder: Builder,
    entry: Entry,
    shape: Any,
    name: str,
    folded: Corrugation,
    flange: float,
    frames: tuple[float, ...],
) -> None:
    """The corrugations divide it into panels, which face the tank aft and the tank forward in turn."""
    stool, up = entry.typed, 1.0 if entry.typed is folded.upper_stool else -1.0
    (line,) = shapely.transform(_chords(shape, stool.z + 1e-3 * up), lambda points: points - (0, 1e-3 * up))
    part = builder.add_plate(
        entry,
        line,
        Text("{part}, shelf plate", part=name),
        "stool",
        frames=frames,
        key="shelf_thickness",
        thickness=stool.shelf_thickness,
        supports=("stool", "transverse_bulkhead"),
    )
    for x in -folded.depth / 4000, folded.depth / 4000:
        facts = _IN_STOOL | {"x": x, "normal": (0, 0, up), "thickness": stool.shelf_thickness}
        size = panel_size(folded.depth, flange + 2000 * folded.web_breadth)
        builder.panels.append(builder.row(entry, part, line, facts) | size)


def _add_diaphragms(
    builder: Builder,
    entry: Entry,
    shape: Any,
    central: bool,
    name: str,
    folded: Corrugation,
    frames: tuple[float, ...],
) -> None:
    stool = entry.typed
    lines = [shape.intersection(shapely.LineString([(y, -FAR), (y, FAR)])) for y in sorted(stool.diaphragms)]
    if not (lines := [line for line in lines if line.length > 0]):
        return
    thickness = stool.diaphragm_thickness or stool.thickness
    inboard = -lines[0].bounds[0] if central else shape.bounds[0]
    stops = sorted({inboard, *(line.bounds[0] for line in lines), shape.bounds[2]})
    part = builder.add_plate(
        entry,
        shapely.union_all(lines),
        Text("{part}, diaphragms", part=name),
        "stool",
        frames=frames,
        key="diaphragm_thickness",
        thickness=thickness,
        spacing=round(1000 * max(after - before for before, after in pairwise(stops)), 1),
        supports=("stool",),
    )
    facts = {"stands": "bulkhead", "contents": ("void", "void"), "normal": (0, 1, 0), "thickness": thickness}
    for line in lines:
        size = panel_size(_width(stool, folded), 1000 * line.length)
        builder.panels.append(builder.row(entry, part, line, facts) | size)

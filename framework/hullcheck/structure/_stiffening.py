"""Flat transverse plating: where its stiffeners run, and the panels between them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from attrs import Factory, define, field, frozen
from shapely.affinity import translate

from hullcheck._model.errors import InputError
from hullcheck._model.sheets import Sheet, Zone
from hullcheck._model.text import Text
from hullcheck._model.units import Floats
from hullcheck.structure._cells import Cells, faces, mirrored
from hullcheck.structure._columns import profile_sizes
from hullcheck.structure._longitudinal import Record
from hullcheck.structure._parts import PartList

Y, Z = 0, 1
FAR = 1e3
"""A distance greater than any ship, in m."""
SLIVER = 0.05
"""An area narrower than this, in m, comes from rounded figures, and is not a part."""

_AXES = {"vertical": (Z,), "horizontal": (Y,), "both": (Y, Z)}
_SPAN_FACTORS = (1.0, math.sqrt(6), math.inf)
"""By the number of a stiffener's free ends. A cantilever has the moment of a fixed beam that is √6 times as long."""


@frozen
class Entry:
    """A typed entry, with its label in messages, its title in the report and the way that its stiffeners run."""

    label: str
    title: str
    typed: Any
    member: str
    direction: str = "vertical"

    def refusal(self, cause: str, key: str = "") -> InputError:
        return self.typed.refusal(f"{self.label}.{key}".rstrip("."), cause)


def numbered(table: str, title: str, entries: Sequence[Any]) -> Iterator[tuple[str, str, Any]]:
    """The label and the title of each entry of a list."""
    for number, typed in enumerate(entries, 1):
        own = title if len(entries) == 1 else Text("{title} {number}", title=title, number=number)
        yield f"{table} #{number}", typed.name or own, typed


def zone(typed: Zone) -> Any:
    (y_low, y_high), (z_low, z_high) = (limits or (-FAR, FAR) for limits in (typed.y, typed.z))
    return shapely.box(y_low, z_low, y_high, z_high)


def areas(shape: Any) -> list[Any]:
    """The separate areas of a shape, without slivers, from the centreline outwards."""
    found = [
        each for each in shapely.get_parts(shapely.get_parts(shape)) if isinstance(each, shapely.Polygon)
    ]
    kept = [each for each in found if not each.buffer(-SLIVER / 2, quad_segs=1).is_empty]
    return sorted(kept, key=lambda each: np.round(each.bounds, 2).tolist())


def overlaid(shape: Any, layers: Sequence[tuple[Entry, Any]]) -> tuple[list[tuple[Entry, Any]], Any]:
    """The area that each entry has of `shape`, where the later one applies; and the area that none has."""
    regions, left = [], shape
    for entry, layer in reversed(layers):
        if own := areas(left.intersection(layer)):
            regions.append((entry, shapely.union_all(own)))
        left = left.difference(layer)
    return regions[::-1], left


@frozen(eq=False)
class Plating:
    """One plate between supports that hold all of it, and the part that each of its `regions` is.

    `across` is the axis of an open web's depth. `facts` are further columns of its rows. `supports` are the lines
    of stringers on it. `central` says that its cell is one space with its mirror image. If `held` is given, a
    stiffener's end that is not on those lines is free.
    """

    shape: Any
    regions: Sequence[tuple[Entry, Any, int]]
    facts: Mapping[str, Any]
    across: int | None = None
    supports: Sequence[Any] = ()
    central: bool = False
    held: Any = None

    @property
    def crosses_centreline(self) -> bool:
        return self.central and self.shape.bounds[0] < 1e-6

    def whole(self, shapes: Sequence[Any]) -> list[Any]:
        """The shapes, with their mirror images if the plate runs on to starboard. The centreline is no support."""
        return [*shapes, *map(mirrored, shapes)] if self.crosses_centreline else list(shapes)

    def free_ends(self, line: Any) -> int:
        """How many ends of a line are free."""
        if self.held is None:
            return 0
        ends = np.reshape(line.bounds, (2, 2))
        return 2 - int(shapely.dwithin(self.held, shapely.points(np.abs(ends[:, 0]), ends[:, 1]), 0.01).sum())


@define
class Builder:
    """Gathers the parts and rows of the transverse structure. `feet` has the [y, z] of the longitudinals on level
    plating, and of those on upright plating. `spacing` is their usual spacing, in m."""

    parts: PartList
    cells: Cells
    spaces: Sequence[str]
    feet: tuple[Floats, Floats]
    spacing: float
    folded: Sequence[tuple[Any, float]]
    """The middle plane of each plate with horizontal corrugations, and half of their depth."""
    panels: list[Record] = Factory(list)
    stiffeners: list[Record] = Factory(list)
    _counts: dict[str, int] = field(factory=dict, init=False)

    def name(self, entry: Entry, pieces: int) -> str:
        """The name of the next of an entry's `pieces`."""
        self._counts[entry.title] = self._counts.get(entry.title, 0) + 1
        if pieces == 1:
            return entry.title
        return Text("{title}, bay {number}", title=entry.title, number=self._counts[entry.title])

    def overreach(self, shape: Any) -> float:
        """How far a shape that ends on horizontal corrugations may run on beyond their middle plane, in m."""
        # An area that touches them only at a corner does not end on them.
        inner = shape.buffer(1e-3, join_style="mitre")
        least = 0.01 if shape.area else 0.0
        return max(
            (half for line, half in self.folded if line.intersection(inner).length > least), default=0.0
        )

    def add_plate(self, entry: Entry, shape: Any, name: str, kind: str, **facts: Any) -> int:
        typed = entry.typed
        facts = {"key": "thickness", "supports": self.cells.members_beside(shape), **facts}
        facts.setdefault("thickness", typed.thickness)
        return self.parts.add(
            shape,
            name=name,
            kind=kind,
            member=entry.member,
            entry=entry.label,
            origin=typed.origin,
            yield_stress=typed.yield_stress,
            **facts,
        )

    def add_bar(self, entry: Entry, on: int, key: str, shape: Any, **facts: Any) -> int:
        """The stiffeners or the face plate of a part."""
        plate = self.parts[on]
        name = Text("{part}, stiffeners", part=plate.name)
        return self.parts.add(
            shape,
            name=name if key == "stiffener" else Text("{part}, face plate", part=plate.name),
            kind=key,
            member="transverse_beam",
            entry=entry.label,
            key=key,
            origin=plate.origin,
            frames=plate.frames,
            side=plate.side,
            profile=getattr(entry.typed, key),
            yield_stress=plate.yield_stress,
            on=on,
            supports=plate.supports,
            **facts,
        )

    def stiffen(self, plating: Plating) -> None:
        """Adds the stiffeners of a plate in the plane x = 0, and its panels."""
        whole = shapely.union_all(plating.whole([plating.shape]))
        edges = [_lengthened(line) for line in plating.supports]
        for entry, region, part in plating.regions:
            if entry.typed.stiffener:
                bars = self.add_bar(entry, part, "stiffener", region)
                edges += self._add_stiffeners(plating, whole, entry, region, bars)
        fields = faces([whole.boundary, *plating.whole(edges)])
        fields = fields[shapely.contains(whole, shapely.point_on_surface(fields))]
        widest = fields
        if self.folded:
            widest = shapely.union(fields, [translate(each, self.overreach(each)) for each in fields])
        sides = np.sort(_envelope_sides(widest), axis=1)
        for entry, region, part in plating.regions:
            pieces = shapely.intersection(fields, region)
            for row in np.flatnonzero(shapely.area(pieces) > SLIVER**2):
                record = self.row(entry, part, pieces[row], plating.facts)
                self.panels.append(record | panel_size(*sides[row]))

    def row(self, entry: Entry, part: int, shape: Any, facts: Mapping[str, Any]) -> Record:
        """The columns that panels and stiffeners share."""
        y_low, z_low, y_high, z_high = shape.bounds
        inner = shape.point_on_surface() if shape.area else shape.interpolate(0.5, normalized=True)
        x = facts.get("x", 0.0)
        return {
            "part": part,
            "member": entry.member,
            "centre": (x, inner.x, inner.y),
            "low": (x, y_low, z_low),
            "high": (x, y_high, z_high),
            "thickness": entry.typed.thickness,
            "yield_stress": entry.typed.yield_stress,
            **facts,
        }

    def lines(self, shape: Any, axis: int, sheet: Sheet, in_line: bool = False) -> list[float]:
        """Where the stiffeners that run along `axis` stand, with the two edges of the shape.

        With `in_line`, they are in line with the longitudinals whatever the sheet's spacing is.
        """
        low, high = np.reshape(shape.bounds, (2, 2))[:, 1 - axis].tolist()
        if sheet.stiffener_spacing and not in_line:
            pitch = sheet.stiffener_spacing / 1000
            return [*np.arange(low, high - pitch / 4, pitch).tolist(), high]
        feet = self.feet[1 - axis]
        chosen: list[float] = []
        for row in np.argsort(shapely.distance(shape, shapely.points(feet)).round(3), kind="stable"):
            line = float(feet[row, 1 - axis])
            clear = low + 0.45 * self.spacing <= line <= high - 0.45 * self.spacing
            if clear and all(abs(line - other) >= 0.8 * self.spacing for other in chosen):
                chosen.append(line)
        lines = [low]
        for start, end in pairwise([low, *sorted(chosen), high]):
            lines += np.linspace(start, end, max(1, round((end - start) / self.spacing - 1e-6)) + 1)[
                1:
            ].tolist()
        return lines

    def _add_stiffeners(
        self, plating: Plating, whole: Any, entry: Entry, region: Any, part: int
    ) -> list[Any]:
        """Of two sets that cross, the shorter spans the plate, and the longer spans from one of those to the next."""
        sheet, edges = entry.typed, []
        supports = shapely.MultiLineString(plating.whole(plating.supports))
        size = np.ptp(np.reshape(whole.bounds, (2, 2)), axis=0)
        shorter = int(size.argmin()) if plating.across is None else plating.across
        lines = {axis: self.lines(plating.shape, axis, sheet) for axis in _AXES[entry.direction]}
        if Z in lines and plating.crosses_centreline:
            # A stiffener stands on the centreline unless the first two are about one spacing apart.
            pitch = sheet.stiffener_spacing / 1000 if sheet.stiffener_spacing else self.spacing
            first = lines[Z][1]
            lines[Z] = [-first, *([0.0] if first >= 0.75 * pitch else []), *lines[Z][1:]]
        for axis, places in lines.items():
            for before, line, after in zip(places, places[1:], places[2:], strict=False):
                ends = np.roll([(line, -FAR), (line, FAR)], 1 - axis, axis=1)
                chords = whole.intersection(shapely.LineString(ends))
                chords = chords if plating.held is None else shapely.line_merge(chords)
                for chord in shapely.get_parts(chords.difference(supports)):
                    own = chord.intersection(region)
                    if own.length < SLIVER:
                        continue
                    length = chord.length + (self.overreach(chord) if axis == Y else 0.0)
                    span = 1000 * length * _SPAN_FACTORS[plating.free_ends(chord)]
                    if axis != shorter and shorter in lines:
                        span = min(span, 1000 * float(np.diff(lines[shorter]).max()))
                    elif plating.across not in (None, axis):
                        span = float(np.minimum(span, sheet.tripping_spacing or np.nan))
                    if math.isinf(span):
                        y, z = chord.centroid.coords[0]
                        cause = f"its stiffener at y = {y:.2f} m, z = {z:.2f} m ends on no plating and no stringer"
                        raise entry.refusal(cause, "stiffener")
                    own = shapely.LineString(np.reshape(own.bounds, (2, 2)))
                    self.stiffeners.append(
                        self.row(entry, part, own, plating.facts)
                        | stiffener_size(sheet, span, 1000 * (line - before), 1000 * (after - line))
                        | {"axis": np.eye(3)[1 + axis]}
                    )
                    edges.append(_lengthened(own))
        return edges


def panel_size(one: float, other: float) -> Record:
    breadth, length = sorted((one, other))
    return {"breadth": breadth, "flat_breadth": breadth, "length": length}


def stiffener_size(sheet: Sheet, span: float, *breadths: float) -> Record:
    assert sheet.stiffener
    return profile_sizes(sheet.stiffener) | {
        "profile": sheet.stiffener.name,
        "kind": sheet.stiffener.kind,
        "plate_yield_stress": sheet.yield_stress,
        "span": span,
        "spacing": sum(breadths) / len(breadths),
        "widest": max(breadths),
    }


def _lengthened(line: Any) -> Any:
    """A little longer at both ends, so that it surely crosses the edges that it ends on."""
    ends = np.reshape(line.bounds, (2, 2))
    return shapely.LineString(ends + np.outer([-1e-3, 1e-3], np.sign(ends[1] - ends[0])))


def _envelope_sides(shapes: np.ndarray) -> Floats:
    """The two sides of the least rectangle round each shape, in mm."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapes)).reshape(-1, 5, 2)
    return 1000 * np.linalg.norm(np.diff(corners[:, :3], axis=1), axis=2)

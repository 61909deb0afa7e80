"""A longitudinal bulkhead with vertical corrugations. It bounds tanks, but is not part of the hull girder."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Self

import numpy as np
import shapely
from attrs import evolve, frozen

from hullcheck._model.bulkheads import Bulkhead, LongitudinalBulkhead
from hullcheck._model.section import Plate, Section
from hullcheck._model.text import Text
from hullcheck._model.units import Floats
from hullcheck.structure._cells import Cells
from hullcheck.structure._corrugations import corrugation_rows
from hullcheck.structure._holds import Hold
from hullcheck.structure._stiffening import FAR, SLIVER, Builder, Entry, numbered, panel_size

LABEL = "longitudinal_bulkhead"
_CLEAR = 0.4
"""How far the flat plate runs on beyond a transverse bulkhead and its stringers, in m."""
_STEEPEST = 0.3
"""The greatest slope of the plating that the corrugations end on."""
_NARROWEST = 0.3


@frozen(kw_only=True, eq=False)
class CorrugatedWall:
    """Where a corrugated longitudinal bulkhead stands, in m.

    `foot` and `head` are [y, z] of the plating that it ends on: at its inboard flange, its middle and its
    outboard flange. It is flat from `flat[0]` to `flat[1]` about each transverse bulkhead. Between them its
    flanges are fitted to the frame bays, so that each web frame meets the middle of a flange.

    Only hullcheck makes one: its constructor is not public.
    """

    typed: LongitudinalBulkhead
    """Its table in the ship file."""
    foot: Floats
    head: Floats
    flat: tuple[float, float]

    @classmethod
    def of(cls, typed: LongitudinalBulkhead, bulkhead: Bulkhead, cells: Cells) -> Self:
        """It spans the greatest gap between the section's plates at its `y`."""
        half = typed.corrugation.depth / 2000
        gaps = _gaps(cells, typed.y)
        ends = max(gaps, key=np.ptp, default=(0.0, 0.0))
        if np.ptp(ends) < np.ptp(shapely.get_coordinates(cells.walls)[:, 1]) / 3:
            cause = f"the section has no room for it at y = {typed.y:g} m; leave its own plating out of the section"
            raise typed.refusal(f"{LABEL}.y", cause)
        rows = []
        for end, z in enumerate(ends):
            row = []
            for y in typed.y - half, typed.y, typed.y + half:
                # A flange may stand right on the edge of its stool.
                found = _gaps(cells, abs(y + 1e-6 * np.sign(typed.y - y)))
                level = min((gap[end] for gap in found), key=lambda each: abs(each - z), default=FAR)
                if abs(level - z) > _STEEPEST * half:
                    cause = f"its flange at y = {y:.2f} m has no level plating to end on at z = {z:.2f} m"
                    raise typed.refusal(f"{LABEL}.corrugation.depth", cause)
                row.append((y, level))
            rows.append(np.round(row, 6))
        return cls(typed=typed, foot=rows[0], head=rows[1], flat=_flat(bulkhead))

    @property
    def heights(self) -> tuple[float, float]:
        """The z of its lower end and of its upper end."""
        return float(self.foot[1, 1]), float(self.head[1, 1])

    def closing(self, section: Section) -> Section:
        """The section with a plate in the bulkhead's middle plane, which closes its cells."""
        start, end = ((self.typed.y, z) for z in self.heights)
        plate = Plate(member="longitudinal_bulkhead", start=start, end=end, thickness=1, yield_stress=235)
        return evolve(section, plates=(*section.plates, plate))

    def webs(self, hold: Hold) -> Floats:
        """The x of the middle of each web in a hold. The first and the last are half webs, from the flat plates."""
        folds = self.typed.corrugation
        wanted = folds.flange / 1000 + folds.web_breadth
        stops = [hold.aft + self.flat[1], *hold.frames, hold.fore + self.flat[0]]
        centres: list[float] = []
        for bay, (aft, fore) in enumerate(pairwise(stops)):
            first, last = bay == 0, bay == len(stops) - 2
            halves = (first + last) / 2
            count = max(1, round((fore - aft) / wanted + halves))
            pitch = (fore - aft) / (count - halves)
            if pitch - folds.web_breadth < _NARROWEST:
                cause = (
                    f"its corrugations do not fit between x = {aft:.2f} m and the web frame at {fore:.2f} m"
                )
                raise self.typed.refusal(f"{LABEL}.corrugation", cause)
            centres += (aft + pitch * (np.arange(count) + (0 if first else 0.5))).tolist()
        return np.array(centres)

    def flanges(self, hold: Hold) -> Floats:
        """The breadth of each flange in a hold, in mm."""
        return 1000 * (np.diff(self.webs(hold)) - self.typed.corrugation.web_breadth)

    @property
    def _band(self) -> shapely.Polygon:
        """The area of the section that its corrugations sweep."""
        return shapely.Polygon([*self.foot, *self.head[::-1]])


def _gaps(cells: Cells, y: float) -> list[tuple[float, float]]:
    """The stretches of an upright line that lie between plates."""
    line = shapely.LineString([(y, -FAR), (y, FAR)])
    pieces = shapely.intersection(cells.walls, line)
    spans = np.unique(shapely.bounds(pieces[~shapely.is_empty(pieces)])[:, [1, 3]], axis=0)
    tops = np.maximum.accumulate(spans[:, 1])
    return [
        (float(low), float(high))
        for low, high in zip(tops, spans[1:, 0], strict=False)
        if high > low + SLIVER
    ]


def _flat(bulkhead: Bulkhead) -> tuple[float, float]:
    half = bulkhead.corrugation.depth / 2000 if bulkhead.corrugation else 0.0
    arms = [0.0, *(each.arms[1] for each in bulkhead.brackets)]
    front = max((each.depth for each in bulkhead.stringers), default=0.0) + max(arms)
    aft, fore = (
        half + _CLEAR + (front if bulkhead.side == side else -min(arms)) / 1000 for side in ("aft", "forward")
    )
    return -aft, fore


def add_wall(
    wall: CorrugatedWall, bulkhead: Bulkhead, folded: Builder, flat: Builder, holds: Sequence[Hold]
) -> None:
    """`folded` gets the rows of the corrugations, and `flat` those of the plate at a transverse bulkhead."""
    typed, (bottom, top) = wall.typed, wall.heights
    whole = shapely.LineString([(typed.y, bottom), (typed.y, top)])
    flange = float(np.concatenate([wall.flanges(hold) for hold in holds]).max())
    facts = {"normal": (0, 1, 0), "stands": "along"}
    entries = [
        Entry(*each, "longitudinal_bulkhead")
        for each in numbered(f"{LABEL}.plate", Text("Corrugated longitudinal bulkhead"), typed.plates)
    ]
    left, strakes = whole, []
    for entry in reversed(entries):
        low, high = entry.typed.z or (-FAR, FAR)
        layer = shapely.box(-FAR, low, FAR, high)
        lines = [line for line in shapely.get_parts(left.intersection(layer)) if line.length > SLIVER]
        if not lines:
            raise entry.refusal(f"lies outside z = {bottom:g} m to {top:g} m, or wholly under other plates")
        strakes += [(entry, line, len(lines)) for line in lines]
        left = left.difference(layer)
    if left.length > SLIVER:
        cause = f"the bulkhead does not close: no plate covers z = {left.interpolate(0.5, normalized=True).y:.2f} m"
        raise typed.refusal(f"{LABEL}.plate", cause)
    for entry, line, pieces in reversed(strakes):
        name = folded.name(entry, pieces)
        corrugation_rows(folded, entry, line, name, typed.corrugation, flange, 1000 * (top - bottom), facts)

    entry = Entry(LABEL, Text("Junction of the bulkheads"), typed.junction, "longitudinal_bulkhead")
    places = tuple(sorted({x for hold in holds for x in (hold.aft, hold.fore)}))
    part = flat.add_plate(
        entry,
        whole,
        entry.title,
        "strake",
        frames=places,
        key="junction_thickness",
        supports=("transverse_bulkhead",),
    )
    # Corrugations meet it at their aft flange.
    held = -bulkhead.corrugation.depth / 2000 if bulkhead.corrugation else 0.0
    for ends in (wall.flat[0], held), (held, wall.flat[1]):
        row = flat.row(entry, part, whole, facts | {"stands": "bulkhead", "x": np.mean(ends)})
        flat.panels.append(row | panel_size(1000 * np.ptp(ends), 1000 * (top - bottom)))

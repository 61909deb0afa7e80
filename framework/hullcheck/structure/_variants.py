"""Which webs each web frame has, on each side of the ship."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Any, Literal, TypeAlias

import shapely
from attrs import frozen

from hullcheck._model.text import Text
from hullcheck._model.web_frame import SwashBulkhead, Transverse
from hullcheck.structure._cells import Cells
from hullcheck.structure._holds import Hold
from hullcheck.structure._stiffening import SLIVER, Entry

Side: TypeAlias = Literal["both", "port", "starboard"]

SIDES: tuple[Side, Side] = "port", "starboard"
_SIDE_NAMES = {"port": Text("port"), "starboard": Text("starboard")}


@frozen
class Variant:
    """The entries that the frames at these places have on this side. `suffix` tells its parts from the others'.
    The frames that are most of all are not named in it."""

    labels: frozenset[str]
    side: Side
    frames: tuple[float, ...]
    suffix: str = ""


@frozen(eq=False)
class Placing:
    """The side of the ship that has each entry of the web frame, by its label."""

    entries: Mapping[str, Entry]
    sides: Mapping[str, Side]

    def at(self, hold: Hold, frame: int, side: str) -> frozenset[str]:
        """The labels of the entries in a hold's frame, which is counted from 0."""
        numbers = {frame + 1, frame - len(hold.frames)}
        return frozenset(
            label
            for label, entry in self.entries.items()
            if self.sides[label] in ("both", side)
            and (not entry.typed.frames or numbers & {*entry.typed.frames})
        )

    def variants(self, labels: Collection[str], holds: Sequence[Hold]) -> list[Variant]:
        """The ways in which these entries are put together."""
        found = defaultdict(list)
        for hold in holds:
            for frame, x in enumerate(hold.frames):
                port, starboard = (self.at(hold, frame, side) & {*labels} for side in SIDES)
                own: dict[Side, frozenset[str]] = (
                    {"both": port} if port == starboard else {"port": port, "starboard": starboard}
                )
                for side, present in own.items():
                    found[present, side].append((x, frame + 1))
        variants, count = [], sum(len(hold.frames) for hold in holds)
        for (present, side), places in found.items():
            suffix: str = _SIDE_NAMES.get(side, "")
            if 2 * len(places) <= count:
                numbers = ", ".join(map(str, sorted({number for _, number in places})))
                own_frames = Text("web frame {numbers}", numbers=numbers)
                suffix = Text("{first}, {second}", first=own_frames, second=suffix) if suffix else own_frames
            variants.append(Variant(present, side, tuple(x for x, _ in places), suffix))
        return variants


def find_placing(
    fillings: Sequence[Entry], opens: Sequence[tuple[Entry, Any]], cells: Cells, holds: Sequence[Hold]
) -> Placing:
    """`opens` are the webs in the cargo tanks, each with its area."""
    entries = {entry.label: entry for entry in (*fillings, *(entry for entry, _ in opens))}
    most = max(len(hold.frames) for hold in holds)
    for entry in entries.values():
        if wrong := [number for number in entry.typed.frames if not 0 < abs(number) <= most]:
            raise entry.refusal(f"there is no web frame {wrong[0]}; a hold has 1 to {most}", "frames")
    sides: dict[str, Side] = {label: entry.typed.ship_side or "both" for label, entry in entries.items()}
    webs = [(entry, shape) for entry, shape in opens if isinstance(entry.typed, Transverse)]
    for entry, shape in webs:
        if entry.typed.ship_side is None and _port_of_centreline_bulkhead(entry, shape, cells):
            sides[entry.label] = "port"
    for entry, shape in opens:
        if entry.typed.ship_side is None and not isinstance(entry.typed, Transverse | SwashBulkhead):
            upright = {
                sides[web.label] for web, area in webs if not web.typed.level and _carries(area, shape)
            }
            sides[entry.label] = upright.pop() if len(upright) == 1 else "both"
    return Placing(entries, sides)


def _port_of_centreline_bulkhead(entry: Entry, shape: Any, cells: Cells) -> bool:
    if entry.typed.on != "longitudinal_bulkhead" or entry.typed.y is None:
        return False
    walls = cells.walls[cells.members == entry.typed.on]
    offsets = shapely.bounds(walls[shapely.length(shapely.intersection(walls, shape.buffer(0.01))) > SLIVER])[
        :, 2
    ]
    if (offsets == 0).any() and (offsets > 0).any():
        raise entry.refusal(
            "it stands on a centreline bulkhead and on another, so say which side has it", "ship_side"
        )
    return bool((offsets == 0).any())


def _carries(web: Any, other: Any) -> bool:
    return bool(web.distance(other) < SLIVER)

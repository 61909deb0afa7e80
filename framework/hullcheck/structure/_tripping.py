"""The tripping brackets of a deck transverse or a vertical web."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from hullcheck._model.text import Text
from hullcheck.structure._stiffening import FAR, SLIVER, Builder, Entry, Plating, Z, panel_size


def add_tripping_brackets(builder: Builder, plating: Plating, side: float) -> None:
    """One part for those on each part of a web. They point forward if `side` is 1, and aft if it is −1."""
    across = plating.across
    for web, region, on in plating.regions:
        typed = getattr(web.typed, "tripping_bracket", None)
        if typed is None or across is None:
            continue
        chords = _chords(builder, plating, web.typed, across, region)
        if not chords:
            continue
        host = builder.parts[on]
        name = typed.name or Text("{part}, tripping brackets", part=host.name)
        entry, shape = (
            Entry(f"{web.label}.tripping_bracket", name, typed, web.member),
            shapely.union_all(chords),
        )
        facts = {"frames": host.frames, "side": host.side, "depth": typed.arm, "span": web.typed.depth}
        part = builder.add_plate(entry, shape, name, "bracket", **facts)
        builder.add_bar(entry, part, "face_plate", shape, span=web.typed.depth)
        for chord in chords:
            own = {"stands": "frame", "normal": np.eye(3)[2 - across], "x": side * typed.arm / 3000}
            builder.panels.append(
                builder.row(entry, part, chord, own) | panel_size(typed.arm, 1000 * chord.length)
            )


def _chords(builder: Builder, plating: Plating, web: Any, across: int, region: Any) -> list[Any]:
    """Each bracket's line on the web, from plating to face plate."""
    lines = builder.lines(plating.shape, across, web, in_line=True)
    spacing, central = web.tripping_spacing / 1000, across == Z and plating.crosses_centreline
    if central:
        # The first stands half a spacing off the centreline, or nearer.
        lines[0] = -spacing / 2
    walls, chords = shapely.union_all(builder.cells.walls[builder.cells.members == web.on]), []
    for place in _at_most(lines, spacing):
        line = shapely.LineString(np.roll([(place, -FAR), (place, FAR)], 1 - across, axis=1))
        for chord in shapely.get_parts(line.intersection(plating.shape)):
            if chord.length < web.depth / 2000 or chord.distance(walls) > SLIVER:
                continue
            if region is min((each for _, each, _ in plating.regions), key=chord.centroid.distance):
                chords.append(chord)
    return chords


def _at_most(lines: Sequence[float], spacing: float) -> list[float]:
    """The fewest of the inner lines that leave no gap above `spacing`, as far as the lines allow."""
    chosen = [lines[0]]
    for line, following in pairwise(lines[1:]):
        if following - chosen[-1] > spacing + 1e-3:
            chosen.append(line)
    return chosen[1:]

"""How much steel each part has for its size."""

import math
from collections import Counter

import numpy as np
import shapely

from hullcheck._model.units import Floats
from hullcheck.structure import Part, Structure
from hullcheck.structure._parts import SECTION, shape_of


def extents(structure: Structure) -> Floats:
    """For each part, with its mirror image and its copies: the m² of plating, or the m of a profile.

    Openings and the overlaps of inserts are not taken off. A section counts for at least 1 m of the ship.
    """
    bars, holds = structure.stiffeners, sum(hold.described for hold in structure.holds)
    sizes = bars.high - bars.low
    lengths: Counter[int] = Counter()
    for number, length in zip(
        bars.part.tolist(), np.abs(sizes * bars.axis).sum(axis=1).tolist(), strict=True
    ):
        lengths[number] += length
    in_frames = {*bars.part[bars.stands == "frame"].tolist()}
    found = np.zeros(len(structure.parts))
    for number, part in enumerate(structure.parts):
        sides = 1 if max(map(abs, part.y)) < 1e-6 else 2
        if part.entry == SECTION:
            folded = (
                structure.panels.distance[structure.panels.part == number]
                if part.kind == "corrugation"
                else None
            )
            girth = shape_of(part).length if folded is None else folded.max()
            found[number] = sides * (girth or 1.0) * max(part.x[1] - part.x[0], 1.0)
        elif part.kind == "stiffener":
            # A web frame has one row for all the frames of a hold.
            found[number] = lengths[number] * (len(part.frames) / holds if number in in_frames else 1)
        elif part.kind != "opening":
            found[number] = sides * len(part.frames) * _one_copy(part)
    return found


def _one_copy(part: Part) -> float:
    shape = shape_of(part)
    if part.kind == "face_plate":
        return float(shape.length)
    if not shape.area:
        return float(shape.length * (part.depth or part.span or 0.0) / 1000) / (
            2 if part.kind == "bracket" else 1
        )
    if part.kind == "corrugation":
        return float(shapely.area(shape)) * (0.65 + math.hypot((part.depth or 0) / (part.spacing or 1), 0.35))
    return float(shape.area) * (2 if part.kind == "stool" else 1)

"""The frame table."""

import math
from itertools import pairwise

import numpy as np
from attrs import frozen

from hullcheck._model.errors import InputError
from hullcheck._model.keys import key

_FARTHEST = 100_000.0
"""A frame number beyond the ends of any ship."""


@frozen(kw_only=True)
class Frames:
    """The frame table. With it, a position may be "Fr 25", or "Fr 25+300" for 300 mm forward of that frame."""

    spacing: float = key("The spacing aft of the first change.", unit="mm", at_least=100, at_most=20_000)
    changes: tuple[tuple[float, float], ...] = key(
        "Pairs of a frame number and the spacing forward of it, in mm.", default=()
    )
    origin: float = key("The position of frame 0.", default=0.0, unit="m")

    def __attrs_post_init__(self) -> None:
        if any(later[0] <= earlier[0] for earlier, later in pairwise(self.changes)):
            raise InputError("list the frames from aft to forward", place="changes")
        if not all(100 <= spacing <= 20_000 for _, spacing in self.changes):
            raise InputError("each spacing must be from 100 to 20000 mm", place="changes")

    def position(self, frame: float, offset: float = 0.0) -> float:
        """The x, in m, of the point `offset` mm forward of a frame."""
        starts = [-math.inf, *(start for start, _ in self.changes), math.inf]
        spacings = [self.spacing, *(spacing for _, spacing in self.changes)]
        run = sum(
            spacing * (min(max(frame, aft), fore) - min(max(0, aft), fore))
            for (aft, fore), spacing in zip(pairwise(starts), spacings, strict=True)
        )
        return round(self.origin + (run + offset) / 1000, 9)

    def number(self, x: float) -> float:
        """The frame number at `x`, with a fraction between two frames."""
        numbers = [-_FARTHEST, *(start for start, _ in self.changes), _FARTHEST]
        return float(np.interp(x, [self.position(number) for number in numbers], numbers))

"""Positions in words."""

import numpy as np
from numpy.typing import ArrayLike

from hullcheck._model.frames import Frames
from hullcheck._model.text import Text


def position(point: ArrayLike, frames: Frames | None = None) -> Text:
    """An [x, y, z] point, with its frame number if the ship has a frame table."""
    x, y, z = (np.round(np.asarray(point, float), 2) + 0.0).tolist()
    metres = Text("x = {x:.1f} m, y = {y:.2f} m, z = {z:.2f} m", x=x, y=y, z=z)
    if frames is None:
        return metres
    return Text("Fr {frame:g}, {position}", frame=round(frames.number(x), 1) + 0.0, position=metres)

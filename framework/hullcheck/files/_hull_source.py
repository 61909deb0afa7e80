"""The `[hull]` table, and the readers that are given it."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Literal

import numpy as np
from attrs import frozen

from hullcheck._model.errors import InputError
from hullcheck._model.hull import Hull
from hullcheck._model.keys import key
from hullcheck._model.ship import Particulars
from hullcheck._model.units import Floats
from hullcheck.files._numbers import scaled
from hullcheck.files._units import conversion

_FARTHEST = 1e7
"""Even in mm no hull reaches so far, and the arithmetic on larger numbers overflows."""


@frozen(kw_only=True)
class HullSource:
    """What a hull reader is given: the `[hull]` table, and the ship's particulars.

    A reader returns metres, with x along the file's own length axis and from its own origin. The framework
    then applies the sign of `bow`, `aft_perpendicular` and `baseline`.
    """

    offsets: Path | None = key("A file of points, a grid of half breadths, or sections.", default=None)
    mesh: Path | None = key("Instead of `offsets`: a surface mesh.", default=None)
    reader: str | None = key(
        "The name of the reader. Default: the reader for the file's suffix.", default=None
    )
    sheet: str | None = key("The worksheet, if several have offsets.", default=None)
    units: Literal["m", "cm", "mm", "ft", "in"] | None = key(
        "The file's unit of length. Default: the unit that the file states, or else the usual unit of its "
        "format.",
        default=None,
    )
    bow: Literal["+x", "-x", "+y", "-y", "+z", "-z"] | None = key(
        "The file's axis that points forward. Default: +x, or -x in a GHS file. If it is given, a hull "
        "that looks back to front is accepted.",
        default=None,
    )
    up: Literal["y", "z"] | None = key("The file's axis that points up. Default: z.", default=None)
    aft_perpendicular: float | None = key(
        "The position of the aft perpendicular on the file's length axis. Default: 0.", default=None, unit="m"
    )
    baseline: float | None = key("The baseline's height in the file. Default: 0.", default=None, unit="m")
    centreline: float | None = key(
        "The position of the centreline in the file. Default: 0.", default=None, unit="m"
    )
    full_breadths: bool | None = key(
        "Whether a table gives full breadths. Default: half breadths.", default=None
    )
    station_spacing: float | None = key(
        "The distance from one station number to the next.", default=None, unit="m", above=0, at_most=2000
    )
    stations: Mapping[str, float] = key(
        "Each named station of a grid, such as a transom, with its distance from station 0.",
        default={},
        unit="m",
    )
    waterline_spacing: float | None = key(
        "The distance between waterlines, if a grid's headings number them. Default: the headings are "
        "heights.",
        default=None,
        unit="m",
        above=0,
        at_most=200,
    )
    design_waterline: float | None = key(
        "The height of a grid's design waterline.", default=None, unit="m", above=0, at_most=200
    )
    rows: Literal["stations", "waterlines"] | None = key(
        "What a grid's rows are, if neither its headings nor its shape show that.", default=None
    )
    bottom: Literal["extrapolated", "flat", "vee"] | None = key(
        "A grid's shape below its lowest waterline. Default: extrapolated from the two lowest waterlines.",
        default=None,
    )
    particulars: Particulars
    """The ship's `[ship]` table."""

    def __attrs_post_init__(self) -> None:
        if (self.offsets is None) == (self.mesh is None):
            raise InputError("give one of 'offsets' and 'mesh'")
        if (self.bow or "+x")[1] == (self.up or "z"):
            raise InputError("must be a different axis from 'up'", place="bow")

    @property
    def path(self) -> Path:
        """The file to read: `offsets` or `mesh`."""
        return self.offsets or self.mesh or Path()

    def in_metres(self, lengths: Floats, usual: str = "m") -> Floats:
        """Lengths of the file, whose unit is `units`, or else `usual`."""
        return np.asarray(scaled(np.asarray(lengths, dtype=float), conversion(self.units or usual, "m")))

    def arranged(self, points: Floats) -> Floats:
        """The file's points (..., 3), in metres already, as along, across from the centreline, and up."""
        along, up = "xyz".index((self.bow or "+x")[1]), "xyz".index(self.up or "z")
        if not (np.abs(points) < _FARTHEST).all():
            raise InputError("has a coordinate that is too large, or not a finite number")
        return points[..., [along, 3 - along - up, up]] - [0, self.centreline or 0, 0]


@frozen
class HullReader:
    """Reads hulls from files with these suffixes, such as ".stl"."""

    name: str
    """Its name. `reader` in `[hull]` can choose it."""
    suffixes: tuple[str, ...]
    """The suffixes of its files."""
    read: Callable[[HullSource], Hull]
    """Reads the hull."""

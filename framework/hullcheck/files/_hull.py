"""The choice of a reader for the hull's file, and the hull's place in the ship's axes."""

from collections.abc import Iterable

import numpy as np

from hullcheck._model.errors import InputError, suggest
from hullcheck._model.hull import Hull, Station
from hullcheck._model.text import Text
from hullcheck.files._hull_source import HullReader, HullSource
from hullcheck.files._limits import LIMITS
from hullcheck.files._plausible import doubts, mismatches


def read_hull(source: HullSource, readers: Iterable[HullReader]) -> Hull:
    """The hull in the ship's axes. One that is not the ship of the particulars is refused."""
    reader = _choose(source, list(readers))
    try:
        hull = reader.read(source)
        LIMITS.check("stations", len(hull.stations))
    except InputError as error:
        raise error.in_file(source.path) from None
    except Exception as error:
        cause = f"the reader '{reader.name}' crashed on it ({type(error).__name__}: {error})"
        raise InputError(cause, file=source.path) from error
    hull = _placed(hull, source)
    if causes := list(mismatches(hull, source)):
        raise InputError(f"{source.path.name}: " + "; ".join(causes))
    hull = _extended_to_depth(hull, source.particulars.depth)
    return Hull(hull.stations, (*hull.assumptions, *doubts(hull, source.particulars)))


def _choose(source: HullSource, readers: list[HullReader]) -> HullReader:
    names = [reader.name for reader in readers]
    if source.reader is not None and source.reader not in names:
        raise InputError(
            f"there is no reader '{source.reader}'; {suggest(source.reader, names)}", place="reader"
        )
    suffix = source.path.suffix.lower()
    for reader in readers:
        if reader.name == source.reader or (source.reader is None and suffix in reader.suffixes):
            return reader
    known = ", ".join(sorted(each for reader in readers for each in reader.suffixes)) or "none"
    cause = f"no plugin reads hulls from '{suffix}' files (known: {known}); convert it, or set `hull.reader`"
    raise InputError(cause, file=source.path)


def _placed(hull: Hull, source: HullSource) -> Hull:
    backward = (source.bow or "+").startswith("-")
    origin, notes = source.aft_perpendicular or 0.0, list(hull.assumptions)
    lpp = source.particulars.lpp or source.particulars.length
    if backward and source.aft_perpendicular is None and lpp and hull.x[-1] > -3 * hull.x[0]:
        origin = lpp
        notes.append(
            Text(
                "The hull file's origin is taken as the forward perpendicular. To change this, set "
                "`hull.aft_perpendicular`."
            )
        )
    if not (backward or origin or source.baseline):
        return hull
    sign = -1 if backward else 1
    stations = [
        Station(sign * (each.x - origin) + 0.0, each.y, each.z - (source.baseline or 0))
        for each in hull.stations
    ]
    return Hull(tuple(stations[::sign]), tuple(notes))


def _extended_to_depth(hull: Hull, depth: float | None) -> Hull:
    """Lines often end at a waterline. Without its freeboard, a hull would lack buoyancy under a crest."""
    if depth is None:
        return hull
    tops = np.array([station.z.max() for station in hull.stations])
    edge = float(np.median(tops))
    if edge > 0.99 * depth:
        return hull
    if np.mean(np.abs(tops - edge) < 0.02 * edge) < 0.6:
        low = Text(
            "The hull's deck is at {top:.2f} m, below the stated depth of {depth:g} m, and nothing above "
            "it is buoyant.",
            top=edge,
            depth=depth,
        )
        return Hull(hull.stations, (*hull.assumptions, low))
    stations = []
    for station in hull.stations:
        # A level deck, if the lines have one, moves up with the side.
        highest = int(np.argmax(station.z >= station.z.max() - 1e-3 * depth))
        if 0.98 * edge <= station.z[highest] < depth:
            y, z = station.y[: highest + 1], station.z[: highest + 1]
            station = Station(station.x, np.r_[y, y[-1]], np.r_[z, depth])
        stations.append(station)
    note = Text(
        "The hull's lines end at {top:.2f} m, and are extended vertically to the depth of {depth:g} m.",
        top=edge,
        depth=depth,
    )
    return Hull(tuple(stations), (*hull.assumptions, note))

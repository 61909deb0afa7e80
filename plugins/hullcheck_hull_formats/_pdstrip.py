"""PDSTRIP's file of sections, which hold the hull up to the waterline."""

import re

import numpy as np

from hullcheck import Floats, Hull, Text
from hullcheck.files import LIMITS, HullSource, read_text
from hullcheck_hull_formats._points import hull_from_points
from hullcheck_hull_formats._records import Records, numbers_in


def read_pdstrip(source: HullSource) -> Hull:
    records = Records(read_text(source.path))
    first = records.words("the number of sections")
    if len(first) < 3 or not re.match(r"\.?[tf]", first[1].lower()):
        raise records.error("a PDSTRIP file begins with the number of sections, T or F, and the draught")
    number, draught = numbers_in([first[0], first[2]], records.line)
    LIMITS.check("stations", count := records.count(number, "sections"))
    sections = [_section(records) for _ in range(count)]
    if not sections or re.match(r"[-+.\d]", next(iter(records), "")):
        raise records.error(f"the first line gives {count} sections, which is not how many follow")
    points = source.arranged(source.in_metres(np.concatenate(sections)))

    notes = []
    if source.baseline is None and abs(points[:, 2].max()) < 0.02 * np.ptp(points[:, 2]):
        draught = float(source.in_metres(np.array(draught)))
        points[:, 2] += draught
        below = Text(
            "The baseline is taken {draught:g} m below the sections' waterline. To change this, set "
            "`hull.baseline`.",
            draught=draught,
        )
        notes.append(below)
    lpp = source.particulars.lpp or source.particulars.length
    aft, fore = points[:, 0].min(), points[:, 0].max()
    # PDSTRIP leaves the origin free, and its users mostly put it near amidships.
    if lpp and source.aft_perpendicular is None and source.bow != "-x" and aft < -0.25 * lpp:
        points[:, 0] += (lpp - aft - fore) / 2
        centred = Text(
            "The sections are centred between the perpendiculars. To change this, set "
            "`hull.aft_perpendicular`."
        )
        notes.append(centred)
    return hull_from_points(points, notes)


def _section(records: Records) -> Floats:
    x, number = records.numbers(2, "a section's x and its number of points")
    LIMITS.check("station_points", count := records.count(number, "points"), place=f"line {records.line}")
    values: list[float] = []
    while len(values) < 2 * count:
        values += numbers_in(records.words("a section's offsets"), records.line)
    if not count or len(values) > 2 * count:
        raise records.error(f"the section at x = {x:g} does not have {count} values each of y and z")
    return np.column_stack([np.full(count, x), values[:count], values[count:]])

"""Points as lines programs list them: without headings or under station captions, some with a mark."""

import re
from collections.abc import Callable

import numpy as np

from hullcheck import Floats, InputError, Problem, Text
from hullcheck.files import HullSource, Sheet
from hullcheck_hull_formats import _headings as headings
from hullcheck_hull_formats._grid_axes import default_spacing
from hullcheck_hull_formats._grid_layout import refuse

Axis = Callable[[str], str | None]
"""Gives "x", "y" or "z" for a heading."""

_MARK = re.compile(
    r"[(\[#!]? ?(?:k|kn|knuckle|c|chine|corner|hard|smooth|fair|tangent|keel|sheer|deck|edge"
    r"|折角[点线]?|折点|\*)[)\]]?"
)
_NUMBER = r"[-+]?\d+(?:[.,]\d+)?"
_CAPTION = re.compile(
    rf"#? ?(?:(?:station|stn|sta|section|frame|fr|站号?|横剖[线面]|肋位)\.? ?(?:no\.?|#|:)? ?({_NUMBER})?"
    rf"|第?({_NUMBER}) ?号?站)?"
    rf"[\s,:;(]*(?:(?:at )?x ?[=:] ?({_NUMBER}) ?([a-z]*))?[):]?"
)
_OTHER_CURVE = re.compile(r"#? ?(buttock|waterline|diagonal|纵剖线|水线|斜剖线)\W*[-+\d.,]*")


def is_listing(sheet: Sheet, axis: Axis) -> bool:
    """Whether its rows are points with no headings, or with captions or marks that no heading accounts for."""
    rows = [_cells(sheet, row) for row in range(min(len(sheet), 300))]
    points = [(index, _numbers(row)) for index, row in enumerate(rows) if _numbers(row) > 1]
    if not points or max(count for _, count in points) > 3:
        return False
    above = rows[: points[0][0]]
    if any(map(_caption, above)):
        return True
    if headed := [row for row in above if len(set(map(axis, row)) & set("xyz")) > 1]:
        marked = any(len(row) > len(headed[-1]) and _is_mark(row[-1]) for row in rows[len(above) :])
        return marked and bool(_axes(headed[-1], axis))
    # Words above three columns may be a grid's headings.
    labels = [
        cell for row in above[-1:] for cell in row if headings.line_of(cell) or headings.station_of(cell)
    ]
    return points[0][1] == 3 and len(labels) < 2


def listed_points(sheet: Sheet, source: HullSource, axis: Axis) -> tuple[Floats, list[str]]:
    """The points (n, 3) in m, and notes on what was assumed."""
    reader = _Reader(sheet, axis)
    for row in range(len(sheet)):
        reader.read(row)
    refuse(reader.faults)
    if not reader.points:
        raise InputError("has no points under a station caption")
    unit = headings.stated_unit("\n".join(reader.title))
    if source.units and unit and source.units != unit:
        raise InputError(f"states that it is in {unit}, but `hull.units` is {source.units}")
    points, notes = source.in_metres(np.array(reader.points), unit or "m"), list(sheet.notes)
    if not reader.axes:
        three = Text("The offsets have no headings, and are taken as x, y and z.")
        notes.append(
            three if reader.width == 3 else Text("The offsets have no headings, and are taken as y and z.")
        )
    if reader.skipped:
        names = ", ".join(dict.fromkeys(reader.skipped))
        notes.append(
            Text("Only the points under station captions are read, not those under {names}.", names=names)
        )
    if reader.width == 2:
        points[:, 0] = _positions(reader.captions, sheet, source, unit or "m", notes)
    return points, notes


class _Reader:
    """Takes the rows in turn. Where a row has only y and z, its x is left for its caption to give."""

    def __init__(self, sheet: Sheet, axis: Axis) -> None:
        self._sheet, self._axis = sheet, axis
        self._caption: re.Match[str] | None = None
        self._skipping = False
        self.axes, self.width = "", 0
        self.title: list[str] = []
        self.skipped: list[str] = []
        self.points: list[list[float]] = []
        self.captions: list[re.Match[str]] = []
        self.faults: list[Problem] = []

    def read(self, row: int) -> None:
        cells = _cells(self._sheet, row)
        if not cells:
            return
        if caption := _caption(cells):
            self._caption, self._skipping = caption, False
        elif curve := _OTHER_CURVE.fullmatch(headings.plain(" ".join(cells))):
            self.skipped.append(curve[1])
            self._skipping = True
        elif axes := _axes(cells, self._axis):
            self.axes = axes
            self._state_units(row, cells)
        elif not (self.width or _numbers(cells) > 1) or cells[0].startswith("#"):
            self.title.append(" ".join(cells))
        elif not self._skipping:
            self._read_point(row, cells)

    def _state_units(self, row: int, cells: list[str]) -> None:
        units = re.findall(r"(?<![a-z])(?:[cm]?m|ft|in|[毫厘]?米)(?![a-z])", headings.plain(" ".join(cells)))
        if len(set(units)) > 1 or (units and not headings.unit_alone(units[0])):
            self._fault(
                row, "the columns of a list with captions or marks must all be in one of m, cm, mm and ft"
            )
        self.title += [f"({unit})" for unit in units[:1]]

    def _read_point(self, row: int, cells: list[str]) -> None:
        self.width = self.width or len(self.axes) or _numbers(cells)
        axes, rest = self.axes or "xyz"[-self.width :], cells[self.width :]
        point = dict.fromkeys("xyz", 0.0)
        for name, cell in zip(axes, cells, strict=False):
            try:
                point[name] = self._sheet.number(cell)
            except ValueError as error:
                self._fault(row, f"'{cell[:40]}' {error}")
        if len(cells) < self.width or len(axes) != self.width:
            self._fault(row, f"has {len(cells)} cells for the {self.width} coordinates of a point")
        elif not all(map(_is_mark, rest)):
            self._fault(
                row, f"'{' '.join(rest)[:40]}' after the point is not a mark such as KNUCKLE; delete it"
            )
        elif self.width == 2 and not self._caption:
            self._fault(row, "has only y and z, but no station caption above it")
        self.points.append(list(point.values()))
        self.captions += [self._caption] if self._caption else []

    def _fault(self, row: int, cause: str) -> None:
        self.faults.append(self._sheet.problem(row, cause))


def _positions(
    captions: list[re.Match[str]], sheet: Sheet, source: HullSource, unit: str, notes: list[str]
) -> Floats:
    """Each point's x, from its caption's "x = 12.5" or else from its number."""
    try:
        if all(each[3] for each in captions):
            return np.array(
                [sheet.number(each[3], "m", each[4] or source.units or unit) for each in captions]
            )
        numbers = np.array([sheet.number(each[1] or each[2] or "") for each in captions])
    except ValueError as error:
        raise InputError(f"a station caption's position {error}; write it as 'x = 12.5 m'") from None
    if source.station_spacing:
        return numbers * source.station_spacing
    lpp, distances = source.particulars.lpp or source.particulars.length, source.in_metres(numbers, unit)
    in_frames = any(re.search("fr|肋", each[0]) for each in captions)
    if lpp and not in_frames and 0.85 < np.ptp(distances) / lpp < 1.4:
        notes.append(
            Text(
                "The numbers in the station captions are taken as distances. To change this, set "
                "`hull.station_spacing`."
            )
        )
        return distances
    return numbers * default_spacing(numbers, False, None if in_frames else lpp, notes)


def _cells(sheet: Sheet, row: int) -> list[str]:
    cells = sheet.row(row)
    filled = [index for index, cell in enumerate(cells) if cell]
    return cells[filled[0] : filled[-1] + 1] if filled else []


def _numbers(cells: list[str]) -> int:
    """How many numbers a row has, if it begins with one."""
    return sum(map(headings.is_numeric, cells)) if cells and headings.is_numeric(cells[0]) else 0


def _is_mark(cell: str) -> bool:
    return bool(_MARK.fullmatch(headings.plain(cell)))


def _caption(cells: list[str]) -> re.Match[str] | None:
    found = _CAPTION.fullmatch(headings.plain(" ".join(filter(None, cells))))
    return found if found and any(found.groups()) else None


def _axes(cells: list[str], axis: Axis) -> str:
    """The order of the coordinates, if this is a row of their headings."""
    names = "".join(axis(cell) or "?" for cell in cells if not headings.unit_alone(cell)).rstrip("?")
    return names if sorted(names) in (["x", "y", "z"], ["y", "z"]) else ""

"""Tables of offsets: points, or a grid of half breadths."""

import re

import numpy as np

from hullcheck import Floats, Hull, InputError, Text
from hullcheck.files import HullSource, Sheet, TableFile, read_sheets, read_table
from hullcheck_hull_formats._grid import hull_from_grid
from hullcheck_hull_formats._grid_layout import find_grid
from hullcheck_hull_formats._headings import is_numeric, plain, stated_unit
from hullcheck_hull_formats._points import hull_from_points

_ALIASES = {
    "x": ["纵坐标", "纵向坐标", "纵向位置"],
    "y": ["half breadth", "half beam", "半宽", "半宽值", "横坐标", "横向坐标"],
    "z": ["height", "waterline", "高度", "高度值", "水线", "垂向坐标"],
    "station": ["stn", "站号", "站"],
}
_AXES = {spelling.replace(" ", ""): axis for axis in _ALIASES for spelling in (axis, *_ALIASES[axis])}


def read_offsets(source: HullSource) -> Hull:
    sheets = read_sheets(source.path, source.sheet)
    kinds = [(sheet, _kind(sheet)) for sheet in sheets]
    found = [(sheet, kind) for sheet, kind in kinds if kind]
    if len(found) > 1:
        names = ", ".join(f"'{sheet.name}'" for sheet, _ in found)
        raise InputError(f"has offsets on each of the sheets {names}; choose one with `hull.sheet`")
    if not found:
        raise InputError(
            "has neither the columns x, y and z, nor a grid of half breadths by station and waterline"
        )
    ((sheet, kind),) = found
    if kind == "grid":
        return hull_from_grid(sheet, source)
    points, notes = (
        _named_points(sheet, source) if kind == "named" else _points_without_headings(sheet, source)
    )
    if source.full_breadths:
        points[:, 1] /= 2
    return hull_from_points(source.arranged(points), notes)


def _axis(heading: str) -> str | None:
    return _AXES.get(re.sub(r"[(\[].*|[/,_ ] *(?:[cm]?m|ft|in)$|[#\s_-]", "", plain(heading)))


def _kind(sheet: Sheet) -> str | None:
    rows = [sheet.row(row) for row in range(min(len(sheet), 50))]
    widest = max(sum(map(bool, row)) for row in rows)
    # Above a grid, "half breadths" and "heights" each head several columns.
    if any(len(set(map(_axis, row)) & set("xyz")) > 1 and sum(map(bool, row)) > widest / 2 for row in rows):
        return "named"
    if sheet.width == 3 and all(is_numeric(cell) for cell in rows[0]):
        return "bare"
    return "grid" if find_grid(sheet) is not None else None


def _named_points(sheet: Sheet, source: HullSource) -> tuple[Floats, list[str]]:
    named = set(map(_axis, sheet.cells[: 50 * sheet.width]))
    along = "station" if "station" in named and "x" not in named else "x"
    table = read_table(source.path, (along, "y", "z"), aliases=_ALIASES, sheet=sheet.name or None)
    if not len(table):
        raise InputError("has headings, but no rows")
    if along == "x":
        x = _lengths(table, "x", source)
    elif source.station_spacing:
        x = table.numbers("station") * source.station_spacing
    else:
        raise InputError("has station numbers in place of x; set `hull.station_spacing`")
    return np.column_stack([x, _lengths(table, "y", source), _lengths(table, "z", source)]), list(table.notes)


def _lengths(table: TableFile, column: str, source: HullSource) -> Floats:
    unit = table.unit(column) or stated_unit(table.title) or "m"
    if source.units and table.unit(column) and table.factor(column, source.units) != 1:
        raise InputError(f"the column '{column}' is in {unit}, but `hull.units` is {source.units}")
    if table.unit(column):
        return table.numbers(column, unit="m")
    return source.in_metres(table.numbers(column, unit=source.units or unit), unit)


def _points_without_headings(sheet: Sheet, source: HullSource) -> tuple[Floats, list[str]]:
    points = np.empty((len(sheet), 3))
    for row in range(len(sheet)):
        for column, cell in enumerate(sheet.row(row)):
            try:
                points[row, column] = sheet.number(cell)
            except ValueError as error:
                raise InputError.of([sheet.problem(row, f"'{cell[:40]}' {error}")]) from None
    note = Text("The offsets have no headings, and are taken as x, y and z.")
    return source.in_metres(points), [*sheet.notes, note]

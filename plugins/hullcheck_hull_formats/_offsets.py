"""Tables of offsets: points, or a grid of half breadths."""

import re

import numpy as np

from hullcheck import Floats, Hull, InputError, Problem
from hullcheck.files import HullSource, Sheet, TableFile, read_sheets, read_table
from hullcheck_hull_formats._grid import hull_from_grid
from hullcheck_hull_formats._grid_layout import find_grid, refuse
from hullcheck_hull_formats._headings import plain, stated_unit
from hullcheck_hull_formats._listing import is_listing, listed_points
from hullcheck_hull_formats._points import hull_from_points

_ALIASES = {
    "x": ["纵坐标", "纵向坐标", "纵向位置"],
    "y": ["half breadth", "half beam", "半宽", "半宽值", "横坐标", "横向坐标"],
    "z": ["height", "waterline", "高度", "高度值", "水线", "垂向坐标"],
    "station": ["stn", "站号", "站"],
}
_HARMLESS = [
    *_ALIASES["station"],
    *(
        "station",
        "section",
        "frame",
        "point",
        "type",
        "mark",
        "knuckle",
        "肋位",
        "点号",
        "类型",
        "标记",
        "折角",
    ),
]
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
    points, notes = _named_points(sheet, source) if kind == "named" else listed_points(sheet, source, _axis)
    if source.full_breadths:
        points[:, 1] /= 2
    return hull_from_points(source.arranged(points), notes)


def _axis(heading: str) -> str | None:
    return _AXES.get(re.sub(r"[(\[].*|[/,_ ] *(?:[cm]?m|ft|in)$|[#\s_-]", "", plain(heading)))


def _kind(sheet: Sheet) -> str | None:
    rows = [sheet.row(row) for row in range(min(len(sheet), 50))]
    widest = max(sum(map(bool, row)) for row in rows)
    if is_listing(sheet, _axis):
        return "listing"
    # Above a grid, "half breadths" and "heights" each head several columns.
    if any(len(set(map(_axis, row)) & set("xyz")) > 1 and sum(map(bool, row)) > widest / 2 for row in rows):
        return "named"
    return "grid" if find_grid(sheet) is not None else None


def _named_points(sheet: Sheet, source: HullSource) -> tuple[Floats, list[str]]:
    named = set(map(_axis, sheet.cells[: 50 * sheet.width]))
    along = "station" if "station" in named and "x" not in named else "x"
    title = "\n".join(" ".join(sheet.row(row)) for row in range(min(len(sheet), 50)))
    units = dict.fromkeys("xyz", source.units or stated_unit(title) or "m")
    table = read_table(
        source.path,
        (along, "y", "z"),
        aliases=_ALIASES,
        sheet=sheet.name or None,
        units=units,
        harmless=_HARMLESS,
    )
    if not len(table):
        raise InputError("has headings, but no rows")
    columns = []
    faults: list[Problem] = []
    for name in (along, "y", "z"):
        try:
            columns.append(_positions(table, source) if name == "station" else _lengths(table, name, source))
        except InputError as error:
            faults += error.problems
    refuse(faults)
    return np.column_stack(columns), list(table.notes)


def _positions(table: TableFile, source: HullSource) -> Floats:
    if not source.station_spacing:
        raise InputError("has station numbers in place of x; set `hull.station_spacing`")
    return table.numbers("station") * source.station_spacing


def _lengths(table: TableFile, column: str, source: HullSource) -> Floats:
    unit = table.unit(column) or stated_unit(table.title) or "m"
    if source.units and table.unit(column) and table.factor(column, source.units) != 1:
        raise InputError(f"the column '{column}' is in {unit}, but `hull.units` is {source.units}")
    if table.unit(column):
        return table.numbers(column, unit="m")
    return source.in_metres(table.numbers(column, unit=source.units or unit), unit)

"""A hull from a table of offsets by station and waterline, with its decks and buttocks."""

import contextlib
import re
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats, Hull, InputError, Station, Text
from hullcheck.files import LIMITS, HullSource, Sheet
from hullcheck_hull_formats import _headings as headings
from hullcheck_hull_formats._grid_axes import MAX_OFFSET_IN_METRES, line_levels, number_in, station_positions
from hullcheck_hull_formats._grid_layout import Grid, is_blank, read_grid, refuse

Indices = NDArray[np.intp]

_MOST_HEIGHTS = 8
_BOTTOMS = {
    "extrapolated": Text(
        "Below their lowest offsets, sections continue straight to the baseline. To change this, set "
        "`hull.bottom`."
    ),
    "flat": Text("Below their lowest offsets, sections have upright sides and a flat bottom."),
    "vee": Text("Below their lowest offsets, sections run straight to the keel."),
}


def hull_from_grid(sheet: Sheet, source: HullSource) -> Hull:
    LIMITS.check("stations", len(sheet))
    notes = list(sheet.notes)
    grid = read_grid(sheet, source.rows, notes)
    lines = _lines(grid, notes)
    with _collecting_errors(grid):
        offsets, unit = _values(grid, lines, source, notes)
        with _collecting_errors(grid):
            x = station_positions(grid, source, unit, notes)
            order = _ordered(x, grid.stations, lambda station, cause: grid.fault(station, None, cause))
        levels = line_levels(grid, lines, source, unit, notes)
        waterlines = _waterlines(grid, lines, levels, offsets[..., 0])
    refuse(grid.faults)
    if len(order) < 2 or len(waterlines) < 2:
        raise InputError("a grid needs at least two stations and two waterlines")
    x, offsets, half = x[order], offsets[order], 0.5 if source.full_breadths else 1.0
    z, breadths = levels[waterlines], _without_blanks(x, offsets[:, waterlines, 0] * half, notes)
    _check_outliers(grid, breadths, order, waterlines)
    refuse(grid.faults)
    others = _deck_and_buttock_points(grid, lines, levels, offsets, half, notes)

    stations, bottom = [], source.bottom or "extrapolated"
    for position, row, extra in zip(x, breadths, others, strict=True):
        points = _section(np.column_stack([row, z]), extra)
        if points[0, 0] > 0 and points[0, 1] > 0:
            points = np.vstack([_keel(points, bottom), points])
            notes += [_BOTTOMS[bottom]] if _BOTTOMS[bottom] not in notes else []
        stations.append(Station(position, *points.T))
    return Hull(tuple(stations), tuple(notes))


@contextlib.contextmanager
def _collecting_errors(grid: Grid) -> Iterator[None]:
    """An error that ends one part of the reading is reported together with those of the other parts."""
    try:
        yield
    except InputError as error:
        grid.faults.extend(error.problems)


def _lines(grid: Grid, notes: list[str]) -> dict[int, headings.Line]:
    """The columns that are read, with their meanings."""
    lines: dict[int, headings.Line] = {}
    unread = []
    for column, heading in enumerate(grid.lines):
        line, cells = headings.line_of(heading), [row[column] for row in grid.cells]
        group = grid.groups[column]
        # Bare numbers under "heights", after the half breadths, are the buttocks' distances.
        if (
            lines
            and line
            and not line.named
            and headings.names_heights(group)
            and group != grid.groups[min(lines)]
        ):
            line = headings.Line("buttock", line.number)
        if line and line.kind != "other":
            lines[column] = line
        elif (
            (not line and cells == list(grid.stations))
            or all(map(is_blank, cells))
            or _holds_no_offsets(heading)
        ):
            continue
        elif line or headings.is_remark(heading) or _are_station_names(cells):
            unread.append(heading)
        else:
            cause = (
                f"'{heading[:40]}' is not a waterline, deck or buttock; name it like 'WL 2.5', or put ! "
                "before it"
            )
            grid.fault(None, column, cause)
    if unread:
        notes.append(Text("These offsets are not read: {names}.", names=", ".join(dict.fromkeys(unread))))
    return lines


def _holds_no_offsets(heading: str) -> bool:
    return headings.names_positions(heading) or headings.names_units(heading) or headings.is_total(heading)


def _are_station_names(cells: list[str]) -> bool:
    labels = [headings.station_of(cell) for cell in cells if not is_blank(cell)]
    return all(label and label.named for label in labels)


def _values(
    grid: Grid, lines: dict[int, headings.Line], source: HullSource, notes: list[str]
) -> tuple[Floats, str]:
    """The offsets (stations, lines, n) in m, NaN where blank, and the unit that the table is in.

    Only a buttock has more than one at a station, as where it cuts a bulb.
    """
    filled = {
        (row, column): _parts(grid, row, column, line)
        for row, cells in enumerate(grid.cells)
        for column, line in lines.items()
        if not is_blank(cells[column])
    }
    own = {
        column: headings.stated_unit(grid.lines[column]) or headings.stated_unit(grid.groups[column])
        for column in lines
    }
    by_row = _units_by_row(grid)
    stated = next(filter(None, [*own.values(), *by_row]), None) or headings.stated_unit(grid.title)
    if source.units and stated and source.units != stated:
        raise InputError(f"states that it is in {stated}, but `hull.units` is {source.units}")
    unit = source.units or stated
    if unit is None:
        sizes = [number_in(grid, part, *cell, "m", "m") for cell, parts in filled.items() for part in parts]
        unit = "mm" if np.median([size for size in sizes if size > 0] or [0]) > MAX_OFFSET_IN_METRES else "m"
        notes.append(
            Text("The offsets are assumed to be in {unit}. To change this, set `hull.units`.", unit=unit)
        )
    values = np.full((len(grid.stations), len(grid.lines), max([1, *map(len, filled.values())])), np.nan)
    for (row, column), parts in filled.items():
        if own[column] and by_row[row] not in (None, own[column]):
            grid.fault(
                row, None, f"is in {by_row[row]}, but the heading {grid.lines[column]} is in {own[column]}"
            )
        for index, part in enumerate(parts):
            values[row, column, index] = number_in(
                grid, part, row, column, "m", own[column] or by_row[row] or unit
            )
        if values[row, column, 0] < 0 and lines[column].kind != "buttock":
            grid.fault(row, column, f"'{parts[0]}' under {grid.lines[column]} is negative")
    return values, unit


def _parts(grid: Grid, row: int, column: int, line: headings.Line) -> list[str]:
    """The numbers of a cell such as "800/5000"."""
    cell = grid.cells[row][column]
    parts = [
        part for part in re.split(r"[/／\\;；、|，]|, |(?<=\d) (?=\d)", cell) if not is_blank(part.strip())
    ]
    # "1 200" is one number.
    if not 1 < len(parts) <= _MOST_HEIGHTS or re.fullmatch(r"\d{1,2} \d{3}(?:[.,]\d*)?", cell):
        return [cell]
    if line.kind == "buttock":
        return [part.strip() for part in parts]
    if not all(map(headings.is_numeric, parts)):
        return [cell]
    cause = (
        f"'{cell[:40]}' at station {grid.stations[row]}, {grid.lines[column]}, is several offsets, which only a "
        "buttock may have; give a hull with a tunnel or twin skegs as points"
    )
    grid.fault(row, column, cause)
    return []


def _units_by_row(grid: Grid) -> list[str | None]:
    """Each station's unit, from a column of units."""
    columns = [column for column, heading in enumerate(grid.lines) if headings.names_units(heading)]
    units: list[str | None] = [None] * len(grid.stations)
    for column in (column for column in columns if not all(is_blank(row[column]) for row in grid.cells)):
        for row, cells in enumerate(grid.cells):
            units[row] = headings.unit_alone(cells[column])
            if units[row] is None or len(columns) > 1:
                grid.fault(
                    row,
                    column,
                    f"'{cells[column][:40]}' under {grid.lines[column]} is not a single unit of length",
                )
    return units


def _ordered(positions: Floats, names: Sequence[str], fault: Callable[[int, str], None]) -> Indices:
    """The order of those that have a position. Two at one position are an error."""
    order = np.argsort(positions, kind="stable")[: np.isfinite(positions).sum()]
    for index in order[1:][np.diff(positions[order]) == 0]:
        fault(index, f"'{names[index]}' is given twice")
    return order


def _waterlines(grid: Grid, lines: dict[int, headings.Line], levels: Floats, values: Floats) -> Indices:
    """The columns of the waterlines, from the lowest up."""
    heights = np.full(levels.size, np.nan)
    level = [column for column, line in lines.items() if line.kind in ("waterline", "design")]
    heights[level] = levels[level]
    order = _ordered(heights, grid.lines, lambda line, cause: grid.fault(None, line, cause))
    # A waterline with no offsets at all was not measured, unless it is one that the keel only touches.
    dashed = order.size and (heights[order[0]] <= 0 or any(row[order[0]] for row in grid.cells))
    keel = order[:1] if dashed else ()
    return order[np.isfinite(values[:, order]).any(axis=0) | np.isin(order, keel)]


def _without_blanks(x: Floats, breadths: Floats, notes: list[str]) -> Floats:
    """A blank is outside the hull, unless there is hull all round it. It stays NaN above the deck."""
    blank, solid = np.isnan(breadths), breadths > 0
    filled, count = np.where(blank, 0.0, breadths), 0
    hull_below = np.logical_or.accumulate(solid, axis=1)
    fullest = np.argmax(np.nansum(breadths, axis=1))
    for line in np.flatnonzero(blank.any(axis=0)):
        known = np.flatnonzero(~blank[:, line])
        for station in np.flatnonzero(blank[:, line]):
            after = np.searchsorted(known, station)
            pair = known[max(after - 1, 0) : after + 1]
            between = pair.size == 2 and solid[pair, line].all()
            above_deck = blank[[station, fullest], line:].all()
            if between and (pair[1] - pair[0] == 2 or (hull_below[station, line] and not above_deck)):
                filled[station, line] = np.interp(x[station], x[pair], breadths[pair, line])
                count += 1
            elif above_deck:
                filled[station, line] = np.nan
    if count:
        notes.append(
            Text(
                "{count} blank offsets within the hull are interpolated along their waterlines.", count=count
            )
        )
    return filled


def _check_outliers(grid: Grid, breadths: Floats, stations: Indices, lines: Indices) -> None:
    """An offset far from all four of its neighbours has lost or gained a digit."""
    inner = breadths[1:-1, 1:-1]
    around = np.array([breadths[:-2, 1:-1], breadths[2:, 1:-1], breadths[1:-1, :-2], breadths[1:-1, 2:]])
    margin = 0.1 * np.nanmedian(breadths.max(axis=0, initial=0, where=~np.isnan(breadths)))
    too_small = inner < 0.4 * around.min(axis=0) - margin
    for station, line in np.argwhere(too_small | (inner > 2.5 * around.max(axis=0) + margin)) + 1:
        row, column = stations[station], lines[line]
        cause = (
            f"'{grid.cells[row][column]}' at station {grid.stations[row]}, {grid.lines[column]}, "
            "is far from the offsets on all four sides of it"
        )
        grid.fault(row, column, cause)


def _deck_and_buttock_points(
    grid: Grid, lines: dict[int, headings.Line], levels: Floats, values: Floats, half: float, notes: list[str]
) -> Floats:
    """Points (stations, n, 2), NaN where a line does not reach a station."""
    points = [
        np.column_stack([np.full(len(values), levels[column]), heights])
        for column, line in lines.items()
        if line.kind == "buttock"
        for heights in values[:, column].T
    ]
    decks: dict[str, dict[bool, int]] = {}
    for column in (column for column, line in lines.items() if line.kind == "deck"):
        heading, group = grid.lines[column], grid.groups[column]
        pair = decks.setdefault(headings.deck_name(heading), {})
        says = heading if headings.names_heights(heading) or headings.names_breadths(heading) else group
        # Without a word for either, a deck's half breadths come before its heights.
        pair[(headings.names_heights(says) and not headings.names_breadths(says)) or False in pair] = column
    for pair in decks.values():
        if len(pair) == 2:
            points.append(values[:, [pair[False], pair[True]], 0] * [half, 1])
        else:
            (column,) = pair.values()
            notes.append(
                Text("{name} is not read, as it lacks half breadths or heights.", name=grid.lines[column])
            )
    return np.stack(points, axis=1) if points else np.empty((len(values), 0, 2))


def _section(waterlines: Floats, others: Floats) -> Floats:
    """A station's points by height, from its waterlines and from its other lines."""
    known = waterlines[~np.isnan(waterlines).any(axis=1)]
    others = others[~np.isnan(others).any(axis=1)]
    if len(others):
        # A waterline that passes over the deck edge does not close the section.
        solid_top = max(others[:, 1].max(), known[known[:, 0] > 0, 1].max(initial=-np.inf))
        known = known[known[:, 1] <= solid_top]
    points = np.vstack([known, others])
    return points[np.lexsort(points.T)] if len(points) else np.array([[0.0, waterlines[0, 1]]])


def _keel(points: Floats, bottom: str) -> Floats:
    """The point at which a section that starts above the baseline meets that, or the centreline."""
    (y, z), (next_y, next_z) = points[0], points[min(1, len(points) - 1)]
    if bottom == "vee":
        return np.zeros(2)
    if bottom == "flat" or next_y <= y:
        return np.array([y, 0.0])
    rise = (next_z - z) / (next_y - y)
    return np.array([y - z / rise, 0.0] if z < y * rise else [0.0, z - y * rise])

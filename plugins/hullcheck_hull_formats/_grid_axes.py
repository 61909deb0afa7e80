"""Where the stations and the waterlines of a grid lie."""

import re

import numpy as np

from hullcheck import Floats, InputError, Text, suggest
from hullcheck.files import HullSource, conversion
from hullcheck_hull_formats import _headings as headings
from hullcheck_hull_formats._grid_layout import Grid, is_blank

MAX_OFFSET_IN_METRES = 200
"""No hull is so high or has so great a half breadth, so a larger number is in mm."""


def number_in(
    grid: Grid, cell: str, station: int | None, line: int | None, unit: str = "", given: str = ""
) -> float:
    """The cell's number. If it has none, returns NaN and records the error on the grid."""
    try:
        number = grid.sheet.number(cell, unit, given)
        if abs(number) > 1e7:
            raise ValueError("is too large")
    except ValueError as error:
        under = ""
        if line is not None and station is not None:
            under = f" at station {grid.stations[station]}, {grid.lines[line]},"
        grid.fault(station, line, f"'{cell[:40]}'{under} {error}")
        return np.nan
    return number


def station_positions(grid: Grid, source: HullSource, unit: str, notes: list[str]) -> Floats:
    """Each station's x in m, or NaN for a named end station that has no position."""
    column = next(
        (line for line, heading in enumerate(grid.lines) if headings.names_positions(heading)), None
    )
    if column is not None:
        cells = [row[column] for row in grid.cells]
        return _distances(grid, cells, grid.lines[column], column, source, unit)
    if headings.names_positions(re.split(r"[/\\]", grid.corner)[0]) and source.station_spacing is None:
        return _distances(grid, list(grid.stations), grid.corner, None, source, unit)

    labels = [headings.station_of(label) for label in grid.stations]
    numbers = np.full(len(labels), np.nan)
    for index, label in enumerate(labels):
        if label and label.end != "fore":
            numbers[index] = number_in(grid, label.number, index, None) + label.fraction
    lpp = source.particulars.lpp or source.particulars.length
    has_fore = any(each and each.end == "fore" for each in labels)
    x = numbers * (source.station_spacing or default_spacing(numbers, has_fore, lpp, notes))
    for name in source.stations.keys() - set(grid.stations):
        raise InputError(
            f"`hull.stations` names '{name}', which is not a station of this table; "
            f"{suggest(name, grid.stations)}"
        )
    for index, (name, label) in enumerate(zip(grid.stations, labels, strict=True)):
        if name in source.stations:
            x[index] = source.stations[name]
        elif label and label.end == "fore" and lpp:
            x[index] = lpp
        elif np.isnan(x[index]) and not (label and label.end != "fore"):
            _skip_station(grid, index, notes)
    return x


def _distances(
    grid: Grid, cells: list[str], heading: str, line: int | None, source: HullSource, unit: str
) -> Floats:
    numbers = np.array([number_in(grid, cell, station, line) for station, cell in enumerate(cells)])
    # Tables in mm often give the distances along the ship in m.
    guessed = (
        unit if unit != "mm" or np.nanmax(np.abs(numbers), initial=0) > 10 * MAX_OFFSET_IN_METRES else "m"
    )
    return numbers * conversion(headings.stated_unit(heading) or guessed, "m")


def default_spacing(numbers: Floats, has_fore: bool, lpp: float | None, notes: list[str]) -> float:
    last = np.nanmax(numbers, initial=0)
    for intervals in (10, 20):
        ends_there = (
            intervals - 1 <= last < intervals if has_fore else intervals in numbers and last < intervals + 1
        )
        if lpp and 0 in numbers and ends_there:
            notes.append(
                Text(
                    "The stations are taken as Lpp/{count} = {spacing:.4g} m apart. To change this, set "
                    "`hull.station_spacing`.",
                    count=intervals,
                    spacing=lpp / intervals,
                )
            )
            return lpp / intervals
    raise InputError(
        "has station numbers; set `hull.station_spacing`, or name the column 'x' if they are distances"
    )


def _skip_station(grid: Grid, index: int, notes: list[str]) -> None:
    name = grid.stations[index]
    if all(map(is_blank, grid.cells[index])):
        return
    if 0 < index < len(grid.stations) - 1 or not headings.names_an_end(name):
        cause = (
            f"'{name[:40]}' is not a station number; write it as 9.5 or 9 1/2, or give its x in "
            "`hull.stations`"
        )
        grid.fault(index, None, cause)
        return
    notes.append(
        Text(
            "The station {name} has no position and is left out. To include it, give its x in "
            "`hull.stations`.",
            name=name,
        )
    )


def line_levels(
    grid: Grid, lines: dict[int, headings.Line], source: HullSource, unit: str, notes: list[str]
) -> Floats:
    """For each column, its waterline's height or its buttock's half breadth in m; NaN for the others."""
    levels = np.full(len(grid.lines), np.nan)
    for kind in ("waterline", "buttock"):
        own = {column: line for column, line in lines.items() if line.kind == kind}
        numbers = {column: number_in(grid, line.number, None, column) for column, line in own.items()}
        # Tables in mm often name their waterlines in m, and those in m name theirs in mm.
        large = max(numbers.values(), default=0) > MAX_OFFSET_IN_METRES
        usual = unit if unit not in ("m", "mm") else "mm" if large else "m"
        for column in own:
            levels[column] = number_in(grid, own[column].number, None, column, "m", own[column].unit or usual)
        if kind == "waterline" and source.waterline_spacing:
            levels[list(own)] = np.array(list(numbers.values())) * source.waterline_spacing
        elif kind == "waterline" and not large and not any(line.unit for line in own.values()):
            _check_waterline_numbers(
                np.array(list(numbers.values())), levels[list(own)], usual, source, notes
            )
    for column in (column for column, line in lines.items() if line.kind == "design"):
        waterlines = {other: levels[other] for other, line in lines.items() if line.kind == "waterline"}
        levels[column] = source.design_waterline or _design_height(column, waterlines, source, notes)
    return levels


def _check_waterline_numbers(
    numbers: Floats, heights: Floats, unit: str, source: HullSource, notes: list[str]
) -> None:
    """WL1, WL2 and so on may be heights, or merely count the waterlines."""
    if (
        numbers.size < 2
        or np.isnan(numbers).any()
        or not np.isin(np.arange(1, max(int(numbers.max()), 2) + 1), numbers).all()
    ):
        return
    depth = source.particulars.depth
    if depth and heights.max() > 1.35 * depth:
        raise InputError(
            f"its waterlines run to {numbers.max():g}, far above the depth of {depth:g} m; "
            "if they are numbers and not heights, set `hull.waterline_spacing`"
        )
    notes.append(
        Text(
            "The waterlines' numbers are taken as heights in {unit}. To change this, set "
            "`hull.waterline_spacing`.",
            unit=unit,
        )
    )


def _design_height(column: int, waterlines: dict[int, float], source: HullSource, notes: list[str]) -> float:
    """The gap in an even run of waterlines, or else the draught if that fits the column's place."""
    before = [height for other, height in waterlines.items() if other < column]
    after = [height for other, height in waterlines.items() if other > column]
    if len(waterlines) > 1 and (before + after)[0] > (before + after)[-1]:
        before, after = after[::-1], before[::-1]
    below, above = before[-1] if before else 0.0, after[0] if after else np.inf
    height = source.particulars.draught
    if len(before) > 1 and np.isclose(above - below, 2 * (below - before[-2])):
        height = (below + above) / 2
    if height is None or not below < height < above:
        raise InputError("has a design waterline without a height; set `hull.design_waterline`")
    notes.append(
        Text(
            "The design waterline is taken at {height:g} m. To change this, set `hull.design_waterline`.",
            height=height,
        )
    )
    return height

"""Finds a grid of offsets on a sheet, and turns it so that its rows are stations."""

from collections.abc import Sequence

import numpy as np
from attrs import evolve, field, frozen

from hullcheck import InputError, Problem, Text
from hullcheck.files import Sheet
from hullcheck_hull_formats import _headings as headings

_MOST_PROBLEMS = 30
_DASHES = frozenset(("", "-", "--", "---", "–", "—", "——", "―", "−", "－", "/", "／", "\\"))


def is_blank(cell: str) -> bool:
    return cell in _DASHES


@frozen(eq=False)
class Grid:
    """`cells[station][line]` as text. A line's `group` is the heading above its own, such as "heights (mm)"."""

    sheet: Sheet
    title: str
    corner: str
    stations: Sequence[str]
    lines: Sequence[str]
    groups: Sequence[str]
    cells: Sequence[Sequence[str]]
    rows: Sequence[int]
    """The sheet's row of the headings, and then that of each row below."""
    turned: bool = False
    faults: list[Problem] = field(factory=list)

    def fault(self, station: int | None, line: int | None, cause: str) -> None:
        """Record an error in a cell, or of a station's or a line's heading, to be reported with the others."""
        down = line if self.turned else station
        self.faults.append(self.sheet.problem(self.rows[0 if down is None else down + 1], cause))


def refuse(faults: Sequence[Problem]) -> None:
    """Report these errors together, if there are any."""
    if faults := list(dict.fromkeys(faults)):
        more = len(faults) - _MOST_PROBLEMS
        rest = [Problem(f"has {more} more errors", file=faults[0].file)] if more > 0 else []
        raise InputError.of([*faults[:_MOST_PROBLEMS], *rest])


def find_grid(sheet: Sheet) -> int | None:
    """The row of the headings: the first that is mostly waterlines or stations, and has rows below it."""
    rows = [sheet.row(row) for row in range(min(len(sheet), 50))]
    widest = max(sum(map(bool, row)) for row in rows)
    for index, row in enumerate(rows[:-1]):
        filled = [cell for cell in row if cell]
        labels = sum(map(_is_label, filled))
        if (
            labels >= max(2, 0.6 * (len(filled) - 1))
            and len(filled) > widest / 2
            and _is_label(filled[-1 if len(filled) < 4 else 2])
        ):
            return index
    return None


def _is_label(cell: str) -> bool:
    return bool(headings.line_of(cell) or headings.station_of(cell))


def read_grid(sheet: Sheet, rows_are: str | None, notes: list[str]) -> Grid:
    header = find_grid(sheet) or 0
    rows = [header, *(row for row in range(header + 1, len(sheet)) if not _is_not_offsets(sheet.row(row)))]
    top, body = sheet.row(header), [sheet.row(row) for row in rows[1:]]
    if not body:
        raise InputError("has headings, but no rows")
    if sheet.separator == " " and sheet.lengths and sheet.lengths[header] == sheet.width - 1:
        top = ["", *top[:-1]]
    faults = _uneven_rows(sheet, rows[1:], top)
    rows = [row for row in rows if row not in faults]
    if len(rows) < 3:
        refuse(list(faults.values()))
    body = [sheet.row(row) for row in rows[1:]]
    above = sheet.row(header - 1) if header else [""] * sheet.width
    group, label, columns = _columns(top, above, body, sheet, header)
    if headings.is_numeric(top[label]):
        _check_corner(
            sheet, header, top[label], [top[column] for column in columns], [row[label] for row in body]
        )
        notes.append(Text("The number in the grid's corner, {number}, is not read.", number=top[label]))
        top[label] = ""

    corner, down = top[label] or above[label], [row[label] for row in body]
    across = [top[column] or above[column] for column in columns]
    cells = [[row[column] for column in columns] for row in body]
    titles = [*map(sheet.row, range(header)), [corner], _units_row(sheet, header + 1)]
    title = "\n".join(map(" ".join, titles))
    if (rows_are or _rows_are(down, across, cells, corner, sheet)) == "stations":
        groups = [_filled_forward(above)[column] for column in columns]
        return _with_heights(
            Grid(sheet, title, corner, down, across, groups, cells, rows, False, [*faults.values()])
        )
    groups = _filled_forward(["" if group is None else row[group] for row in body])
    turned = list(zip(*cells, strict=True))
    corner = corner.rpartition("/")[2].rpartition("\\")[2]
    return _with_heights(
        Grid(sheet, title, corner, across, down, groups, turned, rows, True, [*faults.values()])
    )


def _columns(
    top: list[str], above: list[str], body: list[list[str]], sheet: Sheet, header: int
) -> tuple[int | None, int, list[int]]:
    """The column of headings such as "heights", if there is one; that of the rows' labels; and the others."""
    used = [column for column, heading in enumerate(top) if heading or any(row[column] for row in body)]
    first, last = headings.line_of(top[used[0]]), top[used[-1]]
    if first and first.named and not _is_label(last):
        if headings.corner_names(last) != "stations" or headings.names_heights(" ".join(above)):
            raise InputError.of([sheet.problem(header, "the stations must be in the first column")])
        used.insert(0, used.pop())
    words = " ".join(row[used[0]][:50] for row in body[:3])
    grouped = headings.names_breadths(words) and len(used) > 2 and not _is_label(top[used[1]])
    group = used.pop(0) if grouped else None
    return group, used[0], used[1:]


def _check_corner(sheet: Sheet, header: int, corner: str, across: list[str], down: list[str]) -> None:
    """A number in the corner may begin a row of offsets, whose true headings are absent or not understood."""
    if sum(not headings.is_numeric(cell) for cell in across) > len(across) / 2:
        return
    steps = np.diff([_number(cell, sheet) for cell in across if headings.is_numeric(cell)])
    first = np.diff([_number(cell, sheet) for cell in (corner, *down[:2])])
    continues_the_labels = first.size < 2 or first[0] * first[1] > 0 or np.isnan(first).any()
    if continues_the_labels or not ((steps > 0).all() or (steps < 0).all()):
        cause = (
            f"this row may be the offsets of station {corner}, with no headings above them; name the "
            "columns like 'WL 2.5', or clear the corner if these are the headings"
        )
        raise InputError.of([sheet.problem(header, cause)])


def _with_heights(grid: Grid) -> Grid:
    """Numbered waterlines may have their heights in a row of their own, before the first station."""
    label = grid.stations[0]
    if not (headings.names_heights(label) or headings.plain(label).partition("(")[0].strip() == "z"):
        return grid
    unit = headings.stated_unit(label) or ""
    lines = [
        f"WL {height}{unit}" if headings.is_numeric(height) else heading
        for heading, height in zip(grid.lines, grid.cells[0], strict=True)
    ]
    rows = grid.rows if grid.turned else grid.rows[1:]
    return evolve(grid, stations=grid.stations[1:], lines=lines, cells=grid.cells[1:], rows=rows)


def _is_not_offsets(row: list[str]) -> bool:
    """A row of totals, of units or of words alone."""
    filled = [cell for cell in row if not is_blank(cell)]
    only_units = all(headings.unit_alone(cell) for cell in filled[bool(row[0]) :])
    return not filled or headings.is_total(filled[0]) or (only_units and not _is_label(filled[0]))


def _units_row(sheet: Sheet, row: int) -> list[str]:
    return [f"({unit})" for cell in sheet.row(row) if (unit := headings.unit_alone(cell))]


def _uneven_rows(sheet: Sheet, rows: list[int], across: list[str]) -> dict[int, Problem]:
    """In a short row, it is not known which cell is missing."""
    width = max(column for column, cell in enumerate(across) if cell) + 1
    hint = "put a dash where there is no offset"
    return {
        row: sheet.problem(row, f"has {sheet.lengths[row]} cells for {width} columns; {hint}")
        for row in (rows if sheet.lengths else ())
        if sheet.lengths[row] < width or any(sheet.row(row)[width:])
    }


def _filled_forward(cells: Sequence[str]) -> list[str]:
    """A heading over several columns is written in the first of them."""
    spread: list[str] = []
    for cell in cells:
        spread.append(cell or (spread[-1] if spread else ""))
    return spread


def _rows_are(down: list[str], across: list[str], cells: list[list[str]], corner: str, sheet: Sheet) -> str:
    def waterline_words(labels: list[str]) -> float:
        lines, stations = map(headings.line_of, labels), map(headings.station_of, labels)
        count = sum(bool(line and line.named) for line in lines)
        return (count - sum(bool(each and (each.named or each.fraction)) for each in stations)) / len(labels)

    if evidence := waterline_words(across) - waterline_words(down):
        return "stations" if evidence > 0 else "waterlines"
    # Along a waterline the breadth rises and falls again. Up a station it does not.
    values = np.array([[_size(cell, sheet) for cell in row] for row in cells])
    peaked = [max(sums[0], sums[-1]) < 0.8 * sums.max() for sums in (values.sum(axis=1), values.sum(axis=0))]
    if peaked[0] != peaked[1]:
        return "stations" if peaked[0] else "waterlines"
    if said := headings.corner_names(corner):
        return said
    raise InputError(
        'nothing shows whether its rows are stations or waterlines; set `hull.rows = "stations"`'
    )


def _size(cell: str, sheet: Sheet) -> float:
    return min(abs(float(np.nan_to_num(_number(cell, sheet)))), 1e9)


def _number(cell: str, sheet: Sheet) -> float:
    try:
        return sheet.number(cell)
    except ValueError:
        return np.nan

"""Prepares tables for print, since WeasyPrint spends most of its time on their cells.

The columns get fixed widths, and ordinary rows are drawn as pictures, a few rows to each. Their text is still text.
WeasyPrint sets the headings and every row that has something else. The sizes repeat those of report.css, and a
test compares the two ways. Lengths are in ems of the table's type.
"""

import html
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from hullcheck_reports._typesetting import lines, view
from hullcheck_reports._typesetting.lines import Look, Piece

_Row: TypeAlias = Sequence[view.Cell]
_Lines: TypeAlias = list[list[Piece]]

_PAGE_WIDTH = 174 * 72 / 25.4
"""In points, as are the sizes of type and the rule."""
_TYPE = {"normal": 0.86 * 9.5, "dense": 0.76 * 9.5, "tiny": 0.64 * 9.5, "terms": 0.84 * 9.5}
_RULE, _RULE_COLOUR = 0.25, "#cfd5db"
_PADDING = {"normal": 0.45, "dense": 0.28, "tiny": 0.28}
_AFTER_NUMBERS, _ABOVE, _LINE_HEIGHT = 0.9, 0.2, 1.22
_TERMS_LINE_HEIGHT, _TERMS_MARGINS, _TERMS_GAPS, _SOURCE_COLOUR = 1.25, 1.6, (1.0, 0.7, 1.2), "#46535f"
_SPARE = 0.03
"""For rounding, so that a cell that just fits does not wrap."""
_LEAST_LONG = 4.0
"""A word that may break anywhere is still given this much."""
_LINES_TOGETHER = 5
"""A page can end only between two pictures."""


class Printed(NamedTuple):
    """Each column's per cent of the width, if known; and the body, as rows and as the SVG of rows."""

    shares: Sequence[float]
    parts: Sequence[_Row | str]


def printed_table(grid: view.Grid) -> Printed:
    density = grid.style.partition(" ")[0]
    if density not in _PADDING or not (widths := _widths(grid, density)):
        return Printed((), grid.rows)
    parts: list[_Row | str] = []
    waiting: list[tuple[_Row, list[_Lines]]] = []
    for number, row in enumerate(grid.rows, 1):
        cells = _broken(row, widths, density)
        if cells:
            waiting.append((row, cells))
        # The last row stays with the one before it.
        full = sum(_depth(each) for _, each in waiting) >= _LINES_TOGETHER and number != len(grid.rows) - 1
        if waiting and (full or not cells or number == len(grid.rows)):
            parts.append(_drawn_rows(waiting, widths, density))
            waiting = []
        if not cells:
            parts.append(row)
    return Printed([100 * each / sum(widths) for each in widths], parts)


def printed_terms(where: str, terms: Sequence[view.Equation]) -> str:
    """The SVG of a working's terms, two to a row; or nothing, if WeasyPrint must set them."""
    room, top = _PAGE_WIDTH / _TYPE["terms"] - _TERMS_MARGINS, 0.0
    unbroken, grey = Look(breaks=False), Look(_SOURCE_COLOUR)
    label = _lines(html.escape(where), unbroken, room)
    given = [_lines(f"{each.name} = {html.escape(each.result)}", unbroken, room) or [] for each in terms]
    if not (label and all(given)):
        return ""
    left = lines.width(label[0]) + _TERMS_GAPS[0]
    widths = [max((lines.width(each[0]) for each in given[side::2]), default=0) for side in (0, 1)]
    notes = _source_widths(terms, room - left - sum(widths) - 2 * sum(_TERMS_GAPS[1:]))
    half = widths[0] + notes[0] + sum(_TERMS_GAPS[1:])
    elements = list(lines.drawn(label[0], 0, _baseline(0, _TERMS_LINE_HEIGHT)))
    for first in range(0, len(terms), 2):
        cells = []
        for side, term in enumerate(terms[first : first + 2]):
            x, indent = left + side * half, widths[side] + _TERMS_GAPS[1]
            if (source := _lines(term.source, grey, notes[side] + _SPARE)) is None:
                return ""
            cells += [(x, given[first + side]), (x + indent, source)]
        for x, cell in cells:
            for count, line in enumerate(cell):
                elements += lines.drawn(line, x, top + _baseline(count, _TERMS_LINE_HEIGHT))
        top += _depth([cell for _, cell in cells]) * _TERMS_LINE_HEIGHT
    # A subscript hangs below the last line.
    return _svg(elements, room, top + _ABOVE, "terms")


def _source_widths(terms: Sequence[view.Equation], room: float) -> list[float]:
    """Of the two columns of sources, as a browser would share the room between them."""
    spans = [[_span(view.Cell(each.source), False) or (0, 0) for each in terms[side::2]] for side in (0, 1)]
    least, most = ([max((span[n] for span in side), default=0) for side in spans] for n in (0, 1))
    share = 1 if sum(most) <= room else max(room - sum(least), 0) / max(sum(most) - sum(least), _SPARE)
    return [low + share * (high - low) for low, high in zip(least, most, strict=True)]


def _widths(grid: view.Grid, density: str) -> list[float]:
    """As a browser would choose them. Empty if a cell cannot be measured, or if the columns cannot fit."""
    rows = [grid.head, *(row for row in grid.rows if row[0].style != "subtitle")]
    least, most = [0.0] * len(grid.head), [0.0] * len(grid.head)
    for row in rows:
        for place, cell in enumerate(row):
            if not (span := _span(cell, row is grid.head)):
                return []
            padding = _indent(row, place, density) + _PADDING[density] + _SPARE
            least[place], most[place] = (
                max(least[place], span[0] + padding),
                max(most[place], span[1] + padding),
            )
    room = _PAGE_WIDTH / _TYPE[density]
    if sum(least) > room:
        return []
    if sum(most) <= room:
        return [room * each / sum(most) for each in most]
    share = (room - sum(least)) / (sum(most) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, most, strict=True)]


def _span(cell: view.Cell, heading: bool) -> tuple[float, float] | None:
    """The least width of a cell's content, and its width on one line."""
    content, _, unit = str(cell.html).partition('<span class="unit">')
    above, below = (
        lines.words(content, _look(cell, heading)),
        lines.words(unit.removesuffix("</span>"), Look()),
    )
    if above is None or below is None:
        return None
    widths, under = list(map(lines.width, above)), sum(map(lines.width, below))
    least = max(widths, default=0)
    return max(min(least, _LEAST_LONG) if "long" in cell.style else least, under), max(sum(widths), under)


def _look(cell: view.Cell, heading: bool = False) -> Look:
    return Look(bold=heading, breaks=not ("brief" in cell.style or ("number" in cell.style and not heading)))


def _indent(row: _Row, place: int, density: str) -> float:
    follows = place and "number" in row[place - 1].style and "number" not in row[place].style
    return _AFTER_NUMBERS if follows else _PADDING[density]


def _lines(content: str, look: Look, room: float) -> _Lines | None:
    words = lines.words(str(content), look)
    return None if words is None else lines.broken(words, room)


def _broken(row: _Row, widths: Sequence[float], density: str) -> list[_Lines] | None:
    """Each cell's lines. None if WeasyPrint must set the row."""
    cells = []
    for place, cell in enumerate(row):
        room = widths[place] - _indent(row, place, density) - _PADDING[density]
        if (
            cell.style not in ("", "brief", "long", "number")
            or (found := _lines(cell.html, _look(cell), room)) is None
        ):
            return None
        cells.append(found)
    return cells


def _depth(cells: Sequence[_Lines]) -> int:
    return max(map(len, cells))


def _baseline(count: int, line_height: float) -> float:
    return (count + 0.5) * line_height + lines.MIDDLE


def _drawn_rows(rows: Sequence[tuple[_Row, list[_Lines]]], widths: Sequence[float], density: str) -> str:
    top, rule, elements = 0.0, _RULE / _TYPE[density], []
    for row, cells in rows:
        elements.append(lines.rectangle(0, top, sum(widths), rule, _RULE_COLOUR))
        elements += _drawn_cells(row, cells, widths, density, top + rule + _ABOVE)
        top += rule + 2 * _ABOVE + _depth(cells) * _LINE_HEIGHT
    return _svg(elements, sum(widths), top, density)


def _drawn_cells(
    row: _Row, cells: Sequence[_Lines], widths: Sequence[float], density: str, top: float
) -> Iterator[str]:
    for place, cell in enumerate(cells):
        left = sum(widths[:place])
        for count, line in enumerate(cell):
            if row[place].style == "number":
                x = left + widths[place] - _PADDING[density] - lines.width(line)
            else:
                x = left + _indent(row, place, density)
            yield from lines.drawn(line, x, top + _baseline(count, _LINE_HEIGHT))


def _svg(elements: Sequence[str], across: float, down: float, size: str) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{across * _TYPE[size]:.3f}pt" '
        f'height="{down * _TYPE[size]:.3f}pt" viewBox="0 0 {across:.3f} {down:.3f}" font-size="1" fill="{lines.INK}">'
        f"{''.join(elements)}</svg>"
    )

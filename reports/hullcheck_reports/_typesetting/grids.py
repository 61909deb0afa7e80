"""Sets a table so that it fits the page's width."""

import html
import re
from collections.abc import Iterator, Sequence
from numbers import Real
from typing import Any

import numpy as np
from markupsafe import Markup, escape

from hullcheck import Text
from hullcheck.report import Column, Table
from hullcheck_reports._typesetting import numbers, view
from hullcheck_reports._typesetting.cells import Code, Figures, Page, Standing, Subtitle, Utilisation
from hullcheck_reports._typesetting.wording import Wording, printable, width

MOST_ROWS = 250

_SHORT_CELL, _SHORT_HEADING, _LONG_WORD = 20, 3, 24
_WORD = re.compile(r"[!-\u2e7f]+")
_ROOM_TO_WRAP = 12
"""The digits that a column of phrases needs beyond its longest word, to be easy to read."""
_SHORT_TABLE = 8
"""A table of so few rows stays on one page."""
_DENSITIES = {"normal": 112, "dense": 132, "tiny": 152}
"""The digits that the page's width holds in each size of type."""


def grids(table: Table, label: str, wording: Wording) -> Iterator[view.Grid | view.Prose]:
    """The table; or, if it is too wide even in small type, its parts, each with the first column."""
    rows = table.rows[:MOST_ROWS]
    first, *others = (
        _column(each, [row[n] for row in rows], wording) for n, each in enumerate(table.columns)
    )
    parts = [[first]]
    for column in others:
        if sum(map(_least_width, [*parts[-1], column])) > _DENSITIES["tiny"]:
            parts.append([first])
        parts[-1].append(column)
    for part in parts:
        head, *body = zip(*part, strict=True)
        needed = sum(map(_least_width, part))
        if needed <= _DENSITIES["normal"]:
            needed = min(needed + _ROOM_TO_WRAP * sum(map(_wraps, part)), _DENSITIES["dense"])
        density = next((name for name, most in _DENSITIES.items() if needed <= most), "tiny")
        caption = table.caption if part is parts[0] else Text("{caption} (continued)", caption=table.caption)
        style = f"{density} short" if len(body) <= _SHORT_TABLE else density
        yield view.Grid(label, wording.prose(caption), head, tuple(body), style)
    if len(table.rows) > MOST_ROWS:
        cut = Text("These are the first {shown} of {total} rows.", shown=MOST_ROWS, total=len(table.rows))
        yield view.Prose(wording.prose(cut), warning=True)


def cell(content: str, wording: Wording) -> view.Cell:
    match content:
        case Standing():
            mark = Markup('<span class="standing {}">{}</span>')
            return view.Cell(mark.format(content.status, wording.say(content.wording)))
        case Utilisation(value=None) | Figures():
            return view.Cell(escape(content), "number")
        case Utilisation(value=value):
            bar = Markup('<span class="bar"><span style="width:{:.0f}%"></span></span>{}')
            return view.Cell(bar.format(100 * min(value or 0, 1), content), "number")
        case Subtitle():
            return view.Cell(wording.prose(content.wording), "subtitle")
        case Page():
            return view.Cell(Markup('<a class="page" href="#{}"></a>').format(content), "number")
        case Code():
            text = printable(content)
            parts = re.split("(?<=[./_])", text) if _wrapping(text) == "long" else [text]
            code = Markup('<code class="plain">{}</code>').format(Markup("<wbr>").join(parts))
            return view.Cell(code, _wrapping(" ".join(parts)))
    return view.Cell(wording.prose(content), _wrapping(wording.say(content)))


def _column(column: Column, contents: Sequence[Any], wording: Wording) -> list[view.Cell]:
    """Its heading, then its cells."""
    if column.title == "Utilisation":
        contents = [
            Figures(numbers.utilisation(each)) if isinstance(each, float) else each for each in contents
        ]
    cells = [cell(each, wording) for each in _as_text(contents, column.decimals)]
    styles = {each.style for each in cells}
    numeric = "number" in styles or (bool(column.unit) and styles == {"brief"})
    if numeric:
        cells = [view.Cell(each.html, "number") if each.style == "brief" else each for each in cells]
    title, said = wording.prose(column.title), wording.say(column.title)
    if column.unit:
        title += Markup('<span class="unit">{}</span>').format(wording.say(column.unit))
    wrapping = "brief" if len(said) <= _SHORT_HEADING else "long" if _wrapping(said) == "long" else ""
    return [view.Cell(title, f"{'number' if numeric else ''} {wrapping}".strip()), *cells]


def _as_text(contents: Sequence[Any], decimals: int | None) -> Iterator[str]:
    amounts: list[Any] = [each for each in contents if isinstance(each, Real) and not isinstance(each, bool)]
    figures = iter(numbers.column(amounts, decimals))
    for each in contents:
        if isinstance(each, bool | np.bool_):
            yield Text("Yes") if each else Text("No")
        else:
            yield Figures(next(figures)) if isinstance(each, Real) else each or ""


def _wrapping(text: str) -> str:
    """A brief cell stays on one line, and a word too long for its column may break anywhere."""
    if width(text) <= _SHORT_CELL:
        return "brief"
    return "long" if any(len(word) > _LONG_WORD for word in _WORD.findall(text)) else ""


def _wraps(column: Sequence[view.Cell]) -> bool:
    return any(each.style == "" for each in column[1:])


def _least_width(column: Sequence[view.Cell]) -> int:
    """The width below which a column cannot wrap, in digits, with its padding."""
    widest = 0
    for row, each in enumerate(column):
        text = html.unescape(re.sub("<[^>]*>", " ", each.html)).strip()
        if "long" in each.style or each.style == "subtitle":
            widest = max(widest, 8)
        elif "brief" in each.style or (row and each.style == "number"):
            widest = max(widest, width(text) + 6 * ('class="bar"' in each.html))
        else:
            widest = max(widest, 2, *map(len, _WORD.findall(text)))
    return widest + 2

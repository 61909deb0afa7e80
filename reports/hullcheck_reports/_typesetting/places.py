"""Splits a place, so that a table can give its frame, y, z and line in separate columns."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

from attrs import evolve, frozen

from hullcheck import Text
from hullcheck.report import Column, Table
from hullcheck_reports._typesetting.cells import Code, Figures
from hullcheck_reports._typesetting.numbers import number

_WITH_LINE = "{place}, `{line}`"


@frozen
class Place:
    """`words` is what is left of the text without the position and the line."""

    words: str
    point: tuple[float, float, float] | None = None
    frame: float | None = None
    line: str = ""


def with_line(place: str, line: str) -> str:
    return Text("{place}, `{line}`", place=place, line=line) if line else place


def taken_apart(text: str) -> Place:
    """A position is found only in a list of names, such as `Structure.where` gives, and never in a sentence."""
    if not isinstance(text, Text):
        return Place(text)
    given = text.arguments
    if given.keys() == set("xyz"):
        return Place("", (given["x"], given["y"], given["z"]))
    if given.keys() == {"frame", "position"}:
        return Place("", taken_apart(given["position"]).point, given["frame"])
    if text.template == _WITH_LINE:
        return evolve(taken_apart(given["place"]), line=given["line"])
    if text.template == "panel at {place}":
        inner = taken_apart(given["place"])
        return evolve(inner, words=Text(text.template, place=inner.words))
    if len(given) == 2 and _is_a_pair(text.template):
        (key, first), (other_key, second) = ((key, taken_apart(value)) for key, value in given.items())
        found = second if second.point or second.line else first
        if not (found.point or found.line):
            return Place(text)
        both = Text(text.template, **{key: first.words, other_key: second.words})
        words = both if first.words and second.words else first.words or second.words
        return Place(words, found.point, found.frame, found.line)
    return Place(text)


@cache
def _is_a_pair(template: str) -> bool:
    return bool(re.fullmatch(r"\{(\w+)\}[,;] \{(?!\1\})\w+\}", template))


def in_columns(table: Table) -> Table:
    """The table, with each column of places spread over the part, the frame or else x, y, z and the line."""
    if any(len(row) != len(table.columns) for row in table.rows):
        raise ValueError("each row needs one cell for each column")
    columns: list[Column] = []
    cells: list[Sequence[Any]] = []
    for column, contents in zip(table.columns, zip(*table.rows, strict=True), strict=True):
        places = [taken_apart(each) if isinstance(each, Text) else None for each in contents]
        if not any(each and (each.point or each.line) for each in places):
            columns.append(column)
            cells.append(contents)
            continue
        framed = all(each.frame is not None for each in places if each and each.point)
        headings = Column(Text("Fr")) if framed else Column("x", "m"), Column("y", "m"), Column("z", "m")
        spread = zip(
            *(_cells(place, cell, framed) for place, cell in zip(places, contents, strict=True)), strict=True
        )
        for heading, own in zip((column, *headings, Column(Text("Line"))), spread, strict=True):
            if any(own):
                columns.append(heading)
                cells.append(own)
    return Table(table.caption, columns, list(zip(*cells, strict=True)))


def _cells(place: Place | None, cell: Any, framed: bool) -> tuple[Any, ...]:
    if place is None:
        return cell, None, None, None, None
    figures: list[str | None] = [None] * 3
    if place.point:
        x, y, z = place.point
        along = f"{place.frame:g}".replace("-", "−") if framed else number(x, 1)
        figures = [Figures(each) for each in (along, number(y, 2), number(z, 2))]
    return place.words, *figures, Code(place.line)

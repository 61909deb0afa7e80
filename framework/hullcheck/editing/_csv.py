"""Replaces cells in a text table."""

import re
from collections.abc import Mapping

from hullcheck.editing._text import TextFile

_QUOTED = r'"(?:[^"]|"")*+"'
_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


def with_cells(content: bytes, separator: str, cells: Mapping[tuple[int, int], str]) -> bytes:
    """The file with these cells, by line from 1 and column from 0. A row that is too short is made longer."""
    file = TextFile.of(content)
    text = file.text
    starts = [0, *(found.end() for found in re.finditer(r"\r\n|\r|\n", text))]
    wide = separator == "," and text.count("，") > text.count(",")
    # From the end, so that the lines above keep their places.
    for (line, column), cell in sorted(cells.items(), reverse=True):
        spans = _spans(text, starts[line - 1], ",，" if wide else separator)
        if column < len(spans):
            start, end = spans[column]
            old = text[start:end]
            if old.strip():
                start, end = end - len(old.lstrip()), start + len(old.rstrip())
            new = _written(cell, separator, quoted=old.lstrip().startswith('"'))
        else:
            start = end = spans[-1][1]
            between = "，" if wide else separator
            new = (
                (between + _written("", separator)) * (column - len(spans))
                + between
                + _written(cell, separator)
            )
        text = text[:start] + new + text[end:]
    return file.encoded(text)


def as_text(text: str) -> str:
    """A space keeps a spreadsheet from running a text as a formula. The table reader drops it."""
    return f" {text}" if text.startswith(_FORMULA_SIGNS) else text


def _spans(text: str, at: int, separators: str) -> list[tuple[int, int]]:
    """The start and the end of each cell of the row that begins at `at`."""
    spans = []
    if separators == " ":
        word = re.compile(rf"[^\S\r\n]*+({_QUOTED}|\S++)")
        while found := word.match(text, at):
            spans.append(found.span(1))
            at = found.end()
        return spans
    signs = re.escape(separators)
    cell = re.compile(rf"((?: *+{_QUOTED})?[^{signs}\r\n]*+)([{signs}]?)")
    while found := cell.match(text, at):
        spans.append(found.span(1))
        at = found.end()
        if not found[2]:
            break
    return spans


def _written(cell: str, separator: str, quoted: bool = False) -> str:
    if not cell:
        return "-" if separator == " " else ""
    # Other separators are quoted too, so that the reader does not take one of them for the table's.
    if quoted or cell.startswith(" ") or any(sign in cell for sign in f'{separator}"\n\r\t;|，'):
        return '"' + cell.replace('"', '""') + '"'
    return cell

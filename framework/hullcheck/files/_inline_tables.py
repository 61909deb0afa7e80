"""Gives each inline table of a TOML file its own line, in a list that runs over several lines."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from hullcheck.files import _toml as toml

_Route = tuple[str | int, ...]

_TOKEN = re.compile(rf"(?P<key>{toml._NAME})[ \t]*+=|{toml._STRING}|#.*|[\w.+:-]++|[\[\]{{}},\n]")


def mark_inline_tables(data: Mapping[str, Any], text: str) -> None:
    """Correct the lines of the keys in `data`, which was parsed from `text`."""
    if "{" not in text:
        return
    text = toml._normalised(text)
    starts = {line: start for start, line in toml._statement_starts(text)}
    lines: dict[_Route, int] = {}
    for route, line in toml._statement_lines(text):
        statement = toml._STATEMENT.match(text, starts[line])
        if statement and statement[3]:
            lines.update(_lines_within(text, statement.end(), route, line))
    _mark(data, (), lines)


def _lines_within(text: str, start: int, route: _Route, line: int) -> Iterator[tuple[_Route, int]]:
    """The route and the line of each table and each key inside the value that begins at `start`."""
    opened: list[tuple[str, _Route]] = []
    for token in _TOKEN.finditer(text, start):
        if token["key"]:
            route = (*opened[-1][1], *toml._names(token["key"]))
            yield route, line
        elif token[0] == "{":
            opened.append(("{", route))
            yield route, line
        elif token[0] == "[":
            opened.append(("[", route))
            route = (*route, 0)
        elif token[0] in ("]", "}"):
            route = opened.pop()[1]
        elif token[0] == "," and opened[-1][0] == "[":
            route = (*route[:-1], int(route[-1]) + 1)
        if not opened:
            return
        line += token[0].count("\n")


def _mark(data: Any, route: _Route, lines: Mapping[_Route, int]) -> None:
    if isinstance(data, list):
        for index, item in enumerate(data):
            _mark(item, (*route, index), lines)
    elif isinstance(data, Mapping):
        for key, value in data.items():
            below = (*route, key)
            if isinstance(key, toml.Key):
                key.line = lines.get(below) or lines.get(route, key.line)
                if isinstance(value, list) and (*below, 0) in lines:
                    key.entries = tuple(lines.get((*below, index), key.line) for index in range(len(value)))
            _mark(value, below, lines)

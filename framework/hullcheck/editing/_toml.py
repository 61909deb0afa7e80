"""Replaces, adds and removes keys in the text of a TOML file.

tomlkit writes each new key and value. It does not write the document, because it moves tables that are
out of order, and refuses the full-width signs and Windows paths that a ship file may have.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

import tomlkit
from attrs import frozen

from hullcheck.editing._text import TextFile
from hullcheck.files import _toml as toml
from hullcheck.files._edits import REMOVED, Route

_GAP = re.compile(r"(?:\s|#.*)*+")
_KEY = re.compile(rf"({toml._NAME})[ \t]*+=[ \t]*+")
_HEADER = re.compile(rf"(\[\[?)[ \t]*+({toml._NAME})[ \t]*+\]\]?")
_SCALAR = re.compile(rf"{toml._STRING}|[^\s,\]}}#]++(?: \d\d:[^\s,\]}}#]++)?")


@frozen
class _Span:
    """A value from `start` to `end`. Its key begins at `key`, and stands in the table at `owner`."""

    owner: Route
    key: int
    start: int
    end: int


class TomlText:
    """The position of each header and each value in a valid TOML file."""

    def __init__(self, content: bytes) -> None:
        self._file = TextFile.of(content)
        self._text = self._file.text
        # The same text, character for character, with plain signs and line ends.
        parts = toml._STRING_OR_COMMENT.split(self._text.replace("\r\n", " \n").replace("\r", "\n"))
        parts[0::2] = [code.translate(toml._TO_ASCII) for code in parts[0::2]]
        self._code = "".join(parts)
        self._values: dict[Route, _Span] = {}
        self._headers: dict[Route, tuple[int, int]] = {}
        self._scan()

    def line(self, route: Route) -> int:
        """The line of a key, or else of the nearest table around it."""
        starts = {each: span.key for each, span in self._values.items()}
        starts |= {each: start for each, (start, _) in self._headers.items()}
        around = (route[:length] for length in range(len(route), 0, -1))
        return self._code.count("\n", 0, next((starts[each] for each in around if each in starts), 0)) + 1

    def with_value(self, route: Route, value: Any) -> bytes:
        """The file's content with `value` at `route`, or without that key if the value is `REMOVED`."""
        if value is not REMOVED and (span := self._values.get(route)):
            return self._spliced(span.start, span.end, _written(value, self._code[span.start : span.end]))
        if (cut := self._cut(route)) is not None:
            return TomlText(self._spliced(*cut, "")).with_value(route, value)
        return self._spliced(0, 0, "") if value is REMOVED else self._added(route, _written(value, ""))

    def _scan(self) -> None:
        counts: Counter[Route] = Counter()
        table: Route = ()
        at = 0
        while (at := self._past_gap(at)) < len(self._code):
            if header := _HEADER.match(self._code, at):
                table = toml.header_route(header[1], header[2], counts)
                self._headers[table], at = header.span(), header.end()
            else:
                at = self._scan_pair(table, at)

    def _scan_pair(self, owner: Route, at: int) -> int:
        key = self._match(_KEY, at)
        return self._scan_value((*owner, *toml._names(key[1])), owner, at, key.end())

    def _scan_value(self, route: Route, owner: Route, key: int, start: int) -> int:
        opening = self._code[start]
        if opening in "[{":
            at, index = self._past_gap(start + 1), 0
            while self._code[at] not in "]}":
                if opening == "{":
                    at = self._past_gap(self._scan_pair(route, at))
                else:
                    at = self._past_gap(self._scan_value((*route, index), route, at, at))
                at, index = self._past_gap(at + (self._code[at] == ",")), index + 1
            end = at + 1
        else:
            end = self._match(_SCALAR, start).end()
        self._values[route] = _Span(owner, key, start, end)
        return end

    def _match(self, pattern: re.Pattern[str], at: int) -> re.Match[str]:
        found = pattern.match(self._code, at)
        assert found, "the text was parsed as TOML before"
        return found

    def _past_gap(self, at: int) -> int:
        return self._match(_GAP, at).end()

    def _line_start(self, at: int) -> int:
        return self._code.rfind("\n", 0, at) + 1

    def _next_line(self, at: int) -> int:
        return self._code.find("\n", at) + 1 or len(self._code)

    def _spliced(self, start: int, end: int, text: str) -> bytes:
        return self._file.encoded(self._text[:start] + text + self._text[end:])

    def _members(self, table: Route) -> dict[Route, _Span]:
        return {route: span for route, span in self._values.items() if span.owner == table}

    def _cut(self, route: Route) -> tuple[int, int] | None:
        """The stretch to delete for one key or header at or below `route`. Headers go last, from the end."""
        found = _within(self._values, route)
        if not found:
            headers = _within(self._headers, route)
            return self._statement(*self._headers[headers[-1]]) if headers else None
        # A value is recorded after those inside it.
        span = self._values[found[-1]]
        if span.owner not in self._values:
            return self._statement(span.key, span.end)
        others = self._members(span.owner).values()
        if later := [other.key for other in others if other.key > span.key]:
            return span.key, later[0]
        return max((other.end for other in others if other.key < span.key), default=span.key), span.end

    def _statement(self, start: int, end: int) -> tuple[int, int]:
        """Its whole line, unless a comment follows it, which stays."""
        following = self._next_line(end)
        comment = self._code.find("#", end, following)
        return (start, comment) if comment >= 0 else (self._line_start(start), following)

    def _added(self, route: Route, written: str) -> bytes:
        around = (route[:length] for length in range(len(route) - 1, 0, -1))
        owner = next((each for each in around if each in self._values or each in self._headers), ())
        members = self._members(owner)
        last = list(members.values())[-1] if members else None
        pair = f"{_dotted(route[len(owner) :])} = {written}"
        if owner in self._values:
            at = last.end if last else self._values[owner].start + 1
            return self._spliced(at, at, f", {pair}" if last else pair)
        if not owner and len(route) > 1 and not _within(members, route[:1]):
            return self._inserted(
                len(self._code), "", f"[{_dotted(route[:-1])}]", f"{_dotted(route[-1:])} = {written}"
            )
        if last:
            return self._inserted(
                self._next_line(last.end), self._text[self._line_start(last.key) : last.key] + pair
            )
        return self._inserted(self._next_line(self._headers[owner][1]) if owner else 0, pair)

    def _inserted(self, at: int, *lines: str) -> bytes:
        end = self._file.line_end
        if at and self._code[at - 1] != "\n":
            return self._spliced(at, at, end + end.join(lines))
        return self._spliced(at, at, end.join(lines) + end)


def _within(routes: Iterable[Route], route: Route) -> list[Route]:
    return [each for each in routes if each[: len(route)] == route]


def _dotted(route: Route) -> str:
    return ".".join(tomlkit.key(str(step)).as_string() for step in route)


def _written(value: Any, old: str) -> str:
    """A value as TOML, in the style of the `old` one: 14 or 14.0, single or double quotes."""
    if isinstance(value, Mapping):
        pairs = ", ".join(f"{_dotted((name,))} = {_written(item, '')}" for name, item in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list):
        return f"[{', '.join(_written(item, old) for item in value)}]"
    if isinstance(value, str):
        if old.startswith("'") and "'" not in value and value.isprintable():
            return tomlkit.string(value, literal=True).as_string()
        # tomlkit writes an escape as \e, and the reader takes "a\\b.csv" for a Windows path.
        pieces = re.split(r"([\\\x1b])", value)
        pieces[0::2] = [tomlkit.string(piece).as_string()[1:-1] for piece in pieces[0::2]]
        pieces[1::2] = [f"\\u{ord(piece):04x}" for piece in pieces[1::2]]
        return f'"{"".join(pieces)}"'
    if (
        isinstance(value, float)
        and value.is_integer()
        and abs(value) < 1e15
        and not re.search(r"\d\.\d", old)
    ):
        value = int(value)
    return tomlkit.item(value).as_string()

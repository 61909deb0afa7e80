"""Parses TOML, and marks each key with its line."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from hullcheck._model.errors import InputError
from hullcheck.files._limits import LIMITS

_Route = tuple[str | int, ...]

_STRING = r'''"""(?:[^"\\]|\\[\s\S]|"(?!""))*+"{3,5}|\'\'\'[\s\S]*?'{3,5}|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+\''''
_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
_NAME = rf"{_PART}(?:[ \t]*+\.[ \t]*+{_PART})*+"
_STATEMENT = re.compile(rf"[ \t]*+(?:(\[\[?)[ \t]*+({_NAME})[ \t]*+\]|({_NAME})[ \t]*+=)")
_TOKEN = re.compile(rf"{_STRING}|#.*|[\[\]{{}}\n]")
_STRING_OR_COMMENT = re.compile(rf"({_STRING}|#.*)")
_WINDOWS_PATH = re.compile(r'"((?:[^"\\\n]*+\\++)++[^"\\\n]*\.[A-Za-z]\w{1,4}(?:#[^"\\\n]*)?)"')
_TO_ASCII = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)} | str.maketrans(
    "\xa0\u202f\u3000−", "   -"
)


class Key(str):
    """A key that knows its file and line. `entries` has the line of each `[[header]]` of its list."""

    file: str = ""
    line: int = 0
    entries: tuple[int, ...] = ()


def parse_toml(text: str, file: str) -> dict[str, Any]:
    """The data of a TOML text, in which every key is a `Key`."""
    text = _normalised(text)
    # The parser's time grows with the square of a dotted key's length.
    LIMITS.check("nesting", _longest_dotted_key(text))
    try:
        data = tomllib.loads(text)
    except RecursionError:
        raise InputError(f"has more than {LIMITS.nesting} levels of tables and lists") from None
    except ValueError as error:
        raise _syntax_error(str(error), text) from None
    return _with_lines(data, (), dict(_statement_lines(text)), file, 0)


def _normalised(text: str) -> str:
    """Undo what keyboards and Windows do: full-width signs, no-break spaces, and backslashes in paths."""
    if text.isascii() and "\\" not in text:
        return text
    parts = _STRING_OR_COMMENT.split(text)
    parts[0::2] = [code.translate(_TO_ASCII) for code in parts[0::2]]
    # In "data\new.csv" the backslash is a separator, although TOML would read a line break.
    parts[1::2] = [_with_slashes(quoted) if _is_windows_path(quoted) else quoted for quoted in parts[1::2]]
    return "".join(parts)


def _with_slashes(quoted: str) -> str:
    on_a_server = quoted.startswith('"\\\\')
    return '"' + "/" * on_a_server + re.sub(r"\\+", "/", quoted[1:])


def _is_windows_path(quoted: str) -> bool:
    escaped = re.search(r"\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}", quoted)
    return len(quoted) < 1000 and not escaped and bool(_WINDOWS_PATH.fullmatch(quoted))


def _longest_dotted_key(text: str) -> int:
    dotted_lines = (line for line in text.split("\n") if line.count(".") > LIMITS.nesting)
    pieces = (piece for line in dotted_lines for piece in re.split(r"[=,]", _STRING_OR_COMMENT.sub("", line)))
    return max((piece.count(".") for piece in pieces), default=0)


def _syntax_error(message: str, text: str) -> InputError:
    found = re.search(r" \(at line (\d+), column \d+\)", message)
    if not found:
        return InputError(f"is not valid TOML: {message}")
    line = text.split("\n")[int(found[1]) - 1].strip()
    hints = (
        (r"^```", "delete the code fence"),
        (r"[“”‘’]", 'use straight quotes, "like these"'),
        (r"=\s*-?\d+,\d", "write numbers with a decimal point and no thousands separator"),
        (r"=\s*-?\.\d", "write a zero before the decimal point"),
        (r"=\s*(True|TRUE|False|FALSE)\b", "write true and false in small letters"),
        (r"=\s*-?[\d.]+\s*[^\W\d]", "write the number without its unit, or text in quotes"),
        (r"=\s*(?!true|false)[^\W\d]", "put text in quotes"),
        (r"^[^=\"']*[^\x00-\x7f]", "put a key that is not in Latin letters in quotes"),
        (r"\\", "write paths with forward slashes"),
    )
    hint = next((f"; {hint}" for pattern, hint in hints if re.search(pattern, line[:200])), "")
    cause = f"is not valid TOML: {message[: found.start()]} in '{line[:80]}'{hint}"
    return InputError(cause, place=f"line {found[1]}")


def _statement_lines(text: str) -> Iterator[tuple[_Route, int]]:
    """The route and the line of each header and each key of valid TOML."""
    counts: Counter[_Route] = Counter()
    table: _Route = ()
    for start, line in _statement_starts(text):
        if not (statement := _STATEMENT.match(text, start)):
            continue
        brackets, header, key = statement.groups()
        if key:
            yield (*table, *_names(key)), line
            continue
        table = header_route(brackets, header, counts)
        yield table, line


def header_route(brackets: str, header: str, counts: Counter[_Route]) -> _Route:
    """The route of a header's table. `counts` has the length of each list so far, and is brought up to date."""
    *above, last = _names(header)
    table: _Route = ()
    for name in above:
        table += (name,)
        table += (counts[table] - 1,) if table in counts else ()
    table += (last,)
    if brackets == "[[":
        counts[table] += 1
        table += (counts[table] - 1,)
    return table


def _statement_starts(text: str) -> Iterator[tuple[int, int]]:
    depth, line = 0, 1
    yield 0, line
    for token in _TOKEN.finditer(text):
        depth += (token[0] in ("[", "{")) - (token[0] in ("]", "}"))
        line += token[0].count("\n")
        if token[0] == "\n" and not depth:
            yield token.end(), line


@lru_cache(maxsize=1024)
def _names(dotted: str) -> tuple[str, ...]:
    names, table = [], tomllib.loads(f"{dotted} = 0")
    while table:
        ((name, table),) = table.items()
        names.append(name)
    return tuple(names)


def _with_lines(data: Any, route: _Route, lines: Mapping[_Route, int], file: str, line: int) -> Any:
    if not isinstance(data, list | dict):
        return data
    LIMITS.check("nesting", len(route))
    if isinstance(data, list):
        return [
            _with_lines(item, (*route, index), lines, file, lines.get((*route, index), line))
            for index, item in enumerate(data)
        ]
    table = {}
    for name, value in data.items():
        key, below = Key(name), (*route, name)
        key.file, key.line = file, lines.get(below) or lines.get((*below, 0), line)
        if (*below, 0) in lines:
            key.entries = tuple(lines.get((*below, index), line) for index in range(len(value)))
        table[key] = _with_lines(value, below, lines, file, key.line)
    return table

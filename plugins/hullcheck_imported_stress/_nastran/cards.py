"""Splits a Nastran input file into case control lines and bulk data cards."""

import contextlib
import math
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from attrs import define, frozen

from hullcheck import InputError
from hullcheck.files import LIMITS, read_bytes, read_text

MAX_FILES = 2000
MAX_BYTES = 400 * 2**20
MAX_ID = 2**31 - 1

_INCLUDE = re.compile(r"\s*INCLUDE(?![A-Z0-9])\s*(.*)", re.IGNORECASE)
_BEGIN = re.compile(r"\s*BEGIN\s+(.*)", re.IGNORECASE)
_DIRECTIVE = re.compile(r"\$\s*hullcheck\s+(.*)")
_INTEGER = re.compile(r"[+-]?[0-9]{1,10}")
_REAL = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(?:[ED]([+-]?[0-9]+)|([+-][0-9]+))?")


class Line(NamedTuple):
    text: str
    file: Path
    number: int

    def error(self, cause: str) -> InputError:
        return InputError(cause, file=self.file, place=f"line {self.number}")


def is_integer(text: str) -> bool:
    return bool(_INTEGER.fullmatch(text))


def parse_real(text: str) -> float:
    """A number as Fortran writes it, `1.5-3` and `1.5D-3` included; NaN if it is none."""
    match = _REAL.fullmatch(text)
    return float(f"{match[1]}e{match[2] or match[3] or 0}") if match else math.nan


@define
class Card:
    """A bulk data entry. Its fields count from 0 after the name, eight to a line."""

    name: str
    fields: list[str]
    line: Line

    def error(self, cause: str) -> InputError:
        return self.line.error(f"{self.name} {self.text(0)}: {cause}")

    def text(self, index: int) -> str:
        return self.fields[index] if index < len(self.fields) else ""

    def integer(self, index: int, default: int | None = None) -> int:
        text = self.text(index)
        if not text and default is not None:
            return default
        if not is_integer(text) or abs(int(text)) > MAX_ID:
            raise self._field_error(index, "a whole number")
        return int(text)

    def real(self, index: int, default: float | None = None) -> float:
        text = self.text(index)
        if not text and default is not None:
            return default
        number = parse_real(text)
        if not abs(number) < 1e30:
            raise self._field_error(index, "a number")
        return number

    def reals(self, start: int, count: int) -> list[float]:
        """Consecutive numbers, of which a blank is zero."""
        return [self.real(index, 0.0) for index in range(start, start + count)]

    def _field_error(self, index: int, wanted: str) -> InputError:
        row, column = divmod(index, 8)
        field = f"field {column + 2}" + (f" of continuation {row}" if row else "")
        found = repr(self.text(index)[:20]) if self.text(index) else "blank"
        return self.error(f"{field} must be {wanted}, not {found}")


@frozen
class MissingFile:
    """An INCLUDE whose file is absent, and the part of the input that it is in."""

    name: str
    line: Line
    part: Literal["executive", "case control", "bulk"]


@contextlib.contextmanager
def naming_missing(files: Iterable[MissingFile]) -> Iterator[None]:
    """Name the absent files before any other error, because the missing items may be in them."""
    try:
        yield
    except InputError as error:
        absent = [each.line.error(f"there is no file {each.name!r} to include") for each in files]
        raise InputError.of(problem for each in (*absent[:10], error) for problem in each.problems) from None


@frozen
class Deck:
    control: list[Line]
    """Executive and case control."""
    bulk: list[Line]
    directives: list[Line]
    """What follows `$ hullcheck` in comments."""
    files: tuple[Path, ...]
    missing: tuple[MissingFile, ...]

    def cards(self) -> Iterator[Card]:
        return _cards(self.bulk)


def read_deck(path: Path) -> Deck:
    """Read a file and those that it includes. One without BEGIN BULK is all bulk data."""
    reader = _Reader(path.parent)
    control: list[Line] | None = None
    lines: list[Line] = []
    directives = []
    executive = before_bulk = 0
    for line in reader.lines(path, ()):
        if directive := _DIRECTIVE.match(line.text):
            directives.append(line._replace(text=directive[1]))
        elif begin := _BEGIN.match(line.text):
            if control is not None or begin[1].partition("$")[0].upper().split() != ["BULK"]:
                raise line.error("superelements and parts are not read; export the model as one")
            control, lines, before_bulk = lines, [], len(reader.missing)
        elif (start := line.text.lstrip()[:7].upper()) == "ENDDATA":
            break
        elif start[:1] not in ("", "$"):
            lines.append(line)
            executive = len(reader.missing) if start[:4] == "CEND" else executive
    else:
        # ENDDATA may be in an absent file.
        if control is not None and len(reader.missing) == before_bulk:
            raise InputError("it ends before ENDDATA, so it is cut short", file=path)
    missing = tuple(
        MissingFile(
            name,
            line,
            "bulk" if index >= before_bulk else "executive" if index < executive else "case control",
        )
        for index, (name, line) in enumerate(reader.missing)
    )
    return Deck(control or [], lines, directives, tuple(dict.fromkeys(reader.files)), missing)


class _Reader:
    """Follows INCLUDE statements, within limits on their depth, number and size."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files: list[Path] = []
        self.missing: list[tuple[str, Line]] = []
        self.size = 0

    def lines(self, path: Path, within: tuple[Path, ...]) -> Iterator[Line]:
        within = (*within, path.resolve())
        rows = (Line(text, path, number) for number, text in enumerate(self._text(path).split("\n"), 1))
        for line in rows:
            if not (include := _INCLUDE.match(line.text)):
                yield line
            elif included := self._included(include[1], line, rows, within):
                yield from self.lines(included, within)

    def _text(self, path: Path) -> str:
        self.size += path.stat().st_size
        self.files.append(path)
        if self.size > MAX_BYTES:
            raise InputError(f"the model is larger than the limit of {MAX_BYTES // 2**20} MB", file=path)
        try:
            text = read_text(path)
        except InputError:
            # Cards are ASCII, so a comment in an unknown encoding does no harm.
            text = read_bytes(path).decode("latin-1")
        if "\0" in text:
            raise InputError("this is a binary file, not a Nastran input file", file=path)
        return text

    def _included(self, name: str, line: Line, rows: Iterator[Line], within: tuple[Path, ...]) -> Path | None:
        if name[:1] in ("'", '"'):
            quote, name = name[0], name[1:].strip()
            while quote not in name:
                following = next(rows, None)
                if following is None or len(name) > 1024:
                    raise line.error("the INCLUDE's file name has no closing quote")
                name += following.text.strip()
            name = name.partition(quote)[0]
        else:
            name = name.partition("$")[0]
        name = name.strip().replace("\\", "/")
        if len(self.files) + len(self.missing) >= MAX_FILES:
            raise line.error(f"more files are included than the limit of {MAX_FILES}")
        path = next(filter(_is_file, (folder / name for folder in (line.file.parent, self.folder))), None)
        if path is None:
            self.missing.append((name[:200], line))
            return None
        if path.resolve() in within:
            raise line.error(f"'{name}' includes itself")
        LIMITS.check("include_depth", len(within) + 1, file=line.file, place=f"line {line.number}")
        return path


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False


def _cards(lines: Iterable[Line]) -> Iterator[Card]:
    card, expected = None, ""
    for line in lines:
        head, fields, tail = _split(line.text.partition("$")[0].upper())
        if head.startswith("="):
            raise line.error("replicated cards (=) are not read; use the sorted echo, or export the model")
        if head and head[0] not in "+*":
            if card:
                yield card
            card = Card(head.rstrip("* "), fields, line)
        elif card is None or (head[1:] and expected[1:] and head[1:] != expected[1:]):
            raise line.error("this continuation does not follow its card")
        else:
            card.fields += [""] * (-len(card.fields) % min(len(fields), 8)) + fields
        expected = tail
    if card:
        yield card


def _split(text: str) -> tuple[str, list[str], str]:
    """A line's first field, its data fields and its continuation mark, in any of the three formats."""
    if "," in text[:80]:
        head, *fields = (field.strip() for field in text.split(","))
        count = 4 if "*" in head else 8
        if len(fields) == count + 1 and math.isnan(parse_real(fields[-1])):
            return head, fields[:-1], fields[-1]
        return head, fields + [""] * (-len(fields) % count), ""
    text = text.expandtabs(8)
    head = text[:8].strip()
    width = 16 if "*" in head else 8
    return head, [text[start : start + width].strip() for start in range(8, 72, width)], text[72:80].strip()

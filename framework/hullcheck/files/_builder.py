"""Builds attrs classes from the plain data of a file, and collects every error with its place."""

import types
from collections import Counter
from collections.abc import Collection, Mapping
from functools import lru_cache
from numbers import Real
from pathlib import Path
from typing import Any, Literal, Union, get_args, get_origin

import attrs

from hullcheck._model.errors import InputError, Problem, suggest
from hullcheck._model.frames import Frames
from hullcheck._model.glossary import find_choice
from hullcheck._model.keys import KeyInfo, key_info, value_fault
from hullcheck._model.origin import Origin, is_origin
from hullcheck._model.profile import Profile
from hullcheck._model.ship import Default
from hullcheck.files import _rows as rows
from hullcheck.files._edits import edited
from hullcheck.files._limits import LIMITS
from hullcheck.files._scalars import Cell, Located, describe, find_file, plain_text, scalar
from hullcheck.files._tables import MOST_PROBLEMS
from hullcheck.files._text import digest
from hullcheck.files._toml import Key

__all__ = ["INVALID", "Builder", "Located", "Place", "file_fields", "respelt", "split_sheet"]

INVALID: Any = object()
"""Replaces a value whose error is already in `Builder.problems`."""


@attrs.frozen
class Place:
    """Where a value is: its file, its path for messages, that path without the names of entries, its line.

    `route` is as in `Origin`. Within a table file, `row` is the line, which `path` already names.
    """

    file: str = ""
    path: str = ""
    generic: str = ""
    line: int = 0
    entries: tuple[int, ...] = ()
    is_row: bool = False
    route: tuple[str | int, ...] = ()
    row: int = 0

    def key(self, name: str) -> "Place":
        path = f"{self.path}{', ' if self.is_row else '.'}{name}" if self.path else str(name)
        generic = f"{self.generic}.{name}" if self.generic else str(name)
        route = (*self.route, str(name))
        if isinstance(name, Key):
            return Place(name.file, path, generic, name.line, name.entries, route=route)
        return Place(self.file, path, generic, self.line, route=route, row=self.row)

    def item(self, name: str) -> "Place":
        """An entry of a mapping, whose name is the user's."""
        return attrs.evolve(self.key(name), generic=self.generic)

    def entry(self, number: int, data: object) -> "Place":
        name = data.get("name") if isinstance(data, dict) else None
        path = (
            f"{self.path} {describe(name)}"
            if name and isinstance(name, str | Cell)
            else f"{self.path} #{number}"
        )
        line = self.entries[number - 1] if number <= len(self.entries) else self.line
        return Place(self.file, path, self.generic, line, route=(*self.route, number - 1), row=self.row)

    def at(self, name: str) -> "Place":
        """This place, on the line of one of its keys."""
        return attrs.evolve(self, file=name.file, line=name.line) if isinstance(name, Key) else self

    def origin(self, table: Any) -> Origin | None:
        """The origin of the `table` that stands here, unless it comes from no file."""
        # A table that only dotted keys or the headers below it imply begins at its first key.
        first = min((key.line for key in table if isinstance(key, Key) and key.line), default=0)
        return Origin(self.file, self.row or self.line or first, self.route, self.path) if self.file else None


def file_fields(cls: type) -> dict[str, "attrs.Attribute[Any]"]:
    """A class's fields, with their types resolved, by their spelling in files."""
    return {name: field for name, (field, _) in _declared(cls).items()}


@lru_cache(maxsize=256)
def _declared(cls: type) -> dict[str, tuple["attrs.Attribute[Any]", KeyInfo]]:
    fields = [
        field for field in attrs.fields(attrs.resolve_types(cls)) if field.init and not is_origin(field)
    ]
    return {key_info(field).name: (field, key_info(field)) for field in fields}


@lru_cache(maxsize=256)
def _origin_fields(cls: type) -> tuple[str, ...]:
    return tuple(field.alias for field in attrs.fields(cls) if is_origin(field))


def respelt(name: str, known: Collection[str]) -> str:
    """The known key that `name` is in another letter case, on the same line; or else `name` itself."""
    if name in known:
        return name
    alike = [each for each in known if each.casefold() == str(name).casefold()]
    if len(alike) != 1:
        return name
    key = Key(alike[0])
    vars(key).update(getattr(name, "__dict__", {}))
    return key if isinstance(name, Key) else alike[0]


def split_sheet(name: str) -> tuple[str, str | None]:
    """The file and the worksheet in "book.xlsx#sheet"."""
    file, mark, sheet = name.rpartition("#")
    return (file, sheet) if mark and file.lower().endswith((".xlsx", ".xlsm")) else (name, None)


class Builder:
    """One pass over one file's data. Paths are relative to `folder`. `notes` are warnings for the report."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.frames: Frames | None = None
        self.problems: list[Problem] = []
        self.notes: list[str] = []
        self.hashes: dict[Path, str] = {}
        self._defaults: Counter[tuple[str, Any, str]] = Counter()
        self._open_tables = 0

    @property
    def defaults(self) -> tuple[Default, ...]:
        """The defaults taken so far, except those that only mean "none"."""
        return tuple(Default(*default, count) for default, count in self._defaults.items())

    def fault(self, place: Place, cause: str) -> Any:
        self.problems.append(Problem(cause, place.path, place.file, place.line))
        return INVALID

    def refuse(self, error: InputError, place: Place, data: object = None) -> Any:
        """Collect the problems of an error that was raised at `place`, where the table `data` is."""
        keys = {name: name for name in data} if isinstance(data, dict) else {}
        for problem in error.problems:
            if problem.file:
                self.problems.append(problem)
            elif problem.place:
                self.fault(place.key(keys.get(problem.place, problem.place)), problem.cause)
            else:
                self.fault(place, problem.cause)
        return INVALID

    def table(self, cls: type, data: object, place: Place, **given: Any) -> Any:
        """An instance of `cls`, or `INVALID`. The fields in `given` do not come from the file."""
        before = len(self.problems)
        values = self.fields(cls, data, place, skip=tuple(given))
        if len(self.problems) > before:
            return INVALID
        values |= {name: place.origin(data) for name in _origin_fields(cls)}
        try:
            return cls(**values | given)
        except InputError as error:
            return self.refuse(error, place, data)
        except ValueError as error:
            return self.fault(place, str(error))

    def fields(
        self, cls: type, data: object, place: Place, skip: tuple[str, ...] = (), also: tuple[str, ...] = ()
    ) -> dict[str, Any]:
        """The valid fields of `cls`. Lists keep their valid entries. Keys in `also` are known, but not read."""
        if not isinstance(data, Mapping):
            self.fault(place, f"must be a table, not {describe(data)}")
            return {}
        fields = {name: each for name, each in _declared(cls).items() if each[0].name not in skip}
        given = {}
        for written, item in data.items():
            name = respelt(written, fields)
            if name in given:
                self.fault(place.at(name), f"the key '{name}' is given twice, in different letter case")
            elif name not in fields and name not in also:
                self.fault(place.at(name), f"unknown key '{name}'; {suggest(str(name), [*fields, *also])}")
            given[name] = (name, item)
        values = {}
        for name, (field, info) in fields.items():
            if name in given:
                inner = place.key(given[name][0])
                value = self._value(field.type, given[name][1], inner, info)
                if value is not INVALID and (fault := _fault_of(field, value)):
                    self.fault(inner, fault)
                elif value is not INVALID:
                    values[field.alias or field.name] = value
            elif field.default is attrs.NOTHING:
                self.fault(place, f"'{name}' is empty" if place.is_row else f"the key '{name}' is missing")
            elif isinstance(field.default, str | float | Real) and field.default != "":
                self._defaults[place.key(name).generic, field.default, info.unit] += 1
        return values

    def _value(self, kind: Any, data: Any, place: Place, info: KeyInfo) -> Any:
        if kind is float and type(data) is float:
            return data
        origin: Any = get_origin(kind)
        try:
            if origin in (Union, types.UnionType):
                return self._union(get_args(kind), data, place, info)
            if origin is tuple:
                return self._tuple(get_args(kind), data, place, info)
            if origin in (Mapping, dict):
                return self._mapping(get_args(kind)[1], data, place, info)
            if isinstance(data, Located) and data.edits:
                raise InputError(f"there is no '{data.edits[0][0][0]}' within {describe(data)}")
            if origin is Literal:
                return _choice(get_args(kind), data)
            if kind is Any or (attrs.has(kind) and isinstance(data, kind)):
                return data.text if isinstance(data, Cell) else data
            if attrs.has(kind) and kind is not Profile:
                return self.table(kind, data, place)
            if kind is Path and isinstance(data, str | Path | Cell):
                return self._path(data)
            return scalar(kind, data, info, getattr(data, "frames", None) or self.frames)
        except InputError as error:
            return self.refuse(error, place)

    def _union(self, options: tuple[Any, ...], data: Any, place: Place, info: KeyInfo) -> Any:
        if data is None and type(None) in options:
            return None
        options = tuple(option for option in options if option is not type(None))
        if len(options) == 1:
            return self._value(options[0], data, place, info)
        listed = isinstance(data, list | tuple)
        origins: dict[Any, Any] = {option: get_origin(option) for option in options}
        if isinstance(data, Cell) and tuple in origins.values():
            listed = rows.is_list(data)
        before = len(self.problems)
        faults: list[Problem] = []
        # The option of the data's own shape goes first, and its error is the one reported.
        for option in sorted(options, key=lambda option: (origins[option] is tuple) != listed):
            value = self._value(option, data, place, info)
            if len(self.problems) == before:
                return value
            faults = faults or self.problems[before:]
            del self.problems[before:]
        self.problems += faults
        return INVALID

    def _mapping(self, kind: Any, data: Any, place: Place, info: KeyInfo) -> Any:
        data = rows.split_mapping(data) if isinstance(data, Cell) else data
        if not isinstance(data, Mapping):
            raise InputError(f"must be a table, not {describe(data)}")
        items = {
            plain_text(str(name)): self._value(kind, data[name], place.item(name), info) for name in data
        }
        if len(items) < len(data):
            raise InputError("has two keys that differ only in their spaces or accents")
        return {name: item for name, item in items.items() if item is not INVALID}

    def _tuple(self, kinds: tuple[Any, ...], data: Any, place: Place, info: KeyInfo) -> Any:
        open_ended = kinds[-1] is Ellipsis
        of_tables = open_ended and attrs.has(kinds[0]) and kinds[0] is not Profile
        if of_tables and isinstance(data, str | Path | Cell):
            return self._rows(kinds[0], data, place)
        if isinstance(data, Cell):
            data = rows.split_list(data, of_numbers=kinds[0] is not str)
        if not isinstance(data, list | tuple):
            hint = f"; begin each entry with [[{place.generic}]]" if of_tables else ""
            raise InputError(f"must be a list, not {describe(data)}{hint}")
        if not open_ended and len(data) != len(kinds):
            raise InputError(f"must have {len(kinds)} values, not {len(data)}")
        LIMITS.check("entries", len(data))
        items = [
            self._value(kinds[0 if open_ended else index], item, place.entry(index + 1, item), info)
            for index, item in enumerate(data)
        ]
        valid = tuple(item for item in items if item is not INVALID)
        return valid if of_tables or len(valid) == len(items) else INVALID

    def _rows(self, cls: type, name: str | Path | Cell, place: Place) -> Any:
        """The entries of a table file, or of the worksheet in "book.xlsx#sheet"."""
        file, sheet_name = split_sheet(str(name))
        path = self._path(name, file if sheet_name else "")
        LIMITS.check("include_depth", self._open_tables, file=path)
        fields = file_fields(cls)
        table = rows.read_entries(path, sheet_name, fields)
        self.notes += [note for note in table.notes if note not in self.notes]
        before, frames, entries = len(self.problems), self.frames, []
        self.frames, self._open_tables = getattr(name, "frames", None) or frames, self._open_tables + 1
        # Rows are made one by one, because making all at once would slow the garbage collector down.
        listed: Any = rows.entries_of(table, fields)
        for route, value in getattr(name, "edits", ()):
            listed = edited(list(listed), route, value)
        for row, cells in enumerate(listed):
            where = Place(str(path), table.problem(row, "").place, place.generic, is_row=True)
            where = attrs.evolve(where, route=(*place.route, row), row=table.lines[row])
            entries.append(self.table(cls, cells, where))
            if len(self.problems) - before >= MOST_PROBLEMS:
                break
        self.frames, self._open_tables = frames, self._open_tables - 1
        return tuple(entry for entry in entries if entry is not INVALID)

    def _path(self, name: str | Path | Cell, part: str = "") -> Path:
        """The file of that name, or of that `part` of the name. Its hash is recorded."""
        if isinstance(name, Cell):
            path = find_file(name.table.path.parent, part or name.text)
        else:
            path = find_file(getattr(name, "folder", None) or self.folder, part or name)
        if path not in self.hashes:
            self.hashes[path] = digest(path)
        return path


def _fault_of(field: "attrs.Attribute[Any]", value: object) -> str | None:
    if field.name == "name" and value == "" and field.default is attrs.NOTHING:
        return "must not be empty"
    return value_fault(field, value)


def _choice(choices: tuple[Any, ...], data: Any) -> Any:
    for choice in choices:
        if choice == data and isinstance(choice, bool) == isinstance(data, bool):
            return choice
    if isinstance(data, str | Cell) and (choice := find_choice(str(data), choices)) is not None:
        return choice
    shown = f"'{data}'" if isinstance(data, Real) else describe(data)
    raise InputError(f"unknown choice {shown}; {suggest(str(data)[:80], map(str, choices))}")

"""A ship's files, held in memory while they are edited."""

import contextlib
import copy
import datetime
import math
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from attrs import evolve, frozen

from hullcheck._engine.api import _prepare, ship_from
from hullcheck._engine.output import write_atomically
from hullcheck._engine.plugins import Registry
from hullcheck._model.edition import Edition
from hullcheck._model.errors import InputError, Problem
from hullcheck._model.origin import Origin
from hullcheck._model.profile import Profile
from hullcheck._model.ship import Ship
from hullcheck._model.text import Text
from hullcheck.editing._copy import (
    SHIP_FILE,
    includes_others,
    name_from,
    normal,
    places_in_copy,
    relative_place,
)
from hullcheck.editing._toml import TomlText
from hullcheck.editing._tree import Node
from hullcheck.files._builder import split_sheet
from hullcheck.files._edits import REMOVED, Route, edited, parse_route
from hullcheck.files._hull_source import HullSource
from hullcheck.files._text import read_bytes, read_toml, with_contents


class ChangedOnDisk(InputError):
    """Another program changed one of the ship's files after it was read, so nothing is saved."""


@frozen
class Change:
    """One key that has another value than when the files were opened. `route` ends with that key.

    `before` and `after` are as the file has them, so a table's cell is its text. None is an absent key.

    Only hullcheck makes one: its constructor is not public.
    """

    file: Path
    """The file that has the key."""
    line: int
    """The key's line in that file."""
    route: Route
    before: Any
    after: Any


@frozen
class _State:
    """The content of each edited file, by its real path; and each edited node as it first was, with its new value."""

    contents: Mapping[Path, bytes]
    edits: Mapping[Route, tuple[Node, Any]]


class ShipFiles:
    """A ship file and its table files, open for editing. Nothing is written before `save` or `save_as`.

    `plugins` and `disable` are as in `hullcheck.check`. Every refusal is an `InputError`, and changes nothing.
    """

    def __init__(
        self, path: str | Path, *, plugins: Iterable[object] = (), disable: Iterable[str] = ()
    ) -> None:
        self.path = Path(path).absolute()
        self._registry = Registry(plugins, disable)
        self._as_opened: dict[Path, bytes] = {}
        self._on_disk: dict[Path, bytes] = {}
        self._state = _State({}, {})
        self._history: list[_State] = []
        self._hold(self.path)
        self._hold_tables()

    def ship(self) -> Ship:
        """The ship with the edits so far. Take the entries for `set` and `remove` from it."""
        with self._held():
            data = read_toml(self.path)
            steps = self._step_kinds()
            # A step's own table files are read when the ship is checked, and then from the disk.
            for route, (node, value) in self._state.edits.items():
                if node.table and route[0] in steps:
                    data = edited(data, route, value)
            ship = ship_from(self.path, data, self._registry)
        if not self.unsaved or ship.source is None:
            return ship
        names = ", ".join(file.name for file in self.unsaved)
        note = Text("This run has changes that are not saved in {files}.", files=names)
        return evolve(ship, source=evolve(ship.source, notes=(*ship.source.notes, note)))

    def set(self, entry: object, key: str, value: Any) -> None:
        """Set a key, in the unit that the ship file uses. `key` may be dotted, as in "fill.1C".

        `entry` is an object with an `origin`, an `Origin`, a route such as `("section", 0, "plate", 3)`, or
        a text such as "section.midship.plate[member=deck]", which may choose several. "" is the whole file.
        """
        self._edit(entry, key, _plain(value, key))

    def remove(self, entry: object, key: str) -> None:
        """Remove a key, or empty its cell. Nothing happens if the key is absent."""
        self._edit(entry, key, REMOVED)

    @contextlib.contextmanager
    def together(self) -> Iterator[None]:
        """Make the edits inside it one step for `undo`. An exception undoes them all."""
        state, history = self._state, list(self._history)
        try:
            yield
        except BaseException:
            self._state, self._history = state, history
            raise
        self._history = history if self._state is state else [*history, state]

    def undo(self) -> bool:
        """Undo the last edit, if there is one. If it was saved, `save` again."""
        if not self._history:
            return False
        self._state = self._history.pop()
        return True

    def changes(self) -> tuple[Change, ...]:
        """What the edits have changed since the files were opened, whether saved or not."""
        changes = []
        with self._held():
            root, text = self._root(), TomlText(read_bytes(self.path))
            for route, (first, _) in self._state.edits.items():
                try:
                    (now,) = root.find(route)
                except InputError:  # A later edit replaced the table or list that contained it.
                    continue
                if now.value != first.value:
                    line = now.table.read().lines[int(now.within[0])] if now.table else text.line(now.within)
                    changes.append(Change(now.file, line, route, first.value, now.value))
        return tuple(changes)

    @property
    def unsaved(self) -> tuple[Path, ...]:
        """The files that `save` would write."""
        return tuple(file for file, content in self._contents().items() if content != self._on_disk[file])

    def changed_on_disk(self) -> tuple[Path, ...]:
        """The files that another program has changed or deleted since they were read or saved."""
        return tuple(file for file, content in self._on_disk.items() if _content(file) != content)

    def save(self) -> tuple[Path, ...]:
        """Write the edited files in place, and return them. A ship that could not be read again is refused."""
        files = {file: self._contents()[file] for file in self.unsaved}
        if not files:
            return ()
        self._validate()
        if changed := self.changed_on_disk():
            cause = "has changed since it was read, so nothing is saved; open the ship again"
            raise ChangedOnDisk.of(Problem(cause, file=str(file)) for file in changed)
        _write(files)
        self._on_disk |= files
        return tuple(files)

    def save_as(self, folder: str | Path, *, overwrite: bool = False) -> Path:
        """Write the edited ship as `ship.toml` in `folder`, with the files that it names, and return its path.

        Files that are there already are replaced only with `overwrite`, and the ship's own never are.
        """
        folder, home = Path(folder).resolve(), self.path.parent
        edition = self._validate().own_files
        with self._held():
            named = list(self._root().named_files())
            copied = [file for _, file, is_table in named if is_table or not includes_others(file)]
        if edition:
            (ruleset,) = self._find(("ruleset",))
            named.append((ruleset, edition[0], False))
            copied += (
                edition if len(edition) == 1 or all(relative_place(each, home) for each in edition) else ()
            )
        places = {
            **places_in_copy(list(dict.fromkeys(map(normal, copied))), home),
            normal(self.path): SHIP_FILE,
        }
        moved = copy.copy(self)
        # From the inside out, so that each table is still found under its old name.
        for node, file, _ in reversed(named):
            start = (folder / places[normal(node.file)]).parent
            target = folder / places[normal(file)] if normal(file) in places else file.resolve()
            written, sheet = split_sheet(str(node.data))
            if normal(start / written.replace("\\", "/")) != target:
                moved._put(node, name_from(start, target) + (f"#{sheet}" if sheet else ""))
        with moved._held():
            files = {folder / place: read_bytes(file) for file, place in places.items()}
        originals = [self.path, *edition, *(file for _, file, _ in named)]
        for file in filter(Path.exists, files):
            if any(map(file.samefile, originals)):
                raise InputError("is one of the ship's own files; choose another folder", file=file)
            if not overwrite and _content(file) != files[file]:
                raise InputError("is there already; choose another folder", file=file)
        _write(files)
        return folder / SHIP_FILE

    def _contents(self) -> dict[Path, bytes]:
        return {**self._as_opened, **self._state.contents}

    def _held(self) -> contextlib.AbstractContextManager[None]:
        return with_contents(self._contents())

    def _hold(self, file: Path) -> None:
        if file.resolve() not in self._on_disk:
            self._as_opened[file.resolve()] = self._on_disk[file.resolve()] = read_bytes(file)

    def _hold_tables(self) -> None:
        with self._held():
            tables = [file for _, file, is_table in self._root().named_files() if is_table]
        for file in tables:
            with contextlib.suppress(InputError):  # `ship` reports it.
                self._hold(file)

    def _step_kinds(self) -> dict[str, tuple[Any, ...]]:
        steps = self._registry.steps.values()
        return {step.name: tuple(each.settings for each in steps if each.name == step.name) for step in steps}

    def _root(self) -> Node:
        return Node(
            read_toml(self.path), (Ship,), self.path, keys={"hull": (HullSource,), **self._step_kinds()}
        )

    def _find(self, route: Route) -> list[Node]:
        with self._held():
            return list(self._root().find(route))

    def _edit(self, entry: object, key: str, value: Any) -> None:
        route = (*_route(entry), *parse_route(key))
        try:
            nodes = self._find(route)
        except InputError as error:
            raise _placed(error, self.path, route) from None
        with self.together():
            for node in nodes:
                self._put(node, value)
        if isinstance(value, str) and any(node._entry_class() for node in nodes):
            self._hold_tables()

    def _put(self, node: Node, value: Any) -> None:
        try:
            self._hold(node.file)
            with self._held():
                old = read_bytes(node.file)
                if node.table and len(node.within) < 2:
                    raise InputError("is a row of a table file; set one of its keys")
                if node.table:
                    new = node.table.with_value(int(node.within[0]), node.within[1:], value)
                else:
                    new = _with_value(node, value)
        except InputError as error:
            raise _placed(error, node.file, node.route) from None
        if new != old:
            edits = dict(self._state.edits)
            first, _ = edits.pop(node.route, (node, None))
            contents = {**self._state.contents, node.file.resolve(): new}
            self._state = _State(contents, {**edits, node.route: (first, value)})

    def _validate(self) -> Edition:
        ship = self.ship()
        try:
            with self._held():
                return _prepare(
                    self._registry,
                    self.path.parent,
                    None,
                    ship.ruleset,
                    ship.use,
                    ship.settings,
                    (),
                    ship.structure is not None,
                )[0]
        except InputError as error:
            raise error.in_file(self.path) from None


def _with_value(node: Node, value: Any) -> bytes:
    """The ship file with one value set. It is read back, to check that nothing else has changed."""
    content = read_bytes(node.file)
    if value is REMOVED and isinstance(node.within[-1], int):
        raise InputError("is an item of a list; set the whole list")
    if node.data is None if value is REMOVED else _same(node.data, value):
        return content
    expected = edited(read_toml(node.file), node.within, value)
    content = TomlText(content).with_value(node.within, value)
    with with_contents({node.file: content}):
        if _pruned(read_toml(node.file)) != _pruned(expected):
            raise InputError("cannot be written without changing other keys; change it in an editor")
    return content


def _same(old: Any, new: Any) -> bool:
    return bool(old == new) and isinstance(old, bool) == isinstance(new, bool)


def _pruned(data: Any) -> Any:
    """The data without empty tables. A table that only dotted keys define disappears with its last key."""
    if isinstance(data, dict):
        items = {name: _pruned(item) for name, item in data.items()}
        return {name: item for name, item in items.items() if item != {}}
    return list(map(_pruned, data)) if isinstance(data, list) else repr(data) if data != data else data


def _route(entry: object) -> Route:
    if isinstance(entry, str):
        return parse_route(entry) if entry else ()
    if isinstance(entry, tuple | list):
        return tuple(step if isinstance(step, str) else int(step) for step in entry)
    origin = getattr(entry, "origin", entry)
    if not isinstance(origin, Origin):
        raise InputError(f"this {type(entry).__name__} does not know its place in a file; give its route")
    return origin.route


def _plain(value: Any, key: str) -> Any:
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(name): _plain(item, key) for name, item in value.items()}
    if isinstance(value, str | Profile | Path):
        return value.as_posix() if isinstance(value, Path) else str(value)
    if isinstance(value, Sequence):
        return [_plain(item, key) for item in value]
    if isinstance(value, int | datetime.date) or (isinstance(value, float) and math.isfinite(value)):
        return value
    hint = "; use `remove`" if value is None else ""
    raise InputError(f"{value!r:.80} cannot be written in a ship file{hint}", place=key)


def _placed(error: InputError, file: Path, route: Route) -> InputError:
    place = "".join(f" #{step + 1}" if isinstance(step, int) else f".{step}" for step in route).lstrip(".")
    return InputError.of(evolve(each, place=each.place or place) for each in error.problems).in_file(file)


def _content(file: Path) -> bytes | None:
    try:
        return read_bytes(file)
    except InputError:
        return None


def _write(files: Mapping[Path, bytes]) -> None:
    """Write all of the files or none."""
    for file in files:
        if file.exists() and not os.access(file, os.W_OK):
            raise InputError("is read-only, so nothing is saved", file=file)
    try:
        write_atomically(files)
    except OSError as error:
        raise InputError(error.strerror or str(error), file=error.filename or next(iter(files))) from None

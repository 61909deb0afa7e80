"""The ship file and its table files as one tree, in which a route leads to a value."""

import contextlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, get_args, get_origin

import attrs

from hullcheck._model.errors import InputError
from hullcheck._model.profile import Profile
from hullcheck.editing._table import Table
from hullcheck.files import _rows as rows
from hullcheck.files._builder import file_fields, split_sheet
from hullcheck.files._edits import Route, chosen
from hullcheck.files._limits import LIMITS
from hullcheck.files._scalars import Cell, find_file


@attrs.frozen
class Node:
    """A value, which is None if it is absent, and the types that it may have.

    It stands at `within` in `file`. In a `table`, that route begins with the row.
    """

    data: Any
    kinds: tuple[Any, ...]
    file: Path
    route: Route = ()
    within: Route = ()
    table: Table | None = None
    keys: Mapping[str, tuple[Any, ...]] = attrs.field(factory=dict)
    """The types of the keys that no class declares."""

    @property
    def value(self) -> Any:
        """Plain data. A cell of a table is its text."""
        return _plain(self.data)

    def find(self, route: Route) -> Iterator["Node"]:
        """The nodes that a route chooses, which may be keys that are not there yet."""
        if not route:
            yield self
            return
        node = self._opened()
        if node.data is None and (isinstance(route[0], int) or node._entry_class()):
            raise InputError(f"there is no list '{node.route[-1]}' to choose from")
        if isinstance(node.data, Cell) and any(get_origin(kind) in (Mapping, dict) for kind in node.kinds):
            node = attrs.evolve(node, data=rows.split_mapping(node.data))
        for step in chosen({} if node.data is None else node.data, route[0]):
            yield from node._child(step).find(route[1:])

    def named_files(self, depth: int = 0) -> Iterator[tuple["Node", Path, bool]]:
        """Each node that names a file, that file, and whether it holds entries. Faulty ones are left out."""
        node = self
        with contextlib.suppress(InputError):
            if table := self._named_table():
                yield self, table.path, True
                depth += 1
                LIMITS.check("include_depth", depth)
                node = self._opened()
            elif Path in self.kinds and isinstance(self.data, str | Cell):
                yield self, find_file(self.file.parent, str(self.data)), False
        if isinstance(node.data, list | dict):
            for step in range(len(node.data)) if isinstance(node.data, list) else node.data:
                yield from node._child(step).named_files(depth)

    def _entry_class(self) -> type | None:
        listed = (get_args(kind)[0] for kind in self.kinds if get_origin(kind) is tuple)
        return next((kind for kind in listed if attrs.has(kind) and kind is not Profile), None)

    def _named_table(self) -> Table | None:
        if not isinstance(self.data, str | Cell) or not (cls := self._entry_class()):
            return None
        file, sheet = split_sheet(str(self.data))
        return Table(find_file(self.file.parent, file), sheet, file_fields(cls))

    def _opened(self) -> "Node":
        """This node; or the rows of the table file that it names."""
        if not (table := self._named_table()):
            return self
        return Node(
            list(rows.entries_of(table.read(), table.fields)), self.kinds, table.path, self.route, (), table
        )

    def _child(self, step: str | int) -> "Node":
        declared = dict(self.keys)
        kinds: list[Any] = []
        for kind in self.kinds:
            if get_origin(kind) in (tuple, Mapping, dict):
                kinds.append(get_args(kind)[get_origin(kind) is not tuple])
            elif attrs.has(kind):
                declared = {name: (field.type,) for name, field in file_fields(kind).items()} | declared
        name = next((each for each in declared if each.casefold() == str(step).casefold()), step)
        kinds += declared.get(str(name), ())
        data = self.data[step] if isinstance(step, int) else (self.data or {}).get(step)
        options = tuple(option for kind in kinds for option in rows.options_of(kind))
        written = name if data is None else step
        return Node(data, options, self.file, (*self.route, name), (*self.within, written), self.table)


def _plain(data: Any) -> Any:
    if isinstance(data, dict):
        return {str(name): _plain(item) for name, item in data.items()}
    if isinstance(data, list):
        return [_plain(item) for item in data]
    return str(data) if isinstance(data, Cell) else data

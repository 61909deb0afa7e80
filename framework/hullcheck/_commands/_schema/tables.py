"""Gathers the ship file's keys from the classes that read them."""

import inspect
from typing import Any, Literal

import attrs

from hullcheck._engine.plugins import Registry
from hullcheck._model.keys import KeyInfo, key_info
from hullcheck._model.profile import Profile
from hullcheck._model.ship import Ship
from hullcheck.files._builder import file_fields
from hullcheck.files._hull_source import HullSource
from hullcheck.files._shipfile import NOT_KEYS


@attrs.frozen
class Table:
    """A table that several classes read, such as the implementations of one step."""

    classes: tuple[type, ...]


@attrs.frozen
class Entry:
    """One key. `kind` is its annotation or a `Table`, and `default` is None where it has no plain one."""

    info: KeyInfo
    kind: Any
    required: bool = False
    default: Any = None


def ship_keys(registry: Registry) -> list[Entry]:
    """The top-level keys, with a table for each step that takes settings."""
    own = [Entry(KeyInfo("The version of the file's format.", name="format"), Literal[1], required=True)]
    for entry in entries_of(Ship):
        if entry.info.name == "hull":
            own.append(attrs.evolve(entry, kind=HullSource))
        elif entry.info.name not in NOT_KEYS:
            own.append(entry)
    steps = [step for _, step in sorted(registry.steps.items())]
    for name in dict.fromkeys(step.name for step in steps):
        alike = [step for step in steps if step.name == name]
        if classes := tuple(dict.fromkeys(step.settings for step in alike if step.settings)):
            own.append(
                Entry(KeyInfo(f"The settings of the step: {alike[0].step.title}.", name=name), Table(classes))
            )
    return own


def is_table(kind: Any) -> bool:
    return isinstance(kind, Table) or (attrs.has(kind) and kind is not Profile)


def entries_of(kind: Any) -> list[Entry]:
    """The keys of a table. One is required only if every class that reads the table requires it."""
    tables = [file_fields(cls) for cls in (kind.classes if isinstance(kind, Table) else [kind])]
    entries: dict[str, Entry] = {}
    for name, field in (item for table in tables for item in table.items()):
        if name not in entries and not (kind is HullSource and name == "particulars"):
            required = all(name in table and table[name].default is attrs.NOTHING for table in tables)
            entries[name] = Entry(key_info(field), field.type, required, _plain(field.default))
    return list(entries.values())


def _plain(default: Any) -> Any:
    if isinstance(default, tuple):
        items = [_plain(item) for item in default]
        return items if items and None not in items else None
    if isinstance(default, Profile):
        return default.name
    return default if isinstance(default, bool | int | float | str) and default != "" else None


def summary(cls: type) -> str:
    return " ".join((inspect.getdoc(cls) or "").partition("\n\n")[0].split())

"""The reference page of the ship file's keys."""

import datetime
import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from hullcheck._commands._schema.tables import Entry, entries_of, is_table
from hullcheck._model.glossary import glossary
from hullcheck._model.keys import KeyInfo
from hullcheck._model.members import Member
from hullcheck._model.profile import Profile
from hullcheck.files._rows import options_of

_OPENING = """\
# Keys of the ship file

`hullcheck schema --keys --out docs/keys.md` writes this page from the classes that read the file. Run
`hullcheck schema --keys` to see it with your own plugins' tables. [The ship file](ship-file.md) explains how
values, lists and tables may be written. A key that can ease a check is marked. The report lists any value
other than its default as a departure. The other keys describe the ship, or ask for output.
"""
_BOUNDS = {"above": ">", "at_least": "≥", "below": "<", "at_most": "≤"}
_WORDS: Mapping[Any, str] = {
    float: "number",
    int: "whole number",
    bool: "`true` or `false`",
    Path: "path",
    Profile: "profile",
    datetime.date: "date",
    Any: "any value",
}
_SPELLINGS = {"x": " or frame", "steel": " or grade"}


def keys_page(keys: Sequence[Entry]) -> str:
    sections = _sections("Top level", "", "", keys, {})
    return "\n".join([_OPENING, *sections, *_other_spellings()])


def _sections(
    heading: str, path: str, about: str, entries: Sequence[Entry], shown: dict[Any, str]
) -> Iterator[str]:
    """A table's section, then those of the tables within it. `shown` has the heading of each one so far."""
    inner, rows = [], []
    for entry in entries:
        info = entry.info
        value = _value(entry.kind, info)
        if found := _table_in(entry.kind, f"{path}{info.name}"):
            table, name, header = found
            if table not in shown:
                shown[table] = header
                inner.append((header, f"{name}.", info.doc, entries_of(table)))
            value += "" if shown[table] == header else f", as `{shown[table]}`"
        default = "" if entry.default is None else f"`{json.dumps(entry.default, ensure_ascii=False)}`"
        meaning = f"{info.doc} **Can ease a check.**" if info.eases else info.doc
        rows.append([f"`{info.name}`", value, info.unit, "required" if entry.required else default, meaning])
    yield f"## {heading}\n" + (f"\n{about}\n" if about else "")
    yield markdown_table(["Key", "Value", "Unit", "Default", "Meaning"], rows)
    for header, below, doc, keys in inner:
        yield from _sections(f"`{header}`", below, doc, keys, shown)


def _table_in(kind: Any, name: str) -> tuple[Any, str, str] | None:
    """The table that a key holds, with its path and its header in TOML."""
    for option in options_of(kind):
        arguments = get_args(option)
        if is_table(option):
            return option, name, f"[{name}]"
        if get_origin(option) is tuple and is_table(arguments[0]):
            return arguments[0], name, f"[[{name}]]"
        if get_origin(option) in (Mapping, dict):
            return _table_in(arguments[1], f"{name}.NAME")
    return None


def _value(kind: Any, info: KeyInfo) -> str:
    origin: Any = get_origin(kind)
    arguments = get_args(kind)
    if len(options := options_of(kind)) > 1:
        return ", or ".join(_value(option, info) for option in options if option is not type(None))
    if kind == Member:
        return "[member](#choices)"
    if origin is Literal:
        return ", ".join(f"`{choice}`" for choice in arguments)
    if origin in (Mapping, dict):
        return f"name = {_value(arguments[1], info)}"
    if origin is tuple and arguments[-1] is Ellipsis:
        return (
            "list of tables, or a file" if is_table(arguments[0]) else f"list of {_value(arguments[0], info)}"
        )
    if origin is tuple:
        items = [_value(argument, info) for argument in arguments]
        return f"{len(items)} × {items[0]}" if len(set(items)) == 1 else f"[{', '.join(items)}]"
    if kind in (float, int):
        bounds = [
            f" {sign} {getattr(info, name):g}"
            for name, sign in _BOUNDS.items()
            if getattr(info, name) is not None
        ]
        return _WORDS[kind] + ",".join(bounds) + _SPELLINGS.get(info.kind, "")
    return "table" if is_table(kind) else _WORDS.get(kind, "text")


def _other_spellings() -> Iterator[str]:
    openings = {
        "choices": "Members, and the other choices that have more than one spelling.",
        "columns": "The other headings that a column may have in a table file.",
    }
    for name, opening in openings.items():
        spellings = dict.fromkeys(get_args(Member) if name == "choices" else (), ()) | glossary()[name]
        yield f"## {name.capitalize()}\n\n{opening}\n"
        yield markdown_table(
            ["Name", "Also"], [[f"`{word}`", ", ".join(also)] for word, also in spellings.items()]
        )


def markdown_table(headings: list[str], rows: list[list[str]]) -> str:
    lines = ["| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |" for row in (headings, *rows)]
    return "\n".join([lines[0], "|" + "---|" * len(headings), *lines[1:], ""])

"""A table's rows as the entries of a list in the ship file."""

import re
import types
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Union, get_args, get_origin

import attrs

from hullcheck._model.errors import InputError
from hullcheck._model.keys import key_info
from hullcheck.files._layout import Wanted
from hullcheck.files._limits import LIMITS
from hullcheck.files._numbers import Exact, is_blank, is_number
from hullcheck.files._other_columns import spellings
from hullcheck.files._scalars import Cell
from hullcheck.files._tables import TableFile, find_table
from hullcheck.files._units import is_frames
from hullcheck.files._weight_lists import with_ends, with_total_masses

Fields = Mapping[str, "attrs.Attribute[Any]"]

_ENDS = (("from", "min", "1"), ("to", "max", "2"))


def options_of(kind: Any) -> tuple[Any, ...]:
    return get_args(kind) if get_origin(kind) in (Union, types.UnionType) else (kind,)


def read_entries(path: Path, sheet: str | None, fields: Fields) -> TableFile:
    """A table whose columns are `fields`. A pair may stand in two columns, and a mapping in one for each key."""
    table = find_table(path, _wanted(fields), sheet, "entries")
    if not len(table):
        raise InputError("has headings, but no rows", file=path)
    LIMITS.check("entries", len(table), file=path)
    if _is_weight(fields):
        table = with_total_masses(table)
    if ends := _ends(fields):
        table = with_ends(table, ends)
    for column in table.columns:
        field = fields[_field_of(column, fields)]
        info = key_info(field)
        if "." in column and info.name in table.columns:
            raise InputError(
                f"give either the column '{info.name}', or columns such as '{column}'", file=path
            )
        if "float" in repr(field.type) and not (info.kind == "x" and is_frames(table.unit(column))):
            table.factor(column, info.unit)
    for name in _pairs(fields):
        present = tuple(column in table.columns for column in (name, *_halves(name)))
        absent = not any(present) and fields[name].default is not attrs.NOTHING
        if not absent and present not in ((True, False, False), (False, True, True)):
            first, second = _halves(name)
            raise InputError(f"give either the column '{name}', or '{first}' and '{second}'", file=path)
    return table


def _wanted(fields: Fields) -> Wanted:
    aliases = {half: others for name in _pairs(fields) for half, others in _halves(name).items()}
    groups = [name for name, field in fields.items() if get_origin(field.type) in (Mapping, dict)]
    required = [
        name
        for name, field in fields.items()
        if field.default is attrs.NOTHING and name not in (*_pairs(fields), *groups)
    ]
    units = {name: key_info(fields[_field_of(name, fields)]).unit for name in (*fields, *aliases)}
    instead: dict[str, tuple[str, ...]] = {}
    if _is_weight(fields):
        aliases |= {**spellings()["weights"], "count": spellings()["counts"]}
        instead |= {"unit_mass": ("mass",), "total_mass": ("mass",), "count": ()}
        units |= dict.fromkeys(("unit_mass", "total_mass"), units["mass"])
    if ends := _ends(fields):
        aliases |= spellings()["span"]
        instead["extent"], units["extent"] = ends, "m"
    wanted = Wanted.of(required, [*aliases, *fields], aliases)
    return attrs.evolve(wanted, groups=tuple(groups), units=units, instead=instead)


def _is_weight(fields: Fields) -> bool:
    return {"name", "mass", "from", "to"} <= fields.keys() and "count" not in fields


def _ends(fields: Fields) -> tuple[str, str] | None:
    """The columns of an entry's aft and forward ends, if it has a length along the ship."""
    along = {name for name, field in fields.items() if key_info(field).kind == "x"}
    if not fields.keys().isdisjoint(["extent", *spellings()["span"]["extent"]]):
        return None
    if {"from", "to"} <= along:
        return "from", "to"
    return ("x_from", "x_to") if "x" in along and "x" in _pairs(fields) else None


def entries_of(table: TableFile, fields: Fields) -> Iterator[dict[str, Any]]:
    """Each row as the ship file would have it, without its empty cells."""
    owners = {column: _field_of(column, fields) for column in table.columns}
    pairs = {name: list(_halves(name)) for column, name in owners.items() if column in _halves(name)}
    for row in range(len(table)):
        entry: dict[str, Any] = {}
        for column, name in owners.items():
            if is_blank(text := table.cell(column, row)):
                continue
            if name in pairs:
                entry[name] = [Cell(table.cell(half, row), table, half) for half in pairs[name]]
            elif column == name:
                entry[name] = Cell(text, table, column)
            else:
                entry.setdefault(name, {})[column.removeprefix(f"{name}.")] = Cell(text, table, column)
        yield entry


def _pairs(fields: Fields) -> list[str]:
    return [name for name, field in fields.items() if tuple[float, float] in options_of(field.type)]


def _halves(name: str) -> dict[str, list[str]]:
    """The two columns of a pair, with their other headings. `from` and `to` are points; the rest are ranges."""
    if name in ("from", "to"):
        return {f"{name}_{axis}": [f"{axis}_{name}"] for axis in "yz"}
    return {f"{name}_{end}": [f"{name}_{other}" for other in others] for end, *others in _ENDS}


def _field_of(column: str, fields: Fields) -> str:
    if column in fields:
        return column
    return column.partition(".")[0] if "." in column else column.rpartition("_")[0]


def is_list(cell: Cell) -> bool:
    """Whether a cell that may hold one number or several holds several."""
    text = cell.text
    if is_number(text) and (" " in text or ("," in text and cell.table.separator not in (";", "\t"))):
        raise InputError(f"'{text}' may be one number or two; write one with a point, or two as [a; b]")
    return not isinstance(text, Exact) and (bool(re.search(r"[\[;；]", text)) or len(_words(text)) > 1)


def split_list(cell: Cell, of_numbers: bool) -> list[Cell]:
    """The items of "[1, 2]", "1; 2" or "1 2"."""
    text = cell.text
    if re.fullmatch(r"\[.*\]|\(.*\)", text):
        text = text[1:-1].strip()
    if of_numbers and text.startswith(("[", "(")):
        items = re.findall(r"[\[(][^\[\]()]*[\])]|[^\s,;]+", text)
    elif re.search("[;；、]", text):
        items = re.split("[;；、]", text)
    elif of_numbers and ", " not in text and len(_words(text)) > 1:
        items = _words(text)
    elif of_numbers and is_number(text) and cell.table.separator in (";", "\t"):
        items = [text]
    else:
        items = re.split("[,，]", text)
    if len(items) == 1 and isinstance(cell.text, Exact):
        return [cell]
    return [attrs.evolve(cell, text=item.strip(" \"'")) for item in items if item.strip()]


def _words(text: str) -> list[str]:
    """Words that are all numbers, or else the whole text."""
    words = text.split()
    return words if all(is_number(word.rstrip(",")) for word in words) else [text]


def split_mapping(cell: Cell) -> dict[str, Cell]:
    """The items of "1C = 0.5; 2C = 0.9"."""
    text = cell.text.strip("{} ")
    items = [item.rpartition("=") for item in re.split(r"[;；]|,(?=[^,;=]*=)", text) if item.strip()]
    mapping = {name.strip(" \"'"): attrs.evolve(cell, text=value.strip()) for name, _, value in items}
    if "" in mapping or len(mapping) < len(items):
        raise InputError(f"'{text[:80]}' must name each key once, as in 'a = 1; b = 2'")
    return mapping

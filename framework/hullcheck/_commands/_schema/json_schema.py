"""The ship file's JSON Schema, in draft 7, which TOML editors understand."""

import datetime
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from hullcheck._commands._schema.tables import Entry, entries_of, is_table
from hullcheck._model.glossary import glossary
from hullcheck._model.keys import KeyInfo
from hullcheck._model.profile import Profile
from hullcheck.files._migration import FORMER_TABLE, MOVED_KEYS
from hullcheck.files._rows import options_of

_Schema = dict[str, Any]

_BOUNDS = {
    "above": "exclusiveMinimum",
    "at_least": "minimum",
    "below": "exclusiveMaximum",
    "at_most": "maximum",
}
_SPELLINGS: Mapping[str, _Schema] = {
    "x": {"type": "string", "pattern": "[Ff#肋号]", "examples": ["Fr 25", "Fr 25+300"]},
    "steel": {"type": "string", "pattern": "^[A-Za-z]", "examples": ["A", "AH32", "AH36", "DH36", "EH40"]},
}
_SCALARS: Mapping[Any, _Schema] = {
    bool: {"type": "boolean"},
    Path: {"type": "string", "minLength": 1},
    datetime.date: {"type": "string", "format": "date"},
    Profile: {"type": "string", "examples": ["FB200x14", "HP240x11", "L138x9+90x12", "T400x11+150x18"]},
    Any: {},
}


def ship_schema(keys: Sequence[Entry], editions: Sequence[str]) -> _Schema:
    schema = _table(keys, ())
    schema["properties"]["ruleset"]["examples"] = list(editions)
    schema["properties"]["hull"]["oneOf"] = [{"required": ["offsets"]}, {"required": ["mesh"]}]
    if former := schema["properties"].get(FORMER_TABLE):
        moved = {"deprecationMessage": "Move this key to [structure]."}
        former["properties"] |= {
            name: schema["properties"]["structure"]["properties"][name] | moved for name in MOVED_KEYS
        }
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": "hullcheck ship file", **schema}


def _table(entries: Sequence[Entry], within: tuple[Any, ...]) -> _Schema:
    properties = {}
    for entry in entries:
        info = entry.info
        described = {"description": f"{info.doc} [{info.unit}]" if info.unit else info.doc}
        default = {} if entry.default is None else {"default": entry.default}
        properties[info.name] = described | _value(entry.kind, info, within) | default
    required = [entry.info.name for entry in entries if entry.required]
    return {"type": "object", "properties": properties, "required": required, "additionalProperties": False}


def _value(kind: Any, info: KeyInfo, within: tuple[Any, ...]) -> _Schema:
    origin: Any = get_origin(kind)
    arguments = get_args(kind)
    if len(options := options_of(kind)) > 1:
        return _any_of([_value(option, info, within) for option in options if option is not type(None)])
    if origin is Literal:
        # A pattern accepts the other spellings, but keeps them out of the editor's completions.
        others = [word for choice in arguments for word in glossary()["choices"].get(choice, ())]
        spellings = [{"type": "string", "pattern": f"^({'|'.join(others)})$"}] if others else []
        return _any_of([{"enum": list(arguments)}, *spellings])
    if origin in (Mapping, dict):
        return {"type": "object", "additionalProperties": _value(arguments[1], info, within)}
    if origin is tuple and arguments[-1] is Ellipsis:
        listed = {"type": "array", "items": _value(arguments[0], info, within)}
        in_a_file = {"type": "string", "description": "A CSV or xlsx file with these keys as its columns."}
        return _any_of([listed, in_a_file]) if is_table(arguments[0]) else listed
    if origin is tuple:
        items = [_value(argument, info, within) for argument in arguments]
        return {"type": "array", "items": items, "minItems": len(items), "maxItems": len(items)}
    if is_table(kind):
        return {"type": "object"} if kind in within else _table(entries_of(kind), (*within, kind))
    if kind in (float, int):
        bounds = {
            word: getattr(info, bound) for bound, word in _BOUNDS.items() if getattr(info, bound) is not None
        }
        number = {"type": "number" if kind is float else "integer", **bounds}
        return _any_of([number, _SPELLINGS[info.kind]]) if info.kind in _SPELLINGS else number
    return dict(_SCALARS.get(kind, {"type": "string"}))


def _any_of(options: list[_Schema]) -> _Schema:
    return options[0] if len(options) == 1 else {"anyOf": options}

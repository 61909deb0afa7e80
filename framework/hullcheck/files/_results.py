"""`results.json`: writing it, and reading it back."""

import json
import math
import types
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Union, get_args, get_origin

import attrs
import numpy as np

from hullcheck._model.errors import InputError
from hullcheck._model.quantity import Quantity
from hullcheck._model.results import Results
from hullcheck._model.units import Floats
from hullcheck.files._shipfile import FORMAT, format_problems
from hullcheck.files._text import read_text


def dump_results(results: Results) -> bytes:
    """The content of `results.json`, with one entry to a line so that two files can be diffed."""
    parts = [f'"format": {FORMAT}']
    for field in attrs.fields(Results):
        data = _plain(getattr(results, field.name))
        if isinstance(data, list) and data:
            parts.append(f'"{field.name}": [\n' + ",\n".join(map(_json, data)) + "\n]")
        else:
            parts.append(f'"{field.name}": {_json(data)}')
    return ("{" + ",\n".join(parts) + "}\n").encode()


def load_results(path: str | Path) -> Results:
    """Read a `results.json`."""
    try:
        data = json.loads(read_text(Path(path)))
        if problems := format_problems(data, Path(path)):
            raise InputError.of(problems)
        return _typed(Results, data)
    except InputError:
        raise
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"is not a hullcheck results file ({error})", file=path) from None


def _json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, allow_nan=False, default=str)


def _plain(value: Any) -> Any:
    if isinstance(value, str | int | None):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {name: _plain(item) for name, item in value.items()}
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    if attrs.has(type(value)):
        data = {field.name: _plain(getattr(value, field.name)) for field in attrs.fields(type(value))}
        if isinstance(value, Quantity):
            return {name: item for name, item in data.items() if item or name == "value"}
        return data
    return value


def _typed(kind: Any, data: Any) -> Any:
    origin, arguments = get_origin(kind), get_args(kind)
    if origin in (Union, types.UnionType):
        return None if data is None else _typed(arguments[0], data)
    if kind == Floats:
        return np.array(data, dtype=float)
    if kind is float:
        return math.nan if data is None else float(data)
    if origin is tuple:
        return tuple(_typed(arguments[0], item) for item in data)
    if origin is Mapping:
        return {name: _typed(arguments[1], item) for name, item in data.items()}
    if attrs.has(kind):
        # Keys that a later release of the same format added are ignored.
        fields = attrs.fields(attrs.resolve_types(kind))
        return kind(
            **{field.name: _typed(field.type, data[field.name]) for field in fields if field.name in data}
        )
    return data

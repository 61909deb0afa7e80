"""Sets one key in the data of a ship file, as a sweep and the ship-file writer do."""

import re
from collections.abc import Sequence
from typing import Any

from hullcheck._model.errors import InputError, suggest
from hullcheck._model.glossary import find_choice
from hullcheck.files._scalars import Cell, Located, describe, plain_text

Route = tuple[str | int, ...]

REMOVED: Any = object()
"""Marks a key that is to be removed."""

_STEP = re.compile(r"""\.?(?:"([^"]+)"|'([^']+)'|(\[[^\]=]+=[^\]]+\])|([^."'\[\]]+))""")


def parse_route(key: str) -> tuple[str, ...]:
    """The steps of a key such as `section.midship.plate[member=deck].thickness`."""
    if not key or _STEP.sub("", key):
        raise InputError(f"'{key}' is not a key; write it as ship.draught or weight.\"No. 1\".mass")
    return tuple("".join(step).strip() for step in _STEP.findall(key))


def edited(data: Any, route: Route, value: Any) -> Any:
    """A copy of `data` with `value` at `route`, or without that key if the value is `REMOVED`."""
    if not route:
        return value
    if isinstance(data, str) and route[1:]:
        # The rows of a table file are edited when they are read.
        table = Located(data)
        table.edits = (*getattr(data, "edits", ()), (route, value))
        return table
    steps, rest = chosen(data, route[0]), route[1:]
    if isinstance(data, list):
        return [edited(item, rest, value) if index in steps else item for index, item in enumerate(data)]
    items = data | {name: edited(data.get(name, {}), rest, value) for name in steps}
    return {name: item for name, item in items.items() if item is not REMOVED}


def chosen(data: Any, step: str | int) -> Sequence[str | int]:
    """The indices or the keys that one step of a route means. A key may be a new one.

    In a list, a step is a name, a number from 1, * or [key=value]; an `int` is an index from 0.
    """
    if isinstance(data, list) and isinstance(step, int):
        if not 0 <= step < len(data):
            raise InputError(f"there is no entry {step + 1}; they run from 1 to {len(data)}")
        return [step]
    if isinstance(data, list):
        return sorted(_chosen(data, str(step)))
    if isinstance(data, dict):
        if isinstance(step, int) or (step not in data and step.startswith("[")) or (step == "*" and not data):
            raise InputError(f"there is nothing for '{step}' to choose from")
        names = [name for name in data if step in ("*", name)]
        return names or [name for name in data if plain_text(name).casefold() == step.casefold()] or [step]
    hint = "; set the whole cell" if isinstance(data, Cell) else ""
    raise InputError(f"there is no '{step}' within {describe(data)}{hint}")


def _chosen(items: list[Any], step: str) -> set[int]:
    key, wanted = map(str.strip, step[1:-1].split("=", 1)) if step.startswith("[") else ("name", step)
    labels = [plain_text(str(item.get(key, ""))) if isinstance(item, dict) else "" for item in items]
    chosen = {index for index, label in enumerate(labels) if step == "*" or label == wanted}
    if key != "name":
        chosen |= {index for index, label in enumerate(labels) if find_choice(label, [wanted])}
    if not chosen and step.isdecimal() and 0 < int(step) <= len(items):
        chosen = {int(step) - 1}
    if not chosen:
        known = suggest(wanted, filter(None, labels)) if any(labels) else f"they run from 1 to {len(items)}"
        raise InputError(f"no entry matches '{step}'; {known}")
    return chosen

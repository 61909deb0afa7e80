"""A copy of a ship that has a label in place of each scantling, so that its layout serves for any scantlings.

A label in the transverse structure is a number that refuses arithmetic and comparison. So code that does more with a
scantling than copy it cannot give a wrong layout: it raises `UsesScantling`. The joints of a section depend on its
thicknesses, so a label there is the real number with a tiny, unique addition, or a small flat bar.
"""

import copy
from collections.abc import Iterator
from itertools import count
from typing import Any, NoReturn, TypeAlias

import attrs

from hullcheck._model.bulkheads import BulkheadPlate, Stool, Stringer, StringerBracket
from hullcheck._model.profile import Profile
from hullcheck._model.section import Plate
from hullcheck._model.transverse import Insert
from hullcheck._model.web_frame import SwashBulkhead, TrippingBracket, Web

Scantling: TypeAlias = float | Profile

_SCANTLINGS = ("thickness", "yield_stress", "stiffener", "stiffener_yield_stress", "face_plate")
_ENTRIES = (Plate, Web, TrippingBracket, BulkheadPlate, Stringer, StringerBracket, Stool, Insert)
_TINY = 2.0**-30


class UsesScantling(Exception):
    """The layout depends on the value of a scantling."""


def _refuse(*_: object) -> NoReturn:
    raise UsesScantling


_OPERATIONS = [
    *("lt", "le", "gt", "ge", "eq", "ne", "neg", "abs", "round", "format", "int", "array_ufunc"),
    *(
        side + name
        for name in ("add", "sub", "mul", "truediv", "floordiv", "mod", "pow")
        for side in ("", "r")
    ),
]
_Label = type("_Label", (float,), {f"__{name}__": _refuse for name in _OPERATIONS})


def replaced(value: Any, replacements: Iterator[Any], found: list[Scantling]) -> Any:
    """A copy of nested tables with the next replacement in place of each scantling, which is added to `found`."""
    if isinstance(value, tuple):
        return tuple(replaced(each, replacements, found) for each in value)
    if not attrs.has(type(value)) or isinstance(value, Profile):
        return value
    # A stringer on a swash bulkhead belongs to the thinnest plate that it touches.
    has_scantlings = isinstance(value, _ENTRIES) and not isinstance(value, SwashBulkhead)
    changed = copy.copy(value)
    for name in attrs.fields_dict(type(value)):
        own = getattr(value, name)
        if has_scantlings and name in _SCANTLINGS and own is not None:
            found.append(own)
            object.__setattr__(changed, name, next(replacements))
        elif name != "origin" and (isinstance(own, tuple) or attrs.has(type(own))):
            object.__setattr__(changed, name, replaced(own, replacements, found))
    return changed


def labels(of_sections: list[Scantling], transverse: list[Scantling]) -> list[Scantling]:
    """A different label for each scantling."""
    numbers = count(1)
    made: list[Scantling] = []
    for number, real in zip(numbers, of_sections, strict=False):
        made.append(
            Profile(f"#{number}", "flat", 100, 10) if isinstance(real, Profile) else real + number * _TINY
        )
    for number, real in zip(numbers, transverse, strict=False):
        label = _Label(-number)
        made.append(Profile(f"#{number}", *[label] * 5) if isinstance(real, Profile) else label)
    return made

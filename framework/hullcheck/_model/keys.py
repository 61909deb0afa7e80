"""Declares the keys of the ship file and of editions as attrs fields."""

import math
import operator
from collections.abc import Iterator, Mapping
from numbers import Real
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

import attrs

from hullcheck._model.errors import InputError, suggest
from hullcheck._model.glossary import find_choice, grade_yield_stress
from hullcheck._model.profile import Profile

_METADATA = "hullcheck"
_BOUNDS = (
    ("above", operator.gt, "above"),
    ("at_least", operator.ge, "at least"),
    ("below", operator.lt, "below"),
    ("at_most", operator.le, "at most"),
)


@attrs.frozen
class KeyInfo:
    """The arguments that `key` was given for a field."""

    doc: str = ""
    unit: str = ""
    name: str = ""
    kind: str = ""
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    eases: bool = False


def key(
    doc: str,
    *,
    default: Any = attrs.NOTHING,
    unit: str = "",
    name: str = "",
    kind: Literal["", "x", "steel", "member"] = "",
    above: float | None = None,
    at_least: float | None = None,
    below: float | None = None,
    at_most: float | None = None,
    eases: bool = False,
) -> Any:
    """Declare a key of the ship file or of an edition, as a field of a `@frozen(kw_only=True)` class.

    The field's annotation gives the type. `doc` and `unit` appear in the reference page and the JSON Schema.

    - `above`, `at_least`, `below` and `at_most` are bounds. Every number in the value must be finite and within
      them, both in a file and in code.
    - `name` is the key's spelling in files, where Python cannot use it (`from`).
    - `kind` allows other usual spellings: frame numbers for "x", grades for "steel", and Chinese names for
      "member".
    - A `default` of `{}` or `[]` is copied for each instance.
    - `eases` marks a key of the ship file that can ease a check. Any value other than its default is then listed
      as a departure. Do not set it for a key that only describes the ship.
    """
    if isinstance(default, dict | list):
        default = attrs.Factory(default.copy)
    info = KeyInfo(doc, unit, name, kind, above, at_least, below, at_most, eases)
    return attrs.field(default=default, validator=_validate, metadata={_METADATA: info})


def key_info(field: "attrs.Attribute[Any]") -> KeyInfo:
    """The declaration of any attrs field, with its spelling in files filled in."""
    info = field.metadata.get(_METADATA, KeyInfo())
    return info if info.name else attrs.evolve(info, name=field.name)


def _validate(instance: object, field: "attrs.Attribute[Any]", value: object) -> None:
    if type(value) is str and (meant := _from_text(field, value)) is not value:
        # A converter would not know the field's type.
        object.__setattr__(instance, field.name, meant)
        value = meant
    if fault := value_fault(field, value):
        raise InputError(fault, place=key_info(field).name)


def _from_text(field: "attrs.Attribute[Any]", text: str) -> object:
    """Convert a text that is given in code as a file's text is converted: to a steel, a profile or a choice."""
    kinds = get_args(field.type) if get_origin(field.type) in (Union, UnionType) else (field.type,)
    if str in kinds:
        return text
    info = key_info(field)
    if Profile in kinds:
        try:
            return Profile.parse(text)
        except InputError as error:
            raise InputError(error.problems[0].cause, place=info.name) from None
    if info.kind == "steel" and (stress := grade_yield_stress(text)):
        return stress
    choices = [choice for kind in kinds if get_origin(kind) is Literal for choice in get_args(kind)]
    if text in choices:
        return text
    if not choices and {*kinds} <= {float, int, NoneType}:
        wanted = "a yield stress or a hull steel such as AH32" if info.kind == "steel" else "a number"
        raise InputError(f"must be {wanted}, not '{text}'", place=info.name)
    return find_choice(text, choices) or text


def value_fault(field: "attrs.Attribute[Any]", value: object) -> str | None:
    """Why `value` is not valid for `field`, or None if it is valid."""
    if get_origin(field.type) is Literal and value not in get_args(field.type):
        return f"unknown choice '{value}'; {suggest(str(value), map(str, get_args(field.type)))}"
    info = field.metadata.get(_METADATA) or KeyInfo()
    for label, number in _numbers(value):
        if not math.isfinite(number):
            return f"{label}must be a finite number, not {number}"
        for attribute, holds, wording in _BOUNDS:
            bound = getattr(info, attribute)
            if bound is not None and not holds(number, bound):
                return f"{label}must be {wording} {f'{bound:g} {info.unit}'.strip()}, not {number:g}"
    return None


def _numbers(value: object, label: str = "") -> Iterator[tuple[str, float]]:
    if value is None or type(value) is str:
        return
    if type(value) is float or (isinstance(value, Real) and not isinstance(value, bool)):
        yield label, float(value)
    elif isinstance(value, tuple | list):
        for item in value:
            yield from _numbers(item, label)
    elif isinstance(value, Mapping):
        for name, item in value.items():
            yield from _numbers(item, f"'{name}' ")

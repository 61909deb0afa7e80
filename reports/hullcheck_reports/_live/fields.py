"""The keys of a part's entry that the page can change."""

from collections.abc import Iterator
from typing import Any

import attrs

from hullcheck import Profile, Ship, Text
from hullcheck.structure import Part, Structure

_OTHERS = {
    "yield_stress": (Text("Steel"), "steel"),
    "stiffener": (Text("Stiffener"), "profile"),
    "spacing": (Text("Spacing"), "size"),
    "stiffener_spacing": (Text("Spacing"), "size"),
    "stiffener_yield_stress": (Text("Stiffener's steel"), "steel"),
    "face_plate": (Text("Face plate"), "profile"),
}
_UNITS = {"size": "mm", "steel": "N/mm²", "profile": ""}


def entries_of(ship: Ship, structure: Structure) -> dict[tuple[str | int, ...], Any]:
    """The tables of the sections and of `[structure]`, by their routes."""
    return {each.origin.route: each for each in _tables((ship.sections, structure.transverse))}


def fields_of(entry: Any, part: Part) -> list[dict[str, Any]]:
    """Its thickness, and then its steel and its stiffeners, as far as its entry has them."""
    if entry is None or part.kind == "opening":
        return []
    fields = [_field(part.key, Text("Thickness"), "size", part.thickness)] if part.thickness else []
    for key, (title, kind) in _OTHERS.items():
        # A stool's shelf and diaphragms have its steel, but not its stiffeners.
        applies = key == "yield_stress" or (part.key in ("thickness", key) and part.kind != "corrugation")
        if hasattr(entry, key) and applies and not (key == "spacing" and entry.positions):
            fields.append(_field(key, title, kind, getattr(entry, key)))
    return fields


def _field(key: str, title: str, kind: str, value: float | Profile | None) -> dict[str, Any]:
    text = "" if value is None else value.name if isinstance(value, Profile) else f"{value:.10g}"
    return {"key": key, "title": title, "kind": kind, "unit": _UNITS[kind], "value": text}


def _tables(value: Any) -> Iterator[Any]:
    if isinstance(value, tuple):
        for item in value:
            yield from _tables(item)
    elif attrs.has(type(value)) and not isinstance(value, Profile):
        if getattr(value, "origin", None):
            yield value
        yield from _tables(tuple(getattr(value, each.name) for each in attrs.fields(type(value)) if each.eq))

"""Reads the transverse structure from `[hold_model]`, where release 0.1 has it."""

from collections.abc import Mapping
from typing import Any

from hullcheck._model.transverse import TransverseStructure
from hullcheck.files._builder import INVALID, Builder, Place, respelt

FORMER_TABLE = "hold_model"
MOVED_KEYS = (
    *("section", "floor", "hopper_web", "side_web", "transverse"),
    *("cross_tie", "bracket", "bulkhead", "insert", "opening"),
    *("stool_web", "longitudinal_bulkhead", "swash_bulkhead"),
)


def take_structure(
    tables: Mapping[str, Any], builder: Builder, has_structure: bool
) -> tuple[Mapping[str, Any], TransverseStructure | None]:
    """The steps' tables without the keys that have moved, and the structure that those keys describe.

    This is done when the ship is checked, because a program may change `Ship.settings` after it is read.
    """
    table = tables.get(FORMER_TABLE)
    if not isinstance(table, Mapping):
        return tables, None
    moved = {name: value for name, value in table.items() if respelt(name, MOVED_KEYS) in MOVED_KEYS}
    if not moved:
        return tables, None
    rest = {**tables, FORMER_TABLE: {name: value for name, value in table.items() if name not in moved}}
    # The file's own key knows its line.
    place = Place().key(next(name for name in tables if name == FORMER_TABLE))
    if has_structure:
        for name in moved:
            builder.fault(place.key(name), "the file has a [structure] table; move this key there")
        return rest, None
    structure = builder.table(TransverseStructure, moved, place)
    return rest, None if structure is INVALID else structure

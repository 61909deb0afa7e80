"""What a ship has so far, and an example of what to add next."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from attrs import frozen

from hullcheck import Problem, Text
from hullcheck.results import Outline

_SECTION = """[[section]]
name = "midship"
x = 60
frame_spacing = 2500
plate = [
  { member = "bottom", from = [0, 0], to = [10, 0], thickness = 14, yield_stress = "A" },
  { member = "inner_bottom", from = [0, 1.5], to = [10, 1.5], thickness = 14, yield_stress = "A" },
  { member = "side", from = [10, 0], to = [10, 11], thickness = 13, yield_stress = "A" },
  { member = "deck", from = [0, 11], to = [10, 11], thickness = 14, yield_stress = "A", stiffener = "HP240x11", spacing = 700 },
]"""  # noqa: E501


@frozen
class Stage:
    name: str
    title: Text
    is_done: Callable[[Outline], object]
    example: str


def _has_particulars(outline: Outline) -> bool:
    given = outline.ship.particulars
    return all((given.length, given.breadth, given.depth, given.draught))


STAGES = (
    Stage(
        "ship",
        Text("Main particulars"),
        _has_particulars,
        'format = 1\n\n[ship]\nname = "My ship"\ntype = "oil_tanker"\n'
        "length = 120\nbreadth = 20\ndepth = 11\ndraught = 7.5\nspeed = 13",
    ),
    Stage("hull", Text("Hull form"), lambda outline: outline.ship.hull, '[hull]\noffsets = "hull.csv"'),
    Stage(
        "weight",
        Text("Weights"),
        lambda outline: outline.ship.weights or any(each.weights for each in outline.ship.conditions),
        '[[weight]]\nname = "light ship"\nmass = 3700\nfrom = 0\nto = 120\nvcg = 6.5',
    ),
    Stage(
        "tank",
        Text("Tanks"),
        lambda outline: outline.ship.tanks,
        '[[tank]]\nname = "3C"\nkind = "cargo"\nx = [50, 70]\ny = [-10, 10]\nz = [1.5, 11]\ndensity = 0.85',
    ),
    Stage(
        "condition",
        Text("Loading conditions"),
        lambda outline: outline.ship.conditions,
        '[[condition]]\nname = "full load"\nfill = { cargo = 0.98 }',
    ),
    Stage(
        "section",
        Text("Midship section"),
        lambda outline: outline.ship.sections,
        _SECTION,
    ),
    Stage(
        "structure",
        Text("Web frames and bulkheads"),
        lambda outline: outline.structure.transverse,
        '[[structure.floor]]\nthickness = 11\nyield_stress = "A"\nstiffener = "FB120x10"\n\n'
        '[[structure.bulkhead.plate]]\nthickness = 12\nyield_stress = "A"\nstiffener = "HP240x11"',
    ),
)


def stages(outline: Outline | None) -> list[dict[str, Any]]:
    return [
        {"name": each.name, "title": each.title, "example": each.example}
        | {"done": bool(outline and each.is_done(outline))}
        for each in STAGES
    ]


def faulty_tables(problems: Iterable[Problem]) -> set[str]:
    """The top-level tables of the ship file that these faults are in, as far as their places tell."""
    words = (re.match(r"\w+", each.place) for each in problems)
    return {word[0] for word in words if word} - {"ship", "format"}

"""What a ship has so far, and an example of what to add next."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from attrs import frozen

from hullcheck import Problem, Text
from hullcheck.results import Outline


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
        '[[section]]\nname = "midship"\nx = 60\nframe_spacing = 2500\n\n'
        '[[section.plate]]\nmember = "bottom"\nfrom = [0, 0]\nto = [10, 0]\nthickness = 14\n'
        'yield_stress = "AH32"\nstiffener = "HP240x11"\nspacing = 700',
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


def faulty_tables(problems: Iterable[Problem], ship: Path) -> set[str]:
    """The top-level tables of the ship file that these faults are in, as far as their places tell."""
    words = (re.match(r"\w+", each.place) for each in problems if Path(each.file or ship) == ship)
    return {word[0] for word in words if word} - {"ship", "format"}

"""The places outside the midship region at which IACS UR S11.3.2 requires a strength check."""

from collections.abc import Iterator
from typing import NamedTuple

from hullcheck import Recorder, Ship, Text
from hullcheck_hull_girder._extents import extent_of, midship_region
from hullcheck_hull_girder._inputs import Places, S11Rules, SectionRules


class _Place(NamedTuple):
    """`given` is false for a place that the ship file does not name.

    The ship can pass without a section there.
    """

    name: str
    title: str
    x: float | None
    given: bool


def check_required_sections(
    ship: Ship, places: Places, rule: SectionRules, rules: S11Rules, out: Recorder
) -> None:
    region, reach = midship_region(ship, rules.midship), rule.reach * ship.length
    extents = [(each.name, *extent_of(each, ship.sections, region)) for each in ship.sections]
    for place in _places(ship, places, rule):
        title = Text("Section at {place}", place=place.title)
        if place.x is None:
            reason = Text(
                "Give its x as `hull_girder.places.{key}`, and add a section there.", key=place.name
            )
        elif any(start - reach <= place.x <= end + reach for _, start, end in extents):
            out.value(
                "required_section", place.x, "m", title=title, clause=rules.end_clause, subject=place.name
            )
            continue
        else:
            reason = Text("No section covers x = {x:.1f} m. Add one there.", x=place.x)
        out.not_assessed(
            "required_section",
            reason,
            title=title,
            clause=rules.end_clause,
            subject=place.name,
            advisory=not place.given,
        )


def _places(ship: Ship, places: Places, rule: SectionRules) -> Iterator[_Place]:
    engine_room, cargo = places.engine_room, places.cargo_front
    yield _Place(
        "engine_room", Text("the forward end of the engine room"), engine_room, engine_room is not None
    )
    foremost = max((tank.x[1] for tank in ship.tanks if tank.kind == "cargo"), default=None)
    title = Text("the forward end of the foremost hold")
    yield _Place("cargo_front", title, foremost if cargo is None else cargo, cargo is not None)
    for x in dict.fromkeys(places.changes):
        yield _Place(f"x = {x:g} m", Text("a change of the structure"), x, True)
    for share in rule.quarter_lengths if places.large_deck_openings else ():
        yield _Place(f"{share:g}L", Text("a quarter length"), ship.aft_end + share * ship.length, True)

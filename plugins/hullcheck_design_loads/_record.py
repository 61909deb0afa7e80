"""What `design_loads` records."""

from collections.abc import Mapping

import numpy as np

from hullcheck import Floats, Recorder, Ship, Text
from hullcheck_design_loads._cargo import Tanks
from hullcheck_design_loads._formulas import PRESSURE, particular
from hullcheck_design_loads._method_two import MethodTwo
from hullcheck_design_loads._sea import Sea

METHODS = {"method 1": Text("method 1"), "method 2": Text("method 2"), "direct": Text("direct")}
POINTS = {
    "baseline": Text("baseline"),
    "bottom": Text("bottom"),
    "bilge": Text("bilge"),
    "waterline": Text("waterline"),
    "side_top": Text("side_top"),
    "deck": Text("deck"),
}
POINT_TITLES = {
    "baseline": Text("Baseline"),
    "bottom": Text("Bottom"),
    "bilge": Text("Bilge"),
    "waterline": Text("Waterline"),
    "side_top": Text("Top of the side"),
    "deck": Text("Deck"),
}


def record_cargo(tanks: Tanks, out: Recorder) -> None:
    title = Text("Pressure at the tank's bottom")
    for space in tanks.spaces:
        pressure = tanks.at_bottom(space)
        out.value("cargo_pressure", pressure, title=title, clause=tanks.rule.clause, subject=space.tank.name)


def record_sea(ship: Ship, sea: Sea, case: str, clause: str, out: Recorder) -> None:
    """One method's pressures amidships, at full load and the scantling draught."""
    for point, pressure in sea.points(particular(ship, "draught"), "full").items():
        title = Text("Sea pressure amidships")
        out.value("sea_pressure", pressure, title=title, clause=clause, case=case, subject=POINTS[point])
    girth, y, z = midship_outline(ship)
    pressures = sea.shell(ship.amidships, y, z, ship.draught, "full")
    title = Text("Sea pressure around the midship section, from the keel")
    out.curve("girth_pressure", girth, pressures, PRESSURE, title=title, clause=clause, case=case)


def midship_outline(ship: Ship) -> tuple[Floats, Floats, Floats]:
    """The girth, y and z of points on the rectangle of B and D, on which the rule gives its pressures."""
    half = ship.breadth / 2
    heights = np.union1d(np.linspace(0, ship.draught, 17), np.linspace(ship.draught, ship.depth, 17))
    girth = np.concatenate([np.linspace(0, half, 17)[:-1], half + heights])
    return girth, np.minimum(girth, half), np.maximum(girth - half, 0)


def record_method_two(method: MethodTwo, levels: Mapping[float, Sea], out: Recorder) -> None:
    """Record method 2's coefficients, its pressures at each probability level, and their curves along the ship."""
    ship, clause = method.ship, method.rule.clause
    draught = particular(ship, "draught")
    for name, value, title in (
        ("roll_coefficient", method.roll_coefficient("full"), Text("Roll coefficient c")),
        ("roll_angle", method.roll_angle("full"), Text("Roll angle")),
        ("wetted_freeboard", method.wetted_freeboard(draught), Text("Height kf")),
    ):
        out.value(name, value, title=title, clause=clause)
    for probability, sea in levels.items():
        for point, pressure in sea.points(draught, "full").items():
            title, case = (
                Text("Sea pressure amidships by method 2"),
                f"{probability:.0e}".replace("e-0", "e-"),
            )
            out.value(
                "level_pressure", pressure, title=title, clause=clause, case=case, subject=POINTS[point]
            )
    _record_lengthwise(method, levels[method.settings.probability], out)
    _record_assumptions(method, out)


def _record_lengthwise(method: MethodTwo, sea: Sea, out: Recorder) -> None:
    ship, clause = method.ship, method.rule.clause
    x, half = ship.aft_end + np.linspace(0, ship.length, 101), ship.breadth / 2
    for name, factors, title in (
        ("end_factor", method.end_factor(x), Text("Factor ks")),
        ("bottom_factor", method.bottom_factor(x), Text("Factor lf")),
        ("deck_factor", method.deck_factor(x), Text("Factor Ai")),
    ):
        out.curve(name, x, factors, "", title=title, clause=clause)
    places = {
        "bottom": (0, 0),
        "bilge": (half, 0),
        "waterline": (half, ship.draught),
        "side_top": (half, ship.depth),
    }
    pressures = {point: sea.shell(x, y, z, ship.draught, "full") for point, (y, z) in places.items()}
    pressures["deck"] = sea.deck(x, ship.draught, "full")
    title, case = Text("Sea pressure along the length"), METHODS["method 2"]
    for point, along in pressures.items():
        out.curve(
            "sea_pressure", x, along, PRESSURE, title=title, clause=clause, case=case, subject=POINTS[point]
        )


def _record_assumptions(method: MethodTwo, out: Recorder) -> None:
    settings, rule = method.settings, method.rule
    if settings.deck_factor_aft is None:
        at, factor = rule.deck.factors[-1]
        text = Text(
            "In method 2, Ai stays {factor:g} aft of {at:g}L from the bow. `deck_factor_aft` overrides it.",
            factor=factor,
            at=at,
        )
        out.assume(text, rule.clause)
    if not settings.coaming_height:
        text = Text(
            "In method 2, the deck has no hatch, so df is D − d, and H is not below 0. "
            "`coaming_height` adds a coaming."
        )
        out.assume(text, rule.clause)
    if settings.side_gradient is None:
        text = Text(
            "In method 2, the pressure above the waterline falls by {gradient:g}·f/{level:g} kN/m² per metre, as "
            "printed. `side_gradient` overrides it.",
            gradient=rule.side_gradient,
            level=rule.reference_level,
        )
        out.assume(text, rule.clause)

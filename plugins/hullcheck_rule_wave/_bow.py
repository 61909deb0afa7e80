"""The waterplane and the bow's flare, which IACS UR S11A's waves depend on: as given, or from the hull."""

import numpy as np

from hullcheck import Floats, Hull, InputError, MissingInput, Quantity, Recorder, Ship, Text
from hullcheck_rule_wave import _formulas as formulas
from hullcheck_rule_wave._curves import dimension
from hullcheck_rule_wave._inputs import Bow, S11ARules, S11ASettings


def require_figures(ship: Ship, settings: S11ASettings, rules: S11ARules, out: Recorder) -> None:
    """Without a hull, name every missing figure. This is recorded as a check, so that the terminal shows it."""
    if ship.hull or (settings.bow and settings.waterplane_coefficient):
        return
    waterplane = Text("`waterplane_coefficient` in [rule_wave]")
    bow = Text(
        "[rule_wave.bow] with `deck_area` and `waterplane_area` (m², both sides, forward of {share:g}L) "
        "and `freeboard` (m, at the fore end)",
        share=1 - rules.nonlinear.bow_share,
    )
    figures = waterplane if settings.bow else bow
    if not (settings.bow or settings.waterplane_coefficient):
        figures = Text("{first}, and {second}", first=waterplane, second=bow)
    reason = Text("The wave loads need the hull's form. Add a [hull], or else {figures}.", figures=figures)
    out.not_assessed("bow", reason, title=Text("Bow flare coefficient"), clause=rules.moment_clause)
    raise MissingInput(reason)


def waterplane_coefficient(ship: Ship, given: float | None) -> Quantity:
    """C_W (S11A.1.2.1)."""
    if given:
        return Quantity(given, source="rule_wave.waterplane_coefficient")
    hull = _hull(ship)
    area = _area(hull, hull.immersed(hull.x, ship.draught)[1], hull.x[0])
    if not area > 0:
        raise InputError("the hull has no waterplane at this draught", place="ship.draught")
    terms = {"L": dimension(ship, "length"), "B": dimension(ship, "breadth")}
    return formulas.WATERPLANE_COEFFICIENT.derive(A_W=Quantity(area, "m²", Text("From the hull")), **terms)


def flare_coefficient(ship: Ship, bow: Bow | None, rules: S11ARules, out: Recorder) -> Quantity:
    """f_Bow (S11A.2.3.2)."""
    share, clause = rules.nonlinear.bow_share, rules.moment_clause
    if bow:
        names = ("deck_area", "waterplane_area", "freeboard")
        numbers = [(getattr(bow, name), f"rule_wave.bow.{name}") for name in names]
    else:
        numbers = [(number, Text("From the hull")) for number in _measure_bow(ship, share, clause, out)]
        out.assume(
            Text(
                "The top of the hull's lines is taken as the uppermost deck at the bow. If there is a "
                "forecastle above it, give `rule_wave.bow`."
            ),
            clause,
        )
    deck, waterplane, freeboard = (
        Quantity(number, unit, source)
        for (number, source), unit in zip(numbers, ("m²", "m²", "m"), strict=True)
    )
    return formulas.FLARE_COEFFICIENT.derive(
        rules, A_DK=deck, A_WL=waterplane, L=dimension(ship, "length"), z_f=freeboard
    )


def _measure_bow(ship: Ship, share: float, clause: str, out: Recorder) -> tuple[float, float, float]:
    hull, start = _hull(ship), ship.lpp - share * ship.length
    tops = np.array([station.z.max() for station in hull.stations])
    freeboard = float(np.interp(ship.lpp, hull.x, tops)) - ship.draught
    short = Text("The hull's lines do not reach the deck at the bow. Add `rule_wave.bow`.")
    if freeboard <= 0:
        raise MissingInput(short)
    # Lines that end below the deck underestimate the flare, and so the sagging moment.
    if freeboard + ship.draught < 0.98 * (ship.particulars.depth or 0):
        out.not_assessed("bow", short, title=Text("Bow flare coefficient"), clause=clause)
    plan = np.array([2 * station.y[station.z > ship.draught].max(initial=0) for station in hull.stations])
    waterplane = hull.immersed(hull.x, ship.draught)[1]
    return _area(hull, np.maximum(plan, waterplane), start), _area(hull, waterplane, start), freeboard


def _hull(ship: Ship) -> Hull:
    assert ship.hull, "`require_figures` comes first"
    return ship.hull


def _area(hull: Hull, breadths: Floats, start: float) -> float:
    """The area of a plan with these breadths at the stations, from `start` forward."""
    x = np.r_[start, hull.x[hull.x > start]]
    return float(np.trapezoid(np.interp(x, hull.x, breadths), x))

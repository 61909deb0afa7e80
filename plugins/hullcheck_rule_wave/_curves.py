"""What both sets of wave formulas share: the positions along the ship, and how their loads are recorded."""

from collections.abc import Iterable

import numpy as np

from hullcheck import Floats, Quantity, Recorder, Ship, Text
from hullcheck.loads import Envelope

_INTERVALS = 40

TITLES = {
    "moment_hog": Text("Wave moment, hogging"),
    "moment_sag": Text("Wave moment, sagging"),
    "shear_positive": Text("Wave shear, positive"),
    "shear_negative": Text("Wave shear, negative"),
}


def positions(ship: Ship, knots: Iterable[float]) -> tuple[Floats, Floats]:
    """x and x/L at equal steps and at every knot. The points extend aft to the aft perpendicular."""
    shares = np.unique(np.round([*np.linspace(0, 1, _INTERVALS + 1), *knots], 9))
    x = ship.lpp - (1 - shares) * ship.length
    return (np.r_[0, x], np.r_[0, shares]) if x[0] > 0 else (x, shares)


def dimension(ship: Ship, name: str) -> Quantity:
    """One of the main dimensions in metres, as a term of a formula."""
    return Quantity(getattr(ship, name), "m", f"ship.{name}")


def record_envelope(out: Recorder, envelope: Envelope, moment_clause: str, shear_clause: str) -> None:
    for name, values, unit, clause in (
        ("moment_hog", envelope.moment_max, "kN·m", moment_clause),
        ("moment_sag", envelope.moment_min, "kN·m", moment_clause),
        ("shear_positive", envelope.shear_max, "kN", shear_clause),
        ("shear_negative", envelope.shear_min, "kN", shear_clause),
    ):
        out.curve(name, envelope.x, values, unit, title=TITLES[name], clause=clause)

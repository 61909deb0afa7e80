"""Finds main dimensions that contradict the rest of the ship, and make it seem stronger than it is.

These inputs are valid, so the run continues, but it cannot pass.
"""

from collections.abc import Iterator

import numpy as np

from hullcheck._model.results import Check
from hullcheck._model.ship import Ship
from hullcheck._model.text import Text

# A rule length is at least 96% of the waterline length. A bulb at the surface can make the waterline longer.
_OF_LPP, _OF_WATERLINE = 0.95, 0.94
# The wave moment is proportional to B and to Cb. This allows for rounded figures and for appendages.
_ROUNDING = 0.025
_MARGIN = 0.05


def check_consistency(ship: Ship) -> list[Check]:
    title = Text("Agreement of the main dimensions with the ship")
    return [
        Check(id="ship.consistent", subject=subject, title=title, status="not_assessed", reason=reason)
        for subject, reason in (*_length(ship), *_breadth(ship), *_block_coefficient(ship), *_depth(ship))
    ]


def _length(ship: Ship) -> Iterator[tuple[str, str]]:
    given = ship.particulars
    if given.length is None:
        return
    least = _OF_LPP * ship.lpp
    if ship.hull and given.draught:
        wet = ship.hull.x[ship.hull.immersed(ship.hull.x, given.draught)[1] > 0]
        least = max(least, _OF_WATERLINE * np.ptp(wet)) if wet.size else least
    if given.length < least:
        yield (
            "L",
            Text(
                "The rule length, {length:g} m, is too short for this ship's waterline.", length=given.length
            ),
        )


def _breadth(ship: Ship) -> Iterator[tuple[str, str]]:
    """Flare may be wider than B, so only the ship up to its waterline counts."""
    given = ship.particulars
    if not (given.breadth and given.draught):
        return
    sides = [plate for section in ship.sections for plate in section.plates if plate.member == "side"]
    widths = [2 * y for plate in sides for y, z in (plate.start, plate.end) if z <= given.draught]
    if ship.hull:
        widths.append(float(ship.hull.immersed(ship.hull.x, given.draught)[1].max()))
    if (width := max(widths, default=0.0)) > (1 + _ROUNDING) * given.breadth:
        reason = Text(
            "B is given as {given:g} m, but the hull or a section is {width:.2f} m wide. Correct `ship.breadth`.",
            given=given.breadth,
            width=width,
        )
        yield "B", reason


def _block_coefficient(ship: Ship) -> Iterator[tuple[str, str]]:
    given = ship.particulars
    if ship.hull and given.block_coefficient and given.length and given.breadth and given.draught:
        # The stated Cb may be based on L or on Lpp.
        of_hull = ship.hull.volume_below(given.draught) / (
            max(given.length, ship.lpp) * given.breadth * given.draught
        )
        if given.block_coefficient < (1 - _ROUNDING) * of_hull:
            yield (
                "Cb",
                Text(
                    "Cb is given as {given:.3f}, but the hull's is {hull:.3f}.",
                    given=given.block_coefficient,
                    hull=of_hull,
                ),
            )


def _depth(ship: Ship) -> Iterator[tuple[str, str]]:
    """The deck edge must not be above the ship's depth, or above the top of the hull if that is higher."""
    for section in ship.sections if ship.particulars.depth else ():
        heights = [
            z for plate in section.plates if plate.member == "deck" for _, z in (plate.start, plate.end)
        ]
        top = ship.depth
        if ship.hull:
            top = max(
                top, float(np.interp(section.x, ship.hull.x, [each.z.max() for each in ship.hull.stations]))
            )
        elif ship.particulars.length and abs(section.x - ship.amidships) > ship.length / 5:
            continue  # Without a hull, the sheer is not known.
        if heights and min(heights) > (1 + _MARGIN) * top:
            reason = Text(
                "The deck of the section {name} is at z = {z:g} m, above the ship's depth there, {depth:.4g} m.",
                name=section.name,
                z=min(heights),
                depth=top,
            )
            yield section.name, reason

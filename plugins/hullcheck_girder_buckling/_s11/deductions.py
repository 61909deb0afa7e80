"""The standard deductions of IACS UR S11.5.2.1."""

import numpy as np
from attrs import evolve

from hullcheck import Floats
from hullcheck.structure import Panels, Stiffeners
from hullcheck_girder_buckling._elements import Flags
from hullcheck_girder_buckling._inputs import Deductions


def net_panels(panels: Panels, rule: Deductions) -> Panels:
    """Curved plating counts as horizontal if any part of it is horizontal."""
    half_turn = np.degrees(1000 * np.diff(panels.distance)[:, 0] / (2 * panels.radius))
    return panels.net(_deduction(panels, panels.thickness, [0, 1], _slope(panels) - half_turn, rule))


def net_stiffeners(bars: Stiffeners, rule: Deductions) -> Stiffeners:
    """A web or flange loses a fraction of its own thickness.

    Both its faces are in the space on the stiffener's side.
    """
    slope = _slope(bars)
    web = bars.net(_deduction(bars, bars.web_thickness, [0, 0], 90 - slope, rule))
    flange = bars.net(_deduction(bars, bars.flange_thickness, [0, 0], slope, rule))
    return evolve(
        bars.net(_deduction(bars, bars.thickness, [0, 1], slope, rule)),
        web_thickness=web.web_thickness,
        flange_thickness=flange.flange_thickness,
    )


def _slope(rows: Panels | Stiffeners) -> Floats:
    """The slope of the plating to the horizontal, in degrees."""
    return np.degrees(np.arctan2(np.abs(rows.normal[:, 1]), np.abs(rows.normal[:, 2])))


def _wet(rows: Panels | Stiffeners, rule: Deductions) -> Flags:
    """Without an `exposure`, every face is wet except the outside of the shell and the deck."""
    outside = (rows.contents == "sea") | ((rows.contents == "atmosphere") & (rows.member == "deck")[:, None])
    outside &= (rows.contents == "sea") | (rows.normal[:, [2]] * (1, -1) > 0)
    return np.where(rows.exposure == "", ~outside, np.isin(rows.exposure, rule.wet))


def _deduction(
    rows: Panels | Stiffeners, thickness: Floats, faces: list[int], slope: Floats, rule: Deductions
) -> Floats:
    wet = _wet(rows, rule)[:, faces].sum(axis=1)
    dry_bulk = (rows.exposure[:, faces] == "dry_bulk").any(axis=1)
    row = np.where(wet > 0, wet + (slope <= rule.slope + 1e-9), dry_bulk)
    share, least, greatest = np.array([(0.0, 0.0, 0.0), *rule.rows])[row].T
    return np.clip(share * thickness, least, greatest)

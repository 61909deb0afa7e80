"""Converts a floating condition into the inputs of the hydrodynamics: wetted hull, masses and roll."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from hullcheck import Hull, Section, Ship, Station, Text
from hullcheck.loads import Distribution, Floating
from hullcheck.mechanics.sections import properties
from hullcheck_direct_wave._hydro.arrays import Complexes, Floats, midpoints
from hullcheck_direct_wave._hydro.contours import Strips, WetHull
from hullcheck_direct_wave._hydro.girder import Masses
from hullcheck_direct_wave._hydro.lateral import Roll
from hullcheck_direct_wave._hydro.sections import Panels
from hullcheck_direct_wave._inputs import RollRules, Settings

_CELLS_TO_THE_LENGTH = 100
_TOLERANCE = 1e-6  # m


def wet_hull(hull: Hull, floating: Floating) -> WetHull:
    return WetHull(hull.x, partial(section_at, hull), lambda x: float(waterline(floating, np.asarray(x))))


def waterline(floating: Floating, x: Floats) -> Floats:
    return np.interp(x, floating.x, floating.waterline)


def section_at(hull: Hull, x: float) -> Complexes:
    """The half section y + iz, with the breadth at each height linear between the stations.

    One breadth at each height cannot describe a tunnel or twin skegs. There, the nearer station is used.
    """
    after = int(np.clip(np.searchsorted(hull.x, x), 1, len(hull.x) - 1))
    neighbours = hull.stations[after - 1], hull.stations[after]
    if any(map(_turns_down, neighbours)):
        nearer = min(neighbours, key=lambda station: abs(station.x - x))
        return nearer.y + 1j * nearer.z
    levels = np.union1d(*(station.z for station in neighbours))[:, None]
    _, breadths = hull.immersed(x, levels + np.array([-_TOLERANCE, _TOLERANCE]))
    return (breadths / 2 + 1j * levels).ravel()


def _turns_down(station: Station) -> bool:
    """Whether the section turns downwards.

    Noise in a flat bottom, the deck's camber and a bulwark do not count.
    """
    hull_side = station.z[: np.argmax(station.z) + 1]
    return bool((np.maximum.accumulate(hull_side) - hull_side).max() > 0.02 * np.ptp(station.z))


def strip_error(hull: Hull, floating: Floating, strips: Strips) -> float:
    """The relative error of the strips in volume or in waterplane area, whichever is greater."""
    panels, x = Panels.between(strips.nodes), np.linspace(hull.x[0], hull.x[-1], 1001)
    per_metre = (
        panels.integral(panels.y, panels.normal_y),
        panels.integral(np.ones_like(panels.y), -panels.normal_z),
    )
    exact = np.trapezoid(hull.immersed(x, waterline(floating, x)), x)
    return float(np.abs(np.real(per_metre) @ np.diff(strips.edges) / exact - 1).max())


def cuts_along(ship: Ship, stations: Floats, floating: Floating, x: float) -> Floats:
    """Where loads are found: each hundredth of L, `x`, and the ends of the hull and its weights."""
    spans = [stations, *(mass.spread.x for mass in floating.masses)]
    aft, fore = min(span[0] for span in spans), max(span[-1] for span in spans)
    step = ship.length / _CELLS_TO_THE_LENGTH
    counts = np.arange(np.ceil((aft - ship.amidships) / step), (fore - ship.amidships) / step)
    cuts = np.unique(np.append(ship.amidships + step * counts, [aft, fore, x]))
    return cuts[np.diff(cuts, prepend=-np.inf) > _TOLERANCE]


def neutral_axes(sections: Sequence[Section]) -> Floats:
    """A row for each section, from aft: its x, and the height of its neutral axis above the baseline."""
    return np.array(sorted((section.x, properties(section).neutral_axis) for section in sections))


def masses_of(floating: Floating, cuts: Floats, assumed_height: float) -> Masses:
    """A weight without `vcg` is taken at `assumed_height` above the baseline."""
    in_cells = np.array([np.diff(_mass_aft_of(mass.spread, cuts)) for mass in floating.masses])
    heights = np.array([assumed_height if mass.vcg is None else mass.vcg for mass in floating.masses])
    z = heights[:, None] - waterline(floating, midpoints(cuts))
    return Masses(cuts, in_cells.sum(axis=0), (in_cells * z).sum(axis=0), (in_cells * z**2).sum(axis=0))


def _mass_aft_of(spread: Distribution, cuts: Floats) -> Floats:
    grid = np.union1d(spread.x, cuts).astype(np.float64)
    start, end = spread.on_intervals(grid)
    return np.interp(cuts, grid, np.append(0, np.cumsum(np.diff(grid) * (start + end) / 2)))


def roll_of(
    ship: Ship, settings: Settings, rules: RollRules, floating: Floating, strips: Strips, masses: Masses
) -> tuple[Roll, list[Text]]:
    """The roll's radius, GM and damping (GD05 2.3.3), and what had to be assumed for them."""
    assumed = []
    radius = settings.roll_radius
    if radius is None:
        ballast = floating.kind == "ballast"
        if floating.kind is None:
            ballast = floating.draught < rules.ballast_below * ship.draught
            assumed.append(
                Text(
                    "For the roll radius, a loading condition without `kind` counts as ballast below "
                    "{share:.0%} of the scantling draught. To change the radius, set "
                    "`direct_wave.roll_radius`.",
                    share=rules.ballast_below,
                )
            )
        radius = ship.breadth * (rules.radius_ballast if ballast else rules.radius_full)
    height = settings.metacentric_height or floating.gm
    if height is None:
        free_surfaces = sum(mass.free_surface for mass in floating.masses) / masses.total
        estimate = _metacentre(strips) - masses.centre_z - free_surfaces
        height = max(estimate, rules.metacentric_height * ship.breadth)
        assumed.append(
            Text(
                "Where a weight has no `vcg`, GM for rolling follows from the assumed heights, and is at "
                "least {share:g}·B. To change it, set `direct_wave.metacentric_height`.",
                share=rules.metacentric_height,
            )
        )
    return Roll(radius, height, settings.roll_damping or rules.damping), assumed


def _metacentre(strips: Strips) -> float:
    """The height of the transverse metacentre above the waterline."""
    panels, lengths = Panels.between(strips.nodes), np.diff(strips.edges)
    area, moment = (panels.integral(each, panels.normal_y).real for each in (panels.y, panels.y * panels.z))
    inertia = -panels.integral(panels.y**2, panels.normal_z).real
    return float((moment + inertia) @ lengths / (area @ lengths))

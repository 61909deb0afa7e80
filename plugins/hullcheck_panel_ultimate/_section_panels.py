"""The stiffened panels of a section, under the hull girder's stresses and the design pressures."""

from collections.abc import Iterator, Sequence

import attrs
import numpy as np

from hullcheck import Floats, Recorder, Ship, Text
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck.mechanics.sections import SectionStresses, stiffener_direction
from hullcheck.panels import StiffenedPanels
from hullcheck.pressures import DesignPressures
from hullcheck_panel_ultimate._inputs import Rules, Settings
from hullcheck_panel_ultimate._loaded import NO_PRESSURE, Flags, LoadedPanels
from hullcheck_panel_ultimate._strips import Strip, strips

_MM = 1000
_PROBE = 0.05
"""How far off a plate, in m, to look for a tank."""
_OUTWARD = {"bottom": (0.0, -1.0), "bilge": (1.0, -1.0), "side": (1.0, 0.0), "deck": (0.0, 1.0)}


def _panels(found: Sequence[Strip], span: float, settings: Settings) -> StiffenedPanels:
    """Where plate and longitudinal are of different steels, both count as the weaker."""
    plates = [strip.plate for strip in found]
    return StiffenedPanels.of(
        [strip.profile for strip in found],
        length=span,
        breadth=[round(_MM * strip.breadth, 1) for strip in found],
        thickness=[plate.thickness for plate in plates],
        yield_stress=[min(plate.yield_stress, plate.stiffener_yield_stress or np.inf) for plate in plates],
        sniped=[plate.member in settings.sniped for plate in plates],
    )


def _within_one_tank(ship: Ship, x: float, foot: Floats, web: Floats) -> Flags:
    """A girder or a stringer with the same liquid on both faces carries no pressure."""
    y, z = np.array([foot - _PROBE * web, foot + _PROBE * web]).T
    within = np.zeros(len(foot), bool)
    for tank in ship.tanks:
        if tank.x[0] <= x <= tank.x[1]:
            within |= TankSpace.of(tank, ship).contains(x, y, z).all(axis=1)
    return within


def _pressures(ship: Ship, x: float, found: Sequence[Strip], design: DesignPressures) -> Floats:
    """A row for the plate side and one for the stiffeners', each alone: the greater of sea and tank."""
    foot = np.array([strip.foot for strip in found])
    web = np.array([stiffener_direction(strip.plate, strip.distance) for strip in found])
    member = np.array([strip.plate.member for strip in found])
    outward = np.array([_OUTWARD.get(each, (0.0, 0.0)) for each in member])
    sea = np.zeros(len(found))
    shell = outward.any(axis=1) & (member != "deck")
    sea[shell] = design.sea(x, foot[shell, 0], foot[shell, 1], ship.draught, "full")
    sea[member == "deck"] = design.deck(x, ship.draught, "full")

    submerged = _within_one_tank(ship, x, foot, web) & ~outward.any(axis=1)

    def on_side(normal: Floats) -> Floats:
        wetted = np.sum(normal * outward, axis=1) > 0
        y, z = (foot + _PROBE * normal).T
        # The section stands for both sides of the ship, whose tanks may differ.
        return np.max([design.tank(x, y, z), design.tank(x, -y, z), np.where(wetted, sea, 0)], axis=0)

    return np.where(submerged, 0.0, [on_side(-web), -on_side(web)])


def section_panels(
    ship: Ship,
    stresses: SectionStresses,
    design: DesignPressures | None,
    settings: Settings,
    rules: Rules,
    out: Recorder,
) -> Iterator[LoadedPanels]:
    section, cases = stresses.section, list(stresses.moments)
    found = list(strips(section))
    if not (found and cases):
        return
    if section.frame_spacing is None:
        out.not_assessed(
            "span",
            Text("Add `frame_spacing` to the section {name}.", name=section.name),
            title=Text("Span of the longitudinals"),
            clause=rules.paper,
            subject=section.name,
        )
        return
    out.assume(
        Text(
            "A section's panels take the greater compression of hogging and sagging in each case. Their pressure "
            "is an envelope, whatever the case's fills: a full tank or the sea on one side, and nothing on the "
            "other. The compression across them is {across:g} N/mm²; set `panel_ultimate.compression_y`.",
            across=settings.compression_y,
        )
    )
    heights = np.array([strip.heights for strip in found])
    compression = np.array([-stresses.normal(case, heights).min(axis=(0, 2)) for case in cases])
    shear = np.array(
        [[stresses.shear(case, strip.number, *strip.reach) for strip in found] for case in cases]
    )
    if design:
        pressures = _pressures(ship, section.x, found, design)
    else:
        pressures = np.outer(settings.pressures, np.ones(len(found)))
    side, case, row = np.indices((len(pressures), len(cases), len(found))).reshape(3, -1)
    yield LoadedPanels(
        origin=section.name,
        panels=attrs.evolve(
            _panels(found, section.frame_spacing, settings).take(row), pressure=pressures[side, row]
        ),
        name=np.array([strip.name for strip in found])[row],
        member=np.array([strip.plate.member for strip in found])[row],
        stiffener=np.array([strip.profile.name for strip in found])[row],
        case=np.array(cases)[case],
        below_deck=((ship.particulars.depth or np.nan) - heights.max(axis=1))[row],
        compression_x=compression[case, row],
        compression_y=np.full(len(row), settings.compression_y),
        shear=shear[case, row],
        pressure_source=Text("a full tank or the sea, on one side alone")
        if design
        else "panel_ultimate.pressure",
        doubts={NO_PRESSURE: np.full(len(row), design is None and settings.pressure is None)},
    )

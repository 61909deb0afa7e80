"""The stiffened panels of a section, under the hull girder's stresses and the design pressures."""

from collections.abc import Iterator

import attrs
import numpy as np

from hullcheck import Floats, Recorder, Section, Ship, Text
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck.mechanics.sections import SectionStresses
from hullcheck.panels import StiffenedPanels
from hullcheck.pressures import DesignPressures, greatest_density
from hullcheck.structure import Panels, Stiffeners, Structure
from hullcheck_panel_ultimate._inputs import Rules, Settings
from hullcheck_panel_ultimate._loaded import NO_PRESSURE, LoadedPanels

_OFFSET = 0.05
"""How far off the plating a tank's pressure is read, in m."""
_TOLERANCE = 0.02
"""Plating that ends this close to a longitudinal, in m, is beside it."""


def _with_section(structure: Structure, ship: Ship, section: Section) -> Structure:
    """The structure with the scantlings that the stresses are on. Some rules work on a net section."""
    if section in ship.sections:
        return structure
    others = (each for each in ship.sections if each.name != section.name)
    return Structure(attrs.evolve(ship, sections=(section, *others), structure=None))


def _breadths(plating: Panels, bars: Stiffeners) -> Floats:
    """The wider bay. A curved strake next to the longitudinal's own is no bay of it."""
    foot = bars.centre[:, None]
    touching = ((plating.low - _TOLERANCE <= foot) & (foot <= plating.high + _TOLERANCE)).all(axis=2)
    beside = touching & (bars.panels[:, :, None] == plating.panel).any(axis=1)
    counted = beside & (np.isinf(plating.radius) | (bars.plate[:, None] == plating.plate))
    widest = np.where(counted, plating.flat_breadth, 0).max(axis=1)
    return np.where(widest > 0, widest, bars.widest)


def _panels(plating: Panels, bars: Stiffeners, settings: Settings) -> StiffenedPanels:
    """Where plate and longitudinal are of different steels, both count as the weaker."""
    return StiffenedPanels(
        length=bars.span,
        breadth=_breadths(plating, bars).round(1),
        thickness=bars.thickness,
        yield_stress=np.minimum(bars.yield_stress, bars.plate_yield_stress),
        kind=bars.kind,
        web_height=bars.web_height,
        web_thickness=bars.web_thickness,
        flange_breadth=bars.flange_breadth,
        flange_thickness=bars.flange_thickness,
        sniped=np.isin(bars.member, settings.sniped),
        pressure=np.zeros(len(bars)),
    )


def _names(section: Section, bars: Stiffeners) -> list[str]:
    """The plate's name or number, and the longitudinal's number on it."""
    numbers = np.arange(len(bars)) - np.searchsorted(bars.plate, bars.plate) + 1
    return [
        f"{section.plates[plate].name or plate + 1}/{number}"
        for plate, number in zip(bars.plate.tolist(), numbers.tolist(), strict=True)
    ]


def _bays(plating: Panels, bars: Stiffeners) -> tuple[Floats, Floats]:
    """For each longitudinal, where its two bays begin and end along its plate, and the heights of their middles."""
    start, end = plating.distance.T
    foot = bars.distance[:, None]
    beside = (
        (bars.plate[:, None] == plating.plate) & (start - _TOLERANCE <= foot) & (foot <= end + _TOLERANCE)
    )
    rows = np.column_stack(
        [np.where(beside, start, np.inf).argmin(axis=1), np.where(beside, end, -np.inf).argmax(axis=1)]
    )
    return plating.distance[rows, [0, 1]], plating.centre[rows, 2]


def _face_pressures(ship: Ship, x: float, bars: Stiffeners, design: DesignPressures) -> Floats:
    """On the stiffeners' face and on the other, each alone. Plating inside one tank has none."""
    y, z = bars.centre[:, 1:].T
    upward = np.outer(bars.normal[:, 2], [1, -1])
    pressure = np.zeros(upward.shape)
    row, face = np.nonzero(bars.contents == "sea")
    pressure[row, face] = design.sea(x, y[row], z[row], ship.draught, "full")
    weather_deck = (bars.member == "deck")[:, None] & (bars.contents == "atmosphere") & (upward > 0)
    pressure[weather_deck] = design.deck(x, ship.draught, "full")
    for tank in ship.tanks:
        if (wetted := bars.tank == tank.name).any():
            heights = (z[:, None] + _OFFSET * upward)[wetted]
            # A cambered deck can lie above the top that the ship file gives its tank.
            top = np.maximum(TankSpace.of(tank, ship).top, heights)
            pressure[wetted] = design.liquid(greatest_density(tank, ship).value, top, heights)
    pressure[(bars.tank[:, 0] == bars.tank[:, 1]) & (bars.tank[:, 0] != "")] = 0
    return pressure


def _pressures(
    ship: Ship, structure: Structure, section: Section, bars: Stiffeners, design: DesignPressures
) -> Floats:
    """A row for the plate side and one for the stiffeners'.

    Each is the greatest of both sides of the ship and, where tanks end at the section, of both tanks.
    """
    every, x = structure.stiffeners, section.x
    copies = every.take(np.isin(every.part, bars.part) & (every.low[:, 0] <= x) & (x <= every.high[:, 0]))
    greatest = np.zeros((len(bars), 2))
    np.maximum.at(greatest, np.searchsorted(bars.part, copies.part), _face_pressures(ship, x, copies, design))
    return np.array([greatest[:, 1], 0 - greatest[:, 0]])


def section_panels(
    ship: Ship,
    structure: Structure,
    stresses: SectionStresses,
    design: DesignPressures | None,
    settings: Settings,
    rules: Rules,
    out: Recorder,
) -> Iterator[LoadedPanels]:
    section, cases = stresses.section, list(stresses.moments)
    if not (cases and any(plate.longitudinals for plate in section.plates)):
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
    structure = _with_section(structure, ship, section)
    plating, bars = structure.of_section(section.name)
    ends, middles = _bays(plating, bars)
    heights = np.column_stack([middles, bars.centre[:, 2]])
    compression = np.array([-stresses.normal(case, heights).min(axis=(0, 2)) for case in cases])
    places = list(zip(bars.plate.tolist(), *ends.T.tolist(), strict=True))
    shear = np.array([[stresses.shear(case, *place) for place in places] for case in cases])
    if design:
        pressures = _pressures(ship, structure, section, bars, design)
    else:
        pressures = np.outer(settings.pressures, np.ones(len(bars)))
    side, case, row = np.indices((len(pressures), len(cases), len(bars))).reshape(3, -1)
    yield LoadedPanels(
        origin=section.name,
        panels=attrs.evolve(_panels(plating, bars, settings).take(row), pressure=pressures[side, row]),
        name=np.array(_names(section, bars))[row],
        member=bars.member[row],
        stiffener=bars.profile[row],
        case=np.array(cases)[case],
        structure=structure,
        part=bars.part[row],
        centre=bars.centre[row],
        below_deck=((ship.particulars.depth or np.nan) - heights.max(axis=1))[row],
        voluntary_addition=bars.voluntary_addition[row],
        compression_x=compression[case, row],
        compression_y=np.full(len(row), settings.compression_y),
        shear=shear[case, row],
        pressure_source=Text("a full tank or the sea, on one side alone")
        if design
        else "panel_ultimate.pressure",
        doubts={NO_PRESSURE: np.full(len(row), design is None and settings.pressure is None)},
    )

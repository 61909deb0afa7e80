"""The stiffened panels of a section, under the hull girder's stresses and the design pressures."""

from collections.abc import Iterator, Sequence

import attrs
import numpy as np

from hullcheck import Floats, Recorder, Section, Ship, Text
from hullcheck.loads import Floating
from hullcheck.mechanics.sections import SectionStresses
from hullcheck.panels import StiffenedPanels
from hullcheck.pressures import DesignPressures
from hullcheck.structure import Panels, Stiffeners, Structure
from hullcheck_panel_ultimate._inputs import Rules, Settings
from hullcheck_panel_ultimate._loaded import NO_PRESSURE, LoadedPanels
from hullcheck_panel_ultimate._section_pressures import section_pressures

_TOLERANCE = 0.02
"""Plating that ends this close to a longitudinal, in m, is beside it."""


def _with_section(structure: Structure, ship: Ship, section: Section) -> Structure:
    """The structure with the scantlings that the stresses are on. Some rules work on a net section."""
    if section in ship.sections:
        return structure
    others = (each for each in ship.sections if each.name != section.name)
    return Structure(attrs.evolve(ship, sections=(section, *others), structure=None))


def _breadths(plating: Panels, bars: Stiffeners) -> Floats:
    """The breadth of the wider bay.

    A curved strake next to the longitudinal's own strake does not count as a bay.
    """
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


def _note_loads(in_conditions: list[bool], settings: Settings, out: Recorder) -> None:
    stresses = Text(
        "A section's panels are checked with the greater compression of hogging and sagging in each case. "
        "Their transverse compression is {across:g} N/mm². To change it, set "
        "`panel_ultimate.compression_y`.",
        across=settings.compression_y,
    )
    out.assume(stresses)
    if any(in_conditions):
        own = Text(
            "In a loading condition, a section's panel carries the design pressure of the sea or the tank "
            "on one side, minus the static pressure on the other side. Both are at that condition's "
            "draught and filling levels."
        )
        out.assume(own)
    if not all(in_conditions):
        envelope = Text(
            "In a case that is not a loading condition, a section's panel carries a full tank or the sea "
            "on one side. On the other side a tank is empty, and the sea is at the lightest condition's "
            "draught, if there is one."
        )
        out.assume(envelope)


def section_panels(
    ship: Ship,
    structure: Structure,
    stresses: SectionStresses,
    conditions: Sequence[Floating],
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
    structure = _with_section(structure, ship, section)
    plating, bars = structure.of_section(section.name)
    ends, middles = _bays(plating, bars)
    heights = np.column_stack([middles, bars.centre[:, 2]])
    stress = np.array([stresses.normal(case, heights) for case in cases])
    compression = [-stress.min(axis=(1, 3))]
    if settings.compression_y:
        # With compression across, the greatest tension along a panel can yield it first.
        compression.append(-stress.max(axis=(1, 3)))
    places = list(zip(bars.plate.tolist(), *ends.T.tolist(), strict=True))
    shear = np.array([[stresses.shear(case, *place) for place in places] for case in cases])
    if design:
        pressures = section_pressures(ship, structure, section.x, bars, cases, conditions, design)
    else:
        pressures = np.multiply.outer(settings.pressures, np.ones(shear.shape))
    named = {condition.name for condition in conditions}
    _note_loads([case in named for case in cases] if design else [], settings, out)
    sense, side, case, row = np.indices((len(compression), *pressures.shape)).reshape(4, -1)
    yield LoadedPanels(
        origin=section.name,
        panels=attrs.evolve(_panels(plating, bars, settings).take(row), pressure=pressures[side, case, row]),
        name=np.array(_names(section, bars))[row],
        member=bars.member[row],
        stiffener=bars.profile[row],
        case=np.array(cases)[case],
        structure=structure,
        part=bars.part[row],
        centre=bars.centre[row],
        below_deck=((ship.particulars.depth or np.nan) - heights.max(axis=1))[row],
        voluntary_addition=bars.voluntary_addition[row],
        compression_x=np.array(compression)[sense, case, row],
        compression_y=np.full(len(row), settings.compression_y),
        shear=shear[case, row],
        pressure_source=Text("the sea or a tank, less the pressure on the other side")
        if design
        else "panel_ultimate.pressure",
        doubts={NO_PRESSURE: np.full(len(row), design is None and settings.pressure is None)},
    )

"""The step `girder_buckling`: by IACS UR S11.5, or by S11A.4 with its Annex 2."""

from collections.abc import Callable

import numpy as np
from attrs import evolve

from hullcheck import MissingInput, Recorder, Ship, Steel, Text
from hullcheck.loads import StillWater
from hullcheck.mechanics.sections import GirderStresses
from hullcheck.structure import Panels, Structure
from hullcheck_girder_buckling._elements import Elements
from hullcheck_girder_buckling._findings import Assessment, record, record_tables
from hullcheck_girder_buckling._inputs import (
    BucklingRules,
    BucklingSettings,
    S11ARules,
    S11ASettings,
    S11Rules,
    S11Settings,
)
from hullcheck_girder_buckling._s11 import assessment as s11
from hullcheck_girder_buckling._s11a import assessment as s11a


def girder_buckling(
    ship: Ship,
    structure: Structure,
    settings: S11Settings,
    rules: S11Rules,
    steel: Steel,
    out: Recorder,
    hull_girder: GirderStresses,
) -> tuple[Assessment, ...]:
    """Plates in compression and shear; longitudinals as columns, in torsion, and in web and flange."""
    return _each_section(
        ship,
        structure,
        settings,
        rules,
        hull_girder,
        lambda each: s11.assess(each, settings, rules, steel, out),
        out,
    )


def girder_buckling_s11a(
    ship: Ship,
    structure: Structure,
    settings: S11ASettings,
    rules: S11ARules,
    steel: Steel,
    out: Recorder,
    hull_girder: GirderStresses,
    still_water: StillWater | None = None,
) -> tuple[Assessment, ...]:
    """The ultimate strength of plates and longitudinals under bending and shear together, on net scantlings."""

    def assess(elements: Elements) -> Assessment:
        return s11a.assess(elements, ship, still_water, settings, rules, steel, out)

    return _each_section(ship, structure, settings, rules, hull_girder, assess, out)


def _each_section(
    ship: Ship,
    structure: Structure,
    settings: BucklingSettings,
    rules: BucklingRules,
    hull_girder: GirderStresses,
    assess: Callable[[Elements], Assessment],
    out: Recorder,
) -> tuple[Assessment, ...]:
    assessments = []
    for section in ship.sections:
        stresses = hull_girder.sections[section.name]
        if stresses.along is None:
            raise MissingInput(
                Text("This step needs the still-water and wave loads, and `hull_girder` has none.")
            )
        if section.frame_spacing is None:
            reason = Text("Give the section {name} its `frame_spacing`.", name=section.name)
            title = Text("Hull girder buckling")
            out.not_assessed("assessed", reason, title=title, clause=rules.clause, subject=section.name)
            out.parts("plate", structure.numbers_in(section.name)[: len(section.plates)], np.nan)
            continue
        panels, stiffeners = structure.of_section(section.name)
        elements = Elements(
            section=section,
            stresses=stresses,
            loads=stresses.along,
            panels=_between_frames(panels, settings),
            stiffeners=stiffeners,
            supporting_arc=rules.supporting_arc,
        )
        if len(stiffeners) and (elements.transverse & ~elements.has_arc[panels.panel]).any():
            text = Text(
                "The section {name} has both longitudinals and transversely framed panels. Its "
                "`frame_spacing` is taken as the span of the longitudinals. If the frames are closer "
                "together, give their spacing as `girder_buckling.frame_spacing`.",
                name=section.name,
            )
            out.assume(text, rules.clause)
        assessments.append(assess(elements))
        record(assessments[-1], structure, rules.clause, out)
    record_tables(assessments, structure, out)
    return tuple(assessments)


def _between_frames(panels: Panels, settings: BucklingSettings) -> Panels:
    """The panels, with their own frame spacing as their length. A panel of several members takes the longest."""
    spacing = np.array([settings.frame_spacing.get(member, np.inf) for member in panels.member.tolist()])
    lengths = np.where(panels.breadth > spacing, np.minimum(spacing, panels.length), panels.length)
    longest = np.zeros(panels.panel.max() + 1)
    np.maximum.at(longest, panels.panel, np.where(np.isinf(panels.radius), lengths, 0.0))
    return evolve(panels, length=np.maximum(lengths, longest[panels.panel]))

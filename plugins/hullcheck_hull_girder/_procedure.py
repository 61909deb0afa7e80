"""The procedure that both implementations of the step follow."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

import numpy as np
from attrs import field, frozen

from hullcheck import Check, MissingInput, Recorder, Section, Ship, Steel, Text
from hullcheck.loads import Envelope, StillWater, WaveLoads
from hullcheck.mechanics.sections import ExtentLoads, GirderStresses, LoadBounds, SectionStresses
from hullcheck.structure import CorrosionTable, Structure
from hullcheck_hull_girder._cases import Case, load_cases, require_sequences
from hullcheck_hull_girder._checks import (
    check_section,
    name_worst_stages,
    record_parts,
    record_permissible,
    screen_gaps,
)
from hullcheck_hull_girder._deflection import record_deflections
from hullcheck_hull_girder._extents import Stretch, extent_of, lies_in, midship_region, uncovered
from hullcheck_hull_girder._girder import (
    Girder,
    make_girders,
    record_properties,
    record_steel_weight,
    warn_of_input_errors,
)
from hullcheck_hull_girder._inputs import GirderRules, GirderSettings
from hullcheck_hull_girder._load_effects import BENDING, SHEAR, Limit, LoadEffect
from hullcheck_hull_girder._local_shear import added_force, check_local_shear, shear_capacity
from hullcheck_hull_girder._plates import record_plates

Limits: TypeAlias = Mapping[LoadEffect, Limit]


@frozen(kw_only=True)
class Standard:
    """What differs between the implementations. `other_checks` makes an implementation's own checks."""

    rules: GirderRules
    structure: Structure
    sections: Sequence[Section]
    limits: Callable[[], Limits]
    other_checks: Callable[[Sequence[Girder], Sequence[Case]], None]
    corrosion: CorrosionTable | None = None
    less_openings: Callable[[Girder], Girder] = lambda girder: girder
    local_shear: Mapping[str, float] = field(factory=dict)
    local_shear_clause: str = ""


def assess(
    ship: Ship,
    settings: GirderSettings,
    standard: Standard,
    steel: Steel,
    out: Recorder,
    still_water: StillWater | None,
    wave_loads: WaveLoads | None,
) -> GirderStresses:
    """Record each section's properties, then whatever checks the loads allow."""
    if not ship.sections:
        raise MissingInput(Text("Add a [[section]] with its plates."))
    require_sequences(ship, settings.wave_share)
    rules = standard.rules
    girders = [
        standard.less_openings(each) for each in make_girders(standard.sections, standard.structure, steel)
    ]
    for girder, built in zip(girders, ship.sections, strict=True):
        record_properties(girder, rules, out)
        record_steel_weight(built, steel, rules.properties_clause, out)
    warn_of_input_errors(
        girders, ship.particulars.breadth, ship.particulars.depth, rules.properties_clause, out
    )
    cases: list[Case] = []
    along: dict[str, ExtentLoads] = {}
    if still_water:
        relieved = _relieved(ship, settings, still_water, steel, rules.deflection_clause, out)
        cases = load_cases(still_water, relieved, wave_loads, settings.wave_share, out) if wave_loads else []
    try:
        limits = standard.limits()
        extents = _extents(ship, rules, out)
        standard.other_checks(girders, cases)
        if wave_loads:
            for girder in girders:
                for effect, limit in limits.items():
                    record_permissible(girder, extents[girder.name], effect, limit, wave_loads.envelope, out)
        if not (cases and wave_loads):
            raise MissingInput(_no_loads(still_water, wave_loads))
        _check_stresses(ship, girders, extents, limits, cases, out)
        for girder in girders:
            extent, local = extents[girder.name], standard.local_shear
            check_local_shear(girder, extent, local, limits[SHEAR], cases, standard.local_shear_clause, out)
            along[girder.name] = _along(girder, extent, local, limits[SHEAR], cases, wave_loads.envelope)
    except MissingInput as absent:
        # The section properties are useful without loads, and would be lost if the step were skipped.
        out.not_assessed(
            "assessed", absent.reason, title=Text("Hull girder strength"), clause=rules.bending_clause
        )
    return GirderStresses(
        sections={
            each.name: _stresses(each, cases, along.get(each.name), standard.corrosion) for each in girders
        }
    )


def _relieved(
    ship: Ship, settings: GirderSettings, still_water: StillWater, steel: Steel, clause: str, out: Recorder
) -> dict[str, Envelope]:
    """Record the deflections if they are asked for, and return the relieved loads if the checks are to use them."""
    if not (settings.deflection or settings.use_relief):
        return {}
    relieved = record_deflections(ship, still_water, steel, clause, out)
    if not (settings.use_relief and relieved):
        return {}
    text = Text(
        "The checks use the still-water loads as reduced by the hull's deflection; see "
        "`hull_girder.use_relief`."
    )
    out.assume(text, clause)
    return relieved


def _no_loads(still_water: StillWater | None, wave_loads: WaveLoads | None) -> Text:
    if still_water and not wave_loads:
        return Text("There are no wave loads for the checks of the sections.")
    return Text(
        "There are no still-water loads. Add a hull with weights and conditions, or the loading manual's loads."
    )


def _extents(ship: Ship, rules: GirderRules, out: Recorder) -> dict[str, Stretch]:
    region, clause = midship_region(ship, rules.midship), rules.extent_clause
    extents = {section.name: extent_of(section, ship.sections, region) for section in ship.sections}
    for section in ship.sections:
        start, end = extents[section.name]
        if not section.extent and start < end:
            text = Text(
                "The scantlings of the section {name} are assumed to apply from x = {start:.1f} m to "
                "{end:.1f} m. To change this, set its `extent`.",
                name=section.name,
                start=start,
                end=end,
            )
            out.assume(text, clause)
    inside = any(lies_in(section.x, region) for section in ship.sections)
    for start, end in (uncovered(extents.values(), region) if inside else [region])[:1]:
        reason = Text(
            "No section covers the midship region from x = {start:.1f} m to {end:.1f} m. Add one there.",
            start=start,
            end=end,
        )
        out.not_assessed("midship_section", reason, title=Text("Midship section"), clause=clause)
    return extents


def _check_stresses(
    ship: Ship,
    girders: Sequence[Girder],
    extents: Mapping[str, Stretch],
    limits: Limits,
    cases: Sequence[Case],
    out: Recorder,
) -> None:
    checks: dict[str, list[Check]] = {case.name: [] for case in cases}
    gaps = uncovered(extents.values(), (ship.aft_end, ship.lpp))
    for effect, limit in limits.items():
        for girder in girders:
            made: list[Check] = []
            for case in cases:
                own = check_section(girder, extents[girder.name], effect, limit, case, out)
                checks[case.name] += own
                made += own
            record_parts(girder, effect, limit, made, out)
        screen_gaps(gaps, girders, effect, limit, cases, out)
    if gaps:
        stretches = ", ".join(f"{start:.1f}–{end:.1f} m" for start, end in gaps)
        out.assume(
            Text(
                "No section is given for x = {stretches}. The loads there are only compared with the "
                "capacity of the strongest section. Add sections to check them.",
                stretches=stretches,
            )
        )
    record_plates(girders, limits, cases, out)
    name_worst_stages(cases, checks, out)


def _along(
    girder: Girder,
    extent: Stretch,
    local: Mapping[str, float],
    limit: Limit,
    cases: Sequence[Case],
    wave: Envelope,
) -> ExtentLoads:
    x = np.unique(
        np.concatenate([case.positions(*extent, also=(girder.section.x, *wave.x)) for case in cases])
    )
    stills, waves = [case.still.at(x) for case in cases], [case.wave.at(x) for case in cases]
    moment, shear = (
        LoadBounds(
            still=np.array([effect.bounds(each) for each in stills]),
            wave=np.array([effect.bounds(each) for each in waves]),
            wave_envelope=effect.bounds(wave.at(x)),
        )
        for effect in (BENDING, SHEAR)
    )
    return ExtentLoads(
        x=x,
        cases=tuple(case.name for case in cases),
        moment=moment,
        shear=shear,
        shear_capacity=shear_capacity(girder, local, limit),
        added_shear=added_force(girder, local),
    )


def _stresses(
    girder: Girder, cases: Sequence[Case], along: ExtentLoads | None, corrosion: CorrosionTable | None
) -> SectionStresses:
    x = np.array(girder.section.x)
    return SectionStresses(
        section=girder.section,
        properties=girder.properties,
        flow=girder.flow,
        moments={case.name: tuple(case.totals(BENDING, x).tolist()) for case in cases},
        shears={case.name: tuple(case.totals(SHEAR, x).tolist()) for case in cases},
        along=along,
        corrosion=np.array(corrosion.of_section(girder.section)) if corrosion else None,
    )

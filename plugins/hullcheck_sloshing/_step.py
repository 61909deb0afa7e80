"""The step `sloshing`."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import get_args

import numpy as np
from attrs import frozen

from hullcheck import MissingInput, Recorder, Ship, Text
from hullcheck.loads import StillWater
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck.structure import Structure
from hullcheck_sloshing._assessment import (
    Assessment,
    TankLoads,
    assess,
    greatest_gm,
    record_checks,
    record_length,
)
from hullcheck_sloshing._baffles import find_baffles
from hullcheck_sloshing._filling import record_filling, record_gm_limit
from hullcheck_sloshing._formulas import PRESSURE, Baffles
from hullcheck_sloshing._girder_stress import GirderStress
from hullcheck_sloshing._inputs import Part, Rules, Settings
from hullcheck_sloshing._liquid import liquid_in
from hullcheck_sloshing._members import MemberFinder
from hullcheck_sloshing._motions import Resonance, ShipMotions, resonance, ship_motions, warn_of_resonance
from hullcheck_sloshing._permissible import record_supported_moments
from hullcheck_sloshing._record import assumptions, record_liquid, warn_of_open_bulkheads, warn_of_repetition
from hullcheck_sloshing._tank_size import Inclusion, Size, inclusions


@frozen(eq=False)
class TankResult:
    assessment: Assessment
    resonance: Resonance
    inclusions: tuple[Inclusion, ...]
    greatest_gm: float | None


@frozen(eq=False)
class Sloshing:
    """What the report shows."""

    motions: ShipMotions
    tanks: tuple[TankResult, ...]


def sloshing(
    ship: Ship,
    structure: Structure,
    settings: Settings,
    rules: Rules,
    out: Recorder,
    still_water: StillWater | None = None,
) -> Sloshing:
    """Every tank at every fill. Periods and pressures are recorded even where there is no structure to check."""
    settings = settings.with_named_tanks(ship)
    if not ship.tanks:
        raise MissingInput(Text("Add the tanks, as [[tank]]."))
    motions = ship_motions(ship, settings, rules, still_water, out)
    corrosion = rules.strength.corrosion
    finder = MemberFinder(
        rules.strength,
        GirderStress(ship, still_water, corrosion.table(settings), corrosion.hull_girder),
        _swash_stringers(structure),
    )
    tanks, typed_twice, bare = [], [], ship.without_structure()
    for tank in ship.tanks:
        space, own = out.kept(TankSpace.of, tank, bare), settings.of(tank.name)
        built = structure.of_tank(tank, own.section)
        along, across, twice = find_baffles(space, own, built, rules.pressure)
        loads = out.kept(_loads_in, space, along, across, bare, motions, settings, rules, out)
        liquid = loads.liquid
        members = finder.of(liquid, built, [each for each in settings.boundaries if tank.name in each.tanks])
        if twice or members.twice:
            typed_twice.append(tank.name)
        assessment = assess(loads, members, ship, motions, rules)
        record_checks(assessment, structure, rules, out)
        record_supported_moments(assessment, ship, rules.strength, out)
        record_filling(assessment, ship, rules, out)
        record_gm_limit(assessment, ship, motions, rules, out)
        if (limit := greatest_gm(assessment, motions.gm, rules)) is not None:
            title = Text("Greatest GM that the structure allows")
            out.value("greatest_gm", limit, "m", title=title, clause=rules.clause.limits, subject=tank.name)
        tanks.append(TankResult(assessment, loads.resonance, loads.inclusions, limit))

    warn_of_resonance({each.assessment.liquid.name: each.resonance for each in tanks}, ship, rules, out)
    _record_members([each.assessment for each in tanks], structure, out)
    warn_of_repetition(typed_twice, rules, out)
    for text, clause in assumptions(
        settings, rules, structure, any(each.assessment.demands for each in tanks)
    ):
        out.assume(text, clause)
    return Sloshing(motions, tuple(tanks))


def _swash_stringers(structure: Structure) -> list[int]:
    parts = structure.parts if structure.transverse and structure.transverse.swash_bulkheads else ()
    return [
        number for number, part in enumerate(parts) if fnmatchcase(part.entry, "swash_bulkhead *.stringer *")
    ]


def _loads_in(
    space: TankSpace,
    along: Baffles,
    across: Baffles,
    ship: Ship,
    motions: ShipMotions,
    settings: Settings,
    rules: Rules,
    out: Recorder,
) -> TankLoads:
    shares = sorted({round(share, 6) for share in (*rules.fills, *settings.fills)})
    liquid = liquid_in(space, ship, settings.of(space.tank.name), along, across, motions.gm, shares, rules)
    record_liquid(liquid, settings, rules, out)
    warn_of_open_bulkheads(liquid, rules, out)
    record_length(liquid, ship, rules, out)
    size = Size.of(liquid, ship, rules)
    return TankLoads(
        liquid=liquid,
        size=size,
        pressures={part: liquid.design_pressure(part, rules) for part in get_args(Part)},
        resonance=resonance(liquid, motions, settings.resonance or rules.period.resonance, rules, out),
        inclusions=tuple(inclusions(liquid, size, ship, rules)),
    )


def _record_members(tanks: Sequence[Assessment], structure: Structure, out: Recorder) -> None:
    names = np.array([part.name for part in structure.parts])
    if tables := [table for tank in tanks for table in tank.columns(names)]:
        columns = {heading: np.concatenate([table[heading] for table in tables]) for heading in tables[0]}
        out.table("members", columns, {"pressure": PRESSURE}, title=Text("Every member under sloshing"))

"""The step `sloshing`."""

from collections.abc import Sequence

from attrs import frozen

from hullcheck import InputError, MissingInput, Recorder, Ship, Text
from hullcheck.loads import StillWater
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck_sloshing._assessment import Assessment, assess, greatest_gm, record_checks, record_length
from hullcheck_sloshing._filling import record_filling, record_stiff_conditions
from hullcheck_sloshing._formulas import PRESSURE
from hullcheck_sloshing._inputs import Rules, Settings
from hullcheck_sloshing._liquid import liquid_in
from hullcheck_sloshing._members import Structure
from hullcheck_sloshing._motions import Resonance, ShipMotions, resonance, ship_motions, warn_of_resonance
from hullcheck_sloshing._record import assumptions, record_liquid, warn_of_open_bulkheads
from hullcheck_sloshing._tank_size import Inclusion, inclusions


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
    ship: Ship, settings: Settings, rules: Rules, out: Recorder, still_water: StillWater | None = None
) -> Sloshing:
    """Every tank at every fill. Periods and pressures are recorded even where there is no structure to check."""
    if problems := list(settings.unknown_names(ship)):
        raise InputError.of(problems)
    if not ship.tanks:
        raise MissingInput(Text("Add the tanks, as [[tank]]."))
    motions = ship_motions(ship, settings, rules, still_water, out)
    structure = Structure(ship, settings, rules.strength, still_water)
    shares = sorted({round(share, 6) for share in (*rules.fills, *settings.fills)})
    tanks = []
    for tank in ship.tanks:
        liquid = liquid_in(TankSpace.of(tank, ship), ship, settings.of(tank.name), motions.gm, shares, rules)
        record_liquid(liquid, settings, rules, out)
        warn_of_open_bulkheads(liquid, rules, out)
        assessment = assess(liquid, *structure.of(liquid), ship, motions, rules)
        record_length(liquid, ship, rules, out)
        record_checks(assessment, rules, out)
        record_filling(assessment, ship, rules, out)
        record_stiff_conditions(assessment, ship, motions, rules, out)
        if (limit := greatest_gm(assessment, motions.gm, rules)) is not None:
            title = Text("Greatest GM that the structure bears")
            out.value("greatest_gm", limit, "m", title=title, clause=rules.clause.limits, subject=tank.name)
        resonant = resonance(liquid, motions, settings.resonance or rules.period.resonance, rules, out)
        tanks.append(
            TankResult(assessment, resonant, tuple(inclusions(liquid, assessment.size, ship, rules)), limit)
        )

    warn_of_resonance({each.assessment.liquid.name: each.resonance for each in tanks}, rules, out)
    _record_members([each.assessment for each in tanks], out)
    for text, clause in assumptions(settings, rules, any(each.assessment.rows for each in tanks)):
        out.assume(text, clause)
    return Sloshing(motions, tuple(tanks))


def _record_members(tanks: Sequence[Assessment], out: Recorder) -> None:
    if rows := [row for tank in tanks for row in tank.columns()]:
        columns = {heading: [row[heading] for row in rows] for heading in rows[0]}
        out.table("members", columns, {"pressure": PRESSURE}, title=Text("Every member under sloshing"))

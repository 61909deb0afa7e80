"""The checks of one tank, and the limits that follow for the operating manual (GD05 3.1.3 and 3.3.4)."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
from attrs import frozen

from hullcheck import Quantities, Quantity, Recorder, Ship, Text, derive
from hullcheck.structure import Structure
from hullcheck_sloshing._inputs import PARTS, Part, Rules
from hullcheck_sloshing._liquid import Liquid, percent
from hullcheck_sloshing._members import Members, TankMembers
from hullcheck_sloshing._motions import Resonance, ShipMotions, runs
from hullcheck_sloshing._strength import Demand, demand_on
from hullcheck_sloshing._tank_size import Inclusion, Size

TITLES = {
    "plating": Text("Plating under sloshing"),
    "stiffener": Text("Stiffeners under sloshing"),
    "stringer_shear": Text("Stringers of swash bulkheads in shear"),
}


@frozen(kw_only=True, eq=False)
class TankLoads:
    """All that is known of a tank without its scantlings. `pressures` has the design pressure on each part of it."""

    liquid: Liquid
    size: Size
    pressures: Mapping[str, Quantities]
    resonance: Resonance
    inclusions: tuple[Inclusion, ...]


@frozen(kw_only=True, eq=False)
class Assessment:
    """`doubt` is why the tank cannot pass, if so. `permitted` marks the fills that the checks cover."""

    liquid: Liquid
    size: Size
    demands: Sequence[Demand]
    permitted: np.ndarray
    doubt: str

    @property
    def fails(self) -> np.ndarray:
        """Whether a member fails, at each fill."""
        each = [(demand.utilisation > 1).any(axis=0) for demand in self.demands]
        return np.any([np.zeros_like(self.permitted), *each], axis=0)

    @property
    def failing(self) -> list[tuple[float, float]]:
        """The ranges of filling levels to bar. Each extends to the nearest checked levels that pass."""
        bounds = _bounds(self.liquid)
        return [(bounds[first], bounds[last + 2]) for first, last in runs(self.fails.tolist())]

    @property
    def failing_words(self) -> str:
        return ", ".join(f"{percent(low)}–{percent(high)}" for low, high in self.failing)

    def worst(self, demand: Demand) -> tuple[np.ndarray, np.ndarray]:
        """For each part of the structure in each group, its most loaded member and the permitted fill.

        Within a group, the worst part comes first.
        """
        usage, members = np.where(self.permitted, demand.utilisation, -1), demand.members
        order = np.lexsort((-usage.max(axis=1), members.groups))
        keys = members.groups * (members.numbers.max() + 2) + members.numbers
        rows = order[np.sort(np.unique(keys[order], return_index=True)[1])]
        return rows, usage[rows].argmax(axis=1)

    def governing(self, demand: Demand) -> tuple[int, int]:
        """The most loaded member, and the permitted fill."""
        return divmod(int(np.where(self.permitted, demand.utilisation, -1).argmax()), len(self.permitted))

    def columns(self, names: np.ndarray) -> Iterator[dict[str, np.ndarray]]:
        """`names` are those of the structure's parts."""
        for demand in self.demands:
            members, (rows, fills) = demand.members, self.worst(demand)
            usage, offered = demand.utilisation[rows, fills], members.offered.value[rows, 0]
            yield {
                "tank": np.full(len(rows), self.liquid.name),
                "member": np.array([members.typed.name]) if members.typed else names[members.numbers[rows]],
                "part": members.parts[rows],
                "check": np.full(len(rows), members.check),
                "fill": np.array([fill.share for fill in self.liquid.fills])[fills],
                "pressure": demand.pressure.value[rows, fills],
                "required": usage * offered,
                "offered": offered,
                "unit": np.full(len(rows), members.offered.unit),
                "utilisation": usage,
            }


def assess(
    loads: TankLoads, found: TankMembers, ship: Ship, motions: ShipMotions, rules: Rules
) -> Assessment:
    liquid, size = loads.liquid, loads.size
    demands = [demand_on(each, loads.pressures, liquid, rules.strength) for each in found.members]
    doubt = next(_doubts(liquid, found.members, found.lacking, ship, motions, rules), "")
    return Assessment(
        liquid=liquid, size=size, demands=demands, permitted=_permitted(liquid, size), doubt=doubt
    )


def _bounds(liquid: Liquid) -> list[float]:
    return [0.0, *(fill.share for fill in liquid.fills), 1.0]


def _permitted(liquid: Liquid, size: Size) -> np.ndarray:
    """A filling level is exempt only if its neighbours are barred too, so the range's ends are checked."""
    bounds = np.array(_bounds(liquid))
    if not (size.restrictable and liquid.own.barred_fill):
        return np.ones(len(liquid.fills), dtype=bool)
    low, high = liquid.own.barred_fill
    permitted = (bounds[:-2] < low - 1e-9) | (bounds[2:] > high + 1e-9)
    # If every level is barred, the lowest is still checked, because the least pressures apply to it.
    permitted[0] |= not permitted.any()
    return permitted


def _doubts(
    liquid: Liquid,
    members: Sequence[Members],
    lacking: Sequence[Part],
    ship: Ship,
    motions: ShipMotions,
    rules: Rules,
) -> Iterator[str]:
    if not rules.length[0] <= ship.length <= rules.length[1]:
        yield Text(
            "The sloshing formulas apply to lengths from {least:g} m to {greatest:g} m, but `length` is "
            "{length:g} m.",
            least=rules.length[0],
            greatest=rules.length[1],
            length=ship.length,
        )
    if _limited_length(liquid) > rules.size.longest * ship.length + 1e-9:
        yield Text("The tank is too long for the method.")
    if lacking:
        parts = PARTS[lacking[0]]
        for part in lacking[1:]:
            parts = Text("{first}, {second}", first=parts, second=PARTS[part])
        yield Text(
            "These boundaries have no scantlings: {parts}. Describe them with a section that has "
            "`frame_spacing`, and with [structure], including its `extent` and `tripping_spacing`. Or add "
            "a [[sloshing.boundary]].",
            parts=parts,
        )
    if not motions.gm_known and liquid.most(lambda fill: fill.across.pressure) > 0:
        yield Text("GM is not known: add `gm` to [sloshing], or each weight's `vcg`.")
    if any(member.girder_stress is None for member in members):
        yield Text(
            "The hull girder's stress is not known: add still-water loads and a section, or `hull_girder_stress`."
        )


def _limited_length(liquid: Liquid) -> float:
    effective = liquid.own.limit_effective_length
    return liquid.most(lambda fill: fill.along.effective if effective else fill.along.surface)


def record_checks(tank: Assessment, structure: Structure, rules: Rules, out: Recorder) -> None:
    for check, title in TITLES.items():
        clause, name = _clause(check, rules), tank.liquid.name
        demands = [each for each in tank.demands if each.members.check == check]
        if check == "stringer_shear" and not demands:
            continue
        for each in demands:
            working = partial(_record_part, tank, each, structure, rules)
            out.parts(check, each.members.numbers, each.utilisation[:, tank.permitted].T, working)
            if typed := each.members.typed:
                size = "thickness" if check == "plating" else "stiffener"
                out.entry(check, typed, size, float(each.utilisation[:, tank.permitted].max()))
        worst = [(each, *tank.governing(each)) for each in demands]
        if not worst:
            out.not_assessed(check, tank.doubt, title=title, clause=clause, subject=name)
            continue
        demand, row, fill = max(worst, key=lambda each: each[0].utilisation[each[1:]])
        _record_check(tank, demand, row, fill, structure, rules, out)


def _clause(check: str, rules: Rules) -> str:
    return rules.clause.structure if check == "stringer_shear" else getattr(rules.clause, check)


def _record_part(
    tank: Assessment,
    demand: Demand,
    structure: Structure,
    rules: Rules,
    out: Recorder,
    permitted: int,
    row: int,
) -> None:
    _record_check(tank, demand, row, int(np.flatnonzero(tank.permitted)[permitted]), structure, rules, out)


def _record_check(
    tank: Assessment, demand: Demand, row: int, fill: int, structure: Structure, rules: Rules, out: Recorder
) -> None:
    members, case = demand.members, tank.liquid.fills[fill].label
    check, name = members.check, tank.liquid.name
    title, clause = TITLES[check], _clause(check, rules)
    number = int(members.numbers[row])
    where = members.typed.name if members.typed else structure.where(number, members.centres[row])
    if np.isinf(demand.utilisation[row, fill]):
        reason = Text("At {name}, the hull girder's stress leaves no strength for sloshing.", name=where)
        out.fail(check, reason, title=title, clause=clause, case=case, subject=name)
        return
    out.check(
        check,
        demand.required.at(row, fill),
        members.offered.at(row, fill),
        title=title,
        clause=clause,
        case=case,
        subject=name,
        origin=members.typed.origin if members.typed else None,
        where=where,
        part=None if members.typed else structure.part(number),
        doubt=tank.doubt,
    )


def record_length(liquid: Liquid, ship: Ship, rules: Rules, out: Recorder) -> None:
    """A tank that is too long for the method is not assessed. It is not shown to be weak, but it cannot pass."""
    length, limit = _limited_length(liquid), rules.size.longest * ship.length
    title, clause = Text("Ratio of the tank's length to L"), rules.clause.limits
    share = derive("l / L", l=Quantity(length, "m"), L=Quantity(ship.length, "m", "ship.length"))
    out.value("length", share, title=title, clause=clause, subject=liquid.name)
    if length <= limit + 1e-9:
        return
    reason = Text(
        "Tank {name} is {length:.2f} m long, more than {share:g}L = {limit:.2f} m, so it is outside the method.",
        name=liquid.name,
        length=length,
        share=rules.size.longest,
        limit=limit,
    )
    if liquid.most(lambda fill: fill.along.effective) <= limit:
        reason = Text(
            "{reason} Its effective length is within the limit. To use that length instead, set "
            "`limit_effective_length`.",
            reason=reason,
        )
    out.not_assessed("length", reason, title=title, clause=clause, subject=liquid.name)


def greatest_gm(tank: Assessment, gm: Quantity, rules: Rules) -> float | None:
    """The GM at which the transverse pressure at a permitted fill reaches the capacity of the boundaries."""
    pressure = np.array([fill.across.pressure.value for fill in tank.liquid.fills])
    felt = tank.permitted & (pressure > 0)
    capacities = [
        each.pressure_capacity[felt] for each in tank.demands if (each.members.parts != "web_frame").any()
    ]
    if tank.doubt or not (felt.any() and capacities):
        return None
    return gm.value * max(float((capacities / pressure[felt]).min()), 0.0) ** (
        1 / rules.pressure.transverse[2]
    )

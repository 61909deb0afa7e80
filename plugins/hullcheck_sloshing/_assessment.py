"""The checks of one tank, and the limits that follow for the operating manual (GD05 3.1.3 and 3.3.4)."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from attrs import frozen

from hullcheck import Quantity, Recorder, Ship, Text, derive
from hullcheck_sloshing._inputs import PARTS, Part, Rules
from hullcheck_sloshing._liquid import Liquid, percent
from hullcheck_sloshing._members import Member
from hullcheck_sloshing._motions import ShipMotions, runs
from hullcheck_sloshing._strength import Row, rows_of
from hullcheck_sloshing._tank_size import Size

TITLES = {"plating": Text("Plating under sloshing"), "stiffener": Text("Stiffeners under sloshing")}


@frozen(kw_only=True, eq=False)
class Assessment:
    """`doubt` is why the tank cannot pass, if so. `permitted` marks the fills that the checks cover."""

    liquid: Liquid
    size: Size
    rows: Sequence[Row]
    permitted: np.ndarray
    doubt: str

    @property
    def failing(self) -> list[tuple[float, float]]:
        """The ranges of fill to bar. Each runs out to the nearest scanned fills that hold."""
        fails = np.any([row.utilisation > 1 for row in self.rows], axis=0).tolist() if self.rows else []
        bounds = _bounds(self.liquid)
        return [(bounds[first], bounds[last + 2]) for first, last in runs(fails)]

    @property
    def failing_words(self) -> str:
        return ", ".join(f"{percent(low)}–{percent(high)}" for low, high in self.failing)

    def worst(self, row: Row) -> int:
        """The permitted fill that loads a row most."""
        return int(np.argmax(np.where(self.permitted, row.utilisation, -1)))

    def columns(self) -> Iterator[dict[str, Any]]:
        for row in self.rows:
            member, fill = row.member, self.worst(row)
            yield {
                "tank": self.liquid.name,
                "member": member.name,
                "part": member.part,
                "check": row.check,
                "fill": self.liquid.fills[fill].share,
                "pressure": row.pressure.value[fill],
                "required": row.utilisation[fill] * row.offered.value,
                "offered": row.offered.value,
                "unit": row.offered.unit,
                "utilisation": row.utilisation[fill],
            }


def assess(
    liquid: Liquid,
    members: Sequence[Member],
    lacking: Sequence[Part],
    ship: Ship,
    motions: ShipMotions,
    rules: Rules,
) -> Assessment:
    size, rows = Size.of(liquid, ship, rules), []
    for part in dict.fromkeys(member.part for member in members):
        pressure = liquid.design_pressure(part, rules)
        rows += [
            row for each in members if each.part == part for row in rows_of(each, pressure, rules.strength)
        ]
    doubt = next(_doubts(liquid, members, lacking, ship, motions, rules), "")
    return Assessment(liquid=liquid, size=size, rows=rows, permitted=_permitted(liquid, size), doubt=doubt)


def _bounds(liquid: Liquid) -> list[float]:
    return [0.0, *(fill.share for fill in liquid.fills), 1.0]


def _permitted(liquid: Liquid, size: Size) -> np.ndarray:
    """A fill is excused only if its neighbours in the scan are barred too, so the range's ends are checked."""
    bounds = np.array(_bounds(liquid))
    if not (size.restrictable and liquid.own.barred_fill):
        return np.ones(len(liquid.fills), dtype=bool)
    low, high = liquid.own.barred_fill
    permitted = (bounds[:-2] < low - 1e-9) | (bounds[2:] > high + 1e-9)
    # With every fill barred, the lightest still brings the least pressures.
    permitted[0] |= not permitted.any()
    return permitted


def _doubts(
    liquid: Liquid,
    members: Sequence[Member],
    lacking: Sequence[Part],
    ship: Ship,
    motions: ShipMotions,
    rules: Rules,
) -> Iterator[str]:
    if not rules.length[0] <= ship.length <= rules.length[1]:
        yield Text(
            "The sloshing formulas hold for lengths from {least:g} m to {greatest:g} m, and `length` is {length:g} m.",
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
            "These have no scantlings: {parts}. Add a [[sloshing.boundary]], or for sides and top a section with "
            "`frame_spacing`.",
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


def record_checks(tank: Assessment, rules: Rules, out: Recorder) -> None:
    for check, title in TITLES.items():
        clause, name = getattr(rules.clause, check), tank.liquid.name
        rows = [row for row in tank.rows if row.check == check]
        if not rows:
            out.not_assessed(check, tank.doubt, title=title, clause=clause, subject=name)
            continue
        row = max(rows, key=lambda each: each.utilisation[tank.worst(each)])
        index, member = tank.worst(row), row.member
        case = tank.liquid.fills[index].label
        if np.isinf(row.utilisation[index]):
            reason = Text(
                "The hull girder's stress leaves {name} no strength for sloshing.", name=member.name
            )
            out.fail(check, reason, title=title, clause=clause, case=case, subject=name)
            continue
        out.check(
            check,
            row.required.at(index),
            row.offered,
            title=title,
            clause=clause,
            case=case,
            subject=name,
            where=member.name,
            doubt=tank.doubt,
        )


def record_length(liquid: Liquid, ship: Ship, rules: Rules, out: Recorder) -> None:
    """A tank beyond the method is not assessed: it is not shown to be weak, and it cannot pass."""
    length, limit = _limited_length(liquid), rules.size.longest * ship.length
    title, clause = Text("Tank's length over L"), rules.clause.limits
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
            "{reason} Its effective length is within the limit, and `limit_effective_length` accepts that.",
            reason=reason,
        )
    out.not_assessed("length", reason, title=title, clause=clause, subject=liquid.name)


def greatest_gm(tank: Assessment, gm: Quantity, rules: Rules) -> float | None:
    """The GM at which the transverse pressure at a permitted fill reaches what the boundaries can bear."""
    fills = [fill for fill, permitted in zip(tank.liquid.fills, tank.permitted, strict=True) if permitted]
    pressure = max(fill.across.pressure.value for fill in fills)
    bearable = [row.greatest_pressure for row in tank.rows if row.member.part != "web_frame"]
    if tank.doubt or not (pressure > 0 and bearable):
        return None
    return gm.value * (min(bearable) / pressure) ** (1 / rules.pressure.transverse[2])

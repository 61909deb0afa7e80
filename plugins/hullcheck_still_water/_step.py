"""The step `still_water`."""

from collections.abc import Mapping, Sequence

import numpy as np
from attrs import frozen

from hullcheck import Floats, Hull, InputError, MissingInput, Problem, Recorder, Ship, Text
from hullcheck.loads import Envelope, Floating, StillWater
from hullcheck_still_water import _record as record
from hullcheck_still_water._floating import base_grid, float_condition
from hullcheck_still_water._hand_method import HandWorking, work_by_hand
from hullcheck_still_water._inputs import DesignLoads, Rules, Settings
from hullcheck_still_water._loading import ShipMasses, loadings, nonzero_weights
from hullcheck_still_water._partly_filled import envelope_of, note_no_conditions, varied_fills

DESIGN_CASE = Text("design")

_MOST_ENVELOPE_POINTS = 2000
_LOWEST_DECK = 0.8
_HEEL_WARNING = np.radians(1.0)


@frozen(kw_only=True, eq=False)
class Result(StillWater):
    """Adds the number of fixed masses at the start of each condition, and the hand tables, for the report."""

    fixed_masses: int
    by_hand: tuple[HandWorking, ...]


def still_water(ship: Ship, settings: Settings, rules: Rules, out: Recorder) -> Result:
    hull, has_loadings = ship.hull, bool(ship.conditions or ship.sequences)
    if hull:
        record.record_hull(ship, hull, rules.clauses, out)
    if not (hull and has_loadings) and not settings.design:
        raise MissingInput(
            Text(
                "Add [hull], weights and a [[condition]], or a loading manual's loads as [[still_water.design]]."
            )
        )
    if has_loadings and not hull:
        reason = Text("The loading conditions cannot be calculated without a [hull].")
        out.not_assessed("conditions", reason, title=Text("Still-water loads"), clause=rules.clauses.loads)
    masses = ShipMasses(ship, hull, rules) if hull and has_loadings else None
    conditions = _float_all(ship, hull, masses, rules, out) if hull and masses else []
    cases = {each.name: envelope_of(each) for each in conditions}
    variants: dict[str, str] = {}
    if rules.partly_filled and hull and masses:
        for condition, varied in varied_fills(ship, hull, masses, conditions, rules.partly_filled, out):
            name = Text("{condition}, ballast varied", condition=condition)
            if name in cases:
                raise InputError("this name is reserved for partly filled tanks", place=f"condition '{name}'")
            cases[name], variants[name] = varied, condition
            record.record_envelope(varied, name, rules.clauses, out)
    elif rules.partly_filled:
        note_no_conditions(rules.partly_filled, out)
    if settings.design:
        if DESIGN_CASE in cases:
            raise InputError(
                "this name is reserved for [[still_water.design]]", place=f"condition '{DESIGN_CASE}'"
            )
        cases[DESIGN_CASE] = _design_envelope(settings.design, ship)
        record.record_envelope(cases[DESIGN_CASE], DESIGN_CASE, rules.clauses, out)
        _check_sagging_sign(settings.design, ship, rules.clauses.loads, out)
    envelope = Envelope.around(list(cases.values()), _envelope_grid(cases))
    record.record_envelope(envelope, None, rules.clauses, out)
    by_hand = _work_by_hand(conditions, ship, hull, rules, out) if hull and settings.hand_method else ()
    return Result(
        conditions=tuple(conditions),
        cases=cases,
        envelope=envelope,
        variants=variants,
        fixed_masses=len(nonzero_weights(ship.weights)),
        by_hand=by_hand,
    )


def _float_all(
    ship: Ship, hull: Hull, ship_masses: ShipMasses, rules: Rules, out: Recorder
) -> list[Floating]:
    grid = base_grid(hull)
    for space in ship_masses.tanks.values():
        record.record_tank(space, rules.clauses, out)
    if any(space.around and space.tank.around is None for space in ship_masses.tanks.values()):
        out.assume(
            Text(
                "Where a ballast tank overlaps a tank of another kind, the overlap is deducted from the "
                "ballast tank. To change this, set `tank.around`."
            )
        )
    if ship_masses.tanks:
        out.assume(
            Text("Liquid surfaces are parallel to the baseline, whatever the trim."), rules.clauses.weight
        )
    out.assume(
        Text("The ship floats upright, on its moulded hull, with LCB and LCG at the same x."),
        rules.clauses.buoyancy,
    )

    conditions: dict[str, Floating] = {}
    problems: list[Problem] = []
    every = list(loadings(ship))
    for number, loading in enumerate(every):
        out.progress("conditions", number, len(every))
        try:
            if loading.condition.name in conditions:
                raise InputError(
                    f"its name, '{loading.condition.name}', is already used", place=loading.place
                )
            floating = float_condition(loading, ship_masses.masses(loading), ship, hull, grid)
        except InputError as error:
            problems += error.problems
            continue
        conditions[floating.name] = floating
        record.record_condition(floating, rules.clauses, out)
        _check_position(floating, ship, hull, rules, out)
    if problems:
        raise InputError.of(problems)
    return list(conditions.values())


def _check_position(floating: Floating, ship: Ship, hull: Hull, rules: Rules, out: Recorder) -> None:
    name, scantling = floating.name, ship.particulars.draught
    if scantling and floating.draught > scantling + 0.005:
        deep = Text(
            "{name} floats at a mean draught of {draught:.2f} m, deeper than the scantling draught.",
            name=name,
            draught=floating.draught,
        )
        out.warn(deep)
    depth = ship.particulars.depth or hull.top
    if floating.draught > depth:
        reason = Text(
            "Its mean draught, {draught:.2f} m, is more than the ship's depth.", draught=floating.draught
        )
        out.not_assessed(
            "afloat", reason, title=Text("Floating positions"), clause=rules.clauses.buoyancy, case=name
        )
    for mass in floating.masses:
        if not hull.x[0] <= mass.lcg <= hull.x[-1]:
            out.warn(Text("The centre of {name} lies beyond the hull's ends.", name=mass.name))
    # A station that ends well below the depth is a bulb, and has no deck.
    decks = [(station.x, station.z[-1]) for station in hull.stations if station.z[-1] > _LOWEST_DECK * depth]
    if decks and any(
        np.interp([x for x, _ in decks], floating.x, floating.waterline) > [z for _, z in decks]
    ):
        out.warn(Text("In {name}, part of the deck is under water.", name=name))
    if floating.gm is not None:
        tcg = sum(mass.mass * mass.tcg for mass in floating.masses) / floating.displacement
        if floating.gm <= 0:
            out.warn(Text("{name} is unstable upright: GM is {gm:.2f} m.", name=name, gm=floating.gm))
        elif (heel := np.arctan(abs(tcg) / floating.gm)) > _HEEL_WARNING:
            out.warn(Text("{name} would heel by about {heel:.0f}°.", name=name, heel=np.degrees(heel)))


def _design_envelope(rows: Sequence[DesignLoads], ship: Ship) -> Envelope:
    if rows[0].x is None:
        rows, x = [rows[0]] * 2, [min(ship.aft_end, 0.0), ship.lpp]
    else:
        rows = sorted(rows, key=lambda row: row.x or 0.0)
        x = [row.x or 0.0 for row in rows]
    return Envelope(
        x=np.array(x),
        moment_max=np.array([row.moment_hog for row in rows]),
        moment_min=np.array([row.moment_sag for row in rows]),
        shear_max=np.array([row.shear_positive for row in rows]),
        shear_min=np.array([row.shear_negative for row in rows]),
    )


def _check_sagging_sign(rows: Sequence[DesignLoads], ship: Ship, clause: str, out: Recorder) -> None:
    """A container ship usually hogs in every condition. On other ships, a minus sign may be missing."""
    least = [row.moment_sag for row in rows]
    if min(least) < 0 or max(least) == 0:
        return
    text = Text(
        "`moment_sag` is positive, so the ship is assumed to hog in every condition. If it is a sagging "
        "moment, give it a minus sign."
    )
    if ship.particulars.type == "container":
        out.assume(text, clause)
    elif ship.particulars.type in ("oil_tanker", "bulk_carrier"):
        reason = Text("A ship of this type sags when it is loaded. Give `moment_sag` a minus sign.")
        out.not_assessed("sagging", reason, title=Text("Still-water loads"), clause=clause)
    else:
        out.warn(text, clause)


def _envelope_grid(cases: Mapping[str, Envelope]) -> Floats:
    """The points of all cases.

    If they are too many: evenly spaced points, and the positions of the highest peaks.
    """
    every = np.concatenate([case.x for case in cases.values()])
    x = np.unique(every)
    if x.size <= _MOST_ENVELOPE_POINTS:
        return x
    peaks = [
        every[np.argmax(sign * np.concatenate([getattr(case, bound) for case in cases.values()]))]
        for bound, sign in (("moment_max", 1), ("moment_min", -1), ("shear_max", 1), ("shear_min", -1))
    ]
    return np.union1d(np.linspace(x[0], x[-1], _MOST_ENVELOPE_POINTS), peaks)


def _work_by_hand(
    conditions: Sequence[Floating], ship: Ship, hull: Hull, rules: Rules, out: Recorder
) -> tuple[HandWorking, ...]:
    method = rules.hand_method
    naval = method.naval or ship.particulars.type == "naval"
    limit = method.closure_naval if naval else method.closure_merchant
    workings = tuple(work_by_hand(floating, ship, hull, method, limit) for floating in conditions)
    for hand in workings:
        record.record_hand_method(hand, limit, rules.clauses, out)
    return workings

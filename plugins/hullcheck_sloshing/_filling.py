"""The limits on filling and GM, and the conditions that exceed them (GD05 3.3.4)."""

from hullcheck import Condition, Recorder, Ship, Text
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck_sloshing._assessment import Assessment
from hullcheck_sloshing._inputs import Rules
from hullcheck_sloshing._liquid import percent
from hullcheck_sloshing._motions import ShipMotions


def record_filling(tank: Assessment, ship: Ship, rules: Rules, out: Recorder) -> None:
    name, barred, clause = tank.liquid.name, tank.liquid.own.barred_fill, rules.clause.limits
    if failing := tank.failing:
        for end, share, title in (
            ("from", failing[0][0], Text("Lower limit of the barred filling range")),
            ("to", failing[-1][1], Text("Upper limit of the barred filling range")),
        ):
            out.value(f"barred_{end}", share, "", title=title, clause=clause, subject=name)
    if tank.fails[tank.permitted].any():
        out.warn(_advice(tank), clause)
    if barred and not tank.size.restrictable:
        text = Text(
            "Tank {name} must be strong enough for every filling level, so its `barred_fill` is not applied.",
            name=name,
        )
        out.warn(text, rules.clause.small_tank)
    elif barred:
        _record_conditions(tank, barred, ship, rules, out)


def _advice(tank: Assessment) -> str:
    name, fills = tank.liquid.name, tank.failing_words
    if tank.failing == [(0, 1)]:
        return Text("Tank {name} fails under sloshing at every filling level.", name=name)
    if tank.size.restrictable:
        return Text(
            "Tank {name} fails under sloshing at filling levels of {fills}. Strengthen it, or bar that "
            "range with `barred_fill`.",
            name=name,
            fills=fills,
        )
    return Text(
        "Tank {name} fails under sloshing at filling levels of {fills}. A tank of its size must be strong "
        "enough for every filling level.",
        name=name,
        fills=fills,
    )


def _record_conditions(
    tank: Assessment, barred: tuple[float, float], ship: Ship, rules: Rules, out: Recorder
) -> None:
    liquid, clause = tank.liquid, rules.clause.limits
    fills = f"{percent(barred[0])}–{percent(barred[1])}"
    out.warn(
        Text(
            "The operating manual must bar filling levels of {fills} in tank {name} at sea.",
            name=liquid.name,
            fills=fills,
        ),
        clause,
    )
    for condition in ship.conditions:
        share = _depth_share(liquid.space, condition)
        if barred[0] + 1e-6 < share < barred[1] - 1e-6 and _is_slack(share, rules):
            reason = Text(
                "Tank {name} is {share:.0%} full, which is within its barred range of {fills}.",
                name=liquid.name,
                share=share,
                fills=fills,
            )
            title = Text("Filling within the permitted range")
            out.fail("filling", reason, title=title, clause=clause, case=condition.name, subject=liquid.name)


def record_gm_limit(tank: Assessment, ship: Ship, motions: ShipMotions, rules: Rules, out: Recorder) -> None:
    """A condition is not assessed if the tank is partly filled and GM is above the GM used for its pressures."""
    liquid = tank.liquid
    if not liquid.most(lambda fill: fill.across.pressure):
        return
    for condition in ship.conditions:
        gm = motions.stiffer.get(condition.name)
        if gm and _is_slack(_depth_share(liquid.space, condition), rules):
            reason = Text(
                "Tank {name} is partly filled at a GM of {gm:.2f} m, but its pressures are calculated for "
                "{design:.2f} m.",
                name=liquid.name,
                gm=gm,
                design=motions.gm.value,
            )
            title, clause = Text("GM within its limit"), rules.clause.limits
            out.not_assessed(
                "gm_limit", reason, title=title, clause=clause, case=condition.name, subject=liquid.name
            )


def _is_slack(share: float, rules: Rules) -> bool:
    """Outside the edition's range of filling levels, a tank counts as empty or full."""
    return min(rules.fills) <= share <= max(rules.fills)


def _depth_share(space: TankSpace, condition: Condition) -> float:
    """A condition gives a fraction of the volume, and GD05 3.1.2 uses a fraction of the depth."""
    name = space.tank.name
    density = condition.density.get(name, space.tank.density)
    volume = condition.fill.get(name, condition.fill_mass.get(name, 0.0) / density / space.volume)
    return round((space.level(volume) - space.bottom) / (space.top - space.bottom), 9)

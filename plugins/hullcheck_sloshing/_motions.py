"""The ship's pitch and roll (GD05 3.2.3), and the liquid's resonance with them (3.2.1)."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce

import numpy as np
from attrs import frozen

from hullcheck import Quantity, Recorder, Ship, Text
from hullcheck.loads import StillWater
from hullcheck_sloshing import _formulas as formulas
from hullcheck_sloshing._inputs import Rules, Settings
from hullcheck_sloshing._liquid import Liquid, percent
from hullcheck_sloshing._tank_names import tank_names


@frozen(kw_only=True)
class ShipMotions:
    """`gm` is that of the transverse pressure. Unless `gm_known`, it is only the rule's least.

    `stiffer` has the GM of each condition that exceeds it.
    """

    pitch: float | None
    rolls: Mapping[str | None, float]
    gm: Quantity
    gm_known: bool
    stiffer: Mapping[str, float]


def ship_motions(
    ship: Ship, settings: Settings, rules: Rules, still_water: StillWater | None, out: Recorder
) -> ShipMotions:
    breadth, clause = Quantity(ship.breadth, "m", "ship.breadth"), rules.clause.ship_period
    states = list(_stability(settings, still_water))
    rolls = {}
    for case, gm, kg in states:
        if gm and not gm.value > 0:
            reason = Text("GM is {gm:.2f} m in {name}, and must be positive.", gm=gm.value, name=case)
            out.not_assessed("stability", reason, title=Text("Roll period"), clause=clause, case=case)
        elif gm and kg:
            period = formulas.ROLL_PERIOD.derive(rules.period, B=breadth, KG=kg, GM=gm)
            rolls[case] = out.value(
                "roll_period", period, title=Text("Roll period"), clause=clause, case=case
            ).value
    if not rolls:
        text = Text(
            "Resonance with roll is not examined: add `gm` and `kg` to [sloshing], or each weight's `vcg`."
        )
        out.warn(text, rules.clause.resonance)

    stable = [gm for _, gm, _ in states if gm and gm.value > 0]
    if stable:
        design = formulas.DESIGN_GM.derive(rules.pressure, GM_max=max(stable, key=float), B=breadth)
    else:
        design = formulas.LEAST_GM.derive(rules.pressure, B=breadth)
    return ShipMotions(
        pitch=_pitch(ship, rules, out),
        rolls=rolls,
        gm=out.value("gm", design, title=Text("GM in the transverse pressure"), clause=rules.clause.pressure),
        gm_known=bool(stable) and all(gm for _, gm, _ in states),
        stiffer=_conditions_above_gm(design.value, still_water, rules, out),
    )


def _stability(
    settings: Settings, still_water: StillWater | None
) -> Iterator[tuple[str | None, Quantity | None, Quantity | None]]:
    """GM and KG of each seagoing condition, or the user's in their place."""

    def pick(name: str, own: float | None = None, case: str | None = None) -> Quantity | None:
        if (given := getattr(settings, name)) is not None:
            return Quantity(given, "m", f"sloshing.{name}")
        return None if own is None else Quantity(own, "m", f"still_water.{name}", case)

    conditions = [each for each in still_water.conditions if not each.sequence] if still_water else []
    if not conditions or (settings.gm and settings.kg):
        yield None, pick("gm"), pick("kg")
        return
    for each in conditions:
        yield each.name, pick("gm", each.gm, each.name), pick("kg", each.kg, each.name)


def _conditions_above_gm(
    design: float, still_water: StillWater | None, rules: Rules, out: Recorder
) -> dict[str, float]:
    conditions = still_water.conditions if still_water else ()
    stiffer = {
        each.name: each.gm for each in conditions if each.gm and each.gm > design and not each.sequence
    }
    for name, gm in stiffer.items():
        text = Text(
            "GM is {gm:.2f} m in {name}, but `gm` in [sloshing] sets the GM of the pressures to "
            "{design:.2f} m.",
            gm=gm,
            name=name,
            design=design,
        )
        out.warn(text, rules.clause.limits)
    return stiffer


def _pitch(ship: Ship, rules: Rules, out: Recorder) -> float | None:
    if ship.particulars.speed is None:
        out.warn(Text("Resonance with pitch is not examined: add `speed` to [ship]."), rules.clause.resonance)
        return None
    length, speed = Quantity(ship.length, "m", "ship.length"), Quantity(ship.speed, "kn", "ship.speed")
    loss = formulas.SPEED_LOSS.derive(rules.period, L=length)
    period = formulas.PITCH_PERIOD.derive(rules.period, L=length, V=speed, K_v=loss)
    return out.value(
        "pitch_period", period, title=Text("Pitch period"), clause=rules.clause.ship_period
    ).value


@frozen
class Resonance:
    """The fills at which a tank's liquid is near a period of the ship, in words; empty if there are none."""

    pitch: str
    roll: str


def resonance(
    liquid: Liquid, ship: ShipMotions, band: tuple[float, float], rules: Rules, out: Recorder
) -> Resonance:
    """Records each ratio to the nearest of the ship's periods.

    The recorded ratio is the rule's, on the whole free surface. The fills that are flagged allow for swash bulkheads.
    """
    shares, found = [fill.share for fill in liquid.fills], []
    for name, title, own, periods in (
        (
            "pitch",
            Text("Ratio of the liquid's period to the pitch period"),
            "along",
            [ship.pitch] if ship.pitch else [],
        ),
        (
            "roll",
            Text("Ratio of the liquid's period to the nearest roll period"),
            "across",
            list(ship.rolls.values()),
        ),
    ):
        ratios = np.divide.outer([getattr(fill, own).period.value for fill in liquid.fills], periods)
        hindered = np.divide.outer(_baffled_periods(liquid, own), periods)
        in_band = (hindered >= band[0]) & (hindered <= band[1])
        found.append(fill_ranges(shares, [bool(row.any()) for row in in_band]))
        if periods:
            nearest = ratios[np.arange(len(shares)), np.abs(ratios - 1).argmin(axis=1)]
            clause = rules.clause.resonance
            out.curve(
                f"period_ratio_{name}",
                shares,
                nearest,
                "",
                title=title,
                clause=clause,
                subject=liquid.name,
                x_unit="",
            )
    return Resonance(*found)


def _baffled_periods(liquid: Liquid, direction: str) -> list[float]:
    """At each fill. Swash bulkheads shorten the free surface to the effective length or breadth of 3.3.1."""
    baffles, motions = getattr(liquid, direction), [getattr(fill, direction) for fill in liquid.fills]
    return [
        formulas.natural_period(motion.effective, fill.depth, baffles.symbols).value
        if motion.swash_span
        else motion.period.value
        for motion, fill in zip(motions, liquid.fills, strict=True)
    ]


def warn_of_resonance(found: Mapping[str, Resonance], ship: Ship, rules: Rules, out: Recorder) -> None:
    """One warning for each motion, so that a ship with many tanks does not get too many warnings."""
    for motion, word in (("pitch", Text("pitch")), ("roll", Text("roll"))):
        tanks = defaultdict(list)
        for name, each in found.items():
            if fills := getattr(each, motion):
                tanks[fills].append(name)
        if tanks:
            groups = [
                Text("{what}: {reason}", what=tank_names(names, ship.tanks), reason=fills)
                for fills, names in tanks.items()
            ]
            listed = reduce(
                lambda first, second: Text("{first}; {second}", first=first, second=second), groups
            )
            text = Text(
                "The liquid may resonate with {motion} at these filling levels. {listed}.",
                motion=word,
                listed=listed,
            )
            out.warn(text, rules.clause.resonance)


def runs(marked: Sequence[bool]) -> Iterator[tuple[int, int]]:
    """The first and last index of each unbroken run of marks."""
    edges = np.flatnonzero(np.diff(np.array([0, *marked, 0], dtype=int))).tolist()
    for first, beyond in zip(edges[::2], edges[1::2], strict=True):
        yield first, beyond - 1


def fill_ranges(shares: Sequence[float], marked: Sequence[bool]) -> str:
    return ", ".join("–".join(dict.fromkeys(percent(shares[end]) for end in run)) for run in runs(marked))

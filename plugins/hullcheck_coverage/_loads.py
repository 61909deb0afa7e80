"""Checks that no load used in a check is below the edition's own, or below the ship's."""

from collections.abc import Collection, Iterator

import numpy as np

from hullcheck import Check, Floats, Run, Text
from hullcheck.loads import Envelope, StillWater, WaveLoads
from hullcheck.pressures import DesignPressures, Loading, greatest_density
from hullcheck_coverage._conditions import lacking_conditions, midship_region, sea_conditions, ship_type
from hullcheck_coverage._finding import Finding, named
from hullcheck_coverage._inputs import Loads, Rules

_BOUNDS = {
    "moment_max": (1, Text("hogging moment"), "kN·m"),
    "moment_min": (-1, Text("sagging moment"), "kN·m"),
    "shear_max": (1, Text("positive shear"), "kN"),
    "shear_min": (-1, Text("negative shear"), "kN"),
}
_GIRTH_POINTS = 25


def loads(run: Run, rules: Rules) -> Finding:
    finding = Finding(summary=Text("No load is below the edition's own."))
    keys = _keys_of_providers(run, rules.loads)
    if waves := run.output("wave_loads"):
        finding.note(Text("waves"), _lower_waves(waves, run, keys, rules.loads))
    elif "wave_loads" in run.edition.use and "hull_girder" in run.edition.steps:
        finding.note(Text("waves"), Text("There are no wave loads. Give their step its inputs."))
    if pressures := run.output("design_loads"):
        gaps = dict(_lower_pressures(pressures, run, keys, rules.loads))
        for subject, gap in gaps.items() or [("", None)]:
            finding.note(subject, gap)
    for key in (key for key in run.eased if key in rules.loads.not_relied_on):
        finding.note(key, _failures_without(key, run))
    if rules.loads.harbour in run.eased:
        finding.note(rules.loads.harbour, _harbour_sequence_gap(run, rules.loads))
    still_water = run.output("still_water")
    for name in still_water.design_cases if still_water else ():
        design = still_water.cases[name]
        finding.note(Text("design loads"), _below_conditions(design, still_water, run, rules.loads))
        if waves and any(lacking_conditions(run, rules.conditions)):
            finding.note(Text("sign of the design loads"), _never_sags(design, run, rules))
            finding.note(Text("size of the design loads"), _too_small(design, waves.envelope, run, rules))
    return finding


def _keys_of_providers(run: Run, rules: Loads) -> list[str]:
    """The keys that can lower a load, except those with a value that the edition allows."""
    tables = {"use", *(step.name for step in run.steps if not step.criterion)}
    return [
        each.key
        for each in run.departures
        if each.key in run.eased
        and each.key.partition(".")[0] in tables
        and each.value not in rules.choices.get(each.key, ())
    ]


def _responsible_keys(keys: Collection[str], plain: Run) -> str:
    tables = {"use", *(step.name for step in plain.steps if step.status != "not_run")}
    return named(Text("`{key}`", key=key) for key in keys if key.partition(".")[0] in tables)


def _lower_waves(used: WaveLoads, run: Run, keys: Collection[str], rules: Loads) -> Text | None:
    plain = run.without(keys, ["wave_loads"]) if keys else run
    own: WaveLoads | None = plain.output("wave_loads")
    if own is None and "use.wave_loads" in keys:
        return Text(
            "The edition's own wave loads are not known. Give their step its inputs, or remove [use]."
        )
    if own is None or own is used:
        return None
    still_water = run.output("still_water")
    shortfalls = [
        shortfall
        for case in (still_water.cases if still_water else [""])
        for shortfall in _shortfalls(used.of(case), own.of(case), rules.tolerance, rules.significant)
    ]
    if not shortfalls:
        return None
    return Text(
        "The wave loads are below the edition's: {shortfall}. Remove or change {keys}.",
        shortfall=max(shortfalls)[1],
        keys=_responsible_keys(keys, plain),
    )


def _shortfalls(
    used: Envelope, needed: Envelope, tolerance: float, significant: float = 0.0
) -> Iterator[tuple[float, Text]]:
    """Each bound of `used` that is below `needed`, with the shortfall as a fraction of the load's peak."""
    x = np.union1d(used.x, needed.x)
    used, needed = used.at(x), needed.at(x)
    for bound, (sign, title, unit) in _BOUNDS.items():
        have, need, kind = sign * getattr(used, bound), sign * getattr(needed, bound), bound.partition("_")[0]
        peak = np.nanmax(np.abs([getattr(needed, f"{kind}_{end}") for end in ("max", "min")]))
        slight = need < significant * np.nanmax(need) if significant else False
        short = np.nan_to_num(np.where(slight, 0, need - have))
        if short[worst := short.argmax()] > tolerance * peak:
            yield (
                float(short[worst] / peak) + (kind == "moment"),
                Text(
                    "the {load} at x = {x:.1f} m is {have:,.0f} {unit}, against {need:,.0f} {unit}",
                    load=title,
                    x=x[worst],
                    have=sign * have[worst],
                    need=sign * need[worst],
                    unit=unit,
                ),
            )


def _lower_pressures(
    used: DesignPressures, run: Run, keys: Collection[str], rules: Loads
) -> Iterator[tuple[Text, Text]]:
    """Each kind of pressure that eases a check, with its gap."""
    plain = run.without(keys, ["design_loads"]) if keys else run
    own: DesignPressures | None = plain.output("design_loads")
    if own is None and "use.design_loads" in keys:
        unknown = Text(
            "The edition's own pressures are not known. Give their step its inputs, or remove [use]."
        )
        yield Text("sea pressure"), unknown
    if own is None or own is used:
        return
    blamed = _responsible_keys(keys, plain)
    if short := _shortfall(_at_sea(used, run), _at_sea(own, run), rules.tolerance):
        yield (
            Text("sea pressure"),
            Text(
                "The sea pressure is below the edition's: {have:.1f} kN/m² against {need:.1f} kN/m². "
                "Remove or change {keys}.",
                have=short[0],
                need=short[1],
                keys=blamed,
            ),
        )
    if short := _shortfall(_in_tanks(used, run), _in_tanks(own, run), rules.tolerance):
        yield (
            Text("tank pressure"),
            Text(
                "The tank pressure is below the edition's: {have:.1f} kN/m² against {need:.1f} kN/m². "
                "Remove or change {keys}.",
                have=short[0],
                need=short[1],
                keys=blamed,
            ),
        )
    # Still water loads the hull in harbour, but it also relieves the pressure in tanks. So it must be the same.
    have, need = (_at_sea(each, run, harbour=True) for each in (used, own))
    worst = np.abs(have - need).argmax()
    if abs(have[worst] - need[worst]) > rules.tolerance * need.max():
        yield (
            Text("still-water pressure"),
            Text(
                "The still-water pressure differs from the edition's: {have:.1f} kN/m² against {need:.1f} kN/m². "
                "Remove or change {keys}.",
                have=have[worst],
                need=need[worst],
                keys=blamed,
            ),
        )


def _shortfall(have: Floats, need: Floats, tolerance: float) -> tuple[float, float] | None:
    """Both pressures where `have` is furthest below `need`, if that is more than the tolerance."""
    if not need.size:
        return None
    worst = np.nanargmax(need - have)
    return (have[worst], need[worst]) if need[worst] - have[worst] > tolerance * np.nanmax(need) else None


def _at_sea(pressures: DesignPressures, run: Run, harbour: bool = False) -> Floats:
    """On the bottom, both sides and the deck, loaded and at the lightest draught.

    They are taken amidships, at each section and at the ends of each tank.
    """
    ship, along = run.ship, np.linspace(0, 1, _GIRTH_POINTS)
    half = ship.breadth / 2 * np.r_[along, np.ones_like(along)]
    height = ship.depth * np.r_[np.zeros_like(along), along]
    places = {
        ship.amidships,
        *(each.x for each in ship.sections),
        *(x for tank in ship.tanks for x in tank.x),
    }
    stations, points = np.array(sorted(places)), 2 * half.size
    x, y, z = stations.repeat(points), np.tile([*half, *-half], len(places)), np.tile(height, 2 * len(places))
    lightest = min((each.draught for each in sea_conditions(run)), default=ship.draught)
    loadings: tuple[Loading, Loading] = ("harbour", "harbour") if harbour else ("full", "ballast")
    return np.hstack(
        [
            np.r_[
                np.broadcast_to(pressures.sea(x, y, z, draught, loading), x.shape),
                np.broadcast_to(pressures.deck(stations, draught, loading), stations.shape),
            ]
            for loading, draught in zip(loadings, (ship.draught, lightest), strict=True)
        ]
    )


def _in_tanks(pressures: DesignPressures, run: Run) -> Floats:
    """Up the middle of each tank, by each of the two functions that a step may use."""
    found = [np.empty(0)]
    for tank in run.ship.tanks:
        z, top = np.linspace(*tank.z, _GIRTH_POINTS), max(tank.z[1], pressures.tops.get(tank.name, -np.inf))
        x, y = (np.full(z.shape, np.mean(ends)) for ends in (tank.x, tank.y))
        liquid = pressures.liquid(greatest_density(tank, run.ship).value, top, z)
        found += [np.broadcast_to(each, z.shape) for each in (liquid, pressures.tank(x, y, z))]
    return np.hstack(found)


def _new_failures(key: str, run: Run) -> list[Check]:
    """The required checks that fail without the key, and not with it. The worst is first."""
    criteria = [step.name for step in run.steps if step.criterion and step.required]
    failed = {(each.id, each.case, each.subject) for each in run.checks if each.status == "fail"}
    checks = [each for each in run.without([key], criteria).checks if each.required and each.status == "fail"]
    new = [each for each in checks if (each.id, each.case, each.subject) not in failed]
    return sorted(new, key=lambda each: -(each.utilisation or 0))


def _failures_without(key: str, run: Run) -> Text | None:
    if not (failures := _new_failures(key, run)):
        return None
    return Text(
        "`{key}` lowers a load below the edition's, and without it these checks fail: {checks}. "
        "Remove it, and strengthen the ship.",
        key=key,
        checks=named(each.title for each in failures),
    )


def _harbour_sequence_gap(run: Run, rules: Loads) -> Text | None:
    """A sequence in sheltered water must end within the loads at sea, or pass with the full wave loads."""
    still_water: StillWater | None = run.output("still_water")
    shares = next(each.value for each in run.departures if each.key == rules.harbour)
    if still_water is None:
        return None
    sheltered = {each.name for each in still_water.conditions if shares.get(each.sequence, 1) < 1}
    at_sea = [loads for name, loads in still_water.cases.items() if name not in sheltered]
    open_ended = []
    for sequence in (each for each in run.ship.sequences if shares.get(each.name, 1) < 1):
        last = [each.name for each in still_water.conditions if each.sequence == sequence.name][-1:]
        for loads in (still_water.cases[name] for name in last):
            if not at_sea or any(_shortfalls(Envelope.around(at_sea, loads.x), loads, rules.tolerance)):
                open_ended.append(sequence.name)
    if not open_ended:
        return None
    others = {each.name for each in still_water.conditions if each.sequence not in open_ended}
    if not (failures := [each for each in _new_failures(rules.harbour, run) if each.case not in others]):
        return None
    return Text(
        "These sequences use reduced wave loads, but they end with loads that no condition has at sea: "
        "{names}. With the full wave loads these checks fail: {checks}. End each in a sea-going condition, "
        "or remove it from `{key}`.",
        names=named(open_ended),
        checks=named(each.title for each in failures),
        key=rules.harbour,
    )


def _below_conditions(design: Envelope, still_water: StillWater, run: Run, rules: Loads) -> Text | None:
    cases = [still_water.cases[each.name] for each in sea_conditions(run)]
    needed = cases and Envelope.around(cases, still_water.envelope.x)
    if not (needed and (shortfalls := list(_shortfalls(design, needed, rules.tolerance)))):
        return None
    return Text(
        "The design still-water loads do not envelop the conditions: {shortfall}. Raise [[still_water.design]].",
        shortfall=max(shortfalls)[1],
    )


def _never_sags(design: Envelope, run: Run, rules: Rules) -> Text | None:
    """A positive least moment reduces the sagging wave moment, and a missing minus sign looks the same."""
    x = np.clip(design.x, *midship_region(run, rules.conditions))
    if ship_type(run) in rules.loads.always_hog or not (design.at(x).moment_min > 0).any():
        return None
    return Text(
        "`moment_sag` is positive in the midship region, so it reduces the sagging wave moment. If it is a "
        "sagging moment, give it a minus sign. If the ship always hogs, give 0, or add the loaded and "
        "ballast conditions that confirm it."
    )


def _too_small(design: Envelope, waves: Envelope, run: Run, rules: Rules) -> Text | None:
    """Check that design loads are plausible, where there are no conditions to compare them with.

    The moment is checked at each section of the midship region. Every ship has shears of both signs.
    """
    ship, (aft, fore) = run.ship, midship_region(run, rules.conditions)
    midship = [section.x for section in ship.sections if aft <= section.x <= fore] or [ship.amidships]
    both = ship_type(run) in rules.loads.hog_and_sag
    senses = [["moment_max"], ["moment_min"]] if both else [["moment_max", "moment_min"]]
    along = np.clip(np.union1d(design.x, waves.x), design.x[0], design.x[-1])
    for bounds, least, x in (
        *((bounds, rules.loads.least_moment, np.array([x])) for x in midship for bounds in senses),
        *(([bound], rules.loads.least_shear, along) for bound in ("shear_max", "shear_min")),
    ):
        still, wave = (
            np.nanmax([_BOUNDS[bound][0] * getattr(each.at(x), bound) for bound in bounds], initial=0)
            for each in (design, waves)
        )
        if still < least * wave:
            return Text(
                "The design still-water {load} is {share:.1%} of the wave's. Less than {least:.0%} is not "
                "plausible. Check its unit, or add the loaded and ballast conditions that confirm it.",
                load=_BOUNDS[bounds[0]][1] if len(bounds) == 1 else Text("moment"),
                share=abs(still) / wave,
                least=least,
            )
    return None

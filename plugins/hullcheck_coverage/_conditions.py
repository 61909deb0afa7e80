"""Checks that the loading conditions are complete, and agree with the ship."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from hullcheck import Floats, MissingInput, Run, Section, Text
from hullcheck.loads import Floating, Mass, StillWater, WaveLoads
from hullcheck.mechanics import sections
from hullcheck_coverage._finding import Finding, named
from hullcheck_coverage._inputs import Conditions

_POINTS = 2001


def sea_conditions(run: Run) -> list[Floating]:
    """The conditions, without the stages of sequences."""
    still_water: StillWater | None = run.output("still_water")
    return [each for each in still_water.conditions if each.sequence is None] if still_water else []


def midship_region(run: Run, rules: Conditions) -> tuple[float, float]:
    aft, fore = (run.ship.aft_end + share * run.ship.length for share in rules.midship)
    return aft, fore


def ship_type(run: Run) -> str:
    """The ship's type. If it is not given: that of an edition for one type only, or else ""."""
    types = run.edition.scope.types
    return run.ship.particulars.type or (types[0] if len(types) == 1 else "")


def conditions(run: Run, rules: Conditions) -> Finding:
    finding, still_water = Finding(), run.output("still_water")
    if still_water is None:
        finding.note(
            Text("loading conditions"),
            Text("Add a loaded and a ballast [[condition]], or the loading manual's loads."),
        )
        return finding
    finding.summary = Text("The loading manual's loads replace the loading conditions.")
    if still_water.conditions:
        finding.note(Text("draught"), _too_deep(still_water.conditions, run, rules))
        finding.note(Text("light ship"), _too_light(still_water.conditions, run, rules))
        finding.note(Text("kinds of condition"), _wrong_kind(run, rules))
    lacking = dict(lacking_conditions(run, rules))
    if not lacking:
        finding.summary = Text(
            "{count} loading conditions, from light to loaded, within the scantling draught. The light "
            "ship is heavier than its steel.",
            count=len(sea_conditions(run)),
        )
        finding.warnings += _without_arrival(run, rules)
    for subject, gap in lacking.items():
        finding.note(subject, _despite_design_loads(gap, run) if still_water.design_cases else gap)
    return finding


def _despite_design_loads(gap: Text, run: Run) -> Text | None:
    """A loading manual's loads replace a missing condition, unless the wave loads come from the conditions."""
    waves: WaveLoads | None = run.output("wave_loads")
    if not (waves and waves.cases):
        return None
    return Text(
        "{gap} The design still-water loads cannot replace it, because the wave loads are computed for "
        "each condition.",
        gap=gap,
    )


def _wrong_kind(run: Run, rules: Conditions) -> Text | None:
    """Other steps choose draughts, moments and partly filled tanks by `kind`."""
    if run.ship.particulars.draught is None:
        return None
    loaded, in_ballast = _loaded_conditions(run, rules), ballast_conditions(run, rules)
    wrong = [
        *(each for each in loaded if each.kind == "ballast" and _contents(each, run, "cargo")),
        *(each for each in in_ballast if each.kind == "full"),
    ]
    names = [each.name for each in wrong if (each in loaded) != (each in in_ballast)]
    if not names:
        return None
    return Text(
        "The `kind` of these conditions contradicts their draught and their contents: {names}. Correct it.",
        names=named(names),
    )


def lacking_conditions(run: Run, rules: Conditions) -> Iterator[tuple[str, Text]]:
    """Conditions are identified by their draught and their contents, not by their `kind`."""
    scantling = run.ship.particulars.draught
    if scantling is None:
        yield Text("loaded"), Text("Add `draught` to [ship], so that the loaded condition can be identified.")
    elif not _loaded_conditions(run, rules):
        yield (
            Text("loaded"),
            Text(
                "No condition is loaded: none reaches {share:.0%} of the scantling draught, {draught:g} m. "
                "Add a [[condition]] at full load.",
                share=rules.loaded,
                draught=scantling,
            ),
        )
    warship = ship_type(run) == "naval" and not any(tank.kind == "cargo" for tank in run.ship.tanks)
    if rules.ballast and not warship and not ballast_conditions(run, rules):
        yield (
            Text("ballast"),
            Text(
                "No condition is in ballast. Describe all the ballast tanks, and add a [[condition]] with "
                "ballast and without cargo."
            ),
        )


def _loaded_conditions(run: Run, rules: Conditions) -> list[Floating]:
    least = (1 - rules.tolerance) * rules.loaded * run.ship.draught
    return [each for each in sea_conditions(run) if each.draught >= least]


def ballast_conditions(run: Run, rules: Conditions) -> list[Floating]:
    """The conditions that carry mostly ballast.

    A ship without ballast tanks needs only a light condition, unless ships of its type always have them.
    """
    every = sea_conditions(run)
    if not every:
        return []
    light = sum(weight.mass for weight in run.ship.weights)
    tanks = {tank.name: tank for tank in run.ship.tanks if tank.kind == "ballast"}
    volumes = {each.subject: each.value or 0 for each in run.values if each.id == "still_water.tank_volume"}
    capacity = sum(volumes.get(name, 0) * tank.density for name, tank in tanks.items())
    greatest = max(each.displacement for each in every) - light
    least, found = rules.least_ballast.get(ship_type(run), 0.0) * greatest, []
    for each in every:
        ballast, deadweight = _contents(each, run, "ballast"), each.displacement - light
        typed = deadweight - sum(mass.mass for mass in each.masses if mass.tank)
        in_ballast = ballast + (typed if each.kind == "ballast" else 0) >= rules.ballast_fill * capacity
        in_ballast = in_ballast and (not least or deadweight >= least)
        if in_ballast and deadweight - ballast <= rules.ballast_deadweight * greatest:
            found.append(each)
    return found


def _contents(condition: Floating, run: Run, kind: str) -> float:
    names = {tank.name for tank in run.ship.tanks if tank.kind == kind}
    return sum(mass.mass for mass in condition.masses if mass.tank and mass.name in names)


def _without_arrival(run: Run, rules: Conditions) -> Iterator[str]:
    if not any(tank.kind == "fuel" for tank in run.ship.tanks):
        return
    groups = {Text("loaded"): _loaded_conditions(run, rules), Text("ballast"): ballast_conditions(run, rules)}
    for name, group in groups.items():
        if len({round(_contents(each, run, "fuel")) for each in group}) == 1:
            yield Text(
                "The {kind} conditions all have the same fuel. Give each of them at departure and at "
                "arrival.",
                kind=name,
            )


def _too_deep(every: Sequence[Floating], run: Run, rules: Conditions) -> Text | None:
    scantling = run.ship.particulars.draught or np.inf
    deep = sorted((each for each in every if each.draught > (1 + rules.tolerance) * scantling), key=_depth)
    if not deep:
        return None
    return Text(
        "The ship floats at up to {draught:.2f} m, deeper than its scantling draught of {scantling:g} m, in: {names}. "
        "Load less, or raise `ship.draught`.",
        draught=deep[0].draught,
        scantling=scantling,
        names=named(each.name for each in deep),
    )


def _depth(condition: Floating) -> float:
    return -condition.draught


def _too_light(every: Sequence[Floating], run: Run, rules: Conditions) -> str | None:
    """Compare the light ship with its steel, over the whole length and over that of the sections."""
    if not run.ship.sections:
        return None
    try:
        x = np.linspace(run.ship.aft_end, run.ship.lpp, _POINTS)
    except MissingInput as absent:
        return absent.reason
    steel, masses = _steel_per_metre(x, run, rules), _light_ship(every, run)
    described = steel > 0
    ends = rules.end_steel * min(_steel(section, run) for section in run.ship.sections)
    weight = sum((np.interp(x, mass.spread.x, mass.spread.y, 0, 0) for mass in masses), np.zeros_like(x))
    step = x[1] - x[0]
    for light, least, where in (
        (sum(mass.mass for mass in masses), np.where(described, steel, ends).sum() * step, x),
        (weight[described].sum() * step, steel.sum() * step, x[described]),
    ):
        if light < least:
            return Text(
                "From x = {start:.1f} m to {end:.1f} m the light ship weighs {light:,.0f} t, but its "
                "longitudinal steel alone weighs at least {least:,.0f} t. Complete the [[weight]] tables, "
                "in tonnes.",
                start=where[0],
                end=where[-1],
                light=light,
                least=least,
            )
    return None


def _light_ship(every: Sequence[Floating], run: Run) -> Iterable[Mass]:
    """The weights that are in every condition. If there are none, the least weights of any condition."""
    common = {weight.name for weight in run.ship.weights if weight.mass}
    solid = [[mass for mass in each.masses if not mass.tank] for each in every]
    least = min(solid, key=lambda masses: sum(mass.mass for mass in masses))
    if not common:
        return least
    shared = set.intersection(*({(mass.name, mass.mass) for mass in masses} for masses in solid))
    return [
        mass for mass in least if mass.name in common or (len(every) > 1 and (mass.name, mass.mass) in shared)
    ]


def _steel(section: Section, run: Run) -> float:
    return sections.properties(section).area * run.edition.steel.density


def _steel_per_metre(x: Floats, run: Run, rules: Conditions) -> Floats:
    """The steel weight per metre of the lightest section that covers each x, or 0 where none does."""
    ship, steel = run.ship, np.full(x.shape, np.inf)
    aft, fore = midship_region(run, rules)
    for section in ship.sections:
        # Outside the midship region the hull is narrower, even if its scantlings are the same.
        start, end = section.extent or ((aft, fore) if aft <= section.x <= fore else (section.x, section.x))
        within = (x >= max(start, aft)) & (x <= min(end, fore))
        steel[within] = np.minimum(steel[within], _steel(section, run))
    return np.where(np.isfinite(steel), steel, 0.0)

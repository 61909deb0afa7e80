"""What `sloshing` records of each tank's liquid, and what it assumes."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from hullcheck import Quantity, Recorder, Text
from hullcheck.structure import Structure
from hullcheck_sloshing import _formulas as formulas
from hullcheck_sloshing._formulas import PRESSURE
from hullcheck_sloshing._inputs import Rules, Settings
from hullcheck_sloshing._liquid import Fill, Liquid, percent

_Pick = Callable[[Fill], Quantity | None]

# Each row is a result's name, its title, its clause's name, and where a fill holds it.
AT_EACH_FILL: tuple[tuple[str, str, str, _Pick], ...] = (
    ("period_longitudinal", Text("Natural period along the ship"), "liquid_period", lambda f: f.along.period),
    ("period_transverse", Text("Natural period across the ship"), "liquid_period", lambda f: f.across.period),
    ("pressure_longitudinal", Text("Pressure on the end bulkheads"), "pressure", lambda f: f.along.pressure),
    ("pressure_transverse", Text("Pressure on the sides"), "pressure", lambda f: f.across.pressure),
)
GREATEST: tuple[tuple[str, str, str, _Pick], ...] = (
    ("effective_length", Text("Effective length"), "pressure", lambda f: f.along.effective),
    ("effective_breadth", Text("Effective breadth"), "pressure", lambda f: f.across.effective),
    ("swash_length", Text("Effective length for swash bulkheads"), "pressure", lambda f: f.along.swash_span),
    (
        "swash_breadth",
        Text("Effective breadth for swash bulkheads"),
        "pressure",
        lambda f: f.across.swash_span,
    ),
    (
        "swash_longitudinal",
        Text("Pressure on transverse swash bulkheads"),
        "pressure",
        lambda f: f.along.swash_pressure,
    ),
    (
        "swash_transverse",
        Text("Pressure on longitudinal swash bulkheads"),
        "pressure",
        lambda f: f.across.swash_pressure,
    ),
    ("free_length", Text("Length between effective bulkheads"), "small_tank", lambda f: f.along.free),
    ("free_breadth", Text("Breadth between effective bulkheads"), "small_tank", lambda f: f.across.free),
    (
        "small_tank_longitudinal",
        Text("Least pressure in a short tank"),
        "small_tank",
        lambda f: f.along.small,
    ),
    (
        "small_tank_transverse",
        Text("Least pressure in a narrow tank"),
        "small_tank",
        lambda f: f.across.small,
    ),
    ("web_pressure", Text("Pressure on the nearest web frame"), "web", lambda f: f.along.web_pressure),
    ("girder_pressure", Text("Pressure on the nearest girder"), "web", lambda f: f.across.web_pressure),
)


def record_liquid(liquid: Liquid, settings: Settings, rules: Rules, out: Recorder) -> None:
    value, clause = partial(out.value, subject=liquid.name), partial(getattr, rules.clause)
    for name, title, source, pick in AT_EACH_FILL:
        governing = liquid.greatest(pick) if source == "pressure" else None
        for fill in liquid.fills:
            if found := pick(fill):
                # One working shows how each value is found. A working at every filling level would make the
                # results ten times larger.
                worked = found is governing or (
                    source != "pressure" and fill is liquid.fills[len(liquid.fills) // 2]
                )
                value(
                    name,
                    found if worked else found.value,
                    found.unit,
                    title=title,
                    clause=clause(source),
                    case=fill.label,
                )
    for name, title, source, pick in GREATEST:
        if greatest := liquid.greatest(pick):
            value(name, greatest, title=title, clause=clause(source))
    value("density", liquid.density, title=Text("Density in the pressures"), clause=rules.clause.pressure)
    zone = Quantity(rules.pressure.zone, source="edition.sloshing.pressure.zone")
    for name, title, share, span in (
        (
            "end_zone",
            Text("Extent of the pressure from the ends"),
            Quantity(settings.zone, source="sloshing.zone") if settings.zone else zone,
            liquid.most(lambda f: f.along.effective),
        ),
        (
            "side_zone",
            Text("Extent of the pressure from the sides"),
            zone,
            liquid.most(lambda f: f.across.effective),
        ),
    ):
        reach = formulas.REACH.derive(f_z=share, l_s=Quantity(span, "m"))
        value(name, reach, title=title, clause=rules.clause.pressure)
    _record_curves(liquid, rules, out)


def _record_curves(liquid: Liquid, rules: Rules, out: Recorder) -> None:
    curve, shares = partial(out.curve, subject=liquid.name), [fill.share for fill in liquid.fills]
    depths = [fill.depth.value for fill in liquid.fills]
    curve(
        "liquid_depth",
        shares,
        depths,
        "m",
        title=Text("Depth of the liquid"),
        clause=rules.clause.fill,
        x_unit="",
    )
    design = liquid.design_pressure("end", rules).value
    title = Text("Design pressure on the boundaries")
    curve("design_pressure", shares, design, PRESSURE, title=title, clause=rules.clause.pressure, x_unit="")
    for name, title, motions in (
        (
            "web_pressure",
            Text("Pressure on web frames, from a bulkhead"),
            [fill.along for fill in liquid.fills],
        ),
        ("girder_pressure", Text("Pressure on girders, from a side"), [fill.across for fill in liquid.fills]),
    ):
        motion = max(motions, key=lambda each: each.pressure.value)
        distances = np.linspace(0, motion.effective.value, 21)
        pressures = formulas.WEB_PRESSURE(
            rules.pressure, P_bhd=motion.pressure, s=distances, l_s=motion.effective
        ).value
        curve(name, distances, pressures, PRESSURE, title=title, clause=rules.clause.web)


def warn_of_open_bulkheads(liquid: Liquid, rules: Rules, out: Recorder) -> None:
    own = liquid.own
    if max(own.swash_opening or 0, own.longitudinal_swash_opening or 0) >= rules.pressure.swash_opening:
        text = Text(
            "Tank {name} has a swash bulkhead that is at least {limit:.0%} open, so it is ignored.",
            name=liquid.name,
            limit=rules.pressure.swash_opening,
        )
        out.warn(text, rules.clause.pressure)


def warn_of_repetition(tanks: Sequence[str], rules: Rules, out: Recorder) -> None:
    if tanks:
        text = Text(
            "[sloshing] repeats boundaries or web frames that the structure describes, and the weaker of the two "
            "governs. Delete the repeated entries for these tanks: {names}.",
            names=", ".join(tanks),
        )
        out.warn(text, rules.clause.structure)


def assumptions(
    settings: Settings, rules: Rules, structure: Structure, checked: bool
) -> Iterator[tuple[str, str]]:
    """The assumptions, each with its clause. `checked` says whether any structure was checked."""
    clause, rule = rules.clause, rules.pressure
    yield (
        Text(
            "Tanks are checked at filling levels from {least} to {greatest} of their depth. To add other "
            "levels, set `fills`.",
            least=percent(min(rules.fills)),
            greatest=percent(max(rules.fills)),
        ),
        clause.fill,
    )
    if not settings.resonance:
        low, high = rules.period.resonance
        text = Text(
            "A ratio of periods from {low:g} to {high:g} counts as resonance. To change this, set "
            "`resonance`.",
            low=low,
            high=high,
        )
        yield text, clause.resonance
    text = Text(
        "The sloshing pressures use the liquid's density, at least {density:g} t/m³, and the free "
        "surface's length and breadth at each filling level.",
        density=rule.least_density,
    )
    yield text, clause.pressure
    if not settings.zone:
        text = Text(
            "The pressure acts up to {zone:g}·ls from an end bulkhead. To change this, set `zone`.",
            zone=rule.zone,
        )
        yield text, clause.pressure
    text = Text(
        "If a tank is small in only one direction, the least pressure for small tanks applies in that "
        "direction."
    )
    yield text, clause.small_tank
    if holds := [hold for hold in structure.holds if hold.described]:
        text = Text(
            "The holds from x = {aft:g} m to {fore:g} m have the scantlings of the section {name}, and the web frames "
            "and bulkheads of the structure. `structure.extent` sets that length.",
            aft=holds[0].aft,
            fore=holds[-1].fore,
            name=structure.section.name,
        )
        yield text, clause.structure
    if checked:
        yield from _strength_assumptions(settings, rules)


def _strength_assumptions(settings: Settings, rules: Rules) -> Iterator[tuple[str, str]]:
    texts = [
        Text(
            "GD05 gives no formula for scantlings under sloshing. They follow {basis}.",
            basis=rules.strength.basis,
        ),
        Text(
            "Every boundary is checked with the tank's greatest sloshing pressure, at least {least:g} "
            "kN/m², over its whole height. The liquid's static head at the same filling level is added.",
            least=rules.pressure.least,
        ),
        Text(
            "Stiffeners and corrugations are assumed to be fixed at both ends. Brackets do not shorten "
            "their span."
        ),
    ]
    if any(each.z is None for each in settings.boundaries):
        texts.append(
            Text(
                "A [[sloshing.boundary]] without `z` is assumed to be at the tank's bottom. If the "
                "structure also describes that boundary, it is assumed to be at the lightest member."
            )
        )
    if settings.corrosion_addition is None:
        corrosion = rules.strength.corrosion
        texts.append(
            Text(
                "For sloshing, the corrosion addition is {general:g} mm to {upper:g} mm, and {heated:g} mm "
                "more with `heated`. To change it, set `corrosion_addition`.",
                general=corrosion.general,
                upper=corrosion.upper,
                heated=corrosion.heated,
            )
        )
    return ((text, rules.clause.structure) for text in texts)

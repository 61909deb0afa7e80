"""The report's section on still-water loads."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from hullcheck import Run, Text
from hullcheck.loads import Envelope, Floating, Mass
from hullcheck.report import Block, Chart, Column, Heading, Line, Paragraph, Plot, Table, Values
from hullcheck_still_water._hand_method import HandWorking
from hullcheck_still_water._inputs import Rules
from hullcheck_still_water._step import DESIGN_CASE, Result

_MOST_IN_DETAIL = 8
_MOST_LISTED = 60
_CHARTS_TO_A_FIGURE = 4

_X = Column(Text("x from the aft perpendicular"), "m")
_SHEAR = Column(Text("Shear"), "kN", 0)
_MOMENT = Column(Text("Moment"), "kN·m", 0)


def section(run: Run, still_water: Result, rules: Rules) -> Iterator[Block]:
    conditions = still_water.conditions
    if conditions:
        yield Paragraph(
            Text(
                "In each loading condition the ship is free to sink and trim. The shear force is the integral "
                "of weight minus buoyancy from aft. The moment is the integral of the shear force, so hogging "
                "is positive ({clause}). The curves are integrated exactly, and need no closure correction.",
                clause=rules.clauses.loads,
            )
        )
        yield from _summary(run, _worst_conditions(conditions, _MOST_LISTED), len(conditions))
    if (design := still_water.cases.get(DESIGN_CASE)) and all(
        each.name != DESIGN_CASE for each in conditions
    ):
        yield _design_table(design)
    detailed = _worst_conditions(conditions, _MOST_IN_DETAIL)
    yield _envelope_plot(still_water.envelope, detailed)
    if conditions:
        yield from _hull(run)
    if conditions:
        yield Heading(Text("Loading conditions"))
    if len(detailed) < len(conditions):
        yield Paragraph(
            Text("The {count} conditions with the largest loads follow in detail.", count=len(detailed))
        )
    yield from _load_plots(run, detailed)
    by_hand = {hand.name: hand for hand in still_water.by_hand}
    for floating in detailed:
        yield from _condition(run, floating, still_water.fixed_masses)
        if floating.name in by_hand:
            yield from _hand_tables(run, by_hand[floating.name], rules)


def _worst_conditions(conditions: Sequence[Floating], count: int) -> list[Floating]:
    """The worst in hogging, sagging and shear by turns, in the file's order."""
    measures = np.array([[-c.moment.max(), c.moment.min(), -np.abs(c.shear).max()] for c in conditions])
    ranked = dict.fromkeys(np.argsort(measures, axis=0, kind="stable").ravel().tolist())
    return [conditions[index] for index in sorted(list(ranked)[:count])]


def _summary(run: Run, listed: Sequence[Floating], count: int) -> Iterator[Block]:
    if len(listed) < count:
        yield Paragraph(
            Text(
                "Of {count} conditions, the {listed} with the largest loads are listed; `results.json` has all.",
                count=count,
                listed=len(listed),
            )
        )
    condition = Column(Text("Condition"))
    titles = (Text("LCG"), Text("Draught aft"), Text("Draught forward"), Text("KG"), Text("GM, corrected"))
    yield Table(
        Text("Floating positions"),
        [condition, Column(Text("Displacement"), "t", 1), *(Column(title, "m", 2) for title in titles)],
        [(c.name, c.displacement, c.lcg, c.draught_aft, c.draught_fore, c.kg, c.gm) for c in listed],
    )
    columns = {
        "shear_max": Column(Text("Greatest shear"), "kN", 0),
        "shear_min": Column(Text("Least shear"), "kN", 0),
        "moment_max": Column(Text("Greatest moment"), "kN·m", 0),
        "moment_min": Column(Text("Least moment"), "kN·m", 0),
        "closure_shear": Column(Text("Residual shear at the bow"), "kN", 1),
        "closure_moment": Column(Text("Residual moment at the bow"), "kN·m", 1),
    }
    yield Table(
        Text("Extreme still-water loads, and the closure of the curves"),
        [condition, *columns.values()],
        [(c.name, *(run.value(f"still_water.{name}", c.name) for name in columns)) for c in listed],
    )


def _design_table(design: Envelope) -> Table:
    moments = (Column(title, "kN·m", 0) for title in (Text("Greatest moment"), Text("Least moment")))
    shears = (Column(title, "kN", 0) for title in (Text("Greatest shear"), Text("Least shear")))
    return Table(
        Text("The loading manual's design loads"),
        [Column("x", "m", 2), *moments, *shears],
        list(
            zip(
                design.x,
                design.moment_max,
                design.moment_min,
                design.shear_max,
                design.shear_min,
                strict=True,
            )
        ),
    )


def _envelope_plot(envelope: Envelope, conditions: Sequence[Floating]) -> Plot:
    def chart(axis: Column, name: str) -> Chart:
        own = [Line(each.name, each.x, getattr(each, name)) for each in conditions]
        upper = Line(Text("Envelope"), envelope.x, getattr(envelope, f"{name}_max"), "limit")
        return Chart(
            _X,
            axis,
            [upper, Line(Text("Envelope"), envelope.x, getattr(envelope, f"{name}_min"), "limit"), *own],
        )

    return Plot(
        Text("Envelopes of the still-water loads"), [chart(_SHEAR, "shear"), chart(_MOMENT, "moment")]
    )


def _hull(run: Run) -> Iterator[Block]:
    yield Heading(Text("Hydrostatics and capacities"))
    curves = [curve for curve in run.curves if curve.id.startswith("still_water.hydrostatic_")]
    yield Table(
        Text("Hydrostatics on an even keel"),
        [
            Column(Text("Draught"), "m", 2),
            *(Column(c.title, c.unit, 2 if c.unit == "m" else 0) for c in curves),
        ],
        list(zip(curves[0].x, *(curve.y for curve in curves), strict=True))[3::4],
    )
    bonjean = [curve for curve in run.curves if curve.id == "still_water.bonjean"]
    halves = ((Text("Aft body"), bonjean[:11:2]), (Text("Fore body"), bonjean[10::2]))
    area, height = Column(Text("Sectional area"), "m²"), Column(Text("Height above the baseline"), "m")
    yield Plot(
        Text("Bonjean curves; station 0 is the aft perpendicular and station 20 the forward one"),
        [
            Chart(
                area,
                height,
                [Line(Text("Station {number}", number=c.subject), c.y, c.x) for c in half],
                title,
            )
            for title, half in halves
        ],
        across=2,
    )
    if run.ship.tanks:
        yield _capacities(run)


def _capacities(run: Run) -> Table:
    """A tank and its mirror image share a row."""
    titles = {"lcg": Text("LCG"), "tcg": Text("TCG"), "vcg": Text("VCG")}
    groups: dict[object, list[tuple[str, list[float]]]] = defaultdict(list)
    for tank in run.ship.tanks:
        figures = [run.value(f"still_water.tank_{name}", None, tank.name) for name in ("volume", *titles)]
        volume, lcg, tcg, vcg = figures
        groups[tuple(round(each, 2) for each in (volume, lcg, abs(tcg), vcg))].append((tank.name, figures))
    return Table(
        Text(
            "Capacity of each tank, within the hull and net of permeability. TCG is that of the first in the row."
        ),
        [
            Column(Text("Tank")),
            Column(Text("Volume"), "m³", 1),
            *(Column(t, "m", 2) for t in titles.values()),
        ],
        [(", ".join(name for name, _ in alike), *alike[0][1]) for alike in groups.values()],
    )


def _condition(run: Run, floating: Floating, fixed: int) -> Iterator[Block]:
    own = floating.masses[fixed:]
    listed = sorted(own, key=lambda mass: -mass.mass)[:_MOST_LISTED]
    groups = (
        (Text("Weights in every condition"), floating.masses[:fixed]),
        *(
            (", ".join(mass.name for mass in alike), alike)
            for alike in _alike([m for m in own if m in listed])
        ),
        (
            Text("{count} lighter items", count=len(own) - len(listed)),
            [mass for mass in own if mass not in listed],
        ),
    )
    rows = [(name, *_combined_mass(masses)) for name, masses in groups if masses]
    positions = (Column(title, "m", 2) for title in (Text("From"), Text("To"), Text("LCG"), Text("VCG")))
    yield Table(
        Text("Masses in {name}. A row with two tanks gives their sum.", name=floating.name),
        [Column(Text("Item")), Column(Text("Mass"), "t", 1), *positions],
        [*rows, (Text("Total"), floating.displacement, None, None, floating.lcg, floating.kg)],
    )


def _load_plots(run: Run, conditions: Sequence[Floating]) -> Iterator[Plot]:
    charts = []
    for floating in conditions:
        curves = [run.curve(f"still_water.{name}", floating.name) for name in ("weight", "buoyancy", "load")]
        lines = [Line(curve.title, curve.x, curve.y) for curve in curves]
        charts.append(Chart(_X, Column(Text("Load"), "kN/m"), lines, floating.name))
    for start in range(0, len(charts), _CHARTS_TO_A_FIGURE):
        yield Plot(Text("Weight, buoyancy and load"), charts[start : start + _CHARTS_TO_A_FIGURE], across=2)


def _alike(masses: Sequence[Mass]) -> list[list[Mass]]:
    """A tank and its mirror image stand together."""
    groups: dict[object, list[Mass]] = defaultdict(list)
    for number, mass in enumerate(masses):
        figures = (round(each or 0, 2) for each in (*_combined_mass([mass]), abs(mass.tcg)))
        groups[tuple(figures) if mass.tank else number].append(mass)
    return list(groups.values())


def _combined_mass(masses: Sequence[Mass]) -> tuple[float | None, ...]:
    """Their mass, their ends, and their centre."""
    total = sum(mass.mass for mass in masses)
    heights = [mass.mass * mass.vcg for mass in masses if mass.vcg is not None]
    return (
        total,
        min(mass.spread.x[0] for mass in masses),
        max(mass.spread.x[-1] for mass in masses),
        sum(mass.mass * mass.lcg for mass in masses) / total,
        sum(heights) / total if len(heights) == len(masses) else None,
    )


def _hand_tables(run: Run, hand: HandWorking, rules: Rules) -> Iterator[Block]:
    name = hand.name
    yield Paragraph(
        Text(
            "By hand ({clause}), each weight is spread over whole intervals with its mass and centre kept, the "
            "trim is found by successive approximations, and the curves are closed by a straight line. "
            "The ship weighs {weight:,.0f} kN, centred at x = {lcg:.3f} m.",
            clause=rules.clauses.hand_method,
            weight=hand.weight.sum(),
            lcg=hand.lcg,
        )
    )
    yield Table(
        Text("By hand, {name}: weights over the intervals, each named by its aft station", name=name),
        [Column(Text("Item")), Column(Text("Interval: weight"), "kN")],
        [
            (item, ";  ".join(f"{index}: {row[index]:,.0f}" for index in np.flatnonzero(np.abs(row) >= 0.5)))
            for item, row in hand.items[:_MOST_LISTED]
        ],
    )
    draughts = (Column(title, "m", 3) for title in (Text("Draught aft"), Text("Draught forward")))
    yield Table(
        Text("By hand, {name}: approximations to the trim", name=name),
        [
            Column(Text("Trial"), "", 0),
            *draughts,
            Column(Text("Buoyancy"), "kN", 0),
            Column(Text("LCB"), "m", 3),
        ],
        [(n, t.draught_aft, t.draught_fore, t.buoyancy, t.lcb) for n, t in enumerate(hand.trials, 1)],
    )
    station, stations = Column(Text("Station"), "", 0), range(hand.x.size)
    forces = (Column(title, "kN", 0) for title in (Text("Weight"), Text("Buoyancy"), Text("Load")))
    loads = ([*column, None] for column in (hand.weight, hand.buoyancy, hand.weight - hand.buoyancy))
    yield Table(
        Text("By hand, {name}: the load from each station to the next, and its integrals", name=name),
        [station, Column(Text("Sectional area"), "m²", 2), *forces, _SHEAR, _MOMENT],
        list(zip(stations, hand.area, *loads, hand.open_shear, hand.open_moment, strict=True)),
    )
    shears = (Column(title, "kN", 0) for title in (Text("Shear by hand"), Text("Exact"), Text("Difference")))
    moments = (
        Column(title, "kN·m", 0) for title in (Text("Moment by hand"), Text("Exact"), Text("Difference"))
    )
    pairs = ((hand.shear, hand.exact_shear), (hand.moment, hand.exact_moment))
    yield Table(
        Text("By hand, {name}: the closed curves beside the exact ones", name=name),
        [station, *shears, *moments],
        list(
            zip(stations, *(each for own, exact in pairs for each in (own, exact, own - exact)), strict=True)
        ),
    )
    values = [
        value for value in run.values if value.id.startswith("still_water.hand_") and value.case == name
    ]
    yield Values(Text("By hand, {name}: closure and agreement", name=name), values)

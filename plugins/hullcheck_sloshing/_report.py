"""The report's section on sloshing."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence

import numpy as np

from hullcheck import Check, Run, Text
from hullcheck.report import (
    Block,
    Chart,
    Checks,
    Column,
    Heading,
    Line,
    Paragraph,
    Plot,
    Table,
    Values,
    Worked,
)
from hullcheck_sloshing._formulas import PRESSURE, Baffles
from hullcheck_sloshing._inputs import Rules
from hullcheck_sloshing._liquid import percent
from hullcheck_sloshing._record import AT_EACH_FILL, GREATEST
from hullcheck_sloshing._step import Sloshing, TankResult
from hullcheck_sloshing._tank_names import tank_names

_Row = tuple[float | str | None, ...]
_TANK = Column(Text("Tank"))
_MOST_PLOTTED, _TANKS_TO_A_FIGURE, _MOST_NAMES = 6, 3, 2
_NEAR_DESIGN_GM = 1.5
"""The limit on GM of a tank that is not wide is printed only if it is less than this many design GMs."""
_PERIODS = 2
"""A tank's first curves, which are drawn to one scale."""
_PLOTTED_ALIKE = 0.25
"""Tanks share a plot if each of their curves agrees within this share of its peak."""


def section(run: Run, rules: Rules, sloshing: Sloshing) -> Iterator[Block]:
    values = [value for value in run.values if value.step == "sloshing"]
    numbers = {(value.id.partition(".")[2], value.subject): value.value for value in values if not value.case}

    def recorded(*names: str) -> Callable[[TankResult], _Row]:
        return lambda tank: tuple(numbers.get((name, tank.assessment.liquid.name)) for name in names)

    yield Paragraph(
        Text(
            "Each tank is examined at each filling level, which is the depth of the liquid divided by the "
            "depth of the tank. The tables give the greatest value of all levels. Tanks with equal values "
            "share a row."
        )
    )
    yield Heading(Text("Periods and resonance"))
    yield Values(Text("The ship's periods, and GM"), [value for value in values if value.subject is None])
    yield _table(
        Text("Filling levels at which the liquid may resonate, allowing for swash bulkheads"),
        [Column(Text("With pitch")), Column(Text("With roll"))],
        sloshing,
        lambda tank: (tank.resonance.pitch or Text("none"), tank.resonance.roll or Text("none")),
    )
    yield Heading(Text("Pressures"))
    yield from _dimensions(sloshing, recorded)
    yield from _pressures(sloshing, recorded)
    yield from _workings(run)
    yield from _plots(run, sloshing)
    yield Heading(Text("Strength"))
    yield _inclusions(sloshing)
    yield Paragraph(
        Text(
            "The scantlings follow {basis}, on net thicknesses. The whole of each boundary is checked, even "
            "where the table above includes only a part of it. The CSV files beside this report have the "
            "result of every member.",
            basis=rules.strength.basis,
        )
    )
    yield Checks(Text("The governing tank of each part, and all that do not pass"), _governing(run))
    yield Heading(Text("Limits for the operating manual"), name="limits")
    yield from _limits(sloshing, run.ship.breadth)


def _governing(run: Run) -> list[Check]:
    """Like tanks have the same parts and nearly the same results, so the worst stands for them."""
    checks = [check for check in run.checks if check.step == "sloshing"]
    worst: dict[object, Check] = {}
    for check in sorted(checks, key=lambda check: (check.id, -(check.utilisation or 0))):
        worst.setdefault((check.id, check.part or check.where) if check.status == "pass" else check, check)
    return list(worst.values())


def _alike(sloshing: Sloshing, likeness: Callable[[TankResult], Hashable]) -> dict[str, TankResult]:
    """One of each group of like tanks, by the names of all."""
    groups = defaultdict(list)
    for tank in sloshing.tanks:
        groups[likeness(tank)].append(tank)
    tanks = [each.assessment.liquid.space.tank for each in sloshing.tanks]
    return {
        tank_names([each.assessment.liquid.name for each in group], tanks): group[0]
        for group in groups.values()
    }


def _nearly_alike(
    sloshing: Sloshing, curves: Callable[[TankResult], list[list[float]]]
) -> dict[str, TankResult]:
    """As `_alike`, for plots. Each group is led by the tank whose last curve has the highest peak."""
    drawn = [(tank, np.nan_to_num(np.array(curves(tank)))) for tank in sloshing.tanks]
    left, groups = sorted(drawn, key=lambda each: (-each[1][-1].max().round(2), -each[1].sum().round(2))), {}
    while left:
        leader, own = left[0]
        margin = _PLOTTED_ALIKE * np.abs(own).max(axis=1, keepdims=True)
        margin[:_PERIODS] = margin[:_PERIODS].max()
        near = [tank for tank, other in left if (np.abs(other - own) <= margin).all()]
        names = ", ".join(tank.assessment.liquid.name for tank in near)
        if len(near) > _MOST_NAMES:
            names = Text("{what} and {count} more", what=leader.assessment.liquid.name, count=len(near) - 1)
        groups[names] = leader
        left = [each for each in left if each[0] not in near]
    return groups


def _rounded(cells: Sequence[float | str | None]) -> _Row:
    return tuple(round(cell, 2) if isinstance(cell, float) else cell for cell in cells)


def _table(
    caption: str, columns: Sequence[Column], sloshing: Sloshing, row: Callable[[TankResult], _Row]
) -> Table:
    groups = _alike(sloshing, lambda tank: _rounded(row(tank)))
    return Table(caption, [_TANK, *columns], [(names, *row(tank)) for names, tank in groups.items()])


def _baffles(baffles: Baffles) -> _Row:
    pairs = (baffles.bulkheads, baffles.opening), (baffles.frames, baffles.frame_opening)
    return tuple(f"{count} ({opening:g})" if count else None for count, opening in pairs)


def _dimensions(sloshing: Sloshing, recorded: Callable[..., Callable[[TankResult], _Row]]) -> Iterator[Block]:
    def row(tank: TankResult) -> _Row:
        liquid = tank.assessment.liquid
        return (
            liquid.most(lambda fill: fill.along.surface),
            *_baffles(liquid.along),
            *recorded("effective_length", "free_length")(tank),
            liquid.most(lambda fill: fill.across.surface),
            *_baffles(liquid.across),
            *recorded("effective_breadth", "free_breadth")(tank),
        )

    symbols = ("l", "nt (αt)", "n2 (βt)", "ls", "lb", "b", "nl (αl)", "n4 (βl)", "bs", "bb")
    columns = [Column(symbol) if "(" in symbol else Column(symbol, "m", 2) for symbol in symbols]
    yield Paragraph(
        Text(
            "l and b are the length and breadth of the free surface. ls and bs are their effective values, and lb and "
            "bb the distances between effective bulkheads. nt and nl are the numbers of transverse and longitudinal "
            "swash bulkheads, and n2 and n4 those of web frames and girders. Their opening ratios are in brackets."
        )
    )
    yield _table(Text("Free surface, baffles and effective dimensions"), columns, sloshing, row)


def _pressures(sloshing: Sloshing, recorded: Callable[..., Callable[[TankResult], _Row]]) -> Iterator[Table]:
    def columns(boundary: str, web: str) -> list[Column]:
        pressures = (Text("Swash bulkhead"), Text("Small tank"), web)
        return [
            Column(boundary, PRESSURE, 1),
            Column(Text("Extent"), "m", 2),
            *(Column(title, PRESSURE, 1) for title in pressures),
        ]

    along = recorded("end_zone", "swash_longitudinal", "small_tank_longitudinal", "web_pressure")
    yield _table(
        Text("Greatest pressures from motion along the ship"),
        columns(Text("End bulkhead"), Text("Nearest web frame")),
        sloshing,
        lambda tank: (tank.assessment.liquid.most(lambda fill: fill.along.pressure), *along(tank)),
    )
    across = recorded("side_zone", "swash_transverse", "small_tank_transverse", "girder_pressure")
    yield _table(
        Text("Greatest pressures from motion across the ship"),
        columns(Text("Tank side"), Text("Nearest girder")),
        sloshing,
        lambda tank: (tank.assessment.liquid.most(lambda fill: fill.across.pressure), *across(tank)),
    )


def _workings(run: Run) -> Iterator[Worked]:
    """The greatest value of each formula."""
    tabled = [
        name
        for name, _, clause, _ in (*AT_EACH_FILL, *GREATEST)
        if clause != "pressure" or "pressure" in name
    ]
    for name in ("pitch_period", "roll_period", *tabled):
        worked = [
            each for each in run.values if each.id == f"sloshing.{name}" and each.working and each.value
        ]
        greatest = max(worked, key=lambda each: each.value or 0, default=None)
        if (
            greatest
            and greatest.working
            and greatest.working.formula
            and not name.startswith(("free", "girder"))
        ):
            where = greatest.subject or greatest.case
            if greatest.subject and greatest.case:
                where = Text("{first}, {second}", first=greatest.subject, second=greatest.case)
            title = Text("{title} ({where})", title=greatest.title, where=where) if where else greatest.title
            yield Worked(title, greatest.working, greatest.clause)


def _plots(run: Run, sloshing: Sloshing) -> Iterator[Block]:
    def curves(tank: TankResult) -> list[list[float]]:
        fills = tank.assessment.liquid.fills
        design = run.curve("sloshing.design_pressure", subject=tank.assessment.liquid.name).y.tolist()
        return [*([float(pick(fill) or 0) for fill in fills] for *_, pick in AT_EACH_FILL), design]

    pairs, axis = [], Column(Text("Filling level"), "%")
    motions = sloshing.motions
    groups = _nearly_alike(sloshing, curves)
    for names, tank in list(groups.items())[:_MOST_PLOTTED]:
        x = [100 * fill.share for fill in tank.assessment.liquid.fills]
        period_along, period_across, along, across, design = curves(tank)
        words, ends = (Text("Along the ship"), Text("Across the ship")), (x[0], x[-1])
        pressures = [
            Line(words[0], x, along),
            Line(words[1], x, across),
            Line(Text("Design pressure"), x, design),
        ]
        periods = [Line(words[0], x, period_along), Line(words[1], x, period_across)]
        periods += [Line(Text("Roll period"), ends, (each, each), "faint") for each in motions.rolls.values()]
        if motions.pitch:
            periods.append(Line(Text("Pitch period"), ends, (motions.pitch, motions.pitch), "limit"))
        pairs.append(
            (
                Chart(axis, Column(Text("Pressure"), PRESSURE), pressures, names),
                Chart(axis, Column(Text("Period"), "s"), periods),
            )
        )
    caption = Text(
        "Sloshing pressure and natural period against the filling level. Tanks whose curves agree "
        "within {share} share the plot of the one with the greatest pressure.",
        share=percent(_PLOTTED_ALIKE),
    )
    for first in range(0, len(pairs), _TANKS_TO_A_FIGURE):
        above, below = zip(*pairs[first : first + _TANKS_TO_A_FIGURE], strict=True)
        yield Plot(caption, above + below, across=len(above))
    if len(groups) > _MOST_PLOTTED:
        yield Paragraph(Text("The other tanks have lower pressures, and are not plotted."))


def _inclusions(sloshing: Sloshing) -> Table:
    def row(tank: TankResult) -> _Row:
        reaches = {each.item: each.reach or Text("whole") for each in tank.inclusions}
        return tuple(reaches.get(item) for item in range(1, 6))

    structures = (
        Text("(1) Sides"),
        Text("(2) Deck, from the sides"),
        Text("(3) Deck, from the ends"),
        Text("(4) Bulkheads, from the sides"),
        Text("(5) Bulkheads, from the ends"),
    )
    columns = [Column(title, "m", 2) for title in structures]
    return _table(Text("Structure for which the rule adds the sloshing pressure"), columns, sloshing, row)


def _limits(sloshing: Sloshing, breadth: float) -> Iterator[Block]:
    def row(tank: TankResult) -> _Row:
        assessment = tank.assessment
        size, barred = assessment.size, assessment.liquid.own.barred_fill
        kind = (
            Text("wide")
            if size.wide
            else Text("long")
            if size.restrictable
            else Text("small")
            if size.small
            else None
        )
        binding = size.wide or (tank.greatest_gm or np.inf) < _NEAR_DESIGN_GM * sloshing.motions.gm.value
        limit = tank.greatest_gm if binding else None
        needed = assessment.failing_words or (Text("not assessed") if assessment.doubt else Text("none"))
        return (
            kind,
            assessment.liquid.density.value,
            sloshing.motions.gm.value if assessment.liquid.most(lambda fill: fill.across.pressure) else None,
            Text("no limit") if (limit or 0) > breadth else limit,
            needed,
            "–".join(map(percent, barred)) if barred and size.restrictable else Text("none"),
        )

    columns = [
        Column(Text("Size")),
        Column(Text("Design density"), "t/m³", 3),
        Column(Text("Design GM"), "m", 2),
        Column(Text("Greatest GM for the structure"), "m", 2),
        Column(Text("Levels that fail")),
        Column(Text("Levels barred")),
    ]
    yield Paragraph(
        Text(
            "Filling levels may be barred only in a wide or a long tank. A range of levels does not include "
            "its ends. For a wide tank, the manual must limit GM. For another tank, the greatest GM is "
            "given only if it is near the design GM. “No limit” means that the structure allows a GM "
            "greater than the ship's breadth."
        )
    )
    yield _table(Text("Limits for the operating manual"), columns, sloshing, row)

"""The report's section on the static wave."""

from collections.abc import Iterator

import numpy as np

from hullcheck import Run, Text
from hullcheck.loads import Floating, StillWater
from hullcheck.report import Block, Chart, Column, Heading, Line, Paragraph, Plot, Table, Values, Worked
from hullcheck_static_wave._inputs import Rules, Settings
from hullcheck_static_wave._muckle import Muckle
from hullcheck_static_wave._step import CREST, TROUGH, Result

_MOST_LISTED = 30

_X = Column(Text("x from the aft perpendicular"), "m")
_DESIGN_CURVES = {
    "standard": Text("The design loads are those with the crest or the trough amidships."),
    "shifted": Text(
        "The design loads are those with the crest or the trough amidships. Away from amidships, the "
        "curve of the total moment is shifted towards each end, to allow for other positions of the "
        "wave."
    ),
    "travelling": Text("The design loads are the envelope as the crest travels the length."),
}


def section(
    run: Run, settings: Settings, rules: Rules, static_wave: Result, still_water: StillWater
) -> Iterator[Block]:
    yield Paragraph(
        Text(
            "In each loading condition the ship is balanced on a trochoidal wave, free to sink and trim. "
            "The wave loads come from the change in buoyancy from still water ({clause}).",
            clause=rules.clauses.loads,
        )
    )
    if settings.smith:
        smith = Text("The pressure includes Smith's correction ({clause}).", clause=rules.clauses.smith)
        yield Paragraph(smith)
    yield Paragraph(_DESIGN_CURVES[settings.design_curve])
    if run.output("wave_loads") is not static_wave:
        yield Paragraph(Text("These loads are shown for comparison. The checks do not use them."))
    general = [value for value in run.values if value.step == "static_wave" and value.case is None]
    yield Values(Text("The wave"), general)
    for value in general:
        if value.working and value.working.terms:
            yield Worked(value.title, value.working, value.clause)

    totals = {
        (value.case, value.subject): value.value or 0.0
        for value in run.values
        if value.id == "static_wave.total_moment_peak"
    }
    ranked = sorted(
        still_water.conditions, key=lambda each: -max(abs(totals[each.name, at]) for at in (CREST, TROUGH))
    )
    listed = [each for each in still_water.conditions if each in ranked[:_MOST_LISTED]]
    yield _summary(run, listed)
    hogging = max(still_water.conditions, key=lambda each: totals[each.name, CREST])
    sagging = min(still_water.conditions, key=lambda each: totals[each.name, TROUGH])
    drawn = [_charts(run, floating, static_wave) for floating in dict.fromkeys((hogging, sagging))]
    surfaces, shears, moments = zip(*drawn, strict=True)
    yield Plot(Text("The static wave, in the conditions that hog and sag most"), surfaces, across=len(drawn))
    yield Plot(Text("Total loads on the static wave"), shears + moments, across=len(drawn))
    for floating in listed[:8] if static_wave.by_hand else ():
        yield Heading(Text("Muckle's method: {name}", name=floating.name))
        for position in (CREST, TROUGH):
            yield from _muckle_table(
                run, static_wave.by_hand[floating.name, position], floating.name, position
            )


def _summary(run: Run, conditions: list[Floating]) -> Table:
    columns = {
        "axis_aft": Column(Text("Wave's axis aft"), "m", 2),
        "axis_fore": Column(Text("Wave's axis forward"), "m", 2),
        "shear_peak": Column(Text("Peak wave shear"), "kN", 0),
        "moment_peak": Column(Text("Peak wave moment"), "kN·m", 0),
        "total_shear_peak": Column(Text("Peak total shear"), "kN", 0),
        "total_moment_peak": Column(Text("Peak total moment"), "kN·m", 0),
    }
    return Table(
        Text("Loads on the static wave"),
        [Column(Text("Condition")), Column(Text("Amidships")), *columns.values()],
        [
            (
                each.name,
                position,
                *(run.value(f"static_wave.{name}", each.name, position) for name in columns),
            )
            for each in conditions
            for position in (CREST, TROUGH)
        ],
    )


def _charts(run: Run, floating: Floating, result: Result) -> tuple[Chart, Chart, Chart]:
    """The surface, the shear and the moment."""

    def lines(name: str) -> list[Line]:
        curves = (run.curve(f"static_wave.{name}", floating.name, position) for position in (CREST, TROUGH))
        return [Line(curve.subject or "", curve.x, curve.y) for curve in curves]

    def chart(axis: Column, name: str) -> Chart:
        loads, still = result.cases[floating.name], getattr(floating, name)
        upper, lower = (
            np.interp(loads.x, floating.x, still) + getattr(loads, f"{name}_{end}") for end in ("max", "min")
        )
        design = [
            Line(Text("Design"), loads.x, upper, "limit"),
            Line(Text("Design"), loads.x, lower, "limit"),
        ]
        return Chart(
            _X,
            axis,
            [*design, *lines(f"total_{name}"), Line(Text("Still water"), floating.x, still, "faint")],
            floating.name if name == "shear" else "",
        )

    stations = run.ship.hull.stations if run.ship.hull else ()
    outline = [(each.x, each.z.min()) for each in stations] + [
        (each.x, each.z.max()) for each in stations[::-1]
    ]
    x, z = zip(*outline, outline[0], strict=True)
    hull = Line(Text("Hull"), x, z, "faint")
    return (
        Chart(_X, Column(Text("Height above the baseline"), "m"), [*lines("surface"), hull], floating.name),
        chart(Column(Text("Total shear"), "kN"), "shear"),
        chart(Column(Text("Total moment"), "kN·m"), "moment"),
    )


def _muckle_table(run: Run, table: Muckle, name: str, position: str) -> Iterator[Block]:
    yield Paragraph(
        Text(
            "With the {position} amidships, F_A is read on the wave and F_B on the wave raised by {rise:g} m. "
            "Balance needs a sinkage aft of {sinkage:.3f} m and a trim of {trim:.5f} rad, found in pass {passes}. "
            "The moment differs from the exact one by at most {difference:.1f}% of its peak.",
            position=position,
            rise=table.rise,
            sinkage=table.sinkage,
            trim=table.trim,
            passes=table.passes,
            difference=run.value("static_wave.hand_moment_difference", name, position),
        )
    )
    areas = (Column(title, "m²", 1) for title in ("F_s", "F_A", "F_B", "F_C"))
    shears = (Column(title, "kN", 0) for title in (Text("Shear by hand"), Text("Exact")))
    moments = (
        Column(title, "kN·m", 0) for title in (Text("Moment by hand"), Text("Exact"), Text("Difference"))
    )
    columns = (
        *(table.area_still, table.area_a, table.area_b, table.area_c),
        *(
            table.shear,
            table.exact_shear,
            table.moment,
            table.exact_moment,
            table.moment - table.exact_moment,
        ),
    )
    yield Table(
        Text("By hand, {name}: the {position} amidships", name=name, position=position),
        [Column(Text("Station"), "", 0), *areas, *shears, *moments],
        list(zip(range(table.x.size), *columns, strict=True)),
    )

"""The report's section on the rule wave loads."""

from collections.abc import Iterator, Sequence

import numpy as np

from hullcheck import Run, Ship, Text, Value
from hullcheck.loads import Envelope, WaveLoads
from hullcheck.report import Block, Chart, Column, Heading, Line, Paragraph, Plot, Table, Values, Worked
from hullcheck_rule_wave._curves import TITLES


def section(ship: Ship, run: Run, rule_wave: WaveLoads) -> Iterator[Block]:
    values = [value for value in run.values if value.step == "rule_wave"]
    estimates = [value for value in values if value.id.startswith("rule_wave.estimate")]
    loads = [value for value in values if value not in estimates]
    yield Paragraph(
        Text(
            "The rule's formulas give the wave loads, which are added to the still-water loads. Hogging is "
            "positive, and x is measured forward from the aft perpendicular."
        )
    )
    yield Values(Text("Rule wave loads"), loads)
    yield from _workings(loads)
    yield _plot(rule_wave.envelope)
    yield _table(ship, rule_wave.envelope)
    if estimates:
        yield Heading(Text("Early estimates"))
        yield Paragraph(Text("These estimates use the designer's coefficients. No check uses them."))
        yield from _workings(estimates)


def _workings(values: Sequence[Value]) -> Iterator[Worked]:
    for value in values:
        if value.working and value.working.formula:
            yield Worked(value.title, value.working, value.clause)


def _plot(loads: Envelope) -> Plot:
    along = Column("x", "m")
    moments = [
        Line(TITLES["moment_hog"], loads.x, loads.moment_max),
        Line(TITLES["moment_sag"], loads.x, loads.moment_min),
    ]
    shears = [
        Line(TITLES["shear_positive"], loads.x, loads.shear_max),
        Line(TITLES["shear_negative"], loads.x, loads.shear_min),
    ]
    charts = [
        Chart(along, Column(Text("Bending moment"), "kN·m"), moments),
        Chart(along, Column(Text("Shear force"), "kN"), shears),
    ]
    return Plot(Text("Rule wave loads along the length"), charts, across=2)


def _table(ship: Ship, envelope: Envelope) -> Table:
    shares = np.linspace(0, 1, 21)[1:-1]
    loads = envelope.at(ship.aft_end + shares * ship.length)
    columns = [Column("x/L", decimals=2), Column("x", "m", 2)]
    columns += [Column(title, "kN·m" if "moment" in name else "kN", 0) for name, title in TITLES.items()]
    rows = np.column_stack(
        [shares, loads.x, loads.moment_max, loads.moment_min, loads.shear_max, loads.shear_min]
    )
    return Table(Text("Rule wave loads along the length"), columns, rows.tolist())

"""The report's section on the design pressures."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullcheck import Curve, Run, Ship, Text, Value
from hullcheck.pressures import DesignPressures
from hullcheck.report import (
    Block,
    Chart,
    Column,
    Figure,
    Heading,
    Line,
    Paragraph,
    Plot,
    Say,
    Table,
    Values,
    Worked,
)
from hullcheck_design_loads._formulas import PRESSURE
from hullcheck_design_loads._record import POINT_TITLES

if TYPE_CHECKING:
    import matplotlib.figure

_STYLES = ("-", "--", "-.")


def section(ship: Ship, run: Run, design_loads: DesignPressures) -> Iterator[Block]:
    def values(*names: str) -> list[Value]:
        return [value for name in names for value in run.values if value.id == f"design_loads.{name}"]

    def curves(name: str) -> list[Curve]:
        return [curve for curve in run.curves if curve.id == f"design_loads.{name}"]

    if cargo := values("cargo_pressure"):
        yield from _cargo(cargo)
    sea = values("sea_pressure")
    yield Heading(Text("Sea pressure"))
    yield Paragraph(
        Text(
            "The structure is checked with this sea pressure: {method}. The values below are static plus "
            "dynamic. They are for amidships, at full load and the scantling draught.",
            method=design_loads.method,
        )
    )
    yield _by_point(Text("Sea pressure amidships"), sea)
    deck = {value.case: value.value or 0.0 for value in sea if value.subject == "deck"}
    draw = partial(_draw, ship, curves("girth_pressure"), deck)
    yield Figure(Text("Sea pressure round the midship section"), draw, height=78)
    yield from _workings([value for value in sea if value.case == "method 1"])
    if levels := values("level_pressure"):
        yield Heading(Text("Method 2"))
        yield Values(
            Text("Coefficients at full load"), values("roll_coefficient", "roll_angle", "wetted_freeboard")
        )
        yield _by_point(Text("Sea pressure amidships at each probability level"), levels)
        yield _lengthwise(
            curves("sea_pressure"), curves("end_factor") + curves("bottom_factor") + curves("deck_factor")
        )
        yield from _workings(
            [each for each in sea if each.case == "method 2" and each.subject in ("waterline", "deck")]
        )


def _cargo(pressures: Sequence[Value]) -> Iterator[Block]:
    tanks = defaultdict(list)
    for value in pressures:
        terms = value.working.terms if value.working else {}
        tanks[terms["rho"].value, round(terms["h"].value, 3), round(value.value or 0, 3)].append(
            value.subject or ""
        )
    columns = [
        Column(Text("Tank")),
        Column(Text("Density"), "t/m³", 3),
        Column(Text("The tank's depth"), "m", 2),
        Column(pressures[0].title, PRESSURE, 1),
    ]
    yield Heading(Text("Cargo pressure"))
    yield Table(Text("Cargo pressure"), columns, [(", ".join(names), *row) for row, names in tanks.items()])
    greatest = max(pressures, key=lambda value: value.value or 0)
    if greatest.working:
        title = Text("{title} ({where})", title=greatest.title, where=greatest.subject)
        yield Worked(title, greatest.working, greatest.clause)


def _by_point(caption: str, values: Sequence[Value]) -> Table:
    cases = list(dict.fromkeys(value.case or "" for value in values))
    # Method 1 has one pressure all along the baseline.
    found = {
        (value.case, point): value.value
        for value in values
        for point in (("bottom", "bilge") if value.subject == "baseline" else (value.subject,))
    }
    rows = [
        (title, *(found.get((case, point)) for case in cases))
        for point, title in POINT_TITLES.items()
        if point != "baseline"
    ]
    return Table(caption, [Column(""), *(Column(case, PRESSURE, 1) for case in cases)], rows)


def _workings(values: Sequence[Value]) -> Iterator[Worked]:
    for value in values:
        if value.working:
            title = Text("{point}, {method}", point=POINT_TITLES[value.subject or ""], method=value.case)
            yield Worked(title, value.working, value.clause)


def _lengthwise(pressures: Sequence[Curve], factors: Sequence[Curve]) -> Plot:
    along = Column("x", "m")
    lines = [Line(POINT_TITLES[curve.subject or ""], curve.x, curve.y) for curve in pressures]
    charts = [
        Chart(along, Column(Text("Pressure"), PRESSURE), lines),
        Chart(along, Column(Text("Factor")), [Line(curve.title, curve.x, curve.y) for curve in factors]),
    ]
    return Plot(Text("Method 2 along the length"), charts, across=2)


def _draw(
    ship: Ship,
    girths: Sequence[Curve],
    deck: dict[str | None, float],
    figure: "matplotlib.figure.Figure",
    say: Say,
) -> None:
    """Each pressure stands out from the hull at right angles, to one scale."""
    axes, half, depth = figure.subplots(), ship.breadth / 2, ship.depth
    greatest = max(curve.y.max() for curve in girths)
    scale = 0.5 * depth / greatest
    axes.fill(
        [-half, half, half, -half], [0, 0, depth, depth], facecolor="0.93", edgecolor="black", linewidth=1.4
    )
    axes.plot([-half, half], [ship.draught] * 2, color="0.5", linewidth=0.6)
    axes.annotate(say(POINT_TITLES["waterline"]), (0, ship.draught), ha="center", va="bottom", color="0.35")
    for curve, style in zip(girths, _STYLES, strict=False):
        below, side, out = curve.x <= half, curve.x >= half, scale * curve.y
        above = depth + scale * deck[curve.case]
        y = np.r_[curve.x[below], half, half + out[side], half, half, 0]
        z = np.r_[-out[below], 0, curve.x[side] - half, depth, above, above]
        axes.plot(np.r_[y, -y[::-1]], np.r_[z, z[::-1]], style, label=say(curve.case or ""))
    bar = float(f"{greatest / 2:.1g}")
    axes.plot(np.array([-1, 1]) * scale * bar / 2, [depth / 5] * 2, color="black", marker="|")
    axes.annotate(f"{bar:g} {PRESSURE}", (0, depth / 5), (0, 4), textcoords="offset points", ha="center")
    axes.set(aspect="equal", xlabel="y (m)", ylabel="z (m)")
    axes.grid(visible=False)
    figure.legend(loc="outside lower center", ncols=len(girths))

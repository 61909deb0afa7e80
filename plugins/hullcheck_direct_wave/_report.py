"""The report's section on the direct calculation."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullcheck import Curve, Run, Ship, Text, Value
from hullcheck.loads import DirectWave, RuleWave, WaveLoads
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
from hullcheck_direct_wave._inputs import Prediction, Rules, Settings

if TYPE_CHECKING:
    import matplotlib.figure

_PLOTTED_HEADINGS = (180, 150, 120, 90, 45, 0)
_PLOTTED_RESPONSES = {
    "moment": Text("Bending moment"),
    "shear": Text("Shear force"),
    "heave": Text("Heave"),
    "pitch": Text("Pitch"),
    "sway": Text("Sway"),
    "roll": Text("Roll"),
}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_POSITION = Column(Text("Distance from the aft perpendicular"), "m")


def section(
    ship: Ship,
    settings: Settings,
    rules: Rules,
    run: Run,
    direct_wave: DirectWave,
    rule_wave: RuleWave,
    static_wave: WaveLoads | None = None,
    wave_loads: WaveLoads | None = None,
) -> Iterator[Block]:
    """Method, responses, long-term prediction, design loads and pressures. Plots are of the governing case."""
    moments = [value for value in _values(run, "long_term_moment") if value.case]
    case = max(moments, key=lambda value: value.value or 0).case if moments else None
    yield from _method(settings, rules)
    yield Heading(Text("Responses to regular waves"))
    yield from _responses(run, case, ship.amidships if settings.x is None else settings.x)
    yield Heading(Text("Long-term prediction"))
    yield from _prediction(run, rules, case)
    yield Heading(Text("Design wave loads"))
    yield from _design(run)
    yield from _comparison(run, case, [direct_wave, rule_wave, static_wave], wave_loads)
    if pressures := _curves(run, "pressure"):
        yield Heading(Text("Long-term pressure on the hull"))
        yield from _pressures(run, pressures)


def _values(run: Run, *names: str) -> list[Value]:
    return [value for name in names for value in run.values if value.id == f"direct_wave.{name}"]


def _curves(run: Run, name: str) -> list[Curve]:
    return [curve for curve in run.curves if curve.id == f"direct_wave.{name}"]


def _of_case(run: Run, name: str, case: str | None) -> list[Curve]:
    return [curve for curve in _curves(run, name) if curve.case == case]


def _method(settings: Settings, rules: Rules) -> Iterator[Block]:
    if settings.raos:
        method = Text("The responses are those of `{file}`.", file=settings.raos.name)
    elif settings.method == "panel":
        method = Text(
            "The responses are by three-dimensional linear theory (Capytaine), on {along} by {round} panels "
            "to a side, with each condition's own mass distribution.",
            along=settings.mesh_along,
            round=settings.mesh_round,
        )
    else:
        method = Text(
            "The responses are by linear strip theory, on {strips} sections of {panels} boundary elements to "
            "a side, with each condition's own mass distribution.",
            strips=settings.strips,
            panels=settings.strip_panels,
        )
    yield Paragraph(method)
    enhancement = rules.spectrum.peak_enhancement
    spectrum = (
        Text("Pierson–Moskowitz") if enhancement == 1 else Text("JONSWAP, γ = {gamma:g}", gamma=enhancement)
    )
    rows = [
        (Text("Sea states"), settings.scatter.name if settings.scatter else rules.sea.name),
        (Text("Spectrum"), spectrum),
        (Text("Spreading"), Text("Cosine to the power {power:g}", power=rules.spectrum.spreading)),
        (Text("Headings and peaks"), Text("All headings equally often; Rayleigh peaks in each sea state")),
        (Text("Probability for moments and shears"), _level(rules.girder)),
        (Text("Probability for pressures"), _level(rules.pressure)),
    ]
    caption = Text("Basis of the prediction ({clause})", clause=rules.clause.method)
    yield Table(caption, [Column(Text("Item")), Column(Text("Basis"))], rows)


def _level(prediction: Prediction) -> Text:
    exponent = np.log10(prediction.probability)
    level = f"{prediction.probability:g}"
    if np.isclose(exponent, round(exponent)):
        level = "10" + str(round(exponent)).translate(_SUPERSCRIPTS)
    if not prediction.speed_share:
        return Text("{level}, at zero speed", level=level)
    return Text("{level}, at {share:.0%} of the design speed", level=level, share=prediction.speed_share)


def _responses(run: Run, case: str | None, x: float) -> Iterator[Block]:
    # The curves go on into waves too short to load the girder, which would crowd the peak.
    moments = _of_case(run, "moment_rao", case)
    greatest = np.max([curve.y for curve in moments], axis=0)
    shown = slice(np.flatnonzero(greatest >= 0.2 * greatest.max())[-1] + 2)
    charts = [
        _by_heading(curves, title, shown)
        for name, title in _PLOTTED_RESPONSES.items()
        if (curves := _of_case(run, f"{name}_rao", case))
    ]
    caption = Text("Responses per metre of wave amplitude at x = {x:g} m, by heading; 180° is head seas", x=x)
    yield Plot(_with_case(caption, case), charts, across=min(3, len(charts)))


def _by_heading(curves: Sequence[Curve], title: str, shown: slice) -> Chart:
    headings = np.array([float(curve.subject or 0) for curve in curves])
    nearest = dict.fromkeys(int(np.argmin(np.abs(headings - wanted))) for wanted in _PLOTTED_HEADINGS)
    lines = [Line(f"{headings[i]:g}°", curves[i].x[shown], curves[i].y[shown]) for i in nearest]
    return Chart(Column(Text("Wave frequency"), curves[0].x_unit), Column(title, curves[0].unit), lines)


def _with_case(caption: str, case: str | None) -> str:
    return Text("{caption} ({case})", caption=caption, case=case) if case else caption


def _prediction(run: Run, rules: Rules, case: str | None) -> Iterator[Block]:
    names = "long_term_moment", "long_term_shear_amidships", "long_term_shear"
    yield Values(
        Text("Long-term linear loads"), [each for each in _values(run, *names) if each.case or not case]
    )
    (exceedance,), (by_heading,) = _of_case(run, "exceedance", case), _of_case(run, "share_by_heading", case)
    lines = [
        Line(Text("Prediction"), exceedance.x, exceedance.y),
        Line(Text("Design probability"), exceedance.x[[0, -1]], [rules.girder.probability] * 2, "limit"),
    ]
    charts = [
        Chart(
            Column(Text("Wave moment amidships"), "kN·m"),
            Column(Text("Probability of exceedance")),
            lines,
            log_y=True,
        ),
        Chart(
            Column(Text("Main heading"), "°"),
            Column(Text("Share of the peaks above Mw"), "%"),
            [Line("", by_heading.x, 100 * by_heading.y, "points")],
        ),
    ]
    yield Plot(
        _with_case(Text("Exceedance of the moment, and the headings that contribute"), case), charts, across=2
    )
    draw = partial(_draw_sea_states, _of_case(run, "share_by_sea_state", case))
    yield Figure(
        _with_case(Text("Sea states that contribute: per cent of the peaks above Mw"), case), draw, 60
    )


def _draw_sea_states(rows: Sequence[Curve], figure: "matplotlib.figure.Figure", say: Say) -> None:
    periods, heights = rows[0].x, np.array([float(row.subject or 0) for row in rows])
    shares = 100 * np.array([row.y for row in rows])
    axes = figure.add_subplot()
    axes.pcolormesh(periods, heights, shares, shading="nearest", cmap="Blues", vmin=0, vmax=2 * shares.max())
    for row, column in np.argwhere(shares >= 0.1):
        label = f"{shares[row, column]:.1f}"
        axes.text(periods[column], heights[row], label, ha="center", va="center", fontsize="small")
    for limit, centres, used in (
        (axes.set_xlim, periods, (shares >= 0.1).any(axis=0)),
        (axes.set_ylim, heights, (shares >= 0.1).any(axis=1)),
    ):
        if centres.size > 1 and used.any():
            half_cell = np.abs(np.diff(centres)).max() / 2
            limit(centres[used].min() - half_cell, centres[used].max() + half_cell)
    axes.set_xlabel(say(Text("Period of the scatter diagram (s)")))
    axes.set_ylabel(say(Text("Significant wave height (m)")))
    axes.grid(visible=False)


def _design(run: Run) -> Iterator[Block]:
    corrections = _values(run, "hogging_correction", "sagging_correction", "shear_correction")
    loads = _values(run, "moment_hog_amidships", "moment_sag_amidships", "design_shear")
    for value in [*corrections, *loads]:
        if value.working and value.case is None:
            yield Worked(value.title, value.working, value.clause)
    if _values(run, "design_shear"):
        yield Paragraph(
            Text(
                "Where F1·Cs·Fw or F2·Cs·Fw is below the computed long-term shear, the design shear is the "
                "computed one."
            )
        )
    if len({value.case for value in loads}) > 2:
        yield Values(Text("Design wave loads of each condition"), [value for value in loads if value.case])


def _comparison(
    run: Run, case: str | None, providers: Sequence[WaveLoads | None], driving: WaveLoads | None
) -> Iterator[Block]:
    names = Text("Direct calculation"), Text("Rule formula"), Text("Static wave")
    shown = {name: loads for name, loads in zip(names, providers, strict=True) if loads}
    rows: list[list[float | str]] = []
    moments, shears = [], []
    for name, loads in shown.items():
        bounds = loads.envelope
        used = Text("Yes") if driving and driving.source == loads.source else Text("No")
        extremes = (
            bounds.moment_max.max(),
            bounds.moment_min.min(),
            bounds.shear_max.max(),
            bounds.shear_min.min(),
        )
        rows.append([name, *map(float, extremes), used])
        # A gap joins the two bounds into one line, with one entry in the legend.
        x = np.r_[bounds.x, np.nan, bounds.x]
        moments.append(Line(name, x, np.r_[bounds.moment_max, np.nan, bounds.moment_min]))
        shears.append(Line(name, x, np.r_[bounds.shear_max, np.nan, bounds.shear_min]))
    for lines, load in ((moments, "long_term_moment"), (shears, "long_term_shear")):
        lines += [
            Line(Text("Linear prediction"), each.x, each.y, "faint") for each in _of_case(run, load, case)
        ]
    columns = [
        Column(Text("Method")),
        Column(Text("Hogging moment"), "kN·m"),
        Column(Text("Sagging moment"), "kN·m"),
        Column(Text("Positive shear"), "kN"),
        Column(Text("Negative shear"), "kN"),
        Column(Text("Used in the checks")),
    ]
    yield Table(Text("Greatest wave loads by each method"), columns, rows)
    charts = [
        Chart(_POSITION, Column(Text("Wave moment"), "kN·m"), moments),
        Chart(_POSITION, Column(Text("Wave shear"), "kN"), shears),
    ]
    yield Plot(Text("Wave loads along the length by each method"), charts, across=2)


def _pressures(run: Run, curves: Sequence[Curve]) -> Iterator[Block]:
    names = (
        "roll_radius",
        "metacentric_height",
        "roll_damping",
        "roll_period",
        "pressure_keel",
        "pressure_waterline",
    )
    yield Values(Text("Rolling, and the pressures that follow"), _values(run, *names))
    lines = [Line(curve.case or "", curve.x, curve.y) for curve in curves]
    chart = Chart(
        Column(Text("Girth from the keel"), "m"), Column(Text("Pressure amplitude"), "kN/m²"), lines
    )
    yield Plot(Text("Long-term pressure round the section, from the keel to the waterline"), [chart])

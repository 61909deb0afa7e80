"""Figures as SVG, in one style that stays legible in black and white."""

import io
import itertools
import logging
import math
import re
import warnings
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

import matplotlib.style
import numpy as np
from cycler import cycler
from matplotlib import font_manager, ticker
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from hullcheck.report import Chart, Column, Line, Plot, Say
from hullcheck_reports._typesetting import fonts
from hullcheck_reports._typesetting.axis_memo import remember_ticks
from hullcheck_reports._typesetting.numbers import number, raised
from hullcheck_reports._typesetting.svg import for_the_page
from hullcheck_reports._typesetting.wording import width

WIDTH = 174.0
"""The width of the page between its margins, in mm."""

_INK, _FAINT = "#14202b", "#aab2ba"
_COLOURS = ["#123a5f", "#c2571a", "#2a7f62", "#7b3f98", "#3d8bc9", "#8a6d1d"]
_DASHES = ["-", (0, (5, 1.6)), (0, (6, 1.4, 1, 1.4)), (0, (1, 1.2)), (0, (2.6, 1.2)), (0, (6, 1, 1, 1, 1, 1))]
_MARKERS = "osD^vPX"
_MOST_LABELS = 18
_LEGEND_WIDTH = 135
"""In letters."""
_STYLE: dict[str, Any] = {
    "font.size": 8,
    "text.color": _INK,
    # A name with two dollar signs in it is not mathematics.
    "text.parse_math": False,
    "axes.prop_cycle": cycler(color=_COLOURS),
    "axes.edgecolor": _INK,
    "axes.linewidth": 0.5,
    "axes.titlesize": 8.5,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-7, 12),
    "figure.titlesize": 9,
    "figure.labelsize": 8,
    "grid.color": "#dde1e5",
    "grid.linewidth": 0.4,
    "lines.linewidth": 1.1,
    "lines.markersize": 3.5,
    "patch.linewidth": 0.5,
    "hatch.linewidth": 0.4,
    "legend.fontsize": 7.5,
    "legend.frameon": False,
    "legend.handlelength": 3.0,
    **{f"{axis}tick.labelsize": 7.5 for axis in "xy"},
    **{f"{axis}tick.major.width": 0.5 for axis in "xy"},
    **{f"{axis}tick.major.size": 2.5 for axis in "xy"},
    "svg.fonttype": "none",
}
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))
_RASTER_DPI = 200
_MOST_VECTOR_PARTS = 600


def drawing_svg(
    draw: Callable[[Figure, Say], None], height: float, say: Say, name: str, families: str
) -> str:
    """What `draw` makes. `name` keeps its ids apart from other figures', and `families` is a CSS font list."""
    style = {**_STYLE, "font.family": _measuring_fonts(), "svg.hashsalt": name}
    with matplotlib.style.context(["default", style]), warnings.catch_warnings():
        # The page sets the text, and checks its glyphs. matplotlib only measures it.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=(WIDTH / 25.4, height / 25.4), dpi=72, layout="constrained")
        FigureCanvasSVG(figure)
        draw(figure, say)
        for axes in figure.axes:
            _plain_ticks(axes)
            remember_ticks(axes.xaxis)
            remember_ticks(axes.yaxis)
            for parts in axes.collections:
                if (
                    max(len(parts.get_paths() or ()), len(np.asarray(parts.get_offsets())))
                    > _MOST_VECTOR_PARTS
                ):
                    parts.set_rasterized(True)
        # Laid out here, since `savefig` would draw it a second time for that.
        if engine := figure.get_layout_engine():
            engine.execute(figure)
            figure.set_layout_engine(None)
        content = io.StringIO()
        figure.savefig(content, format="svg", dpi=_RASTER_DPI, metadata=_NO_METADATA)
    return for_the_page(content.getvalue(), families)


def plot_drawing(plot: Plot) -> tuple[Callable[[Figure, Say], None], float]:
    """A plot as a drawing, and its height in mm."""
    across = max(1, min(plot.across, len(plot.charts)))
    rows = math.ceil(len(plot.charts) / across)
    labels = {line.label for chart in plot.charts for line in chart.lines if line.label}
    fitting = max(1, _LEGEND_WIDTH // (12 + max(map(width, labels), default=0)))
    legend = 4.0 * math.ceil(min(len(labels), _MOST_LABELS) / fitting)
    return partial(_draw_plot, plot, rows, across), min(10 + rows * (44 if rows == 1 else 30) + legend, 225)


def heading(column: Column, say: Say) -> str:
    title, unit = say(column.title), say(column.unit)
    return f"{title} ({unit})" if title and unit else title or unit


def _draw_plot(plot: Plot, rows: int, across: int, figure: Figure, say: Say) -> None:
    """One legend serves all the charts, so a label has one style in all of them."""
    styles = _styles([line for chart in plot.charts for line in chart.lines])
    handles: dict[str, Any] = {}
    for place, chart in enumerate(plot.charts, 1):
        axes = figure.add_subplot(rows, across, place)
        handles |= _draw_lines(axes, chart.lines, styles)
        _dress(axes, chart, say, across)
        below = plot.charts[place - 1 + across :][:1]
        if below and below[0].x == chart.x:
            axes.set_xlabel("")
    figure.align_ylabels()
    if labels := [label for label in handles if label][:_MOST_LABELS]:
        _legend(figure, [(handles[label], _shortened(say(label))) for label in labels])


def _legend(figure: Figure, entries: Sequence[tuple[Any, str]]) -> None:
    """In rows of similar length that are read from left to right. matplotlib would fill the columns first."""
    widths = [width(text) + 12 for _, text in entries]
    fitting = len(entries) if sum(widths) <= _LEGEND_WIDTH else max(1, _LEGEND_WIDTH // max(widths))
    columns = math.ceil(len(entries) / math.ceil(len(entries) / fitting))
    handles, texts = zip(
        *(entry for column in range(columns) for entry in entries[column::columns]), strict=True
    )
    figure.legend(handles, texts, loc="outside lower center", ncols=columns)


def _styles(lines: Sequence[Line]) -> dict[tuple[str, str], dict[str, Any]]:
    styles: dict[tuple[str, str], dict[str, Any]] = {}
    counts = {style: itertools.count() for style in ("line", "limit", "points")}
    for label, style in dict.fromkeys((line.label, line.style) for line in lines if line.style != "faint"):
        round_, turn = divmod(next(counts[style]), len(_COLOURS))
        if style == "limit":
            dashes = [(0, (4, 1.2)), (0, (1, 1)), (0, (4, 1, 1, 1))][turn % 3]
            chosen = {"color": "black", "linewidth": 1.9, "linestyle": dashes}
        elif style == "points":
            chosen = {
                "color": _COLOURS[(turn + 1) % 6],
                "linestyle": "",
                "marker": _MARKERS[turn],
                "zorder": 3,
            }
        else:
            chosen = {"color": _COLOURS[turn], "linestyle": _DASHES[turn]}
            if round_:
                chosen |= {"marker": _MARKERS[round_ % len(_MARKERS)], "markevery": 0.12, "markersize": 2.8}
        styles[label, style] = chosen
    return styles


def _draw_lines(
    axes: Axes, lines: Sequence[Line], styles: dict[tuple[str, str], dict[str, Any]]
) -> dict[str, Any]:
    handles: dict[str, Any] = {}
    if faint := [line for line in lines if line.style == "faint"]:
        paths = [np.column_stack([line.x, line.y]) for line in faint]
        many = sum(map(len, paths)) > 5000
        bundle = LineCollection(paths, colors=_FAINT, linewidths=0.5, rasterized=many, zorder=1.8)
        axes.add_collection(bundle)
        axes.autoscale_view()
        handles |= {line.label: bundle for line in faint}
    for line in lines:
        if line.style != "faint":
            x, y = np.asarray(line.x), np.asarray(line.y)
            many = line.style == "points" and x.size > _MOST_VECTOR_PARTS
            (handles[line.label],) = axes.plot(x, y, rasterized=many, **styles[line.label, line.style])
    return handles


def _dress(axes: Axes, chart: Chart, say: Say, across: int) -> None:
    axes.set(xlabel=heading(chart.x, say), ylabel=_folded(heading(chart.y, say)))
    axes.set_title(_shortened(say(chart.title), 120 // across), loc="left")
    axes.grid(True)
    axes.tick_params(bottom=False, left=False, pad=0.5)
    axes.margins(x=0.02)
    for name, logarithmic, scale in (
        ("x", chart.log_x, axes.set_xscale),
        ("y", chart.log_y, axes.set_yscale),
    ):
        if logarithmic:
            scale("log")
        else:
            axes.locator_params(axis=name, nbins=10 // across + 1 if name == "x" else 6)  # type: ignore[arg-type]
    low, high = axes.get_ylim()
    if low < 0 < high:
        axes.axhline(0, color=_INK, linewidth=0.4, zorder=1.9)


def _folded(label: str) -> str:
    """An upright label in two lines, if it is longer than a chart is high."""
    spaces = [match.start() for match in re.finditer(" ", label)]
    if width(label) <= 24 or not spaces:
        return label
    middle = min(spaces, key=lambda space: abs(space - len(label) / 2))
    return f"{label[:middle]}\n{label[middle + 1 :]}"


def _shortened(text: str, most: int = 70) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def _plain_ticks(axes: Axes) -> None:
    """Write the ticks like the numbers in the tables, without mathematical typesetting."""
    for axis in (axes.xaxis, axes.yaxis):
        formatter = axis.get_major_formatter()
        if isinstance(formatter, ticker.LogFormatter):
            axis.set_major_formatter(ticker.FuncFormatter(_logarithmic_tick))
            low, high = sorted(axis.get_view_interval())
            if high < 30 * low:
                axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 3, 5, 7)))
            axis.set_minor_locator(ticker.NullLocator())
        elif type(formatter) is ticker.ScalarFormatter and np.abs(axis.get_view_interval()).max() >= 1e4:
            axis.set_major_formatter(ticker.FuncFormatter(lambda value, _: number(float(value), figures=9)))


def _logarithmic_tick(value: float, _position: int) -> str:
    exponent = round(math.log10(value))
    whole = math.isclose(value, 10.0**exponent)
    return f"10{raised(exponent)}" if whole and abs(exponent) > 2 else number(float(value))


@cache
def _measuring_fonts() -> list[str]:
    # It would warn that bold is measured in semibold, which is what the page sets.
    logging.getLogger(font_manager.__name__).addFilter(
        lambda record: "find font weight" not in str(record.msg)
    )
    names = []
    for face in fonts.faces():
        font_manager.fontManager.addfont(face.path)
        if (face.weight, face.style) == (400, "normal"):
            names.append(font_manager.fontManager.ttflist[-1].name)
    return names

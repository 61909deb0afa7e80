"""The section, coloured by the utilisation of each panel and each longitudinal."""

from typing import TYPE_CHECKING

import numpy as np

from hullcheck import Floats, Text
from hullcheck.drawings import UTILISATION_COLOURS
from hullcheck.mechanics import sections
from hullcheck.report import Say
from hullcheck_girder_buckling._findings import Assessment

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

*_TOPS, _ = UTILISATION_COLOURS
*_COLOURS, _FAILS = UTILISATION_COLOURS.values()
_UNKNOWN = "#000000"


def draw_utilisation(assessment: Assessment, figure: "Figure", say: Say) -> None:
    """The port half twice: its panels, and its longitudinals."""
    from matplotlib.cm import ScalarMappable
    from matplotlib.collections import LineCollection
    from matplotlib.colors import BoundaryNorm, ListedColormap

    elements = assessment.elements
    panels, bars = elements.panels, elements.stiffeners
    colours = ListedColormap(_COLOURS).with_extremes(over=_FAILS, bad=_UNKNOWN)
    scale = ScalarMappable(BoundaryNorm([0, *_TOPS[:-1], np.nextafter(1, 2)], len(_COLOURS)), colours)
    plating = [
        sections.point_on(elements.section.plates[number], np.linspace(start, end, 9))
        for number, (start, end) in zip(panels.plate.tolist(), panels.distance.tolist(), strict=True)
    ]
    feet, normal = bars.centre[:, 1:], bars.normal[:, 1:]
    # Longitudinals are drawn no shorter than this, so that their colours can be seen.
    height = np.maximum(bars.web_height / 1000, 0.022 * np.ptp(np.concatenate(plating), axis=0).max())
    webs = list(np.stack([feet, feet + normal * height[:, None]], axis=1))

    both = figure.subplots(1, 2, sharey=True)
    for axes, title, rows, lines, rest, width in (
        (both[0], Text("Panels"), panels, plating, webs, 3.0),
        (both[1], Text("Longitudinals"), bars, webs, plating, 2.0),
    ):
        usage = assessment.utilisation(rows)
        axes.add_collection(LineCollection(rest, colors="0.55", linewidths=0.4))
        if len(rows):
            shades = scale.to_rgba(np.ma.masked_invalid(usage))
            axes.add_collection(LineCollection(lines, colors=shades, linewidths=width, capstyle="butt"))
            _label_worst(axes, rows.centre[:, 1:], rows.normal[:, 1:], rows.member, usage)
        axes.axhline(elements.neutral_axis.value, color="0.3", linewidth=0.6, linestyle="--")
        axes.set(aspect="equal", xlabel="y (m)", title=say(title))
        axes.grid(False)
        axes.margins(0.11, 0.08)
        axes.autoscale_view()
    both[0].set_ylabel("z (m)")
    label = say(Text("Utilisation"))
    figure.colorbar(scale, ax=both, extend="max", shrink=0.8, aspect=30, label=label, format="%.1f")


def _label_worst(axes: "Axes", points: Floats, normal: Floats, members: np.ndarray, usage: Floats) -> None:
    """The greatest utilisation of each member. Labels that would touch are left out."""
    known = np.nan_to_num(usage)
    worst = [np.flatnonzero(members == each)[known[members == each].argmax()] for each in np.unique(members)]
    apart, placed = 0.16 * np.ptp(points, axis=0).max(), np.empty((0, 2))
    for row in sorted(worst, key=lambda row: -known[row]):
        if (np.linalg.norm(placed - points[row], axis=1) > apart).all():
            placed = np.vstack([placed, points[row]])
            axes.annotate(
                f"{usage[row]:.2f}",
                tuple(points[row]),
                tuple(-normal[row] * (15, 10)),
                textcoords="offset points",
                ha="center",
                va="center",
                fontsize=6.5,
                color=_FAILS if usage[row] > 1 else "black",
                bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.4},
                arrowprops={"arrowstyle": "-", "linewidth": 0.4, "shrinkA": 0, "shrinkB": 0},
            )

"""The drawing of a section: its scantlings to port, and its shear stress to starboard."""

from typing import TYPE_CHECKING

import numpy as np

from hullcheck import Floats, Section, Text
from hullcheck.mechanics import sections
from hullcheck.report import Say

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_STEEL_COLOURS = ("#111111", "#1f5fa8", "#c2571a", "#2e8540", "#7a3e9d")
_MIRROR = (-1, 1)


def draw_section(stresses: sections.SectionStresses, figure: "Figure", say: Say) -> None:
    axes, section = figure.add_subplot(), stresses.section
    grades = sorted(
        {plate.yield_stress for plate in section.plates} | set(sections.longitudinals(section).yield_stress)
    )
    colours = {grade: _STEEL_COLOURS[number % len(_STEEL_COLOURS)] for number, grade in enumerate(grades)}
    for grade, colour in colours.items():
        axes.plot([], [], color=colour, linestyle="-", linewidth=1.6, label=f"{grade:g} N/mm²")
    _plates(axes, section, colours)
    _longitudinals(axes, section, colours)
    _shear(axes, stresses.flow, say)
    axis = stresses.properties.neutral_axis
    axes.axhline(axis, color="0.3", linewidth=0.7, linestyle="--", label=say(Text("Neutral axis")))
    axes.axvline(0, color="0.5", linewidth=0.5, linestyle="-.")
    axes.set(aspect="equal", xlabel="y (m)", ylabel="z (m)")
    axes.grid(False)
    axes.margins(0.04, 0.07)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1.0), ncols=5, frameon=False, fontsize=7)


def _plates(axes: "Axes", section: Section, colours: dict[float, str]) -> None:
    for number, plate in enumerate(section.plates, 1):
        line = sections.point_on(plate, np.linspace(0, plate.width, 17))
        if plate.folds:
            line = plate.folds.line + min(plate.start, plate.end)
        axes.plot(*line.T, color=colours[plate.yield_stress], linewidth=1.2, linestyle="-", marker="")
        axes.plot(*line[[0, -1]].T, linestyle="", marker="o", markersize=1.6, color="black")
        away = -6 * sections.stiffener_direction(plate, plate.width / 2)
        axes.annotate(
            str(number),
            tuple(line[8]),
            tuple(away),
            textcoords="offset points",
            ha="center",
            va="center",
            fontsize=6,
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.2},
        )


def _longitudinals(axes: "Axes", section: Section, colours: dict[float, str]) -> None:
    from matplotlib.collections import LineCollection

    bars = sections.longitudinals(section)
    half_flange = np.array([profile.flange_breadth / 2000 for profile in bars.profile])
    across = bars.direction[:, ::-1] * _MIRROR * half_flange[:, None]
    lines = np.stack([bars.foot, bars.tip, bars.tip - across, bars.tip + across], axis=1)
    axes.add_collection(
        LineCollection(list(lines), colors=[colours[grade] for grade in bars.yield_stress], linewidths=0.5)
    )


def _shear(axes: "Axes", flow: sections.ShearFlow, say: Say) -> None:
    """A band along each plate, as wide as its shear stress."""
    from matplotlib.collections import LineCollection, PolyCollection

    strips: Floats = flow.points * _MIRROR
    run = strips[:, 1] - strips[:, 0]
    normal = run[:, ::-1] * _MIRROR / np.linalg.norm(run, axis=1)[:, None]
    scale = 0.025 * np.ptp(flow.points) / max(flow.stress.max(), 1e-300)
    half = normal[:, None] * (scale * flow.stress)[..., None]
    bands = np.concatenate([strips + half, (strips - half)[:, ::-1]], axis=1)
    label = say(Text("Shear stress"))
    axes.add_collection(
        PolyCollection(list(bands), facecolors="#c9d3de", edgecolors="face", linewidths=0.2, label=label)
    )
    axes.add_collection(LineCollection(list(strips), colors="0.25", linewidths=0.6))
    axes.autoscale_view()

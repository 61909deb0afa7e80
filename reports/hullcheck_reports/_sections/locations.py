"""The midship section, with each governing check marked on it by its number."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullcheck import Check, Floats, Run, Section, Text
from hullcheck.drawings import UTILISATION_COLOURS
from hullcheck.mechanics import sections
from hullcheck.report import Figure, Say
from hullcheck_reports._typesetting.places import taken_apart

if TYPE_CHECKING:
    import matplotlib.figure

_Marks = dict[tuple[float, float], list[tuple[int, Check]]]
_HEIGHT = 84.0
_STEPS = np.array(
    [
        (reach * np.cos(angle), reach * np.sin(angle))
        for reach in (0.09, 0.15, 0.22)
        for angle in np.radians([45, 135, -45, -135, 90, -90, 0, 180])
    ]
)
"""Where a label may stand from its point, in depths of the section, the nearest first."""


def figures(run: Run, checks: Sequence[Check]) -> Iterator[Figure]:
    marks: _Marks = defaultdict(list)
    for number, check in enumerate(checks, 1):
        if point := taken_apart(check.where).point:
            marks[point[1:]].append((number, check))
    if marks and run.ship.sections:
        section = run.structure.section
        caption = Text(
            "The governing checks by their numbers, marked on the section {name}. The view is from forward, "
            "so port is on the right. The table gives the place of each along the ship.",
            name=section.name,
        )
        yield Figure(caption, partial(_draw, section, marks), _HEIGHT)


def _draw(section: Section, marks: _Marks, figure: "matplotlib.figure.Figure", say: Say) -> None:
    axes, gap = figure.add_subplot(), np.full((1, 2), np.nan)
    half = [sections.point_on(plate, np.linspace(0, plate.width, 12)) for plate in section.plates]
    plating = np.vstack([each for points in half for each in (points, gap, points * (-1, 1), gap)])
    axes.plot(*plating.T, color="0.35", linewidth=0.8)
    axes.plot(*np.array(list(marks)).T, "o", color="black", markersize=2.6)
    depth = float(np.nanmax(plating[:, 1]) - np.nanmin(plating[:, 1]))
    taken = [(np.array(point), np.full(2, 0.02 * depth)) for point in marks]
    leaders = []
    for point, own in marks.items():
        text = ", ".join(str(number) for number, _ in own)
        place = _free_place(np.array(point), depth * np.array([0.022 * len(text) + 0.04, 0.07]), depth, taken)
        greatest = max(check.utilisation or 0 for _, check in own)
        colour = next(colour for top, colour in UTILISATION_COLOURS.items() if greatest <= top)
        box = {"boxstyle": "round,pad=0.2", "facecolor": colour, "linewidth": 0.3}
        axes.text(place[0], place[1], text, fontsize=7, ha="center", va="center", bbox=box)
        leaders.append(np.vstack([point, place, gap]))
    axes.plot(*np.vstack(leaders).T, color="black", linewidth=0.4)
    axes.set(aspect="equal", xlabel="y (m)", ylabel="z (m)")
    axes.margins(0.05, 0.06)


def _free_place(point: Floats, size: Floats, depth: float, taken: list[tuple[Floats, Floats]]) -> Floats:
    """The nearest place where the label covers no point and no other label."""
    places = point + depth * _STEPS + np.sign(_STEPS.round(6)) * (size[0] / 4, 0)
    free = (
        place
        for place in places
        if not any((np.abs(place - other) < (size + its) / 2).all() for other, its in taken)
    )
    place = next(free, places[-1])
    taken.append((place, size))
    return place

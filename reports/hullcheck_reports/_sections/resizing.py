"""The changes that `hullcheck size` made."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullcheck import Run, Section, Text
from hullcheck.mechanics import sections
from hullcheck.report import Block, Column, Figure, Paragraph, Say, Table
from hullcheck_reports._typesetting.places import with_line

if TYPE_CHECKING:
    import matplotlib.figure

_SCANTLINGS = {
    "thickness": Text("Thickness"),
    "stiffener": Text("Stiffener"),
    "face_plate": Text("Face plate"),
    "shelf_thickness": Text("Shelf plate"),
    "diaphragm_thickness": Text("Diaphragms"),
}
_STYLES = {
    1: (Text("Heavier"), "#b2182b", 2.6),
    -1: (Text("Lighter"), "#2166ac", 1.3),
    0: (Text("Not changed"), "#999999", 0.8),
}


def blocks(run: Run) -> Iterator[Block]:
    changes = run.ship.document.resized
    mass = sum(each.mass or 0.0 for each in changes)
    yield Paragraph(
        Text(
            "These scantlings were changed by sizing, and the rest of this report checks the ship as its files now "
            "describe it. The steel changes by {mass:+,.1f} t over the length that the structure describes. The "
            "utilisations below are those that sizing found.",
            mass=mass,
        )
    )
    places = _places(run)
    titles = {check.id: check.title for check in run.checks}
    columns = [
        *(Column(title) for title in (Text("Part"), Text("Scantling"), Text("Before"), Text("After"))),
        Column(Text("Governing check")),
        Column(Text("Utilisation before"), decimals=2),
        Column(Text("Utilisation after"), decimals=2),
        Column(Text("Steel"), "t", 1),
    ]
    rows = [
        (
            places.get(each.part, each.part),
            _SCANTLINGS.get(each.scantling, each.scantling),
            each.before,
            each.after,
            Text("The least size allowed") if each.least else titles.get(each.check or "", each.check),
            each.utilisation_before,
            each.utilisation_after,
            each.mass,
        )
        for each in changes
    ]
    yield Table(Text("Changes made by sizing"), columns, rows)
    for number, section in enumerate(run.ship.sections, 1):
        senses = {
            (each.entry.rpartition(".")[2], each.scantling): (int(np.sign(each.mass or 0)), each.after)
            for each in changes
            if each.entry.startswith(f"section.{number}.")
        }
        if senses:
            caption = Text("Changes in the section {name}, with the new thicknesses in mm", name=section.name)
            yield Figure(caption, partial(_draw, section, senses), 84)


def _places(run: Run) -> dict[str, str]:
    """By the name of each changed part: its middle, at its first frame or its section, and its line."""
    changed = {each.part for each in run.ship.document.resized}
    sections_x = {section.name: section.x for section in run.ship.sections}
    places: dict[str, str] = {}
    for number, part in enumerate(run.structure.parts):
        if part.name in changed:
            x = part.frames[0] if part.frames else sections_x[part.section]
            where = run.structure.where(number, (x, sum(part.y) / 2, sum(part.z) / 2))
            places[part.name] = with_line(where, str(part.origin or ""))
    return places


def _draw(
    section: Section,
    senses: Mapping[tuple[str, str], tuple[int, str]],
    figure: "matplotlib.figure.Figure",
    say: Say,
) -> None:
    from matplotlib.collections import LineCollection
    from matplotlib.lines import Line2D

    axes, bars = figure.add_subplot(), sections.longitudinals(section)
    for row, plate in enumerate(section.plates):
        sense, thickness = senses.get((str(row + 1), "thickness"), (0, ""))
        _, colour, width = _STYLES[sense]
        points = sections.point_on(plate, np.linspace(0, plate.width, 13))
        axes.plot(*points.T, color=colour, linewidth=width)
        if sense:
            box = {"facecolor": "white", "edgecolor": "none", "pad": 0.6}
            axes.text(
                points[6, 0],
                points[6, 1],
                thickness,
                color=colour,
                fontsize=7,
                ha="center",
                va="center",
                bbox=box,
            )
        _, colour, width = _STYLES[senses.get((str(row + 1), "stiffener"), (0, ""))[0]]
        own = bars.plate == row
        axes.add_collection(
            LineCollection(
                list(np.stack([bars.foot[own], bars.tip[own]], 1)), colors=colour, linewidths=width / 2
            )
        )
    lines = [
        Line2D([], [], color=colour, linewidth=width, label=say(name))
        for name, colour, width in _STYLES.values()
    ]
    figure.legend(handles=lines, loc="outside right center")
    axes.set(aspect="equal", xlabel="y (m)", ylabel="z (m)")

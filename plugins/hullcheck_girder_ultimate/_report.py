"""The report's section on the hull girder's ultimate strength."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from hullcheck import Run, Text
from hullcheck.report import (
    Block,
    Chart,
    Checks,
    Column,
    Figure,
    Heading,
    Line,
    Paragraph,
    Plot,
    Table,
    Values,
)
from hullcheck.structure import Structure
from hullcheck_girder_ultimate._bending import SENSES, Collapse
from hullcheck_girder_ultimate._curves import MODES, TENSION
from hullcheck_girder_ultimate._drawing import SENSE_TITLES, draw_collapse

_MOST_CHECKS = 12


def section(run: Run, structure: Structure, girder_ultimate: Mapping[str, Collapse]) -> Iterator[Block]:
    yield Paragraph(
        Text(
            "Each section is divided into hard corners, longitudinals with their plating, and plate "
            "elements, on net scantlings. The curvature is increased in steps. At each step, the neutral "
            "axis is moved until the axial forces balance. Each element takes the lowest stress of its "
            "load-shortening curves. The ultimate moment is the greatest moment that is reached. The CSV "
            "files beside this report list every element."
        )
    )
    checks = [check for check in run.checks if check.step == "girder_ultimate"]
    checks.sort(key=lambda check: -np.inf if check.utilisation is None else -check.utilisation)
    caption = Text("Factored moments against the ultimate capacity")
    if len(checks) > _MOST_CHECKS:
        caption = Text(
            "{title}: the {shown} worst of {count}", title=caption, shown=_MOST_CHECKS, count=len(checks)
        )
    yield Checks(caption, checks[:_MOST_CHECKS])
    for name, found in girder_ultimate.items():
        yield Heading(Text("Collapse of the section {name}", name=name))
        values = [each for each in run.values if (each.step, each.subject) == ("girder_ultimate", name)]
        yield Values(Text("Section {name}: ultimate moments", name=name), values)
        yield _plot(run, name, found)
        caption = Text(
            "Section {name} at its ultimate moments. The left half of each drawing shows how the elements "
            "fail, and the right half shows in which order.",
            name=name,
        )
        yield Figure(caption, partial(draw_collapse, found), height=76)
        yield _first_failures(name, found, structure)


def _plot(run: Run, name: str, found: Collapse) -> Plot:
    moment, axis = (run.curve(f"girder_ultimate.{each}", subject=name) for each in ("moment", "neutral_axis"))
    peaks = np.array(
        [
            (1000 * sense * each.curvature[each.peak], sense * each.moment[each.peak], each.axis[each.peak])
            for sense, each in zip(SENSES.values(), found.senses.values(), strict=True)
        ]
    )
    along, ultimate = Column(Text("Curvature, hogging positive"), "1/km"), Text("Ultimate moment")
    ends, plastic = 1000 * moment.x[[0, -1]], found.plastic_moment
    moments = [
        Line("", 1000 * moment.x, moment.y),
        Line(ultimate, peaks[:, 0], peaks[:, 1], "points"),
        Line(
            Text("Fully plastic"), [ends[0], 0, np.nan, 0, ends[1]], [-plastic] * 2 + [plastic] * 3, "limit"
        ),
    ]
    axes = [Line("", 1000 * axis.x, axis.y), Line(ultimate, peaks[:, 0], peaks[:, 2], "points")]
    return Plot(
        Text("Section {name}: the moment and the neutral axis against the curvature", name=name),
        [
            Chart(along, Column(Text("Bending moment"), "kN·m"), moments),
            Chart(along, Column(Text("Neutral axis"), "m"), axes),
        ],
        across=2,
    )


def _first_failures(name: str, found: Collapse, structure: Structure) -> Table:
    """For each mode that occurs up to the ultimate moment: the first part to fail so, and how much fails so."""
    rows: list[list[float | str | None]] = []
    elements, curves, modes = found.elements, found.curves, list(MODES.values())
    for sense, bending in found.senses.items():
        failed = np.flatnonzero(bending.failure <= bending.curvature[bending.peak])
        failed = failed[np.argsort(bending.failure[failed], kind="stable")]
        for mode in dict.fromkeys(bending.mode[failed].tolist()):
            own = failed[bending.mode[failed] == mode]
            stresses = curves.yield_stress if mode == TENSION else curves.strength
            rows.append(
                [
                    SENSE_TITLES[sense],
                    modes[mode],
                    100 * elements.area[own].sum() / elements.area.sum(),
                    structure.part(int(elements.part[own[0]])).name,
                    stresses[curves.of_element[own[0]]],
                    1000 * bending.failure[own[0]],
                ]
            )
    columns = [
        Column(""),
        Column(Text("Mode of failure")),
        Column(Text("Share of the area"), "%", 1),
        Column(Text("First part to fail")),
        Column(Text("Its greatest stress"), "N/mm²", 0),
        Column(Text("Curvature"), "1/km", 3),
    ]
    return Table(Text("Section {name}: failures up to the ultimate moments", name=name), columns, rows)

"""The report's section on imported stresses."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hullcheck import MEMBERS, Run, Text
from hullcheck.drawings import thickness_figures
from hullcheck.report import Block, Column, Figure, Heading, Paragraph, Say, Table, Values
from hullcheck.stresses import Plates, Stresses, draw_contour
from hullcheck_imported_stress._conversion import NastranStresses
from hullcheck_imported_stress._inputs import Settings
from hullcheck_imported_stress._step import id_list

if TYPE_CHECKING:
    import matplotlib.figure

_MAX_ROWS = 40


def section(run: Run, settings: Settings, imported_stress: Stresses) -> Iterator[Block]:
    stresses = imported_stress
    yield Heading(Text("The model and its results"), name="model")
    yield _origin(stresses, settings)
    yield Values(Text("What was read"), [value for value in run.values if value.step == "imported_stress"])
    yield Paragraph(Text("Load cases: {cases}.", cases="; ".join(stresses.cases)))
    if rows := list(_members(stresses)):
        titles = [
            Column(Text("Member")),
            Column(Text("Yield stress"), "N/mm²", 0),
            Column(Text("Elements"), "", 0),
        ]
        thicknesses = [Column(Text("Thinnest"), "mm", 1), Column(Text("Thickest"), "mm", 1)]
        yield Heading(Text("Members and steels"), name="properties")
        yield Table(Text("Elements by member and steel"), titles + thicknesses, rows)
    for check in run.checks:
        if check.step == "imported_stress":
            yield Paragraph(check.reason, warning=True)
    if isinstance(stresses, NastranStresses):
        yield from _unchecked(stresses)
        yield from _pictures(run, stresses)


def _origin(stresses: Stresses, settings: Settings) -> Paragraph:
    if not isinstance(stresses, NastranStresses):
        return Paragraph(Text("The element stresses are those of the table {file}.", file=stresses.source))
    text = Text(
        "The stresses are those of the Nastran model {file}, in {length} and {stress}, with the results {results}. "
        "Plate stresses are taken at the centre of each element and at mid-thickness, and are turned into ship axes.",
        file=stresses.source,
        length=stresses.length_unit,
        stress=stresses.stress_unit,
        results=", ".join(path.name for path in settings.result_files),
    )
    return Paragraph(text)


def _members(stresses: Stresses) -> Iterator[tuple[str | float | None, ...]]:
    for elements in (stresses.plates, stresses.bars):
        for member, title in MEMBERS.items():
            of_member = elements.assessed & (elements.member == member)
            for steel in np.unique(elements.yield_stress[of_member]).tolist():
                rows = of_member & (elements.yield_stress == steel)
                thickness = elements.thickness[rows] if isinstance(elements, Plates) else np.empty(0)
                known = thickness[~np.isnan(thickness)].tolist()
                yield title, steel, int(rows.sum()), min(known, default=None), max(known, default=None)


def _unchecked(stresses: NastranStresses) -> Iterator[Block]:
    model = stresses.model
    rows = []
    for cause, ids in ((Text("No member"), stresses.unmapped), (Text("No result"), stresses.without_results)):
        for elements in (model.plates, model.bars, model.unread):
            among = np.isin(elements.ids, ids)
            kinds = Counter(
                zip(elements.card[among].tolist(), elements.property[among].tolist(), strict=True)
            )
            for (card, number), count in kinds.most_common(_MAX_ROWS):
                same = among & (elements.card == card) & (elements.property == number)
                rows.append((cause, card, str(number), count, id_list(elements.ids[same])))
    if rows:
        titles = (Text("Cause"), Text("Card"), Text("Property"), Text("Elements"), Text("Ids"))
        yield Table(Text("Elements not checked"), [Column(title, decimals=0) for title in titles], rows)
    if stresses.left_out:
        yield Table(
            Text("Groups left out by the designer"),
            [Column(Text("Elements"), decimals=0), Column(Text("Reason"))],
            [(count, group.not_assessed) for group, count in stresses.left_out],
        )


def _pictures(run: Run, stresses: Stresses) -> Iterator[Block]:
    plates = stresses.plates
    if plates.assessed.any():
        yield Figure(
            Text("The model's plate thicknesses; grey plates are not assessed"),
            partial(_draw_mesh, stresses),
            80,
        )
        yield from thickness_figures(
            stresses, caption=Text("Thicknesses in the model"), frames=run.ship.frames
        )
    unchecked = np.isin(plates.ids, np.concatenate([stresses.unmapped, stresses.without_results]))
    if unchecked.any():
        yield Figure(
            Text("The plates without a member or a result"), partial(_draw_unchecked, stresses, unchecked)
        )


def _draw_mesh(stresses: Stresses, figure: "matplotlib.figure.Figure", say: Say) -> None:
    thickness = np.where(stresses.plates.assessed, stresses.plates.thickness, np.nan)
    draw_contour(figure, stresses, thickness, label=f"{say(Text('Thickness'))} (mm)", mark=False, edges=True)


def _draw_unchecked(
    stresses: Stresses, unchecked: np.typing.NDArray[np.bool_], figure: "matplotlib.figure.Figure", say: Say
) -> None:
    ids = stresses.plates.ids.astype(float)
    draw_contour(figure, stresses, ids, shown=unchecked, label=say(Text("Element")), mark=False, edges=True)

"""Utilisations and stresses, member by member."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
from attrs import frozen

from hullcheck._model.frames import Frames
from hullcheck._model.text import Text
from hullcheck._model.units import Floats
from hullcheck.drawings._painting import label, paint
from hullcheck.drawings._scales import NO_VALUE, Scale, stress_scale, utilisation_scale
from hullcheck.drawings._sheet import Box, Pane, figures, to_scale, width_of
from hullcheck.drawings._views import Geometry, View, X, Z, mirror_key
from hullcheck.report import Figure
from hullcheck.stresses._elements import Integers, Stresses
from hullcheck.structure._places import position

if TYPE_CHECKING:
    from matplotlib.axes import Axes

CLOSE_UP_ABOVE = 0.9
_MOST_VIEWS, _MOST_CLOSE_UPS = 8, 12
"""Of one member, and of a model."""
_MOST_BULKHEADS = 2
"""Any other member with more transverse pieces is a run of frames, of which only the governing one is drawn."""
_TALLEST, _TALLEST_STRESS_VIEW, _CLOSE_UP_HEIGHT = 44.0, 22.0, 22.0
_CLOSE_UP_CELLS = 5
"""Elements or panels each way."""


@frozen(eq=False)
class _Coloured:
    """A view with a value for each plate of the model. Plates with one number in `cells` have one result."""

    geometry: Geometry
    view: View
    values: Floats
    cells: Integers | None
    subject: str
    """The case, or the stress, that the values are of."""
    governing: int

    @property
    def greatest(self) -> float:
        return float(self.values[self.governing])

    @property
    def cell(self) -> Integers:
        """The governing plate, or all the plates of its panel."""
        if self.cells is None:
            return np.array([self.governing])
        return np.flatnonzero(self.cells == self.cells[self.governing])

    @property
    def point(self) -> Floats:
        rows, geometry = self.cell, self.geometry
        centres, areas = geometry.corners[rows].mean(axis=1), np.linalg.norm(geometry.areas[rows], axis=1)
        if self.cells is None and geometry.model.plates.corners[self.governing, 3] < 0:
            return geometry.corners[self.governing, :3].mean(axis=0)
        return np.average(centres, axis=0, weights=areas)

    @property
    def title(self) -> str:
        return Text("{first}, {second}", first=self.geometry.title(self.view), second=self.subject)

    @property
    def element(self) -> str:
        return Text("element {id}", id=int(self.geometry.model.plates.ids[self.cell].min()))


def utilisation_figures(
    model: Stresses,
    utilisation: Floats,
    *,
    caption: str,
    cases: Sequence[str] | None = None,
    frames: Frames | None = None,
    panels: Integers | None = None,
) -> Iterator[Figure]:
    """Each girder, stringer, bulkhead and governing frame in its governing case, and close-ups above 0.9.

    `utilisation` is (cases, plates), with NaN for a plate that is not drawn. Of a piece and its mirror image,
    the worse is drawn. `panels` has each plate's panel, where the plates of a panel share one result.
    """
    geometry, scale = Geometry(model, frames), utilisation_scale()
    worst = np.fmax.reduce(utilisation, axis=0, initial=np.nan)
    found = []
    for view in _governing_views(geometry, worst, _MOST_VIEWS):
        row = int(view.rows[worst[view.rows].argmax()])
        case = int(np.nanargmax(utilisation[:, row]))
        found.append(_Coloured(geometry, view, utilisation[case], panels, (cases or model.cases)[case], row))
    panes = []
    for each in found:
        place = Text("{first}; {second}", first=each.element, second=position(each.point, frames))
        peak = Text("○ {value}, {place}", value=_utilisation(each.greatest, 3), place=place)
        panes.append(_whole(each, [each.title, peak], scale, _TALLEST, 2))
    legend = Text(
        "Utilisation. A ring marks the greatest. Grey is another member. Narrow members are widened."
    )
    yield from figures(caption, _by_height(panes), scale, legend, frames)

    high = sorted((each for each in found if each.greatest > CLOSE_UP_ABOVE), key=lambda each: -each.greatest)
    caption = Text("{caption}: close-ups where it is above {limit:g}", caption=caption, limit=CLOSE_UP_ABOVE)
    if len(high) > _MOST_CLOSE_UPS:
        caption = Text(
            "{title}: the {shown} worst of {count}", title=caption, shown=_MOST_CLOSE_UPS, count=len(high)
        )
    panes = [_close_up(each, scale) for each in high[:_MOST_CLOSE_UPS]]
    yield from figures(caption, panes, scale, Text("Utilisation. The close-ups are not to scale."), frames)


def stress_figures(
    model: Stresses, stresses: Mapping[str, Floats], *, caption: str, frames: Frames | None = None
) -> Iterator[Figure]:
    """The most stressed piece of each member, on one scale in N/mm².

    `stresses` has, by the name of each stress, a value for each plate, with NaN for a plate that is not drawn.
    """
    geometry = Geometry(model, frames)
    found = [
        _Coloured(geometry, view, values, None, name, int(view.rows[values[view.rows].argmax()]))
        for name, values in stresses.items()
        for view in _governing_views(geometry, values, 1)
    ]
    scale = stress_scale(max((each.greatest for each in found), default=0))
    panes = []
    for each in found:
        peak = Text("{what}: {reason}", what=each.subject, reason=f"{each.greatest:.0f}")
        headings = [geometry.title(each.view), Text("○ {value}, {place}", value=peak, place=each.element)]
        panes.append(_whole(each, headings, scale, _TALLEST_STRESS_VIEW, 3))
    yield from figures(
        caption, _by_height(panes), scale, Text("Stress (N/mm²). A ring marks the greatest."), frames
    )


def _by_height(panes: Sequence[Pane]) -> list[Pane]:
    """Drawings of a like height share a row, so that little of it is empty."""
    return sorted(panes, key=lambda pane: -round(pane.size[1] / 15))


def _governing_views(geometry: Geometry, worst: Floats, most: int) -> Iterator[View]:
    by_member: dict[str, list[View]] = {}
    for view in geometry.views(np.flatnonzero(np.isfinite(worst))):
        by_member.setdefault(view.member, []).append(view)
    for member, views in by_member.items():
        distinct: dict[object, View] = {}
        for view in sorted(views, key=lambda view: (-worst[view.rows].max(), view.rows[0])):
            distinct.setdefault(mirror_key(view), view)
        are_frames = (
            views[0].along == X and member != "transverse_bulkhead" and len(distinct) > _MOST_BULKHEADS
        )
        count = 1 if are_frames else most
        yield from sorted(
            list(distinct.values())[:count], key=lambda view: np.abs(view.middle).round(1).tolist()
        )


def _utilisation(value: float, places: int) -> str:
    """What exceeds 1 reads as more than 1."""
    return f"{max(value, 1 + 10**-places) if value > 1 else value:.{places}f}"


def _whole(coloured: _Coloured, headings: Sequence[str], scale: Scale, tallest: float, across: int) -> Pane:
    geometry, view, values = coloured.geometry, coloured.view, coloured.values
    low, high = view.low[view.plane], view.high[view.plane]

    def draw(axes: "Axes", box: Box) -> None:
        others = geometry.in_plane_of(view)
        # Where plates overlap, as the two sides of a stool do, the greatest value is in front.
        own = view.rows[np.argsort(values[view.rows], kind="stable")]
        colours = np.vstack([np.full((len(others), 3), NO_VALUE, np.uint8), scale.colours_of(values[own])])
        rows = np.r_[others, own]
        # A line parts the member from the others, and the webs of corrugations from their flanges.
        webs = geometry.model.plates.corrugated[own] & (geometry.areas[own, :Z].min(axis=1) > 1e-6)
        regions = np.r_[np.zeros(len(others), np.int64), 1 + webs]
        paint(axes, box, geometry.corners[rows][..., view.plane], regions, colours)
        ring = box.on_page(coloured.point[view.plane])
        axes.plot(
            *ring, "o", markersize=8, fillstyle="none", color="black", markeredgewidth=0.9, clip_on=False
        )

    return Pane(headings, view.plane, low, high, *to_scale(low, high, tallest, across), draw)


def _close_up(coloured: _Coloured, scale: Scale) -> Pane:
    geometry, view, values, cell = coloured.geometry, coloured.view, coloured.values, coloured.cell
    along = int(geometry.areas[cell].sum(axis=0).argmax())
    plane = view.plane if along == view.along else [axis for axis in range(Z + 1) if axis != along]
    first, last = geometry.low[cell].min(axis=0), geometry.high[cell].max(axis=0)
    rows = view.rows
    if geometry.model.plates.corrugated[rows].any() or along != view.along:
        # Only the plates that lie as the governing one does, so that none hides another.
        level = (geometry.high[rows, along] >= first[along] - 0.1) & (
            geometry.low[rows, along] <= last[along] + 0.1
        )
        rows = rows[level & (geometry.facing[rows] == along)] if geometry.facing[cell[0]] == along else cell
    reach = np.minimum(_CLOSE_UP_CELLS * (last - first), view.high - view.low)
    low = np.clip((first + last - reach) / 2, view.low, view.high - reach)[plane]
    high = low + reach[plane]
    rows = rows[((geometry.high[rows][:, plane] > low) & (geometry.low[rows][:, plane] < high)).all(axis=1)]
    rows = rows[np.argsort(values[rows], kind="stable")]
    low = np.maximum(low, geometry.low[rows].min(axis=0)[plane])
    high = np.minimum(high, geometry.high[rows].max(axis=0)[plane])

    def draw(axes: "Axes", box: Box) -> None:
        regions = rows if coloured.cells is None else coloured.cells[rows]
        seen = paint(axes, box, geometry.corners[rows][..., plane], regions, scale.colours_of(values[rows]))
        shown = values[rows].tolist()
        label(
            axes,
            box,
            seen,
            regions,
            lambda plate: "" if math.isnan(shown[plate]) else _utilisation(shown[plate], 2),
        )

    peak = Text("{what}: {reason}", what=coloured.subject, reason=_utilisation(coloured.greatest, 3))
    title = geometry.title(view if along == view.along else geometry.view(view.member, rows, along))
    headings = [title, Text("{first}, {second}", first=peak, second=coloured.element)]
    return Pane(headings, plane, low, high, 3, np.array([width_of(3), _CLOSE_UP_HEIGHT]), draw)

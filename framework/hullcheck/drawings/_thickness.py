"""Thickness drawings: the section, the frames and bulkheads, and the members whose thickness the section misses."""

import string
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
from attrs import frozen

from hullcheck._model.frames import Frames
from hullcheck._model.text import Text
from hullcheck._model.units import Floats
from hullcheck.drawings._painting import LABEL_SIZE, claim, label, paint
from hullcheck.drawings._scales import Scale, thickness_scale
from hullcheck.drawings._sheet import INK, Box, Pane, figures, stroke, to_scale, write
from hullcheck.drawings._views import TOUCHING, Geometry, View, X, Y, Z
from hullcheck.report import Figure
from hullcheck.stresses._elements import Integers, Stresses

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_TALLEST, _TALLEST_ALONG = 60.0, 34.0
_MOST_TRANSVERSE, _MOST_ALONG = 7, 12
_SECTION = [Y, Z]
_TITLED_BY = ("transverse_bulkhead", "web_frame", "floor")
"""Of the members in a transverse plane, the first of these gives it its title."""


@frozen(eq=False)
class _Scantlings:
    """Each plate's thickness, and the number of its steel among `steels`."""

    geometry: Geometry
    thickness: Floats
    steel: Integers
    steels: Floats
    scale: Scale

    def regions(self, rows: Integers) -> Integers:
        """Equal for plates of one thickness and steel."""
        return np.rint(10 * self.thickness[rows]).astype(np.int64) * len(self.steels) + self.steel[rows]

    def text(self, row: int) -> str:
        letter = string.ascii_lowercase[self.steel[row] % 26] if len(self.steels) > 1 else ""
        return f"{self.thickness[row]:g}{letter}"

    def likeness(self, view: View) -> tuple[object, ...]:
        """The same for pieces that would be drawn alike: a frame's copies, and a mirror image."""
        regions, which = np.unique(self.regions(view.rows), return_inverse=True)
        areas = np.bincount(which, self.geometry.areas[view.rows, view.along])
        return (
            view.member,
            *np.abs(view.middle[1:]).round(1).tolist(),
            *regions.tolist(),
            *areas.round().tolist(),
        )


def thickness_figures(model: Stresses, *, caption: str, frames: Frames | None = None) -> Iterator[Figure]:
    """The assessed plates, with each strake's thickness and steel written on it, and a colour for each thickness.

    A piece that is like another, such as a second web frame or the starboard side, is drawn once.
    """
    geometry, plates = Geometry(model, frames), model.plates
    thickness = np.where(plates.assessed, plates.solid_thickness, np.nan).round(1)
    rows = np.flatnonzero(np.isfinite(thickness))
    if not len(rows):
        return
    steels = np.unique(plates.yield_stress[rows][np.isfinite(plates.yield_stress[rows])])
    steel = np.searchsorted(steels, plates.yield_stress).clip(max=max(len(steels) - 1, 0))
    drawn = _Scantlings(geometry, thickness, steel, steels, thickness_scale(thickness))

    views = geometry.views(rows)
    x = _cut(geometry, rows)
    across = np.concatenate([np.empty(0, np.int64), *(view.rows for view in views if view.along == X)])
    cut = np.setdiff1d(rows[(geometry.low[rows, X] < x) & (geometry.high[rows, X] > x)], across)
    panes = [_section(drawn, view, x) for view in _distinct(drawn, _halves(geometry, "", cut, X))]
    panes += [_plating(drawn, view, _TALLEST) for view in _transverse(drawn, across)[:_MOST_TRANSVERSE]]
    missed = [
        view
        for view in sorted(views, key=lambda view: view.middle[Y] < -TOUCHING)
        if view.along != X
        and not np.isin(drawn.regions(view.rows), drawn.regions(np.intersect1d(view.rows, cut))).all()
    ]
    panes += [_plating(drawn, view, _TALLEST_ALONG) for view in _distinct(drawn, missed)[:_MOST_ALONG]]
    yield from figures(caption, panes, drawn.scale, _legend(steels), frames)


def _legend(steels: Floats) -> str:
    letters = string.ascii_lowercase if len(steels) > 1 else ""
    named = [f"{letter} = {each:g}" for letter, each in zip(letters, steels, strict=False)]
    listed = ", ".join(named) or "".join(f"{each:g}" for each in steels)
    return Text(
        "Thickness (mm). Yield stress (N/mm²): {steels}. Thin lines are stiffeners.", steels=listed or "–"
    )


def _cut(geometry: Geometry, rows: Integers) -> float:
    """The x of the section: through the plate that is nearest the middle of those that run along the ship."""
    along = rows[geometry.facing[rows] != X]
    x = geometry.centres[along if len(along) else rows, X]
    return float(x[np.abs(x - (x.min() + x.max()) / 2).argmin()])


def _halves(geometry: Geometry, member: str, rows: Integers, along: int) -> list[View]:
    """Port, then starboard. A plate on the centreline is in both."""
    y = geometry.centres[rows, Y]
    halves = (rows[side * y > -1e-6] for side in (1, -1) if (side * y > 1e-6).any() or side > 0)
    return [geometry.view(member, half, along) for half in halves if len(half)]


def _distinct(drawn: _Scantlings, views: list[View]) -> list[View]:
    first: dict[object, View] = {}
    for view in views:
        first.setdefault(drawn.likeness(view), view)
    return list(first.values())


def _transverse(drawn: _Scantlings, rows: Integers) -> list[View]:
    """Each distinct half of a frame or a bulkhead, with all the members in its plane."""
    geometry, views = drawn.geometry, []
    for piece in geometry.pieces(rows, X, facing=True) if len(rows) else ():
        members = geometry.model.plates.member[piece]
        title = next((each for each in _TITLED_BY if each in members), str(members[0]))
        views += _halves(geometry, title, piece, X)
    return _distinct(drawn, sorted(views, key=lambda view: view.member == _TITLED_BY[0]))


def _plating(drawn: _Scantlings, view: View, tallest: float) -> Pane:
    geometry, plane = drawn.geometry, view.plane
    low, high = view.low[plane], view.high[plane]

    def draw(axes: "Axes", box: Box) -> None:
        rows = view.rows[np.argsort(geometry.facing[view.rows] == view.along, kind="stable")]
        colours, regions = drawn.scale.colours_of(drawn.thickness[rows]), drawn.regions(rows)
        seen = paint(axes, box, geometry.corners[rows][..., plane], regions, colours)
        model = geometry.model
        if view.along == X and model.nodes is not None:
            ends = model.bars.ends[np.isin(model.bars.ends, model.plates.corners[rows]).all(axis=1)]
            stroke(axes, box.on_page(model.nodes[ends][..., plane]), color="0.45", linewidth=0.15)
        label(axes, box, seen, regions, lambda plate: drawn.text(rows[plate]))

    return Pane([geometry.title(view)], plane, low, high, *to_scale(low, high, tallest), draw)


def _section(drawn: _Scantlings, view: View, x: float) -> Pane:
    geometry, rows = drawn.geometry, view.rows
    points = geometry.corners[rows][..., _SECTION]
    far = np.linalg.norm(points - points[:, :1], axis=2).argmax(axis=1)
    edges = np.stack([points[:, 0], points[np.arange(len(rows)), far]], axis=1)
    plates = geometry.model.plates
    members = np.unique(plates.member[rows], return_inverse=True)[1]
    strakes = np.unique(np.c_[plates.part[rows], members, drawn.regions(rows)], axis=0, return_inverse=True)[
        1
    ].ravel()
    margin = 0.06 * (view.high - view.low)[_SECTION].max()
    low, high = view.low[_SECTION] - margin, view.high[_SECTION] + margin

    def draw(axes: "Axes", box: Box) -> None:
        lines = box.on_page(edges)
        stroke(axes, _longitudinals(geometry.model, view, x, box), color="0.45", linewidth=0.3)
        for thickness in np.unique(drawn.thickness[rows]):
            (colour,) = drawn.scale.colours_of(np.array([thickness])) / 255
            stroke(axes, lines[drawn.thickness[rows] == thickness], color=colour, linewidth=3.2)
        stroke(axes, lines, color=INK, linewidth=0.25)
        taken: list[tuple[Floats, Floats]] = []
        seams = []
        for own in (strakes == number for number in np.unique(strakes)):
            ends, count = np.unique(lines[own].reshape(-1, 2).round(2), axis=0, return_counts=True)
            seams.append(ends[count == 1])
            _label_strake(axes, lines[own], drawn.text(rows[own][0]), taken, box.corner + box.size / 2)
        axes.plot(*np.unique(np.vstack(seams), axis=0).T, "o", color=INK, markersize=1.4, markeredgewidth=0)

    side = Text("port side") if view.middle[Y] >= 0 else Text("starboard side")
    title = Text(
        "{first}, {second}", first=Text("Section at {place}", place=geometry.frame_range(x)), second=side
    )
    return Pane([title], _SECTION, low, high, *to_scale(low, high, _TALLEST), draw)


def _longitudinals(model: Stresses, view: View, x: float, box: Box) -> Floats:
    """A short line on the page for each."""
    assert model.nodes is not None
    ends = model.nodes[model.bars.ends]
    own = (ends[..., X].min(axis=1) < x) & (ends[..., X].max(axis=1) > x)
    own &= (ends[:, 0, Y] > view.low[Y] - TOUCHING) & (ends[:, 0, Y] < view.high[Y] + TOUCHING)
    feet = box.on_page(ends[own, 0][:, _SECTION])
    return np.stack([feet, feet + 1.3 * model.bars.web_direction[own][:, _SECTION]], axis=1)


def _label_strake(
    axes: "Axes", lines: Floats, text: str, taken: list[tuple[Floats, Floats]], centre: Floats
) -> None:
    """Along the strake at its middle: on the side away from the section's centre, or else on the other."""
    middles = lines.mean(axis=1)
    nearest = np.linalg.norm(middles - middles.mean(axis=0), axis=1).argmin()
    along = lines[nearest, 1] - lines[nearest, 0]
    angle = (np.degrees(np.arctan2(along[1], along[0])) + 89.5) % 180 - 89.5
    along = np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
    out = np.array([-along[1], along[0]])
    foot = middles[nearest] + along * ((middles.mean(axis=0) - middles[nearest]) @ along)
    out *= 1 if out @ (foot - centre) >= 0 else -1
    size = np.abs(along) * 1.1 * len(text) + np.abs(out) * 1.9
    places = [foot + 2.4 * out, foot - 2.4 * out]
    point = next((each for each in places if claim(taken, each, size)), places[0])
    write(axes, point, text, fontsize=LABEL_SIZE, rotation=angle)

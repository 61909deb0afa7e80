"""Drawings of utilisation: each girder, stringer, bulkhead and governing frame alone, and close-ups."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from attrs import frozen

from hullcheck import MEMBERS, Floats, Text
from hullcheck.report import Figure, Say
from hullcheck.stresses import Stresses, draw_contour
from hullcheck_allowable_stress._assessment import Rows
from hullcheck_allowable_stress._summary import Summary

if TYPE_CHECKING:
    import matplotlib.figure
    from matplotlib.axes import Axes

FrameNumber = Callable[[float], float] | None
"""Gives the frame number at an x, if the ship has a frame table."""

CLOSE_UP_ABOVE = 0.9
_MOST_PLANES, _MOST_CLOSE_UPS, _IN_A_CLOSE_UP, _TO_A_FIGURE = 6, 12, 30, 4
_MOST_BULKHEADS = 2
"""A member with more transverse planes is a run of frames, of which only the governing one is drawn."""
_SLENDER = 4
"""A view that is so many times as long as it is high takes the page's width."""


@frozen(eq=False)
class View:
    """Plates that are drawn together, in the case that is worst for them. `governing` is the worst one's row."""

    title: str
    rows: Rows
    governing: int
    utilisation: Floats
    """Of every plate of the model, in that case."""
    slender: bool
    x: float
    """Of the governing plate."""

    @property
    def greatest(self) -> float:
        return float(self.utilisation[self.governing])


def views(summary: Summary) -> list[View]:
    """Those of the members that lie in parallel planes, and one for each other member."""
    corners = _corners(summary.model)
    worst = np.nan_to_num(summary.plates.utilisation, nan=-1.0)
    found = []
    for member in dict.fromkeys(usage.member for usage in summary.plates.usages):
        own = np.flatnonzero(
            summary.kept & (summary.model.plates.member == member) & (worst.max(axis=0) >= 0)
        )
        for place, rows in _planes(corners, own, worst.max(axis=0)) if len(own) else ():
            case, index = np.unravel_index(worst[:, rows].argmax(), (len(worst), len(rows)))
            name = MEMBERS.get(member, member)
            name = Text("{first}, {second}", first=name, second=place) if place else name
            length, *others = np.ptp(corners[rows], axis=(0, 1))
            found.append(
                View(
                    Text("{first}, {second}", first=name, second=summary.cases[case]),
                    rows,
                    int(rows[index]),
                    summary.plates.utilisation[case],
                    bool(length > _SLENDER * max(others)),
                    float(corners[rows[index], :, 0].mean()),
                )
            )
    return found


def figures(summary: Summary, frames: FrameNumber) -> Iterator[Figure]:
    model, found = summary.model, views(summary)
    caption = Text("Utilisation in the governing case of each view, with the governing element ringed")
    for slender, across, height in ((False, 2, 55), (True, 1, 32)):
        for some in _batches([view for view in found if view.slender == slender]):
            rows = math.ceil(len(some) / across)
            yield Figure(caption, partial(_draw_views, model, frames, some, across), height=height * rows)
    high = sorted((view for view in found if view.greatest > CLOSE_UP_ABOVE), key=lambda view: -view.greatest)
    caption = Text(
        "Close-ups where the utilisation is above {limit:g}, for the worst {shown} of {count} views",
        limit=CLOSE_UP_ABOVE,
        shown=min(len(high), _MOST_CLOSE_UPS),
        count=len(high),
    )
    for some in _batches(high[:_MOST_CLOSE_UPS]):
        yield Figure(
            caption, partial(_draw_close_ups, model, frames, some), height=58 * math.ceil(len(some) / 2)
        )


def _batches(found: Sequence[View]) -> list[Sequence[View]]:
    return [found[start : start + _TO_A_FIGURE] for start in range(0, len(found), _TO_A_FIGURE)]


def _corners(model: Stresses) -> Floats:
    """(plates, 4, 3). A triangle repeats its first corner."""
    assert model.nodes is not None
    numbers = model.plates.corners
    return model.nodes[np.where(numbers < 0, numbers[:, :1], numbers)]


def _planes(corners: Floats, rows: Rows, worst: Floats) -> list[tuple[str, Rows]]:
    """The plates by the plane that they lie in, with its position. Of a pair at ±y, the worse one stands for both."""
    flat = np.flatnonzero(np.ptp(corners[rows], axis=1).max(axis=0) < 1e-3)
    if not len(flat):
        return [("", rows)]
    axis = int(flat[0])
    levels = corners[rows, 0, axis].round(2) + 0.0
    planes: dict[float, float] = {}
    for level in dict.fromkeys(levels[np.argsort(-worst[rows], kind="stable")].tolist()):
        planes.setdefault(abs(level) if axis == 1 else level, level)
    most = 1 if axis == 0 and len(planes) > _MOST_BULKHEADS else _MOST_PLANES
    shown = sorted(list(planes.values())[:most], key=abs)
    return [(f"{'xyz'[axis]} = {level:.2f} m", rows[levels == level]) for level in shown]


def _draw_views(
    model: Stresses,
    frames: FrameNumber,
    some: Sequence[View],
    across: int,
    figure: "matplotlib.figure.Figure",
    say: Say,
) -> None:
    parts = figure.subfigures(math.ceil(len(some) / across), across, squeeze=False)
    for part, view in zip(parts.flat, some, strict=False):
        shown = np.isin(np.arange(len(model.plates)), view.rows)
        values = np.ceil(1000 * view.utilisation) / 1000
        axes = draw_contour(part, model, values, shown=shown, limit=1, governing=view.governing)
        _label(axes, frames, say(view.title), view.x)


def _draw_close_ups(
    model: Stresses, frames: FrameNumber, some: Sequence[View], figure: "matplotlib.figure.Figure", say: Say
) -> None:
    from matplotlib import colormaps
    from matplotlib.collections import PolyCollection

    corners = _corners(model)
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    colours = colormaps["viridis"].with_extremes(bad="0.8", over="#d0021b")
    for number, view in enumerate(some, 1):
        normal = normals[view.governing]
        offsets = corners[view.rows].mean(axis=1) - corners[view.governing].mean(axis=0)
        # Only plates in the governing one's plane, so that none hides another.
        level = (np.abs(normals[view.rows] @ normal) > 0.95) & (np.abs(offsets @ normal) < 0.1)
        rows = view.rows[level][
            np.argsort(np.linalg.norm(offsets[level], axis=1), kind="stable")[:_IN_A_CLOSE_UP]
        ]
        plane = [axis for axis in range(3) if axis != np.abs(normal).argmax()]
        outlines, values = corners[rows][..., plane], view.utilisation[rows]
        axes = figure.add_subplot(math.ceil(len(some) / 2), 2, number)
        axes.add_collection(
            PolyCollection(list(outlines), facecolors=colours(values), edgecolors="white", lw=0.4)
        )
        for (a, b), value in zip(outlines.mean(axis=1), values, strict=True):
            if np.isfinite(value):
                axes.text(
                    a,
                    b,
                    f"{math.ceil(100 * value) / 100:.2f}",
                    color="black" if 0.6 < value <= 1 else "white",
                    fontsize=6.5,
                    ha="center",
                    va="center",
                )
        axes.autoscale()
        axes.grid(False)
        axes.set(xlabel=f"{'xyz'[plane[0]]} (m)", ylabel=f"{'xyz'[plane[1]]} (m)")
        _label(axes, frames, say(view.title), view.x)


def _label(axes: "Axes", frames: FrameNumber, title: str, x: float) -> None:
    """The title, and frame numbers if the ship has a frame table. `x` is the governing plate's."""
    if frames and axes.get_xlabel() == "x (m)":
        axes.xaxis.set_major_formatter(lambda tick, _: f"{tick:g}\nFr {round(frames(tick), 1):g}")
    elif frames:
        title += f" (Fr {round(frames(x), 1):g})"
    axes.set_title(title, parse_math=False)

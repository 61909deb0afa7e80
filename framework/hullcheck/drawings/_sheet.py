"""Sets small drawings side by side in figures, with their rulers and the key to their colours.

A figure has one matplotlib axes, in mm of the page. Real axes for each drawing would cost ten times as much.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from attrs import frozen

from hullcheck._model.frames import Frames
from hullcheck._model.text import Text
from hullcheck._model.units import Floats
from hullcheck.drawings._scales import Scale
from hullcheck.drawings._views import X
from hullcheck.report import Figure, Say

if TYPE_CHECKING:
    import matplotlib.figure
    from matplotlib.axes import Axes

WIDTH = 174.0
"""Of the page. All sizes here are in mm."""
INK, _TITLE = "#14202b", "#123a5f"
_LEFT, _RIGHT, _BELOW, _LINE, _KEY = 8.0, 4.0, 5.5, 3.0, 8.0
_TALLEST_FIGURE = 78.0
"""A third of a page, which is the most that a figure can then leave empty before it."""
_HEADING = 12.0
"""What a heading takes. It stays on the page of the first figure."""
_LEAST_HEIGHT, _TICKS_APART = 7.0, (7.5, 6.0)


@frozen(eq=False)
class Box:
    """Where a drawing stands on the page, and the window on the ship that it shows."""

    corner: Floats
    size: Floats
    low: Floats
    high: Floats

    def on_page(self, points: Floats) -> Floats:
        return self.corner + (points - self.low) * self.size / (self.high - self.low)


@frozen(eq=False)
class Pane:
    """One drawing. `plane` has the ship's axes that run to the right and upwards, from `low` to `high`."""

    headings: Sequence[str]
    plane: Sequence[int]
    low: Floats
    high: Floats
    across: int
    """How many such drawings fill the page's width."""
    size: Floats
    paint: Callable[["Axes", Box], None]

    @property
    def height(self) -> float:
        return float(self.size[1]) + _BELOW + _LINE * len(self.headings) + 1.5


def to_scale(low: Floats, high: Floats, tallest: float, across: int = 2) -> tuple[int, Floats]:
    """The `across` and the `size` of a pane that keeps its proportions. Only a narrow one is stretched."""
    extent = np.maximum(high - low, 1e-6)
    return across, np.maximum(extent * min(width_of(across) / extent[0], tallest / extent[1]), _LEAST_HEIGHT)


def width_of(across: int) -> float:
    return WIDTH / across - _LEFT - _RIGHT


@frozen(eq=False)
class Sheet:
    """One figure's rows of panes. `legend` names the quantity of the `scale`."""

    rows: Sequence[Sequence[Pane]]
    scale: Scale
    legend: str
    frames: Frames | None

    @property
    def height(self) -> float:
        return _KEY + sum(max(pane.height for pane in row) for row in self.rows)

    def __call__(self, figure: "matplotlib.figure.Figure", say: Say) -> None:
        figure.set_layout_engine("none")
        axes, top = figure.add_axes((0, 0, 1, 1)), self.height
        axes.set_axis_off()
        axes.set(xlim=(0, WIDTH), ylim=(0, top), autoscale_on=False)
        strokes = []
        for row in self.rows:
            for number, pane in enumerate(row):
                left, above = number * WIDTH / pane.across + _LEFT, top
                for line, heading in enumerate(pane.headings):
                    above -= _LINE
                    style = {"fontsize": 6.5} if line else {"fontsize": 7.5, "color": _TITLE}
                    write(
                        axes, (left - _LEFT + 1, above + 0.6), say(heading), ha="left", va="baseline", **style
                    )
                box = Box(np.array([left, above - 1.5 - pane.size[1]]), pane.size, pane.low, pane.high)
                pane.paint(axes, box)
                strokes += self._rulers(axes, pane, box)
            top -= max(pane.height for pane in row)
        stroke(axes, np.array(strokes), color=INK, linewidth=0.4)
        self._key(axes, say)

    def _rulers(self, axes: "Axes", pane: Pane, box: Box) -> list[Floats]:
        """Writes their numbers, and returns their lines."""
        lines = []
        for side, axis in enumerate(pane.plane):
            along, out = np.eye(2)[side], -np.eye(2)[1 - side]
            start = box.corner + 0.8 * out
            lines.append(np.array([start, start + along * box.size]))
            frames = self.frames if axis == X else None
            found = ticks(box.low[side], box.high[side], box.size[side] / _TICKS_APART[side], frames)
            for count, (value, label) in enumerate(found, 1):
                foot = start + along * (box.on_page(np.full(2, value)) - box.corner)
                lines.append(np.array([foot, foot + 0.8 * out]))
                if count == (len(found) if side else 1):
                    label = f"Fr {label}" if frames else f"{'xyz'[axis]} {label}"
                align = {"ha": "right", "va": "center"} if side else {"ha": "center", "va": "top"}
                write(axes, foot + 1.2 * out, label, fontsize=6, **align)
        return lines

    def _key(self, axes: "Axes", say: Say) -> None:
        names = self.scale.names
        each = min(13.0, (WIDTH - 2) / len(names))
        picture = self.scale.colours[None].repeat(8, axis=1)
        extent = (1.0, 1 + each * len(names), 0.5, 4.0)
        axes.imshow(picture, extent=extent, aspect="auto", interpolation="none")
        for number, name in enumerate(names):
            write(axes, (1 + each * (number + 0.5), 2.15), name, fontsize=6.5)
        write(axes, (1, 5), say(self.legend), ha="left", va="baseline", fontsize=6.5)


def figures(
    caption: str, panes: Sequence[Pane], scale: Scale, legend: str, frames: Frames | None
) -> Iterator[Figure]:
    """The panes in rows, and as many rows in a figure as keep it short."""
    across = panes[0].across if panes else 1
    rows = [panes[start : start + across] for start in range(0, len(panes), across)]
    sheet = partial(Sheet, scale=scale, legend=legend, frames=frames)
    sheets: list[Sheet] = []
    for row in rows:
        tallest = _TALLEST_FIGURE - (_HEADING if len(sheets) == 1 else 0)
        if sheets and (longer := sheet([*sheets[-1].rows, row])).height <= tallest:
            sheets[-1] = longer
        else:
            sheets.append(sheet([row]))
    for number, each in enumerate(sheets):
        yield Figure(Text("{caption} (continued)", caption=caption) if number else caption, each, each.height)


def ticks(low: float, high: float, most: float, frames: Frames | None) -> list[tuple[float, str]]:
    """Positions in m with their labels: whole frames if there is a frame table, or else round metres.

    Where there is room for only one of those, the two ends are given.
    """
    if frames:
        first, last = frames.number(low), frames.number(high)
        step = max(_round_step((last - first) / max(most, 1)), 1)
        numbers = np.arange(np.ceil(first / step - 1e-6), np.floor(last / step + 1e-6) + 1) * step
        if len(numbers) > 1:
            return [(frames.position(each), _signed(each)) for each in numbers.tolist()]
        return [(low, _signed(round(first, 1))), (high, _signed(round(last, 1)))]
    step = _round_step((high - low) / max(most, 1))
    values = np.arange(np.ceil(low / step - 1e-6), np.floor(high / step + 1e-6) + 1) * step
    return [(each, _signed(round(each, 2))) for each in (values.tolist() if len(values) > 1 else (low, high))]


def _round_step(least: float) -> float:
    power = 10.0 ** np.floor(np.log10(least))
    return float(next(power * each for each in (1, 2, 5, 10) if power * each >= least * (1 - 1e-9)))


def _signed(value: float) -> str:
    return f"{round(value, 6) + 0.0:g}".replace("-", "−")


def write(axes: "Axes", point: Any, text: str, **style: Any) -> None:
    axes.text(point[0], point[1], text, **{"ha": "center", "va": "center", "parse_math": False, **style})


def stroke(axes: "Axes", segments: Floats, **style: Any) -> None:
    """Draws (lines, 2, 2) straight lines as one path."""
    if len(segments):
        gaps = np.full((len(segments), 1, 2), np.nan)
        axes.plot(*np.hstack([segments, gaps]).reshape(-1, 2).T, **{"solid_capstyle": "butt", **style})

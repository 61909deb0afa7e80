"""Element values drawn on the mesh."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from hullcheck._model.units import Floats
from hullcheck.stresses._axes import area_vectors, corner_points, unit
from hullcheck.stresses._elements import Flags, Stresses

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_TOWARDS_EYE = unit(np.array([-0.55, -0.7, 0.45]))
_RIGHT = unit(np.cross([0.0, 0.0, 1.0], _TOWARDS_EYE))
_AXONOMETRIC = np.array([_RIGHT, np.cross(_TOWARDS_EYE, _RIGHT), _TOWARDS_EYE])
_LIGHT = unit(np.array([-0.15, -0.5, 0.85]))
_NO_VALUE, _OVER_LIMIT = "0.8", "#d0021b"
_DOTS_PER_INCH = 170


def draw_contour(
    figure: "Figure",
    stresses: Stresses,
    values: Floats,
    *,
    shown: Flags | None = None,
    label: str = "",
    limit: float | None = None,
    governing: int | None = None,
    mark: bool = True,
    nodes: Floats | None = None,
    edges: bool = False,
) -> "Axes":
    """Colour the `shown` plates by `values`, one for each plate, as a raster image in `figure`.

    Plates that mostly face one way are drawn in plan, elevation or section, with the largest value
    in front where they overlap. Others, and those at displaced `nodes`, are drawn from the starboard
    quarter, and shaded. The scale runs from 0 to `limit`, and is red above it. Plates without a value are grey.
    `governing` is the row of the plate to mark; by default, that of the largest value.
    """
    from matplotlib import colormaps
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import Normalize

    positions = stresses.nodes if nodes is None else nodes
    rows = np.arange(len(stresses.plates)) if shown is None else np.flatnonzero(shown)
    if positions is None or not len(rows):
        raise ValueError(f"{stresses.source} has no plates to draw")
    points = corner_points(positions, stresses.plates.corners)
    values = np.asarray(values, float)
    size = np.where(np.isnan(values), -np.inf, np.abs(values))
    plane = _true_view(points[rows]) if nodes is None else None
    view = points @ _AXONOMETRIC.T if plane is None else points[..., plane]
    rows = rows[np.argsort(view[rows, :, 2].mean(axis=1) if plane is None else size[rows], kind="stable")]

    scale = ScalarMappable(
        Normalize(*((0, limit) if limit else _span(values[rows]))),
        colormaps["viridis"].with_extremes(bad=_NO_VALUE, over=_OVER_LIMIT if limit else None),
    )
    colours = scale.to_rgba(np.ma.masked_array(values[rows], np.isnan(values[rows])), bytes=True)
    if plane is None:
        facing = np.abs(unit(area_vectors(points[rows])) @ _LIGHT)
        colours[:, :3] = colours[:, :3] * (0.7 + 0.3 * facing[:, None])
    pixels = _DOTS_PER_INCH * figure.bbox.width / figure.dpi * (1.5 if edges else 1)
    seen, extent = _paint(view[rows, :, :2], int(pixels))
    axes = figure.add_subplot()
    axes.imshow(_picture(seen, colours, edges), extent=extent, origin="lower", interpolation="none")
    _frame(axes, plane)
    if not np.isnan(values[rows]).all():
        bar = figure.colorbar(scale, ax=axes, shrink=0.8, extend="max" if limit else "neither")
        bar.set_label(label, parse_math=False)

    row = rows[size[rows].argmax()] if governing is None else governing
    if mark and not np.isnan(values[row]):
        _mark(axes, view[row, :, :2].mean(axis=0), f"{stresses.plates.ids[row]}: {values[row]:.4g}")
    return axes


def _true_view(points: Floats) -> list[int] | None:
    """The two ship axes of the view that shows nearly all of these plates, if there is one."""
    vectors = area_vectors(points)
    area = np.linalg.norm(vectors, axis=1)
    seen = area @ (np.abs(unit(vectors)) > 0.25)
    along = int(np.abs(vectors).sum(axis=0).argmax())
    return [axis for axis in range(3) if axis != along] if seen[along] > 0.85 * area.sum() else None


def _span(values: Floats) -> tuple[float, float]:
    finite = values[np.isfinite(values)]
    low, high = (float(finite.min()), float(finite.max())) if len(finite) else (0.0, 1.0)
    return (low, high) if low < high else (low - 1, high + 1)


def _paint(outlines: Floats, pixels: int) -> tuple[NDArray[np.int32], tuple[float, float, float, float]]:
    """Which outline is seen at each pixel, the last in front and −1 for none; and the picture's extent.

    Pillow paints numbers ten times faster than matplotlib draws polygons, and keeps nothing for each.
    """
    from PIL import Image, ImageDraw

    low, high = outlines.min(axis=(0, 1)), outlines.max(axis=(0, 1))
    size = (high - low).max() / pixels
    width, height = np.rint((high - low) / size).astype(int) + 1
    image = Image.new("I", (int(width), int(height)), -1)
    pen = ImageDraw.Draw(image)
    for number, corners in enumerate(np.rint((outlines - low) / size).reshape(-1, 8)):
        pen.polygon(corners.tolist(), fill=number)
    left, bottom = low - size / 2
    return np.asarray(image), (left, left + width * size, bottom, bottom + height * size)


def _picture(seen: NDArray[np.int32], colours: NDArray[np.uint8], edges: bool) -> NDArray[np.uint8]:
    picture = np.vstack([colours, np.zeros(4, np.uint8)])[seen]
    if edges:
        border = (np.diff(seen, axis=0, append=-1) != 0) | (np.diff(seen, axis=1, append=-1) != 0)
        # Lines fade as they crowd, so that a fine mesh does not come out black.
        crowding = (border & (seen >= 0)).sum() / (seen >= 0).sum()
        picture[border, :3] = picture[border, :3] * min(0.35 + crowding / 2, 0.75)
    return picture


def _frame(axes: "Axes", plane: list[int] | None) -> None:
    axes.use_sticky_edges = False
    axes.margins(0.03)
    axes.autoscale()
    axes.set_aspect("equal", adjustable="datalim")
    axes.grid(False)
    if plane is None:
        axes.set_axis_off()
    else:
        axes.set(xlabel=f"{'xyz'[plane[0]]} (m)", ylabel=f"{'xyz'[plane[1]]} (m)")


def _mark(axes: "Axes", point: Floats, text: str) -> None:
    """Ring a point, with its label on the side that faces the middle of the picture."""
    right, up = np.where(point > axes.dataLim.get_points().mean(axis=0), -1, 1)
    for colour, width in (("white", 2.6), ("black", 1.1)):
        axes.plot(*point, "o", markersize=11, fillstyle="none", color=colour, markeredgewidth=width)
    axes.annotate(
        text,
        (point[0], point[1]),
        xytext=(14 * right, 12 * up),
        textcoords="offset points",
        ha="left" if right > 0 else "right",
        va="center",
        fontsize=8,
        bbox={"boxstyle": "round,pad=0.2", "facecolor": "white", "linewidth": 0.5},
    )

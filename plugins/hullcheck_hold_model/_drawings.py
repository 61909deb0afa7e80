"""The report's drawings of the model. Each fills a matplotlib figure."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from hullcheck import Floats, Text
from hullcheck.report import Say
from hullcheck.stresses import draw_contour
from hullcheck_hold_model._analysis import POINTS
from hullcheck_hold_model._cases import LoadCase
from hullcheck_hold_model._holds import MIDDLE
from hullcheck_hold_model._inputs import BALLAST, CARGO
from hullcheck_hold_model._mesh.elements import SECTION
from hullcheck_hold_model._mesh.hold import Mesh
from hullcheck_hold_model._mesh.plane import Flags
from hullcheck_hold_model._result import HoldModel

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

ACROSS = 4
"""Small drawings to a row."""
_FILLS: dict[str, dict[str, Any]] = {
    CARGO: {"facecolor": "#c9a66b"},
    BALLAST: {"facecolor": "#bcd9ee", "hatch": "////"},
}
_SEA, _STEEL, _BARS = "#1f6fb2", "0.25", "#b3261e"


def rows_of(count: int) -> int:
    return math.ceil(count / ACROSS)


def _port(mesh: Mesh) -> Flags:
    return mesh.shells.corners[..., 1].min(axis=1) >= 0


def middle_frame(result: HoldModel) -> float:
    frames = result.mesh.frames
    return float(frames[np.abs(frames - result.holds.middle).argmin()])


def _near(corners: Floats, x: float, reach: float = 1e-3) -> Flags:
    return np.abs(corners[..., 0] - x).max(axis=1) <= reach


def mesh_view(result: HoldModel, transverse: bool, figure: "Figure", say: Say) -> None:
    """The port half from inside, by thickness: all of it, or its transverse members."""
    mesh = result.mesh
    shown = _port(mesh) & ((mesh.shells.entry != SECTION) | (not transverse))
    label = say(Text("Thickness (mm)"))
    draw_contour(
        figure,
        result,
        mesh.shells.thickness,
        shown=shown,
        label=label,
        mark=False,
        nodes=mesh.nodes,
        edges=True,
    )


def transverse_planes(result: HoldModel, figure: "Figure", say: Say) -> None:
    """A web frame and a bulkhead, with their thicknesses, stiffeners and face plates."""
    from matplotlib.collections import LineCollection, PolyCollection

    mesh, bulkhead = result.mesh, result.holds.bounds[1]
    stool = mesh.bulkhead.extent[1] if mesh.shells.corrugated.any() else 0.0
    views = (
        (Text("Web frame"), middle_frame(result), 1e-3),
        (Text("Transverse bulkhead"), bulkhead, stool + 1e-3),
    )
    own = _port(mesh) & (mesh.shells.entry != SECTION)
    limits = mesh.shells.thickness[own].min() - 0.5, mesh.shells.thickness[own].max() + 0.5
    both = figure.subplots(1, 2, sharey=True)
    for axes, (title, x, reach) in zip(both, views, strict=True):
        shown = own & _near(mesh.shells.corners, x, reach)
        plates = PolyCollection(
            list(mesh.shells.corners[shown, :, 1:]),
            array=mesh.shells.thickness[shown],
            cmap="YlGnBu",
            clim=limits,
        )
        plates.set(edgecolor="0.5", linewidth=0.2, alpha=0.85)
        bars = _near(mesh.bars.corners, x, reach) & (mesh.bars.corners[..., 1].min(axis=1) >= 0)
        bars &= mesh.bars.entry != SECTION
        axes.add_collection(plates)
        axes.add_collection(
            LineCollection(list(mesh.bars.corners[bars, :, 1:]), colors=_BARS, linewidths=0.45)
        )
        _section_lines(axes, result, port_only=True)
        axes.set(title=say(title), xlabel="y (m)", aspect="equal")
        axes.autoscale_view()
        axes.grid(False)
    both[0].set_ylabel("z (m)")
    figure.colorbar(plates, ax=both, shrink=0.8, label=say(Text("Thickness (mm)")))


def _section_lines(axes: "Axes", result: HoldModel, port_only: bool = False, colour: str = _STEEL) -> None:
    from matplotlib.collections import LineCollection

    edges = np.array(list(result.mesh.bulkhead.plating.strips))
    both = edges if port_only else np.concatenate([edges, edges * (-1, 1)])
    axes.add_collection(LineCollection(list(both), colors=colour, linewidths=0.6))


def supports(result: HoldModel, figure: "Figure", say: Say) -> None:
    """The model from starboard, with its independent points."""
    mesh, holds = result.mesh, result.holds
    low, high = mesh.nodes[:, 2].min(), mesh.nodes[:, 2].max()
    axes = figure.add_subplot()
    axes.fill_between(mesh.assessed, low, high, color="0.9", label=say(Text("Assessed")))
    axes.vlines(mesh.frames, low, high, colors="0.6", linewidths=0.4, label=say(Text("Web frame")))
    axes.vlines(
        holds.bounds[1:3], low, high, colors=_STEEL, linewidths=1.6, label=say(Text("Transverse bulkhead"))
    )
    axes.hlines([low, high], *holds.ends, colors=_STEEL, linewidths=1)
    axes.vlines(holds.ends, low, high, colors=_BARS, linewidths=2, label=say(Text("Linked end section")))
    x, _, z = result.model.nodes[POINTS].T
    axes.plot(x, z, "k^-.", markersize=8, linewidth=0.5, label=say(Text("Independent point")))
    for name, at, side in zip("AB", x, (-1, 1), strict=True):
        axes.annotate(
            name, (at, z[0]), xytext=(12 * side, 0), textcoords="offset points", ha="center", va="center"
        )
    axes.set(xlabel="x (m)", ylabel="z (m)", aspect="equal")
    axes.margins(0.06)
    axes.grid(False)
    figure.legend(loc="outside lower center", ncols=5, frameon=False)


def distinct_patterns(result: HoldModel) -> list[LoadCase]:
    """One of each case that is solved in both senses."""
    first: dict[str, LoadCase] = {}
    for case in result.load_cases:
        first.setdefault(case.case.name, case)
    return list(first.values())


def patterns(result: HoldModel, figure: "Figure", say: Say) -> None:
    """Each case in plan, above the middle hold's section with the waterline."""
    from matplotlib.patches import Patch

    cases = distinct_patterns(result)
    grid = figure.add_gridspec(2 * rows_of(len(cases)), ACROSS)
    for number, case in enumerate(cases):
        row, column = divmod(number, ACROSS)
        plan, section = (figure.add_subplot(grid[2 * row + below, column]) for below in (0, 1))
        _plan(plan, result, case)
        _loaded_section(section, result, case)
        place = Text("at sea") if case.case.at_sea else Text("in harbour")
        plan.set_title(
            f"LC{case.case.name}: {case.draught:.2f} m, {say(place)}", fontsize=7, parse_math=False
        )
        for axes in plan, section:
            axes.set_axis_off()
            axes.autoscale_view()
    names = {CARGO: Text("Cargo"), BALLAST: Text("Ballast")}
    keys = [
        Patch(label=say(names[letter]), edgecolor="0.4", linewidth=0.3, **fill)
        for letter, fill in _FILLS.items()
    ]
    figure.legend(handles=keys, loc="outside lower center", ncols=2, frameon=False)


def _cells(result: HoldModel, hold: int) -> Iterator[tuple[int, Floats]]:
    """The space and the outline of each cell on both sides."""
    for (side, cell), space in np.ndenumerate(result.holds.space_of[hold]):
        yield int(space), np.array(result.holds.cells.each[cell].loop) * ((-1) ** side, 1)


def _fill(case: LoadCase, space: int) -> dict[str, Any]:
    return _FILLS[case.contents[space][0]] if space in case.contents else {"facecolor": "white"}


def _plan(axes: "Axes", result: HoldModel, case: LoadCase) -> None:
    holds = result.holds
    stops = [holds.ends[0], *holds.bounds[1:3], holds.ends[1]]
    for hold in range(3):
        spans: dict[int, list[float]] = {}
        for space, outline in _cells(result, hold):
            spans.setdefault(space, []).extend(outline[:, 0])
        for space in sorted(spans, key=lambda each: each >= 0 and holds.spaces[each].cargo):
            low, high = min(spans[space]), max(spans[space])
            axes.fill_between(
                stops[hold : hold + 2], low, high, edgecolor=_STEEL, linewidth=0.5, **_fill(case, space)
            )


def _loaded_section(axes: "Axes", result: HoldModel, case: LoadCase) -> None:
    for space, outline in _cells(result, MIDDLE):
        axes.fill(*outline.T, edgecolor="0.4", linewidth=0, **_fill(case, space))
    _section_lines(axes, result)
    half = result.mesh.nodes[:, 1].max()
    axes.hlines([case.draught] * 2, [-1.35 * half, half], [-half, 1.35 * half], colors=_SEA, linewidths=1)
    axes.set_aspect("equal")


def pressures(result: HoldModel, figure: "Figure", say: Say) -> None:
    """The net pressure on the plating at mid-hold, drawn on the side that it pushes from."""
    from matplotlib.collections import LineCollection

    shells, middle = result.mesh.shells, result.holds.middle + 1e-3
    x = shells.corners[..., 0]
    rows = np.flatnonzero((shells.entry == SECTION) & (x.min(axis=1) < middle) & (x.max(axis=1) > middle))
    corners = shells.corners[rows]
    normal = np.cross(corners[:, 1] - corners[:, 0], corners[:, 3] - corners[:, 0])[:, 1:]
    normal /= np.linalg.norm(normal, axis=1, keepdims=True)
    foot, pressure = corners.mean(axis=1)[:, 1:], result.loads.pressure[:, rows]
    scale = 0.2 * np.ptp(foot[:, 1]) / max(np.abs(pressure).max(), 1e-9)
    cases = distinct_patterns(result)
    for axes, case in zip(_small_axes(figure, len(cases)), cases, strict=True):
        values = pressure[result.cases.index(case.name)]
        lines = np.stack([foot, foot - scale * values[:, None] * normal], axis=1)
        axes.add_collection(LineCollection(list(lines[values != 0]), colors=_SEA, linewidths=0.4))
        _section_lines(axes, result)
        axes.set_title(f"LC{case.case.name}: {np.abs(values).max():.0f} kN/m²", fontsize=7, parse_math=False)
        axes.autoscale_view()


def _small_axes(figure: "Figure", count: int, across: int = ACROSS) -> list["Axes"]:
    grid = figure.subplots(math.ceil(count / across), across, sharex=True, sharey=True, squeeze=False).ravel()
    for axes in grid:
        axes.set_aspect("equal")
        axes.set_axis_off()
    return list(grid[:count])


def frame_magnification(result: HoldModel) -> float:
    greatest = np.abs(_frame_motions(result)[1]).max()
    return _round_number(0.06 * np.ptp(result.mesh.nodes[:, 2]) / max(greatest, 1e-9))


def _round_number(value: float) -> float:
    return float(f"{value:.1g}")


def _frame_motions(result: HoldModel) -> tuple[np.ndarray, Floats]:
    """The corner nodes of the middle frame's shells, and their (cases, shells, 4, 2) motion about their mean."""
    mesh = result.mesh
    corners = mesh.shell_nodes[_near(mesh.shells.corners, middle_frame(result))]
    corners = np.where(corners < 0, corners[:, 2:3], corners)
    motion = result.solution.displacements[:, corners, 1:3]
    return corners, motion - motion.mean(axis=(1, 2), keepdims=True)


def deformed_frames(result: HoldModel, figure: "Figure", say: Say) -> None:
    from matplotlib.collections import PolyCollection

    corners, motions = _frame_motions(result)
    scale = frame_magnification(result)
    greatest = np.linalg.norm(motions, axis=3).max(axis=(1, 2))
    rows = result.worse_sense(greatest[:, None])[:, 0]
    worst = rows[np.argsort(-greatest[rows], kind="stable")[:ACROSS]]
    for axes, row in zip(_small_axes(figure, len(worst), across=2), worst, strict=True):
        _section_lines(axes, result, colour="0.7")
        shape = result.mesh.nodes[corners, 1:] + scale * motions[row]
        axes.add_collection(
            PolyCollection(list(shape), facecolors=_SEA, edgecolors=_SEA, linewidths=0.1, rasterized=True)
        )
        axes.set_title(f"{result.cases[row]}: {1000 * greatest[row]:.1f} mm", fontsize=7, parse_math=False)
        axes.autoscale_view()


def magnification(result: HoldModel, row: int) -> float:
    greatest = np.abs(result.solution.displacements[row, :, :3]).max()
    return _round_number(0.04 * result.holds.lengths.sum() / max(greatest, 1e-9))


def deformed(result: HoldModel, row: int, figure: "Figure", say: Say) -> None:
    """The port half in one case, coloured by how far it moves."""
    mesh = result.mesh
    motion = result.solution.displacements[row, : len(mesh.nodes), :3]
    moved = 1000 * np.linalg.norm(motion, axis=1)[mesh.shell_nodes[:, :3]].mean(axis=1)
    nodes = mesh.nodes + magnification(result, row) * motion
    draw_contour(
        figure,
        result,
        moved,
        shown=_port(mesh),
        label=say(Text("Displacement (mm)")),
        mark=False,
        nodes=nodes,
    )

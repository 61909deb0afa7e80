"""The report's drawings of the model. Each fills a matplotlib figure."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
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

ACROSS, PATTERNS_ACROSS = 4, 6
"""Small drawings to a row."""
_FILLS: dict[str, dict[str, Any]] = {
    CARGO: {"facecolor": "#c9a66b"},
    BALLAST: {"facecolor": "#bcd9ee", "hatch": "////"},
}
_UP = np.array([0.0, 1.0])
_SEA, _STEEL, _BARS = "#1f6fb2", "0.25", "#b3261e"


def _port(mesh: Mesh) -> Flags:
    """Without a bulkhead on the centreline, which would hide the rest."""
    y = mesh.shells.corners[..., 1]
    return (y.min(axis=1) >= 0) & ((y.max(axis=1) > 0) | (mesh.shells.member != "longitudinal_bulkhead"))


def middle_frame(result: HoldModel) -> float:
    frames = result.mesh.frames
    return float(frames[np.abs(frames - result.holds.middle).argmin()])


def _near(corners: Floats, x: float, reach: float = 1e-3) -> Flags:
    return np.abs(corners[..., 0] - x).max(axis=1) <= reach


def mesh_view(result: HoldModel, figure: "Figure", say: Say) -> None:
    """The port half from inside."""
    mesh, no_values = result.mesh, np.full(len(result.plates), np.nan)
    draw_contour(figure, result, no_values, shown=_port(mesh), mark=False, nodes=mesh.nodes, edges=True)


def _section_lines(result: HoldModel) -> Floats:
    """(lines, 2, 2): the plating on both sides."""
    edges = np.array(list(result.mesh.bulkhead.plating.strips))
    return np.concatenate([edges, edges * (-1, 1)])


def _stroke(axes: "Axes", lines: Floats, colour: str = _STEEL, width: float = 0.6) -> None:
    """Draws (lines, 2, 2) straight lines as one path."""
    points = np.hstack([lines, np.full((len(lines), 1, 2), np.nan)]).reshape(-1, 2)
    axes.plot(*points.T, color=colour, linewidth=width)


def _grid(figure: "Figure", count: int, cell: Floats, across: int = ACROSS) -> tuple["Axes", Floats]:
    """One pair of axes for many small drawings, which is far quicker than a pair for each; and each one's origin."""
    axes = figure.add_subplot()
    axes.set_aspect("equal")
    axes.set_axis_off()
    axes.margins(0.01)
    row, column = np.divmod(np.arange(count), across)
    return axes, np.column_stack([column, -row]) * cell


def _title(axes: "Axes", point: Floats, text: str) -> None:
    axes.text(point[0], point[1], text, ha="center", va="bottom", fontsize=6.5, parse_math=False)


def supports(result: HoldModel, frames: Callable[[float], float] | None, figure: "Figure", say: Say) -> None:
    """The model from starboard, with its independent points. `frames` gives the frame number at an x."""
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
    if frames:
        numbered = [holds.ends[0], *holds.bounds[1:3], holds.ends[1]]
        axes.set_xticks(numbered, [f"{at:g}\nFr {round(frames(at), 1):g}" for at in numbered])
    axes.margins(0.06)
    axes.grid(False)
    figure.legend(loc="outside lower center", ncols=5, frameon=False)


def distinct_patterns(result: HoldModel) -> list[LoadCase]:
    """One of each case that is solved in both senses."""
    first: dict[str, LoadCase] = {}
    for case in result.load_cases:
        first.setdefault(case.case.name, case)
    return list(first.values())


def patterns(result: HoldModel, cases: Sequence[LoadCase], figure: "Figure", say: Say) -> None:
    """Each case in plan, above the middle hold's section with the waterline."""
    from matplotlib.collections import PolyCollection
    from matplotlib.patches import Patch

    half, depth = result.mesh.nodes[:, 1:].max(axis=0)
    plan_height = 0.9 * half
    axes, origins = _grid(
        figure, len(cases), np.array([2.7 * half, 1.15 * depth + 1.65 * plan_height]), PATTERNS_ACROSS
    )
    plans: list[tuple[Floats, str]] = []
    for origin, case in zip(origins, cases, strict=True):
        middle = origin + _UP * (1.15 * depth + plan_height / 2)
        plans += [
            (middle + box * (2.3 * half, plan_height / 2 / half), _letter(case, space))
            for space, box in _plan(result)
        ]
        for letter, fill in _FILLS.items():
            if full := [
                origin + each for space, each in _cells(result, MIDDLE) if _letter(case, space) == letter
            ]:
                axes.add_collection(PolyCollection(full, edgecolor="0.4", linewidth=0, **fill))
        sea = np.array(
            [[[side * half, case.draught], [side * 1.25 * half, case.draught]] for side in (-1, 1)]
        )
        _stroke(axes, origin + sea, _SEA, 1)
        place = say(Text("at sea") if case.case.at_sea else Text("in harbour"))
        _title(axes, middle + _UP * 0.55 * plan_height, f"LC{case.case.name}: {case.draught:.2f} m, {place}")
    for letter, alike in groupby(plans, key=lambda each: each[1]):
        fill = _FILLS.get(letter, {"facecolor": "white"})
        axes.add_collection(
            PolyCollection([box for box, _ in alike], edgecolor=_STEEL, linewidth=0.5, **fill)
        )
    _stroke(axes, np.concatenate([origin + _section_lines(result) for origin in origins]), width=0.5)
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


def _letter(case: LoadCase, space: int) -> str:
    return case.contents[space][0] if space in case.contents else ""


def _plan(result: HoldModel) -> Iterator[tuple[int, Floats]]:
    """Each space with its outline in plan, the cargo tanks last. The model's length runs from −0.5 to 0.5."""
    holds = result.holds
    stops = np.interp([holds.ends[0], *holds.bounds[1:3], holds.ends[1]], holds.ends, (-0.5, 0.5))
    for hold, (aft, fore) in enumerate(pairwise(stops)):
        spans: dict[int, list[float]] = {}
        for space, outline in _cells(result, hold):
            spans.setdefault(space, []).extend(outline[:, 0])
        for space in sorted(spans, key=lambda each: each >= 0 and holds.spaces[each].cargo):
            low, high = min(spans[space]), max(spans[space])
            yield space, np.array([(aft, low), (fore, low), (fore, high), (aft, high)])


def pressures(result: HoldModel, cases: Sequence[LoadCase], figure: "Figure", say: Say) -> None:
    """The net pressure on the plating at mid-hold, drawn on the side that it pushes from."""
    shells, middle = result.mesh.shells, result.holds.middle + 1e-3
    x = shells.corners[..., 0]
    rows = np.flatnonzero((shells.entry == SECTION) & (x.min(axis=1) < middle) & (x.max(axis=1) > middle))
    corners = shells.corners[rows]
    normal = np.cross(corners[:, 1] - corners[:, 0], corners[:, 3] - corners[:, 0])[:, 1:]
    normal /= np.linalg.norm(normal, axis=1, keepdims=True)
    foot, pressure = corners.mean(axis=1)[:, 1:], result.loads.pressure[:, rows]
    breadth, depth = np.ptp(foot, axis=0)
    scale = 0.2 * depth / max(np.abs(pressure).max(), 1e-9)
    axes, origins = _grid(figure, len(cases), np.array([breadth + 0.5 * depth, 1.55 * depth]))
    for origin, case in zip(origins, cases, strict=True):
        values = pressure[result.cases.index(case.name)]
        lines = np.stack([foot, foot - scale * values[:, None] * normal], axis=1)
        _stroke(axes, origin + lines[values != 0], _SEA, 0.4)
        _title(axes, origin + _UP * 1.08 * depth, f"LC{case.case.name}: {np.abs(values).max():.0f} kN/m²")
    _stroke(axes, np.concatenate([origin + _section_lines(result) for origin in origins]))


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
    """The outline of the middle frame in the cases that distort it most, over the section at rest."""
    corners, motions = _frame_motions(result)
    scale = frame_magnification(result)
    greatest = np.linalg.norm(motions, axis=3).max(axis=(1, 2))
    rows = result.worse_sense(greatest[:, None])[:, 0]
    worst = rows[np.argsort(-greatest[rows], kind="stable")[:ACROSS]]
    sides = np.sort(np.stack([corners, np.roll(corners, -1, axis=1)], axis=2), axis=2).reshape(-1, 2)
    _, first, count = np.unique(sides, axis=0, return_index=True, return_counts=True)
    size = np.ptp(result.mesh.nodes[:, 1:], axis=0)
    axes, origins = _grid(figure, len(worst), size * (1.2, 1.35), across=2)
    for origin, row in zip(origins, worst, strict=True):
        _stroke(axes, origin + _section_lines(result), "0.7")
        shape = result.mesh.nodes[corners, 1:] + scale * motions[row]
        lines = np.stack([shape, np.roll(shape, -1, axis=1)], axis=2).reshape(-1, 2, 2)
        _stroke(axes, origin + lines[first[count == 1]], _SEA, 0.9)
        _title(axes, origin + _UP * 1.08 * size[1], f"{result.cases[row]}: {1000 * greatest[row]:.1f} mm")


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

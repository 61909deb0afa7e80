"""The end brackets of a bulkhead's stringers. Positions along the ship are from the bulkhead."""

from collections.abc import Iterator, Sequence

import numpy as np

from hullcheck import Floats
from hullcheck.structure import StringerBracket
from hullcheck_hold_model._mesh.bulkheads import PlaneBulkhead
from hullcheck_hold_model._mesh.elements import Elements, Shells, gather, in_plane, sheet_bars, sheet_shells
from hullcheck_hold_model._mesh.plane import as_point, divisions, sides
from hullcheck_hold_model._mesh.plating import SNAP
from hullcheck_hold_model._mesh.quads import fill
from hullcheck_hold_model._mesh.sheets import too_small


def end_brackets(
    bulkhead: PlaneBulkhead, parts: Sequence[Elements], x: Floats, frames: tuple[float, float]
) -> Iterator[Elements]:
    """`parts` are the bulkhead's, `x` the stations, and `frames` the web frames beside it."""
    for number, bracket in enumerate(bulkhead.scantlings.brackets, 1):
        if not bracket.is_at(bulkhead.x):
            continue
        name, size = f"bulkhead.bracket #{number}", bulkhead.plating.size
        root = _root(bracket, gather(Shells, parts), bulkhead.side, size)
        sense, arm = bulkhead.side * np.sign(bracket.arms[1]), abs(bracket.arms[1]) / 1000
        if len(root) and not frames[0] - 1e-3 < root[0, 0] + sense * arm < frames[1] + 1e-3:
            raise bracket.refusal(f"{name}.arms", f"it runs beyond the web frame beside x = {bulkhead.x:g} m")
        reach = np.sort(sense * (x - root[:1, 0].sum()))
        reach = reach[(reach > -1e-6) & (reach < arm + SNAP * size)]
        if min(len(root), len(reach)) < 2:
            raise too_small(bracket, name)
        yield from _triangle(bracket, name, root, reach, sense, size)


def _root(bracket: StringerBracket, shells: Shells, side: float, size: float) -> Floats:
    """The [x, y, z] nodes that it shares with the stringer, from its corner on. A toe moves back to a node."""
    corners, arm = shells.corners[shells.member == "bulkhead_stringer"], bracket.arms[0] / 1000
    offsets = corners[..., 1:] - bracket.corner
    for along in 0, 1:
        run = np.sign(arm) * offsets[..., along]
        own = (np.abs(offsets[..., 1 - along]) < 0.6 * size).all(axis=1) & (np.ptp(run, axis=1) > 0.1 * size)
        own &= (run.min(axis=1) > -SNAP * size) & (run.max(axis=1) < abs(arm) + SNAP * size)
        if own.any():
            nodes = np.unique(corners[own].reshape(-1, 3).round(7), axis=0)
            level = side * (side * nodes[:, 0]).max() if bracket.arms[1] > 0 else 0.0
            nodes = nodes[np.isclose(nodes[:, 0], level)]
            return nodes[np.argsort(np.sign(arm) * nodes[:, 1 + along])]
    return np.empty((0, 3))


def _triangle(
    bracket: StringerBracket, name: str, root: Floats, reach: Floats, sense: float, size: float
) -> Iterator[Elements]:
    """It is meshed in its own plane: along the stringer, and along the ship."""
    run = np.linalg.norm(root - root[0], axis=1)
    count = max(min(len(run), len(reach)) - 1, divisions(max(run[-1], reach[-1]), 1.5 * size))
    free = list(map(as_point, np.linspace((run[-1], 0), (0, reach[-1]), count + 1)))
    loop = [*(as_point((at, 0)) for at in run[:-1]), *free, *(as_point((0, at)) for at in reach[-2:0:-1])]

    def real(points: Floats) -> Floats:
        y, z = (np.interp(points[..., 1], run, each) for each in root.T[1:])
        return np.stack([root[0, 0] + sense * points[..., 2], y, z], axis=-1)

    elements = fill(loop, size, ()).elements
    yield sheet_shells(real(in_plane(elements, 4)), bracket, name, "bulkhead_stringer")
    yield sheet_bars(real(in_plane(sides(free)[:-1], 2)), bracket, name, "face_plate")

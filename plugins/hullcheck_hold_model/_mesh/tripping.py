"""Tripping brackets. Each stands on a mesh line of its web, and on the plating's line of nodes along the ship."""

from collections.abc import Iterator, Sequence

import numpy as np

from hullcheck import Floats
from hullcheck.structure import Part, Structure, Transverse
from hullcheck_hold_model._mesh.elements import Elements, Shells, sheet_bars, sheet_shells
from hullcheck_hold_model._mesh.plane import Point, as_point, neighbours, project, sides
from hullcheck_hold_model._mesh.plating import Plating
from hullcheck_hold_model._mesh.sheets import too_small

_IN_LINE = 0.85
"""The least cosine between a mesh line and a bracket."""


class TrippingBrackets:
    """`x` has the stations of the mesh."""

    def __init__(self, structure: Structure, plating: Plating, x: Floats) -> None:
        assert structure.transverse
        self._structure, self._plating, self._x = structure, plating, x
        self._sense = 1 if structure.transverse.bulkhead.side == "forward" else -1
        self._webs = {
            f"transverse #{number}": web for number, web in enumerate(structure.transverse.transverses, 1)
        }
        self._parts = {
            number: part
            for number, part in enumerate(structure.parts)
            if part.kind == "bracket" and part.entry.endswith(".tripping_bracket")
        }
        self._lines: dict[tuple[int, int], list[Floats]] = {}

    def at(self, x: float, side: str, frame: Sequence[Elements], room: float) -> Iterator[Elements]:
        """Those of the frame at `x` on one side of the ship, laid out to port. They may be `room` m long."""
        reach = np.sort(self._sense * (self._x - x))
        reach = reach[reach > -1e-6]
        for number, part in self._parts.items():
            if len(reach) == 1 or part.side not in ("both", side) or not np.isclose(part.frames, x).any():
                continue
            web = self._webs[part.entry.partition(".")[0]]
            typed = web.tripping_bracket
            assert typed
            count = max(1, int(np.abs(reach - typed.arm / 1000).argmin()))
            if max(reach[count], typed.arm / 1000) > room - 1e-3:
                raise typed.refusal(f"{part.entry}.arm", "it reaches the next web frame or bulkhead")
            if (number, id(frame)) not in self._lines:
                self._lines[number, id(frame)] = list(self._on_web(number, part, web, frame))
            # Its top is as wide as the face plate stands out from the web.
            top = min(web.face_plate.height / 2000 / reach[count], 1.0)
            for line in self._lines[number, id(frame)]:
                shares = np.linalg.norm(line - line[0], axis=1)
                widths = np.interp(shares / shares[-1], [0, 1], [1, top])
                along = x + self._sense * np.outer(widths, reach[: count + 1])
                nodes = np.dstack([along, np.repeat(line[:, None], count + 1, axis=1)])
                quads = np.stack([nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, 1:], nodes[1:, :-1]], axis=2)
                yield sheet_shells(quads, typed, part.entry, part.member)
                edge = np.concatenate([nodes[:, -1], nodes[-1, -2::-1]])
                yield sheet_bars(np.stack([edge[:-1], edge[1:]], axis=1), typed, part.entry, "face_plate")

    def _on_web(
        self, number: int, part: Part, web: Transverse, frame: Sequence[Elements]
    ) -> Iterator[Floats]:
        """The [y, z] nodes under each bracket of a part, from the plating to the face plate."""
        name, panels = part.entry.partition(".")[0], self._structure.panels
        loops = [
            list(map(as_point, corners[:, 1:]))
            for each in frame
            if isinstance(each, Shells)
            for corners in each.corners[each.entry == name]
        ]
        joined = neighbours(edge for loop in loops for edge in sides(loop) if edge[0] != edge[1])
        walls = self._plating.edges_of(web.on)
        feet = np.array(sorted({point for edge in walls for point in edge} & joined.keys())).reshape(-1, 2)
        own = panels.part == number
        chords = np.abs(np.stack([panels.low[own, 1:], panels.high[own, 1:]], axis=1))
        used = set[Point]()
        for chord in np.unique(chords.round(6), axis=0):
            root, tip = chord[np.argsort(project(chord, walls)[0].min(axis=1))]
            nearest = np.argsort(np.linalg.norm(feet - root, axis=1))[:1]
            line = [node for row in nearest for node in _walk(as_point(feet[row]), tip - root, joined)]
            if len(line) < 2 or line[0] in used or np.linalg.norm(line[-1] - tip) > self._plating.size:
                assert web.tripping_bracket
                raise too_small(web.tripping_bracket, part.entry)
            used.add(line[0])
            yield np.array(line)


def _walk(start: Point, direction: Floats, joined: dict[Point, list[Point]]) -> Iterator[Point]:
    """The nodes of a mesh line, as far as it runs in this direction."""
    while True:
        yield start
        steps = np.subtract(joined[start], start)
        cosines = steps @ direction / np.linalg.norm(steps, axis=1) / np.linalg.norm(direction)
        if cosines.max() < _IN_LINE:
            return
        start = joined[start][cosines.argmax()]

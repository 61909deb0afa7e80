"""The CalculiX input of one run: mesh, periodic supports, the pressure step and the compression.

CalculiX has no arc-length method, and a force cannot be followed past its peak. So the two
shortenings are joined by a lever, one linear equation, whose far end is pushed. The lever divides
its load in a fixed ratio while the panel is free to shorten more one way than the other.
"""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from hullcheck_panel_collapse._mesh import Mesh, imperfect_nodes, side_edges, support_lines
from hullcheck_panel_collapse._model import Run

X, Y, Z = range(3)
STROKE = 8.0
"""How far the lever can be pushed, in yield strains. A run is stopped once it is past its peak."""

Mask = NDArray[np.bool_]
Freedom = tuple[int, int]
"""A node's row in the mesh, and an axis."""


class Supports:
    """The degrees of freedom that are fixed, and those that equal the sum of others."""

    def __init__(self, run: Run, mesh: Mesh) -> None:
        self.held: set[Freedom] = set()
        self.tied: dict[Freedom, list[Freedom]] = {}
        self.end, self.side, self.slack, self.ram = range(len(mesh.nodes), len(mesh.nodes) + 4)
        self._run, self._mesh = run, mesh
        near_side, far_side = side_cuts(run, mesh)
        near_end, far_end = end_cuts(mesh)
        self._join(near_side, far_side, (self.side, Y), mirrored=run.mirrored_across)
        self._join(near_end, far_end, (self.end, X), mirrored=run.mirrored_along)
        self._rest_on_frames()
        self._rest_on_girders()
        anchor = near_side & near_end & mesh.at(Z, 0)
        self._hold(anchor, X)
        self._hold(anchor, Y)
        self.held.add((self.ram, X))

    def _hold(self, nodes: Mask, axis: int) -> None:
        self.held |= {(node, axis) for node in _rows(nodes)} - self.tied.keys()

    def _join(self, near: Mask, far: Mask, gap: Freedom, *, mirrored: bool) -> None:
        """Keep two cuts plane, or make one move like the other, apart from the change of their gap."""
        if mirrored:
            self._hold(near, gap[1])
            for node in _rows(far):
                self.tied.setdefault((node, gap[1]), [gap])
            return
        # Nodes are sorted by x, y and z, so both cuts list theirs in the same order.
        for source, image in zip(_rows(near), _rows(far), strict=True):
            for axis in (X, Y, Z):
                closing = [gap] if axis == gap[1] else []
                if (image, axis) not in self.held:
                    self.tied.setdefault((image, axis), [(source, axis), *closing])

    def _rest_on_frames(self) -> None:
        """A frame carries the plate and the webs, and keeps each web upright."""
        mesh, specimen = self._mesh, self._run.specimen
        top = specimen.thickness / 2 + specimen.web_height
        webs = ~_plating(self._run, mesh) & (mesh.nodes[:, Z] < top + 1e-3)
        for x in (0.0,) if self._run.mirrored_along else (0.0, specimen.span):
            frame = mesh.at(X, x)
            self._hold(frame & mesh.at(Z, 0), Z)
            for line in filter(specimen.has_stiffener, support_lines(self._run)):
                middle = frame & mesh.at(Y, line * specimen.spacing)
                foot = _rows(middle)[0]
                self._hold(middle & webs, Z)
                for node in _rows(middle & webs):
                    self.tied[node, Y] = [(foot, Y)]

    def _rest_on_girders(self) -> None:
        mesh, specimen = self._mesh, self._run.specimen
        for line in support_lines(self._run):
            if not specimen.has_stiffener(line):
                self._hold(mesh.at(Y, line * specimen.spacing) & mesh.at(Z, 0), Z)


def _rows(nodes: Mask) -> list[int]:
    return [int(row) for row in np.flatnonzero(nodes)]


def _plating(run: Run, mesh: Mesh) -> Mask:
    return np.asarray(mesh.nodes[:, Z] < run.specimen.thickness / 2 + 1e-3)


def side_cuts(run: Run, mesh: Mesh) -> tuple[Mask, Mask]:
    near, far = (mesh.at(Y, y) & _plating(run, mesh) for y in side_edges(run))
    return near, far


def end_cuts(mesh: Mesh) -> tuple[Mask, Mask]:
    return mesh.at(X, mesh.nodes[:, X].min()), mesh.at(X, mesh.nodes[:, X].max())


def loaded_areas(run: Run, mesh: Mesh) -> tuple[float, float]:
    """The areas over which the longitudinal and the transverse force are averaged."""
    return mesh.section_area, mesh.length * run.specimen.thickness


def plate_surface(run: Run, mesh: Mesh) -> list[int]:
    """The nodes whose deflection is kept: the unstiffened face of the plate."""
    return _rows(mesh.at(Z, -run.specimen.thickness / 2))


def _equation(terms: Iterable[tuple[Freedom, float]]) -> Iterator[str]:
    lines = [f"{node + 1},{axis + 1},{factor:.10g}" for (node, axis), factor in terms if factor]
    yield from ("*EQUATION", str(len(lines)), *lines)


def _node_set(name: str, nodes: Iterable[int]) -> Iterator[str]:
    yield f"*NSET,NSET={name}"
    yield from (f"{node + 1}," for node in nodes)


def _geometry(run: Run, mesh: Mesh) -> Iterator[str]:
    specimen = run.specimen
    yield "*NODE"
    nodes = np.vstack([imperfect_nodes(run, mesh), np.zeros((4, 3))])
    for number, node in enumerate(np.round(nodes, 6) + 0.0, start=1):
        yield "{},{:.6f},{:.6f},{:.6f}".format(number, *node)
    yield "*ELEMENT,TYPE=C3D20R,ELSET=PANEL"
    for number, brick in enumerate(mesh.bricks + 1, start=1):
        yield ",".join(map(str, [number, *brick[:15]])) + ","
        yield ",".join(map(str, brick[15:]))
    yield "*MATERIAL,NAME=STEEL"
    yield f"*ELASTIC\n{specimen.youngs_modulus:.10g},{specimen.poissons_ratio:.10g}"
    yield f"*PLASTIC\n{specimen.yield_stress:.10g},0.\n{specimen.yield_stress:.10g},1."
    yield "*SOLID SECTION,ELSET=PANEL,MATERIAL=STEEL"


def _lever_arms(run: Run, mesh: Mesh) -> tuple[float, float, float]:
    """Shares of the lever's load that go along and across, and its travel for one yield strain."""
    area_x, area_y = loaded_areas(run, mesh)
    shares = np.array([run.loading.share_x, run.loading.share_y])
    forces = shares * (area_x, area_y)
    arms = forces / forces.max()
    sizes = (mesh.length, np.ptp(side_edges(run)))
    return float(arms[0]), float(arms[1]), float(np.max(arms * sizes)) * run.specimen.yield_strain


def _constraints(run: Run, mesh: Mesh, supports: Supports) -> Iterator[str]:
    for freedom, leaders in supports.tied.items():
        yield from _equation([(freedom, 1.0), *((leader, -1.0) for leader in leaders)])
    arm_x, arm_y, _ = _lever_arms(run, mesh)
    arms = [((supports.end, X), arm_x), ((supports.side, Y), arm_y)]
    # CalculiX eliminates an equation's first freedom, so the longer arm goes first.
    arms.sort(key=lambda arm: -arm[1])
    yield from _equation([*arms, ((supports.slack, X), -1.0), ((supports.ram, X), -1.0)])
    yield "*BOUNDARY"
    yield from (f"{node + 1},{axis + 1}" for node, axis in sorted(supports.held))


def _output_sets(run: Run, mesh: Mesh, supports: Supports) -> Iterator[str]:
    yield from _node_set("END", _rows(end_cuts(mesh)[1]))
    yield from _node_set("SIDE", _rows(side_cuts(run, mesh)[1]))
    yield from _node_set("PLATE", plate_surface(run, mesh))
    yield from _node_set("GAPS", [supports.end, supports.side])


def _step(first: float, greatest: float, loads: Iterable[str]) -> Iterator[str]:
    yield "*STEP,NLGEOM,INC=400"
    yield f"*STATIC\n{first:.6g},1.,{greatest / 200:.6g},{greatest:.6g}"
    yield from loads
    yield "*NODE PRINT,NSET=PLATE\nU\n*NODE PRINT,NSET=GAPS\nU"
    yield "*NODE PRINT,NSET=END,TOTALS=ONLY\nRF\n*NODE PRINT,NSET=SIDE,TOTALS=ONLY\nRF"
    yield "*END STEP"


def _pressure(run: Run, mesh: Mesh) -> Iterator[str]:
    """Pressure on the unstiffened face; suction there represents pressure on the other face."""
    wetted = mesh.at(Z, -run.specimen.thickness / 2)[mesh.bricks[:, 0]]
    yield "*DLOAD"
    yield from (f"{brick + 1},P1,{run.loading.pressure:.10g}" for brick in _rows(wetted))


def _compression(run: Run, mesh: Mesh, supports: Supports) -> Iterator[str]:
    """Move the ram. The slack that the pressure step took up is fixed."""
    increment = run.density.increment / STROKE
    travel = STROKE * _lever_arms(run, mesh)[2]
    loads = [f"*BOUNDARY,FIXED\n{supports.slack + 1},1"]
    ramp = ""
    if run.loading.pressure:
        # CalculiX starts a step that moves a support with a small-deflection estimate, which is far wrong for
        # a bent panel. So the ram stays still for one increment, and then accelerates.
        yield "*AMPLITUDE,NAME=RAM\n0.,0."
        for elapsed, moved in ((1.01, 0.0), (2, 0.25), (3, 0.85)):
            yield f"{elapsed * increment:.6g},{moved * increment:.6g}"
        yield f"1.,{1 - 2.15 * increment:.6g}"
        ramp = ",AMPLITUDE=RAM"
    loads.append(f"*BOUNDARY{ramp}\n{supports.ram + 1},1,1,{-travel:.10g}")
    yield from _step(increment, increment, loads)


def write_deck(run: Run, mesh: Mesh) -> str:
    supports = Supports(run, mesh)
    lines = [
        *_geometry(run, mesh),
        *_constraints(run, mesh, supports),
        *_output_sets(run, mesh, supports),
    ]
    if run.loading.pressure:
        lines += _step(0.5, 0.5, _pressure(run, mesh))
    lines += _compression(run, mesh, supports)
    return "\n".join(lines) + "\n"

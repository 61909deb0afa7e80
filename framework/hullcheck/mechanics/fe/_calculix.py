"""The loaded model as a CalculiX input deck."""

from collections.abc import Iterator, Sequence

import numpy as np

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._constraints import link_motion, tied_freedoms
from hullcheck.mechanics.fe._decks import (
    FilePath,
    distinct_rows,
    filled,
    first_numbers,
    one_line,
    write_lines,
)
from hullcheck.mechanics.fe._geometry import check_shapes, dot, spans
from hullcheck.mechanics.fe._lines import beam_axes
from hullcheck.mechanics.fe._model import Indices, Loads, Model


def _row(*fields: float | str) -> str:
    """CalculiX reads no more than 20 characters of a number."""
    return ", ".join(f"{field:.12g}" if isinstance(field, float) else str(field) for field in fields)


class _Freedoms:
    """Names a freedom as CalculiX does.

    A node that is in no shell or beam has no rotations there, so a link's point gets a twin node whose
    translations stand for them.
    """

    def __init__(self, model: Model) -> None:
        self.turns = np.isin(np.arange(len(model.nodes)), np.append(model.shells.nodes, model.beams.nodes))
        points = sorted({link.point for link in model.links if not self.turns[link.point]})
        self.twins = {point: number for number, point in enumerate(points, len(model.nodes) + 1)}

    def exists(self, node: int, freedom: int) -> bool:
        return freedom < 3 or self.turns[node] or node in self.twins

    def __call__(self, node: int, freedom: int) -> tuple[int, int]:
        if freedom >= 3 and node in self.twins:
            return self.twins[node], freedom - 2
        return node + 1, freedom + 1


def _nodes(model: Model, freedoms: _Freedoms) -> Iterator[str]:
    yield "*NODE, NSET=NALL"
    yield from filled("%d, %.12g, %.12g, %.12g", 1 + np.arange(len(model.nodes)), *model.nodes.T)
    for point, twin in freedoms.twins.items():
        yield _row(twin, *model.nodes[point])


def _element_set(kind: str, name: str, numbers: Indices, nodes: Indices) -> Iterator[str]:
    if len(numbers):
        yield f"*ELEMENT, TYPE={kind}, ELSET={name}"
        yield from filled("%d" + ", %d" * nodes.shape[1], numbers, *(nodes + 1).T)


def _shells(model: Model) -> Iterator[str]:
    shapes = model.shells.by_shape()
    for number, thickness in enumerate(np.unique(model.shells.thickness), 1):
        name = f"SHELLS{number}"
        for rows, nodes in shapes:
            chosen = model.shells.thickness[rows] == thickness
            yield from _element_set(f"S{nodes.shape[1]}", name, rows[chosen] + 1, nodes[chosen])
        yield from (f"*SHELL SECTION, ELSET={name}, MATERIAL=MATERIAL", _row(thickness))
        yield from ("*ELSET, ELSET=SHELLS", name)


def _beams(model: Model) -> Iterator[str]:
    """CalculiX expands beams into solids, so each becomes the rectangle of the same area and inertia."""
    beams, web = model.beams, beam_axes(model)[:, 2]
    height = np.sqrt(12 * beams.inertia / beams.area)
    width = beams.area / height
    # The section's first axis is the web and its second the tangent × the first. An offset there runs from
    # the centroid to the nodes, in units of the side.
    offsets = -dot(beams.offset, web) / height, dot(beams.offset, beam_axes(model)[:, 1]) / width
    firsts, which = distinct_rows(height, width, *np.round([*offsets, *web.T], 9))
    for group, row in enumerate(firsts):
        name, rows = f"BEAMS{group + 1}", np.flatnonzero(which == group)
        yield from _element_set("B31", name, rows + first_numbers(model)[0], beams.nodes[rows])
        yield (
            f"*BEAM SECTION, ELSET={name}, MATERIAL=MATERIAL, SECTION=RECT, "
            f"OFFSET1={offsets[0][row]:.9g}, OFFSET2={offsets[1][row]:.9g}"
        )
        yield from (_row(height[row], width[row]), _row(*web[row]))


def _rods(model: Model) -> Iterator[str]:
    """Rods become axial springs: CalculiX expands a truss into a solid, which is singular on shell nodes."""
    rods = model.rods
    # Seven figures put rods whose lengths differ only by rounding in one set.
    rates = model.young * rods.area / np.linalg.norm(spans(model, rods.nodes), axis=1)
    texts = np.array([f"{rate:.6E}" for rate in rates.tolist()])
    for number, rate in enumerate(np.unique(texts), 1):
        name, rows = f"RODS{number}", np.flatnonzero(texts == rate)
        yield from _element_set("SPRINGA", name, rows + first_numbers(model)[1], rods.nodes[rows])
        yield from (f"*SPRING, ELSET={name}", "", str(rate))


def _equations(model: Model, freedoms: _Freedoms) -> Iterator[str]:
    for link in model.links:
        yield "*EQUATION"
        for node, motion in zip(link.nodes.tolist(), link_motion(model, link), strict=True):
            for freedom in np.flatnonzero(link.tied).tolist():
                if freedoms.exists(node, freedom):
                    leaders = np.flatnonzero(motion[freedom]).tolist()
                    yield str(1 + len(leaders))
                    terms = (_row(*freedoms(link.point, each), -motion[freedom, each]) for each in leaders)
                    yield _row(_row(*freedoms(node, freedom), 1.0), *terms)


def _supports(model: Model, freedoms: _Freedoms) -> Iterator[str]:
    yield "*BOUNDARY"
    for node, freedom in np.argwhere(model.supports & ~tied_freedoms(model)).tolist():
        if freedoms.exists(node, freedom):
            yield _row(*freedoms(node, freedom))


def _step(
    name: str, pressure: Floats, nodal: Floats, freedoms: _Freedoms, output: list[str]
) -> Iterator[str]:
    yield from (f"** {one_line(name)}", "*STEP", "*STATIC", "*CLOAD, OP=NEW")
    for node, freedom in np.argwhere(nodal).tolist():
        yield _row(*freedoms(node, freedom), nodal[node, freedom])
    yield "*DLOAD, OP=NEW"
    rows = np.flatnonzero(pressure)
    # Many shells have the same pressure, and each pressure is formatted once.
    distinct, which = np.unique(pressure[rows], return_inverse=True)
    yield from filled("%d, P, %s", rows + 1, np.array(filled("%.12g", distinct), object)[which])
    yield from (*output, "*END STEP")


def write_calculix(
    path: FilePath, model: Model, loads: Loads, *, tables: bool = False, comments: Sequence[str] = ()
) -> None:
    """Write a deck with one static step for each load case, numbered as by `write_nastran`.

    The run leaves displacements and stresses in its .frd file. With `tables`, its .dat file lists the
    displacements too, and the shells' stresses in global axes at their integration points.
    """
    check_shapes(model)
    pressure, nodal = loads.on(model)
    freedoms = _Freedoms(model)
    output = ["*NODE FILE", "U", "*EL FILE", "S"]
    if tables:
        output += ["*NODE PRINT, NSET=NALL", "U"]
        output += ["*EL PRINT, ELSET=SHELLS, GLOBAL=YES", "S"] if len(model.shells) else []
    write_lines(
        path,
        (f"** {one_line(comment)}" for comment in comments),
        _nodes(model, freedoms),
        ["*MATERIAL, NAME=MATERIAL", "*ELASTIC", _row(float(model.young), float(model.poisson))],
        _shells(model),
        _beams(model),
        _rods(model),
        list(_equations(model, freedoms)),
        list(_supports(model, freedoms)),
        *(_step(*case, freedoms, output) for case in zip(loads.names, pressure, nodal, strict=True)),
    )

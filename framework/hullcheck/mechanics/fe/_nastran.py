"""The loaded model as Nastran bulk data for a linear static run (SOL 101)."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._constraints import tied_freedoms
from hullcheck.mechanics.fe._decks import (
    FilePath,
    distinct_rows,
    first_numbers,
    in_rows,
    one_line,
    write_lines,
)
from hullcheck.mechanics.fe._geometry import check_shapes
from hullcheck.mechanics.fe._model import NO_NODE, Flags, Indices, Loads, Model, ModelError

Field = int | float | str | None
MATERIAL = SUPPORT_SET = 1


def _large(field: Field) -> str:
    if field is None:
        return " " * 16
    if isinstance(field, float):
        # The exponent must stay within two digits.
        return f"{field if abs(field) > 1e-99 else 0.0:16.9E}"
    return f"{field:>16}"


def _card(name: str, *fields: Field) -> str:
    """A large-field card, which keeps ten figures. Its lines come in pairs."""
    lines = ["".join(map(_large, row)).rstrip() for row in in_rows(fields, 4)]
    return f"{name + '*':8}" + "\n*       ".join(lines) + "\n*" * (len(lines) % 2 if len(lines) > 1 else 0)


def _integer_card(name: str, *fields: int) -> str:
    lines = ("".join(f"{field:8d}" for field in row) for row in in_rows(fields, 8))
    return f"{name:8}" + "\n+       ".join(lines)


def _components(freedoms: Flags) -> int:
    return int("".join(str(number) for number in np.flatnonzero(freedoms) + 1))


def _labels(kind: str, groups: ArrayLike, count: int) -> NDArray[np.str_]:
    labels = np.asarray(groups, str)
    if labels.shape not in ((), (count,)):
        raise ModelError(f"{kind}_groups has shape {labels.shape}, not ({count},)")
    return np.broadcast_to(labels, count)


def _properties(
    name: str, labels: NDArray[np.str_], fields: Sequence[Floats | Indices | None], first: int
) -> tuple[list[str], list[int]]:
    """One card for each distinct label and set of values, and each element's property number."""
    given = [field for field in fields if field is not None]
    firsts, which = distinct_rows(np.unique(labels, return_inverse=True)[1], *given)
    cards = []
    for number, row in enumerate(firsts, first):
        comment = f"$ hullcheck property {number} {one_line(str(labels[row]))}\n" if labels[row] else ""
        values = (None if field is None else field[row].item() for field in fields)
        cards.append(comment + _card(name, number, MATERIAL, *values))
    return cards, (which + first).tolist()


def _elements(model: Model, labels: Sequence[NDArray[np.str_]]) -> Iterator[str]:
    shells, beams, rods = model.shells, model.beams, model.rods
    first_beam, first_rod, _ = first_numbers(model)
    material = np.full(len(shells), MATERIAL)
    shell_cards, numbers = _properties("PSHELL", labels[0], [shells.thickness, material, None, material], 1)
    yield from shell_cards
    for row, nodes in enumerate(shells.nodes.tolist()):
        name, corners = ("CTRIA3", nodes[:3]) if nodes[3] == NO_NODE else ("CQUAD4", nodes)
        yield _integer_card(name, row + 1, numbers[row], *(node + 1 for node in corners))

    # Plane 1 of a bar is that of the web. A shear factor of zero means no shear deformation here too.
    section = [beams.area, beams.inertia, beams.lateral_inertia, beams.torsion_constant]
    stress_points = [np.zeros(len(beams))] * 8
    fields = [*section, None, None, *stress_points, beams.shear_area / beams.area]
    beam_cards, numbers = _properties("PBAR", labels[1], fields, 1 + len(shell_cards))
    yield from beam_cards
    ends, webs, offsets = (beams.nodes + 1).tolist(), beams.web.tolist(), beams.offset.tolist()
    for row, offset in enumerate(offsets):
        offset_fields = [None, None, None, *offset, *offset] if any(offset) else []
        yield _card("CBAR", first_beam + row, numbers[row], *ends[row], *webs[row], *offset_fields)

    rod_cards, numbers = _properties("PROD", labels[2], [rods.area], 1 + len(shell_cards) + len(beam_cards))
    yield from rod_cards
    for row, nodes in enumerate((rods.nodes + 1).tolist()):
        yield _integer_card("CROD", first_rod + row, numbers[row], *nodes)


def _constraints(model: Model, supports: Flags) -> Iterator[str]:
    for number, link in enumerate(model.links, first_numbers(model)[2]):
        yield _integer_card("RBE2", number, link.point + 1, _components(link.tied), *(link.nodes + 1))
    for pattern in np.unique(supports[supports.any(axis=1)], axis=0):
        nodes = np.flatnonzero((supports == pattern).all(axis=1)) + 1
        yield _integer_card("SPC1", SUPPORT_SET, _components(pattern), *nodes)


def _pressure_cards(number: int, pressure: Floats) -> Iterator[str]:
    """One card for each run of shells under the same pressure."""
    starts = np.flatnonzero(np.diff(pressure, prepend=np.nan) != 0).tolist()
    for first, stop in pairwise([*starts, len(pressure)]):
        if pressure[first]:
            through = (None, None, None, "THRU", stop) if stop > first + 1 else ()
            yield _card("PLOAD4", number, first + 1, pressure[first], *through)


def _load_cards(pressures: Floats, nodal: Floats) -> Iterator[str]:
    for number, (pressure, forces) in enumerate(zip(pressures, nodal, strict=True), 1):
        yield from _pressure_cards(number, pressure)
        for name, vectors in ("FORCE", forces[:, :3]), ("MOMENT", forces[:, 3:]):
            for node in np.flatnonzero(vectors.any(axis=1)).tolist():
                yield _card(name, number, node + 1, 0, 1.0, *vectors[node])
        if not pressure.any() and not forces.any():
            yield _card("FORCE", number, 1, 0, 0.0, 1.0, 0.0, 0.0)


def _control(loads: Loads, supported: bool) -> Iterator[str]:
    yield from ("SOL 101", "CEND", "ECHO = NONE", "DISPLACEMENT = ALL", "SPCFORCES = ALL", "STRESS = ALL")
    if supported:
        yield f"SPC = {SUPPORT_SET}"
    for number, name in enumerate(loads.names, 1):
        # Case control ends at column 72, and a dollar sign would start a comment.
        label = one_line(name).replace("$", r"\x24")
        yield from (f"SUBCASE {number}", f"  LABEL = {label}"[:72].rstrip(", "), f"  LOAD = {number}")
    yield from ("BEGIN BULK", "PARAM,POST,-1", "PARAM,AUTOSPC,YES", "PARAM,K6ROT,100.")


def write_nastran(
    path: FilePath,
    model: Model,
    loads: Loads,
    *,
    shell_groups: ArrayLike = "",
    beam_groups: ArrayLike = "",
    rod_groups: ArrayLike = "",
    comments: Sequence[str] = (),
    parameters: Sequence[tuple[str, str]] = (),
) -> None:
    """Write a BDF with one subcase for each load case.

    Nodes are numbered from 1, and so are the elements: shells, then beams, then rods. The groups are one text
    for each element. Elements of different groups never share a property, and each property's card follows
    the comment `$ hullcheck property <number> <text>`. `comments` head the file. `parameters` are the names and
    values of further PARAM cards.
    """
    check_shapes(model)
    pressure, nodal = loads.on(model)
    labels = (
        _labels("shell", shell_groups, len(model.shells)),
        _labels("beam", beam_groups, len(model.beams)),
        _labels("rod", rod_groups, len(model.rods)),
    )
    # Nastran refuses a support on a linked freedom; the link's point holds it.
    supports = model.supports & ~tied_freedoms(model)
    write_lines(
        path,
        (f"$ {one_line(comment)}" for comment in comments),
        _control(loads, bool(supports.any())),
        (f"PARAM,{name},{value}" for name, value in parameters),
        [_card("MAT1", MATERIAL, float(model.young), None, float(model.poisson))],
        (_card("GRID", number, None, *place) for number, place in enumerate(model.nodes.tolist(), 1)),
        _elements(model, labels),
        _constraints(model, supports),
        _load_cards(pressure, nodal),
        ["ENDDATA"],
    )

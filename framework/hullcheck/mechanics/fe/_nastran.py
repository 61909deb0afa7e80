"""The loaded model as Nastran bulk data for a linear static run (SOL 101)."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._constraints import tied_freedoms
from hullcheck.mechanics.fe._decks import (
    FilePath,
    distinct_rows,
    filled,
    first_numbers,
    in_rows,
    one_line,
    write_lines,
)
from hullcheck.mechanics.fe._geometry import check_shapes
from hullcheck.mechanics.fe._model import NO_NODE, Flags, Indices, Loads, Model, ModelError

Field = int | float | str | None
MATERIAL = SUPPORT_SET = 1
_LEAST = 1e-99
"""An exponent must stay within two digits."""
_REAL, _INTEGER = "r" * 16, "i" * 16
"""They stand for a field in the template of a card."""


def _large(field: Field) -> str:
    if field is None:
        return " " * 16
    if isinstance(field, float):
        return f"{field if abs(field) > _LEAST else 0.0:16.9E}"
    return f"{field:>16}"


def _card(name: str, *fields: Field) -> str:
    """A large-field card, which keeps ten figures. Its lines come in pairs."""
    lines = ["".join(map(_large, row)).rstrip() for row in in_rows(fields, 4)]
    return f"{name + '*':8}" + "\n*       ".join(lines) + "\n*" * (len(lines) % 2 if len(lines) > 1 else 0)


def _cards(name: str, *fields: Field | Floats | Indices) -> list[str]:
    """A large-field card for each row of the fields that are arrays."""
    places: list[Field] = []
    columns = []
    for field in fields:
        if not isinstance(field, np.ndarray):
            places.append(field)
        else:
            is_real = field.dtype.kind == "f"
            places.append(_REAL if is_real else _INTEGER)
            columns.append(np.where(np.abs(field) > _LEAST, field, 0.0) if is_real else field)
    return filled(_card(name, *places).replace(_REAL, "%16.9E").replace(_INTEGER, "%16d"), *columns)


def _either(chosen: Flags, these: Sequence[str], others: Sequence[str]) -> Iterator[str]:
    """Two lists of cards, merged: the next of `these` where `chosen`, and else the next of the `others`."""
    sources = iter(others), iter(these)
    return (next(sources[each]) for each in chosen.tolist())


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
) -> tuple[list[str], Indices]:
    """One card for each distinct label and set of values, and each element's property number."""
    given = [field for field in fields if field is not None]
    firsts, which = distinct_rows(np.unique(labels, return_inverse=True)[1], *given)
    cards = []
    for number, row in enumerate(firsts, first):
        comment = f"$ hullcheck property {number} {one_line(str(labels[row]))}\n" if labels[row] else ""
        values = (None if field is None else field[row].item() for field in fields)
        cards.append(comment + _card(name, number, MATERIAL, *values))
    return cards, which + first


def _elements(model: Model, labels: Sequence[NDArray[np.str_]]) -> Iterator[str]:
    shells, beams, rods = model.shells, model.beams, model.rods
    first_beam, first_rod, _ = first_numbers(model)
    material = np.full(len(shells), MATERIAL)
    shell_cards, numbers = _properties("PSHELL", labels[0], [shells.thickness, material, None, material], 1)
    yield from shell_cards
    rows = np.column_stack([1 + np.arange(len(shells)), numbers, shells.nodes + 1])
    three = shells.nodes[:, 3] == NO_NODE
    triangles = filled("CTRIA3  " + "%8d" * 5, *rows[three, :5].T)
    yield from _either(three, triangles, filled("CQUAD4  " + "%8d" * 6, *rows[~three].T))

    # Plane 1 of a bar is that of the web. A shear factor of zero means no shear deformation here too.
    section = [beams.area, beams.inertia, beams.lateral_inertia, beams.torsion_constant]
    stress_points = [np.zeros(len(beams))] * 8
    fields = [*section, None, None, *stress_points, beams.shear_area / beams.area]
    beam_cards, numbers = _properties("PBAR", labels[1], fields, 1 + len(shell_cards))
    yield from beam_cards
    bars = [first_beam + np.arange(len(beams)), numbers, *(beams.nodes + 1).T, *beams.web.T]
    moved = np.any(beams.offset, axis=1)
    offsets = beams.offset[moved].T
    offset_bars = _cards("CBAR", *(each[moved] for each in bars), None, None, None, *offsets, *offsets)
    yield from _either(moved, offset_bars, _cards("CBAR", *(each[~moved] for each in bars)))

    rod_cards, numbers = _properties("PROD", labels[2], [rods.area], 1 + len(shell_cards) + len(beam_cards))
    yield from rod_cards
    yield from filled("CROD    " + "%8d" * 4, first_rod + np.arange(len(rods)), numbers, *(rods.nodes + 1).T)


def _constraints(model: Model, supports: Flags) -> Iterator[str]:
    for number, link in enumerate(model.links, first_numbers(model)[2]):
        yield _integer_card("RBE2", number, link.point + 1, _components(link.tied), *(link.nodes + 1))
    for pattern in np.unique(supports[supports.any(axis=1)], axis=0):
        nodes = np.flatnonzero((supports == pattern).all(axis=1)) + 1
        yield _integer_card("SPC1", SUPPORT_SET, _components(pattern), *nodes)


def _pressure_cards(number: int, pressure: Floats) -> Iterator[str]:
    """One card for each run of shells under the same pressure."""
    starts = np.flatnonzero(np.diff(pressure, prepend=np.nan) != 0)
    loaded = pressure[starts] != 0
    first, stop = starts[loaded], np.append(starts, len(pressure))[1:][loaded]
    long = stop > first + 1
    runs = _cards(
        "PLOAD4", number, first[long] + 1, pressure[first[long]], None, None, None, "THRU", stop[long]
    )
    return _either(long, runs, _cards("PLOAD4", number, first[~long] + 1, pressure[first[~long]]))


def _load_cards(pressures: Floats, nodal: Floats) -> Iterator[str]:
    for number, (pressure, forces) in enumerate(zip(pressures, nodal, strict=True), 1):
        yield from _pressure_cards(number, pressure)
        for name, vectors in ("FORCE", forces[:, :3]), ("MOMENT", forces[:, 3:]):
            nodes = np.flatnonzero(vectors.any(axis=1))
            yield from _cards(name, number, nodes + 1, 0, 1.0, *vectors[nodes].T)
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
        _cards("GRID", 1 + np.arange(len(model.nodes)), None, *model.nodes.T),
        _elements(model, labels),
        _constraints(model, supports),
        _load_cards(pressure, nodal),
        ["ENDDATA"],
    )

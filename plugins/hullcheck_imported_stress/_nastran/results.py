"""What the F06 and OP2 readers give, and how it is matched to the model."""

from collections.abc import Iterable
from pathlib import Path
from typing import Literal

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike, NDArray

from hullcheck import Floats, InputError
from hullcheck_imported_stress._formulas import mid_plane_stress, rotated_stress
from hullcheck_imported_stress._nastran.model import Elements, Integers, Model

Kind = Literal["quadrilateral", "triangle", "bar", "rod", "beam", "beam force"]

_CARDS = {
    "quadrilateral": ("CQUAD4", "CQUAD4K", "CQUADR", "CQUAD8"),
    "triangle": ("CTRIA3", "CTRIA3K", "CTRIAR", "CTRIA6"),
    "bar": ("CBAR",),
    "rod": ("CROD", "CONROD", "CTUBE"),
    "beam": ("CBEAM",),
    "beam force": ("CBEAM",),
}
_OTHER_MODEL = "so these are the results of another model"
_THICKNESS_TOLERANCE = 0.005


@frozen(eq=False, kw_only=True)
class Block:
    """One kind of element's results in one subcase."""

    file: Path
    kind: Kind
    subcase: int
    ids: Integers
    values: Floats
    """A plate's height, σx, σy and τ at each of two fibres; a beam's four stresses at end A; else one value."""
    grids: Integers
    """Each element's first grid point, or 0 where the file does not give it."""
    lines: Integers | None = None
    material_axes: bool = False

    def refuse(self, faulty: ArrayLike, cause: str, **columns: NDArray[np.generic]) -> None:
        """Raise for the first faulty element. `cause` may name entries of the `columns`."""
        for row in np.flatnonzero(faulty):
            line = "" if self.lines is None else f"line {self.lines[row]}, "
            raise InputError(
                cause.format(**{name: column[row] for name, column in columns.items()}),
                file=self.file,
                place=f"{line}subcase {self.subcase}, element {self.ids[row]}",
            )


@frozen(eq=False)
class Solution:
    """Stresses in the model's units and order, with NaN where the results have none."""

    subcases: tuple[int, ...]
    plate_stress: Floats
    """(subcases, plates, 3) at mid-plane, in element axes."""
    axial: Floats
    bounded: NDArray[np.bool_]
    """The beams whose axial stress cannot be separated from bending, and is taken as their largest stress."""


def match(model: Model, blocks: Iterable[Block], subcases: tuple[int, ...]) -> Solution:
    """Put the results of these subcases on the model's elements, refusing any that are not theirs."""
    plates = np.full((len(subcases), len(model.plates.ids), 3), np.nan)
    axial = np.full((len(subcases), len(model.bars.ids)), np.nan)
    bound, from_force = axial.copy(), axial.copy()
    sections = [model.properties[number] for number in model.bars.property.tolist()]
    weights = np.reshape([section.axial_weights for section in sections], (-1, 4))
    for block in blocks:
        if model.subcases and block.subcase not in model.subcases:
            cause = f"{model.path.name} has no subcase {block.subcase}, {_OTHER_MODEL}"
            raise InputError(cause, file=block.file)
        if block.subcase not in subcases:
            continue
        case = subcases.index(block.subcase)
        is_plate = block.kind in ("quadrilateral", "triangle")
        rows = _rows(block, model, model.plates if is_plate else model.bars)
        if is_plate:
            _store(block, plates[case], rows, _in_element_axes(block, model, rows))
        elif block.kind == "beam force":
            _store(block, from_force[case], rows, block.values[:, 0] / model.area[rows])
        elif block.kind == "beam":
            largest = np.take_along_axis(block.values, np.abs(block.values).argmax(axis=1)[:, None], axis=1)
            _store(block, bound[case], rows, largest[:, 0])
            axial[case, rows] = (block.values * weights[rows]).sum(axis=1)
        else:
            _store(block, axial[case], rows, block.values[:, 0])
    axial = np.where(np.isnan(from_force), axial, from_force)
    bounded = np.isnan(axial) & ~np.isnan(bound)
    return Solution(subcases, plates, np.where(bounded, bound, axial), bounded.any(axis=0))


def _rows(block: Block, model: Model, elements: Elements) -> Integers:
    name = model.path.name.replace("{", "{{").replace("}", "}}")
    block.refuse(~np.isfinite(block.values).all(axis=1), "its result is not a finite number")
    of_kind = elements.ids[np.isin(elements.card, _CARDS[block.kind])]
    block.refuse(~np.isin(block.ids, of_kind), f"{name} has no such {_CARDS[block.kind][0]}, {_OTHER_MODEL}")
    rows = np.searchsorted(elements.ids, block.ids)
    grids = model.grids[elements.nodes[rows, 0]]
    block.refuse(
        (block.grids != 0) & (block.grids != grids),
        f"it starts at GRID {{found}}, but in {name} at {{wanted}}, {_OTHER_MODEL}",
        found=block.grids,
        wanted=grids,
    )
    return rows


def _store(block: Block, target: Floats, rows: Integers, values: Floats) -> None:
    """Store values. A result may be given twice, as in an F06 and an OP2 of one run, only if it is the same."""
    earlier = target[rows]
    target[rows] = values
    tolerance = 1e-4 * np.abs(np.nan_to_num(values)).max(initial=0)
    differs = (np.abs(earlier - values) > tolerance) | (np.abs(target[rows] - values) > tolerance)
    block.refuse(differs.any(axis=tuple(range(1, differs.ndim))), "it has two different results")


def _in_element_axes(block: Block, model: Model, rows: Integers) -> Floats:
    stress = _mid_plane(block, model, rows)
    if not block.material_axes:
        return stress
    material = model.material_axis[rows]
    block.refuse(
        np.isnan(material).any(axis=1),
        "its MCID is not rectangular, or is normal to it; give results in element axes (the OP2, or no OMID)",
    )
    cos = np.einsum("ni,ni->n", material, model.x_axis[rows])
    sin = np.einsum("ni,ni->n", np.cross(model.x_axis[rows], material), model.normal[rows])
    return rotated_stress(stress, cos, sin)


def _mid_plane(block: Block, model: Model, rows: Integers) -> Floats:
    lower, upper = block.values[:, :4], block.values[:, 4:]
    apart = upper[:, 0] - lower[:, 0]
    at_faces = [number for number, section in model.properties.items() if section.surface_fibres]
    thickness = model.thickness[rows]
    block.refuse(
        np.isin(model.plates.property[rows], at_faces)
        & (apart != 0)
        & (np.abs(np.abs(apart) - thickness) > _THICKNESS_TOLERANCE * thickness),
        f"its fibres are {{found:g}} apart, but the model's thickness is {{wanted:g}}, {_OTHER_MODEL}",
        found=np.abs(apart),
        wanted=thickness,
    )
    block.refuse(
        (apart == 0) & (lower[:, 0] != 0), "its two fibres coincide, so they give no mid-plane stress"
    )
    return mid_plane_stress(lower, upper)

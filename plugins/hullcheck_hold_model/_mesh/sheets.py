"""Gives the elements of a transverse plane their thicknesses and stiffeners."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any, Generic, TypeVar

import numpy as np
from attrs import frozen

from hullcheck import Floats, InputError
from hullcheck.structure import BulkheadPlate, Sheet, Web
from hullcheck_hold_model._mesh.elements import Elements, in_plane, sheet_bars, sheet_shells
from hullcheck_hold_model._mesh.plane import Edge, Flags, Indices, Y, Z, sides, unordered
from hullcheck_hold_model._mesh.plating import Plating
from hullcheck_hold_model._mesh.quads import Patch

_AXES = {"vertical": (Z,), "horizontal": (Y,), "both": (Y, Z)}
SheetKind = TypeVar("SheetKind", bound=Sheet, covariant=True)


@frozen(eq=False)
class Entry(Generic[SheetKind]):
    """A sheet of the ship file, with its place there, its member and the way that its stiffeners run."""

    name: str
    sheet: SheetKind
    member: str
    direction: str


def too_small(typed: Any, name: str) -> InputError:
    """The error for an entry that has no element, and so would be missing from the model."""
    cause = "is too small for the mesh; make it larger, or lower `hold_model.element_size`"
    return typed.refusal(name, cause)


def least_gap(sheet: Sheet, plating: Plating) -> float:
    """How close the mesh lines that carry a sheet's stiffeners may be, in m."""
    return 0.97 * sheet.stiffener_spacing / 1000 if sheet.stiffener_spacing else 0.8 * plating.spacing


def depth_of(patch: Patch, space: str) -> Floats:
    """The size along y and z of a web in this kind of space, with its length as infinite."""
    crossing = space == "stool" and any(y == 0 for element in patch.elements for y, _ in element)
    extent = patch.extent * (np.inf if space == "double_bottom" else 1 + crossing, 1)
    return np.where(extent == extent.min(), extent, np.inf)


def centres(patch: Patch) -> np.ndarray:
    return np.array([np.mean(element, axis=0) for element in patch.elements])


def owners(zones: Sequence[Web | BulkheadPlate], candidates: Flags, points: Floats) -> Indices:
    """For each [y, z] point, the last of the candidates that covers it; in a hairline gap, the nearest."""
    outside = np.where(candidates[:, None], [zone.distance(points) for zone in zones], np.inf)
    return len(zones) - 1 - outside[::-1].argmin(axis=0)


def clothe(
    patch: Patch,
    entries: Sequence[Entry[Sheet]],
    owner: Indices,
    plating: Plating,
    taken: set[Edge],
    *,
    web: int = -1,
    side: float = 0.0,
    depth: Iterable[float] = (np.inf, np.inf),
) -> Iterator[Elements]:
    """The shells and stiffeners of a patch whose elements belong to `entries[owner]`.

    `taken` holds the edges that have plating or a bar already, and gains those that get one.
    `depth` is the web's size along y and z.
    """
    for number in np.unique(owner):
        entry = entries[number]
        elements = [patch.elements[row] for row in np.flatnonzero(owner == number)]
        corners = in_plane(elements, 4)
        yield sheet_shells(corners, entry.sheet, entry.name, entry.member, web=web, depth=(np.inf, *depth))
        if entry.sheet.stiffener:
            own = {unordered(edge) for element in elements for edge in sides(element)}
            edges = _stiffened(patch, entry, plating, own - taken)
            taken.update(edges)
            yield sheet_bars(in_plane(edges, 2), entry.sheet, entry.name, "stiffener", side)


def _stiffened(patch: Patch, entry: Entry[Sheet], plating: Plating, free: Collection[Edge]) -> list[Edge]:
    gap, in_line = least_gap(entry.sheet, plating), entry.sheet.stiffener_spacing is None
    return [
        edge
        for axis in _AXES[entry.direction]
        for edge in patch.stiffeners(axis, gap, in_line)
        if edge in free
    ]

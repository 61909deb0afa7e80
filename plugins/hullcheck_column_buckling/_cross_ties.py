"""Finds the cross-ties in a model, and the mean stress along each."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np

from hullcheck import Floats, InputError, Profile
from hullcheck.stresses import Stresses, ThicknessDeduction
from hullcheck.structure import Part, Structure
from hullcheck_column_buckling._columns import Column, cross_tie_section, plate_geometry
from hullcheck_column_buckling._inputs import TypedTie

_SAME_PLACE = 0.05
"""In m."""


def described_ties(structure: Structure, model: Stresses, deduction: ThicknessDeduction) -> Iterator[Column]:
    """The cross-ties of the structure.

    Their elements are found by position, so this also works in an imported mesh.
    """
    groups: list[list[int]] = []
    for number, part in enumerate(structure.parts):
        if part.kind == "cross_tie":
            # Entries that touch end to end are strakes of one cross-tie.
            touching = [
                group for group in groups if any(_touch(part, structure.parts[each]) for each in group)
            ]
            groups = [group for group in groups if group not in touching] + [[*chain(*touching), number]]
    for numbers in groups:
        yield _described(sorted(numbers), structure, model, float(deduction.of("web_frame", np.inf)))


def typed_ties(ties: Sequence[TypedTie], model: Stresses, deduction: ThicknessDeduction) -> Iterator[Column]:
    plates, loss = model.plates, float(deduction.of("web_frame", np.inf))
    for tie in ties:
        if unknown := sorted({*tie.elements} - {*plates.ids.tolist()}):
            cause = f"{model.source} has no plate element {unknown[0]}"
            raise InputError(cause, place=f"column_buckling.cross_tie '{tie.name}'.elements")
        rows = np.flatnonzero(np.isin(plates.ids, tie.elements))
        weights = None if model.nodes is None else plate_geometry(model)[2][rows]
        yield Column(
            kind="cross_tie",
            name=tie.name,
            parts=(),
            section=cross_tie_section(tie.depth, tie.thickness, tie.face_plate, loss),
            length=tie.length,
            yield_stress=tie.yield_stress,
            compression=-np.average(plates.stress[:, rows, 0], axis=1, weights=weights)[None],
            elements=np.array(tie.elements[:1]),
        )


def _touch(one: Part, other: Part) -> bool:
    return all(
        a[0] <= b[1] + _SAME_PLACE and b[0] <= a[1] + _SAME_PLACE
        for a, b in ((one.y, other.y), (one.z, other.z))
    )


def _described(numbers: Sequence[int], structure: Structure, model: Stresses, loss: float) -> Column:
    """The thinnest of its strakes is used for its whole length."""
    parts = [structure.parts[number] for number in numbers]
    y, z = (
        (min(ends[0] for ends in listed), max(ends[1] for ends in listed))
        for listed in zip(*((each.y, each.z) for each in parts), strict=True)
    )
    attached = {number: part for number, part in enumerate(structure.parts) if part.on in numbers}
    profiles = [part.profile for part in attached.values() if part.kind == "face_plate" and part.profile]
    bars, heights = structure.stiffeners, defaultdict[int, list[Any]](list)
    for row in np.flatnonzero(np.isin(bars.part, list(attached)) & (np.abs(bars.axis[:, 1]) > 0.5)):
        heights[round(1000 * (bars.centre[row, 2] - np.mean(z)))].append(attached[bars.part[row]].profile)
    section = cross_tie_section(
        1000 * (z[1] - z[0]),
        min(part.thickness or 0.0 for part in parts),
        min(profiles, key=lambda profile: profile.inertia),
        loss,
        [(min(listed, key=lambda profile: profile.area), height) for height, listed in heights.items()],
    )
    central = any(
        (part.span or 0.0) > 1500 * (part.y[1] - part.y[0]) for part in parts if part.y[0] < _SAME_PLACE
    )
    length = max(*(part.span or 0.0 for part in parts), 1000 * (y[1] - y[0]) * (2 if central else 1))
    compression, elements = _at_each_frame(model, y, z)
    return Column(
        kind="cross_tie",
        name=parts[0].name,
        parts=(*numbers, *(number for number, part in attached.items() if part.kind == "face_plate")),
        section=section,
        length=length,
        yield_stress=min(part.yield_stress or 0.0 for part in parts),
        compression=compression,
        elements=elements,
    )


def _bars_across(model: Stresses, low: Floats, high: Floats) -> tuple[np.ndarray, Floats, Floats]:
    """The bars of a known profile that run across the ship within a box: rows, ends and volumes in m³."""
    assert model.nodes is not None
    bars = model.bars
    near = _within(model.nodes, low, high)
    rows = np.flatnonzero((near[bars.ends] & (bars.ends >= 0)).all(axis=1))
    ends = model.nodes[bars.ends[rows]]
    run = np.abs(ends[:, 1] - ends[:, 0])
    names, which = np.unique(bars.profile[rows], return_inverse=True)
    volumes = np.array([_area(name) for name in names.tolist()])[which] / 1e6 * run[:, 1]
    kept = (run[:, 1] > 2 * run[:, 2]) & ~np.isnan(volumes)
    return rows[kept], ends[kept], volumes[kept]


def _within(points: Floats, low: Floats, high: Floats) -> np.ndarray:
    return np.asarray(((points > low - _SAME_PLACE) & (points < high + _SAME_PLACE)).all(axis=-1))


def _area(designation: str) -> float:
    try:
        return Profile.parse(designation).area
    except (ValueError, InputError):
        return np.nan


def _at_each_frame(
    model: Stresses, y: tuple[float, float], z: tuple[float, float]
) -> tuple[np.ndarray, np.ndarray]:
    """The mean compression of the web and its bars at each frame and on each side of the ship, and an element there."""
    plates, cases = model.plates, len(model.cases)
    if model.nodes is None:
        return np.full((1, cases), np.nan), np.array([-1])
    corners, normal, area = plate_geometry(model)
    along, across, up = corners.mean(axis=1).T
    own = plates.assessed & (np.abs(normal[:, 0]) > 0.99) & (plates.member == "web_frame")
    own &= (y[0] < np.abs(across)) & (np.abs(across) < y[1]) & (z[0] < up) & (up < z[1])
    if not own.any():
        return np.full((1, cases), np.nan), np.array([-1])
    rows = np.flatnonzero(own)
    frames = np.cumsum(np.diff(np.sort(along[rows]), prepend=-np.inf) > _SAME_PLACE)[
        np.argsort(np.argsort(along[rows]))
    ]
    copies = 2 * frames + (across[rows] < 0)
    middle = np.hypot(np.abs(across) - (np.mean(y) if y[0] > _SAME_PLACE else 0), up - np.mean(z))
    means, ids = [], []
    bars, ends, volumes = _bars_across(model, corners[rows].min(axis=(0, 1)), corners[rows].max(axis=(0, 1)))
    for copy in np.unique(copies):
        each = rows[copies == copy]
        inside = _within(ends, corners[each].min(axis=(0, 1)), corners[each].max(axis=(0, 1))).all(axis=1)
        stress = np.hstack([plates.stress[:, each, 0], model.bars.axial[:, bars[inside]]])
        weights = np.append(area[each] * plates.thickness[each] / 1000, volumes[inside])
        means.append(-np.average(stress, axis=1, weights=weights))
        ids.append(plates.ids[each[middle[each].argmin()]])
    return np.array(means), np.array(ids)

"""Finds the corrugations in a mesh. A column is one web with half of the flange on each side (UR S35 3/2.5.1)."""

from collections.abc import Iterator

import numpy as np
import scipy

from hullcheck import MEMBERS, Floats, Text
from hullcheck.stresses import Stresses, ThicknessDeduction, plate_axes
from hullcheck_column_buckling._columns import Column, ColumnSection, plate_geometry

_LEVELS = 4
"""The stress is averaged over this many lengths of a corrugation, and the greatest mean is taken."""


def corrugations(model: Stresses, deduction: ThicknessDeduction) -> Iterator[Column]:
    """Those that are assessed. The model must have a mesh."""
    plates, geometry = model.plates, plate_geometry(model)
    for member in np.unique(plates.member[plates.corrugated]).tolist():
        rows = np.flatnonzero(plates.corrugated & (plates.member == member))
        for bulkhead in _connected(plates.corners[rows]):
            for span in _spans(model, rows[bulkhead], geometry):
                yield from _units(model, span, geometry, float(deduction.of(member)))


def _fold(normal: Floats, area: Floats) -> Floats:
    """The folds run in the one direction that no normal has."""
    return np.linalg.eigh((normal.T * area) @ normal)[1][:, 0]


def _spans(model: Stresses, rows: np.ndarray, geometry: tuple[Floats, Floats, Floats]) -> list[np.ndarray]:
    """Corrugations that run along the ship span between the web frames and bulkheads that hold their whole height."""
    corners, normal, area = geometry
    if abs(_fold(normal[rows], area[rows])[0]) < 0.9:
        return [rows]
    assert model.nodes is not None
    nodes = np.unique(model.plates.corners[rows])
    nodes = nodes[nodes >= 0]
    held = np.isin(nodes, model.plates.corners[np.abs(normal[:, 0]) > 0.9])
    x, z = model.nodes[nodes, 0].round(2), model.nodes[nodes, 2]
    supports = [
        at for at in np.unique(x[held]) if held[x == at].all() and np.ptp(z[x == at]) > 0.99 * np.ptp(z)
    ]
    bay = np.searchsorted(supports, corners[rows, :, 0].mean(axis=1))
    return [rows[bay == each] for each in np.unique(bay)]


def _connected(corners: np.ndarray) -> Iterator[np.ndarray]:
    element, corner = np.nonzero(corners >= 0)
    links = scipy.sparse.coo_array((np.ones(len(element)), (element, corners[element, corner])))
    count, group = scipy.sparse.csgraph.connected_components(links @ links.T, directed=False)
    return (np.flatnonzero(group == each) for each in range(count))


def _units(
    model: Stresses, rows: np.ndarray, geometry: tuple[Floats, Floats, Floats], loss: float
) -> Iterator[Column]:
    plates, (corners, normal, area) = model.plates, (each[rows] for each in geometry)
    centres = corners.mean(axis=1)
    fold = _fold(normal, area)
    # A bulkhead faces along or across the ship.
    facing = np.eye(3)[0 if plates.member[rows[0]] != "longitudinal_bulkhead" else 1]
    across, depth, along = centres @ np.cross(fold, facing), corners @ facing, corners @ fold
    first, second = (axis @ fold for axis in plate_axes(normal))
    sx, sy, txy = np.moveaxis(plates.stress[:, rows], -1, 0)
    stress = sx * first**2 + sy * second**2 + 2 * txy * first * second

    is_web, order = np.abs(normal @ facing) < 0.95, np.argsort(across, kind="stable")
    flat = np.cumsum(np.diff(is_web[order], prepend=~is_web[order][:1]))[np.argsort(order)]
    for web in np.unique(flat[is_web]):
        own = np.flatnonzero(np.abs(flat - web) <= 1)
        if not plates.assessed[rows[own]].any():
            continue
        weight, thickness = area[own] * np.where(is_web[own], 1.0, 0.5), plates.thickness[rows[own]]
        length = float(np.ptp(along[own]))
        level = np.minimum(
            (along[own].mean(axis=1) - along[own].min()) / length * _LEVELS, _LEVELS - 1
        ).astype(int)
        lengths = [level == each for each in np.unique(level)]
        means = [-np.average(stress[:, own[at]], axis=1, weights=(weight * thickness)[at]) for at in lengths]
        ids = np.array([plates.ids[rows[own[at][is_web[own[at]].argmax()]]] for at in lengths])
        parts = tuple(number for number in np.unique(plates.part[rows[own]]).tolist() if number >= 0)
        yield Column(
            kind="corrugation",
            name=MEMBERS.get(plates.member[rows[0]], Text("Corrugated bulkhead")),
            parts=parts,
            section=_section(1000 * depth[own], 1000 * weight / length, float(thickness.min()), loss),
            length=1000 * length,
            yield_stress=float(plates.yield_stress[rows[own]].min()),
            compression=np.array(means),
            elements=ids,
        )


def _section(depth: Floats, girth: Floats, thickness: float, loss: float) -> ColumnSection:
    """From the depths of each element's corners and its share of the girth, all at the least thickness."""
    middle, net = depth.mean(axis=1), max(thickness - loss, 0.01)
    spread = (middle - np.average(middle, weights=girth)) ** 2 + np.ptp(depth, axis=1) ** 2 / 12
    return ColumnSection(
        gross_area=thickness * girth.sum(), area=net * girth.sum(), inertia=net * float(girth @ spread)
    )

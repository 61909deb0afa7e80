"""Each copy of each opening, with the plates that stand for it, for the buckling check."""

from collections.abc import Iterator

import numpy as np

from hullcheck.stresses import WebOpening
from hullcheck.structure import Opening, Structure
from hullcheck_hold_model._holds import Holds
from hullcheck_hold_model._mesh.bulkheads import PlaneBulkhead
from hullcheck_hold_model._mesh.hold import Mesh
from hullcheck_hold_model._mesh.local import in_way_of
from hullcheck_hold_model._mesh.plane import Flags


def web_openings(structure: Structure, holds: Holds, mesh: Mesh) -> Iterator[WebOpening]:
    assert structure.transverse
    numbers = [number for number, part in enumerate(structure.parts) if part.kind == "opening"]
    x, y, _ = mesh.shells.corners.mean(axis=1).T
    for number, (_, opening) in zip(numbers, structure.transverse.single_openings, strict=True):
        rows, along, places = in_way_of(opening, mesh.shells, mesh.frames, holds.bounds[1:3])
        stations = places if along == 0 else mesh.frames
        if opening.member == "bulkhead_stringer":
            stations = np.array([_in_stringer(opening, each, mesh, rows) for each in mesh.bulkheads])
        station = np.abs(x[:, None] - stations).argmin(axis=1)
        side = np.where(y < -1e-6, -1, 1)
        for at, towards in sorted(set(zip(station[rows].tolist(), side[rows].tolist(), strict=True))):
            plates = np.flatnonzero(rows & (station == at) & (side == towards))
            centre = np.array([stations[at], towards * opening.at[0], opening.at[1]])
            if opening.member == "bulkhead_stringer":
                centre[3 - along] = mesh.shells.corners[plates, :, 3 - along].mean()
            yield WebOpening(
                part=number,
                centre=centre,
                along=np.eye(3)[along],
                length=opening.length,
                height=opening.height,
                plates=plates,
            )


def _in_stringer(opening: Opening, bulkhead: PlaneBulkhead, mesh: Mesh, rows: Flags) -> float:
    """The x of an opening's centre in a stringer of this bulkhead."""
    offsets = np.abs(mesh.shells.corners[rows, :, 0] - bulkhead.x)
    depth = offsets[offsets <= np.ptp(bulkhead.extent) + 1e-3].max(initial=0)
    return bulkhead.x + bulkhead.side * (opening.offset / 1000 if opening.offset else depth / 2)

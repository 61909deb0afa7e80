"""Plate panels found in a mesh, with the stresses, stiffener and pressure of each."""

import re

import attrs
import numpy as np

from hullcheck._model.units import Floats
from hullcheck.stresses._axes import dot, plate_axes, turning, unit
from hullcheck.stresses._elements import Bars, Flags, Integers, Names, Stresses
from hullcheck.stresses._openings import OpeningPanels, opening_panels
from hullcheck.stresses._outlines import Outlines, outlines
from hullcheck.stresses._topology import Groups, Topology, topology

# A mean over the whole of a very long field would hide the stress at its ends, where a corrugation
# buckles. Such a field is read in stretches of about two buckles, each with the field's full size.
_LONG = 8.0
_STRETCH = 2.0
_MM = 1000.0


@attrs.frozen(eq=False, kw_only=True)
class MeshPanels:
    """Panels as columns. x runs along the length, which is never below the breadth."""

    ids: Integers
    """The lowest element id in the panel."""
    member: Names
    """The member that it is part of."""
    length: Floats
    """Its longer side, mm."""
    breadth: Floats
    """Its shorter side, mm."""
    thickness: Floats
    """The least thickness in the panel, mm. The stresses are the mean forces divided by this thickness."""
    yield_stress: Floats
    """The least yield stress in the panel."""
    stiffener: Names
    """The lightest profile on the long edges, flat bars first. Empty if there is none or it is not known."""
    stiffened: Flags
    """Whether a bar runs along a long edge."""
    double_skin: Floats
    """As in `Plates`; NaN where the panel's elements differ."""
    centre: Floats
    """(panels, 3), m."""
    top: Floats
    """Height of the highest corner, m."""
    rectangular: Flags
    """Whether it is a rectangle. If not, the breadth is the diameter of the largest circle within it."""
    free_edge: Flags
    """Whether part of the outline has neither a stiffener nor another plate to hold it."""
    compression_x: Floats
    """(cases, panels, 2): compression along the length, at the two long edges. NaN is no result."""
    compression_y: Floats
    """(cases, panels, 2): compression across the breadth, at the two short edges."""
    shear: Floats
    """(cases, panels): the shear stress."""
    pressure: Floats | None
    """(cases, panels), kN/m²: negative on the stiffener's side, else positive."""
    of_plate: Integers
    """Each plate's panel, or −1."""
    part: Integers = attrs.field(default=attrs.Factory(lambda self: np.full(len(self), -1), takes_self=True))
    """That of the element in `ids`, as in `Plates`."""
    openings: OpeningPanels | None = None
    """The plating beside `Stresses.openings`. The panels themselves have their real thickness."""

    def __len__(self) -> int:
        return len(self.ids)


def find_panels(stresses: Stresses) -> MeshPanels:
    """The panels between stiffeners, primary members and folds that hold an assessed plate.

    Raises ValueError if there is no mesh of plates.
    """
    plates = stresses.plates
    if not len(plates):
        raise ValueError(f"{stresses.source} has no plates")
    mesh = topology(stresses)
    outline = outlines(mesh)
    panels, whole = _stretches(mesh, outline, plates.corrugated)
    field = outline.fields.of_row[panels.first]
    stiffener, stiffened, web_direction = _stiffeners(mesh, outline, stresses.bars)
    openings, pierced = opening_panels(stresses, mesh, outline)
    # A panel with an opening spreads its forces over a whole plate. One beside it keeps the higher stress.
    carrying = np.where(pierced, plates.thickness, plates.solid_thickness)
    thickness = panels.min(plates.solid_thickness)

    found = _panel_stresses(plates.stress, carrying / thickness[panels.of_row], mesh, outline, panels, whole)

    pressure = None
    if plates.pressure is not None:
        towards = web_direction[field]
        known = np.abs(dot(towards, mesh.normal[panels.first])) > 0.1
        towards = np.where(known[:, None], towards, mesh.normal[panels.first])
        pressure = panels.mean(plates.pressure * np.sign(dot(mesh.normal, towards[panels.of_row])), mesh.area)
        pressure = np.where(known, pressure, np.abs(pressure))

    keep = panels.any(plates.assessed)
    # A plate that is not assessed may have no member or steel to give its panel.
    leader = panels.min(np.where(plates.assessed, np.arange(len(plates)), np.inf))[keep].astype(np.int64)
    skin = panels.min(plates.double_skin)
    ids, by_id = panels.min(plates.ids.astype(float)).astype(np.int64)[keep], np.argsort(plates.ids)
    return MeshPanels(
        ids=ids,
        openings=openings,
        part=plates.part[by_id[np.searchsorted(plates.ids, ids, sorter=by_id)]],
        member=plates.member[leader],
        length=_MM * outline.length[field][keep],
        breadth=_MM * outline.breadth[field][keep],
        thickness=thickness[keep],
        yield_stress=panels.min(np.where(plates.assessed, plates.yield_stress, np.inf))[keep],
        stiffener=stiffener[field[keep]],
        stiffened=stiffened[field[keep]],
        double_skin=np.where(skin == panels.max(plates.double_skin), skin, np.nan)[keep],
        centre=panels.mean(mesh.centre.T, mesh.area).T[keep],
        top=panels.max(mesh.points[..., 2].max(axis=1))[keep],
        rectangular=outline.rectangular[field[keep]],
        free_edge=outline.free_edge[field[keep]],
        compression_x=found[..., 0:2].compress(keep, axis=1),
        compression_y=found[..., 2:4].compress(keep, axis=1),
        shear=found[..., 4].compress(keep, axis=1),
        pressure=None if pressure is None else pressure[:, keep],
        of_plate=np.where(keep, np.cumsum(keep) - 1, -1)[panels.of_row],
    )


def _stretches(mesh: Topology, outline: Outlines, corrugated: Flags) -> tuple[Groups, Flags]:
    """The plates of each panel, and whether the panel is a whole field."""
    fields = outline.fields
    aspect = outline.length / outline.breadth
    long = (aspect > _LONG * (1 + 1e-9)) | fields.any(corrugated)
    count = np.where(long, np.ceil(aspect / _STRETCH - 1e-9), 1).astype(np.int64)
    along = outline.along.take(fields.of_row, axis=0)
    start, end = (
        fields.min(outline.reach[0, 0])[fields.of_row],
        fields.max(outline.reach[0, 1])[fields.of_row],
    )
    # A row of elements on the line between two stretches goes to one of them whole, whatever the rounding.
    share = (dot(mesh.centre, along) - start) / (end - start) + 1e-9
    stretch = (share * count[fields.of_row]).astype(np.int64)
    panels = Groups(fields.of_row * (count.max() + 1) + stretch)
    return panels, count[fields.of_row[panels.first]] == 1


def _panel_stresses(
    stress: Floats, factor: Floats, mesh: Topology, outline: Outlines, panels: Groups, whole: Flags
) -> Floats:
    """(cases, panels, 5): `compression_x` and `compression_y` at their two edges, and the shear.

    They are sums of the plates' stresses times `factor`, with weights that are the same in every case.
    """
    from scipy.sparse import csc_array  # Here, so that the command starts quickly.

    along, across = (axis.take(outline.fields.of_row, axis=0) for axis in (outline.along, outline.across))
    own_along = unit(along - dot(along, mesh.normal)[:, None] * mesh.normal)
    own_across = np.cross(mesh.normal, own_along)
    own_across *= np.where(dot(own_across, across) < 0, -1, 1)[:, None]
    turned = turning(plate_axes(mesh.normal), (own_along, own_across))
    with np.errstate(invalid="ignore"):
        mean = factor * mesh.area / panels.sum(mesh.area)[panels.of_row]
    weights = np.empty((5, 3, len(mean)))
    for row, axis, reach, graded in (0, across, outline.reach[1], True), (2, along, outline.reach[0], whole):
        rise = _rise(mesh, panels, axis, reach, graded)
        weights[row], weights[row + 1] = (
            turned[row // 2] * (mean * (side * rise - 1)) for side in (0.5, -0.5)
        )
    weights[4] = turned[2] * mean
    count, shape = len(mean), (len(panels), len(mean))
    found = np.zeros((5, len(panels), len(stress)))
    for component in range(3):
        given = np.ascontiguousarray(stress[..., component].T)
        for total, own in zip(found, weights[:, component], strict=True):
            total += csc_array((own, panels.of_row, np.arange(count + 1)), shape) @ given
    return found.transpose(2, 1, 0)


def _rise(mesh: Topology, panels: Groups, axis: Floats, reach: Floats, graded: Flags | bool) -> Floats:
    """Weights whose mean with the plates' stresses is the rise, from edge to edge, of the line that fits them best."""
    extent = panels.max(reach[1]) - panels.min(reach[0])
    position = dot(mesh.centre, axis)
    offset = position - panels.mean(position, mesh.area)[panels.of_row]
    variance = panels.mean(offset**2, mesh.area)
    # A single row of elements shows no gradient, however its centres are scattered.
    graded = graded & (variance > (0.2 * extent) ** 2)
    return offset * np.where(graded, extent / np.where(graded, variance, 1), 0)[panels.of_row]


def _stiffeners(mesh: Topology, outline: Outlines, bars: Bars) -> tuple[Names, Flags, Floats]:
    """Each field's lightest bar on a long edge: its profile, whether there is one, and its side."""
    # Like profiles stand in runs, so only the first of each run is read.
    starts = np.flatnonzero(np.append(True, bars.profile[1:] != bars.profile[:-1])[: len(bars)])
    profiles = bars.profile[starts].tolist()
    weights = {name: _weight(name) for name in set(profiles)}
    each = np.repeat([weights[name] for name in profiles], np.diff(starts, append=len(bars)))
    lightest_first = np.argsort(each, kind="stable")
    none = len(bars)
    rank_at_edge = np.full(mesh.edge.max() + 2, none)
    np.minimum.at(rank_at_edge, mesh.bar_edge[lightest_first], np.arange(none))

    sides = np.flatnonzero(outline.border)
    field = outline.fields.of_row[sides // 4]
    direction = unit(mesh.end.take(sides, axis=0) - mesh.start.take(sides, axis=0))
    long_edge = np.abs(dot(direction, outline.along.take(field, axis=0))) > np.sqrt(0.5)
    rank = np.full(len(outline.fields), none)
    np.minimum.at(rank, field[long_edge], rank_at_edge[mesh.edge[sides[long_edge]]])
    bar = np.append(lightest_first, none)[rank]
    return (
        np.append(bars.profile, "")[bar],
        bar < none,
        unit(np.vstack([bars.web_direction, np.zeros(3)])[bar]),
    )


def _weight(designation: str) -> float:
    """Orders profiles: those not known, then flat bars and bulbs by area, then flanged ones by area."""
    parts = re.findall(r"(\d+\.?\d*)\s*[x×*]\s*(\d+\.?\d*)", designation.lower())
    return 1e9 * len(parts) + sum(float(width) * float(thickness) for width, thickness in parts)

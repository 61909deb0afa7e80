"""The strakes and longitudinals of a section, and the panels between their supports."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
import shapely
from attrs import frozen

from hullcheck._model.members import MEMBERS
from hullcheck._model.section import Plate, Section
from hullcheck._model.text import Text
from hullcheck._model.units import Floats
from hullcheck.mechanics import sections
from hullcheck.mechanics.sections._geometry import chord_ends
from hullcheck.mechanics.sections._network import components
from hullcheck.structure._cells import snapped_joints
from hullcheck.structure._columns import profile_sizes
from hullcheck.structure._parts import SECTION, PartList

Record: TypeAlias = dict[str, Any]

_FLAT = math.cos(math.radians(30))
"""A knuckle of 30° or less does not support the plating."""
_AT_JOINT = 0.02
"""A longitudinal this close to a joint, in m, stands on it."""


@frozen(eq=False)
class _Piece:
    """The stretch of one plate between two nodes. A node is a joint, or a longitudinal between joints."""

    number: int
    plate: Plate
    distance: tuple[float, float]
    nodes: tuple[int, int]
    points: Floats
    """Its start, its middle and its end."""
    outward: Floats
    """At each end, the unit vector that carries on past it."""

    @property
    def width(self) -> float:
        return 1000 * (self.distance[1] - self.distance[0])


@frozen(eq=False)
class _Field:
    """Pieces that are joined with no support between them."""

    number: int
    breadth: float
    edges: list[Floats]
    free_edge: bool


def lay_out(
    section: Section, net: sections.Network, parts: PartList, named: bool
) -> tuple[list[Record], list[Record]]:
    """Adds the parts, and returns the panels and the stiffeners. If `named`, each name begins with the section's."""
    bars = sections.longitudinals(section)
    pieces, feet, knuckles = _pieces(section, net, bars)
    at_node: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for row, piece in enumerate(pieces):
        for end, node in enumerate(piece.nodes):
            at_node[node].append((row, end))
    stiffened = {*feet, *knuckles}
    fields = _fields(pieces, at_node, stiffened, lambda one, other: True)
    flats = _fields(pieces, at_node, stiffened, lambda one, other: bool(one.radius) == bool(other.radius))
    strakes = [_add_strake(section, number, net, parts, named) for number in range(len(section.plates))]
    span = section.frame_spacing or np.nan
    panels = [
        _on_plate(section, piece.number, np.mean(piece.distance), piece.points)
        | {
            "part": strakes[piece.number],
            "panel": field.number,
            "breadth": field.breadth,
            "flat_breadth": flat.breadth,
            "length": span,
            "radius": 1000 * (piece.plate.radius or np.inf),
            "yield_stress": piece.plate.yield_stress,
            "free_edge": field.free_edge,
            "distance": piece.distance,
            "edges": field.edges,
        }
        for piece, field, flat in zip(pieces, fields, flats, strict=True)
    ]
    stiffeners = []
    for row, (number, profile) in enumerate(zip(bars.plate.tolist(), bars.profile, strict=True)):
        beside = _beside(at_node[feet[row]], pieces, bars.direction[row])
        breadths = [0.0 if each is None else flats[each].breadth for each in beside]
        plate, strake = section.plates[number], parts[strakes[number]]
        part = parts.add(
            shapely.Point(bars.foot[row]),
            name=Text(
                "{strake}, longitudinal {number}",
                strake=strake.name,
                number=row - int(np.searchsorted(bars.plate, number)) + 1,
            ),
            kind="stiffener",
            member="longitudinal_beam",
            entry=SECTION,
            key="stiffener",
            origin=plate.origin,
            profile=profile,
            yield_stress=float(bars.yield_stress[row]),
            on=strakes[number],
            supports=("web_frame",),
        )
        stiffeners.append(
            _on_plate(section, number, bars.distance[row], bars.foot[[row] * 3])
            | profile_sizes(profile)
            | {
                "part": part,
                "axis": (1.0, 0.0, 0.0),
                "distance": bars.distance[row],
                "profile": profile.name,
                "kind": profile.kind,
                "yield_stress": bars.yield_stress[row],
                "plate_yield_stress": plate.yield_stress,
                "span": span,
                "spacing": sum(breadths) / 2,
                "widest": max(breadths),
                "panels": [-1 if each is None else fields[each].number for each in beside],
            }
        )
    return panels, stiffeners


def corrugation_beams(section: Section, parts: PartList) -> list[Record]:
    """A row for each flange of the horizontal corrugations, with one web. It spans from web frame to web frame."""
    rows = []
    for number, plate in enumerate(section.plates):
        if not (folds := plate.folds):
            continue
        for ends in folds.knuckles.reshape(-1, 2):
            points = sections.point_on(plate, [ends[0], ends.mean(), ends[1]])
            rows.append(
                _on_plate(section, number, ends.mean(), points)
                | {
                    "part": parts.first + number,
                    "axis": (1.0, 0.0, 0.0),
                    "distance": ends.mean(),
                    "profile": "",
                    "kind": "corrugation",
                    "web_height": 1000 * folds.depth,
                    "web_thickness": plate.thickness,
                    "flange_breadth": 1000 * folds.flange,
                    "flange_thickness": plate.thickness,
                    "yield_stress": plate.yield_stress,
                    "plate_yield_stress": plate.yield_stress,
                    "span": section.frame_spacing or np.nan,
                    "spacing": 1000 * folds.pitch,
                    "widest": 1000 * max(folds.flange, folds.web),
                }
            )
    return rows


def _add_strake(section: Section, number: int, net: sections.Network, parts: PartList, named: bool) -> int:
    plate = section.plates[number]
    name = plate.name or Text("{member}, plate {number}", member=MEMBERS[plate.member], number=number + 1)
    if plate.name and sum(each.name == plate.name for each in section.plates) > 1:
        name = Text("{member}, plate {number}", member=plate.name, number=number + 1)
    meeting = net.plate[np.isin(net.ends, net.ends[net.plate == number]).any(axis=1)]
    members = dict.fromkeys(section.plates[each].member for each in meeting)
    return parts.add(
        shapely.LineString(sections.point_on(plate, chord_ends(plate))),
        name=Text("{section}: {part}", section=section.name, part=name) if named else name,
        kind="corrugation" if plate.folds else "strake",
        member=plate.member,
        entry=SECTION,
        key="thickness",
        origin=plate.origin,
        thickness=plate.thickness,
        yield_stress=plate.yield_stress,
        supports=("web_frame", *(member for member in members if member != plate.member)),
    )


def _on_plate(section: Section, number: int, distance: Any, points: Floats) -> Record:
    """The columns that panels and stiffeners share, at x = 0."""
    plate = section.plates[number]
    if sections.on_centreline(plate):
        points = points * (0, 1)
    return {
        "member": plate.member,
        "stands": "along",
        "section": section.name,
        "plate": number,
        "centre": (0.0, *points[1]),
        "low": (0.0, *points.min(axis=0)),
        "high": (0.0, *points.max(axis=0)),
        "normal": (0.0, *sections.stiffener_direction(plate, distance)),
        "thickness": plate.thickness,
        "voluntary_addition": plate.voluntary_addition,
        "exposure": plate.exposure or ("", ""),
    }


def _pieces(
    section: Section, net: sections.Network, bars: sections.Longitudinals
) -> tuple[list[_Piece], list[int], list[int]]:
    """The pieces, the node under each longitudinal, and the nodes at the knuckles of corrugations."""
    knuckles: list[int] = []
    joints, pieces = snapped_joints(section, net), []
    feet = list(range(len(joints), len(joints) + len(bars.plate)))
    for number, (start, end), ends in zip(
        net.plate.tolist(), net.span.tolist(), net.ends.tolist(), strict=True
    ):
        stops = {start: ends[0], end: ends[1]}
        for row in np.flatnonzero(bars.plate == number).tolist():
            distance = float(bars.distance[row])
            if min(abs(distance - start), abs(distance - end)) <= _AT_JOINT:
                feet[row] = ends[abs(distance - end) < abs(distance - start)]
            elif start < distance < end:
                stops[distance] = feet[row]
        plate = section.plates[number]
        for distance in plate.folds.knuckles.tolist() if plate.folds else ():
            if start + _AT_JOINT < distance < end - _AT_JOINT:
                knuckles.append(len(joints) + len(feet) + len(knuckles))
                stops[distance] = knuckles[-1]
        for low, high in pairwise(sorted(stops)):
            step = (high - low) * 1e-4
            found = sections.point_on(plate, [low, (low + high) / 2, high, low + step, high - step])
            points, nodes = found[:3], (stops[low], stops[high])
            outward = found[[0, 2]] - found[3:]
            for index, node in zip((0, 2), nodes, strict=True):
                if node < len(joints) and joints[node, 0] == 0:
                    points[index, 0] = 0
            outward /= np.linalg.norm(outward, axis=1, keepdims=True)
            pieces.append(_Piece(number, plate, (low, high), nodes, points, outward))
    return pieces, feet, knuckles


def _fields(
    pieces: Sequence[_Piece],
    at_node: dict[int, list[tuple[int, int]]],
    stiffened: set[int],
    may_join: Callable[[Plate, Plate], bool],
) -> list[_Field]:
    """The field of each piece."""
    links, inner, mirrored, free = [], set(), set(), set()
    for node, ends in at_node.items():
        if node in stiffened or len(ends) > 2:
            continue
        (row, end), piece = ends[0], pieces[ends[0][0]]
        outward = piece.outward[end]
        if len(ends) == 2:
            other, other_end = pieces[ends[1][0]], ends[1][1]
            # Off the centre plane, two plates that meet on the centreline meet their mirror images too.
            crossing = piece.points[2 * end, 0] == 0 and not sections.on_centreline(piece.plate)
            flat = -outward @ other.outward[other_end] >= _FLAT - 1e-9
            # Corrugations end in a web, which meets flat plating at a knuckle.
            flat &= bool(piece.plate.folds) == bool(other.plate.folds)
            if flat and not crossing and may_join(piece.plate, other.plate):
                links.append((row, ends[1][0]))
                inner.add(node)
        elif piece.points[2 * end, 0] > 0 or sections.on_centreline(piece.plate):
            free.add(node)
        elif outward @ (outward * (1, -1)) >= _FLAT - 1e-9:
            mirrored.add(node)
    group = components(len(pieces), links)
    fields = {}
    for number, leader in enumerate(np.unique(group).tolist()):
        own = [pieces[row] for row in np.flatnonzero(group == leader).tolist()]
        nodes = {node: each.points[2 * end] for each in own for end, node in enumerate(each.nodes)}
        edges = [point for node, point in nodes.items() if node not in inner | mirrored]
        doubled = bool(nodes.keys() & mirrored)
        edges = edges or [own[0].points[1]]
        edges = [edges[0] * (-1, 1), edges[0]] if doubled else [edges[0], edges[-1]]
        breadth = (1 + doubled) * sum(each.width for each in own)
        fields[leader] = _Field(number, breadth, edges, bool(nodes.keys() & free))
    return [fields[leader] for leader in group.tolist()]


def _beside(ends: Sequence[tuple[int, int]], pieces: Sequence[_Piece], web: Floats) -> list[int | None]:
    """The piece on each side of a longitudinal. On the centreline, the second is the first one's mirror image."""

    def on_side(sign: int) -> Iterator[int]:
        along = sign * np.array([web[1], -web[0]])
        for row, end in sorted(ends, key=lambda each: pieces[each[0]].outward[each[1]] @ along):
            if -pieces[row].outward[end] @ along > 0.5:
                yield row

    first, second = (next(on_side(sign), None) for sign in (1, -1))
    row, end = ends[0]
    if pieces[row].points[2 * end, 0] == 0 and abs(web[1]) > 0.5:
        first = second = second if first is None else first
    return [first, second]

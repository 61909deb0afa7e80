"""Divides a section into hard corners, stiffener elements and plate elements (Annex 3, 2.2.2)."""

from typing import TypeAlias

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, Section
from hullcheck.mechanics import sections
from hullcheck.structure import Panels, Stiffeners

Indices: TypeAlias = NDArray[np.intp]

CORNER, STIFFENER, PLATE, OUTSTAND = range(4)
"""The kinds of element. An outstand is plating with a free edge."""

_STRIPS_IN_DEPTH = 60
"""Strips over the depth. Plating that is not horizontal is cut, because an element has one strain."""
_NONE = -1


@frozen(kw_only=True, eq=False)
class Elements:
    """The elements of the port half. The first ones are the `stiffeners`, each with its attached plating.

    `area` is that of the element and its mirror image, in m². `centre` is [y, z] of its centroid.
    `thickness`, `yield_stress` and `width` are its plating's, and `breadth` is that of the panel in which the
    plating buckles. `lines` (strips, 2, 2) draw the plating, and `owner` has the element of each.
    """

    kind: Indices
    part: Indices
    area: Floats
    centre: Floats
    thickness: Floats
    yield_stress: Floats
    width: Floats
    breadth: Floats
    stiffeners: Stiffeners
    span: float
    lines: Floats
    owner: Indices


def divide(
    section: Section, panels: Panels, stiffeners: Stiffeners, corner_extent: float, kept: Floats
) -> Elements:
    """`panels` and `stiffeners` are the section's, on net scantlings. `corner_extent` is in plate thicknesses.

    `kept` (2, plates) is the share of each plate, and of its longitudinals, that openings leave. It reduces the
    forces, and not the buckling stresses (2.3.1).
    """
    span, count = section.frame_spacing or np.nan, len(stiffeners)
    ends = _points(section, panels.plate, panels.distance)
    supports = _supports(panels, stiffeners)
    free = _free_edges(panels, ends, supports)
    girth = _girths(panels, ends)
    reach = _reaches(panels, stiffeners, supports, free, girth, corner_extent, span)
    row, zone, distance = _strips(panels, ends, girth, reach)

    bar = np.column_stack([supports[:, 0], np.full(len(panels), _NONE), supports[:, 1]])[row, zone]
    alone = np.flatnonzero(bar == _NONE)
    owner = bar.copy()
    owner[alone] = count + np.arange(alone.size)
    middle = np.where(panels.free_edge & (panels.breadth <= span), OUTSTAND, PLATE)[row]

    def summed(values: Floats) -> Floats:
        return np.bincount(owner, values, count + alone.size).astype(float)

    # A strip on the centreline has no mirror image, and a longitudinal there takes plating from both sides.
    copies = np.array([1 if sections.on_centreline(plate) else 2 for plate in section.plates])
    width = 1000 * np.ptp(distance, axis=1) * copies[panels.plate[row]]
    plating = width * panels.thickness[row]
    points = _points(section, panels.plate[row], np.column_stack([distance, distance.mean(axis=1)]))
    bars = stiffeners.properties(0.0)
    bar_copies = np.where(stiffeners.centre[:, 1] <= stiffeners.thickness / 2000, 1, 2)
    bar_centre = (
        stiffeners.centre + stiffeners.normal * (bars.neutral_axis - stiffeners.thickness / 2)[:, None] / 1000
    )
    bar_area = np.r_[bars.area * bar_copies, np.zeros(alone.size)]
    area = summed(plating) + bar_area
    effective = summed(plating * kept[0, panels.plate[row]])
    effective[:count] += bar_area[:count] * kept[1, stiffeners.plate]
    moments = np.column_stack([summed(plating * each) for each in points[:, 2].T])
    moments[:count] += bar_area[:count, None] * bar_centre[:, 1:]

    attached = summed(width) / np.r_[bar_copies, np.ones(alone.size)]
    bare = attached == 0
    thickness, yield_stress = (
        np.where(bare, np.r_[own, np.zeros(alone.size)], summed(weight * each[row]) / (summed(weight) + bare))
        for own, each, weight in (
            (stiffeners.thickness, panels.thickness, width),
            (stiffeners.plate_yield_stress, panels.yield_stress, plating),
        )
    )
    # A longitudinal at the edge of the plating has half of one panel, and that panel buckles as a whole.
    sides = np.maximum((stiffeners.panels != _NONE).sum(axis=1), 1)
    breadth = np.where(bare[:count], stiffeners.widest, attached[:count] * 2 / sides)
    return Elements(
        kind=np.r_[np.full(count, STIFFENER), np.where(zone == 1, middle, CORNER)[alone]],
        part=np.r_[stiffeners.part, panels.part[row[alone]]],
        area=effective / 1e6,
        centre=moments / area[:, None],
        thickness=thickness,
        yield_stress=yield_stress,
        width=attached,
        # A wide panel with a free edge is treated as half of a panel that is supported at both edges.
        breadth=np.r_[
            breadth, (panels.breadth * (1 + (panels.free_edge & (panels.breadth > span))))[row[alone]]
        ],
        stiffeners=stiffeners,
        span=span,
        lines=points[:, :2],
        owner=owner,
    )


def _points(section: Section, plates: Indices, distances: Floats) -> Floats:
    """[y, z] at each row's distances along its plate."""
    points = np.empty((*distances.shape, 2))
    order = np.argsort(plates, kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(plates[order])) + 1):
        points[rows] = sections.point_on(section.plates[plates[rows[0]]], distances[rows])
    return points


def _supports(panels: Panels, stiffeners: Stiffeners) -> Indices:
    """For each row, the longitudinal at each edge of its panel; `_NONE` at a joint, a knuckle or a free edge."""
    edges = np.empty((panels.panel.max() + 1, 2, 2))
    edges[panels.panel] = panels.edges
    found = np.full(edges.shape[:2], _NONE)
    bar, side = np.nonzero(stiffeners.panels != _NONE)
    panel = stiffeners.panels[bar, side]
    nearer = np.linalg.norm(edges[panel] - stiffeners.centre[bar, None, 1:], axis=2).argmin(axis=1)
    found[panel, nearer] = bar
    return found[panels.panel]


def _free_edges(panels: Panels, ends: Floats, supports: Indices) -> NDArray[np.bool_]:
    """For each row, which edge of its panel is free: the one that is farther from all other plating."""
    free = np.zeros(supports.shape, bool)
    for row in np.flatnonzero(panels.free_edge):
        others = ends[panels.panel != panels.panel[row]].reshape(-1, 1, 2)
        gaps = np.linalg.norm(others - panels.edges[row], axis=2).min(axis=0, initial=np.inf)
        free[row, np.where(supports[row] == _NONE, gaps, -1).argmax()] = True
    return free


def _girths(panels: Panels, ends: Floats) -> Floats:
    """How far each end of each row is from the second edge of its panel, in mm. That edge is never to starboard."""
    widths = 1000 * np.ptp(panels.distance, axis=1)
    first = np.linalg.norm(ends - panels.edges[:, 1:], axis=2).argmin(axis=1)
    before = np.zeros(len(panels))
    for panel in np.flatnonzero(np.bincount(panels.panel) > 1):
        left = np.flatnonzero(panels.panel == panel).tolist()
        point, reached = panels.edges[left[0], 1], 0.0
        while left:
            place, end = divmod(int(np.linalg.norm(ends[left] - point, axis=2).argmin()), 2)
            row = left.pop(place)
            first[row], before[row] = end, reached
            point, reached = ends[row, 1 - end], reached + widths[row]
    return before[:, None] + widths[:, None] * (first[:, None] != (0, 1))


def _reaches(
    panels: Panels,
    stiffeners: Stiffeners,
    supports: Indices,
    free: NDArray[np.bool_],
    girth: Floats,
    corner_extent: float,
    span: float,
) -> Floats:
    """For each row, how far the longitudinal or the hard corner at each edge reaches into its panel, in mm."""
    count = panels.panel.max() + 1
    thickness, breadth = np.empty((count, 2)), np.empty(count)
    order = np.argsort(girth.min(axis=1), kind="stable")
    thickness[panels.panel[order], 0] = panels.thickness[order]
    thickness[panels.panel[order[::-1]], 1] = panels.thickness[order[::-1]]
    lengthwise = (panels.breadth <= span) & ~panels.free_edge
    breadth[panels.panel] = np.where(lengthwise, panels.breadth, 0)
    # Beside a transversely framed panel, a longitudinal takes as much plating as on its other side.
    other_side = (
        np.where(stiffeners.panels == _NONE, 0, breadth[stiffeners.panels]).max(axis=1, initial=0) / 2
    )
    reach = np.r_[other_side, 0][supports]
    reach = np.where((reach > 0) & ~panels.free_edge[:, None], reach, corner_extent * thickness[panels.panel])
    half = panels.breadth[:, None] / 2
    return np.where(free, 0, np.where(lengthwise[:, None], half, np.minimum(reach, half)))


def _strips(panels: Panels, ends: Floats, girth: Floats, reach: Floats) -> tuple[Indices, Indices, Floats]:
    """Each strip's row, its zone, and its two distances along its plate.

    The zones 0 and 2 belong to the panel's two edges, and zone 1 is what is left between them.
    """
    whole = panels.breadth
    limits = np.column_stack([whole, whole - reach[:, 0], reach[:, 1], np.zeros(len(panels))])
    shares = np.clip((limits - girth[:, :1]) / np.diff(girth), 0, 1)
    cuts = panels.distance[:, :1] + shares * np.diff(panels.distance)
    row, zone = np.nonzero(np.abs(np.diff(cuts)) > 1e-9)
    start, length = cuts[row, zone], np.diff(cuts)[row, zone]
    slope = np.where(
        np.isfinite(panels.radius), 1, np.ptp(ends[..., 1], axis=1) / np.ptp(panels.distance, axis=1)
    )
    depth = max(np.ptp(ends[..., 1]), 1e-3)
    counts = np.maximum(np.ceil(np.abs(length) * slope[row] / depth * _STRIPS_IN_DEPTH), 1).astype(np.intp)
    each = np.repeat(np.arange(row.size), counts)
    place = np.arange(each.size) - (np.cumsum(counts) - counts)[each]
    return (
        row[each],
        zone[each],
        start[each, None] + (length / counts)[each, None] * (place[:, None] + (0, 1)),
    )

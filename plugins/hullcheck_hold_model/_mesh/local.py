"""Local changes of thickness: inserts, and openings as an equivalent thickness (GD05 5.2.8)."""

from collections.abc import Sequence

import attrs
import numpy as np

from hullcheck import Floats
from hullcheck.structure import Insert, Opening, Structure
from hullcheck_hold_model._mesh.elements import SECTION, Shells
from hullcheck_hold_model._mesh.plane import Flags
from hullcheck_hold_model._mesh.sheets import too_small


def with_inserts(
    shells: Shells, inserts: Sequence[Insert], bulkheads: Floats, structure: Structure
) -> Shells:
    """The port half, with each insert in the elements whose centres lie in it."""
    centres = shells.corners.mean(axis=1)
    distance = 1000 * np.abs(centres[:, :1] - bulkheads).min(axis=1)
    thickness, yield_stress, part = shells.thickness.copy(), shells.yield_stress.copy(), shells.part.copy()
    for number, insert in enumerate(inserts, 1):
        in_member = (shells.entry == SECTION) & (shells.member == insert.member)
        rows = in_member & (distance < insert.reach) & insert.covers(centres[:, 1:])
        if not rows.any():
            raise too_small(insert, f"insert #{number}")
        part[rows] = structure.locate(f"insert #{number}", "thickness", centres[rows, 1:])
        thickness[rows], yield_stress[rows] = insert.thickness, insert.yield_stress
    return attrs.evolve(shells, thickness=thickness, yield_stress=yield_stress, part=part)


def pierced(shells: Shells, openings: Sequence[Opening], frames: Floats, bulkheads: Floats) -> Shells:
    """The port half, with each web thinned over its whole depth to the shear area that its openings leave."""
    found = [in_way_of(opening, shells, frames, bulkheads) for opening in openings]
    share_left = np.ones(len(shells.member))
    for number, (opening, (rows, along, _)) in enumerate(zip(openings, found, strict=True), 1):
        depth = 1000 * np.linalg.norm(np.delete(np.ptp(shells.corners[rows], axis=(0, 1)), [0, along]))
        lost = np.full(len(rows), float(opening.height))
        for other, (others, _, _) in zip(openings, found, strict=True):
            lost += others * (other.height if _side_by_side(opening, other, along) else 0.0)
        if lost[rows].max() > 0.8 * depth:
            cause = f"is more than 0.8 of the web's depth of {depth:.0f} mm, too large to smear"
            if lost[rows].max() > opening.height:
                cause = f"with the opening beside it, {cause}"
            raise opening.refusal(f"opening #{number}.height", cause)
        share_left[rows] = np.minimum(share_left[rows], 1 - lost[rows] / depth)
    return attrs.evolve(shells, thickness=shells.thickness * share_left, share_left=share_left)


def in_way_of(
    opening: Opening, shells: Shells, frames: Floats, bulkheads: Floats
) -> tuple[Flags, int, Floats]:
    """The elements over the web's depth at an opening, the axis that the web runs along, and its places on that."""
    web = _web(shells, opening)
    if opening.member in ("floor", "web_frame"):
        extent = np.ptp(shells.corners[web], axis=(0, 1))
        along = 1 if opening.member == "floor" else 1 + int(extent[1:].argmax())
        places = np.array([opening.at[along - 1]])
    else:
        along, places = 0, _bays(opening, frames, bulkheads)
    return web & _in_way(shells.corners[..., along], places, opening.length / 1000), along, places


def _side_by_side(first: Opening, second: Opening, along: int) -> bool:
    """Whether one cut across the web's depth passes through both, each in its own place."""
    apart = 1000 * np.abs(np.r_[0.0, np.subtract(first.at, second.at)])
    across = np.linalg.norm(np.delete(apart, along))
    return bool(
        apart[along] < (first.length + second.length) / 2 and across > max(first.height, second.height) / 2
    )


def _web(shells: Shells, opening: Opening) -> Flags:
    """The elements of the web that the opening is in, in every frame. A bulkhead stays tight."""
    section = shells.corners[..., 1:]
    outside = np.maximum(section.min(axis=1) - opening.at, opening.at - section.max(axis=1)).max(axis=1)
    candidates = (shells.member == opening.member) & ~np.char.startswith(shells.entry, "bulkhead")
    distance = np.where(candidates, outside, np.inf)
    return candidates & (shells.web == shells.web[distance.argmin()])


def _bays(opening: Opening, frames: Floats, bulkheads: Floats) -> Floats:
    """The middle of each bay that has the opening."""
    stops = np.sort(np.concatenate([frames, bulkheads]))
    beside = np.isin(stops[:-1], bulkheads) | np.isin(stops[1:], bulkheads)
    return ((stops[:-1] + stops[1:]) / 2)[beside | (opening.bays != "bulkheads")]


def _in_way(corners: Floats, places: Floats, length: float) -> Flags:
    """The elements that overlap the middle half of an opening, or have their centre in it."""
    low, high, centre = (
        each[:, None] - places for each in (corners.min(axis=1), corners.max(axis=1), corners.mean(axis=1))
    )
    return (((low < length / 4) & (high > -length / 4)) | (np.abs(centre) < length / 2)).any(axis=1)

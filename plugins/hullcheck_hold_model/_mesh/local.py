"""Local changes of thickness: inserts, and openings as an equivalent thickness (GD05 5.2.8)."""

from collections.abc import Sequence
from itertools import pairwise

import attrs
import numpy as np

from hullcheck import Floats
from hullcheck.structure import Insert, Opening, Structure
from hullcheck_hold_model._mesh.elements import SECTION, VARIANT, Shells
from hullcheck_hold_model._mesh.plane import Flags
from hullcheck_hold_model._mesh.sheets import too_small


def with_inserts(
    shells: Shells, inserts: Sequence[Insert], bulkheads: Floats, structure: Structure
) -> Shells:
    """With each insert in the elements whose centres lie in it."""
    centres = shells.corners.mean(axis=1)
    distance = 1000 * np.abs(centres[:, :1] - bulkheads).min(axis=1)
    thickness, yield_stress, part = shells.thickness.copy(), shells.yield_stress.copy(), shells.part.copy()
    for number, insert in enumerate(inserts, 1):
        in_member = (shells.entry == SECTION) & (shells.member == insert.member)
        rows = in_member & (distance < insert.reach) & insert.covers(_folded(centres)[:, 1:])
        if not rows.any():
            raise too_small(insert, f"insert #{number}")
        part[rows] = structure.locate(f"insert #{number}", "thickness", centres[rows])
        thickness[rows], yield_stress[rows] = insert.thickness, insert.yield_stress
    return attrs.evolve(shells, thickness=thickness, yield_stress=yield_stress, part=part)


def pierced(
    shells: Shells, numbered: Sequence[tuple[int, Opening]], frames: Floats, bulkheads: Floats
) -> Shells:
    """With each web thinned over its whole depth to the shear area that its openings leave."""
    openings, corners = [opening for _, opening in numbered], _folded(shells.corners)
    found = [in_way_of(opening, shells, frames, bulkheads) for opening in openings]
    share_left = np.ones(len(shells.member))
    for (number, opening), (in_way, along, _) in zip(numbered, found, strict=True):
        lost = np.full(len(in_way), float(opening.height))
        for other, (others, _, _) in zip(openings, found, strict=True):
            if _side_by_side(opening, other, along):
                lost += others * other.height
        in_stringer = opening.member == "bulkhead_stringer"
        webs = 2 * shells.web + (corners[:, 0, 0] > bulkheads.mean()) * in_stringer
        for rows in (in_way & (webs == web) for web in np.unique(webs[in_way])):
            size = 1000 * np.ptp(corners[rows], axis=(0, 1))
            depth = size[0] if in_stringer else np.linalg.norm(np.delete(size, [0, along]))
            if lost[rows].max() > 0.8 * depth:
                cause = f"is more than 0.8 of the web's depth of {depth:.0f} mm, too large to smear"
                if lost[rows].max() > opening.height:
                    cause = f"with the opening beside it, {cause}"
                raise opening.refusal(f"opening #{number}.height", cause)
            share_left[rows] = np.minimum(share_left[rows], 1 - lost[rows] / depth)
    return attrs.evolve(shells, thickness=shells.thickness * share_left, share_left=share_left)


def _folded(points: Floats) -> Floats:
    """Their places in the port half."""
    return np.where([False, True, False], np.abs(points), points)


def in_way_of(
    opening: Opening, shells: Shells, frames: Floats, bulkheads: Floats
) -> tuple[Flags, int, Floats]:
    """The elements over the web's depth at an opening, the axis that the web runs along, and its places on that."""
    web, corners = _web(shells, opening, bulkheads), _folded(shells.corners)
    if not web.any():
        return web, 1, np.array(opening.at[:1])
    if opening.member in ("floor", "web_frame", "bulkhead_stringer"):
        extent = np.ptp(corners[web], axis=(0, 1))
        along = 1 if opening.member == "floor" else 1 + int(extent[1:].argmax())
        places = np.array([opening.at[along - 1]])
    else:
        along, places = 0, _bays(opening, frames, bulkheads)
    return web & _in_way(corners[..., along], places, opening.length / 1000), along, places


def _side_by_side(first: Opening, second: Opening, along: int) -> bool:
    """Whether one cut across the web's depth passes through both, each in its own place."""
    apart = 1000 * np.abs(np.r_[0.0, np.subtract(first.at, second.at)])
    across = np.linalg.norm(np.delete(apart, along))
    if first.member == "bulkhead_stringer" and first.offset != second.offset:
        return bool(apart[along] < (first.length + second.length) / 2)
    return bool(
        apart[along] < (first.length + second.length) / 2 and across > max(first.height, second.height) / 2
    )


def _web(shells: Shells, opening: Opening, bulkheads: Floats) -> Flags:
    """The elements of the web that the opening is in, in every frame or bulkhead. A bulkhead's plating stays tight."""
    candidates = np.flatnonzero((shells.member == opening.member) & (shells.web >= 0))
    in_stringer = opening.member == "bulkhead_stringer"
    if not in_stringer:
        candidates = candidates[~np.char.startswith(shells.entry[candidates], "bulkhead")]
    section, webs = _folded(shells.corners[candidates])[..., 1:], shells.web[candidates]
    webs = webs + VARIANT * in_stringer * (shells.corners[candidates, 0, 0] > bulkheads.mean())
    outside = np.maximum(section.min(axis=1) - opening.at, opening.at - section.max(axis=1)).max(axis=1)
    found = np.zeros(len(shells.web), bool)
    for variant in np.unique(webs // VARIANT):
        distance = np.where(webs // VARIANT == variant, outside, np.inf)
        # A stringer's level may have moved to a node, and one bulkhead may lack the stringer.
        size = np.ptp(section[distance.argmin()], axis=0).max()
        if distance.min() <= (0.6 * size if in_stringer else max(outside.min(), 0) + 1e-6):
            found[candidates[webs == webs[distance.argmin()]]] = True
    return found


def _bays(opening: Opening, frames: Floats, bulkheads: Floats) -> Floats:
    """The x of each copy of an opening in a girder or a stringer."""
    stops = np.sort(np.concatenate([frames, bulkheads]))
    bays = (bay for bay in pairwise(stops) if opening.is_in_bay(bool(np.isin(bay, bulkheads).any())))
    return np.array([x for bay in bays for x in opening.places(*bay)])


def _in_way(corners: Floats, places: Floats, length: float) -> Flags:
    """The elements that overlap the middle half of an opening, or have their centre in it."""
    low, high, centre = (
        each[:, None] - places for each in (corners.min(axis=1), corners.max(axis=1), corners.mean(axis=1))
    )
    return (((low < length / 4) & (high > -length / 4)) | (np.abs(centre) < length / 2)).any(axis=1)

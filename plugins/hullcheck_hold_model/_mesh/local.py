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


def equivalent_thickness(thickness: Floats, depth: float, opening: float) -> Floats:
    """The thickness of a solid web with the shear area that is left beside the opening."""
    return thickness * (depth - opening) / depth


def pierced(shells: Shells, openings: Sequence[Opening], frames: Floats, bulkheads: Floats) -> Shells:
    """The port half, with each web thinned over its whole depth in way of an opening."""
    thickness = shells.thickness.copy()
    for number, opening in enumerate(openings, 1):
        web = _web(shells, opening)
        low, high = shells.corners[web].min(axis=(0, 1)), shells.corners[web].max(axis=(0, 1))
        if opening.member in ("floor", "web_frame"):
            along = 1 if opening.member == "floor" else 1 + int((high - low)[1:].argmax())
            places = np.array([opening.at[along - 1]])
        else:
            along, places = 0, _bays(opening, frames, bulkheads)
        rows = web & _in_way(shells.corners[..., along], places, opening.length / 1000)
        depth = float(np.linalg.norm(np.delete(np.ptp(shells.corners[rows], axis=(0, 1)), [0, along])))
        if opening.height / 1000 > 0.8 * depth:
            cause = f"is more than 0.8 of the web's depth of {1000 * depth:.0f} mm, too large to smear"
            raise opening.refusal(f"opening #{number}.height", cause)
        thinned = equivalent_thickness(shells.thickness[rows], depth, opening.height / 1000)
        thickness[rows] = np.minimum(thickness[rows], thinned)
    return attrs.evolve(shells, thickness=thickness)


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

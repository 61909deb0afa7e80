"""Puts the plating, the web frames and the bulkheads together as one mesh."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Self

import attrs
import numpy as np
from attrs import frozen

from hullcheck import Floats, InputError
from hullcheck.structure import Structure
from hullcheck_hold_model._holds import NO_SPACE, Holds
from hullcheck_hold_model._mesh.bulkheads import PlaneBulkhead
from hullcheck_hold_model._mesh.cells import OUTSIDE
from hullcheck_hold_model._mesh.corrugations import CorrugatedBulkhead
from hullcheck_hold_model._mesh.elements import (
    SECTION,
    VARIANT,
    Bars,
    Columns,
    Elements,
    Shells,
    both_sides,
    extruded,
    gather,
    moved,
    swept,
    to_starboard,
    with_parts,
)
from hullcheck_hold_model._mesh.end_brackets import end_brackets
from hullcheck_hold_model._mesh.folds import folded, has_central_folds
from hullcheck_hold_model._mesh.frames import WebFrame
from hullcheck_hold_model._mesh.landings import with_landings
from hullcheck_hold_model._mesh.layout import LooseWeb
from hullcheck_hold_model._mesh.local import pierced, with_inserts
from hullcheck_hold_model._mesh.nodes import welded
from hullcheck_hold_model._mesh.plane import Flags, Indices, divisions
from hullcheck_hold_model._mesh.plating import SNAP, Plating
from hullcheck_hold_model._mesh.refine import depth_for, with_rows
from hullcheck_hold_model._mesh.sheets import too_small
from hullcheck_hold_model._mesh.tripping import TrippingBrackets
from hullcheck_hold_model._mesh.wall import Wall

SEA = -2
_HALF = 0.51
"""A web of horizontal corrugations has two elements. More would be several times as long as they are wide."""


@frozen(eq=False, kw_only=True)
class Mesh:
    """The full breadth of half a hold, a hold and half a hold."""

    nodes: Floats
    shells: Shells
    shell_nodes: Indices
    """(shells, 4); a triangle's fourth is −1."""
    bars: Bars
    """Beams first, and then rods."""
    bar_nodes: Indices
    facing: Indices
    """(shells, 2): the space that each shell's normal points into and the one behind it: a row of
    `Holds.spaces`, NO_SPACE for a void, or SEA."""
    double_skin: Flags
    frames: Floats
    assessed: tuple[float, float]
    """The range of x whose results count: the middle hold with its bulkheads."""
    size: float
    bulkheads: Sequence[PlaneBulkhead]
    """The middle hold's aft one and its fore one."""
    symmetric: bool
    """Whether the starboard half is the mirror image of the port half."""

    @classmethod
    def of(cls, structure: Structure, plating: Plating, holds: Holds, most: int) -> Self:
        """Refuses a mesh of more than `most` elements before it is built."""
        _require_small(_fewest_elements(plating, holds), most)
        typed = structure.transverse
        assert typed and structure.parts, "asking for the parts finds the faults of the ship file"
        shape = structure.corrugated_wall
        wall = Wall(shape, holds.three, plating).prepared() if shape else None
        plating = wall.plating if wall else plating
        frames, places = holds.frames, holds.bounds[1:3]
        aft, fore = bulkheads = [_bulkhead(structure, plating, holds, float(at)) for at in places]
        alike = typed.bulkhead.labels_at(aft.x) == typed.bulkhead.labels_at(fore.x)
        entries = [[structure.entries_at(at, side) for at in frames] for side in ("port", "starboard")]
        variants = {
            names: WebFrame.of(typed, plating, holds.cells, holds.kinds, names)
            for names in dict.fromkeys(entries[0] + entries[1])
        }
        plating = aft.prepared(plating) if alike else fore.prepared(aft.prepared(plating))
        for frame in variants.values():
            plating = plating.with_nodes_at(frame.layout.junctions(plating))
        wall = wall and attrs.evolve(wall, plating=plating)
        x = _stations(holds, frames, bulkheads, plating.size, wall)
        try:
            webs, walls = _frame_parts(variants, plating), [aft.parts(plating)]
            walls.append(walls[0] if alike else fore.parts(plating))
        except LooseWeb as error:
            raise typed.refusal("", str(error)) from None
        walls = [
            [*own, *end_brackets(each, own, x - each.x, _neighbours(frames, each.x))]
            for each, own in zip(bulkheads, walls, strict=True)
        ]
        planes = [*walls, *(webs[names] for names in entries[0])]
        count = sum(len(part.member) for plane in planes for part in plane if isinstance(part, Shells))
        _require_small(2 * (len(plating.strips) * (len(x) - 1) + count), most)

        along = list(_longitudinal(plating, x, wall))
        for bulkhead, at in [(aft, places)] if alike else [(aft, places[:1]), (fore, places[1:])]:
            along = [
                *with_landings(gather(Shells, along), gather(Bars, along), bulkhead.landings(plating), at)
            ]
        across = [part for at, own in zip(places, walls, strict=True) for part in moved(own, at)]
        upright = list(wall.parts(x)) if wall else []
        # Corrugations on the centreline are built once, and extend into both halves.
        central = bool(wall and wall.y == 0)
        tripping = TrippingBrackets(structure, plating, x)
        port, starboard = (
            [*along, *_web_frames(holds, [webs[names] for names in own], bulkheads, tripping, side), *across]
            for side, own in zip(("port", "starboard"), entries, strict=True)
        )
        parts = [*port, *upright]
        # A symmetric ship's starboard half is made last, from the finished port half.
        symmetric = entries[0] == entries[1] and not central and not has_central_folds(structure.section)
        if not symmetric:
            starboard += [] if central else upright
            parts += [to_starboard(gather(Shells, starboard)), to_starboard(gather(Bars, starboard))]
        shells, bars = with_rows(gather(Shells, parts), gather(Bars, parts), plating.rows)
        _require_small((1 + symmetric) * len(shells.member), most)
        shells = with_inserts(with_parts(shells, structure), typed.inserts, places, structure)
        shells, bars = pierced(shells, typed.single_openings, frames, places), with_parts(bars, structure)
        if symmetric:
            shells, bars = both_sides(shells), both_sides(bars)
        bars = _beams_first(bars)
        facing, double_skin = _facing(shells, holds, bulkheads, wall)
        if wall:
            held = np.concatenate([holds.ends, *(each.x + each.stations for each in bulkheads)])
            shells, bars = _sheared(shells, wall, held), _sheared(bars, wall, held)
        shells, bars = (_leaning(shells, bulkheads, frames), _leaning(bars, bulkheads, frames))
        shells, bars = folded(shells, bars, structure.section, plating.spacing)
        nodes, shell_nodes, bar_nodes = welded(shells, bars)
        return cls(
            nodes=nodes,
            shells=shells,
            shell_nodes=shell_nodes,
            bars=bars,
            bar_nodes=bar_nodes,
            facing=facing,
            double_skin=double_skin,
            frames=frames,
            assessed=(aft.x + _reach(aft, walls[0])[0], fore.x + _reach(fore, walls[1])[1]),
            size=plating.size,
            bulkheads=bulkheads,
            symmetric=symmetric,
        )

    @property
    def bulkhead(self) -> PlaneBulkhead:
        """The aft one."""
        return self.bulkheads[0]

    @property
    def beams(self) -> int:
        return int(self.bars.direction.any(axis=1).sum())

    def is_assessed(self, part: Shells | Bars) -> Flags:
        x = part.corners[..., 0].mean(axis=1)
        return (x > self.assessed[0] - 1e-3) & (x < self.assessed[1] + 1e-3)


def _reach(bulkhead: PlaneBulkhead, parts: Sequence[Elements]) -> tuple[float, float]:
    """How far aft and forward it is assessed: to the toes of its brackets, but not the web frames there."""
    own = [
        part.corners[..., 0].ravel()
        for part in parts
        if np.char.startswith(part.entry, "bulkhead.bracket").any()
    ]
    x = np.concatenate([[0.0], *own])
    return min(bulkhead.extent[0], x.min() + 0.01), max(bulkhead.extent[1], x.max() - 0.01)


def _bulkhead(structure: Structure, plating: Plating, holds: Holds, x: float) -> PlaneBulkhead:
    assert structure.transverse
    typed = structure.transverse.bulkhead
    built = {part.entry for part in structure.parts if x in part.frames}
    common = typed, holds.cells, holds.kinds, plating, x, frozenset(typed.placed.keys() - built)
    corrugation = typed.corrugation_at(x)
    return CorrugatedBulkhead(*common, corrugation) if corrugation else PlaneBulkhead(*common)


def _fewest_elements(plating: Plating, holds: Holds) -> int:
    along = 2 * len(plating.strips) * holds.lengths.sum() / plating.size
    return int(0.7 * (along + 4 * sum(cell.area for cell in holds.cells.each) / plating.size**2))


def _require_small(elements: int, most: int) -> None:
    if elements > most:
        raise InputError(
            f"the mesh would have {elements:,} plate elements or more, and the limit is {most:,}; "
            "raise 'element_size' or 'element_limit'",
            place="hold_model",
        )


def _neighbours(frames: Floats, bulkhead: float) -> tuple[float, float]:
    """The frames on each side of a bulkhead, from it."""
    return frames[frames < bulkhead].max() - bulkhead, frames[frames > bulkhead].min() - bulkhead


def _stations(
    holds: Holds, frames: Floats, bulkheads: Sequence[PlaneBulkhead], size: float, wall: Wall | None
) -> Floats:
    stops = [*holds.ends, *frames]
    if wall:
        stops += [at for at in wall.stops if holds.ends[0] < at < holds.ends[1]]
    for bulkhead in bulkheads:
        at = bulkhead.x
        aft, fore = _neighbours(frames, at)
        if min(bulkhead.extent[0] - aft, fore - bulkhead.extent[1]) < SNAP * size:
            cause = f"its stringers or stool reach the web frame beside the bulkhead at x = {at:g} m"
            raise bulkhead.scantlings.refusal("bulkhead", cause)
        stops += list(at + bulkhead.stations[[0, -1]])
    # Beside a stringer, the bay has the stringer's elements too.
    toes = [each.x + sum(each.extent) for each in bulkheads if each.stringers]
    x = np.array(holds.ends[:1])
    for low, high in pairwise(np.unique(np.round(stops, 6 if wall else 9))):
        beside_toe = np.isclose([[low], [high]], toes).any()
        fewest = divisions(1.1 * (high - low), size) if beside_toe else bulkheads[0].plating.rows
        if wall:
            fewest = math.ceil(fewest * (high - low) / np.diff(frames).min() - 1e-3)
        x = np.append(x, np.linspace(low, high, 1 + max(divisions(high - low, size), fewest))[1:])
    for bulkhead in bulkheads:
        own = bulkhead.x + bulkhead.stations
        x = np.sort(np.concatenate([x[(x < own[0] - 1e-6) | (x > own[-1] + 1e-6)], own]))
    return x


def _longitudinal(plating: Plating, x: Floats, wall: Wall | None) -> Iterator[Elements]:
    depths = plating.web_depths()
    for edge, strip in plating.strips.items():
        if wall and wall.has(edge):
            continue
        yield Shells.of(
            extruded([edge], x),
            member=strip.member,
            thickness=strip.thickness,
            yield_stress=strip.yield_stress,
            entry=SECTION,
            web=strip.wall,
            corrugated=strip.corrugated,
            depth=depths.get(strip.wall, (np.inf, np.inf, depth_for(_HALF * strip.rise, plating.rows))),
        )
    for each in plating.longitudinals:
        yield Bars.of(
            swept(each.foot, x),
            member="longitudinal_beam",
            profile=each.profile.name,
            yield_stress=each.yield_stress,
            entry=SECTION,
            direction=(0, *each.direction),
            plate_thickness=each.plate_thickness,
        )


def _frame_parts(
    variants: Mapping[frozenset[str], WebFrame], plating: Plating
) -> dict[frozenset[str], list[Elements]]:
    parts = {
        names: frame.parts(plating, VARIANT * row) for row, (names, frame) in enumerate(variants.items())
    }
    used = {str(name) for own in parts.values() for part in own for name in np.unique(part.entry)}
    for entry in (each for frame in variants.values() for each in (*frame.fillings, *frame.opens)):
        if entry.name not in used:
            raise too_small(entry.sheet, entry.name)
    return parts


def _web_frames(
    holds: Holds,
    parts: Sequence[list[Elements]],
    bulkheads: Sequence[PlaneBulkhead],
    tripping: TrippingBrackets,
    side: str,
) -> Iterator[Elements]:
    sense, stops = (
        bulkheads[0].side,
        [*holds.frames, *(each.x + end for each in bulkheads for end in each.extent)],
    )
    for at, own in zip(holds.frames, parts, strict=True):
        yield from moved(_halved(own) if np.isclose(at, holds.ends).any() else own, at)
        room = min((sense * (stop - at) for stop in stops if sense * (stop - at) > 1e-3), default=np.inf)
        yield from tripping.at(at, side, own, room)


def _halved(parts: list[Elements]) -> list[Elements]:
    """A frame in an end section is half in the model. Its bars are whole: they hardly stiffen the middle hold."""
    return [
        attrs.evolve(part, thickness=part.thickness / 2) if isinstance(part, Shells) else part
        for part in parts
    ]


def _beams_first(bars: Bars) -> Bars:
    order = np.argsort(~bars.direction.any(axis=1), kind="stable")
    return Bars(**{name: values[order] for name, values in attrs.asdict(bars, recurse=False).items()})


def _facing(
    shells: Shells, holds: Holds, bulkheads: Sequence[PlaneBulkhead], wall: Wall | None
) -> tuple[Indices, Flags]:
    """The spaces on the two sides of each shell, and whether either is in the double hull."""
    corners = shells.corners
    normal = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    normal /= np.linalg.norm(normal, axis=1, keepdims=True)
    # The end of a stool's shelf may tilt to meet a node, so it is read from beyond its own rise.
    shelf = (shells.member == "stool") & (np.abs(normal[:, 2]) > 0.5)
    step = 1e-3 + shelf * np.ptp(corners[..., 2], axis=1)
    points = (corners.mean(axis=1)[:, None] + (step[:, None] * normal)[:, None] * [[1], [-1]]).reshape(-1, 3)
    section = np.column_stack([np.abs(points[:, 1]), points[:, 2]]).round(7)
    cell = holds.cells.at(section)
    aft_face, fore_face = np.stack([each.faces(section) for each in bulkheads], axis=2)
    if wall:
        points[:, 1:] = wall.unfolded(points, np.array([*holds.kinds, ""])[cell] == "cargo")
        cell = holds.cells.at(np.column_stack([np.abs(points[:, 1]), points[:, 2]]).round(7))
    offsets = points[:, :1] - holds.bounds[1:3]
    hold = (offsets > fore_face).sum(axis=1)
    in_stool = (offsets > aft_face).sum(axis=1) > hold
    space = np.where(in_stool, NO_SPACE, holds.space_of[hold, (points[:, 1] < 0).astype(int), cell])
    in_double_hull = np.array([kind not in ("cargo", "stool") for kind in holds.kinds] + [False])[cell]
    return np.where(cell == OUTSIDE, SEA, space).reshape(-1, 2), in_double_hull[::2] | in_double_hull[1::2]


def _sheared(part: Columns, wall: Wall, held: Floats) -> Columns:
    return attrs.evolve(part, corners=part.corners + wall.shear(part.corners, held)[..., None] * (1, 0, 0))


def _leaning(part: Columns, bulkheads: Sequence[PlaneBulkhead], frames: Floats) -> Columns:
    corners = part.corners.copy()
    x, _, z = np.moveaxis(part.corners, -1, 0)
    for each in bulkheads:
        corners[..., 0] += each.lean(x - each.x, z, _neighbours(frames, each.x))
    return attrs.evolve(part, corners=corners)

"""The web frame: floors and webs in the double hull, and the webs and swash bulkheads in the cargo tanks."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
import shapely

from hullcheck._model.members import MEMBERS
from hullcheck._model.text import Text
from hullcheck._model.transverse import TransverseStructure
from hullcheck._model.web_frame import Bracket, CrossTie, Transverse
from hullcheck.structure._cells import NONE, Cells
from hullcheck.structure._holds import Hold
from hullcheck.structure._stiffening import (
    FAR,
    SLIVER,
    Builder,
    Entry,
    Plating,
    Y,
    Z,
    areas,
    numbered,
    overlaid,
    zone,
)
from hullcheck.structure._swash import add_swash, is_swash, require_within, with_openings
from hullcheck.structure._tripping import add_tripping_brackets
from hullcheck.structure._variants import Placing, Variant, find_placing

_Web: TypeAlias = tuple[Any, list[tuple[Entry, Any]], int]
"""A web's area, the area that each entry has of it, and its cell."""

_ROWS = {"stands": "frame", "normal": (1.0, 0.0, 0.0)}
_UPRIGHT = Text("Vertical web")
_TRANSVERSES = {
    "deck": Text("Deck transverse"),
    "bottom": Text("Bottom transverse"),
    "inner_bottom": Text("Bottom transverse"),
    "hopper": Text("Hopper transverse"),
    "topside": Text("Topside transverse"),
}


def lay_out(
    typed: TransverseStructure, make_builder: Callable[[], Builder], holds: Sequence[Hold], swept: Any
) -> tuple[Placing, list[tuple[Variant, Builder]]]:
    """Adds the parts of the web frames, and returns the rows of each variant.

    `swept` is the area that the corrugations of a longitudinal bulkhead take.
    """
    fillings = {
        space: [Entry(*each, member, each[2].stiffener_direction or direction) for each in entries]
        for space, entries, member, direction in (
            ("double_bottom", numbered("floor", MEMBERS["floor"], typed.floors), "floor", "vertical"),
            (
                "hopper",
                numbered("hopper_web", Text("Hopper web"), typed.hopper_webs),
                "web_frame",
                "horizontal",
            ),
            (
                "double_side",
                numbered("side_web", Text("Side web"), typed.side_webs),
                "web_frame",
                "horizontal",
            ),
            ("stool", numbered("stool_web", Text("Stool web"), typed.stool_webs), "stool", "horizontal"),
        )
    }
    cells = make_builder().cells
    opens = list(_open_webs(typed, cells))
    filled = [each for listed in fillings.values() for each in listed]
    placing = find_placing(filled, [each[:2] for each in opens], cells, holds)
    families = [
        [each.label for each in listed] for listed in (*fillings.values(), [each[0] for each in opens])
    ]
    varied = [family for family in families if len(placing.variants(family, holds)) > 1]
    alike = [label for family in families if family not in varied for label in family]
    found, used = [], set[str]()
    for variant in (each for family in (alike, *varied) for each in placing.variants(family, holds)):
        own = {
            space: [each for each in listed if each.label in variant.labels]
            for space, listed in fillings.items()
        }
        builder = make_builder()
        webs = _webs(typed, builder, own, [each for each in opens if each[0].label in variant.labels])
        used |= {entry.label for _, regions, _ in webs for entry, _ in regions}
        found.append((variant, builder, webs))
    for label, entry in placing.entries.items():
        if label not in used:
            raise entry.refusal("lies in no space of its kind, or wholly under other webs")
    for variant, builder, webs in found:
        _require_whole(webs, placing, cells)
        for entry, region in (each for _, regions, _ in webs for each in regions):
            if areas(region.intersection(swept)):
                cause = "it runs into the corrugated longitudinal bulkhead; end it on a stool, or put it above the deck"
                raise entry.refusal(cause)
        entries = [entry for entry, *_ in opens if entry.label in variant.labels]
        _add_webs(builder, webs, variant, entries, 1.0 if typed.bulkhead.side == "forward" else -1.0)
    bracketed = {part.entry for part in make_builder().parts.parts}
    for entry, *_ in opens:
        if (
            getattr(entry.typed, "tripping_bracket", None)
            and f"{entry.label}.tripping_bracket" not in bracketed
        ):
            raise entry.refusal(
                "the web is too short to have one at this 'tripping_spacing'", "tripping_bracket"
            )
    return placing, [(variant, builder) for variant, builder, _ in found]


def _webs(
    typed: TransverseStructure,
    builder: Builder,
    fillings: Mapping[str, Sequence[Entry]],
    opens: Sequence[tuple[Entry, Any, int | None]],
) -> list[_Web]:
    webs: list[_Web] = []
    entries, in_tanks = [entry for entry, *_ in opens], []
    for cell, (shape, space) in enumerate(zip(builder.cells.shapes, builder.spaces, strict=True)):
        if space == "cargo":
            layers = [(entry, layer) for entry, layer, only in opens if only in (None, cell)]
            regions = overlaid(shape, layers)[0]
            in_tanks += regions
            webs += [(*web, cell) for web in _grouped(with_openings(regions, entries))]
        elif fillings[space]:
            regions, left = overlaid(shape, [(entry, zone(entry.typed)) for entry in fillings[space]])
            for gap in areas(left):
                y, z = gap.point_on_surface().coords[0]
                cause = (
                    f"the webs of the {space.replace('_', ' ')} leave a gap at y = {y:.2f} m, z = {z:.2f} m"
                )
                raise typed.refusal("", cause)
            webs.append((shape, regions, cell))
    require_within(in_tanks, entries)
    if layers := [(entry, layer) for entry, layer, only in opens if only == NONE]:
        top = shapely.bounds(builder.cells.walls[builder.cells.members == "deck"])[:, 1].min()
        above = shapely.box(0, top, FAR, FAR).difference(
            shapely.union_all(builder.cells.shapes, grid_size=1e-6)
        )
        webs += [(*web, NONE) for web in _grouped(overlaid(above, layers)[0])]
    return webs


def _require_whole(webs: Sequence[_Web], placing: Placing, cells: Cells) -> None:
    """A web that crosses the centreline is the same on both sides."""
    for _, regions, cell in webs:
        for entry, region in regions:
            if (
                placing.sides[entry.label] != "both"
                and [*cells.central, True][cell]
                and region.bounds[0] < SLIVER
            ):
                cause = "it crosses the centreline, so it cannot be on one side only; limit it with 'y'"
                raise entry.refusal(cause, "ship_side")


def _add_webs(
    builder: Builder, webs: Sequence[_Web], variant: Variant, opens: Sequence[Entry], side: float
) -> None:
    """`opens` are the variant's entries in the cargo tanks. `side` is that of the bulkheads' stiffeners."""
    pieces = Counter(entry.label for _, regions, _ in webs for entry, _ in regions)
    steel = shapely.union_all([*builder.cells.walls, shapely.LineString([(0, -1e3), (0, 1e3)])])
    for number, (shape, regions, cell) in enumerate(webs):
        across = _depth_axis(regions[0][0].typed)
        central = [*builder.cells.central, True][cell]
        facts = _size(shape, regions[0][0].typed, across, central) | {
            "frames": variant.frames,
            "side": variant.side,
        }
        found = []
        for entry, region in regions:
            name, kind = builder.name(entry, pieces[entry.label]), _kind(entry.typed)
            name = Text("{first}, {second}", first=name, second=variant.suffix) if variant.suffix else name
            found.append((entry, region, builder.add_plate(entry, region, name, kind, **facts)))
        plating = Plating(shape, found, _ROWS, across, central=central)
        if cell == NONE or builder.spaces[cell] == "cargo":
            others = [web[0] for other, web in enumerate(webs) if other != number and web[2] == cell]
            _require_joined(shape, regions[0][0], steel, others)
            if is_swash(regions[0][0]):
                add_swash(builder, plating, opens, steel, others)
                continue
            _add_face_plates(builder, shape, found, steel)
        builder.stiffen(plating)
        add_tripping_brackets(builder, plating, side)


def _open_webs(typed: TransverseStructure, cells: Cells) -> Iterator[tuple[Entry, Any, int | None]]:
    """Each with its area and, for a bracket, the only cell that it lies in: NONE is above the deck.

    Of two that overlap, the later applies.
    """
    for label, title, bracket in numbered("bracket", Text("Bracket"), typed.brackets):
        entry = Entry(label, title, bracket, "web_frame", bracket.stiffener_direction or "vertical")
        shape = shapely.Polygon(bracket.outline()).intersection(zone(bracket))
        yield entry, shape, int(cells.at(bracket.centre[None])[0])
    for label, title, tie in numbered("cross_tie", Text("Cross-tie"), typed.cross_ties):
        yield Entry(label, title, tie, "web_frame", tie.stiffener_direction or "vertical"), zone(tie), None
    titles = [_TRANSVERSES.get(web.on, _UPRIGHT) for web in typed.transverses]
    for number, (web, title) in enumerate(zip(typed.transverses, titles, strict=True), 1):
        if titles.count(title) > 1:
            title = Text("{title} {number}", title=title, number=titles[:number].count(title))
        direction = web.stiffener_direction or ("vertical" if web.level else "horizontal")
        entry = Entry(f"transverse #{number}", web.name or title, web, "web_frame", direction)
        edges = [edge for wall in cells.walls[cells.members == web.on] for edge in pairwise(wall.coords)]
        if not edges:
            raise entry.refusal(f"the section has no {web.on} plating", "on")
        bands = shapely.make_valid(shapely.polygons(web.outlines(edges)))
        shape = shapely.union_all(bands[shapely.area(bands) > 0]).intersection(zone(web))
        yield entry, shape, NONE if web.side == "up" else None
    for label, title, swash in numbered("swash_bulkhead", Text("Swash bulkhead"), typed.swash_bulkheads):
        direction = swash.stiffener_direction or "vertical"
        yield Entry(label, title, swash, "transverse_bulkhead", direction), zone(swash), None


def _grouped(regions: Sequence[tuple[Entry, Any]]) -> Iterator[tuple[Any, list[tuple[Entry, Any]]]]:
    """The webs of one cell. Transverses on the same plating that touch are one web, with seams between them.
    So are swash bulkheads."""
    groups = defaultdict(list)
    for entry, region in regions:
        groups["swash" if is_swash(entry) else getattr(entry.typed, "on", entry.label)].append(
            (entry, region)
        )
    for group in groups.values():
        for shape in areas(shapely.union_all([region for _, region in group], grid_size=1e-6)):
            yield shape, overlaid(shape, group)[0]


def _kind(typed: Any) -> str:
    return "bracket" if isinstance(typed, Bracket) else "cross_tie" if isinstance(typed, CrossTie) else "web"


def _depth_axis(typed: Any) -> int | None:
    if isinstance(typed, Transverse):
        return Z if typed.level else Y
    return Z if isinstance(typed, CrossTie) else None


def _size(shape: Any, typed: Any, across: int | None, central: bool) -> dict[str, Any]:
    """A web's depth, and its length between the members that it ends on."""
    size = 1000 * np.ptp(np.reshape(shape.bounds, (2, 2)), axis=0)
    if central and shape.bounds[0] < SLIVER:
        size[Y] *= 2
    across = int(size.argmin()) if across is None else across
    return {"depth": getattr(typed, "depth", round(size[across], 1)), "span": round(size[1 - across], 1)}


def _require_joined(shape: Any, entry: Entry, steel: Any, others: Sequence[Any]) -> None:
    if shape.distance(steel) > SLIVER and all(shape.distance(other) > SLIVER for other in others):
        y, z = shape.point_on_surface().coords[0]
        raise entry.refusal(f"the web at y = {y:.3f} m, z = {z:.3f} m is joined to nothing")


def _add_face_plates(
    builder: Builder, shape: Any, regions: Sequence[tuple[Entry, Any, int]], steel: Any
) -> None:
    """A face plate lies on each edge that is not on plating. Where a bracket meets a web, the web's runs on."""
    edge = shape.boundary.difference(steel.buffer(0.01, quad_segs=1))
    for entry, region, part in regions:
        own = edge.intersection(region.buffer(1e-3, quad_segs=1))
        builder.add_bar(
            entry, part, "face_plate", region if own.is_empty else own, span=builder.parts[part].span
        )

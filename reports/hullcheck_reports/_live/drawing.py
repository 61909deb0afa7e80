"""The ship's parts as lines and areas in the plane of the section, for the page to draw."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import shapely
from attrs import evolve
from numpy.typing import ArrayLike

from hullcheck import MEMBERS, Floats, InputError, Section, Ship, Text
from hullcheck.mechanics import sections
from hullcheck.results import Outline
from hullcheck.structure import Part, Structure
from hullcheck_reports._live import guide
from hullcheck_reports._live.fields import entries_of, fields_of
from hullcheck_reports._live.sources import Sources
from hullcheck_reports._typesetting.cells import joined

Data = dict[str, Any]

_BARS = ("stiffener", "face_plate")
_SPACES = {"void": Text("Void"), "sea": Text("Sea"), "atmosphere": Text("Atmosphere")}
_MOST_SPACES = 4


def of(outline: Outline) -> Data:
    ship, structure = outline.ship, outline.structure
    parts = structure.parts if ship.sections else ()
    shapes = _section_shapes(ship, structure) | _stiffener_lines(structure, parts)
    in_holds = structure.section.name if parts and structure.transverse else None
    return _drawing(outline, parts, shapes) | {"holdSection": in_holds}


def sketch(outline: Outline) -> Data | None:
    """The plates as they are typed, if they do not yet make a section. It shows where they fail to meet."""
    try:
        _ = Structure(evolve(outline.ship, structure=None)).parts
    except InputError:
        return _drawing(outline, [part for each in outline.ship.sections for part in _strakes(each)], {})
    return None


def _strakes(section: Section) -> Iterator[Part]:
    for number, plate in enumerate(section.plates, 1):
        name = Text("{member}, plate {number}", member=plate.name or MEMBERS[plate.member], number=number)
        line = sections.point_on(plate, np.linspace(0, plate.width, 17))
        (y_low, z_low), (y_high, z_high) = line.min(axis=0), line.max(axis=0)
        yield Part(
            name=Text("{section}: {part}", section=section.name, part=name),
            kind="strake",
            member=plate.member,
            section=section.name,
            entry="section",
            key="thickness",
            origin=plate.origin,
            x=(section.x, section.x),
            y=(y_low, y_high),
            z=(z_low, z_high),
            thickness=plate.thickness,
            yield_stress=plate.yield_stress,
            shape=shapely.LineString(line),
        )


def _drawing(outline: Outline, parts: Sequence[Part], shapes: Mapping[int, Data]) -> Data:
    """`shapes` has what the parts' own shapes lack, by their numbers."""
    ship = outline.ship
    entries, sources = entries_of(ship, outline.structure), Sources()
    drawn = []
    for number, part in enumerate(parts):
        drawn.append(_described(part, parts) | (shapes.get(number, {}) | _outline(part, parts)))
        if part.origin and drawn[-1]["on"] is None:
            entry = entries.get(part.origin.route)
            drawn[-1] |= {
                "route": part.origin.route,
                "source": sources.of_entry(part.origin),
                "fields": fields_of(entry, part),
            }
    return {
        "ship": ship.name,
        "edition": outline.edition.title,
        "draught": ship.particulars.draught,
        "sections": [{"name": each.name, "x": each.x} for each in ship.sections],
        "parts": drawn,
        "guide": guide.stages(outline),
    }


def _described(part: Part, parts: Sequence[Part]) -> Data:
    return {
        "key": str(part.name),
        "name": part.name,
        "kind": part.kind,
        "view": _view(part, parts),
        "section": part.section,
        "frames": [round(float(x), 3) for x in part.frames],
        "side": part.side,
        "on": _plate_of(part, parts),
        "thickness": part.thickness or (part.profile and part.profile.web_thickness),
        "profile": part.profile and part.profile.name,
        "steel": part.yield_stress,
        "facts": list(_facts(part)),
    }


def _plate_of(part: Part, parts: Sequence[Part]) -> int | None:
    """The plate whose entry describes a stiffener or a face plate, unless that has an entry of its own."""
    is_shared = part.kind in _BARS and part.on is not None and parts[part.on].origin == part.origin
    return part.on if is_shared else None


def _view(part: Part, parts: Sequence[Part]) -> str:
    if part.kind == "opening" and part.on is not None:
        return _view(parts[part.on], parts)
    if part.entry == "section" or part.entry.startswith("longitudinal_bulkhead"):
        return "section"
    return "bulkheads" if part.entry.startswith(("bulkhead", "insert")) else "frames"


def _facts(part: Part) -> Iterator[tuple[str, str]]:
    yield Text("Member"), MEMBERS.get(part.member, part.member)
    for title, size in (
        (Text("Span"), part.span),
        (Text("Spacing"), part.spacing),
        (Text("Web depth"), part.depth),
    ):
        if size:
            yield title, f"{size:.0f} mm"
    faces = [
        joined(*(_SPACES.get(name, name) for name in face[:_MOST_SPACES]), "…" if face[_MOST_SPACES:] else "")
        for face in part.spaces
    ]
    if all(faces):
        yield Text("Between"), Text("{first}; {second}", first=faces[0], second=faces[1])


def _section_shapes(ship: Ship, structure: Structure) -> dict[int, Data]:
    """Each longitudinal's web and flange, and the side of each strake that is free for its label."""
    shapes: dict[int, Data] = {}
    for section in ship.sections:
        numbers, bars = structure.numbers_in(section.name), sections.longitudinals(section)
        for number, plate in zip(numbers, section.plates, strict=False):
            away = -sections.stiffener_direction(plate, plate.width / 2)
            shapes[number] = {"away": _points(away)}
        for row, number in enumerate(numbers[len(section.plates) :]):
            profile, tip = bars.profile[row], bars.tip[row]
            flange = bars.direction[row, ::-1] * (-1, 1) * profile.flange_breadth / 1000
            start = tip - flange / 2 if profile.kind == "tee" else tip
            shapes[number] = {"lines": [_points([bars.foot[row], tip]), _points([start, start + flange])]}
    return shapes


def _stiffener_lines(structure: Structure, parts: Sequence[Part]) -> dict[int, Data]:
    """Those that lie in the plane of a web frame or a bulkhead, each once."""
    if not parts:
        return {}
    bars = structure.stiffeners
    chosen = (bars.stands != "along") & (np.abs(bars.axis[:, 0]) < 1e-6)
    rows = np.column_stack([bars.part, bars.low[:, 1:], bars.high[:, 1:]])[chosen].round(3)
    lines = defaultdict(list)
    for number, y_low, z_low, y_high, z_high in np.unique(rows, axis=0).tolist():
        part = parts[int(number)]
        if part.kind == "stiffener" and (y_high > 0 or y_low == 0 or part.side == "starboard"):
            ends = (-y_high, -y_low) if part.side == "starboard" else (y_low, y_high)
            lines[int(number)].append([[max(ends[0], 0), z_low], [ends[1], z_high]])
    return {number: {"lines": own} for number, own in lines.items()}


def _outline(part: Part, parts: Sequence[Part]) -> Data:
    if part.kind == "stiffener" and _plate_of(part, parts) is not None:
        return {}
    shape = _opening(part, parts) if part.kind == "opening" else part.shape
    pieces = [each for each in shapely.get_parts(shape) if not each.is_empty]
    areas = [each for each in pieces if each.geom_type == "Polygon"]
    lines = [each for each in pieces if each.geom_type == "LineString"]
    found: Data = {
        "areas": [_points(ring.coords) for each in areas for ring in (each.exterior, *each.interiors)],
        "lines": [_points(each.coords) for each in lines],
    }
    if areas:
        largest = max(areas, key=lambda each: each.area)
        inside = largest.centroid if largest.contains(largest.centroid) else largest.representative_point()
        found |= {"label": _points(inside.coords[0]), "size": sum(each.area for each in areas)}
    elif lines:
        longest = max(lines, key=lambda each: each.length)
        found["label"] = _points(longest.interpolate(0.5, normalized=True).coords[0])
    return found


def _opening(part: Part, parts: Sequence[Part]) -> Any:
    """With round ends, and its length along its web. One in a girder or a stringer is not in this plane."""
    web = parts[part.on or 0]
    if web.entry == "section" or not (part.span and part.depth):
        return shapely.Polygon()
    sizes: Floats = np.array([part.span, part.depth]) / 2000
    if part.member != "floor" and np.ptp(web.z) > np.ptp(web.y):
        sizes = sizes[::-1]
    centre, straight = np.array(part.shape.coords[0]), sizes - sizes.min()
    return shapely.LineString([centre - straight, centre + straight]).buffer(sizes.min(), quad_segs=6)


def _points(points: ArrayLike) -> list[Any]:
    return np.round(np.asarray(points, float), 4).tolist()

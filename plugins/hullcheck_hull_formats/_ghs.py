"""GHS geometry files: shapes of sections, components that place them, and parts made of components."""

import numpy as np
from attrs import frozen

from hullcheck import Floats, Hull, InputError, Station, Text
from hullcheck.files import LIMITS, HullSource, read_text
from hullcheck_hull_formats._outline import outline
from hullcheck_hull_formats._records import Records

_DISPLACER = 1
_MAX_APPENDAGE_SHARE = 0.02
"""Components beside the main body are left out if together they hold less than this share of its volume."""

_Shape = list[tuple[float, Floats]]


@frozen(eq=False)
class _Component:
    name: str
    shape: _Shape
    effectiveness: float
    shift: tuple[float, ...]


def read_ghs(source: HullSource) -> Hull:
    # The format's x runs aft. The framework turns the hull itself if `bow` says so.
    sign = 1 if source.bow else -1
    bodies = [(each, _body(each, sign, source)) for each in _hull_components(Records(read_text(source.path)))]
    stations, notes = _joined(bodies)
    if source.units is None:
        notes.append(Text("The GHS file is assumed to be in feet. To change this, set `hull.units`."))
    lpp, origin = source.particulars.lpp or source.particulars.length, 0.0
    if source.bow is None and source.aft_perpendicular is not None:
        origin = -2 * source.aft_perpendicular
    elif source.bow is None and lpp and stations[0].x < -0.75 * lpp:
        origin = -lpp
        notes.append(
            Text(
                "The hull file's origin is taken as the forward perpendicular. To change this, set "
                "`hull.aft_perpendicular`."
            )
        )
    return Hull(tuple(Station(each.x - origin + 0.0, each.y, each.z) for each in stations), tuple(notes))


def _hull_components(records: Records) -> list[_Component]:
    """Those of the parts that displace water, each once, although port and starboard may both list it."""
    shapes: dict[str, _Shape] = {}
    components: dict[str, _Component] = {}
    chosen: dict[object, _Component] = {}
    for mark in records:
        if mark == "*":
            name = records.text("a shape's name")
            shapes[name.upper()] = _shape(records)
        elif mark == "**":
            component = _component(records, shapes)
            components[component.name.upper()] = component
        elif mark == "***":
            for component in _part(records, components):
                along, across, up = component.shift
                chosen[id(component.shape), component.effectiveness, along, abs(across), up] = component
        elif mark == "****":
            if not chosen:
                raise InputError("has no part that displaces water")
            return list(chosen.values())
    raise InputError("is not a GHS geometry file, or is cut short: it does not end with ****")


def _shape(records: Records) -> _Shape:
    count = records.next_count("sections")
    LIMITS.check("stations", count, place=f"line {records.line}")
    sections = []
    for _ in range(count):
        x, number = records.numbers(2, "a section's position and its number of points")
        LIMITS.check("station_points", size := records.count(number, "points"), place=f"line {records.line}")
        points = np.array([records.numbers(2, "a point's y and z") for _ in range(size)])
        sections += [(x, points)] if size else []
    if len(sections) < 2:
        raise records.error("a shape needs two sections")
    return sections


def _component(records: Records, shapes: dict[str, _Shape]) -> _Component:
    name = records.text("a component's name")
    records.numbers(1, "the component's side")
    (effectiveness,) = records.numbers(1, "the component's effectiveness")
    shift = tuple(records.numbers(3, "the component's three shifts"))
    if (shape := records.text("the component's shape")).upper() not in shapes:
        raise records.error(f"there is no shape '{shape[:40]}' above this line")
    return _Component(name, shapes[shape.upper()], effectiveness, shift)


def _part(records: Records, components: dict[str, _Component]) -> list[_Component]:
    records.text("a part's name")
    records.text("the part's fluid")
    (kind,) = records.numbers(1, "the part's type")
    if kind != _DISPLACER:
        return []
    records.numbers(1, "the part's specific gravity")
    records.numbers(3, "the part's reference point")
    listed = []
    for _ in range(records.next_count("components")):
        if (name := records.text("a component's name")).upper() not in components:
            raise records.error(f"there is no component '{name[:40]}' above this line")
        listed.append(components[name.upper()])
    return listed


def _body(component: _Component, sign: int, source: HullSource) -> Hull:
    along, *shift = component.shift
    loops = [
        source.in_metres(points + shift, "ft") - [source.centreline or 0, 0] for _, points in component.shape
    ]
    positions = source.in_metres(sign * (np.array([x for x, _ in component.shape]) + along), "ft")
    size = float(np.ptp(np.concatenate(loops)[:, 1]))
    stations: list[Station] = []
    order = np.arange(len(loops))[:: 1 if positions[0] < positions[-1] else -1]
    for index in order:
        loop, x = loops[index], positions[index]
        # A half section closes along the centreline, and any other on itself.
        half = np.abs(loop[0, 0]) < 1e-3 * size and loop[:, 0].min() > -1e-3 * size and len(loop) > 1
        segments = np.stack([loop, np.roll(loop, -1, axis=0)], axis=1)[: -1 if half else None]
        # Two sections at one position are a step.
        x = stations[-1].x + 1e-4 if stations and 0 <= stations[-1].x - x < 1e-3 else x
        stations.append(Station(x, *outline(segments, size).T))
    return Hull(tuple(stations))


def _joined(bodies: list[tuple[_Component, Hull]]) -> tuple[list[Station], list[str]]:
    """The largest body with those that continue it, end to end."""
    volumes = {each: body.volume_below(body.top) * each.effectiveness for each, body in bodies}
    main, *others = sorted(bodies, key=lambda pair: -volumes[pair[0]])
    stations = list(main[1].stations)
    slack = 1e-3 * (stations[-1].x - stations[0].x)
    while ends := [
        (each, body)
        for each, body in others
        if each.effectiveness > 0
        and min(abs(body.x[0] - stations[-1].x), abs(body.x[-1] - stations[0].x)) < slack
    ]:
        others.remove(ends[0])
        body = ends[0][1]
        if body.x[-1] > stations[-1].x:
            first, *rest = body.stations
            stations += [Station(stations[-1].x + 1e-4, first.y, first.z), *rest]
        else:
            *rest, last = body.stations
            stations[:0] = [*rest, Station(stations[0].x - 1e-4, last.y, last.z)]
    names = ", ".join(each.name for each, _ in others)
    beside = sum(abs(volumes[each]) for each, _ in others)
    if volumes[main[0]] <= 0 or beside > _MAX_APPENDAGE_SHARE * (sum(map(abs, volumes.values())) - beside):
        raise InputError(
            f"the components {names} lie beside or within {main[0].name}, as in a catamaran or round a well; "
            "only one monohull can be checked, so export the hull as one shape"
        )
    left_out = Text("These small components of the GHS file are left out: {names}.", names=names)
    return stations, [left_out] if others else []

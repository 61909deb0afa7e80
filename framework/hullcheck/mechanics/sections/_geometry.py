"""Where the plates of a section run, and where their longitudinals stand."""

import math
from typing import TypeAlias

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike, NDArray

from hullcheck._model.profile import Profile
from hullcheck._model.section import Plate, Section
from hullcheck._model.units import Floats

Indices: TypeAlias = NDArray[np.intp]

_ARC_STEP = math.radians(2)
_SIDES = {"up": (0.0, 1.0), "down": (0.0, -1.0), "inboard": (-1.0, 0.0), "outboard": (1.0, 0.0)}
# Into the hull from the shell, and into the ballast spaces from the inner hull. The second side decides
# where a plate lies along the first.
_USUAL_SIDES = {
    "deck": ("down", "inboard"),
    "inner_deck": ("down", "inboard"),
    "bottom": ("up", "inboard"),
    "inner_bottom": ("down", "outboard"),
    "hopper": ("outboard", "down"),
    "topside": ("outboard", "up"),
    "inner_side": ("outboard", "down"),
    "stringer": ("down", "inboard"),
    "hatch_coaming": ("outboard", "down"),
}


def on_centreline(plate: Plate) -> bool:
    """Whether the plate lies in the centre plane, so that its mirror image is itself."""
    return plate.radius is None and max(plate.start[0], plate.end[0]) <= plate.thickness / 2000


def copies(plate: Plate) -> int:
    """How many times the plate occurs in the whole section."""
    return 1 if on_centreline(plate) else 2


def point_on(plate: Plate, distance: ArrayLike) -> Floats:
    """The points of the mid-thickness line at distances from `start`, in m: an array (..., 2).

    The girth of a corrugated plate is spread evenly over its middle plane. So it has the area and the stiffness
    in shear of its real shape, and very nearly the inertia.
    """
    along = np.asarray(distance, dtype=float)[..., None] / _stretch(plate)
    chord, bulge = _axes(plate)
    if plate.radius is None:
        return np.array(plate.start) + along * chord
    angle = (along - plate.width / 2) / plate.radius
    return _centre(plate, plate.radius) + plate.radius * (np.cos(angle) * bulge + np.sin(angle) * chord)


def stiffener_direction(plate: Plate, distance: ArrayLike) -> Floats:
    """Unit vectors from the plate along the webs of longitudinals at these distances: an array (..., 2)."""
    _, bulge = _axes(plate)
    sides = (plate.stiffener_side,) if plate.stiffener_side else ()
    sides_in_turn = (*sides, *_USUAL_SIDES.get(plate.member, ("inboard", "up")))
    sign = next(np.sign(lean) for side in sides_in_turn if abs(lean := bulge @ _SIDES[side]) > 1e-3)
    if plate.radius is None:
        return np.broadcast_to(sign * bulge, (*np.shape(distance), 2))
    return sign * (point_on(plate, distance) - _centre(plate, plate.radius)) / plate.radius


def nearest_on(plate: Plate, points: Floats) -> tuple[Floats, Floats]:
    """For each point, the distance along the plate of the nearest place on it, and the gap to that place."""
    chord, bulge = _axes(plate)
    if plate.radius is None:
        along = (points - plate.start) @ chord * _stretch(plate)
    else:
        ray = points - _centre(plate, plate.radius)
        along = plate.width / 2 + plate.radius * np.arctan2(ray @ chord, ray @ bulge)
    along = np.clip(along, 0, plate.width)
    return along, np.linalg.norm(points - point_on(plate, along), axis=-1)


def chord_ends(plate: Plate) -> Floats:
    """Distances that cut the plate into pieces short enough to count as straight."""
    if plate.radius is None:
        return np.array([0.0, plate.width])
    return np.linspace(0, plate.width, math.ceil(plate.width / plate.radius / _ARC_STEP) + 1)


def _stretch(plate: Plate) -> float:
    """A corrugated plate's girth over its height."""
    return plate.width / math.dist(plate.start, plate.end) if plate.corrugation_depth else 1.0


def _axes(plate: Plate) -> tuple[Floats, Floats]:
    """Unit vectors along the chord, and across it towards the side that an arc bulges to."""
    length = math.dist(plate.start, plate.end)
    run, rise = (plate.end[0] - plate.start[0]) / length, (plate.end[1] - plate.start[1]) / length
    outward = (-run if "deck" in plate.member else run) if abs(rise) < 1e-9 else rise
    return np.array([run, rise]), np.array([rise, -run] if outward > 0 else [-rise, run])


def _centre(plate: Plate, radius: float) -> Floats:
    rise = math.sqrt(max(radius**2 - math.dist(plate.start, plate.end) ** 2 / 4, 0))
    return np.add(plate.start, plate.end) / 2 - rise * _axes(plate)[1]


@frozen(kw_only=True, eq=False)
class Longitudinals:
    """The longitudinals of the port half, a row each.

    `plate` indexes the section's plates, and `distance` is along that plate. `foot` is on its mid-thickness
    line; the web rises from its surface along `direction`, to `tip`. `area` (m²) and `inertia` (m⁴, about
    the level axis through `centroid`) are of one longitudinal; `copies` is 1 on the centreline and else 2.
    """

    plate: Indices
    distance: Floats
    profile: tuple[Profile, ...]
    """The profile of each longitudinal."""
    yield_stress: Floats
    """Its yield stress, in N/mm²."""
    foot: Floats
    direction: Floats
    centroid: Floats
    tip: Floats
    area: Floats
    inertia: Floats
    copies: Floats


def longitudinals(section: Section) -> Longitudinals:
    """Every longitudinal of the port half, in the order of the plates."""
    rows = [
        (number, plate, plate.stiffener, distances)
        for number, plate in enumerate(section.plates)
        if plate.stiffener and (distances := plate.longitudinals)
    ]
    counts, none = np.array([len(row[3]) for row in rows], np.intp), np.empty((0, 2))
    foot = np.concatenate([none, *(point_on(plate, at) for _, plate, _, at in rows)])
    direction = np.concatenate([none, *(stiffener_direction(plate, at) for _, plate, _, at in rows)])
    plating = [(p.thickness / 2000, p.stiffener_yield_stress or p.yield_stress) for _, p, _, _ in rows]
    bars = [(bar.area, bar.centroid, bar.height, bar.inertia, bar.lateral_inertia) for _, _, bar, _ in rows]
    surface, steel = np.reshape(plating, (-1, 2)).T.repeat(counts, axis=1)
    area, centroid, height, inertia, lateral = np.reshape(bars, (-1, 5)).T.repeat(counts, axis=1)
    return Longitudinals(
        plate=np.array([row[0] for row in rows], np.intp).repeat(counts),
        distance=np.array([at for row in rows for at in row[3]], float),
        profile=tuple(bar for _, _, bar, distances in rows for _ in distances),
        yield_stress=steel,
        foot=foot,
        direction=direction,
        centroid=foot + direction * (surface + centroid / 1e3)[:, None],
        tip=foot + direction * (surface + height / 1e3)[:, None],
        area=area / 1e6,
        inertia=(inertia * direction[:, 1] ** 2 + lateral * direction[:, 0] ** 2) / 1e12,
        copies=np.where(foot[:, 0] <= surface, 1.0, 2.0),
    )

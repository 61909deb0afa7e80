"""A Nastran model as columns, in its own units and its basic coordinate system."""

import math
from pathlib import Path

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, InputError
from hullcheck.files import LIMITS
from hullcheck_imported_stress._nastran import properties
from hullcheck_imported_stress._nastran.cards import (
    Card,
    Deck,
    Line,
    MissingFile,
    is_integer,
    naming_missing,
    read_deck,
)
from hullcheck_imported_stress._nastran.frames import Geometry, define
from hullcheck_imported_stress._nastran.pressures import Faces, LoadSets, is_load
from hullcheck_imported_stress._nastran.properties import Property
from hullcheck_imported_stress._nastran.subcases import Subcase, read_subcases

Integers = NDArray[np.int64]

# Corners, then the fields of the material angle, of the first corner thickness and of TFLAG.
_PLATES = {
    "CQUAD4": (4, 6, 10, 9),
    "CQUAD4K": (4, 6, 10, 9),
    "CQUADR": (4, 6, 10, 9),
    "CQUAD8": (4, 14, 10, 16),
    "CTRIA3": (3, 5, 10, 9),
    "CTRIA3K": (3, 5, 10, 9),
    "CTRIAR": (3, 5, 10, 9),
    "CTRIA6": (3, 8, 10, 13),
}
_BARS = frozenset(["CBAR", "CBEAM", "CROD", "CONROD", "CTUBE"])
_UNREAD = frozenset(["CHEXA", "CPENTA", "CTETRA", "CPYRAM", "CSHEAR", "CBEND", "CBEAM3", "CQUAD"])
"""Structure that we cannot check. Springs, masses and rigid elements are not structure."""


@frozen(eq=False, kw_only=True)
class Elements:
    """Elements in the order of their ids."""

    ids: Integers
    card: NDArray[np.str_]
    property: Integers
    nodes: Integers
    """Rows of `Model.nodes`; a triangle's fourth is −1."""


@frozen(eq=False, kw_only=True)
class Model:
    path: Path
    files: tuple[Path, ...]
    missing: tuple[MissingFile, ...]
    grids: Integers
    nodes: Floats
    plates: Elements
    thickness: Floats
    x_axis: Floats
    """Of each plate's element system."""
    normal: Floats
    material_axis: Floats
    """NaN where the solvers do not agree on it."""
    bars: Elements
    area: Floats
    offset: Floats
    """Of each bar's end A; zero if it is not given in the basic system."""
    unread: Elements
    properties: dict[int, Property]
    youngs_modulus: dict[int, float]
    """By material."""
    subcases: dict[int, Subcase]
    loads: LoadSets
    directives: list[Line]


def read_model(path: Path) -> Model:
    deck = read_deck(path)
    with naming_missing(deck.missing):
        return _model(path, deck)


def _model(path: Path, deck: Deck) -> Model:
    geometry = Geometry()
    load_cards: list[Card] = []
    elements: dict[int, Card] = {}
    property_cards: dict[int, Card] = {}
    materials: dict[int, Card] = {}
    for card in deck.cards():
        if card.name in Geometry.CARDS:
            geometry.add(card)
        elif card.name in _PLATES or card.name in _BARS or card.name in _UNREAD:
            define(elements, card)
            LIMITS.check("elements", len(elements), file=path)
        elif card.name in properties.CARDS:
            define(property_cards, card)
        elif card.name == "MAT1":
            define(materials, card)
        elif is_load(card):
            load_cards.append(card)
        elif card.name.split()[0] in (*_PLATES, *_BARS, "GRID", "LOAD"):
            raise card.line.error("its fields must be 8 or 16 columns wide, or have commas between them")

    plate_cards, bar_cards, unread_cards = (
        [elements[number] for number in sorted(elements) if elements[number].name in names]
        for names in (_PLATES, _BARS, _UNREAD)
    )
    if not plate_cards and not bar_cards:
        raise InputError("it has no plate, beam or rod elements", file=path)
    known = {number: properties.read_property(card) for number, card in property_cards.items()}
    for card in plate_cards + bar_cards:
        if card.name != "CONROD" and _property(card) not in known:
            raise card.error(f"there is no property {_property(card)} of a kind that is read")

    rows = {number: row for row, number in enumerate(geometry.grids)}
    nodes = geometry.positions(list(geometry.grids.values()))
    plates = _elements(plate_cards, rows, 4)
    x_axis, normal, side = _element_axes(nodes, plates.nodes, plate_cards)
    grids, is_corner = np.array(list(rows), np.int64), plates.nodes >= 0
    centre = nodes[plates.nodes].mean(axis=1, where=is_corner[..., None])
    faces = Faces(plates.ids, grids[plates.nodes] * is_corner, centre, normal)
    subcases = read_subcases(deck.control)
    # The subcases may all be in an absent file. Then they are taken from the results.
    if list(subcases) == [1] and any(each.part == "case control" for each in deck.missing):
        subcases = {}
    return Model(
        path=path,
        files=deck.files,
        missing=deck.missing,
        grids=grids,
        nodes=nodes,
        plates=plates,
        thickness=np.array([_thickness(card, known[_property(card)]) for card in plate_cards]),
        x_axis=x_axis,
        normal=normal,
        material_axis=_material_axes(plate_cards, geometry, side, normal),
        bars=_elements(bar_cards, rows, 2),
        area=np.array(
            [
                card.real(4, 0.0) if card.name == "CONROD" else known[_property(card)].area
                for card in bar_cards
            ]
        ),
        offset=np.reshape([_offset(card, geometry) for card in bar_cards], (-1, 3)),
        unread=_elements(unread_cards, rows, 0),
        properties={0: Property(), **known},
        youngs_modulus={number: card.real(1, math.nan) for number, card in materials.items()},
        subcases=subcases,
        loads=LoadSets(load_cards, faces, geometry),
        directives=deck.directives,
    )


def _property(card: Card) -> int:
    return 0 if card.name == "CONROD" else card.integer(1, card.integer(0))


def _elements(cards: list[Card], rows: dict[int, int], width: int) -> Elements:
    nodes = []
    for card in cards:
        start = 1 if card.name == "CONROD" else 2
        count = _PLATES[card.name][0] if card.name in _PLATES else width
        grids = [card.integer(field) for field in range(start, start + count)]
        if missing := [grid for grid in grids if grid not in rows]:
            raise card.error(f"there is no GRID {missing[0]}")
        if len(set(grids)) < count:
            raise card.error("it has the same GRID twice")
        nodes.append([rows[grid] for grid in grids] + [-1] * (width - count))
    return Elements(
        ids=np.array([card.integer(0) for card in cards], np.int64),
        card=np.array([card.name for card in cards], np.str_),
        property=np.array([_property(card) for card in cards], np.int64),
        nodes=np.array(nodes, np.int64).reshape(len(cards), width),
    )


def _thickness(card: Card, section: Property) -> float:
    corners, _, start, flag = _PLATES[card.name]
    thickness = section.thickness
    if any(card.fields[start : start + corners]):
        scale, default = (thickness, 1.0) if card.integer(flag, 0) else (1.0, thickness)
        thickness = scale * sum(card.real(start + corner, default) for corner in range(corners)) / corners
    if thickness <= 0:
        raise card.error("its thickness must be above 0")
    return thickness


def _unit(vectors: Floats) -> Floats:
    with np.errstate(invalid="ignore", divide="ignore"):
        return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def _in_plane(vectors: Floats, normal: Floats) -> Floats:
    return _unit(np.cross(normal, np.cross(vectors, normal)))


def _element_axes(nodes: Floats, corners: Integers, cards: list[Card]) -> tuple[Floats, Floats, Floats]:
    """Each plate's x axis, normal, and direction from its first corner to its second.

    A triangle's x runs along that first side. A quadrilateral's bisects its diagonals, except for CQUAD8,
    whose axes lie evenly about the two lines between the middles of its sides.
    """
    triangle = corners[:, 3:] < 0
    first, second, third, fourth = np.moveaxis(nodes[np.where(corners < 0, corners[:, 2:3], corners)], 1, 0)
    rising, falling = third - first, second - fourth
    normal = _unit(np.cross(falling, rising))
    side = _in_plane(second - first, normal)
    x_axis = np.where(triangle, side, _unit(_unit(rising) + _unit(falling)))
    parabolic = np.array([card.name == "CQUAD8" for card in cards], bool)
    between = _unit(rising + falling) + np.cross(_unit(rising - falling), normal)
    x_axis[parabolic] = _unit(between)[parabolic]
    for row in np.flatnonzero(~np.isfinite(x_axis + normal + side).all(axis=1)):
        raise cards[row].error("it has no area, or two of its corners coincide")
    return x_axis, normal, side


def _material_axes(cards: list[Card], geometry: Geometry, side: Floats, normal: Floats) -> Floats:
    """From THETA, which turns from the first side, or from the x axis of the system MCID."""
    angle, given = np.zeros((len(cards), 1)), side.copy()
    for row, card in enumerate(cards):
        field = _PLATES[card.name][1]
        if is_integer(card.text(field)):
            frame = geometry.frame(card.integer(field), card)
            given[row] = frame.axes[0] if frame.kind == "R" else np.nan
        else:
            angle[row] = math.radians(card.real(field, 0.0))
    given[np.linalg.norm(np.cross(given, normal), axis=1) < 1e-3] = np.nan
    given = _in_plane(given, normal)
    return np.cos(angle) * given + np.sin(angle) * np.cross(normal, given)


def _offset(card: Card, geometry: Geometry) -> list[float]:
    if card.name not in ("CBAR", "CBEAM") or card.text(7)[1:2] == "O":
        return [0.0] * 3
    return [0.0] * 3 if geometry.displacement_frame(geometry.grids[card.integer(2)]) else card.reals(10, 3)

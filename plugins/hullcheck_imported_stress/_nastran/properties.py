"""What the checks need from property cards: thicknesses, profiles, and the way to a beam's axial stress."""

import math

import numpy as np
from attrs import frozen

from hullcheck_imported_stress._nastran.cards import Card

CARDS = frozenset(["PSHELL", "PCOMP", "PCOMPG", "PBAR", "PBARL", "PBEAM", "PBEAML", "PROD", "PTUBE"])

_DIMENSIONS = {"BAR": 2, "T": 4, "T2": 4, "L": 4, "ROD": 1, "TUBE": 2, "BOX": 4, "I": 6, "CHAN": 4}
_DOUBLY_SYMMETRIC = frozenset(["BAR", "ROD", "TUBE", "BOX"])
_STATION = frozenset(["YES", "YESA", "NO"])


@frozen(kw_only=True)
class Property:
    """In the model's units. What the card does not say is NaN or empty."""

    material: int = 0
    thickness: float = math.nan
    surface_fibres: bool = False
    """Whether stresses are given at the plate's two faces."""
    shape: str = ""
    dimensions: tuple[float, ...] = ()
    area: float = math.nan
    """A bar's least area."""
    axial_weights: tuple[float, ...] = (math.nan,) * 4
    """The weights of a beam's four stresses at end A, such that their weighted sum is its axial stress."""

    def profile(self, millimetres: float) -> str:
        """Its designation, where one unit of the model is so many `millimetres`."""
        sizes = [size * millimetres for size in self.dimensions]
        if self.shape == "BAR":
            return f"FB{max(sizes):g}x{min(sizes):g}"
        if self.shape in ("T", "T2", "L"):
            breadth, height, flange, web = sizes
            return f"{self.shape[0]}{height - flange:g}x{web:g}+{breadth:g}x{flange:g}"
        return ""


def read_property(card: Card) -> Property:
    if card.name == "PSHELL":
        return Property(
            material=card.integer(1, 0),
            thickness=card.real(2, math.nan),
            surface_fibres=not (card.text(8) or card.text(9)),
        )
    if card.name in ("PBARL", "PBEAML"):
        return _library_section(card)
    if card.name == "PBEAM":
        return _general_beam(card)
    if card.name in ("PBAR", "PROD"):
        return Property(material=card.integer(1, 0), area=card.real(2, 0.0))
    return Property() if card.name.startswith("PCOMP") else Property(material=card.integer(1, 0))


def _library_section(card: Card) -> Property:
    shape = card.text(3)
    if shape not in _DIMENSIONS:
        return Property(material=card.integer(1))
    count = _DIMENSIONS[shape]
    end_a = [card.real(8 + index) for index in range(count)]
    stations = [
        [card.real(start + index, end_a[index]) for index in range(count)]
        for start in range(11 + count, len(card.fields), count + 3)
        if card.name == "PBEAML"
    ]
    areas = [_area(shape, sizes) for sizes in [end_a, *stations]]
    if min(areas) <= 0 or min(end_a) < 0:
        raise card.error("its dimensions give it no area")
    weight = areas[0] / min(areas) / 4 if shape in _DOUBLY_SYMMETRIC else math.nan
    return Property(
        material=card.integer(1),
        shape=shape,
        dimensions=tuple(end_a),
        area=min(areas),
        axial_weights=(weight,) * 4,
    )


def _area(shape: str, sizes: list[float]) -> float:
    match shape, sizes:
        case "BAR", [width, height]:
            return width * height
        case "BOX", [width, height, top, side]:
            return width * height - (width - 2 * side) * (height - 2 * top)
        case "CHAN", [breadth, height, web, flange]:
            return 2 * breadth * flange + (height - 2 * flange) * web
        case "I", [height, lower_breadth, upper_breadth, web, lower, upper]:
            return lower_breadth * lower + upper_breadth * upper + (height - lower - upper) * web
        case _, [breadth, height, flange, web]:
            return breadth * flange + (height - flange) * web
    return math.pi * (sizes[0] ** 2 - sum(inner**2 for inner in sizes[1:]))


def _general_beam(card: Card) -> Property:
    """Stress is a plane over the section, and the axial stress is that plane's value at the neutral axis."""
    areas = [card.real(2)]
    has_points = card.text(8) not in _STATION
    points = np.reshape(card.reals(8, 8) if has_points else [0.0] * 8, (4, 2))
    start = 16 if has_points else 8
    while card.text(start) in _STATION:
        areas.append(card.real(start + 2, areas[0]))
        start += 16 if card.text(start) == "YES" and card.text(start + 8) not in _STATION else 8
    if min(areas) <= 0:
        raise card.error("its area must be above 0")
    offsets = points - card.reals(start + 12, 2)
    plane = np.vstack([np.ones(4), offsets.T / (np.abs(offsets).max() or 1)])
    weights = np.linalg.lstsq(plane, [1.0, 0.0, 0.0], rcond=1e-6)[0]
    if not np.allclose(plane @ weights, [1, 0, 0], atol=1e-6):
        weights = np.full(4, np.nan)
    return Property(
        material=card.integer(1),
        area=min(areas),
        axial_weights=tuple((weights * areas[0] / min(areas)).tolist()),
    )

"""What a stress provider hands to the criteria: columns of plate and bar elements."""

from collections.abc import Iterable
from typing import Any

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullcheck._model.text import Text
from hullcheck._model.units import Floats
from hullcheck.structure import Part, Structure
from hullcheck.structure._places import position

Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
Names = NDArray[np.str_]


def _floats(value: ArrayLike) -> Floats:
    return np.asarray(value, np.float64)


def _integers(value: ArrayLike) -> Integers:
    return np.asarray(value, np.int64)


def _flags(value: ArrayLike) -> Flags:
    return np.asarray(value, np.bool_)


def _names(value: ArrayLike) -> Names:
    return np.asarray(value, np.str_)


def _texts(value: Iterable[str]) -> tuple[str, ...]:
    return tuple(value)


def _spread(elements: "Plates | Bars", by_case: set[str], widths: dict[str, int]) -> None:
    """Give every column a row for each element, where one value stands for all of them."""
    for name in attrs.fields_dict(type(elements)).keys() - by_case:
        shape = (len(elements), widths[name]) if name in widths else (len(elements),)
        object.__setattr__(elements, name, np.broadcast_to(getattr(elements, name), shape))


@attrs.frozen(eq=False, kw_only=True)
class Plates:
    """Plate elements. A single value given for a column applies to every element."""

    ids: Integers = attrs.field(converter=_integers)
    """The id of each element in its model."""
    member: Names = attrs.field(converter=_names)
    """The member that it is part of."""
    yield_stress: Floats = attrs.field(converter=_floats)
    """N/mm²."""
    stress: Floats = attrs.field(converter=_floats)
    """(cases, plates, 3): mid-plane σx, σy, τ in N/mm² along `plate_axes`. NaN is no result."""
    thickness: Floats = attrs.field(default=np.nan, converter=_floats)
    """As built, mm. NaN is not known."""
    corners: Integers = attrs.field(default=-1, converter=_integers)
    """Rows of `Stresses.nodes`, in order round the element. A triangle's fourth is −1."""
    pressure: Floats | None = attrs.field(default=None, converter=attrs.converters.optional(_floats))
    """(cases, plates): net lateral pressure in kN/m², positive along the corners' right-hand normal."""
    assessed: Flags = attrs.field(default=True, converter=_flags)
    """False for elements that only carry load to the part under assessment."""
    double_skin: Floats = attrs.field(default=np.nan, converter=_floats)
    """1 for the plating and webs of a double bottom or double side, 0 elsewhere, NaN if not known."""
    corrugated: Flags = attrs.field(default=False, converter=_flags)
    """True on the flanges and webs of a corrugated bulkhead."""
    web_cut: Integers = attrs.field(default=-1, converter=_integers)
    """A label shared by the elements across one depth of a web. With −1 the mesh is searched."""
    web_share: Floats = attrs.field(default=np.nan, converter=_floats)
    """The element's extent along its `web_cut`, mm."""
    part: Integers = attrs.field(default=-1, converter=_integers)
    """The number of its part in `Stresses.structure`. −1 is not known."""
    solid_thickness: Floats = attrs.field(
        default=attrs.Factory(lambda self: self.thickness, takes_self=True), converter=_floats
    )
    """The real thickness, where `thickness` is reduced to represent one of `Stresses.openings`."""

    def __attrs_post_init__(self) -> None:
        _spread(self, {"stress", "pressure"}, {"corners": 4})

    def __len__(self) -> int:
        return len(self.ids)


@attrs.frozen(eq=False, kw_only=True)
class Bars:
    """Beam and rod elements: stiffeners and face plates."""

    ids: Integers = attrs.field(converter=_integers)
    """The id of each element in its model."""
    member: Names = attrs.field(converter=_names)
    """The member that it is part of."""
    yield_stress: Floats = attrs.field(converter=_floats)
    """N/mm²."""
    axial: Floats = attrs.field(converter=_floats)
    """(cases, bars): axial stress in N/mm². NaN is no result."""
    ends: Integers = attrs.field(default=-1, converter=_integers)
    """Rows of `Stresses.nodes`: the plating's own nodes, whatever the bar's offset."""
    profile: Names = attrs.field(default="", converter=_names)
    """A designation such as ``T400x11+150x18``. Empty is not known."""
    web_direction: Floats = attrs.field(default=0.0, converter=_floats)
    """From the plating towards the stiffener's flange. Zero is not known."""
    stiffens: Flags = attrs.field(default=True, converter=_flags)
    """False for a bar that holds no panel's edge, such as a dummy rod that only reads a stress."""
    assessed: Flags = attrs.field(default=True, converter=_flags)
    """As in `Plates`."""
    part: Integers = attrs.field(default=-1, converter=_integers)
    """As in `Plates`."""

    def __attrs_post_init__(self) -> None:
        _spread(self, {"axial"}, {"ends": 2, "web_direction": 3})

    def __len__(self) -> int:
        return len(self.ids)


@attrs.frozen(eq=False, kw_only=True)
class GirderMoments:
    """How a model's stresses follow the hull girder's moment. Moments are in kN·m, hogging positive."""

    x: tuple[float, float]
    """The range of x from which the model takes its still-water moment."""
    sense: Floats
    """(cases,): 1 for a hogging case, and −1 for a sagging one."""
    still_water: Floats
    """(cases,): the case's moment less the envelope of its waves."""
    loading: Integers
    """(cases,): cases with the same number differ only in their moment."""
    plates: Floats
    """(plates, 3): the stresses under a moment of 1."""
    bars: Floats
    """(bars,): the stresses under a moment of 1."""


@attrs.frozen(eq=False, kw_only=True)
class WebOpening:
    """An opening that the model has as thinner plates, over the whole depth of its web."""

    part: int
    """The number of its part in `Stresses.structure`."""
    centre: Floats
    """[x, y, z], m."""
    along: Floats
    """The unit vector along the web."""
    length: float
    """Along the web, mm."""
    height: float
    """Across the web, mm."""
    plates: Integers
    """The rows of the thinner plates."""


def _no_plates(owner: "Stresses") -> Plates:
    return Plates(ids=[], member=[], yield_stress=[], stress=np.empty((len(owner.cases), 0, 3)))


def _no_bars(owner: "Stresses") -> Bars:
    return Bars(ids=[], member=[], yield_stress=[], axial=np.empty((len(owner.cases), 0)))


@attrs.frozen(eq=False, kw_only=True)
class Stresses:
    """The stresses of one model in all its load cases. Tension is positive."""

    source: str
    """A short name for the model, which distinguishes its results from those of other models."""
    cases: tuple[str, ...] = attrs.field(converter=_texts)
    """The name of each load case."""
    plates: Plates = attrs.field(default=attrs.Factory(_no_plates, takes_self=True))
    """The plate elements."""
    bars: Bars = attrs.field(default=attrs.Factory(_no_bars, takes_self=True))
    """The beam and rod elements."""
    nodes: Floats | None = attrs.field(default=None, converter=attrs.converters.optional(_floats))
    """(nodes, 3) in metres and ship axes, or None where there is no mesh."""
    unmapped: Integers = attrs.field(default=(), converter=_integers)
    """Ids of the model's elements that are in neither `plates` nor `bars`, and ought to be checked."""
    at_sea: tuple[str, ...] = attrs.field(default=(), converter=_texts)
    """The cases that are known to have waves."""
    structure: Structure | None = attrs.field(default=None, repr=False)
    """The structure whose parts the elements refer to."""
    girder: GirderMoments | None = attrs.field(default=None, repr=False)
    """None where the hull girder's moment cannot be varied, as in imported stresses."""
    openings: tuple[WebOpening, ...] = attrs.field(default=(), repr=False)
    """The openings that the model has as thinner plates."""

    def __attrs_post_init__(self) -> None:
        cases, plates = len(self.cases), self.plates
        if len(set(self.cases)) != cases:
            raise ValueError("two load cases have the same name")
        if any((size <= 0).any() for size in (plates.thickness, plates.yield_stress, self.bars.yield_stress)):
            raise ValueError("an element's thickness or yield stress is not above 0")
        _require_shape("plates.stress", plates.stress, (cases, len(plates), 3))
        _require_shape("bars.axial", self.bars.axial, (cases, len(self.bars)))
        if plates.pressure is not None:
            _require_shape("plates.pressure", plates.pressure, (cases, len(plates)))
        if self.nodes is not None:
            _require_shape("nodes", self.nodes, (len(self.nodes), 3))
            for rows in (plates.corners[:, :3], plates.corners[:, 3].clip(0), self.bars.ends):
                if rows.size and not 0 <= rows.min() <= rows.max() < len(self.nodes):
                    raise ValueError("an element refers to a node that the mesh does not have")

    def with_moments(self, added: ArrayLike) -> "Stresses":
        """The stresses with `added` kN·m more hogging in each case. It needs `girder`."""
        if self.girder is None:
            raise ValueError(f"the hull girder's moment in {self.source} cannot be varied")
        more, girder = np.broadcast_to(_floats(added), len(self.cases)), self.girder
        return attrs.evolve(
            self,
            plates=attrs.evolve(self.plates, stress=self.plates.stress + more[:, None, None] * girder.plates),
            bars=attrs.evolve(self.bars, axial=self.bars.axial + more[:, None] * girder.bars),
            girder=attrs.evolve(girder, still_water=girder.still_water + more),
        )

    def under_unit_moment(self) -> "Stresses":
        """The same elements in one case: a hogging moment of 1 kN·m and no other load. It needs `girder`."""
        if self.girder is None:
            raise ValueError(f"the hull girder's moment in {self.source} cannot be varied")
        return Stresses(
            source=self.source,
            cases=["unit moment"],
            plates=attrs.evolve(self.plates, stress=self.girder.plates[None], pressure=None),
            bars=attrs.evolve(self.bars, axial=self.girder.bars[None]),
            nodes=self.nodes,
            structure=self.structure,
            openings=self.openings,
        )

    def worse_sense(self, utilisation: Floats) -> Integers:
        """(loadings, items): the case in which each item is worse, of the cases that differ only in their moment.

        `utilisation` is (cases, items), and NaN is the worst. This keeps a table to one row for both senses.
        """
        loading = self.girder.loading if self.girder else np.arange(len(self.cases))
        groups = [np.flatnonzero(loading == number) for number in np.unique(loading)]
        worse = [cases[utilisation[cases].argmax(axis=0)] for cases in groups]
        return np.array(worse, np.int64).reshape(len(groups), utilisation.shape[1])

    def part_of(self, element: int) -> Part | None:
        """The part of the element with this id, if that is known."""
        number = self._find(element)[0]
        return self.structure.parts[number] if self.structure and number >= 0 else None

    def where(self, element: int, point: ArrayLike | None = None) -> Text:
        """The element with this id, with its part and its position as far as they are known.

        `point` is the [x, y, z] to give in place of the element's centre.
        """
        number, nodes = self._find(element)
        name = Text("element {id}", id=int(element))
        if self.nodes is None:
            return name
        centre = self.nodes[nodes[nodes >= 0]].mean(axis=0) if point is None else point
        place = self.structure.where(number, centre) if self.structure and number >= 0 else position(centre)
        return Text("{first}; {second}", first=name, second=place)

    def part_names(self, numbers: ArrayLike) -> NDArray[np.object_]:
        """The names of the parts with these numbers, for a table. One that is not known is empty."""
        names = [str(part.name) for part in self.structure.parts] if self.structure else []
        return np.array([*names, ""], object)[np.where(bool(names), numbers, -1)]

    def _find(self, element: int) -> tuple[int, Integers]:
        for elements, nodes in (self.plates, self.plates.corners), (self.bars, self.bars.ends):
            for row in np.flatnonzero(elements.ids == element):
                return int(elements.part[row]), nodes[row]
        raise KeyError(f"{self.source} has no element {element}")

    @property
    def without_results(self) -> Integers:
        """Ids of the assessed elements that lack a finite stress in at least one case."""
        plates, bars = self.plates, self.bars
        lacking_plates = plates.assessed & ~np.isfinite(plates.stress).all(axis=(0, 2))
        lacking_bars = bars.assessed & ~np.isfinite(bars.axial).all(axis=0)
        return np.concatenate([plates.ids[lacking_plates], bars.ids[lacking_bars]])


def _require_shape(name: str, array: NDArray[Any], shape: tuple[int, ...]) -> None:
    if array.shape != shape:
        raise ValueError(f"{name} has shape {array.shape}, not {shape}")

"""Solves a structure that is symmetric about y = 0 on its port half, for any loads."""

from typing import TypeVar

import attrs
import numpy as np
import scipy

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._constraints import tied_freedoms
from hullcheck.mechanics.fe._equilibrium import Layout, Loading, equilibrium
from hullcheck.mechanics.fe._geometry import COLLAPSED, like_rows
from hullcheck.mechanics.fe._lines import beam_axes
from hullcheck.mechanics.fe._model import (
    NO_NODE,
    Beams,
    Flags,
    Indices,
    Link,
    Model,
    ModelError,
    Rods,
    Shells,
    require,
)

#: What reflection does to the six freedoms.
REFLECTION = np.array([1, -1, 1, -1, 1, -1])
#: Positions, over the model's size, and properties are mirrored if they agree within this.
ALIKE = 1e-7
#: A part of a case below this share of its greatest load is rounding, and is not solved.
NEGLIGIBLE = 1e-10
ASYMMETRIC = "the model is not symmetric about y = 0"

Elements = TypeVar("Elements", Shells, Beams, Rods)


def _mirror_nodes(model: Model, side: Indices) -> Indices:
    image = np.arange(len(model.nodes))
    off_plane = np.flatnonzero(side)
    distance, nearest = scipy.spatial.KDTree(model.nodes[off_plane]).query(
        model.nodes[off_plane] * REFLECTION[:3]
    )
    image[off_plane] = off_plane[nearest]
    require(
        (distance <= ALIKE * model.size) & (image[image[off_plane]] == off_plane),
        lambda at: f"{ASYMMETRIC}: {model.place(off_plane[at])} has no mirror image",
    )
    require(
        model.supports == model.supports[image],
        lambda node: f"{ASYMMETRIC}: {model.place(node)} is not supported as its mirror image is",
    )
    return image


def _properties(model: Model, kind: str, reflection: Indices) -> Floats:
    """A row for each element of a kind, of numbers that its mirror image must share."""
    if kind != "beam":
        return np.log(model.shells.thickness if kind == "shell" else model.rods.area)[:, None]
    beams, web = model.beams, beam_axes(model)[:, 2] * reflection
    area, squared = beams.area, beams.area**2
    ratios = beams.inertia / squared, beams.lateral_inertia / squared, beams.torsion_constant / squared
    # A web is the same whichever way its vector points.
    direction = (web[:, :, None] * web[:, None]).reshape(-1, 9)
    offset = beams.offset * reflection / np.sqrt(area)[:, None]
    return np.column_stack([np.log(area), *ratios, beams.shear_area / area, direction, offset])


def _check_elements(
    model: Model, kind: str, rows: Indices, nodes: Indices, side: Indices, image: Indices
) -> None:
    def complaint(at: int, fault: str) -> str:
        return f"{ASYMMETRIC}: {kind} {rows[at]}, on {model.place(nodes[at, 0])}, {fault}"

    require(np.ptp(side[nodes], axis=1) < 2, lambda at: complaint(at, "crosses that plane"))
    own, reflected = (_properties(model, kind, signs)[rows] for signs in (np.ones(3, int), REFLECTION[:3]))
    # Sorted by their port nodes, the elements of the two sides must fall into like pairs.
    port, starboard = (np.flatnonzero((side[nodes] == sign).any(axis=1)) for sign in (1, -1))
    both = np.concatenate([port, starboard])
    keys = np.sort(np.vstack([nodes[port], image[nodes[starboard]]]))
    place = like_rows(keys)[1]
    surplus = np.bincount(place, np.repeat([1, -1], [len(port), len(starboard)]))[place]
    require(surplus == 0, lambda at: complaint(both[at], "has no mirror image"))
    port, starboard = (
        group[np.lexsort((own[group, 0], places))]
        for group, places in zip((port, starboard), np.split(place, [len(port)]), strict=True)
    )
    alike = np.isclose(own[port], reflected[starboard], rtol=ALIKE, atol=ALIKE)
    require(alike, lambda at: complaint(port[at], "differs from its mirror image"))


def _check_links(model: Model, side: Indices, image: Indices) -> None:
    leader = np.full(model.supports.shape, NO_NODE)
    for link in model.links:
        leader[np.ix_(link.nodes, link.tied)] = link.point
        if side[link.point] and (side[link.nodes] != side[link.point]).any():
            raise ModelError(
                f"{ASYMMETRIC}: the link to {model.place(link.point)} reaches that plane from one side"
            )
    require(
        np.where(tied_freedoms(model), image[leader], NO_NODE) == leader[image],
        lambda node: f"{ASYMMETRIC}: {model.place(node)} is not linked as its mirror image is",
    )


def _port_elements(elements: Elements, side: Indices, number: Indices) -> Elements:
    absent = elements.nodes == NO_NODE
    kept = ((side[elements.nodes] >= 0) | absent).all(axis=1)
    fields = {name: values[kept] for name, values in attrs.asdict(elements, recurse=False).items()}
    return type(elements)(**fields | {"nodes": np.where(absent, NO_NODE, number[elements.nodes])[kept]})


@attrs.frozen(eq=False)
class Half:
    """The part of a symmetric model with y ≥ 0.

    A beam that lies in the plane but stands to one side of it acts as half a beam on each side.
    """

    model: Model
    #: For each of its nodes, the number in the whole model, and the number of the mirror image.
    port: Indices
    starboard: Indices

    @classmethod
    def of(cls, whole: Model) -> "Half":
        y = whole.nodes[:, 1]
        side = np.where(np.abs(y) < COLLAPSED * whole.size, 0, np.sign(y)).astype(np.intp)
        if not side.any():
            raise ModelError("the model lies wholly in the plane y = 0, and has no halves")
        image = _mirror_nodes(whole, side)
        for kind, rows, nodes in whole.connections():
            _check_elements(whole, kind, rows, nodes, side, image)
        _check_links(whole, side, image)
        port, number = np.flatnonzero(side >= 0), np.cumsum(side >= 0) - 1
        model = attrs.evolve(
            whole,
            nodes=whole.nodes[port] * np.where(side[port, None], 1, [1, 0, 1]),
            supports=whole.supports[port],
            shells=_port_elements(whole.shells, side, number),
            beams=_port_elements(whole.beams, side, number),
            rods=_port_elements(whole.rods, side, number),
            links=[
                Link(int(number[link.point]), number[link.nodes[side[link.nodes] >= 0]], link.freedoms)
                for link in whole.links
                if side[link.point] >= 0
            ],
        )
        return cls(model, port, image[port])

    @property
    def on_plane(self) -> Flags:
        return self.port == self.starboard

    def equilibrium(self, layout: Layout, applied: Floats) -> tuple[Floats, Floats]:
        """The whole model's displacements and reactions under its (cases, nodes, 6) loads."""
        # A node on the plane is its own image: it takes half the load, and both halves add to its reactions.
        share = np.where(self.on_plane, 0.5, 1)[:, None]
        threshold = NEGLIGIBLE * np.maximum(applied.max(axis=(1, 2)), -applied.min(axis=(1, 2)))
        port, starboard = (applied.take(side, axis=1) for side in (self.port, self.starboard))
        parts, loadings = [], []
        for signs in REFLECTION, -REFLECTION:
            part = starboard * signs
            part += port
            part *= share / 2
            cases = np.flatnonzero(np.maximum(part.max(axis=(1, 2)), -part.min(axis=(1, 2))) > threshold)
            if len(cases):
                parts.append((signs, cases))
                loadings.append(Loading(part[cases], np.outer(self.on_plane, signs < 0)))
        del part, port, starboard
        try:
            solved = list(equilibrium(self.model, layout, loadings, self.on_plane)) if loadings else []
        except ModelError as error:
            raise ModelError(f"{error} (nodes are counted within the half with y ≥ 0)") from None
        displacements, reactions = np.zeros(applied.shape), np.zeros(applied.shape)
        held = np.flatnonzero(self.model.supports.any(axis=1))
        row = np.empty(applied.shape[1], np.intp)
        row[self.port] = row[self.starboard] = np.arange(len(self.port))
        for (signs, cases), (motions, forces) in zip(parts, solved, strict=True):
            mirror = np.ones(applied.shape[1:])
            mirror[self.starboard[~self.on_plane]] = signs
            for case, motion, force in zip(cases, motions, forces[:, held], strict=True):
                displacements[case] += motion.take(row, axis=0) * mirror
                reactions[case, self.port[held]] += force
                reactions[case, self.starboard[held]] += signs * force
        return displacements, reactions

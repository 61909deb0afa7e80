"""A section made ready for checking: its properties, its shear flow and the points where stress is taken."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, InputError, Problem, Quantity, Recorder, Section, Steel, Text
from hullcheck.mechanics import sections
from hullcheck.structure import Part, Structure
from hullcheck_hull_girder import _formulas as formulas
from hullcheck_hull_girder._inputs import GirderRules

_SUSPECT_GAP = 0.3
"""A free edge closer than this to another plate, in m, was probably meant to meet it."""


@frozen(kw_only=True, eq=False)
class Points:
    """Points along every plate, then the foot and tip of every longitudinal.

    `shear` is the stress in N/mm² for each kN of force; it is 0 in a longitudinal.
    """

    plate: NDArray[np.intp]
    part: NDArray[np.intp]
    longitudinal: NDArray[np.bool_]
    y: Floats
    z: Floats
    k: Floats
    shear: Floats


@frozen(kw_only=True, eq=False)
class Girder:
    """A section with what its checks need."""

    section: Section
    structure: Structure
    properties: sections.Properties
    flow: sections.ShearFlow
    points: Points

    @cached_property
    def bending_point(self) -> int:
        """The point that reaches its limit first in bending, whatever the load."""
        return self.governing(np.abs(self.points.z - self.properties.neutral_axis) * self.points.k)

    @cached_property
    def shear_point(self) -> int:
        """The point that reaches its limit first in shear."""
        return self.governing(self.points.shear * self.points.k)

    @property
    def name(self) -> str:
        return self.section.name

    @property
    def inertia(self) -> Quantity:
        return Quantity(self.properties.inertia, "m⁴", "hull_girder.inertia", subject=self.name)

    @property
    def neutral_axis(self) -> Quantity:
        return Quantity(self.properties.neutral_axis, "m", "hull_girder.neutral_axis", subject=self.name)

    def is_member(self, *members: str) -> NDArray[np.bool_]:
        """Which points belong to plates of these members."""
        return np.array([plate.member in members for plate in self.section.plates])[self.points.plate]

    def material_factor(self, point: int) -> Quantity:
        return Quantity(self.points.k[point], source="edition.steel.factors")

    def part(self, point: int) -> Part:
        return self.structure.part(int(self.points.part[point]))

    def where(self, point: int, x: float | None = None) -> Text:
        """The description of a point at `x`, or by default at the section's own x."""
        position = self.section.x if x is None else x, self.points.y[point], self.points.z[point]
        return self.structure.where(int(self.points.part[point]), position)

    def governing(self, usage: Floats) -> int:
        """The point where `usage` is greatest.

        At a joint, the deck or bottom is named in preference to the other plates.
        """
        return int(np.argmax(usage * (1 + 1e-12 * self.is_member("deck", "bottom"))))


def make_girders(given: Sequence[Section], structure: Structure, steel: Steel) -> list[Girder]:
    """Raises one `InputError` for the errors of all the sections."""
    girders: list[Girder] = []
    problems: list[Problem] = []
    for section in given:
        try:
            girders.append(_girder(section, structure, steel))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError.of(problems)
    return girders


def _girder(section: Section, structure: Structure, steel: Steel) -> Girder:
    flow, whole, bars = (
        sections.shear_flow(section),
        sections.properties(section),
        sections.longitudinals(section),
    )
    on_plates = np.repeat(flow.plate, 2)
    y, z = np.r_[flow.points.reshape(-1, 2), bars.foot, bars.tip].T
    plate_steel = np.array([plate.yield_stress for plate in section.plates])[on_plates]
    parts = np.array(structure.numbers_in(section.name))
    stiffeners = parts[len(section.plates) :]
    points = Points(
        part=np.r_[parts[on_plates], stiffeners, stiffeners],
        plate=np.r_[on_plates, bars.plate, bars.plate],
        longitudinal=np.arange(y.size) >= on_plates.size,
        y=y,
        z=z,
        k=steel.factor(np.r_[plate_steel, bars.yield_stress, bars.yield_stress]),
        shear=np.r_[flow.stress.ravel(), np.zeros(2 * bars.plate.size)],
    )
    return Girder(section=section, structure=structure, properties=whole, flow=flow, points=points)


def deck_at_side(girder: Girder) -> float:
    """The height of the deck line at side: the top of the side shell, or the deck's outer edge if higher."""
    plates = girder.section.plates
    heights = [end[1] for plate in plates if plate.member == "side" for end in (plate.start, plate.end)]
    decks = [
        (round(y, 1), z)
        for plate in plates
        if plate.member == "deck" and (plate.radius is None or min(plate.start[0], plate.end[0]) == 0)
        for y, z in (plate.start, plate.end)
    ]
    height = max([*heights, *([max(decks)[1]] if decks else [])], default=-np.inf)
    return height if height > girder.properties.neutral_axis else girder.properties.top


def modulus_levers(girder: Girder, rules: GirderRules) -> Floats:
    """Each point's lever for the section modulus, negative below the neutral axis (IACS UR S5).

    The deck counts at its line at side, the bottom at the baseline, and the top of a coaming or trunk at a
    reduced height.
    """
    points, axis, deck = girder.points, girder.properties.neutral_axis, deck_at_side(girder)
    breadth, (constant, slope) = 2 * points.y.max(), rules.raised_factors
    levers = np.minimum(points.z, deck) - axis
    trunk = ~points.longitudinal & (points.z > deck + rules.greatest_camber * breadth)
    raised = (girder.is_member("hatch_coaming") | trunk) & (points.z > deck)
    reduced = (points.z - axis) * (constant + slope * points.y / breadth)
    levers = np.where(raised, np.maximum(levers, reduced), levers)
    return np.where(levers < 0, levers - max(girder.properties.bottom, 0), levers)


def modulus(girder: Girder, lever: float) -> Quantity:
    distance = Quantity(abs(lever), "m", Text("Distance from the neutral axis"))
    return formulas.MODULUS.derive(I=girder.inertia, e=distance)


def record_properties(girder: Girder, rules: GirderRules, out: Recorder) -> None:
    def record(name: str, value: Quantity, title: str) -> Quantity:
        return out.value(name, value, title=title, clause=rules.properties_clause, subject=girder.name)

    whole, levers = girder.properties, modulus_levers(girder, rules)
    _, first, second = (whole.plating + whole.stiffening).sum(axis=0)
    area = record("area", Quantity(whole.area, "m²"), Text("Sectional area"))
    axis = record(
        "neutral_axis",
        formulas.NEUTRAL_AXIS.derive(
            S_0=Quantity(first, "m³", Text("First moment about the baseline")), A=area
        ),
        Text("Neutral axis above the baseline"),
    )
    record(
        "inertia",
        formulas.INERTIA.derive(
            I_0=Quantity(second, "m⁴", Text("Second moment about the baseline")),
            A=area,
            z_n=axis,
        ),
        Text("Moment of inertia"),
    )
    for name, lever, title in (
        ("modulus_deck", levers.max(), Text("Section modulus at deck")),
        ("modulus_bottom", -levers.min(), Text("Section modulus at bottom")),
    ):
        record(name, modulus(girder, lever), title)


def record_steel_weight(built: Section, steel: Steel, clause: str, out: Recorder) -> None:
    weight = formulas.STEEL_WEIGHT.derive(
        rho=Quantity(steel.density, "t/m³", "edition.steel.density"),
        A=Quantity(sections.properties(built).area, "m²", Text("Sectional area")),
    )
    out.value(
        "steel_weight", weight, title=Text("Longitudinal steel, as built"), clause=clause, subject=built.name
    )


def warn_of_input_errors(
    girders: Sequence[Girder], breadth: float | None, depth: float | None, clause: str, out: Recorder
) -> None:
    """Warn of input that is possible, but is more likely an error in the ship file."""
    for girder in girders:
        net = sections.network(girder.section)
        for (y, z), gap in zip(net.joints.tolist(), net.gaps.tolist(), strict=True):
            if gap < _SUSPECT_GAP:
                text = Text(
                    "In the section {name}, the plate edge at [{y:g}, {z:g}] is {gap:.0f} mm away from "
                    "another plate. It is treated as a free edge.",
                    name=girder.name,
                    y=y,
                    z=z,
                    gap=1000 * gap,
                )
                out.warn(text)
        too_wide = breadth and 2 * girder.points.y[~girder.points.longitudinal].max() > 1.05 * breadth
        if too_wide or (depth and girder.properties.top > 2 * depth):
            reason = Text("The section is larger than the ship. Give its port half, in metres.")
            out.not_assessed(
                "size", reason, title=Text("Size of the section"), clause=clause, subject=girder.name
            )

"""The openings that IACS UR S5 deducts from a section's properties."""

from collections.abc import Iterator, Sequence

import numpy as np
from attrs import evolve, frozen

from hullcheck import Floats, InputError, Recorder, Section, Text, suggest
from hullcheck.mechanics import sections
from hullcheck.structure import Structure
from hullcheck_hull_girder._girder import Girder, modulus_levers
from hullcheck_hull_girder._inputs import GirderRules, Opening, OpeningRules

_ON_PLATE = 0.05
"""How far an opening's centre may be from its plate's mid-thickness line, in m."""
_STRIPS = 32
_WEBS = ("bottom_girder", "deck_girder", "stringer")


@frozen(kw_only=True, eq=False)
class _Cut:
    """An opening, `distance` m along the plate of the number `plate`. `copies` counts its mirror image."""

    opening: Opening
    plate: int
    distance: float
    copies: int


def require_sections(openings: Sequence[Opening], known: Sequence[Section]) -> None:
    names = [section.name for section in known]
    for number, opening in enumerate(openings, 1):
        if opening.section not in names:
            cause = f"there is no section '{opening.section}'; {suggest(opening.section, names)}"
            raise InputError(cause, place=f"hull_girder.opening {number}.section")


def deduct_openings(
    girder: Girder, given: Sequence[Opening], rule: OpeningRules, rules: GirderRules, out: Recorder
) -> Girder:
    """Large openings are always deducted. The others are deducted if together they reduce a modulus too much."""
    clause = rules.properties_clause
    cuts = list(_cuts(girder, given, rule.in_webs))
    if not cuts:
        text = Text("The section {name} has no openings; see `hull_girder.opening`.", name=girder.name)
        out.assume(text, clause)
        return girder
    large = [cut for cut in cuts if _always_deducted(cut, girder.section, rule)]
    with_large, with_all = (_without(girder, each, rule) for each in (large, cuts))
    loss = float((1 - _moduli(with_all, rules) / _moduli(with_large, rules)).max())
    chosen = with_all if loss > rule.free_share else with_large
    for name, value, unit, title in (
        ("small_openings_loss", 100 * loss, "%", Text("Reduction of the modulus by small openings")),
        (
            "openings_area",
            girder.properties.area - chosen.properties.area,
            "m²",
            Text("Area deducted for openings"),
        ),
    ):
        out.value(name, value, unit, title=title, clause=clause, subject=girder.name)
    return chosen


def _cuts(girder: Girder, given: Sequence[Opening], in_webs: bool) -> Iterator[_Cut]:
    listed = [(each, f"hull_girder.opening {number}") for number, each in enumerate(given, 1)]
    if in_webs:
        listed += [(each, "structure.opening") for each in _web_openings(girder.structure)]
    plates = girder.section.plates
    for opening, place in listed:
        if opening.section != girder.name:
            continue
        found = [
            sections.nearest_on(plate, np.array([abs(opening.at[0]), opening.at[1]])) for plate in plates
        ]
        number = int(np.argmin([gap for _, gap in found]))
        distance, gap = found[number]
        if gap > _ON_PLATE:
            cause = f"the section '{girder.name}' has no plate at y = {opening.at[0]:g} m, z = {opening.at[1]:g} m"
            raise InputError(cause, place=f"{place}.at")
        twice = opening.mirror and abs(opening.at[0]) > _ON_PLATE
        yield _Cut(opening=opening, plate=number, distance=float(distance), copies=1 + twice)


def _web_openings(structure: Structure) -> Iterator[Opening]:
    for each in structure.transverse.openings if structure.transverse else ():
        if each.member in _WEBS:
            yield Opening(section=structure.section.name, at=each.at, breadth=each.height, length=each.length)


def _always_deducted(cut: _Cut, section: Section, rule: OpeningRules) -> bool:
    opening, plate = cut.opening, section.plates[cut.plate]
    deep = plate.member in _WEBS and opening.breadth > rule.web_share * 1000 * plate.width
    return opening.deduct or deep or opening.length > rule.length or opening.breadth > rule.breadth


def _moduli(girder: Girder, rules: GirderRules) -> Floats:
    levers = modulus_levers(girder, rules)
    return girder.properties.inertia / np.array([levers.max(), -levers.min()])


def _without(girder: Girder, cuts: Sequence[_Cut], rule: OpeningRules) -> Girder:
    """The girder minus the openings on the worst transverse line above the neutral axis, and that below it."""
    whole, bars = girder.properties, sections.longitudinals(girder.section)
    axis, left = whole.neutral_axis, np.array([whole.plating, whole.stiffening])
    for above in (True, False):
        own = [cut for cut in cuts if (cut.opening.at[1] > axis) == above]
        lines = [
            cut.opening.x + end * cut.opening.length / 2000
            for cut in own
            if cut.opening.x is not None
            for end in (-1, 1)
        ]
        losses = [_loss(girder.section, bars, own, x, rule) for x in lines or [0.0]]
        left -= max(losses, key=lambda loss: float(loss.sum(axis=(0, 1)) @ (axis**2, -2 * axis, 1)))
    area, first, second = left.sum(axis=(0, 1)).tolist()
    if (left[0, :, 0] < -0.01 * whole.plating[:, 0]).any() or area <= 0:
        raise InputError("the openings are wider than their plates", place="hull_girder.opening")
    properties = evolve(
        whole,
        area=area,
        neutral_axis=first / area,
        inertia=second - first**2 / area,
        plating=left[0],
        stiffening=left[1],
    )
    return evolve(girder, properties=properties)


def _loss(
    section: Section, bars: sections.Longitudinals, cuts: Sequence[_Cut], x: float, rule: OpeningRules
) -> Floats:
    """(2, plates, 3): the area and its two moments that the line at `x` loses, in plating and in longitudinals."""
    loss = np.zeros((2, len(section.plates), 3))
    narrowing = 2 * np.tan(np.radians(rule.shadow_angle / 2))
    for cut in cuts:
        opening, plate = cut.opening, section.plates[cut.plate]
        beyond = 0.0 if opening.x is None else max(abs(x - opening.x) - opening.length / 2000, 0.0)
        breadth = max(opening.breadth / 1000 - narrowing * beyond, 0.0)
        middles = cut.distance + breadth * ((np.arange(_STRIPS) + 0.5) / _STRIPS - 0.5)
        z = sections.point_on(plate, middles)[:, 1]
        loss[0, cut.plate] += cut.copies * breadth * plate.thickness / 1000 * np.mean([z**0, z, z**2], axis=1)
        # A longitudinal that the opening cuts is not continuous, wherever the line is in its shadow.
        within = np.linalg.norm(bars.foot - (abs(opening.at[0]), opening.at[1]), axis=1) < breadth / 2 - 1e-6
        within &= bars.plate == cut.plate
        copies = bars.copies if abs(opening.at[0]) <= _ON_PLATE else cut.copies
        area, z = bars.area, bars.centroid[:, 1]
        loss[1, cut.plate] += (copies * np.array([area, area * z, area * z**2 + bars.inertia]))[
            :, within
        ].sum(axis=1)
    return loss

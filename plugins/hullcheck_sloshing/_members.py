"""The plating and the stiffeners of each tank, net of corrosion: from the structure, and from typed boundaries."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal, TypeAlias

import numpy as np
from attrs import evolve, frozen
from numpy.typing import ArrayLike, NDArray

from hullcheck import Floats, Quantities, Quantity, Text
from hullcheck.structure import BeamProperties, Panels, Stiffeners, TankStructure, net_profile
from hullcheck_formulas.scantlings import unstiffened_arcs
from hullcheck_sloshing import _formulas as formulas
from hullcheck_sloshing._girder_stress import STRESS, GirderStress
from hullcheck_sloshing._inputs import Boundary, Part, Strength
from hullcheck_sloshing._liquid import Liquid

CheckName: TypeAlias = Literal["plating", "stiffener", "stringer_shear"]

TYPED = -1
_LENGTHWISE = ("side", "top", "bottom", "longitudinal_swash", "girder")
_IMMERSED = ("swash", "longitudinal_swash", "web_frame", "girder")
_NO_STRESS = Quantity(0, STRESS)


@frozen(eq=False)
class ByRow(Quantities):
    """Each row is that of one of the `sources`, and has that one's working."""

    sources: Sequence[Quantities | Quantity] = ()
    source_of_row: Sequence[int] | NDArray[np.intp] = ()

    def at(self, *row: int | np.integer[Any]) -> Quantity:
        source = self.sources[self.source_of_row[int(row[0])]]
        return source.at(*row) if isinstance(source, Quantities) else source


@frozen(kw_only=True, eq=False)
class Members:
    """Panels or stiffeners of a tank. Columns for formulas have the shape (members, 1), and sizes are in mm.

    `girder_stress` is None where the hull girder's stress matters but is not known. `moment` is the still-water moment
    that it comes from, or 0.
    """

    check: CheckName
    parts: NDArray[np.str_]
    """What each one is to the tank."""
    groups: NDArray[np.intp]
    """Those with one number are alike in that, in belonging to a section, and in being immersed. It never decreases."""
    numbers: NDArray[np.intp]
    """Each one's part in the structure, or TYPED."""
    typed: Boundary | None = None
    centres: Floats
    heights: Floats
    """(members, 2): its least and greatest z. Infinite where the liquid is on both faces."""
    offered: Quantities
    """The net thickness, modulus or shear area."""
    breadth: Floats
    """A panel's breadth, or a stiffener's spacing."""
    span: Floats
    yield_stress: Floats
    fixed_ends: bool = True
    kind: NDArray[np.str_]
    in_girder: NDArray[np.bool_]
    girder_stress: Quantities | Quantity | None
    moment: float


@frozen(eq=False)
class TankMembers:
    """`lacking` are the parts that must be checked but have no scantlings. `twice` are typed and described too."""

    members: Sequence[Members]
    lacking: Sequence[Part]
    twice: bool


@frozen(eq=False)
class MemberFinder:
    rule: Strength
    girder: GirderStress
    stringers: Sequence[int]
    """The parts that are stringers of swash bulkheads."""

    def of(self, liquid: Liquid, built: TankStructure, typed: Sequence[Boundary]) -> TankMembers:
        described, incomplete = [], {*built.undescribed}
        for rows in _flat_or_stiffened(built), built.stiffeners:
            parts, immersed = _parts_of(rows, liquid)
            if isinstance(rows, Panels):
                # Plating that spans from frame to frame is supported by frames, which a section does not
                # describe.
                incomplete |= {*parts[(rows.plate >= 0) & (rows.flat_breadth > rows.length)]}
            unsupported = np.isnan(rows.length if isinstance(rows, Panels) else rows.span)
            incomplete |= {*parts[unsupported]}
            groups = 4 * np.unique(parts, return_inverse=True)[1] + 2 * (rows.plate >= 0) + immersed
            own = np.argsort(groups, kind="stable")
            if len(own := own[~unsupported[own]]):
                described.append(
                    self._described(rows.take(own), parts[own], groups[own], immersed[own], liquid)
                )
        if len(beams := built.stiffeners.take(np.isin(built.stiffeners.part, self.stringers))):
            area = beams.net(self.girder.corrosion).properties().shear_area[:, None] / 100
            offered = Quantities(area, "cm²", Text("The net area of the web"))
            count = len(beams)
            bent = self._described(
                beams, np.full(count, "swash"), np.zeros(count, np.intp), np.ones(count, bool), liquid
            )
            described.append(evolve(bent, check="stringer_shear", offered=offered))
        given = [
            members
            for boundary in typed
            for part in boundary.parts
            for members in self._typed(boundary, part, liquid, described)
        ]
        found, typed_parts = (
            {part for each in listed for part in each.parts.tolist()} for listed in (described, given)
        )
        needed: dict[Part, bool] = {
            "end": True,
            "side": True,
            "top": True,
            "web_frame": "web_frame" in incomplete,
        }
        needed |= {"swash": liquid.along.bulkheads > 0, "longitudinal_swash": liquid.across.bulkheads > 0}
        known = found - incomplete | typed_parts
        lacking = [part for part, needs in needed.items() if needs and part not in known]
        return TankMembers([*described, *given], lacking, bool(typed_parts & (found - incomplete)))

    def _described(
        self,
        rows: Panels | Stiffeners,
        parts: NDArray[np.str_],
        groups: NDArray[np.intp],
        immersed: NDArray[np.bool_],
        liquid: Liquid,
    ) -> Members:
        corrosion, heights = self.girder.corrosion, np.column_stack([rows.low[:, 2], rows.high[:, 2]])
        in_girder = (rows.plate >= 0) & self.girder.matters_in(liquid.space.tank)
        stress: Quantities | Quantity | None = _NO_STRESS
        if in_girder.any():
            sections = np.where(in_girder, rows.section, rows.section[in_girder.argmax()])
            stress = self.girder.at(sections, heights, liquid.space.tank.x)
        moment = _moment_of(stress)
        if isinstance(stress, Quantities):
            values = np.where(in_girder[:, None], stress.value, 0.0)
            stress = ByRow(
                values, STRESS, sources=[_NO_STRESS, stress], source_of_row=in_girder.astype(np.intp)
            )
        if isinstance(rows, Panels):
            check: CheckName = "plating"
            breadth, span = rows.flat_breadth, rows.length
            loss = rows.voluntary_addition + corrosion.additions(rows.member, rows.below_top)
            offered = _net_thickness(rows.thickness[:, None], loss[:, None], Text("Thickness as built"))
        else:
            check, breadth, span = "stiffener", rows.spacing, rows.span
            offered = _net_modulus(
                rows.net(corrosion).properties(self._attached(breadth, span)).modulus[:, None]
            )
        return Members(
            check=check,
            parts=parts,
            groups=groups,
            numbers=rows.part,
            centres=rows.centre,
            heights=np.where(immersed[:, None], np.inf, heights),
            offered=offered,
            breadth=breadth[:, None],
            span=span[:, None],
            yield_stress=rows.yield_stress[:, None],
            kind=np.where(in_girder, np.where(breadth <= span, "longitudinal", "transverse"), "other")[
                :, None
            ],
            in_girder=in_girder,
            girder_stress=stress,
            moment=moment,
        )

    def _typed(
        self, given: Boundary, part: Part, liquid: Liquid, described: Sequence[Members]
    ) -> Iterator[Members]:
        loss = given.corrosion_addition
        if loss is None:
            loss = float(self.girder.corrosion.additions("", 0.0))
        thickness = _net_thickness([[given.thickness]], loss, "sloshing.boundary.thickness")
        modulus = Quantities([[given.modulus or np.nan]], "cm³", "sloshing.boundary.modulus")
        if given.stiffener:
            attached = self._attached(given.spacing, given.span)
            beam = BeamProperties.of(net_profile(given.stiffener, loss), thickness.value, attached)
            modulus = _net_modulus(beam.modulus)
        in_girder = part in _LENGTHWISE and self.girder.matters_in(liquid.space.tank)
        stress: Quantities | Quantity | None = _NO_STRESS
        if in_girder and given.hull_girder_stress is None:
            stress = self.girder.greatest
        elif in_girder and given.hull_girder_stress:
            stress = Quantity(given.hull_girder_stress, STRESS, "sloshing.boundary.hull_girder_stress")
        sizes: tuple[tuple[CheckName, Quantities, float], ...] = (
            ("plating", thickness, given.panel_breadth or given.spacing),
            ("stiffener", modulus, given.spacing),
        )
        for check, offered, breadth in sizes:
            alike = [each for each in described if each.check == check and part in each.parts]
            yield Members(
                check=check,
                parts=np.array([part]),
                groups=np.zeros(1, np.intp),
                numbers=np.array([TYPED]),
                typed=given,
                centres=np.full((1, 3), np.nan),
                heights=_typed_heights(given, part, liquid, alike),
                offered=offered,
                breadth=np.array([[breadth]]),
                span=np.array([[given.span]]),
                yield_stress=np.array([[given.yield_stress]]),
                fixed_ends=given.ends == "fixed",
                kind=np.array([[given.stiffening if in_girder else "other"]]),
                in_girder=np.array([in_girder]),
                girder_stress=stress,
                moment=_moment_of(stress),
            )

    def _attached(self, spacing: ArrayLike, span: ArrayLike) -> Floats:
        return np.minimum(spacing, np.multiply(self.rule.attached_plate, span))


def _moment_of(stress: Quantities | Quantity | None) -> float:
    working = stress.at(0, 0) if isinstance(stress, Quantities) else stress
    return working.terms["M_sw"].value if working and "M_sw" in working.terms else 0.0


def _flat_or_stiffened(built: TankStructure) -> Panels:
    """A curved shell with no stiffeners carries pressure as a membrane."""
    arcs = unstiffened_arcs(built.panels, built.stiffeners)
    return built.panels.take(~arcs) if arcs.any() else built.panels


def _parts_of(rows: Panels | Stiffeners, liquid: Liquid) -> tuple[NDArray[np.str_], NDArray[np.bool_]]:
    """What each row is to the tank, and whether it has the liquid on both faces."""
    wet, lengthwise = rows.tank == liquid.name, (rows.plate >= 0) | (rows.member == "longitudinal_bulkhead")
    immersed = wet.all(axis=1)
    _, across, up = (rows.normal * np.where(wet[:, :1], 1, -1)).T
    upright = np.isin(rows.member, ("longitudinal_bulkhead", "bottom_girder"))
    swash = (rows.stands == "frame") & liquid.along.frames_are_bulkheads | (
        rows.member == "transverse_bulkhead"
    )
    parts = {
        "end": ~immersed & ~lengthwise,
        "bottom": ~immersed & (up > np.abs(across)),
        "top": ~immersed & (-up > np.abs(across)),
        "swash": immersed & ~lengthwise & swash,
        "web_frame": immersed & ~lengthwise,
        "longitudinal_swash": immersed & upright & (liquid.across.bulkheads > 0),
        "girder": immersed & np.isin(rows.member, ("stringer", "bottom_girder", "deck_girder")),
    }
    return np.select(list(parts.values()), list(parts), "side"), immersed


def _typed_heights(given: Boundary, part: Part, liquid: Liquid, alike: Sequence[Members]) -> Floats:
    """Without `z`, it is at the lightest member that the structure describes, or else at the tank's bottom."""
    if part in _IMMERSED:
        return np.full((1, 2), np.inf)
    if given.z is not None:
        return np.full((1, 2), given.z)
    if not alike or part == "top":
        return np.full((1, 2), liquid.space.top if part == "top" else liquid.space.bottom)
    offered = np.concatenate([each.offered.value[each.parts == part, 0] for each in alike])
    heights = np.concatenate([each.heights[each.parts == part] for each in alike])
    return heights[np.lexsort([heights[:, 0], offered.round(3)])[:1]]


def _net_thickness(built: ArrayLike, loss: ArrayLike, source: str) -> Quantities:
    return formulas.NET_THICKNESS(
        t=Quantities(built, "mm", source), t_c=Quantities(loss, "mm", Text("Corrosion addition"))
    )


def _net_modulus(in_mm3: Floats) -> Quantities:
    return Quantities(in_mm3 / 1000, "cm³", Text("The net profile with its attached plating"))

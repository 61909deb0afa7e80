"""The stiffened plating of each tank, net of corrosion: from the sections, and from the user's own table."""

from collections.abc import Iterator
from functools import cached_property
from typing import Literal

import numpy as np
from attrs import evolve, frozen

from hullcheck import MEMBERS, Plate, Profile, Quantity, Section, Ship, Tank, Text, derive
from hullcheck.loads import StillWater
from hullcheck.mechanics import sections
from hullcheck.mechanics.sections import bays
from hullcheck_sloshing._inputs import Boundary, Part, Settings, Stiffening, Strength
from hullcheck_sloshing._liquid import Liquid
from hullcheck_sloshing._walls import Walls

STRESS = "N/mm²"
_LENGTHWISE = ("side", "top", "bottom", "longitudinal_swash", "girder")
# What is left of a part that corrosion would consume, in mm, so that it fails by a wide margin.
_REMNANT = 0.01


@frozen(kw_only=True)
class Member:
    """Plating with its stiffeners, in mm. `modulus` is None where it has none.

    `girder_stress` is None where the hull girder's stress matters but is not known.
    """

    name: str
    part: Part
    thickness: Quantity
    breadth: float
    spacing: float
    span: float
    modulus: Quantity | None
    yield_stress: float
    stiffener_yield_stress: float
    fixed_ends: bool
    kind: Stiffening | Literal["other"]
    girder_stress: Quantity | None


def thinned(profile: Profile, loss: float) -> Profile:
    return evolve(
        profile,
        web_thickness=max(profile.web_thickness - loss, _REMNANT),
        flange_thickness=max(profile.flange_thickness - loss, 0.0),
    )


def section_modulus(profile: Profile, thickness: float, breadth: float) -> float:
    """The lesser elastic modulus of a profile on a strip of plating, in cm³."""
    plate = thickness * breadth
    area = profile.area + plate
    axis = (profile.area * profile.centroid - plate * thickness / 2) / area
    about_foot = profile.inertia + profile.area * profile.centroid**2 + plate * thickness**2 / 3
    return (about_foot - area * axis**2) / max(profile.height - axis, thickness + axis) / 1000


@frozen(eq=False, slots=False)
class Structure:
    """Finds each tank's members."""

    ship: Ship
    settings: Settings
    rule: Strength
    still_water: StillWater | None

    def of(self, liquid: Liquid) -> tuple[list[Member], list[Part]]:
        """The members, and the parts that must be checked but have no scantlings."""
        tank = liquid.space.tank
        given = [
            (each, part)
            for each in self.settings.boundaries
            if tank.name in each.tanks
            for part in each.parts
        ]
        members = [self._given(each, part, tank) for each, part in given]
        known = {part for _, part in given}
        for walls in self._sections_through(liquid):
            touched, lacking = walls.around(liquid.space, self.ship.breadth)
            for wall in walls.within(liquid.space):
                touched[wall] = _inner_part(walls.section.plates[walls.network.plate[wall]], liquid)
            found = [
                each
                for wall in sorted(touched)
                for each in self._from_wall(walls, wall, touched[wall], liquid)
            ]
            # Plating that spans from frame to frame rests on frames, which a section does not describe.
            lacking |= {each.part for each in found if each.breadth > each.span}
            known |= set(touched.values()) - lacking
            members += found
        needed: dict[Part, int] = {"end": 1, "side": 1, "top": 1}
        needed |= {"swash": liquid.along.bulkheads, "longitudinal_swash": liquid.across.bulkheads}
        return members, [part for part, count in needed.items() if count and part not in known]

    @cached_property
    def _walls(self) -> dict[str, Walls]:
        return {section.name: Walls.of(section) for section in self.ship.sections if section.frame_spacing}

    @cached_property
    def _net(self) -> dict[str, sections.Properties]:
        return {section.name: sections.properties(self._half_worn(section)) for section in self.ship.sections}

    def _sections_through(self, liquid: Liquid) -> Iterator[Walls]:
        aft, fore = liquid.space.tank.x
        for name, walls in self._walls.items():
            x, extent = walls.section.x, walls.section.extent
            if (
                aft <= x <= fore
                or name == liquid.own.section
                or (extent and extent[0] <= aft and fore <= extent[1])
            ):
                yield walls

    def _from_wall(self, walls: Walls, wall: int, part: Part, liquid: Liquid) -> Iterator[Member]:
        section, number = walls.section, int(walls.network.plate[wall])
        plate, tank, heights = section.plates[number], liquid.space.tank, walls.heights(wall)
        breadths = 1000 * bays(section, walls.network, wall)[1]
        stiffened, span = len(breadths) > 1, section.frame_spacing or np.nan
        if plate.radius and not stiffened:
            return  # A curved shell carries pressure as a membrane.
        loss = plate.voluntary_addition + self._corrosion(plate.member, liquid.space.top - heights[1])
        spacing = float((breadths[1:] + breadths[:-1]).max() / 2) if stiffened else float(breadths[0])
        thickness = _net_thickness(plate.thickness, loss, "section.plate.thickness")
        in_girder = self._in_cargo_region(tank)
        yield Member(
            name=plate.name
            or Text("{member}, plate {number}", member=MEMBERS[plate.member], number=number + 1),
            part=part,
            thickness=thickness,
            breadth=float(breadths.max()),
            spacing=spacing,
            span=span,
            modulus=self._modulus(plate.stiffener, loss, thickness, spacing, span) if stiffened else None,
            yield_stress=plate.yield_stress,
            stiffener_yield_stress=plate.stiffener_yield_stress or plate.yield_stress,
            fixed_ends=True,
            kind="other" if not in_girder else "longitudinal" if breadths.max() <= span else "transverse",
            girder_stress=self._girder_stress(section, heights, tank.x) if in_girder else Quantity(0, STRESS),
        )

    def _given(self, given: Boundary, part: Part, tank: Tank) -> Member:
        loss = self._corrosion("", 0.0) if given.corrosion_addition is None else given.corrosion_addition
        thickness = _net_thickness(given.thickness, loss, "sloshing.boundary.thickness")
        in_girder = part in _LENGTHWISE and self._in_cargo_region(tank)
        stress: Quantity | None = Quantity(0, STRESS)
        if in_girder and given.hull_girder_stress is None:
            stress = self._greatest_stress
        elif in_girder and given.hull_girder_stress:
            stress = Quantity(given.hull_girder_stress, STRESS, "sloshing.boundary.hull_girder_stress")
        return Member(
            name=given.name,
            part=part,
            thickness=thickness,
            breadth=given.panel_breadth or given.spacing,
            spacing=given.spacing,
            span=given.span,
            modulus=Quantity(given.modulus, "cm³", "sloshing.boundary.modulus")
            if given.modulus
            else self._modulus(given.stiffener, loss, thickness, given.spacing, given.span),
            yield_stress=given.yield_stress,
            stiffener_yield_stress=given.yield_stress,
            fixed_ends=given.ends == "fixed",
            kind=given.stiffening if in_girder else "other",
            girder_stress=stress,
        )

    def _modulus(
        self, profile: Profile | None, loss: float, thickness: Quantity, spacing: float, span: float
    ) -> Quantity | None:
        if profile is None:
            return None
        attached = min(spacing, self.rule.attached_plate * span)
        source = Text(
            "{profile} less {loss:g} mm, on plating of {breadth:.0f} × {thickness:g} mm",
            profile=profile.name,
            loss=loss,
            breadth=attached,
            thickness=thickness.value,
        )
        return Quantity(section_modulus(thinned(profile, loss), thickness.value, attached), "cm³", source)

    def _corrosion(self, member: str, below_top: float) -> float:
        if self.settings.corrosion_addition is not None:
            return self.settings.corrosion_addition
        rule = self.rule.corrosion
        by_height = rule.upper if below_top < rule.upper_depth else rule.general
        return max(by_height, rule.members.get(member, 0.0)) + rule.heated * self.settings.heated

    def _half_worn(self, section: Section) -> Section:
        top = max(max(plate.start[1], plate.end[1]) for plate in section.plates)

        def worn(plate: Plate) -> Plate:
            addition = self._corrosion(plate.member, top - max(plate.start[1], plate.end[1]))
            loss = plate.voluntary_addition + self.rule.corrosion.hull_girder * addition
            stiffener = plate.stiffener and thinned(plate.stiffener, loss)
            return evolve(
                plate, thickness=max(plate.thickness - loss, 1), stiffener=stiffener, voluntary_addition=0
            )

        return evolve(section, plates=tuple(map(worn, section.plates)))

    def _in_cargo_region(self, tank: Tank) -> bool:
        """On a ship with no cargo tanks, every tank counts as within it."""
        ends = [end for each in self.ship.tanks if each.kind == "cargo" for end in each.x] or tank.x
        return tank.x[0] < max(ends) and tank.x[1] > min(ends)

    def _girder_stress(
        self, section: Section, heights: tuple[float, float], between: tuple[float, float]
    ) -> Quantity | None:
        """Under the greatest still-water moment of either sign over a stretch of the ship."""
        if not self.still_water:
            return None
        envelope, net = self.still_water.envelope, self._net[section.name]
        loads = envelope.at(np.clip(envelope.x, *between))
        moment = np.abs([loads.moment_max, loads.moment_min]).max()
        if not np.isfinite(moment):
            return None
        return derive(
            "M_sw * abs(z - z_NA) / I / 1000",
            STRESS,
            M_sw=Quantity(moment, "kN·m", Text("The greatest still-water moment")),
            z=Quantity(
                max(heights, key=lambda z: abs(z - net.neutral_axis)), "m", Text("The farthest fibre")
            ),
            z_NA=Quantity(net.neutral_axis, "m", Text("The net section")),
            I=Quantity(net.inertia, "m⁴", Text("The net section")),
        )

    @cached_property
    def _greatest_stress(self) -> Quantity | None:
        stresses = [
            self._girder_stress(
                each, (self._net[each.name].bottom, self._net[each.name].top), (-np.inf, np.inf)
            )
            for each in self.ship.sections
        ]
        return max((each for each in stresses if each), key=float, default=None)


def _inner_part(plate: Plate, liquid: Liquid) -> Part:
    """What a plate with liquid on both faces is to the tank."""
    if liquid.across.bulkheads and plate.member in ("longitudinal_bulkhead", "bottom_girder"):
        return "longitudinal_swash"
    return "girder" if plate.member in ("stringer", "bottom_girder", "deck_girder") else "side"


def _net_thickness(built: float, loss: float, source: str) -> Quantity:
    formula = "t - t_c" if built - loss > _REMNANT else f"max(t - t_c, {_REMNANT})"
    return derive(
        formula, "mm", t=Quantity(built, "mm", source), t_c=Quantity(loss, "mm", Text("Corrosion addition"))
    )

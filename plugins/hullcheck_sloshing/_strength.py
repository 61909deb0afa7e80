"""The thickness and the modulus that a member needs at each fill (CSR-OT 8/6.2.3 and 8/6.2.4)."""

from collections.abc import Iterator
from typing import Literal

import numpy as np
from attrs import frozen

from hullcheck import Floats, Quantities, Quantity, Text
from hullcheck_formulas import scantlings
from hullcheck_sloshing._inputs import Strength
from hullcheck_sloshing._members import STRESS, Member

_TABLE = "sloshing.strength"
_Check = Literal["plating", "stiffener"]


@frozen(eq=False)
class Row:
    """One check of one member. `pressure` and `required` have an entry for each fill."""

    check: _Check
    member: Member
    pressure: Quantities
    required: Quantities
    offered: Quantity

    @property
    def utilisation(self) -> Floats:
        """Infinite where the hull girder's stress leaves no strength."""
        return np.where(np.isnan(self.required.value), np.inf, self.required.value / self.offered.value)

    @property
    def greatest_pressure(self) -> float:
        """The pressure at a utilisation of 1. A thickness grows as the pressure's root, a modulus as the pressure."""
        return float(self.pressure.value[0] / self.utilisation[0] ** (2 if self.check == "plating" else 1))


def rows_of(member: Member, pressure: Quantities, rule: Strength) -> Iterator[Row]:
    short, long = sorted((member.breadth, member.span))
    steel = Quantity(member.yield_stress, STRESS, Text("Yield stress"))
    thickness = scantlings.required_thickness(
        rule,
        _TABLE,
        pressure=pressure,
        short_side=Quantity(short, "mm", Text("The panel's shorter side")),
        long_side=Quantity(long, "mm", Text("The panel's longer side")),
        share=_permissible_share("plating", member, steel, rule),
        yield_stress=steel,
    )
    yield Row("plating", member, pressure, thickness, member.thickness)
    if member.modulus is None:
        return
    steel = Quantity(member.stiffener_yield_stress, STRESS, Text("Yield stress"))
    ends = "fixed_ends" if member.fixed_ends else "free_ends"
    modulus = scantlings.required_modulus(
        pressure=pressure,
        spacing=Quantity(member.spacing, "mm", Text("The stiffeners' spacing")),
        span=Quantity(member.span / 1000, "m", Text("The stiffeners' span")),
        moment_factor=Quantity(getattr(rule, ends), source=f"edition.{_TABLE}.{ends}"),
        share=_permissible_share("stiffener", member, steel, rule),
        yield_stress=steel,
    )
    yield Row("stiffener", member, pressure, modulus, member.modulus)


def _permissible_share(check: _Check, member: Member, steel: Quantity, rule: Strength) -> Quantities:
    """An unknown hull girder stress counts as none, and bars a pass."""
    return scantlings.permissible_share(
        getattr(rule, check),
        f"{_TABLE}.{check}",
        kind=member.kind,
        girder_stress=member.girder_stress or Quantity(0, STRESS, Text("Not known")),
        yield_stress=steel,
    )

"""The thickness and the modulus that members need at each fill (GD05 3.1.3, CSR-OT 8/6.2.3 and 8/6.2.4)."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np
from attrs import frozen

from hullcheck import Floats, Quantities, Quantity, Text
from hullcheck_formulas import scantlings
from hullcheck_sloshing import _formulas as formulas
from hullcheck_sloshing._girder_stress import STRESS
from hullcheck_sloshing._inputs import Strength
from hullcheck_sloshing._liquid import Liquid
from hullcheck_sloshing._members import ByRow, Members

_TABLE = "sloshing.strength"
_END_LOAD_WEIGHTS = np.array([0.6, 0.4])
"""The moment at the lower end of a fixed beam is that of a uniform load of 0.6·p_lower + 0.4·p_upper."""


@frozen(eq=False, slots=False)
class Demand:
    """`pressure` and `required` have the shape (members, fills). `static` is the liquid's part of the pressure."""

    members: Members
    static: Floats
    pressure: Quantities
    required: Quantities

    @cached_property
    def utilisation(self) -> Floats:
        """Infinite where the hull girder's stress leaves no strength."""
        return np.where(
            np.isnan(self.required.value), np.inf, self.required.value / self.members.offered.value
        )

    @property
    def pressure_capacity(self) -> Floats:
        """At each fill, the sloshing pressure at which the first member reaches a utilisation of 1.

        Web frames do not count. The required thickness is proportional to √P, and the required modulus to P.
        """
        power = 2 if self.members.check == "plating" else 1
        capacity = self.pressure.value / self.utilisation**power - self.static
        return capacity[self.members.parts != "web_frame"].min(axis=0, initial=np.inf)


def demand_on(
    members: Members, pressures: Mapping[str, Quantities], liquid: Liquid, rule: Strength
) -> Demand:
    """`pressures` has the sloshing pressure on each part of the tank."""
    parts, which = np.unique(members.parts, return_inverse=True)
    sources = [pressures[part] for part in parts.tolist()]
    sloshing = ByRow(np.array([each.value for each in sources])[which], sources=sources, source_of_row=which)
    levels = liquid.space.bottom + np.array([fill.depth.value for fill in liquid.fills])
    heads = np.maximum(levels[:, None] - members.heights[:, None], 0)
    pressure = formulas.WITH_STATIC_HEAD(
        P_slh=sloshing,
        rho_0=liquid.own_density,
        g=formulas.G,
        h=Quantities(
            heads[..., 0] if members.check == "plating" else heads @ _END_LOAD_WEIGHTS,
            "m",
            Text("The liquid's head at this fill"),
        ),
    )
    steel = Quantities(members.yield_stress, STRESS, Text("Yield stress"))
    # An unknown hull girder stress counts as zero, and prevents a pass.
    table = "plating" if members.check == "plating" else "stiffener"
    share = scantlings.permissible_share(
        getattr(rule, table),
        f"{_TABLE}.{table}",
        kind=members.kind,
        girder_stress=members.girder_stress or Quantity(0, STRESS, Text("Not known")),
        yield_stress=steel,
    )
    if members.check == "plating":
        required = scantlings.required_thickness(
            rule,
            _TABLE,
            pressure=pressure,
            short_side=Quantities(
                np.minimum(members.breadth, members.span), "mm", Text("The panel's shorter side")
            ),
            long_side=Quantities(
                np.maximum(members.breadth, members.span), "mm", Text("The panel's longer side")
            ),
            share=share,
            yield_stress=steel,
        )
    elif members.check == "stringer_shear":
        required = formulas.SHEAR_AREA(
            P=pressure,
            s=Quantities(members.breadth, "mm", Text("The height of plating that it carries")),
            l=Quantities(members.span / 1000, "m", Text("The stiffeners' span")),
            C_s=share,
            sigma_yd=steel,
        )
    else:
        ends = "fixed_ends" if members.fixed_ends else "free_ends"
        required = scantlings.required_modulus(
            pressure=pressure,
            spacing=Quantities(members.breadth, "mm", Text("The stiffeners' spacing")),
            span=Quantities(members.span / 1000, "m", Text("The stiffeners' span")),
            moment_factor=Quantity(getattr(rule, ends), source=f"edition.{_TABLE}.{ends}"),
            share=share,
            yield_stress=steel,
        )
    return Demand(members, pressure.value - sloshing.value, pressure, required)

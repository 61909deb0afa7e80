"""The liquid in one tank: its periods and pressures at each fill, along the ship and across it."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from attrs import frozen

from hullcheck import Quantities, Quantity, Ship, Text
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck.pressures import greatest_density
from hullcheck_sloshing import _formulas as formulas
from hullcheck_sloshing._formulas import PRESSURE, Baffles, G
from hullcheck_sloshing._inputs import Part, Pressure, Rules, TankSettings

_SAMPLES = 400


@frozen(kw_only=True)
class Motion:
    """The liquid's motion in one direction at one fill.

    `effective` is l_s or b_s for the boundary, and `free` is l_b or b_b. `small` is the pressure of 3.3.2,
    if the tank is small in this direction.
    """

    surface: Quantity
    period: Quantity
    effective: Quantity
    free: Quantity
    pressure: Quantity
    small: Quantity | None
    swash_span: Quantity | None
    swash_pressure: Quantity | None
    web_pressure: Quantity


@frozen
class Fill:
    """`share` is the liquid's depth over the tank's (3.1.2)."""

    share: float
    depth: Quantity
    along: Motion
    across: Motion

    @property
    def label(self) -> str:
        return percent(self.share)


@frozen(kw_only=True, eq=False)
class Liquid:
    """One tank at every fill."""

    ship_size: Mapping[str, Quantity]
    """L and B."""
    space: TankSpace
    own: TankSettings
    own_density: Quantity
    """The greatest density of the liquid. `density`, which the sloshing pressures use, has a lower limit."""
    density: Quantity
    along: Baffles
    across: Baffles
    fills: tuple[Fill, ...]

    @property
    def name(self) -> str:
        return self.space.tank.name

    def greatest(self, pick: Callable[[Fill], Quantity | None]) -> Quantity | None:
        """The greatest of something over the fills that have it."""
        return max((each for fill in self.fills if (each := pick(fill))), key=float, default=None)

    def most(self, pick: Callable[[Fill], Quantity]) -> float:
        return max(pick(fill).value for fill in self.fills)

    def design_pressure(self, part: Part, rules: Rules) -> Quantities:
        """The greatest pressure on a part of the tank, at each fill."""

        def column(pick: Callable[[Fill], Quantity | None], source: str, unit: str = PRESSURE) -> Quantities:
            return Quantities([float(pick(fill) or np.nan) for fill in self.fills], unit, source)

        if part in ("web_frame", "girder"):
            return column(
                lambda fill: (fill.along if part == "web_frame" else fill.across).web_pressure,
                Text("The pressure on the nearest web, at this fill"),
            )
        return formulas.DESIGN_PRESSURE(
            rules,
            P_l=column(
                lambda fill: (part == "swash" and fill.along.swash_pressure) or fill.along.pressure,
                Text("From motion along the ship, at this fill"),
            ),
            P_t=column(
                lambda fill: (
                    (part == "longitudinal_swash" and fill.across.swash_pressure) or fill.across.pressure
                ),
                Text("From motion across the ship, at this fill"),
            ),
            p_l=column(lambda fill: fill.along.small, Text("Least pressure in a short tank")),
            p_t=column(lambda fill: fill.across.small, Text("Least pressure in a narrow tank")),
            l_b=column(lambda fill: fill.along.free, Text("Length between effective bulkheads"), "m"),
            b_b=column(lambda fill: fill.across.free, Text("Breadth between effective bulkheads"), "m"),
            **self.ship_size,
        )


def percent(share: float) -> str:
    return f"{100 * share:.6g}%"


def liquid_in(
    space: TankSpace,
    ship: Ship,
    own: TankSettings,
    along: Baffles,
    across: Baffles,
    gm: Quantity,
    shares: Sequence[float],
    rules: Rules,
) -> Liquid:
    rule = rules.pressure
    size = {"L": Quantity(ship.length, "m", "ship.length"), "B": Quantity(ship.breadth, "m", "ship.breadth")}
    own_density = greatest_density(space.tank, ship)
    density = formulas.DENSITY.derive(rule, rho_0=own_density)
    height = Quantity(space.top - space.bottom, "m", Text("The tank's depth"))

    def filled_to(share: float) -> Fill:
        ratio = Quantity(share, source=Text("The fill"))
        depth = formulas.LIQUID_DEPTH.derive(f=ratio, H=height)
        terms = {"rho": density, "g": G, "k_f": formulas.FILL_FACTOR.derive(rule, f=ratio), "GM": gm, **size}
        length, breadth = free_surface(space, space.bottom + depth.value)
        lengthwise = _motion(
            Quantity(length, "m", Text("The free surface's length")),
            depth,
            along.below(space.bottom + depth.value),
            lambda span: formulas.LONGITUDINAL_PRESSURE.derive(rule, l_s=span, **terms),
            lambda span: formulas.SHORT_TANK_PRESSURE.derive(rule, l_b=span, **terms),
            rules.size.long * ship.length,
            rule,
        )
        crosswise = _motion(
            Quantity(breadth, "m", Text("The free surface's breadth")),
            depth,
            across.below(space.bottom + depth.value),
            lambda span: formulas.TRANSVERSE_PRESSURE.derive(rule, b_s=span, **terms),
            lambda span: formulas.NARROW_TANK_PRESSURE.derive(rule, b_b=span, **terms),
            rules.size.wide * ship.breadth,
            rule,
        )
        return Fill(share, depth, lengthwise, crosswise)

    fills = tuple(map(filled_to, shares))
    return Liquid(
        ship_size=size,
        space=space,
        own=own,
        own_density=own_density,
        density=density,
        along=along,
        across=across,
        fills=fills,
    )


def free_surface(space: TankSpace, level: float) -> tuple[float, float]:
    """The surface's length and breadth.

    Where another tank divides it, the breadth is that of the widest part.
    """
    length, breadth, _ = space.surface(level)
    if not space.around:
        return length, breadth
    x, y = np.linspace(*space.tank.x, 18)[1:-1, None], np.linspace(*space.tank.y, _SAMPLES)
    wet = space.contains(x, y, level - 1e-6)
    counted = np.cumsum(wet, axis=1)
    unbroken = counted - np.maximum.accumulate(np.where(wet, 0, counted), axis=1)
    return length, breadth * unbroken.max() / counted.max() if wet.any() else breadth


def _motion(
    surface: Quantity,
    depth: Quantity,
    baffles: Baffles,
    pressure_over: Callable[[Quantity], Quantity],
    small_over: Callable[[Quantity], Quantity],
    small_below: float,
    rule: Pressure,
) -> Motion:
    effective, swash = baffles.effective_span(surface), baffles.swash_span(surface)
    free = baffles.free_span(surface, rule)
    pressure = pressure_over(effective)
    return Motion(
        surface=surface,
        period=formulas.natural_period(surface, depth, baffles.symbols),
        effective=effective,
        free=free,
        pressure=pressure,
        small=small_over(free) if free.value < small_below else None,
        swash_span=swash,
        swash_pressure=swash and pressure_over(swash),
        web_pressure=formulas.WEB_PRESSURE.derive(
            rule, P_bhd=pressure, s=baffles.first_distance(surface), l_s=effective
        ),
    )

"""The result of a step in the role `design_loads`. Positions are in m, and pressures in kN/m²."""

from collections.abc import Callable, Mapping
from typing import Literal, TypeAlias

from attrs import field, frozen
from numpy.typing import ArrayLike

from hullcheck._model.loading import Tank
from hullcheck._model.quantity import Quantity
from hullcheck._model.ship import Ship
from hullcheck._model.units import Floats

__all__ = ["DesignPressures", "Loading", "greatest_density"]

Loading: TypeAlias = Literal["full", "ballast", "harbour"]
"""At sea with a full load, at sea in any other condition, or in still water."""


@frozen(kw_only=True, eq=False)
class DesignPressures:
    """The design pressures, as functions of position. The positions are arrays that broadcast together.

    Each function gives one pressure for each point. A pressure is never negative.
    """

    method: str
    """The name of the method for the sea pressure."""
    sea: Callable[[ArrayLike, ArrayLike, ArrayLike, float, Loading], Floats]
    """`sea(x, y, z, draught, loading)` is the static plus dynamic pressure on the shell."""
    deck: Callable[[ArrayLike, float, Loading], Floats]
    """`deck(x, draught, loading)` is the sea pressure on the weather deck."""
    liquid: Callable[[ArrayLike, ArrayLike, ArrayLike], Floats]
    """`liquid(density, top, z)` is the pressure in a full tank whose top is at the height `top`."""
    tank: Callable[[ArrayLike, ArrayLike, ArrayLike], Floats]
    """`tank(x, y, z)` is the pressure of the tank that contains each point. It is zero outside every tank."""
    tops: Mapping[str, float] = field(factory=dict)
    """The height from which each tank's head is measured, by the tank's name. It is the tank's own top, or the
    top of its structure if that is higher.
    """


def greatest_density(tank: Tank, ship: Ship) -> Quantity:
    """The density to design a tank for: its own, or a greater one that a condition or a stage gives it.

    A ballast tank takes at least the density of the water that the ship floats in.
    """
    densities = {"tank.density": tank.density}
    stages = [stage for sequence in ship.sequences for stage in sequence.stages]
    for source, listed in (("condition.density", ship.conditions), ("sequence.stage.density", stages)):
        densities[source] = max((each.density.get(tank.name, 0.0) for each in listed), default=0.0)
    if tank.kind == "ballast":
        densities["ship.water_density"] = ship.water_density
    source = max(densities, key=densities.__getitem__)
    return Quantity(densities[source], "t/m³", source)

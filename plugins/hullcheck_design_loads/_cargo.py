"""The pressure of liquid in a tank (GD05 4.1)."""

from collections.abc import Mapping, Sequence

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck import GRAVITY, Floats, Quantity, Ship, Text
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck.pressures import greatest_density
from hullcheck_design_loads._formulas import CARGO_PRESSURE
from hullcheck_design_loads._inputs import Cargo

_INSIDE = 1e-6
"""In m. A point this far below a tank's top is in the tank."""


@frozen(eq=False)
class Tanks:
    """The ship's tanks, each full of its heaviest liquid."""

    ship: Ship
    spaces: Sequence[TankSpace]
    rule: Cargo
    tops: Mapping[str, float]
    """The top of each tank, by its name. A cambered deck may be above the top that the ship file gives."""

    def at_bottom(self, space: TankSpace) -> Quantity:
        return CARGO_PRESSURE.derive(
            self.rule,
            rho=greatest_density(space.tank, self.ship),
            g=Quantity(GRAVITY, "m/s²"),
            h=Quantity(self.tops[space.tank.name] - space.bottom, "m", Text("The tank's depth")),
        )

    def liquid(self, density: ArrayLike, top: ArrayLike, z: ArrayLike) -> Floats:
        return np.maximum(CARGO_PRESSURE(self.rule, rho=density, g=GRAVITY, h=np.subtract(top, z)).value, 0.0)

    def at(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Floats:
        pressure = np.zeros(np.broadcast(x, y, z).shape)
        for space in self.spaces:
            top = self.tops[space.tank.name]
            full = self.liquid(greatest_density(space.tank, self.ship).value, top, z)
            inside = space.contains(x, y, np.where(np.less(z, top), np.minimum(z, space.top - _INSIDE), z))
            pressure = np.maximum(pressure, np.where(inside, full, 0.0))
        return pressure

"""The pressure of liquid in a tank (GD05 4.1)."""

from collections.abc import Sequence

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck import GRAVITY, Floats, Quantity, Ship, Text
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck.pressures import greatest_density
from hullcheck_design_loads._formulas import CARGO_PRESSURE
from hullcheck_design_loads._inputs import Cargo


@frozen(eq=False)
class Tanks:
    """The ship's tanks, each full of its heaviest liquid."""

    ship: Ship
    spaces: Sequence[TankSpace]
    rule: Cargo

    def at_bottom(self, space: TankSpace) -> Quantity:
        return CARGO_PRESSURE.derive(
            self.rule,
            rho=greatest_density(space.tank, self.ship),
            g=Quantity(GRAVITY, "m/s²"),
            h=Quantity(space.top - space.bottom, "m", Text("The tank's depth")),
        )

    def liquid(self, density: ArrayLike, top: ArrayLike, z: ArrayLike) -> Floats:
        return np.maximum(CARGO_PRESSURE(self.rule, rho=density, g=GRAVITY, h=np.subtract(top, z)).value, 0.0)

    def at(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Floats:
        pressure = np.zeros(np.broadcast(x, y, z).shape)
        for space in self.spaces:
            full = self.liquid(greatest_density(space.tank, self.ship).value, space.top, z)
            pressure = np.maximum(pressure, np.where(space.contains(x, y, z), full, 0.0))
        return pressure

"""The sea pressure: the static head, and the wave pressure by method 1 or by direct calculation (GD05 4.2)."""

from typing import Protocol

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck import Floats, Quantity, Ship, Text
from hullcheck.loads import WavePressure
from hullcheck.pressures import Loading
from hullcheck_design_loads._formulas import (
    BASELINE,
    HEAD_ABOVE_DECK,
    METHOD_1_PRESSURES,
    PRESSURE,
    SEA_PRESSURE,
    particular,
)
from hullcheck_design_loads._inputs import FirstMethod, Rules


class Waves(Protocol):
    """One way to find the dynamic pressure on a ship at sea."""

    def shell(self, x: Floats, y: Floats, z: Floats, draught: float, loading: Loading) -> Floats: ...

    def deck(self, x: Floats, draught: float, loading: Loading) -> Floats: ...

    def points(self, draught: Quantity, loading: Loading) -> dict[str, Quantity]:
        """The dynamic pressure amidships at the points that the method names."""


@frozen
class Sea:
    """The static pressure plus the wave pressure. There are no waves in harbour."""

    waves: Waves
    rules: Rules

    def shell(self, x: ArrayLike, y: ArrayLike, z: ArrayLike, draught: float, loading: Loading) -> Floats:
        along, across, up = np.broadcast_arrays(*(np.asarray(each, dtype=float) for each in (x, y, z)))
        dynamic = (
            0.0 if _in_harbour(draught, loading) else self.waves.shell(along, across, up, draught, loading)
        )
        return SEA_PRESSURE(self.rules, d=draught, z=up, p_d=dynamic).value[()]

    def deck(self, x: ArrayLike, draught: float, loading: Loading) -> Floats:
        along = np.asarray(x, dtype=float)
        return (
            np.zeros(along.shape)
            if _in_harbour(draught, loading)
            else self.waves.deck(along, draught, loading)
        )

    def points(self, draught: Quantity, loading: Loading) -> dict[str, Quantity]:
        """The total pressure amidships at the points that the method names."""
        return {
            name: SEA_PRESSURE.derive(self.rules, d=draught, z=BASELINE, p_d=dynamic)
            if name in ("baseline", "bottom", "bilge")
            else dynamic
            for name, dynamic in self.waves.points(draught, loading).items()
        }


def _in_harbour(draught: float, loading: Loading) -> bool:
    if loading not in ("full", "ballast", "harbour") or not draught > 0:
        raise ValueError(f"there is no sea pressure for the loading {loading!r} at a draught of {draught} m")
    return loading == "harbour"


@frozen
class MethodOne:
    """GD05 4.2.1. At full load, the pressure is linear between three heights. Other conditions have no waves."""

    ship: Ship
    coefficient: Quantity
    rule: FirstMethod

    def points(self, draught: Quantity, loading: Loading) -> dict[str, Quantity]:
        if loading != "full":
            return dict.fromkeys(METHOD_1_PRESSURES, Quantity(0.0, PRESSURE))
        head = HEAD_ABOVE_DECK.derive(
            self.rule, C_w=self.coefficient, D=particular(self.ship, "depth"), d=draught
        )
        return {
            point: formula.derive(self.rule, C_w=self.coefficient, P_0=head)
            for point, formula in METHOD_1_PRESSURES.items()
        }

    def shell(self, x: Floats, y: Floats, z: Floats, draught: float, loading: Loading) -> Floats:
        points = self.points(Quantity(draught), loading)
        heights = (0.0, draught, max(self.ship.depth, draught))
        return np.interp(z, heights, [points[name].value for name in ("baseline", "waterline", "side_top")])

    def deck(self, x: Floats, draught: float, loading: Loading) -> Floats:
        return np.full(x.shape, self.points(Quantity(draught), loading)["deck"].value)


@frozen
class Direct:
    """The long-term pressure of GD05 2.3. The linear theory gives it only below the waterline.

    Above the waterline, the pressure falls as a head of water does. The deck takes the pressure that remains at
    its height, and at least the pressure of method 1.
    """

    ship: Ship
    amplitude: WavePressure
    gradient: float
    least: MethodOne

    def shell(self, x: Floats, y: Floats, z: Floats, draught: float, loading: Loading) -> Floats:
        wetted = self.amplitude(x, y, np.minimum(z, draught), draught)
        return np.maximum(wetted - self.gradient * np.maximum(z - draught, 0.0), 0.0)

    def deck(self, x: Floats, draught: float, loading: Loading) -> Floats:
        edge, top = np.full(x.shape, self.ship.breadth / 2), np.full(x.shape, self.ship.depth)
        sides = np.maximum(*(self.shell(x, y, top, draught, loading) for y in (edge, -edge)))
        return np.maximum(sides, self.least.deck(x, draught, loading))

    def points(self, draught: Quantity, loading: Loading) -> dict[str, Quantity]:
        ship, names = self.ship, ("bottom", "bilge", "waterline", "side_top", "deck")
        x, y = np.full(4, ship.amidships), np.array([0, 1, 1, 1]) * ship.breadth / 2
        z = np.array([0, 0, draught.value, ship.depth])
        pressures = [*self.shell(x, y, z, draught.value, loading), *self.deck(x[:1], draught.value, loading)]
        source = Text("The direct calculation of wave loads")
        return {name: Quantity(each, PRESSURE, source) for name, each in zip(names, pressures, strict=True)}

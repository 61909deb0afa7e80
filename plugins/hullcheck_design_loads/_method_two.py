"""The wave pressure by method 2 (GD05 4.2.2)."""

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck import Floats, Formula, Quantities, Quantity, Ship, Text
from hullcheck.pressures import Loading
from hullcheck_design_loads import _formulas as formulas
from hullcheck_design_loads._formulas import BASELINE, particular
from hullcheck_design_loads._inputs import SecondMethod, Settings

# The report shows the working amidships only.
_AMIDSHIPS = Text("Amidships")


@frozen
class MethodTwo:
    """The wave pressure on one ship. `coefficient` is C, and `level` is the probability factor f."""

    ship: Ship
    coefficient: Quantity
    settings: Settings
    rule: SecondMethod
    level: float

    def end_factor(self, x: ArrayLike) -> Floats:
        """The factor k_s, which rises towards the ends of the ship."""
        block, (aft, fore) = self.ship.block_coefficient, self.rule.end_additions
        return self._along(x, block + aft / np.sqrt(block), block, block + fore / block)

    def bottom_factor(self, x: ArrayLike) -> Floats:
        """The factor l_f of the bottom pressure."""
        return self._along(x, *self.rule.bottom_factor)

    def deck_factor(self, x: ArrayLike) -> Floats:
        """The factor A_i of the deck pressure (table 4.2.2(2)⑤)."""
        from_bow = (self.ship.lpp - np.asarray(x, dtype=float)) / self.ship.length
        at, factors = np.array(self.rule.deck.factors).T
        return np.interp(from_bow, at, factors, right=self.settings.deck_factor_aft)

    def roll_coefficient(self, loading: Loading) -> Quantity:
        """The roll coefficient c."""
        rule, breadth = self.rule, particular(self.ship, "breadth")
        radius = formulas.ROLL_RADIUS_FULL if loading == "full" else formulas.ROLL_RADIUS_BALLAST
        gm = formulas.LEAST_GM.derive(rule, B=breadth)
        if self.settings.gm and self.settings.gm > gm.value:
            gm = Quantity(self.settings.gm, "m", "design_loads.gm")
        damping = Quantity(rule.damping[self.settings.roll_damping], source="design_loads.roll_damping")
        return formulas.ROLL_COEFFICIENT.derive(rule, k_r=radius(rule, B=breadth), GM=gm, k=damping)

    def roll_angle(self, loading: Loading) -> Quantity:
        """The roll angle A_R."""
        breadth = particular(self.ship, "breadth")
        return formulas.ROLL_ANGLE.derive(self.rule, c=self.roll_coefficient(loading), B=breadth)

    def wetted_freeboard(self, draught: Quantity) -> Quantity:
        """The wetted freeboard k_f."""
        depth = particular(self.ship, "depth")
        return formulas.WETTED_FREEBOARD.derive(self.rule, T=draught, D=depth, C=self.coefficient)

    def points(self, draught: Quantity, loading: Loading) -> dict[str, Quantity]:
        x = self.ship.amidships
        shell = self._shell_points(x, particular(self.ship, "depth"), draught, loading)
        return {name: pressure.at() for name, pressure in (shell | {"deck": self._green_sea(x)}).items()}

    def shell(self, x: Floats, y: Floats, z: Floats, draught: float, loading: Loading) -> Floats:
        """The pressure is linear from the bottom point to the bilge, and from the bilge up to the waterline."""
        points = self._shell_points(x, z, Quantity(draught), loading)
        bottom, bilge, waterline, side = (pressure.value for pressure in points.values())
        outboard = np.interp(np.abs(y) / self.ship.breadth, (self.rule.bottom_point, 1 / 2), (0, 1))
        lowest = bottom + (bilge - bottom) * outboard
        wetted = lowest + (waterline - lowest) * np.maximum(z / draught, 0)
        return np.where(z > draught, side, wetted)

    def deck(self, x: Floats, draught: float, loading: Loading) -> Floats:
        return self._green_sea(x).value[()]

    def _green_sea(self, x: ArrayLike) -> Quantities:
        """The deck pressure P_dk. It uses the freeboard at the load line, at every draught."""
        ship = self.ship
        head = formulas.GREEN_SEA_HEAD(
            self.rule,
            A_i=Quantities(self.deck_factor(x), source=_AMIDSHIPS),
            V=particular(ship, "speed"),
            L=particular(ship, "length"),
            C_b=particular(ship, "block_coefficient"),
            D=particular(ship, "depth"),
            h_c=Quantity(self.settings.coaming_height, "m", "design_loads.coaming_height"),
            d=particular(ship, "draught"),
        )
        return formulas.GREEN_SEA_PRESSURE(self.rule, H=head)

    def _shell_points(
        self, x: ArrayLike, side_top: Quantity | Floats, draught: Quantity, loading: Loading
    ) -> dict[str, Quantities]:
        """The pressures at the bottom point, the bilge, the waterline, and the height `side_top`."""
        rule, breadth = self.rule, particular(self.ship, "breadth")
        terms: dict[str, Quantity | Quantities] = {
            "B": breadth,
            "C": self.coefficient,
            "C_b": particular(self.ship, "block_coefficient"),
            "T": draught,
            "c": self.roll_coefficient(loading),
            "f": Quantity(self.level, source="design_loads.probability"),
            "k_f": self.wetted_freeboard(draught),
            "k_s": Quantities(self.end_factor(x), source=_AMIDSHIPS),
            "l_f": Quantities(self.bottom_factor(x), source=_AMIDSHIPS),
        }

        def pressure(formula: Formula, share: float, height: Quantity) -> Quantities:
            y = Quantity(share * breadth.value, "m", Text("{share:g} of the breadth", share=share))
            heave = formulas.HEAVE_PRESSURE(rule, y=y, Z_w=height, **terms)
            roll = formulas.ROLL_PRESSURE(rule, y=y, Z_w=height, **terms)
            return formula(rule, p_1=heave, p_2=roll, **terms)

        waterline = pressure(formulas.SIDE_PRESSURE, 1 / 2, draught)
        above = formulas.HEIGHT_ABOVE_WATER(z=side_top, T=draught)
        return {
            "bottom": pressure(formulas.BOTTOM_PRESSURE, rule.bottom_point, BASELINE),
            "bilge": pressure(formulas.SIDE_PRESSURE, 1 / 2, BASELINE),
            "waterline": waterline,
            "side_top": formulas.PRESSURE_ABOVE_WATER(
                rule, P_WL=waterline, k_z=self._side_gradient(), h=above, **terms
            ),
        }

    def _side_gradient(self) -> Quantity:
        if self.settings.side_gradient is None:
            return Quantity(self.rule.side_gradient, "kN/m³", "edition.design_loads.method_2.side_gradient")
        return Quantity(self.settings.side_gradient, "kN/m³", "design_loads.side_gradient")

    def _along(self, x: ArrayLike, aft: float, middle: float, fore: float) -> Floats:
        shares = (np.asarray(x, dtype=float) - self.ship.aft_end) / self.ship.length
        return np.interp(shares, (0, *self.rule.middle_body, 1), (aft, middle, middle, fore))

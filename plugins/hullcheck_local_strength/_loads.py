"""The pressure on each face of the panels and stiffeners, and the hull girder's stress in them."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from attrs import field, frozen

from hullcheck import Floats, Quantities, Ship, Text
from hullcheck.loads import StillWater, WaveLoads
from hullcheck.pressures import DesignPressures, greatest_density
from hullcheck.structure import Panels, Stiffeners
from hullcheck_formulas.scantlings import net_girder
from hullcheck_local_strength import _formulas as formulas
from hullcheck_local_strength._inputs import Rules

Rows = Panels | Stiffeners


def stretches_of(rows: Rows) -> tuple[Floats, np.ndarray]:
    """The distinct pairs of the rows' least and greatest x, and the number of each row's pair."""
    pairs, which = np.unique(rows.low[:, 0] + 1j * rows.high[:, 0], return_inverse=True)
    return np.column_stack([pairs.real, pairs.imag]), which


class GirderStress(NamedTuple):
    """Columns (rows, 2): under the greatest hogging moment, and under the greatest sagging moment."""

    moment: Floats
    z: Floats
    neutral_axis: Floats
    inertia: Floats

    def under(self, sense: np.ndarray) -> Quantities:
        """Tension is positive. `sense` is (rows, faces): 0 for hogging and 1 for sagging."""
        moment, z = (np.take_along_axis(column, sense, axis=1) for column in (self.moment, self.z))
        return formulas.GIRDER_STRESS(
            M=Quantities(moment, "kN·m", Text("Still water plus waves")),
            z=Quantities(z, "m", Text("The farthest fibre")),
            z_NA=Quantities(self.neutral_axis, "m", Text("The net section")),
            I=Quantities(self.inertia, "m⁴", Text("The net section")),
        )

    @property
    def values(self) -> Floats:
        return self.under(np.broadcast_to([0, 1], self.moment.shape)).value


@frozen(eq=False, slots=False)
class Loads:
    ship: Ship
    rules: Rules
    pressures: DesignPressures
    still_water: StillWater
    waves: WaveLoads
    _known_moments: dict[tuple[float, float], tuple[float, float]] = field(factory=dict, init=False)

    def pressure(self, rows: Rows, z: Floats) -> Quantities:
        """(rows, 2): the pressure at the heights `z` on each face alone, in kN/m².

        The sea always acts on the shell. So the still-water pressure at the least draught is subtracted from
        a tank's pressure there.
        """
        ship, y = self.ship, np.where(rows.centre[:, 1] < 0, rows.low[:, 1], rows.high[:, 1])
        inside, outside = np.zeros((2, len(rows), 2))
        wet, face = np.nonzero(rows.contents == "sea")
        weather, upper = np.nonzero((rows.contents == "atmosphere") & (rows.member == "deck")[:, None])
        for x in rows.low[:, 0], rows.centre[:, 0], rows.high[:, 0]:
            sea = self.pressures.sea(x[wet], y[wet], z[wet], ship.draught, "full")
            inside[wet, face] = np.maximum(inside[wet, face], sea)
            deck = self.pressures.deck(x[weather], ship.draught, "full")
            inside[weather, upper] = np.maximum(inside[weather, upper], deck)
        own, side = np.nonzero((rows.tank != "") & (rows.tank != rows.tank[:, ::-1]))
        tanks = rows.tank[own, side].tolist()
        for density in {self._densities[name] for name in set(tanks)}:
            alike = np.array([self._densities[name] == density for name in tanks])
            faces = own[alike], side[alike]
            inside[faces] = self.pressures.liquid(density, rows.top[faces], z[own[alike]])
        if self.least_draught > 0:
            outside[wet, 1 - face] = self.pressures.sea(
                rows.centre[wet, 0], y[wet], z[wet], self.least_draught, "harbour"
            )
        return formulas.NET_PRESSURE(
            P_in=Quantities(inside, "kN/m²", Text("The design pressure")),
            P_out=Quantities(outside, "kN/m²", Text("Still-water sea pressure at the least draught")),
        )

    @cached_property
    def _densities(self) -> dict[str, float]:
        return {tank.name: greatest_density(tank, self.ship).value for tank in self.ship.tanks}

    @cached_property
    def least_draught(self) -> float:
        """The least draught at either end of the ship in any condition, or 0 if it is not known.

        With a loading manual's loads, the ballast conditions may be missing. Then only a light condition counts.
        """
        known = self.still_water.conditions
        if self.still_water.design_cases:
            light = self.rules.light_draught * self.ship.draught
            known = tuple(each for each in known if each.draught <= light)
        return min((min(each.draught_aft, each.draught_fore) for each in known), default=0.0)

    def girder_stress(self, rows: Rows) -> GirderStress:
        """The hull girder's stress in rows that are part of the hull girder."""
        stretches, which = stretches_of(rows)
        moments = np.array([self._moments(*self.read_over(*ends)) for ends in stretches]).reshape(-1, 2)[
            which
        ]
        names, section = np.unique(rows.section, return_inverse=True)
        net = np.array([self._net[name] for name in names.tolist()]).reshape(-1, 2)[section]
        low, high, axis = rows.low[:, 2], rows.high[:, 2], net[:, 0]
        farthest = np.where(np.abs(low - axis) > np.abs(high - axis), low, high)
        return GirderStress(moments, np.column_stack([farthest] * 2), net[:, :1], net[:, 1:])

    def read_over(self, aft: float, fore: float) -> tuple[float, float]:
        """A range of x that touches the midship region takes the moments of the whole region."""
        start, end = (self.ship.aft_end + share * self.ship.length for share in self.rules.midship)
        return (min(aft, start), max(fore, end)) if aft <= end and fore >= start else (aft, fore)

    def _moments(self, aft: float, fore: float) -> tuple[float, float]:
        if (aft, fore) not in self._known_moments:
            self._known_moments[aft, fore] = self._extreme_moments(aft, fore)
        return self._known_moments[aft, fore]

    def _extreme_moments(self, aft: float, fore: float) -> tuple[float, float]:
        totals = []
        for name, still in self.still_water.cases.items():
            wave = self.waves.of(name)
            x = np.clip(np.r_[still.x, wave.x, aft, fore], aft, fore)
            still, wave = still.at(x), wave.at(x)
            totals.append(
                ((still.moment_max + wave.moment_max).max(), (still.moment_min + wave.moment_min).min())
            )
        return float(np.max(totals, axis=0)[0]), float(np.min(totals, axis=0)[1])

    @cached_property
    def _net(self) -> dict[str, tuple[float, float]]:
        found = {}
        for section in self.ship.sections:
            net = net_girder(section, self.rules.corrosion, self.rules.girder_corrosion)
            found[section.name] = net.neutral_axis, net.inertia
        return found

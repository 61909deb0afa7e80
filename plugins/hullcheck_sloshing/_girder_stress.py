"""The hull girder's still-water stress in the boundaries of a tank."""

from functools import cached_property

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck import Floats, Quantities, Quantity, Ship, Tank, Text
from hullcheck.loads import StillWater
from hullcheck.mechanics import sections
from hullcheck.structure import CorrosionTable
from hullcheck_formulas.scantlings import net_girder
from hullcheck_sloshing import _formulas as formulas

STRESS = "N/mm²"


@frozen(eq=False, slots=False)
class GirderStress:
    """The sections are reduced by the fraction `share` of their corrosion additions."""

    ship: Ship
    still_water: StillWater | None
    corrosion: CorrosionTable
    share: float

    def matters_in(self, tank: Tank) -> bool:
        """Whether the tank is in the cargo region. On a ship with no cargo tanks, every tank is."""
        ends = [end for each in self.ship.tanks if each.kind == "cargo" for end in each.x] or tank.x
        return tank.x[0] < max(ends) and tank.x[1] > min(ends)

    def at(self, section: ArrayLike, heights: Floats, between: tuple[float, float]) -> Quantities | None:
        """A row for each section's name and pair of heights, under the greatest moment over a stretch of the ship."""
        if not self.still_water:
            return None
        envelope = self.still_water.envelope
        loads = envelope.at(np.clip(envelope.x, *between))
        moment = np.abs([loads.moment_max, loads.moment_min]).max()
        if not np.isfinite(moment):
            return None
        names, which = np.unique(section, return_inverse=True)
        net = [self._net[name] for name in names.tolist()]
        axis, inertia = np.array([[each.neutral_axis, each.inertia] for each in net])[which].T[:, :, None]
        farthest = np.take_along_axis(heights, np.abs(heights - axis).argmax(axis=1)[:, None], axis=1)
        return formulas.GIRDER_STRESS(
            M_sw=Quantity(moment, "kN·m", Text("The greatest still-water moment")),
            z=Quantities(farthest, "m", Text("The farthest fibre")),
            z_NA=Quantities(axis, "m", Text("The net section")),
            I=Quantities(inertia, "m⁴", Text("The net section")),
        )

    @cached_property
    def greatest(self) -> Quantity | None:
        """In any section, under the ship's greatest moment."""
        if not self._net:
            return None
        fibres = np.array([[each.bottom, each.top] for each in self._net.values()])
        found = self.at(list(self._net), fibres, (-np.inf, np.inf))
        return found.at(found.value.argmax(), 0) if found else None

    @cached_property
    def _net(self) -> dict[str, sections.Properties]:
        return {each.name: net_girder(each, self.corrosion, self.share) for each in self.ship.sections}

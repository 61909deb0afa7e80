"""What the step `hull_girder` passes to other steps."""

from collections.abc import Mapping

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck._model.section import Section
from hullcheck._model.units import Floats
from hullcheck.mechanics.sections._properties import Properties
from hullcheck.mechanics.sections._shear import ShearFlow


@frozen(kw_only=True, eq=False)
class LoadBounds:
    """A moment or a shear along a section's extent. It is not a number where the loads do not reach.

    `still` and `wave` have the axes (case, 2, x), with the greatest load and then the least. `wave_envelope`
    (2, x) is what a permissible still-water load must leave room for.
    """

    still: Floats
    wave: Floats
    wave_envelope: Floats

    @property
    def total(self) -> Floats:
        """`still` plus `wave`."""
        return self.still + self.wave


@frozen(kw_only=True, eq=False)
class ExtentLoads:
    """The loads over a section's extent. They are linear between the `x`.

    `x` includes the section's own. `shear_capacity` is the total shear that brings the section to its
    permissible shear stress, in kN. `added_shear` is for each plate the shear of the whole section that gives
    the same stress as its local loads. `shear_capacity` allows for it.
    """

    x: Floats
    cases: tuple[str, ...]
    """The name of each case."""
    moment: LoadBounds
    """The bending moments, in kN·m."""
    shear: LoadBounds
    """The shear forces, in kN."""
    shear_capacity: float
    added_shear: Floats


@frozen(kw_only=True, eq=False)
class SectionStresses:
    """One section under still water plus waves. `section` has the scantlings that the stresses are on.

    `moments` (kN·m) and `shears` (kN) have the greatest and the least total of each case: that with the
    hogging or positive wave, then that with the sagging or negative one. They are empty where there are no
    loads, and not numbers where the loads do not reach the section. `along` has the loads over the section's
    whole extent, or is None where there are none. If the scantlings are net, `corrosion` (2, plates) has the
    whole corrosion addition of each plate and of its longitudinals, in mm.
    """

    section: Section
    properties: Properties
    """The section's area, neutral axis and inertia."""
    flow: ShearFlow
    """The shear flow in the section."""
    moments: Mapping[str, tuple[float, float]]
    shears: Mapping[str, tuple[float, float]]
    along: ExtentLoads | None = None
    corrosion: Floats | None = None

    def normal(self, case: str, z: ArrayLike) -> Floats:
        """The stress at heights `z` in N/mm², tension positive: a row for hogging and one for sagging."""
        lever = np.asarray(z, dtype=float) - self.properties.neutral_axis
        return np.multiply.outer(self.moments[case], lever) / self.properties.inertia / 1000

    def shear(self, case: str, plate: int, start: float = 0.0, end: float = np.inf) -> float:
        """The greatest absolute shear stress in a plate, or between two distances along it, in N/mm²."""
        span = self.flow.span
        strips = (self.flow.plate == plate) & (span[:, 1] > start + 1e-6) & (span[:, 0] < end - 1e-6)
        if not strips.any():
            return np.nan
        return float(np.abs(self.shears[case]).max() * self.flow.stress[strips].max())


@frozen(kw_only=True, eq=False)
class GirderStresses:
    """The result of `hull_girder`: each section's stresses, by its name."""

    sections: Mapping[str, SectionStresses]
    """The stresses of each section, by its name."""

"""The load cases of IACS UR S11A.2.4, in the stress combinations of S11A.4.4.1."""

from functools import cached_property

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, Quantities, Text
from hullcheck_girder_buckling._elements import SENSES, Elements
from hullcheck_girder_buckling._inputs import S11ARules
from hullcheck_girder_buckling._loads import Loads, envelope
from hullcheck_girder_buckling._s11a import formulas

_AMIDSHIPS = 1e-6


@frozen(eq=False, slots=False)
class LoadCases:
    """Hogging and sagging, each on the envelope of all conditions. `middle` is the x of 0.5L.

    Stresses have the axes (combination, 2, place, row), and capacities (2, 1, row).
    """

    elements: Elements
    middle: float
    rules: S11ARules

    @cached_property
    def _moments(self) -> Loads:
        return envelope(self.elements.loads, self.elements.loads.moment)

    @cached_property
    def _shear_signs(self) -> NDArray[np.bool_]:
        """(case, sign, x): whether the case takes the positive shear, and the negative. At 0.5L it takes both."""
        x = self.elements.loads.x
        aft, fore = x <= self.middle + _AMIDSHIPS, x >= self.middle - _AMIDSHIPS
        return np.array([[aft, fore], [fore, aft]])

    @cached_property
    def _shears(self) -> Loads:
        along = envelope(self.elements.loads, self.elements.loads.shear)
        sign = np.where(self._shear_signs, np.abs(along.total[..., 0]), -1).argmax(axis=1)
        return along.take(sign, np.arange(sign.shape[1]))

    @property
    def moment(self) -> Floats:
        """(2, x, 1): the absolute moment, in hogging and in sagging."""
        return np.maximum(SENSES[..., None] * self._moments.total, 0)

    @property
    def shear(self) -> Floats:
        """(2, x, 1): the absolute shear."""
        return np.abs(self._shears.total)

    @cached_property
    def _governing(self) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The index of the places where no other place has both a greater moment and a greater shear."""
        places = []
        for moment, shear in zip(self.moment[..., 0], self.shear[..., 0], strict=True):
            order = np.lexsort((-shear, -moment))
            places.append(order[np.diff(np.maximum.accumulate(shear[order]), prepend=-1) > 0])
        count = max(map(len, places))
        return np.array([[0], [1]]), np.array([np.resize(each, count) for each in places])

    @property
    def loads(self) -> Loads:
        """The moments at the places that can govern."""
        return self._moments.take(*self._governing)

    @property
    def shares(self) -> Floats:
        """The factors on the bending stress and on the shear stress, each (combination, 1, 1, 1)."""
        return np.array(self.rules.combinations).T[..., None, None, None]

    def stresses(self, z: Floats, flow: Floats, thickness: Floats) -> tuple[Quantities, Quantities]:
        """The compression at the heights `z` (2, rows), and the shear stress."""
        of_bending, of_shear = (
            Quantities(each, source="edition.girder_buckling.combinations") for each in self.shares
        )
        compression = formulas.COMPRESSION(
            f_sigma=of_bending,
            z=Quantities(z[:, None], "m", Text("Height of the governing point")),
            z_n=self.elements.neutral_axis,
            I=self.elements.inertia,
            **self.loads.terms("M", "kN·m"),
        )
        shear = formulas.SHEAR(
            f_tau=of_shear,
            q_v=Quantities(flow, "1/m", Text("Shear flow for a unit force")),
            t=Quantities(thickness, "mm", Text("Net thickness for the section's properties")),
            **self._shears.take(*self._governing).terms("F", "kN"),
        )
        return compression, shear

    def per_load(self, z: Floats, flow: Floats, thickness: Floats) -> tuple[Floats, Floats]:
        """The same stresses for a moment of 1 kN·m, and for a shear of 1 kN."""
        of_bending, of_shear = self.shares
        return of_bending * np.maximum(self.elements.compression(z), 0)[:, None], of_shear * flow / thickness

    def by_sign(self, shears: Floats) -> Floats:
        """The limits (2, x) of the two cases as limits of the positive and the negative shear.

        Where the moment alone exceeds the capacity, the limit is zero.
        """
        shears = np.where(np.isnan(shears), 0.0, shears)
        return np.where(self._shear_signs, shears[:, None], np.inf).min(axis=0)


def least_load(stress: Floats, per_load: Floats) -> Floats:
    """(2, x): the load at which the first row reaches its `stress`. A stress that is not a number gives none."""
    with np.errstate(divide="ignore", invalid="ignore"):
        loads = np.where((per_load > 0) | np.isnan(stress), stress / per_load, np.inf).min(axis=-1)
    return loads.reshape(-1, *loads.shape[-2:]).min(axis=0)

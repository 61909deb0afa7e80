"""The working compression of IACS UR S11.5.4.1: in hogging, in sagging, and its least value."""

import numpy as np
from attrs import evolve, frozen

from hullcheck import Floats, Quantities, Steel, Text
from hullcheck_girder_buckling import _formulas as formulas
from hullcheck_girder_buckling._elements import Elements
from hullcheck_girder_buckling._inputs import S11Rules
from hullcheck_girder_buckling._loads import Loads, envelope, peaks

_LEAST = np.array([[False], [False], [True]])


@frozen(eq=False)
class Compression:
    """`stress` is (3, rows), and `per_moment` (2, rows) is that for 1 kN·m of hogging and of sagging."""

    loads: Loads
    stress: Quantities
    per_moment: Floats

    def moments(self, limit: Floats) -> Floats:
        """(2, 1): the moments that bring the first row to its `limit`; NaN if the least stress exceeds it."""
        limit = np.broadcast_to(limit, self.stress.value.shape)
        with np.errstate(divide="ignore"):
            moments = (limit[:2] / np.maximum(self.per_moment, 0)).min(axis=1, keepdims=True)
        return np.where((self.stress.value[2] <= limit[2]).all(), moments, np.nan)


def compression(
    elements: Elements, z: Floats, yield_stress: Floats, rules: S11Rules, steel: Steel
) -> Compression:
    """`z` is (2, rows): the height of each row's point in hogging, and in sagging."""
    along = envelope(elements.loads, elements.loads.moment)
    loads = along.take([0, 1, 0], peaks(along)[[0, 1, 0]])
    loads = evolve(
        loads,
        case=np.where(_LEAST, np.array(None), loads.case),
        x=np.where(_LEAST, elements.section.x, loads.x),
    )
    stress = formulas.COMPRESSION(
        rules,
        least=_LEAST,
        k=Quantities(steel.factor(yield_stress), source="edition.steel.factors"),
        z=Quantities(z[[0, 1, 0]], "m", Text("Height of the governing point")),
        z_n=elements.neutral_axis,
        I=elements.inertia,
        **loads.terms("M", "kN·m"),
    )
    return Compression(loads, stress, elements.compression(z))

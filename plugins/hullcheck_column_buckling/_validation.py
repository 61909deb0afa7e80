"""Problems with known answers."""

import math
from collections.abc import Iterator

import numpy as np

from hullcheck import Comparison, Profile, ReferenceProblem, Steel, Text
from hullcheck_column_buckling._columns import Column, cross_tie_section
from hullcheck_column_buckling._inputs import Limits
from hullcheck_column_buckling._step import assess

_STEEL = Steel(youngs_modulus=206000, poisson=0.3, density=7.85, factors=((235, 1),))


def elastic_stress(
    depth: float, thickness: float, face_plate: str, length: float, end_factor: float
) -> float:
    column = Column(
        kind="cross_tie",
        name="",
        parts=(),
        section=cross_tie_section(depth, thickness, Profile.parse(face_plate), 0.0),
        length=length,
        yield_stress=235,
        compression=np.ones((1, 1)),
        elements=np.ones(1),
    )
    limits = Limits(end_factor=end_factor, at_sea=1, in_harbour=1)
    return assess(column, limits, _STEEL, np.ones(1, bool)).elastic.value


def _euler() -> Iterator[Comparison]:
    """A web of 1000 × 15 with face plates of 400 × 25, over 15 m."""
    inertia = 2 * 25 * 400**3 / 12 + 1000 * 15**3 / 12
    expected = math.pi**2 * 206000 * inertia / (35000 * 15000**2)
    yield Comparison(
        Text("Euler's stress"), expected, elastic_stress(1000, 15, "FB400x25", 15000, 1), 1e-9, "N/mm²"
    )


PROBLEMS = [
    ReferenceProblem("column_buckling", Text("An I-section with pinned ends"), Text("Closed form"), _euler)
]

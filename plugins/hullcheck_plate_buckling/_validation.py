"""Problems with known answers."""

import math
from collections.abc import Iterator

import numpy as np

from hullcheck import Comparison, ReferenceProblem, Steel, Text
from hullcheck_plate_buckling import _eigenvalue
from hullcheck_plate_buckling._panels import Panels

_STEEL = Steel(youngs_modulus=206000, poisson=0.3, density=7.85, factors=((235, 1),))
_EULER = math.pi**2 * 206000 / (12 * (1 - 0.3**2)) * (10 / 1000) ** 2


def _coefficient(
    aspect: float, along: tuple[float, float] = (0, 0), across: float = 0, shear: float = 0
) -> float:
    """The buckling coefficient of a plate 1,000 mm broad and 10 mm thick, by method 1."""
    one = np.array(1.0)
    panel = Panels(
        length=1000 * aspect * one,
        breadth=1000 * one,
        thickness=10 * one,
        deduction=0 * one,
        yield_stress=235 * one,
        c1=one,
        c2=one,
        safety_factor=one,
        compression_x=np.array(along, float),
        compression_y=np.full(2, across, float),
        shear=shear * one,
    )
    return _eigenvalue.analyse(panel, _STEEL, 8).factor / _EULER


def _compression() -> Iterator[Comparison]:
    yield Comparison(Text("k, along a plate of 3 by 1"), 4, _coefficient(3, (1, 1)), 0.005)
    yield Comparison(Text("k, across a plate of 3 by 1"), (1 + 1 / 9) ** 2, _coefficient(3, across=1), 0.005)
    yield Comparison(Text("k, both ways on a square"), 2, _coefficient(1, (1, 1), across=1), 0.005)


def _shear_and_bending() -> Iterator[Comparison]:
    yield Comparison(Text("k, shear on a square"), 9.34, _coefficient(1, shear=1), 0.02)
    yield Comparison(Text("k, in-plane bending of a plate of 2 by 1"), 23.9, _coefficient(2, (1, -1)), 0.02)


PROBLEMS = [
    ReferenceProblem(
        "plate_buckling", Text("Simply supported plates in compression"), Text("Closed form"), _compression
    ),
    ReferenceProblem(
        "plate_buckling",
        Text("Simply supported plates in shear and in bending"),
        Text("The classical coefficients of thin plates"),
        _shear_and_bending,
    ),
]

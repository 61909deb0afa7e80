"""Problems with known answers."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from hullcheck import Comparison, ReferenceProblem, Text, evaluate
from hullcheck.stresses import Plates, Stresses, mean_web_shear
from hullcheck_allowable_stress._formulas import VON_MISES


def _equivalent_stress() -> Iterator[Comparison]:
    shear = evaluate(VON_MISES.formula, sigma_x=0, sigma_y=0, tau=100)
    yield Comparison(Text("Pure shear of 100 N/mm²"), 100 * 3**0.5, float(shear), 1e-9, "N/mm²")
    biaxial = evaluate(VON_MISES.formula, sigma_x=100, sigma_y=100, tau=0)
    yield Comparison(Text("Equal tension of 100 N/mm² both ways"), 100, float(biaxial), 1e-9, "N/mm²")


def _parabolic_shear() -> Iterator[Comparison]:
    """A web 2 m deep and 12 mm thick under 1,200 kN, in 20 elements over its depth and 30 along it."""
    nodes = [(0.1 * i, 1, 0.1 * j) for i, j in product(range(31), range(21))]
    first = np.array([21 * i + j for i, j in product(range(30), range(20))])
    height = 0.1 * (first % 21) + 0.05 - 1
    plates = Plates(
        ids=first + 1,
        member="bottom_girder",
        yield_stress=235,
        stress=np.outer(1.5 * 50 * (1 - height**2), [0, 0, 1])[None],
        corners=first[:, None] + [0, 21, 22, 1],
    )
    shear, _ = mean_web_shear(
        Stresses(source="web", cases=["V"], plates=plates, nodes=nodes), plates.assessed
    )
    yield Comparison(
        Text("Mean shear stress"), 1200e3 / (2000 * 12), float(np.abs(shear).max()), 0.002, "N/mm²"
    )


PROBLEMS = [
    ReferenceProblem("allowable_stress", Text("Von Mises stress"), Text("Closed form"), _equivalent_stress),
    ReferenceProblem(
        "allowable_stress",
        Text("A web with parabolic shear"),
        Text("Shear force over area"),
        _parabolic_shear,
    ),
]

"""Problems with known answers, for `hullcheck validate`."""

import math
from collections.abc import Iterator

import numpy as np

from hullcheck import GRAVITY, Comparison, Hull, Member, Plate, ReferenceProblem, Section, Text
from hullcheck.mechanics import sections
from hullcheck_hull_girder._deflection import deflect


def _two_cells() -> Iterator[Comparison]:
    """Two cells b wide and h high, of one thickness. The shear strain round a cell sums to zero."""
    b, h, t = 10.0, 8.0, 0.02
    lines: list[tuple[Member, tuple[float, float], tuple[float, float]]] = [
        ("side", (b, 0), (b, h)),
        ("longitudinal_bulkhead", (0, 0), (0, h)),
        ("bottom", (0, 0), (b, 0)),
        ("deck", (0, h), (b, h)),
    ]
    plates = tuple(Plate(member=m, start=a, end=e, thickness=1000 * t, yield_stress=235) for m, a, e in lines)
    box = Section(name="box", x=0, plates=plates)
    inertia, flow = b * t * h**2 + t * h**3 / 4, sections.shear_flow(box)
    flange, web = b * t * h / 2, t * h**2 / 8
    inwards = flange * (b + h) / (2 * b + 3 * h)
    yield Comparison(Text("Moment of inertia"), inertia, sections.properties(box).inertia, 1e-5, "m⁴")
    for number, first_moment, title in (
        (0, flange - inwards + web, Text("Shear flow in the side")),
        (1, 2 * inwards + web, Text("Shear flow in the bulkhead")),
    ):
        yield Comparison(title, first_moment / inertia, flow.flow[flow.plate == number].max(), 1e-5, "1/m")


def _elastic_foundation() -> Iterator[Comparison]:
    """A free uniform beam on a foundation of stiffness ρgB, with a load P at its middle, at λL = 4."""
    length, breadth, load, slenderness = 100.0, 10.0, 2000.0, 4.0
    spring, wave_number = GRAVITY * breadth, slenderness / length
    x = np.linspace(0, length, 201)
    rigid = -load * np.minimum(x, length - x) ** 2 / (2 * length)
    stiffness = np.full(x.size, spring / (4 * wave_number**4))
    deflection = deflect(Hull.box(length, breadth, 6), 1.0, x, np.full(x.size, 3.0), rigid, stiffness)
    moment, sinkage = (
        (rigid + deflection.moment, load / spring / length + deflection.immersion)
        if deflection
        else (x * np.nan,) * 2
    )
    cosh, cos, below = (
        math.cosh(slenderness),
        math.cos(slenderness),
        math.sinh(slenderness) + math.sin(slenderness),
    )
    expected = -load / (4 * wave_number) * (cosh - cos) / below
    yield Comparison(Text("Moment amidships"), expected, moment[100], 1e-3, "kN·m")
    expected = load * wave_number / (2 * spring) * (cosh + cos + 2) / below
    yield Comparison(Text("Sinkage amidships"), expected, sinkage[100], 1e-3, "m")


PROBLEMS = [
    ReferenceProblem(
        "hull_girder", Text("Shear flow in a box of two cells"), Text("Closed form"), _two_cells
    ),
    ReferenceProblem(
        "hull_girder", Text("Uniform beam on an elastic foundation"), Text("Closed form"), _elastic_foundation
    ),
]

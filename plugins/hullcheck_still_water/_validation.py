"""Problems with known answers."""

from collections.abc import Iterator

import numpy as np

from hullcheck import (
    GRAVITY,
    Comparison,
    Condition,
    Hull,
    Particulars,
    ReferenceProblem,
    Ship,
    Station,
    Text,
    Weight,
    check,
)


def _pontoon() -> Iterator[Comparison]:
    """125 t spread over 25 m, and 125 t over the middle 10 m."""
    ship = Ship(
        particulars=Particulars(name="Pontoon", length=25, breadth=5, depth=3, water_density=1.0),
        hull=Hull.box(25, 5, 3),
        weights=(
            Weight(name="hull", mass=125, start=0, end=25),
            Weight(name="load", mass=125, start=7.5, end=17.5),
        ),
        conditions=(Condition(name="loaded"),),
    )
    run, load = check(ship, only=["still_water"]), 125 * GRAVITY
    for name, title, expected, unit in (
        ("draught_aft", Text("Draught aft"), 2.0, "m"),
        ("shear_max", Text("Greatest shear"), load / 25 * 7.5, "kN"),
        ("moment_min", Text("Least moment"), -load * (25 - 10) / 8, "kN·m"),
    ):
        yield Comparison(title, expected, run.value(f"still_water.{name}", "loaded"), 1e-6, unit)


def _wigley() -> Iterator[Comparison]:
    """A uniform weight on a parabolic buoyancy curve gives a hogging moment of W·L/32."""
    length, breadth, draught = 100.0, 10.0, 6.25
    z = np.append(np.linspace(0, draught, 41), 10.0)
    section = breadth / 2 * (1 - (1 - np.minimum(z / draught, 1)) ** 2)
    stations = (
        Station(x, section * 4 * x / length * (1 - x / length), z) for x in np.linspace(0, length, 81)
    )
    mass = 1.025 * 4 / 9 * length * breadth * draught
    ship = Ship(
        particulars=Particulars(name="Wigley", length=length),
        hull=Hull(tuple(stations)),
        weights=(Weight(name="hull", mass=mass, start=0, end=length),),
        conditions=(Condition(name="level"),),
    )
    run = check(ship, only=["still_water"])
    yield Comparison(Text("Draught aft"), draught, run.value("still_water.draught_aft", "level"), 1e-3, "m")
    moment = run.value("still_water.moment_max", "level")
    yield Comparison(Text("Greatest moment"), mass * GRAVITY * length / 32, moment, 1e-3, "kN·m")


PROBLEMS = [
    ReferenceProblem("still_water", Text("Pontoon loaded amidships"), Text("Closed form"), _pontoon),
    ReferenceProblem("still_water", Text("Wigley hull under a uniform weight"), Text("Closed form"), _wigley),
]

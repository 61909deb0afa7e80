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
    Text,
    Weight,
    check,
)

_LENGTH, _BREADTH, _DRAUGHT = 100.0, 20.0, 6.0
_WAVE_NUMBER = 2 * np.pi / _LENGTH


def _midship_moment(**wave: float | bool) -> float:
    ship = Ship(
        particulars=Particulars(name="Box", length=_LENGTH, water_density=1.0),
        hull=Hull.box(_LENGTH, _BREADTH, 12),
        weights=(Weight(name="hull", mass=_LENGTH * _BREADTH * _DRAUGHT, start=0, end=_LENGTH),),
        conditions=(Condition(name="level"),),
        settings={"static_wave": wave},
    )
    return float(
        check(ship, only=["static_wave"]).curve("static_wave.moment", "level", "crest").at(_LENGTH / 2)
    )


def _box() -> Iterator[Comparison]:
    """On a trochoid of radius r, a box hogs by ρg·B·(2r/k² − 2r³/3). A low wave's pressure decays as exp(−kT)."""
    radius = 2.5
    trochoid = GRAVITY * _BREADTH * (2 * radius / _WAVE_NUMBER**2 - 2 * radius**3 / 3)
    yield Comparison(Text("Wave moment"), trochoid, _midship_moment(height=2 * radius), 1e-3, "kN·m")
    smith = GRAVITY * _BREADTH * 2 * 0.01 / _WAVE_NUMBER**2 * np.exp(-_WAVE_NUMBER * _DRAUGHT)
    computed = _midship_moment(height=0.02, smith=True)
    yield Comparison(Text("Wave moment with Smith's correction"), smith, computed, 2e-3, "kN·m")


PROBLEMS = [
    ReferenceProblem("static_wave", Text("Box on a wave of its own length"), Text("Closed form"), _box)
]

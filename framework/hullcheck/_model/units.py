"""The array type, the physical constants, and the one table of units."""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
"""A numpy array of floating-point numbers."""

GRAVITY = 9.81
"""The acceleration of gravity, in m/s²."""

KNOT = 1852 / 3600
"""One knot, in m/s."""

Powers: TypeAlias = tuple[int, ...]
"""The exponents of length, mass, force, time and angle in a unit."""

LENGTH, MASS, FORCE, TIME, ANGLE = (tuple(int(i == j) for i in range(5)) for j in range(5))
NUMBER, STRESS = (0, 0, 0, 0, 0), (-2, 0, 1, 0, 0)

KILOGRAM_FORCE = 9.80665
"""In N, by definition. It does not depend on `GRAVITY`."""
_INCH, _POUND = 0.0254, 0.45359237
_POUND_FORCE = _POUND * KILOGRAM_FORCE

UNITS: dict[Powers, dict[str, float]] = {
    LENGTH: {"m": 1, "mm": 1e-3, "cm": 1e-2, "ft": 0.3048, "in": _INCH},
    MASS: {"t": 1e3, "kg": 1, "g": 1e-3, "lb": _POUND, "lt": 2240 * _POUND, "shortton": 2000 * _POUND},
    FORCE: {
        "n": 1,
        "dan": 10,
        "kn": 1e3,
        "mn": 1e6,
        "gn": 1e9,
        "kgf": KILOGRAM_FORCE,
        "tf": 1e3 * KILOGRAM_FORCE,
        "lbf": _POUND_FORCE,
        "kip": 1e3 * _POUND_FORCE,
    },
    STRESS: {
        "pa": 1,
        "kpa": 1e3,
        "mpa": 1e6,
        "gpa": 1e9,
        "bar": 1e5,
        "psi": _POUND_FORCE / _INCH**2,
        "ksi": 1e3 * _POUND_FORCE / _INCH**2,
    },
    TIME: {"s": 1},
    ANGLE: {"rad": 1, "deg": math.pi / 180},
}
"""Each unit's size in SI units, by its symbol in small letters. Products and quotients are made from these."""

"""One tank on a ship of 175 × 32 × 22 m, where L/350 = ½, 0.13L = 22.75, 0.16L = 28 and 0.56B = 17.92."""

import pytest

from hullcheck import Particulars, Ship, Tank
from hullcheck.testing import run_step


@pytest.fixture(scope="session")
def slosh():
    """Runs the tank "T", 20 m deep. `own` is its table; other keywords go to `[sloshing]`, or None removes one."""

    def run(length=25, breadth=16, *, own=None, density=1.025, top=22, ship=None, fields=None, **table):
        box = {"x": (75, 75 + length), "y": (-breadth / 2, breadth / 2), "z": (top - 20, top)}
        particulars = {"name": "Tanker", "length": 175, "breadth": 32, "depth": 22, "speed": 14} | (
            ship or {}
        )
        table = {"gm": 16, "kg": 12, "tank": {"T": own or {}}} | table
        settings = {"sloshing": {key: value for key, value in table.items() if value is not None}}
        fields = {"tanks": (Tank(name="T", kind="cargo", density=density, **box),)} | (fields or {})
        whole = Ship(particulars=Particulars(**particulars), settings=settings, **fields)
        return run_step("sloshing", whole, "ccs-gd05-2003")

    return run


@pytest.fixture(scope="session")
def plating():
    """A `[[sloshing.boundary]]` for every boundary of that tank: 12 mm and 1500 cm³ net, free of girder stress.

    It stands at the tank's top, where there is no static head.
    """

    def entry(**changes):
        table = {
            "name": "plating",
            "tanks": ["T"],
            "parts": ["end", "side", "top"],
            "z": 22,
            "thickness": 16,
            "yield_stress": 235,
            "modulus": 1500,
            "spacing": 800,
            "span": 4000,
            "hull_girder_stress": 0,
        }
        return {key: value for key, value in (table | changes).items() if value is not None}

    return entry


@pytest.fixture(scope="session")
def warnings():
    return lambda run: " ".join(note.text for note in run.notes if note.kind == "warning")

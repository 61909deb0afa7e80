"""Small ships that are quick to check. Keyword arguments replace fields of the `Ship`."""

from typing import Any

import numpy as np
from attrs import evolve

from hullcheck import (
    Condition,
    Hull,
    Member,
    Panel,
    Particulars,
    Plate,
    Profile,
    Section,
    Ship,
    Station,
    Tank,
    Weight,
)


def pontoon(**changes: Any) -> Ship:
    """A box, 25 × 5 × 3 m, in fresh water, with one condition and no structure."""
    ship = Ship(
        particulars=Particulars(name="Pontoon", length=25, breadth=5, depth=3, draught=2, water_density=1.0),
        ruleset="classical",
        hull=Hull.box(25, 5, 3),
        weights=(Weight(name="hull", mass=125, start=0, end=25),),
        conditions=(
            Condition(name="loaded", weights=(Weight(name="cargo", mass=125, start=7.5, end=17.5),)),
        ),
    )
    return evolve(ship, **changes)


def barge(**changes: Any) -> Ship:
    """A box, 200 × 32 × 18 m, with a cargo tank, two conditions and a transversely framed single-cell section."""
    plates = (
        _plate("bottom", (0, 0), (16, 0), 45),
        _plate("side", (16, 0), (16, 18), 30),
        _plate("deck", (16, 18), (0, 18), 45),
    )
    ship = Ship(
        particulars=Particulars(name="Barge", length=200, breadth=32, depth=18, draught=12, speed=12),
        hull=Hull.box(200, 32, 18),
        weights=(Weight(name="hull", mass=16000, start=0, end=200, vcg=9),),
        tanks=(Tank(name="cargo", kind="cargo", x=(10, 190), y=(-16, 16), z=(0, 18), density=0.9),),
        conditions=(Condition(name="light"), Condition(name="loaded", fill={"cargo": 0.5})),
        sections=(Section(name="midship", x=100, plates=plates, frame_spacing=600),),
    )
    return evolve(ship, **changes)


def tanker(**changes: Any) -> Ship:
    """A double-hull tanker, 120 × 20 × 11 m, with shaped ends, six pairs of holds, a stiffened section and a panel."""
    sides = {"P": (0.0, 8.5), "S": (-8.5, 0.0)}
    cargo = [
        Tank(
            name=f"{hold}{side}",
            kind="cargo",
            x=(111 - 15 * hold, 126 - 15 * hold),
            y=y,
            z=(1.5, 11),
            density=0.85,
        )
        for hold in range(1, 7)
        for side, y in sides.items()
    ]
    ballast = Tank(name="ballast", kind="ballast", x=(21, 111), y=(-10, 10), z=(0, 11), density=1.025)
    plates = (
        _plate("bottom", (0, 0), (10, 0), 15, "L250x10+90x15"),
        _plate("side", (10, 0), (10, 11), 13, "HP240x11"),
        _plate("deck", (10, 11), (0, 11), 16, "HP240x11"),
        _plate("inner_bottom", (0, 1.5), (8.5, 1.5), 14, "L250x10+90x15"),
        _plate("inner_side", (8.5, 0), (8.5, 11), 12, "HP240x11"),
        _plate("bottom_girder", (0, 0), (0, 1.5), 13, "FB150x12"),
        _plate("longitudinal_bulkhead", (0, 1.5), (0, 11), 12, "HP240x11"),
    )
    panel = Panel(
        name="deck",
        member="deck",
        length=2500,
        breadth=750,
        thickness=16,
        thickness_deduction=1.0,
        yield_stress=315,
        stiffener=Profile.parse("T250x10+100x14"),
        double_skin=False,
        compression_x=120,
        compression_y=10,
        shear=10,
    )
    ship = Ship(
        particulars=Particulars(
            name="Tanker", type="oil_tanker", length=120, breadth=20, depth=11, draught=7.6, speed=13
        ),
        hull=_lines(120, 20, 11),
        weights=(
            Weight(name="hull", mass=2900, start=0, end=120, vcg=6.2, shape="trapezoid-full"),
            Weight(name="machinery", mass=900, start=4, end=21, vcg=7.0),
        ),
        tanks=(*cargo, ballast),
        conditions=(
            Condition(name="full", kind="full", fill={tank.name: 0.92 for tank in cargo}),
            Condition(name="ballast", kind="ballast", fill={"ballast": 1.0}),
        ),
        sections=(Section(name="midship", x=60, plates=plates, frame_spacing=2500),),
        panels=(panel,),
    )
    return evolve(ship, **changes)


def _plate(
    member: Member, start: tuple[float, float], end: tuple[float, float], thickness: float, profile: str = ""
) -> Plate:
    plate = Plate(member=member, start=start, end=end, thickness=thickness, yield_stress=315)
    return evolve(plate, stiffener=Profile.parse(profile), spacing=750) if profile else plate


def _lines(length: float, breadth: float, depth: float) -> Hull:
    """Wall sides on a round bilge, narrowing as a parabola over a fifth of the length at each end."""
    angles = np.linspace(0, np.pi / 2, 7)
    y, z = np.r_[0, 0.9 + 0.1 * np.sin(angles), 1], np.r_[0, 1 - np.cos(angles), depth]
    along = np.linspace(0, 1, 21)
    fullness = 1 - 0.9 * np.clip(np.abs(along - 0.5) * 5 - 1.5, 0, None) ** 2
    return Hull(
        tuple(
            Station(x * length, y * share * breadth / 2, z) for x, share in zip(along, fullness, strict=True)
        )
    )

"""Problems with known answers, for `hullcheck validate`."""

import math
from collections.abc import Iterator

import hullcheck
from hullcheck import (
    Comparison,
    Member,
    Particulars,
    Plate,
    Profile,
    Quantity,
    ReferenceProblem,
    Run,
    Section,
    Ship,
    Text,
)

_E, _POISSON = 206_000.0, 0.3
_STRESS = "N/mm²"


def _box(profile: str, frames: float) -> Run:
    """24 m by 12 m, of 12 mm plates with longitudinals 800 mm apart, in sagging."""
    lines: list[tuple[Member, tuple[float, float], tuple[float, float]]] = [
        ("bottom", (0, 0), (12, 0)),
        ("side", (12, 0), (12, 12)),
        ("deck", (0, 12), (12, 12)),
    ]
    plates = tuple(
        Plate(
            member=member,
            start=start,
            end=end,
            thickness=12,
            yield_stress=315,
            stiffener=Profile.parse(profile),
            positions=tuple(range(400, 12_000, 800)),
            exposure=("void", "void"),
        )
        for member, start, end in lines
    )
    loads = {"moment_hog": 0, "moment_sag": -5e5, "shear_positive": 0, "shear_negative": 0}
    ship = Ship(
        particulars=Particulars(
            name="Box", length=130, breadth=24, depth=12, draught=8, block_coefficient=0.7
        ),
        sections=(Section(name="box", x=65, plates=plates, frame_spacing=frames),),
        settings={"still_water": {"design": [loads]}},
    )
    return hullcheck.check(ship, "iacs-ur-s11", only=["girder_buckling"])


def _term(run: Run, check: str, symbol: str) -> float:
    """A term from the working of a check's capacity."""
    (found,) = (
        each for each in run.checks if (each.id, each.subject) == (f"girder_buckling.{check}", "box: deck")
    )
    left: list[Quantity] = [each for each in (found.capacity,) if each]
    while left:
        if symbol in (terms := left.pop(0).terms):
            return terms[symbol].value
        left += terms.values()
    return math.nan


def _elastic_stresses() -> Iterator[Comparison]:
    """The rule rounds π²/(12(1 − ν²)) to 0.9, and π² to 10 for a column. A web has 3.8 for 3.62."""
    t, s, span, h, t_w = 12.0, 800.0, 4000.0, 200.0, 14.0
    run = _box("FB200x14", span)
    reference = math.pi**2 * _E / (12 * (1 - _POISSON**2)) * (t / s) ** 2
    yield Comparison(
        Text("Plate in compression"), 4 * reference, _term(run, "plate", "sigma_E"), 5e-3, _STRESS
    )
    area = s * t + h * t_w
    inertia = s * t**3 / 12 + t_w * h**3 / 12 + s * t * h * t_w / area * ((h + t) / 2) ** 2
    euler = math.pi**2 * _E * inertia / (area * span**2)
    yield Comparison(Text("Longitudinal as a column"), euler, _term(run, "column", "sigma_E"), 0.015, _STRESS)
    web = 4 * reference * (t_w / h) ** 2 / (t / s) ** 2
    yield Comparison(Text("Web of a longitudinal"), web, _term(run, "web", "sigma_E"), 0.055, _STRESS)


def _tripping() -> Iterator[Comparison]:
    """Plating that has buckled gives no restraint, so a flat bar is a long plate hinged on one edge."""
    span, h, t_w = 6000.0, 300.0, 10.0
    run = _box("FB300x10", span)
    hinged = (
        _E
        * (t_w / h) ** 2
        * (1 / (2 * (1 + _POISSON)) + (math.pi * h / span) ** 2 / (12 * (1 - _POISSON**2)))
    )
    yield Comparison(Text("Longitudinal in torsion"), hinged, _term(run, "torsion", "sigma_E"), 5e-3, _STRESS)


PROBLEMS = [
    ReferenceProblem(
        "girder_buckling",
        Text("Elastic buckling of a deck's plate, longitudinal and web"),
        Text("Closed form"),
        _elastic_stresses,
    ),
    ReferenceProblem(
        "girder_buckling", Text("Tripping of a flat bar on buckled plating"), Text("Closed form"), _tripping
    ),
]

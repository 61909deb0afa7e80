"""Collapse loads that have a closed form."""

import math
import threading
from collections.abc import Iterator
from functools import partial

import attrs

from hullcheck import Comparison, ReferenceProblem, Text
from hullcheck_panel_collapse._calculix import find_solver, solve
from hullcheck_panel_collapse._model import Imperfections, Loading, MeshDensity, Run, Specimen

STOCKY = Specimen(
    span=600,
    spacing=300,
    thickness=22,
    web_height=100,
    web_thickness=15,
    yield_stress=315,
    youngs_modulus=206_000,
    poissons_ratio=0.3,
)
SLENDER = attrs.evolve(STOCKY, span=6000, thickness=15)


def squash(solver: str) -> Iterator[Comparison]:
    """Under σx = 2σy the plate flows in plane strain, at 2/√3 of the yield stress along it."""
    nearly_flat, mesh = Imperfections(0.01, 0.01, 0.01, 1), MeshDensity(2, 2, 2, 0.25)
    along = solve(Run(STOCKY, Loading(1, 0), nearly_flat, mesh), solver, threading.Event())
    yield Comparison(Text("Squash load"), STOCKY.yield_stress, along.ultimate[0], 0.01, "N/mm²")
    plate, web = STOCKY.spacing * STOCKY.thickness, STOCKY.web_height * STOCKY.web_thickness
    mean_x = STOCKY.yield_stress * (2 / math.sqrt(3) * plate + web) / (plate + web)
    across = STOCKY.yield_stress / math.sqrt(3)
    both = solve(Run(STOCKY, Loading(1, across / mean_x), nearly_flat, mesh), solver, threading.Event())
    yield Comparison(Text("σx at collapse"), mean_x, both.ultimate[0], 0.01, "N/mm²")
    yield Comparison(Text("σy at collapse"), across, both.ultimate[1], 0.01, "N/mm²")


def euler(solver: str) -> Iterator[Comparison]:
    plate, web = SLENDER.spacing * SLENDER.thickness, SLENDER.web_height * SLENDER.web_thickness
    lever = (SLENDER.thickness + SLENDER.web_height) / 2
    inertia = (plate * SLENDER.thickness**2 + web * SLENDER.web_height**2) / 12
    inertia += plate * web / (plate + web) * lever**2
    expected = math.pi**2 * SLENDER.youngs_modulus * inertia / (plate + web) / SLENDER.span**2
    run = Run(SLENDER, Loading(1, 0), Imperfections(0, 1, 0, 1), MeshDensity(2, 2, 2, 0.03))
    yield Comparison(
        Text("Euler load"), expected, solve(run, solver, threading.Event()).ultimate[0], 0.02, "N/mm²"
    )


def problems() -> list[ReferenceProblem]:
    """None without CalculiX, where the step cannot run either."""
    solver = find_solver()
    if solver is None:
        return []
    return [
        ReferenceProblem(
            "panel_collapse",
            Text("A stocky panel"),
            Text("The yield condition of von Mises"),
            partial(squash, solver),
        ),
        ReferenceProblem(
            "panel_collapse", Text("A slender panel"), Text("Euler's column"), partial(euler, solver)
        ),
    ]

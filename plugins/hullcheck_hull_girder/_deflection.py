"""The hull's deflection in still water, and the relief of the loads that comes with it.

When the hull hogs, its middle rises and its ends sink. This changes the buoyancy and reduces the moment.
"""

from collections.abc import Sequence

import numpy as np
from attrs import frozen
from threadpoolctl import threadpool_limits

from hullcheck import GRAVITY, Floats, Hull, Recorder, Section, Ship, Steel, Text
from hullcheck.loads import Envelope, Floating, StillWater
from hullcheck.mechanics import sections

_POINTS = 201
_ITERATIONS = 30
_TOLERANCE = 1e-8
"""The tolerance on the change of the waterline in one iteration, in m."""


@frozen(kw_only=True, eq=False)
class Deflection:
    """What flexibility adds: to the immersion (m), to the shear (kN) and to the moment (kN·m)."""

    immersion: Floats
    shear: Floats
    moment: Floats
    iterations: int


def deflect(
    hull: Hull, density: float, x: Floats, waterline: Floats, moment: Floats, stiffness: Floats
) -> Deflection | None:
    """Float the hull again as a beam of `stiffness` EI (kN·m²), from the rigid `waterline` and `moment`.

    The added immersion η has η'' = M/EI, where M includes the change of buoyancy. Sinkage and trim keep the
    ends free of load. Newton's method is used because simple iteration diverges on a very flexible hull.
    Returns None if it does not converge.
    """
    count = x.size
    steps = np.tril(np.ones((count, count - 1)), -1) * np.diff(x) / 2
    once = np.pad(steps, ((0, 0), (0, 1))) + np.pad(steps, ((0, 0), (1, 0)))
    twice = once @ once
    bend, ends = twice / stiffness, np.array([once[-1], twice[-1] / np.ptp(x)])
    response, rigid = bend @ twice, np.column_stack([np.ones(count), (x - x.mean()) / np.ptp(x)])
    area = hull.immersed(x, waterline)[0]
    immersion = np.zeros(count)
    for iteration in range(1, _ITERATIONS + 1):
        now, breadth = hull.immersed(x, waterline + immersion)
        lift, spring = density * GRAVITY * (now - area), density * GRAVITY * breadth
        matrix = np.block([[np.eye(count) + response * spring, -rigid], [ends * spring, np.zeros((2, 2))]])
        try:
            change = np.linalg.solve(
                matrix, np.r_[bend @ moment - response @ lift - immersion, -ends @ lift]
            )[:count]
        except np.linalg.LinAlgError:
            return None
        if np.abs(change).max() < _TOLERANCE:
            return Deflection(
                immersion=immersion, shear=-once @ lift, moment=-twice @ lift, iterations=iteration
            )
        immersion = immersion + change
    return None


def record_deflections(
    ship: Ship, still_water: StillWater, steel: Steel, clause: str, out: Recorder
) -> dict[str, Envelope]:
    """Record each condition's deflection, and return its relieved loads."""
    if not (ship.hull and still_water.conditions):
        out.warn(
            Text("The deflection is not computed, because it needs a hull, weights and loading conditions.")
        )
        return {}
    out.assume(
        Text(
            "The deflection is from bending only. The inertia as built is linear between the sections and "
            "constant beyond them. For a more exact result, add sections towards the ends."
        ),
        clause,
    )
    x = np.linspace(ship.hull.x[0], ship.hull.x[-1], _POINTS)
    stiffness = 1000 * steel.youngs_modulus * _inertia(ship.sections, x)
    relieved = {}
    # The matrices are too small to gain from threads.
    with threadpool_limits(1):
        for condition in still_water.conditions:
            waterline, moment = (
                np.interp(x, condition.x, each) for each in (condition.waterline, condition.moment)
            )
            if deflection := deflect(ship.hull, ship.water_density, x, waterline, moment, stiffness):
                relieved[condition.name] = _record(ship, condition, x, deflection, clause, out)
            else:
                text = Text(
                    "The deflection of {name} does not converge, so its loads are not reduced.",
                    name=condition.name,
                )
                out.warn(text, clause)
    return relieved


def _inertia(given: Sequence[Section], x: Floats) -> Floats:
    known = sorted(
        (at, sections.properties(section).inertia)
        for section in given
        for at in section.extent or (section.x,)
    )
    return np.interp(x, *np.array(known).T)


def _record(
    ship: Ship, condition: Floating, x: Floats, deflection: Deflection, clause: str, out: Recorder
) -> Envelope:
    case, along = condition.name, condition.x
    aft, fore = np.interp([0, ship.lpp], x, deflection.immersion)
    rise = 1000 * (aft + (fore - aft) * x / ship.lpp - deflection.immersion)
    shear = condition.shear + np.interp(along, x, deflection.shear)
    moment = condition.moment + np.interp(along, x, deflection.moment)
    rigid, relieved = (each[np.argmax(np.abs(each))] for each in (condition.moment, moment))
    between = rise[(x >= 0) & (x <= ship.lpp)]
    for name, value, unit, title in (
        (
            "deflection",
            between[np.argmax(np.abs(between))],
            "mm",
            Text("Greatest deflection, hogging positive"),
        ),
        ("moment_rigid", rigid, "kN·m", Text("Greatest still-water moment, rigid hull")),
        ("moment_relieved", relieved, "kN·m", Text("Greatest still-water moment, flexible hull")),
        ("relief", 100 * (1 - abs(relieved / rigid)) if abs(rigid) > 1 else 0.0, "%", Text("Relief")),
        ("deflection_iterations", deflection.iterations, "", Text("Iterations")),
    ):
        out.value(name, value, unit, title=title, clause=clause, case=case)
    out.curve("deflection", x, rise, "mm", title=Text("Deflection"), clause=clause, case=case)
    title = Text("Still-water moment, flexible hull")
    out.curve("moment_relieved", along, moment, "kN·m", title=title, clause=clause, case=case)
    return Envelope(x=along, moment_max=moment, moment_min=moment, shear_max=shear, shear_min=shear)

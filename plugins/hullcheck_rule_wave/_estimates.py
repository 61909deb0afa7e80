"""Estimates of the hull girder's moment for early design. They are shown, and no check uses them."""

from hullcheck import GRAVITY, Quantity, Recorder, Ship, Text
from hullcheck_rule_wave import _formulas as formulas
from hullcheck_rule_wave._curves import dimension
from hullcheck_rule_wave._inputs import Estimate, EstimateClauses, Halves

_GRAVITY = Quantity(GRAVITY, "m/s²")


def halves_moment(halves: Halves, length: Quantity) -> Quantity:
    """The midship still-water moment by the 1973 formula. The displacement is the sum of the masses."""
    loads = halves.loads
    return formulas.ESTIMATED_STILL_WATER.derive(
        g=_GRAVITY,
        W_h=Quantity(halves.hull_mass, "t"),
        m_h=Quantity(halves.hull_lever, "m"),
        W_m=Quantity(halves.machinery_mass, "t"),
        x_m=Quantity(halves.machinery_lever, "m"),
        M_P=Quantity(sum(load.mass * load.lever for load in loads), "t·m"),
        Delta=Quantity(halves.hull_mass + halves.machinery_mass + sum(load.mass for load in loads), "t"),
        C_Delta=halves.buoyancy_lever,
        L=length,
    )


def record_estimates(ship: Ship, estimate: Estimate, clauses: EstimateClauses, out: Recorder) -> None:
    length = dimension(ship, "length")
    if estimate.hogging_coefficient or estimate.sagging_coefficient:
        displacement = out.value(
            "estimate_displacement",
            _displacement(ship, estimate.displacement),
            title=Text("Displacement in the estimate"),
            clause=clauses.beam_clause,
        )
        for name, formula, coefficient, title in (
            (
                "estimate_hog",
                formulas.ESTIMATED_HOGGING,
                estimate.hogging_coefficient,
                Text("Estimated greatest moment, hogging"),
            ),
            (
                "estimate_sag",
                formulas.ESTIMATED_SAGGING,
                estimate.sagging_coefficient,
                Text("Estimated greatest moment, sagging"),
            ),
        ):
            if coefficient:
                moment = formula.derive(g=_GRAVITY, Delta=displacement, L=length, C_M=coefficient)
                out.value(name, moment, title=title, clause=clauses.beam_clause)
    if estimate.halves:
        title = Text("Estimated still-water moment amidships")
        moment = halves_moment(estimate.halves, length)
        out.value("estimate_still_water", moment, title=title, clause=clauses.halves_clause)


def _displacement(ship: Ship, given: float | None) -> Quantity:
    if given:
        return Quantity(given, "t", "rule_wave.estimate.displacement")
    return formulas.DISPLACEMENT.derive(
        rho=Quantity(ship.water_density, "t/m³", "ship.water_density"),
        L=dimension(ship, "length"),
        B=dimension(ship, "breadth"),
        d=dimension(ship, "draught"),
        C_b=Quantity(ship.block_coefficient, source="ship.block_coefficient"),
    )

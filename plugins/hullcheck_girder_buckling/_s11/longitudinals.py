"""Longitudinals as columns, in torsion, and in web and flange (IACS UR S11.5.2.2)."""

from collections.abc import Callable, Mapping

import numpy as np

from hullcheck import Floats, Formula, Quantities, Quantity, Steel, Text
from hullcheck.structure import Stiffeners
from hullcheck_formulas import Term
from hullcheck_girder_buckling import _formulas as formulas
from hullcheck_girder_buckling._elements import Elements
from hullcheck_girder_buckling._findings import Finding
from hullcheck_girder_buckling._inputs import S11Rules
from hullcheck_girder_buckling._other_plating import net_thickness, yield_stress
from hullcheck_girder_buckling._s11.compression import compression

_HALVINGS = 10


def check_longitudinals(
    elements: Elements, net: Stiffeners, plate_elastic: Floats, rules: S11Rules, steel: Steel
) -> list[Finding]:
    """`plate_elastic` is the elastic buckling stress of each row of the panels."""
    bars, spacing = elements.stiffeners, elements.sides.mean(axis=1)
    terms: dict[str, Term] = {
        "E": Quantity(steel.youngs_modulus, "N/mm²", "edition.steel.youngs_modulus"),
        "l": Quantities(bars.span / 1000, "m", Text("Frame spacing")),
        "s": Quantities(spacing / 1000, "m", Text("Spacing of the longitudinals")),
        "h_w": Quantities(bars.web_height, "mm", Text("Height of the web")),
        "b_f": Quantities(bars.flange_breadth, "mm", Text("Breadth of the flange")),
        "t_w": net_thickness(net.web_thickness),
        "t_f": net_thickness(net.flange_thickness),
        "t_p": net_thickness(net.thickness),
        "flat": bars.kind == "flat",
        "tee": bars.kind == "tee",
    }
    working = compression(elements, _heights(bars), bars.yield_stress, rules, steel)

    def finding(name: str, title: str, demand: Formula, critical: Quantities, limit: Floats) -> Finding:
        return Finding(
            name=name,
            title=title,
            clause=rules.longitudinal_clause,
            rows=bars,
            demand=demand(rules, sigma_a=working.stress),
            capacity=critical,
            loads=working.loads,
            moments=working.moments(limit),
        )

    beam, own_steel = net.properties(spacing), yield_stress(bars.yield_stress)
    inertia = Quantities(beam.inertia / 1e4, "cm⁴", Text("Net, with the attached plate"))
    area = Quantities(beam.area / 1e2, "cm²", Text("Net, with the attached plate"))
    column = formulas.CRITICAL(
        sigma_E=formulas.COLUMN(rules, I_a=inertia, A=area, **terms),
        sigma_F=yield_stress(np.minimum(bars.yield_stress, bars.plate_yield_stress)),
    )
    web = formulas.CRITICAL(sigma_E=formulas.WEB(rules, **terms), sigma_F=own_steel)
    weaker = elements.over_panel(np.minimum, plate_elastic, np.inf)[:, bars.panels].min(axis=-1)
    supporting = Quantities(weaker, "N/mm²", Text("Elastic buckling stress of the weaker panel beside it"))
    torsion = _torsion({**terms, "sigma_Ep": supporting, "sigma_F": own_steel}, rules)
    safety, stiffener = rules.stiffener_safety, formulas.STIFFENER_DEMAND
    tripping = _limit(lambda stress: torsion(stress).value / safety)
    return [
        finding("column", Text("Longitudinal as a column"), stiffener, column, column.value / safety),
        finding("torsion", Text("Longitudinal in torsion"), stiffener, torsion(working.stress), tripping),
        finding(
            "web", Text("Web of a longitudinal"), formulas.PLATE_DEMAND, web, web.value / rules.plate_safety
        ),
        Finding(
            name="flange",
            title=Text("Flange of a longitudinal"),
            clause=rules.longitudinal_clause,
            rows=bars,
            demand=formulas.FLANGE(
                **{**terms, "t_f": Quantities(bars.flange_thickness, "mm", Text("As built"))}
            ),
            capacity=Quantities(rules.flange, source="edition.girder_buckling.flange"),
            applies=np.isin(bars.kind, ("angle", "tee")),
        ),
    ]


def _heights(bars: Stiffeners) -> Floats:
    """The stress is taken at the foot of the web."""
    return np.tile(bars.centre[:, 2], (2, 1))


def _torsion(terms: Mapping[str, Term], rules: S11Rules) -> Callable[[Term], Quantities]:
    """The critical stress under a working stress, which weakens the plate's restraint."""
    terms = {
        **terms,
        "I_t": formulas.SAINT_VENANT(rules, **terms),
        "I_p": formulas.POLAR(**terms),
        "I_w": formulas.SECTORIAL(**terms),
    }

    def critical(stress: Term) -> Quantities:
        spring = formulas.SPRING(rules, k_p=formulas.RESTRAINT(rules, sigma_a=stress, **terms), **terms)
        ratio = formulas.SPRING_RATIO(C=spring, **terms)
        # The least m with K ≤ m²(m + 1)².
        waves = np.maximum(np.ceil((np.sqrt(1 + 4 * np.sqrt(ratio.value)) - 1) / 2), 1)
        elastic = formulas.TORSION(rules, K=ratio, m=Quantities(waves, source=Text("Half waves")), **terms)
        return formulas.CRITICAL(sigma_E=elastic, **terms)

    return critical


def _limit(allowed: Callable[[Term], Floats]) -> Floats:
    """Solve stress = allowed(stress), approaching from below.

    The allowed stress decreases as the stress rises.
    """
    high = allowed(0.0)
    low = allowed(high)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        found = allowed(middle)
        low, high = np.maximum(low, np.minimum(middle, found)), np.minimum(high, np.maximum(middle, found))
    return low

"""Plate panels in compression and in shear (IACS UR S11.5.2.1)."""

from typing import NamedTuple

import numpy as np

from hullcheck import Floats, Quantities, Quantity, Steel, Text
from hullcheck_formulas import Term
from hullcheck_girder_buckling import _formulas as formulas
from hullcheck_girder_buckling import _other_plating as other
from hullcheck_girder_buckling._elements import Elements
from hullcheck_girder_buckling._findings import Finding
from hullcheck_girder_buckling._inputs import S11Rules, S11Settings
from hullcheck_girder_buckling._loads import envelope, peaks
from hullcheck_girder_buckling._s11.compression import compression


class Plates(NamedTuple):
    """`elastic` (3, rows) is the elastic buckling stress under each of the three compressions."""

    findings: list[Finding]
    elastic: Floats


def check_plates(
    elements: Elements, thickness: Floats, settings: S11Settings, rules: S11Rules, steel: Steel
) -> Plates:
    """`thickness` is net."""
    panels = elements.panels
    gross = Quantities(panels.thickness, "mm", Text("Thickness of the plate"))
    deduction = Quantities(panels.thickness - thickness, "mm", Text("Standard deduction"))
    restraint = [rules.frames[settings.frames.get(member, "flat")] for member in panels.member.tolist()]
    ratio = Quantities(
        np.vstack([np.clip(elements.ratio, 0, 1), np.ones(len(panels))]),
        source=Text("Ratio of the edge stresses"),
    )
    terms: dict[str, Term] = {
        "E": Quantity(steel.youngs_modulus, "N/mm²", "edition.steel.youngs_modulus"),
        "t_b": formulas.NET_THICKNESS(t=gross, Delta_t=deduction),
        "s": Quantities(
            np.minimum(elements.breadth, panels.length) / 1000, "m", Text("Shorter side of the panel")
        ),
        "l": Quantities(
            np.maximum(elements.breadth, panels.length) / 1000, "m", Text("Longer side of the panel")
        ),
        "c": Quantities(restraint, source="edition.girder_buckling.frames"),
        "psi": ratio,
        "sigma_F": other.yield_stress(panels.yield_stress),
        "transverse": elements.transverse,
    }
    in_compression = formulas.PLATE(rules, m=formulas.BUCKLING_FACTOR(rules, **terms), **terms)
    in_shear = formulas.PLATE_SHEAR(rules, k_t=formulas.SHEAR_FACTOR(rules, **terms), **terms)
    sigma_c, elastic = formulas.CRITICAL(sigma_E=in_compression, **terms), in_compression.value
    tau_c = formulas.CRITICAL_SHEAR(tau_E=in_shear, tau_F=formulas.SHEAR_YIELD(**terms))

    shape = {"curved": other.is_curved(elements, thickness, rules), "free_edge": panels.free_edge}
    if np.any(list(shape.values())):
        curved = other.curved_strength(elements, thickness, rules, steel)
        free = other.free_edge_strength(elements, thickness, ratio, rules, steel)
        sigma_c = formulas.BY_SHAPE(
            sigma_c=sigma_c, sigma_curved=curved.compression, sigma_free=free.compression, **shape
        )
        tau_c = formulas.BY_SHAPE_SHEAR(tau_c=tau_c, tau_curved=curved.shear, tau_free=free.shear, **shape)
        elastic = formulas.BY_SHAPE(
            sigma_c=elastic, sigma_curved=curved.elastic, sigma_free=free.elastic, **shape
        ).value

    working = compression(elements, elements.heights, panels.yield_stress, rules, steel)
    plate = Finding(
        name="plate",
        title=Text("Plate in compression"),
        clause=rules.plate_clause,
        rows=panels,
        demand=formulas.PLATE_DEMAND(rules, sigma_a=working.stress),
        capacity=sigma_c,
        loads=working.loads,
        moments=working.moments(sigma_c.value / rules.plate_safety),
    )
    return Plates([plate, _shear(elements, gross, tau_c, rules)], elastic)


def _shear(elements: Elements, gross: Quantities, critical: Quantities, rules: S11Rules) -> Finding:
    along = envelope(elements.loads, elements.loads.shear)
    loads = along.take([0, 1], peaks(along))
    flow = Quantities(elements.peak_flow, "1/m", Text("Greatest shear flow in the panel, for a unit force"))
    added = elements.loads.added_shear[elements.panels.plate]
    local = Quantities(
        added, "kN", Text("The shear from local loads, divided by the member's share of the shear")
    )
    with np.errstate(divide="ignore"):
        force = np.min(critical.value * gross.value / flow.value - added)
    return Finding(
        name="shear",
        title=Text("Plate in shear"),
        clause=rules.plate_clause,
        rows=elements.panels,
        demand=formulas.SHEAR(q_v=flow, t=gross, F_l=local, **loads.terms("F", "kN")),
        capacity=critical,
        loads=loads,
        shears=np.full((2, 1), force),
    )

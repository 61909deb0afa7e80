"""Curved and free-edged plating by the tables of UR S35, which S11A's Annex 2 has too."""

from typing import NamedTuple

import numpy as np

from hullcheck import Floats, Formula, Quantities, Steel, Text
from hullcheck_formulas import Term
from hullcheck_formulas.s35 import curved, factors, plate
from hullcheck_girder_buckling._elements import Elements, Flags
from hullcheck_girder_buckling._inputs import TABLE, BucklingRules

FLAT, _CURVED = f"{TABLE}.flat", f"{TABLE}.curved"

COMPRESSION = Formula("min(C, 1) * R_eH", "N/mm²")
SHEAR = Formula("C_tau * R_eH / sqrt(3)", "N/mm²")
_ASPECT = Formula("max(a / b, b / a)")


class Strength(NamedTuple):
    """The ultimate stresses in compression and in shear, and the elastic buckling stress in compression."""

    compression: Quantities
    shear: Quantities
    elastic: Floats


def is_curved(elements: Elements, thickness: Floats, rules: BucklingRules) -> Flags:
    panels = elements.panels
    return (panels.radius / thickness <= rules.curved.flat_from) & ~panels.free_edge


def yield_stress(values: Floats) -> Quantities:
    return Quantities(values, "N/mm²", Text("Yield stress"))


def net_thickness(values: Floats) -> Quantities:
    return Quantities(values, "mm", Text("Net thickness"))


def curved_strength(elements: Elements, thickness: Floats, rules: BucklingRules, steel: Steel) -> Strength:
    """The strength of curved plating. It is NaN for flat plating."""
    panels, rule = elements.panels, rules.curved
    length, net = Quantities(panels.length, "mm", Text("Frame spacing")), net_thickness(thickness)
    sizes = {"length": length, "radius": Quantities(panels.radius, "mm", Text("Radius")), "thickness": net}
    reference = plate.reference_stress(steel, thickness=net, breadth=length)
    strength = yield_stress(panels.yield_stress)
    axial = curved.factor_axial(rule, _CURVED, **sizes)
    in_compression, in_shear = (
        plate.reference_slenderness(factor=factor, reference=reference, yield_stress=strength)
        for factor in (axial, curved.factor_shear(rule, _CURVED, **sizes))
    )
    reduction = curved.reduction_axial(
        rule, _CURVED, slenderness=in_compression, single_field=elements.single_field
    )
    return Strength(
        COMPRESSION(C=reduction, R_eH=strength),
        SHEAR(C_tau=curved.reduction_shear(rule, _CURVED, slenderness=in_shear), R_eH=strength),
        axial.value * reference.value,
    )


def shear_strength(
    elements: Elements, thickness: Floats, breadth: Term, shorter: Term, rules: BucklingRules, steel: Steel
) -> Quantities:
    """The shear strength of flat plating, with or without a free edge.

    `shorter` is the smaller of `breadth` and the frame spacing.
    """
    panels, strength = elements.panels, yield_stress(elements.panels.yield_stress)
    factor = factors.factor_shear(
        rules.flat,
        FLAT,
        aspect=aspect(elements, breadth),
        free_edge=panels.free_edge,
        short_edge_free=elements.transverse,
    )
    reference = plate.reference_stress(steel, thickness=net_thickness(thickness), breadth=shorter)
    slenderness = plate.reference_slenderness(factor=factor, reference=reference, yield_stress=strength)
    return SHEAR(C_tau=factors.reduction_shear(rules.flat, FLAT, slenderness=slenderness), R_eH=strength)


def aspect(elements: Elements, breadth: Term) -> Quantities:
    return _ASPECT(a=Quantities(elements.panels.length, "mm", Text("Frame spacing")), b=breadth)


def free_edge_strength(
    elements: Elements, thickness: Floats, ratio: Term, rules: BucklingRules, steel: Steel
) -> Strength:
    """The strength of every row, as if it had a free edge."""
    panels, strength = elements.panels, yield_stress(elements.panels.yield_stress)
    breadth = Quantities(elements.breadth, "mm", Text("Breadth of the panel"))
    length = Quantities(panels.length, "mm", Text("Frame spacing"))
    shorter = Quantities(np.minimum(elements.breadth, panels.length), "mm", Text("Shorter side of the panel"))
    factor = factors.factor_free_edge(rules.flat, FLAT, ratio=ratio, length=length, breadth=breadth)
    reference = plate.reference_stress(steel, thickness=net_thickness(thickness), breadth=breadth)
    slenderness = plate.reference_slenderness(factor=factor, reference=reference, yield_stress=strength)
    return Strength(
        COMPRESSION(C=factors.reduction_free_edge(rules.flat, FLAT, slenderness=slenderness), R_eH=strength),
        shear_strength(elements, thickness, breadth, shorter, rules, steel),
        factor.value * reference.value,
    )

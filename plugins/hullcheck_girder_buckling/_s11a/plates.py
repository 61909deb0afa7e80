"""Elementary plate panels, flat and curved (IACS UR S11A Annex 2, sections 1 and 2)."""

from typing import NamedTuple

import numpy as np
from attrs import evolve

from hullcheck import Floats, Quantities, Steel, Text
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas.s35 import factors, plate
from hullcheck_girder_buckling import _other_plating as other
from hullcheck_girder_buckling._elements import Elements
from hullcheck_girder_buckling._findings import Finding
from hullcheck_girder_buckling._inputs import TABLE, S11ARules
from hullcheck_girder_buckling._s11a import formulas
from hullcheck_girder_buckling._s11a.load_cases import LoadCases, least_load

_PLATE = f"{TABLE}.plate"
_ITERATIONS = 25
"""Each iteration reduces the error in the limit state of curved plating to less than 0.4 of it."""


class Plates(NamedTuple):
    """`reduction` (2, rows) is the share of its yield stress that each row carries along the ship."""

    finding: Finding
    reduction: Floats


class _LimitState(NamedTuple):
    """(σ/σc)^p + (τ/τc)^q = 1."""

    compression: Quantities
    shear: Quantities
    p: Floats | float
    q: Floats | float

    def compression_beside(self, shear: Floats) -> Floats:
        return self.compression.value * (1 - (shear / self.shear.value) ** self.q) ** (1 / self.p)

    def shear_beside(self, compression: Floats) -> Floats:
        return self.shear.value * (1 - (compression / self.compression.value) ** self.p) ** (1 / self.q)


def check_plates(
    cases: LoadCases, net: Floats, bars: StiffenedPanels, rules: S11ARules, steel: Steel
) -> Plates:
    """`net` is each row's thickness for its capacity, and `bars` are the longitudinals on net scantlings."""
    elements = cases.elements
    panels = elements.panels
    for_stress = np.array([each.thickness for each in elements.stresses.section.plates])[panels.plate]
    point = elements.heights, elements.middle_flow, for_stress
    sigma, tau = cases.stresses(*point)
    flat, along = _flat(elements, net, bars, rules, steel)
    exponent = Quantities(flat.p, source=Text("The exponent 2/β_p^0.25 of the limit state"))
    usage = formulas.FLAT(sigma=sigma, tau=tau, sigma_c=flat.compression, tau_c=flat.shear, e_0=exponent)

    per_moment, per_shear = cases.per_load(*point)
    all_sigma, all_tau = per_moment * cases.moment, per_shear * cases.shear
    with np.errstate(invalid="ignore"):
        most_sigma, most_tau = flat.compression_beside(all_tau), flat.shear_beside(all_sigma)
        if (curved := other.is_curved(elements, net, rules)).any():
            strength = other.curved_strength(elements, net, rules, steel)
            arc = _LimitState(strength.compression, strength.shear, *rules.curved_exponents)
            usage = formulas.PLATE(curved=curved, eta_flat=usage, eta_curved=_curved(arc, sigma, tau, rules))
            most_sigma = np.fmax(most_sigma, np.where(curved, arc.compression_beside(all_tau), np.nan))
            most_tau = np.fmax(most_tau, np.where(curved, arc.shear_beside(all_sigma), np.nan))
            along = np.fmax(along, np.where(curved, strength.compression.value / panels.yield_stress, np.nan))
    finding = Finding(
        name="plate",
        title=Text("Plate panel"),
        clause=rules.plate_clause,
        rows=panels,
        demand=usage,
        capacity=Quantities(1.0),
        loads=cases.loads,
        moments=least_load(most_sigma, per_moment),
        shears=cases.by_sign(least_load(most_tau, per_shear)),
    )
    return Plates(finding, along)


def _flat(
    elements: Elements, net: Floats, bars: StiffenedPanels, rules: S11ARules, steel: Steel
) -> tuple[_LimitState, Floats]:
    """The limit state of each row as flat plating (2.1), and its Cx of case 1."""
    panels, strength = elements.panels, other.yield_stress(elements.panels.yield_stress)
    thinnest, equivalent = _equivalent_panel(elements, net, rules)
    thickness = other.net_thickness(thinnest)
    breadth = Quantities(equivalent, "mm", Text("Breadth of the panel"))
    shorter = Quantities(np.minimum(equivalent, panels.length), "mm", Text("Shorter side of the panel"))
    ratio = Quantities(elements.ratio[:, None], source=Text("Ratio of the edge stresses"))
    scale, aspect = factors.curve_scale(rules.flat, other.FLAT, ratio=ratio), other.aspect(elements, breadth)

    def slenderness(factor: Quantities, side: Quantities) -> Quantities:
        reference = plate.reference_stress(steel, thickness=thickness, breadth=side)
        return plate.reference_slenderness(factor=factor, reference=reference, yield_stress=strength)

    edges = Quantities(
        _edge_factor(elements, thinnest, bars, rules), source=Text("Mean of the panel's two edges")
    )
    factor = factors.factor_along(rules.flat, other.FLAT, ratio=ratio, edge_factor=edges)
    along = plate.reduction_along(rules.plate, _PLATE, slenderness=slenderness(factor, breadth), scale=scale)
    compression, carried = other.COMPRESSION(C=along, R_eH=strength), along.value
    if (elements.transverse | panels.free_edge).any():
        factor = factors.factor_across(rules.flat, other.FLAT, ratio=ratio, aspect=aspect)
        across = plate.reduction_across(
            rules.plate,
            _PLATE,
            slenderness=slenderness(factor, shorter),
            scale=scale,
            factor=factor,
            aspect=aspect,
            straight_edges=True,
        )
        free = other.free_edge_strength(elements, net, ratio, rules, steel).compression
        compression = formulas.FLAT_STRENGTH(
            free_edge=panels.free_edge,
            transverse=elements.transverse,
            sigma_free=free,
            sigma_cy=other.COMPRESSION(C=across, R_eH=strength),
            sigma_cx=compression,
        )
        carried = np.where(panels.free_edge, free.value / panels.yield_stress, carried)
    shear = other.shear_strength(elements, thinnest, breadth, shorter, rules, steel)
    beta = plate.plate_slenderness(steel, thickness=thickness, breadth=shorter, yield_stress=strength)
    exponent = plate.interaction_exponent(rules.plate, _PLATE, slenderness=beta).value
    return _LimitState(compression, shear, exponent, exponent), carried[:, 0]


def _equivalent_panel(elements: Elements, net: Floats, rules: S11ARules) -> tuple[Floats, Floats]:
    """The thickness and breadth of 1.2.1. Other kinds of panel keep each strake's thickness, as in 1.2.2."""
    panels = elements.panels
    width = np.diff(panels.distance)[:, 0]
    thinnest = elements.over_panel(np.minimum, net, np.inf)[panels.panel]
    reduced, whole = (
        elements.over_panel(np.add, each, 0.0)[panels.panel]
        for each in (width * (thinnest / net) ** rules.equivalent_width, width)
    )
    plain = ~(elements.transverse | panels.free_edge | elements.has_arc[panels.panel])
    return np.where(plain, thinnest, net), elements.breadth * np.where(plain, reduced / whole, 1.0)


def _edge_factor(elements: Elements, thickness: Floats, bars: StiffenedPanels, rules: S11ARules) -> Floats:
    """F_long of 2.1.4. An edge without a longitudinal has 1."""
    panels, beside = elements.panels, elements.stiffeners.panels
    plating = elements.over_panel(np.maximum, thickness, 1.0)
    gain = np.zeros_like(plating)
    for side, counts in zip(beside.T, (True, beside[:, 0] != beside[:, 1]), strict=True):
        factor = plate.edge_factor(evolve(bars, thickness=plating[side]), rules.plate).value
        np.add.at(gain, side, np.where(counts, factor - 1, 0.0))
    # A panel across the centreline has the same longitudinal at both edges.
    edges = np.where(panels.edges[:, 0, 0] < 0, 1, 2)
    return 1 + gain[panels.panel] / edges


def _curved(arc: _LimitState, sigma: Quantities, tau: Quantities, rules: S11ARules) -> Quantities:
    """1/γc of 2.2."""
    axial, shear = (sigma.value / arc.compression.value) ** arc.p, (tau.value / arc.shear.value) ** arc.q
    usage = axial ** (1 / arc.p) + shear ** (1 / arc.q)
    for _ in range(_ITERATIONS):
        usage = (axial * usage ** (arc.q - arc.p) + shear) ** (1 / arc.q)
    root = Quantities(usage, source=Text("The root of this equation"))
    return formulas.CURVED(rules, sigma=sigma, tau=tau, sigma_c=arc.compression, tau_c=arc.shear, eta=root)

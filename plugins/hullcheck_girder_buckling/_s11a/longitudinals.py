"""Longitudinals with their plating (IACS UR S11A Annex 2, sections 3 and 4).

The first axis is the mode: failure of the longitudinal, and then of its plating. The overall limit state of
section 3 cannot govern, since the bending stress grows without bound as the panel nears it.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from attrs import evolve

from hullcheck import Floats, Quantities, Quantity, Steel, Text
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas import KN_PER_M2, Term
from hullcheck_formulas.s11a import torsional_stress
from hullcheck_formulas.s35 import stiffener, torsion
from hullcheck_girder_buckling._findings import Finding
from hullcheck_girder_buckling._inputs import TABLE, S11ARules
from hullcheck_girder_buckling._other_plating import net_thickness, yield_stress
from hullcheck_girder_buckling._s11a import formulas
from hullcheck_girder_buckling._s11a.load_cases import LoadCases, least_load

_STIFFENER = f"{TABLE}.stiffener"


class _LimitState(NamedTuple):
    """a·σ + g·P_z/(c_f − P_z) = margin, where P_z = p·σ + q·max(τ − τ0, 0). It is 4.4.1, rearranged."""

    a: Floats
    g: Floats
    c_f: Floats
    margin: Floats
    p: Floats
    q: Floats
    tau_0: Floats

    def multiplier(self, sigma: Floats, tau: Floats) -> Floats:
        """γc. Shear adds to P_z only beyond τ0, so it is the lesser of the roots with and without it."""
        without = self._root(self.a * sigma, 0.0, self.p * sigma)
        beyond = self._root(self.a * sigma, -self.q * self.tau_0, self.p * sigma + self.q * tau)
        return np.minimum(without, beyond)

    def compression_beside(self, tau: Floats) -> Floats:
        root = self._root(self.a, self.q * np.maximum(tau - self.tau_0, 0), self.p)
        return np.where(root >= 0, root, np.where(self.margin > 0, np.nan, 0.0))

    def shear_beside(self, sigma: Floats) -> Floats:
        left = self.margin - self.a * sigma
        lateral = self.c_f * left / (left + self.g) - self.p * sigma
        found = np.where((left > 0) & (lateral >= 0), self.tau_0 + lateral / self.q, np.nan)
        return np.where((self.margin <= 0) & (sigma == 0), self.tau_0, found)

    def _root(self, axial: Floats, start: Floats | float, slope: Floats) -> Floats:
        """The lesser γ with (margin − axial·γ)(c_f − P_z) = g·P_z, where P_z = start + slope·γ."""
        constant = self.margin * (self.c_f - start) - self.g * start
        linear = axial * (self.c_f - start) + (self.margin + self.g) * slope
        root = 2 * constant / (linear + np.sqrt(np.maximum(linear**2 - 4 * axial * slope * constant, 0)))
        return np.where((self.margin > 0) & (start < self.c_f), root, -1.0)


def _by_mode(stiffener_induced: Floats | bool, plate_induced: Floats | bool) -> Floats:
    """(mode, 1, sense or 1, 1, rows)"""
    both = np.array(np.broadcast_arrays(stiffener_induced, plate_induced), float)
    return both.reshape(2, 1, -1, 1, both.shape[-1] if both.ndim > 1 else 1)


def check_longitudinals(
    cases: LoadCases,
    bars: StiffenedPanels,
    reduction: Floats,
    pressures: Floats,
    rules: S11ARules,
    steel: Steel,
) -> Finding:
    """`reduction` (2, rows) is Cx of the panels' rows, and `pressures` has one for each mode."""
    elements = cases.elements
    built = elements.stiffeners
    for_stress = np.array([each.thickness for each in elements.stresses.section.plates])[built.plate]
    point = np.tile(built.centre[:, 2], (2, 1)), elements.foot_flow, for_stress
    sigma, tau = cases.stresses(*point)
    beside = elements.over_panel(np.minimum, reduction, 1.0)[:, None, built.panels]
    terms = _terms(bars, beside, elements.sides, pressures, built.plate_yield_stress, rules, steel)
    state = _limit_state(terms)

    with np.errstate(divide="ignore", invalid="ignore"):
        multiplier = state.multiplier(sigma.value, tau.value)
        compressed = sigma.value > 0
        spent = compressed & (multiplier < 1 / rules.no_capacity)
        # If no margin is left, the rule's condition σa + σb + σw > 0 is assumed to apply only under
        # compression.
        in_shear = np.where(multiplier > 0, 1 / multiplier, np.where(np.isnan(multiplier), np.nan, 0.0))
        per_moment, per_shear = cases.per_load(*point)
        most_sigma = state.compression_beside(per_shear * cases.shear)
        most_tau = state.shear_beside(per_moment * cases.moment)

    root = Quantities(multiplier, source=Text("The root of the limit state"))
    lateral = formulas.LATERAL_LOAD(gamma_c=root, sigma_x=sigma, tau=tau, **terms)
    usage = formulas.STIFFENER(
        rules,
        spent=spent,
        # If the axial stress is almost zero, its quotient is only rounding error.
        compressed=state.a * sigma.value * np.nan_to_num(multiplier, posinf=0) > 1e-3,
        sigma_a=formulas.AXIAL(sigma_x=sigma, **terms),
        sigma_b=formulas.BENDING(M_0=formulas.BOWING_MOMENT(P_z=lateral, **terms), **terms),
        eta_shear=Quantities(in_shear, source=Text("1/γc under shear alone")),
        **terms,
    )
    return Finding(
        name="stiffener",
        title=Text("Longitudinal with its plating"),
        clause=rules.stiffener_clause,
        rows=built,
        demand=usage,
        capacity=Quantities(1.0),
        loads=cases.loads,
        moments=least_load(most_sigma, per_moment),
        shears=cases.by_sign(least_load(most_tau, per_shear)),
    )


def _terms(
    bars: StiffenedPanels,
    reduction: Floats,
    sides: Floats,
    pressures: Floats,
    plate_steel: Floats,
    rules: S11ARules,
    steel: Steel,
) -> dict[str, Quantities | Quantity]:
    """The terms that do not depend on the stresses. `reduction` is (2, 1, rows, 2)."""
    beside: dict[str, Term] = {}
    for side in (0, 1):
        beside[f"C_x{side + 1}"] = Quantities(
            reduction[..., side], source=Text("Reduction factor of the panel")
        )
        beside[f"b_{side + 1}"] = Quantities(sides[:, side], "mm", Text("Breadth of the panel"))
    attached = formulas.ATTACHED(**beside)
    each = [
        stiffener.effective_section(bars, share, rules.stiffener)
        for share in attached.value[:, 0] / bars.breadth
    ]
    area, inertia, flange, plating = np.array(
        [
            (one.panels.stiffener_area, one.beam.inertia, one.beam.modulus_flange, one.beam.modulus_plate)
            for one in each
        ]
    ).swapaxes(0, 1)
    # If a flat bar's effective web thickness is zero, it has no section and no capacity.
    lost = np.isnan(area) & np.isfinite(attached.value[:, 0])
    whole = bars.properties()
    area, inertia, flange, plating = np.where(
        lost,
        np.array([bars.stiffener_area, whole.inertia, whole.modulus_flange, whole.modulus_plate])[:, None],
        [area, inertia, flange, plating],
    )
    effective = Text("Net, with the effective plating")
    pressure = _by_mode(*pressures)
    terms: dict[str, Quantities | Quantity] = {
        "E": Quantity(steel.youngs_modulus, "N/mm²", "edition.steel.youngs_modulus"),
        "l": Quantities(bars.length, "mm", Text("Frame spacing")),
        "s": Quantities(bars.breadth, "mm", Text("Spacing of the longitudinals")),
        "t_p": net_thickness(bars.thickness),
        "b_eff1": attached,
        "A_s": Quantities(area[:, None], "mm²", Text("Net area of the longitudinal")),
        "I_s": Quantities(inertia[:, None], "mm⁴", effective),
        "Z": Quantities(_by_mode(flange, plating), "mm³", effective),
        "P": Quantities(pressure * KN_PER_M2, "N/mm²", Text("Static pressure")),
        "R_eH": yield_stress(_by_mode(bars.yield_stress, plate_steel)),
        "R_eHP": yield_stress(plate_steel),
        "M_1": stiffener.pressure_moment(evolve(bars, pressure=pressure), rules.stiffener, _STIFFENER),
    }
    terms["F_E"] = formulas.EULER_FORCE(**terms)
    terms["c_f"] = formulas.SUPPORT(
        c_p=formulas.PLATE_SHARE(rules, c_xa=formulas.SPAN_FACTOR(**terms), **terms), **terms
    )
    terms["w"] = formulas.DEFLECTION(rules, **terms)
    terms["tau_0"] = formulas.SHEAR_THRESHOLD(rules, **terms)
    # 4.3.7 asks for at least the inertia of the plating alone.
    unfit = lost | (inertia < bars.breadth * bars.thickness**3 / 12)
    terms["sigma_w"] = _warping(bars, unfit[:, None], terms, rules)
    return terms


def _warping(
    bars: StiffenedPanels, unfit: Floats, terms: Mapping[str, Quantities | Quantity], rules: S11ARules
) -> Quantities:
    """σw of 4.4.4. It is the yield stress where the longitudinal is `unfit` to carry any load."""
    sizes = {**torsion.symbols(bars), "E": terms["E"], "R_eH": terms["R_eH"]}
    critical = torsional_stress(bars, rules.stiffener, terms["E"], _STIFFENER)
    return formulas.WARPING(
        rules,
        plate_induced=_by_mode(False, True),
        unfit=unfit,
        sigma_ET=critical,
        y_w=torsion.free_edge_distance(bars),
        Phi_0=formulas.INITIAL_TWIST(rules, **sizes),
        **sizes,
    )


def _limit_state(terms: Mapping[str, Quantities | Quantity]) -> _LimitState:
    """Its coefficients are what the rule's formulas give for unit stresses."""
    value = {name: np.asarray(term.value) for name, term in terms.items()}
    unit: dict[str, Term] = {**terms, "gamma_c": 1.0, "tau_0": 0.0}
    return _LimitState(
        a=formulas.AXIAL(sigma_x=1.0, **terms).value,
        g=value["F_E"] * value["w"] / value["Z"],
        c_f=value["c_f"],
        margin=value["R_eH"] - value["sigma_w"] - value["M_1"] / value["Z"],
        p=formulas.LATERAL_LOAD(sigma_x=1.0, tau=0.0, **unit).value,
        q=formulas.LATERAL_LOAD(sigma_x=0.0, tau=1.0, **unit).value,
        tau_0=value["tau_0"],
    )

"""The stiffener-induced and plate-induced modes of a stiffener (UR S35 section 5, 2.3)."""

from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats, Formula, Quantities, Steel
from hullcheck.panels import StiffenedPanels
from hullcheck.structure import BeamProperties
from hullcheck_formulas import KN_PER_M2
from hullcheck_formulas.s35.constants import S35, BeamColumn, Proportions, StiffenerConstants
from hullcheck_formulas.s35.overall import overall_multiplier
from hullcheck_formulas.s35.plate import by_kind, panel_reduction_along
from hullcheck_formulas.s35.torsion import tripping

__all__ = [
    "EffectiveSection",
    "StiffenerMultipliers",
    "deformation_factor",
    "effective_section",
    "first_yield_pressure",
    "greatest_outstand",
    "least_web",
    "pressure_moment",
    "shear_lag",
    "stiffener_multipliers",
    "well_proportioned",
    "with_effective_flange",
]

_HALVINGS = 32

# Section 2, 2.1.1.
_LEAST_WEB = Formula("h_w / C_w * sqrt(R_eH / {reference_yield})", "mm")
_GREATEST_OUTSTAND = Formula("{flange} * t_f * sqrt({reference_yield} / R_eH)", "mm")

# 2.3.2 and 2.3.5.
_EFFECTIVE_WEB = Formula(
    {"flat": "t_w * (1 - 2 * pi**2 / 3 * (h_w / s)**2 * (1 - C_x))", "else": "t_w"}, "mm"
)
_EFFECTIVE_SPAN = Formula({"sniped": "l", "else": "l / sqrt(3)"}, "mm")
_SHEAR_LAG = Formula(
    {
        "l_eff >= s": "min({scale} / (1 + {spread} / (l_eff / s)**{power}), 1)",
        "else": "{short_shear_lag} * l_eff / s",
    },
    lists={"shear_lag": "scale spread power"},
)

# 2.3.4.
_PRESSURE_MOMENT = Formula(
    {"sniped": "P * s * l**2 / {sniped}", "else": "P * s * l**2 / {continuous}"},
    "N·mm",
    lists={"moment_divisors": "continuous sniped"},
)
_DEFORMATION_FACTOR = Formula(
    {"lambda_G <= {stocky_limit}": "1 - lambda_G**4 / {divisor}", "else": "{numerator} / lambda_G**4"},
    lists={"deformation": "divisor numerator"},
)


class StiffenerMultipliers(NamedTuple):
    overall: Floats
    stiffener_induced: Floats
    plate_induced: Floats


class EffectiveSection(NamedTuple):
    """`panels` has the web of 2.3.2. `axial_factor` is σa/σx."""

    panels: StiffenedPanels
    beam: BeamProperties
    axial_factor: Floats


def well_proportioned(panels: StiffenedPanels, rule: Proportions) -> NDArray[np.bool_]:
    """Whether the web is stocky enough and the flange wide enough (section 2, 2.1.1 a and 2.1.2)."""
    wide_enough = panels.flange_breadth >= rule.flange_breadth * panels.web_height
    return (panels.web_thickness >= least_web(panels, rule).value) & (wide_enough | ~_built_up(panels))


def least_web(panels: StiffenedPanels, rule: Proportions, table: str = "") -> Quantities:
    """The least thickness of the web (section 2, 2.1.1 a)."""
    height = panels.web_height + np.where(panels.kind == "bulb", panels.flange_thickness, 0)
    return _LEAST_WEB(rule, table, h_w=height, C_w=by_kind(panels, rule.web), R_eH=panels.yield_stress)


def greatest_outstand(panels: StiffenedPanels, rule: Proportions, table: str = "") -> Quantities:
    """How far a flange may stand out from the middle of the web (section 2, 2.1.1 b)."""
    return _GREATEST_OUTSTAND(rule, table, t_f=panels.flange_thickness, R_eH=panels.yield_stress)


def _built_up(panels: StiffenedPanels) -> NDArray[np.bool_]:
    return (panels.kind == "angle") | (panels.kind == "tee")


def with_effective_flange(panels: StiffenedPanels, rule: Proportions) -> StiffenedPanels:
    """Without the part of a flange that stands out too far (section 2, 2.1.1 b)."""
    outstand = greatest_outstand(panels, rule).value
    widest = np.where(panels.kind == "tee", 2 * outstand, outstand + panels.web_thickness / 2)
    breadth = np.where(_built_up(panels), np.minimum(panels.flange_breadth, widest), panels.flange_breadth)
    return attrs.evolve(panels, flange_breadth=breadth)


def shear_lag(panels: StiffenedPanels, rule: BeamColumn, table: str = "") -> Quantities:
    """χs (2.3.5)."""
    span = _EFFECTIVE_SPAN(sniped=panels.sniped, l=panels.length)
    return _SHEAR_LAG(rule, table, l_eff=span, s=panels.breadth)


def effective_section(panels: StiffenedPanels, plate_share: Floats, rule: BeamColumn) -> EffectiveSection:
    """With the plate of 2.3.5 and the flat bar's web of 2.3.2. `plate_share` is b_eff1/s."""
    web = _EFFECTIVE_WEB(
        flat=panels.kind == "flat",
        t_w=panels.web_thickness,
        h_w=panels.web_height,
        s=panels.breadth,
        C_x=plate_share,
    ).value
    reduced = attrs.evolve(panels, web_thickness=np.where(web > 0, web, np.nan))
    breadth = panels.breadth * np.minimum(plate_share, shear_lag(panels, rule).value)
    working_area = plate_share * panels.breadth * panels.thickness + reduced.stiffener_area
    return EffectiveSection(reduced, reduced.properties(breadth), reduced.area / working_area)


def pressure_moment(panels: StiffenedPanels, rule: BeamColumn, table: str = "") -> Quantities:
    """M1 with C_PI: positive where it compresses the plate at midspan."""
    pressure = Quantities(panels.pressure * KN_PER_M2, "N/mm²")
    return _PRESSURE_MOMENT(rule, table, sniped=panels.sniped, P=pressure, s=panels.breadth, l=panels.length)


def deformation_factor(global_slenderness: Floats, rule: StiffenerConstants, table: str = "") -> Quantities:
    """C_sl."""
    return _DEFORMATION_FACTOR(rule, table, lambda_G=global_slenderness)


def _limit_multiplier(margin: Floats, slope: Floats, *amplified: tuple[Floats, Floats]) -> Floats:
    """The γ at which slope·γ + Σ size·γ/(limit − γ) equals `margin`, or zero if `margin` is not positive.

    The sum is convex and unbounded at the first limit, so bisection finds its one crossing, from below.
    """
    low, high = np.zeros_like(margin), np.minimum.reduce([limit for _, limit in amplified])
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        rate = slope + sum(size / (limit - middle) for size, limit in amplified)
        holds = rate * middle < margin
        low, high = np.where(holds, middle, low), np.where(holds, high, middle)
    unknown = np.isnan(margin + slope + high + sum(size for size, _ in amplified))
    return np.where(unknown, np.nan, np.where(margin > 0, low, 0.0))


def stiffener_multipliers(
    panels: StiffenedPanels,
    stress_x: Floats,
    stress_y: Floats,
    s35: S35,
    steel: Steel,
    reduction: Floats,
    mean_across: Floats | float,
) -> StiffenerMultipliers:
    """γc of 2.1.1 and of 2.3.4, under a pressure that does not change.

    `reduction` is Cx, and `mean_across` is c.
    """
    rule = s35.stiffener
    panels = with_effective_flange(panels, s35.proportions)
    plate_share = np.where(stress_x > 0, reduction, 1.0)
    section = effective_section(panels, plate_share, rule)
    inertia = section.beam.inertia
    compressions = np.maximum(stress_x, 0), np.maximum(mean_across * stress_y, 0)
    overall = overall_multiplier(section.panels, inertia, *compressions, s35.overall_spacings, steel)

    to_yield = panels.yield_stress / np.sqrt(stress_x**2 + stress_y**2 - stress_x * stress_y)
    euler_force = (np.pi / panels.length) ** 2 * steel.youngs_modulus * inertia
    bowing = (
        euler_force * deformation_factor(np.sqrt(to_yield / overall), rule).value * rule.bow * panels.length
    )
    eccentricity = section.beam.neutral_axis - panels.thickness / 2
    sniping = np.where(panels.sniped, rule.snipe_factor * eccentricity * stress_x * section.panels.area, 0)
    bending, axial = pressure_moment(panels, rule).value, stress_x * section.axial_factor
    twist, strength = tripping(panels, rule, steel), panels.yield_stress / s35.safety_factor

    flange, plate = section.beam.modulus_flange, section.beam.modulus_plate
    warping = (twist.warping.value, twist.critical.value / np.abs(np.maximum(axial, 0)))
    return StiffenerMultipliers(
        overall,
        _limit_multiplier(
            strength + bending / flange, axial - sniping / flange, (bowing / flange, overall), warping
        ),
        _limit_multiplier(strength - bending / plate, axial + sniping / plate, (bowing / plate, overall)),
    )


def first_yield_pressure(panels: StiffenedPanels, s35: S35, steel: Steel) -> Floats:
    """The pressure, on the panel's own side, at which 2.3.4 leaves no capacity for any compression."""
    panels = with_effective_flange(panels, s35.proportions)
    section = effective_section(panels, panel_reduction_along(panels, s35.plate, steel).value, s35.stiffener)
    modulus = np.where(panels.pressure < 0, section.beam.modulus_flange, section.beam.modulus_plate)
    unit_moment = pressure_moment(attrs.evolve(panels, pressure=np.ones(len(panels))), s35.stiffener)
    return panels.yield_stress / s35.safety_factor * modulus / unit_moment.value

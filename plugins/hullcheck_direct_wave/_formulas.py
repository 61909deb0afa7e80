"""From long-term values to design loads along the length (GD05 2.3.4)."""

import numpy as np
from attrs import evolve, frozen

from hullcheck import Floats, Formula, Quantity
from hullcheck.loads import Envelope, RuleWave
from hullcheck_direct_wave._inputs import DesignRules

BLOCK_COEFFICIENT = Formula("max(C_b0, {least_block_coefficient})", table="direct_wave.design")
HOGGING_CORRECTION = Formula(
    "{hogging} * C_b / ({mean_hogging} * C_b + {mean_sagging} * (C_b + {block_offset}))",
    table="direct_wave.design",
)
SAGGING_CORRECTION = Formula(
    "{sagging} * (C_b + {block_offset}) / ({mean_hogging} * C_b + {mean_sagging} * (C_b + {block_offset}))",
    table="direct_wave.design",
)


@frozen
class Corrections:
    """C_HB, C_SB and Cs."""

    hogging: Quantity
    sagging: Quantity
    shear: Quantity


def moment_corrections(block_coefficient: Quantity | float, rules: DesignRules) -> tuple[Quantity, Quantity]:
    """C_HB and C_SB, which make the hogging moment less than the linear one and the sagging greater."""
    block = BLOCK_COEFFICIENT.derive(rules, C_b0=block_coefficient)
    return HOGGING_CORRECTION.derive(rules, C_b=block), SAGGING_CORRECTION.derive(rules, C_b=block)


def shear_correction(length: float, rules: DesignRules) -> float:
    """Cs, linear between the rows of Table 2.3.4."""
    return float(np.interp(length, *np.transpose(rules.shear_correction)))


def design_loads(
    formula: RuleWave,
    corrections: Corrections,
    moment: float,
    shear: float,
    *,
    shear_floor: bool,
    computed: tuple[Floats, Floats] | None = None,
) -> Envelope:
    """M·C·M_w and F·Cs·F_w. With `shear_floor`, the shear is never less than the formula's.

    `computed` has positions and the long-term shear at them, as a lower limit on the design shear.
    """
    floor, shear = formula.envelope, corrections.shear.value * shear
    envelope = Envelope(
        x=floor.x,
        moment_max=formula.moment_factor * corrections.hogging.value * moment,
        moment_min=-formula.moment_factor * corrections.sagging.value * moment,
        shear_max=np.maximum(formula.shear_factor_positive * shear, floor.shear_max * shear_floor),
        shear_min=np.minimum(-formula.shear_factor_negative * shear, floor.shear_min * shear_floor),
    )
    if computed is None:
        return envelope
    envelope = envelope.at(np.union1d(floor.x, np.clip(computed[0], floor.x[0], floor.x[-1])))
    least = np.interp(envelope.x, *computed, left=0.0, right=0.0)
    return evolve(
        envelope,
        shear_max=np.maximum(envelope.shear_max, least),
        shear_min=np.minimum(envelope.shear_min, -least),
    )

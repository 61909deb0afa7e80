"""The interaction formulae of Wan, Song, Qian, Yang and Li (2025), and the limits on their use."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullcheck import Floats, Formula, Steel
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas import KN_PER_M2
from hullcheck_formulas.s35.plate import plate_slenderness
from hullcheck_panel_ultimate._inputs import ExponentFit, Paik, Rules

_MOST_ITERATIONS = 60

# Table 1.
_COLUMN_SLENDERNESS = Formula("l / (pi * sqrt(I / A)) * sqrt(R_eH / E)")

# Equation 7, with the utilisation η put in: it gives 1.
CURVE = Formula("(sigma_x / (eta * sigma_ux)) ** a + (sigma_y / (eta * sigma_uy)) ** b")

# Equations 10 to 12, where `r` is p/p0.
_EXPONENT = Formula(
    "({column[0]} * r + {column[1]}) * lambda_c + ({plate[0]} * r + {plate[1]}) * beta"
    " + ({constant[0]} * r + {constant[1]})"
)
_REFIT_EXPONENT = Formula("exp({c[0]} + {c[1]} * lambda_c + {c[2]} * beta + {c[3]} * p)")

_PAIK_THAYAMBALLI = Formula(
    "1 / sqrt(max({constant} + {column} * lambda_c**2 + {plate} * beta**2"
    " + {product} * (lambda_c * beta)**2 + {column_squared} * lambda_c**4, lambda_c**4, 1))",
    table="panel_ultimate.paik",
)


class Equation(IntEnum):
    """Which curve a panel is checked against, and why."""

    NO_PRESSURE = 0
    TWO_LOADS_STRICTER = 1
    THREE_LOADS_STRICTER = 2
    REFIT = 3
    LINE_FOR_EXPONENT = 4
    LINE_FOR_RANGE = 5


class Interaction(NamedTuple):
    """The utilisation that is checked, and those it was chosen from.

    `exponents` are the paper's for the panel, whether or not they can be used. `deciding` are those of the
    curve that is checked. `three_loads` is not a number without pressure or positive exponents.
    """

    usage: Floats
    equation: NDArray[np.int_]
    exponents: tuple[Floats, Floats]
    deciding: tuple[Floats, Floats]
    two_loads: Floats
    three_loads: Floats


def slendernesses(panels: StiffenedPanels, steel: Steel) -> tuple[Floats, Floats]:
    """λ, with the full breadth of plate, and β (table 1)."""
    whole, strength = panels.properties(), panels.yield_stress
    column = _COLUMN_SLENDERNESS(
        l=panels.length, I=whole.inertia, A=whole.area, R_eH=strength, E=steel.youngs_modulus
    )
    plate = plate_slenderness(
        steel, thickness=panels.thickness, breadth=panels.breadth, yield_stress=strength
    )
    return column.value, plate.value


def usage(ratio_x: ArrayLike, ratio_y: ArrayLike, exponent_x: ArrayLike, exponent_y: ArrayLike) -> Floats:
    """1/γ, where (γ·ratio_x)^a + (γ·ratio_y)^b = 1 (equation 7). Tension counts as zero.

    It is not a number unless both exponents are positive.
    """
    x, y = np.maximum(ratio_x, 0.0), np.maximum(ratio_y, 0.0)
    a, b = (np.where(np.greater(exponent, 0), exponent, np.nan) for exponent in (exponent_x, exponent_y))
    larger = np.maximum(x, y)
    with np.errstate(all="ignore"):
        log_x, log_y = np.log(x / larger), np.log(y / larger)
        # The logarithm of the left side is convex in log γ, so Newton's method falls steadily to the root.
        log_scale = np.zeros(np.broadcast(x, y, a, b).shape)
        for _ in range(_MOST_ITERATIONS):
            term_x, term_y = np.exp(a * (log_scale + log_x)), np.exp(b * (log_scale + log_y))
            total = term_x + term_y
            step = np.log(total) * total / (a * term_x + b * term_y)
            log_scale = log_scale - step
            if not (np.abs(step) > 1e-10).any():
                break
        scaled = larger * np.exp(-log_scale)
    return np.where(((larger == 0) | np.isinf(larger)) & ~np.isnan(a + b), larger, scaled)


def fitted_exponent(fit: ExponentFit, column: Floats, plate: Floats, pressure_ratio: Floats) -> Floats:
    """One exponent of equation 9, from λ, β and p/p0 (equations 10 to 12)."""
    return _EXPONENT(fit, lambda_c=column, beta=plate, r=pressure_ratio).value


def within_fit(rules: Rules, column: Floats, plate: Floats, pressure: Floats) -> NDArray[np.bool_]:
    """Whether a panel lies among those that the formulae were fitted to."""
    (least_column, most_column), (least_plate, most_plate) = rules.column_range, rules.plate_range
    return (
        (least_column <= column)
        & (column <= most_column)
        & (least_plate <= plate)
        & (plate <= most_plate)
        & (np.abs(pressure) <= rules.greatest_pressure)
    )


def interact(
    rules: Rules, ratios: tuple[Floats, Floats], column: Floats, plate: Floats, pressure: Floats
) -> Interaction:
    """Check the ratios of stress to capacity against equation 8, equation 9 or the straight line.

    Equations 10 to 12 give negative exponents inside their own range, and elsewhere allow far more than
    equation 8. So equation 9 may only make the check stricter, and the straight line is used where it is
    invalid.
    """
    with_pressure = pressure != 0
    pressure_ratio = np.abs(pressure) / rules.reference_pressure
    a, b = (
        np.where(with_pressure, fitted_exponent(fit, column, plate, pressure_ratio), no_pressure)
        for fit, no_pressure in zip((rules.exponent_x, rules.exponent_y), rules.two_loads, strict=True)
    )
    two_loads = usage(*ratios, *rules.two_loads)
    three_loads = np.where(with_pressure, usage(*ratios, a, b), np.nan)
    equation = np.select(
        [
            ~within_fit(rules, column, plate, pressure),
            (a <= 0) | (b <= 0),
            ~with_pressure,
            three_loads > two_loads,
        ],
        [
            Equation.LINE_FOR_RANGE,
            Equation.LINE_FOR_EXPONENT,
            Equation.NO_PRESSURE,
            Equation.THREE_LOADS_STRICTER,
        ],
        Equation.TWO_LOADS_STRICTER,
    )
    choices = [equation >= Equation.LINE_FOR_EXPONENT, equation == Equation.THREE_LOADS_STRICTER]
    deciding = (
        np.select(choices, [rules.fallback[0], a], rules.two_loads[0]),
        np.select(choices, [rules.fallback[1], b], rules.two_loads[1]),
    )
    checked = np.select(choices, [usage(*ratios, *rules.fallback), three_loads], two_loads)
    return Interaction(checked, equation, (a, b), deciding, two_loads, three_loads)


def with_refit(
    paper: Interaction,
    rules: Rules,
    ratios: tuple[Floats, Floats],
    column: Floats,
    plate: Floats,
    pressure: Floats,
) -> Interaction:
    """Our own exponents apply within their range. Elsewhere the paper's apply, with their limits."""
    least, most = rules.refit.pressure_range
    within = within_fit(rules, column, plate, pressure) & (least <= pressure) & (pressure <= most)
    a, b = (
        _REFIT_EXPONENT({"c": fit}, lambda_c=column, beta=plate, p=pressure * KN_PER_M2).value
        for fit in (rules.refit.exponent_x, rules.refit.exponent_y)
    )
    a, b = np.where(within, [a, b], 1.0)
    return paper._replace(
        usage=np.where(within, usage(*ratios, a, b), paper.usage),
        equation=np.where(within, Equation.REFIT, paper.equation),
        deciding=(np.where(within, a, paper.deciding[0]), np.where(within, b, paper.deciding[1])),
    )


def paik_thayamballi(fit: Paik, column: Floats, plate: Floats) -> Floats:
    """σux over the yield stress by Paik and Thayamballi's fit to tests, below yield and Euler's stress."""
    return _PAIK_THAYAMBALLI(fit, lambda_c=column, beta=plate).value

"""The governing panels, with all that the report shows of each."""

from collections.abc import Iterator, Mapping

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Check, Floats, Formula, Quantity, Steel, Text
from hullcheck_panel_ultimate._assessment import Assessment
from hullcheck_panel_ultimate._capacities import MECHANISMS, Capacity
from hullcheck_panel_ultimate._formulas import CURVE, Equation, usage
from hullcheck_panel_ultimate._inputs import Rules
from hullcheck_panel_ultimate._strengthening import gains

_CURVE_POINTS = 91
_EQUAL_GAINS = 0.002
_CHECKED_CAPACITY = Formula("sigma_u * f_m * f_g", "N/mm²")


@frozen(eq=False)
class InteractionCurve:
    """The stresses at collapse. `checked` marks the curve that governs."""

    label: str
    stress_x: Floats
    stress_y: Floats
    checked: bool


@frozen(kw_only=True, eq=False)
class Finding:
    """One governing panel. `closure` puts its utilisation back into the governing equation, which gives 1."""

    label: str
    check: Check
    stiffener: str
    stress: tuple[float, float]
    pressure: float
    capacity: tuple[float, float]
    sources: tuple[str, str]
    curves: tuple[InteractionCurve, ...]
    closure: Quantity | None
    decision: str
    gains: tuple[float, float]
    advice: str


@frozen(eq=False)
class PanelUltimate:
    """The step's result: the governing panels, the worst first, and each mesh's utilisations by case and plate."""

    findings: tuple[Finding, ...]
    plate_utilisations: Mapping[str, Floats]


def pressure_failure_reason(found: Assessment, row: int) -> str:
    if found.pressure_usage[row] <= 1:
        return Text("It fails under its pressure alone, according to the source of its capacities.")
    return Text(
        "It fails under its pressure alone: {pressure:.0f} kN/m² against {limit:.0f} kN/m² for {mechanism}.",
        pressure=abs(float(found.panels.pressure[row])),
        limit=float(found.limit.pressure[row]),
        mechanism=MECHANISMS[found.limit.mechanism[row]],
    )


def decision(found: Assessment, row: int, rules: Rules) -> str:
    """Which equation governs, and why."""
    if found.fails_under_pressure[row]:
        return pressure_failure_reason(found, row)
    if found.rule_decides(row):
        return Text(
            "The utilisation by UR S35 governs, because the paper's formulae give less: {usage:.3f}.",
            usage=float(found.interaction.usage[row]),
        )
    return curve_decision(found, row, rules)


def curve_decision(found: Assessment, row: int, rules: Rules) -> str:
    """Which of the paper's curves is checked, and why."""
    a, b = (float(exponent[row]) for exponent in found.interaction.exponents)
    match Equation(found.interaction.equation[row]):
        case Equation.NO_PRESSURE:
            return Text("Equation 8 governs, because there is no pressure.")
        case Equation.TWO_LOADS_STRICTER:
            return Text(
                "Equation 8 governs, because equation 9 is not stricter: its utilisation is {usage:.3f}.",
                usage=float(found.interaction.three_loads[row]),
            )
        case Equation.THREE_LOADS_STRICTER:
            return Text(
                "Equation 9 governs, because it is stricter than equation 8, whose utilisation is "
                "{usage:.3f}.",
                usage=float(found.interaction.two_loads[row]),
            )
        case Equation.REFIT:
            return Text(
                "hullcheck's own fit governs, as set by `panel_ultimate.exponents`. It is not from the paper."
            )
        case Equation.LINE_FOR_EXPONENT:
            return Text(
                "The straight line governs, because equations 10 to 12 give an exponent that is not "
                "positive: a = {a:.3f}, b = {b:.3f}.",
                a=a,
                b=b,
            )
        case Equation.LINE_FOR_RANGE:
            return Text("The straight line governs, because {why}.", why=_range_reason(found, row, rules))


def _range_reason(found: Assessment, row: int, rules: Rules) -> str:
    ranges = (("λ", found.column[row], rules.column_range), ("β", found.plate[row], rules.plate_range))
    for symbol, value, (least, most) in ranges:
        if not least <= value <= most:
            return Text(
                "{symbol} = {value:.3f} is outside the fitted range of {least:.2f} to {most:.2f}",
                symbol=symbol,
                value=float(value),
                least=least,
                most=most,
            )
    return Text("the pressure is above the fitted {most:g} kN/m²", most=rules.greatest_pressure)


def advice(stiffener: float, plate: float) -> str:
    """Whether a larger stiffener or a thicker plate gains more for its weight."""
    if not np.isfinite(stiffener + plate):
        return ""
    if abs(stiffener - plate) < _EQUAL_GAINS:
        return Text("Either")
    return Text("A larger stiffener") if stiffener > plate else Text("A thicker plate")


def _curves(found: Assessment, row: int, rules: Rules) -> Iterator[InteractionCurve]:
    equation = found.interaction.equation[row]
    on_line, on_nine = equation >= Equation.LINE_FOR_EXPONENT, equation == Equation.THREE_LOADS_STRICTER
    candidates = [
        (Text("Equation 6"), rules.plate_rule, False),
        (Text("Equation 8"), rules.two_loads, equation <= Equation.TWO_LOADS_STRICTER),
    ]
    if np.isfinite(found.interaction.three_loads[row]):
        a, b = found.interaction.exponents
        candidates.append((Text("Equation 9"), (a[row], b[row]), on_nine))
    if equation == Equation.REFIT:
        a, b = found.interaction.deciding
        candidates.append((Text("hullcheck refit"), (a[row], b[row]), True))
    if on_line:
        candidates.append((Text("Straight line"), rules.fallback, True))
    angle = np.linspace(0, np.pi / 2, _CURVE_POINTS)
    x, y = np.sin(angle[::-1]), np.sin(angle)
    for label, exponents, checked in candidates:
        scale = 1 / usage(x, y, *exponents)
        along, across = found.capacity_x.checked[row], found.capacity_y.checked[row]
        yield InteractionCurve(
            label, along * scale * x, across * scale * y, bool(checked & ~found.rule_decides(row))
        )


def _checked_capacity(found: Assessment, capacity: Capacity, row: int) -> Quantity:
    strength = Quantity(capacity.with_pressure[row], "N/mm²", found.sources[capacity.source[row]])
    if capacity.checked[row] == strength.value:
        return strength
    return _CHECKED_CAPACITY.derive(
        sigma_u=strength,
        f_m=Quantity(capacity.model_factor[row], "", Text("the model factor")),
        f_g=Quantity(capacity.gradient_factor[row], "", Text("the gain from the gradient of the stress")),
    )


def _closure(found: Assessment, row: int) -> Quantity:
    net, curve = Text("on net scantlings"), Text("the governing equation")
    along, across = found.capacity_x, found.capacity_y
    return CURVE.derive(
        sigma_x=Quantity(max(found.stress_x[row], 0), "N/mm²", net),
        sigma_y=Quantity(max(found.stress_y[row], 0), "N/mm²", net),
        sigma_ux=_checked_capacity(found, along, row),
        sigma_uy=_checked_capacity(found, across, row),
        a=Quantity(found.interaction.deciding[0][row], "", curve),
        b=Quantity(found.interaction.deciding[1][row], "", curve),
        eta=Quantity(found.usage[row], "", Text("the root η of the governing equation")),
    )


def findings(
    found: Assessment, rows: NDArray[np.intp], checks: list[Check], rules: Rules, steel: Steel
) -> Iterator[Finding]:
    """`checks` has the recorded check of each row."""
    for row, check, by_stiffener, by_plate in zip(
        rows, checks, *gains(found, rows, rules, steel), strict=True
    ):
        has_curve = np.isfinite(found.usage[row])
        on_curve = has_curve and found.usage[row] > 0 and not found.rule_decides(row)
        yield Finding(
            label=check.subject or "",
            check=check,
            stiffener=str(found.loaded.stiffener[row]),
            stress=(float(found.stress_x[row]), float(found.stress_y[row])),
            pressure=float(found.panels.pressure[row]),
            capacity=(float(found.capacity_x.checked[row]), float(found.capacity_y.checked[row])),
            sources=(
                found.sources[found.capacity_x.source[row]],
                found.sources[found.capacity_y.source[row]],
            ),
            curves=tuple(_curves(found, row, rules)) if has_curve else (),
            closure=_closure(found, row) if on_curve else None,
            decision="" if np.isnan(found.usage[row]) else decision(found, row, rules),
            gains=(float(by_stiffener), float(by_plate)),
            advice=advice(by_stiffener, by_plate),
        )

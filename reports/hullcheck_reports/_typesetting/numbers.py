"""Formats the report's numbers. A failure is never rounded to a pass."""

import math
from collections.abc import Iterable
from numbers import Integral

FIGURES = 4
NOTHING = "–"

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-4, 1e12
_MILLION = 1e6
_ROUND_OFF = 1e-10
"""A number this small, relative to the largest of its column, is rounding error."""


def number(value: float | None, decimals: int | None = None, figures: int = FIGURES) -> str:
    """`value` with `decimals` places, or else to `figures` significant figures. Millions get five at most."""
    if value is None or math.isnan(value):
        return NOTHING
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if decimals is None and isinstance(value, Integral):
        return str(value).replace("-", "−")
    if decimals is None:
        if value and not _SMALLEST_PLAIN <= abs(value) < _LARGEST_PLAIN:
            mantissa, exponent = f"{value:.{figures - 1}e}".split("e")
            return f"{number(float(mantissa), figures=figures)}×10{raised(int(exponent))}"
        decimals = _places(value, figures)
    elif abs(value) >= _MILLION:
        decimals = min(decimals, _places(value, FIGURES + 1))
    text = f"{round(float(value), decimals) + 0.0:,.{max(decimals, 0)}f}"
    grouped = len(text.lstrip("-").partition(".")[0]) > len("9,999")
    return text.replace(",", "\u00a0" if grouped else "").replace("-", "−")


def column(values: Iterable[float], decimals: int | None = None) -> list[str]:
    """The numbers of one column. Those of similar size get the same decimals, so that their points line up."""
    listed = list(values)
    sizes = [abs(value) for value in listed if math.isfinite(value)]
    if decimals is None and not all(isinstance(value, Integral) for value in listed):
        noise = _ROUND_OFF * max(sizes, default=0)
        listed = [0.0 if abs(value) < noise else float(value) for value in listed]
        sizes = [float(size) for size in sizes if size > noise]
        if sizes and max(sizes) <= 100 * min(sizes) and _SMALLEST_PLAIN <= min(sizes) < _LARGEST_PLAIN:
            enough = max(_places(size, FIGURES) for size in sizes)
            finest = FIGURES - 1 - math.floor(math.log10(min(sizes)))
            decimals = min(enough, finest, FIGURES - math.floor(math.log10(max(sizes))))
    return [number(value, decimals) for value in listed]


def utilisation(value: float | None) -> str:
    """Three decimals. A value above 1 is never printed as 1.000."""
    if value is not None and value >= 1000:
        return number(value)
    return number(max(value, 1.001) if value is not None and value > 1 else value, 3)


def with_unit(text: str, unit: str) -> str:
    return f"{text}{'' if unit in ('', '°', '%') else ' '}{unit}"


def raised(exponent: int) -> str:
    return str(exponent).translate(_SUPERSCRIPTS)


def _places(value: float, figures: int) -> int:
    """The decimals for `figures` significant figures. Fewer, if the number is exact with fewer."""
    if not value:
        return 0
    places = figures - 1 - math.floor(math.log10(abs(value)))
    exact = (fewer for fewer in range(places) if math.isclose(round(value, fewer), value, rel_tol=1e-9))
    return next(exact, places)

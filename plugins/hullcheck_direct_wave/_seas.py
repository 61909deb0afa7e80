"""The sea: how often each sea state occurs, and its spectrum (GD05 2.3.2(2))."""

from functools import cached_property
from typing import Literal

import attrs
import numpy as np
from numpy.typing import NDArray

from hullcheck import key
from hullcheck_direct_wave._hydro.arrays import Floats, cubic_weights

Period = Literal["Tz", "T01", "T0m1", "Tp"]

MAIN_HEADINGS = np.arange(0.0, 360.0, 15.0)
_DIRECTIONS = np.arange(0.0, 360.0, 5.0)
_FREQUENCIES = np.geomspace(0.03, 30, 1400)
_FREQUENCY_TIMES_PERIOD = np.geomspace(1, 3000, 4000)


@attrs.frozen
class Scatter:
    """The share of the time [height, period] spent in each sea state; the shares sum to 1."""

    heights: Floats
    periods: Floats
    shares: Floats
    period: Period
    """Which period the columns give."""


@attrs.frozen(kw_only=True)
class Spectrum:
    """scale·H²·T⁻⁴·ω⁻⁵·exp(−decay/(Tω)⁴), with JONSWAP's peak where that is enhanced, spread as cosⁿθ."""

    scale: float = key("The factor before H².", above=0)
    decay: float = key("The factor in the exponent.", above=0)
    spreading: float = key("The power n of the cosine.", at_least=0, at_most=100)
    peak_enhancement: float = key("JONSWAP's γ; 1 for the P-M spectrum.", at_least=1, at_most=10)
    peak_widths: tuple[float, float] = key("JONSWAP's σ below and above the peak.", above=0)

    def density(self, frequencies: Floats, periods: Floats, period: Period) -> Floats:
        """S/H², [period, frequency]. Enhancing the peak changes neither the energy nor the named period."""
        u = _FREQUENCY_TIMES_PERIOD
        energy = np.trapezoid(self._plain(u), u) / np.trapezoid(self._shape(u), u)
        reference = periods[:, None] / self._period_ratio(period)
        return energy * reference * self._shape(frequencies * reference)

    def spread(self, angles: Floats) -> Floats:
        """Shares of the energy at evenly spaced angles (degrees, last axis) from the main direction."""
        cosine = np.cos(np.radians(angles))
        energy = np.where(cosine > 1e-9, np.abs(cosine) ** self.spreading, 0)
        return energy / energy.sum(axis=-1, keepdims=True)

    @property
    def _peak(self) -> float:
        return (0.8 * self.decay) ** 0.25

    def _plain(self, u: Floats) -> Floats:
        return self.scale / u**5 * np.exp(-self.decay / u**4)

    def _shape(self, u: Floats) -> Floats:
        width = np.where(u < self._peak, *self.peak_widths)
        return self._plain(u) * self.peak_enhancement ** np.exp(-(((u / self._peak - 1) / width) ** 2) / 2)

    def _period_ratio(self, period: Period) -> float:
        """The named period of the spectrum whose T is 1."""
        u = _FREQUENCY_TIMES_PERIOD
        m = {order: np.trapezoid(u**order * self._shape(u), u) for order in (-1, 0, 1, 2)}
        inverse_frequency = {
            "Tz": np.sqrt(m[0] / m[2]),
            "T01": m[0] / m[1],
            "T0m1": m[-1] / m[0],
            "Tp": 1 / self._peak,
        }
        return float(2 * np.pi * inverse_frequency[period])


@attrs.frozen(slots=False)
class Climate:
    """The seas that the ship meets in its life, equally often from every direction."""

    scatter: Scatter
    spectrum: Spectrum

    def variances(
        self, frequencies: Floats, headings: Floats, amplitudes: Floats, *, hold: bool = True
    ) -> Floats:
        """m₀/H² [period, main heading, ...] of responses with amplitudes [frequency, heading, ...].

        Beyond the frequencies the end amplitudes are used. If `hold` is false, the response is zero there.
        Headings that all lie on one side are mirrored.
        """
        energy = self._energy if hold else self._energy * _within(frequencies)
        by_period = np.tensordot(energy @ cubic_weights(frequencies, _FREQUENCIES), amplitudes**2, 1)
        spread = self.spectrum.spread(_DIRECTIONS - MAIN_HEADINGS[:, None]) @ _heading_interpolation(headings)
        return np.maximum(np.einsum("mh,ph...->pm...", spread, by_period, optimize=True), 0)

    def energy_between(self, low: float, high: float) -> float:
        """The share of all the seas' wave energy that lies between two frequencies."""
        return float(np.diff(np.interp([low, high], _FREQUENCIES, self._cumulative_energy))[0])

    def energetic_band(self, share: float) -> tuple[float, float]:
        """The range of frequencies with this fraction of the energy, and equal parts outside it on each side."""
        low, high = np.interp([(1 - share) / 2, (1 + share) / 2], self._cumulative_energy, _FREQUENCIES)
        return float(low), float(high)

    @cached_property
    def _energy(self) -> Floats:
        density = self.spectrum.density(_FREQUENCIES, self.scatter.periods, self.scatter.period)
        return density * np.gradient(_FREQUENCIES)

    @cached_property
    def _cumulative_energy(self) -> Floats:
        energy = np.cumsum(self.scatter.heights**2 @ self.scatter.shares @ self._energy)
        return energy / energy[-1]


def whole_circle(headings: Floats) -> tuple[Floats, NDArray[np.intp]]:
    """Ascending angles in [0°, 360°), and the index of the heading that represents each."""
    sines = np.sin(np.radians(headings)).round(9)
    angles = np.append(headings, -headings) if sines.min() * sines.max() >= 0 else headings
    angles, index = np.unique(angles % 360, return_index=True)
    return angles, index % len(headings)


def _heading_interpolation(headings: Floats) -> Floats:
    """Matrix [direction, heading] of periodic interpolation."""
    angles, index = whole_circle(headings)
    weights = cubic_weights(np.concatenate([angles - 360, angles, angles + 360]), _DIRECTIONS)
    return weights @ np.eye(len(headings))[np.tile(index, 3)]


def _within(frequencies: Floats) -> Floats:
    return ((frequencies[0] <= _FREQUENCIES) & (frequencies[-1] >= _FREQUENCIES)).astype(float)

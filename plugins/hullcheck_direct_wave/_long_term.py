"""Long-term prediction: Rayleigh peaks in every sea state and heading (GD05 2.3.2(2)②).

Each sea state and heading is weighted by its fraction of the time.
"""

import attrs
import numpy as np

from hullcheck_direct_wave._hydro.arrays import Floats
from hullcheck_direct_wave._seas import Scatter

_NEGLIGIBLE = -25.0  # the logarithm of a term, in a sum that is 1
_RESPONSES_AT_ONCE = 16  # responses; keeps the working arrays in the processor's cache


@attrs.frozen
class Distribution:
    """The peaks of one response over the ship's life."""

    scatter: Scatter
    variances: Floats
    """m₀/H², [period, main heading]."""

    def exceedance(self, levels: Floats) -> Floats:
        """The probability that a peak exceeds each level."""
        height, period = np.nonzero(self.scatter.shares)
        m0 = self.scatter.heights[height, None] ** 2 * np.maximum(self.variances[period], 1e-100)
        shares = np.repeat(self.scatter.shares[height, period] / m0.shape[-1], m0.shape[-1])
        # The exponential is slow where it underflows.
        return np.exp(np.maximum(np.outer(np.square(levels), -0.5 / m0), -300)) @ shares

    def contributions(self, level: float) -> Floats:
        """The share [height, period, main heading] of the peaks above this level."""
        terms = self._terms(level)
        return terms / terms.sum()

    def _terms(self, level: float) -> Floats:
        m0 = self.scatter.heights[:, None, None] ** 2 * np.maximum(self.variances, 1e-100)
        return self.scatter.shares[..., None] / m0.shape[-1] * np.exp(-(level**2) / (2 * m0))


def long_term(scatter: Scatter, variances: Floats, probability: float) -> Floats:
    """The level that peaks exceed with this probability, for variances [period, main heading, ...]."""
    height, period = np.nonzero(scatter.shares)
    log_odds = np.log(scatter.shares[height, period] / variances.shape[1] / probability)[:, None]
    responses = np.moveaxis(variances.reshape(*variances.shape[:2], -1), -1, 0)
    scale = responses.max(axis=(1, 2))
    relative = np.maximum(responses / np.where(scale > 0, scale, 1)[:, None, None], 1e-12)
    squares = [
        _level_squared(2 * scatter.heights[height, None] ** 2 * block[:, period], log_odds)
        for block in np.split(relative, range(_RESPONSES_AT_ONCE, len(relative), _RESPONSES_AT_ONCE))
    ]
    return np.sqrt(np.concatenate(squares) * scale).reshape(variances.shape[2:])


def _level_squared(twice_m0: Floats, log_odds: Floats) -> Floats:
    """The u at which Σ exp(log_odds − u/2m₀) is 1, for each response on the first axis.

    The sum's logarithm is convex in u, so Newton's method climbs to the root from the level that the
    largest term alone would give.
    """
    greatest = twice_m0.max(axis=2)
    square = np.maximum((greatest * log_odds[:, 0]).max(axis=1), 0)
    # Every term falls as u climbs, so a sea state that is negligible at the start can be left out.
    counted = (log_odds[:, 0] - square[:, None] / greatest).max(axis=0) > _NEGLIGIBLE
    rate, log_odds = np.divide(1, twice_m0[:, counted], order="C"), log_odds[counted]
    terms = np.empty(rate.shape)
    for _ in range(100):
        np.subtract(log_odds, np.multiply(square[:, None, None], rate, out=terms), out=terms)
        np.exp(np.maximum(terms, -100, out=terms), out=terms)
        total = terms.sum(axis=(1, 2))
        step = total * np.log(total) / np.einsum("rsh,rsh->r", terms, rate)
        square = square + step
        if not (np.abs(np.log(total)) > 1e-4).any():
            break
    return square

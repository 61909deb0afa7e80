"""Least-squares fits of the exponents of equation 7."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import least_squares

from hullcheck import Floats

_HALVINGS = 60
_WIDEST_LOG_SCALE = 50.0


def usages(ratios: Floats, exponents: Floats) -> Floats:
    """The utilisation of each point against its own curve. Both arguments have a row for x and one for y."""
    high = -np.log(ratios.max(axis=0))
    low = high - _WIDEST_LOG_SCALE
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        inside = np.sum((np.exp(middle) * ratios) ** exponents, axis=0) < 1
        low, high = np.where(inside, middle, low), np.where(inside, high, middle)
    return np.exp(-low)


def fit_exponents(ratios: Floats, terms: Floats) -> Floats:
    """The coefficients for which the exponents exp(coefficients @ terms) bring the utilisations nearest to 1.

    `terms` has a row for each regressor; a row of ones alone fits one pair to all the points. The residual is
    not x^a + y^b − 1, since any points satisfy that as a grows and b vanishes.
    """

    def residuals(coefficients: Floats) -> Floats:
        return usages(ratios, np.exp(coefficients.reshape(2, -1) @ terms)) - 1

    with np.errstate(over="ignore"):
        return least_squares(residuals, np.zeros(2 * len(terms))).x.reshape(2, -1)


def left_out_usages(ratios: Floats, terms: Floats, groups: ArrayLike) -> Floats:
    """Each group's utilisations by a fit to the other groups.

    This shows the error on a panel that was not fitted.
    """
    result = np.empty(ratios.shape[1])
    for group in np.unique(groups):
        own = np.asarray(groups) == group
        coefficients = fit_exponents(ratios[:, ~own], terms[:, ~own])
        result[own] = usages(ratios[:, own], np.exp(coefficients @ terms[:, own]))
    return result

"""The moment against the curvature, by the incremental method (Annex 3, 2.1 and 2.2.1)."""

import math

import numpy as np
from attrs import frozen

from hullcheck import Floats
from hullcheck_girder_ultimate._curves import (
    TENSION,
    ShorteningCurves,
    mean_yield_stresses,
    shortening_curves,
)
from hullcheck_girder_ultimate._elements import Elements, Indices
from hullcheck_girder_ultimate._inputs import Rules

SENSES = {"hog": 1, "sag": -1}

_STEPS_AT_ONCE = 50
_ITERATIONS = 60
_FORCE_TOLERANCE = 1e-6
"""The tolerance on the axial force, as a fraction of the force that yields the whole section."""
_LEAST_RISE = 5e-4
"""A moment that rises by less than this fraction in one block of steps has reached its peak."""


@frozen(kw_only=True, eq=False)
class Bending:
    """Bending in hogging or in sagging.

    `curvature` (1/m) and `moment` (kN·m) are absolute values, starting from zero. `axis` is a height.

    `failure` has the curvature at which each element reaches its first peak of stress, or infinity. `mode` is
    how it fails then, as an index into `MODES`. `peak` is the step of the ultimate moment.
    """

    curvature: Floats
    moment: Floats
    axis: Floats
    failure: Floats
    mode: Indices
    peak: int


@frozen(kw_only=True, eq=False)
class Collapse:
    """A section's elements, with its bending in the senses "hog" and "sag". The moments are in kN·m."""

    elements: Elements
    curves: ShorteningCurves
    yield_moment: float
    plastic_moment: float
    senses: dict[str, Bending]


@frozen(kw_only=True, eq=False)
class _Fibres:
    """Elements with one curve and one height, taken together. `force` yields each, in kN."""

    curves: ShorteningCurves
    curve: Indices
    height: Floats
    force: Floats
    yield_strain: Floats
    of_element: Indices

    def strains(self, curvature: Floats, axis: Floats) -> Floats:
        """Relative strains, shortening positive: a row for each curvature, which is positive in hogging."""
        return (axis[:, None] - self.height) * (curvature[:, None] / self.yield_strain)


def collapse(elements: Elements, rules: Rules, modulus: float) -> Collapse:
    """Bend the section in both senses. `modulus` is Young's, in N/mm²."""
    height, area, stress = elements.centre[:, 1], elements.area, mean_yield_stresses(elements)
    axis = float(area @ height / area.sum())
    first_yield = 1 / float(np.max(np.abs(height - axis) * modulus / stress))
    most = max(rules.greatest_curvature, rules.final_curvature) + _STEPS_AT_ONCE * rules.increment
    curves = shortening_curves(
        elements, most * first_yield * np.ptp(height) * modulus / stress.min(), rules, modulus
    )
    keys, which = np.unique(curves.of_element + 1j * height.round(6), return_inverse=True)
    curve = keys.real.astype(np.intp)
    fibres = _Fibres(
        curves=curves,
        curve=curve,
        height=keys.imag.copy(),
        force=np.bincount(which, 1000 * area * stress).astype(float),
        yield_strain=curves.yield_stress[curve] / modulus,
        of_element=which,
    )
    return Collapse(
        elements=elements,
        curves=curves,
        yield_moment=1000 * modulus * first_yield * float(area @ (height - axis) ** 2),
        plastic_moment=_plastic_moment(fibres),
        senses={name: _bend(fibres, sense, axis, first_yield, rules) for name, sense in SENSES.items()},
    )


def _plastic_moment(fibres: _Fibres) -> float:
    order = np.argsort(fibres.height)
    axis = fibres.height[order[np.searchsorted(np.cumsum(fibres.force[order]), fibres.force.sum() / 2)]]
    return float(fibres.force @ np.abs(fibres.height - axis))


def _bend(fibres: _Fibres, sense: int, axis: float, first_yield: float, rules: Rules) -> Bending:
    """The curves do not depend on the load history.

    So a block of steps is solved at once, starting from the last axis.
    """
    step = rules.increment * first_yield
    least, most = (
        math.ceil(each / rules.increment) for each in (rules.final_curvature, rules.greatest_curvature)
    )
    moments, axes = np.zeros(1), np.array([axis])
    failure, stretched = np.full(fibres.curve.size, np.inf), np.zeros(fibres.curve.size, bool)
    peak_strain, every = fibres.curves.strains[fibres.curves.peak[fibres.curve]], np.arange(fibres.curve.size)
    while moments.size <= least or (moments.size <= most and _still_rises(moments)):
        curvature = step * (moments.size + np.arange(_STEPS_AT_ONCE))
        found, moment = _balance(fibres, sense * curvature, axes[-1])
        moments, axes = np.r_[moments, sense * moment], np.r_[axes, found]
        strains = fibres.strains(sense * curvature, found)
        failed = (strains >= peak_strain) | (strains <= -1)
        first, new = failed.argmax(axis=0), failed.any(axis=0) & np.isinf(failure)
        failure[new], stretched[new] = curvature[first[new]], strains[first, every][new] < 0
    return Bending(
        curvature=step * np.arange(moments.size, dtype=np.float64),
        moment=moments,
        axis=axes,
        peak=peak_of(moments, rules.final_drop),
        failure=failure[fibres.of_element],
        mode=np.where(stretched, TENSION, fibres.curves.mode[fibres.curve])[fibres.of_element],
    )


def peak_of(moments: Floats, drop: float) -> int:
    """The step of the greatest moment before it first falls by the fraction `drop` (2.2.1, step 7).

    If an earlier step has a moment of NaN, that step is returned, so that the check cannot pass.
    """
    fallen = np.flatnonzero(moments < (1 - drop) * np.maximum.accumulate(moments))
    return int(moments[: fallen.min(initial=moments.size)].argmax())


def _still_rises(moments: Floats) -> bool:
    return bool(moments[-1] > (1 + _LEAST_RISE) * moments[:-_STEPS_AT_ONCE].max())


def _balance(fibres: _Fibres, curvature: Floats, start: float) -> tuple[Floats, Floats]:
    """For each curvature, the neutral axis that leaves no axial force, and the moment about it.

    Secant steps are kept within a bracket. Where they do not converge, the moment is not a number.
    """
    count, sense = curvature.size, np.sign(curvature[0])
    axis, moment, rows = np.full(count, start), np.full(count, np.nan), np.arange(count)
    low, high = np.full(count, fibres.height.min()), np.full(count, fibres.height.max())
    slope = np.abs(curvature) * (fibres.force / fibres.yield_strain).sum()
    before = None
    for iteration in range(_ITERATIONS):
        here = axis[rows]
        stress = fibres.curves.relative_stress(fibres.curve, fibres.strains(curvature[rows], here))
        force = np.einsum("ij,j->i", stress, fibres.force)
        moment[rows] = force * here - np.einsum("ij,j->i", stress, fibres.force * fibres.height)
        # With this sign, the force rises with the axis.
        excess = sense * force
        low, high = np.where(excess < 0, here, low), np.where(excess > 0, here, high)
        with np.errstate(all="ignore"):
            if before is not None:
                secant = (excess - before[1]) / (here - before[0])
                slope = np.where(secant > 0, secant, slope / 2)
            trial = here - excess / slope
        trusted = (trial > low) & (trial < high) & (iteration < 8 or iteration % 2 == 0)
        open_ = np.abs(excess) > _FORCE_TOLERANCE * fibres.force.sum()
        rows, low, high, slope = rows[open_], low[open_], high[open_], slope[open_]
        if not rows.size:
            break
        before = here[open_], excess[open_]
        axis[rows] = np.where(trusted[open_], trial[open_], (low + high) / 2)
    moment[rows] = np.nan
    return axis, moment

"""Bending moments of the model as a beam (GD05 4.3). Hogging is positive, and loads are positive upwards."""

import numpy as np
from numpy.typing import ArrayLike

from hullcheck import Floats
from hullcheck.loads import Envelope


def line_load(bottom_pressure: float, breadth: float, weight: ArrayLike, length: ArrayLike) -> Floats:
    """Q of a hold, in kN/m: the sea load on the bottom minus the weight in its tanks (GD05 4.3.5)."""
    return bottom_pressure * breadth - np.divide(weight, length)


def beam_moment(loads: Floats, lengths: Floats, x: ArrayLike) -> Floats:
    """The moment at `x` from the aft end of a simply supported beam with a uniform load on each stretch."""
    ends = np.cumsum(lengths)
    at = np.asarray(x, float)[..., None]
    loaded = np.clip(at - (ends - lengths), 0, lengths)
    aft_of_x = (loads * loaded * (at - (ends - lengths) - loaded / 2)).sum(axis=-1)
    reaction = (loads * lengths) @ (ends[-1] - ends + lengths / 2) / ends[-1]
    return reaction * at[..., 0] - aft_of_x


def greatest_beam_moment(loads: Floats, lengths: Floats) -> float:
    """M_r by the beam method: the greatest moment within the model, with its sign (GD05 4.3.5 (2))."""
    moments = beam_moment(loads, lengths, np.linspace(0, lengths.sum(), 2001))
    return float(moments[np.abs(moments).argmax()])


def extreme_moment(envelope: Envelope, ends: tuple[float, float], sense: int) -> float:
    """The most hogging (`sense` 1) or most sagging (−1) moment between two places. It is never relieving."""
    within = envelope.at(np.concatenate([ends, envelope.x[(envelope.x > ends[0]) & (envelope.x < ends[1])]]))
    bound = within.moment_max if sense > 0 else within.moment_min
    return sense * float(np.max(sense * bound, initial=0.0)) + 0.0


def static_moment(nodes: Floats, forces: Floats, aft: Floats, fore: Floats, x: float) -> Floats:
    """The moment at `x` under (cases, nodes, 3) forces, on supports at the points `aft` and `fore`."""
    arms = nodes - [x, 0, aft[2]]
    turning = arms[:, 2] * forces[..., 0] - arms[:, 0] * forces[..., 2]
    about_fore = turning.sum(axis=1) + (fore[0] - x) * forces[..., 2].sum(axis=1)
    aft_reaction = -about_fore / (fore[0] - aft[0])
    return -(turning[:, arms[:, 0] < 0].sum(axis=1) + (x - aft[0]) * aft_reaction)

"""The lightest design that the model expects to pass: a linear programme, and then whole steps from its result."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import coo_array, hstack, identity, vstack

from hullcheck._model.units import Floats
from hullcheck.sizing._prediction import Prediction
from hullcheck.sizing._trial import Design

_PENALTY = 30.0
"""A utilisation that is 1% too high costs as much as this many per cent of the mass."""
_GAIN = 1e-9


def lightest(prediction: Prediction, windows: Sequence[range], bounds: Floats) -> Design:
    """Each variable takes a size in its window. Each row is to stay within its bound, or else as near as it can.

    A column is one step of one variable, from a size to the next.
    """
    lowest, masses = tuple(window.start for window in windows), [each.masses for each in prediction.variables]
    sizes = [slice(each.start, each.stop) for each in windows]
    first = np.cumsum([0, *(len(window) - 1 for window in windows)])
    steps = np.hstack([np.diff(prediction.effects(index, window)) for index, window in enumerate(windows)])
    excess = prediction.at(lowest) - bounds
    binding = excess + steps.clip(min=0).sum(axis=1) > 0
    if not (binding.any() and first[-1]):
        return lowest
    total = sum(mass[start] for mass, start in zip(masses, lowest, strict=True))
    costs = np.concatenate([np.diff(mass[own]) for mass, own in zip(masses, sizes, strict=True)]) / total
    steps, excess = steps[binding], excess[binding]
    taken = _improved(_relaxed(costs, steps, excess, first), costs, steps, excess, first)
    return tuple(np.add(lowest, taken).tolist())


def _relaxed(costs: Floats, steps: Floats, excess: Floats, first: np.ndarray) -> np.ndarray:
    """How many steps each variable takes if parts of a step are allowed, rounded up."""
    later = np.setdiff1d(np.arange(len(costs)), first)
    each = np.arange(len(later))
    in_order = coo_array(
        (np.repeat([1.0, -1.0], len(later)), (np.r_[each, each], np.r_[later, later - 1])),
        (len(later), len(costs) + len(excess)),
    )
    result = linprog(
        np.r_[costs, np.full(len(excess), _PENALTY)],
        vstack([hstack([coo_array(steps), -identity(len(excess))]), in_order]),
        np.r_[-excess, np.zeros(len(later))],
        bounds=[(0, 1)] * len(costs) + [(0, None)] * len(excess),
    )
    shares = np.ones(len(costs)) if result.x is None else result.x[: len(costs)]
    return np.ceil(np.diff(np.r_[0, np.cumsum(shares)][first]) - 1e-6).astype(int)


def _improved(
    taken: np.ndarray, costs: Floats, steps: Floats, excess: Floats, first: np.ndarray
) -> np.ndarray:
    """Moves one variable by a step, or else one up and one down, for as long as that gains anything."""
    columns = np.vstack([costs, steps]).T
    owner = np.repeat(np.arange(len(taken)), np.diff(first))
    state = np.r_[0, excess] + columns[np.arange(len(costs)) - first[owner] < taken[owner]].sum(axis=0)

    def merit(states: Floats) -> Floats:
        return states[..., 0] + _PENALTY * states[..., 1:].clip(min=0).sum(axis=-1)

    while True:
        up, down = np.flatnonzero(taken < np.diff(first)), np.flatnonzero(taken > 0)
        ups, downs = columns[first[up] + taken[up]], -columns[first[down] + taken[down] - 1]
        moves = np.vstack([ups, downs])
        gains = merit(state) - merit(state + moves)
        if gains.max() > _GAIN:
            best = int(gains.argmax())
            taken[np.r_[up, down][best]] += 1 if best < len(up) else -1
            state += moves[best]
            continue
        near = np.r_[True, state[1:] + 2 * moves[:, 1:].max(axis=0) > 0]
        pairs = merit(state[near]) - merit(state[near] + ups[:, None, near] + downs[None, :, near])
        pairs[up[:, None] == down] = 0
        if not pairs.size or pairs.max() <= _GAIN:
            return taken
        one, other = np.unravel_index(pairs.argmax(), pairs.shape)
        taken[up[one]] += 1
        taken[down[other]] -= 1
        state += ups[one] + downs[other]

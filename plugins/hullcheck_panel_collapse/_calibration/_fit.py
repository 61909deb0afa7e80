"""The least-squares fit of one direction's model factor."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize_scalar

from hullcheck import Floats

_LEAST_RUNS_TO_A_TERM = 3


def _regression(terms: Floats, target: Floats) -> tuple[Floats, Floats] | None:
    """The coefficients, and each run's error in a fit that leaves it out. `terms` has a row for each term."""
    if len(target) < _LEAST_RUNS_TO_A_TERM * len(terms) or np.linalg.matrix_rank(terms) < len(terms):
        return None
    inverse = np.linalg.pinv(terms.T)
    coefficients, leverage = inverse @ target, np.sum(terms * inverse, axis=0)
    return coefficients, (target - coefficients @ terms) / (1 - leverage)


def fit_factor(table: Mapping[str, Any], share: Floats, rows: NDArray[np.bool_]) -> dict[str, float] | None:
    """A table of `panel_ultimate.model_factors`, or None where the `rows` are too few for one.

    `table` is that of `panel_ultimate`, and `share` the collapse stress over the reference mode. The runs
    without pressure are fitted first, and then what pressure takes from that.
    """
    column, plate = table["column_slenderness"][rows], table["plate_slenderness"][rows]
    hinges, yield_lines = table["hinge_usage"][rows], table["yield_line_usage"][rows]
    target, pressed = np.log(share[rows]), hinges > 0
    sizes = {
        "constant": np.ones(len(target)),
        "column": column,
        "plate": plate,
        "area": table["stiffener_share"][rows],
    }
    on_stiffeners = table["lateral_pressure"][rows] < 0
    losses = {
        "yield_lines": yield_lines / plate,
        "yield_lines_squared": yield_lines**2 / plate,
        "stiffener_side": on_stiffeners * column * hinges,
        "plate_side": ~on_stiffeners * np.log(1 - hinges**3),
    }
    size_terms, loss_terms = np.array(list(sizes.values())), np.array(list(losses.values()))
    if not (first := _regression(size_terms[:, ~pressed], target[~pressed])):
        return None
    if not (second := _regression(loss_terms[:, pressed], (target - first[0] @ size_terms)[pressed])):
        return None
    scatter = np.sqrt(np.mean(first[1] ** 2))

    def unlikelihood(added: float) -> float:
        variance = scatter**2 + (added * np.maximum(hinges, yield_lines)[pressed]) ** 2
        return float(np.sum(np.log(variance) + second[1] ** 2 / variance))

    added = minimize_scalar(unlikelihood, bounds=(0, 2)).x
    names = [*sizes, *losses, "scatter", "pressure_scatter"]
    return dict(zip(names, np.r_[first[0], second[0], scatter, added].tolist(), strict=True))

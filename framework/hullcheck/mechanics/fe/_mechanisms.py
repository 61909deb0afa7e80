"""Finds motions that the structure does not resist, and says where they are.

Rounding can leave a mechanism with a positive pivot, so the factorisation's success proves nothing. A random
load is solved beside the real ones: it excites any free motion, which then dominates the result.
"""

import numpy as np

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._model import FREEDOMS, Flags, Model, ModelError

#: A motion is free if its strain energy is below this share of what its freedoms would store one by one.
#: Rounding gives a true mechanism about 1e-16; a cantilever of a thousand beam elements has 5e-13.
FREE_ENERGY = 1e-14
#: The share of its diagonal that makes a singular matrix factorisable, so that its free motion can be found.
SHIFT = 1e-12


def probe_load(diagonal: Floats, free: Flags) -> Floats:
    return np.random.default_rng(0).standard_normal(diagonal.shape) * np.sqrt(diagonal) * free


def is_resisted(motion: Floats, load: Floats, diagonal: Floats) -> bool:
    return bool(np.sum(motion * load) >= FREE_ENERGY * np.sum(diagonal * motion**2))


def _verb(freedom: int) -> str:
    return f"move along {FREEDOMS[freedom]}" if freedom < 3 else f"turn about {FREEDOMS[freedom - 3]}"


def check_stiffness(model: Model, unresisted: Flags) -> None:
    """Refuse freedoms that need stiffness and have none at all."""
    if unresisted.any():
        node, freedom = np.argwhere(unresisted)[0]
        raise ModelError(
            f"the model is a mechanism: {model.place(node)} is free to {_verb(freedom)}, "
            "where no element or support resists it"
        )


def mechanism_error(model: Model, motion: Floats) -> ModelError:
    """Describe a free (nodes, 6) motion."""
    # A rotation counts as the movement at the end of a short arm, so it governs only if nothing translates.
    arm = 1e-3 * model.size
    size = np.abs(motion) * np.repeat([1, arm], 3)
    node, freedom = divmod(int(size.argmax()), 6)
    moving = model.nodes[size.max(axis=1) > 0.01 * size.max()]
    extent = ", ".join(
        f"{axis} {values.min():.6g} to {values.max():.6g}"
        for axis, values in zip("xyz", moving.T, strict=True)
    )
    return ModelError(
        f"the model is a mechanism: {model.place(node)} is free to {_verb(freedom)}. The motion includes "
        f"{len(moving)} of {len(model.nodes)} nodes, within {extent}; check its supports and joints"
    )

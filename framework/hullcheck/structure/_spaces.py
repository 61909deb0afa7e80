"""Finds the space on each face of the panels and stiffeners."""

from collections.abc import Callable
from typing import Any

import attrs
import numpy as np

from hullcheck._model.units import Floats
from hullcheck.structure._cells import NONE, Occupancy
from hullcheck.structure._columns import Flags

_STEP = 0.05
"""How far off a face to look, in m. It is more than the gap that a joint may have."""
_OUTWARD = {"bottom": (0.0, -1.0), "bilge": (1.0, -1.0), "side": (1.0, 0.0), "deck": (0.0, 1.0)}


def with_spaces(
    rows: Any, stretch_of: Callable[[Floats], np.ndarray], occupancy: Callable[[int], Occupancy]
) -> Any:
    """The rows with their `tank`, `contents` and `top`. A face whose contents are given already keeps them.

    `stretch_of` numbers the stretches of the ship's length in which the tanks stay the same.
    """
    tank, contents = np.full((len(rows), 2), "", object), rows.contents.astype(object)
    top = np.full((len(rows), 2), np.nan)
    for face, normal in enumerate((rows.normal, -rows.normal)):
        stretches = stretch_of(rows.centre[:, 0] + 2 * _STEP * normal[:, 0])
        for stretch in np.unique(stretches).tolist():
            own = np.flatnonzero((stretches == stretch) & (rows.contents[:, face] == ""))
            here, points = occupancy(stretch), rows.centre[own, 1:]
            outside = here.cells.at(points + _STEP * normal[own, 1:]) == NONE
            shell = outside & _faces_outward(rows.member[own], points, normal[own, 1:])
            found = np.where(shell, NONE, here.beside(points, normal[own, 1:], _STEP))
            empty = np.where(
                shell & (rows.member[own] != "deck"), "sea", np.where(outside, "atmosphere", "void")
            )
            tank[own, face] = np.array([*(each.name for each in here.tanks), ""], object)[found]
            kinds = np.array([*(each.kind for each in here.tanks), ""])[found]
            contents[own, face] = np.where(found == NONE, empty, kinds)
            top[own, face] = np.append(here.tops, np.nan)[found]
    return attrs.evolve(rows, tank=tank.astype(np.str_), contents=contents.astype(np.str_), top=top)


def _faces_outward(members: np.ndarray, points: Floats, normal: Floats) -> Flags:
    outward = np.array([_OUTWARD.get(member, (0.0, 0.0)) for member in members.tolist()]).reshape(-1, 2)
    outward[points[:, 0] < 0, 0] *= -1
    return np.sum(outward * normal, axis=1) > 0

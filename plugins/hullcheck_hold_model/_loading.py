"""Pressures on the mesh, and the moments on its ends."""

from collections.abc import Sequence

import numpy as np

from hullcheck import Floats
from hullcheck.mechanics import fe
from hullcheck.pressures import DesignPressures
from hullcheck_hold_model._analysis import POINTS
from hullcheck_hold_model._cases import LoadCase
from hullcheck_hold_model._formulas import static_moment
from hullcheck_hold_model._holds import Holds, Space
from hullcheck_hold_model._mesh.hold import SEA, Mesh


def net_pressure(
    mesh: Mesh, holds: Holds, centres: Floats, pressures: DesignPressures, case: LoadCase
) -> Floats:
    """On each shell, along its normal, in kN/m²."""
    x, y, z = centres.T
    on_sides = np.zeros(mesh.facing.shape)
    if case.draught:
        wet, side = np.nonzero(mesh.facing == SEA)
        on_sides[wet, side] = np.where(
            mesh.shells.member[wet] == "deck",
            pressures.deck(x[wet], case.draught, case.loading),
            pressures.sea(x[wet], y[wet], z[wet], case.draught, case.loading),
        )
    for row, (_, density) in case.contents.items():
        shells, side = np.nonzero(mesh.facing == row)
        on_sides[shells, side] = pressures.liquid(
            density, liquid_top(holds.spaces[row], pressures), z[shells]
        )
    return on_sides[:, 1] - on_sides[:, 0]


def liquid_top(space: Space, pressures: DesignPressures) -> float:
    """The height that the head is taken from: the top of the space or of its tank, whichever is higher."""
    return max(space.top, pressures.tops.get(space.tank.name, -np.inf) if space.tank else -np.inf)


def nodal_forces(model: fe.Model, pressure: Floats) -> Floats:
    """The (cases, nodes, 3) forces of each case's pressures."""
    names = [str(number) for number in range(len(pressure))]
    return np.ascontiguousarray(fe.nodal_loads(model, fe.Loads(names, pressure))[..., :3])


def local_moments(model: fe.Model, forces: Floats, x: float) -> Floats:
    """The moment that each case's nodal forces alone cause at `x`."""
    aft, fore = model.nodes[POINTS]
    return static_moment(model.nodes, forces, aft, fore, x)


def shortfalls(cases: Sequence[LoadCase], local: Floats, sense: Floats) -> Floats:
    """What the end moments need beyond Ms + Mw − Mr for mid-hold to reach Ms + Mw, whose sign is `sense`.

    Mr leaves out the sea on deck, the round of the bilge and the liquid pressure on the bulkheads. Where that
    takes mid-hold beyond its target, the rule's moment is not reduced.
    """
    missing = np.array([case.correction.value for case in cases]) - local
    return np.where(missing * sense > 0, missing, 0.0)


def end_moments(cases: Sequence[LoadCase], shortfall: Floats) -> Floats:
    """(cases, 2): on the aft and fore ends (GD05 4.3.1, 4.3.4)."""
    return np.array(
        [
            case.case.end_moments or (case.target - case.correction.value + extra,) * 2
            for case, extra in zip(cases, shortfall, strict=True)
        ]
    )

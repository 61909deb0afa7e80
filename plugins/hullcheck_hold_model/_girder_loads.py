"""The shear force and bending moment along the model, from its pressures, end moments and reactions."""

import numpy as np
from scipy import sparse

from hullcheck import Floats, Recorder, Text
from hullcheck.loads import StillWater, WaveLoads
from hullcheck.mechanics import fe
from hullcheck_hold_model._analysis import FREEDOMS, POINTS
from hullcheck_hold_model._inputs import Rules
from hullcheck_hold_model._result import HoldModel

_BESIDE = 1e-3
"""A cut is this far, in m, aft or forward of a bulkhead, whose pressure makes a step in the moment."""


def girder_loads(result: HoldModel) -> tuple[Floats, Floats, Floats]:
    """The x of each cut, and (cases, cuts) shear and moment there, with the signs of the still-water loads."""
    mesh, holds = result.mesh, result.holds
    middle = mesh.nodes[np.abs(mesh.nodes[:, 0] - holds.middle).argmin(), 0]
    bulkheads = np.add.outer(holds.bounds[1:3], [-_BESIDE, _BESIDE]).ravel()
    x = np.unique(np.r_[holds.ends, mesh.frames, middle, bulkheads].round(6))
    centres, normals, areas = fe.shell_geometry(result.model)
    aft, _, axis = result.model.nodes[POINTS[0]]
    upward, forward = areas * normals[:, 2], areas * normals[:, 0]
    about_aft = (centres[:, 2] - axis) * forward - (centres[:, 0] - aft) * upward
    place = np.arange(len(areas)), np.searchsorted(x, centres[:, 0]).clip(1, len(x) - 1)
    force, turning = (
        np.cumsum(result.loads.pressure @ sparse.csr_array((each, place), (len(areas), len(x))), axis=1)
        for each in (upward, about_aft)
    )
    force += result.solution.reactions[:, POINTS[0], FREEDOMS.index("z"), None]
    return x, -force, result.end_moments[:, :1] - turning - (x - aft) * force


def record_girder_loads(
    result: HoldModel, still_water: StillWater | None, waves: WaveLoads | None, rules: Rules, out: Recorder
) -> None:
    x, shear, moment = girder_loads(result)
    clause = rules.clauses.end_moment
    for row, case in enumerate(result.cases):
        out.curve("shear", x, shear[row], "kN", title=Text("Shear force"), clause=clause, case=case)
        out.curve("moment", x, moment[row], "kN·m", title=Text("Bending moment"), clause=clause, case=case)
    if still_water and waves:
        still, wave = still_water.envelope.at(x), waves.envelope.at(x)
        for name, title, bound in (
            ("ship_shear_max", Text("Greatest shear of the ship"), still.shear_max + wave.shear_max),
            ("ship_shear_min", Text("Least shear of the ship"), still.shear_min + wave.shear_min),
        ):
            if np.isfinite(bound).all():
                out.curve(name, x, bound, "kN", title=title, clause=clause)

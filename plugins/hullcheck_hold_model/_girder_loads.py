"""The shear force and bending moment along the model, from its pressures, end moments and reactions."""

import numpy as np

from hullcheck import Floats, Recorder, Text
from hullcheck.loads import StillWater, WaveLoads
from hullcheck.mechanics import fe
from hullcheck_hold_model._analysis import FREEDOMS, POINTS
from hullcheck_hold_model._inputs import Rules
from hullcheck_hold_model._result import HoldModel


def girder_loads(result: HoldModel) -> tuple[Floats, Floats, Floats]:
    """The x of each cut, and (cases, cuts) shear and moment there, with the signs of the still-water loads.

    The cuts are at the ends, the frames, the bulkheads and mid-hold. A plate in a cut counts half.
    """
    mesh, holds = result.mesh, result.holds
    x = np.unique(np.r_[holds.ends, mesh.frames, holds.bounds[1:3], holds.middle].round(6))
    centres, normals, areas = fe.shell_geometry(result.model)
    first, last = (each(mesh.shells.corners[..., 0], axis=1)[:, None] for each in (np.min, np.max))
    aft_of_cut = np.clip(0.5 + (x - (first + last) / 2) / np.maximum(last - first, 1e-3), 0, 1)
    aft_of_cut[:, 0], aft_of_cut[:, -1] = 0, 1
    aft, _, axis = result.model.nodes[POINTS[0]]
    upward, forward = (areas * normals[:, 2])[:, None], (areas * normals[:, 0])[:, None]
    arm = centres[:, :1] - (1 - aft_of_cut) * (last - first) / 2 - aft
    force = result.loads.pressure @ (aft_of_cut * upward)
    force += result.solution.reactions[:, POINTS[0], FREEDOMS.index("z"), None]
    about_aft = result.loads.pressure @ (aft_of_cut * ((centres[:, 2:] - axis) * forward - arm * upward))
    return x, -force, result.end_moments[:, :1] - about_aft - (x - aft) * force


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

"""The results that the step records: the mesh statistics, and each case's moments and response."""

from functools import partial

import numpy as np

from hullcheck import Recorder, Text
from hullcheck.pressures import DesignPressures
from hullcheck_hold_model._analysis import FREEDOMS, POINTS
from hullcheck_hold_model._holds import MIDDLE
from hullcheck_hold_model._inputs import Rules
from hullcheck_hold_model._loading import liquid_top
from hullcheck_hold_model._result import HoldModel

ENDS = Text("aft"), Text("fore")


def record(result: HoldModel, pressures: DesignPressures, rules: Rules, out: Recorder) -> None:
    _record_mesh(result, rules, out)
    _record_liquids(result, pressures, rules, out)
    for row in range(len(result.cases)):
        _record_moments(result, row, rules, out)
        _record_response(result, row, rules, out)


def _record_mesh(result: HoldModel, rules: Rules, out: Recorder) -> None:
    mesh, quality = result.mesh, result.quality
    for name, title, value, unit in (
        ("length", Text("Length of the model"), result.holds.lengths.sum(), "m"),
        ("element_size", Text("Element size"), 1000 * mesh.size, "mm"),
        ("nodes", Text("Nodes"), len(result.model.nodes), ""),
        ("plates", Text("Plate elements"), len(mesh.shell_nodes), ""),
        ("triangles", Text("Triangles among them"), (mesh.shell_nodes[:, 3] < 0).sum(), ""),
        ("beams", Text("Beam elements"), mesh.beams, ""),
        ("rods", Text("Rod elements"), len(mesh.bar_nodes) - mesh.beams, ""),
        ("aspect", Text("Greatest aspect ratio"), quality.aspect.max(), ""),
        ("skew", Text("Greatest skew"), quality.skew.max(), "°"),
        ("warp", Text("Greatest warp"), round(quality.warp.max(), 6), "°"),
        ("parts", Text("Connected parts"), quality.parts, ""),
    ):
        out.value(name, float(value), unit, title=title, clause=rules.clauses.mesh)


def _record_liquids(result: HoldModel, pressures: DesignPressures, rules: Rules, out: Recorder) -> None:
    """For each tank of the middle hold and each liquid in it, in the first case that has that liquid."""
    mesh, done = result.mesh, set()
    for case in result.load_cases:
        for row, (letter, density) in case.contents.items():
            space = result.holds.spaces[row]
            if space.hold != MIDDLE or space.tank is None or (space.tank.name, letter) in done:
                continue
            if not (wetted := (mesh.facing == row).any(axis=1)).any():
                continue
            done.add((space.tank.name, letter))
            top, bottom = liquid_top(space, pressures), mesh.shells.corners[wetted, :, 2].min()
            value = partial(out.value, clause=rules.clauses.cases, case=case.name, subject=space.tank.name)
            value("liquid_density", density, "t/m³", title=Text("Density"))
            value("tank_depth", top - bottom, "m", title=Text("The tank's depth"))
            pressure = float(pressures.liquid(density, top, bottom))
            value("cargo_pressure", pressure, "kN/m²", title=Text("Pressure at the tank's bottom"))


def _record_moments(result: HoldModel, row: int, rules: Rules, out: Recorder) -> None:
    case, clauses = result.load_cases[row], rules.clauses
    value = partial(out.value, case=case.name)
    value("draught", case.draught, "m", title=Text("Draught"), clause=clauses.cases)
    if not case.case.end_moments:
        for name, title, moment, clause in (
            ("still_water_moment", Text("Still-water moment Ms"), case.still_water, clauses.still_water),
            ("wave_moment", Text("Wave moment Mw"), case.wave, clauses.wave),
            ("correction_moment", Text("Correction Mr"), case.correction, clauses.correction),
            ("shortfall", Text("Added to reach the target"), result.shortfall[row], clauses.correction),
            ("moment_target", Text("Target at mid-hold"), case.target, clauses.end_moment),
        ):
            value(name, moment, "kN·m", title=title, clause=clause)
    for end, moment in zip(ENDS, result.end_moments[row], strict=True):
        value("end_moment", moment, "kN·m", title=Text("End moment"), clause=clauses.end_moment, subject=end)
    value(
        "moment_reached",
        result.reached[row],
        "kN·m",
        title=Text("Reached at mid-hold"),
        clause=clauses.end_moment,
    )


def _record_response(result: HoldModel, row: int, rules: Rules, out: Recorder) -> None:
    solution = result.solution
    value = partial(out.value, case=result.cases[row], clause=rules.clauses.supports)
    for end, reaction in zip(ENDS, solution.reactions[row, POINTS], strict=True):
        value("reaction", reaction[FREEDOMS.index("z")], "kN", title=Text("Vertical reaction"), subject=end)
        value(
            "reaction_torque",
            reaction[FREEDOMS.index("rx")],
            "kN·m",
            title=Text("Reaction about x"),
            subject=end,
        )
    value("reaction_axial", solution.reactions[row, :, 0].sum(), "kN", title=Text("Reaction along the ship"))
    value("imbalance", solution.imbalance[row], "", title=Text("Imbalance of loads and reactions"))
    vertical = solution.displacements[row, :, 2]
    value(
        "deflection",
        1000 * vertical[np.abs(vertical).argmax()],
        "mm",
        title=Text("Greatest vertical deflection"),
    )
    local = 1000 * local_deflection(result, row)
    value(
        "local_deflection",
        local[np.abs(local).argmax()],
        "mm",
        title=Text("Greatest deflection of the bottom between the sides"),
    )


def local_deflection(result: HoldModel, row: int) -> np.ndarray:
    """At each web frame of the middle hold: how far the bottom's nodes rise above the side shell's mean."""
    mesh, rise = result.mesh, result.solution.displacements[row, :, 2]
    bottom, side = (
        np.unique(mesh.shell_nodes[mesh.shells.member == member]) for member in ("bottom", "side")
    )
    found = [np.zeros(1)]
    for x in mesh.frames[(mesh.frames > mesh.assessed[0]) & (mesh.frames < mesh.assessed[1])]:
        on_bottom, on_side = (nodes[np.isclose(mesh.nodes[nodes, 0], x)] for nodes in (bottom, side))
        found.append(rise[on_bottom] - (rise[on_side].mean() if len(on_side) else 0.0))
    return np.concatenate(found)

"""The mesh as a supported finite element model in m and kN (GD05 5.2.9, chapter 6), and its results."""

import numpy as np
from attrs import evolve

from hullcheck import Floats, Profile, Steel
from hullcheck.mechanics import fe
from hullcheck.stresses import Bars, Plates, to_ship_axes
from hullcheck_hold_model._inputs import Rules
from hullcheck_hold_model._mesh.elements import SECTION
from hullcheck_hold_model._mesh.hold import Mesh

FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
POINTS = [-2, -1]
"""The rows of the aft and fore independent points among the model's nodes."""
KPA = 1000.0
"""kN/m² in one N/mm²."""
MM = 1000.0
_LINEAR = ("displacements", "reactions", "shell_stress", "beam_stress", "rod_stress")


def supported_model(mesh: Mesh, steel: Steel, rules: Rules, neutral_axis: float) -> fe.Model:
    """Each end section is tied to an independent point on its neutral axis."""
    ends = mesh.nodes[:, 0].min(), mesh.nodes[:, 0].max()
    nodes = np.vstack([mesh.nodes, [(x, 0, neutral_axis) for x in ends]])
    supports = np.zeros((len(nodes), 6), bool)
    supports[POINTS] = [np.isin(FREEDOMS, held) for held in (rules.held_aft, rules.held_fore)]
    links = []
    for point, x in enumerate(ends, len(mesh.nodes)):
        section = np.intersect1d(
            np.flatnonzero(np.isclose(mesh.nodes[:, 0], x, rtol=0, atol=1e-6)), _girder_nodes(mesh)
        )
        links.append(fe.Link(point, section, rules.linked))
        # The links leave y free, so nothing else would keep the whole breadth from sliding sideways.
        supports[section[mesh.nodes[section, 1] == 0], 1] = "y" not in rules.linked
    beams, rods = _bars(mesh)
    return fe.Model(
        nodes=nodes,
        young=steel.youngs_modulus * KPA,
        poisson=steel.poisson,
        shells=fe.Shells(mesh.shell_nodes, mesh.shells.thickness / MM),
        beams=beams,
        rods=rods,
        supports=supports,
        links=tuple(links),
    )


def _girder_nodes(mesh: Mesh) -> np.ndarray:
    return mesh.shell_nodes[(mesh.shells.entry == SECTION) | (mesh.shells.member == "longitudinal_bulkhead")]


def _section(profile: Profile) -> tuple[float, ...]:
    """Area, the two inertias, torsion constant, shear area and the centroid's height, in powers of metres."""
    torsion = (
        profile.web_height * profile.web_thickness**3 + profile.flange_breadth * profile.flange_thickness**3
    ) / 3
    return (
        profile.area / MM**2,
        profile.inertia / MM**4,
        profile.lateral_inertia / MM**4,
        torsion / MM**4,
        profile.height * profile.web_thickness / MM**2 * (5 / 6 if profile.kind == "flat" else 1),
        profile.centroid / MM,
    )


def _bars(mesh: Mesh) -> tuple[fe.Beams, fe.Rods]:
    names, which = np.unique(mesh.bars.profile, return_inverse=True)
    table = np.array([_section(Profile.parse(name)) for name in names]).reshape(-1, 6)[which]
    count = mesh.beams
    area, inertia, lateral, torsion, shear_area, centroid = table[:count].T
    web = mesh.bars.direction[:count]
    offset = web * (centroid + mesh.bars.plate_thickness[:count] / 2 / MM)[:, None]
    return (
        fe.Beams(mesh.bar_nodes[:count], web, area, inertia, lateral, torsion, offset, shear_area),
        fe.Rods(mesh.bar_nodes[count:], table[count:, 0]),
    )


def with_end_moments(model: fe.Model, names: list[str], pressure: Floats, moments: Floats) -> fe.Loads:
    """The loads, with (cases, 2) hogging moments on the aft and fore independent points."""
    nodal = np.zeros((len(names), len(model.nodes), 6))
    nodal[:, POINTS, FREEDOMS.index("ry")] = moments * [-1, 1]
    return fe.Loads(names, pressure, nodal)


def with_unit_moments(model: fe.Model, names: list[str], pressure: Floats) -> fe.Loads:
    """The loads that every case is a sum of: each pressure alone, then 1 kN·m on the aft and on the fore end."""
    return with_end_moments(
        model,
        [*names, "aft moment", "fore moment"],
        np.vstack([pressure, np.zeros((2, pressure.shape[1]))]),
        np.vstack([np.zeros((len(names), 2)), np.eye(2)]),
    )


def superposed(basis: fe.Solution, names: list[str], shares: Floats) -> fe.Solution:
    """The solution of cases that take (cases, solved loads) `shares` of the loads that were solved."""
    return evolve(
        basis,
        names=tuple(names),
        imbalance=np.where(shares != 0, basis.imbalance, 0).max(axis=1),
        **{name: np.tensordot(shares, getattr(basis, name), 1) for name in _LINEAR},
    )


def moment_in_elements(mesh: Mesh, model: fe.Model, solution: fe.Solution, x: float) -> Floats:
    """The hogging moment of the plates' and longitudinals' stresses on the cut at `x`."""
    neutral_axis = model.nodes[POINTS[0], 2]
    shells, bars, count = mesh.shells, mesh.bars, mesh.beams
    width = np.linalg.norm((shells.corners[:, 3] - shells.corners[:, 0])[:, 1:], axis=1)
    flanges = (shells.member == "longitudinal_bulkhead") & (
        np.ptp(shells.corners[..., 1], axis=1) < 0.1 * width
    )
    along = (shells.entry == SECTION) | flanges
    plate_arms = shells.corners[..., 2].mean(axis=1) - neutral_axis
    beam_arms = bars.corners[:count, 0, 2] + model.beams.offset[:, 2] - neutral_axis
    plates = _on_cut(shells.corners, x) * along * width * model.shells.thickness
    beams = (_on_cut(bars.corners, x) * (bars.entry == SECTION))[:count] * model.beams.area
    return solution.shell_stress[..., 0] @ (plates * plate_arms) + solution.beam_stress @ (beams * beam_arms)


def _on_cut(corners: Floats, x: float) -> Floats:
    """1 for an element across the cut, and a half for one that ends on it."""
    offsets = np.round(corners[..., 0] - x, 6)
    return (np.sign(offsets.max(axis=1)) - np.sign(offsets.min(axis=1))) / 2


def plate_results(mesh: Mesh, solution: fe.Solution, pressure: Floats | None = None) -> Plates:
    axes = solution.shell_axes
    return Plates(
        ids=1 + np.arange(len(axes)),
        member=mesh.shells.member,
        yield_stress=mesh.shells.yield_stress,
        stress=to_ship_axes(solution.shell_stress / KPA, axes[:, 0], axes[:, 1]),
        thickness=mesh.shells.thickness,
        solid_thickness=mesh.shells.thickness / mesh.shells.share_left,
        corners=mesh.shell_nodes,
        pressure=pressure,
        assessed=mesh.is_assessed(mesh.shells),
        double_skin=mesh.double_skin,
        corrugated=mesh.shells.corrugated,
        part=mesh.shells.part,
    )


def bar_results(mesh: Mesh, solution: fe.Solution) -> Bars:
    return Bars(
        ids=1 + len(mesh.shell_nodes) + np.arange(len(mesh.bar_nodes)),
        member=mesh.bars.member,
        yield_stress=mesh.bars.yield_stress,
        axial=np.hstack([solution.beam_stress, solution.rod_stress]) / KPA,
        ends=mesh.bar_nodes,
        profile=mesh.bars.profile,
        web_direction=mesh.bars.direction,
        assessed=mesh.is_assessed(mesh.bars),
        part=mesh.bars.part,
    )

"""The solver: against a dense solution and statics, and what it refuses."""

import tracemalloc

import attrs
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial import Delaunay

from hullcheck.mechanics import fe
from hullcheck.mechanics.fe._assembly import Stiffness, node_graph

from .meshes import STEEL, cantilever_plate, clamping, grid, holding, point_load, stiffened_box

PRESSURE = fe.Loads(["pressure"], pressure=1)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.integers(0, 2**32 - 1), st.integers(5, 120))
def test_any_mesh_agrees_with_a_dense_solution(seed, count):
    random = np.random.default_rng(seed)
    nodes = random.uniform(size=(count, 3)) * [3, 2, 0.3]
    supports = clamping(nodes, 0) | (random.uniform(size=(count, 6)) < 0.05)
    model = fe.Model(
        nodes=nodes,
        shells=fe.Shells(Delaunay(nodes[:, :2]).simplices, 0.05),
        rods=fe.Rods(random.permutation(count)[:4].reshape(2, 2), 0.01),
        supports=supports,
        **STEEL,
    )
    nodal = random.normal(size=(2, count, 6))
    solution = fe.solve(model, fe.Loads(["a", "b"], nodal=nodal))
    stiffness, free = Stiffness(model).matrix(node_graph(model)).toarray(), ~supports.ravel()
    expected = np.zeros((2, 6 * count))
    expected[:, free] = np.linalg.solve(stiffness[free][:, free], nodal.reshape(2, -1)[:, free].T).T
    np.testing.assert_allclose(
        solution.displacements.reshape(2, -1), expected, atol=1e-7 * abs(expected).max()
    )
    np.testing.assert_allclose((solution.reactions + nodal).reshape(2, -1), expected @ stiffness, atol=1e-4)


@pytest.fixture(scope="module")
def box():
    model, loads = stiffened_box(bays=6, stiffeners="beams")
    return model, loads, fe.solve(model, loads)


def test_reactions_balance_the_loads(box):
    _, _, solution = box
    assert solution.reactions[0, -2:, 2] == pytest.approx(-100 * 19.2 * 6.4 / 2, rel=1e-6)
    assert np.abs(solution.reactions[1]).max() < 1e-6 * 2e4
    assert solution.imbalance.max() < 1e-6


def test_end_moment_gives_beam_theory_stresses(box):
    model, _, solution = box
    centres, normals, areas = fe.shell_geometry(model)
    cut = np.isclose(centres[:, 0], 8.4)
    bars = np.isclose(model.nodes[model.beams.nodes, 0].mean(axis=1), 8.4)
    plate_areas = (areas * model.shells.thickness)[cut] / 0.8
    area = np.r_[plate_areas, model.beams.area[bars]]
    height = np.r_[
        centres[cut, 2], (model.nodes[model.beams.nodes[:, 0], 2] + model.beams.offset[:, 2])[bars]
    ]
    height -= area @ height / area.sum()
    own = plate_areas @ normals[cut, 1] ** 2 * 0.8**2 / 12 + model.beams.inertia[bars].sum()
    expected = 2e4 * height / (area @ height**2 + own)
    found = np.r_[solution.shell_stress[1, cut, 0], solution.beam_stress[1, bars]]
    np.testing.assert_allclose(found, expected, atol=0.02 * expected.max())


def test_linked_freedoms_follow_their_point_and_the_others_do_not(box):
    model, _, solution = box
    link = model.links[1]
    point, section = solution.displacements[0, link.point], solution.displacements[0, link.nodes]
    rigid = point[:3] + np.cross(point[3:], model.nodes[link.nodes] - model.nodes[link.point])
    np.testing.assert_allclose(section[:, :3], rigid, atol=1e-15)
    assert np.ptp(section[:, 3]) > 1e-7


def test_a_linked_freedom_may_be_supported_where_the_point_holds_it(box):
    model, loads, solution = box
    centreline = holding(model.nodes, (np.flatnonzero(model.nodes[:, 1] == 0), "y rx rz"))
    symmetric = fe.solve(attrs.evolve(model, supports=model.supports | centreline), loads)
    np.testing.assert_allclose(symmetric.displacements, solution.displacements, atol=1e-9)


def test_a_support_that_fights_a_link_is_refused(box):
    model, loads, _ = box
    supports = model.supports | holding(model.nodes, (model.links[1].nodes[0], "x"))
    with pytest.raises(fe.ModelError, match=r"freedom x is supported, but its link .* can move it"):
        fe.solve(attrs.evolve(model, supports=supports), loads)


@pytest.mark.parametrize(
    ("links", "message"),
    [
        ([fe.Link(20, [21]), fe.Link(22, [21], "z")], "node 21 .* freedom z is in two links"),
        ([fe.Link(20, [21]), fe.Link(21, [22])], "node 21 .* point of one link and follows another"),
    ],
)
def test_tangled_links_are_refused(links, message):
    with pytest.raises(fe.ModelError, match=message):
        fe.solve(attrs.evolve(cantilever_plate(), links=links), PRESSURE)


def test_pressure_on_a_warped_shell_sums_to_its_projected_areas():
    nodes = [(0, 0, 0), (2, 0, 0), (2, 1, 0.2), (0, 1, 0)]
    model = fe.Model(nodes=nodes, shells=fe.Shells([(0, 1, 2, 3)], 0.01), **STEEL)
    assert fe.nodal_loads(model, PRESSURE)[0].sum(axis=0) == pytest.approx([-0.1, -0.2, 2, 0, 0, 0])


@pytest.mark.parametrize("scale", [1, 1000])
@pytest.mark.parametrize(
    ("released", "motion"), [(0, "move along x"), (2, "move along z"), (3, "move along")]
)
def test_a_missing_support_is_found_though_no_load_excites_it(box, scale, released, motion):
    model, _, _ = box
    supports = model.supports.copy()
    supports[:, released] = False
    shells = fe.Shells(model.shells.nodes, model.shells.thickness * scale)
    loose = fe.Model(nodes=model.nodes * scale, shells=shells, links=model.links, supports=supports, **STEEL)
    with pytest.raises(fe.ModelError, match=f"mechanism: node .* is free to {motion}"):
        fe.solve(loose, fe.Loads(["nothing"]))


def test_a_loose_plate_is_located():
    plate = cantilever_plate()
    nodes, shells, _ = grid(lambda s, t: (5 + s, t, 7), 2, 2)
    nodes = np.vstack([plate.nodes, nodes])
    shells = fe.Shells(np.vstack([plate.shells.nodes, shells + 28]), 0.02)
    with pytest.raises(fe.ModelError, match="9 of 37 nodes, within x 5 to 6, y 0 to 1, z 7 to 7"):
        fe.solve(fe.Model(nodes=nodes, shells=shells, supports=clamping(nodes, range(4)), **STEEL), PRESSURE)


def test_a_hinge_is_found():
    plate = cantilever_plate()
    hinged = attrs.evolve(plate, supports=holding(plate.nodes, (range(4), "x y z")))
    with pytest.raises(fe.ModelError, match=r"node \d+ at \(2, .* free to move along z"):
        fe.solve(hinged, PRESSURE)


def test_a_dangling_rod_is_found():
    plate = cantilever_plate()
    nodes = np.vstack([plate.nodes, [3, 1, 0]])
    model = attrs.evolve(
        plate, nodes=nodes, rods=fe.Rods([(27, 28)], 0.01), supports=clamping(nodes, range(4))
    )
    with pytest.raises(fe.ModelError, match=r"node 28 at \(3, 1, 0\) is free to move along y"):
        fe.solve(model, PRESSURE)


def test_an_unused_node_is_ignored_unless_it_is_loaded():
    plate = cantilever_plate()
    nodes = np.vstack([plate.nodes, [3, 1, 0]])
    model = attrs.evolve(plate, nodes=nodes, supports=clamping(nodes, range(4)))
    np.testing.assert_allclose(
        fe.solve(model, PRESSURE).displacements[:, :-1], fe.solve(plate, PRESSURE).displacements, atol=1e-12
    )
    with pytest.raises(fe.ModelError, match=r"node 28 .* free to turn about y"):
        fe.solve(model, point_load(nodes, 28, 4, 1))


def test_a_slender_structure_is_not_taken_for_a_mechanism():
    nodes = np.outer(np.linspace(0, 30, 301), [1, 0, 0])
    beams = fe.Beams(np.arange(300)[:, None] + [0, 1], (0, 0, 1), 0.01, 1e-4, 1e-5, 1e-6)
    model = fe.Model(nodes=nodes, beams=beams, supports=clamping(nodes, 0), **STEEL)
    tip = fe.solve(model, point_load(nodes, 300, 2, 1)).displacements[0, 300, 2]
    assert tip == pytest.approx(30**3 / (3 * STEEL["young"] * 1e-4), rel=1e-4)


def test_the_memory_estimate_covers_what_is_allocated():
    model, loads = stiffened_box(bays=6, across=12, fineness=2, stiffeners="beams")
    tracemalloc.start()
    try:
        fe.solve(model, loads)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak <= fe.memory_needed(model, len(loads)) <= 1.5 * peak


@pytest.mark.parametrize("limit", [1e6, np.nan])
def test_a_model_beyond_the_memory_limit_is_refused(box, limit):
    with pytest.raises(fe.ModelError, match=r"freedoms needs about .* GB, and the limit is"):
        fe.solve(*box[:2], memory_limit=limit)

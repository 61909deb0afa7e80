"""The mesh and its supports, without a solver. Expected values are the paper's formulas, or geometry."""

import math

import attrs
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from hullcheck_panel_collapse._deck import Supports
from hullcheck_panel_collapse._formulas import buckling_half_waves
from hullcheck_panel_collapse._mesh import build_mesh, imperfect_nodes
from hullcheck_panel_collapse._model import (
    Imperfections,
    Loading,
    MeshDensity,
    Run,
    Specimen,
)

P1A1 = Specimen(
    span=2550,
    spacing=850,
    thickness=11,
    web_height=138,
    web_thickness=9,
    flange_breadth=90,
    flange_thickness=12,
    angle=True,
    stiffeners=2,
    yield_stress=313.6,
    youngs_modulus=206_000,
    poissons_ratio=0.3,
)
EXTENTS = ["whole", "half", "quarter"]


def run_of(extent="whole", half_waves=3, mesh=(4, 2, 2), **changes):
    size = Imperfections(10, 4, 3, half_waves)
    return Run(attrs.evolve(P1A1, **changes), Loading(1, 0.4), size, MeshDensity(*mesh, 0.08), extent)


@given(st.floats(0.3, 12))
def test_half_waves_are_those_of_equation_5(aspect):
    assert buckling_half_waves(aspect) == next(m for m in range(1, 20) if aspect <= math.sqrt(m * (m + 1)))


def test_transverse_compression_lengthens_the_half_waves():
    assert [buckling_half_waves(3, 1, share) for share in (0, 0.2, 0.4)] == [3, 2, 1]
    assert buckling_half_waves(3, 0, 1) == 1


@pytest.mark.parametrize("angle", [True, False])
@pytest.mark.parametrize(("extent", "share"), list(zip(EXTENTS, (1, 0.5, 0.25), strict=True)))
def test_the_bricks_fill_two_bays_and_two_spans(extent, share, angle):
    mesh = build_mesh(run_of(extent, angle=angle))
    sizes = mesh.nodes[mesh.bricks[:, 6]] - mesh.nodes[mesh.bricks[:, 0]]
    assert (sizes > 0).all()
    assert sizes.prod(axis=1).sum() == approx(share * 5100 * (6 * 850 * 11 + 4 * (138 * 9 + 90 * 12)))
    assert mesh.section_area * mesh.length == approx(sizes.prod(axis=1).sum())


def test_the_papers_mesh_has_its_node_intervals():
    mesh = build_mesh(run_of(mesh=(16, 6, 2)))
    y, z = mesh.nodes[mesh.at(0, 0), 1:].T
    assert np.sum((z == 0) & (y > 854) & (y < 1696)) == 17
    assert np.sum((y == 854.5) & (z >= 5.5) & (z <= 143.5)) == 7
    assert np.sum((z == 155.5) & (y > 854) & (y < 1000)) == 3
    assert len(np.unique(mesh.nodes[:, 0])) == 2 * 48 + 1


def test_the_three_initial_deflections():
    run = run_of()
    mesh = build_mesh(run)
    moved = imperfect_nodes(run, mesh) - mesh.nodes

    def at(x, y, z):
        return moved[mesh.at(0, x) & mesh.at(1, y) & mesh.at(2, z)][0]

    assert at(1275, 1275, 0) == approx([0, 0, 10 + 4])
    assert at(1275, 850, 143.5) == approx([0, 3, 4 * math.sin(math.pi / 3)])
    assert at(-1275, 850, 143.5) == approx(-at(1275, 850, 143.5))
    assert np.abs(moved[mesh.at(0, 0)]).max() == approx(0)


def test_a_model_without_the_symmetry_is_solved_in_full():
    assert build_mesh(run_of("quarter", half_waves=2)).length == 5100
    assert np.ptp(build_mesh(run_of("quarter", stiffeners=None)).nodes[:, 1]) == 850
    assert np.ptp(build_mesh(run_of("quarter", stiffeners=1)).nodes[:, 1]) == 4 * 850


@pytest.mark.parametrize("extent", EXTENTS)
@pytest.mark.parametrize("half_waves", [2, 3])
@pytest.mark.parametrize("stiffeners", [None, 1, 2])
def test_the_supports_let_the_panel_shorten_both_ways(extent, half_waves, stiffeners):
    run = run_of(extent, half_waves, stiffeners=stiffeners)
    mesh = build_mesh(run)
    supports = Supports(run, mesh)
    plating = mesh.nodes[mesh.at(2, 0)]
    strain = np.array([1, 2, 0])
    gaps = np.diag(strain * np.ptp(plating, axis=0))[[0, 1, 2, 2]]
    moved = np.vstack([strain * (mesh.nodes - plating.min(axis=0)), gaps])
    assert not supports.held & supports.tied.keys()
    assert max(abs(moved[freedom]) for freedom in supports.held) == approx(0)
    for freedom, leaders in supports.tied.items():
        assert moved[freedom] == approx(sum(moved[leader] for leader in leaders))

"""The solution by halves against that of the whole model."""

import attrs
import numpy as np
import pytest

from hullcheck.mechanics import fe
from hullcheck.mechanics.fe import _cholesky

from .meshes import STEEL, clamping, grid, holding, stiffened_box

#: Its centre girder lies in the plane of symmetry.
BOX, BOX_LOADS = stiffened_box(bays=2, stiffeners="beams")
PORT_NODE = int(np.flatnonzero(BOX.nodes[:, 1] > 0)[100])


def with_centre_lines(model):
    """Add beams and rods along the centreline of the deck."""
    line = np.flatnonzero((model.nodes[:, 1] == 0) & (model.nodes[:, 2] == model.nodes[:, 2].max()))
    ends = np.column_stack([line[:-1], line[1:]])
    beams = {
        name: np.concatenate([values, ends if name == "nodes" else values[: len(ends)]])
        for name, values in attrs.asdict(model.beams, recurse=False).items()
    }
    return attrs.evolve(model, beams=fe.Beams(**beams), rods=fe.Rods(ends, 0.003))


def assert_same_solution(model, loads):
    whole, halves = fe.solve(model, loads), fe.solve(model, loads, by_halves=True)
    for name in "displacements", "reactions", "shell_stress", "beam_stress", "rod_stress":
        expected = getattr(whole, name)
        np.testing.assert_allclose(
            getattr(halves, name), expected, atol=1e-8 * np.abs(expected).max(initial=0)
        )
    assert halves.imbalance.max() < 1e-9


def test_halves_agree_with_the_whole_under_any_load():
    random = np.random.default_rng(0)
    pressure = np.vstack([BOX_LOADS.pressure, random.normal(size=(1, len(BOX.shells)))])
    nodal = np.vstack([BOX_LOADS.nodal, random.normal(size=(1, len(BOX.nodes), 6))])
    assert_same_solution(with_centre_lines(BOX), fe.Loads(["sea", "moment", "random"], pressure, nodal))


def test_halves_agree_with_the_supports_of_table_6_1():
    links = [attrs.evolve(link, freedoms=("x", "z", "ry", "rz")) for link in BOX.links]
    ends = np.concatenate([link.nodes for link in links])
    supports = BOX.supports | holding(BOX.nodes, (ends[BOX.nodes[ends, 1] == 0], "y"))
    centres, normals, _ = fe.shell_geometry(BOX)
    heeled = fe.Loads(["heeled"], [normals.sum(axis=1) * (5 + centres[:, 1]) * (centres[:, 2] < 1)])
    assert_same_solution(attrs.evolve(BOX, links=links, supports=supports), heeled)


def test_halves_agree_with_triangles_and_supports_off_the_plane():
    nodes, triangles, table = grid(
        lambda s, t: (2 * s, 2 * t - 1, (2 * t - 1) ** 2 / 4), 4, 4, triangles=True
    )
    port = triangles[nodes[triangles, 1].mean(axis=1) > 0]
    shells = fe.Shells(np.vstack([port, table[:, ::-1].ravel()[port]]), 0.02)
    model = fe.Model(nodes=nodes, shells=shells, supports=clamping(nodes, table[0]), **STEEL)
    assert_same_solution(model, fe.Loads(["twist"], pressure=[np.arange(32)]))


def test_halves_need_less_memory():
    """The fronts that reach the plane are held twice. In a very coarse mesh that is nearly all of them."""
    fine = stiffened_box(bays=2, across=12, fineness=2, stiffeners="beams")[0]
    assert fe.memory_needed(fine, by_halves=True) < 2 / 3 * fe.memory_needed(fine)
    assert fe.memory_needed(BOX, by_halves=True) < fe.memory_needed(BOX)


@pytest.mark.parametrize("by_halves", [False, True])
def test_threads_change_no_byte(monkeypatch, by_halves):
    loads = fe.Loads(["random"], np.random.default_rng(0).normal(size=(1, len(BOX.shells))))
    monkeypatch.setattr(_cholesky, "_LARGE", 1e6)
    found = set()
    for count in 1, 2, 4:
        monkeypatch.setattr(_cholesky, "cores", lambda count=count: count)
        found.add(fe.solve(BOX, loads, by_halves=by_halves).displacements.tobytes())
    assert len(found) == 1


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("freedom", ["x", "y"])
def test_a_mechanism_in_either_part_is_refused(monkeypatch, threads, freedom):
    """Sliding along the ship is a symmetric motion, and sliding across it an antisymmetric one."""
    monkeypatch.setattr(_cholesky, "_LARGE", 1e6)
    monkeypatch.setattr(_cholesky, "cores", lambda: threads)
    loose = attrs.evolve(BOX, supports=BOX.supports & (np.arange(6) != "xy".index(freedom)))
    loads = fe.Loads(["random"], np.random.default_rng(0).normal(size=(1, len(BOX.shells))))
    with pytest.raises(fe.ModelError, match=f"mechanism: .* free to move along {freedom}"):
        fe.solve(loose, loads, by_halves=True)


def altered(values, row, change):
    values = values.copy()
    values[row] += change
    return values


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"nodes": altered(BOX.nodes, PORT_NODE, 0.01)}, "node .* has no mirror image"),
        ({"supports": altered(BOX.supports, PORT_NODE, True)}, "is not supported as its mirror"),
        ({"shells": fe.Shells(BOX.shells.nodes, altered(BOX.shells.thickness, 0, 5e-4))}, "shell .* differs"),
        (
            {"beams": attrs.evolve(BOX.beams, offset=BOX.beams.offset + np.array([0, 0.01, 0]))},
            "beam .* differs",
        ),
        ({"beams": attrs.evolve(BOX.beams, web=(0, 1, 1))}, "beam .* differs"),
        ({"rods": fe.Rods([(0, 1)], 0.01)}, "rod 0, .* has no mirror image"),
        ({"rods": fe.Rods([(0, PORT_NODE)], 0.01)}, "rod 0, .* crosses that plane"),
        ({"links": [attrs.evolve(link, nodes=link.nodes[1:]) for link in BOX.links]}, "is not linked as"),
    ],
)
def test_an_asymmetric_structure_is_refused(fields, message):
    with pytest.raises(fe.ModelError, match=f"not symmetric about y = 0: .*{message}"):
        fe.solve(attrs.evolve(BOX, **fields), fe.Loads(["sea"], pressure=1), by_halves=True)

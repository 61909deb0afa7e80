"""Each member's governing stress in an example's hold model, against a mesh with every element halved both ways.

    nice python tests/benchmarks/mesh_convergence.py [EXAMPLE ...]

The finer mesh's stresses are averaged over each element of the usual mesh, so that both are of the same area. Plates
give their von Mises stress, and bars their axial stress. Each row ends with the place that governs in the finer
mesh. It exits with 1 if a member differs by more than 10%.
The VLCC's finer mesh needs more than 4 GB.
"""

import argparse
import contextlib
import io
import sys
import tempfile
from unittest import mock

import numpy as np
from attrs import evolve

import hullcheck
from hullcheck.mechanics import fe
from hullcheck_hold_model import _step
from hullcheck_hold_model._mesh.elements import take
from hullcheck_hold_model._mesh.nodes import welded
from hullcheck_hold_model._mesh.refine import halved

EXAMPLES = ["coastal", "product", "mr", "vlcc"]
LIMIT = 0.1


def finer(mesh):
    """The mesh with every side halved, and the parent of each of its shells and bars."""
    shells, bars = (evolve(each, part=np.arange(len(each.part))) for each in (mesh.shells, mesh.bars))
    sides = np.linalg.norm(np.roll(shells.corners, -1, axis=1) - shells.corners, axis=2) > 0
    shells, bars = halved(shells, bars, sides)
    bars = take(bars, np.argsort(bars.part, kind="stable"))
    nodes, shell_nodes, bar_nodes = welded(shells, bars)
    fine = evolve(
        mesh,
        nodes=nodes,
        shells=evolve(shells, part=mesh.shells.part[shells.part]),
        shell_nodes=shell_nodes,
        bars=evolve(bars, part=mesh.bars.part[bars.part]),
        bar_nodes=bar_nodes,
        facing=mesh.facing[shells.part],
        double_skin=mesh.double_skin[shells.part],
    )
    return fine, shells.part, bars.part


def means(values, parents, weights):
    """Of each case's values, over the elements that share a parent."""
    return np.array([np.bincount(parents, row * weights) for row in values]) / np.bincount(parents, weights)


def von_mises(x, y, shear):
    return np.sqrt(x**2 + y**2 - x * y + 3 * shear**2)


def study(example):
    """Prints a row for each member, and returns the greatest difference."""
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        hullcheck.main(["init", folder, "--example", example])
        ship = hullcheck.load_ship(f"{folder}/ship.toml")
    ship = evolve(ship, settings={**ship.settings, "hold_model": {"memory_limit": 16}})
    usual = hullcheck.check(ship, only=["hold_model"]).output("hold_model")
    mesh, shells, bars = finer(usual.mesh)
    with mock.patch.object(_step, "_mesh", return_value=(usual.holds, mesh)):
        fine = hullcheck.check(ship, only=["hold_model"]).output("hold_model")
    areas = fe.shell_geometry(fine.model)[2]
    plates = [
        von_mises(*np.moveaxis(usual.plates.stress, -1, 0)),
        von_mises(*(means(each, shells, areas) for each in np.moveaxis(fine.plates.stress, -1, 0))),
    ]
    axial = np.abs([usual.bars.axial, means(fine.bars.axial, bars, np.ones(len(bars)))])
    print(f"{example}: {len(usual.plates):,} and {len(fine.plates):,} plates; N/mm²")
    worst = 0.0
    for elements, stresses in (usual.plates, plates), (usual.bars, axial):
        for member in np.unique(elements.member):
            rows = np.flatnonzero(elements.assessed & (elements.member == member))
            ours, converged = (each[:, rows].max() for each in stresses)
            where = usual.where(int(elements.ids[rows[stresses[1][:, rows].max(axis=0).argmax()]]))
            print(
                f"  {member:24}{ours:7.1f}{converged:7.1f}{ours / converged - 1:+8.1%}  {where}", flush=True
            )
            worst = max(worst, abs(ours / converged - 1))
    return worst


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("examples", nargs="*", default=EXAMPLES, metavar="EXAMPLE")
    sys.exit(int(max(map(study, parser.parse_args().examples)) > LIMIT))

"""CPU time and peak memory of the finite element solver on a stiffened box, at two mesh sizes.

    python tests/benchmarks/finite_elements.py [--skip-peers]

Ours is the mesh, ten load cases and their stresses. The peers take one case on the same mesh: CalculiX from
our deck, and scipy's SuperLU on our matrix in our order. Each runs in its own process. Needs Linux or macOS.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from scipy.sparse.linalg import splu

from hullcheck.mechanics import fe
from hullcheck.mechanics.fe import _assembly, _constraints, _equilibrium

sys.path.insert(0, str(Path(__file__).parents[1] / "framework" / "mechanics" / "fe"))
from meshes import STEEL, stiffened_box

PANELS = 200


def box(fineness, cases):
    model, loads = stiffened_box(bays=12, across=24, high=14, fineness=fineness)
    chosen = np.arange(cases) % len(loads)
    return model, fe.Loads([f"case {n}" for n in range(cases)], loads.pressure[chosen], loads.nodal[chosen])


def run_ours(fineness):
    fe.solve(*box(fineness, 10))


def run_superlu(fineness):
    model, loads = box(fineness, 1)
    layout = _equilibrium.Layout.of(model)
    graph, links = layout.graph, layout.links
    order = (6 * layout.plan.order[:, None] + np.arange(6)).ravel()
    order = order[~(model.supports | _constraints.tied_freedoms(model)).ravel()[order]]
    matrix = (links.T @ _assembly.Stiffness(model).matrix(graph) @ links).tocsr()[order][:, order].tocsc()
    factor = splu(matrix, permc_spec="NATURAL", diag_pivot_thresh=0, options={"SymmetricMode": True})
    factor.solve((links.T @ fe.nodal_loads(model, loads).ravel())[order])


JOBS = {"ours": run_ours, "superlu": run_superlu}


def measure(command, folder):
    """CPU seconds and peak gigabytes of a command on one thread."""
    environment = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return np.array(
        [usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6)]
    )


def compare_solvers(fineness, with_peers):
    model, loads = box(fineness, 1)
    print(f"{len(model.shells):,} shells, {6 * len(model.nodes):,} freedoms")
    script = [sys.executable, str(Path(__file__).resolve()), "--fineness", str(fineness), "--job"]
    commands = {job: [*script, job] for job in (JOBS if with_peers else ["ours"])}
    figures = {}
    with tempfile.TemporaryDirectory() as folder:
        if with_peers and shutil.which("ccx"):
            fe.write_calculix(Path(folder) / "box.inp", model, loads)
            commands["calculix"] = ["ccx", "box"]
        for name, command in commands.items():
            seconds, gigabytes = figures[name] = measure(command, folder)
            slower, larger = figures[name] / figures["ours"]
            print(
                f"  {name:9}{seconds:7.1f} s {gigabytes:6.2f} GB   {slower:5.1f} and {larger:.1f} times ours"
            )
    return figures


def time_buckling():
    random = np.random.default_rng(0)
    start = time.process_time()
    for length in random.uniform(0.8, 4, PANELS):
        x, y, shear = random.uniform(0, 150e3, 2), random.uniform(-50e3, 50e3, 2), random.uniform(0, 60e3)
        fe.plate_buckling(length, 0.8, 0.012, compression_x=x, compression_y=y, shear=shear, **STEEL)
    print(f"plate buckling: {1e3 * (time.process_time() - start) / PANELS:.0f} ms a panel")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--skip-peers", action="store_true")
    parser.add_argument("--job", choices=JOBS, help=argparse.SUPPRESS)
    parser.add_argument("--fineness", type=int, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.job:
        JOBS[arguments.job](arguments.fineness)
        return
    coarse, fine = (compare_solvers(fineness, not arguments.skip_peers) for fineness in (1, 2))
    for name in coarse:
        print(
            "at four times the elements, {}: time × {:.1f}, memory × {:.1f}".format(
                name, *fine[name] / coarse[name]
            )
        )
    time_buckling()


if __name__ == "__main__":
    main()

"""CPU time and peak memory of an example's hold model against CalculiX, at two mesh sizes.

    python tests/benchmarks/hold_model.py [--bulkheads 0|1|2] [--skip-peers]

Ours is the mesh, the loads, and the solution and stresses of every case. It runs at full breadth, which is
CalculiX's mesh, and as the step chooses by itself. CalculiX takes the first case from our deck. Each has its own
process on one thread; ours is timed both without and with Python's start-up. Needs Linux or macOS.
"""

import argparse
import contextlib
import io
import shutil
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
from attrs import evolve

import hullcheck
from hullcheck.mechanics import fe


def solve(ship_file, **settings):
    ship = hullcheck.load_ship(ship_file)
    ship = evolve(
        ship, settings={**ship.settings, "hold_model": {**ship.settings.get("hold_model", {}), **settings}}
    )
    return hullcheck.check(ship, only=["hold_model"]).output("hold_model")


def write_deck(ship_file, size):
    result = solve(ship_file, element_size=size)
    model, loads = result.model, result.loads
    first = fe.Loads(loads.names[:1], loads.pressure[:1], loads.nodal[:1])
    fe.write_calculix(ship_file.with_name("hold.inp"), model, first)
    bars = len(model.beams) + len(model.rods)
    print(
        f"{len(model.shells):,} shells, {bars:,} bars, {6 * len(model.nodes):,} freedoms, {len(loads)} cases",
        file=sys.stderr,
    )


def time_ours(ship_file, size, **settings):
    hullcheck.check(ship_file, only=["design_loads"])
    start = time.process_time()
    solve(ship_file, element_size=size, **settings)
    Path("seconds").write_text(str(time.process_time() - start))


JOBS = {"deck": write_deck, "full breadth": partial(time_ours, full_breadth=True), "as chosen": time_ours}


def compare(folder, size, with_peers):
    from finite_elements import measure

    script = [sys.executable, str(Path(__file__).resolve()), "--size", str(size), "--job"]
    # The deck has its own process, since a child's peak memory starts at its parent's.
    measure([*script, "deck"], folder)
    commands = {job: [*script, job] for job in ("full breadth", "as chosen")}
    if with_peers and shutil.which("ccx"):
        commands["CalculiX"] = ["ccx", "hold"]
    figures = {}
    for name, command in commands.items():
        whole, gigabytes = measure(command, folder)
        seconds = float(Path(folder, "seconds").read_text()) if name in JOBS else whole
        figures[name] = np.array([seconds, whole, gigabytes])
        ratios = figures[name] / figures["full breadth"]
        row = "  {:13}{:7.1f} s ({:.1f} s in all) {:6.2f} GB   {:5.1f} ({:.1f}) and {:.1f} times ours"
        print(row.format(name, *figures[name], *ratios), flush=True)
    if "CalculiX" in figures and b" STRESS" not in Path(folder, "hold.frd").read_bytes():
        sys.exit("CalculiX gave no stresses")
    return figures


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--bulkheads", default="0", help="the example, as for `hullcheck init`")
    parser.add_argument("--skip-peers", action="store_true")
    parser.add_argument("--job", choices=JOBS, help=argparse.SUPPRESS)
    parser.add_argument("--size", type=float, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.job:
        JOBS[arguments.job](Path("ship.toml"), arguments.size)
        return
    with tempfile.TemporaryDirectory() as folder:
        with contextlib.redirect_stdout(io.StringIO()):
            hullcheck.main(["init", folder, "--bulkheads", arguments.bulkheads])
        spacing = hullcheck.load_ship(Path(folder, "ship.toml")).sections[0].plates[0].longitudinals
        size = 1000 * (spacing[1] - spacing[0])
        coarse, fine = (compare(folder, each, not arguments.skip_peers) for each in (size, size / 2))
    for name in coarse:
        print(
            "at half the element size, {}: time × {:.1f} ({:.1f} in all), memory × {:.1f}".format(
                name, *fine[name] / coarse[name]
            )
        )


if __name__ == "__main__":
    main()

"""Run CalculiX on one deck, follow its output, and stop it once the panel has collapsed."""

import os
import re
import shutil
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hullcheck_panel_collapse._curve import Collapse, Ending, classify_ending
from hullcheck_panel_collapse._deck import STROKE, loaded_areas, plate_surface, write_deck
from hullcheck_panel_collapse._mesh import Mesh, build_mesh, imperfect_nodes, side_edges
from hullcheck_panel_collapse._model import Run

_POLL_SECONDS = 0.2
_BLOCK = re.compile(r"for set (\w+) and time\s+(\S+)\n\s*\n((?:[ \t]+[-\d].*\n)+)")
# Fortran leaves the E out of an exponent of three digits.
_BARE_EXPONENT = re.compile(r"(?<=\d)(?=[-+]\d{3})")
_CONVERGENCE_ERRORS = ("increment size smaller", "too many cutbacks", "max. # of increments")


class SolverError(Exception):
    """CalculiX failed for a reason that is not the panel's, so another try may succeed."""


class Cancelled(Exception):
    """The run was told to stop, and has no outcome."""


class Equilibrium(NamedTuple):
    """One converged increment."""

    time: float
    shortening: NDArray[np.float64]
    force: NDArray[np.float64]
    plate: NDArray[np.float64]


def find_solver() -> str | None:
    """The CalculiX solver's path. A ship file cannot name it, since opening one must not run a program."""
    names = [chosen] if (chosen := os.environ.get("HULLCHECK_CCX")) else ["ccx", "ccx_static", "ccx_dynamic"]
    found = next(filter(None, map(shutil.which, names)), None)
    return found and str(Path(found).absolute())


def solver_version(solver: str) -> str:
    try:
        said = subprocess.run([solver, "-v"], capture_output=True, text=True, timeout=60, check=False).stdout
    except (OSError, subprocess.TimeoutExpired) as error:
        raise SolverError(f"CalculiX does not start: {error}") from None
    if version := re.search(r"Version (\S+)", said):
        return version[1]
    raise SolverError(f"'{Path(solver).name}' does not identify itself as CalculiX")


def read_equilibria(printed: str) -> list[Equilibrium]:
    """Read a .dat file, which may end in the middle of an increment."""
    found, sets = [], {}
    for name, time, rows in _BLOCK.findall(printed):
        sets[name] = np.array(_BARE_EXPONENT.sub("E", rows).split(), dtype=float)
        if name == "SIDE":
            gaps = sets["GAPS"].reshape(2, 4)
            shortening = -np.array([gaps[0, 1], gaps[1, 2]])
            force = -np.array([sets["END"][0], sets["SIDE"][1]])
            plate = sets["PLATE"].reshape(-1, 4)[:, 1:]
            found.append(Equilibrium(float(time), shortening, force, plate))
    return found


def interpret(run: Run, mesh: Mesh, equilibria: list[Equilibrium], *, finished: bool = False) -> Collapse:
    """The curve of the compression step, which starts where the pressure step ended."""
    start = 1.0 if run.loading.pressure else 0.0
    if not start:
        unmoved = np.zeros((len(plate_surface(run, mesh)), 3))
        equilibria = [Equilibrium(0.0, np.zeros(2), np.zeros(2), unmoved), *equilibria]
    compressed = [state for state in equilibria if state.time >= start - 1e-6]
    travel = np.array([state.time - start for state in compressed]) * STROKE
    sizes = (mesh.length, np.ptp(side_edges(run)))
    strain = np.array([state.shortening for state in compressed]).reshape(-1, 2) / sizes
    stress = np.array([state.force for state in compressed]).reshape(-1, 2)
    stress = stress / loaded_areas(run, mesh)
    # Before the ram moves, the forces are round-off, whose rise and fall must not count.
    stress[np.abs(stress) < 1e-3 * run.specimen.yield_stress] = 0.0
    stress[:, np.equal((run.loading.share_x, run.loading.share_y), 0)] = 0.0
    shape = imperfect_nodes(run, mesh)[plate_surface(run, mesh)]
    shape[:, 2] += run.specimen.thickness / 2 + (equilibria[-1].plate[:, 2] if equilibria else 0)
    ending = classify_ending(travel, stress.sum(axis=1), finished=finished)
    return Collapse(
        ending=ending if compressed else Ending.STOPPED_UNDER_PRESSURE,
        strain_x=strain[:, 0].tolist(),
        strain_y=strain[:, 1].tolist(),
        stress_x=stress[:, 0].tolist(),
        stress_y=stress[:, 1].tolist(),
        shape=shape.round(2).tolist(),
    )


def _read(path: Path) -> str:
    return path.read_text(encoding="ascii", errors="replace") if path.exists() else ""


def _raise_solver_error(log: str, status: int) -> None:
    if "Job finished" in log or any(error in log for error in _CONVERGENCE_ERRORS):
        return
    error = re.search(r"\*ERROR.*(?:\n.*\S.*)*", log)
    said = " ".join(error[0].split()) if error else "it gave no reason"
    raise SolverError(f"CalculiX ended with status {status}: {said}")


def solve(run: Run, solver: str, cancelled: threading.Event) -> Collapse:
    """Load one panel until it collapses or the solver gives up, on one core."""
    if cancelled.is_set():
        raise Cancelled
    mesh = build_mesh(run)
    # Unbuffered, the solver's output shows each increment as soon as it has converged.
    environment = os.environ | {"OMP_NUM_THREADS": "1", "GFORTRAN_UNBUFFERED_ALL": "1"}
    with tempfile.TemporaryDirectory(prefix="hullcheck-collapse-") as name:
        folder = Path(name)
        (folder / "panel.inp").write_text(write_deck(run, mesh), encoding="ascii")
        with (
            (folder / "panel.log").open("w") as log,
            subprocess.Popen(
                [solver, "panel"], cwd=folder, env=environment, stdout=log, stderr=log
            ) as process,
        ):
            try:
                result = _follow(process, run, mesh, folder / "panel.dat", cancelled)
            finally:
                process.kill()
        if not result.ending.is_collapse:
            _raise_solver_error(_read(folder / "panel.log"), process.returncode)
    return result


def _follow(
    process: subprocess.Popen[bytes],
    run: Run,
    mesh: Mesh,
    output: Path,
    cancelled: threading.Event,
) -> Collapse:
    equilibria: list[Equilibrium] = []
    seen = 0
    while not cancelled.wait(_POLL_SECONDS):
        finished = process.poll() is not None
        if output.exists() and (size := output.stat().st_size) > seen:
            seen = size
            # One increment at a time, so that the curve does not depend on when the file is read.
            for state in read_equilibria(_read(output))[len(equilibria) :]:
                equilibria.append(state)
                result = interpret(run, mesh, equilibria)
                if result.ending.is_collapse:
                    return result
        if finished:
            return interpret(run, mesh, equilibria, finished=True)
    raise Cancelled

"""Strip theory against Capytaine on KVLCC2, at 60 frequencies by 13 headings, with no cache.

    python tests/benchmarks/direct_wave.py PATH/TO/kvlcc2.csv

Times are CPU seconds on one thread. Capytaine has the coarsest of its meshes on which the midship moment is
within 1% of its peak on the finest. It has the ship's symmetry, and solves three motions to our six.
"""

import argparse
import resource
import time
from functools import partial
from importlib.util import find_spec

import numpy as np
from threadpoolctl import threadpool_limits

from hullcheck import GRAVITY, KNOT, Hull
from hullcheck_direct_wave._hydro.arrays import midpoints
from hullcheck_direct_wave._hydro.contours import WetHull, cut_strips
from hullcheck_direct_wave._hydro.girder import Masses, respond
from hullcheck_direct_wave._hydro.lateral import Roll
from hullcheck_direct_wave._hydro.mesh import loft
from hullcheck_direct_wave._hydro.panels import panel_forces
from hullcheck_direct_wave._hydro.ship import StripShip
from hullcheck_direct_wave._hydro.waves import Waves
from hullcheck_direct_wave._hydro_inputs import section_at
from hullcheck_direct_wave._responses import standard_waves

LENGTH, DRAUGHT, KG, DENSITY = 320.0, 20.8, 10.878, 1.025
ROLL = Roll(radius=20.3, metacentric_height=13.4, damping=0.1)
MESHES = (24, 6), (32, 8), (40, 10), (48, 12), (72, 18)
PDSTRIP_SECONDS = 19.0
"""For 40 sections, 52 frequencies and 7 angles, on the machine of docs/performance.md."""


def kvlcc2(path):
    hull = Hull.from_points(*np.loadtxt(path, delimiter=",", skiprows=1).T)
    cuts = np.union1d(np.linspace(0, LENGTH, 101), hull.x[[0, -1]])
    mass = DENSITY * hull.immersed(midpoints(cuts), DRAUGHT)[0] * np.diff(cuts)
    masses = Masses(cuts, mass, mass * (KG - DRAUGHT), mass * (KG - DRAUGHT) ** 2)
    return WetHull(hull.x, partial(section_at, hull), lambda _: DRAUGHT), masses


def by_strips(hull, masses, waves, with_pressures=False):
    ship = StripShip(cut_strips(hull, 40, 20), masses, waves, DENSITY)
    ship.vertical(0)
    ship.lateral(0, ROLL)
    if with_pressures:
        ship.pressures(10 * KNOT, ROLL)


def by_panels(hull, masses, waves, mesh):
    forces = panel_forces(loft(hull, *mesh), waves.frequencies, waves.headings, masses.cuts, DENSITY)
    moment = respond(forces, masses, waves.encounter).moment_about(masses.centre_z)
    return np.abs(moment[:, np.argmin(np.abs(masses.cuts - LENGTH / 2))])


def converged_mesh(hull, masses):
    waves = Waves(np.sqrt(2 * np.pi * GRAVITY / LENGTH / np.array([1.5, 1, 0.5])), np.array([120.0, 180]))
    finest = by_panels(hull, masses, waves, MESHES[-1])
    for mesh in MESHES[:-1]:
        error = np.abs(by_panels(hull, masses, waves, mesh) - finest).max() / finest.max()
        print(f"  mesh {mesh[0]} × {mesh[1]}: {error:.2%} from {MESHES[-1][0]} × {MESHES[-1][1]}")
        if error <= 0.01:
            return mesh
    return MESHES[-1]


def seconds(function, *arguments, repeats=1):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        function(*arguments)
        times.append(time.process_time() - start)
    return float(np.median(times))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("offsets", help="KVLCC2 as x,y,z points")
    parser.add_argument("--strips-only", action="store_true", help="leave Capytaine out")
    arguments = parser.parse_args()
    hull, masses = kvlcc2(arguments.offsets)
    waves = standard_waves(LENGTH)

    ours = seconds(by_strips, hull, masses, waves, repeats=3)
    print(f"strips, 60 × 13: {ours:.2f} s")
    print(f"  with pressures at 10 kn: {seconds(by_strips, hull, masses, waves, True, repeats=3):.2f} s")
    print(f"  peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB (target 1,000)")
    fewer = Waves(np.geomspace(0.15, 2, 52), np.linspace(0, 180, 7))
    alike = seconds(by_strips, hull, masses, fewer, repeats=3)
    print(
        f"strips, 52 × 7: {alike:.2f} s, {PDSTRIP_SECONDS / alike:.0f} times faster than PDSTRIP (target 10)"
    )
    if arguments.strips_only or find_spec("capytaine") is None:
        return
    theirs = seconds(by_panels, hull, masses, waves, converged_mesh(hull, masses))
    print(f"Capytaine, 60 × 13: {theirs:.1f} s; strips are {theirs / ours:.0f} times faster (target 20)")


if __name__ == "__main__":
    with threadpool_limits(1):
        main()

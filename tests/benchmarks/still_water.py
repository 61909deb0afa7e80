"""Still water on KVLCC2: against navaltoolbox, and from 100 conditions to 1,000.

    python tests/benchmarks/still_water.py FOLDER

FOLDER holds kvlcc2.csv (offsets) and kvlcc2.stl (the same hull as a mesh). navaltoolbox finds only the
free-trim equilibrium, but on the 3-D mesh. We work on sections, and also give every curve. Each time is the
median of several runs.
"""

import sys
import time
from pathlib import Path
from statistics import median

import navaltoolbox
import numpy as np

from hullcheck import Condition, Hull, Particulars, Ship, Weight, check


def cpu_time(work, repeats):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return median(times), result


def kvlcc2(points, count):
    def ballast(number):
        wings = Weight(name="wings", mass=96000 - 20 * number, start=60 + number / 100, end=310, lcg=191)
        return Condition(name=str(number), weights=(wings,))

    return Ship(
        particulars=Particulars(name="KVLCC2", length=320),
        hull=Hull.from_points(*points.T),
        weights=(
            Weight(name="hull", mass=36000, start=-5, end=326, lcg=156),
            Weight(name="machinery and fuel", mass=12200, start=12, end=60),
        ),
        conditions=tuple(ballast(number) for number in range(count)),
    )


def step_time(ship, repeats):
    """The CPU time of the step alone: from its first sign of progress to the next step's."""
    times = []
    for _ in range(repeats):
        starts = {}
        run = check(
            ship,
            "classical",
            only=["static_wave"],
            progress=lambda what, *_, starts=starts: starts.setdefault(what, time.process_time()),
        )
        times.append(starts["static_wave"] - starts["still_water"])
    return median(times), run


def main(folder):
    points = np.loadtxt(folder / "kvlcc2.csv", delimiter=",", skiprows=1)
    one, run = step_time(kvlcc2(points, 1), 9)
    (ours,) = run.output("still_water").conditions
    calculator = navaltoolbox.HydrostaticsCalculator(
        navaltoolbox.Vessel(navaltoolbox.Hull(str(folder / "kvlcc2.stl"))), 1025.0
    )
    peer, state = cpu_time(
        lambda: calculator.from_displacement(1000 * ours.displacement, cog=(ours.lcg, 0, 5.3)), 3
    )
    trim = np.degrees(np.arctan((ours.draught_fore - ours.draught_aft) / 320))
    print(f"navaltoolbox, equilibrium on the mesh: {peer:.2f} s, trim {state.trim:.3f}°")
    print(f"one condition, with Bonjean and hydrostatic curves: {1000 * one:.1f} ms, trim {trim:.3f}°")
    print(f"ratio: {peer / one:.0f}")
    hundred, thousand = (step_time(kvlcc2(points, count), 3)[0] for count in (100, 1000))
    print(f"100 conditions: {hundred:.2f} s; 1,000: {thousand:.2f} s; growth ×{thousand / hundred:.1f}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

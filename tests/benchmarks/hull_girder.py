"""`girder_buckling` and `girder_ultimate` against `hull_girder` on the VLCC's section, and their growth.

Times are CPU seconds within one run of the edition, and the least of several runs. Each step's time includes
the part of the ship's structure that it is the first to ask for.
"""

import time
from importlib.resources import files
from itertools import pairwise

import numpy as np
from attrs import evolve

import hullcheck

STEPS = ("hull_girder", "girder_buckling", "girder_ultimate")
RUNS = 5


def with_more_longitudinals(ship, times):
    def denser(plate):
        if not plate.stiffener:
            return plate
        stops = [0, *plate.longitudinals, plate.width]
        places = [1000 * each for ends in pairwise(stops) for each in np.linspace(*ends, times + 1)[:-1]]
        positions = [
            float(each) for each in np.unique(np.round(places)) if 50 < each < 1000 * plate.width - 50
        ]
        return evolve(plate, spacing=None, positions=tuple(positions))

    sections = tuple(evolve(each, plates=tuple(map(denser, each.plates))) for each in ship.sections)
    return evolve(ship, sections=sections)


def seconds(ship, ruleset):
    """Each step's time, from its start to that of the next, and the number of panels and longitudinals."""
    least = dict.fromkeys(STEPS, np.inf)
    for _ in range(RUNS):
        starts = {}
        run = hullcheck.check(
            ship,
            ruleset,
            only=[*STEPS, "coverage"],
            progress=lambda what, *_, starts=starts: starts.setdefault(
                what.partition(":")[0], time.process_time()
            ),
        )
        for (name, start), (_, end) in pairwise(starts.items()):
            if name in least:
                least[name] = min(least[name], end - start)
    tables = (run.tables[f"girder_buckling.{name}"] for name in ("panels", "longitudinals"))
    return least, sum(len(table.columns["name"]) for table in tables)


def main():
    ship = hullcheck.load_ship(files("hullcheck_examples") / "tanker" / "ship.toml")
    ship = evolve(ship, structure=None, settings={})
    for ruleset in ("iacs-ur-s11", "iacs-ur-s11a"):
        (usual, few), (large, many) = (
            seconds(each, ruleset) for each in (ship, with_more_longitudinals(ship, 10))
        )
        print(f"{ruleset}: {few} panels and longitudinals, then {many} (×{many / few:.1f})")
        for name in STEPS:
            ratio, growth = usual[name] / usual["hull_girder"], large[name] / usual[name]
            print(f"  {name:16} {1000 * usual[name]:5.0f} ms, {ratio:.2f} of hull_girder; then ×{growth:.1f}")


if __name__ == "__main__":
    main()

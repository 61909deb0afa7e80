"""`girder_buckling` and `girder_ultimate` beside `hull_girder` on the VLCC's section, and with more elements.

python tests/benchmarks/girder_ultimate.py
"""

import time
from collections import defaultdict
from pathlib import Path

from attrs import evolve

import hullcheck
import hullcheck_examples

STEPS = ["hull_girder", "girder_buckling", "girder_ultimate"]


def seconds(ship, repeats=5):
    """The least CPU time of each step, and the number of elements."""
    least = defaultdict(lambda: float("inf"))
    for _ in range(repeats):
        marks = []
        run = hullcheck.check(
            ship,
            ruleset="iacs-ur-s11",
            only=STEPS,
            progress=lambda what, *_, marks=marks: marks.append((what, time.process_time())),
        )
        for (what, start), end in zip(
            marks, [*(each for _, each in marks[1:]), time.process_time()], strict=True
        ):
            least[what] = min(least[what], end - start)
    (found,) = run.output("girder_ultimate").values()
    return least, found.elements.area.size


def crowded(section, times):
    """With `times` as many longitudinals."""

    def denser(plate):
        count = times * len(plate.longitudinals)
        positions = tuple(1000 * plate.width * (each + 0.5) / count for each in range(count))
        return evolve(plate, spacing=None, positions=positions)

    return evolve(section, plates=tuple(map(denser, section.plates)))


def main():
    ship = hullcheck.load_ship(Path(hullcheck_examples.__file__).parent / "tanker" / "ship.toml")
    ship, first = evolve(ship, structure=None), None
    for section in ship.sections[0], crowded(ship.sections[0], 15):
        least, count = seconds(evolve(ship, sections=(section,)))
        first = first or (count, least)
        print(f"{count} elements (×{count / first[0]:.1f})")
        for step in STEPS:
            print(f"  {step}: {1000 * least[step]:.0f} ms (×{least[step] / first[1][step]:.1f})")
        print(f"  both over hull_girder: {sum(least[step] for step in STEPS[1:]) / least['hull_girder']:.2f}")


if __name__ == "__main__":
    main()

"""CPU time and peak memory of `allowable_stress` and `plate_buckling`, at two sizes.

    python tests/benchmarks/stress_criteria.py [--skip-large]

The model is a stiffened deck in ten load cases, with five elements to a panel, and about one panel-case in
twenty fails. Each figure is the whole step, from arrays of stresses to checks, proposed thicknesses and table
columns. Finding the panels is done once for any number of cases, so it is given apart, and is in the total.
The peer is anybuckling's check of one bare plate (DNV-RP-C201), from the `benchmark` extra.
"""

import argparse
import sys
import time
import tracemalloc
from pathlib import Path
from unittest import mock

import numpy as np
from attrs import evolve

from hullcheck import Recorder
from hullcheck._engine.recorder import Recorded
from hullcheck.stresses import Bars, Plates, Stresses, find_panels
from hullcheck_allowable_stress import _inputs as stress_inputs
from hullcheck_allowable_stress import _step as stress_step
from hullcheck_plate_buckling import _inputs as buckling_inputs
from hullcheck_plate_buckling import _step as buckling_step

sys.path.insert(0, str(Path(__file__).parents[1] / "framework" / "stresses"))
from meshing import check

CASES, ALONG, ACROSS = 10, 5, 100
TARGET = 20


def deck(panels):
    rows = ALONG * panels // ACROSS
    node = np.arange((rows + 1) * (ACROSS + 1)).reshape(rows + 1, -1)
    x, y = np.divmod(node.ravel(), ACROSS + 1)
    corners = np.stack([node[:-1, :-1], node[1:, :-1], node[1:, 1:], node[:-1, 1:]], axis=-1).reshape(-1, 4)
    longitudinals = np.stack([node[:-1], node[1:]], axis=-1).reshape(-1, 2)
    frames = np.stack([node[::ALONG, :-1], node[::ALONG, 1:]], axis=-1).reshape(-1, 2)
    ends = np.vstack([longitudinals, frames])
    members = np.array(["deck", "bottom", "side", "inner_side"])[np.arange(len(corners)) * 4 // len(corners)]
    random = np.random.default_rng(0)
    return Stresses(
        source="deck",
        cases=[f"LC{number}" for number in range(CASES)],
        nodes=np.column_stack([0.8 * x, 0.8 * y + 1, 0 * x]),
        plates=Plates(
            ids=np.arange(len(corners)),
            member=members,
            yield_stress=315,
            thickness=16,
            corners=corners,
            stress=random.normal((-130, -20, 0), (70, 30, 30), (CASES, len(corners), 3)),
        ),
        bars=Bars(
            ids=len(corners) + np.arange(len(ends)),
            member="longitudinal_beam",
            yield_stress=315,
            axial=np.zeros((CASES, len(ends))),
            ends=ends,
            profile="T400x11+150x18",
            assessed=False,
        ),
    )


def seconds(function, repeats):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        function()
        times.append(time.process_time() - start)
    return min(times)


def megabytes(function):
    tracemalloc.start()
    function()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def peer_rate():
    """Checks a second of a plate that is already set up, which favours the peer."""
    from anybuckling import FlatStru

    plate = FlatStru("Flat plate, unstiffened")
    plate.set_material(mat_yield=315, emodule=206000, material_factor=1.0, poisson=0.3)
    plate.set_plate_geometry(spacing=800, thickness=16, span=4000)
    plate.set_stresses(pressure=0, sigma_x1=130, sigma_x2=130, sigma_y1=20, sigma_y2=20, tau_xy=15)
    plate.set_buckling_parameters(
        calculation_method="DNV-RP-C201 - prescriptive", buckling_acceptance="buckling"
    )
    return 5000 / seconds(lambda: [plate.get_buckling_results() for _ in range(5000)], 5)


def measure(panels, run, repeats):
    """Seconds for the stresses, the buckling step, and that step with its panels found; then peak megabytes."""
    model, rules, steel = deck(panels), run.edition.rules, run.edition.steel

    def recorder():
        return Recorder("step", "", Recorded(), lambda *_: None)

    def anew():
        """With another array of nodes, so that the mesh's topology is not the one that was found before."""
        return (evolve(model, nodes=model.nodes.copy()),)

    def stresses():
        stress_step.allowable_stress(
            stress_inputs.Settings(), rules["allowable_stress"], steel, recorder(), anew()
        )

    def buckling():
        settings = buckling_inputs.Settings()
        buckling_step.plate_buckling(run.ship, settings, rules["plate_buckling"], steel, recorder(), anew())

    with mock.patch.object(buckling_step, "find_panels", return_value=find_panels(model)):
        given = seconds(buckling, repeats)
    return (
        seconds(stresses, repeats),
        seconds(buckling, repeats),
        given,
        max(megabytes(stresses), megabytes(buckling)),
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--skip-large", action="store_true", help="leave out the run at ten times the size")
    sizes = [20_000] if parser.parse_args().skip_large else [20_000, 200_000]
    run, peer = check("plate_buckling"), peer_rate()
    print(f"anybuckling: {peer:,.0f} checks a second; the target is {TARGET} times that")
    totals = []
    for panels in sizes:
        stresses, buckling, given, memory = measure(panels, run, 3 if panels == sizes[0] else 1)
        elements, fields = ALONG * panels * CASES, panels * CASES
        print(f"{elements:,} element-cases and {fields:,} panel-cases, peak {memory:,.0f} MB")
        for name, count, spent in (
            ("allowable_stress", elements, stresses),
            ("plate_buckling, panels given", fields, given),
            ("plate_buckling, finding them too", fields, buckling),
            ("both, in all", elements + fields, stresses + buckling),
        ):
            print(
                f"  {name:34}{spent:7.2f} s {count / spent:12,.0f} a second {count / spent / peer:6.1f} times"
            )
        totals.append((stresses + buckling, memory))
    for spent, memory in totals[1:]:
        print(
            f"at ten times the size: time × {spent / totals[0][0]:.1f}, memory × {memory / totals[0][1]:.1f}"
        )


if __name__ == "__main__":
    main()

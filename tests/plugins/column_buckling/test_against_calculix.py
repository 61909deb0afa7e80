"""A cross-tie's elastic load against an eigenvalue analysis of its plates in CalculiX."""

import re
import shutil
import subprocess
from itertools import product

import numpy as np
import pytest

from hullcheck_column_buckling._validation import elastic_stress

DEPTH, WEB, BREADTH, FLANGE, LENGTH = 1000, 20, 300, 25, 15000
ALONG = 30


def deck():
    """Eight-node shells, with the ends held against moving sideways and twisting, and free to turn and to warp."""
    nodes, lines = {}, []

    def node(*point):
        return nodes.setdefault(tuple(np.round(point, 6)), len(nodes) + 1)

    plates = {"WEB": ((0, -DEPTH / 2), (0, DEPTH / 2), WEB, 4)}
    plates |= {
        f"FACE{n}": ((-BREADTH / 2, z), (BREADTH / 2, z), FLANGE, 2)
        for n, z in enumerate((-DEPTH / 2, DEPTH / 2))
    }
    forces, count = {}, 0
    for name, (start, end, thickness, across) in plates.items():

        def at(i, j, start=start, end=end, across=across):
            return node(LENGTH * i / 2 / ALONG, *np.add(start, np.subtract(end, start) * j / 2 / across))

        lines.append(f"*ELEMENT, TYPE=S8R, ELSET={name}")
        for i, j in product(range(0, 2 * ALONG, 2), range(0, 2 * across, 2)):
            count += 1
            order = (0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)
            lines.append(", ".join(map(str, (count, *(at(i + a, j + b) for a, b in order)))))
        lines += [f"*SHELL SECTION, ELSET={name}, MATERIAL=STEEL", str(thickness)]
        strip = thickness * np.linalg.norm(np.subtract(end, start)) / across
        for (i, sign), j, (step, share) in product(
            ((0, 1), (2 * ALONG, -1)), range(0, 2 * across, 2), enumerate((1, 4, 1))
        ):
            forces[at(i, j + step)] = forces.get(at(i, j + step), 0) + sign * 10 * strip * share / 6
    held = [f"{number}, 2, 3" for (x, y, _), number in nodes.items() if x in (0, LENGTH) and y == 0]
    return "\n".join(
        [
            "*NODE",
            *(f"{number}, {x}, {y}, {z}" for (x, y, z), number in nodes.items()),
            *("*MATERIAL, NAME=STEEL", "*ELASTIC", "206000, 0.3"),
            *lines,
            *("*BOUNDARY", *held, f"{node(LENGTH / 2, 0, 0)}, 1, 1"),
            *("*STEP", "*BUCKLE", "2", "*CLOAD"),
            *(f"{number}, 1, {force:.6f}" for number, force in forces.items()),
            "*END STEP\n",
        ]
    )


@pytest.mark.skipif(not shutil.which("ccx"), reason="needs CalculiX")
def test_the_elastic_stress_is_the_first_eigenvalue(tmp_path):
    (tmp_path / "tie.inp").write_text(deck())
    subprocess.run(["ccx", "tie"], cwd=tmp_path, check=True, capture_output=True)
    factors = re.findall(r"^\s+\d+\s+(\S+E[-+]\d+)$", (tmp_path / "tie.dat").read_text(), re.MULTILINE)
    ours = elastic_stress(DEPTH, WEB, f"FB{BREADTH}x{FLANGE}", LENGTH, 1)
    assert ours == pytest.approx(10 * float(factors[0]), rel=0.02)

"""Collapses a stiffened box girder in CalculiX, and sets its moment beside that of `girder_ultimate`.

    python tests/benchmarks/box_girder_collapse.py [FOLDER] [--elements 4]

It takes some minutes on one core. If FOLDER has the results of the same model, they are read again.

The model is the port half of the box, from the middle of one span over a frame to the middle of the next. It is
made of 20-node bricks, one through each thickness. Its ends stay plane and turn; there is no axial force.
"""

import argparse
import os
import re
import subprocess
import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np

from hullcheck import Particulars, Plate, Profile, Section, Ship
from hullcheck.testing import run_step

HALF_BREADTH, DEPTH, SPAN, SPACING = 1500.0, 1800.0, 1800.0, 600.0
THICKNESS, WEB_HEIGHT, WEB_THICKNESS = 10.0, 120.0, 12.0
YIELD, YOUNG = 315.0, 206_000.0
ACROSS, UP = (300.0, 900.0), (600.0, 1200.0)
"""The longitudinals: y on the deck and the bottom, and z on the side. All sizes are in mm."""
PLATE_WAVE, BOW, TWIST = SPACING / 200, SPAN / 1000, SPAN / 1000
TURN = 1.3 * YIELD / YOUNG / (DEPTH / 2) * SPAN / 2
"""Of each end, at 1.3 times the yield curvature."""

# A brick's corners and then the middles of its edges, in half steps, in CalculiX's order.
CORNERS = np.array([(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2)])
EDGES = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]
BRICK = np.vstack([CORNERS, CORNERS[np.array(EDGES)].sum(axis=1) // 2])


def rectangles():
    """The steel, as (y from, y to, z from, z to)."""
    skin, web = THICKNESS / 2, WEB_THICKNESS / 2
    yield HALF_BREADTH - skin, HALF_BREADTH + skin, -skin, DEPTH + skin
    for z in (0, DEPTH):
        yield 0, HALF_BREADTH + skin, z - skin, z + skin
    for y in ACROSS:
        yield y - web, y + web, skin, skin + WEB_HEIGHT
        yield y - web, y + web, DEPTH - skin - WEB_HEIGHT, DEPTH - skin
    for z in UP:
        yield HALF_BREADTH - skin - WEB_HEIGHT, HALF_BREADTH - skin, z - web, z + web


def half_steps(faces, size):
    cuts = [np.linspace(a, b, max(round((b - a) / size), 1) + 1) for a, b in pairwise(np.unique(faces))]
    cuts = np.unique(np.concatenate(cuts))
    return np.interp(np.arange(2 * cuts.size - 1) / 2, np.arange(cuts.size), cuts)


def mesh(size):
    steel = np.array(list(rectangles()))
    x, y, z = (half_steps(each, size) for each in ([-SPAN / 2, 0, SPAN / 2], steel[:, :2], steel[:, 2:]))
    cells = [
        (i - 1, j - 1, k - 1)
        for j in range(1, y.size, 2)
        for k in range(1, z.size, 2)
        if any(a < y[j] < b and c < z[k] < d for a, b, c, d in steel)
        for i in range(1, x.size, 2)
    ]
    places, bricks = np.unique((np.array(cells)[:, None] + BRICK).reshape(-1, 3), axis=0, return_inverse=True)
    return np.column_stack([x[places[:, 0]], y[places[:, 1]], z[places[:, 2]]]), bricks.reshape(-1, 20)


def imperfect(nodes):
    """Square plate waves, and a bow and a twist of the longitudinals, in the deck and the side."""
    x, y, z = nodes.T
    span, waves = np.sin(np.pi * x / SPAN), np.sin(np.pi * x / SPACING)
    side = (y > HALF_BREADTH - THICKNESS - WEB_HEIGHT) & (np.abs(z - DEPTH / 2) < DEPTH / 2 - THICKNESS)
    side &= (y > HALF_BREADTH - THICKNESS) | (np.abs(z[:, None] - UP).min(axis=1) < WEB_THICKNESS)
    deck = ~side & (z > DEPTH / 2)
    moved = nodes.copy()
    for rows, normal, girth, inward, whole in (
        (deck, 2, HALF_BREADTH - y, DEPTH - z, 2 * HALF_BREADTH),
        (side, 1, DEPTH - z, HALF_BREADTH - y, DEPTH),
    ):
        lateral = PLATE_WAVE * waves * np.sin(np.pi * girth / SPACING) + BOW * span * np.sin(
            np.pi * girth / whole
        )
        moved[rows, normal] += lateral[rows]
        moved[rows, 3 - normal] += (TWIST * span * np.maximum(inward - THICKNESS / 2, 0) / WEB_HEIGHT)[rows]
    return moved


def equation(*terms):
    return f"*EQUATION\n{len(terms)}\n" + "\n".join(
        f"{n + 1},{axis},{by:.10g}" for n, axis, by in terms if by
    )


def deck(nodes, bricks):
    x, y, z = nodes.T
    turn, stretch = len(nodes), len(nodes) + 1
    yield "*NODE"
    for number, node in enumerate(np.vstack([imperfect(nodes), np.zeros((2, 3))]), 1):
        yield "{},{:.6f},{:.6f},{:.6f}".format(number, *node)
    yield "*ELEMENT,TYPE=C3D20R,ELSET=BOX"
    for number, brick in enumerate(bricks + 1, 1):
        yield ",".join(map(str, [number, *brick[:15]])) + ",\n" + ",".join(map(str, brick[15:]))
    yield f"*MATERIAL,NAME=STEEL\n*ELASTIC\n{YOUNG},0.3\n*PLASTIC\n{YIELD},0.\n{YIELD},1."
    yield "*DENSITY\n7.85e-9\n*SOLID SECTION,ELSET=BOX,MATERIAL=STEEL"
    ends = np.flatnonzero(np.isclose(np.abs(x), SPAN / 2))
    for node in ends:
        # The top of each end moves towards the frame: sagging.
        sign = np.sign(x[node])
        terms = [(node, 1, 1), (turn, 1, sign * (z[node] - DEPTH / 2) / DEPTH), (stretch, 1, sign)]
        yield equation(*(term for term in terms if term[2]))
    # The frame keeps each wall straight, and lets it stretch.
    outer_y, top, base = y.max(), z.max(), z.min()
    frame = np.isclose(x, 0)
    low, high = (np.flatnonzero(frame & (y == outer_y) & (z == each))[0] for each in (base, top))
    for node in np.flatnonzero(frame & (z == top) & (y < outer_y)):
        yield equation((node, 3, 1), (high, 3, -1))
    for node in np.flatnonzero(frame & (y == outer_y) & (z > base) & (z < top)):
        share = (z[node] - base) / (top - base)
        yield equation((node, 2, 1), (high, 2, -share), (low, 2, share - 1))
    yield "*BOUNDARY"
    yield from (f"{node + 1},2" for node in np.flatnonzero(y == 0))
    yield from (f"{node + 1},3" for node in np.flatnonzero(frame & (z == base)))
    yield "*NSET,NSET=END"
    yield from (f"{node + 1}," for node in ends[x[ends] > 0])
    # The deck snaps through after its peak, which a static step cannot follow. The ends turn slowly, in 1 s.
    yield "*AMPLITUDE,NAME=RAMP\n0.,0.,1.,1.\n*STEP,NLGEOM,INC=200"
    yield "*CONTROLS,PARAMETERS=TIME INCREMENTATION\n10,14,,20,14,,,8"
    yield "*DYNAMIC,ALPHA=-0.3\n0.025,1.,1e-5,0.025"
    yield f"*BOUNDARY,AMPLITUDE=RAMP\n{turn + 1},1,1,{TURN * DEPTH:.10g}"
    yield "*NODE PRINT,NSET=END\nRF\n*END STEP"


def collapse(folder, size):
    """The curvatures in 1/m, and the whole box's sagging moments in kN·m."""
    nodes, bricks = mesh(size)
    text, source = "\n".join(deck(nodes, bricks)) + "\n", folder / "box.inp"
    if not ((folder / "box.dat").exists() and source.read_text() == text):
        source.write_text(text)
        with (folder / "box.log").open("w") as log:
            alone = os.environ | {"OMP_NUM_THREADS": "1"}
            subprocess.run(["ccx", "box"], cwd=folder, stdout=log, env=alone, check=False)
    print(f"{len(bricks)} bricks, {len(nodes)} nodes")
    _, *blocks = re.split(r"forces .* time +(\S+)", (folder / "box.dat").read_text())
    forces = [np.array(block.split(), float).reshape(-1, 4) for block in blocks[1::2]]
    moments = [-2e-6 * each[:, 1] @ (nodes[each[:, 0].astype(int) - 1, 2] - DEPTH / 2) for each in forces]
    return np.array(blocks[::2], float) * 2000 * TURN / SPAN, np.array(moments)


def incremental():
    """The same box by `girder_ultimate`, with no corrosion."""
    b, d = HALF_BREADTH / 1000, DEPTH / 1000
    bar = Profile.parse(f"FB{WEB_HEIGHT:g}x{WEB_THICKNESS:g}")
    walls = ("bottom", (0, 0), (b, 0), ACROSS), ("side", (b, 0), (b, d), UP), ("deck", (0, d), (b, d), ACROSS)
    plates = tuple(
        Plate(member=m, start=a, end=e, thickness=THICKNESS, yield_stress=YIELD, stiffener=bar, positions=at)
        for m, a, e, at in walls
    )
    section = Section(name="box", x=50, plates=plates, frame_spacing=SPAN)
    ship = Ship(particulars=Particulars(name="Box", length=100), sections=(section,))
    run = run_step("girder_ultimate", ship, rules="girder_ultimate.corrosion_share = 0")
    return run.curve("girder_ultimate.moment", subject="box")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("--elements", type=int, default=4, help="bricks across one spacing")
    arguments = parser.parse_args()
    folder = arguments.folder or Path(tempfile.mkdtemp())
    folder.mkdir(parents=True, exist_ok=True)
    curvatures, moments = collapse(folder, SPACING / arguments.elements)
    ours = incremental()
    print("Curvature, 1/km  CalculiX, kN·m  girder_ultimate, kN·m")
    for curvature, moment in zip(curvatures, moments, strict=True):
        print(f"{1000 * curvature:15.3f} {moment:15.0f} {-ours.at(-curvature):22.0f}")
    peak = -ours.y.min()
    print(
        f"Peaks: {moments.max():.0f} and {peak:.0f} kN·m; ours over CalculiX's is {peak / moments.max():.3f}"
    )
    if moments.argmax() == moments.size - 1:
        print("CalculiX stopped before its peak; see box.log.")


if __name__ == "__main__":
    main()

"""The paper's cases, and the options that choose among them."""

import argparse
from pathlib import Path

PANELS = {
    "P1A1": (11.0, "L138x9+90x12"),
    "P1A2": (11.0, "L383x12+100x17"),
    "P2A1": (22.0, "L138x9+90x12"),
    "P2A2": (22.0, "L383x12+100x17"),
}
"""Plate thickness and stiffener (table 1)."""

PRESSURES = [0.0, 112.0, 224.0, 336.0]
TRANSVERSE_SHARES = [0.4, 1.5, 0.8, 3.0, 0.2, 0.6]
"""σy/σx, in the order that keeps an unfinished set spread over the curve."""


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--panels", nargs="+", choices=list(PANELS), default=list(PANELS), help="default: all four")
    add(
        "--pressures",
        nargs="+",
        type=float,
        default=PRESSURES,
        metavar="KN/M2",
        help="default: 0 112 224 336",
    )
    add(
        "--ratios",
        nargs="*",
        type=float,
        default=TRANSVERSE_SHARES,
        metavar="SHARE",
        help="ratios of transverse to longitudinal stress, in addition to each stress alone (default: the "
        "paper's 0.2 to 0.8, and 1.5 and 3)",
    )
    add(
        "--mesh",
        nargs=3,
        type=int,
        metavar=("PLATE", "WEB", "FLANGE"),
        help="node intervals (default: the paper's 16 6 2)",
    )
    add(
        "--extent",
        choices=["whole", "half", "quarter"],
        default="half",
        help="the part solved (default: half)",
    )
    add(
        "--plate-shape",
        choices=["paper", "buckling_mode"],
        default="paper",
        help="the plate's initial deflection (default: paper)",
    )
    add(
        "--increment",
        type=float,
        metavar="STRAIN",
        help="the greatest step, in yield strains (default: 0.08)",
    )
    add("--jobs", type=int, metavar="N", help="the number of parallel runs (default: one for each core)")
    add(
        "--minutes",
        type=float,
        metavar="N",
        help="stop after this long, and report the runs that are finished",
    )
    add("--read", type=Path, metavar="FILE", help="do not run the solver; compare the runs of this table")
    add("--out", type=Path, default=Path("panel-paper.csv"), metavar="FILE", help="default: panel-paper.csv")

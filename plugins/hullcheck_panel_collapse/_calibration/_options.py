"""The options of the command."""

import argparse
from pathlib import Path

_ROUNDS = 13


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number from 1, not '{text}'")
    return int(text)


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--rounds",
        type=_count,
        default=_ROUNDS,
        metavar="N",
        help=f"the number of rounds, each of about 12 panels (default: {_ROUNDS})",
    )
    add("--jobs", type=int, metavar="N", help="the number of parallel runs (default: one for each core)")
    add("--minutes", type=float, metavar="N", help="stop after this long, and fit the runs that are finished")
    add("--read", type=Path, metavar="FILE", help="do not run the solver; fit the runs of this table")
    add(
        "--out",
        type=Path,
        default=Path("panel-calibration.csv"),
        metavar="FILE",
        help="default: panel-calibration.csv",
    )

"""The cost of sizing, over that of one check without a report.

Usage: python sizing.py [SHIP.toml]. It sizes the VLCC example's section under UR S11. With a ship file, it repairs
that ship under its own edition instead.
"""

import sys
import tempfile
import time
from pathlib import Path

import hullcheck
from hullcheck.sizing import SizeOptions, size


def cpu_time(work):
    start = time.process_time()
    return work(), time.process_time() - start


def main():
    with tempfile.TemporaryDirectory() as folder:
        ship, ruleset = (
            (Path(sys.argv[1]), None) if sys.argv[1:] else (Path(folder, "ship.toml"), "iacs-ur-s11")
        )
        if ruleset:
            hullcheck.main(["init", folder])
        hullcheck.check(ship, ruleset, only=["rule_wave"])  # The imports are in neither time.
        _, check = cpu_time(lambda: hullcheck.check(ship, ruleset))
        options = SizeOptions(repair=not ruleset)
        sized, sizing = cpu_time(lambda: size(ship, Path(folder, "sized"), options, ruleset=ruleset))
        verdict = hullcheck.check(sized.ship, ruleset).verdict
    print(
        f"one check {check:.1f} s; sizing {sizing:.1f} s, with {sized.checks} checks: ×{sizing / check:.1f}"
    )
    print(f"{len(sized.changes)} changes, {sized.mass:+,.0f} t; verdict: {verdict}")


if __name__ == "__main__":
    main()

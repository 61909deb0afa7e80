"""CPU time of a `Checker` after a change of scantlings, against a fresh `check`.

    python tests/benchmarks/recheck.py [--example NAME] [--skip-hold-model]

Each edit makes one strake of the midship section and the first floor thicker. A fresh check reads the ship file,
the plugins and the edition; a recheck is given the edited ship. Python has already loaded the modules. The cache on
disk is full, except in the first row. Without finite elements, each time is the median of five runs.
"""

import argparse
import contextlib
import io
import os
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import median

from attrs import evolve

import hullcheck


def thicker(entries, by):
    return (evolve(entries[0], thickness=entries[0].thickness + by), *entries[1:])


def edited(ship, by):
    section = evolve(ship.sections[0], plates=thicker(ship.sections[0].plates, by))
    structure = evolve(ship.structure, floors=thicker(ship.structure.floors, by))
    return evolve(ship, sections=(section, *ship.sections[1:]), structure=structure)


def seconds(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def show(title, fresh, again):
    print(f"{title:52}{fresh:7.2f} s fresh {again:7.2f} s again {fresh / again:5.1f} times", flush=True)


def compare(file, ruleset, only, repeats):
    """The fresh and the repeated time. They take turns, so that a busy machine slows both."""
    checker, ship = hullcheck.Checker(ruleset), hullcheck.load_ship(file)
    checker.check(ship, only=only)
    fresh, again = [], []
    for number in range(1, repeats + 1):
        fresh.append(seconds(partial(hullcheck.check, file, ruleset, only=only)))
        again.append(seconds(partial(checker.check, edited(ship, number / 2), only=only)))
    return median(fresh), median(again)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--example", default="vlcc", help="a tanker, as for `hullcheck init`")
    parser.add_argument("--skip-hold-model", action="store_true")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ["HULLCHECK_CACHE"] = str(Path(folder, "cache"))
        with contextlib.redirect_stdout(io.StringIO()):
            hullcheck.main(["init", str(Path(folder, "ship")), "--example", arguments.example])
        file = Path(folder, "ship", "ship.toml")
        only = hullcheck.Checker().outline(file).steps_without("stresses")
        first = seconds(partial(hullcheck.check, file, only=only))
        fresh, again = compare(file, None, only, 5)
        show("GD05 without finite elements, with an empty cache", first, again)
        show("GD05 without finite elements", fresh, again)
        show("UR S11", *compare(file, "iacs-ur-s11", (), 5))
        if not arguments.skip_hold_model:
            show("the hold model, with its loads", *compare(file, None, ["hold_model"], 1))


if __name__ == "__main__":
    main()

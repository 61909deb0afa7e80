"""How soon the live page follows a save of the VLCC, beside `hullcheck check` with the same steps.

Usage: python serve.py. It changes the deck's thickness in the CSV file, and waits for the drawing and then for the
checks that need no finite elements. The processor times do not depend on what else the machine is doing.
"""

import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

import psutil

import hullcheck
from hullcheck.editing import ShipFiles

COMMAND = [sys.executable, "-m", "hullcheck"]
SAVES = 5
OPEN = urllib.request.build_opener(urllib.request.ProxyHandler({})).open


def wait(address, after):
    """The seconds until the drawing and the quick checks are of a later revision, and that revision."""
    start, serial, times = time.perf_counter(), "", {}
    while len(times) < 2:
        state = json.load(OPEN(f"{address}api/state?after={serial}"))
        assert not state["faults"], state["faults"]
        serial = state["serial"]
        for name in ("drawn", "quick"):
            if (state[name] or 0) > after:
                times.setdefault(name, time.perf_counter() - start)
    return times["drawn"], times["quick"], state["revision"]


def processor_times(workers):
    return [sum(each.cpu_times()[:2]) for each in workers]


def follow(ship):
    server = subprocess.Popen([*COMMAND, "serve", ship, "--no-browser"], stdout=subprocess.PIPE, text=True)
    try:
        address = re.search(r"http\S+", server.stdout.readline())[0]
        *_, revision = wait(address, 0)
        workers = sorted(psutil.Process(server.pid).children(), key=lambda each: each.pid)[:2]
        for save in range(1, SAVES + 1):
            files, before = ShipFiles(ship), processor_times(workers)
            files.set("section.midship.plate[member=deck]", "thickness", 24 + save / 2)
            files.save()
            drawn, quick, revision = wait(address, revision)
            yield (
                drawn,
                quick,
                *(now - then for now, then in zip(processor_times(workers), before, strict=True)),
            )
    finally:
        server.terminate()
        server.wait()


def main():
    with tempfile.TemporaryDirectory() as folder:
        hullcheck.main(["init", folder])
        ship = Path(folder, "ship.toml")
        drawn, quick, drawing, checking = map(statistics.median, zip(*follow(ship), strict=True))
        only = [f"--only={step}" for step in hullcheck.Checker().outline(ship).steps_without("stresses")]
        before = sum(psutil.Process().cpu_times()[2:4])
        subprocess.run(
            [*COMMAND, "check", ship, *only, "--format=json", f"--out={folder}/out"], capture_output=True
        )
        command = sum(psutil.Process().cpu_times()[2:4]) - before
    print(f"the drawing: after {drawn:.2f} s, with {drawing:.2f} s of processor time")
    print(f"the checks:  after {quick:.2f} s, with {checking:.2f} s of processor time")
    print(
        f"`hullcheck check` with the same steps: {command:.1f} s of processor time, ×{command / checking:.1f}"
    )


if __name__ == "__main__":
    main()

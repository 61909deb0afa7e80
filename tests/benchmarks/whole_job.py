"""The wall time and peak memory of `hullcheck check` with every default output, against release 0.1.

    python tests/benchmarks/whole_job.py [--ship tanker|one_bulkhead|no_bulkhead] [--runs N]

Both versions check the same example of release 0.1, in turn, each with an empty cache. Release 0.1 is taken from
this repository's history, and runs with the libraries that are installed now. The memory is the greatest sum over
all of a run's processes. On Linux, a page that they share counts once. Run it on an idle machine.
"""

import argparse
import contextlib
import io
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
import tomllib
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[2]
RELEASE = "fa9d2f9"
FOLDERS = ("framework", "plugins", "reports", "rulesets")
THREADS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
GIGABYTE = 1e9


def release_paths(folder):
    """Unpack release 0.1. With these paths first, Python finds its packages and its own entry points."""
    archive = subprocess.check_output(["git", "archive", RELEASE, "pyproject.toml", *FOLDERS], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as packed:
        packed.extractall(folder, filter="data")
    project = tomllib.loads((folder / "pyproject.toml").read_text("utf-8"))["project"]
    (record := folder / f"hullcheck-{project['version']}.dist-info").mkdir()
    (record / "METADATA").write_text(
        f"Metadata-Version: 2.1\nName: hullcheck\nVersion: {project['version']}\n"
    )
    points = (f"{name} = {module}" for name, module in project["entry-points"]["hullcheck"].items())
    (record / "entry_points.txt").write_text("\n".join(["[hullcheck]", *points]))
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder], check=True)
    return [folder, *(folder / name for name in FOLDERS)]


def memory(process):
    total = 0
    with contextlib.suppress(psutil.Error):
        for each in (process, *process.children(recursive=True)):
            with contextlib.suppress(psutil.Error):
                total += each.memory_full_info().pss if sys.platform == "linux" else each.memory_info().rss
    return total


def measure(ship, paths):
    with tempfile.TemporaryDirectory() as name, tempfile.TemporaryFile("w+") as log:
        folder = Path(name)
        environment = {key: value for key, value in os.environ.items() if key not in THREADS}
        environment |= {
            "HULLCHECK_CACHE": str(folder / "cache"),
            "PYTHONPATH": os.pathsep.join(map(str, paths)),
        }
        command = [sys.executable, "-m", "hullcheck", "check", ship, "--out", "out"]
        before, start, peak = os.times(), time.perf_counter(), 0
        process = psutil.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        while process.poll() is None:
            peak = max(peak, memory(process))
            time.sleep(0.4)
        wall, after = time.perf_counter() - start, os.times()
        log.seek(0)
        said = log.read()
        assert (
            process.returncode in (0, 1, 3) and "error:" not in said and (folder / "out/report.pdf").exists()
        ), said
        files = [path for path in (folder / "out").rglob("[!.]*") if path.is_file()]
        return {
            "wall s": wall,
            "CPU s": sum(after[2:4]) - sum(before[2:4]),
            "peak GB": peak / GIGABYTE,
            "files": len(files),
            "written GB": sum(path.stat().st_size for path in files) / GIGABYTE,
        }


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--ship", default="tanker", choices=["tanker", "one_bulkhead", "no_bulkhead"])
    parser.add_argument("--runs", type=int, default=1, help="of each version; the medians are shown")
    arguments = parser.parse_args()
    ship = ROOT / "tests/fixtures/release-0.1" / arguments.ship / "ship.toml"
    with tempfile.TemporaryDirectory() as folder:
        versions = release_paths(Path(folder)), [ROOT / name for name in FOLDERS]
        runs = [[measure(ship, paths) for paths in versions] for _ in range(arguments.runs)]
    print(f"{f'{arguments.ship}, {psutil.cpu_count()} cores':24}{'0.1':>8}{'now':>8}{'ratio':>8}")
    for name in runs[0][0]:
        old, new = (statistics.median(run[version][name] for run in runs) for version in (0, 1))
        print(f"{name:24}{old:8.2f}{new:8.2f}{new / old if old else float('nan'):8.2f}")


if __name__ == "__main__":
    main()

"""`hullcheck batch`"""

import argparse
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from hullcheck._commands._batch import records, table
from hullcheck._commands._batch.job import Job, Options, Outcome, software
from hullcheck._commands._batch.plan import plan_jobs
from hullcheck._commands._progress_line import ProgressLine
from hullcheck._commands._terminal import print_table
from hullcheck._engine.output import retire, write_atomically
from hullcheck._engine.run import choose_writers
from hullcheck._model.declarations import Command
from hullcheck._model.errors import InputError

_EXIT_STATUS = {"fail": 1, "refused": 2, "error": 3, "incomplete": 3, "pass": 0}
"""The exit status is that of the first of these outcomes that any run has."""
_ROWS_SHOWN = 40


def _configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "ships",
        nargs="+",
        type=Path,
        metavar="SHIP",
        help="ship files, or folders with a ship.toml at any depth",
    )
    add(
        "--sweep",
        action="append",
        default=[],
        metavar="KEY=VALUES",
        help="run with each value, such as ship.speed=12,15 or ship.draught=10:12:0.5; "
        "several sweeps give every combination",
    )
    add("--ruleset", metavar="NAME|FILE", help="the edition, in place of each ship file's")
    add("--only", action="append", default=[], metavar="STEP", help="run only this step and what it needs")
    add("--out", type=Path, default=Path("hullcheck-batch"), metavar="DIR", help="default: hullcheck-batch")
    add("--format", action="append", help="what to write for each run, as with check (default: json)")
    add("--language", default="en", help="the language of the runs' reports: en or zh")
    add("--jobs", type=int, metavar="N", help="local processes (default: one for each core)")
    add("--timeout", type=float, metavar="SECONDS", help="stop a local run after this time")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster, which must see the same files")
    add("--rerun", action="store_true", help="also repeat the runs that are already done")


def _run(arguments: argparse.Namespace) -> int:
    from hullcheck._commands._batch.cluster import run_on_cluster
    from hullcheck._commands._batch.local import run_locally

    jobs = plan_jobs(arguments.ships, arguments.sweep, _options(arguments), arguments.out)
    outcomes = {} if arguments.rerun else {job.name: done for job in jobs if (done := records.recall(job))}
    waiting, skipped = [job for job in jobs if job.name not in outcomes], len(outcomes)
    path, progress = arguments.out / "batch.csv", ProgressLine()

    def finished(job: Job, outcome: Outcome) -> None:
        outcomes[job.name] = outcome
        records.keep(job, outcome)
        if outcome.verdict in ("refused", "error"):
            retire(job.folder)
        progress("checking", len(outcomes), len(jobs))

    # Also write it first. If this batch is killed, the table of an earlier batch must not remain.
    write_atomically({path: table.as_csv(jobs, outcomes)})
    try:
        if waiting and arguments.scheduler:
            run_on_cluster(waiting, finished, arguments.scheduler)
        elif waiting:
            run_locally(waiting, finished, arguments.jobs, arguments.timeout)
    finally:
        progress.clear()
        write_atomically({path: table.as_csv(jobs, outcomes)})
    _summarise(jobs, [outcomes[job.name] for job in jobs], skipped)
    print(f"Written: {path}")
    verdicts = {outcome.verdict for outcome in outcomes.values()}
    return next(status for verdict, status in _EXIT_STATUS.items() if verdict in verdicts)


def _options(arguments: argparse.Namespace) -> Options:
    for name in ("jobs", "timeout"):
        value = getattr(arguments, name)
        if value is not None and (arguments.scheduler or not 0 < value < 1e6):
            cause = "is for local processes, not for a cluster" if arguments.scheduler else "must be above 0"
            raise InputError(cause, place=f"--{name}")
    registry, formats, ruleset = arguments._registry, tuple(arguments.format or ["json"]), arguments.ruleset
    choose_writers(registry, formats)
    registry.translator(arguments.language)
    if ruleset and ruleset not in registry.editions and Path(ruleset).is_file():
        ruleset = str(Path(ruleset).resolve())
    return Options(
        ruleset=ruleset,
        only=tuple(arguments.only),
        formats=formats,
        language=arguments.language,
        plugins=tuple(path.resolve() for path in arguments.plugins),
        disable=tuple(arguments.disable),
        software=software(registry, (path.resolve() for path in arguments.plugins)),
    )


def _summarise(jobs: Sequence[Job], outcomes: Sequence[Outcome], skipped: int) -> None:
    rows = list(zip(jobs, outcomes, strict=True))
    if len(rows) > _ROWS_SHOWN:
        rows = sorted(rows, key=lambda row: list(_EXIT_STATUS).index(row[1].verdict))[:_ROWS_SHOWN]
    print_table(
        (
            job.label,
            outcome.verdict,
            "" if outcome.utilisation is None else f"{outcome.utilisation:.3f}",
            outcome.governing or outcome.message[:200],
        )
        for job, outcome in rows
    )
    counts = Counter(outcome.verdict for outcome in outcomes)
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in _EXIT_STATUS if counts[verdict])
    print(f"{len(jobs)} runs: {tally}" + (f" ({skipped} already done)" if skipped else ""))


COMMAND = Command("batch", "check many ships, or sweep the keys of one, into one table", _configure, _run)

"""Reads or computes the results for a file that is given to a command."""

import argparse
from pathlib import Path

import hullcheck
from hullcheck import InputError, Results
from hullcheck.commands import ProgressLine
from hullcheck.results import Entry
from hullcheck_reports._writers.attachments import Submitted


def results_of(path: Path, ruleset: str | None, arguments: argparse.Namespace) -> Results:
    """Those stored in a `results.json` or a report, or else those of checking a ship file."""
    suffix = path.suffix.lower()
    if suffix not in (".json", ".pdf"):
        return checked(path, ruleset, (), arguments)
    if ruleset:
        raise InputError("holds finished results, so --ruleset cannot apply; give the ship file", file=path)
    return hullcheck.load_results(path) if suffix == ".json" else Submitted(path).results()


def checked(
    ship: Path, ruleset: str | Path | None, only: tuple[str, ...], arguments: argparse.Namespace
) -> hullcheck.Run:
    progress = ProgressLine()
    try:
        return hullcheck.check(
            ship, ruleset, only=only, plugins=arguments.plugins, disable=arguments.disable, progress=progress
        )
    finally:
        progress.clear()


def entry_name(entry: Entry) -> str:
    """An id with its case and subject, for a terminal."""
    variant = ", ".join(part for part in (entry.case, entry.subject) if part)
    return f"{entry.id} [{variant}]" if variant else entry.id


def status_words(status: str) -> str:
    return status.replace("_", " ")

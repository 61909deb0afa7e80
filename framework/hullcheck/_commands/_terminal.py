"""The summary of a run, in the terminal."""

import sys
import textwrap
import unicodedata
from collections.abc import Iterable, Sequence

from hullcheck._model.results import Check, Results

_WARNINGS_SHOWN = 8
_WARNING_LENGTH = 200
_DEPARTURES_SHOWN = 20
_VALUE_LENGTH = 60
_COVERAGE = "coverage"


def print_table(rows: Iterable[Sequence[str]]) -> None:
    """Print rows of equal length in aligned columns."""
    table = list(rows)
    widths = [max(map(_width, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = (cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True))
        print("  " + "  ".join(cells).rstrip())


def _width(text: str) -> int:
    """Chinese characters take two columns."""
    return sum(1 + (unicodedata.east_asian_width(character) in "WF") for character in text)


def print_summary(results: Results) -> None:
    """The governing checks and the verdict; warnings and crashes go to standard error."""
    warnings = [note for note in results.notes if note.kind == "warning"]
    for note in warnings[:_WARNINGS_SHOWN]:
        print(f"warning: {note.step}: {textwrap.shorten(note.text, _WARNING_LENGTH)}", file=sys.stderr)
    if len(warnings) > _WARNINGS_SHOWN:
        print(f"warning: {len(warnings) - _WARNINGS_SHOWN} more are in the report", file=sys.stderr)
    governing = results.governing()
    coverage = [check for check in results.checks if check.step == _COVERAGE]
    for check in [*(each for each in governing if each.step != _COVERAGE), *coverage]:
        if check.status == "not_assessed":
            print(f"not assessed: {check.id}{_where(check, ' ({})')}: {check.reason}", file=sys.stderr)
    print(f"{results.ship_name}, under {results.ruleset}")
    print_table(_row(check) for check in governing if check.step != _COVERAGE or check.status != "pass")
    _print_coverage(coverage)
    _print_departures(results)
    partial = " (a run with --only never passes)" if results.only and results.verdict == "incomplete" else ""
    print(f"Verdict: {results.verdict.upper()}{partial}")


def _print_coverage(checks: Sequence[Check]) -> None:
    if checks:
        gaps = any(check.status != "pass" for check in checks)
        print(f"Coverage: {'not complete; each gap is above, with its remedy' if gaps else 'complete'}")
        print_table((check.id.partition(".")[2], check.where) for check in checks if check.status == "pass")


def _print_departures(results: Results) -> None:
    if results.departures:
        print("Departures from the published edition:")
        print_table(
            (each.key, "=", textwrap.shorten(str(each.value), _VALUE_LENGTH), f"({each.origin})")
            for each in results.departures[:_DEPARTURES_SHOWN]
        )
    if len(results.departures) > _DEPARTURES_SHOWN:
        print(f"  {len(results.departures) - _DEPARTURES_SHOWN} more are in the report")


def _row(check: Check) -> tuple[str, ...]:
    utilisation = "" if check.utilisation is None else f"{check.utilisation:.3f}"
    status = check.status.replace("_", " ") + ("" if check.required else " (advisory)")
    return status, utilisation, check.id, _where(check, "{}")


def _where(check: Check, template: str) -> str:
    names = [name for name in (check.case, check.subject) if name]
    return template.format(", ".join(names)) if names else ""

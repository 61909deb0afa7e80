"""`hullcheck check`"""

import argparse
import datetime
import sys
from collections.abc import Sequence
from pathlib import Path

from hullcheck._commands._progress_line import ProgressLine
from hullcheck._commands._terminal import print_summary
from hullcheck._engine.ahead import Ahead
from hullcheck._engine.api import check_with
from hullcheck._engine.output import PREVIOUS, mark_out_of_date, retire
from hullcheck._engine.run import DEFAULT_FORMATS, Run, Written, choose_writers
from hullcheck._model.declarations import Command, WriteOptions
from hullcheck._model.errors import InputError, MissingTool

EXIT_STATUS = {"pass": 0, "fail": 1, "incomplete": 3}


def _configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("ship", type=Path, metavar="SHIP.toml")
    add_check_options(parser)


def add_check_options(parser: argparse.ArgumentParser, out: str = "hullcheck-out") -> None:
    """Give a command the options of `hullcheck check`, with `out` as its default folder."""
    add = parser.add_argument
    add("--ruleset", metavar="NAME|FILE", help="the edition, in place of the ship file's")
    add("--only", action="append", default=[], metavar="STEP", help="run only this step and what it needs")
    add("--out", type=Path, default=Path(out), metavar="DIR", help=f"default: {out}")
    add("--format", action="append", help="pdf, html, json, xlsx, or a plugin's (default: the first three)")
    add(
        "--brief", action="store_true", help="write only the report and the results: no long tables or models"
    )
    add("--language", default="en", help="the report's language: en or zh")
    add(
        "--date",
        type=datetime.date.fromisoformat,
        metavar="YYYY-MM-DD",
        help="the report's date (default: today)",
    )
    add("--templates", type=Path, metavar="DIR", help="a folder of your own templates and stylesheet")


def run_check(ship: Path, arguments: argparse.Namespace) -> int:
    """Do what `hullcheck check` does with those options, and return its exit status."""
    folder, formats = arguments.out, arguments.format or DEFAULT_FORMATS
    options = WriteOptions(
        language=arguments.language,
        date=arguments.date or datetime.date.today(),
        templates=arguments.templates,
        brief=getattr(arguments, "brief", False),
    )
    choose_writers(arguments._registry, formats)
    arguments._registry.translator(options.language)
    try:
        run, written = _check_and_write(ship, arguments, formats, options)
    except InputError:
        if retire(folder):
            print(f"The earlier outputs are moved to {folder / PREVIOUS}.", file=sys.stderr)
        raise
    except BaseException:
        if mark_out_of_date(folder):
            print(f"The outputs in {folder} are from an earlier run.", file=sys.stderr)
        raise
    print_summary(run)
    return _report_files(written, folder, EXIT_STATUS[run.verdict])


def _check_and_write(
    ship: Path, arguments: argparse.Namespace, formats: Sequence[str], options: WriteOptions
) -> tuple[Run, Written]:
    progress, reported = ProgressLine(formats), "pdf" in formats or "html" in formats
    with Ahead(problems=reported, files="json" in formats and not options.brief) as ahead:
        ahead.callback(progress.clear)
        run = check_with(arguments._registry, ship, arguments.ruleset, arguments.only, progress, ahead=ahead)
        return run, run.write(arguments.out, formats, options)


def _report_files(written: Written, folder: Path, status: int) -> int:
    if written.paths:
        names = [path.name for path in written.paths if path.parent == folder]
        more = len(written.paths) - len(names)
        print(
            f"Written to {folder}: {', '.join(names)}" + (f", and {more} more in its folders" if more else "")
        )
    for gap in written.gaps:
        print(f"error: {gap}", file=sys.stderr)
        status = status or EXIT_STATUS["incomplete"]
    for name, error in written.failures.items():
        print(f"error: the {name} output is not written: {error}", file=sys.stderr)
        if isinstance(error, InputError):
            status = 2
        elif not isinstance(error, MissingTool):
            status = status or EXIT_STATUS["incomplete"]
    return status


COMMAND = Command(
    "check",
    "check a ship and write its report",
    _configure,
    lambda arguments: run_check(arguments.ship, arguments),
)

"""`hullcheck size`"""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from hullcheck._commands._progress_line import ProgressLine
from hullcheck._commands._terminal import print_table
from hullcheck._commands.check import add_check_options, run_check
from hullcheck._engine.run import DEFAULT_FORMATS, choose_writers
from hullcheck._model.declarations import Command
from hullcheck._model.errors import InputError

if TYPE_CHECKING:
    from hullcheck.sizing import Sized

_INTERRUPTED = 130


def _bound(text: str) -> tuple[str, tuple[float, float]]:
    pattern, _, ends = text.rpartition("=")
    least, colon, greatest = ends.partition(":")
    try:
        if pattern and colon:
            return pattern, (float(least or 1), float(greatest or 300))
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"write '{text}' as PART=LEAST:GREATEST, in mm, such as deck=12:30")


def _configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("ship", type=Path, metavar="SHIP.toml")
    add("--repair", action="store_true", help="only strengthen, with as little steel as possible")
    add("--margin", type=float, default=0.0, metavar="SHARE", help="0.05 keeps every utilisation within 0.95")
    add(
        "--fix",
        action="append",
        default=[],
        metavar="PART",
        help="keep these as they are: a name, a member or a pattern",
    )
    add("--tie", action="append", default=[], nargs="+", metavar="PART", help="give these the same sizes")
    add(
        "--bound",
        action="append",
        default=[],
        type=_bound,
        metavar="PART=LEAST:GREATEST",
        help="the least and greatest thickness, in mm",
    )
    add("--catalogue", type=Path, metavar="FILE", help="a table of the yard's profiles")
    add(
        "--most-checks",
        type=int,
        default=200,
        metavar="N",
        help="end the search after this many checks (default: 200)",
    )
    add("--force", action="store_true", help="replace a ship that is in the folder already")
    add_check_options(parser, out="hullcheck-sized")


def _run(arguments: argparse.Namespace) -> int:
    from hullcheck.sizing import SizeOptions, size

    if arguments.only:
        raise InputError("sizing needs every check of the edition; leave out --only")
    choose_writers(arguments._registry, arguments.format or DEFAULT_FORMATS)
    arguments._registry.translator(arguments.language)
    names = "repair", "margin", "fix", "tie", "catalogue", "most_checks"
    options = SizeOptions(bounds=dict(arguments.bound), **{name: getattr(arguments, name) for name in names})
    progress = ProgressLine()
    try:
        sized = size(
            arguments.ship,
            arguments.out,
            options,
            ruleset=arguments.ruleset,
            overwrite=arguments.force,
            plugins=arguments.plugins,
            disable=arguments.disable,
            progress=progress,
        )
    finally:
        progress.clear()
    _print_changes(sized)
    if sized.stopped == "interrupt":
        print(
            f"Interrupted. The best design so far is in {sized.ship}; check it before you use it.",
            file=sys.stderr,
        )
        return _INTERRUPTED
    return run_check(sized.ship, arguments)


def _print_changes(sized: "Sized") -> None:
    print(f"Changes: {len(sized.changes)}, after {sized.checks} checks. Steel: {sized.mass:+,.1f} t.")
    print_table(
        (
            each.part,
            each.scantling,
            f"{each.before} → {each.after}",
            "the least size allowed" if each.least else each.check or "",
        )
        for each in sized.changes
    )
    if sized.stopped == "most_checks":
        print("warning: the search ended at --most-checks, so a lighter design may pass.", file=sys.stderr)
    if not sized.met and (worst := sized.worst):
        usage = f" at {worst.utilisation:.3f}" if worst.utilisation else ""
        place = worst.where or worst.subject or "the ship"
        print(
            f"error: no design that was found meets {worst.id}{usage}, in: {place}. The best one is kept.",
            file=sys.stderr,
        )


COMMAND = Command("size", "find the lightest scantlings that pass, and write that ship", _configure, _run)

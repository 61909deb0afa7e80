"""The commands' arguments. Each command's module is imported only when it runs."""

import argparse
import datetime
import importlib
from functools import partial
from pathlib import Path

from hullcheck import Command


def _explain(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("source", type=Path, metavar="FILE", help="a ship file, a results.json or a report.pdf")
    add("id", nargs="?", metavar="ID", help="such as hull_girder.bending; without it, the ids are listed")
    add("--case", help="default: the governing one")
    add("--subject", help="default: the governing one")
    add("--element", metavar="N", help="print this element's or panel's rows of the long tables instead")
    add("--ruleset", metavar="NAME|FILE", help="the edition, in place of the ship file's")


def _verify(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("report", type=Path, metavar="REPORT.pdf")
    # The wave responses are in single precision, so two machines may differ in the sixth figure.
    parser.add_argument(
        "--tolerance", type=float, default=1e-4, metavar="SHARE", help="of each number (default: 1e-4)"
    )
    parser.epilog = "exit status: 0 the same, 1 different, 2 refused input"


def _validate(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("steps", nargs="*", metavar="STEP", help="default: every step")
    parser.add_argument("--markdown", action="store_true", help="print a Markdown table")
    parser.epilog = "exit status: 0 all that could be run agree, 1 one disagrees, 3 none could be run"


def _compare(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "sources",
        nargs="+",
        type=Path,
        metavar="FILE",
        help="one ship file; or two ship files, results or reports",
    )
    add("--ruleset", action="append", default=[], metavar="NAME|FILE", help="give two, for one ship file")
    add("--out", type=Path, default=Path("hullcheck-out"), metavar="DIR", help="default: hullcheck-out")
    add("--format", action="append", choices=("pdf", "html", "none"), help="default: pdf")
    add("--language", default="en", help="the document's language: en or zh")
    add("--date", type=datetime.date.fromisoformat, metavar="YYYY-MM-DD", help="default: today")
    add("--templates", type=Path, metavar="DIR", help="a folder of your own templates and stylesheet")


def _preview(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("ship", type=Path, metavar="SHIP.toml")
    add("section", metavar="SECTION", help="the section's name, such as hull_girder")
    add("--only", action="append", default=[], metavar="STEP", help="run only this step and what it needs")
    add("--ruleset", metavar="NAME|FILE", help="the edition, in place of the ship file's")
    add("--language", default="en", help="en or zh")
    add("--templates", type=Path, metavar="DIR", help="a folder of your own templates and stylesheet")
    add("--out", type=Path, default=Path("preview.pdf"), metavar="FILE.pdf", help="default: preview.pdf")


def _serve(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("ship", type=Path, metavar="SHIP.toml")
    add("--port", type=int, default=0, metavar="N", help="default: any free one")
    add("--no-browser", dest="browser", action="store_false", help="only print the address")
    add("--language", default="en", help="the page's language at first: en or zh")
    add("--ruleset", metavar="NAME|FILE", help="the edition, in place of the ship file's")
    add("--out", type=Path, default=Path("hullcheck-out"), metavar="DIR", help="default: hullcheck-out")
    add("--templates", type=Path, metavar="DIR", help="a folder of your own templates, for the report")


def _run(name: str, arguments: argparse.Namespace) -> int:
    return importlib.import_module(f"{__name__}.{name}").run(arguments)


COMMANDS = tuple(
    Command(name, purpose, configure, partial(_run, name))
    for name, purpose, configure in (
        ("compare", "set two editions, or two revisions of a design, side by side", _compare),
        ("explain", "show how a result was worked, back to the inputs", _explain),
        ("preview", "print one section of the report alone", _preview),
        ("serve", "show the ship and its checks in a browser, and follow each save", _serve),
        ("validate", "solve the reference problems, and tabulate expected against computed", _validate),
        ("verify", "compute a report again from its attachments, and show any difference", _verify),
    )
)

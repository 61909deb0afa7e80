"""`hullcheck init` and `hullcheck demo`"""

import argparse
from pathlib import Path

from hullcheck import Command, InputError
from hullcheck.commands import add_check_options, run_check

# Each example's folder, and what it is.
_EXAMPLES = {
    "vlcc": ("tanker", "a VLCC with two longitudinal bulkheads"),
    "product": ("one_bulkhead", "a product tanker with one longitudinal bulkhead"),
    "mr": (
        "mr",
        "a 50,000 dwt product tanker with corrugated bulkheads and its deck structure above the deck",
    ),
    "coastal": ("no_bulkhead", "a coastal tanker with no longitudinal bulkhead"),
    "container": ("container", "a Panamax container ship, under IACS UR S11A"),
}
_BY_BULKHEADS = {2: "vlcc", 1: "product", 0: "coastal"}


def _add_choice(parser: argparse.ArgumentParser) -> None:
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument(
        "--example",
        choices=list(_EXAMPLES),
        help="; ".join(f"{name} is {words}" for name, (_, words) in _EXAMPLES.items()) + " (default: vlcc)",
    )
    choice.add_argument(
        "--bulkheads",
        type=int,
        choices=sorted(_BY_BULKHEADS),
        help="instead of --example: the tanker with this many longitudinal bulkheads",
    )


def _example(arguments: argparse.Namespace) -> Path:
    folder, _ = _EXAMPLES[arguments.example or _BY_BULKHEADS.get(arguments.bulkheads, "vlcc")]
    return Path(__file__).parent / folder


def _configure_init(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="made if it does not exist")
    parser.add_argument("--force", action="store_true", help="replace files of the same names")
    _add_choice(parser)


def _init(arguments: argparse.Namespace) -> int:
    folder: Path = arguments.folder
    if folder.exists() and not folder.is_dir():
        raise InputError("is not a folder", file=folder)
    copies = {folder / source.name: source for source in sorted(_example(arguments).iterdir())}
    taken = [path.name for path in copies if path.exists() or path.is_symlink()]
    taken.sort(key=lambda name: name != "ship.toml")
    if taken and not arguments.force:
        raise InputError(
            f"already has {', '.join(taken)}; choose another folder, or add --force", file=folder
        )
    folder.mkdir(parents=True, exist_ok=True)
    for path, source in copies.items():
        path.unlink(missing_ok=True)
        path.write_bytes(source.read_bytes())
    print("Written: " + ", ".join(map(str, copies)))
    print(f"Edit them, then run: hullcheck check {folder / 'ship.toml'}")
    return 0


def _configure_demo(parser: argparse.ArgumentParser) -> None:
    add_check_options(parser, out="hullcheck-demo")
    _add_choice(parser)


def _demo(arguments: argparse.Namespace) -> int:
    return run_check(_example(arguments) / "ship.toml", arguments)


INIT = Command("init", "write an example ship's files, to start your own from", _configure_init, _init)
DEMO = Command("demo", "check an example ship and write its report", _configure_demo, _demo)

"""`hullcheck init` and `hullcheck demo`"""

import argparse
from pathlib import Path

from hullcheck import Command, InputError
from hullcheck.commands import add_check_options, run_check

_FOLDERS = {2: "tanker", 1: "one_bulkhead", 0: "no_bulkhead"}


def _add_choice(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--bulkheads",
        type=int,
        choices=sorted(_FOLDERS),
        default=2,
        help="the tanker's longitudinal bulkheads: 2 is a VLCC (the default), 1 a product tanker and 0 a "
        "coastal tanker, both with corrugated bulkheads on stools",
    )


def _example(arguments: argparse.Namespace) -> Path:
    return Path(__file__).parent / _FOLDERS[arguments.bulkheads]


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

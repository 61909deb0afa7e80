"""Decides where each file of a ship goes in a copy of the ship, and under which name the copy finds it."""

import os
import re
from collections.abc import Collection
from pathlib import Path

from hullcheck.files._text import read_bytes

SHIP_FILE = Path("ship.toml")

_INCLUDE = re.compile(rb"(?im)^[ \t]*include\b")


def normal(file: Path) -> Path:
    """A path without "..". A link in its last part is kept, so that it is copied under its own name."""
    return file.parent.resolve() / file.name


def relative_place(file: Path, home: Path) -> Path | None:
    """The place of a file below the ship's folder, unless it lies outside."""
    file, home = normal(file), home.resolve()
    return file.relative_to(home) if file.is_relative_to(home) and file != home / SHIP_FILE else None


def places_in_copy(files: Collection[Path], home: Path) -> dict[Path, Path]:
    """A file keeps its place below the ship's folder. One from outside goes beside the ship file."""
    places = {file: place for file in files if (place := relative_place(file, home))}
    for file in files:
        taken = {place.parts[0].casefold() for place in (SHIP_FILE, *places.values())}
        names = (file.name, *(f"{file.stem}-{number}{file.suffix}" for number in range(2, len(files) + 3)))
        places.setdefault(file, Path(next(name for name in names if name.casefold() not in taken)))
    return places


def includes_others(file: Path) -> bool:
    """Whether it has INCLUDE statements, as a finite element model may. A copy would not find those files."""
    return bool(_INCLUDE.search(read_bytes(file)))


def name_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file, folder)).as_posix()
    except ValueError:  # On Windows they may lie on two drives.
        return file.as_posix()

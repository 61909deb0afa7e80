"""Single values of a file: numbers, words, profiles and paths."""

import datetime
import re
import unicodedata
from collections.abc import Mapping
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from attrs import frozen

from hullcheck._model.errors import InputError
from hullcheck._model.frames import Frames
from hullcheck._model.glossary import flag, grade_yield_stress
from hullcheck._model.keys import KeyInfo
from hullcheck._model.profile import Profile
from hullcheck._model.text import Text
from hullcheck.files._frames import parse_frame
from hullcheck.files._numbers import is_number
from hullcheck.files._tables import TableFile
from hullcheck.files._units import is_frames


class Located(str):
    """A string that knows the folder or the frame table of its file, for data that is read apart from it.

    Where it names a table file, `edits` are routes into that file's rows, with the values to set there.
    """

    folder: Path | None = None
    frames: Frames | None = None
    edits: tuple[tuple[tuple[str | int, ...], Any], ...] = ()


@frozen
class Cell:
    """A table's cell, which may stand for any type."""

    text: str
    table: TableFile
    column: str

    def __str__(self) -> str:
        return str(self.text)


def scalar(kind: type, data: Any, info: KeyInfo, frames: Frames | None) -> Any:
    """`data` as a value of that `kind`."""
    if isinstance(data, Cell | str):
        try:
            data = _parsed(kind, data, info, frames)
        except ValueError as error:
            raise InputError(f"{describe(data)} {error}") from None
    number = isinstance(data, Real) and not isinstance(data, bool)
    if kind is float and number:
        if isinstance(data, int) and abs(data) > 1e300:
            raise InputError("is too large a number")
        return float(data)
    if kind is int and number and (isinstance(data, Integral) or float(data).is_integer()):
        return int(data)
    if kind in (bool, datetime.date) and isinstance(data, kind):
        return data
    if kind in (str, Text) and isinstance(data, str):
        return kind(plain_text(data))
    if kind is Profile and isinstance(data, str):
        return Profile.parse(unicodedata.normalize("NFKC", data).replace(",", "."))
    wanted = {bool: "true or false", float: "a number", int: "a whole number", datetime.date: "a date"}
    hint = "; remove the quotes" if kind in wanted and isinstance(data, str) and is_number(data) else ""
    raise InputError(f"must be {wanted.get(kind, 'text in quotes')}, not {describe(data)}{hint}")


def _parsed(kind: type, data: Cell | str, info: KeyInfo, frames: Frames | None) -> Any:
    """The value that a text represents, where the key or a table allows another spelling."""
    text = data.text if isinstance(data, Cell) else data
    in_frames = isinstance(data, Cell) and is_frames(data.table.unit(data.column))
    if kind is float and info.kind == "x" and (frame := parse_frame(text, in_frames)):
        if frames is None:
            raise ValueError("is a frame number, which needs a [frames] table with the spacing")
        return frames.position(*frame)
    if not isinstance(data, Cell):
        if kind is float and info.kind == "steel" and not is_number(text):
            if (stress := grade_yield_stress(text)) is None:
                raise ValueError("is neither a yield stress nor a hull steel such as A, AH32 or DH36")
            return stress
        return text
    if kind in (float, int):
        return data.table.number(text, data.column, info.unit, info.kind)
    if kind is datetime.date:
        return datetime.date.fromisoformat(text)
    return flag(text) if kind is bool else text


def plain_text(text: str) -> str:
    """One spelling of a name, so that it is found again from another file or another keyboard."""
    return (
        str(text).strip()
        if text.isascii()
        else unicodedata.normalize("NFC", text).replace("\xa0", " ").strip()
    )


def describe(data: object) -> str:
    if isinstance(data, Mapping | list | tuple):
        return "a table" if isinstance(data, Mapping) else "a list"
    if isinstance(data, str | Cell):
        return f"'{str(data)[:80]}'"
    return str(data).lower() if isinstance(data, bool) else str(data)[:80]


def find_file(folder: Path, name: str | Path) -> Path:
    """The file that `name` means in `folder`.

    As on Windows, backslashes separate folders and letter case is ignored.
    """
    written = str(name).replace("\\", "/") if isinstance(name, str) else str(name)
    path = folder / written
    try:
        if path.is_file():
            return path
        found = Path(path.anchor) if Path(written).is_absolute() else folder
        for part in Path(written).parts[bool(Path(written).anchor) :]:
            found = _entry(found, part)
        if found.is_file():
            return found
    except (OSError, ValueError):
        pass
    on_a_drive = re.match(r"[A-Za-z]:/|//", written) and not Path(written).drive
    hint = "; give its path from the folder of the file that names it" if on_a_drive else ""
    raise InputError(f"there is no file {written if on_a_drive else path}{hint}")


def _entry(folder: Path, name: str) -> Path:
    if (folder / name).exists():
        return folder / name
    alike = [
        each for each in folder.iterdir() if plain_text(each.name).casefold() == plain_text(name).casefold()
    ]
    return alike[0] if len(alike) == 1 else folder / name

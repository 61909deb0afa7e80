"""Writes the page's changes into the ship's files, and takes them back."""

import contextlib
import math
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from hullcheck import InputError, Profile, Text
from hullcheck.editing import ShipFiles
from hullcheck_reports._live.project import Project

_MOST_UNDOS = 100


class Refusal(Exception):
    """The page's request is not carried out. `reason` tells the user why."""

    status = 400

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


class Conflict(Refusal):
    status = 409

    def __init__(self) -> None:
        super().__init__(Text("The files were changed in another program, so nothing was written."))


class Setting(NamedTuple):
    """A new value for a key of an entry. None removes the key."""

    route: Sequence[str | int]
    key: str
    value: float | str | None


def of_part(part: Mapping[str, Any], typed: Mapping[str, str]) -> Iterator[Setting]:
    """What was typed into a part's fields. The page can name no other key, and no file."""
    fields = {field["key"]: field for field in part.get("fields", ())}
    for key, given in typed.items():
        if key not in fields:
            raise Refusal(Text("This part has no `{key}` to change.", key=key))
        # A Chinese keyboard types full-width digits.
        text, kind = unicodedata.normalize("NFKC", given).strip(), fields[key]["kind"]
        value = _value(text) if text else None
        if text and kind == "profile":
            value = str(Profile.parse(text))
        elif isinstance(value, str) and not (kind == "steel" and value.isalnum()):
            raise Refusal(Text("`{text}` is not a number.", text=text))
        yield Setting(part["route"], key, value)


def of_sizing(changes: Iterable[Any]) -> Iterator[Setting]:
    for change in changes:
        route = [int(step) - 1 if step.isdecimal() else step for step in change.entry.split(".")]
        yield Setting(route, change.scantling, _value(change.after))


def _value(text: str) -> float | str:
    with contextlib.suppress(ValueError):
        if math.isfinite(number := float(text)):
            return int(number) if number.is_integer() and abs(number) < 1e9 else number
    return text


class Editor:
    """Each saved edit keeps its own `ShipFiles`, which knows both the earlier contents and those that it wrote."""

    def __init__(self, project: Project) -> None:
        self._project = project
        self._saved: list[ShipFiles] = []

    @property
    def can_undo(self) -> bool:
        return bool(self._saved)

    def open(self) -> ShipFiles:
        return ShipFiles(self._project.ship, plugins=self._project.plugins, disable=self._project.disable)

    def warm_up(self) -> None:
        """Import the plugins, so that the first edit is as quick as the others."""
        with contextlib.suppress(InputError):
            self.open()

    def save(self, files: ShipFiles, settings: Iterable[Setting]) -> ShipFiles:
        """As one step for `undo`. It raises `ChangedOnDisk` if a file has changed since `files` was opened."""
        with files.together():
            for route, key, value in settings:
                if value is None:
                    files.remove(route, key)
                else:
                    files.set(route, key, value)
        if files.save():
            self._saved = [*self._saved[1 - _MOST_UNDOS :], files]
        return files

    def undo(self) -> ShipFiles:
        if not self._saved:
            raise Refusal(Text("There is nothing to undo."))
        files = self._saved[-1]
        if files.changed_on_disk():
            self._saved.clear()
            raise Conflict
        # After a save that failed, as when another program has the file open, the edit is already taken back.
        files.undo()
        files.save()
        self._saved.pop()
        return files

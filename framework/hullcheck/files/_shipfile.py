"""Reads a ship file."""

import copy
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from attrs import evolve

from hullcheck._model.errors import InputError, Problem
from hullcheck._model.frames import Frames
from hullcheck._model.hull import Hull
from hullcheck._model.loading import Condition, Tank
from hullcheck._model.ship import Particulars, Ship, Source, resolve_references
from hullcheck.files._builder import INVALID, Builder, Place, file_fields, respelt
from hullcheck.files._hull import read_hull
from hullcheck.files._hull_source import HullReader, HullSource
from hullcheck.files._inline_tables import mark_inline_tables
from hullcheck.files._limits import LIMITS
from hullcheck.files._scalars import Located, plain_text
from hullcheck.files._text import decoded, digest, read_bytes

FORMAT = 1
NOT_KEYS = ("settings", "source")
"""The fields of `Ship` that the file does not give by name."""


def format_problems(data: Mapping[str, Any], file: Path) -> list[Problem]:
    """The error in a file's `format` key, if it has one."""
    version = data.get("format")
    if version == FORMAT and version is not True:
        return []
    if isinstance(version, int) and version > FORMAT:
        return [Problem(f"is {version}, which needs a newer hullcheck", "format", str(file))]
    hint = ", without quotes" if isinstance(version, str) else ""
    return [Problem(f"the file must begin with 'format = {FORMAT}'{hint}", "format", str(file))]


def read_ship(
    path: Path,
    data: Mapping[str, Any],
    steps: Collection[str],
    readers: Callable[[], Iterable[HullReader]],
) -> Ship:
    """The ship in `data`, which is the TOML of `path`. Tables named in `steps` are kept as plain data."""
    if not data:
        raise InputError("is empty", file=path)
    text, notes = decoded(read_bytes(path), path)
    mark_inline_tables(data, text)
    data = _respelt(data, steps)
    places = {name: Place(str(path)).key(name) for name in data}
    builder = Builder(path.parent)
    builder.hashes[path] = digest(path)
    builder.notes += notes
    builder.problems += format_problems(data, path)
    if isinstance(data.get("condition"), list):
        LIMITS.check("conditions", len(data["condition"]), file=path)
    if "frames" in data:
        builder.frames = builder.table(Frames, data["frames"], places["frames"])
        if builder.frames is INVALID:
            # Otherwise every frame number would give one more error with the same cause.
            raise InputError.of(builder.problems)
    also = ("format", "frames", "hull", *steps)
    skip = ("frames", "hull", *NOT_KEYS, *({"structure"} & set(steps)))
    fields = builder.fields(Ship, data, Place(str(path)), skip=skip, also=also)
    stages = sum(len(sequence.stages) for sequence in fields.get("sequences", ()))
    LIMITS.check("conditions", len(fields.get("conditions", ())) + stages, file=path)
    if "hull" in data:
        # Errors in the particulars must not hide the errors of the hull.
        particulars = fields.get("particulars") or Particulars(name="")
        fields["hull"] = _hull(builder, data["hull"], places["hull"], particulars, readers)
    builder.problems += _references(data, fields, places, bool(builder.problems))
    if builder.problems:
        raise InputError.of(builder.problems).in_file(path)
    source = Source(path, builder.hashes, builder.defaults, tuple(builder.notes))
    return Ship(**fields, frames=builder.frames, settings=step_tables(data, steps), source=source)


def step_tables(data: Mapping[str, Any], steps: Collection[str]) -> dict[str, Any]:
    """The tables of a ship file that belong to `steps`. Their strings know the file's frame table."""
    data = _respelt(data, steps)
    tables = {name: data[name] for name in data if name in steps}
    if "frames" not in data:
        return tables
    frames = Builder(Path()).table(Frames, data["frames"], Place())
    return tables if frames is INVALID else _with_frames(tables, frames)


def _with_frames(value: Any, frames: Frames) -> Any:
    if isinstance(value, dict):
        return {name: _with_frames(item, frames) for name, item in value.items()}
    if isinstance(value, list):
        return [_with_frames(item, frames) for item in value]
    if isinstance(value, str):
        value = copy.copy(value) if isinstance(value, Located) else Located(value)
        value.frames = frames
    return value


def _respelt(data: Mapping[str, Any], steps: Collection[str]) -> dict[str, Any]:
    """The top-level keys in their own letter case. One that would then be given twice is left to be refused."""
    known = {"format", *file_fields(Ship), *steps}
    tables: dict[str, Any] = {}
    for written, value in data.items():
        name = respelt(written, known)
        tables[written if name in data or name in tables else name] = value
    return tables


def _hull(
    builder: Builder,
    data: object,
    place: Place,
    particulars: Particulars,
    readers: Callable[[], Iterable[HullReader]],
) -> Hull | None:
    source = builder.table(HullSource, data, place, particulars=particulars)
    if source is INVALID:
        return None
    try:
        return read_hull(source, readers())
    except InputError as error:
        builder.refuse(error, place, data)
        return None


def _references(
    data: Mapping[str, Any], fields: Mapping[str, Any], places: Mapping[str, Place], faulty: bool
) -> Iterator[Problem]:
    """Errors in references between tables. An entry that has errors of its own still counts by its name."""
    names, lines = {}, {}
    for table in ("tank", "condition", "sequence", "section", "panel"):
        names[table] = [entry.name for entry in fields.get(f"{table}s", ())]
        if isinstance(entries := data.get(table), list):
            names[table] = []
            for number, entry in enumerate(entries, 1):
                keys = entry if isinstance(entry, dict) else ()
                for name in (plain_text(str(entry[key])) for key in keys if key.casefold() == "name"):
                    names[table].append(name)
                    lines[f"{table} '{name}'"] = places[table].entry(number, entry).line
    conditions = (
        *fields.get("conditions", ()),
        *(_name_only_conditions(data.get("condition")) if faulty else ()),
    )
    tanks = fields.get("tanks", ())
    try:
        resolve_references(names, tanks, conditions, fields.get("sequences", ()))
    except InputError as error:
        for problem in error.problems:
            if not (faulty and _may_be_dropped_entry(problem, data, names["tank"], tanks)):
                line = problem.line or lines.get(problem.place.partition("'.")[0] + "'", 0)
                yield evolve(problem, line=line)


def _may_be_dropped_entry(
    problem: Problem, data: Mapping[str, Any], typed: Collection[str], tanks: Collection[Tank]
) -> bool:
    """Whether the missing entry of a reference may be one that was dropped because of its own errors."""
    missing = re.match(r"there is no (\w+)", problem.cause)
    if not missing:
        return False
    entries = data.get(missing[1])
    if isinstance(entries, str):
        # A faulty row of a table file is dropped with its name.
        return True
    dropped = set(typed) - {tank.name for tank in tanks}
    if missing[1] != "tank" or not dropped or not isinstance(entries, list):
        return False
    by_name = problem.cause.startswith("there is no tank '")
    mirrored = any(
        key.casefold() == "mirror" for entry in entries if isinstance(entry, dict) for key in entry
    )
    return (
        mirrored
        or not by_name
        or any(problem.cause.startswith(f"there is no tank '{name}';") for name in dropped)
    )


def _name_only_conditions(conditions: object) -> Iterator[Condition]:
    """Conditions with only the names of their tanks, so that those are checked despite other errors."""
    for entry in conditions if isinstance(conditions, list) else ():
        for table in ("fill", "fill_mass"):
            if isinstance(entry, dict) and isinstance(entry.get(table), dict) and "name" in entry:
                tanks: Any = {table: dict.fromkeys(map(plain_text, entry[table]), 0.0)}
                yield Condition(name=plain_text(str(entry["name"])), **tanks)

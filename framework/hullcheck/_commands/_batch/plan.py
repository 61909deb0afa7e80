"""From the command line's files and sweeps to the list of runs."""

import contextlib
import glob
import hashlib
import itertools
import math
import re
import tomllib
from collections.abc import Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from hullcheck._commands._batch.job import Job, Options, changed
from hullcheck._model.errors import InputError
from hullcheck.files._edits import parse_route
from hullcheck.files._limits import LIMITS
from hullcheck.files._text import read_toml

_SWEEP = re.compile(r"""((?:"[^"]*"|'[^']*'|\[[^\]]*\]|[^="'\[])+)=(.+)""", re.DOTALL)
_NUMBER = r"\s*(-?\d{1,12}(?:\.\d{1,12})?)\s*"


def plan_jobs(ships: Sequence[Path], sweeps: Sequence[str], options: Options, out: Path) -> list[Job]:
    """A run for each file and each combination of the sweeps' values."""
    files = {file.resolve(): file for given in ships for file in _ship_files(given)}
    swept = dict(map(parse_sweep, sweeps))
    if len({parse_route(key) for key in swept}) < len(sweeps):
        raise InputError("a key is swept twice", place="--sweep")
    if options.ruleset and "ruleset" in swept:
        raise InputError("--ruleset would override every value of it", place="--sweep ruleset")
    LIMITS.check("batch", len(files) * math.prod(map(len, swept.values())), place="the batch")
    combinations = [dict(zip(swept, values, strict=True)) for values in itertools.product(*swept.values())]
    if len(files) == 1 and swept:
        # A key that names no entry would make every run fail, so it is refused now.
        changed(read_toml(next(iter(files.values()))), combinations[0])
    jobs = (
        Job(
            given.absolute(),
            given.as_posix(),
            changes,
            options,
            out.absolute() / "runs" / _name(file, changes),
        )
        for file, given in files.items()
        for changes in combinations
    )
    return list({job.name: job for job in jobs}.values())


def _ship_files(given: Path) -> Iterator[Path]:
    if given.is_dir():
        found = sorted(given.rglob("ship.toml")) or sorted(given.glob("*.toml"))
    elif not given.exists() and re.search(r"[*?]", str(given)):
        # Windows shells leave wildcards to the program.
        found = sorted(map(Path, glob.glob(str(given), recursive=True)))  # noqa: PTH207
    else:
        found = [given]
    if not found:
        raise InputError("contains no ship file", file=given)
    yield from found


def _name(file: Path, changes: dict[str, Any]) -> str:
    """A folder name that is readable, and the same for the same run in any batch."""
    words = [file.parent.name if file.stem == "ship" else file.stem, *map(str, changes.values())]
    readable = re.sub(r"[^\w.-]+", "_", "-".join(words))[:50].strip("._")
    checksum = hashlib.sha256(ascii((str(file), sorted(changes.items()))).encode())
    return f"{readable}-{checksum.hexdigest()[:10]}"


def parse_sweep(text: str) -> tuple[str, list[Any]]:
    """The key and the values of "KEY=a,b,c" or "KEY=first:last:step"."""
    if not (parts := _SWEEP.fullmatch(text)):
        raise InputError(f"'{text}' must be KEY=a,b,c or KEY=first:last:step", place="--sweep")
    key, values = parts[1].strip(), parts[2].strip()
    if re.fullmatch(r"[-\d.\s]*:[-\d.:\s]*", values):
        return key, _range(values, f"--sweep {key}")
    listed = _toml(f"[{values}]")
    if not isinstance(listed, list):
        listed = [_toml(word.strip()) for word in values.split(",")]
    if not listed or "" in listed:
        raise InputError("has an empty value", place=f"--sweep {key}")
    return key, listed


def _toml(text: str) -> Any:
    """A TOML value, or the text itself if it is not valid TOML. Words therefore need no quotes."""
    with contextlib.suppress(ValueError, RecursionError):
        return tomllib.loads(f"value = {text}")["value"]
    return text


def _range(text: str, place: str) -> list[Any]:
    if not (bounds := re.fullmatch(":".join([_NUMBER] * 3), text)):
        raise InputError(f"'{text}' must be first:last:step", place=place)
    first, last, step = map(Decimal, bounds.groups())
    if not step or (last - first) / step < 0:
        raise InputError(f"steps of {step} do not lead from {first} to {last}", place=place)
    count = int((last - first) / step) + 1
    LIMITS.check("batch", count, place=place)
    return [(float if "." in text else int)(first + index * step) for index in range(count)]

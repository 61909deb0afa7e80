"""Remembers finished runs. A second batch skips a run if none of its input files has changed."""

import json
from pathlib import Path

import attrs

from hullcheck._commands._batch.job import Job, Outcome
from hullcheck._engine.output import write_atomically
from hullcheck.files._text import digest

_RECORD = ".hullcheck-run.json"


def _identity(job: Job) -> str:
    return ascii((list(job.changes.items()), job.options))


def keep(job: Job, outcome: Outcome) -> None:
    if outcome.inputs:
        record = {
            "job": _identity(job),
            "outcome": attrs.asdict(outcome),
            "written": _written(job, outcome),
        }
        write_atomically({job.folder / _RECORD: json.dumps(record).encode()})
    else:
        (job.folder / _RECORD).unlink(missing_ok=True)


def recall(job: Job) -> Outcome | None:
    """The stored outcome of this run, if its inputs and outputs are unchanged."""
    try:
        record = json.loads((job.folder / _RECORD).read_bytes())
        outcome = Outcome(**record["outcome"])
        same = record["job"] == _identity(job) and record["written"] == _written(job, outcome)
        if same and all(digest(Path(path)) == checksum for path, checksum in outcome.inputs.items()):
            return outcome
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        pass
    return None


def _written(job: Job, outcome: Outcome) -> list[str | None]:
    """The hash of each output. It is None for a file that a cluster's worker wrote where this process cannot see
    it.
    """
    paths = (job.folder / name for name in outcome.outputs)
    return [digest(path) if path.is_file() else None for path in paths]

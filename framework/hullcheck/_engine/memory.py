"""What a `Checker` keeps from one run to the next: editions, and the results of steps whose inputs are known."""

import pickle
from collections.abc import Callable, Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any

from attrs import Factory, define, frozen

from hullcheck._engine.recorder import Recorded
from hullcheck._model.edition import Edition
from hullcheck._model.errors import InputError
from hullcheck._model.results import StepRecord
from hullcheck.files._text import digest


@frozen(eq=False)
class Inputs:
    """All that a step's result depends on. `data` is compared by value, and `objects` by identity.

    `files` has the hashes of the files that the steps' tables name.
    """

    data: bytes
    objects: Sequence[object]
    files: Mapping[Path, str]

    @classmethod
    def of(cls, data: object, objects: Sequence[object], files: Mapping[Path, str]) -> "Inputs | None":
        """None if the data cannot be copied, so that the step runs again."""
        try:
            return cls(pickle.dumps(data), objects, files)
        except Exception:
            return None

    def are(self, other: "Inputs") -> bool:
        same = len(self.objects) == len(other.objects) and all(
            one is two for one, two in zip(self.objects, other.objects, strict=True)
        )
        return same and self.data == other.data and self.files == other.files


@frozen(eq=False)
class Result:
    inputs: Inputs
    output: Any
    recorded: Recorded
    record: StepRecord


@define
class Memory:
    _editions: dict[Hashable, Edition] = Factory(dict)
    _results: dict[str, Result] = Factory(dict)

    def edition(self, key: Hashable, read: Callable[[], Edition]) -> Edition:
        """`read()`, unless the edition was read before and none of its files has changed."""
        if key not in self._editions or not _unchanged(self._editions[key].hashes):
            self._editions[key] = read()
        return self._editions[key]

    def recall(self, step: str, inputs: Inputs) -> Result | None:
        result = self._results.get(step)
        return result if result and result.inputs.are(inputs) and _unchanged(result.recorded.hashes) else None

    def keep(self, step: str, result: Result) -> None:
        self._results[step] = result


def _unchanged(hashes: Mapping[Path, str]) -> bool:
    try:
        return all(digest(path) == known for path, known in hashes.items())
    except (InputError, OSError):
        return False

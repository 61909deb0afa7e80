"""What a `Checker` keeps from one run to the next: editions, the layout, and results whose inputs are known."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from attrs import Factory, define, field, frozen

from hullcheck._engine.recorder import Kept, Recorded
from hullcheck._model.edition import Edition
from hullcheck._model.errors import InputError
from hullcheck._model.fingerprint import fingerprint
from hullcheck._model.hull import Hull
from hullcheck._model.results import StepRecord
from hullcheck.files._hull_source import HullSource
from hullcheck.files._text import digest
from hullcheck.structure._template import Layouts

_SHARED = (type(None), int, float, str)
"""Python may use one such object for unrelated values."""
_CHANGEABLE = (list, tuple, dict, set, np.ndarray)
"""A step may change such an argument between two calls."""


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
            return cls(fingerprint(data), objects, files)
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
    stamp: object = field(factory=object, init=False)
    """Stands for this result in the inputs of others."""


@define
class Memory:
    _editions: dict[Hashable, Edition] = Factory(dict)
    _results: dict[str, Result] = Factory(dict)
    _calls: dict[str, dict[Hashable, Kept]] = Factory(dict)
    _hull: tuple[HullSource, Mapping[Path, str], Hull] | None = None
    layouts: Layouts = Factory(Layouts)

    def hull(self, read: Callable[[HullSource], Hull], source: HullSource) -> Hull:
        """`read(source)`, unless that was the last hull read and its file has not changed."""
        if self._hull and self._hull[0] == source and _unchanged(self._hull[1]):
            return self._hull[2]
        hashes = {source.path: digest(source.path)}
        hull = read(source)
        self._hull = (source, hashes, hull) if _unchanged(hashes) else None
        return hull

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

    def calls_of(self, step: str, files: Mapping[Path, str]) -> "Calls":
        """For one run of a step. What that run does not ask for again is then dropped."""
        stamps = {id(each.output): each for each in self._results.values()}
        kept = {id(each.result): each for calls in self._calls.values() for each in calls.values()}
        before, self._calls[step] = self._calls.get(step, {}), {}
        return Calls(before, self._calls[step], fingerprint(dict(files)), {**stamps, **kept})


@define
class Calls:
    """The calls that a step has made through `Recorder.kept`."""

    _before: Mapping[Hashable, Kept]
    _now: dict[Hashable, Kept]
    _files: bytes
    _known: dict[int, Result | Kept]
    """By their identity, the results that are kept. As arguments, they need not be compared by value."""
    _fingerprints: dict[int, tuple[object, bytes]] = Factory(dict)

    def __call__(
        self, function: Callable[..., Any], arguments: Sequence[object], compute: Callable[[], Kept]
    ) -> Kept:
        try:
            key = function, self._files, *map(self._stamp, arguments)
            kept = self._now.get(key) or self._before.get(key)
        except Exception:
            return compute()
        if kept is None or not _unchanged(kept.recorded.hashes):
            kept = compute()
        self._now[key] = self._known[id(kept.result)] = kept
        return kept

    def _stamp(self, argument: object) -> Hashable:
        if id(argument) in self._known and not isinstance(argument, _SHARED):
            return self._known[id(argument)].stamp
        if id(argument) not in self._fingerprints or isinstance(argument, _CHANGEABLE):
            self._fingerprints[id(argument)] = argument, fingerprint(argument)
        return self._fingerprints[id(argument)][1]


def _unchanged(hashes: Mapping[Path, str]) -> bool:
    try:
        return all(digest(path) == known for path, known in hashes.items())
    except (InputError, OSError):
        return False

"""Estimates how much of a run is done, and how long the rest will take."""

import time
from collections.abc import Callable, Iterable, Mapping

from attrs import evolve, frozen

from hullcheck._engine.recorder import Progress

_WRITING = "writing "
_FIRST_GUESS = 3.0
"""The pace is taken as 1 over this much effort, so that the first short steps do not decide it."""
_SLOWEST = 4.0
_LEAST_LEFT = 0.2
"""A stage that is late is taken to need this share of its time so far."""


def writing(format: str) -> str:
    """The name of the stage that writes a format."""
    return _WRITING + format


@frozen
class _State:
    """Replaced as a whole, so that another thread can read it."""

    start: float
    stage_start: float
    stage: str = ""
    effort: float = 0.0
    effort_done: float = 0.0
    waiting: Mapping[str, float] = {}
    counted_end: float = 0.0
    """When the stage will end, by its own count of parts."""


class ProgressMeter:
    """Give it as the `progress` of a check, and read `fraction` and `seconds_left` at any time, from any thread.

    It passes each call on to `progress`. Its estimate compares the time of the steps so far with their declared
    `effort`. It includes the writing of `formats`, if you will write them. Use a new meter for each run.
    """

    def __init__(
        self,
        progress: Progress | None = None,
        formats: Iterable[str] = (),
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        self._progress, self._formats, self._clock = progress, tuple(formats), clock
        self._state = _State(clock(), clock())
        self._fraction = 0.0

    def __call__(self, what: str, done: int, total: int) -> None:
        state, now, stage = self._state, self._clock(), what.partition(":")[0]
        if stage in state.waiting:
            # The stages before it that never began were skipped.
            names = list(state.waiting)
            later = {name: state.waiting[name] for name in names[names.index(stage) + 1 :]}
            state = _State(
                state.start, now, stage, state.waiting[stage], state.effort_done + state.effort, later
            )
        if 0 < done <= total:
            state = evolve(state, counted_end=now + (now - state.stage_start) * (total - done) / done)
        self._state = state
        if self._progress:
            self._progress(what, done, total)

    @property
    def seconds_left(self) -> float | None:
        """An estimate. It is None until there is something to estimate from."""
        state, now = self._state, self._clock()
        if not (state.stage or state.counted_end):
            return None
        pace = min(
            (state.stage_start - state.start + _FIRST_GUESS) / (state.effort_done + _FIRST_GUESS), _SLOWEST
        )
        spent = now - state.stage_start
        expected = _seconds(state.stage, state.effort, pace)
        own = max(expected - spent, state.counted_end - now, _LEAST_LEFT * spent if state.stage else 0)
        return own + sum(_seconds(name, effort, pace) for name, effort in state.waiting.items())

    @property
    def fraction(self) -> float:
        """The estimated share of the whole time that has passed, from 0 to 1. It never decreases."""
        left, spent = self.seconds_left, self._clock() - self._state.start
        if left is not None and spent > 0:
            self._fraction = max(self._fraction, spent / (spent + left))
        return self._fraction


def announce(
    progress: Progress, steps: Mapping[str, float], writers: Callable[[Iterable[str]], Mapping[str, float]]
) -> None:
    """Tell a meter the stages to come, with their efforts. `writers` gives those of some formats."""
    if isinstance(progress, ProgressMeter):
        now = progress._clock()
        progress._fraction = 0.0
        progress._state = _State(now, now, waiting={**steps, **writers(progress._formats)})


def _seconds(stage: str, effort: float, pace: float) -> float:
    """A small ship's steps are much quicker than a large one's, but its report is only somewhat quicker."""
    return effort * (pace**0.5 if stage.startswith(_WRITING) and pace < 1 else pace)

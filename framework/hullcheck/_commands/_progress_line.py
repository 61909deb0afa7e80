"""Progress in the terminal."""

import sys
import threading
import time
from collections.abc import Iterable
from typing import Any

from hullcheck._engine.progress import ProgressMeter
from hullcheck._model.parallel import FORKING

_QUIET_SECONDS = 5.0
_TICK_SECONDS = 0.5
_LAYOUT = "{percentage:3.0f}% |{bar:24}| {desc}"


class ProgressLine(ProgressMeter):
    """Shows progress on standard error. Give it as the `progress` of `check`.

    A terminal gets a bar with the time left. A log file gets a new line now and then. The time left includes the
    writing of `formats`.
    """

    def __init__(self, formats: Iterable[str] = ()) -> None:
        super().__init__(self._show, formats)
        self._live = sys.stderr.isatty()
        self._line, self._last = "", ("", 0.0)
        self._ticker: _Ticker | None = None

    def clear(self) -> None:
        """Remove the bar."""
        ticker, self._ticker = self._ticker, None
        if ticker:
            ticker.stopped.set()
            ticker.join()

    def _show(self, what: str, done: int, total: int) -> None:
        self._line = f"{what} {done}/{total}" if total else what
        topic, now = what.partition(":")[0], time.monotonic()
        if not what:
            self.clear()
        elif self._live and not self._ticker:
            self._ticker = _Ticker(self)
            self._ticker.start()
        elif not self._live and (topic != self._last[0] or now - self._last[1] > _QUIET_SECONDS):
            left = self._time_left()
            print(
                f"... {self._line}" + (left and f" ({self.fraction:.0%}, {left})"),
                file=sys.stderr,
                flush=True,
            )
            self._last = (topic, now)

    def _time_left(self) -> str:
        if (seconds := self.seconds_left) is None:
            return ""
        return (
            f"about {seconds / 60:.0f} min left" if seconds > 100 else f"about {max(seconds, 1):.0f} s left"
        )


class _Ticker(threading.Thread):
    """Draws the bar, also while a step is silent."""

    allows_fork = True

    def __init__(self, progress: ProgressLine) -> None:
        super().__init__(daemon=True)
        self._progress, self.stopped = progress, threading.Event()

    def run(self) -> None:
        with FORKING:
            bar = _new_bar()
        while not self.stopped.is_set():
            with FORKING:
                bar.n = self._progress.fraction
                bar.set_description_str(
                    ": ".join(filter(None, (self._progress._time_left(), self._progress._line)))
                )
            self.stopped.wait(_TICK_SECONDS)
        with FORKING:
            bar.close()


def _new_bar() -> Any:
    from tqdm import tqdm

    class Bar(tqdm):  # type: ignore[misc]
        # tqdm's own thread would prevent forks.
        monitor_interval = 0

    Bar.set_lock(threading.RLock())
    return Bar(total=1, bar_format=_LAYOUT, file=sys.stderr, leave=False, dynamic_ncols=True)

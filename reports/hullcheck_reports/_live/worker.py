"""A worker process. It does the server's jobs one at a time, and ends when the server does."""

import gc
import os
import pickle
import queue
import sys
import threading
import time
import traceback
from typing import Any, BinaryIO

from hullcheck import InputError
from hullcheck_reports._live.channel import CANCEL, HEADER, Cancelled, packed
from hullcheck_reports._live.jobs import Jobs

_PROGRESS_INTERVAL = 0.1
"""In seconds."""


class _Listener(threading.Thread):
    """It only waits for the server, so `in_parallel` may fork beside it."""

    allows_fork = True


class _Server:
    """The worker's end of the channel."""

    def __init__(self) -> None:
        # A plugin may print, or read its input, so the channel leaves the standard streams.
        self._input: BinaryIO = os.fdopen(os.dup(0), "rb")
        self._output: BinaryIO = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self.requests: queue.Queue[Any] = queue.Queue()
        self._cancelled, self._sending = threading.Event(), threading.Lock()
        self._last_progress, self._process = ("", 0.0), os.getpid()
        _Listener(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        while len(header := self._input.read(HEADER.size)) == HEADER.size:
            message = pickle.loads(self._input.read(*HEADER.unpack(header)))
            if message[0] == CANCEL:
                self._cancelled.set()
            else:
                self._cancelled.clear()
                self.requests.put(message)
        os._exit(0)

    def send(self, kind: str, content: object) -> None:
        message = packed(kind, content)
        with self._sending:
            self._output.write(message)
            self._output.flush()

    def progress(self, what: str, fraction: float | None) -> None:
        if os.getpid() != self._process:
            return
        if self._cancelled.is_set() and threading.current_thread() is threading.main_thread():
            raise Cancelled
        last, when = self._last_progress
        if what != last or time.monotonic() > when + _PROGRESS_INTERVAL:
            self._last_progress = what, time.monotonic()
            self.send("progress", (what, fraction))


def main() -> None:
    server = _Server()
    jobs = Jobs(server.progress)
    # Nearly all that a check makes lives to its end, so frequent collections only cost time.
    gc.set_threshold(50_000)
    while True:
        name, *arguments = server.requests.get()
        try:
            server.send("done", getattr(jobs, name)(*arguments))
        except Cancelled:
            server.send("cancelled", None)
        except InputError as error:
            server.send("refused", error.problems)
        except Exception as error:
            traceback.print_exc(file=sys.stderr)
            server.send("crashed", f"{type(error).__name__}: {error}")


if __name__ == "__main__":
    main()

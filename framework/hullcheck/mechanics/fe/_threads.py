"""Divides the fronts among threads. BLAS gets one thread, because more are no faster on small matrices."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from functools import cache
from importlib import import_module
from typing import NamedTuple

from threadpoolctl import ThreadpoolController


@cache
def _controller() -> ThreadpoolController:
    """Finding the loaded libraries takes milliseconds, so it is done once, after scipy has loaded its BLAS."""
    import_module("scipy.linalg")
    return ThreadpoolController()


def one_thread() -> AbstractContextManager[object]:
    return _controller().limit(limits=1, user_api="blas")


class Task(NamedTuple):
    run: Callable[[], None]
    #: The earlier tasks that it waits for, by their places in the list.
    after: set[int]
    #: Whether it spends much of its time in Python. Two such tasks would only wait for each other.
    in_python: bool


def run_tasks(tasks: Sequence[Task], threads: int) -> None:
    """Each thread takes the earliest task that can start. After an error no more start, and it is raised."""
    if threads < 2 or all(task.in_python for task in tasks):
        for task in tasks:
            task.run()
        return
    queue = _Queue(tasks)
    with ThreadPoolExecutor(threads - 1) as pool:
        try:
            helpers = [pool.submit(queue.work) for _ in range(threads - 1)]
            queue.work()
        except BaseException:
            queue.cancel()
            raise
    for helper in helpers:
        helper.result()


class _Queue:
    def __init__(self, tasks: Sequence[Task]) -> None:
        self._waiting = dict(enumerate(tasks))
        self._done: set[int] = set()
        self._python_is_busy = False
        self._changed = threading.Condition()

    def work(self) -> None:
        try:
            while taken := self._take():
                number, task = taken
                task.run()
                with self._changed:
                    self._done.add(number)
                    self._python_is_busy &= not task.in_python
                    self._changed.notify_all()
        except BaseException:
            self.cancel()
            raise

    def cancel(self) -> None:
        with self._changed:
            self._waiting.clear()
            self._changed.notify_all()

    def _take(self) -> tuple[int, Task] | None:
        with self._changed:
            while self._waiting:
                for number, task in self._waiting.items():
                    if task.after <= self._done and not (task.in_python and self._python_is_busy):
                        self._python_is_busy |= task.in_python
                        return number, self._waiting.pop(number)
                self._changed.wait()
        return None

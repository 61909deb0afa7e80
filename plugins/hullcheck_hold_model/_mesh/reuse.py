"""Lets a `Checker` keep the results of the mesher's slow functions, which take geometry and no scantlings."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

from hullcheck import Recorder

_Result = TypeVar("_Result")

_RECORDER: ContextVar[Recorder | None] = ContextVar("recorder", default=None)


@contextmanager
def kept_by(out: Recorder) -> Iterator[None]:
    token = _RECORDER.set(out)
    try:
        yield
    finally:
        _RECORDER.reset(token)


def kept(function: Callable[..., _Result], *arguments: Any) -> _Result:
    """As `Recorder.kept` within `kept_by`, and a plain call elsewhere."""
    out = _RECORDER.get()
    return out.kept(function, *arguments) if out else function(*arguments)

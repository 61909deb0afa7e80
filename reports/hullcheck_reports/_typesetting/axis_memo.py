"""Spares matplotlib from working out the same ticks many times.

To lay out and draw one axis, it places the ticks and measures their labels some twenty times. Here each result is
kept until the axis moves or its limits change. The drawing is the same. The methods are private to matplotlib, so
one that it no longer has is left alone.
"""

from collections.abc import Callable, Hashable
from typing import Any

from matplotlib.axis import Axis


def remember_ticks(axis: Axis) -> None:
    """Call it after the last change to the axis's locators, formatters and fonts."""

    def state() -> Hashable:
        axes = axis.axes
        return axes.bbox.get_points().tobytes(), axes.viewLim.get_points().tobytes(), axis.figure.dpi

    if axis.axes.name == "rectilinear":
        for method in ("_update_ticks", "_get_ticklabel_bboxes"):
            if hasattr(axis, method):
                setattr(axis, method, _remembering(getattr(axis, method), state))


def _remembering(method: Callable[..., Any], state: Callable[[], Hashable]) -> Callable[..., Any]:
    last: dict[Hashable, Any] = {}

    def remembered(*arguments: Any, **named: Any) -> Any:
        if (key := state()) not in last:
            last.clear()
            last[key] = method(*arguments, **named)
        return last[key]

    return remembered

"""The permissible still-water moments: the greatest that all the required checks allow."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from attrs import frozen

from hullcheck._model.quantity import Quantity
from hullcheck._model.results import Check, Curve, Value
from hullcheck._model.section import Section
from hullcheck._model.text import Text
from hullcheck._model.units import Floats

_UNIT = "kN·m"
_FIGURES = 4
_TOLERANCE = 1e-6
"""m. A limit still holds this far beyond the end of its stretch."""
_SENSES = (
    ("hog", 1, Text("Permissible still-water moment, hogging")),
    ("sag", -1, Text("Permissible still-water moment, sagging")),
)


@frozen(eq=False)
class Support:
    """The arguments of `Recorder.supports`. `check` is the check's id."""

    check: str
    subject: str | None
    x: Floats
    hogging: Floats
    sagging: Floats

    def size(self, sense: int, x: Floats) -> Floats:
        """The greatest moment in one sense. It is infinite beyond its positions, and −∞ where no moment passes."""
        own = sense * (self.hogging if sense > 0 else self.sagging)
        finite = np.isfinite(own)
        size = np.interp(x, self.x[finite], own[finite]) if finite.any() else np.full(x.shape, np.inf)
        size[np.interp(x, self.x, np.isnan(own) | np.isneginf(own)) > 0] = -np.inf
        size[np.interp(x, self.x, np.isposinf(own)) == 1] = np.inf
        return np.where((x >= self.x[0] - _TOLERANCE) & (x <= self.x[-1] + _TOLERANCE), size, np.inf)


def permissible_moments(
    supports: Sequence[Support], checks: Sequence[Check], sections: Sequence[Section]
) -> Iterator[Value | Curve]:
    """At each section, the moment that each required check allows, and the least of them. Also the least as a
    curve along the section's extent.
    """
    required = {check.id: check for check in reversed(checks) if check.required}
    supports = sorted((each for each in supports if each.check in required), key=lambda each: each.check)
    for section in sections:
        for name, sense, title in _SENSES:
            sizes: dict[str, float] = {}
            for each in supports:
                if (size := each.size(sense, np.array([section.x]))[0]) < sizes.get(each.check, np.inf):
                    sizes[each.check] = size
            if not sizes:
                continue
            moments = {
                id: sense * float(_rounded_down(np.array(size))) if np.isfinite(size) else None
                for id, size in sizes.items()
            }
            place: dict[str, Any] = {"subject": section.name, "unit": _UNIT}
            for id in sorted(sizes, key=sizes.__getitem__):
                named: dict[str, Any] = {"title": required[id].title, "clause": required[id].clause}
                yield Value(id=f"permissible.supported_{name}", case=id, value=moments[id], **named, **place)
            id = min(sizes, key=sizes.__getitem__)
            place |= {"id": f"permissible.moment_{name}", "title": title, "clause": required[id].clause}
            moment, source = moments[id], Text("Limited by `{check}`", check=id)
            yield Value(
                value=moment, working=None if moment is None else Quantity(moment, _UNIT, source), **place
            )
            x = _positions(supports, section)
            least = np.min([each.size(sense, x) for each in supports], axis=0)
            if np.isfinite(least).all():
                yield Curve(x=x, y=sense * _rounded_down(least), **place)


def _positions(supports: Sequence[Support], section: Section) -> Floats:
    """Every given position within the section's extent, and a point just beyond each jump."""
    own = np.concatenate([[section.x], *(each.x for each in supports if each.subject == section.name)])
    knots = [np.r_[each.x[0] - 2 * _TOLERANCE, each.x, each.x[-1] + 2 * _TOLERANCE] for each in supports]
    return np.unique(np.clip(np.concatenate([own, *knots]), own.min(), own.max()))


def _rounded_down(size: Floats) -> Floats:
    """Rounding down means that a check still passes at the printed number."""
    step = 10 ** np.maximum(np.floor(np.log10(np.maximum(np.abs(size), 1))) + 1 - _FIGURES, 0)
    return np.floor((size - 1e-9 * np.abs(size)) / step) * step

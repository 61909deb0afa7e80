"""One design that was checked, and what limits it."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple, Self

from attrs import frozen

from hullcheck._engine.run import Run
from hullcheck._model.results import Check
from hullcheck.files._edits import Route
from hullcheck.mechanics import sections
from hullcheck.sizing._variables import Slot
from hullcheck.structure import Part

HOPELESS = 3.0
"""The value used for a failed check that has no utilisation."""
_LEAST = 0.02

Design = tuple[int, ...]
"""The place of each variable's size in its series."""


class Limit(NamedTuple):
    """A check on one key of one entry; or, with no `route`, a check that names no part, on its `subject`."""

    check: str
    route: Route = ()
    key: str = ""
    subject: str = ""


@frozen(eq=False)
class Trial:
    """`usage` has the greatest utilisation under each limit. `gaps` are the required checks that were not assessed."""

    design: Design
    usage: Mapping[Limit, float]
    gaps: frozenset[str]
    girders: Mapping[str, sections.Properties]
    worst: Check | None

    @classmethod
    def of(cls, design: Design, run: Run, slots: Sequence[Slot]) -> Self:
        required = [check for check in run.checks if check.required]
        usage, ids = dict[Limit, float](), {check.id for check in required}

        def note(limit: Limit, found: float) -> None:
            if limit.check in ids and not math.isnan(found):
                usage[limit] = max(usage.get(limit, _LEAST), HOPELESS if math.isinf(found) else found)

        address = {number: slot.address for slot in slots for number in slot.parts}
        for id, parts in run.part_utilisations.items():
            for number in (parts.keys() & address.keys()) - _held_by_thinner(parts, run.structure.parts):
                note(Limit(id, *address[number]), parts[number])
        for id, hints in run._entry_utilisations.items():
            for hint in hints:
                note(Limit(id, hint.origin.route, hint.key), hint.utilisation)
        explained: dict[str, float] = {}
        for limit, found in usage.items():
            explained[limit.check] = max(explained.get(limit.check, 0.0), found)
        for check in required:
            found = _utilisation(check)
            if found > explained.get(check.id, 0.0) * (1 + 1e-6):
                note(Limit(check.id, subject=check.subject or ""), found)
        return cls(
            design,
            usage,
            frozenset(check.id for check in required if check.status == "not_assessed"),
            {section.name: sections.properties(section) for section in run.ship.sections},
            max(required, key=_utilisation, default=None),
        )

    @property
    def utilisation(self) -> float:
        return max(self.usage.values(), default=0.0)


def _held_by_thinner(used: Mapping[int, float], parts: Sequence[Part]) -> set[int]:
    """The inserts whose worst panel also has a thinner plate. A thicker insert would only load that panel more."""
    thinnest: dict[float, float] = {}
    for number, usage in used.items():
        thinnest[usage] = min(thinnest.get(usage, math.inf), parts[number].thickness or math.inf)
    return {
        number
        for number, usage in used.items()
        if (part := parts[number]).entry.startswith("insert") and (part.thickness or 0) > thinnest[usage]
    }


def _utilisation(check: Check) -> float:
    return check.utilisation if check.utilisation is not None else HOPELESS * (check.status == "fail")

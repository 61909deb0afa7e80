"""The sizes that may change: each is one key of one entry of the ship file, or several that are tied."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from functools import cached_property
from typing import Any

import attrs
import numpy as np

from hullcheck._engine.run import Run
from hullcheck._model.errors import InputError, suggest
from hullcheck._model.origin import Origin
from hullcheck._model.profile import Profile
from hullcheck._model.ship import Ship
from hullcheck._model.units import Floats
from hullcheck.files._builder import file_fields
from hullcheck.files._edits import Route, edited
from hullcheck.sizing._catalogue import STEP, THICKEST, Catalogue, modulus, practical_minimum
from hullcheck.sizing._mass import extents
from hullcheck.sizing._options import SizeOptions

Size = float | Profile


def amount(size: Size) -> float:
    """A thickness in mm, or a profile's area in mm²."""
    return size.area if isinstance(size, Profile) else size


@attrs.frozen(eq=False)
class Slot:
    """One key of one entry. `tonnes` is the steel for each unit of its `amount`."""

    origin: Origin
    key: str
    name: str
    member: str
    present: Size
    parts: tuple[int, ...]
    tonnes: float

    @property
    def address(self) -> tuple[Route, str]:
        return self.origin.route, self.key

    def matches(self, pattern: str) -> bool:
        return any(fnmatchcase(each.casefold(), pattern.casefold()) for each in (self.name, self.member))


@attrs.frozen(eq=False, slots=False)
class Variable:
    """`sizes` rise. `floor` says what sets the first: "minimum", "bound", "catalogue" or "present"."""

    slots: tuple[Slot, ...]
    sizes: Sequence[Size]
    floor: str

    @cached_property
    def amounts(self) -> Floats:
        return np.array([amount(each) for each in self.sizes])

    @cached_property
    def strengths(self) -> Floats:
        """The logarithm of what a check follows most closely: a stiffener's modulus, or else the amount."""
        stiffener = self.slots[0].key == "stiffener"
        return np.log(
            [
                modulus(each) if stiffener and isinstance(each, Profile) else amount(each)
                for each in self.sizes
            ]
        )

    @cached_property
    def masses(self) -> Floats:
        """In t. A slot of unknown mass counts a little, so that it grows no more than it must."""
        return self.amounts * sum(slot.tonnes or 1e-3 / amount(slot.present) for slot in self.slots)

    @property
    def start(self) -> int:
        """The first size that is not below the present ones."""
        present = max(amount(slot.present) for slot in self.slots)
        return min(int(np.searchsorted(self.amounts, present - 1e-9)), len(self.sizes) - 1)


def find_slots(run: Run) -> list[Slot]:
    """The variables of the structure's parts, and of the other entries that the steps named."""
    structure, density = run.structure, run.edition.steel.density
    extent, groups = extents(structure), defaultdict(list)
    for number, part in enumerate(structure.parts):
        if part.origin and part.kind != "opening":
            groups[part.origin.route, part.key].append(number)
    slots = []
    for (_, key), numbers in groups.items():
        part = structure.parts[numbers[0]]
        host = structure.parts[part.on] if part.on is not None else part
        size = part.profile or part.thickness
        assert part.origin
        assert size
        tonnes = density * extent[numbers].sum() / (1e6 if part.profile else 1e3)
        slots.append(Slot(part.origin, key, host.name, host.member, size, tuple(numbers), float(tonnes)))
    named = {
        (hint.origin.route, hint.key): hint for hints in run._entry_utilisations.values() for hint in hints
    }
    for address, hint in named.items():
        if address not in groups:
            slots.append(Slot(hint.origin, hint.key, hint.name, "", hint.size, (), 0.0))
    return slots


def make_variables(
    slots: Sequence[Slot], checked: Iterable[Route], ship: Ship, options: SizeOptions
) -> list[Variable]:
    """An entry that is not among the `checked` ones is never made lighter, since nothing would show if it failed."""
    known = {name for slot in slots for name in (slot.name, slot.member) if name}
    for pattern in (*options.fix, *(each for group in options.tie for each in group), *options.bounds):
        if not any(slot.matches(pattern) for slot in slots):
            raise InputError(f"no part or member matches '{pattern}'; {suggest(pattern, known)}")
    groups: dict[object, list[Slot]] = defaultdict(list)
    for slot in slots:
        if not any(map(slot.matches, options.fix)):
            ties = (number for number, group in enumerate(options.tie) if any(map(slot.matches, group)))
            groups[next(ties, slot.origin.route), slot.key].append(slot)
    catalogue, covered = Catalogue.read(options.catalogue), set(checked)
    variables = []
    for group in groups.values():
        repair = options.repair or not all(slot.parts and slot.origin.route in covered for slot in group)
        present = max((slot.present for slot in group), key=amount)
        if isinstance(present, Profile):
            series = catalogue.series(present, group[0].key == "face_plate", repair)
            variables.append(Variable(tuple(group), series, "present" if repair else "catalogue"))
        else:
            variables.append(_thickness(group, present, repair, ship, options))
    return variables


def _thickness(
    slots: Sequence[Slot], present: float, repair: bool, ship: Ship, options: SizeOptions
) -> Variable:
    bounds = [
        ends for pattern, ends in options.bounds.items() if any(slot.matches(pattern) for slot in slots)
    ]
    least, floor = (
        (max(each[0] for each in bounds), "bound")
        if bounds
        else (practical_minimum(ship.particulars.length), "minimum")
    )
    if repair and (present >= least or not bounds):
        least, floor = present, "present"
    greatest = min((each[1] for each in bounds), default=max(THICKEST, 2 * present))
    steps = STEP * np.arange(np.ceil(least / STEP), np.floor(min(greatest, 300) / STEP) + 1)
    return Variable(
        tuple(slots),
        sorted({*steps.tolist(), *([least] if floor == "present" or not steps.size else [])}),
        floor,
    )


def with_sizes(ship: Ship, sizes: Iterable[tuple[Slot, Size]]) -> Ship:
    for slot, size in sizes:
        route = (*slot.origin.route, slot.key)
        if route[0] in ship.settings:
            ship = attrs.evolve(ship, settings=edited(ship.settings, route, written(size)))
        else:
            ship = _replaced(ship, route, size)
    return ship


def written(size: Size) -> str | float:
    """The size as it is written in the ship file."""
    return size.name if isinstance(size, Profile) else int(size) if size == int(size) else size


def _replaced(holder: Any, route: Route, size: Size) -> Any:
    if not route:
        return size
    step = route[0]
    if isinstance(step, int):
        return (*holder[:step], _replaced(holder[step], route[1:], size), *holder[step + 1 :])
    name = file_fields(type(holder))[step].name
    return attrs.evolve(holder, **{name: _replaced(getattr(holder, name), route[1:], size)})

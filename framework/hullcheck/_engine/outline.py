"""A ship that is read and planned, before any step runs."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from attrs import frozen

from hullcheck._engine.api import _prepare, _read, structure_of
from hullcheck._engine.memory import Memory
from hullcheck._engine.needs import call
from hullcheck._engine.plan import Plan, Settings
from hullcheck._engine.plugins import Registry
from hullcheck._model.edition import Edition
from hullcheck._model.errors import InputError
from hullcheck._model.ship import Ship
from hullcheck.stresses import Stresses
from hullcheck.structure import Structure


@frozen(eq=False, repr=False, slots=False)
class Outline:
    """What is known of a ship before any step runs. The structure is laid out only when it is used."""

    ship: Ship
    """The ship."""
    """Its structure, as the steps would get it."""
    edition: Edition
    """The edition that it would be checked against."""
    _plan: Plan
    _settings: Settings
    _memory: Memory

    @cached_property
    def structure(self) -> Structure:
        """The structure that the steps would be given."""
        return structure_of(self.ship, self._settings, self._memory)

    @property
    def hashes(self) -> Mapping[Path, str]:
        """The SHA-256 of each file that was read, with those of the edition."""
        own = self.ship.source.hashes if self.ship.source else {}
        return {**own, **self._settings.hashes, **self.edition.hashes}

    def steps_without(self, need: str) -> list[str]:
        """The steps that can run without this step or role, in order. They can be given as `only`."""
        later = set(self._plan.suppliers(need))
        for name in self._plan.steps:
            if self._plan.before(name) & later:
                later.add(name)
        return [name for name in self._plan.steps if name not in later]

    def meshes(self) -> list[Stresses]:
        """The models of the steps that declare a `mesh`, with no load case. It raises what a step may raise."""
        shared = {"ship": self.ship, "structure": self.structure, "steel": self.edition.steel}
        settings, rules = self._settings.values, self.edition.rules
        return [
            call(each.step.mesh, shared | {"settings": settings[name], "rules": rules.get(name)})
            for name, each in self._plan.steps.items()
            if each.step.mesh and name in settings
        ]


def outline_with(
    registry: Registry, ship: Ship | str | Path, ruleset: str | Path | Edition | None, memory: Memory
) -> Outline:
    ship = ship if isinstance(ship, Ship) else _read(Path(ship), ruleset, registry, memory)
    file = ship.source.file if ship.source else None
    folder = file.parent if file else Path()
    try:
        edition, plan, settings = _prepare(
            registry, folder, ruleset, ship.ruleset, ship.use, ship.settings, (), bool(ship.structure), memory
        )
    except InputError as error:
        raise error.in_file(file or "") from None
    return Outline(ship, edition, plan, settings, memory)

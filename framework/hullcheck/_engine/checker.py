"""Checks a ship repeatedly while it is being designed."""

from collections.abc import Iterable
from pathlib import Path

from hullcheck._engine.api import check_with
from hullcheck._engine.memory import Memory
from hullcheck._engine.outline import Outline, outline_with
from hullcheck._engine.plugins import Registry
from hullcheck._engine.recorder import Progress
from hullcheck._engine.run import Run
from hullcheck._model.edition import Edition
from hullcheck._model.ship import Ship
from hullcheck.report import Say


class Checker:
    """Gives the same results as `check`, but keeps the plugins, the edition, and the results that are still
    valid.

    It keeps the layout of the structure, the steps that declare `reads`, and the calls of `Recorder.kept`, each for as
    long as its inputs stay the same. Use each `Checker` in only one thread, and do not change the results that it
    returns.
    """

    def __init__(
        self,
        ruleset: str | Path | Edition | None = None,
        *,
        plugins: Iterable[object] = (),
        disable: Iterable[str] = (),
    ) -> None:
        self._ruleset, self._registry, self._memory = ruleset, Registry(plugins, disable), Memory()

    def translator(self, language: str) -> Say:
        """A function that puts any `Text` of its plugins into `language`."""
        return self._registry.translator(language)

    def outline(self, ship: Ship | str | Path) -> Outline:
        """Read the ship and plan its steps, but run none. Wrong input raises `InputError`."""
        return outline_with(self._registry, ship, self._ruleset, self._memory)

    def check(
        self, ship: Ship | str | Path, *, only: Iterable[str] = (), progress: Progress | None = None
    ) -> Run:
        """Check a ship. The arguments are those of `hullcheck.check`."""
        return check_with(self._registry, ship, self._ruleset, only, progress, self._memory)

"""The declarations that a plugin's hooks return.

`HullReader`, `ReportSection` and `Writer` are defined in higher layers, beside the types that they use.
"""

import argparse
import datetime
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from attrs import field, frozen


@frozen
class Step:
    """A load provider or a strength criterion.

    The parameters of `function` say what it needs: `ship`, `settings`, `rules`, `steel`, `out`, or the
    result of another step or role, by name. What it returns goes to the steps that need it.
    `implementation` tells it from other steps of the same name; an edition chooses between them.

    `reads` names every field of `Ship` that the result depends on. With it, a `Checker` keeps the result until
    one of those, the settings, the edition or a needed step changes. Without it, the step runs every time.

    `mesh` lets the live page show a finite element model before it is solved. It takes any of `ship`,
    `structure`, `settings`, `rules` and `steel`, and returns `Stresses` with no case.
    """

    name: str
    """A Python identifier. It is also the name of the step's tables, and the prefix of its result ids."""
    function: Callable[..., Any]
    title: str
    """Its title in the report."""
    implementation: str = ""
    reads: tuple[str, ...] | None = field(default=None, kw_only=True)
    mesh: Callable[..., Any] | None = field(default=None, kw_only=True)
    effort: float = field(default=0.3, kw_only=True)
    """About how many seconds it takes for a large ship. Only the estimate of the time left uses it."""


@frozen(kw_only=True)
class WriteOptions:
    """The options for writing a run's outputs."""

    language: str = "en"
    """The report's language, such as "en" or "zh"."""
    date: datetime.date = field(factory=datetime.date.today)
    """The report's date. Default: today."""
    templates: Path | None = None
    """A folder with the design office's own templates and stylesheet."""
    brief: bool = False
    """Whether to leave out the long tables and the steps' own files."""


@frozen
class Command:
    """A subcommand. `configure` adds its arguments, and `run` returns its exit status."""

    name: str
    """The word after `hullcheck` on the command line."""
    help: str
    """One line for `--help`."""
    configure: Callable[[argparse.ArgumentParser], None]
    run: Callable[[argparse.Namespace], int]


@frozen
class Comparison:
    """One computed number of a reference problem, with its expected value."""

    quantity: str
    """What the number is."""
    expected: float
    """The known answer."""
    computed: float
    """The program's answer."""
    tolerance: float
    """The permitted difference, as a share of the expected value."""
    unit: str = ""
    """The unit of both numbers."""

    @property
    def holds(self) -> bool:
        """Whether the difference is within the tolerance."""
        return bool(abs(self.computed - self.expected) <= self.tolerance * abs(self.expected))


@frozen
class ReferenceProblem:
    """A problem with a known answer, for `hullcheck validate` and the report's appendix."""

    step: str
    """The name of the step that it validates."""
    title: str
    """Its title."""
    source: str
    """Where the known answer comes from."""
    solve: Callable[[], Iterable[Comparison]]
    """Solves the problem, and gives its comparisons."""

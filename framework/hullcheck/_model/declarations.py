"""What a plugin's hooks return.

`HullReader`, `ReportSection` and `Writer` stand in higher layers, beside the types that they are given or give.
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
    function: Callable[..., Any]
    title: str
    implementation: str = ""
    reads: tuple[str, ...] | None = field(default=None, kw_only=True)
    mesh: Callable[..., Any] | None = field(default=None, kw_only=True)


@frozen(kw_only=True)
class WriteOptions:
    """How a run is to be written. `templates` is a folder of the design office's own.

    With `brief`, the long tables and the steps' own files are left out.
    """

    language: str = "en"
    date: datetime.date = field(factory=datetime.date.today)
    templates: Path | None = None
    brief: bool = False


@frozen
class Command:
    """A subcommand. `configure` adds its arguments, and `run` returns its exit status."""

    name: str
    help: str
    configure: Callable[[argparse.ArgumentParser], None]
    run: Callable[[argparse.Namespace], int]


@frozen
class Comparison:
    """One figure of a reference problem. `tolerance` is a share of the expected value."""

    quantity: str
    expected: float
    computed: float
    tolerance: float
    unit: str = ""

    @property
    def holds(self) -> bool:
        return bool(abs(self.computed - self.expected) <= self.tolerance * abs(self.expected))


@frozen
class ReferenceProblem:
    """A problem with a known answer, for `hullcheck validate`. `source` says where the answer is from."""

    step: str
    title: str
    source: str
    solve: Callable[[], Iterable[Comparison]]

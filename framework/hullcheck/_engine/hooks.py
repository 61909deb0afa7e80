"""The specifications of the hooks, which `hullcheck.hookspecs` makes public."""

from collections.abc import Iterable
from pathlib import Path

import pluggy

from hullcheck._engine.chapters import ReportSection
from hullcheck._engine.run import Writer
from hullcheck._model.declarations import Command, ReferenceProblem, Step
from hullcheck.files._hull_source import HullReader

_hookspec = pluggy.HookspecMarker("hullcheck")


@_hookspec
def hullcheck_load_providers() -> Iterable[Step]:
    """Steps that compute loads or stresses. One that is skipped holds back only the steps that need it.

    Called before the ship file is read.
    """
    return ()


@_hookspec
def hullcheck_strength_criteria() -> Iterable[Step]:
    """Steps that check. A required one must be assessed, and pass, for the verdict to be `pass`.

    Called before the ship file is read.
    """
    return ()


@_hookspec
def hullcheck_report_sections() -> Iterable[ReportSection]:
    """Sections of the report. A step without one gets tables of its values and checks.

    Called after the steps have run, if a report is written.
    """
    return ()


@_hookspec
def hullcheck_rulesets() -> Iterable[Path]:
    """The TOML files of editions. An edition's name is its file's, without the suffix.

    Called when the edition is resolved.
    """
    return ()


@_hookspec
def hullcheck_hull_readers() -> Iterable[HullReader]:
    """Readers of hull files. Called when a ship file has a `[hull]` table."""
    return ()


@_hookspec
def hullcheck_writers() -> Iterable[Writer]:
    """Output formats, for `--format`. Called before the steps run, so that an unknown one is refused early."""
    return ()


@_hookspec
def hullcheck_commands() -> Iterable[Command]:
    """Subcommands of `hullcheck`. Called at every start, `--help` included: import little."""
    return ()


@_hookspec
def hullcheck_reference_problems() -> Iterable[ReferenceProblem]:
    """Quick problems with known answers. Called by `hullcheck validate` and for the report's appendix."""
    return ()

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
    """Return the steps that compute loads or stresses. If one is skipped, only the steps that need it are
    affected.

    Called before the ship file is read.
    """
    return ()


@_hookspec
def hullcheck_strength_criteria() -> Iterable[Step]:
    """Return the steps that make checks. The verdict is `pass` only if each required one is assessed and passes.

    Called before the ship file is read.
    """
    return ()


@_hookspec
def hullcheck_report_sections() -> Iterable[ReportSection]:
    """Return sections of the report. A step without a section gets tables of its values and checks.

    Called after the steps have run, if a report is written.
    """
    return ()


@_hookspec
def hullcheck_rulesets() -> Iterable[Path]:
    """Return the TOML files of editions. An edition's name is its file's name without the suffix.

    Called when the edition is resolved.
    """
    return ()


@_hookspec
def hullcheck_hull_readers() -> Iterable[HullReader]:
    """Return readers of hull files. Called when a ship file has a `[hull]` table."""
    return ()


@_hookspec
def hullcheck_writers() -> Iterable[Writer]:
    """Return output formats, for `--format`. Called before the steps run, so that an unknown format is refused
    early.
    """
    return ()


@_hookspec
def hullcheck_commands() -> Iterable[Command]:
    """Return subcommands of `hullcheck`. Called at every start, even for `--help`, so import little."""
    return ()


@_hookspec
def hullcheck_reference_problems() -> Iterable[ReferenceProblem]:
    """Return quick problems with known answers. Called by `hullcheck validate`, and for the report's appendix."""
    return ()

"""Tools for a plugin's subcommand. `arguments` is what the command's `run` function receives."""

import argparse

from hullcheck._commands._progress_line import ProgressLine
from hullcheck._commands._terminal import print_table
from hullcheck._commands.check import add_check_options, run_check
from hullcheck._engine.output import write_atomically
from hullcheck._model.declarations import ReferenceProblem
from hullcheck.report import Say

__all__ = [
    "ProgressLine",
    "add_check_options",
    "print_table",
    "reference_problems",
    "run_check",
    "translator",
    "write_atomically",
]


def reference_problems(arguments: argparse.Namespace) -> list[ReferenceProblem]:
    """The reference problems of every loaded plugin."""
    return [problem for _, problem in arguments._registry.declarations("hullcheck_reference_problems")]


def translator(arguments: argparse.Namespace, language: str) -> Say:
    """A function that translates any `Text` of the loaded plugins into `language`."""
    return arguments._registry.translator(language)

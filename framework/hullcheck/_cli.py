"""The command line: gathers the commands, and turns errors into messages and exit statuses."""

import argparse
import contextlib
import importlib
import io
import pkgutil
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from importlib import metadata
from pathlib import Path

from hullcheck import _commands
from hullcheck._engine.plugins import Registry
from hullcheck._model.declarations import Command
from hullcheck._model.errors import InputError, MissingTool

REFUSED = 2
INCOMPLETE = 3
INTERRUPTED = 130
TERMINATED = 143


class _Terminated(KeyboardInterrupt):
    """SIGTERM, which ends a run as Ctrl-C does."""


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the `hullcheck` command. Returns its exit status: 0 pass, 1 fail, 2 refused input, 3 incomplete."""
    for stream in (sys.stdout, sys.stderr):
        # A console's code page may lack a character of a name or a unit.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        chosen, _ = _plugin_options().parse_known_args(arguments)
        registry = Registry(chosen.plugins, chosen.disable)
        parser = build_parser(registry)
        namespace = parser.parse_args(arguments)
        if "_command" not in namespace:
            parser.print_help()
            return REFUSED
        vars(namespace).update(vars(chosen), _registry=registry)
        with _cleaning_up_on_sigterm():
            return namespace._command.run(namespace)
    except InputError as error:
        for problem in error.problems:
            print(f"error: {problem}", file=sys.stderr)
        return REFUSED
    except MissingTool as error:
        print(f"error: {error}", file=sys.stderr)
        return INCOMPLETE
    except OSError as error:
        print(f"error: {error.filename or 'the output'}: {error.strerror or error}", file=sys.stderr)
        return REFUSED
    except KeyboardInterrupt as error:
        print("interrupted", file=sys.stderr)
        return TERMINATED if isinstance(error, _Terminated) else INTERRUPTED


@contextlib.contextmanager
def _cleaning_up_on_sigterm() -> Iterator[None]:
    """By default SIGTERM ends Python at once, and leaves temporary folders and solvers behind."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGTERM) != signal.SIG_DFL:
        yield
        return

    def stop(*_: object) -> None:
        # A second signal must not interrupt the clean-up.
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        raise _Terminated

    signal.signal(signal.SIGTERM, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


def build_parser(registry: Registry) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="hullcheck",
        description="Compute a ship's loads, check its structure against a rule edition, and write the report.",
        epilog="exit status: 0 pass, 1 fail, 2 refused input, 3 incomplete",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"hullcheck {metadata.version('hullcheck')}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, command in sorted(_all_commands(registry).items()):
        subparser = subparsers.add_parser(
            name, help=command.help, description=command.help, parents=[_plugin_options()], allow_abbrev=False
        )
        command.configure(subparser)
        subparser.set_defaults(_command=command)
    return parser


_LATER_COMMANDS = {"serve", "size"}
"""Built-in commands that release 0.1 did not have. A plugin's command of the same name replaces them."""


def _all_commands(registry: Registry) -> dict[str, Command]:
    names = (module.name for module in pkgutil.iter_modules(_commands.__path__))
    modules = (importlib.import_module(f"{_commands.__name__}.{name}") for name in names if name[0] != "_")
    own = {module.COMMAND.name: module.COMMAND for module in modules}
    added = registry.named("hullcheck_commands", "command", _LATER_COMMANDS)
    for name in sorted(own.keys() & added.keys() - _LATER_COMMANDS):
        raise InputError(
            f"a plugin has a command with the built-in name '{name}'; disable the plugin with --disable-plugin"
        )
    return own | added


def _plugin_options() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="hullcheck", add_help=False, allow_abbrev=False)
    group = parser.add_argument_group("plugins")
    group.add_argument(
        "--plugin",
        dest="plugins",
        action="append",
        default=[],
        type=Path,
        metavar="FILE.py",
        help="also load this file, which runs as code",
    )
    group.add_argument(
        "--disable-plugin",
        dest="disable",
        action="append",
        default=[],
        metavar="NAME",
        help="leave an installed plugin out",
    )
    return parser

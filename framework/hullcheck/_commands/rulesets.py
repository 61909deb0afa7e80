"""`hullcheck rulesets`"""

import argparse
import json

from hullcheck._commands._terminal import print_table
from hullcheck._engine.editions import DEFAULT_EDITION, resolve_edition
from hullcheck._engine.plugins import Registry
from hullcheck._model.declarations import Command
from hullcheck._model.edition import Constant, Edition
from hullcheck._model.errors import InputError


def _configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("edition", nargs="?", metavar="NAME|FILE", help="show this one, resolved")


def _run(arguments: argparse.Namespace) -> int:
    if arguments.edition:
        _show(resolve_edition(arguments.edition, arguments._registry))
    else:
        print_table(_listing(name, arguments._registry) for name in sorted(arguments._registry.editions))
    return 0


def _listing(name: str, registry: Registry) -> tuple[str, str]:
    try:
        title: str = resolve_edition(name, registry).title
    except InputError as error:
        title = f"cannot be used: {error.problems[0].cause}"
    return name, f"{title} (the default)" if name == DEFAULT_EDITION else title


def _show(edition: Edition) -> None:
    print(f"{edition.name}: {edition.title}\nScope: {edition.scope.description}")
    if unchecked := [(number, clause.title) for number, clause in edition.clauses.items() if not clause.by]:
        print("Not checked:")
        print_table(unchecked)
    print("Constants, each with the edition that sets it:")
    for constant in sorted(edition.constants, key=lambda each: each.key.partition(".")[0]):
        if not constant.key.startswith(("clauses.", "submission.")):
            print(f"  {constant.key} = {_as_toml(constant.value)}  # {_origin(constant)}")


def _origin(constant: Constant) -> str:
    if constant.departure and constant.replaces is not None:
        return f"{constant.origin}, in place of {_as_toml(constant.replaces)}"
    return constant.origin


def _as_toml(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, default=str)


COMMAND = Command("rulesets", "list the rule editions, or show one with all its constants", _configure, _run)

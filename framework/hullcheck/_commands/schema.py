"""`hullcheck schema`"""

import argparse
import json
import sys
from pathlib import Path

from hullcheck._commands._schema.api_page import api_page
from hullcheck._commands._schema.json_schema import ship_schema
from hullcheck._commands._schema.page import keys_page
from hullcheck._commands._schema.tables import ship_keys
from hullcheck._engine.output import write_atomically
from hullcheck._model.declarations import Command


def _configure(parser: argparse.ArgumentParser) -> None:
    page = parser.add_mutually_exclusive_group()
    page.add_argument("--keys", action="store_true", help="instead, the reference page of keys, in Markdown")
    page.add_argument("--api", action="store_true", help="instead, the reference page of the Python API")
    parser.add_argument("--out", type=Path, metavar="FILE", help="default: standard output")


def _run(arguments: argparse.Namespace) -> int:
    registry = arguments._registry
    keys = ship_keys(registry)
    if arguments.api:
        text = api_page()
    elif arguments.keys:
        text = keys_page(keys)
    else:
        # Plain ASCII can be printed in any console's code page.
        text = json.dumps(ship_schema(keys, sorted(registry.editions)), indent=2) + "\n"
    for name, why in sorted(registry.failures.items()):
        print(f"warning: the keys of the plugin '{name}' are left out: {why}", file=sys.stderr)
    if arguments.out:
        write_atomically({arguments.out: text.encode()})
    else:
        sys.stdout.write(text)
    return 0


COMMAND = Command("schema", "print the JSON Schema of the ship file, for editors", _configure, _run)

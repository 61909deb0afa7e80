"""Finds the result ids in an outside edition's clauses that their step cannot record.

A step need not record every id on every ship, and it does not declare its ids. An id that is absent from a run is
therefore either not applicable or wrong. To tell which, we look for its name in the step's source code and constants.
"""

import ast
import inspect
import re
from collections.abc import Collection, Iterator
from difflib import get_close_matches
from pathlib import Path

from hullcheck._engine.runner import Runner
from hullcheck._model.text import Text

_SIMILAR = 0.8
_ADDED_BY_THE_ENGINE = re.compile(r"assessed|.+_finite")

WRONG_ID = Text(
    "The clause {number} names `{id}`, but that step has no such result. It recorded: `{recorded}`.",
    number="",
    id="",
    recorded="",
)


def wrong_ids(runner: Runner, ids: Collection[str]) -> dict[str, Text]:
    """A warning for each clause with such an id, by the clause's number. `ids` are those that the run recorded."""
    registry, found = runner.registry, {}
    built_in = {
        path.stem
        for plugin, path in registry.declarations("hullcheck_rulesets")
        if registry.plugins[plugin].built_in
    }
    outside = {each.key for each in runner.edition.constants if each.departure or each.origin not in built_in}
    for number, clause in runner.edition.clauses.items():
        lists = {"by": clause.by, "rests_on": clause.rests_on}
        for id in (id for key in lists if f"clauses.{number}.{key}" in outside for id in lists[key]):
            step, _, name = id.partition(".")
            if not name or id in ids or step not in runner.outputs:
                continue
            recorded = sorted({each.partition(".")[2] for each in ids if each.startswith(f"{step}.")})
            if not _can_record(runner, step, name, recorded):
                nearest = ", ".join(get_close_matches(name, recorded, 10, 0))
                found[number] = Text(WRONG_ID.template, number=number, id=id, recorded=nearest)
    return found


def _can_record(runner: Runner, step: str, name: str, recorded: list[str]) -> bool:
    nodes = [node for tree in _source(runner, step) for node in ast.walk(tree)]
    literals = {node.value for node in nodes if isinstance(node, ast.Constant)}
    constants = (
        f"{each.key} {each.value}" for each in runner.edition.constants if each.key.startswith(f"{step}.")
    )
    words = literals | {word for constant in constants for word in re.findall(r"\w+", constant)}
    if name in words or _ADDED_BY_THE_ENGINE.fullmatch(name):
        return True
    if get_close_matches(name, recorded, 1, _SIMILAR):
        return False
    # Without source code, as in a notebook, nothing more is known.
    if not nodes:
        return True
    matches = (re.fullmatch(_pattern(node), name) for node in nodes if isinstance(node, ast.JoinedStr))
    return any(all(part in words or part.isdigit() for part in match.groups()) for match in matches if match)


def _pattern(text: ast.JoinedStr) -> str:
    """A regular expression for an f-string, with a group for each field."""
    return "".join(
        re.escape(str(part.value)) if isinstance(part, ast.Constant) else "(.+)" for part in text.values
    )


def _source(runner: Runner, step: str) -> Iterator[ast.AST]:
    """The modules of the step's plugin, and the module of its function."""
    declared = runner.plan.steps[step]
    modules = (runner.registry.plugins[declared.plugin].module, inspect.getmodule(declared.step.function))
    files = {Path(file) for module in modules if (file := getattr(module, "__file__", None))}
    files |= {each for file in files if file.name == "__init__.py" for each in file.parent.rglob("*.py")}
    for file in sorted(files):
        try:
            yield ast.parse(file.read_bytes())
        except (OSError, SyntaxError, ValueError):
            continue

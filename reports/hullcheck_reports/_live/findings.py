"""A run's results, as the page lists them and colours the parts by them."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial
from typing import Any

from hullcheck import Check, InputError, Run, Text
from hullcheck.results import Outline
from hullcheck_reports._typesetting import explorer, tabulate

Data = dict[str, Any]

_GREATEST = 1e6
"""Stands for an infinite utilisation, which JSON cannot hold."""


def of(run: Run, revision: int) -> Data:
    """Each row has its step and the `revision` of the files, so that rows of two runs can stand together."""
    stamp = {"revision": revision}
    return stamp | {
        "verdict": run.verdict,
        "titles": {step.name: step.title for step in run.steps},
        "left_out": [step.name for step in run.steps if step.status == "not_run"],
        "checks": [row(check) | stamp for check in sorted(run.checks, key=tabulate.severity)],
        "usage": [each | stamp for each in _usage(run)],
        "notes": [
            {"step": note.step, "text": note.text} | stamp for note in run.notes if note.kind == "warning"
        ],
        "wanted": [
            {"step": step.name, "text": _first_cause(step.reason)} | stamp
            for step in run.steps
            if step.status == "skipped" and step.criterion and step.required
        ],
    }


def nothing(revision: int, outline: Outline) -> Data:
    """The quick results under an edition whose every step needs finite elements."""
    rows: Data = {name: [] for name in ROWS}
    left_out = list(outline.edition.steps)
    return rows | {
        "revision": revision,
        "verdict": "incomplete",
        "titles": {},
        "left_out": left_out,
        "hashes": {},
    }


ROWS = ("checks", "usage", "notes", "wanted")


def merged(quick: Data | None, full: Data | None) -> Data:
    """The newest results of each step."""
    if full and not (quick and quick["revision"] > full["revision"]):
        return {name: full[name] for name in ROWS} | {"waiting": []}
    if not quick:
        return {name: [] for name in (*ROWS, "waiting")}
    later = quick["left_out"]
    rows = {
        name: [*quick[name], *(each for each in (full[name] if full else ()) if each["step"] in later)]
        for name in ROWS
    }
    return rows | {"waiting": [quick["titles"].get(name, name) for name in later]}


def row(check: Check) -> Data:
    return explorer.check_row(check, lambda text: text) | {
        "id": check.id,
        "step": check.step,
        "key": key(check),
        "part": str(check.part),
        "required": check.required,
    }


def key(check: Check) -> str:
    """What tells a check from the others, in any language."""
    return "\n".join((check.id, check.case or "", check.subject or ""))


def _usage(run: Run) -> Iterator[Data]:
    """For each id, the utilisation of each part by its name. None is a part that was not assessed."""
    by_id: dict[str, list[Check]] = defaultdict(list)
    for check in run.checks:
        by_id[check.id].append(check)
    recorded, steps = run.part_utilisations, {step.name: step for step in run.steps}
    name_of = cache(partial(_name, run))
    for id in dict.fromkeys([*recorded, *by_id]):
        parts = {name_of(number): value for number, value in recorded.get(id, {}).items()}
        if not parts:
            # A step that names only the parts which govern.
            for check in sorted(by_id[id], key=tabulate.severity, reverse=True):
                parts[str(check.part)] = _utilisation(check)
        parts.pop("", None)
        if parts:
            step, checks = steps[id.partition(".")[0]], by_id[id]
            yield {
                "id": id,
                "step": step.name,
                "title": checks[0].title if checks else step.title,
                "group": step.title,
                "required": any(check.required for check in checks) if checks else step.required,
                "parts": {name: _rounded(value) for name, value in parts.items()},
            }


def _name(run: Run, number: int) -> str:
    try:
        return str(run.structure.part(number).name)
    except (IndexError, InputError):
        return ""


def _utilisation(check: Check) -> float:
    if check.status == "not_assessed":
        return math.nan
    return math.inf if check.utilisation is None else check.utilisation


def _rounded(utilisation: float) -> float | None:
    """As the tables round, so that what exceeds 1 reads as more than 1."""
    if math.isnan(utilisation):
        return None
    return _GREATEST if utilisation > _GREATEST else max(round(utilisation, 3), 1.001 * (utilisation > 1))


def _first_cause(reason: str) -> str:
    """What to add, without the steps that wait for each other."""
    while isinstance(reason, Text) and (
        inner := reason.arguments.get("reason", reason.arguments.get("first"))
    ):
        reason = inner
    return reason

"""Finds the check whose working the page asks for."""

from collections.abc import Mapping

from hullcheck import Check, Run, Text
from hullcheck_reports._live import findings
from hullcheck_reports._typesetting import tabulate


def find(run: Run, query: Mapping[str, str]) -> tuple[Check, list[str]] | None:
    """The check, and what to say before its working."""
    if "key" in query:
        check = next((each for each in run.checks if findings.key(each) == query["key"]), None)
        return (check, _reasons(check)) if check else None
    id, name = query.get("id", ""), query.get("part")
    checks = sorted((each for each in run.checks if each.id == id), key=tabulate.severity)
    number = next((number for number, part in enumerate(run.structure.parts) if part.name == name), None)
    own = None if number is None else run.check_of_part(id, number)
    if own := own or next((each for each in checks if each.part == name), None):
        return own, _reasons(own)
    if not checks:
        return None
    other = Text("This is the working of the part that governs this check.")
    return checks[0], [other, *_reasons(checks[0])]


def _reasons(check: Check) -> list[str]:
    return [check.reason] if check.reason else []

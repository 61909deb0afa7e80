"""Finds the check whose working the page asks for."""

from collections.abc import Mapping

from hullcheck import Check, Run, Text
from hullcheck_reports._live import findings
from hullcheck_reports._typesetting import tabulate


def find(run: Run, query: Mapping[str, str]) -> tuple[Check, list[str]] | None:
    """The check, and what to say before its working."""
    if "key" in query:
        check = next((each for each in run.checks if findings.key(each) == query["key"]), None)
        return check and (check, _reasons(check))
    checks = sorted((each for each in run.checks if each.id == query.get("id")), key=tabulate.severity)
    if own := next((each for each in checks if each.part == query.get("part")), None):
        return own, _reasons(own)
    if not checks:
        return None
    other = Text("This is the working of the part that governs this check.")
    return checks[0], [other, *_reasons(checks[0])]


def _reasons(check: Check) -> list[str]:
    return [check.reason] if check.reason else []

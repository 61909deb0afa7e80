"""The kinds of cell in the general sections' tables. Any other writer sees them as plain text."""

from collections.abc import Sequence
from typing import Any, Self, TypeAlias

from hullcheck import MEMBERS, Check, Text
from hullcheck.report import Column, Table
from hullcheck_reports._typesetting import numbers

_STANDINGS = {
    "pass": Text("Pass"),
    "fail": Text("FAIL"),
    "incomplete": Text("Incomplete"),
    "passed": Text("Passed"),
    "failed": Text("FAILED"),
    "not_assessed": Text("Not assessed"),
    "not_applicable": Text("Not applicable"),
    "not_covered": Text("Not covered"),
    "not_used": Text("Computed, not used"),
    "advice": Text("Advice only"),
    "missing": Text("Missing"),
}


Row: TypeAlias = list[float | str | None]
Headings: TypeAlias = list[str | Column]


class Code(str):
    """A key, a file's name or a hash."""


class Figures(str):
    """A number that is already formatted."""


class Standing(str):
    """The status of a check, a clause or a ship."""

    status: str
    wording: Text

    def __new__(cls, status: str, required: bool = True) -> Self:
        wording = _STANDINGS[status]
        if not required:
            wording = Text("{status} (advisory)", status=wording)
        cell = super().__new__(cls, wording)
        cell.status, cell.wording = status if required else f"{status} advisory", wording
        return cell


class Utilisation(str):
    """A utilisation, with a bar beside it."""

    value: float | None

    def __new__(cls, value: float | None) -> Self:
        cell = super().__new__(cls, numbers.utilisation(value))
        cell.value = value
        return cell


class Subtitle(str):
    """A heading across the table, in the first cell of an otherwise empty row."""

    wording: str

    def __new__(cls, wording: str) -> Self:
        cell = super().__new__(cls, wording)
        cell.wording = wording
        return cell


class Page(str):
    """The page that an anchor is on; in HTML, a link to it."""


def table(
    caption: str, columns: Sequence[str | Column], rows: Sequence[Sequence[float | str | None]]
) -> Table:
    """A table without the columns that are empty."""
    body = [row for row in rows if not isinstance(row[0], Subtitle)]
    used = [n for n in range(len(columns)) if any(row[n] not in (None, "") for row in body)]
    headings = [each if isinstance(each, Column) else Column(each) for each in columns]
    kept = [row[: len(used)] if isinstance(row[0], Subtitle) else [row[n] for n in used] for row in rows]
    return Table(caption, [headings[n] for n in used], kept)


def cited(text: str, clause: str) -> str:
    return Text("{caption} ({clause})", caption=text, clause=clause) if clause else text


def constant(value: Any) -> str:
    """A value of an edition or a ship file, in full and as it is typed."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return numbers.number(value, figures=9)
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(constant, value)) + "]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{name} = {constant(item)}" for name, item in value.items()) + "}"
    return numbers.NOTHING if value is None else value if isinstance(value, str) else str(value)


def standing(check: Check) -> Standing:
    return Standing(check.status, check.required)


def joined(*parts: str | None) -> str:
    """The parts that are not empty, as a list in the report's language."""
    first, *others = [part for part in parts if part] or [""]
    for other in others:
        first = Text("{first}, {second}", first=first, second=other)
    return first


def subject_name(subject: str | None) -> str | None:
    """A member's title in place of its key, also after a section's name, as in "midship: inner_side"."""
    if subject is None or isinstance(subject, Text):
        return subject
    section, _, member = subject.rpartition(": ")
    return joined(section, MEMBERS[member]) if member in MEMBERS else subject

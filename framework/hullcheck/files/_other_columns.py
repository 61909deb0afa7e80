"""Classifies the columns of a table that its reader did not ask for."""

import re
import tomllib
from collections.abc import Collection, Sequence
from difflib import get_close_matches
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

from hullcheck._model.errors import suggest
from hullcheck._model.glossary import fold, is_listed
from hullcheck.files._numbers import is_number
from hullcheck.files._units import split_heading

_LARGEST_GAP = 100
"""The largest step between the serial numbers of two rows, as in a list of weight groups."""


@cache
def spellings() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("columns.toml").read_text("utf-8"))


def is_among(text: str, words: Collection[str]) -> bool:
    return not {fold(text), fold(split_heading(text)[0])}.isdisjoint(map(fold, words))


def is_ignored(heading: str) -> bool:
    return heading.startswith("!") or is_listed(heading, "remarks") or is_listed(heading, "totals")


def unit_subject(heading: str) -> str | None:
    """What a column of units is for: "mass" in "mass unit", or "" for whatever they fit. None for another column."""
    words = "|".join(map(fold, spellings()["units"]))
    found = re.fullmatch(rf"(?:{words})(?:(?:of|for)(.+)|\((.+)\))?|(.+?)(?:{words})", fold(heading))
    if not found:
        return None
    subject = next(filter(None, found.groups()), "")
    return "" if is_among(subject, [*spellings()["quantities"], *spellings()["units"]]) else subject


def count_fault(heading: str, cells: Sequence[str], known: Collection[str]) -> str:
    """Why a column that counts pieces, or may do so, cannot be ignored."""
    if set(cells) <= {"1", "1.0", "1,0"}:
        return ""
    if is_among(heading, spellings()["counts"]):
        return f"the column '{heading}' counts pieces, but a row of this table is one piece; give each its own row"
    if "count" in known and is_among(heading, spellings()["serials"]) and not _numbers_rows(cells):
        return f"the column '{heading}' may number the rows or count pieces; name it 'index' or 'quantity'"
    return ""


def _numbers_rows(cells: Sequence[str]) -> bool:
    """Whether the numbers rise in small steps, and begin again only from 1 after a run."""
    if not all(cell.isdecimal() and len(cell) < 10 for cell in cells):
        return True
    steps = [(after - before, after) for before, after in pairwise(map(int, cells))]
    rising = all(0 < step <= _LARGEST_GAP for step, _ in steps)
    return rising or all(step == 1 or after == 1 for step, after in steps)


def is_harmless(heading: str, known: Collection[str], also: Collection[str]) -> bool:
    listed = spellings()["harmless"]
    words = [word for name in ("any", *known) for word in listed.get(name, ())]
    # Whichever side is positive, a transverse centre is not used.
    if "lcg" in known and re.match(r"(?i)tcg\b", heading):
        return True
    return is_among(heading, [*words, *also, *spellings()["counts"], *spellings()["serials"]])


def hint(heading: str, cells: Sequence[str], absent: Sequence[str], known: Collection[str]) -> str:
    """What an unknown column may be, if it looks like an absent one or has values while one is absent."""
    if "lcg" in known and re.search(r"(?i)midship|舯|船中", heading):
        return "positions are from the aft perpendicular, not from amidships"
    if get_close_matches(fold(split_heading(heading)[0]), map(fold, absent), n=1, cutoff=0.6):
        return suggest(heading, absent)
    has_values = any(is_number(cell) or is_listed(cell, "yes") for cell in cells)
    return f"known: {', '.join(sorted(known))}" if absent and has_values else ""

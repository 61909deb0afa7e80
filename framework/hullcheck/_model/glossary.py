"""Other usual spellings of columns, members and steels."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, TypeVar

_T = TypeVar("_T")

_INVISIBLE = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b\u2060\ufeff]")
_GRADE = re.compile(r"(?:ccs|abs|bv|dnv|gl|lr|nv|vl|k|grade)?(?:[abde]|ms|(?:[adef]h?|ht)(\d\d)s?)级?")


@cache
def glossary() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("glossary.toml").read_text("utf-8"))


def tidy(text: str) -> str:
    """A cell's text with one Unicode form of each accent, single plain spaces, and no invisible characters."""
    if text.isascii() and text.isprintable() and "  " not in text:
        return text.strip() if text[:1] == " " or text[-1:] == " " else text
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """A word without differences of letter case, character width and punctuation, for comparing."""
    return re.sub(r"[\s_.:]+|(?<=\w)-", "", unicodedata.normalize("NFKC", text).casefold())


def is_listed(text: str, listing: str) -> bool:
    """Whether a word is among the glossary's "totals", "yes", "no" or "remarks"."""
    return fold(text) in _folded(listing)


@cache
def _folded(listing: str) -> frozenset[str]:
    return frozenset(map(fold, glossary()[listing]))


def find_choice(text: str, choices: Iterable[_T]) -> _T | None:
    """The choice that `text` spells, in any letter case or in Chinese."""
    word, listed = fold(text), list(choices)
    # Compare exactly first, because the point and the sign of a number matter.
    spelt = [choice for choice in listed if str(choice) == text]
    spelt += [choice for choice in listed if type(choice) is str and fold(str(choice)) == word]
    spelt += [choice for choice in listed if word in map(fold, glossary()["choices"].get(choice, ()))]
    return spelt[0] if spelt else None


def flag(text: str) -> bool:
    if "." in text[:-1] or not (is_listed(text, "yes") or is_listed(text, "no")):
        raise ValueError("is neither true nor false")
    return is_listed(text, "yes")


def grade_yield_stress(text: str) -> float | None:
    """The yield stress of a hull steel such as AH32, in N/mm²."""
    match = _GRADE.fullmatch(fold(text))
    stress = glossary()["grades"].get(match[1] or "") if match else None
    return None if stress is None else float(stress)

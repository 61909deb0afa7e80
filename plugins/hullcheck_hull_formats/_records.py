"""Reads a text file line by line, and names the line of each error."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence

from hullcheck import InputError

_MAX_COORDINATE = 1e7


def numbers_in(words: Sequence[str], line: int) -> list[float]:
    numbers = []
    for word in words:
        try:
            number = float(word)
        except ValueError:
            number = _fortran(word)
        if not abs(number) < _MAX_COORDINATE:
            raise InputError(f"'{word[:40]}' is not a finite number of a hull's size", place=f"line {line}")
        numbers.append(number)
    return numbers


def _fortran(word: str) -> float:
    try:
        return float(unicodedata.normalize("NFKC", word).lower().replace("d", "e"))
    except ValueError:
        return math.nan


class Records:
    """The lines of a text that are not empty. `line` is the number of the last one taken."""

    def __init__(self, text: str) -> None:
        self._lines = enumerate(text.split("\n"), 1)
        self.line = 0

    def __iter__(self) -> Iterator[str]:
        for self.line, text in self._lines:  # noqa: B020
            if text.strip() and not text.startswith("```"):
                yield text.strip()

    def error(self, cause: str) -> InputError:
        return InputError(cause, place=f"line {self.line}")

    def text(self, what: str) -> str:
        if (text := next(iter(self), None)) is None:
            raise self.error(f"the file ends where {what} should follow")
        return text

    def words(self, what: str) -> list[str]:
        return [word for word in re.split(r"[\s,]+", self.text(what)) if word]

    def numbers(self, count: int, what: str) -> list[float]:
        """The first `count` numbers of the next line."""
        words = self.words(what)
        if len(words) < count:
            raise self.error(f"expected {what}")
        return numbers_in(words[:count], self.line)

    def next_count(self, what: str) -> int:
        return self.count(self.numbers(1, f"the number of {what}")[0], what)

    def count(self, number: float, what: str) -> int:
        if number < 0 or number != int(number):
            raise self.error(f"{number:g} cannot be the number of {what}")
        return int(number)

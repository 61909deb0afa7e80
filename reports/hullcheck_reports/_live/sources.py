"""Lines of the ship's files, to show beside a part or a fault."""

from collections.abc import Iterable
from itertools import takewhile
from pathlib import Path
from typing import Any

from hullcheck import InputError, Origin, Problem
from hullcheck.files import read_text

_MOST_LINES = 12
_LONGEST_LINE = 400
_LARGEST_FILE = 20_000_000
_NOT_TEXT = (".xlsx", ".xlsm", ".op2", ".stl")


class Sources:
    """Reads each file once."""

    def __init__(self) -> None:
        self._lines: dict[str, list[str]] = {}

    def of_entry(self, origin: Origin) -> dict[str, Any]:
        """A table of the ship file, or a row of a table file under its headings."""
        lines, line = self._read(origin.file), origin.line
        if not origin.file.lower().endswith(".toml"):
            headings = next((n for n, text in enumerate(lines, 1) if text.strip() and text[0] != "#"), 1)
            return self._excerpt(origin.file, line, [headings, line])
        count = 0
        if lines[line - 1 : line] and lines[line - 1].lstrip().startswith("["):
            body = takewhile(lambda text: text.strip()[:1] not in ("", "["), lines[line : line + _MOST_LINES])
            count = len(list(body))
        return self._excerpt(origin.file, line, range(line, line + count + 1))

    def of_problem(self, problem: Problem) -> dict[str, Any]:
        near = range(problem.line - 2, problem.line + 3) if problem.line else ()
        return {"place": problem.place, "cause": problem.cause} | self._excerpt(
            problem.file, problem.line, near
        )

    def _excerpt(self, file: str, line: int, numbers: Iterable[int]) -> dict[str, Any]:
        lines = self._read(file) if line else []
        shown = [(n, lines[n - 1][:_LONGEST_LINE]) for n in dict.fromkeys(numbers) if 0 < n <= len(lines)]
        return {"file": Path(file).name, "path": file, "line": line, "lines": shown}

    def _read(self, file: str) -> list[str]:
        if file not in self._lines:
            try:
                is_text = not file.lower().endswith(_NOT_TEXT) and Path(file).stat().st_size < _LARGEST_FILE
                self._lines[file] = read_text(Path(file)).split("\n") if is_text else []
            except (InputError, OSError):
                self._lines[file] = []
        return self._lines[file]

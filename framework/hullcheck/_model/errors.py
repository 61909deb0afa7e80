"""The four exceptions that a step raises when it cannot give a result."""

import difflib
from collections.abc import Iterable
from pathlib import Path
from typing import Self

from attrs import evolve, frozen


@frozen
class Problem:
    """One fault in the input."""

    cause: str
    """What is wrong."""
    place: str = ""
    """The table or key that has the fault."""
    file: str = ""
    """The file that has the fault, if it is known."""
    line: int = 0
    """The line in that file, or 0 if it is not known."""

    def __str__(self) -> str:
        file = f"{self.file}:{self.line}" if self.line else self.file
        return ": ".join(part for part in (file, self.place, self.cause) if part)


class InputError(ValueError):
    """The input is wrong, so the run is refused (exit status 2). `problems` lists every fault found."""

    def __init__(self, cause: str = "", *, place: str = "", file: str | Path = "") -> None:
        super().__init__(cause)
        self.problems: tuple[Problem, ...] = (Problem(cause, place, str(file)),)

    @classmethod
    def of(cls, problems: Iterable[Problem]) -> Self:
        """Make one error from several faults."""
        error = cls()
        error.problems = tuple(dict.fromkeys(problems))
        return error

    def in_file(self, file: str | Path) -> Self:
        """A copy in which each fault without a file names `file`."""
        return self.of(evolve(problem, file=problem.file or str(file)) for problem in self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class _Declined(Exception):
    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


class MissingInput(_Declined):
    """Raise it when an input is absent. The step is skipped. Give a reason that says what to add."""


class OutOfRange(_Declined):
    """Raise it when the method does not apply to this ship. The step is not assessed. Give the reason."""


class MissingTool(_Declined):
    """Raise it when a program or an optional package is absent. Give a reason that says how to install it."""


def suggest(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name. It gives the nearest known name, or lists the known names."""
    names = {name.casefold(): name for name in sorted(known)}
    if nearest := difflib.get_close_matches(word.casefold(), names, n=1, cutoff=0.6):
        return f"did you mean '{names[nearest[0]]}'?"
    if not names:
        return "there are none"
    listed = list(names.values())
    return "known: " + ", ".join(listed[:30]) + (", ..." if len(listed) > 30 else "")

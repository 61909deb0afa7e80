"""Selects what an edition takes from another one with `[borrow]`."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

Key: TypeAlias = tuple[str, ...]


def borrowed_keys(step: str, entries: Mapping[Key, Any], lender: str) -> Iterator[tuple[Key, Key]]:
    """Each of the lender's keys that belongs to `step`, with the key that it has in the borrowing edition.

    They are the step's constants and implementation, each table whose `by` names only this step (a clause, or a
    failure mode of `coverage`), and each entry that is named after a key of the step. A clause's number gets the
    lender's name before it, because two rule books may use the same number.
    """
    answered = {key[:-1]: value for key, value in entries.items() if key[-1] == "by" and len(key) > 2}
    own = {
        table
        for table, by in answered.items()
        if isinstance(by, list) and {str(each).partition(".")[0] for each in by} == {step}
    }
    for key in entries:
        table = next((key[:size] for size in range(2, len(key)) if key[:size] in answered), None)
        if key[0] == step or key == ("implementation", step):
            yield key, key
        elif table in own:
            yield key, ("clauses", f"{lender} {key[1]}", *key[2:]) if key[0] == "clauses" else key
        elif table is None and key[-1].startswith(f"{step}."):
            yield key, key


def roles_of(step: str, entries: Mapping[Key, Any]) -> Iterator[tuple[Key, str | list[str]]]:
    """The entries of `[use]` that name `step`, without the other steps that they list."""
    for key, value in entries.items():
        if key[0] == "use" and step in (value if isinstance(value, list) else [value]):
            yield key, [step] if isinstance(value, list) else step

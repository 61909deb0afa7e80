"""Keeps a spreadsheet from running a user's text as a formula."""

from typing import TypeVar

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")

_Cell = TypeVar("_Cell")


def spreadsheet_cell(value: _Cell, mark: str = "'") -> _Cell | str:
    """`value` for a CSV file. Text that a spreadsheet would take for a formula gets `mark` in front.

    A space as the `mark` suits a file that hullcheck reads again, since its reader removes the space.
    """
    return mark + value if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value

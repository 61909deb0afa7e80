"""The place of a table in the user's files."""

from pathlib import PurePath
from typing import Any

import attrs

_METADATA = "hullcheck.origin"


@attrs.frozen
class Origin:
    """The place of a table in the user's files."""

    file: str
    """The file that has the table."""
    line: int
    """The line of the table's header, of an inline table, or of a row of a table file."""
    route: tuple[str | int, ...]
    """The keys and indices that lead to it from the top of the ship file, as in `("section", 0, "plate", 3)`.
    Indices start at 0. A row of a table file has such a route too.
    """
    place: str
    """How error messages name it."""

    def __str__(self) -> str:
        name = PurePath(self.file).name
        return f"{name}:{self.line}" if self.line else name


def origin_field() -> Any:
    """Declares `origin: Origin | None`, which the file reader fills. It is None in an object made in code.

    It is not a key of the file, and it affects neither equality nor the cache.
    """
    return attrs.field(default=None, eq=False, repr=False, kw_only=True, metadata={_METADATA: True})


def is_origin(field: "attrs.Attribute[Any]") -> bool:
    return _METADATA in field.metadata

"""Where in the user's files a table was typed."""

from pathlib import PurePath
from typing import Any

import attrs

_METADATA = "hullcheck.origin"


@attrs.frozen
class Origin:
    """The `file` and `line` of a table's header, of an inline table, or of a row of a table file.

    `route` leads to it from the top of the ship file, with indices from 0, as in `("section", 0, "plate", 3)`.
    It does so too where the list is a table file. `place` is how error messages name it.
    """

    file: str
    line: int
    route: tuple[str | int, ...]
    place: str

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

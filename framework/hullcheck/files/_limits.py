"""How large an input may be. Each limit lies well above a real ship."""

from pathlib import Path

from attrs import field, fields_dict, frozen

from hullcheck._model.errors import InputError


def _limit(most: int, counts: str) -> int:
    return field(default=most, metadata={"counts": counts})


@frozen
class Limits:
    """The maximum size of each kind of input."""

    file_size: int = _limit(1_000_000_000, "bytes")
    toml_size: int = _limit(20_000_000, "bytes of TOML")
    xlsx_size: int = _limit(500_000_000, "bytes when unpacked")
    rows: int = _limit(10_000_000, "rows")
    columns: int = _limit(2_000, "columns")
    cells: int = _limit(100_000_000, "cells")
    entries: int = _limit(100_000, "entries in one list")
    conditions: int = _limit(10_000, "conditions and stages")
    stations: int = _limit(5_000, "stations")
    station_points: int = _limit(5_000, "points in one outline")
    triangles: int = _limit(5_000_000, "triangles")
    elements: int = _limit(5_000_000, "elements")
    include_depth: int = _limit(20, "files that include or extend one another")
    nesting: int = _limit(30, "levels of tables and lists")
    batch: int = _limit(100_000, "runs in one batch")

    def check(
        self, limit: str, count: int, *, file: str | Path = "", place: str = "", at_least: bool = False
    ) -> None:
        """Refuse a `count` above the limit of that name. With `at_least`, the counting stopped there."""
        if count > (most := getattr(self, limit)):
            counts = fields_dict(Limits)[limit].metadata["counts"]
            cause = f"has {'at least ' * at_least}{count:,} {counts}; the limit is {most:,}"
            raise InputError(cause, place=place, file=file)


LIMITS = Limits()
"""The greatest size of each kind of input. `LIMITS.check("rows", count, file=path)` refuses a greater count."""

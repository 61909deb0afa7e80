"""What the user may choose about sizing."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from attrs import field, frozen

from hullcheck._model.errors import InputError


@frozen(kw_only=True)
class SizeOptions:
    """A pattern, such as "deck*", chooses the entries whose name or member it matches, in any letter case.

    - `repair` only strengthens.
    - `margin` is the share of each check's strength to leave unused: 0.05 keeps utilisations within 0.95.
    - `fix` has patterns of entries that stay as they are.
    - `tie` has groups of patterns. The entries of a group get the same thickness, and the same profiles.
    - `bounds` has the least and the greatest thickness in mm, by pattern.
    - `catalogue` is the yard's table of profiles, in place of ours.
    - `most_checks` ends the search after so many checks of the ship.
    """

    repair: bool = False
    margin: float = 0.0
    fix: Sequence[str] = ()
    tie: Sequence[Sequence[str]] = ()
    bounds: Mapping[str, tuple[float, float]] = field(factory=dict)
    catalogue: Path | str | None = None
    most_checks: int = 200

    def __attrs_post_init__(self) -> None:
        if not 0 <= self.margin < 0.9:
            raise InputError(
                f"must be a share from 0 to 0.9, such as 0.05, not {self.margin:g}", place="margin"
            )
        if self.most_checks < 1:
            raise InputError("must be at least 1", place="most_checks")
        for pattern, (least, greatest) in self.bounds.items():
            if not 1 <= least <= greatest <= 300:
                raise InputError(
                    "give the least and then the greatest thickness, from 1 mm to 300 mm",
                    place=f"bounds '{pattern}'",
                )

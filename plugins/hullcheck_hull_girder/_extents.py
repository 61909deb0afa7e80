"""The part of the ship's length that each section covers."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from hullcheck import Section, Ship

Stretch: TypeAlias = tuple[float, float]

_TOLERANCE = 1e-6


def midship_region(ship: Ship, shares: tuple[float, float]) -> Stretch:
    """The ends are rounded, so that loads or extents given for exactly those positions reach them."""
    aft, fore = (round(ship.aft_end + share * ship.length, 9) for share in shares)
    return aft, fore


def lies_in(x: float, stretch: Stretch) -> bool:
    return stretch[0] - _TOLERANCE <= x <= stretch[1] + _TOLERANCE


def reaches_into(section: Section, region: Stretch) -> bool:
    """Whether the section lies in the region, or its `extent` includes a part of it."""
    aft, fore = section.extent or (section.x, section.x)
    return lies_in(section.x, region) or min(fore, region[1]) - max(aft, region[0]) > _TOLERANCE


def extent_of(section: Section, all_sections: Sequence[Section], region: Stretch) -> Stretch:
    """The section's own `extent`, or else the part of the midship region that is nearest to it.

    Outside that region, the default is its x only. IACS UR S7.2 requires the midship scantlings throughout
    the region.
    """
    if section.extent:
        return section.extent
    if not lies_in(section.x, region):
        return section.x, section.x
    aft, fore = region
    for other in all_sections:
        halfway = (other.x + section.x) / 2
        if other.x < section.x and lies_in(other.x, region):
            aft = max(aft, other.extent[1] if other.extent else halfway)
        elif other.x > section.x and lies_in(other.x, region):
            fore = min(fore, other.extent[0] if other.extent else halfway)
    return min(aft, section.x), max(fore, section.x)


def uncovered(extents: Iterable[Stretch], whole: Stretch) -> list[Stretch]:
    """The parts of `whole` that lie in none of the extents."""
    gaps, reached = [], whole[0]
    for start, end in [*sorted(extents), (whole[1], whole[1])]:
        if min(start, whole[1]) > reached + _TOLERANCE:
            gaps.append((reached, min(start, whole[1])))
        reached = max(reached, end)
    return gaps

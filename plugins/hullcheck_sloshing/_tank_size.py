"""A tank's size: the structure to check for it (GD05 3.1.3), and the limits that it allows (3.3.4)."""

from collections.abc import Iterator
from typing import Self

from attrs import frozen

from hullcheck import Ship
from hullcheck_sloshing._formulas import Baffles
from hullcheck_sloshing._inputs import Rules
from hullcheck_sloshing._liquid import Liquid

# A tank's top is given as one height, and a deck has camber and sheer.
_DECK_TOLERANCE = 0.03


@frozen(kw_only=True)
class Size:
    """`wide` limits GM. A `restrictable` tank may be designed for limited fills."""

    wide: bool
    restrictable: bool
    small: bool

    @classmethod
    def of(cls, liquid: Liquid, ship: Ship, rules: Rules) -> Self:
        wide = liquid.most(lambda fill: fill.across.effective) > rules.size.wide * ship.breadth
        long = liquid.most(lambda fill: fill.along.effective) > rules.size.long * ship.length
        small = all(fill.along.small and fill.across.small for fill in liquid.fills)
        return cls(wide=wide, restrictable=(wide or long) and not small, small=small)


@frozen
class Inclusion:
    """One item of 3.1.3. `reach` is the distance from the bulkheads that it covers; None is the whole."""

    item: int
    reach: float | None


def inclusions(liquid: Liquid, size: Size, ship: Ship, rules: Rules) -> Iterator[Inclusion]:
    length, breadth = (
        liquid.most(lambda fill: fill.along.surface),
        liquid.most(lambda fill: fill.across.surface),
    )
    depth = ship.particulars.depth
    under_deck = depth is None or liquid.space.top >= (1 - _DECK_TOLERANCE) * depth
    unrestricted = not (size.restrictable and liquid.own.barred_fill)

    def items(item: int, span: float, baffles: Baffles, limit: float) -> Iterator[Inclusion]:
        effective = baffles.bulkheads if baffles.opening < rules.pressure.effective_opening else 0
        if span > limit and not baffles.bulkheads:
            yield Inclusion(item, None)
        elif unrestricted:
            share = baffles.unevenness / (1 + effective) if effective else 1
            yield Inclusion(item, rules.pressure.zone * span * share)

    across = breadth, liquid.across, rules.size.wide * ship.breadth
    along = length, liquid.along, rules.size.long * ship.length
    if size.wide:
        yield Inclusion(1, None)
    if under_deck and breadth > rules.size.deck_breadth * ship.breadth:
        yield from items(2, *across)
    if under_deck and length > rules.size.deck_length * ship.length:
        yield from items(3, *along)
    yield from items(4, *across)
    yield from items(5, *along)

"""Short names for groups of tanks."""

from collections.abc import Sequence
from functools import reduce

from hullcheck import Tank, Text

_ALL_OF_A_KIND = {
    "cargo": Text("all cargo tanks"),
    "ballast": Text("all ballast tanks"),
    "fuel": Text("all fuel tanks"),
    "fresh_water": Text("all fresh water tanks"),
}
_MOST_NAMED = 3


def tank_names(names: Sequence[str], tanks: Sequence[Tank]) -> str:
    """The names as a list. A kind's name stands for its tanks, if they are many and all are in the list."""
    kinds, left = [], list(names)
    for kind, words in _ALL_OF_A_KIND.items():
        own = {tank.name for tank in tanks if tank.kind == kind}
        if len(own) > _MOST_NAMED and own <= set(names):
            kinds.append(words)
            left = [name for name in left if name not in own]
    listed: list[str] = [*kinds, ", ".join(left)] if left else [*kinds]
    return reduce(lambda first, second: Text("{first}, {second}", first=first, second=second), listed)

"""What one kind of coverage found."""

from collections.abc import Iterable

from attrs import Factory, define

from hullcheck import Text

_MOST_NAMED = 4


@define
class Finding:
    """`gaps` has each gap with its remedy, by subject. `summary` says what was covered, if there is no gap."""

    compared: int = 0
    summary: str = ""
    gaps: dict[str, str] = Factory(dict)
    warnings: list[str] = Factory(list)

    def note(self, subject: str, gap: str | None) -> None:
        """Count one comparison, and keep its gap if it found one."""
        self.compared += 1
        if gap:
            self.gaps.setdefault(subject, gap)


def named(names: Iterable[str]) -> str:
    """The first few names, as a list that can be translated."""
    first, *others = dict.fromkeys(names)
    for name in others[: _MOST_NAMED - 1]:
        first = Text("{first}; {second}", first=first, second=name)
    more = len(others) + 1 - _MOST_NAMED
    return Text("{names}; and {count} more", names=first, count=more) if more > 0 else first

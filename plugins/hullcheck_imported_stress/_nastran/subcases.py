"""The subcases of the case control, and the load sets that each applies."""

import math
import re
from collections.abc import Iterator

from attrs import frozen

from hullcheck_imported_stress._nastran.cards import Line, parse_real

_SUBCASE = re.compile(r"\s*(SUBCOM?|SUBCA?S?E?|SYMCO?M?|SYM|REPCA?S?E?)[\s=]+([0-9]{1,9})\b", re.IGNORECASE)
_REQUEST = re.compile(
    r"\s*(LABE|SUBT|LOADS|LOAD|SUBS|SYMS|CLOA|P2G)[A-Z]*\s*(?:\([^()]*\)\s*)?=([^$]*)", re.IGNORECASE
)
_UNREAD_REQUESTS = ("LOADS", "CLOA", "P2G")
"""LOADSET, CLOAD and P2G apply loads in ways that are not read."""

Loads = tuple[tuple[float, int], ...]


@frozen
class Subcase:
    label: str = ""
    loads: Loads | None = ()
    """Each load set's factor and number. None if they are not known."""


def read_subcases(control: list[Line]) -> dict[int, Subcase]:
    """The subcases by number. Requests above the first apply to all, and alone they are subcase 1."""
    subcases: dict[int, Subcase] = {}
    solved: dict[str, list[Loads | None]] = {"SUBS": [], "SYMS": []}
    loads: Loads | None = None
    for number, (word, requests) in _requests(control).items():
        # SYMSEQ combines the subcases that SYM opens, and SUBSEQ the others.
        sequence = "SYMS" if word.startswith("SYM") else "SUBS"
        if word.startswith(("SUBCO", "SYMC")):
            loads = _combined(requests.get(sequence, ""), solved[sequence])
        elif not word.startswith("REPC"):
            loads = ((1.0, int(requests["LOAD"])),) if "LOAD" in requests else ()
            loads = None if any(name in requests for name in _UNREAD_REQUESTS) else loads
            solved[sequence].append(loads)
        subcases[number] = Subcase(requests.get("LABE") or requests.get("SUBT", ""), loads)
    return subcases


def _requests(control: list[Line]) -> dict[int, tuple[str, dict[str, str]]]:
    """Each subcase's opening word and its requests."""
    common: dict[str, str] = {}
    subcases: dict[int, tuple[str, dict[str, str]]] = {}
    current, lines = common, iter(control)
    for line in lines:
        if opening := _SUBCASE.match(line.text):
            _, current = subcases.setdefault(int(opening[2]), (opening[1].upper(), dict(common)))
        elif request := _REQUEST.match(line.text):
            name, value = request[1].upper(), request[2].strip()
            if name == "LOAD" and not re.fullmatch("[0-9]{1,9}", value):
                raise line.error("LOAD must be the number of a load set")
            current[name] = _continued(value, lines) if name in ("SUBS", "SYMS") else value
    return subcases or ({1: ("SUBCASE", common)} if control else {})


def _continued(value: str, lines: Iterator[Line]) -> str:
    """A list goes on in the next line if it ends with a comma."""
    parts = [value]
    while parts[-1].endswith(",") and (line := next(lines, None)):
        parts.append(line.text.partition("$")[0].strip())
    return " ".join(parts)


def _combined(sequence: str, earlier: list[Loads | None]) -> Loads | None:
    """The last factor of the sequence belongs to the latest subcase, and so on backwards."""
    words = re.sub(r"(?<=[-+])\s+", "", sequence.upper()).replace(",", " ").split()
    factors = [parse_real(word) for word in words]
    if not 0 < len(factors) <= len(earlier) or not all(map(math.isfinite, factors)):
        return None
    terms: list[tuple[float, int]] = []
    for factor, loads in zip(factors, earlier[-len(factors) :], strict=True):
        if factor and loads is None:
            return None
        terms += [(factor * own, number) for own, number in loads or () if factor]
    return tuple(terms)

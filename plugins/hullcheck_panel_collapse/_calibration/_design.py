"""The panels and loads of the calibration, spread evenly over λ, β and the pressure."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import attrs
import numpy as np
from scipy.optimize import brentq
from scipy.stats import qmc

from hullcheck import Panel, Profile
from hullcheck.structure import BeamProperties

_PRESSURE_SHARES = (0.1, 0.95)
"""Of the pressure that the panel carries with no compression."""

# Each has an odd number of half waves, so that half of the two spans is enough.
_ASPECTS = (3.0, 5.0, 3.0, 2.6, 3.4, 4.6)
_YIELD_STRESSES = (315.0, 235.0, 315.0, 355.0)
_KINDS = ("T", "L", "T", "L", "FB")
_YOUNGS_MODULUS = 206_000.0
"""It is used only to choose the panels. The runs and the fit use the edition's value."""
_THINNEST_WEB = 6.0
_TALLEST_WEB = 750.0
_BROADEST_FLANGE = 280.0
_STOCKIEST_FLAT_BAR = 0.3
"""Its λ. A stockier stiffener would be a flat bar larger than any that is rolled."""


class Family(NamedTuple):
    """Runs of one kind. Each round of the design adds `per_round`, up to its `most_rounds`."""

    name: str
    per_round: int
    pressed: bool
    column: tuple[float, float] = (0.1, 1.3)
    plate: tuple[float, float] = (0.8, 4.0)
    most_rounds: float = math.inf


FAMILIES = (
    Family("along", 3, pressed=False),
    Family("along, with pressure", 3, pressed=True),
    Family("across", 2, pressed=False),
    Family("across, with pressure", 2, pressed=True),
    Family("both", 1, pressed=False, most_rounds=4),
    Family("both, with pressure", 1, pressed=True, most_rounds=4),
    Family("along, slender", 1, pressed=False, column=(1.2, 2.0), plate=(1.0, 5.0)),
    Family("across, slender", 1, pressed=False, column=(0.3, 2.0), plate=(3.5, 5.0)),
)


@attrs.frozen(kw_only=True)
class Case:
    """`ratio` is σx to σy, and `pressure_share` is negative on the stiffeners' side."""

    panel: Panel
    ratio: tuple[float, float]
    pressure_share: float
    held_out: bool


def _between(limits: Sequence[float], share: float) -> float:
    return limits[0] + share * (limits[1] - limits[0])


def _profile(kind: str, height: float, shape: Sequence[float], yield_stress: float) -> str:
    """A stiffener of usual proportions, within those of UR S35. `shape` has three numbers from 0 to 1."""
    softness = math.sqrt(235 / yield_stress)
    slenderness = _between((8, 20) if kind == "FB" else (18, 60), shape[0]) * softness
    web = max(height / slenderness, _THINNEST_WEB)
    if kind == "FB":
        return f"FB{height:.0f}x{web:.1f}"
    breadth = min(max(_between((0.21, 0.5), shape[1]) * height, 3 * web), _BROADEST_FLANGE)
    outstand = breadth if kind == "L" else breadth / 2
    flange = max(_between((1.0, 1.6), shape[2]) * web, outstand / (11 * softness))
    return f"{kind}{height:.0f}x{web:.1f}+{breadth:.0f}x{flange:.1f}"


def _panel(family: Family, number: int, point: Sequence[float]) -> Panel:
    """The panel whose λ, β, spacing and stiffener's shape are the first six numbers of `point`."""
    yield_stress, kind = _YIELD_STRESSES[number % 4], _KINDS[number % 5]
    root_strain = math.sqrt(yield_stress / _YOUNGS_MODULUS)
    breadth = round(_between((600, 1000), point[2]), -1)
    sizes: dict[str, Any] = {
        "length": round(breadth * _ASPECTS[(number + number // 6) % 6]),
        "breadth": breadth,
        "thickness": round(breadth * root_strain / _between(family.plate, point[1]), 1),
        "yield_stress": yield_stress,
    }
    # Ships have more stocky stiffeners than slender ones.
    wanted = _between(family.column, point[0] ** 1.5)

    if kind == "FB" and wanted < _STOCKIEST_FLAT_BAR:
        kind = "T"

    def stiffener(height: float) -> Profile:
        return Profile.parse(_profile(kind, height, point[3:6], yield_stress))

    def excess(height: float) -> float:
        whole = BeamProperties.of(stiffener(height), sizes["thickness"], breadth)
        radius = np.sqrt(whole.inertia / whole.area).item()
        return float(sizes["length"] / (math.pi * radius) * root_strain - wanted)

    height = min(brentq(excess, 20, 2000, xtol=0.1), _TALLEST_WEB)
    name = f"{family.name} {number + 1}"
    return Panel(name=name, member="bottom", thickness_deduction=0.0, stiffener=stiffener(height), **sizes)


def _ratio(family: Family, share: float) -> tuple[float, float]:
    if family.name.startswith("both"):
        return 1.0, round(_between((0.1, 0.8), share), 2)
    return (1.0, 0.0) if family.name.startswith("along") else (0.0, 1.0)


def cases(rounds: int) -> Iterator[Case]:
    """Halton's sequence, so that more rounds only add to the same cases.

    Every fourth round, and every run under both compressions, is held out of the fit.
    """
    for turn in range(rounds):
        for place, family in enumerate(FAMILIES):
            if turn >= family.most_rounds:
                continue
            sequence = qmc.Halton(8, scramble=False).fast_forward(100 * (place + 1) + turn * family.per_round)
            for number, point in enumerate(
                sequence.random(family.per_round).tolist(), turn * family.per_round
            ):
                # The pressure takes the third number, which is spread more evenly than the later ones.
                pressure, ratio = point.pop(2), point.pop()
                side = -1 if (number + number // 7) % 2 else 1
                yield Case(
                    panel=_panel(family, number, point),
                    ratio=_ratio(family, ratio),
                    pressure_share=family.pressed * side * _between(_PRESSURE_SHARES, pressure),
                    held_out=turn % 4 == 3 or family.name.startswith("both"),
                )

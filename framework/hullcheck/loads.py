"""What the load providers hand to other steps. Positions are in m, shears in kN and moments in kN·m."""

from collections.abc import Callable, Mapping, Sequence
from typing import Self, TypeAlias

import numpy as np
from attrs import field, frozen
from numpy.typing import ArrayLike

from hullcheck._model.distribution import Distribution
from hullcheck._model.units import Floats

__all__ = [
    "DirectWave",
    "Distribution",
    "Envelope",
    "Floating",
    "Mass",
    "RuleWave",
    "StillWater",
    "WaveLoads",
    "WavePressure",
]


@frozen(kw_only=True, eq=False)
class Envelope:
    """The upper and lower bounds of the hull girder's loads along the length. Hogging is positive."""

    x: Floats
    moment_max: Floats
    moment_min: Floats
    shear_max: Floats
    shear_min: Floats

    def at(self, x: ArrayLike) -> "Envelope":
        """The bounds at other positions. Beyond its ends they are not numbers, so nothing passes there."""
        return self._read(np.asarray(x, dtype=float), np.nan)

    @classmethod
    def around(cls, envelopes: Sequence["Envelope"], x: Floats) -> Self:
        """The envelope of several, each taken as zero beyond its ends."""
        parts = [envelope._read(x, 0.0) for envelope in envelopes]
        return cls(
            x=x,
            moment_max=np.max([part.moment_max for part in parts], axis=0),
            moment_min=np.min([part.moment_min for part in parts], axis=0),
            shear_max=np.max([part.shear_max for part in parts], axis=0),
            shear_min=np.min([part.shear_min for part in parts], axis=0),
        )

    def _read(self, x: Floats, beyond: float) -> "Envelope":
        bounds = ("moment_max", "moment_min", "shear_max", "shear_min")
        return Envelope(
            x=x, **{name: np.interp(x, self.x, getattr(self, name), beyond, beyond) for name in bounds}
        )


@frozen(kw_only=True, eq=False)
class Mass:
    """One weight, or one tank's contents. `spread` is in t/m; `free_surface` is its moment in t·m.

    A liquid has its `density`, and the `level` of its surface above the baseline.
    """

    name: str
    mass: float
    lcg: float
    vcg: float | None
    spread: Distribution
    tcg: float = 0.0
    free_surface: float = 0.0
    tank: bool = False
    density: float | None = None
    level: float | None = None


@frozen(kw_only=True, eq=False)
class Floating:
    """A loading condition at rest in still water.

    `kind` is the condition's own. `sequence` names the sequence if this is one of its stages. `kg`, and
    `gm` with its correction for free surfaces, are None unless every weight has its `vcg`. `weight` and
    `buoyancy` are in kN/m. `waterline` is the water's height above the baseline at each `x`.
    """

    name: str
    kind: str | None
    sequence: str | None
    masses: tuple[Mass, ...]
    displacement: float
    lcg: float
    kg: float | None
    gm: float | None
    draught_aft: float
    draught_fore: float
    weight: Distribution
    buoyancy: Distribution
    x: Floats
    waterline: Floats
    shear: Floats
    moment: Floats

    @property
    def draught(self) -> float:
        """The mean of the draughts at the perpendiculars."""
        return (self.draught_aft + self.draught_fore) / 2


@frozen(kw_only=True, eq=False)
class StillWater:
    """The result of `still_water`.

    `cases` has the loads to check, by name: each condition's, whose bounds coincide, and the loading
    manual's. `conditions` is empty where only the manual's loads are given. `variants` names each case that is
    the envelope of a condition with its partly filled tanks empty and full, and that condition.
    """

    conditions: tuple[Floating, ...]
    cases: Mapping[str, Envelope]
    envelope: Envelope
    variants: Mapping[str, str] = field(factory=dict)

    @property
    def design_cases(self) -> list[str]:
        """The names of the cases that are a loading manual's. They can stand for conditions that are not given."""
        computed = {each.name for each in self.conditions} | self.variants.keys()
        return [name for name in self.cases if name not in computed]


@frozen(kw_only=True, eq=False)
class WaveLoads:
    """What waves add to the still-water loads: the result of any step in the role `wave_loads`.

    `source` is the step's name. `cases` has the loads of each condition where they differ. `excused` names
    conditions that the method leaves out of the checks.
    """

    source: str
    envelope: Envelope
    cases: Mapping[str, Envelope] = field(factory=dict)
    excused: tuple[str, ...] = ()

    def of(self, case: str) -> Envelope:
        """The loads that go with one still-water case."""
        return self.cases.get(case, self.envelope)


@frozen(kw_only=True, eq=False)
class RuleWave(WaveLoads):
    """The result of `rule_wave`: also the wave coefficient C, and the factors M, F1 and F2 at `envelope.x`."""

    coefficient: float
    moment_factor: Floats
    shear_factor_positive: Floats
    shear_factor_negative: Floats


WavePressure: TypeAlias = Callable[[ArrayLike, ArrayLike, ArrayLike, float], Floats]
"""The amplitude of the waves' pressure on the hull, in kN/m², from x, y, z and the draught."""


@frozen(kw_only=True, eq=False)
class DirectWave(WaveLoads):
    """The result of `direct_wave`: also the long-term pressure, where it was computed."""

    pressure: WavePressure | None = None

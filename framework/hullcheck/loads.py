"""The results of the load providers. Positions are in m, shears in kN and moments in kN·m."""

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
    """The positions. They never decrease."""
    moment_max: Floats
    """The greatest bending moment at each position."""
    moment_min: Floats
    """The least bending moment at each position. Sagging is negative."""
    shear_max: Floats
    """The greatest shear force at each position."""
    shear_min: Floats
    """The least shear force at each position."""

    def at(self, x: ArrayLike) -> "Envelope":
        """The bounds at other positions. Beyond its ends they are NaN, so no check passes there."""
        return self._read(np.asarray(x, dtype=float), np.nan)

    @classmethod
    def around(cls, envelopes: Sequence["Envelope"], x: Floats) -> Self:
        """The envelope of several envelopes at the positions `x`. Each counts as zero beyond its ends."""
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
    """One weight, or the contents of one tank."""

    name: str
    """The name of the weight or the tank."""
    mass: float
    """Its mass, in t."""
    lcg: float
    """The x of its centre of gravity."""
    vcg: float | None
    """The z of its centre of gravity, if it is known."""
    spread: Distribution
    """Its mass per metre, in t/m."""
    tcg: float = 0.0
    """The y of its centre of gravity."""
    free_surface: float = 0.0
    """The moment of its free surface, in t·m."""
    tank: bool = False
    """Whether it is the contents of a tank."""
    density: float | None = None
    """The density of a liquid, in t/m³."""
    level: float | None = None
    """The height of a liquid's surface above the baseline."""


@frozen(kw_only=True, eq=False)
class Floating:
    """A loading condition at rest in still water."""

    name: str
    """The name of the condition or the stage."""
    kind: str | None
    """The condition's `kind`, if it has one."""
    sequence: str | None
    """The name of its sequence, if it is a stage."""
    masses: tuple[Mass, ...]
    """Its weights and the contents of its tanks."""
    displacement: float
    """Its total mass, in t."""
    lcg: float
    """The x of its centre of gravity."""
    kg: float | None
    """The z of its centre of gravity. It is None unless every weight has a `vcg`."""
    gm: float | None
    """The metacentric height, corrected for free surfaces. It is None if `kg` is None."""
    draught_aft: float
    """The draught at the aft perpendicular."""
    draught_fore: float
    """The draught at the forward perpendicular."""
    weight: Distribution
    """The weight curve, in kN/m."""
    buoyancy: Distribution
    """The buoyancy curve, in kN/m."""
    x: Floats
    """The positions of the next three arrays."""
    waterline: Floats
    """The height of the water above the baseline."""
    shear: Floats
    """The still-water shear force."""
    moment: Floats
    """The still-water bending moment. Hogging is positive."""

    @property
    def draught(self) -> float:
        """The mean of the draughts at the perpendiculars."""
        return (self.draught_aft + self.draught_fore) / 2


@frozen(kw_only=True, eq=False)
class StillWater:
    """The result of `still_water`."""

    conditions: tuple[Floating, ...]
    """Each condition and stage. It is empty if only the loading manual's loads are given."""
    cases: Mapping[str, Envelope]
    """The loads to check, by name: those of each condition, and those of the loading manual. A condition's upper
    and lower bounds are equal.
    """
    envelope: Envelope
    """The envelope of all the cases."""
    variants: Mapping[str, str] = field(factory=dict)
    """Some cases are the envelope of a condition with its partly filled tanks empty and full. This maps the name
    of each such case to the name of its condition.
    """

    @property
    def design_cases(self) -> list[str]:
        """The names of the cases that are a loading manual's. They can stand for conditions that are not given."""
        computed = {each.name for each in self.conditions} | self.variants.keys()
        return [name for name in self.cases if name not in computed]


@frozen(kw_only=True, eq=False)
class WaveLoads:
    """The loads that waves add to the still-water loads. Every step in the role `wave_loads` returns one."""

    source: str
    """The name of the step."""
    envelope: Envelope
    """The loads for any still-water case that is not in `cases`. The lower bounds are negative."""
    cases: Mapping[str, Envelope] = field(factory=dict)
    """The loads for single still-water cases, by name, if they differ from case to case."""
    excused: tuple[str, ...] = ()
    """The conditions that the method leaves out of the checks."""

    def of(self, case: str) -> Envelope:
        """The wave loads for one still-water case."""
        return self.cases.get(case, self.envelope)


@frozen(kw_only=True, eq=False)
class RuleWave(WaveLoads):
    """The result of `rule_wave` by the formulas of IACS UR S11."""

    coefficient: float
    """The wave coefficient C."""
    moment_factor: Floats
    """The distribution factor M, at `envelope.x`."""
    shear_factor_positive: Floats
    """The distribution factor F1, at `envelope.x`."""
    shear_factor_negative: Floats
    """The distribution factor F2, at `envelope.x`."""


WavePressure: TypeAlias = Callable[[ArrayLike, ArrayLike, ArrayLike, float], Floats]
"""The amplitude of the waves' pressure on the hull, in kN/m², from x, y, z and the draught."""


@frozen(kw_only=True, eq=False)
class DirectWave(WaveLoads):
    """The result of `direct_wave`."""

    pressure: WavePressure | None = None
    """The long-term wave pressure, if it was computed."""

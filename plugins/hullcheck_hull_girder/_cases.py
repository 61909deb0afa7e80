"""The loads that the sections are checked under: each still-water case with its waves."""

from collections.abc import Mapping

import numpy as np
from attrs import evolve, frozen

from hullcheck import Floats, InputError, Quantity, Recorder, Ship, Text, suggest
from hullcheck.loads import Envelope, StillWater, WaveLoads
from hullcheck_hull_girder._load_effects import LoadEffect

_WAVE_CURVES = {"moment": ("moment_hog", "moment_sag"), "shear": ("shear_positive", "shear_negative")}


@frozen(kw_only=True, eq=False)
class Case:
    """`sequence` names the sequence if the case is one of its stages.

    `computed` marks a condition's own still-water curves. `waves_from` is the source of the wave curves, or
    None if they were scaled.
    """

    name: str
    sequence: str | None
    still: Envelope
    wave: Envelope
    computed: bool = False
    waves_from: WaveLoads | None = None

    def positions(self, start: float, end: float, also: tuple[float, ...] = ()) -> Floats:
        """Every x from `start` to `end` at which the total load can have a peak.

        The load is linear in between.
        """
        return np.unique(np.clip(np.r_[self.still.x, self.wave.x, also, start, end], start, end))

    def totals(self, effect: LoadEffect, x: Floats) -> Floats:
        """Two rows: the greatest and the least of still water plus wave."""
        return effect.bounds(self.still.at(x)) + effect.bounds(self.wave.at(x))

    def worst(self, effect: LoadEffect, x: float) -> tuple[Quantity, Quantity]:
        """The still-water and wave loads whose sum has the larger absolute value, or is NaN."""
        still, wave = effect.bounds(self.still.at(x)), effect.bounds(self.wave.at(x))
        sign = np.argmax(np.abs(still + wave))
        from_still = Quantity(still[sign], effect.unit, Text("Still water, at x = {x:.2f} m", x=x))
        from_wave = Quantity(wave[sign], effect.unit, Text("Waves, at x = {x:.2f} m", x=x))
        if self.computed:
            from_still = evolve(from_still, source=f"still_water.{effect.load}", case=self.name)
        if loads := self.waves_from:
            curve = f"{loads.source}.{_WAVE_CURVES[effect.load][sign]}"
            from_wave = evolve(from_wave, source=curve, case=self.name if self.name in loads.cases else None)
        return from_still, from_wave


def load_cases(
    still_water: StillWater,
    relieved: Mapping[str, Envelope],
    wave_loads: WaveLoads,
    wave_share: Mapping[str, float],
    out: Recorder,
) -> list[Case]:
    """Every case that the wave method does not exclude.

    `relieved` replaces the still-water loads of its cases.
    """
    sequences = {condition.name: condition.sequence for condition in still_water.conditions}
    cases = []
    for name, still in still_water.cases.items():
        if name in wave_loads.excused:
            out.assume(
                Text("The wave method excludes the loading condition {name} from the checks.", name=name)
            )
            continue
        wave, sequence = wave_loads.of(name), sequences.get(name)
        if sequence is not None:
            share = wave_share.get(sequence, 1.0)
            wave = _scaled(wave, share)
            text = Text(
                "The stages of {name} are checked with {share:.0%} of the wave loads; see "
                "`hull_girder.wave_share`.",
                name=sequence,
                share=share,
            )
            out.assume(text)
        cases.append(
            Case(
                name=name,
                sequence=sequence,
                still=relieved.get(name, still),
                wave=wave,
                computed=name in sequences and name not in relieved,
                waves_from=wave_loads if wave_share.get(sequence or "", 1.0) == 1 else None,
            )
        )
    return cases


def require_sequences(ship: Ship, wave_share: Mapping[str, float]) -> None:
    known = [sequence.name for sequence in ship.sequences]
    for name in sorted(wave_share.keys() - set(known)):
        raise InputError(
            f"there is no sequence '{name}'; {suggest(name, known)}", place="hull_girder.wave_share"
        )


def _scaled(loads: Envelope, share: float) -> Envelope:
    bounds = ("moment_max", "moment_min", "shear_max", "shear_min")
    return evolve(loads, **{name: share * getattr(loads, name) for name in bounds})

"""The load cases (GD05 chapter 7), each with its draught, its full tanks and the moment that it must reach."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from attrs import frozen

from hullcheck import GRAVITY, InputError, MissingInput, Quantity, Ship, Text, derive
from hullcheck.loads import StillWater, WaveLoads
from hullcheck.pressures import DesignPressures, Loading, greatest_density
from hullcheck_hold_model._formulas import extreme_moment, greatest_beam_moment, line_load
from hullcheck_hold_model._holds import MIDDLE, Holds, Space
from hullcheck_hold_model._inputs import BALLAST, CARGO, Case, Rules, Settings

_MARKS = {1: "-H", -1: "-S"}


@frozen(kw_only=True, eq=False)
class LoadCase:
    """A case in one sense of the hull girder's moment."""

    name: str
    case: Case
    draught: float
    loading: Loading
    contents: Mapping[int, tuple[str, float]]
    """The letter and the density of each full space, by its row in `Holds.spaces`."""
    line_loads: tuple[float, float, float]
    """Q of the three holds, kN/m."""
    sense: int
    """1 for hogging, and −1 for sagging."""
    still_water: float
    wave: float
    greatest_wave: float
    """Mw of the waves' envelope, which goes with a design still-water moment."""
    correction: Quantity

    @property
    def target(self) -> float:
        return self.still_water + self.wave


@frozen(kw_only=True, eq=False)
class CaseMaker:
    ship: Ship
    settings: Settings
    rules: Rules
    holds: Holds
    pressures: DesignPressures
    still_water: StillWater | None
    waves: WaveLoads | None

    def make(self, cases: Sequence[Case]) -> list[LoadCase]:
        made = [each for case in cases for each in self._load_cases(case)]
        names = [each.name for each in made]
        if twice := [name for name in names if names.count(name) > 1]:
            raise InputError(f"two cases would both be named {twice[0]}", place="hold_model.case")
        return made

    def unmatched(self, required: Sequence[Case], made: Sequence[LoadCase]) -> list[str]:
        """The required cases for which no made case has the same draught, waves and senses."""
        reach = self.rules.like_draught * self.ship.depth
        names = []
        for case in required:
            draught = self._draught(case)
            like = [e for e in made if e.case.at_sea == case.at_sea and abs(e.draught - draught) <= reach]
            senses = {np.sign(e.target) or e.sense for e in like}
            needed = {"hogging": {1}, "sagging": {-1}, "local": set()}.get(case.bending or "", {1, -1})
            if not like or not senses >= needed:
                names.append(case.name)
        return names

    def _load_cases(self, case: Case) -> Iterator[LoadCase]:
        draught = self._draught(case)
        full = draught >= self.rules.full_draught * self.ship.draught
        loading: Loading = "harbour" if not case.at_sea else "full" if full else "ballast"
        contents = self._contents(case)
        loads = self._line_loads(draught, loading, contents)
        for sense, mark in _senses(case, 1 if loads[MIDDLE] >= 0 else -1).items():
            still_water, wave = (0.0, 0.0) if case.end_moments else self._moments(case, full, sense)
            yield LoadCase(
                name=f"LC{case.name}{mark}",
                case=case,
                draught=draught,
                loading=loading,
                contents=contents,
                line_loads=loads,
                still_water=still_water,
                wave=wave,
                sense=sense,
                greatest_wave=extreme_moment(self.waves.envelope, self.holds.ends, sense)
                if self.waves and case.at_sea
                else 0.0,
                correction=self._correction(loads),
            )

    def _draught(self, case: Case) -> float:
        if case.draught == "scantling":
            return self.ship.draught
        if isinstance(case.draught, str):
            draught = self._ballast_draught(heavy=case.draught == "heavy_ballast")
        else:
            draught = (case.depth_share or 0.0) * self.ship.depth if case.draught is None else case.draught
        if draught > self.ship.depth:
            raise InputError(
                f"a draught of {draught:g} m is more than the depth", place=f"hold_model.case '{case.name}'"
            )
        return draught

    def _ballast_draught(self, heavy: bool) -> float:
        """The least draught of the ballast conditions.

        If `heavy`, only those that use a cargo tank count, if there are any.
        """
        conditions = self.still_water.conditions if self.still_water else ()
        ballast = [each for each in conditions if each.kind == "ballast"]
        cargo = {tank.name for tank in self.ship.tanks if tank.kind == "cargo"}
        flooded = [
            each for each in ballast if any(m.tank and m.mass and m.name in cargo for m in each.masses)
        ]
        if heavy and flooded:
            return min(each.draught for each in flooded)
        if self.settings.ballast_draught or ballast:
            return self.settings.ballast_draught or min(each.draught for each in ballast)
        raise MissingInput(
            Text('Add a [[condition]] with `kind = "ballast"`, or `ballast_draught` to [hold_model].')
        )

    def _contents(self, case: Case) -> dict[int, tuple[str, float]]:
        spaces, sea_water = self.holds.spaces, self.ship.water_density
        contents = {}
        for hold, letters in enumerate(case.tanks):
            rows = self.holds.cargo_spaces(hold)
            if len(letters) != len(rows):
                cause = f"needs {len(rows)} letters for each hold, one for each cargo tank abreast"
                raise InputError(cause, place=f"hold_model.case '{case.name}'.tanks")
            for row, letter in zip(rows, letters, strict=True):
                if letter in (CARGO, BALLAST):
                    contents[row] = letter, self._density(spaces[row]) if letter == CARGO else sea_water
        if case.ballast:
            contents |= {
                row: (BALLAST, self._density(each)) for row, each in enumerate(spaces) if not each.cargo
            }
        return contents

    def _density(self, space: Space) -> float:
        """The density that `design_loads` uses, which may be more than the tank's own."""
        density = greatest_density(space.tank, self.ship).value if space.tank else self.ship.water_density
        top, below = self.pressures.liquid(density, 0.0, np.array([0.0, -1.0]))
        return float(below - top) / GRAVITY

    def _line_loads(
        self, draught: float, loading: Loading, contents: Mapping[int, tuple[str, float]]
    ) -> tuple[float, float, float]:
        weight = np.zeros(3)
        for row, (_, density) in contents.items():
            space = self.holds.spaces[row]
            weight[space.hold] += density * GRAVITY * space.area * self.holds.lengths[space.hold]
        bottom = float(self.pressures.sea(self.holds.middle, 0.0, 0.0, draught, loading)) if draught else 0.0
        aft, middle, fore = line_load(bottom, self.ship.breadth, weight, self.holds.lengths).tolist()
        return aft, middle, fore

    def _correction(self, loads: tuple[float, float, float]) -> Quantity:
        """M_r, by the formula where the holds and their end loads are equal, and otherwise as a beam."""
        (aft, middle, fore), lengths = loads, self.holds.lengths
        equal = np.abs(2 * lengths[[0, 2]] / lengths[MIDDLE] - 1).max() <= self.rules.equal_within
        if not equal or not np.isclose(aft, fore, rtol=1e-6):
            return Quantity(greatest_beam_moment(np.array(loads), lengths), "kN·m")
        return derive(
            self.rules.correction,
            "kN·m",
            Q_m=Quantity(middle, "kN/m", Text("the middle hold's net load")),
            Q_e=Quantity(aft, "kN/m", Text("the end holds' net load")),
            L_0=Quantity(lengths.sum(), "m", "hold_model.length"),
        )

    def _moments(self, case: Case, full: bool, sense: int) -> tuple[float, float]:
        """Ms and Mw of the loading condition with the greatest sum, among those at a similar draught."""
        waves, ends = self.waves, self.holds.ends
        if case.at_sea and waves is None:
            raise MissingInput(Text("The cases at sea need wave loads, which were not computed."))
        if case.still_water_moment is not None:
            return case.still_water_moment, extreme_moment(
                waves.envelope, ends, sense
            ) if waves and case.at_sea else 0.0
        if self.still_water is None:
            raise MissingInput(Text("Add loading conditions, or the loading manual's still-water moments."))
        pairs = [
            (
                extreme_moment(self.still_water.cases[name], ends, sense),
                extreme_moment(waves.of(name), ends, sense) if waves and case.at_sea else 0.0,
            )
            for name in _alike(self.still_water, full, self.rules.full_draught * self.ship.draught)
        ]
        if not np.isfinite(pairs).all():
            raise MissingInput(
                Text(
                    "Give still-water and wave moments over the whole model, from {aft:.1f} m to {fore:.1f} m.",
                    aft=ends[0],
                    fore=ends[1],
                )
            )
        return max(pairs, key=lambda pair: sense * sum(pair))


def _senses(case: Case, local: int) -> dict[int, str]:
    """The senses of a case, each with the suffix of its name. `local` adds to the middle hold's bending."""
    if case.end_moments:
        return {1 if sum(case.end_moments) >= 0 else -1: ""}
    if case.bending == "both":
        return _MARKS
    if case.bending:
        return {{"hogging": 1, "sagging": -1, "local": local}[case.bending]: ""}
    if case.still_water_moment is not None and not case.at_sea:
        return {int(np.sign(case.still_water_moment)) or local: ""}
    return {local: "", -local: _MARKS[-local]}


def _alike(still_water: StillWater, full: bool, full_draught: float) -> list[str]:
    """The still-water cases at full draught, or the others (GD05 4.3.3). A manual's loads count as both."""
    unlike = {
        each.name
        for each in still_water.conditions
        if (each.kind == "full" or each.draught >= full_draught) != full
    }
    if len(unlike) == len(still_water.conditions):
        return list(still_water.cases)
    return [name for name in still_water.cases if name not in unlike]

"""One loading condition in waves: its responses and its long-term pressure, computed and recorded."""

from collections.abc import Mapping
from functools import cached_property, partial

import numpy as np
from attrs import evolve, frozen

from hullcheck import KNOT, Hull, MissingInput, OutOfRange, Recorder, Ship, Text
from hullcheck.loads import Floating
from hullcheck_direct_wave import _hydro_inputs as condition
from hullcheck_direct_wave._hydro.arrays import Floats
from hullcheck_direct_wave._hydro.contours import WetHull, cut_strips
from hullcheck_direct_wave._hydro.girder import GirderResponse
from hullcheck_direct_wave._hydro.lateral import Roll
from hullcheck_direct_wave._hydro.ship import StripShip
from hullcheck_direct_wave._hydro.waves import Waves
from hullcheck_direct_wave._inputs import Prediction, Rules, Settings
from hullcheck_direct_wave._pressures import PressureField, long_term_pressure
from hullcheck_direct_wave._responses import (
    METHOD_VERSION,
    Responses,
    amplitudes,
    by_panels,
    by_strips,
    lateral_motions,
    standard_waves,
)
from hullcheck_direct_wave._seas import Climate

_GREATEST_STRIP_ERROR = 0.05


@frozen(eq=False)
class Solved:
    """The loads at the `cuts` and the motions, before the axis of the moments is chosen.

    `waterline` is its height at each cut, and `centre_z` is the height of the centre of gravity above it.
    """

    waves: Waves
    girder: GirderResponse
    lateral: Mapping[str, Floats]
    cuts: Floats
    waterline: Floats
    centre_z: float
    x: float

    def responses(self, axes: Floats, rules: Rules, out: Recorder) -> Responses:
        """The moments are about the neutral axis, which is linear between the `axes` and constant beyond them."""
        if axes.size:
            axis = np.interp(self.cuts, *axes.T) - self.waterline
        else:
            text = Text("With no [[section]], wave moments are about the height of the centre of gravity.")
            out.assume(text, rules.clause.method)
            axis = np.full(len(self.cuts), self.centre_z)
        responses = amplitudes(self.waves, self.girder, self.cuts, axis, self.x)
        return evolve(responses, motions={**responses.motions, **self.lateral})


@frozen(slots=False)
class ConditionResponse:
    """`x` is where the responses are reported."""

    ship: Ship
    hull: Hull
    settings: Settings
    rules: Rules
    out: Recorder
    floating: Floating
    x: float

    def solve(self) -> Solved:
        """The hull girder's responses, by the method that the ship file selects."""
        model, speed = self._model, self._speed(self.rules.girder)
        if self.settings.method == "strip":
            waves, girder = by_strips(model, speed, self.out)
        elif speed:
            raise OutOfRange(
                Text("The panel method is only for zero speed, but this edition requires forward speed.")
            )
        else:
            self.out.assume(
                Text("With the panel method, sway, roll, yaw and the hull's pressures are by strip theory."),
                self.rules.clause.method,
            )
            waves, girder = by_panels(model, self._wet_hull, self.settings, self.out)
        lateral = lateral_motions(model, speed, self._roll, self.x, self.out) if self._roll else {}
        motions = {name: motion[: len(waves.frequencies)] for name, motion in lateral.items()}
        cuts = model.masses.cuts
        waterline = condition.waterline(self.floating, cuts)
        return Solved(waves, girder, motions, cuts, waterline, model.masses.centre_z, self.x)

    def pressure(self, climate: Climate) -> PressureField | None:
        """The long-term pressure. If it cannot be found, returns None and gives a warning with the reason."""
        model, roll, rule = self._model, self._roll, self.rules.pressure
        try:
            speed = self._speed(rule)
        except MissingInput as missing:
            reason = Text(
                "The long-term pressures on the hull are not computed. {reason}", reason=missing.reason
            )
            self.out.warn(reason, self.rules.clause.method)
            return None
        if roll is None:
            return None
        found = self.out.cached(
            (METHOD_VERSION, "pressure", model, speed, roll, climate, rule.probability),
            lambda: {
                "pressure": long_term_pressure(model, speed, roll, climate, rule.probability),
                "roll_period": np.array(model.roll_period(roll)),
            },
        )
        strips, floating = model.strips, self.floating
        waterline = condition.waterline(floating, strips.x)
        field = PressureField.on_strips(
            floating.draught, strips.x, waterline, strips.nodes, found["pressure"]
        )
        self._record_roll(roll, float(found["roll_period"]))
        self._record_pressure(field)
        return field

    @cached_property
    def _wet_hull(self) -> WetHull:
        return condition.wet_hull(self.hull, self.floating)

    @cached_property
    def _model(self) -> StripShip:
        ship, floating = self.ship, self.floating
        if any(mass.vcg is None for mass in floating.masses):
            self.out.assume(
                Text("For the wave loads, a weight without `vcg` is assumed to be at half the depth."),
                self.rules.clause.method,
            )
        cuts = condition.cuts_along(ship, self.hull.x, floating, self.x)
        strips = cut_strips(self._wet_hull, self.settings.strips, self.settings.strip_panels)
        self._check_strips(condition.strip_error(self.hull, floating, strips))
        return StripShip(
            strips,
            condition.masses_of(floating, cuts, ship.depth / 2),
            standard_waves(ship.length),
            ship.water_density,
        )

    @cached_property
    def _roll(self) -> Roll | None:
        model, clause = self._model, self.rules.clause.roll
        roll, assumed = condition.roll_of(
            self.ship, self.settings, self.rules.roll, self.floating, model.strips, model.masses
        )
        for text in assumed:
            self.out.assume(text, clause)
        if roll.metacentric_height > 0:
            return roll
        unstable = Text(
            "In {case}, GM is {height:.2f} m, so rolling and the pressures on the hull are not computed.",
            case=self.floating.name,
            height=roll.metacentric_height,
        )
        self.out.warn(unstable, clause)
        return None

    def _check_strips(self, strip_error: float) -> None:
        if not strip_error <= _GREATEST_STRIP_ERROR:
            reason = Text(
                "The strips differ from the hull by {misfit:.0%} in volume or waterplane area. Give more "
                "stations or more `direct_wave.strips`. A tunnel that is open above the waterline cannot "
                "be modelled.",
                misfit=strip_error,
            )
            title, clause = Text("The wet hull in waves"), self.rules.clause.method
            self.out.not_assessed("hull", reason, title=title, clause=clause, case=self.floating.name)

    def _speed(self, prediction: Prediction) -> float:
        return prediction.speed_share * self.ship.speed * KNOT if prediction.speed_share else 0.0

    def _record_roll(self, roll: Roll, period: float) -> None:
        value = partial(self.out.value, clause=self.rules.clause.roll, case=self.floating.name)
        value("roll_radius", roll.radius, "m", title=Text("Radius of gyration in roll"))
        value("metacentric_height", roll.metacentric_height, "m", title=Text("GM for rolling"))
        value("roll_damping", roll.damping, "", title=Text("Roll damping as a fraction of critical"))
        value("roll_period", period, "s", title=Text("Natural period of roll"))
        self.out.assume(
            Text(
                "The roll radius is that of the ship's own mass. The roll damping includes the damping by "
                "radiated waves. To change it, set `direct_wave.roll_damping`. Liquids are treated as "
                "solid, except in GM."
            ),
            self.rules.clause.roll,
        )

    def _record_pressure(self, field: PressureField) -> None:
        case, clause = self.floating.name, self.rules.clause.method
        girth, amplitude = field.round_section(self.x)
        title = Text("Long-term pressure round the section")
        self.out.curve("pressure", girth, amplitude, "kN/m²", title=title, clause=clause, case=case)
        value = partial(self.out.value, unit="kN/m²", clause=clause, case=case)
        value("pressure_keel", amplitude[0], title=Text("Long-term pressure at the keel"))
        value("pressure_waterline", amplitude[-1], title=Text("Long-term pressure at the waterline"))

"""Predicts the girder's long-term loads from its responses, and records them with the design loads."""

from collections.abc import Mapping
from functools import cached_property, partial

import numpy as np
from attrs import Factory, frozen

from hullcheck import Quantity, Recorder, Ship, Text, derive
from hullcheck.loads import Envelope, RuleWave
from hullcheck_direct_wave._formulas import Corrections, design_loads, moment_corrections, shear_correction
from hullcheck_direct_wave._hydro.arrays import Floats
from hullcheck_direct_wave._inputs import Rules
from hullcheck_direct_wave._long_term import Distribution, long_term
from hullcheck_direct_wave._responses import Responses
from hullcheck_direct_wave._seas import MAIN_HEADINGS, Climate

_RESPONSES = {
    "moment": (Text("Bending moment per wave amplitude"), "kN·m/m"),
    "shear": (Text("Shear force per wave amplitude"), "kN/m"),
    "heave": (Text("Heave per wave amplitude"), "m/m"),
    "pitch": (Text("Pitch per wave amplitude"), "rad/m"),
    "sway": (Text("Sway per wave amplitude"), "m/m"),
    "roll": (Text("Roll per wave amplitude"), "rad/m"),
    "yaw": (Text("Yaw per wave amplitude"), "rad/m"),
}
_MOMENT = Text("Long-term wave moment amidships, Mw")
_SHEAR = Text("Long-term wave shear amidships, Fw")
_GREATEST_SHEAR = Text("Greatest long-term wave shear")
# A linear prediction is within a factor of two of the formula; a wrong unit gives a factor of ten or more.
_WARNING_RATIO, _REJECTION_RATIO = 2.0, 5.0


def _record_response(
    out: Recorder,
    name: str,
    frequencies: Floats,
    headings: Floats,
    amplitudes: Floats,
    clause: str,
    case: str | None,
) -> None:
    title, unit = _RESPONSES[name]
    curve = partial(out.curve, title=title, clause=clause, case=case, x_unit="rad/s")
    for heading, amplitude in zip(headings, amplitudes.T, strict=True):
        curve(f"{name}_rao", frequencies, amplitude, unit, subject=f"{heading:g}")


def _predicted(
    climate: Climate, frequencies: Floats, headings: Floats, amplitudes: Floats, probability: float
) -> Floats:
    return long_term(climate.scatter, climate.variances(frequencies, headings, amplitudes), probability)


@frozen(slots=False)
class GirderLoads:
    """Call `record` for each case, then `record_envelope` if there are cases."""

    ship: Ship
    rules: Rules
    out: Recorder
    formula: RuleWave
    climate: Climate
    _moments: list[Quantity] = Factory(list)
    _shears: list[Quantity] = Factory(list)
    _greatest_shears: list[Quantity] = Factory(list)

    def record(self, responses: Responses, x: float, case: str | None) -> Envelope:
        """The design loads that follow from one set of responses, which are reported at `x`."""
        self._record_responses(responses, x, case)
        moment = self._predict_moment(responses, case)
        shear, computed = None, None
        if responses.shear is not None:
            along = self._long_term_along(responses, responses.shear)
            shear = self._record_shear(responses, along, case)
            computed = np.asarray(responses.x, float), np.asarray(along, float)
        self._compare_with_formula(moment, case)
        self._record_design_values(moment, shear, case)
        envelope = design_loads(
            self.formula,
            self._corrections,
            moment.value,
            shear.value if shear else 0.0,
            shear_floor=self._needs_formula_shear(responses),
            computed=computed,
        )
        self._record_design_curves(envelope, case)
        return envelope

    def record_envelope(self, cases: Mapping[str, Envelope]) -> Envelope:
        value = partial(self.out.value, clause=self.rules.clause.method)
        moment = value("long_term_moment", max(self._moments, key=float), title=_MOMENT)
        shear = value("long_term_shear_amidships", max(self._shears, key=float), title=_SHEAR)
        value("long_term_shear", max(self._greatest_shears, key=float), title=_GREATEST_SHEAR)
        self._record_design_values(moment, shear, None)
        envelope = Envelope.around(
            list(cases.values()), np.unique(np.concatenate([each.x for each in cases.values()]))
        )
        self._record_design_curves(envelope, None)
        return envelope

    def _record_responses(self, responses: Responses, x: float, case: str | None) -> None:
        loads = {"moment": responses.moment, "shear": responses.shear}
        at_x = {name: responses.at(each, x) for name, each in loads.items() if each is not None}
        waves, clause = (responses.frequencies, responses.headings), self.rules.clause.method
        for name, amplitudes in {**at_x, **responses.motions}.items():
            self.out.kept(_record_response, self.out, name, *waves, amplitudes, clause, case)

    def _predict_moment(self, responses: Responses, case: str | None) -> Quantity:
        clause = self.rules.clause.method
        if len(responses.x) > 1:
            along = self._long_term_along(responses, responses.moment)
            title = Text("Long-term wave moment")
            self.out.curve(
                "long_term_moment", responses.x, along, "kN·m", title=title, clause=clause, case=case
            )
        variances = self._variances(responses, responses.at(responses.moment, self.ship.amidships))
        moment = self.out.value(
            "long_term_moment",
            float(self._long_term(variances)),
            "kN·m",
            title=_MOMENT,
            clause=clause,
            case=case,
        )
        self._record_distribution(Distribution(self.climate.scatter, variances), moment.value, case)
        self._moments.append(moment)
        return moment

    def _record_shear(self, responses: Responses, along: Floats, case: str | None) -> Quantity:
        """Returns Fw. `along` is the long-term shear at each position."""
        value = partial(self.out.value, unit="kN", clause=self.rules.clause.method, case=case)
        amidships = float(responses.at(along, self.ship.amidships))
        self._shears.append(value("long_term_shear_amidships", amidships, title=_SHEAR))
        if len(responses.x) > 1:
            title, clause = Text("Long-term wave shear"), self.rules.clause.method
            self.out.curve("long_term_shear", responses.x, along, "kN", title=title, clause=clause, case=case)
        self.out.assume(
            Text(
                "Fw is the shear amidships, as printed. The design shear is never taken below the computed "
                "long-term shear."
            ),
            self.rules.clause.design,
        )
        self._greatest_shears.append(value("long_term_shear", float(along.max()), title=_GREATEST_SHEAR))
        return self._shears[-1]

    def _variances(self, responses: Responses, amplitudes: Floats) -> Floats:
        return self.climate.variances(responses.frequencies, responses.headings, amplitudes)

    def _long_term_along(self, responses: Responses, amplitudes: Floats) -> Floats:
        waves = responses.frequencies, responses.headings
        return self.out.kept(_predicted, self.climate, *waves, amplitudes, self.rules.girder.probability)

    def _long_term(self, variances: Floats) -> Floats:
        return long_term(self.climate.scatter, variances, self.rules.girder.probability)

    def _record_distribution(self, distribution: Distribution, moment: float, case: str | None) -> None:
        """The exceedance curve, and the shares of the peaks above Mw that each sea and heading gives."""
        scatter, levels = distribution.scatter, np.linspace(0, 1.15 * moment, 93)
        curve = partial(self.out.curve, unit="", clause=self.rules.clause.method, case=case)
        title = Text("Probability of exceeding a moment amidships")
        curve("exceedance", levels, distribution.exceedance(levels), title=title, x_unit="kN·m")
        shares = distribution.contributions(moment)
        title = Text("Share of the peaks above Mw, by main heading")
        curve("share_by_heading", MAIN_HEADINGS, shares.sum(axis=(0, 1)), title=title, x_unit="°")
        title = Text("Share of the peaks above Mw, by period and wave height")
        for height, by_period in zip(scatter.heights, shares.sum(axis=2), strict=True):
            curve(
                "share_by_sea_state",
                scatter.periods,
                by_period,
                title=title,
                subject=f"{height:g}",
                x_unit="s",
            )

    def _compare_with_formula(self, moment: Quantity, case: str | None) -> None:
        formula, clause = self.formula.envelope, self.rules.clause.design
        ratio = moment.value / ((formula.moment_max.max() - formula.moment_min.min()) / 2)
        text = Text(
            "Mw is {ratio:.3g} times the mean of the formula's moments. Check the responses, their units and "
            "the sea states.",
            ratio=ratio,
        )
        if case is None and not ratio > 1 / _REJECTION_RATIO:
            self.out.not_assessed("responses", text, title=Text("The responses given"), clause=clause)
        elif not 1 / _WARNING_RATIO < ratio < _WARNING_RATIO:
            self.out.warn(Text("{case}: {text}", case=case, text=text) if case else text, clause)

    def _needs_formula_shear(self, responses: Responses) -> bool:
        """Whether Cs·F_w alone is not reliable, so that the formula's shear is needed as a lower limit."""
        table, quarter = self.rules.design.shear_correction, self.ship.length / 4
        quarters = self.ship.amidships - quarter, self.ship.amidships + quarter
        if responses.shear is None or responses.x[0] > quarters[0] or responses.x[-1] < quarters[1]:
            reason = Text("The responses do not give the shear out to the quarter lengths")
        elif not table[0][0] <= self.ship.length <= table[-1][0]:
            reason = Text("The table of Cs does not reach this length")
        else:
            return False
        text = Text("{reason}, so the design shear is at least the formula's.", reason=reason)
        self.out.assume(text, self.rules.clause.design)
        return True

    @cached_property
    def _corrections(self) -> Corrections:
        rules, length, clause = self.rules.design, self.ship.length, self.rules.clause.design
        low, high = rules.shear_correction_jump
        if low <= length <= high:
            text = Text(
                "The table of Cs jumps between {low:g} m and {high:g} m. It is interpolated as printed.",
                low=low,
                high=high,
            )
            self.out.assume(text, clause)
        block = Quantity(self.ship.block_coefficient, source="ship.block_coefficient")
        hogging, sagging = moment_corrections(block, rules)
        value = partial(self.out.value, clause=clause)
        return Corrections(
            value("hogging_correction", hogging, title=Text("Nonlinear correction for hogging, C_HB")),
            value("sagging_correction", sagging, title=Text("Nonlinear correction for sagging, C_SB")),
            value(
                "shear_correction",
                shear_correction(length, rules),
                "",
                title=Text("Correction of the shear, Cs"),
            ),
        )

    def _record_design_values(self, moment: Quantity, shear: Quantity | None, case: str | None) -> None:
        corrections, value = (
            self._corrections,
            partial(self.out.value, clause=self.rules.clause.design, case=case),
        )
        hogging = derive("C_HB * M_w", "kN·m", C_HB=corrections.hogging, M_w=moment)
        sagging = derive("-C_SB * M_w", "kN·m", C_SB=corrections.sagging, M_w=moment)
        value("moment_hog_amidships", hogging, title=Text("Design hogging moment amidships"))
        value("moment_sag_amidships", sagging, title=Text("Design sagging moment amidships"))
        if shear:
            corrected = derive("C_s * F_w", "kN", C_s=corrections.shear, F_w=shear)
            value("design_shear", corrected, title=Text("Design shear where F1 or F2 is 1"))

    def _record_design_curves(self, envelope: Envelope, case: str | None) -> None:
        curve = partial(self.out.curve, x=envelope.x, clause=self.rules.clause.design, case=case)
        curve("moment_hog", y=envelope.moment_max, unit="kN·m", title=Text("Design wave moment, hogging"))
        curve("moment_sag", y=envelope.moment_min, unit="kN·m", title=Text("Design wave moment, sagging"))
        curve("shear_positive", y=envelope.shear_max, unit="kN", title=Text("Design wave shear, positive"))
        curve("shear_negative", y=envelope.shear_min, unit="kN", title=Text("Design wave shear, negative"))

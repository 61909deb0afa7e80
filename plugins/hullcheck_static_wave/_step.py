"""The step `static_wave`."""

import re
from collections.abc import Mapping
from functools import partial

import numpy as np
from attrs import evolve, frozen

from hullcheck import InputError, MissingInput, OutOfRange, Quantity, Recorder, Ship, Text, derive, suggest
from hullcheck.loads import Envelope, Floating, StillWater, WaveLoads
from hullcheck.mechanics.hydrostatics import NoEquilibrium
from hullcheck_static_wave._formulas import shifted
from hullcheck_static_wave._inputs import Rules, Settings, Standard
from hullcheck_static_wave._muckle import Muckle, muckle
from hullcheck_static_wave._wave import Buoyancy, Wave
from hullcheck_static_wave._wave_balance import WaveBalance, balance_on_wave, envelope_of

CREST, TROUGH = Text("crest"), Text("trough")

_BREAKING_STEEPNESS = 1 / 7
_SHORTEST_WAVE = 1 / 50
_TRAVELLING_POSITIONS = 40


@frozen(kw_only=True, eq=False)
class Result(WaveLoads):
    """Adds what the report needs: the wave, and Muckle's tables by condition and wave position."""

    wave: Wave
    by_hand: Mapping[tuple[str, str], Muckle]


def static_wave(
    ship: Ship, settings: Settings, rules: Rules, still_water: StillWater, out: Recorder
) -> Result:
    hull = ship.hull
    if not hull or not still_water.conditions:
        raise MissingInput(Text("The static wave needs a [hull], weights and a [[condition]]. Add them."))
    wave = _choose_wave(ship, settings, rules, out)
    buoyancy = Buoyancy(hull, wave)
    crests = {CREST: ship.amidships, TROUGH: ship.amidships + wave.span / 2}
    cases, by_hand, peaks = {}, {}, {}
    for number, floating in enumerate(still_water.conditions):
        out.progress("conditions", number, len(still_water.conditions))
        balance_at = partial(balance_on_wave, floating, hull, wave, buoyancy, density=ship.water_density)
        try:
            standard = {name: balance_at(crest) for name, crest in crests.items()}
            others = [balance_at(crest) for crest in _other_crests(ship, wave, settings)]
        except NoEquilibrium:
            raise OutOfRange(
                Text("{name} has no floating position on the wave.", name=floating.name)
            ) from None
        peaks[floating.name] = max(
            _record_position(floating, position, name, ship, rules, out)
            for name, position in standard.items()
        )
        loads = envelope_of([*standard.values(), *others])
        cases[floating.name] = (
            _shift(loads, floating, ship, rules) if settings.design_curve == "shifted" else loads
        )
        _record_envelope(cases[floating.name], floating.name, rules, out)
        for name, crest in crests.items() if settings.hand_method else ():
            by_hand[floating.name, str(name)] = table = muckle(
                floating, standard[name], ship, hull, wave, buoyancy, crest
            )
            _record_muckle(table, floating.name, name, rules, out)
    envelope = Envelope.around(list(cases.values()), still_water.envelope.x)
    _record_envelope(envelope, None, rules, out)
    excused = _exempt_conditions(still_water, peaks, rules, out)
    return Result(
        source="static_wave", envelope=envelope, cases=cases, excused=excused, wave=wave, by_hand=by_hand
    )


def _choose_wave(ship: Ship, settings: Settings, rules: Rules, out: Recorder) -> Wave:
    value = partial(out.value, clause=rules.clauses.wave)
    ship_length = Quantity(ship.length, "m", "ship.length")
    given = Quantity(settings.length, "m", "static_wave.length") if settings.length else ship_length
    length = value("length", given, title=Text("Wave length"))
    height = value(
        "height", _height({"L": ship_length, "L_w": length}, settings, rules, out), title=Text("Wave height")
    )
    if height.value > _BREAKING_STEEPNESS * length.value or length.value < _SHORTEST_WAVE * ship.length:
        cause = Text(
            "A wave {height:.3g} m high and {length:.4g} m long would break, or is too short for this ship.",
            height=height.value,
            length=length.value,
        )
        raise InputError(cause, place="static_wave") if settings.height else OutOfRange(cause)
    angle = 0.0
    if settings.oblique:
        angle = float(np.arccos(min(length.value / ship.length, 1.0)))
        value("angle", np.degrees(angle), "°", title=Text("Angle between the ship and the wave direction"))
        out.assume(
            Text("On the oblique wave the ship stays upright, and torsion is not assessed."),
            rules.clauses.wave,
        )
    return Wave(height.value, length.value, settings.smith, angle)


def _height(lengths: Mapping[str, Quantity], settings: Settings, rules: Rules, out: Recorder) -> Quantity:
    name = settings.standard or rules.standard
    if name not in rules.standards:
        raise InputError(
            f"'{name}' is unknown; {suggest(name, rules.standards)}", place="static_wave.standard"
        )
    standard = rules.standards[name]
    height = _standard_height(standard, lengths)
    if settings.height:
        if height and settings.height < height.value * (1 - 1e-3):
            lower = Text(
                "The wave is {given:.3g} m high, lower than the {height:.3g} m of the {standard}.",
                given=settings.height,
                height=height.value,
                standard=standard.title,
            )
            out.warn(lower, rules.clauses.wave)
        return Quantity(settings.height, "m", "static_wave.height")
    if height is None:
        raise OutOfRange(Text("The {standard} gives no wave for this length.", standard=standard.title))
    out.assume(
        Text(
            "The wave height follows the {standard}. To change it, set `static_wave.height`.",
            standard=standard.title,
        )
    )
    return height


def _standard_height(standard: Standard, lengths: Mapping[str, Quantity]) -> Quantity | None:
    for row in standard.heights:
        if row.up_to is None or lengths[standard.by].value <= row.up_to:
            used = {
                symbol: length
                for symbol, length in lengths.items()
                if re.search(rf"\b{symbol}\b", row.formula)
            }
            height = derive(row.formula, "m", **used)
            return height if height.value > 0 else None
    return None


def _other_crests(ship: Ship, wave: Wave, settings: Settings) -> list[float]:
    if settings.design_curve != "travelling":
        return []
    return list(ship.amidships + wave.span * np.arange(1, _TRAVELLING_POSITIONS) / _TRAVELLING_POSITIONS)


def _shift(loads: Envelope, floating: Floating, ship: Ship, rules: Rules) -> Envelope:
    """The shift applies to the total moment. The increase is counted as wave moment."""
    still = np.interp(loads.x, floating.x, floating.moment)
    shift = partial(shifted, loads.x, amidships=ship.amidships, shift=rules.shift * ship.length)
    return evolve(
        loads,
        moment_max=shift(still + loads.moment_max) - still,
        moment_min=-shift(-still - loads.moment_min) - still,
    )


def _record_position(
    floating: Floating, balance: WaveBalance, name: str, ship: Ship, rules: Rules, out: Recorder
) -> float:
    """Returns the greatest absolute total moment."""
    curve = partial(out.curve, clause=rules.clauses.loads, case=floating.name, subject=name)
    value = partial(out.value, clause=rules.clauses.loads, case=floating.name, subject=name)
    x = balance.x
    total_shear = balance.shear + np.interp(x, floating.x, floating.shear)
    total_moment = balance.moment + np.interp(x, floating.x, floating.moment)
    curve("surface", x, balance.surface, "m", title=Text("Water surface above the baseline"))
    curve("shear", x, balance.shear, "kN", title=Text("Wave shear"))
    curve("moment", x, balance.moment, "kN·m", title=Text("Wave moment"))
    curve("total_shear", x, total_shear, "kN", title=Text("Total shear"))
    curve("total_moment", x, total_moment, "kN·m", title=Text("Total moment"))
    slope = (balance.axis[-1] - balance.axis[0]) / (x[-1] - x[0])
    value("axis_aft", balance.axis[0] - slope * x[0], "m", title=Text("Wave's axis aft"))
    value("axis_fore", balance.axis[0] + slope * (ship.lpp - x[0]), "m", title=Text("Wave's axis forward"))
    for id, loads, unit, title in (
        ("shear_peak", balance.shear, "kN", Text("Peak wave shear")),
        ("moment_peak", balance.moment, "kN·m", Text("Peak wave moment")),
        ("total_shear_peak", total_shear, "kN", Text("Peak total shear")),
        ("total_moment_peak", total_moment, "kN·m", Text("Peak total moment")),
    ):
        value(id, loads[np.abs(loads).argmax()], unit, title=title)
    return np.abs(total_moment).max()


def _record_envelope(loads: Envelope, case: str | None, rules: Rules, out: Recorder) -> None:
    curve = partial(out.curve, clause=rules.clauses.design_curve, case=case)
    curve("moment_hog", loads.x, loads.moment_max, "kN·m", title=Text("Design wave moment, hogging"))
    curve("moment_sag", loads.x, loads.moment_min, "kN·m", title=Text("Design wave moment, sagging"))
    curve("shear_positive", loads.x, loads.shear_max, "kN", title=Text("Design wave shear, positive"))
    curve("shear_negative", loads.x, loads.shear_min, "kN", title=Text("Design wave shear, negative"))


def _record_muckle(table: Muckle, case: str, name: str, rules: Rules, out: Recorder) -> None:
    clause = rules.clauses.loads
    curve = partial(out.curve, clause=clause, case=case, subject=name)
    curve("hand_shear", table.x, table.shear, "kN", title=Text("Shear by hand"))
    curve("hand_moment", table.x, table.moment, "kN·m", title=Text("Moment by hand"))
    difference = 100 * np.abs(table.moment - table.exact_moment).max() / np.abs(table.exact_moment).max()
    title = Text("Greatest difference in moment, relative to the exact peak")
    out.value("hand_moment_difference", difference, "%", title=title, clause=clause, case=case, subject=name)


def _exempt_conditions(
    still_water: StillWater, peaks: Mapping[str, float], rules: Rules, out: Recorder
) -> tuple[str, ...]:
    """The naval rule: full load counts only if its moment is well above that at the normal displacement."""
    if rules.full_load_margin is None:
        return ()
    clause = rules.clauses.displacement
    normal, full = (
        [each.name for each in still_water.conditions if each.kind == kind] for kind in ("normal", "full")
    )
    if not normal or not full:
        out.assume(
            Text(
                "Every loading condition is checked, because `condition.kind` does not mark both a normal "
                "and a full condition."
            ),
            clause,
        )
        return ()
    ratio = derive(
        "M_full / M_normal",
        M_full=Quantity(max(peaks[name] for name in full), "kN·m", "static_wave.total_moment_peak"),
        M_normal=Quantity(max(peaks[name] for name in normal), "kN·m", "static_wave.total_moment_peak"),
    )
    out.value(
        "full_load_ratio",
        ratio,
        title=Text("Ratio of the moments at full load and at normal load"),
        clause=clause,
    )
    if ratio.value > 1 + rules.full_load_margin:
        return ()
    left_out = Text(
        "Full load is left out of the checks: its moment is within {margin:.0%} of that at the normal displacement.",
        margin=rules.full_load_margin,
    )
    out.warn(left_out, clause)
    return tuple(full)

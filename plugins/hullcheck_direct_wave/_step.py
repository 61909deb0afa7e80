"""The `direct_wave` step: responses, their long-term prediction, and the design loads."""

from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from hullcheck import InputError, MissingInput, OutOfRange, Recorder, Ship, Text, derive
from hullcheck.loads import DirectWave, Envelope, Floating, RuleWave, StillWater, WaveLoads
from hullcheck_direct_wave._condition_response import ConditionResponse, Solved
from hullcheck_direct_wave._girder_loads import GirderLoads
from hullcheck_direct_wave._hydro.arrays import Floats
from hullcheck_direct_wave._hydro_inputs import neutral_axes
from hullcheck_direct_wave._inputs import Rules, Settings
from hullcheck_direct_wave._pressures import HullPressure, PressureField
from hullcheck_direct_wave._seas import Climate
from hullcheck_direct_wave._table_files import read_responses, read_scatter


def direct_wave(
    ship: Ship,
    settings: Settings,
    rules: Rules,
    out: Recorder,
    rule_wave: WaveLoads | None = None,
    still_water: StillWater | None = None,
) -> DirectWave:
    """GD05 2.3, for each loading condition, or from the user's own responses."""
    conditions = _seagoing_conditions(still_water)
    if not settings.raos and not conditions:
        raise MissingInput(
            Text("Add a [hull] and a [[condition]], or give your own responses as `direct_wave.raos`.")
        )
    x = ship.amidships if settings.x is None else settings.x
    scatter = settings.scatter or rules.sea.scatter
    climate = out.kept(_climate, scatter, _content(scatter), rules, out)
    given = None
    if settings.raos:
        given = read_responses(settings.raos, ship.amidships, climate, rules.girder.probability, out.warn)
        _check_position(x, given.x, "the table of responses")
    _check_range(ship, rules, out)
    if not isinstance(rule_wave, RuleWave):
        raise MissingInput(
            Text("This step needs the factors M, F1 and F2 of `rule_wave`, which did not give them.")
        )
    _list_assumptions(settings, rules, out)

    girder, cases, fields = GirderLoads(ship, rules, out, rule_wave, climate), {}, {}
    bare, axes = (
        Ship(particulars=ship.particulars, hull=ship.hull, tanks=ship.tanks),
        neutral_axes(ship.sections),
    )
    # The matrices are many and small, which several threads only slow down.
    with threadpool_limits(1, "blas"):
        for done, floating in enumerate(conditions):
            out.progress(floating.name, done, len(conditions))
            assert ship.hull, "a condition floats only on a hull"
            _check_position(x, ship.hull.x, "the hull")
            solved, field = out.kept(_solve, bare, settings, rules, out, still_water, done, x, climate)
            if solved:
                responses = solved.responses(axes, rules, out)
                cases[floating.name] = girder.record(responses, x, floating.name)
            if field:
                fields[floating.name] = field
    envelope = girder.record(given, x, None) if given else girder.record_envelope(cases)
    _note_other_cases(still_water, cases, out)
    _tabulate_pressures(fields, out)
    pressure = HullPressure(list(fields.values())) if conditions and len(fields) == len(conditions) else None
    return DirectWave(source="direct_wave", envelope=envelope, cases=cases, pressure=pressure)


def _content(file: Path) -> bytes | None:
    """The reader says what is wrong with a file that cannot be opened."""
    try:
        return file.read_bytes()
    except OSError:
        return None


def _climate(scatter: Path, _content: bytes | None, rules: Rules, out: Recorder) -> Climate:
    return Climate(read_scatter(scatter, out.warn), rules.spectrum)


def _solve(
    ship: Ship,
    settings: Settings,
    rules: Rules,
    out: Recorder,
    still_water: StillWater,
    number: int,
    x: float,
    climate: Climate,
) -> tuple[Solved | None, PressureField | None]:
    """All that the scantlings do not affect, for one seagoing condition."""
    assert ship.hull
    condition = ConditionResponse(
        ship, ship.hull, settings, rules, out, _seagoing_conditions(still_water)[number], x
    )
    return None if settings.raos else condition.solve(), condition.pressure(climate)


def _seagoing_conditions(still_water: StillWater | None) -> list[Floating]:
    return [each for each in still_water.conditions if each.sequence is None] if still_water else []


def _check_position(x: float, stations: Floats, what: str) -> None:
    if not stations[0] <= x <= stations[-1]:
        cause = f"{x:g} m is outside {what}, which runs from {stations[0]:g} to {stations[-1]:g} m"
        raise InputError(cause, place="direct_wave.x")


def _check_range(ship: Ship, rules: Rules, out: Recorder) -> None:
    """GD05 2.3.1."""
    clause, ratio = rules.clause.scope, derive("L / D", L=ship.length, D=ship.depth)
    out.value("length_depth", ratio, title=Text("Ratio of length to depth"), clause=clause)
    if ship.length > rules.greatest_length or np.round(ratio.value, 9) > rules.greatest_length_depth:
        raise OutOfRange(
            Text(
                "{clause} limits the direct calculation to L ≤ {most:g} m and L/D ≤ {most_ratio:g}; this ship "
                "has L = {length:g} m and L/D = {ratio:.2f}.",
                clause=clause,
                most=rules.greatest_length,
                most_ratio=rules.greatest_length_depth,
                length=ship.length,
                ratio=ratio.value,
            )
        )


def _list_assumptions(settings: Settings, rules: Rules, out: Recorder) -> None:
    clause = rules.clause.method
    if settings.scatter:
        out.assume(Text("The sea states are those of `{file}`.", file=settings.scatter.name), clause)
    elif rules.sea.assumed:
        out.assume(rules.sea.assumed, clause)
    if rules.sea.spectrum_assumed:
        out.assume(rules.sea.spectrum_assumed, clause)
    out.assume(Text("Each sea state and heading is weighted by its fraction of the time."), clause)
    if settings.raos:
        out.assume(
            Text(
                "The responses in `{file}` are taken as given, at the rule's speed, for every condition.",
                file=settings.raos.name,
            ),
            clause,
        )


def _note_other_cases(still_water: StillWater | None, cases: dict[str, Envelope], out: Recorder) -> None:
    if still_water and cases and still_water.cases.keys() - cases.keys():
        out.assume(
            Text(
                "The stages of sequences and the loading manual's loads are combined with the envelope of "
                "the wave loads of all loading conditions."
            )
        )


def _tabulate_pressures(fields: dict[str, PressureField], out: Recorder) -> None:
    if fields:
        x, y, z, amplitude = np.concatenate([field.points() for field in fields.values()], axis=1)
        cases = np.repeat(list(fields), [field.amplitudes.size for field in fields.values()])
        out.table(
            "pressures",
            {"case": cases, "x": x, "y": y, "z": z, "amplitude": amplitude},
            {"x": "m", "y": "m", "z": "m", "amplitude": "kN/m²"},
            title=Text("Long-term pressure on the hull"),
        )

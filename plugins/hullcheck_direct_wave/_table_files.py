"""Reads scatter diagrams and the user's responses, and refuses those that cannot give a sound prediction."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import product
from pathlib import Path

import numpy as np

from hullcheck import InputError, Problem
from hullcheck.files import TableFile, conversion, read_table
from hullcheck_direct_wave._hydro.arrays import Floats
from hullcheck_direct_wave._long_term import long_term
from hullcheck_direct_wave._responses import Responses
from hullcheck_direct_wave._seas import Climate, Period, Scatter, whole_circle

_PERIODS: dict[str, Period] = {
    "tz": "Tz",
    "t2": "Tz",
    "t02": "Tz",
    "t01": "T01",
    "t1": "T01",
    "t0m1": "T0m1",
    "tp": "Tp",
}
_SHORTEST_PERIOD, _LONGEST_PERIOD, _HIGHEST_WAVE = 1.0, 40.0, 40.0
_LEAST_ENERGY = 0.9
_WIDEST_FREQUENCY_STEP = 0.1
_WIDEST_HEADING_STEP = 30.0
_GREATEST_TAIL = 0.02
_MOST_LISTED = 10


def read_scatter(path: Path, warn: Callable[[str], None]) -> Scatter:
    """Heights down the first column and periods across the first row, whose first cell names the period."""
    table = read_table(path, (), None)
    corner, *columns = table.columns
    periods = np.array([_period(column, path) for column in columns])
    heights, cells = _heights(table, corner), [table.numbers(column, blank=0.0) for column in columns]
    counts = np.array(cells).reshape(len(columns), len(heights)).T
    problems = [
        table.problem(row, f"the cell under {columns[column]} s is negative ({counts[row, column]:g})")
        for row, column in np.argwhere(counts < 0)
    ] + [
        table.problem(int(row), f"a wave height must be above 0 and at most {_HIGHEST_WAVE:g} m")
        for row in np.flatnonzero((heights <= 0) | (heights > _HIGHEST_WAVE))
    ]
    if problems:
        raise InputError.of(problems[:_MOST_LISTED])
    for kind, values in (("height", heights), ("period", periods)):
        if len(np.unique(values)) < len(values):
            raise InputError(f"a wave {kind} is given twice", file=path)
    if not counts.any():
        raise InputError("the scatter diagram has no sea state: every cell is zero or absent", file=path)
    for note in table.notes:
        warn(note)
    shares = counts[np.ix_(np.argsort(heights), np.argsort(periods))] / counts.sum()
    return Scatter(np.sort(heights), np.sort(periods), shares, _period_named(corner, path))


def _heights(table: TableFile, corner: str) -> Floats:
    """In m. Their unit may follow Hs in the first cell, as in "Hs (ft)/Tz (s)"."""
    named = re.search(
        r"(?i)hs(?:\s*[(\[（]|[\s_,/]+(?:in )?(?=[cm]m|f[eot]|英尺))([^\s/\\,()\[\]（）]+)", corner
    )
    if not named:
        return table.numbers(corner, unit="m")
    try:
        factor = conversion(named[1], "m")
    except ValueError as error:
        raise InputError(f"the wave height in '{corner}' {error}", file=table.path) from None
    return table.numbers(corner, unit=named[1]) * factor


def _period(heading: str, path: Path) -> float:
    try:
        if _SHORTEST_PERIOD <= float(heading) <= _LONGEST_PERIOD:
            return float(heading)
    except ValueError:
        pass
    cause = f"'{heading}' is not a period of {_SHORTEST_PERIOD:g} to {_LONGEST_PERIOD:g} s"
    raise InputError(cause, place="first row", file=path)


def _period_named(corner: str, path: Path) -> Period:
    """The same numbers as Tp and as Tz are different seas, so the table must say which they are."""
    words = re.findall(r"[a-z0-9]+", corner.lower())
    named = [word for word in words if word in _PERIODS]
    if len(named) != 1 or (words[0] == named[0] and "hs" in words):
        cause = (
            f"the first cell is '{corner}'; it must name the rows and then the columns, "
            "as Hs/Tz, Hs/T01, Hs/T0m1 or Hs/Tp"
        )
        raise InputError(cause, file=path)
    return _PERIODS[named[0]]


def read_responses(
    path: Path, amidships: float, climate: Climate, probability: float, warn: Callable[[str], None]
) -> Responses:
    """Amplitudes per metre of wave amplitude: one row for each frequency and heading, and x if given."""
    units = {"moment": "kN·m/m", "shear": "kN/m"}
    axes = {"frequency": "rad/s", "heading": "°", "x": "m"}
    table = read_table(path, ("frequency", "heading", "moment"), ("shear", "x"), units=units | axes)
    if not len(table.lines):
        raise InputError("the response table has no rows", file=path)
    x = table.numbers("x", unit="m") if "x" in table.columns else np.full(len(table.lines), amidships)
    frequency, heading = table.numbers("frequency", unit="rad/s"), table.numbers("heading", unit="°")
    loads = {name: table.numbers(name, unit=unit) for name, unit in units.items() if name in table.columns}
    if problems := list(_row_problems(table, frequency, heading, loads)):
        raise InputError.of(problems[:_MOST_LISTED])

    # -180° is kept separate from 180°, as 360° is from 0°, so that a table may have both.
    heading = np.where((heading < 0) & (heading > -180), heading + 360, heading)
    (frequencies, headings, stations), rows = _grid(table, (frequency, heading, x))
    shear = loads["shear"][rows] if "shear" in loads else None
    responses = Responses(frequencies, headings, stations, loads["moment"][rows], shear)
    causes = [*_missed_headings(responses.headings), *_missed_frequencies(frequencies, climate)]
    if not stations[0] <= amidships <= stations[-1]:
        causes.append(f"the column 'x' must reach amidships, at {amidships:g} m")
    if causes := causes or list(_truncation_problems(responses, climate, probability)):
        raise InputError.of(Problem(cause, file=str(path)) for cause in causes)
    for note in table.notes:
        warn(note)
    return responses


def _row_problems(
    table: TableFile, frequencies: Floats, headings: Floats, loads: Mapping[str, Floats]
) -> Iterator[Problem]:
    faults = {
        "the frequency must be positive, in rad/s": frequencies <= 0,
        "the heading must be from -180 to 360, in degrees": (headings < -180) | (headings > 360),
        **{f"the {name} is an amplitude, and cannot be negative": each < 0 for name, each in loads.items()},
    }
    for cause, rows in faults.items():
        yield from (table.problem(int(row), cause) for row in np.flatnonzero(rows))


def _grid(table: TableFile, keys: tuple[Floats, ...]) -> tuple[list[Floats], np.ndarray]:
    """The values of each key, and the row of every combination of them."""
    axes = [np.unique(key) for key in keys]
    row_of: dict[tuple[float, ...], int] = {}
    for row, point in enumerate(zip(*keys, strict=True)):
        if row_of.setdefault(point, row) != row:
            raise InputError.of([table.problem(row, f"repeats line {table.lines[row_of[point]]}")])
    rows = []
    for frequency, heading, x in product(*axes):
        if (frequency, heading, x) not in row_of:
            cause = f"there is no row for {frequency:g} rad/s at the heading {heading:g}° and x = {x:g} m"
            raise InputError(f"{cause}; give every frequency at every heading", file=table.path)
        rows.append(row_of[frequency, heading, x])
    return axes, np.reshape(rows, [len(axis) for axis in axes])


def _missed_headings(headings: Floats) -> Iterator[str]:
    angles, _ = whole_circle(headings)
    gaps = np.diff(angles, append=angles[0] + 360)
    if gaps.max() > _WIDEST_HEADING_STEP + 1e-6:
        start = angles[np.argmax(gaps > _WIDEST_HEADING_STEP + 1e-6)]
        yield (
            f"the table lacks the headings after {start:g}°; give them from 0° (following seas) to 180° "
            f"(head seas), or all round, at most {_WIDEST_HEADING_STEP:g}° apart"
        )


def _missed_frequencies(frequencies: Floats, climate: Climate) -> Iterator[str]:
    low, high = climate.energetic_band(_LEAST_ENERGY)
    energy = climate.energy_between(frequencies[0], frequencies[-1])
    steps = np.diff(frequencies) * ((frequencies[1:] > low) & (frequencies[:-1] < high))
    if energy < _LEAST_ENERGY:
        wide_low, wide_high = climate.energetic_band(0.99)
        yield (
            f"the table lacks frequencies with much wave energy: {frequencies[0]:g} to {frequencies[-1]:g} "
            f"rad/s has only {energy:.0%} of the sea's energy; give about {wide_low:.2f} to {wide_high:.2f} "
            "rad/s"
        )
    elif steps.max() > _WIDEST_FREQUENCY_STEP + 1e-6:
        start, end = frequencies[np.argmax(steps) :][:2]
        yield (
            f"the table lacks frequencies with much wave energy between {start:g} and {end:g} rad/s; from "
            f"{low:.2f} to {high:.2f} rad/s give them at most {_WIDEST_FREQUENCY_STEP:g} apart"
        )


def _truncation_problems(responses: Responses, climate: Climate, probability: float) -> Iterator[str]:
    """If a response is still large at an end of the table, the prediction is not reliable."""
    grid = responses.frequencies, responses.headings
    for name, amplitudes in (("moment", responses.moment), ("shear", responses.shear)):
        if amplitudes is None:
            continue
        held, cut = (
            long_term(climate.scatter, climate.variances(*grid, amplitudes, hold=hold), probability).max()
            for hold in (True, False)
        )
        if not held > 0:
            yield f"every {name} is zero"
        elif cut < (1 - _GREATEST_TAIL) * held:
            yield (
                f"the table lacks frequencies with much wave energy: the {name} is still large at its ends, "
                f"so the missing frequencies may give {1 - cut / held:.0%} of the prediction; extend the "
                "frequencies"
            )

"""Runs the cases, writes their table, prints the fit, and compares the edition's factors with the runs."""

import argparse
from collections.abc import Iterator, Mapping
from typing import Any

import attrs
import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats
from hullcheck_panel_collapse._calibration._fit import fit_factor
from hullcheck_panel_collapse._calibration._runs import Runs, read_runs, run_collapses
from hullcheck_panel_collapse._study import INCOMPLETE, assess, write_table

_FAILING_MULTIPLE, _PASSING_MULTIPLE = 1.02, 0.75
"""The multiples of its collapse load at which a panel should fail, and should pass."""


def calibrate(arguments: argparse.Namespace) -> int:
    if not arguments.read:
        write_table(arguments.out, run_collapses(arguments))
    path = arguments.read or arguments.out
    runs = read_runs(path)
    print(
        f"{len(runs.panels)} runs are listed in {path}, and {runs.without_result} more that gave no result. "
        f"{runs.stopped.sum()} stopped before a peak, and count with the load that they reached."
    )
    if not runs.panels:
        return INCOMPLETE
    table = assess(runs.panels)
    fits = fitted_factors(runs, table)
    for name, fit in fits.items():
        print(f"\n[panel_ultimate.model_factors.{name}]")
        print("\n".join(f"{key} = {value:.3f}" for key, value in fit.items()) if fit else "# Too few runs.")
    print(*_comparison(runs, table), sep="\n")
    return INCOMPLETE if runs.without_result or not all(fits.values()) else 0


def fitted_factors(runs: Runs, table: Mapping[str, Any]) -> dict[str, dict[str, float] | None]:
    """From the runs under one compression that are not held out."""
    return {
        name: fit_factor(
            table,
            runs.stress[axis] / table[f"reference_{'xy'[axis]}"],
            (runs.stress[1 - axis] == 0) & ~runs.held_out,
        )
        for axis, name in enumerate(("along", "across"))
    }


def passes(runs: Runs, multiple: float) -> NDArray[np.bool_]:
    """Whether each panel passes at a multiple of its collapse stresses, under the same pressure."""
    stresses: Floats = multiple * runs.stress
    loaded = (
        attrs.evolve(panel, compression_x=x, compression_y=y)
        for panel, x, y in zip(runs.panels, *stresses.tolist(), strict=True)
    )
    return np.asarray(assess(loaded)["status"] == "pass")


def _comparison(runs: Runs, table: Mapping[str, Any]) -> Iterator[str]:
    beyond, below = passes(runs, _FAILING_MULTIPLE), passes(runs, _PASSING_MULTIPLE)
    along, across = runs.stress > 0
    pressed = table["lateral_pressure"] != 0
    kinds = {"along": ~across, "across": ~along, "both": along & across}
    groups = {
        name + words: kind & rows
        for name, kind in kinds.items()
        for words, rows in (("", ~pressed), (", with pressure", pressed))
    }
    outcomes = (
        beyond,
        below,
        _FAILING_MULTIPLE * table["usage_s35"] <= 1,
        _PASSING_MULTIPLE * table["usage_s35"] <= 1,
    )
    multiples = f"{_FAILING_MULTIPLE:>8}{_PASSING_MULTIPLE:>8}" * 2
    yield (
        "\nThe utilisation at collapse with the edition's factors. Then how many panels pass at a multiple "
        "of their"
    )
    yield "collapse load: first with those factors, and then by UR S35 alone."
    for title, chosen in (("Fitted", ~runs.held_out), ("Held out", runs.held_out)):
        yield f"\n{title:<24}{'runs':>6}{'least':>8}{'median':>8}{multiples}"
        for name, group in (*groups.items(), ("all", chosen)):
            if (rows := group & chosen).any():
                usage = table["utilisation"][rows]
                counts = "".join(f"{passed[rows].sum():>8}" for passed in outcomes)
                yield f"  {name:<22}{rows.sum():>6}{usage.min():>8.2f}{np.median(usage):>8.2f}{counts}"

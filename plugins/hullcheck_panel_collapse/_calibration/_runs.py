"""Runs the cases of the calibration, and reads the table of their results."""

import argparse
from pathlib import Path
from typing import Any

import attrs
import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats, Panel, Profile
from hullcheck.files import read_table
from hullcheck_panel_collapse._analysis import Analysis
from hullcheck_panel_collapse._calibration._design import Case, cases
from hullcheck_panel_collapse._study import ENDINGS, analyse, assess, ending_of

_MODEL = {"capacities": False, "mesh": [8, 4, 2], "extent": "quarter", "increment": 0.1}
_SIZES = ("length", "breadth", "thickness", "yield_stress", "pressure")


@attrs.frozen(eq=False)
class Runs:
    """Panels under the greatest stresses that they carried. One that `stopped` short of a peak may carry more."""

    panels: list[Panel]
    stress: Floats
    held_out: NDArray[np.bool_]
    stopped: NDArray[np.bool_]
    without_result: int


def _loaded(planned: list[Case]) -> list[Panel]:
    limits = assess(attrs.evolve(each.panel, pressure=each.pressure_share) for each in planned)
    return [
        attrs.evolve(
            each.panel,
            compression_x=each.ratio[0],
            compression_y=each.ratio[1],
            pressure=float(round(each.pressure_share * limit)),
        )
        for each, limit in zip(planned, limits["pressure_limit"], strict=True)
    ]


def _row(case: Case, analyses: list[Analysis]) -> dict[str, Any]:
    """Under both compressions there is a run for each plate shape, and the weaker counts."""
    weakest = min(analyses, key=lambda each: sum(each.collapse.carried) if each.collapse else -1)
    panel = weakest.subject.panel
    stresses = [f"{stress:.2f}" for stress in weakest.collapse.carried] if weakest.collapse else ["", ""]
    return {
        "name": panel.name,
        "held_out": "yes" if case.held_out else "no",
        "stiffener": panel.stiffener and panel.stiffener.name,
        **{size: f"{getattr(panel, size):g}" for size in _SIZES},
        "half_waves": weakest.run.imperfections.half_waves,
        "increment": f"{weakest.run.density.increment:g}",
        "ending": ending_of(weakest),
        "stress_x": stresses[0],
        "stress_y": stresses[1],
    }


def run_collapses(arguments: argparse.Namespace) -> list[dict[str, Any]]:
    """The table of runs."""
    planned = list(cases(arguments.rounds))
    analyses = analyse(_loaded(planned), {**_MODEL, "jobs": arguments.jobs, "time_limit": arguments.minutes})
    return [
        _row(case, [each for each in analyses if each.subject.panel.name == case.panel.name])
        for case in planned
    ]


def read_runs(path: Path) -> Runs:
    table = read_table(path, ["held_out", "stiffener", *_SIZES, "ending", "stress_x", "stress_y"], None)
    ending = table.choices("ending", ENDINGS)
    columns = {size: table.numbers(size).tolist() for size in _SIZES}
    stress = np.array([table.numbers(name, blank=0.0) for name in ("stress_x", "stress_y")])
    rows = np.flatnonzero(stress.any(axis=0))
    panels = [
        Panel(
            name=str(row),
            member="bottom",
            thickness_deduction=0.0,
            stiffener=Profile.parse(table.cell("stiffener", row)),
            compression_x=float(stress[0, row]),
            compression_y=float(stress[1, row]),
            **{size: column[row] for size, column in columns.items()},
        )
        for row in rows.tolist()
    ]
    held_out = table.flags("held_out")[rows] == 1
    return Runs(panels, stress[:, rows], held_out, ending[rows] == "stopped", len(table) - len(rows))

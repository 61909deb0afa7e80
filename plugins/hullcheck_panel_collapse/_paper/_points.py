"""The collapse runs of the paper's panels, and the result of `panel_ultimate` at each collapse load.

A formula that is right gives a utilisation of 1 at a collapse load. Below 1 it would pass a panel that
collapses.
"""

import argparse
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, Panel, Profile
from hullcheck.files import read_table
from hullcheck_panel_collapse._analysis import Analysis
from hullcheck_panel_collapse._curve import Ending
from hullcheck_panel_collapse._paper._options import PANELS
from hullcheck_panel_collapse._study import ENDINGS, analyse, assess, ending_of

# The text does not count the stiffeners between two girders; two is our assumption.
STIFFENERS = 2


@frozen(eq=False)
class Points:
    """A row for each of the `runs` that found a collapse. `ultimate` is NaN where a uniaxial run found none."""

    runs: int
    panel: list[str]
    pressure: Floats
    stress: Floats
    ultimate: Floats

    @property
    def ratios(self) -> Floats:
        return self.stress / self.ultimate

    @property
    def biaxial(self) -> NDArray[np.bool_]:
        """The points under both compressions, which show the curve's shape."""
        return np.all(self.ratios > 0, axis=0)


def _panel(kind: str, name: str, pressure: float, **loads: Any) -> Panel:
    thickness, stiffener = PANELS[kind]
    return Panel(
        name=name,
        member="bottom",
        length=2550.0,
        breadth=850.0,
        thickness=thickness,
        thickness_deduction=0.0,
        yield_stress=313.6,
        stiffener=Profile.parse(stiffener),
        pressure=pressure,
        **loads,
    )


def _row(analysis: Analysis) -> dict[str, Any]:
    stresses = ["" if analysis.failure else f"{stress:.2f}" for stress in analysis.ultimate]
    return {
        "panel": analysis.subject.panel.name.split()[0],
        "pressure": f"{analysis.pressure:g}",
        "share_x": f"{analysis.ratio[0]:g}",
        "share_y": f"{analysis.ratio[1]:g}",
        "half_waves": analysis.run.imperfections.half_waves,
        "ending": ending_of(analysis),
        "stress_x": stresses[0],
        "stress_y": stresses[1],
        "increment": f"{analysis.run.density.increment:g}",
    }


def run_collapses(arguments: argparse.Namespace) -> list[dict[str, Any]]:
    """The table of runs."""
    pairs = dict.fromkeys((kind, pressure) for pressure in arguments.pressures for kind in arguments.panels)
    settings = {
        "ratios": [[1.0, share] for share in arguments.ratios],
        "stiffeners": STIFFENERS,
        "time_limit": arguments.minutes,
        **{key: getattr(arguments, key) for key in ("mesh", "extent", "plate_shape", "increment", "jobs")},
    }
    analyses = analyse([_panel(kind, f"{kind} {pressure!r}", pressure) for kind, pressure in pairs], settings)
    return [_row(each) for each in analyses if each.pressure == each.subject.panel.pressure]


def read_points(path: Path) -> Points:
    table = read_table(path, ["panel", "pressure", "ending", "stress_x", "stress_y"], None)
    found = np.isin(table.choices("ending", ENDINGS), [Ending.PEAK, Ending.PLATEAU])
    panel, pressure = table.choices("panel", PANELS)[found], table.numbers("pressure")[found]
    stress = np.array([table.numbers(name, blank=np.nan)[found] for name in ("stress_x", "stress_y")])
    ultimate = np.full(stress.shape, np.nan)
    for axis, row in zip(*np.nonzero(stress[::-1] == 0), strict=True):
        ultimate[axis, (panel == panel[row]) & (pressure == pressure[row])] = stress[axis, row]
    return Points(len(table), panel.tolist(), pressure, stress, ultimate)


def assessed(points: Points, *, own_capacities: bool) -> Mapping[str, Any]:
    """The table of `panel_ultimate` at the collapse loads, on the runs' own capacities or on its default ones."""
    panels = []
    for row, kind in enumerate(points.panel):
        loads = dict(zip(("compression_x", "compression_y"), points.stress[:, row].tolist(), strict=True))
        if own_capacities and np.isfinite(points.ultimate[:, row]).all():
            loads |= zip(("ultimate_x", "ultimate_y"), points.ultimate[:, row].tolist(), strict=True)
        panels.append(_panel(kind, str(row), float(points.pressure[row]), **loads))
    return assess(panels)

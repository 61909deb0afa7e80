"""What the commands `panel-paper` and `panel-calibration` share: checks of loose panels, and tables of runs."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from hullcheck import Floats, MissingTool, Panel, Particulars, Run, Ship, check
from hullcheck.commands import ProgressLine, write_atomically
from hullcheck_panel_collapse._analysis import Analysis
from hullcheck_panel_collapse._curve import Ending

EDITION = "ccs-gd05-2003"
INCOMPLETE = 3
NOT_RUN = "not run"
ENDINGS = (*Ending, NOT_RUN)


def check_panels(panels: Iterable[Panel], step: str, settings: Mapping[str, Any], **options: Any) -> Run:
    ship = Ship(particulars=Particulars(name="Panels"), panels=tuple(panels), settings={step: settings})
    run = check(ship, EDITION, only=[step], **options)
    for record in run.steps:
        if record.name == step and record.status != "done":
            raise MissingTool(record.reason)
    return run


def analyse(panels: Sequence[Panel], settings: Mapping[str, Any]) -> tuple[Analysis, ...]:
    """The runs of `panel_collapse`. A setting of None keeps its default."""
    chosen = {key: value for key, value in settings.items() if value is not None}
    progress = ProgressLine()
    run = check_panels(
        panels, "panel_collapse", {"panels": [panel.name for panel in panels], **chosen}, progress=progress
    )
    progress.clear()
    analyses: tuple[Analysis, ...] = run.output("panel_collapse").analyses
    return analyses


def assess(panels: Iterable[Panel]) -> Mapping[str, Any]:
    """The columns of the table of `panel_ultimate`."""
    return check_panels(panels, "panel_ultimate", {}).tables["panel_ultimate.panels_1"].columns


def ending_of(analysis: Analysis) -> str:
    return analysis.collapse.ending if analysis.collapse else NOT_RUN


def write_table(path: Path, rows: Sequence[Mapping[str, Any]]) -> None:
    text = io.StringIO()
    table = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
    table.writeheader()
    table.writerows(rows)
    write_atomically({path: text.getvalue().encode()})


def heading(title: str) -> str:
    return f"\n{title:<46}{'points':>7}{'least':>9}{'mean':>9}{'most':>9}{'rms':>9}{'unsafe':>8}"


def spread(label: str, usage: Floats) -> str:
    """A line under `heading`, of utilisations at collapse loads."""
    usage = usage[np.isfinite(usage)]
    if not len(usage):
        return f"  {label:<44}{0:>7}"
    error = np.sqrt(np.mean((usage - 1) ** 2))
    figures = "".join(f"{figure:>9.3f}" for figure in (usage.min(), usage.mean(), usage.max(), error))
    return f"  {label:<44}{len(usage):>7}{figures}{np.sum(usage < 1):>8}"

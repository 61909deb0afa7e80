"""A finished run of a panel, and the capacities that such runs hand on."""

from collections.abc import Sequence

import attrs
import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats, Text
from hullcheck.panels import CapacityProvider, StiffenedPanels
from hullcheck_panel_collapse._batch import Outcome
from hullcheck_panel_collapse._calculix import Cancelled
from hullcheck_panel_collapse._curve import Collapse, Ending
from hullcheck_panel_collapse._model import Run
from hullcheck_panel_collapse._plan import ACROSS, ALONG, KN_PER_M2, NetPanel


@attrs.frozen(eq=False)
class Analysis:
    """`doubt` is a reason why the run may fail its panel, but neither pass it nor give a capacity."""

    subject: NetPanel
    run: Run
    outcome: Outcome
    doubt: str

    @property
    def ratio(self) -> tuple[float, float]:
        return self.run.loading.share_x, self.run.loading.share_y

    @property
    def pressure(self) -> float:
        """kN/m²"""
        return self.subject.panel.pressure if self.run.loading.pressure else 0.0

    @property
    def case(self) -> str:
        return "{:g}:{:g}, {:g} kN/m², m = {}".format(
            *self.ratio, self.pressure, self.run.imperfections.half_waves
        )

    @property
    def collapse(self) -> Collapse | None:
        """The curve, whether or not it reaches a peak."""
        return self.outcome if isinstance(self.outcome, Collapse) else None

    @property
    def ultimate(self) -> tuple[float, float]:
        return self.collapse.ultimate if self.collapse else (np.nan, np.nan)

    @property
    def failure(self) -> str:
        """Why the run is not a result, if it is not."""
        if isinstance(self.outcome, Cancelled):
            return Text("The time limit came first. Check again to resume.")
        if not self.collapse:
            return str(self.outcome)
        if self.collapse.ending == Ending.STOPPED_UNDER_PRESSURE:
            return Text(
                "The solver stopped before the full pressure, which the panel may be unable to carry."
            )
        if self.collapse.ending == Ending.STOPPED:
            return Text(
                "The solver stopped at σx = {x:.1f} and σy = {y:.1f} N/mm², with no peak. "
                "Another `increment` may pass that point.",
                x=self.collapse.stress_x[-1],
                y=self.collapse.stress_y[-1],
            )
        return ""


@attrs.frozen
class CollapseCapacities(CapacityProvider):
    """The step's result. `solver` is CalculiX's version."""

    analyses: tuple[Analysis, ...]
    solver: str


def _same_scantlings(panels: StiffenedPanels, one: StiffenedPanels) -> NDArray[np.bool_]:
    names = [field.name for field in attrs.fields(StiffenedPanels) if field.name != "pressure"]
    return np.all([getattr(panels, name) == getattr(one, name) for name in names], axis=0)


def look_up(analyses: Sequence[Analysis], panels: StiffenedPanels) -> tuple[Floats, Floats]:
    """σux and σuy of every panel that has the scantlings and the pressure of a sound run."""
    strengths = np.full((2, len(panels)), np.nan)
    for analysis in analyses:
        if analysis.ratio in (ALONG, ACROSS) and not analysis.doubt:
            axis = (ALONG, ACROSS).index(analysis.ratio)
            same_pressure = panels.pressure * KN_PER_M2 == analysis.run.loading.pressure
            strengths[axis, _same_scantlings(panels, analysis.subject.net) & same_pressure] = (
                analysis.ultimate[axis]
            )
    return strengths[0], strengths[1]

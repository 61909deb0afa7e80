"""A finished run of a panel, and the capacities that such runs pass on."""

from collections.abc import Iterator, Sequence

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
    """`doubt` is a reason why the run can show a failure, but cannot show a pass or give a capacity."""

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
            return Text("The time limit was reached. Run the check again to continue.")
        if not self.collapse:
            return str(self.outcome)
        if self.collapse.ending == Ending.STOPPED_UNDER_PRESSURE:
            return Text(
                "The solver stopped before the full pressure, which the panel may be unable to carry."
            )
        if self.collapse.ending == Ending.STOPPED:
            return Text(
                "The solver stopped at σx = {x:.1f} and σy = {y:.1f} N/mm², with no peak. Another "
                "`increment` or `mesh` may get beyond that point.",
                x=self.collapse.carried[0],
                y=self.collapse.carried[1],
            )
        return ""


@attrs.frozen
class CollapseCapacities(CapacityProvider):
    """The step's result. `solver` is CalculiX's version."""

    analyses: tuple[Analysis, ...]
    solver: str


def _analysed(panels: StiffenedPanels, analysis: Analysis) -> NDArray[np.bool_]:
    """The panels that have the run's scantlings and its pressure."""
    names = [field.name for field in attrs.fields(StiffenedPanels) if field.name != "pressure"]
    alike = [getattr(panels, name) == getattr(analysis.subject.net, name) for name in names]
    return np.all([*alike, panels.pressure * KN_PER_M2 == analysis.run.loading.pressure], axis=0)


def look_up(analyses: Sequence[Analysis], panels: StiffenedPanels) -> tuple[Floats, Floats]:
    """σux and σuy of every panel that has the scantlings and the pressure of a sound run."""
    strengths = np.full((2, len(panels)), np.nan)
    for analysis in analyses:
        if analysis.ratio in (ALONG, ACROSS) and not analysis.doubt:
            axis = (ALONG, ACROSS).index(analysis.ratio)
            strengths[axis, _analysed(panels, analysis)] = analysis.ultimate[axis]
    return strengths[0], strengths[1]


def stops(analyses: Sequence[Analysis], panels: StiffenedPanels) -> Iterator[tuple[Floats, Floats]]:
    """The loads carried in each run that stopped, or whose peak may be too high."""
    for analysis in analyses:
        if analysis.collapse and (analysis.failure or analysis.doubt):
            own = _analysed(panels, analysis)
            along, across = analysis.collapse.carried
            yield np.where(own, along, np.nan), np.where(own, across, np.nan)
